//! Assertions that the two characters round their place settle, as they do `\b` and `(?<!a)`.
//!
//! Nodes come after their children, so one pass over the tree works out all of them.

use crate::syntax::tree::{Node, NodeId, Side, Tree};

/// The characters before and after a place, where the text has any.
pub(super) type Round = [Option<char>; 2];

/// Whether every assertion is such a one.
pub(super) fn are_all_near(tree: &Tree) -> bool {
    // How far each node reads as the body of an assertion, where 2 stands for any more than 1.
    let mut reach = Vec::<u8>::new();
    for &node in tree.nodes() {
        let most =
            |parts: &[NodeId]| parts.iter().map(|&part| reach[part as usize]).max().unwrap_or(0);
        reach.push(match node {
            Node::Look { body, .. } if most(&[body]) > 1 => return false,
            Node::EmptyWord | Node::Look { .. } => 0,
            Node::Chars(_) => 1,
            Node::Union(parts) => most(tree.children(parts)),
            Node::Repeat { body, min: ..=1, .. } => most(&[body]),
            Node::Concat(parts) if most(tree.children(parts)) == 0 => 0,
            _ => 2,
        });
    }
    true
}

/// For each node that is an assertion, whether it holds.
pub(super) fn values(tree: &Tree, round: Round) -> Vec<bool> {
    // Whether each node matches the text behind, and the text ahead.
    let mut matches = Vec::<[bool; 2]>::new();
    for &node in tree.nodes() {
        matches.push([0, 1].map(|side| {
            let of = |&part: &NodeId| matches[part as usize][side];
            match node {
                Node::Chars(set) => {
                    let set = tree.sets()[set as usize].as_chars();
                    set.zip(round[side]).is_some_and(|(set, c)| set.contains(c))
                }
                Node::Union(parts) => tree.children(parts).iter().any(of),
                Node::Concat(parts) => tree.children(parts).iter().all(of),
                Node::Repeat { body, min: 1.., .. } => of(&body),
                Node::Look { body, look, .. } => {
                    matches[body as usize][usize::from(look.side == Side::Ahead)] != look.is_negated
                }
                _ => true,
            }
        }));
    }
    matches.into_iter().map(|sides| sides[0]).collect()
}
