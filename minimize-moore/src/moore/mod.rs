//! Moore's algorithm: O(m) time a round, and at most n rounds, for n states and m moves.
//!
//! After round r, two states share a block exactly when no word of up to r symbols separates them.

mod hashed;
mod rounds;
mod signatures;
mod stretch;

use automata_core::toolkit::with_preparation;
use automata_core::{Budget, Dfa, Minimized, Minimizer, Result};
pub use rounds::Rounds;

/// Moore's minimizer. Large rounds run on the threads of the current rayon pool.
///
/// It counts `rounds` (those that split a block) and `signatures` (states looked at, in all rounds).
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Moore;

impl Moore {
    /// Moore's minimizer.
    pub fn new() -> Self {
        Self
    }
}

impl Minimizer for Moore {
    fn name(&self) -> &str {
        "moore"
    }

    fn minimize(&self, dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
        with_preparation(dfa, budget, |dfa| {
            let mut rounds = Rounds::from_verdicts(dfa, budget)?;
            while rounds.split_by_signature()? {}
            rounds.into_minimized(budget)
        })
    }
}
