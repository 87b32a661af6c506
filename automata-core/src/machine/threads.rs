//! The thread pool: started late, spread over the cores, and kept awake between short phases.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, OnceLock};
use std::time::Duration;

use crate::machine::Instant;

/// How long a worker looks for work before it may sleep again. On a busy host, waking a virtual core
/// takes longer than a whole phase.
const PATIENCE: Duration = Duration::from_millis(10);

static GLOBAL_THREADS: OnceLock<(Option<usize>, usize)> = OnceLock::new();

/// For a program: the global pool will be a [`pool`] of `threads`, or of one for each core, but of `most`
/// at most. It starts when [`threads`] is first called, so small inputs never pay for it.
pub fn plan_global_pool(threads: Option<usize>, most: usize) {
    GLOBAL_THREADS.get_or_init(|| (threads, most));
}

/// The number of threads of the current rayon pool. Call it before any other use of rayon.
pub fn threads() -> usize {
    static STARTED: OnceLock<bool> = OnceLock::new();
    let Some(&(planned, most)) = GLOBAL_THREADS.get().filter(|_| !is_in_pool()) else {
        return rayon::current_num_threads();
    };
    let start = || pool(planned.unwrap_or_else(cores).min(most)).build_global().is_ok();
    // Where threads cannot be started, the work is done without them.
    if *STARTED.get_or_init(start) { rayon::current_num_threads() } else { 1 }
}

/// Whether this thread is a worker of a rayon pool.
pub fn is_in_pool() -> bool {
    rayon::current_thread_index().is_some()
}

fn cores() -> usize {
    std::thread::available_parallelism().map_or(1, usize::from)
}

/// A pool of `threads`. If that is one for each core, each is bound to its own: some kernels keep
/// threads that have just woken on one core, which leaves short phases with no speed-up at all.
pub fn pool(threads: usize) -> rayon::ThreadPoolBuilder {
    let cores = affinity::allowed();
    rayon::ThreadPoolBuilder::new().num_threads(threads).start_handler(move |index| {
        if cores.len() == threads {
            affinity::bind(&cores[index..=index]);
        }
    })
}

/// Moves this thread to one of the `cores` that it may run on, if those are all, without binding it.
/// Only a program that has [planned the pool](plan_global_pool) has its threads moved: a library's
/// caller keeps its affinity untouched.
pub fn move_to_core(core: usize, cores: usize) {
    if GLOBAL_THREADS.get().is_none() {
        return;
    }
    let allowed = affinity::allowed();
    if allowed.len() == cores {
        affinity::bind(&allowed[core..=core]);
        affinity::bind(&allowed);
    }
}

/// Runs `phases` in the pool, with the other workers ready to join each of its parallel calls.
pub(crate) fn with_workers_awake<R: Send>(phases: impl FnOnce() -> R + Send) -> R {
    rayon::scope(|_| {
        let (done, leader) = (Arc::new(AtomicBool::new(false)), rayon::current_thread_index());
        let is_done = done.clone();
        // Not in the scope, which would wait for every worker: one may be busy with the caller's
        // other jobs, or waiting for this result.
        rayon::spawn_broadcast(move |worker| {
            stay_awake(|| Some(worker.index()) == leader || is_done.load(Relaxed));
        });
        let result = phases();
        done.store(true, Relaxed);
        result
    })
}

/// Calls `work` on each of `items` with its index, in parallel, and waits without sleeping.
/// An error stops no other item.
pub(crate) fn for_each_awake<T: Send, E: Send + Sync>(
    items: &mut [T],
    work: impl Fn(usize, &mut T) -> Result<(), E> + Sync,
) -> Result<(), E> {
    let (left, failure) = (AtomicUsize::new(items.len()), OnceLock::new());
    let run = &|index, item: &mut T| {
        if let Err(error) = work(index, item) {
            failure.get_or_init(|| error);
        }
        left.fetch_sub(1, Relaxed);
    };
    rayon::scope(|scope| {
        for (index, item) in items.iter_mut().enumerate() {
            scope.spawn(move |_| run(index, item));
        }
        stay_awake(|| left.load(Relaxed) == 0);
    });
    failure.into_inner().map_or(Ok(()), Err)
}

/// Takes on the pool's jobs until `is_done`, or until there has been none for a while.
fn stay_awake(is_done: impl Fn() -> bool) {
    let mut busy = Instant::now();
    while !is_done() && busy.elapsed() < PATIENCE {
        match rayon::yield_now() {
            Some(rayon::Yield::Executed) => busy = Instant::now(),
            _ => std::thread::yield_now(),
        }
    }
}

#[cfg(target_os = "linux")]
mod affinity {
    use rustix::thread::{CpuSet, sched_getaffinity, sched_setaffinity};

    /// The cores that this thread may run on.
    pub(super) fn allowed() -> Vec<usize> {
        let set = sched_getaffinity(None).unwrap_or_default();
        (0..CpuSet::MAX_CPU).filter(|&core| set.is_set(core)).collect()
    }

    pub(super) fn bind(cores: &[usize]) {
        let mut set = CpuSet::new();
        cores.iter().for_each(|&core| set.set(core));
        // A thread that is not bound is only slower.
        let _ = sched_setaffinity(None, &set);
    }
}

#[cfg(not(target_os = "linux"))]
mod affinity {
    pub(super) fn allowed() -> Vec<usize> {
        Vec::new()
    }

    pub(super) fn bind(_: &[usize]) {}
}
