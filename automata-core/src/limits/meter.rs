//! The meter by which a stage keeps to its budget.

use std::sync::atomic::Ordering::Relaxed;

use rayon::prelude::*;

use super::supervisor::checkpoint;
use super::{Budget, Order, Progress};
use crate::{Error, LimitError, LowerBound, Resource, Result};

/// The most states, or transitions, of one automaton. The ids above it serve as markers.
pub(super) const MAX_IDS: usize = u32::MAX as usize - 2;

/// Units of work between two looks at the clock. A unit is about one memory access.
const CHECK_EVERY: u64 = 1 << 15;

/// Items in one task of [`in_stretches`].
const STRETCH: usize = 1 << 15;

/// One stage's account with a [`Budget`]. Dropping it gives back the memory charged to it.
#[derive(Debug)]
pub struct Meter<'b> {
    budget: &'b Budget,
    stage: &'static str,
    states: usize,
    /// How many of the states a search has expanded.
    expanded: usize,
    is_guess: bool,
    held: usize,
    work: u64,
    /// The work at which to look at the clock next.
    due: u64,
}

impl<'b> Meter<'b> {
    pub(super) fn start(budget: &'b Budget, stage: &'static str) -> Self {
        let meter = Self {
            budget,
            stage,
            states: 0,
            expanded: usize::MAX,
            is_guess: false,
            held: 0,
            work: 0,
            due: CHECK_EVERY,
        };
        meter.report();
        meter
    }

    /// Records `work` small steps, and now and then looks at the clock and the cancel flag.
    #[inline]
    pub fn tick(&mut self, work: usize) -> Result<()> {
        self.work = self.work.saturating_add(work as u64);
        if self.work < self.due {
            return Ok(());
        }
        self.due = self.work.saturating_add(CHECK_EVERY);
        self.check()
    }

    /// Records that the automaton being built now has `states` states, if the limits allow that.
    #[inline]
    pub fn count_states(&mut self, states: usize) -> Result<()> {
        self.states = states;
        match self.budget.max_states {
            Some(limit) if states > limit => Err(self.passed(Resource::States, states, limit)),
            _ => self.fit_ids(states),
        }
    }

    /// Takes `bytes` more from the budget. Call it before allocating them.
    pub fn charge(&mut self, bytes: usize) -> Result<()> {
        if bytes == 0 {
            return Ok(());
        }
        let ledger = &self.budget.ledger;
        let limit = self.budget.max_bytes.unwrap_or(isize::MAX as usize);
        let within = |held: usize| held.checked_add(bytes).filter(|&total| total <= limit);
        let supervisors = &self.budget.supervisors;
        loop {
            match ledger.held.fetch_update(Relaxed, Relaxed, within) {
                Ok(held) => {
                    self.held += bytes;
                    supervisors.iter().for_each(|s| _ = s.held().fetch_add(bytes, Relaxed));
                    ledger.peak.fetch_max(held + bytes, Relaxed);
                    return Ok(());
                }
                Err(_) if supervisors.iter().rev().any(|s| s.make_room(bytes)) => {}
                Err(_) if within(ledger.held.load(Relaxed)).is_some() => {}
                Err(held) => {
                    return Err(self.passed(Resource::Memory, held.saturating_add(bytes), limit));
                }
            }
        }
    }

    /// Gives back `bytes` of what was charged.
    pub fn release(&mut self, bytes: usize) {
        let bytes = bytes.min(self.held);
        self.held -= bytes;
        if bytes > 0 {
            self.budget.ledger.held.fetch_sub(bytes, Relaxed);
            self.budget.supervisors.iter().for_each(|s| _ = s.held().fetch_sub(bytes, Relaxed));
        }
    }

    fn progress(&self) -> Progress {
        let Self { stage, states, expanded, is_guess, .. } = *self;
        let waiting = states.saturating_sub(expanded);
        Progress { stage, states, waiting, is_guess, bytes: self.budget.ledger.held.load(Relaxed) }
    }

    fn report(&self) {
        if let Some(callback) = &self.budget.progress {
            callback(&self.progress());
        }
    }

    #[cold]
    fn passed(&self, resource: Resource, amount: usize, limit: usize) -> Error {
        let (amount, limit, states) = (amount as u64, limit as u64, self.states as u64);
        let at_least = LowerBound::default();
        LimitError {
            stage: self.stage,
            resource,
            amount,
            limit,
            states,
            at_least,
            is_foretold: false,
        }
        .into()
    }

    /// The budget that this stage runs under.
    pub fn budget(&self) -> &'b Budget {
        self.budget
    }

    /// The steps recorded so far.
    pub fn work(&self) -> u64 {
        self.work
    }

    /// Another account for the same stage, for a part that another thread works on.
    pub fn fork(&self) -> Self {
        Self { expanded: usize::MAX, held: 0, work: 0, due: CHECK_EVERY, ..*self }
    }

    /// Looks at the clock and the cancel flag now. Parallel tasks can share a meter to call it.
    pub fn check(&self) -> Result<()> {
        let order = checkpoint(&self.budget.supervisors, self.progress());
        if order == Order::FreeMemory {
            let limit = self.budget.max_bytes.unwrap_or(isize::MAX as usize);
            return Err(self.passed(Resource::Memory, limit.saturating_add(1), limit));
        }
        let is_cancelled = self.budget.cancel.as_ref().is_some_and(|flag| flag.load(Relaxed));
        if is_cancelled || order == Order::Cancel {
            return Err(Error::Cancelled);
        }
        if let Some((start, timeout)) = self.budget.clock {
            let elapsed = start.elapsed();
            if elapsed >= timeout {
                let (amount, limit) = (elapsed.as_millis() as usize, timeout.as_millis() as usize);
                return Err(self.passed(Resource::Time, amount, limit));
            }
        }
        self.report();
        Ok(())
    }

    /// How many threads of the current rayon pool this stage may keep busy. Ask only for large
    /// inputs: it starts the pool.
    pub fn threads(&self) -> usize {
        let may = self.budget.supervisors.iter().all(|s| s.may_use_threads());
        if may { crate::machine::threads() } else { 1 }
    }

    /// The most [threads](Self::threads) that this stage may get, now or later.
    pub(crate) fn most_threads(&self) -> usize {
        let may = self.budget.supervisors.iter().all(|s| s.may_ever_use_threads());
        if may { crate::machine::threads() } else { 1 }
    }

    /// Records how many states a search has expanded.
    pub fn count_expanded(&mut self, expanded: usize) {
        self.expanded = expanded;
    }

    /// The same account, for a stage that [improves a guess](Progress::is_guess).
    #[must_use]
    pub fn for_a_guess(mut self) -> Self {
        self.is_guess = true;
        self
    }

    /// Gives back all that was charged but `bytes`.
    pub fn keep_only(&mut self, bytes: usize) {
        self.release(self.held.saturating_sub(bytes));
    }

    /// Checks that `count` things can be numbered in 32 bits.
    #[inline]
    pub fn fit_ids(&self, count: usize) -> Result<()> {
        if count > MAX_IDS { Err(self.passed(Resource::Ids, count, MAX_IDS)) } else { Ok(()) }
    }

    /// A charged `vec![value; len]`.
    pub fn filled<T: Clone>(&mut self, len: usize, value: T) -> Result<Vec<T>> {
        self.charge(len.saturating_mul(size_of::<T>()))?;
        Ok(vec![value; len])
    }

    /// A charged `Vec::with_capacity(capacity)`.
    pub fn with_capacity<T>(&mut self, capacity: usize) -> Result<Vec<T>> {
        self.charge(capacity.saturating_mul(size_of::<T>()))?;
        Ok(Vec::with_capacity(capacity))
    }

    /// A charged `vec.reserve(additional)`.
    #[inline]
    pub fn reserve<T>(&mut self, vec: &mut Vec<T>, additional: usize) -> Result<()> {
        if vec.capacity() - vec.len() >= additional { Ok(()) } else { self.grow(vec, additional) }
    }

    /// A charged `vec.push(value)`.
    #[inline]
    pub fn push<T>(&mut self, vec: &mut Vec<T>, value: T) -> Result<()> {
        self.reserve(vec, 1)?;
        vec.push(value);
        Ok(())
    }

    /// Drops a vector that was charged to this meter, and gives its memory back.
    pub fn free<T>(&mut self, vec: Vec<T>) {
        self.release(vec.capacity() * size_of::<T>());
    }

    /// Large vectors grow by a quarter, so that little of the budget goes to unused capacity.
    #[cold]
    fn grow<T>(&mut self, vec: &mut Vec<T>, additional: usize) -> Result<()> {
        let old = vec.capacity();
        let step = if old * size_of::<T>() < 1 << 24 { old.max(8) } else { old / 4 };
        let new = vec.len().saturating_add(additional).max(old + step);
        self.charge((new - old).saturating_mul(size_of::<T>()))?;
        vec.reserve_exact(new - vec.len());
        Ok(())
    }
}

impl Drop for Meter<'_> {
    fn drop(&mut self) {
        self.release(self.held);
    }
}

/// Calls `work` on each stretch of `items` with its first index, on threads if there are many.
pub(crate) fn in_stretches<T: Send>(
    items: &mut [T],
    meter: &mut Meter,
    work: impl Fn(usize, &mut [T]) + Sync,
) -> Result<()> {
    if items.len() <= STRETCH {
        work(0, items);
        return meter.tick(items.len());
    }
    let stretch = |(index, items): (usize, &mut [T])| {
        work(index * STRETCH, items);
        meter.check()
    };
    if items.len() >= 8 * STRETCH && meter.threads() > 1 {
        items.par_chunks_mut(STRETCH).enumerate().try_for_each(stretch)
    } else {
        items.chunks_mut(STRETCH).enumerate().try_for_each(stretch)
    }
}
