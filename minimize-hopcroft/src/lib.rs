//! Hopcroft's algorithm: O(m log n) time and O(m + n) memory, for n states and m moves.
//!
//! States start in one block for each verdict. A waiting block, the *splitter*, splits every block
//! that its preimage under some symbol cuts in two. A state rejoins the worklist only inside the
//! smaller half of a split, so at most log n times. [`Valmari`] reaches the same bound with a second
//! partition, of the moves.
//!
//! ```
//! use automata_core::{Budget, Minimizer};
//! use automata_regex::Regex;
//! use minimize_hopcroft::{Hopcroft, Worklist};
//!
//! let budget = Budget::unlimited();
//! let nfa = Regex::parse("(a|b)*abb")?.to_nfa(&budget)?;
//! let minimal = Hopcroft::new().with_worklist(Worklist::Stack).minimize_nfa(&nfa, &budget)?;
//! assert_eq!(minimal.dfa().state_count(), 4);
//! # Ok::<(), automata_core::Error>(())
//! ```

mod inverse;
mod partition;
mod refine;
mod valmari;
mod waiting;

use automata_core::toolkit::with_preparation;
use automata_core::{Budget, Dfa, Minimized, Minimizer, Result};

pub use refine::{Observer, Step};
pub use valmari::Valmari;

/// Which waiting block is the next splitter. The result is the same; the work is not.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Worklist {
    /// The block that has waited longest.
    #[default]
    Queue,
    /// The newest block.
    Stack,
}

/// Hopcroft's minimizer.
///
/// It counts `splitters` (blocks taken from the worklist), `splitter_states` (their sizes, at most
/// n(1 + log₂ n) in all), `preimage_moves` (the moves into them, at most m(1 + log₂ n)) and `splits`.
#[derive(Clone, Copy, Debug, Default)]
pub struct Hopcroft {
    worklist: Option<Worklist>,
}

impl Hopcroft {
    /// Hopcroft's minimizer with a queue. In a DFA of more than 32,768 states, small blocks go to its
    /// front, which saves work.
    pub fn new() -> Self {
        Self::default()
    }

    /// Fixes the order of the worklist, whatever the sizes of the blocks.
    #[must_use]
    pub fn with_worklist(self, worklist: Worklist) -> Self {
        Self { worklist: Some(worklist) }
    }

    /// Minimizes a DFA without dead moves, from `blocks` that keep verdicts apart and equivalent
    /// states together.
    pub fn minimize_from(&self, dfa: &Dfa, blocks: &[u32], budget: &Budget) -> Result<Minimized> {
        refine::minimize(dfa, |state| blocks[state as usize], *self, &mut (), budget)
    }

    /// Minimizes a trim DFA, with each step told to `observer`.
    pub fn minimize_observed(
        &self,
        dfa: &Dfa,
        observer: &mut impl refine::Observer,
        budget: &Budget,
    ) -> Result<Minimized> {
        let verdicts = dfa.verdicts();
        refine::minimize(dfa, |state| verdicts[state as usize].code(), *self, observer, budget)
    }
}

impl Minimizer for Hopcroft {
    fn name(&self) -> &str {
        match self.worklist.unwrap_or_default() {
            Worklist::Queue => "hopcroft",
            Worklist::Stack => "hopcroft-stack",
        }
    }

    fn minimize(&self, dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
        with_preparation(dfa, budget, |dfa| self.minimize_observed(dfa, &mut (), budget))
    }
}
