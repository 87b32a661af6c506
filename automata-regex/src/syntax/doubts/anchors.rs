//! An anchor that was likely meant as a character, or as the textbook's exponent.

use super::Doubt;
use crate::syntax::exponents::{exponent, must_read};
use crate::syntax::tree::{Node, NodeId, Side, Tree};
use automata_core::CharSet;

/// The anchor at `offset`, if it is `\<` or `\>`.
pub(in crate::syntax) fn angle(pattern: &str, offset: usize) -> Option<Doubt> {
    let (sign, edge) = match pattern.as_bytes()[offset..] {
        [b'\\', b'<', ..] => ('<', "start"),
        [b'\\', b'>', ..] => ('>', "end"),
        _ => return None,
    };
    let advice = format!(
        "`\\{sign}` is the {edge} of a word here, and a character in the Python dialect and the \
         JavaScript dialect; write `{sign}` for the character, or `\\b{{{edge}}}` for the {edge}"
    );
    Some(Doubt::new(offset, advice))
}

/// A `^` or a `$` that has a character on its wrong side, in the same branch.
pub(in crate::syntax) fn misplaced(pattern: &str, tree: &Tree) -> Option<Doubt> {
    tree.first_look()?;
    let reads = must_read(tree);
    for node in tree.nodes() {
        let Node::Concat(factors) = *node else { continue };
        let factors = tree.children(factors);
        let reads = |&factor: &NodeId| reads[factor as usize];
        let (first, last) = (factors.iter().position(reads), factors.iter().rposition(reads));
        for (at, &factor) in factors.iter().enumerate() {
            let Some((side, offset)) = edge(tree, factor) else { continue };
            let (sign, place, is_blocked) = match side {
                Side::Behind => ('^', "before", first.is_some_and(|first| first < at)),
                Side::Ahead => ('$', "after", last.is_some_and(|last| last > at)),
            };
            let Some(rest) = pattern[offset..].strip_prefix(sign) else { continue };
            let follows = at > 0 && matches!(tree[factors[at - 1]], Node::Repeat { .. });
            let advice = match exponent(rest) {
                Some((_, ours)) if sign == '^' && (is_blocked || follows) => format!(
                    "`^` is an anchor here, and an exponent only in the textbook dialect; to \
                     repeat, write `{ours}`"
                ),
                _ if is_blocked => format!(
                    "`{sign}` is an anchor, and never holds with a character {place} it; write \
                     `\\{sign}` for the character"
                ),
                _ => continue,
            };
            return Some(Doubt::new(offset, advice));
        }
    }
    None
}

/// The side and the offset of an assertion that there is no character on that side. It may be
/// repeated, as in `$?`.
fn edge(tree: &Tree, node: NodeId) -> Option<(Side, usize)> {
    let node = if let Node::Repeat { body, .. } = tree[node] { body } else { node };
    let Node::Look { body, look, offset } = tree[node] else { return None };
    let Node::Chars(set) = tree[body] else { return None };
    let is_any = tree.sets()[set as usize].as_chars() == Some(&CharSet::all());
    (look.is_negated && is_any).then_some((look.side, offset as usize))
}
