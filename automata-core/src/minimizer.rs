//! What a minimizer is, and what it gives.

use std::time::Duration;

use crate::machine::Instant;
use crate::reduce::Reduced;
use crate::subset::{Members, subsets};
use crate::{Budget, Dfa, Fingerprint, Nfa, Result};

/// A way to find the canonical minimal DFA of a language.
///
/// The result is over the input's alphabet, has no dead or unreachable state, and is numbered as by
/// [`Dfa::canonical`]. So two correct minimizers give DFAs that are `==`. The
/// [`toolkit`](crate::toolkit) has the parts for writing one.
///
/// ```
/// use automata_core::{Budget, Dfa, Minimized, Minimizer, Result};
/// use automata_regex::Regex;
///
/// struct DoubleReversal;
///
/// impl Minimizer for DoubleReversal {
///     fn name(&self) -> &str {
///         "double-reversal"
///     }
///
///     fn minimize(&self, dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
///         let turn = |dfa: &Dfa| dfa.to_nfa().reverse(budget)?.determinize(budget);
///         Ok(Minimized::new(self.name(), turn(&turn(dfa)?)?.canonical(budget)?))
///     }
/// }
///
/// let budget = Budget::unlimited();
/// let nfa = Regex::parse("(a|b)*abb")?.to_nfa(&budget)?;
/// assert_eq!(DoubleReversal.minimize_nfa(&nfa, &budget)?.dfa().state_count(), 4);
/// # Ok::<(), automata_core::Error>(())
/// ```
pub trait Minimizer: Send + Sync {
    /// A short name, such as `hopcroft`.
    fn name(&self) -> &str;

    /// Whether its time grows with the square of the states. A comparison leaves such a minimizer
    /// out, unless it was named, once another has found the input too large.
    fn is_quadratic(&self) -> bool {
        false
    }

    /// Minimizes any DFA: partial or complete, trimmed or not. To be compared fairly with the named
    /// algorithms, go through [`with_preparation`].
    ///
    /// Fails with `Error::Unsupported` for tags, from a minimizer that cannot keep them apart.
    fn minimize(&self, dfa: &Dfa, budget: &Budget) -> Result<Minimized>;

    /// Minimizes any NFA. By default, one that is not deterministic is trimmed and determinized,
    /// which counts its `subsets`; [`Self::minimize`] then sees one symbol for each group of symbols
    /// that the NFA treats alike.
    fn minimize_nfa(&self, nfa: &Nfa, budget: &Budget) -> Result<Minimized> {
        if let Some(dfa) = nfa.as_dfa(budget)? {
            return self.minimize(&dfa, budget);
        }
        let start = Instant::now();
        let reduced = Reduced::new(nfa, budget)?;
        let dfa = subsets(reduced.nfa(), Members::Essential, budget)?;
        let determinized = start.elapsed();
        let mut held = budget.meter("subset construction");
        held.charge(dfa.bytes())?;
        let result = self.minimize(&dfa, budget)?.restored(&reduced, budget)?;
        Ok(result
            .with_work("subsets", dfa.state_count() as u64)
            .with_stage("determinize", determinized))
    }
}

/// Runs `algorithm` on `dfa` as every named algorithm gets it: [reduced](Reduced), so with no
/// unreachable or dead state, and with one symbol for each group of symbols that it treats alike.
/// The result is over the alphabet of `dfa` again. A DFA that needs no change is not copied.
pub fn with_preparation(
    dfa: &Dfa,
    budget: &Budget,
    algorithm: impl FnOnce(&Dfa) -> Result<Minimized>,
) -> Result<Minimized> {
    let (reduced, dfa) = Reduced::of_dfa(dfa, budget)?;
    algorithm(&dfa)?.restored(&reduced, budget)
}

/// A way from an NFA to a DFA. A proof goes the same way, as any other may be out of reach.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// The subset construction.
    #[default]
    Subsets,
    /// The subset construction, without the members that others simulate.
    PrunedSubsets,
    /// Each branch of the NFA on its own, and then their unions.
    Branches,
    /// The subset construction on the reversal, twice.
    DoubleReversal,
    /// Guess-and-prove.
    Guessing,
    /// Double reversal, with guess-and-prove as its first pass.
    GuessingTheReversal,
}

/// A canonical minimal DFA, with an account of the work that found it.
#[derive(Clone, Debug)]
pub struct Minimized {
    dfa: Dfa,
    algorithm: String,
    method: Method,
    work: Vec<(&'static str, u64)>,
    stages: Vec<(&'static str, Duration)>,
}

impl Minimized {
    /// The result of the minimizer named `algorithm`, which vouches that `dfa` is canonical and
    /// minimal.
    pub fn new(algorithm: &str, dfa: Dfa) -> Self {
        let (method, work, stages) = Default::default();
        Self { dfa, algorithm: algorithm.into(), method, work, stages }
    }

    /// Says how the DFA was found, if not by the subset construction.
    #[must_use]
    pub fn with_method(self, method: Method) -> Self {
        Self { method, ..self }
    }

    /// Adds a count of operations, such as `rounds`.
    #[must_use]
    pub fn with_work(mut self, counter: &'static str, count: u64) -> Self {
        self.work.push((counter, count));
        self
    }

    /// Adds the time of a stage that came before minimization proper.
    #[must_use]
    pub fn with_stage(mut self, stage: &'static str, time: Duration) -> Self {
        self.stages.push((stage, time));
        self
    }

    /// From the result for a [reduced](Reduced) NFA, that for the original.
    pub fn restored(self, reduced: &Reduced, budget: &Budget) -> Result<Self> {
        Ok(Self { dfa: reduced.restore(&self.dfa, budget)?, ..self })
    }

    /// The minimal DFA.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// The minimal DFA, without the account.
    pub fn into_dfa(self) -> Dfa {
        self.dfa
    }

    /// The name of the algorithm that gave the result.
    pub fn algorithm(&self) -> &str {
        &self.algorithm
    }

    /// How the DFA was found, and so how it is best proved.
    pub fn method(&self) -> Method {
        self.method
    }

    /// Counts of operations by name. Each minimizer's docs say what it counts.
    pub fn work(&self) -> &[(&'static str, u64)] {
        &self.work
    }

    /// One count of [`Self::work`].
    pub fn count(&self, counter: &str) -> Option<u64> {
        self.work.iter().find(|(name, _)| *name == counter).map(|&(_, count)| count)
    }

    /// The times of stages before minimization proper, such as `determinize`. The rest of the
    /// call's time went to minimization.
    pub fn stages(&self) -> &[(&'static str, Duration)] {
        &self.stages
    }

    /// A digest of the language and its tags. It takes time linear in the DFA.
    pub fn fingerprint(&self) -> Fingerprint {
        Fingerprint::of(&self.dfa)
    }
}
