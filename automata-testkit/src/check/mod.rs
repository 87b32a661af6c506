//! One call that puts minimizers through every check, from the smallest input up.

mod enumeration;
mod failure;
mod inputs;
mod plain;
mod trial;

use automata_core::{Budget, Minimizer};
pub use enumeration::structures;
pub use failure::Failure;
pub use inputs::Input;
pub use plain::PLAIN_INPUTS;
use trial::Trial;

use crate::source::Source;

/// Puts each of `minimizers` through the default [`Checks`].
pub fn check(minimizers: &[&dyn Minimizer]) -> Result<Coverage, Failure> {
    Checks::new().run(minimizers)
}

/// The inputs that minimizers are tried on. The [oracles](crate::oracle) judge every result.
///
/// 1. Every complete DFA whose states are all reachable, up to 6 states over one letter and 4 over
///    two. As many must be minimal as OEIS A059412 and A129622 say.
/// 2. Automata without states or symbols, and a member of each [`Family`](crate::Family).
/// 3. Random DFAs (partial, untrimmed, tagged) and NFAs (epsilon moves, any number of starts,
///    classes that overlap), in order of size.
///
/// In the last two steps a DFA goes to both methods of [`Minimizer`], and again with its dead state
/// added. Each result must come back unchanged when it is minimized again.
#[derive(Clone)]
#[must_use]
pub struct Checks {
    enumerated_states: usize,
    random_inputs: usize,
    seed: u64,
    budget: Budget,
}

impl Default for Checks {
    fn default() -> Self {
        Self { enumerated_states: 4, random_inputs: 256, seed: 0, budget: Budget::unlimited() }
    }
}

impl Checks {
    /// The default checks: about 90,000 small inputs.
    pub fn new() -> Self {
        Self::default()
    }

    /// The most states of an enumerated DFA over two letters. By default 4; more than 5 count as 5.
    /// There are 5,141,600 DFAs of 5 states, so each goes to only two of the minimizers, in turn.
    pub fn with_enumerated_states(self, enumerated_states: usize) -> Self {
        Self { enumerated_states, ..self }
    }

    /// The number of random DFAs, and of random NFAs. By default 256.
    pub fn with_random_inputs(self, random_inputs: usize) -> Self {
        Self { random_inputs, ..self }
    }

    /// The seed of the random inputs. By default 0. A later release may draw other inputs from it.
    pub fn with_seed(self, seed: u64) -> Self {
        Self { seed, ..self }
    }

    /// Limits for each call of a minimizer, and for shrinking. By default none, so a minimizer that
    /// never ends is waited for.
    pub fn with_budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// Tries each of `minimizers`. Several at once take less time than one by one, since a result
    /// that they share is judged once. The enumeration runs on the current rayon pool.
    ///
    /// It stops at the first [`Failure`]: a wrong result, a panic, or any error but
    /// [`Unsupported`](automata_core::Error::Unsupported) for an input with tags.
    pub fn run(&self, minimizers: &[&dyn Minimizer]) -> Result<Coverage, Failure> {
        let trial = Trial::new(minimizers, &self.budget);
        self.try_inputs(&trial).map_err(|failure| trial.shrunk(failure))?;
        Ok(Coverage { inputs: trial.inputs(), refusing_tags: trial.refusing_tags() })
    }

    fn try_inputs(&self, trial: &Trial) -> Result<(), Failure> {
        enumeration::try_all(trial, self.enumerated_states)?;
        let mut source = Source::new(self.seed);
        let random = inputs::random(self.random_inputs, &mut source);
        inputs::fixed().chain(random).try_for_each(|nfa| trial.in_every_form(nfa))
    }
}

/// What minimizers that passed the [`Checks`] were tried on.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Coverage {
    /// The number of inputs.
    pub inputs: usize,
    /// The names of the minimizers that refused an input with tags, as they may.
    pub refusing_tags: Vec<String>,
}
