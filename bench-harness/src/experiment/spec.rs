//! Reading a spec into the grid that it stands for. Every mistake is found here, before anything runs.

use std::collections::HashSet;
use std::fmt::Display;
use std::fs;
use std::path::{Path, PathBuf};
use std::time::Duration;

use automata_core::{Limits, units};
use serde::Deserialize;
use toml::Spanned;
use xxhash_rust::xxh3::Xxh3;

use super::error::{Result, StudyError, at};
use super::grid::inputs;
use super::input::{Input, Source};
use super::measure::{Variant, seconds};
use super::program::{Declaration, Declared, Keepers, Program, Trial};
use super::record::{Axis, Manifest, Start, VERSION};
use super::roster::Roster;
use super::values::{Names, Values};

/// The most samples of one study.
pub(super) const MOST_SAMPLES: usize = 5_000_000;

pub(super) type Key<T> = Option<Spanned<T>>;

/// A cause, and the byte of the spec that it concerns.
pub(super) type Mistake = (usize, String);

pub(super) fn mistake<T, U>(key: &Spanned<T>, cause: impl Display) -> Checked<U> {
    Err((key.span().start, cause.to_string()))
}

pub(super) type Checked<T> = std::result::Result<T, Mistake>;

/// The top of the file and each `[[input]]` have the same settings, and one type serves for both.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
pub(super) struct Section {
    version: Key<u32>,
    title: Key<String>,
    about: Key<String>,
    input: Key<Vec<Spanned<Section>>>,
    program: Key<Vec<Declaration>>,

    algorithms: Key<Vec<String>>,
    threads: Key<Values>,
    start: Key<Vec<Start>>,
    timed: Option<bool>,
    shuffle: Option<bool>,
    verify: Option<bool>,
    axis: Option<Axis>,
    repeats: Key<u32>,
    timeout: Key<f64>,
    max_memory: Key<String>,

    name: Key<String>,
    pub(super) family: Key<String>,
    pub(super) regex: Key<String>,
    pub(super) search: Key<bool>,
    pub(super) syntax: Key<String>,
    pub(super) construction: Key<Names>,
    pub(super) files: Key<String>,
    pub(super) checks: Key<String>,
    pub(super) extensions: Key<Vec<String>>,
    pub(super) n: Key<Values>,
    pub(super) k: Key<Values>,
    pub(super) density: Key<Values>,
    pub(super) accepting: Key<Values>,
    pub(super) tolerance: Key<f64>,
    pub(super) seeds: Key<Values>,
}

pub(super) struct Spec {
    pub(super) title: String,
    pub(super) about: String,
    pub(super) text: String,
    /// Where its relative paths start.
    pub(super) folder: PathBuf,
    pub(super) groups: Vec<Group>,
}

pub(super) struct Group {
    pub(super) name: String,
    /// In rising order of `n`.
    pub(super) inputs: Vec<Input>,
    pub(super) variants: Vec<Variant>,
    /// The commands of the variants that are processes.
    programs: Vec<Program>,
    pub(super) repeats: u32,
    pub(super) timed: bool,
    /// Whether lone results are proved. It has no bearing on the samples.
    pub(super) verify: bool,
    pub(super) limits: Limits,
    pub(super) axis: Option<Axis>,
}

impl Spec {
    /// `folder` is where the spec's relative paths start.
    pub(super) fn parse(text: &str, name: &Path, folder: &Path, roster: &Roster) -> Result<Self> {
        let text = text.strip_prefix('\u{FEFF}').unwrap_or(text);
        Self::resolve(text, name, folder, roster).map_err(|(offset, cause)| {
            let line = 1 + text.bytes().take(offset).filter(|&byte| byte == b'\n').count();
            StudyError::Invalid(format!("{}:{line}: {cause}", name.display()))
        })
    }

    pub(super) fn read(path: &Path, roster: &Roster) -> Result<Self> {
        let bytes = fs::read(path).map_err(at(path))?;
        let text = automata_formats::decode(&bytes, &path.display().to_string())
            .map_err(|error| StudyError::Invalid(error.to_string()))?;
        Self::parse(&text, path, path.parent().unwrap_or(path), roster)
    }

    fn resolve(text: &str, name: &Path, folder: &Path, roster: &Roster) -> Checked<Self> {
        let located = |error: toml::de::Error| {
            (error.span().map_or(0, |span| span.start), error.message().to_owned())
        };
        // A later version may have other keys, so its number is looked at first.
        #[derive(Deserialize)]
        struct Versioned {
            version: Key<u32>,
        }
        if let Some(version) = toml::from_str::<Versioned>(text).map_err(located)?.version
            && *version.get_ref() != VERSION
        {
            return mistake(
                &version,
                format!("this release reads specs of version {VERSION} only"),
            );
        }
        let top: Section = toml::from_str(text).map_err(located)?;
        let stray = [&top.name, &top.family, &top.regex, &top.files, &top.checks].map(start);
        let parameters = [&top.n, &top.k, &top.density, &top.accepting, &top.seeds].map(start);
        let others =
            [start(&top.extensions), start(&top.tolerance), start(&top.search), start(&top.syntax)];
        let stray = stray.into_iter().chain(parameters).chain(others);
        if let Some(offset) = stray.flatten().chain(start(&top.construction)).min() {
            return Err((offset, "this key belongs under an [[input]]".into()));
        }

        let stem = name.file_stem().unwrap_or_default().to_string_lossy();
        let mut spec = Self {
            title: value(&top.title).map_or(stem.into(), Clone::clone),
            about: value(&top.about).cloned().unwrap_or_default(),
            text: text.into(),
            folder: folder.into(),
            groups: Vec::new(),
        };
        let declarations = value(&top.program).map_or(&[][..], Vec::as_slice);
        let declared = Declared::new(declarations, folder, roster)?;
        for section in value(&top.input).into_iter().flatten() {
            let group = group(section, &top, folder, roster, &declared)?;
            if spec.groups.iter().any(|other| other.name == group.name) {
                return mistake(section, format!("`{}` names two inputs; set `name`", group.name));
            }
            spec.groups.push(group);
            if spec.groups.iter().map(Group::samples).fold(0, usize::saturating_add) > MOST_SAMPLES
            {
                return mistake(section, format!("the grid has over {MOST_SAMPLES} samples"));
            }
        }
        if spec.groups.is_empty() { Err((0, "the spec has no [[input]]".into())) } else { Ok(spec) }
    }

    /// Of all that bears on the samples: comments, layout and titles do not.
    pub(super) fn digest(&self) -> String {
        let mut digest = Xxh3::new();
        let mut add = |text: String| digest.update(format!("{}:{text}", text.len()).as_bytes());
        for Group { name, inputs, variants, programs, repeats, timed, limits, .. } in &self.groups {
            add(format!("{name} {repeats} {timed} {} {}", seconds(*limits), limits.bytes()));
            for Variant { start, algorithm, threads, .. } in variants {
                add(format!("{} {algorithm} {threads}", *start == Start::Dfa));
            }
            programs.iter().for_each(|program| add(program.meaning()));
            for input in inputs {
                add(input.label());
                if let Source::File { digest, .. } | Source::Checks { digest, .. } = input.source {
                    add(digest.to_string());
                }
            }
        }
        format!("{:032x}", digest.digest128())
    }

    /// Keeps the inputs of part `shard` of `shards`. The NFAs of one regex go together, as they are compared.
    pub(super) fn deal(&mut self, shard: u32, shards: u32) {
        let mut dealt = (1..=shards).cycle();
        for Group { inputs, .. } in &mut self.groups {
            let first = inputs.iter().find_map(|input| input.construction.clone());
            let mut is_kept = false;
            inputs.retain(|input| {
                if input.construction.is_none() || input.construction == first {
                    is_kept = dealt.next() == Some(shard);
                }
                is_kept
            });
        }
    }

    /// Whether it asks for every sample that the spec of `old` did, on the same files and programs.
    pub(super) fn has_grown_from(&self, old: &Manifest, roster: &Roster) -> bool {
        let spec = Self::resolve(&old.spec, Path::new(""), &self.folder, roster);
        let Some(mut spec) = spec.ok().filter(|spec| spec.digest() == old.digest) else {
            return false;
        };
        spec.deal(old.shard, old.shards);
        spec.groups.iter().all(|old| self.groups.iter().any(|group| group.includes(old)))
    }
}

impl Group {
    pub(super) fn samples(&self) -> usize {
        (self.inputs.len() * self.variants.len()).saturating_mul(self.repeats as usize)
    }

    fn includes(&self, old: &Self) -> bool {
        let inputs = |group: &Self| -> HashSet<_> {
            group.inputs.iter().map(|input| format!("{input:?}")).collect()
        };
        let programs =
            |group: &Self| -> HashSet<_> { group.programs.iter().map(Program::meaning).collect() };
        (&self.name, self.timed, self.limits) == (&old.name, old.timed, old.limits)
            && self.repeats >= old.repeats
            && old.variants.iter().all(|variant| self.variants.contains(variant))
            && programs(self).is_superset(&programs(old))
            && inputs(self).is_superset(&inputs(old))
    }

    /// How to run `variant`, if it is a process.
    pub(super) fn trial<'a>(
        &'a self,
        variant: &Variant,
        keepers: &'a Keepers,
    ) -> Option<Trial<'a>> {
        let is_meant = |program: &&Program| variant.process && program.name == variant.algorithm;
        let program = self.programs.iter().find(is_meant)?;
        Some(Trial { program, threads: variant.threads, limits: self.limits, keepers })
    }
}

pub(super) fn value<T>(key: &Key<T>) -> Option<&T> {
    key.as_ref().map(Spanned::get_ref)
}

pub(super) fn start<T>(key: &Key<T>) -> Option<usize> {
    key.as_ref().map(|key| key.span().start)
}

fn group(
    section: &Spanned<Section>,
    top: &Section,
    folder: &Path,
    roster: &Roster,
    declared: &Declared,
) -> Checked<Group> {
    let own = section.get_ref();
    let stray = [start(&own.version), start(&own.title), start(&own.about), start(&own.input)];
    if let Some(offset) = stray.into_iter().flatten().min().or(start(&own.program)) {
        return Err((offset, "this key belongs before the first [[input]]".into()));
    }
    let timed = own.timed.or(top.timed).unwrap_or(true);
    if let Some(offset) = start(&own.repeats).or(start(&own.threads)).filter(|_| !timed) {
        return Err((offset, "an input that is not timed runs once, on one thread".into()));
    }
    let repeats = match own.repeats.as_ref().or(top.repeats.as_ref()) {
        Some(key) if *key.get_ref() == 0 => return mistake(key, "`repeats` must be at least 1"),
        key if timed => key.map_or(5, |key| *key.get_ref()),
        _ => 1,
    };
    let limits = limits(own, top)?;
    let name = [&own.name, &own.family, &own.files, &own.regex, &own.checks];
    let name = name.into_iter().find_map(value);
    let mut inputs = inputs(own, section.span().start, folder, limits)?;
    let shuffle = own.shuffle.or(top.shuffle).unwrap_or(false);
    inputs.iter_mut().for_each(|input| input.shuffle = shuffle);
    let (names, programs) = entrants(own, top, timed, roster, declared)?;
    Ok(Group {
        inputs,
        name: name.cloned().unwrap_or_default(),
        variants: variants(own, top, timed, &names, &programs)?,
        programs,
        repeats,
        timed,
        verify: own.verify.or(top.verify).unwrap_or(true),
        limits,
        axis: own.axis.or(top.axis),
    })
}

fn limits(own: &Section, top: &Section) -> Checked<Limits> {
    let seconds = match own.timeout.as_ref().or(top.timeout.as_ref()) {
        Some(key) if (1e-9..1e9).contains(key.get_ref()) => *key.get_ref(),
        Some(key) => return mistake(key, "`timeout` must be seconds above 0"),
        None => 10.0,
    };
    let bytes = match own.max_memory.as_ref().or(top.max_memory.as_ref()) {
        Some(key) => units::parse_bytes(key.get_ref()).or_else(|cause| mistake(key, cause))?,
        None => 2 << 30,
    };
    let timeout = Some(Duration::from_secs_f64(seconds));
    Ok(Limits { timeout, max_memory: Some(bytes), ..Limits::default() })
}

/// The library's minimizers that a group names, and its programs. Where programs are timed, those
/// include the minimizers again, so that like can be compared with like.
fn entrants(
    own: &Section,
    top: &Section,
    timed: bool,
    roster: &Roster,
    declared: &Declared,
) -> Checked<(Vec<String>, Vec<Program>)> {
    let key = own.algorithms.as_ref().or(top.algorithms.as_ref());
    let (mut names, mut programs) = (Vec::new(), Vec::new());
    for name in distinct(key, roster.defaults().into_iter().chain(declared.names()).collect())? {
        match (declared.get(&name)?, key) {
            (Some(program), _) => programs.push(program),
            (None, Some(key)) if roster.get(&name).is_none() => {
                let known: String = declared.names().map(|name| name + ", ").collect();
                let known = known + &roster.names();
                return mistake(key, format!("no algorithm `{name}`; there are {known}"));
            }
            (None, _) => names.push(name),
        }
    }
    if let Some(first) = programs.first().cloned().filter(|_| timed && roster.is_dfamin) {
        programs.extend(names.iter().map(|name| first.counterpart(name)));
    }
    Ok((names, programs))
}

fn variants(
    own: &Section,
    top: &Section,
    timed: bool,
    names: &[String],
    programs: &[Program],
) -> Checked<Vec<Variant>> {
    let threads = match own.threads.as_ref().or(top.threads.as_ref()).filter(|_| timed) {
        None => vec![1],
        Some(key) => match key.get_ref().integers() {
            Ok(counts) if counts.iter().all(|count| (1..=1024).contains(count)) => counts,
            _ => return mistake(key, "`threads` must be different whole numbers from 1 to 1024"),
        },
    };
    let mut variants = Vec::new();
    for start in distinct(own.start.as_ref().or(top.start.as_ref()), vec![Start::Input])? {
        let calls = names.iter().map(|name| (name, false, &threads[..]));
        let processes = programs.iter().map(|program| {
            (&program.name, true, if program.takes_threads() { &threads[..] } else { &[1] })
        });
        for (name, process, threads) in calls.chain(processes) {
            let variant = |&threads| Variant {
                start,
                algorithm: name.clone(),
                threads: threads as u32,
                process,
            };
            variants.extend(threads.iter().map(variant));
        }
    }
    Ok(variants)
}

pub(super) fn distinct<T: Clone + PartialEq>(
    key: Option<&Spanned<Vec<T>>>,
    default: Vec<T>,
) -> Checked<Vec<T>> {
    let Some(key) = key else { return Ok(default) };
    match &key.get_ref()[..] {
        [] => mistake(key, "the list is empty"),
        list if (0..list.len()).any(|i| list[..i].contains(&list[i])) => {
            mistake(key, "the list has an entry twice")
        }
        list => Ok(list.to_vec()),
    }
}
