//! The last line of defence. Stages keep to the budget themselves, but a blocked read, a sort or a
//! library's parser cannot; so a thread ends the process if it is seen well past a limit.

use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};
use std::{process, thread};

use automata_core::machine;
use automata_core::{LimitError, Limits, Progress, Resource};

use crate::terminal;

/// Small limits on memory get a fixed allowance.
const SPARE_BYTES: usize = 16 << 20;

/// Memory is looked at often enough for it to fill at this many bytes a second.
const FILLING: f64 = 8e9;
const NAPS: (Duration, Duration) = (Duration::from_millis(1), Duration::from_millis(100));

/// A thread costs a tenth of a tiny run. So unless the user has set a limit, it starts only once a run
/// reports that it holds this much, or has taken this long. Less cannot exhaust a machine.
const TINY: (usize, Duration) = (1 << 18, Duration::from_millis(2));

type Work = Box<dyn FnOnce() + Send>;

/// The work of a thread that has not started, and since when it waits.
static WAITING: Mutex<Option<(Work, Instant)>> = Mutex::new(None);
static STAGE: Mutex<&str> = Mutex::new("reading");

pub(super) fn note(progress: &Progress) {
    if let Ok(mut stage) = STAGE.try_lock() {
        *stage = progress.stage;
    }
    if let Ok(mut waiting) = WAITING.try_lock()
        && let Some((work, _)) =
            waiting.take_if(|(_, since)| progress.bytes > TINY.0 || since.elapsed() > TINY.1)
    {
        start(work);
    }
}

fn start(work: Work) {
    // Without the thread, the budget still holds.
    let _ = thread::Builder::new().stack_size(1 << 16).spawn(work);
}

/// The stage that reported last.
pub(super) fn stage() -> &'static str {
    STAGE.lock().map_or("the run", |stage| *stage)
}

/// The process is watched until this is dropped.
#[must_use]
pub(crate) struct Watchdog {
    _lease: Arc<()>,
}

/// Holds the whole process to `limits` from now on, whose memory comes on top of `held`.
pub(crate) fn watch(limits: Limits, held: usize) -> Watchdog {
    let (budget, bytes, lease) = (limits.budget(), limits.bytes(), Arc::new(()));
    let most = bytes.saturating_add(held + (bytes / 8).max(SPARE_BYTES));
    let owner = Arc::downgrade(&lease);
    let work = move || {
        let mut resident = held;
        let error = loop {
            let nap = Duration::from_secs_f64((most - resident) as f64 / FILLING);
            thread::sleep(nap.clamp(NAPS.0, NAPS.1));
            resident = machine::resident().unwrap_or(0);
            if owner.strong_count() == 0 {
                return;
            } else if let Some(error) = budget.overdue(stage()) {
                break error;
            } else if resident > most {
                break LimitError::new(stage(), Resource::Memory, resident as u64, bytes as u64);
            }
        };
        terminal::end_progress();
        terminal::message("error", limits.advise(&error));
        process::exit(3);
    };
    if limits.timeout.is_some() || limits.max_memory.is_some() {
        start(Box::new(work));
    } else {
        let mut waiting = WAITING.lock().unwrap_or_else(PoisonError::into_inner);
        *waiting = Some((Box::new(work), Instant::now()));
    }
    Watchdog { _lease: lease }
}
