//! What an automaton keeps of how it was made.

use std::sync::Arc;
use std::time::Duration;

use automata_core::machine::Instant;

use crate::{Automaton, Format, Minimized, Nfa, Regex, Result, Syntax};

#[derive(Clone, Default)]
pub(crate) struct Origin {
    /// What it was read from, unless it has changed since.
    pub(crate) input: Option<Arc<Input>>,
    pub(crate) universe: Universe,
    /// The minimal DFA that it is a form of.
    pub(crate) account: Option<Arc<Minimized>>,
    pub(crate) times: Vec<(&'static str, Duration)>,
}

pub(crate) struct Input {
    pub(crate) name: String,
    pub(crate) format: Format,
    pub(crate) regex: Option<Regex>,
}

/// The symbols over which a complement is taken. The result of two operands has the lesser.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Universe {
    /// Its own, which a file or a caller has stated.
    #[default]
    Stated,
    /// Those that a textbook's regex happens to mention.
    Mentioned,
    /// All characters, as in any other regex.
    Characters,
}

impl Origin {
    pub(crate) fn of(input: Input, is_alphabet_stated: bool) -> Self {
        let universe = match input.regex.as_ref().map(Regex::syntax) {
            Some(Syntax::Textbook) if !is_alphabet_stated => Universe::Mentioned,
            Some(_) if !is_alphabet_stated => Universe::Characters,
            _ => Universe::Stated,
        };
        Self { input: Some(input.into()), universe, ..Self::default() }
    }

    /// For another form of the same minimal DFA.
    pub(crate) fn reshaped(&self) -> Self {
        Self { input: None, ..self.clone() }
    }

    /// For the result of an operation.
    pub(crate) fn changed(&self) -> Self {
        Self { account: None, ..self.reshaped() }
    }

    pub(crate) fn joined(&self, other: &Self) -> Self {
        let both = Self { universe: self.universe.min(other.universe), ..self.changed() };
        other.times.iter().fold(both, |both, &(stage, time)| both.after(stage, time))
    }

    pub(crate) fn after(mut self, stage: &'static str, time: Duration) -> Self {
        match self.times.iter_mut().find(|(name, _)| *name == stage) {
            Some((_, total)) => *total = total.saturating_add(time),
            None => self.times.push((stage, time)),
        }
        self
    }

    /// The automaton that `work` gives, whose time counts as that of `stage`.
    pub(crate) fn then<T: Into<Nfa>>(
        self,
        stage: &'static str,
        work: impl FnOnce() -> Result<T>,
    ) -> Result<Automaton> {
        let start = Instant::now();
        let nfa = work()?.into();
        Ok(Automaton::new(nfa, self.after(stage, start.elapsed())))
    }

    /// The result of a minimizer that took `total`, its own earlier stages included.
    pub(crate) fn minimized(self, minimized: Minimized, total: Duration) -> Automaton {
        let earlier = minimized.stages().iter().map(|&(_, time)| time).sum();
        let origin = minimized
            .stages()
            .iter()
            .fold(self.changed(), |it, &(stage, time)| it.after(stage, time));
        let origin = origin.after("minimize", total.saturating_sub(earlier));
        Automaton::new(minimized.dfa().to_nfa(), Self { account: Some(minimized.into()), ..origin })
    }
}
