//! From our errors and warnings to Python's, in the command's words.

use dfamin::{Error, Limits, Setting};
use pyo3::exceptions::{PyKeyboardInterrupt, PyValueError};
use pyo3::prelude::*;

/// Calls a function of `dfamin._errors`.
fn call<'py>(
    py: Python<'py>,
    name: &str,
    arguments: impl pyo3::call::PyCallArgs<'py>,
) -> PyResult<Bound<'py, PyAny>> {
    py.import("dfamin._errors")?.call_method1(name, arguments)
}

fn raised(made: PyResult<Bound<'_, PyAny>>) -> PyErr {
    made.map_or_else(|error| error, PyErr::from_value)
}

pub(crate) fn exception(py: Python<'_>, error: Error, limits: &Limits) -> PyErr {
    match error {
        Error::Limit(limit) => {
            let resource = format!("{:?}", limit.resource).to_lowercase();
            raised(call(
                py,
                "passed",
                (limits.advise(&limit), resource, limit.at_least.to_string()),
            ))
        }
        Error::Cancelled => PyKeyboardInterrupt::new_err(()),
        Error::Io(error) => std::io::Error::new(error.kind, error).into(),
        error @ Error::Proof(_) => raised(call(py, "ProofError", (error.to_string(),))),
        other => {
            let flags = Vec::from_iter(other.settings().iter().map(Setting::to_string));
            raised(call(py, "refusal", (other.to_string(), flags)))
        }
    }
}

pub(crate) fn warn(py: Python<'_>, warnings: &[String]) -> PyResult<()> {
    warnings.iter().try_for_each(|warning| call(py, "warn", (warning,)).map(drop))
}

pub(crate) fn invalid(cause: impl Into<String>) -> Error {
    Error::Invalid(cause.into())
}

/// The one of `choices` that has the `name`.
pub(crate) fn choose<T: Copy>(kind: &str, name: &str, choices: &[(&str, T)]) -> PyResult<T> {
    choices.iter().find(|choice| choice.0 == name).map(|choice| choice.1).ok_or_else(|| {
        let names: Vec<_> = choices.iter().map(|choice| choice.0).collect();
        PyValueError::new_err(format!("unknown {kind} `{name}`; choose from {}", names.join(", ")))
    })
}

pub(crate) fn value_error(error: impl ToString) -> PyErr {
    PyValueError::new_err(error.to_string())
}
