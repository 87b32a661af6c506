//! Scanners.

use std::path::PathBuf;
use std::sync::Arc;

use dfamin::Engine;
use dfamin::scanner::{self, Language, Rules};
use pyo3::prelude::*;

use crate::automaton::Automaton;
use crate::errors::{choose, warn};
use crate::input::dialect;
use crate::job::{LONG, Limits, run};

#[pyclass(frozen, module = "dfamin._native")]
pub(crate) struct Scanner(Arc<scanner::Scanner>);

/// A rule, a start and an end. Offsets count characters.
type Token = (usize, usize, usize);
/// A message, an offset, a line and a column.
type Stop = (String, usize, usize, usize);

impl Scanner {
    fn of(
        limits: Limits,
        build: impl Fn(&Engine) -> dfamin::Result<scanner::Scanner> + Send + Sync + 'static,
    ) -> PyResult<Self> {
        let built = run(limits, LONG, build)?;
        warn(limits.py(), built.warnings())?;
        Ok(Self(built.into()))
    }
}

#[pymethods]
impl Scanner {
    /// Each rule is a name, a pattern, and whether it is skipped.
    #[new]
    fn new(
        rules: Vec<(String, String, bool)>,
        definitions: Vec<(String, String)>,
        syntax: Option<&str>,
        limits: Limits,
    ) -> PyResult<Self> {
        let all = Rules::new().with_presumed_syntax(dfamin::Syntax::Python);
        let all = syntax.map(dialect).transpose()?.into_iter().fold(all, Rules::with_syntax);
        let all = definitions.iter().fold(all, |all, (name, pattern)| all.define(name, pattern));
        let all = rules.iter().fold(all, |all, (name, pattern, is_skipped)| match is_skipped {
            true => all.skip(name, pattern),
            false => all.rule(name, pattern),
        });
        Self::of(limits, move |engine| scanner::Scanner::new(&all, engine.budget()))
    }

    #[staticmethod]
    fn read(path: PathBuf, limits: Limits) -> PyResult<Self> {
        Self::of(limits, move |engine| engine.read_scanner(&path))
    }

    /// `rule` is that of a token.
    fn name(&self, rule: usize) -> &str {
        self.0.name(rule)
    }

    fn dfa(&self) -> Automaton {
        Automaton::new(self.0.dfa().clone())
    }

    /// The tokens, and the place at which no rule matches, if there is one.
    fn scan(&self, text: String, limits: Limits) -> PyResult<(Vec<Token>, Option<Stop>)> {
        let scanner = self.0.clone();
        run(limits, text.len(), move |engine| {
            let (mut meter, mut tokens) = (engine.budget().meter("scanning"), Vec::new());
            let (mut bytes, mut characters) = (0, 0);
            let mut offset = |to: usize| {
                characters += text[std::mem::replace(&mut bytes, to)..to].chars().count();
                characters
            };
            for token in scanner.tokens(text.as_bytes()) {
                let token = match token {
                    Ok(token) => token,
                    Err(stop) => {
                        let stop = (stop.to_string(), offset(stop.offset), stop.line, stop.column);
                        return Ok((tokens, Some(stop)));
                    }
                };
                let span = token.span();
                meter.tick(span.len())?;
                meter.push(&mut tokens, (token.rule(), offset(span.start), offset(span.end)))?;
            }
            Ok((tokens, None))
        })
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
