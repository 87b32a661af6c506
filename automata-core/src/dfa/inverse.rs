//! The moves of a DFA, by target.

use super::Dfa;
use crate::graph::Moves;
use crate::{Meter, Result, StateId, SymbolId};

/// The moves into each state of a DFA. Memory goes by the moves present.
///
/// Methods that take a state panic if the DFA has no such state, as indexing does.
///
/// ```
/// use automata_core::toolkit::InverseMoves;
/// use automata_core::{Alphabet, Budget, DfaBuilder};
///
/// let budget = Budget::unlimited();
/// let mut builder = DfaBuilder::new(Alphabet::new(['a', 'b'])?, &budget);
/// builder.add_state(false, [(0, 1), (1, 1)])?;
/// builder.add_state(true, [(0, 1)])?;
/// let inverse = InverseMoves::of(&builder.build()?, &mut budget.meter("inverting"))?;
/// assert_eq!(inverse.sources(1, 0), [0, 1]);
/// assert!(inverse.moves_into(1).eq([(0, 0), (0, 1), (1, 0)]));
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct InverseMoves(Moves);

impl InverseMoves {
    /// The moves of `dfa`, turned round. Their memory is charged to `meter`.
    pub fn of(dfa: &Dfa, meter: &mut Meter) -> Result<Self> {
        dfa.moves.reversed(meter).map(Self)
    }

    /// The states from which `symbol` leads to `target`, in order.
    #[inline]
    pub fn sources(&self, target: StateId, symbol: SymbolId) -> &[StateId] {
        self.0.on(target, symbol)
    }

    /// The symbol and the source of each move into `target`, in that order.
    #[inline]
    pub fn moves_into(&self, target: StateId) -> impl Iterator<Item = (SymbolId, StateId)> + '_ {
        self.0.of(target)
    }
}
