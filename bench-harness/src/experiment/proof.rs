//! Verifying a lone result: one that no other algorithm and no program has borne out.
//!
//! Which results are lone is known only when all samples are taken, and a sample keeps no DFA. So
//! the algorithm runs once more, in the same way, and its result must have the sample's fingerprint.

use automata_core::{Error, Minimizer, Nfa, Result};

use super::measure::Job;
use super::record::{Sample, Status};

/// The run and its proof each have the limits to themselves. `restart` is called between them.
pub(super) fn attempt(
    job: &Job,
    minimizer: &dyn Minimizer,
    nfa: &Nfa,
    restart: impl FnOnce(),
) -> Result<Sample> {
    let result = minimizer.minimize_nfa(nfa, &job.limits.budget())?;
    restart();
    match minimize_auto::proof::confirm(nfa, &result, &job.limits.budget()) {
        Ok(()) => Ok(job.finished(&result)),
        Err(Error::Invalid(cause)) => Ok(job.ended(Status::Wrong, Some(cause))),
        Err(error) => Err(error),
    }
}

/// How many inputs have a lone result that a proof has verified, and how many have one without.
#[derive(Clone, Copy, Default)]
pub(super) struct Lone {
    pub(super) verified: u64,
    pub(super) unchecked: u64,
}

impl Lone {
    /// Nothing, if no result is lone.
    pub(super) fn in_words(self) -> Option<String> {
        let Self { verified, unchecked } = self;
        (verified + unchecked > 0).then(|| {
            format!(
                "Results that only one algorithm gave: {verified} verified by a proof, {unchecked} unchecked."
            )
        })
    }
}
