//! One run of one algorithm on one input, in this process.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::time::{Duration, Instant};

use automata_core::{Budget, Error, Limits, Minimized, Minimizer, Nfa, Resource, Result};
use serde::{Deserialize, Serialize};

use super::input::{Input, Source};
use super::machine;
use super::record::{Sample, Start, Status, VERSION, WORK};

/// A run shorter than this only warms up, and is repeated for [`REPEATING`].
const SHORT: Duration = Duration::from_millis(20);
const REPEATING: Duration = Duration::from_millis(10);

/// The least time allowed for making an input.
const INPUT_TIME: Duration = Duration::from_secs(60);

#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub(super) struct Variant {
    pub(super) start: Start,
    pub(super) algorithm: String,
    pub(super) threads: u32,
    /// Whether it is a command, and no library call.
    pub(super) process: bool,
}

#[derive(Clone, Debug, Serialize, Deserialize)]
pub(super) struct Job {
    pub(super) group: String,
    pub(super) input: Input,
    pub(super) variant: Variant,
    pub(super) repeat: u32,
    pub(super) timed: bool,
    pub(super) limits: Limits,
    /// Whether it proves the result of an earlier job, and gives a row of the proofs.
    pub(super) is_proof: bool,
}

/// A sample; or why the study cannot go on, which is no fact about the algorithm and gets no row.
pub(super) type Measured = std::result::Result<Sample, String>;

/// The time limit as the spec wrote it, which one division gives back and `as_secs_f64` may not.
pub(super) fn seconds(limits: Limits) -> f64 {
    limits.timeout.map_or(f64::INFINITY, |time| time.as_nanos() as f64 / 1e9)
}

pub(super) fn for_input(limits: Limits) -> Budget {
    Limits { timeout: limits.timeout.max(Some(INPUT_TIME)), ..limits }.budget()
}

impl Job {
    /// The sample of a run that gave no result.
    pub(super) fn ended(&self, status: Status, message: Option<String>) -> Sample {
        let Input { n, k, density, accepting, seed, .. } = self.input;
        let (family, regex, file) = match self.input.source.clone() {
            Source::Family(name) | Source::Checks { name, .. } => (Some(name), None, None),
            Source::Regex(pattern) => (None, Some(pattern), None),
            Source::File { name, .. } => (None, None, Some(name)),
        };
        Sample {
            version: VERSION,
            group: self.group.clone(),
            input: self.input.label(),
            family,
            regex,
            file,
            n,
            k,
            density,
            accepting,
            seed,
            construction: self.input.construction.clone(),
            start: self.variant.start,
            algorithm: self.variant.algorithm.clone(),
            process: self.variant.process,
            threads: self.variant.threads,
            repeat: self.repeat,
            timed: self.timed,
            time_limit: seconds(self.limits),
            memory_limit: self.limits.bytes() as u64,
            status,
            message,
            dfamin: env!("CARGO_PKG_VERSION").into(),
            compiler: env!("COMPILER").into(),
            cpu: machine::cpu().into(),
            ..Sample::default()
        }
    }

    /// The sample of a run that gave `result`, without its costs.
    pub(super) fn finished(&self, result: &Minimized) -> Sample {
        let dfa = result.dfa();
        Sample {
            states: Some(dfa.state_count() as u64),
            complete_states: Some(dfa.complete_state_count() as u64),
            transitions: Some(dfa.transition_count() as u64),
            fingerprint: Some(result.fingerprint().to_string()),
            ..self.ended(Status::Ok, None)
        }
    }

    /// Makes the input, and adds its size to the sample that `measure` takes on it.
    pub(super) fn with_input(&self, measure: impl FnOnce(&Nfa) -> Measured) -> Measured {
        let (began, budget) = (Instant::now(), for_input(self.limits));
        let nfa = match self
            .input
            .load(&budget)
            .and_then(|nfa| self.input.prepare(nfa, self.variant.start, &budget))
        {
            Ok(nfa) => nfa,
            Err(Error::Invalid(cause)) if matches!(self.input.source, Source::File { .. }) => {
                return Err(cause);
            }
            Err(error) => return Ok(self.ended(Status::NoInput, Some(error.to_string()))),
        };
        let seconds_input = self.timed.then(|| began.elapsed().as_secs_f64());
        Ok(Sample {
            seconds_input,
            input_states: Some(nfa.state_count() as u64),
            input_transitions: Some(nfa.transition_count() as u64),
            ..measure(&nfa)?
        })
    }

    /// Calls `on_ready` whenever the limits begin: first, once the input is made.
    pub(super) fn measure(&self, minimizer: &dyn Minimizer, on_ready: impl Fn()) -> Measured {
        self.with_input(|nfa| Ok(self.measure_on(minimizer, nfa, on_ready)))
    }

    pub(super) fn measure_on(
        &self,
        minimizer: &dyn Minimizer,
        nfa: &Nfa,
        on_ready: impl Fn(),
    ) -> Sample {
        on_ready();
        let run = || match self.is_proof {
            true => self.prove(minimizer, nfa, &on_ready),
            false => self.run(minimizer, nfa, &on_ready),
        };
        let sample = match catch_unwind(AssertUnwindSafe(run)) {
            Ok(Ok(sample)) => sample,
            Ok(Err(error)) => self.ended(status_of(&error), Some(error.to_string())),
            Err(panic) => {
                let text = panic.downcast_ref::<&str>().map(|&text| text.to_owned());
                self.ended(Status::Crash, text.or_else(|| panic.downcast_ref().cloned()))
            }
        };
        Sample { peak_resident_bytes: self.timed.then(machine::own_peak_bytes).flatten(), ..sample }
    }

    /// Verifies a lone result: one that no other algorithm and no program has borne out.
    ///
    /// Which results are lone is known only when all samples are taken, and a sample keeps no DFA. So
    /// the algorithm runs once more, and its result must have the sample's fingerprint. The run and
    /// its proof each have the limits to themselves.
    fn prove(&self, minimizer: &dyn Minimizer, nfa: &Nfa, restart: impl Fn()) -> Result<Sample> {
        let result = minimizer.minimize_nfa(nfa, &self.limits.budget())?;
        restart();
        match minimize_auto::proof::confirm(nfa, &result, &self.limits.budget()) {
            Ok(()) => Ok(self.finished(&result)),
            Err(Error::Invalid(cause)) => Ok(self.ended(Status::Wrong, Some(cause))),
            Err(error) => Err(error),
        }
    }

    fn run(&self, minimizer: &dyn Minimizer, nfa: &Nfa, restart: impl Fn()) -> Result<Sample> {
        let mut cpu_start = machine::cpu_time();
        let first = Run::of(minimizer, nfa, self.limits)?;
        if Some(first.time) > self.limits.timeout {
            return Ok(self.ended(Status::Timeout, Some("finished after the time limit".into())));
        }
        let (mut runs, mut time, mut determinizing) = (1, first.time, first.determinizing());
        let cpu_since = |start: Option<Duration>| Some(machine::cpu_time()? - start?);
        // Waiting on a busy machine must not make a sample of what is otherwise a warm-up.
        if self.timed && first.time.min(cpu_since(cpu_start).unwrap_or(first.time)) < SHORT {
            (runs, time, determinizing) = (0, Duration::ZERO, Duration::ZERO);
            cpu_start = machine::cpu_time();
            while time < REPEATING {
                let run = Run::of(minimizer, nfa, self.limits)?;
                (runs, time, determinizing) =
                    (runs + 1, time + run.time, determinizing + run.determinizing());
            }
        }
        let cpu_time = cpu_since(cpu_start);
        // A run that finished in time must not be killed while its fingerprint is worked out.
        restart();
        let mean = |total: Duration| self.timed.then(|| total.as_secs_f64() / f64::from(runs));
        let result = &first.result;
        Ok(Sample {
            seconds: mean(time),
            seconds_determinize: mean(determinizing),
            seconds_minimize: mean(time.saturating_sub(determinizing)),
            cpu_seconds: cpu_time.and_then(mean),
            peak_bytes: Some(first.peak_bytes as u64),
            winner: Some(result.algorithm().into()),
            work: result
                .work()
                .iter()
                .map(|&(name, count)| (format!("{WORK}{name}"), count))
                .collect(),
            ..self.finished(result)
        })
    }
}

struct Run {
    result: Minimized,
    time: Duration,
    peak_bytes: usize,
}

impl Run {
    fn of(minimizer: &dyn Minimizer, nfa: &Nfa, limits: Limits) -> Result<Self> {
        let (budget, began) = (limits.budget(), Instant::now());
        let result = minimizer.minimize_nfa(nfa, &budget)?;
        Ok(Self { time: began.elapsed(), result, peak_bytes: budget.peak_bytes() })
    }

    fn determinizing(&self) -> Duration {
        let stages = self.result.stages().iter();
        stages.filter(|(stage, _)| *stage == "determinize").map(|&(_, time)| time).sum()
    }
}

fn status_of(error: &Error) -> Status {
    match error {
        Error::Limit(limit) if limit.resource == Resource::Time => Status::Timeout,
        Error::Limit(_) => Status::Memory,
        Error::Unsupported(_) => Status::Unsupported,
        _ => Status::Crash,
    }
}
