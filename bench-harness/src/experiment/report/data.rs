//! Folders merged into studies, with the repeats of each run gathered.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};
use std::path::{Path, PathBuf};

use super::statistics::median;
use crate::experiment::error::{Result, at};
use crate::experiment::ledger::{Agreement, Builds, Conflict, series, variant};
use crate::experiment::measure::Variant;
use crate::experiment::record::{Axis, Manifest, Sample, Status, WORK};
use crate::experiment::store::{read_manifest, read_proofs, read_samples, shared_samples};

#[derive(Default)]
pub(super) struct Study {
    pub(super) manifest: Manifest,
    pub(super) sets: Vec<Set>,
    /// Shards that are unfinished, and that are missing, in words.
    pub(super) unfinished: Vec<String>,
    pub(super) missing: Vec<String>,
    pub(super) conflicts: Vec<String>,
    pub(super) builds: Builds,
    /// The folders of each shard, by the number of shards and its own.
    shards: BTreeMap<(u32, u32), Vec<PathBuf>>,
    pub(super) agreement: Agreement,
}

/// The samples of one group on one kind of processor. Counts are the same on all, so theirs is empty.
pub(super) struct Set {
    pub(super) group: String,
    pub(super) cpu: String,
    /// The horizontal axis, if the spec sets it.
    pub(super) axis: Option<Axis>,
    pub(super) cells: Vec<Cell>,
    places: HashMap<(String, Variant), usize>,
}

/// The repeats of one algorithm on one input.
pub(super) struct Cell {
    /// One of them, which has a result if any has, and of those the most work.
    pub(super) sample: Sample,
    /// Of each; infinite if it gave no result or was skipped.
    pub(super) seconds: Vec<f64>,
    pub(super) statuses: Vec<Status>,
    /// Of each that has a processor time.
    pub(super) cpu_seconds: Vec<f64>,
}

/// The cells of one algorithm, one construction or one setting, with its name.
pub(super) type Rival<'a> = (String, Vec<&'a Cell>);

/// A way to tell the lines of a figure, or the columns of a table, apart.
pub(super) type Division = for<'a> fn(&[&'a Cell]) -> Vec<Rival<'a>>;

pub(super) fn merge(folders: &[&Path]) -> Result<Vec<Study>> {
    let (mut studies, mut seen) = (Vec::<Study>::new(), BTreeSet::new());
    for folder in folders {
        if !seen.insert(folder.canonicalize().map_err(at(folder))?) {
            continue;
        }
        let manifest = read_manifest(folder)?;
        let Manifest { shard, shards, planned, .. } = manifest;
        let place = studies.iter().position(|study| study.manifest.digest == manifest.digest);
        let place = place.unwrap_or_else(|| {
            studies.push(Study { manifest, ..Study::default() });
            studies.len() - 1
        });
        let (study, mut count) = (&mut studies[place], 0);
        let twins = study.shards.entry((shards, shard)).or_default();
        let copied = twins.iter().map(|twin| shared_samples(twin, folder)).max().unwrap_or(0);
        twins.push(folder.into());
        read_samples(folder, |sample| {
            count += 1;
            if count > copied {
                study.add(sample);
            }
        })?;
        read_proofs(folder, |proof| {
            let conflict = study.agreement.check_proof(&proof);
            study.note(conflict);
        })?;
        if count < planned {
            let name = folder.display();
            study.unfinished.push(format!(
                "shard {shard}/{shards} in {name} is unfinished: {count} of {planned} samples"
            ));
        }
    }
    let has_others = studies.len() > 1;
    studies.iter_mut().for_each(|study| study.name_missing_shards(has_others));
    Ok(studies)
}

impl Study {
    pub(super) fn warnings(&self) -> impl Iterator<Item = String> {
        let gaps = self.unfinished.iter().chain(&self.missing).cloned();
        gaps.chain(self.builds.warning()).chain(self.sets.iter().filter_map(Set::uneven_skips))
    }

    fn note(&mut self, conflict: Option<Conflict>) {
        let conflict = conflict.map(|conflict| conflict.to_string());
        self.conflicts.extend(conflict.filter(|conflict| !self.conflicts.contains(conflict)));
    }

    fn add(&mut self, sample: Sample) {
        let conflict = self.agreement.check(&sample);
        self.note(conflict);
        self.builds.add(&sample);
        let cpu = if sample.timed { &*sample.cpu } else { "" };
        let place = self.sets.iter().position(|set| set.group == sample.group && set.cpu == cpu);
        let place = place.unwrap_or_else(|| {
            let (group, cpu) = (sample.group.clone(), cpu.to_owned());
            let axis = self.manifest.axes.get(&group).copied();
            self.sets.push(Set { group, cpu, axis, cells: Vec::new(), places: HashMap::new() });
            self.sets.len() - 1
        });
        self.sets[place].add(sample);
    }

    fn name_missing_shards(&mut self, has_others: bool) {
        for (count, folders) in
            BTreeMap::from_iter(self.shards.iter().map(|(key, all)| (key.0, all)))
        {
            let missing = (1..=count).filter(|&shard| !self.shards.contains_key(&(count, shard)));
            let missing: Vec<_> = missing.map(|shard| format!("{shard}/{count}")).collect();
            if !missing.is_empty() {
                let mut warning = format!("missing shards: {}", missing.join(", "));
                if has_others {
                    let name = folders[0].display();
                    warning +=
                        &format!("; the spec or files of {name} differ from another folder's");
                }
                self.missing.push(warning);
            }
        }
    }
}

impl Set {
    fn add(&mut self, sample: Sample) {
        let place = *self.places.entry(key(&sample)).or_insert(self.cells.len());
        if place == self.cells.len() {
            let (seconds, statuses, cpu_seconds) = Default::default();
            self.cells.push(Cell { sample: sample.clone(), seconds, statuses, cpu_seconds });
        }
        let cell = &mut self.cells[place];
        cell.seconds.push(sample.seconds.unwrap_or(f64::INFINITY));
        cell.statuses.push(sample.status);
        cell.cpu_seconds.extend(sample.seconds.and(sample.cpu_seconds));
        let [new, old] =
            [&sample, &cell.sample].map(|it| (Reverse(it.status), &it.work, it.peak_bytes));
        if new > old {
            cell.sample = sample;
        }
    }

    /// A warning if one shard skipped a size that another ran.
    fn uneven_skips(&self) -> Option<String> {
        let samples = self.cells.iter().map(|cell| &cell.sample);
        let (skipped, run): (Vec<_>, Vec<_>) = samples.partition(|s| s.status == Status::Skipped);
        let skipped: HashSet<_> = skipped.iter().map(|s| (series(s), s.n)).collect();
        let uneven = run.iter().filter(|s| skipped.contains(&(series(s), s.n)));
        let n = uneven.filter_map(|s| s.n).min()?;
        Some(format!(
            "{}: from n={n} on, some shards skipped seeds; those count as infinite, so medians may be too high",
            self.group
        ))
    }

    /// The cell of the same input and algorithm as `sample`.
    pub(super) fn cell(&self, sample: &Sample) -> Option<&Cell> {
        self.places.get(&key(sample)).map(|&place| &self.cells[place])
    }

    pub(super) fn first(&self) -> &Sample {
        &self.cells[0].sample
    }
}

fn key(sample: &Sample) -> (String, Variant) {
    (sample.input.clone(), variant(sample))
}

impl Cell {
    /// The median, which is infinite if half the repeats gave no result.
    pub(super) fn time(&self) -> f64 {
        median(self.seconds.iter().copied()).value
    }

    /// Why half the repeats or more gave no result, if they did not.
    pub(super) fn failure(&self) -> Option<Status> {
        let failures = self.statuses.iter().copied().filter(|&status| status != Status::Ok);
        failures.clone().min().filter(|_| 2 * failures.count() >= self.statuses.len())
    }

    pub(super) fn count(&self, counter: &str) -> Option<u64> {
        self.sample.work.get(&format!("{WORK}{counter}")).copied()
    }

    /// The algorithm, its threads if those are not 1, and a mark if it ran as a whole process.
    pub(super) fn line(&self) -> String {
        let Sample { algorithm, threads, process, .. } = &self.sample;
        let mark = if *process { " (process)" } else { "" };
        match threads {
            1 => format!("{algorithm}{mark}"),
            _ => format!("{algorithm}, {threads} threads{mark}"),
        }
    }

    /// The input in words, less its construction: the same for all NFAs of one regex.
    pub(super) fn subject(&self) -> String {
        let Sample { input, construction, .. } = &self.sample;
        let words = construction.as_ref().map(|name| format!(" construction={name}"));
        let parts = words.and_then(|words| input.rsplit_once(&words));
        parts.map_or(input.clone(), |(before, after)| format!("{before}{after}"))
    }
}

pub(super) fn failures(cells: &[&Cell]) -> usize {
    cells.iter().filter(|cell| cell.sample.status != Status::Ok).count()
}

/// Why some of `cells` have no result, if any has none.
pub(super) fn failure_in_words(cells: &[&Cell]) -> &'static str {
    cells.iter().filter_map(|cell| cell.failure()).min().map_or("", Status::in_words)
}

/// The cells of the one algorithm and start that finished most often. All have the same inputs and
/// give the same DFAs, so those are read from it.
pub(super) fn most_finished<'a>(cells: &[&'a Cell]) -> Vec<&'a Cell> {
    let all = split(cells, |cell| cell.sample.start).into_iter().flat_map(|part| lines(&part.1));
    all.map(|line| line.1).min_by_key(|cells| failures(cells)).unwrap_or_default()
}

/// The cells by their `key`, in rising order of that.
pub(super) fn split<'a, K: PartialOrd>(
    cells: &[&'a Cell],
    key: impl Fn(&Cell) -> K,
) -> Vec<(K, Vec<&'a Cell>)> {
    let mut keyed: Vec<_> = cells.iter().map(|&cell| (key(cell), cell)).collect();
    keyed.sort_by(|a, b| a.0.partial_cmp(&b.0).expect("JSON has no NaN"));
    let mut parts: Vec<(K, Vec<_>)> = Vec::new();
    for (key, cell) in keyed {
        match parts.last_mut() {
            Some(last) if last.0 == key => last.1.push(cell),
            _ => parts.push((key, vec![cell])),
        }
    }
    parts
}

/// The cells by algorithm and threads, with ours first and in their usual order, and whole processes last.
pub(super) fn lines<'a>(cells: &[&'a Cell]) -> Vec<Rival<'a>> {
    const ORDER: [&str; 11] = [
        "table",
        "moore",
        "hopcroft",
        "hopcroft-queue",
        "hopcroft-stack",
        "brzozowski",
        "antichain",
        "valmari",
        "incremental",
        "split-reversal",
        "auto",
    ];
    let parts = split(cells, |Cell { sample, .. }| {
        (sample.process, rank(&ORDER, &sample.algorithm), sample.threads)
    });
    parts.into_iter().map(|(_, cells)| (cells[0].line(), cells)).collect()
}

/// The cells by construction, from the largest NFA to the smallest. Those without one have no name.
pub(super) fn by_construction<'a>(cells: &[&'a Cell]) -> Vec<Rival<'a>> {
    let parts = split(cells, |cell| {
        let name = cell.sample.construction.as_deref().unwrap_or_default();
        rank(&["thompson", "glushkov", "antimirov"], name)
    });
    parts.into_iter().map(|((_, name), cells)| (name, cells)).collect()
}

/// Sorts names in that `order`, and any others after them.
fn rank(order: &[&str], name: &str) -> (usize, String) {
    (order.iter().position(|&known| known == name).unwrap_or(order.len()), name.into())
}
