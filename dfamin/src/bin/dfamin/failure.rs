//! Why a command gave no answer.

use std::process::ExitCode;

use automata_core::LimitError;

use crate::limits::Limits;

pub(crate) type Result<T, E = Failure> = std::result::Result<T, E>;

#[derive(Debug)]
pub(crate) enum Failure {
    /// Bad usage or input, or a file that cannot be written.
    Refused(String),
    Limit(LimitError),
}

impl Failure {
    pub(crate) fn describe(&self, limits: &Limits) -> String {
        match self {
            Self::Refused(cause) => cause.clone(),
            Self::Limit(error) => limits.allowance().advise(error),
        }
    }

    pub(crate) fn exit_code(&self) -> ExitCode {
        ExitCode::from(match self {
            Self::Refused(_) => 2,
            Self::Limit(_) => 3,
        })
    }
}

pub(crate) fn refuse<T>(cause: impl Into<String>) -> Result<T> {
    Err(Failure::Refused(cause.into()))
}

impl From<automata_core::Error> for Failure {
    fn from(error: automata_core::Error) -> Self {
        match error {
            automata_core::Error::Limit(limit) => Self::Limit(limit),
            other => Self::Refused(other.to_string()),
        }
    }
}
