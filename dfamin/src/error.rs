//! One error for all the crates.

use std::io;

use crate::{LimitError, automata, formats, proofs, scanner};

/// The result of a call to this library.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a call gave no result. `?` makes one from the error of any module. A limit is always
/// [`Error::Limit`], whichever module reached it.
///
/// ```
/// use dfamin::{Automaton, Error};
///
/// let error = Automaton::regex("a(b").unwrap_err();
/// assert!(error.to_string().starts_with("regex, position 2"));
/// assert!(matches!(Automaton::read("no such file"), Err(Error::Io(_))));
/// ```
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// A limit of the budget was reached.
    #[error(transparent)]
    Limit(#[from] LimitError),
    /// The budget's cancel flag was raised.
    #[error("cancelled")]
    Cancelled,
    /// The system could not read or write.
    #[error(transparent)]
    Io(#[from] io::Error),
    /// A regex is malformed, or an operation cannot take this automaton.
    #[error(transparent)]
    Automaton(automata::Error),
    /// A file is malformed, or a format cannot hold this automaton.
    #[error(transparent)]
    Format(formats::Error),
    /// Token rules give no scanner.
    #[error(transparent)]
    Scanner(scanner::Error),
    /// No token rule matches at some place in a text.
    #[error(transparent)]
    Scan(#[from] scanner::ScanError),
    /// A proof is wrong, or damaged.
    #[error(transparent)]
    Proof(proofs::Error),
}

impl From<automata::Error> for Error {
    fn from(error: automata::Error) -> Self {
        match error {
            automata::Error::Limit(limit) => Self::Limit(limit),
            automata::Error::Cancelled => Self::Cancelled,
            other => Self::Automaton(other),
        }
    }
}

impl From<formats::Error> for Error {
    fn from(error: formats::Error) -> Self {
        match error {
            formats::Error::Core(error) => error.into(),
            formats::Error::Io(error) => error.into(),
            other => Self::Format(other),
        }
    }
}

impl From<scanner::Error> for Error {
    fn from(error: scanner::Error) -> Self {
        match error {
            scanner::Error::Core(error) => error.into(),
            other => Self::Scanner(other),
        }
    }
}

impl From<proofs::Error> for Error {
    fn from(error: proofs::Error) -> Self {
        match error {
            proofs::Error::Core(error) => error.into(),
            other => Self::Proof(other),
        }
    }
}

impl From<automata_prover::Error> for Error {
    fn from(error: automata_prover::Error) -> Self {
        match error {
            automata_prover::Error::Core(error) => error.into(),
            automata_prover::Error::Io(error) => error.into(),
        }
    }
}
