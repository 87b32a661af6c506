//! Automata from regexes, files and families, and marks for files.

use std::path::PathBuf;

use dfamin::formats::Side;
use dfamin::grading::{self, Mark};
use dfamin::testkit::Instance;
use dfamin::{Construction, ReadOptions, Source, Syntax};
use pyo3::prelude::*;

use crate::automaton::Automaton;
use crate::errors::{choose, value_error};
use crate::job::{Job, LONG, Limits, run};
use crate::symbols::{Spelling, alphabet};

/// What the parser of regexes may hold for each byte, as the size of its job.
const BYTES_PER_PATTERN_BYTE: usize = 32;

pub(crate) fn dialect(name: &str) -> PyResult<Syntax> {
    use Syntax::{JavaScript, Python, Rust, Textbook};
    let all = [("rust", Rust), ("python", Python), ("js", JavaScript), ("textbook", Textbook)];
    choose("syntax", name, &all)
}

#[pyfunction]
pub(crate) fn regex(pattern: String, options: Options, limits: Limits) -> PyResult<Automaton> {
    let size = pattern.len() * BYTES_PER_PATTERN_BYTE;
    load(Source::Regex(pattern), size, options, limits)
}

/// A `dfamin._input.Options`.
#[derive(FromPyObject)]
pub(crate) struct Options {
    syntax: Option<String>,
    search: bool,
    construction: Option<String>,
    alphabet: Vec<Spelling>,
    format: Option<String>,
    section: Option<usize>,
    split_labels: bool,
    string_labels: bool,
    drop_weights: bool,
    start: Option<String>,
    acceptor: bool,
    epsilon: Option<String>,
    symbols: Option<PathBuf>,
    project: Option<String>,
}

impl Options {
    fn checked(self, presumed: Syntax) -> PyResult<ReadOptions> {
        let syntax = self.syntax.as_deref().map(dialect).transpose()?;
        let sides = [("input", Side::Input), ("output", Side::Output)];
        let side = self.project.map(|name| choose("side", &name, &sides)).transpose()?;
        let format = self.format.map(|name| name.parse()).transpose().map_err(value_error)?;
        let options = ReadOptions::new()
            .with_presumed_syntax(presumed)
            .with_search(self.search)
            .with_alphabet(alphabet(&self.alphabet)?)
            .with_string_labels(self.string_labels)
            .with_drop_weights(self.drop_weights)
            .with_split_labels(self.split_labels)
            .with_acceptor(self.acceptor);
        let options = syntax.into_iter().fold(options, ReadOptions::with_syntax);
        let construction = self.construction.map(|name| name.parse()).transpose();
        let construction = construction.map_err(value_error)?;
        let options = construction.into_iter().fold(options, ReadOptions::with_construction);
        let options = format.into_iter().fold(options, ReadOptions::with_format);
        let options = self.section.into_iter().fold(options, ReadOptions::with_section);
        let options = self.start.into_iter().fold(options, ReadOptions::with_start);
        let options = self.epsilon.into_iter().fold(options, ReadOptions::with_epsilon);
        let options = self.symbols.into_iter().fold(options, ReadOptions::with_symbols);
        Ok(side.into_iter().fold(options, ReadOptions::with_projection))
    }
}

#[pyfunction]
pub(crate) fn read(path: PathBuf, options: Options, limits: Limits) -> PyResult<Automaton> {
    let file = path.metadata().ok().filter(|file| file.is_file() && options.symbols.is_none());
    let size = file.map_or(LONG, |file| file.len().try_into().unwrap_or(LONG));
    load(Source::File(path), size, options, limits)
}

#[pyfunction]
pub(crate) fn parse(text: &[u8], options: Options, limits: Limits) -> PyResult<Automaton> {
    let size = if options.symbols.is_some() { LONG } else { text.len() };
    load(Source::Content { name: "<text>".into(), bytes: text.into() }, size, options, limits)
}

fn load(source: Source, size: usize, options: Options, limits: Limits) -> PyResult<Automaton> {
    // A file means the same here as to the command, which may have written it.
    let is_file = !matches!(source, Source::Regex(_));
    let options = options.checked(if is_file { Syntax::Rust } else { Syntax::Python })?;
    run(limits, size, move |engine| engine.load(&source, &options)).map(Automaton)
}

/// `k`, the seed, the tolerance, the density, and the fraction that accepts.
type Parameters = (Option<usize>, Option<u64>, Option<f64>, Option<f64>, Option<f64>);

#[pyfunction]
pub(crate) fn generate(
    family: &str,
    n: usize,
    parameters: Parameters,
    construction: Option<&str>,
    limits: Limits,
) -> PyResult<Automaton> {
    let (k, seed, tolerance, density, accepting) = parameters;
    let instance = Instance::new(family.parse().map_err(value_error)?, n);
    let instance = k.into_iter().fold(instance, Instance::with_k);
    let instance = seed.into_iter().fold(instance, Instance::with_seed);
    let instance = tolerance.into_iter().fold(instance, Instance::with_tolerance);
    let instance = density.into_iter().fold(instance, Instance::with_density);
    let instance = accepting.into_iter().fold(instance, Instance::with_accepting);
    let construction: Option<Construction> =
        construction.map(str::parse).transpose().map_err(value_error)?;
    run(limits, n, move |engine| engine.generate(&instance, construction)).map(Automaton)
}

/// The path of an answer, or its name and itself.
#[derive(FromPyObject)]
pub(crate) enum Answer {
    Automaton(String, Py<Automaton>),
    File(PathBuf),
}

type Word = Option<Vec<String>>;
/// The fields of a `dfamin.Mark`.
type Row = (String, String, Word, Word, Option<usize>, Option<bool>, Option<bool>, String);

#[pyfunction]
pub(crate) fn grade(
    reference: &Automaton,
    answers: Vec<Answer>,
    require: Option<&str>,
    options: Options,
    limits: Limits,
) -> PyResult<Vec<Row>> {
    let (mut job, reference, options) =
        (Job::new(limits)?, reference.0.clone(), options.checked(Syntax::Rust)?);
    let form = require.map(str::parse).transpose().map_err(crate::errors::value_error)?;
    job.limits.timeout.get_or_insert(grading::TIME);
    job.is_shared_out = true;
    let answers = Vec::from_iter(answers.into_iter().map(|answer| match answer {
        Answer::Automaton(name, it) => Source::Automaton { name, automaton: it.get().0.clone() },
        Answer::File(path) => Source::File(path),
    }));
    let row =
        |Mark {
             file, verdict, missing, extra, states, deterministic, minimal, message, ..
         }| {
            (file, verdict.to_string(), missing, extra, states, deterministic, minimal, message)
        };
    let marks = job.in_pool(move |engine, _| engine.grade(&reference, &answers, &options))?;
    Ok(marks.into_iter().map(|mark| row(mark.requiring(form))).collect())
}
