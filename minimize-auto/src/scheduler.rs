//! Sharing cores and memory among routes.
//!
//! Each route runs in a *lane*: a thread that goes on only while it holds a core, and gives that up
//! when it checks its budget. So no more threads work at once than the rayon pool has, be that one.

use std::ops::Range;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread::ThreadId;
use std::time::{Duration, Instant};

use automata_core::internal::{Order, Supervisor};
use automata_core::{Budget, Minimized, Progress, Result};
use automata_kernels::{is_in_pool, move_to_core, threads};

use crate::prospects::{Prospects, Standing};

/// A turn lasts a twentieth of what its lane has had, within these bounds.
const TURNS: (Duration, Duration) = (Duration::from_millis(1), Duration::from_millis(50));

/// How long to wait for a dropped lane to give back its memory.
const UNWINDING: Duration = Duration::from_secs(1);

pub(crate) struct Scheduler {
    seats: Mutex<Vec<Seat>>,
    changed: Condvar,
    is_won: AtomicBool,
    nfa_states: usize,
    /// Asked on the caller's thread, which may be in a pool of its own, once there are rivals.
    cores: OnceLock<usize>,
    caller_is_in_pool: bool,
}

struct Seat {
    lane: Arc<Account>,
    turn: Option<Turn>,
    last_core: usize,
    has_left: bool,
    /// The length of its past turns.
    spent: Duration,
    prospects: Prospects,
}

struct Turn {
    cores: Range<usize>,
    since: Instant,
}

#[derive(Default)]
struct Account {
    held: AtomicUsize,
    is_dropped: AtomicBool,
    /// Whether the other lanes held much when this one last lacked memory.
    was_crowded: AtomicBool,
    thread: OnceLock<ThreadId>,
}

pub(crate) struct Lane {
    scheduler: Arc<Scheduler>,
    index: usize,
    account: Arc<Account>,
}

impl Scheduler {
    pub(crate) fn new(nfa_states: usize) -> Self {
        let (seats, changed, is_won, cores) = Default::default();
        Self { seats, changed, is_won, nfa_states, cores, caller_is_in_pool: is_in_pool() }
    }

    fn seats(&self) -> MutexGuard<'_, Vec<Seat>> {
        self.seats.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn cores(&self) -> usize {
        self.cores.get().copied().unwrap_or(1)
    }

    /// A rival's thread would use the global pool, so it may only if that is the caller's too.
    fn may_use_pool(&self, index: usize) -> bool {
        index == 0 || !self.caller_is_in_pool
    }

    /// Hands free cores to the lanes of least price.
    fn dispatch(&self, seats: &mut [Seat]) {
        let mut is_free = vec![true; self.cores()];
        for turn in seats.iter().filter_map(|seat| seat.turn.as_ref()) {
            is_free[turn.cores.clone()].fill(false);
        }
        let mut present: Vec<_> = (0..seats.len()).filter(|&i| !seats[i].has_left).collect();
        present.sort_by(|&a, &b| seats[a].price().total_cmp(&seats[b].price()));
        for &index in &present {
            let seat = &mut seats[index];
            if seat.turn.is_some() {
                continue;
            }
            let is_crowded = present.len() >= self.cores();
            let is_wide = present.len() == 1
                || is_crowded
                    && index == present[0]
                    && seat.prospects.deserves_all_cores(seat.spent);
            let mut choices = std::iter::once(seat.last_core).chain(0..self.cores());
            let cores = match choices.find(|&core| is_free[core]) {
                Some(core) if !is_wide || !self.may_use_pool(index) => core..core + 1,
                _ => 0..self.cores(),
            };
            if is_free[cores.clone()].contains(&false) {
                break;
            }
            is_free[cores.clone()].fill(false);
            (seat.last_core, seat.turn) =
                (cores.start, Some(Turn { cores, since: Instant::now() }));
        }
        self.changed.notify_all();
    }
}

impl Seat {
    fn spent_by_now(&self) -> Duration {
        self.spent + self.turn.as_ref().map_or(Duration::ZERO, |turn| turn.since.elapsed())
    }

    fn price(&self) -> f64 {
        self.prospects.price(self.spent)
    }

    fn turn_length(&self) -> Duration {
        (self.spent / 20).clamp(TURNS.0, TURNS.1)
    }
}

impl Lane {
    /// The lane of the caller's thread, which holds a core from the start.
    pub(crate) fn first(scheduler: &Arc<Scheduler>) -> Arc<Self> {
        let lane = Self::new(scheduler, Standing::Plain);
        scheduler.dispatch(&mut scheduler.seats());
        lane
    }

    pub(crate) fn rival(scheduler: &Arc<Scheduler>, standing: Standing) -> Arc<Self> {
        scheduler.cores.get_or_init(threads);
        Self::new(scheduler, standing)
    }

    fn new(scheduler: &Arc<Scheduler>, standing: Standing) -> Arc<Self> {
        let (account, mut seats) = (Arc::new(Account::default()), scheduler.seats());
        seats.push(Seat {
            lane: account.clone(),
            turn: None,
            last_core: 0,
            has_left: false,
            spent: Duration::ZERO,
            prospects: Prospects::new(standing, scheduler.nfa_states),
        });
        Arc::new(Self { scheduler: scheduler.clone(), index: seats.len() - 1, account })
    }

    /// Runs `route` on this thread, under `budget` and in turn with the other lanes.
    pub(crate) fn run(
        self: &Arc<Self>,
        budget: &Budget,
        route: impl FnOnce(&Budget) -> Result<Minimized>,
    ) -> Result<Minimized> {
        /// A lane that panics ends the others too.
        struct Leaving<'l>(&'l Lane, bool);
        impl Drop for Leaving<'_> {
            fn drop(&mut self) {
                self.0.leave(self.1);
            }
        }
        let mut leaving = Leaving(self, true);
        self.account.thread.get_or_init(|| std::thread::current().id());
        self.wait_for_turn(self.scheduler.seats());
        let result = match self.order() {
            Order::Cancel => Err(automata_core::Error::Cancelled),
            _ => route(&budget.supervised(self.clone())),
        };
        leaving.1 = result.is_ok();
        result
    }

    pub(crate) fn leave(&self, ends_all: bool) {
        let mut seats = self.scheduler.seats();
        self.scheduler.is_won.fetch_or(ends_all, Relaxed);
        (seats[self.index].turn, seats[self.index].has_left) = (None, true);
        self.scheduler.dispatch(&mut seats);
    }

    /// Records that the work left is polynomial in what the route has built, or in its result.
    pub(crate) fn mark_finishing(&self) {
        let mut seats = self.scheduler.seats();
        seats[self.index].prospects.is_finishing = true;
        if seats.len() > 1 && !seats[self.index].has_left {
            self.take_turns(seats);
        }
    }

    /// Whether the lane ran out of a memory that it had to share, and might do better alone.
    pub(crate) fn was_crowded(&self) -> bool {
        self.account.was_crowded.load(Relaxed)
    }

    /// Ends every lane but the first.
    pub(crate) fn drop_rivals(&self) {
        self.scheduler.seats()[1..]
            .iter()
            .for_each(|seat| seat.lane.is_dropped.store(true, Relaxed));
        self.scheduler.changed.notify_all();
    }

    fn take_turns(&self, mut seats: MutexGuard<Vec<Seat>>) {
        let seat = &mut seats[self.index];
        (seat.spent, seat.turn) = (seat.spent_by_now(), None);
        self.wait_for_turn(seats);
    }

    fn wait_for_turn(&self, mut seats: MutexGuard<Vec<Seat>>) {
        self.scheduler.dispatch(&mut seats);
        let must_wait =
            |seats: &mut Vec<Seat>| seats[self.index].turn.is_none() && self.order() == Order::GoOn;
        let seats = self.scheduler.changed.wait_while(seats, must_wait);
        let cores =
            seats.ok().and_then(|seats| Some(seats[self.index].turn.as_ref()?.cores.clone()));
        if let Some(cores) = cores.filter(|cores| cores.len() < self.scheduler.cores()) {
            move_to_core(cores.start, self.scheduler.cores());
        }
    }

    fn order(&self) -> Order {
        match (self.scheduler.is_won.load(Relaxed), self.account.is_dropped.load(Relaxed)) {
            (true, _) => Order::Cancel,
            (false, true) => Order::FreeMemory,
            (false, false) => Order::GoOn,
        }
    }
}

impl Supervisor for Lane {
    /// Only the lane's own thread waits: a pool worker that did would hold up other lanes' tasks.
    fn checkpoint(&self, progress: &Progress) -> Order {
        let mut seats = self.scheduler.seats();
        let (has_rivals, seat) = (seats.len() > 1, &mut seats[self.index]);
        let spent = seat.spent_by_now();
        seat.prospects.note(progress, spent);
        let turn_is_over = spent - seat.spent >= seat.turn_length();
        if has_rivals
            && turn_is_over
            && self.account.thread.get() == Some(&std::thread::current().id())
        {
            self.take_turns(seats);
        }
        self.order()
    }

    fn may_use_threads(&self) -> bool {
        let seats = self.scheduler.seats();
        let lanes = seats.iter().filter(|seat| !seat.has_left).count();
        let has_cores = seats.len() == 1
            || seats[self.index].turn.as_ref().is_some_and(|turn| turn.cores.len() > 1);
        self.scheduler.may_use_pool(self.index) && (has_cores || self.scheduler.cores() > lanes)
    }

    fn held(&self) -> &AtomicUsize {
        &self.account.held
    }

    /// Drops the lane that holds most, unless that would be this one, and waits for it to leave.
    fn make_room(&self, bytes: usize) -> bool {
        let (seats, own) = (self.scheduler.seats(), self.account.held.load(Relaxed));
        let held = |seat: &Seat| seat.lane.held.load(Relaxed);
        let others =
            seats.iter().enumerate().filter(|&(i, seat)| i != self.index && !seat.has_left);
        let largest =
            others.max_by_key(|(_, seat)| (seat.lane.is_dropped.load(Relaxed), held(seat)));
        let goes = |seat: &Seat| {
            seat.lane.is_dropped.load(Relaxed) || held(seat) > own.saturating_add(bytes)
        };
        let total: usize = seats.iter().map(held).sum();
        let note_crowding = |seat: &Seat| {
            seat.lane.was_crowded.store(8 * (total - held(seat).min(total)) > total, Relaxed)
        };
        let Some((index, seat)) =
            largest.filter(|(_, seat)| self.order() == Order::GoOn && goes(seat))
        else {
            if self.order() == Order::GoOn {
                note_crowding(&seats[self.index]);
            }
            return false;
        };
        note_crowding(seat);
        seat.lane.is_dropped.store(true, Relaxed);
        self.scheduler.changed.notify_all();
        let waited = self
            .scheduler
            .changed
            .wait_timeout_while(seats, UNWINDING, |seats| !seats[index].has_left);
        waited.is_ok_and(|(_, wait)| !wait.timed_out())
    }
}
