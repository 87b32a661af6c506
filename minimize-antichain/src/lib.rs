//! Guess-and-prove: from an NFA to its minimal DFA, without the subset automaton between them.
//!
//! The *column* of a word is the set of NFA states that accept it, and a subset's *signature* says
//! which of the known columns it meets. The *guess* is the subset construction with one state for
//! each signature. Different signatures prove different languages, so it is never too large. If it
//! has the NFA's language, it is therefore the minimal DFA; if not, the proof that fails yields
//! columns that enlarge it.
//!
//! ```
//! use automata_core::{Budget, Minimizer};
//! use automata_regex::Regex;
//! use minimize_antichain::Antichain;
//!
//! // The subset automaton has millions of states.
//! let budget = Budget::unlimited();
//! let nfa = Regex::parse("[ac]{0,20}a[ac]{0,20}")?.to_nfa(&budget)?;
//! assert_eq!(Antichain::new().minimize_nfa(&nfa, &budget)?.dfa().state_count(), 252);
//! # Ok::<(), automata_core::Error>(())
//! ```

mod columns;
mod cover;
mod distinctions;
mod greatest;
mod guess;
mod learner;
mod no_excess;
mod no_omission;
mod quotient;
mod simulation;
#[cfg(test)]
mod tests;
mod trie;
mod waiting;

use automata_core::toolkit::{Reduced, without_epsilon};
use automata_core::{Budget, Dfa, Error, Method, Minimized, Minimizer, Nfa, Result};

use learner::{Learner, Work};
use simulation::Simulation;

pub use cover::Cover;
pub use distinctions::{Distinctions, Question};
pub use greatest::Shadow;
pub use learner::with_simulation_if_slow;
pub use quotient::Quotient;

/// The guess-and-prove minimizer. It takes an NFA as it is, and refuses tags.
///
/// It counts `guesses`, `columns`, the failed proofs that a guess adds no word (`excesses`) or omits
/// none (`omissions`), and the pairs that the proofs kept (`antichain_pairs`, `state_pairs`).
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Antichain;

impl Antichain {
    /// The guess-and-prove minimizer.
    pub fn new() -> Self {
        Self
    }
}

impl Minimizer for Antichain {
    fn name(&self) -> &str {
        "antichain"
    }

    fn minimize(&self, dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
        self.minimize_nfa(&dfa.to_nfa(), budget)
    }

    fn minimize_nfa(&self, nfa: &Nfa, budget: &Budget) -> Result<Minimized> {
        // Simulation makes the proofs smaller, but can cost more than it saves. So it comes in only
        // once the proofs without it have cost about as much.
        minimize(nfa, Simulation::cost, budget)
    }
}

/// Tries without simulation for `patience` steps, if any, and then with it where it is in reach.
fn minimize(nfa: &Nfa, patience: fn(&Nfa) -> Option<u64>, budget: &Budget) -> Result<Minimized> {
    if nfa.has_tags() {
        return Err(Error::unsupported("guess-and-prove cannot keep tags apart"));
    }
    let reduced = Reduced::new(nfa, budget)?;
    let mut held = budget.meter("removing epsilon moves");
    let nfa = &without_epsilon(reduced.nfa(), &mut held)?;

    let mut work = Work::default();
    let guess_and_prove = |quotient: &Quotient, patience| {
        let reversal = quotient.nfa().reverse(budget)?;
        let mut learner = Learner::new(quotient, &reversal, budget)?;
        let is_right = learner.run(patience, &mut work)?.is_some();
        is_right.then(|| learner.guess.to_dfa(budget)).transpose()
    };
    let minimal = match nfa.state_count() {
        0 => Dfa::empty(nfa.alphabet().clone()),
        _ => with_simulation_if_slow(nfa, patience(nfa), budget, guess_and_prove)?.0,
    };
    Ok(Minimized::new("antichain", reduced.restore(&minimal, budget)?)
        .with_method(Method::Guessing)
        .with_work("guesses", work.guesses)
        .with_work("columns", work.columns)
        .with_work("excesses", work.excesses)
        .with_work("omissions", work.omissions)
        .with_work("antichain_pairs", work.antichain_pairs)
        .with_work("state_pairs", work.state_pairs))
}
