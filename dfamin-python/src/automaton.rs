//! An automaton, and the calls of [`Engine`] on it.

use std::path::PathBuf;

use dfamin::automata::TrackKind;
use dfamin::explain::{Form, Keep, Product};
use dfamin::files::{open, write_whole};
use dfamin::proofs::{Proved, TIME};
use dfamin::{Engine, Format, Lesson, Nfa, Operation, RegexMethod, StateId, Tag, minimizers};
use pyo3::prelude::*;
use pyo3::types::PyString;

use crate::errors::{choose, invalid, value_error};
use crate::input::dialect;
use crate::job::{Job, LONG, Limits, SMALL, run};
use crate::symbols::{self, Spelling};

type Inner = dfamin::Automaton;
type Unary = fn(&Engine, &Inner) -> dfamin::Result<Inner>;
type Binary<T> = fn(&Engine, &Inner, &Inner) -> dfamin::Result<T>;
type Word = Option<Vec<String>>;
type Others = Vec<Py<Automaton>>;

#[pyclass(frozen, module = "dfamin._native")]
pub(crate) struct Automaton(pub(crate) Inner);

/// Worked steps as text, HTML, Markdown and LaTeX.
type Steps = [String; 4];

fn rendered(engine: &Engine, automaton: &Inner, lesson: Lesson) -> dfamin::Result<Steps> {
    let document = engine.steps(automaton, lesson)?.document;
    Ok([Form::Text, Form::Html, Form::Markdown, Form::Latex].map(|form| document.render(form)))
}

fn regex_method(name: &str) -> PyResult<RegexMethod> {
    choose(
        "method",
        name,
        &[("elimination", RegexMethod::Elimination), ("kleene", RegexMethod::Kleene)],
    )
}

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
        self.0.graph()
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

    fn on_all<T: Send + 'static>(
        &self,
        others: Others,
        limits: Limits,
        work: impl Fn(&Engine, &[&Inner]) -> dfamin::Result<T> + Send + Sync + 'static,
    ) -> PyResult<T> {
        let others = Vec::from_iter(others.iter().map(|other| other.get().0.clone()));
        let size = others.iter().map(|other| other.nfa().bytes()).sum();
        self.run_with(size, limits, move |engine, own| {
            work(engine, &Vec::from_iter([own].into_iter().chain(&others)))
        })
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
        self.0.has_named_symbols()
    }

    /// The names of the states, unless those are their numbers.
    fn names(&self) -> Option<Vec<String>> {
        let names = || self.states().map(|state| self.nfa().state_name(state));
        let is_numbered = names().zip(0u32..).all(|(name, state)| name == state.to_string());
        (!is_numbered).then(|| names().map(Into::into).collect())
    }

    fn with_names(&self, names: Vec<String>) -> Self {
        Self(self.0.clone().with_names(names))
    }

    fn is_over_all_characters(&self) -> bool {
        self.0.is_over_all_characters()
    }

    fn over_all_characters(&self) -> Self {
        Self(self.0.clone().over_all_characters())
    }

    fn machine_kind(&self) -> Option<&'static str> {
        self.0.machine().map(|machine| machine.kind().name())
    }

    /// That of a state, or of its move on `input`.
    fn output(&self, state: StateId, input: Option<&str>) -> Option<&str> {
        let machine = self.0.machine().filter(|_| self.states().contains(&state))?;
        match input {
            Some(input) => machine.move_output(state, self.nfa().alphabet().find(input)?),
            None => machine.state_output(state),
        }
    }

    fn outputs(&self, inputs: Vec<String>) -> Vec<&str> {
        self.0.machine().map(|machine| machine.run(inputs)).unwrap_or_default()
    }

    fn has_variables(&self) -> bool {
        self.nfa().alphabet().tracks().is_some_and(|tracks| tracks.kind() != TrackKind::Digits)
    }

    fn next(&self, state: StateId, symbol: &str) -> Option<StateId> {
        let symbol = self.nfa().alphabet().find(symbol)?;
        self.states().contains(&state).then(|| self.nfa().step(&[state], symbol).pop())?
    }

    /// Whether a DFA accepts `word`, if that is a short string. A job would cost more than the answer.
    fn accepts_short(&self, word: &Bound<'_, PyAny>) -> Option<bool> {
        let text = word.cast::<PyString>().ok()?.to_str().ok()?;
        (text.len() <= SMALL).then(|| self.0.accepts(text))
    }

    /// Whether it accepts the word, and with which tag.
    fn verdict(&self, word: Letters, limits: Limits) -> PyResult<(bool, Option<Tag>)> {
        let (own, size) = (
            self.0.clone(),
            match &word {
                Letters::Text(text) => text.len(),
                Letters::Symbols(names) => names.len(),
            },
        );
        let run = run(limits, size, move |engine| match &word {
            Letters::Text(text) => engine.run(&own, text.matches(|_| true), false),
            Letters::Symbols(names) => engine.run(&own, names, false),
        })?;
        Ok((run.is_accepted, run.tag))
    }

    fn minimize(
        &self,
        algorithm: String,
        proof: Option<PathBuf>,
        limits: Limits,
    ) -> PyResult<Self> {
        let size = if proof.is_some() { LONG } else { 0 };
        let minimal = self.run_with(size, limits, move |engine, own| {
            let engine = engine.clone().with_minimizer(minimizers::named(&algorithm)?);
            match &proof {
                Some(path) => write_whole(path, |file| engine.prove(own, file)),
                None => engine.minimize(own),
            }
        });
        minimal.map(Self)
    }

    /// This minimal DFA, with each state named after those of `input` that it stands for.
    fn named_after(&self, input: &Self, limits: Limits) -> PyResult<Self> {
        self.on_both(input, limits, Engine::named_after).map(Self)
    }

    fn transform(&self, operation: &str, limits: Limits) -> PyResult<Self> {
        let operations: [(_, Unary); 7] = [
            ("reduce", Engine::reduce),
            ("complement", Engine::complement),
            ("reverse", Engine::reverse),
            ("star", Engine::star),
            ("bytes", Engine::to_bytes),
            ("determinize", Engine::determinize),
            ("complete", Engine::complete),
        ];
        self.run(limits, choose("operation", operation, &operations)?).map(Self)
    }

    fn combine(&self, operation: &str, others: Others, limits: Limits) -> PyResult<Self> {
        let operations = [
            ("union", Operation::Union),
            ("intersection", Operation::Intersection),
            ("difference", Operation::Difference),
            ("concat", Operation::Concatenation),
        ];
        let operation = choose("operation", operation, &operations)?;
        self.on_all(others, limits, move |engine, all| engine.combine(operation, all)).map(Self)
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

    fn shortest_common(&self, others: Others, limits: Limits) -> PyResult<Word> {
        self.on_all(others, limits, Engine::shortest_common)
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
        let (syntax, method) = (dialect(syntax)?, regex_method(method)?);
        self.run(limits, move |engine, own| engine.to_regex(own, syntax, method))
    }

    fn write(&self, format: &str, limits: Limits) -> PyResult<String> {
        let format: Format = format.parse().map_err(value_error)?;
        self.run(limits, move |engine, own| engine.to_text(own, format))
    }

    fn save(&self, path: PathBuf, format: Option<&str>, limits: Limits) -> PyResult<()> {
        let named = format.map(str::parse).transpose().map_err(value_error)?;
        let format = named.or(Format::from_path(&path)).ok_or_else(|| {
            value_error(format!("{}: no format has this extension; give `format`", path.display()))
        })?;
        self.run_with(LONG, limits, move |engine, own| engine.save_as(own, format, &path))
    }

    fn explain(&self, algorithm: String, limits: Limits) -> PyResult<Steps> {
        self.run(limits, move |engine, own| {
            minimizers::named(&algorithm)?;
            rendered(engine, own, Lesson::Minimization(&algorithm, Keep::default()))
        })
    }

    /// `way` is the dialect, the method and the order of states for the job `regex`.
    fn steps(
        &self,
        job: String,
        other: Option<&Self>,
        way: (String, String, Option<Vec<StateId>>),
        limits: Limits,
    ) -> PyResult<Steps> {
        let (syntax, method, order) = (dialect(&way.0)?, regex_method(&way.1)?, way.2);
        let other = other.map(|other| other.0.clone());
        self.run_with(LONG, limits, move |engine, own| {
            let lesson = match (&*job, &other) {
                ("construction", None) => Lesson::Construction,
                ("regex", None) => Lesson::Regex(syntax, method, order.as_deref()),
                ("complement", None) => Lesson::Complement,
                ("union", Some(other)) => Lesson::Product(Product::Union, other),
                ("intersection", Some(other)) => Lesson::Product(Product::Intersection, other),
                ("difference", Some(other)) => Lesson::Product(Product::Difference, other),
                _ => return Err(invalid("the jobs are construction, regex and complement; and with another automaton, union, intersection and difference")),
            };
            rendered(engine, own, lesson)
        })
    }

    fn bound(&self, proof: Option<PathBuf>, limits: Limits) -> PyResult<(String, bool)> {
        // The end of the search is no failure.
        let (mut job, own) = (Job::new(limits)?, self.0.clone());
        let time = job.limits.timeout.take().unwrap_or(TIME);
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
            match engine.verify(open(&proof)?, own, result.as_ref())? {
                Proved::Minimal(states) => Ok((states.to_string(), true)),
                Proved::AtLeast(bound) => Ok((bound.to_string(), false)),
                _ => Err(invalid("the proof is of an unknown kind")),
            }
        })
    }
}
