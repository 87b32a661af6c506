//! One run of a program on one automaton, from writing its input to judging its output.

use std::collections::BTreeSet;
use std::fs::{self, File};
use std::io::{self, BufRead, BufReader};
use std::path::{Path, PathBuf};
use std::sync::{Mutex, PoisonError};
use std::time::Duration;

use automata_core::Error;
use automata_core::{Budget, Limits, Minimized, Minimizer, Nfa};
use automata_formats::write;
use minimize_auto::Auto;
use serde::{Deserialize, Serialize};

use super::judge::{self, Fault};
use super::{DFAMIN, INPUT, OUTPUT, Program, SYMBOLS, THREADS};
use crate::experiment::child::{Child, Request};
use crate::experiment::measure::{Job, Measured, for_input};
use crate::experiment::record::{Sample, Status};

/// The least memory for writing a program's input and checking its output.
const CHECKING_BYTES: usize = 2 << 30;

/// How att spells epsilon.
const EPSILON: &str = "@0@";

#[derive(Serialize, Deserialize)]
pub(in crate::experiment) struct Order {
    pub(super) executable: PathBuf,
    pub(super) arguments: Vec<String>,
    pub(super) folder: PathBuf,
    pub(super) limits: Limits,
}

/// How a command ended.
#[derive(Serialize, Deserialize)]
pub(in crate::experiment) struct Ending {
    /// Why it gave no answer, if it failed or passed a limit.
    pub(super) failure: Option<(Status, String)>,
    pub(super) time: Duration,
    pub(super) cpu_time: Duration,
    pub(super) peak_bytes: u64,
    /// The tail of its standard error.
    pub(super) stderr: String,
}

/// The keepers that have nothing to do, each with its scratch folder.
pub(in crate::experiment) type Keepers = Mutex<Vec<(Child, PathBuf)>>;

pub(in crate::experiment) struct Trial<'a> {
    pub(in crate::experiment) program: &'a Program,
    pub(in crate::experiment) threads: u32,
    pub(in crate::experiment) limits: Limits,
    pub(in crate::experiment) keepers: &'a Keepers,
}

enum Verdict {
    Right(Minimized),
    Wrong(Fault),
    /// There is no answer, or it cannot be checked.
    Open(Status, String),
}

/// The ending is missing if the program was not started.
type Tried = (Verdict, Option<Ending>);

impl Trial<'_> {
    pub(in crate::experiment) fn measure(&self, job: &Job, nfa: &Nfa) -> Measured {
        let (verdict, ending) = self.run(nfa)?;
        let stderr = ending.as_ref().map(|end| &*end.stderr).filter(|text| !text.is_empty());
        let failed = |status, cause: String| {
            let tail = stderr.map(|text| format!(": {text}")).unwrap_or_default();
            job.ended(status, Some(cause + &tail))
        };
        let cost = ending.as_ref().filter(|_| job.timed);
        let sample = match verdict {
            Verdict::Right(minimal) => Sample {
                seconds: cost.map(|end| end.time.as_secs_f64()),
                cpu_seconds: cost.map(|end| end.cpu_time.as_secs_f64()),
                message: stderr.map(String::from),
                ..job.finished(&minimal)
            },
            Verdict::Wrong(fault) => failed(Status::Wrong, fault.to_string()),
            Verdict::Open(status, cause) => failed(status, cause),
        };
        Ok(Sample { peak_resident_bytes: cost.map(|end| end.peak_bytes), ..sample })
    }

    /// What the program gets wrong on `nfa`.
    pub(in crate::experiment) fn fault(&self, nfa: &Nfa) -> Option<Fault> {
        match self.run(nfa) {
            Ok((Verdict::Wrong(fault), _)) => Some(fault),
            _ => None,
        }
    }

    fn run(&self, nfa: &Nfa) -> Result<Tried, String> {
        let idle = || self.keepers.lock().unwrap_or_else(PoisonError::into_inner);
        let start = || {
            let mut keeper = Child::start()?;
            keeper.ask(&Request::Scratch).map(|scratch| (keeper, scratch))
        };
        let found = idle().pop();
        let tried = found.map_or_else(start, Ok).and_then(|(mut keeper, scratch)| {
            let tried = self.run_with(&mut keeper, &scratch, nfa);
            idle().push((keeper, scratch));
            tried
        });
        tried.map_err(|error| format!("cannot run the program `{}`: {error}", self.program.name))
    }

    fn run_with(&self, keeper: &mut Child, scratch: &Path, nfa: &Nfa) -> io::Result<Tried> {
        let (format, files) = (self.program.format, tempfile::tempdir_in(scratch)?);
        let [input, output] =
            ["input", "output"].map(|n| files.path().join(format!("{n}.{format}")));
        match write(nfa, format, &mut File::create(&input)?, &self.budget()) {
            Ok(()) => {}
            Err(error @ (Error::Limit(_) | Error::Cancelled)) => {
                return Ok((Verdict::Open(Status::NoInput, error.to_string()), None));
            }
            Err(error @ Error::Unsupported(_)) => {
                return Ok((Verdict::Open(Status::Unsupported, error.to_string()), None));
            }
            Err(error) => return Err(io::Error::other(format!("{}: {error}", input.display()))),
        }
        let ending: Ending = keeper.ask(&Request::Run(self.order(&input, &output)?.into()))?;
        let silence = || (Status::Crash, format!("it wrote no file at {OUTPUT}"));
        let verdict = match ending.failure.clone().or_else(|| (!output.is_file()).then(silence)) {
            Some((_, cause)) if self.program.strict => Verdict::Wrong(Fault::NoAnswer(cause)),
            Some((status, cause)) => Verdict::Open(status, cause),
            None => self.judge(nfa, &output).unwrap_or_else(|error| {
                Verdict::Open(Status::NoInput, format!("its output cannot be checked: {error}"))
            }),
        };
        Ok((verdict, Some(ending)))
    }

    fn order(&self, input: &Path, output: &Path) -> io::Result<Order> {
        let (program, symbols) = (self.program, input.with_extension("syms"));
        if program.mentions(SYMBOLS) {
            fs::write(&symbols, symbol_table(input)?)?;
        }
        let values = [
            (THREADS, self.threads.to_string()),
            (DFAMIN, program.dfamin.clone()),
            (INPUT, input.display().to_string()),
            (OUTPUT, output.display().to_string()),
            (SYMBOLS, symbols.display().to_string()),
        ];
        let filled = |word: &String| {
            values.iter().fold(word.clone(), |word, (name, value)| word.replace(name, value))
        };
        Ok(Order {
            executable: program.executable().map_err(io::Error::other)?,
            arguments: program.command[1..].iter().map(filled).collect(),
            folder: program.folder.clone(),
            limits: self.limits,
        })
    }

    fn judge(&self, nfa: &Nfa, output: &Path) -> automata_core::Result<Verdict> {
        let right = Auto::new().minimize_nfa(nfa, &self.budget())?;
        let fault = judge::fault(output, self.program.format, &right, &self.budget())?;
        Ok(fault.map_or(Verdict::Right(right), Verdict::Wrong))
    }

    fn budget(&self) -> Budget {
        for_input(self.limits).with_max_bytes(self.limits.bytes().max(CHECKING_BYTES))
    }
}

/// OpenFst's table of the labels in an att file that we wrote.
fn symbol_table(att: &Path) -> io::Result<String> {
    let mut labels = BTreeSet::new();
    for line in BufReader::new(File::open(att)?).lines() {
        labels.extend(line?.split('\t').nth(2).filter(|&label| label != EPSILON).map(String::from));
    }
    let labels = [EPSILON.into()].into_iter().chain(labels).zip(0..);
    Ok(labels.map(|(label, id)| format!("{label}\t{id}\n")).collect())
}
