//! What the samples so far say: what is done, what is not worth running, and whether results agree.

use std::collections::{BTreeMap, BTreeSet, HashMap, HashSet};

use automata_formats::printable;

use super::measure::Variant;
use super::record::{Sample, Status};

/// A group and one of its inputs.
type Place = (String, String);

/// All of a sample's settings but its size, seed and repeat.
pub(super) type Series = (String, [Option<u64>; 3], Option<String>, Variant);

/// The first result for each input, which all others must equal.
#[derive(Default)]
pub(super) struct Agreement(HashMap<Place, First>);

struct First {
    answer: Answer,
    /// Who gave it; a library call, if one of that algorithm has.
    variant: Variant,
    /// Whether another algorithm gave it too.
    is_seconded: bool,
    is_proved: bool,
}

impl First {
    /// The output of a process has been checked already.
    fn is_lone(&self) -> bool {
        !self.is_seconded && !self.variant.process
    }
}

type Answer = (Option<String>, Option<u64>, Option<u64>);

pub(super) struct Conflict {
    pub(super) group: String,
    pub(super) input: String,
    pub(super) dispute: Dispute,
}

pub(super) enum Dispute {
    Between([Variant; 2]),
    /// A program or a lone algorithm, and what is wrong with its answer.
    Wrong(Variant, String),
}

impl Agreement {
    pub(super) fn check(&mut self, sample: &Sample) -> Option<Conflict> {
        let dispute = match sample.status {
            Status::Ok => {
                let answer = (sample.fingerprint.clone(), sample.states, sample.transitions);
                let first = self.0.entry(place(sample)).or_insert_with(|| First {
                    answer: answer.clone(),
                    variant: variant(sample),
                    is_seconded: false,
                    is_proved: false,
                });
                first.is_seconded |= first.variant.algorithm != sample.algorithm;
                if first.answer == answer {
                    if first.variant.process && !first.is_seconded {
                        first.variant = variant(sample);
                    }
                    return None;
                }
                Dispute::Between([first.variant.clone(), variant(sample)])
            }
            Status::Wrong => {
                Dispute::Wrong(variant(sample), sample.message.clone().unwrap_or_default())
            }
            _ => return None,
        };
        Some(Conflict { group: sample.group.clone(), input: sample.input.clone(), dispute })
    }

    /// A proof counts only if it is of the result that the samples have.
    pub(super) fn check_proof(&mut self, proof: &Sample) -> Option<Conflict> {
        let conflict = self.check(proof);
        if let Some(first) = self.0.get_mut(&place(proof)) {
            first.is_proved |= proof.status == Status::Ok && conflict.is_none();
        }
        conflict
    }

    /// Who gave the result for an input, if it is lone.
    pub(super) fn lone_variant(&self, place: &Place) -> Option<Variant> {
        self.0.get(place).filter(|first| first.is_lone()).map(|first| first.variant.clone())
    }

    pub(super) fn lone(&self) -> Lone {
        let mut lone = Lone::default();
        for first in self.0.values().filter(|first| first.is_lone()) {
            *(if first.is_proved { &mut lone.verified } else { &mut lone.unchecked }) += 1;
        }
        lone
    }
}

/// How many inputs have a lone result that a proof has verified, and how many have one without.
#[derive(Clone, Copy, Default)]
pub(super) struct Lone {
    pub(super) verified: u64,
    pub(super) unchecked: u64,
}

impl Lone {
    /// Nothing, if no result is lone.
    pub(super) fn in_words(self) -> Option<String> {
        let Self { verified, unchecked } = self;
        (verified + unchecked > 0).then(|| {
            format!(
                "Results that only one algorithm gave: {verified} verified by a proof, {unchecked} unchecked."
            )
        })
    }
}

impl std::fmt::Display for Conflict {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let input = &self.input;
        match &self.dispute {
            Dispute::Between([a, b]) => {
                write!(f, "{} and {} gave different DFAs for {input}", a.algorithm, b.algorithm)
            }
            Dispute::Wrong(variant, fault) => {
                write!(f, "{} is wrong on {input}: {fault}", variant.algorithm)
            }
        }
    }
}

/// The versions of dfamin and of the compiler that took the samples.
#[derive(Default)]
pub(super) struct Builds(BTreeSet<String>);

impl Builds {
    pub(super) fn add(&mut self, sample: &Sample) {
        self.0.insert(format!("dfamin {}, {}", sample.dfamin, sample.compiler));
    }

    pub(super) fn list(&self) -> String {
        Vec::from_iter(self.0.iter().cloned()).join("; ")
    }

    pub(super) fn warning(&self) -> Option<String> {
        (self.0.len() > 1)
            .then(|| format!("samples of different builds are pooled: {}", self.list()))
    }
}

/// Which jobs are done, and which are not worth running.
#[derive(Default)]
pub(super) struct Progress {
    done: HashSet<(Place, Variant, u32)>,
    failed: HashSet<(Place, Variant)>,
    /// For each size of a series, how many of its inputs were tried and how many passed a limit.
    sizes: HashMap<Series, BTreeMap<u64, (u32, u32)>>,
}

#[derive(Default)]
pub(super) struct Ledger {
    pub(super) samples: Progress,
    pub(super) proofs: Progress,
    pub(super) agreement: Agreement,
    pub(super) builds: Builds,
    pub(super) conflict: Option<Conflict>,
    pub(super) statuses: BTreeMap<Status, u64>,
    /// The first crash of each program, in words.
    pub(super) crashes: BTreeMap<String, String>,
}

impl Ledger {
    pub(super) fn add(&mut self, sample: &Sample) {
        self.samples.add(sample);
        *self.statuses.entry(sample.status).or_default() += 1;
        self.builds.add(sample);
        if sample.process && sample.status == Status::Crash {
            let Sample { algorithm, input, message, .. } = sample;
            let cause = message.as_deref().unwrap_or_default().replace('\n', " ");
            let words = || printable(format!("{algorithm} crashed on {input}: {cause}").chars());
            self.crashes.entry(algorithm.clone()).or_insert_with(words);
        }
        let conflict = self.agreement.check(sample);
        self.conflict = self.conflict.take().or(conflict);
    }

    pub(super) fn add_proof(&mut self, proof: &Sample) {
        self.proofs.add(proof);
        let conflict = self.agreement.check_proof(proof);
        self.conflict = self.conflict.take().or(conflict);
    }
}

impl Progress {
    fn add(&mut self, sample: &Sample) {
        self.done.insert((place(sample), variant(sample), sample.repeat));
        let is_over = matches!(sample.status, Status::Timeout | Status::Memory | Status::NoInput);
        if is_over && sample.repeat == 0 {
            self.failed.insert((place(sample), variant(sample)));
        }
        if let Some(n) = sample.n.filter(|_| sample.repeat == 0) {
            let size = self.sizes.entry(series(sample)).or_default().entry(n).or_default();
            *size = (size.0 + 1, size.1 + u32::from(is_over));
        }
    }

    pub(super) fn len(&self) -> u64 {
        self.done.len() as u64
    }

    pub(super) fn has(&self, sample: &Sample) -> bool {
        self.done.contains(&(place(sample), variant(sample), sample.repeat))
    }

    /// Why the run that `sample` describes is not worth making.
    pub(super) fn reason_to_skip(&self, sample: &Sample) -> Option<String> {
        if self.failed.contains(&(place(sample), variant(sample))) {
            return Some("its first repeat passed a limit".into());
        }
        let mut smaller = self.sizes.get(&series(sample))?.range(..sample.n?);
        let (n, _) = smaller.find(|(_, (tried, over))| 2 * over >= *tried)?;
        Some(format!("the series passed a limit at n={n}"))
    }
}

fn place(sample: &Sample) -> Place {
    (sample.group.clone(), sample.input.clone())
}

pub(super) fn variant(sample: &Sample) -> Variant {
    let Sample { start, threads, process, .. } = *sample;
    Variant { start, algorithm: sample.algorithm.clone(), threads, process }
}

pub(super) fn series(sample: &Sample) -> Series {
    let parameters =
        [sample.k, sample.density.map(f64::to_bits), sample.accepting.map(f64::to_bits)];
    (sample.group.clone(), parameters, sample.construction.clone(), variant(sample))
}
