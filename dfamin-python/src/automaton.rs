//! An automaton, and the calls of [`Engine`] on it.

use std::fs::File;
use std::io;
use std::path::{Path, PathBuf};
use std::time::Duration;

use dfamin::automata::TrackKind;
use dfamin::automata::named_after;
use dfamin::explain::Explanation;
use dfamin::formats;
use dfamin::internal::file::write_whole;
use dfamin::proofs::Proved;
use dfamin::{Engine, Format, Nfa, RegexMethod, StateId, SymbolId, Tag};
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::errors::{choose, invalid, value_error};
use crate::input::dialect;
use crate::job::{Job, LONG, Limits, run};
use crate::minimizers::by_name;
use crate::symbols::{self, Spelling};

type Inner = dfamin::Automaton;
type Unary = fn(&Engine, &Inner) -> dfamin::Result<Inner>;
type Binary<T> = fn(&Engine, &Inner, &Inner) -> dfamin::Result<T>;
type Word = Option<Vec<String>>;

#[pyclass(frozen, module = "dfamin._native")]
pub(crate) struct Automaton(pub(crate) Inner);

/// A word: the characters of a string, or a list of symbols.
#[derive(FromPyObject)]
enum Letters {
    Text(String),
    Symbols(Vec<String>),
}

impl Automaton {
    pub(crate) fn new(automaton: impl Into<Inner>) -> Self {
        Self(automaton.into())
    }

    pub(crate) fn nfa(&self) -> &Nfa {
        self.0.nfa()
    }

    pub(crate) fn run<T: Send + 'static>(
        &self,
        limits: Limits,
        work: impl Fn(&Engine, &Inner) -> dfamin::Result<T> + Send + Sync + 'static,
    ) -> PyResult<T> {
        self.run_with(0, limits, work)
    }

    /// For work that has `more` bytes of other input.
    fn run_with<T: Send + 'static>(
        &self,
        more: usize,
        limits: Limits,
        work: impl Fn(&Engine, &Inner) -> dfamin::Result<T> + Send + Sync + 'static,
    ) -> PyResult<T> {
        let own = self.0.clone();
        run(limits, self.nfa().bytes().saturating_add(more), move |engine| work(engine, &own))
    }

    fn on_both<T: Send + 'static>(&self, b: &Self, limits: Limits, work: Binary<T>) -> PyResult<T> {
        let (size, b) = (b.nfa().bytes(), b.0.clone());
        self.run_with(size, limits, move |engine, a| work(engine, a, &b))
    }

    fn states(&self) -> std::ops::Range<StateId> {
        0..self.nfa().state_count() as StateId
    }
}

#[pymethods]
impl Automaton {
    fn state_count(&self) -> usize {
        self.nfa().state_count()
    }

    fn move_count(&self) -> usize {
        self.nfa().transition_count()
    }

    fn is_deterministic(&self) -> bool {
        self.nfa().is_deterministic()
    }

    fn is_complete(&self) -> bool {
        self.nfa().is_complete()
    }

    fn starts(&self) -> Vec<StateId> {
        self.nfa().starts().into()
    }

    fn accepting(&self) -> Vec<StateId> {
        self.states().filter(|&state| self.nfa().is_accepting(state)).collect()
    }

    fn tags(&self) -> Vec<(StateId, Tag)> {
        self.states().filter_map(|state| Some((state, self.nfa().tag(state)?))).collect()
    }

    fn symbols(&self) -> Vec<Spelling> {
        self.nfa().alphabet().symbols().iter().map(Spelling::from).collect()
    }

    fn has_named_symbols(&self) -> bool {
        self.nfa().alphabet().symbols().last().is_some_and(|symbol| symbol.as_name().is_some())
    }

    /// The names of the states, unless those are their numbers.
    fn names(&self) -> Option<Vec<String>> {
        let names = || self.states().map(|state| self.nfa().state_name(state));
        let is_numbered = names().zip(0u32..).all(|(name, state)| name == state.to_string());
        (!is_numbered).then(|| names().map(Into::into).collect())
    }

    fn with_names(&self, names: Vec<String>) -> Self {
        let (nfa, names) = (self.nfa(), names.into_iter().collect());
        let (alphabet, moves) = (nfa.alphabet().clone(), nfa.all_moves().clone());
        Self::new(
            Nfa::from_parts(alphabet, moves, nfa.starts().into(), nfa.verdicts().into())
                .with_names(names),
        )
    }

    fn is_over_all_characters(&self) -> bool {
        self.0.is_over_all_characters()
    }

    fn over_all_characters(&self) -> Self {
        Self(self.0.clone().over_all_characters())
    }

    fn has_variables(&self) -> bool {
        self.nfa().alphabet().tracks().is_some_and(|tracks| tracks.kind() != TrackKind::Digits)
    }

    fn next(&self, state: StateId, symbol: &str) -> Option<StateId> {
        let symbol = self.nfa().alphabet().find(symbol)?;
        self.states().contains(&state).then(|| self.nfa().step(&[state], symbol).pop())?
    }

    /// Whether it accepts the word, and with which tag.
    fn verdict(&self, word: Letters, limits: Limits) -> PyResult<(bool, Option<Tag>)> {
        let alphabet = self.nfa().alphabet();
        let word: Option<Vec<SymbolId>> = match word {
            Letters::Text(text) => text.chars().map(|c| alphabet.find_char(c)).collect(),
            Letters::Symbols(names) => names.iter().map(|name| alphabet.find(name)).collect(),
        };
        let (Some(word), nfa) = (word, self.nfa().clone()) else { return Ok((false, None)) };
        run(limits, word.len(), move |engine| {
            let mut meter = engine.budget().meter("running");
            let mut states = nfa.closure(nfa.starts());
            for &symbol in &word {
                meter.tick(8 * (1 + states.len()))?;
                states = nfa.closure(&nfa.step(&states, symbol));
            }
            let verdict = states.iter().map(|&state| nfa.verdicts()[state as usize]).min();
            Ok(verdict.map_or((false, None), |verdict| (verdict.accepts(), verdict.tag())))
        })
    }

    fn minimize(
        &self,
        algorithm: String,
        proof: Option<PathBuf>,
        limits: Limits,
    ) -> PyResult<Self> {
        let size = if proof.is_some() { LONG } else { 0 };
        let minimal = self.run_with(size, limits, move |engine, own| {
            let engine = engine.clone().with_minimizer(by_name(&algorithm)?);
            match &proof {
                Some(path) => write_whole(path, |file| engine.prove(own, file)),
                None => engine.minimize(own),
            }
        });
        minimal.map(Self)
    }

    /// This minimal DFA, with each state named after those of `input` that it stands for.
    fn named_after(&self, input: &Self, limits: Limits) -> PyResult<Self> {
        let name: Binary<Inner> = |engine, own, input| {
            Ok(own.in_form(named_after(&engine.to_dfa(own)?, input.nfa(), engine.budget())?))
        };
        self.on_both(input, limits, name).map(Self)
    }

    fn transform(&self, operation: &str, limits: Limits) -> PyResult<Self> {
        let operations: [(_, Unary); 5] = [
            ("complement", |engine, own| {
                engine.complement(&engine.over_universe(own, &formats::ReadOptions::new())?)
            }),
            ("reverse", Engine::reverse),
            ("star", Engine::star),
            ("determinize", |engine, own| Ok(own.in_form(own.nfa().determinize(engine.budget())?))),
            ("complete", |engine, own| {
                Ok(own.in_form(engine.to_dfa(own)?.complete(engine.budget())?))
            }),
        ];
        self.run(limits, choose("operation", operation, &operations)?).map(Self)
    }

    fn combine(&self, operation: &str, other: &Self, limits: Limits) -> PyResult<Self> {
        let operations: [(_, Binary<Inner>); 4] = [
            ("union", Engine::union),
            ("intersection", Engine::intersection),
            ("difference", Engine::difference),
            ("concat", Engine::concat),
        ];
        self.on_both(other, limits, choose("operation", operation, &operations)?).map(Self)
    }

    fn widen(&self, symbols: Vec<Spelling>, limits: Limits) -> PyResult<Self> {
        let alphabet = symbols::alphabet(&symbols)?;
        self.run(limits, move |engine, own| engine.widen(own, &alphabet)).map(Self)
    }

    fn shortest_difference(&self, other: &Self, limits: Limits) -> PyResult<Word> {
        self.on_both(other, limits, Engine::shortest_difference)
    }

    fn shortest_outside(&self, other: &Self, limits: Limits) -> PyResult<Word> {
        self.on_both(other, limits, Engine::shortest_outside)
    }

    fn shortest_word(&self, limits: Limits) -> PyResult<Word> {
        self.run(limits, Engine::shortest_word)
    }

    fn is_finite(&self, limits: Limits) -> PyResult<bool> {
        self.run(limits, Engine::is_finite)
    }

    fn is_minimal(&self, limits: Limits) -> PyResult<bool> {
        self.run(limits, Engine::is_minimal)
    }

    fn fingerprint(&self, limits: Limits) -> PyResult<String> {
        Ok(self.run(limits, Engine::fingerprint)?.to_string())
    }

    fn to_regex(&self, syntax: &str, method: &str, limits: Limits) -> PyResult<String> {
        let methods = [("elimination", RegexMethod::Elimination), ("kleene", RegexMethod::Kleene)];
        let (syntax, method) = (dialect(syntax)?, choose("method", method, &methods)?);
        self.run(limits, move |engine, own| engine.to_regex(own, syntax, method))
    }

    fn write<'py>(&self, format: &str, limits: Limits<'_, 'py>) -> PyResult<Bound<'py, PyBytes>> {
        let format: Format = format.parse().map_err(value_error)?;
        let bytes = self.run(limits, move |engine, own| {
            let mut bytes = Vec::new();
            formats::write(own.nfa(), format, &mut bytes, engine.budget())?;
            Ok(bytes)
        })?;
        Ok(PyBytes::new(limits.py(), &bytes))
    }

    fn save(&self, path: PathBuf, format: Option<&str>, limits: Limits) -> PyResult<()> {
        let named = format.map(str::parse).transpose().map_err(value_error)?;
        let format = named.or(Format::from_path(&path)).ok_or_else(|| {
            value_error(format!("{}: no format has this extension; give `format`", path.display()))
        })?;
        self.run_with(LONG, limits, move |engine, own| engine.save_as(own, format, &path))
    }

    /// The steps as text, and as a page.
    fn explain(&self, algorithm: String, limits: Limits) -> PyResult<(String, String)> {
        self.run(limits, move |engine, own| {
            by_name(&algorithm)?;
            let steps = Explanation::of(own.nfa(), "The input", &algorithm, engine.budget())?;
            Ok((steps.to_text(), steps.to_html()))
        })
    }

    fn bound(
        &self,
        seconds: f64,
        proof: Option<PathBuf>,
        limits: Limits,
    ) -> PyResult<(String, bool)> {
        let time = Duration::try_from_secs_f64(seconds).map_err(value_error)?;
        // As in the command, the end of the search is no failure.
        let (mut job, own) = (Job::new(limits)?, self.0.clone());
        let time = job.allowance.timeout.take().unwrap_or(time);
        let found = job.in_pool(move |engine, _| match proof {
            Some(path) => write_whole(&path, |file| engine.bound(&own, time, Some(file))),
            None => engine.bound(&own, time, None),
        })?;
        Ok((found.at_least.to_string(), found.is_exact))
    }

    fn verify(
        &self,
        proof: PathBuf,
        result: Option<&Self>,
        limits: Limits,
    ) -> PyResult<(String, bool)> {
        let result = result.map(|result| result.0.clone());
        self.run_with(LONG, limits, move |engine, own| {
            match engine.verify(opened(&proof, File::open(&proof))?, own, result.as_ref())? {
                Proved::Minimal(states) => Ok((states.to_string(), true)),
                Proved::AtLeast(bound) => Ok((bound.to_string(), false)),
                _ => Err(invalid("the proof is of an unknown kind")),
            }
        })
    }
}

fn opened(path: &Path, file: io::Result<File>) -> io::Result<File> {
    file.map_err(|error| io::Error::new(error.kind(), format!("{}: {error}", path.display())))
}
