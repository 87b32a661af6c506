//! Running a call under its limits, without the GIL, so that Ctrl-C stops it.
//!
//! Most calls are tiny, and a thread would cost more than they do. So a call on small input is first
//! tried on the caller's thread, and is given up after [`BRIEF`]. It then starts again in a pool of its
//! own, while the caller waits, shows progress and handles signals. The pool ends with the call, so a
//! child of `fork` misses no thread.

use std::any::Any;
use std::io::ErrorKind;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::sync::{Arc, Mutex};
use std::time::{Duration, Instant};

use automata_core::units::{self, parse_bytes, parse_seconds};
use dfamin::automata::Progress;
use dfamin::{Engine, Error};
use pyo3::exceptions::{PyRuntimeError, PyTypeError};
use pyo3::prelude::*;
use pyo3::types::PyDict;
use rayon::ThreadPoolBuilder;

use crate::errors::{exception, value_error};

/// The size of a job that is never tried on the caller's thread: it may block, or cannot be repeated.
pub(crate) const LONG: usize = usize::MAX;
/// The most bytes of input for such a try.
pub(crate) const SMALL: usize = 1 << 16;
const BRIEF: Duration = Duration::from_millis(1);

/// How often a waiting caller looks up.
pub(crate) const POLL: Duration = Duration::from_millis(50);
/// What a stage is given to notice a limit or Ctrl-C. After that it is left to end by itself.
const GRACE: Duration = Duration::from_millis(500);
const STACK_BYTES: usize = 8 << 20;

/// The keyword arguments that limit a call.
pub(crate) type Limits<'a, 'py> = &'a Bound<'py, PyDict>;

/// Outside a job's pool, our code is to work on one thread. The global pool, which is this module's
/// alone, can be started only once; when that has failed, the kernels do without it.
pub(crate) fn forgo_global_pool() {
    let refuse = |_| Err(ErrorKind::Unsupported.into());
    let _ = ThreadPoolBuilder::new().num_threads(1).spawn_handler(refuse).build_global();
    automata_core::machine::plan_global_pool(Some(1), 1);
}

type Errand = Box<dyn FnOnce(Python<'_>) -> PyResult<()> + Send>;

enum Event {
    Errand(Errand),
    Done,
}

/// A job's way to run Python code on the thread that called it, where Ctrl-C and debuggers work.
pub(crate) struct Caller(Sender<Event>);

impl Caller {
    /// What `errand` gives. If it raises, the job is cancelled, and its caller raises the same.
    pub(crate) fn ask<T: Send + 'static>(
        &self,
        errand: impl FnOnce(Python<'_>) -> PyResult<T> + Send + 'static,
    ) -> Option<T> {
        let (reply, answer) = mpsc::channel();
        let errand = Box::new(move |py: Python<'_>| errand(py).map(|value| _ = reply.send(value)));
        self.0.send(Event::Errand(errand)).ok()?;
        answer.recv().ok()
    }
}

pub(crate) struct Job<'py> {
    py: Python<'py>,
    pub(crate) limits: dfamin::Limits,
    /// A `dfamin._progress.Reporter`.
    pub(crate) reporter: Option<Bound<'py, PyAny>>,
    /// Whether the time limit is for each of several parts, and not for the whole.
    pub(crate) is_shared_out: bool,
}

/// Runs `work`, whose input has about `size` bytes. It may be started twice.
pub(crate) fn run<T: Send + 'static>(
    limits: Limits,
    size: usize,
    work: impl Fn(&Engine) -> dfamin::Result<T> + Send + Sync + 'static,
) -> PyResult<T> {
    let job = Job::new(limits)?;
    if size <= SMALL {
        let (flag, start) = (Arc::new(AtomicBool::new(false)), Instant::now());
        let budget = job.limits.budget().with_cancel(flag.clone());
        let budget = budget.with_progress(move |_| flag.store(start.elapsed() > BRIEF, Relaxed));
        match job.py.detach(|| guarded(|| work(&Engine::with_flags(budget))))? {
            Err(Error::Cancelled) => {}
            result => return result.map_err(|error| exception(job.py, error, &job.limits)),
        }
    }
    job.in_pool(move |engine, _| work(engine))
}

impl<'py> Job<'py> {
    pub(crate) fn new(limits: Limits<'_, 'py>) -> PyResult<Self> {
        let py = limits.py();
        let mut job = Self { py, limits: Default::default(), reporter: None, is_shared_out: false };
        for (name, value) in limits {
            job.set(&name.extract::<String>()?, Some(value).filter(|value| !value.is_none()))?;
        }
        Ok(job)
    }

    /// Values are read as the command reads them.
    fn set(&mut self, name: &str, value: Option<Bound<'py, PyAny>>) -> PyResult<()> {
        fn parsed<T>(
            name: &str,
            value: Option<Bound<'_, PyAny>>,
            parse: impl Fn(&str) -> Result<T, &'static str>,
        ) -> PyResult<Option<T>> {
            let refusal = |text: &str, cause| value_error(format!("{name}={text}: {cause}"));
            let text = value.map(|value| value.to_string());
            text.map(|text| parse(&text).map_err(|cause| refusal(&text, cause))).transpose()
        }
        let count = |text: &str| text.parse().or(Err("expected a whole number, such as 1000"));
        let threads = |text: &str| {
            text.parse().ok().filter(|n| (1..=1024).contains(n)).ok_or("expected 1 to 1024")
        };
        match name {
            "timeout" => self.limits.timeout = parsed(name, value, parse_seconds)?,
            "max_memory" => self.limits.max_memory = parsed(name, value, parse_bytes)?,
            "max_states" => self.limits.max_states = parsed(name, value, count)?,
            "threads" => self.limits.threads = parsed(name, value, threads)?,
            "progress" => {
                let module = self.py.import("dfamin._progress")?;
                self.reporter = Some(module.call_method1("Reporter", (value,))?);
            }
            _ => return Err(PyTypeError::new_err(format!("unexpected keyword argument '{name}'"))),
        }
        Ok(())
    }

    pub(crate) fn in_pool<T: Send + 'static>(
        &self,
        work: impl FnOnce(&Engine, Caller) -> dfamin::Result<T> + Send + 'static,
    ) -> PyResult<T> {
        let (flag, latest) = (Arc::new(AtomicBool::new(false)), Arc::new(Mutex::new(None)));
        let noted = latest.clone();
        let budget = self.limits.budget().with_cancel(flag.clone());
        let budget = budget.with_progress(move |progress| {
            if let Ok(mut noted) = noted.try_lock() {
                *noted = Some(*progress);
            }
        });
        let cores = || std::thread::available_parallelism().map_or(1, usize::from);
        let threads = self.limits.threads.unwrap_or_else(cores).min(self.limits.most_threads());
        let pool = ThreadPoolBuilder::new().num_threads(threads).stack_size(STACK_BYTES).build();
        let pool = pool.map_err(|error| PyRuntimeError::new_err(format!("no thread: {error}")))?;
        let ((sender, mut events), (reply, answer)) = (mpsc::channel(), mpsc::channel());
        pool.spawn(move || {
            let engine = Engine::with_flags(budget);
            let _ = reply.send(guarded(|| work(&engine, Caller(sender.clone()))));
            let _ = sender.send(Event::Done);
        });

        let waited = self.attend(&mut events, || latest.lock().ok().and_then(|latest| *latest));
        flag.store(true, Relaxed);
        drop(events);
        let result = self.py.detach(move || answer.recv_timeout(GRACE));
        if let Some(reporter) = &self.reporter {
            reporter.call_method0("close")?;
        }
        waited?;
        let result = result.map_err(|_| PyRuntimeError::new_err("the call ended without a result"));
        result??.map_err(|error| exception(self.py, error, &self.limits))
    }

    /// Waits until the job is done, or should be given up.
    fn attend(
        &self,
        events: &mut Receiver<Event>,
        latest: impl Fn() -> Option<Progress>,
    ) -> PyResult<()> {
        let budget = self.limits.budget();
        loop {
            let events = &mut *events;
            match self.py.detach(move || events.recv_timeout(POLL)) {
                Ok(Event::Errand(errand)) => errand(self.py)?,
                Ok(Event::Done) | Err(RecvTimeoutError::Disconnected) => return Ok(()),
                Err(RecvTimeoutError::Timeout) => {}
            }
            self.py.check_signals()?;
            let progress = latest();
            if let Some((reporter, progress)) = self.reporter.as_ref().zip(progress) {
                report(reporter, &progress)?;
            }
            let stage = progress.map_or("reading", |progress| progress.stage);
            if let Some(error) = budget.overdue(stage).filter(|_| !self.is_shared_out) {
                return Err(exception(self.py, error.into(), &self.limits));
            }
        }
    }
}

pub(crate) fn report(reporter: &Bound<'_, PyAny>, progress: &Progress) -> PyResult<()> {
    let Progress { stage, states, bytes, .. } = *progress;
    reporter.call_method1("update", (stage, states, bytes, units::bytes(bytes as u64))).map(drop)
}

/// A panic becomes an ordinary exception.
pub(crate) fn guarded<T>(work: impl FnOnce() -> T) -> PyResult<T> {
    catch_unwind(AssertUnwindSafe(work)).map_err(|panic: Box<dyn Any + Send>| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
        PyRuntimeError::new_err(format!("a fault in dfamin itself: {text}"))
    })
}
