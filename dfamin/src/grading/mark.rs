//! What is said of one answer.

use std::fmt;

use crate::{Automaton, Engine, Error, Result};

/// How an answer fared. It shows in lower case.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Verdict {
    /// It has the language of the reference, and its tags.
    Right,
    /// It has another language.
    Wrong,
    /// It is no automaton or regex, or none that can be compared with the reference.
    Unreadable,
    /// The budget ran out, or was cancelled, before the answer was known to be right or wrong.
    Limit,
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(match self {
            Self::Right => "right",
            Self::Wrong => "wrong",
            Self::Unreadable => "unreadable",
            Self::Limit => "limit",
        })
    }
}

/// All that was found out about an answer. For a regex, the states are those of its NFA.
#[derive(Debug)]
#[non_exhaustive]
pub struct Mark {
    /// How it fared.
    pub verdict: Verdict,
    /// A shortest word of the reference that the answer rejects.
    pub missing: Option<Vec<String>>,
    /// A shortest word that the answer accepts and the reference does not.
    pub extra: Option<Vec<String>>,
    /// The number of its states.
    pub states: Option<usize>,
    /// Whether it is deterministic.
    pub deterministic: Option<bool>,
    /// Whether it is a [minimal](Automaton::is_minimal) DFA of its own language.
    pub minimal: Option<bool>,
    /// What else a marker should know, such as the notation in which it was read.
    pub warnings: Vec<String>,
    /// What ended the work early. A verdict that was reached before then stands.
    pub error: Option<Error>,
}

impl Mark {
    fn blank() -> Self {
        let (missing, extra, states, deterministic, minimal, warnings, error) = Default::default();
        let verdict = Verdict::Limit;
        Self { verdict, missing, extra, states, deterministic, minimal, warnings, error }
    }

    pub(super) fn failed(error: Error) -> Self {
        Self::blank().ended_by(error)
    }

    pub(super) fn of(answer: &Automaton, reference: &Automaton, engine: &Engine) -> Self {
        let mut mark = Self {
            states: Some(answer.state_count()),
            deterministic: Some(answer.nfa().is_deterministic()),
            ..Self::blank()
        };
        match mark.compare(answer, reference, engine) {
            Ok(()) => mark,
            Err(error) => mark.ended_by(error),
        }
    }

    /// Both directions are searched at once for the first word, since either alone may be endless.
    fn compare(
        &mut self,
        answer: &Automaton,
        reference: &Automaton,
        engine: &Engine,
    ) -> Result<()> {
        let mut held = engine.budget().meter("grading");
        held.charge(answer.nfa().bytes())?;
        let (given, [answer, reference]) = (answer, &engine.aligned(answer, reference)?);
        let word = engine.shortest_difference(answer, reference)?;
        self.verdict = if word.is_none() { Verdict::Right } else { Verdict::Wrong };
        let is_extra = word.as_ref().map(|word| answer.accepts_symbols(word));
        *(if is_extra == Some(true) { &mut self.extra } else { &mut self.missing }) = word;
        self.minimal = Some(engine.is_minimal(given)?);
        match is_extra {
            Some(true) => self.missing = engine.shortest_outside(reference, answer)?,
            Some(false) => self.extra = engine.shortest_outside(answer, reference)?,
            None => {}
        }
        Ok(())
    }

    fn ended_by(mut self, error: Error) -> Self {
        if self.verdict == Verdict::Limit && !matches!(error, Error::Limit(_) | Error::Cancelled) {
            self.verdict = Verdict::Unreadable;
        }
        Self { error: Some(error), ..self }
    }
}
