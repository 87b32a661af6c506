//! The words of a language: listed, counted and drawn.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::Instant;

use dfamin::Engine;
use pyo3::prelude::*;
use pyo3::types::PyBytes;

use crate::automaton::Automaton;
use crate::errors::exception;
use crate::job::{Job, Limits, POLL, guarded, report};

/// Each word is found on the caller's thread, so it is the budget's callback that looks for signals.
#[pyclass(module = "dfamin._native")]
pub(crate) struct Words {
    words: dfamin::Words,
    allowance: dfamin::Limits,
    watch: Arc<Mutex<Watch>>,
}

struct Watch {
    looked: Instant,
    raised: Option<PyErr>,
}

impl Words {
    fn failure(
        py: Python<'_>,
        error: dfamin::Error,
        watch: &Mutex<Watch>,
        of: &dfamin::Limits,
    ) -> PyErr {
        let raised = watch.lock().unwrap_or_else(PoisonError::into_inner).raised.take();
        raised.unwrap_or_else(|| exception(py, error, of))
    }
}

#[pymethods]
impl Words {
    #[new]
    fn new(automaton: &Automaton, length: Option<usize>, limits: Limits) -> PyResult<Self> {
        let (py, Job { limits: allowance, reporter, .. }) = (limits.py(), Job::new(limits)?);
        let (budget, flag) = (allowance.budget(), Arc::new(AtomicBool::new(false)));
        let minimal = automaton.run(limits, Engine::minimize)?;
        let watch = Arc::new(Mutex::new(Watch { looked: Instant::now(), raised: None }));
        let (shared, reporter) = (watch.clone(), reporter.map(Bound::unbind));
        let budget = budget.with_cancel(flag.clone()).with_progress(move |progress| {
            let Ok(mut watch) = shared.try_lock() else { return };
            if watch.looked.elapsed() < POLL || watch.raised.is_some() {
                return;
            }
            let raised = Python::attach(|py| {
                py.check_signals()?;
                reporter.iter().try_for_each(|reporter| report(reporter.bind(py), progress))
            });
            flag.fetch_or(raised.is_err(), Relaxed);
            *watch = Watch { looked: Instant::now(), raised: raised.err() };
        });
        match py.detach(|| guarded(|| Engine::with_flags(budget).words(&minimal, length)))? {
            Ok(words) => Ok(Self { words, allowance, watch }),
            Err(error) => Err(Self::failure(py, error, &watch, &allowance)),
        }
    }

    fn next(&mut self, py: Python<'_>) -> PyResult<Option<Vec<String>>> {
        let word = py.detach(|| guarded(|| self.words.next()))?.transpose();
        // A short stage may have ended before it saw the flag.
        let is_raised = self.watch.lock().is_ok_and(|watch| watch.raised.is_some());
        let word = if is_raised { Err(dfamin::Error::Cancelled) } else { word };
        word.map_err(|error| Self::failure(py, error, &self.watch, &self.allowance))
    }
}

/// The number, least byte first, unless it is infinite.
#[pyfunction]
pub(crate) fn count<'py>(
    automaton: &Automaton,
    length: Option<usize>,
    limits: Limits<'_, 'py>,
) -> PyResult<Option<Bound<'py, PyBytes>>> {
    let count = automaton.run(limits, move |engine, own| engine.count_words(own, length))?;
    Ok(count.to_le_bytes().map(|bytes| PyBytes::new(limits.py(), &bytes)))
}

#[pyfunction]
pub(crate) fn sample(
    automaton: &Automaton,
    count: usize,
    length: Option<usize>,
    seed: u64,
    limits: Limits,
) -> PyResult<Vec<Vec<String>>> {
    /// A string here, and its place in a list in Python.
    const BYTES_PER_LETTER: usize = 64;
    automaton.run(limits, move |engine, own| {
        let (mut meter, mut words) = (engine.budget().meter("sampling"), Vec::new());
        for word in engine.sample_words(own, length, seed)?.take(count) {
            let word = word?;
            meter.charge((1 + word.len()) * BYTES_PER_LETTER)?;
            meter.push(&mut words, word)?;
        }
        Ok(words)
    })
}
