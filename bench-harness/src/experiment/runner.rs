//! Working through a shard of the grid.

use std::hint::black_box;
use std::path::Path;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use automata_core::Budget;
use indicatif::{HumanDuration, ProgressBar, ProgressDrawTarget, ProgressStyle};

use super::child;
use super::error::{Result, StudyError};
use super::evidence::Evidence;
use super::input::Input;
use super::ledger::Ledger;
use super::measure::{Job, Measured, Variant};
use super::pauses::Pauses;
use super::program::Keepers;
use super::record::{Manifest, Sample, Start, Status};
use super::roster::Roster;
use super::spec::{Group, Spec};
use super::store::Store;

/// A clock for library calls in the running process, such as criterion. A run's id is its group, `dfa` or
/// `nfa` for its start, its algorithm, and its size with any seed of several.
pub trait Timer {
    /// Whether the run is to be made.
    fn selects(&mut self, id: &[String; 4]) -> bool;

    /// The repeats of a `run` that has finished within the limits. With none, its `first` time stands.
    fn time(&mut self, id: &[String; 4], first: Duration, run: &dyn Fn()) -> Vec<Duration>;
}

struct Books {
    ledger: Ledger,
    samples: Store,
    proofs: Store,
}

pub(super) struct Runner<'a> {
    roster: &'a Roster,
    folder: &'a Path,
    books: Mutex<Books>,
    /// The samples that earlier runs took.
    pub(super) resumed: u64,
    bar: ProgressBar,
    pauses: Arc<Pauses>,
    keepers: Keepers,
}

impl<'a> Runner<'a> {
    pub(super) fn open(
        folder: &'a Path,
        manifest: &Manifest,
        spec: &Spec,
        roster: &'a Roster,
    ) -> Result<Self> {
        let mut ledger = Ledger::default();
        let grown_from = |old: &Manifest| spec.has_grown_from(old, roster);
        let samples = Store::open(folder, manifest, grown_from, |sample| ledger.add(&sample))?;
        let resumed = ledger.samples.len();
        let proofs = Store::open_proofs(folder, resumed > 0, |proof| ledger.add_proof(&proof))?;
        let style = ProgressStyle::with_template("{bar:30} {pos}/{len}  {wide_msg}");
        let bar =
            ProgressBar::new(manifest.planned).with_style(style.expect("the template is fixed"));
        bar.set_position(resumed);
        let books = Mutex::new(Books { ledger, samples, proofs });
        let (pauses, keepers) = (Pauses::watch(), Keepers::default());
        Ok(Self { roster, folder, resumed, books, bar, pauses, keepers })
    }

    /// Counts first, on `threads`, then times, and then proves. Each repeat is a pass over all timed
    /// inputs, so a slow spell of the machine touches one repeat of many samples and not all of one.
    pub(super) fn run(
        self,
        groups: &[Group],
        threads: usize,
        mut timer: Option<&mut dyn Timer>,
    ) -> Result<Ledger> {
        let counted = groups
            .iter()
            .filter(|group| !group.timed)
            .try_for_each(|group| self.count(group, threads));
        let passes = groups.iter().map(|group| group.repeats).max().unwrap_or(0);
        let outcome = counted.and_then(|()| {
            (0..passes).try_for_each(|repeat| {
                let mut due = groups.iter().filter(|group| group.timed && repeat < group.repeats);
                due.try_for_each(|group| match &mut timer {
                    Some(timer) => self.time_by(group, *timer),
                    None => self.time(group, repeat),
                })
            })
        });
        let mut verified = groups.iter().filter(|group| group.verify);
        let outcome =
            outcome.and_then(|()| verified.try_for_each(|group| self.prove(group, threads)));
        self.bar.finish_and_clear();
        outcome?;
        let ledger = std::mem::take(&mut self.books().ledger);
        match &ledger.conflict {
            Some(conflict) => {
                let Self { folder, roster, ref keepers, .. } = self;
                Err(Evidence { conflict, folder, roster, keepers }.leave(groups)?)
            }
            None => Ok(ledger),
        }
    }

    fn time(&self, group: &Group, repeat: u32) -> Result<()> {
        for (place, input) in group.inputs.iter().enumerate() {
            // No algorithm always comes first, or always after the same input's last one.
            let rotated = group
                .variants
                .iter()
                .cycle()
                .skip((place + repeat as usize) % group.variants.len());
            for variant in rotated.take(group.variants.len()) {
                self.take(group, &job(group, input, variant, repeat))?;
            }
        }
        Ok(())
    }

    fn time_by(&self, group: &Group, timer: &mut dyn Timer) -> Result<()> {
        self.bar.set_draw_target(ProgressDrawTarget::hidden());
        let has_seeds = group.inputs.iter().any(|input| input.seed > Some(0));
        for input in &group.inputs {
            let size = [input.n, input.seed.filter(|_| has_seeds)];
            let size = Vec::from_iter(size.iter().flatten().map(u64::to_string)).join("/");
            for variant in &group.variants {
                let start = if variant.start == Start::Dfa { "dfa" } else { "nfa" };
                let id = [&group.name, start, &variant.algorithm, &size].map(String::from);
                let (job, mut times) = (job(group, input, variant, 0), Vec::new());
                let minimizer = self.roster.get(&variant.algorithm).expect("the spec was checked");
                if !timer.selects(&id) || !self.is_due(&job)? {
                    continue;
                }
                let first = job.with_input(|nfa| {
                    let first = job.measure_on(&*minimizer, nfa, || {});
                    // It has kept to the limits once, and would now pass them only by a hiccup.
                    let budget = Budget::unlimited();
                    let run = || drop(black_box(minimizer.minimize_nfa(black_box(nfa), &budget)));
                    if let Some(seconds) = first.seconds {
                        times = timer.time(&id, Duration::from_secs_f64(seconds), &run);
                    }
                    Ok(first)
                });
                let first = first.map_err(StudyError::Invalid)?;
                if times.is_empty() {
                    self.record(&job, &first)?;
                }
                for (repeat, time) in (0..).zip(times) {
                    let seconds = Some(time.as_secs_f64());
                    self.record(&job, &Sample { repeat, seconds, ..first.clone() })?;
                }
            }
        }
        Ok(())
    }

    fn count(&self, group: &Group, threads: usize) -> Result<()> {
        for_each_input(group, threads, |input| {
            let mut jobs = group.variants.iter().map(|variant| job(group, input, variant, 0));
            jobs.try_for_each(|job| self.take(group, &job))
        })
    }

    fn prove(&self, group: &Group, threads: usize) -> Result<()> {
        let prove = |input: &Input| {
            let place = (group.name.clone(), input.label());
            let lone = self.books().ledger.agreement.lone_variant(&place);
            lone.filter(|variant| group.variants.contains(variant)).map_or(Ok(()), |variant| {
                self.take(group, &Job { is_proof: true, ..job(group, input, &variant, 0) })
            })
        };
        if group.timed {
            group.inputs.iter().try_for_each(prove)
        } else {
            for_each_input(group, threads, prove)
        }
    }

    fn take(&self, group: &Group, job: &Job) -> Result<()> {
        if !self.is_due(job)? {
            return Ok(());
        }
        let sample = self.pauses.avoid(|| self.measure(group, job));
        self.record(job, &sample.map_err(StudyError::Invalid)?)
    }

    /// Not if the folder has the job's sample, or results have disagreed. Nor if it is skipped, which
    /// is recorded.
    fn is_due(&self, job: &Job) -> Result<bool> {
        let (skipped, books) = (job.ended(Status::Skipped, None), self.books());
        let Ledger { samples, proofs, conflict, .. } = &books.ledger;
        let progress = if job.is_proof { proofs } else { samples };
        if conflict.is_some() || progress.has(&skipped) {
            return Ok(false);
        }
        let (message, done) = (progress.reason_to_skip(&skipped), samples.len());
        drop(books);
        self.show(done, &skipped, job.is_proof);
        match message {
            Some(_) => self.record(job, &Sample { message, ..skipped }).map(|()| false),
            None => Ok(true),
        }
    }

    fn record(&self, job: &Job, sample: &Sample) -> Result<()> {
        let Books { ledger, samples, proofs } = &mut *self.books();
        match job.is_proof {
            true => proofs.append(sample).map(|()| ledger.add_proof(sample)),
            false => samples.append(sample).map(|()| ledger.add(sample)),
        }
    }

    fn measure(&self, group: &Group, job: &Job) -> Measured {
        if let Some(trial) = group.trial(&job.variant, &self.keepers) {
            job.with_input(|nfa| trial.measure(job, nfa))
        } else if job.timed {
            child::measure(job)
        } else {
            let minimizer = self.roster.get(&job.variant.algorithm).expect("the spec was checked");
            job.measure(&*minimizer, || {})
        }
    }

    fn show(&self, done: u64, next: &Sample, is_proof: bool) {
        if self.bar.is_hidden() {
            return;
        }
        let (taken, left) =
            (done - self.resumed, self.bar.length().unwrap_or(0).saturating_sub(done));
        let lead = match taken {
            _ if is_proof => "proving the result of ".into(),
            0 => String::new(),
            _ => format!(
                "about {} left  ",
                HumanDuration(self.bar.elapsed().mul_f64(left as f64 / taken as f64))
            ),
        };
        self.bar.set_position(done);
        self.bar.set_message(format!(
            "{lead}{} on {}",
            next.algorithm,
            next.input.replace(char::is_control, " ")
        ));
    }

    fn books(&self) -> MutexGuard<'_, Books> {
        self.books.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Each worker has a pool of one thread, so that no sample waits for another's parallel work. A size
/// is finished before the next begins, so what is skipped does not depend on timing.
fn for_each_input(
    group: &Group,
    threads: usize,
    take: impl Fn(&Input) -> Result<()> + Sync,
) -> Result<()> {
    let failed = |error| StudyError::Invalid(format!("cannot start a thread: {error}"));
    let pool = |_| rayon::ThreadPoolBuilder::new().num_threads(1).build().map_err(failed);
    let pools: Vec<_> = (0..threads).map(pool).collect::<Result<_>>()?;
    for size in group.inputs.chunk_by(|a, b| a.n == b.n) {
        let waiting = Mutex::new(size.iter());
        let work = || std::iter::from_fn(|| waiting.lock().ok()?.next()).try_for_each(&take);
        std::thread::scope(|scope| {
            let workers: Vec<_> =
                pools.iter().map(|pool| scope.spawn(|| pool.install(work))).collect();
            workers
                .into_iter()
                .try_for_each(|worker| worker.join().expect("a measurement catches panics"))
        })?;
    }
    Ok(())
}

fn job(group: &Group, input: &Input, variant: &Variant, repeat: u32) -> Job {
    let (input, variant) = (input.clone(), variant.clone());
    Job {
        group: group.name.clone(),
        input,
        variant,
        repeat,
        timed: group.timed,
        limits: group.limits,
        is_proof: false,
    }
}
