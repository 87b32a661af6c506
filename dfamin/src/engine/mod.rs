//! Every job, once. The command, Python and [`Automaton`]'s own methods only call these.

mod compare;
mod draft;
mod input;
mod minimizing;
mod operations;
mod output;
mod questions;
mod steps;

use std::fmt;
use std::sync::Arc;

pub use compare::{Comparison, Trial};
pub(crate) use draft::Draft;
pub use input::Source;
use minimize_auto::Auto;
pub use questions::{Decision, Run};
pub use steps::{Lesson, Steps};

#[cfg(doc)]
use crate::Automaton;
use crate::{Budget, Error, Limits, Minimizer, Setting};

fn rust_name(setting: Setting) -> String {
    match setting {
        Setting::Construction | Setting::Syntax => format!("{setting:?}"),
        Setting::To => "Format".into(),
        Setting::From => "ReadOptions::with_format".into(),
        Setting::Project => "ReadOptions::with_projection".into(),
        _ => setting.to_string().replace("--", "ReadOptions::with_").replace('-', "_"),
    }
}

/// A [`Budget`] and a [`Minimizer`], with a method for each job. It does all that an [`Automaton`]
/// does, takes the options that those calls leave out, and also proves, compares, explains and grades.
///
/// ```
/// use dfamin::{Automaton, Budget, Engine, Error, minimizers::Hopcroft};
///
/// let engine = Engine::new()
///     .with_budget(Budget::unlimited().with_max_states(1000))
///     .with_minimizer(Box::new(Hopcroft::new()));
/// assert_eq!(engine.minimize(&Automaton::regex("[ab]*a[ab]{3}")?)?.state_count(), 16);
/// assert!(matches!(engine.minimize(&Automaton::regex("[ab]*a[ab]{30}")?), Err(Error::Limit(_))));
/// # Ok::<(), Error>(())
/// ```
///
/// # Errors
///
/// A method fails as its namesake does, and also with [`Error::Limit`] or [`Error::Cancelled`]. All
/// calls share the budget's one deadline.
#[derive(Clone)]
pub struct Engine {
    budget: Budget,
    minimizer: Arc<dyn Minimizer>,
    has_rust_names: bool,
}

impl Engine {
    /// Two thirds of the machine's or container's memory, no other limit, and the minimizer that
    /// chooses an algorithm for each input.
    pub fn new() -> Self {
        Self { has_rust_names: true, ..Self::with_flags(Limits::default().budget()) }
    }

    /// An engine for people who do not write Rust: its messages name the command's flags alone.
    pub fn with_flags(budget: Budget) -> Self {
        Self { budget, minimizer: Arc::new(Auto::new()), has_rust_names: false }
    }

    /// Works under `budget`.
    #[must_use]
    pub fn with_budget(self, budget: Budget) -> Self {
        Self { budget, ..self }
    }

    /// Minimizes results by one of the [`minimizers`](crate::minimizers), or by your own.
    #[must_use]
    pub fn with_minimizer(self, minimizer: Box<dyn Minimizer>) -> Self {
        Self { minimizer: minimizer.into(), ..self }
    }

    /// The budget, for calls to [`Nfa`](crate::Nfa), [`Dfa`](crate::Dfa) and the modules.
    pub fn budget(&self) -> &Budget {
        &self.budget
    }

    /// The same engine, whose clock and count of memory start again.
    #[must_use]
    pub fn renewed(&self) -> Self {
        Self { budget: self.budget.renewed(), ..self.clone() }
    }

    /// Adds what the settings in a message are called in Rust.
    fn worded(&self, mut error: Error) -> Error {
        if let Error::Malformed { cause, .. } | Error::Unsupported(cause) = &mut error
            && self.has_rust_names
            && !cause.settings.is_empty()
        {
            let notes = cause.settings.iter().map(|&it| format!("{it} is `{}`", rust_name(it)));
            cause.text += &format!("\nIn Rust, {}.", Vec::from_iter(notes).join(", and "));
        }
        error
    }
}

impl Default for Engine {
    fn default() -> Self {
        Self::new()
    }
}

impl fmt::Debug for Engine {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Engine")
            .field("budget", &self.budget)
            .field("minimizer", &self.minimizer.name())
            .finish()
    }
}
