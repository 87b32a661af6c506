//! The hook by which several computations share one budget.

use std::sync::Arc;
use std::sync::atomic::AtomicUsize;

use crate::Progress;

/// Decides when one of several computations under a budget runs, and whether it goes on.
pub trait Supervisor: Send + Sync {
    /// Called whenever the budget is checked. It blocks only if it `may_wait`.
    fn checkpoint(&self, progress: &Progress, may_wait: bool) -> Order;

    /// Whether this thread is the computation's own. A pool worker that waited would hold up the
    /// tasks of others.
    fn owns_this_thread(&self) -> bool;

    /// Whether the computation may spread over the thread pool just now.
    fn may_use_threads(&self) -> bool;

    /// Whether it may at any time.
    fn may_ever_use_threads(&self) -> bool;

    /// Where the computation's share of the memory is counted.
    fn held(&self) -> &AtomicUsize;

    /// The budget has no room for `bytes` more. Says whether some was made.
    fn make_room(&self, bytes: usize) -> bool;
}

/// What a supervised computation is to do.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Order {
    /// Continue.
    GoOn,
    /// Stop as if cancelled.
    Cancel,
    /// Stop as if out of memory.
    FreeMemory,
}

/// Asks each supervisor, from the innermost out. Only that one is told the progress, since the others
/// would get that of several computations in turn.
pub(super) fn checkpoint(supervisors: &[Arc<dyn Supervisor>], mut progress: Progress) -> Order {
    let mut may_wait = false;
    let mut orders = supervisors.iter().map(|supervisor| {
        may_wait |= supervisor.owns_this_thread();
        supervisor.checkpoint(&std::mem::take(&mut progress), may_wait)
    });
    orders.find(|&order| order != Order::GoOn).unwrap_or(Order::GoOn)
}
