//! Holding threads to the scheduler's turns, and to one limit on memory.
//!
//! Each route runs in a *lane*: a thread that goes on only while it holds a core, and gives that up
//! when it checks its budget. So no more threads work at once than the rayon pool has, be that one.

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::sync::{Arc, Condvar, Mutex, MutexGuard, OnceLock, PoisonError};
use std::thread::ThreadId;
use std::time::{Duration, Instant};

use automata_core::machine::{is_in_pool, move_to_core, threads};
use automata_core::{Budget, Error, Minimized, Nfa, Progress, Result};
use automata_core::{Order, Supervisor};

use super::lookout::Lookout;
use super::prospects::{FREE_BYTES, Standing};
use super::scheduler::Scheduler;

/// How long to wait for a dropped lane to give back its memory.
const UNWINDING: Duration = Duration::from_secs(1);

/// What the lanes share.
pub(super) struct Race {
    track: Mutex<Track>,
    changed: Condvar,
    is_won: AtomicBool,
    is_hopeless: AtomicBool,
    /// Whichever thread checks its budget takes the look that is due.
    lookout: Mutex<Lookout>,
    caller_is_in_pool: bool,
}

struct Track {
    scheduler: Scheduler,
    /// One for each seat.
    accounts: Vec<Arc<Account>>,
    shared_bytes: usize,
}

#[derive(Default)]
struct Account {
    held: AtomicUsize,
    is_dropped: AtomicBool,
    /// Whether much was held elsewhere when this one last lacked memory.
    was_crowded: AtomicBool,
    thread: OnceLock<ThreadId>,
}

pub(super) struct Lane {
    race: Arc<Race>,
    seat: usize,
    account: Arc<Account>,
}

impl Race {
    pub(super) fn new(nfa: &Nfa, budget: &Budget) -> Self {
        let start = Instant::now();
        let scheduler = Scheduler::new(nfa.state_count(), Box::new(move || start.elapsed()));
        let track = Track { scheduler, accounts: Vec::new(), shared_bytes: 0 }.into();
        let (changed, is_won, is_hopeless) = Default::default();
        let lookout = Lookout::new(nfa, budget).into();
        Self { track, changed, is_won, is_hopeless, lookout, caller_is_in_pool: is_in_pool() }
    }

    /// The error with which the race ended, in the light of what the lookout saw.
    pub(super) fn explain(&self, error: Error) -> Error {
        let lookout = self.lookout.lock().unwrap_or_else(PoisonError::into_inner);
        lookout.refusal().map_or_else(|| error.with_bound(lookout.best()), Error::from)
    }

    /// Records the NFA that the routes share.
    pub(super) fn set_nfa(&self, nfa: &Nfa) {
        let mut track = self.track();
        (track.scheduler.nfa_states, track.shared_bytes) = (nfa.state_count(), nfa.bytes());
    }

    /// Whether a route or the lookout has shown that the result itself passes a limit.
    pub(super) fn is_hopeless(&self) -> bool {
        self.is_hopeless.load(Relaxed)
    }

    fn track(&self) -> MutexGuard<'_, Track> {
        self.track.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn dispatch(&self, track: &mut Track) {
        track.scheduler.dispatch();
        self.changed.notify_all();
    }
}

impl Lane {
    /// The lane of the caller's thread, which holds a core from the start.
    pub(super) fn first(race: &Arc<Race>) -> Arc<Self> {
        let lane = Self::new(race, Standing::Plain, true);
        race.dispatch(&mut race.track());
        lane
    }

    /// Call it on the caller's thread, which may be in a pool of its own. A rival's thread would use
    /// the global pool, so it may only if that is the caller's too.
    pub(super) fn rival(race: &Arc<Race>, standing: Standing) -> Arc<Self> {
        race.track().scheduler.cores = threads();
        Self::new(race, standing, !race.caller_is_in_pool)
    }

    fn new(race: &Arc<Race>, standing: Standing, may_spread: bool) -> Arc<Self> {
        let (account, mut track) = (Arc::new(Account::default()), race.track());
        track.accounts.push(account.clone());
        Arc::new(Self {
            race: race.clone(),
            seat: track.scheduler.seat(standing, may_spread),
            account,
        })
    }

    /// Runs `route` on this thread, under `budget` and in turn with the other lanes.
    pub(super) fn run(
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
        self.wait_for_turn(self.race.track());
        let result = match self.order() {
            Order::Cancel => Err(Error::Cancelled),
            _ => route(&budget.supervised(self.clone())),
        };
        leaving.1 = result.is_ok();
        result
    }

    pub(super) fn leave(&self, ends_all: bool) {
        let mut track = self.race.track();
        self.race.is_won.fetch_or(ends_all, Relaxed);
        track.scheduler.leave(self.seat);
        self.race.dispatch(&mut track);
    }

    /// Records that the work left is polynomial in what the route has built, or in its result.
    pub(super) fn mark_finishing(&self) {
        let mut track = self.race.track();
        if track.scheduler.mark_finishing(self.seat) {
            self.take_turns(track);
        }
    }

    /// The same for the first lane, once it has its subsets. No rival can now beat it by much, so
    /// those that hold much memory give it back.
    pub(super) fn finish_forward(&self) {
        for rival in &self.race.track().accounts[1..] {
            if rival.held.load(Relaxed) > FREE_BYTES {
                rival.was_crowded.store(true, Relaxed);
                rival.is_dropped.store(true, Relaxed);
            }
        }
        self.mark_finishing();
    }

    /// Whether the lane ran out of a memory that it had to share, and might do better alone.
    pub(super) fn was_crowded(&self) -> bool {
        self.account.was_crowded.load(Relaxed)
    }

    /// Records that the others have ended, and given back their memory.
    pub(super) fn be_alone(&self) {
        self.account.was_crowded.store(false, Relaxed);
    }

    /// Records that the result itself passes a limit, and ends every lane but the first; unless
    /// this one was crowded, which proves nothing.
    pub(super) fn give_up_if_alone(&self) {
        if self.was_crowded() {
            return;
        }
        self.race.is_hopeless.store(true, Relaxed);
        self.race.track().accounts[1..]
            .iter()
            .for_each(|rival| rival.is_dropped.store(true, Relaxed));
        self.race.changed.notify_all();
    }

    fn take_turns(&self, mut track: MutexGuard<Track>) {
        track.scheduler.end_turn(self.seat);
        self.wait_for_turn(track);
    }

    fn wait_for_turn(&self, mut track: MutexGuard<Track>) {
        self.race.dispatch(&mut track);
        let must_wait = |track: &mut Track| {
            track.scheduler.cores_of(self.seat).is_none() && self.order() == Order::GoOn
        };
        let track = self.race.changed.wait_while(track, must_wait).ok();
        let turn = track
            .and_then(|track| Some((track.scheduler.cores_of(self.seat)?, track.scheduler.cores)));
        if let Some((own, all)) = turn.filter(|(own, all)| own.len() < *all) {
            move_to_core(own.start, all);
        }
    }

    fn order(&self) -> Order {
        match (self.race.is_won.load(Relaxed), self.account.is_dropped.load(Relaxed)) {
            (true, _) => Order::Cancel,
            (false, true) => Order::FreeMemory,
            (false, false) => Order::GoOn,
        }
    }
}

impl Supervisor for Lane {
    /// Only the lane's own thread waits: a pool worker that did would hold up other lanes' tasks.
    fn checkpoint(&self, progress: &Progress) -> Order {
        if self.race.lookout.try_lock().is_ok_and(|mut lookout| lookout.sees_no_hope()) {
            self.race.is_hopeless.store(true, Relaxed);
            self.leave(true);
        }
        let mut track = self.race.track();
        if track.scheduler.note(self.seat, progress.into(), self.account.held.load(Relaxed))
            && self.account.thread.get() == Some(&std::thread::current().id())
        {
            self.take_turns(track);
        }
        self.order()
    }

    fn may_use_threads(&self) -> bool {
        self.race.track().scheduler.may_use_threads(self.seat)
    }

    fn may_ever_use_threads(&self) -> bool {
        self.seat == 0 || !self.race.caller_is_in_pool
    }

    fn held(&self) -> &AtomicUsize {
        &self.account.held
    }

    /// Drops the lane that holds most, unless that would be this one, and waits for it to leave.
    fn make_room(&self, bytes: usize) -> bool {
        if self.order() != Order::GoOn {
            return false;
        }
        let (track, own) = (self.race.track(), &self.account);
        let held = |account: &Account| account.held.load(Relaxed);
        let is_other =
            |&(seat, _): &(usize, _)| seat != self.seat && !track.scheduler.has_left(seat);
        let others = track.accounts.iter().enumerate().filter(is_other);
        let largest =
            others.max_by_key(|(_, account)| (account.is_dropped.load(Relaxed), held(account)));
        let goes = |account: &Account| {
            account.is_dropped.load(Relaxed) || held(account) > held(own).saturating_add(bytes)
        };
        let total =
            track.shared_bytes + track.accounts.iter().map(|account| held(account)).sum::<usize>();
        let note_crowding = |account: &Account| {
            account.was_crowded.store(64 * (total - held(account).min(total)) > total, Relaxed);
        };
        let Some((seat, account)) = largest.filter(|(_, account)| goes(account)) else {
            note_crowding(own);
            return false;
        };
        note_crowding(account);
        account.is_dropped.store(true, Relaxed);
        self.race.changed.notify_all();
        let is_there = |track: &mut Track| !track.scheduler.has_left(seat);
        self.race
            .changed
            .wait_timeout_while(track, UNWINDING, is_there)
            .is_ok_and(|(_, wait)| !wait.timed_out())
    }
}
