//! The hook by which several computations share one budget.

use std::sync::atomic::AtomicUsize;

use crate::Progress;

/// Decides when one of several computations under a budget runs, and whether it goes on.
pub trait Supervisor: Send + Sync {
    /// Called whenever the budget is checked. It may block.
    fn checkpoint(&self, progress: &Progress) -> Order;

    /// Whether the computation may spread over the thread pool just now.
    fn may_use_threads(&self) -> bool;

    /// Whether it may at any time.
    fn may_ever_use_threads(&self) -> bool {
        true
    }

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
