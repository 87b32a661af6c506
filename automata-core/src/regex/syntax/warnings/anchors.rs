//! A `^` or a `$` that was likely meant as a character, or as the textbook's exponent.

use super::Warnings;
use crate::CharSet;
use crate::regex::syntax::exponents::{exponent, must_read};
use crate::regex::syntax::tree::{Node, NodeId, Side, Tree};

impl Warnings<'_> {
    /// Tells of an anchor that has a character on its wrong side, in the same branch.
    pub(in crate::regex::syntax) fn anchors(&mut self, tree: &Tree) {
        // Delimiters put anchors inside the word, and have their own warning.
        if tree.first_look().is_none() || self.found.iter().any(|found| found.1 == "delimiters") {
            return;
        }
        let (pattern, reads) = (self.pattern, must_read(tree));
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
                if is_blocked {
                    self.add(offset, "anchor", || {
                        format!(
                            "`{sign}` is an anchor, and never holds with a character {place} it; \
                             write `\\{sign}` for the character"
                        )
                    });
                } else if let Some((_, ours)) = exponent(rest).filter(|_| sign == '^' && follows) {
                    self.add(offset, "anchor", || {
                        format!("`^` is an anchor, not an exponent; to repeat, write `{ours}`")
                    });
                }
            }
        }
    }
}

/// The side and the offset of an assertion that there is no character on that side.
fn edge(tree: &Tree, node: NodeId) -> Option<(Side, usize)> {
    let Node::Look { body, look, offset } = tree[node] else { return None };
    let Node::Chars(set) = tree[body] else { return None };
    let is_any = tree.sets()[set as usize].as_chars() == Some(&CharSet::all());
    (look.is_negated && is_any).then_some((look.side, offset as usize))
}
