//! The transition structures of small DFAs: their moves, without the accepting states.

use automata_core::StateId;

/// The targets, row by row, of every complete DFA with `n` reachable states over `k` letters, up to
/// renaming: those numbered breadth-first.
pub(crate) fn structures(n: usize, k: usize) -> Vec<Vec<StateId>> {
    let mut structures = vec![vec![]];
    for place in 0..n * k {
        let extend = |targets: Vec<StateId>| {
            let found = targets.iter().max().map_or(1, |&most| most as usize + 1);
            let choices = if place / k < found { n.min(found + 1) } else { 0 };
            (0..choices as StateId).map(move |target| [&targets[..], &[target]].concat())
        };
        structures = structures.into_iter().flat_map(extend).collect();
    }
    structures
}
