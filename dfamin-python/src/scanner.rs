//! Scanners.

use dfamin::scanner::{self, Language, Rules};
use dfamin::{Budget, Engine};
use pyo3::prelude::*;

use crate::automaton::Automaton;
use crate::errors::{choose, exception, value_error, warn};
use crate::input::dialect;
use crate::job::{Job, LONG, Limits, run};

#[pyclass(frozen, module = "dfamin._native")]
pub(crate) struct Scanner(scanner::Scanner);

/// A `dfamin._scanner.Rule`.
#[derive(FromPyObject)]
struct Rule {
    name: String,
    pattern: String,
    skip: bool,
    modes: Vec<String>,
    goto: Option<String>,
    push: Option<String>,
    pop: bool,
}

impl Rule {
    fn add_to(&self, all: Rules) -> Rules {
        let add = if self.skip { Rules::skip } else { Rules::rule };
        let all = add(all, &self.name, &self.pattern).in_modes(&self.modes);
        let all = self.goto.iter().fold(all, |all, mode| all.goto(mode));
        let all = self.push.iter().fold(all, |all, mode| all.push(mode));
        if self.pop { all.pop() } else { all }
    }
}

/// A rule, or else the message of an error; and a start and an end.
type Step = (Option<usize>, String, usize, usize);

/// Its offsets index Python's string, or its bytes.
#[pyclass(module = "dfamin._native")]
pub(crate) struct Tokens {
    tokens: scanner::Tokens<'static>,
    /// For a string: an offset in bytes, and the same in characters.
    known: Option<(usize, usize)>,
    allowance: dfamin::Limits,
    budget: Budget,
}

impl Tokens {
    /// Walks from the known offset, character by character, to where `side` of it is `goal`. It gives both sides.
    fn walk(&mut self, goal: usize, side: fn((usize, usize)) -> usize) -> (usize, usize) {
        let (text, Some(known)) = (self.tokens.text(), &mut self.known) else {
            return (goal, goal);
        };
        let is_first = |at: &usize| text.get(*at).is_none_or(|byte| byte >> 6 != 2);
        while side(*known) > goal {
            *known = ((0..known.0).rfind(is_first).unwrap_or(0), known.1 - 1);
        }
        while side(*known) < goal && known.0 < text.len() {
            *known = ((known.0 + 1..).find(is_first).unwrap_or(0), known.1 + 1);
        }
        *known
    }

    fn index(&mut self, offset: usize) -> usize {
        self.walk(offset, |known| known.0).1
    }

    fn offset(&mut self, index: usize) -> usize {
        self.walk(index, |known| known.1).0
    }
}

#[pymethods]
impl Tokens {
    fn step(&mut self, py: Python<'_>) -> PyResult<Option<Step>> {
        self.budget
            .meter("scanning")
            .check()
            .map_err(|error| exception(py, error, &self.allowance))?;
        let (rule, message, span) = match self.tokens.next() {
            None => return Ok(None),
            Some(Ok(token)) => (Some(token.rule()), String::new(), token.span()),
            Some(Err(error)) => (None, error.to_string(), error.offset..error.offset),
        };
        Ok(Some((rule, message, self.index(span.start), self.index(span.end))))
    }

    fn mode(&self) -> &str {
        self.tokens.mode()
    }

    fn set_mode(&mut self, mode: &str) -> PyResult<()> {
        self.tokens.set_mode(mode).map_err(value_error)
    }

    fn position(&mut self) -> usize {
        self.index(self.tokens.offset())
    }

    fn seek(&mut self, index: usize) {
        let offset = self.offset(index);
        self.tokens.seek(offset);
    }

    fn line_and_column(&mut self, index: usize) -> (usize, usize) {
        let offset = self.offset(index);
        self.tokens.line_and_column(offset)
    }
}

impl Scanner {
    fn of(
        limits: Limits,
        build: impl Fn(&Engine) -> dfamin::Result<scanner::Scanner> + Send + Sync + 'static,
    ) -> PyResult<Self> {
        let built = run(limits, LONG, build)?;
        warn(limits.py(), built.warnings())?;
        Ok(Self(built))
    }
}

#[pymethods]
impl Scanner {
    #[new]
    fn new(
        rules: Vec<Rule>,
        definitions: Vec<(String, String)>,
        syntax: Option<&str>,
        is_bytes: bool,
        limits: Limits,
    ) -> PyResult<Self> {
        let all = Rules::new().with_presumed_syntax(dfamin::Syntax::Python).with_bytes(is_bytes);
        let all = syntax.map(dialect).transpose()?.into_iter().fold(all, Rules::with_syntax);
        let all = definitions.iter().fold(all, |all, (name, pattern)| all.define(name, pattern));
        let all = rules.iter().fold(all, |all, rule| rule.add_to(all));
        Self::of(limits, move |engine| scanner::Scanner::new(&all, engine.budget()))
    }

    #[staticmethod]
    fn parse(toml: Vec<u8>, name: String, limits: Limits) -> PyResult<Self> {
        Self::of(limits, move |engine| engine.parse_scanner(&toml, &name))
    }

    /// `rule` is that of a token.
    fn name(&self, rule: usize) -> &str {
        self.0.name(rule)
    }

    fn dfa(&self) -> Automaton {
        Automaton::new(self.0.dfa().clone())
    }

    fn is_over_bytes(&self) -> bool {
        self.0.is_over_bytes()
    }

    /// `text` is the UTF-8 of a string, or else bytes.
    fn tokens(&self, text: Vec<u8>, is_string: bool, limits: Limits) -> PyResult<Tokens> {
        let (allowance, known) = (Job::new(limits)?.limits, is_string.then_some((0, 0)));
        Ok(Tokens { tokens: self.0.tokens_of(text), known, allowance, budget: allowance.budget() })
    }

    fn table(&self, limits: Limits) -> PyResult<String> {
        let scanner = self.0.clone();
        run(limits, self.0.dfa().bytes(), move |engine| scanner.table(engine.budget()))
    }

    fn emit(&self, language: &str, prefix: Option<String>, limits: Limits) -> PyResult<String> {
        let languages = [("rust", Language::Rust), ("c", Language::C)];
        let (scanner, language) = (self.0.clone(), choose("language", language, &languages)?);
        run(limits, self.0.dfa().bytes(), move |engine| match &prefix {
            Some(prefix) => Ok(scanner.emit_prefixed(language, prefix, engine.budget())?),
            None => Ok(scanner.emit(language, engine.budget())?),
        })
    }
}
