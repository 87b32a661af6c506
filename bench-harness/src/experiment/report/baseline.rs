//! What has changed for the worse since an earlier run.
//!
//! Results, counters and bytes are the same in every run, so they are judged as they are. Times are
//! not. A busy machine makes a process wait, so processor time is judged, and it only ever adds, so
//! the best repeat is.

use std::collections::{BTreeMap, HashMap};

use super::data::{Cell, Set, Study, lines};
use super::layout::starts;
use super::statistics::mean;
use crate::experiment::record::{Sample, Status};

/// The factor by which a counter or the memory may grow, so that a small trade-off passes.
const MORE_COST: f64 = 1.2;

/// Beyond that, what a counter, an algorithm's arrays and a whole process may grow by. A tiny input
/// can double its costs for no real reason.
const SPARE_COUNT: u64 = 16;
const SPARE_BYTES: u64 = 4 << 10;
const SPARE_RESIDENT: u64 = 8 << 20;

/// The factors that noise does not reach: on all inputs of a group together, and on one.
const SLOWER_ON_ALL: f64 = 1.5;
const SLOWER_ON_ONE: f64 = 2.0;

/// If every algorithm is slower, up to this factor is put down to the machine.
const MOST_DRIFT: f64 = 1.3;

/// The fewest samples by which a time is judged.
const LEAST_SAMPLES: usize = 3;

#[derive(Default)]
pub(super) struct Changes {
    pub(super) worse: Vec<String>,
    pub(super) fingerprints: Vec<String>,
    pub(super) caveats: Vec<String>,
    /// How many inputs have a result in both.
    pub(super) compared: usize,
}

/// The runs of one algorithm in one group, each with the same run in the baseline.
struct Line<'a> {
    name: String,
    pairs: Vec<[&'a Cell; 2]>,
}

pub(super) fn compare(new: &[Study], old: &[Study]) -> Changes {
    let mut changes = Changes::default();
    changes.compare_results(new, old);
    for study in new {
        // One shard may be compared with the same shard.
        let is_news = |gap: &&String| !old.iter().any(|old| old.missing.contains(gap));
        changes
            .worse
            .extend(study.unfinished.iter().chain(study.missing.iter().filter(is_news)).cloned());
    }
    changes
        .worse
        .extend(old.iter().flat_map(|old| &old.unfinished).map(|gap| format!("baseline: {gap}")));
    for set in sets(old) {
        let is_gone = |cell: &&Cell| {
            !sets(new).any(|it| it.group == set.group && it.cell(&cell.sample).is_some())
        };
        let gone = set.cells.iter().filter(is_gone).count();
        changes.caveats.extend(
            (gone > 0).then(|| format!("{}: {gone} runs of the baseline are not here", set.group)),
        );
    }
    for set in sets(new) {
        let lines = paired(set, old);
        for line in &lines {
            changes.compare_endings(line);
            changes.compare_costs(line);
        }
        if set.first().timed {
            changes.compare_times(set, &lines);
        }
    }
    changes
}

/// A run on the same processor is preferred.
fn paired<'a>(set: &'a Set, old: &'a [Study]) -> Vec<Line<'a>> {
    let pair = |cell: &'a Cell| {
        let alike = sets(old).filter(|old| old.group == set.group);
        let cells = alike.filter_map(|old| old.cell(&cell.sample));
        Some([cell, cells.max_by_key(|was| was.sample.cpu == cell.sample.cpu)?])
    };
    let mut all = Vec::new();
    for (start, cells) in starts(&Vec::from_iter(&set.cells)) {
        all.extend(lines(&cells).into_iter().map(|(line, cells)| Line {
            name: format!("{line} on {}, {start},", set.group),
            pairs: cells.into_iter().filter_map(pair).collect(),
        }));
    }
    all
}

fn sets(studies: &[Study]) -> impl Iterator<Item = &Set> {
    studies.iter().flat_map(|study| &study.sets)
}

impl Changes {
    fn compare_results(&mut self, new: &[Study], old: &[Study]) {
        fn fingerprints(studies: &[Study]) -> impl Iterator<Item = ((&str, &str), &str)> {
            let samples = sets(studies).flat_map(|set| &set.cells).map(|cell| &cell.sample);
            samples.filter_map(|s| Some(((&*s.group, &*s.input), s.fingerprint.as_deref()?)))
        }
        let before: HashMap<_, _> = fingerprints(old).collect();
        for (place, now) in fingerprints(new).collect::<BTreeMap<_, _>>() {
            let Some(&was) = before.get(&place) else { continue };
            self.compared += 1;
            if was != now {
                self.fingerprints
                    .push(format!("{}: the fingerprint was {was}, and is {now}", place.1));
            }
        }
    }

    /// Finds the runs that finished in the baseline and do not here, timed or not, on any processor.
    fn compare_endings(&mut self, Line { name, pairs }: &Line) {
        if pairs.is_empty() {
            self.caveats.push(format!("{name} has no run in the baseline to compare"));
        }
        for [cell, was] in pairs.iter().filter(|[_, was]| was.failure().is_none()) {
            let Sample { input, cpu, time_limit, .. } = &cell.sample;
            // One time-out may be noise, but one crash is not.
            let [crashes, crashed] = [cell, was].map(|it| it.statuses.contains(&Status::Crash));
            let Some(failure) = cell.failure().or((crashes && !crashed).then_some(Status::Crash))
            else {
                continue;
            };
            let was_close =
                was.sample.timed && was.time() * SLOWER_ON_ONE * MOST_DRIFT > *time_limit;
            let list = match failure {
                // The run that caused the skip is the one to name.
                Status::Skipped => continue,
                Status::Timeout if was_close || was.sample.cpu != *cpu => &mut self.caveats,
                _ => &mut self.worse,
            };
            list.push(format!("{name} does not finish {input}: {}", failure.in_words()));
        }
    }

    /// Names each cost that has grown once, with the input on which it has grown most.
    fn compare_costs(&mut self, Line { name, pairs }: &Line) {
        let mut grown = BTreeMap::<_, Vec<_>>::new();
        for [cell, was] in pairs {
            let before = costs(&was.sample);
            for (what, (now, spare)) in costs(&cell.sample) {
                let Some(&(before, _)) = before.get(what) else { continue };
                if now as f64 > MORE_COST * before as f64 + spare as f64 {
                    grown.entry(what).or_default().push((now, before, &cell.sample.input));
                }
            }
        }
        for (what, all) in grown {
            let factor = |it: &&(u64, u64, _)| it.0 / it.1.max(1);
            let (now, before, input) = all.iter().max_by_key(factor).expect("one has grown");
            self.worse.push(format!(
                "{name} has more {what} on {} of {} inputs: {now} on {input}, where it had {before}",
                all.len(),
                pairs.len()
            ));
        }
    }

    fn compare_times(&mut self, set: &Set, lines: &[Line]) {
        let is_comparable = |[cell, was]: &[&Cell; 2]| cell.sample.cpu == was.sample.cpu;
        if !lines.iter().flat_map(|line| &line.pairs).any(is_comparable) {
            let Set { group, cpu, .. } = set;
            return self.caveats.push(format!("{group}: the baseline has no times from {cpu}"));
        }
        let timings = |line: &Line<'_>, clock| {
            let pairs = line.pairs.iter().filter(|pair| is_comparable(pair));
            Vec::from_iter(pairs.filter_map(|&pair| Timing::of(pair, clock)))
        };
        let overall =
            lines.iter().filter_map(|line| Timing::overall(&timings(line, Clock::Processor)));
        let drift = overall.reduce(f64::min).unwrap_or(1.0).clamp(1.0, MOST_DRIFT);
        for line in lines {
            let (name, by_processor) = (&line.name, timings(line, Clock::Processor));
            if let Some(words) = Timing::slowdown(&by_processor, drift) {
                self.worse.push(format!("{name} {words}"));
            } else if let Some(words) = Timing::slowdown(&timings(line, Clock::Wall), drift) {
                self.caveats
                    .push(format!("{name} {words}, but only by waiting, as on a busy machine"));
            } else if !by_processor.is_empty() && Timing::overall(&by_processor).is_none() {
                self.caveats.push(format!("{name} has too few samples to judge its time"));
            }
        }
    }
}

/// The costs that every run of `sample` has, each with its allowance. A race has none such.
fn costs(sample: &Sample) -> BTreeMap<&str, (u64, u64)> {
    if sample.status != Status::Ok || sample.is_race() {
        return BTreeMap::new();
    }
    let memory = match sample.process {
        true => sample.peak_resident_bytes.map(|it| ("peak_resident_bytes", (it, SPARE_RESIDENT))),
        false => sample.peak_bytes.map(|it| ("peak_bytes", (it, SPARE_BYTES))),
    };
    sample.work.iter().map(|(name, &count)| (&**name, (count, SPARE_COUNT))).chain(memory).collect()
}

#[derive(Clone, Copy, PartialEq)]
enum Clock {
    /// Results from before it was recorded have the other in its place.
    Processor,
    Wall,
}

/// The best time on one input, over the best in the baseline.
struct Timing {
    input: String,
    factor: f64,
    /// On the side that has fewer.
    repeats: usize,
}

impl Timing {
    fn of(pair: [&Cell; 2], clock: Clock) -> Option<Self> {
        let by_processor =
            clock == Clock::Processor && pair.iter().all(|it| !it.cpu_seconds.is_empty());
        let times = pair.map(|cell| if by_processor { &cell.cpu_seconds } else { &cell.seconds });
        let [now, before] = times.map(|times| times.iter().copied().fold(f64::INFINITY, f64::min));
        let (input, repeats) = (pair[0].sample.input.clone(), times[0].len().min(times[1].len()));
        Some(Self { input, factor: now / before, repeats }).filter(|it| it.factor.is_normal())
    }

    /// The geometric mean, if there are enough samples.
    fn overall(all: &[Self]) -> Option<f64> {
        let logarithms = Vec::from_iter(all.iter().map(|it| it.factor.ln()));
        let samples: usize = all.iter().map(|it| it.repeats).sum();
        (samples >= LEAST_SAMPLES).then(|| mean(&logarithms).value.exp())
    }

    fn slowdown(all: &[Self], drift: f64) -> Option<String> {
        let overall = Self::overall(all)?;
        if all.len() >= LEAST_SAMPLES && overall >= SLOWER_ON_ALL * drift {
            return Some(format!("takes {overall:.1} times as long"));
        }
        let repeated = all.iter().filter(|it| it.repeats >= LEAST_SAMPLES);
        let Self { input, factor, .. } = repeated.max_by(|a, b| a.factor.total_cmp(&b.factor))?;
        (*factor >= SLOWER_ON_ONE * drift)
            .then(|| format!("takes {factor:.1} times as long on {input}"))
    }
}
