//! A DFA whose moves read regexes.

use super::algebra::{Algebra, Term};
use crate::{Dfa, Result, StateId};

/// For each state, its neighbours and what leads to each.
pub(super) type Graph = Vec<Vec<(StateId, Term)>>;

pub(super) fn graph_of(dfa: &Dfa, algebra: &mut Algebra) -> Result<Graph> {
    let row = |state| {
        let mut moves: Vec<_> = dfa.moves(state).map(|(symbol, target)| (target, symbol)).collect();
        moves.sort_unstable();
        let edge = |moves: &[(StateId, u32)]| {
            let symbols = moves.iter().map(|&(_, symbol)| &dfa.alphabet.symbols()[symbol as usize]);
            Ok((moves[0].0, algebra.any_of(symbols)?))
        };
        moves.chunk_by(|a, b| a.0 == b.0).map(edge).collect()
    };
    (0..dfa.state_count() as StateId).map(row).collect()
}
