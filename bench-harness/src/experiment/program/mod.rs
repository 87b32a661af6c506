//! Another program as a minimizer: a command that turns one file into another.
//!
//! [`declaration`] reads a spec's `[[program]]`. A [`Trial`] writes the input, has a keeper run
//! the command, and gives what it wrote to the [`judge`].

mod declaration;
mod judge;
#[cfg(unix)]
mod keeper;
mod trial;

use std::path::PathBuf;

use automata_formats::Format;
pub(super) use declaration::{Declaration, Declared};
#[cfg(unix)]
pub(super) use keeper::keep;
pub(super) use trial::{Keepers, Order, Trial};

const INPUT: &str = "{input}";
const OUTPUT: &str = "{output}";
const SYMBOLS: &str = "{symbols}";
const THREADS: &str = "{threads}";
const DFAMIN: &str = "{dfamin}";

#[derive(Clone)]
pub(super) struct Program {
    pub(super) name: String,
    pub(super) format: Format,
    /// As the spec has it.
    command: Vec<String>,
    /// Whether a crash or a passed limit counts as a wrong answer.
    strict: bool,
    /// Where it runs.
    folder: PathBuf,
    /// What [`DFAMIN`] stands for.
    dfamin: String,
    /// Of the executable or script, if the command gives its path.
    digests: Vec<u64>,
}

#[cfg(not(unix))]
pub(super) fn keep<A, B>(_: &Order, _: A, _: B) -> std::io::Result<Option<()>> {
    Err(std::io::ErrorKind::Unsupported.into())
}

impl Program {
    /// Our `algorithm` as a whole process, on the same files as this program.
    pub(super) fn counterpart(&self, algorithm: &str) -> Self {
        let format = self.format.name();
        let words = [DFAMIN, "minimize", INPUT, "--from", format, "-o", OUTPUT, "--to", format];
        let words = words.into_iter().chain(["-a", algorithm, "--threads", THREADS]);
        let (name, command) = (algorithm.into(), words.map(String::from).collect());
        Self { name, command, strict: false, digests: Vec::new(), ..self.clone() }
    }

    pub(super) fn takes_threads(&self) -> bool {
        self.mentions(THREADS)
    }

    /// All that bears on its samples, for the spec's digest.
    pub(super) fn meaning(&self) -> String {
        let Self { name, format, command, strict, digests, .. } = self;
        serde_json::json!([name, format.name(), command, strict, digests]).to_string()
    }

    fn mentions(&self, placeholder: &str) -> bool {
        self.command.iter().any(|word| word.contains(placeholder))
    }
}
