//! What a study stores. Measuring only writes these records, and reporting only reads them.
//!
//! A results folder holds [`MANIFEST`], [`SAMPLES`] and [`PROOFS`]. Later releases open every version of each.

use std::collections::BTreeMap;

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize};
use serde_json::Value;

pub(crate) const VERSION: u32 = 1;

/// One [`Manifest`], as JSON.
pub(crate) const MANIFEST: &str = "study.json";

/// A [`Sample`] on each line, as JSON. A last line without its newline was cut off, and is no sample.
pub(crate) const SAMPLES: &str = "samples.jsonl";

/// In the same form, each attempt to prove a lone result. A folder may lack it.
pub(crate) const PROOFS: &str = "proofs.jsonl";

/// Which part of which study a folder holds.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Manifest {
    pub(crate) version: u32,
    pub(crate) title: String,
    pub(crate) about: String,
    /// The spec as it was written, and a digest of what it means.
    pub(crate) spec: String,
    pub(crate) digest: String,
    /// This is shard `shard` of `shards`, counted from 1.
    pub(crate) shard: u32,
    pub(crate) shards: u32,
    /// The samples that the folder holds once the shard is complete.
    pub(crate) planned: u64,
    /// The horizontal axis of each group for which the spec sets one.
    #[serde(default, skip_serializing_if = "BTreeMap::is_empty")]
    pub(crate) axes: BTreeMap<String, Axis>,
}

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Axis {
    Linear,
    Log,
}

/// One run of one algorithm on one input. The JSON object is flat, so that it is a row of a table.
#[derive(Clone, Debug, Default, PartialEq, Serialize, Deserialize)]
pub(crate) struct Sample {
    pub(crate) version: u32,
    /// The name of the spec's `[[input]]`.
    pub(crate) group: String,
    /// The input in words, such as `random-nfa n=50 density=1.25 seed=3`; unique within its group.
    pub(crate) input: String,
    /// The parameters that the input has.
    pub(crate) family: Option<String>,
    pub(crate) regex: Option<String>,
    pub(crate) file: Option<String>,
    pub(crate) n: Option<u64>,
    pub(crate) k: Option<u64>,
    pub(crate) density: Option<f64>,
    pub(crate) accepting: Option<f64>,
    pub(crate) seed: Option<u64>,
    /// How a regex became its NFA, if the spec says. It is a part of `input` too.
    pub(crate) construction: Option<String>,

    pub(crate) start: Start,
    /// With its options, such as `hopcroft-stack`.
    pub(crate) algorithm: String,
    /// Whether `seconds` is that of a whole process, from a file to a file, and not of a library call.
    #[serde(default)]
    pub(crate) process: bool,
    pub(crate) threads: u32,
    pub(crate) repeat: u32,
    /// False in a group that only counts, whose samples have no times.
    pub(crate) timed: bool,
    pub(crate) time_limit: f64,
    pub(crate) memory_limit: u64,

    pub(crate) status: Status,
    pub(crate) message: Option<String>,
    /// The time of the minimizer, which is that of determinizing and of minimizing.
    pub(crate) seconds: Option<f64>,
    pub(crate) seconds_determinize: Option<f64>,
    pub(crate) seconds_minimize: Option<f64>,
    /// The processor time of all its threads, or of a program's processes.
    pub(crate) cpu_seconds: Option<f64>,
    /// The time to generate or read the input, which is no part of `seconds`.
    pub(crate) seconds_input: Option<f64>,
    /// What the minimizer held at most, by its budget; and what the whole process did.
    pub(crate) peak_bytes: Option<u64>,
    pub(crate) peak_resident_bytes: Option<u64>,

    /// The size of what the minimizer was given.
    pub(crate) input_states: Option<u64>,
    pub(crate) input_transitions: Option<u64>,
    /// The minimal DFA.
    pub(crate) states: Option<u64>,
    pub(crate) complete_states: Option<u64>,
    pub(crate) transitions: Option<u64>,
    pub(crate) fingerprint: Option<String>,
    /// The algorithm that gave the result, which `auto` chooses.
    pub(crate) winner: Option<String>,

    pub(crate) dfamin: String,
    pub(crate) compiler: String,
    pub(crate) cpu: String,

    /// The algorithm's counts of its operations, each named with [`WORK`] before it.
    #[serde(flatten, deserialize_with = "counters")]
    pub(crate) work: BTreeMap<String, u64>,
}

impl Sample {
    /// A race's counters are only those of its winner, and its memory depends on the clock.
    pub(crate) fn is_race(&self) -> bool {
        self.algorithm == "auto"
    }
}

pub(crate) const WORK: &str = "work_";

/// Any other field that a row has gained is passed over.
fn counters<'de, D: Deserializer<'de>>(rest: D) -> Result<BTreeMap<String, u64>, D::Error> {
    let fields = BTreeMap::<String, Value>::deserialize(rest)?.into_iter();
    let count = |(name, value)| Ok((name, u64::deserialize(value).map_err(D::Error::custom)?));
    fields.filter(|(name, _)| name.starts_with(WORK)).map(count).collect()
}

/// What a minimizer is given: the input as it is, or its subset automaton, built outside the clock.
#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Start {
    #[default]
    Input,
    Dfa,
}

#[derive(
    Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize,
)]
#[serde(rename_all = "snake_case")]
pub(crate) enum Status {
    #[default]
    Ok,
    Timeout,
    Memory,
    Crash,
    /// A program's output, or a lone result, is not the minimal DFA.
    Wrong,
    /// The algorithm does not take such an input.
    Unsupported,
    /// The input could not be made within the limits.
    NoInput,
    /// Not run, as a smaller size of its series passed a limit.
    Skipped,
}
