//! Studies: a spec is run into a folder of samples, and folders are made into a report.

mod child;
mod error;
mod evidence;
mod grid;
mod input;
mod ledger;
mod machine;
mod measure;
mod pauses;
mod program;
mod record;
mod report;
mod roster;
mod runner;
mod spec;
mod store;
mod values;

use std::path::Path;
use std::sync::Arc;

use automata_core::Minimizer;
pub use error::StudyError;
use ledger::Lone;
use record::{Manifest, Status, VERSION};
pub use report::Report;
use roster::Roster;
use runner::Runner;
pub use runner::Timer;
use spec::Spec;

/// Runs a spec into a folder of samples, which a [`Report`] reads.
///
/// Each timed sample is taken by another copy of the running program, with the same arguments. There,
/// [`Self::run`] measures and exits, so whatever comes before it in `main` runs once for each sample.
/// Such copies also start the commands of a spec's `[[program]]`, so run only specs that you trust.
/// On a terminal it shows its progress.
#[derive(Clone, Default)]
#[must_use]
pub struct Experiment {
    roster: Roster,
    shard: Option<(u32, u32)>,
    workers: Option<usize>,
}

/// What a results folder holds after a run.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// All its samples.
    pub samples: u64,
    /// Those that an earlier run took.
    pub resumed: u64,
    /// Those that gave a minimal DFA.
    pub finished: u64,
    /// Those that panicked or died.
    pub crashed: u64,
    /// Those that were not run, as a smaller one had passed a limit.
    pub skipped: u64,
    /// The inputs whose result only one algorithm gave, and a proof has verified.
    pub verified: u64,
    /// The other inputs whose result only one algorithm gave.
    pub unchecked: u64,
    /// Whether the samples mix builds, and why a program first crashed.
    pub warnings: Vec<String>,
}

impl Experiment {
    /// An experiment with our minimizers, over the whole grid.
    pub fn new() -> Self {
        Self::default()
    }

    /// Adds a minimizer, which a spec knows by its name, and runs if it names none.
    pub fn with_minimizer(mut self, minimizer: impl Minimizer + 'static) -> Self {
        self.roster.own.retain(|other| other.name() != minimizer.name());
        self.roster.own.push(Arc::new(minimizer));
        self
    }

    /// Runs only part `index` of `count`, counted from 1. All samples of an input are in one part.
    pub fn with_shard(self, index: u32, count: u32) -> Self {
        Self { shard: Some((index, count)), ..self }
    }

    /// How many samples that only count run at once. By default, one for each core.
    pub fn with_workers(self, workers: usize) -> Self {
        Self { workers: Some(workers.max(1)), ..self }
    }

    /// Lets a study start the running program as `dfamin`.
    pub fn for_command_line(mut self) -> Self {
        self.roster.is_dfamin = true;
        self
    }

    /// Runs the spec in a file, or what `folder` still lacks of it.
    ///
    /// Fails with [`StudyError::Disagreement`] if two runs give different DFAs, a program a wrong
    /// one, or a lone result is refuted; and with [`StudyError::Invalid`] for a faulty spec or shard,
    /// a program that cannot be started, a folder of another study, or a file that cannot be used.
    /// A run that passes a limit or crashes is a sample, and no error.
    pub fn run(
        &self,
        spec: impl AsRef<Path>,
        folder: impl AsRef<Path>,
    ) -> Result<Outcome, StudyError> {
        self.serve();
        self.run_spec(Spec::read(spec.as_ref(), &self.roster)?, folder.as_ref(), None)
    }

    /// The same for the text of a spec, whose paths start at the current directory.
    pub fn run_text(&self, spec: &str, folder: impl AsRef<Path>) -> Result<Outcome, StudyError> {
        self.serve();
        self.run_spec(self.parse(spec)?, folder.as_ref(), None)
    }

    /// The same for a spec of minimizers alone, whose repeats `timer` takes in this process.
    pub fn run_timed_by(
        &self,
        spec: &str,
        folder: impl AsRef<Path>,
        timer: &mut dyn Timer,
    ) -> Result<Outcome, StudyError> {
        self.run_spec(self.parse(spec)?, folder.as_ref(), Some(timer))
    }

    fn parse(&self, spec: &str) -> Result<Spec, StudyError> {
        Spec::parse(spec, Path::new("study"), Path::new("."), &self.roster)
    }

    /// In a copy of the program that was started for a sample, measures and exits. Elsewhere it does
    /// nothing. Call it first in `main` to keep other work from being done again for each sample.
    pub fn serve(&self) {
        child::serve(&self.roster);
    }

    fn run_spec(
        &self,
        mut spec: Spec,
        folder: &Path,
        timer: Option<&mut dyn Timer>,
    ) -> Result<Outcome, StudyError> {
        let (shard, shards) = self.shard.unwrap_or((1, 1));
        if !(1..=shards).contains(&shard) || shards > store::MOST_SHARDS {
            let cause = format!(
                "no shard {shard}/{shards}; shards count from 1, up to {}",
                store::MOST_SHARDS
            );
            return Err(StudyError::Invalid(cause));
        }
        let digest = spec.digest();
        spec.deal(shard, shards);
        let groups = &spec.groups;
        let manifest = Manifest {
            version: VERSION,
            title: spec.title.clone(),
            about: spec.about.clone(),
            spec: spec.text.clone(),
            digest,
            shard,
            shards,
            planned: groups.iter().map(|group| group.samples() as u64).sum(),
            axes: groups.iter().filter_map(|it| Some((it.name.clone(), it.axis?))).collect(),
        };

        let runner = Runner::open(folder, &manifest, &spec, &self.roster)?;
        let (resumed, cores) =
            (runner.resumed, std::thread::available_parallelism().map_or(1, usize::from));
        let ledger = runner.run(groups, self.workers.unwrap_or(cores), timer)?;
        let [finished, crashed, skipped] = [Status::Ok, Status::Crash, Status::Skipped]
            .map(|status| ledger.statuses.get(&status).copied().unwrap_or(0));
        let mut warnings = Vec::from_iter(ledger.builds.warning());
        warnings.extend(ledger.crashes.values().cloned());
        let (samples, Lone { verified, unchecked }) =
            (ledger.samples.len(), ledger.agreement.lone());
        Ok(Outcome { samples, resumed, finished, crashed, skipped, verified, unchecked, warnings })
    }
}
