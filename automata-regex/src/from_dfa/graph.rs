//! An automaton whose moves read regexes.

use super::algebra::{Algebra, EMPTY_WORD, Shape, Term};
use automata_core::{Dfa, Nfa, Result, StateId};

/// A source, a target and a label.
pub(super) type Edge = (usize, usize, Term);

/// Is shown the edges at first, and after each state has been dealt with.
pub(super) trait Observer {
    fn stage(&mut self, _state: Option<usize>, _edges: impl Iterator<Item = Edge>) {}
}

impl Observer for () {}

/// An automaton whose edges read regexes. After its `states` come a start and an end, which stay.
pub(super) struct Candidate {
    pub(super) states: usize,
    pub(super) edges: Vec<Edge>,
}

impl Candidate {
    /// One edge for all the moves between two states.
    pub(super) fn of(dfa: &Dfa, algebra: &mut Algebra) -> Result<Self> {
        let (n, all, mut edges) = (dfa.state_count(), dfa.alphabet().symbols(), Vec::new());
        for state in 0..n {
            let mut moves: Vec<_> =
                dfa.moves(state as StateId).map(|(symbol, target)| (target, symbol)).collect();
            moves.sort_unstable();
            for run in moves.chunk_by(|a, b| a.0 == b.0) {
                let symbols = run.iter().map(|&(_, symbol)| &all[symbol as usize]);
                edges.push((state, run[0].0 as usize, algebra.any_of(symbols)?));
            }
        }
        let exits = (0..n).filter(|&q| dfa.is_accepting(q as u32)).map(|q| (q, n + 1, EMPTY_WORD));
        edges.extend(exits.chain((n > 0).then_some((n, 0, EMPTY_WORD))));
        Ok(Self { states: n, edges })
    }

    /// The states as they are, with an edge for each move.
    pub(super) fn plain(nfa: &Nfa, algebra: &mut Algebra) -> Result<Self> {
        let (n, mut edges) = (nfa.state_count(), Vec::new());
        for state in 0..n {
            for (symbol, target) in nfa.moves(state as StateId) {
                let symbol = symbol.map(|symbol| &nfa.alphabet().symbols()[symbol as usize]);
                let term = match symbol {
                    Some(symbol) => algebra.term(Shape::Symbol(symbol.clone().into()))?,
                    None => EMPTY_WORD,
                };
                algebra.meter.push(&mut edges, (state, target as usize, term))?;
            }
            if nfa.is_accepting(state as StateId) {
                algebra.meter.push(&mut edges, (state, n + 1, EMPTY_WORD))?;
            }
        }
        edges.extend(nfa.starts().iter().map(|&start| (n, start as usize, EMPTY_WORD)));
        Ok(Self { states: n, edges })
    }

    /// Whether both have the same size and labels, and so are likely one automaton, numbered differently.
    pub(super) fn looks_like(&self, other: &Self) -> bool {
        let labels = |candidate: &Self| {
            let mut labels: Vec<_> = candidate.edges.iter().map(|&(.., term)| term).collect();
            labels.sort_unstable();
            labels
        };
        self.states == other.states && labels(self) == labels(other)
    }

    /// The automaton of the reversed words.
    pub(super) fn reversed(mut self) -> Self {
        let n = self.states;
        let turned = |state: usize| if state < n { state } else { 2 * n + 1 - state };
        self.edges.iter_mut().for_each(|(p, q, _)| (*p, *q) = (turned(*q), turned(*p)));
        self
    }
}
