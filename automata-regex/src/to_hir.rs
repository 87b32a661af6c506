//! A regex with its choices in order, for scanners, to which a lazy repeat differs from a greedy one.

use regex_syntax::hir::{Capture, Class, ClassUnicode, ClassUnicodeRange, Hir, Repetition};

use super::Regex;
use super::syntax::tree::{Node, NodeId};
use automata_core::{Budget, Result};

/// An expression with its properties.
const BYTES_PER_NODE: usize = 256;

impl Regex {
    /// Whether the pattern has a lazy repeat.
    pub fn has_lazy_repeat(&self) -> bool {
        !self.lazy.is_empty()
    }

    /// The pattern as regex-syntax would hold it, or `None` if it has more than characters, choices
    /// and repeats.
    pub fn to_hir(&self, budget: &Budget) -> Result<Option<Hir>> {
        let (tree, mut meter) = (&self.tree, budget.meter("ordering a lazy rule"));
        // A node waits twice: to send its parts ahead, and to gather them.
        let (mut waiting, mut done) = (vec![(tree.root(), false)], Vec::<Hir>::new());
        while let Some((id, has_parts)) = waiting.pop() {
            meter.tick(16)?;
            let parts: &[NodeId] = match &tree[id] {
                &(Node::Concat(parts) | Node::Union(parts)) => tree.children(parts),
                Node::Repeat { body, .. } => std::slice::from_ref(body),
                _ => &[],
            };
            if !has_parts {
                meter.charge(BYTES_PER_NODE)?;
                waiting.push((id, true));
                waiting.extend(parts.iter().rev().map(|&part| (part, false)));
                continue;
            }
            let parts = done.split_off(done.len() - parts.len());
            done.push(match tree[id] {
                Node::EmptyWord => Hir::empty(),
                Node::Chars(set) => {
                    let Some(set) = tree.sets()[set as usize].as_chars() else { return Ok(None) };
                    meter.charge(size_of_val(set.ranges()))?;
                    let ranges = set.ranges().iter().map(|&(a, b)| ClassUnicodeRange::new(a, b));
                    Hir::class(Class::Unicode(ClassUnicode::new(ranges)))
                }
                Node::Concat(_) => Hir::concat(parts),
                // A group round each branch keeps regex-syntax from factoring them, which recurses.
                Node::Union(_) => {
                    let group =
                        |sub| Hir::capture(Capture { index: 0, name: None, sub: Box::new(sub) });
                    Hir::alternation(parts.into_iter().map(group).collect())
                }
                Node::Repeat { min, max, .. } => {
                    let (greedy, sub) =
                        (self.lazy.binary_search(&id).is_err(), Hir::concat(parts).into());
                    Hir::repetition(Repetition { min, max, greedy, sub })
                }
                _ => return Ok(None),
            });
        }
        Ok(done.pop())
    }
}
