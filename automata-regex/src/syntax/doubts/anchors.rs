//! An anchor that was likely meant as a character, or as the textbook's exponent.

use super::Doubt;
use crate::syntax::text::refusal;
use crate::syntax::tree::{Node, NodeId, Side, Tree};
use automata_core::{CharSet, Result};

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

/// A `^` or a `$` that has a character on its wrong side, in the same branch. The `^3` of `(a|b)^3` can
/// only be the textbook's exponent, so where the dialect `is_ours` to define, it is refused outright.
pub(in crate::syntax) fn misplaced(
    pattern: &str,
    tree: &Tree,
    is_ours: bool,
) -> Result<Option<Doubt>> {
    if tree.first_look().is_none() {
        return Ok(None);
    }
    let (reads, mut first_doubt) = (must_read(tree), None);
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
                Some((theirs, ours))
                    if sign == '^' && is_ours && at > 0 && reads(&factors[at - 1]) =>
                {
                    let cause = format!(
                        "`^` marks the start of a word, but something comes before it; to repeat, \
                         write `{ours}` (`^{theirs}` is the textbook dialect)"
                    );
                    return Err(refusal(pattern, offset, cause));
                }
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
            first_doubt.get_or_insert(Doubt::new(offset, advice));
        }
    }
    Ok(first_doubt)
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

/// For each node, whether it is sure to read a character.
fn must_read(tree: &Tree) -> Vec<bool> {
    let mut reads = Vec::with_capacity(tree.nodes().len());
    for node in tree.nodes() {
        let of = |&node: &NodeId| reads[node as usize];
        reads.push(match *node {
            Node::Chars(_) | Node::AnySymbol => true,
            Node::Concat(parts) | Node::Intersection(parts) => tree.children(parts).iter().any(of),
            Node::Union(parts) => tree.children(parts).iter().all(of),
            Node::Repeat { body, min, .. } => min > 0 && of(&body),
            Node::EmptyWord | Node::Complement(_) | Node::Look { .. } => false,
        });
    }
    reads
}

/// The textbook's exponent at the start of `text`, and the repeat that means the same.
fn exponent(text: &str) -> Option<(&str, String)> {
    let text = text.strip_prefix('{').unwrap_or(text);
    match text.bytes().take_while(u8::is_ascii_digit).count() {
        0 => text.starts_with(['+', '*']).then(|| (&text[..1], text[..1].into())),
        digits => Some((&text[..digits], format!("{{{}}}", &text[..digits]))),
    }
}
