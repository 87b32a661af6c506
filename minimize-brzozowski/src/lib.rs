//! Brzozowski's algorithm: reverse, determinize, reverse, determinize.
//!
//! The subset automaton of a reversed DFA is minimal, provided that the DFA's states are all
//! reachable and the reversal starts from the *set* of its accepting states. The first two steps
//! make such a DFA from any NFA. It can be exponentially larger than both input and result.
//! On a DFA, [`SplitReversal`] avoids that.
//!
//! ```
//! use automata_core::{Budget, Minimizer};
//! use automata_regex::Regex;
//! use minimize_brzozowski::Brzozowski;
//!
//! let budget = Budget::unlimited();
//! let nfa = Regex::parse("(a|b)*abb")?.to_nfa(&budget)?;
//! assert_eq!(Brzozowski::new().minimize_nfa(&nfa, &budget)?.dfa().state_count(), 4);
//! # Ok::<(), automata_core::Error>(())
//! ```

mod split_reversal;

use automata_core::toolkit::{Members, Reduced, subsets};
use automata_core::{Budget, Dfa, Error, Method, Minimized, Minimizer, Nfa, Result};
pub use split_reversal::SplitReversal;

/// Brzozowski's minimizer. It takes an NFA as it is, and refuses tags, which have no reversal.
///
/// It counts `reverse_subsets`, the states of the DFA of the reversed language, and `subsets`, the
/// states that both subset constructions built.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Brzozowski;

impl Brzozowski {
    /// Brzozowski's minimizer.
    pub fn new() -> Self {
        Self
    }
}

impl Minimizer for Brzozowski {
    fn name(&self) -> &str {
        "brzozowski"
    }

    fn minimize(&self, dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
        self.minimize_nfa(&dfa.to_nfa(), budget)
    }

    fn minimize_nfa(&self, nfa: &Nfa, budget: &Budget) -> Result<Minimized> {
        minimize_watched(nfa, budget, |_| {})
    }
}

/// Tells `halfway` how many subsets the first pass built. Tags are refused.
pub fn minimize_watched(
    nfa: &Nfa,
    budget: &Budget,
    halfway: impl FnOnce(usize),
) -> Result<Minimized> {
    if nfa.has_tags() {
        return Err(Error::unsupported("Brzozowski's algorithm cannot keep tags apart"));
    }
    let reduced = Reduced::new(nfa, budget)?;
    let backwards = determinize_reversal(reduced.nfa().clone(), budget)?;
    let reverse_subsets = backwards.state_count();
    halfway(reverse_subsets);
    let minimal =
        determinize_reversal(backwards.into(), budget).map_err(Error::with_states_as_bound)?;

    Ok(Minimized::new("brzozowski", reduced.restore(&minimal, budget)?)
        .with_method(Method::DoubleReversal)
        .with_work("reverse_subsets", reverse_subsets as u64)
        .with_work("subsets", (reverse_subsets + minimal.state_count()) as u64))
}

fn determinize_reversal(nfa: Nfa, budget: &Budget) -> Result<Dfa> {
    let mut held = budget.meter("reversal");
    held.charge(nfa.bytes())?;
    let reversal = nfa.reverse(budget)?;
    held.release(nfa.bytes());
    drop(nfa);
    held.charge(reversal.bytes())?;
    subsets(&reversal, Members::Essential, budget)
}
