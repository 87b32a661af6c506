//! `dfamin bound` and `verify`

use std::time::Duration;

use automata_core::units;
use clap::Args;
use dfamin::files::{name_of, open, write_whole};
use dfamin::proofs::{LowerBound, Proved, TIME};
use dfamin::{Engine, Error, Limits, ReadOptions, Source};
use serde_json::json;

use super::Answer;
use crate::input::{Inputs, kept};
use crate::output::ProofFlag;
use crate::{Result, limits, refuse, terminal};

/// Prove that the minimal DFA has at least so many states
///
/// It searches for 5 seconds, or for those of --timeout, and ends early if it has the exact number.
#[derive(Args)]
#[command(override_usage = "dfamin bound [OPTIONS] <IN | -e REGEX>")]
#[command(after_help = "Example:\n  dfamin bound -e '(a|b)*a(a|b){100}'")]
pub(crate) struct Bound {
    /// Print one JSON object in place of the sentence
    #[arg(long, help_heading = "Output")]
    json: bool,
    #[command(flatten)]
    proof: ProofFlag,
    #[command(flatten)]
    inputs: Inputs,
}

impl Bound {
    pub(super) fn execute(&self, limits: Limits, engine: &Engine) -> Result<()> {
        let (proof, watchdog) = (self.proof.file(None)?, limits::watch(limits, 0));
        let [input] = self.inputs.load(engine)?;
        drop(watchdog);

        // From here on the time is that of the search, whose end is no failure.
        let _watchdog = limits::watch(Limits { timeout: None, ..limits }, 0);
        let engine =
            engine.clone().with_budget(engine.budget().clone().with_timeout(Duration::MAX));
        let time = limits.timeout.unwrap_or(TIME);
        let found = match proof {
            Some(path) => write_whole(path, |file| engine.bound(input, time, Some(file))),
            None => engine.bound(input, time, None),
        }?;
        let json = json!({ "at_least": found.at_least.to_decimal(), "exact": found.is_exact });
        terminal::print(if self.json {
            json.to_string()
        } else {
            sentence(found.at_least, found.is_exact)
        })
    }
}

/// Check a proof from `minimize --proof` or `bound --proof`
///
/// Give IN, and the flags for reading it, as when the proof was made. They do not apply to DFA.
#[derive(Args)]
#[command(override_usage = "dfamin verify [OPTIONS] <PROOF> <IN | -e REGEX> [DFA]")]
#[command(
    after_help = "Example:\n  dfamin minimize -e '(a|b)*abb' -o abb.json --proof abb.proof\n  \
    dfamin verify abb.proof -e '(a|b)*abb' abb.json"
)]
pub(crate) struct Verify {
    /// Print one JSON object in place of the sentence
    #[arg(long, help_heading = "Output")]
    json: bool,
    #[command(flatten)]
    inputs: Inputs,
}

impl Verify {
    pub(super) fn execute(&self, engine: &Engine) -> Result<Answer> {
        let mut sources = Vec::from_iter(self.inputs.readable_sources()?);
        // The proof is the first file, wherever -e stands.
        let first_file = sources.iter().position(|source| matches!(source, Source::File(_)));
        let (path, input, result) = match (first_file.map(|at| sources.remove(at)), &sources[..]) {
            (Some(Source::File(path)), [input]) => (path, input, None),
            (Some(Source::File(path)), [input, dfa @ Source::File(_)]) => (path, input, Some(dfa)),
            _ => {
                return refuse(
                    "give the proof's file, its input, and then a DFA's file if there is one",
                );
            }
        };
        let proof = open(path)?;
        let input = kept(engine.load(input, &self.inputs.options())?, engine)?;
        let result =
            result.map(|dfa| kept(engine.load(dfa, &ReadOptions::new())?, engine)).transpose()?;

        let (at_least, is_exact) = match engine.verify(proof, input, result) {
            Ok(Proved::Minimal(states)) => (LowerBound::new(states as u64), true),
            Ok(Proved::AtLeast(bound)) => (bound, false),
            Ok(_) => (LowerBound::default(), false),
            Err(Error::Proof(claim)) => {
                let json = json!({ "holds": false, "failed_claim": claim });
                let text = format!("not verified: {}", Error::Proof(claim));
                terminal::print(if self.json { json.to_string() } else { text })?;
                return Ok(Answer::No);
            }
            Err(other) => return Err(other.of_file(name_of(path))),
        };
        if self.json {
            let at_least = at_least.to_decimal();
            terminal::print(json!({ "holds": true, "at_least": at_least, "exact": is_exact }))?;
        } else if result.is_some() {
            terminal::print(format_args!(
                "verified: this is the minimal DFA, of {}",
                units::states(at_least)
            ))?;
        } else {
            terminal::print(format_args!("verified: {}", sentence(at_least, is_exact)))?;
        }
        Ok(Answer::Yes)
    }
}

fn sentence(bound: LowerBound, is_exact: bool) -> String {
    let how = if is_exact { "exactly" } else { "at least" };
    format!("the minimal DFA has {how} {}", units::states(bound))
}
