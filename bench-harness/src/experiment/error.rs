//! Why a study or its report cannot go on.

use std::fmt::Display;
use std::path::{Path, PathBuf};

pub(crate) type Result<T> = std::result::Result<T, StudyError>;

/// Why a study was not run, or not reported.
#[derive(Debug, thiserror::Error)]
#[non_exhaustive]
pub enum StudyError {
    /// A spec or a folder is at fault, or a file cannot be read or written. The text names it.
    #[error("{0}")]
    Invalid(String),
    /// Two runs gave different DFAs for one input, or a program or a lone algorithm gave a wrong answer.
    #[error("{cause}")]
    #[non_exhaustive]
    Disagreement {
        /// Who disagreed, on what, and how to see it again.
        cause: String,
        /// Where the input was left, shrunk if possible.
        input: PathBuf,
        /// The same in the format of the program, if one is at fault.
        program_input: Option<PathBuf>,
    },
}

/// For `map_err`: the cause, after the name of its file.
pub(crate) fn at<E: Display>(path: &Path) -> impl Fn(E) -> StudyError + '_ {
    move |cause| StudyError::Invalid(format!("{}: {cause}", path.display()))
}
