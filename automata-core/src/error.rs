//! What can go wrong.

use std::time::Duration;
use std::{fmt, io};

use crate::{Cause, LowerBound, Setting};

/// What a lower bound is about.
pub(crate) const RESULT: &str = "the minimal DFA";

/// The result of anything that runs under a [`Budget`](crate::Budget).
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a call gave no result. It is the one error of all the crates.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A limit of the budget was reached.
    #[error(transparent)]
    Limit(#[from] LimitError),
    /// The budget's cancel flag was raised.
    #[error("cancelled")]
    Cancelled,
    /// The arguments describe no automaton; the text names the cause.
    #[error("{0}")]
    Invalid(String),
    /// The input is sound, but this algorithm or format cannot take it; the text names the cause.
    #[error("{0}")]
    Unsupported(Cause),
    /// A regex is malformed, or uses something that is refused.
    #[error("regex, position {position}: {cause}")]
    Regex {
        /// The character of the pattern at which the fault starts, counted from 1.
        position: usize,
        /// What is wrong.
        cause: String,
    },
    /// A file is not what it should be: an automaton, token rules or a proof.
    #[error("{}{cause}", place(name, *line))]
    Malformed {
        /// The input's name, if it has one.
        name: String,
        /// The line at fault, counted from 1, if the fault lies in one.
        line: Option<usize>,
        /// What is wrong.
        cause: Cause,
    },
    /// A proof does not show this one of its claims.
    #[error("this claim does not hold: {0}")]
    Proof(String),
    /// The system could not read or write.
    #[error(transparent)]
    Io(IoError),
}

/// What is kept of an [`io::Error`], which can be neither cloned nor compared.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{message}")]
pub struct IoError {
    /// What sort of failure it was.
    pub kind: io::ErrorKind,
    message: String,
}

/// A reader or a writer under a budget has only an `io::Error` to carry one of ours in.
impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        let system = |error: io::Error| IoError { kind: error.kind(), message: error.to_string() };
        error.downcast().unwrap_or_else(|error| Self::Io(system(error)))
    }
}

fn place(name: &str, line: Option<usize>) -> String {
    match (name, line) {
        ("", None) => String::new(),
        ("", Some(line)) => format!("line {line}: "),
        (_, None) => format!("{name}: "),
        (_, Some(line)) => format!("{name}:{line}: "),
    }
}

impl Error {
    /// The input is sound, but this algorithm or format cannot take it.
    pub fn unsupported(cause: impl Into<Cause>) -> Self {
        Self::Unsupported(cause.into())
    }

    /// The settings that the message names.
    pub fn settings(&self) -> &[Setting] {
        match self {
            Self::Malformed { cause, .. } | Self::Unsupported(cause) => &cause.settings,
            _ => &[],
        }
    }

    /// A fault of the input `name` as a whole.
    pub fn in_file(name: &str, cause: impl Into<Cause>) -> Self {
        Self::Malformed { name: name.into(), line: None, cause: cause.into() }
    }

    /// A fault in a line of the input `name`.
    pub fn at_line(name: &str, line: usize, cause: impl Into<Cause>) -> Self {
        Self::Malformed { name: name.into(), line: Some(line), cause: cause.into() }
    }

    /// A fault in the line that holds the byte `offset` of `text`.
    pub fn at_offset(name: &str, text: &str, offset: usize, cause: impl Into<Cause>) -> Self {
        let breaks = text.bytes().take(offset).filter(|&byte| byte == b'\n').count();
        Self::at_line(name, 1 + breaks, cause)
    }

    /// The same error, which arose in the file `name`.
    #[must_use]
    pub fn of_file(self, name: impl fmt::Display) -> Self {
        match self {
            Self::Malformed { line, cause, .. } => {
                Self::Malformed { name: name.to_string(), line, cause }
            }
            Self::Io(IoError { kind, message }) => {
                Self::Io(IoError { kind, message: format!("{name}: {message}") })
            }
            other => other,
        }
    }

    /// The same error; a limit's bound is changed, as it was on another automaton or is now better known.
    fn map_bound(self, change: impl FnOnce(LowerBound) -> LowerBound) -> Self {
        match self {
            Self::Limit(limit) => LimitError { at_least: change(limit.at_least), ..limit }.into(),
            other => other,
        }
    }

    /// The same error; a limit now carries `bound`, unless it has a better one.
    #[must_use]
    pub fn with_bound(self, bound: LowerBound) -> Self {
        self.map_bound(|known| known.max(bound))
    }

    /// The same error, from work on an automaton whose size says nothing of the result's.
    #[must_use]
    pub fn without_bound(self) -> Self {
        match self.map_bound(|_| LowerBound::default()) {
            Self::Limit(limit) if limit.is_foretold => {
                LimitError { stage: "a DFA on the way would have", is_foretold: false, ..limit }
                    .into()
            }
            other => other,
        }
    }

    /// The same error, from work on an automaton whose complement is the result.
    #[must_use]
    pub fn for_complement(self) -> Self {
        self.map_bound(LowerBound::of_complement)
    }

    /// The same error, from a stage that builds only states of the minimal DFA.
    #[must_use]
    pub fn with_states_as_bound(self) -> Self {
        let states = if let Self::Limit(limit) = &self { limit.states } else { 0 };
        self.with_bound(LowerBound::new(states))
    }
}

/// What a budget limits.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Resource {
    /// The states of any one automaton.
    States,
    /// Bytes of memory held at once.
    Memory,
    /// Wall-clock time, counted in milliseconds.
    Time,
    /// States or transitions that 32-bit ids can number. No budget raises this limit.
    Ids,
}

/// A limit that a stage reached.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub struct LimitError {
    /// The stage that was running, such as `subset construction`.
    pub stage: &'static str,
    /// What ran out.
    pub resource: Resource,
    /// How much of it the stage needed.
    pub amount: u64,
    /// How much was allowed.
    pub limit: u64,
    /// How many states the stage had built, or 0 if it builds none.
    pub states: u64,
    /// The best bound known on the minimal DFA that was sought, or 0.
    pub at_least: LowerBound,
    /// Whether that bound foretells the limit, before any stage has met it.
    pub is_foretold: bool,
}

impl LimitError {
    /// A limit that `stage` has passed without noticing.
    pub fn new(stage: &'static str, resource: Resource, amount: u64, limit: u64) -> Self {
        Self {
            stage,
            resource,
            amount,
            limit,
            states: 0,
            at_least: LowerBound::default(),
            is_foretold: false,
        }
    }
}

impl fmt::Display for LimitError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Self { stage, amount, limit, states, at_least, .. } = *self;
        if self.is_foretold {
            return write!(
                f,
                "{RESULT} has at least {at_least} states, which is beyond the limits"
            );
        }
        match self.resource {
            Resource::States => write!(f, "{stage} needs {amount} states; the limit is {limit}"),
            Resource::Memory => write!(f, "{stage} needs {amount} bytes; the limit is {limit}"),
            Resource::Ids => write!(f, "{stage} needs {amount} ids; 32 bits allow {limit}"),
            Resource::Time => {
                write!(f, "{stage} passed the time limit of {:?}", Duration::from_millis(limit))
            }
        }?;
        if states > 0 && self.resource != Resource::States {
            write!(f, " (at {states} states)")?;
        }
        if at_least.saturating() > 1 {
            write!(f, "; {RESULT} has at least {at_least} states")?;
        }
        Ok(())
    }
}
