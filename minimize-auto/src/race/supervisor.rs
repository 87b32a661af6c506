//! Holding threads to what the scheduler decides.
//!
//! A route's thread goes on only during its turn, and gives that up when it checks its budget. So no
//! more threads work at once than the rayon pool has, be that one.

use std::sync::atomic::AtomicUsize;
use std::sync::{Arc, Condvar, Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread::{self, ThreadId};
use std::time::Duration;

use automata_core::machine::Instant;
use automata_core::machine::{is_in_pool, move_to_core, threads};
use automata_core::{Budget, Error, Order, Progress, Result, Supervisor};

use super::Role;
use super::scheduler::Scheduler;

/// How long to wait for a dropped route to give back its memory, before failing for the lack of it.
const UNWINDING: Duration = Duration::from_secs(1);

/// What the threads share.
pub(super) struct Race {
    scheduler: Mutex<Scheduler>,
    changed: Condvar,
    sees_no_hope: Box<dyn Fn() -> bool + Send + Sync>,
    caller_is_in_pool: bool,
    /// A race inside a route of another leaves half of the cores to that one's other routes.
    is_nested: bool,
}

pub(super) struct RouteSupervisor {
    race: Arc<Race>,
    /// The route's number with the scheduler.
    route: usize,
    held: Arc<AtomicUsize>,
    may_spread: bool,
    thread: OnceLock<ThreadId>,
}

impl Race {
    pub(super) fn new(
        budget: &Budget,
        sees_no_hope: impl Fn() -> bool + Send + Sync + 'static,
    ) -> Arc<Self> {
        Arc::new(Self {
            scheduler: Scheduler::new(1).into(),
            changed: Condvar::new(),
            sees_no_hope: Box::new(sees_no_hope),
            caller_is_in_pool: is_in_pool(),
            is_nested: budget.is_supervised(),
        })
    }

    /// Call it on the caller's thread, which may be in a pool of its own. A rival's thread would
    /// spread its work over the global pool, so it may only if that is the caller's too.
    pub(super) fn join(self: &Arc<Self>, role: Role) -> Arc<RouteSupervisor> {
        let mut scheduler = self.scheduler();
        if role != Role::Lead {
            // Not before, as asking starts the pool.
            scheduler.cores = if self.is_nested { threads().div_ceil(2) } else { threads() };
        }
        let may_spread = role == Role::Lead || !self.caller_is_in_pool;
        let (held, thread) = (Arc::<AtomicUsize>::default(), OnceLock::new());
        let route = scheduler.add(role, may_spread, held.clone());
        Arc::new(RouteSupervisor { race: self.clone(), route, held, may_spread, thread })
    }

    pub(super) fn is_hopeless(&self) -> bool {
        self.scheduler().is_hopeless
    }

    fn scheduler(&self) -> MutexGuard<'_, Scheduler> {
        self.scheduler.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

impl RouteSupervisor {
    /// Runs `route` on this thread, under `budget` and in turn with the others.
    pub(super) fn run<T>(
        self: &Arc<Self>,
        budget: &Budget,
        route: impl FnOnce(&Budget) -> Result<T>,
    ) -> Result<T> {
        /// A route that panics ends the race, as one that answers does.
        struct Leaving<'s> {
            supervisor: &'s RouteSupervisor,
            ends_the_race: bool,
        }
        impl Drop for Leaving<'_> {
            fn drop(&mut self) {
                self.supervisor.leave(self.ends_the_race);
            }
        }
        let mut leaving = Leaving { supervisor: self, ends_the_race: true };
        self.thread.get_or_init(|| thread::current().id());
        let result = match self.wait_for_turn(self.race.scheduler()) {
            Order::Cancel => Err(Error::Cancelled),
            _ => route(&budget.supervised(self.clone())),
        };
        leaving.ends_the_race = result.is_ok();
        result
    }

    pub(super) fn leave(&self, ends_the_race: bool) {
        let mut scheduler = self.race.scheduler();
        scheduler.leave(self.route, ends_the_race);
        scheduler.dispatch(Instant::now());
        self.race.changed.notify_all();
    }

    pub(super) fn share(&self, states: usize, bytes: usize) {
        let mut scheduler = self.race.scheduler();
        (scheduler.shared_states, scheduler.shared_bytes) = (states, bytes);
    }

    pub(super) fn was_crowded(&self) -> bool {
        self.race.scheduler().routes[self.route].was_crowded
    }

    pub(super) fn mark_crowded(&self) {
        self.race.scheduler().routes[self.route].was_crowded = true;
    }

    pub(super) fn mark_finishing(&self) {
        let mut scheduler = self.race.scheduler();
        if scheduler.mark_finishing(self.route) {
            scheduler.end_turn(self.route, Instant::now());
            self.wait_for_turn(scheduler);
        }
    }

    pub(super) fn mark_hopeless(&self) {
        self.race.scheduler().mark_hopeless(self.route);
        self.race.changed.notify_all();
    }

    /// Hands out the free cores, and waits until the route has one or is to stop.
    fn wait_for_turn(&self, mut scheduler: MutexGuard<Scheduler>) -> Order {
        scheduler.dispatch(Instant::now());
        self.race.changed.notify_all();
        let must_wait = |scheduler: &mut Scheduler| {
            scheduler.cores_of(self.route).is_none() && scheduler.order(self.route) == Order::GoOn
        };
        let scheduler = self.race.changed.wait_while(scheduler, must_wait);
        let scheduler = scheduler.unwrap_or_else(PoisonError::into_inner);
        let (own, all) = (scheduler.cores_of(self.route), scheduler.cores);
        let order = scheduler.order(self.route);
        drop(scheduler);
        if let Some(own) = own.filter(|own| own.len() < all) {
            move_to_core(own.start, all);
        }
        order
    }
}

impl Supervisor for RouteSupervisor {
    fn checkpoint(&self, progress: &Progress, may_wait: bool) -> Order {
        if (self.race.sees_no_hope)() {
            self.race.scheduler().is_hopeless = true;
            self.leave(true);
        }
        let (mut scheduler, now) = (self.race.scheduler(), Instant::now());
        if scheduler.note(self.route, progress, now) && may_wait {
            scheduler.end_turn(self.route, now);
            return self.wait_for_turn(scheduler);
        }
        scheduler.order(self.route)
    }

    fn owns_this_thread(&self) -> bool {
        self.thread.get() == Some(&thread::current().id())
    }

    fn may_use_threads(&self) -> bool {
        self.may_spread && self.race.scheduler().has_several_cores(self.route)
    }

    fn may_ever_use_threads(&self) -> bool {
        self.may_spread
    }

    fn held(&self) -> &AtomicUsize {
        &self.held
    }

    fn make_room(&self, bytes: usize) -> bool {
        let mut scheduler = self.race.scheduler();
        let Some(dropped) = scheduler.drop_largest(self.route, bytes) else { return false };
        self.race.changed.notify_all();
        let is_there = |scheduler: &mut Scheduler| !scheduler.routes[dropped].has_left;
        let waited = self.race.changed.wait_timeout_while(scheduler, UNWINDING, is_there);
        waited.is_ok_and(|(_, wait)| !wait.timed_out())
    }
}
