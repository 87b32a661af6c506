//! Completion: a dead state for the missing moves.

use super::Dfa;
use crate::graph::{Moves, Verdict};
use crate::{Budget, Result, StateId};

impl Dfa {
    /// Whether there is a start state, and every state has a move on every symbol.
    pub fn is_complete(&self) -> bool {
        self.state_count() > 0 && self.moves.is_flat()
    }

    /// The number of states of [`Self::complete`], without building it.
    pub fn complete_state_count(&self) -> usize {
        self.state_count() + usize::from(!self.is_complete())
    }

    /// The automaton with every missing move led to a new, last state that accepts nothing.
    pub fn complete(&self, budget: &Budget) -> Result<Self> {
        if self.is_complete() {
            return Ok(self.clone());
        }
        let mut meter = budget.meter("completion");
        let (n, k) = (self.state_count() + 1, self.alphabet.len());
        meter.count_states(n)?;
        meter.fit_ids(n.saturating_mul(k))?;
        meter.charge(n * size_of::<Verdict>())?;
        let dead = self.state_count() as StateId;
        let mut targets = meter.filled(n * k, dead)?;
        for state in 0..dead {
            for (symbol, target) in self.moves(state) {
                targets[state as usize * k + symbol as usize] = target;
            }
            meter.tick(1 + k)?;
        }
        let verdicts = [&self.verdicts[..], &[Verdict::REJECT]].concat();
        Ok(Self::from_parts(self.alphabet.clone(), Moves::flat(n, k, targets), verdicts))
    }
}
