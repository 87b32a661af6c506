//! One input of a study.

use std::fs;
use std::path::PathBuf;
use std::sync::OnceLock;

use automata_core::{Budget, Error, Nfa, Result};
use automata_formats::{Format, Loaded, ReadOptions, read_bytes, read_regex};
use automata_testkit::{Family, Instance, PLAIN_INPUTS, shuffled};
use serde::{Deserialize, Serialize};
use xxhash_rust::xxh3::xxh3_64;

use super::record::Start;

/// What stands for the size in a regex.
pub(super) const PLACEHOLDER: &str = "$n";

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) enum Source {
    Family(String),
    Regex(String),
    File {
        name: String,
        path: PathBuf,
        digest: u64,
    },
    /// The member of a set of the testkit's whose place is the seed.
    Checks {
        name: String,
        digest: u64,
    },
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Input {
    pub(super) source: Source,
    /// The name of a regex's dialect.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) syntax: Option<String>,
    /// The name of the way from a regex to its NFA.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub(super) construction: Option<String>,
    pub(super) n: Option<u64>,
    pub(super) k: Option<u64>,
    pub(super) density: Option<f64>,
    pub(super) accepting: Option<f64>,
    pub(super) tolerance: Option<f64>,
    pub(super) seed: Option<u64>,
    /// Whether a regex matches anywhere in a word.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) search: bool,
    /// Whether its states are numbered at random.
    #[serde(default, skip_serializing_if = "std::ops::Not::not")]
    pub(super) shuffle: bool,
}

impl Input {
    pub(super) fn new(source: Source) -> Self {
        Self {
            source,
            syntax: None,
            construction: None,
            n: None,
            k: None,
            density: None,
            accepting: None,
            tolerance: None,
            seed: None,
            search: false,
            shuffle: false,
        }
    }

    /// Such as `random-nfa n=50 density=1.25 seed=3`.
    pub(super) fn label(&self) -> String {
        let (Source::Family(name)
        | Source::Regex(name)
        | Source::File { name, .. }
        | Source::Checks { name, .. }) = &self.source;
        let whole = |value: Option<u64>| value.map(|value| value as f64);
        let parameters = [
            ("n", whole(self.n)),
            ("k", whole(self.k)),
            ("density", self.density),
            ("accepting", self.accepting),
            ("tolerance", self.tolerance),
            ("seed", whole(self.seed)),
        ];
        let given =
            parameters.iter().filter_map(|&(key, value)| Some(format!(" {key}={}", value?)));
        let search = if self.search { " search" } else { "" };
        let shuffle = if self.shuffle { " shuffled" } else { "" };
        let syntax = self.syntax.iter().map(|name| format!(" syntax={name}"));
        let construction = self.construction.iter().map(|name| format!(" construction={name}"));
        syntax
            .chain(given)
            .chain(construction)
            .fold(format!("{name}{search}{shuffle}"), |label, parameter| label + &parameter)
    }

    pub(super) fn is_regex(&self) -> bool {
        match &self.source {
            Source::Family(name) => name.parse().is_ok_and(Family::has_regexes),
            Source::Regex(_) => true,
            Source::File { path, .. } => Format::from_path(path) == Some(Format::Regex),
            Source::Checks { .. } => false,
        }
    }

    pub(super) fn load(&self, budget: &Budget) -> Result<Nfa> {
        self.numbered(self.make(budget)?, budget)
    }

    /// What a minimizer is given for `nfa`, which is this input or a part of it.
    pub(super) fn prepare(&self, nfa: Nfa, start: Start, budget: &Budget) -> Result<Nfa> {
        match start {
            Start::Input => Ok(nfa),
            Start::Dfa => self.numbered(nfa.determinize(budget)?.into(), budget),
        }
    }

    fn numbered(&self, nfa: Nfa, budget: &Budget) -> Result<Nfa> {
        if self.shuffle { shuffled(&nfa, self.seed.unwrap_or(0), budget) } else { Ok(nfa) }
    }

    /// A file must still have the contents that the spec was read with.
    fn make(&self, budget: &Budget) -> Result<Nfa> {
        let n = self.n.unwrap_or(0);
        let construction = self.construction.as_deref().map(str::parse).transpose()?;
        match &self.source {
            Source::Family(name) => {
                let instance = Instance::new(name.parse()?, n as usize);
                let instance =
                    self.k.map(|k| k as usize).into_iter().fold(instance, Instance::with_k);
                let instance = self.density.into_iter().fold(instance, Instance::with_density);
                let instance = self.accepting.into_iter().fold(instance, Instance::with_accepting);
                let instance = self.tolerance.into_iter().fold(instance, Instance::with_tolerance);
                let instance = self.seed.into_iter().fold(instance, Instance::with_seed);
                if let Some(construction) = construction
                    && let Some(regex) = instance.regex(budget)?
                {
                    return regex.with_construction(construction).to_nfa(budget);
                }
                instance.generate(budget)
            }
            Source::Regex(pattern) => {
                let pattern = pattern.replace(PLACEHOLDER, &n.to_string());
                let options = self.options()?;
                nfa_of(read_regex(&pattern, &options, budget))
            }
            Source::Checks { name, .. } => {
                Ok(checks(name)?[self.seed.unwrap_or(0) as usize].clone())
            }
            Source::File { path, digest, .. } => {
                let name = path.display().to_string();
                let bytes =
                    fs::read(path).map_err(|error| Error::Invalid(format!("{name}: {error}")))?;
                if xxh3_64(&bytes) != *digest {
                    return Err(Error::Invalid(format!(
                        "{name} has changed during the run; put it back to resume"
                    )));
                }
                nfa_of(read_bytes(&bytes, &name, &self.options()?, budget))
            }
        }
    }

    /// How a regex is read. Other files pass over these.
    fn options(&self) -> Result<ReadOptions> {
        let options = ReadOptions::new().shared().with_search(self.search);
        let construction = self.construction.as_deref().map(str::parse).transpose()?;
        let options = options.with_construction(construction.unwrap_or_default());
        let syntax = self.syntax.as_deref().map(str::parse).transpose()?;
        Ok(syntax.into_iter().fold(options, ReadOptions::with_syntax))
    }
}

fn nfa_of(read: Result<Loaded>) -> Result<Nfa> {
    read.map(Loaded::into_nfa).map_err(|error| match error {
        Error::Limit(_) | Error::Cancelled => error,
        other => Error::Invalid(other.to_string()),
    })
}

/// The inputs of a set of the testkit's, in order of size. Each set is made once.
pub(super) fn checks(name: &str) -> Result<&'static [Nfa]> {
    static MADE: [OnceLock<Vec<Nfa>>; PLAIN_INPUTS.len()] = [const { OnceLock::new() }; _];
    let Some(place) = PLAIN_INPUTS.iter().position(|&(known, _)| known == name) else {
        let names = PLAIN_INPUTS.map(|(known, _)| known).join(", ");
        return Err(Error::Invalid(format!("no checks `{name}`; there are {names}")));
    };
    Ok(MADE[place].get_or_init(|| {
        let mut inputs = PLAIN_INPUTS[place].1();
        inputs.sort_by_key(Nfa::state_count);
        inputs
    }))
}
