//! A `^` that was meant as the textbook's exponent, as in `(a|b)^3`.
//!
//! As an anchor it could never hold, since a character must come before it.

use super::position::refusal;
use super::tree::{Node, NodeId, Tree};
use automata_core::Result;

/// Refuses the first such `^` among `carets`, each with the factor before it and its byte offset.
pub(super) fn refuse(pattern: &str, tree: &Tree, carets: &[(NodeId, usize)]) -> Result<()> {
    if carets.is_empty() {
        return Ok(());
    }
    let reads = must_read(tree);
    for &(_, offset) in carets.iter().filter(|&&(factor, _)| reads[factor as usize]) {
        if let Some((exponent, ours)) = exponent(&pattern[offset + 1..]) {
            let cause = format!(
                "`^` marks the start of a word, but something comes before it; to repeat, write \
                 `{ours}` (`^{exponent}` is the textbook dialect)"
            );
            return Err(refusal(pattern, offset, cause));
        }
    }
    Ok(())
}

/// For each node, whether it is sure to read a character.
pub(super) fn must_read(tree: &Tree) -> Vec<bool> {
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
pub(super) fn exponent(text: &str) -> Option<(&str, String)> {
    let text = text.strip_prefix('{').unwrap_or(text);
    match text.bytes().take_while(u8::is_ascii_digit).count() {
        0 => text.starts_with(['+', '*']).then(|| (&text[..1], text[..1].into())),
        digits => Some((&text[..digits], format!("{{{}}}", &text[..digits]))),
    }
}
