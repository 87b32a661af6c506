//! How long a route seems to need, by its progress. Times are the route's own, in seconds.
//!
//! There are more routes than cores, and on a hard input all but one would run for hours. Equal turns
//! would make a race as many times slower as there are routes. But a route shows early how it fares: a
//! search that has expanded 1,000 subsets in 1 ms, and found 9,000, needs 9 ms at least.
//!
//! So each route has a *cost*, a lower bound on its whole time, and the one with the least cost runs.
//! When a route wins in time t, the others have had at most t each, and one whose frontier keeps
//! growing has had far less.
//!
//! Time is not all: a search fills hundreds of megabytes a second, and guess-and-prove hardly any. So
//! a search that has had its share of memory [waits](Estimate::yields_to), even beside an idle core,
//! while a guess is making headway.

use std::time::Duration;

use automata_core::Progress;

use super::Role;

/// A route that seems about to win gets this many times the share of another. The others keep a
/// little, in case it does not: most beside a lead that only seems near its end, less once its
/// search is over, and next to none beside a rival that builds nothing but the answer.
const FAVOUR_IF_CLOSING: f64 = 12.0;
const FAVOUR_IF_LEAD_FINISHING: f64 = 24.0;
const FAVOUR_IF_RIVAL_FINISHING: f64 = 1024.0;

/// A cost is at most this many times the time spent. Subsets differ in cost, so a wide frontier may
/// mislead; this is the most that the route then loses.
const MOST_PENALTY: f64 = 8.0;

/// A long shot waits until the others cost this much, and then gets this many times less. That
/// slows its rare wins, and spares all other races.
const LONG_SHOT_DELAY: f64 = 2.0;
const LONG_SHOT_PENALTY: f64 = 4.0;

/// A lead that may end within this time pays no penalty for its frontier, as a rival would save little.
const EASY: f64 = 0.6;

/// Most inputs are easy, so that is assumed for this long. A rival that would win at once loses as much.
const BENEFIT_OF_THE_DOUBT: f64 = 0.025;

/// A search may hold this much, and this part of what a guess holds, before it waits for the guess.
/// More would let short searches end sooner, and waste more where the guess wins.
pub(super) const LITTLE_MEMORY: usize = 28 << 20;
const PART_OF_THE_GUESS: usize = 4;

/// A guess is *small* up to so many states for each of the NFA, and some more. That is where
/// guess-and-prove wins; beyond, its cost rises with its size.
const SMALL_GUESS_PER_STATE: f64 = 4.0;
const SMALL_GUESS_EXTRA: f64 = 4096.0;

/// A large guess is still promising if a search knows this many subsets for each of its states.
const SUBSETS_PER_STATE: f64 = 16.0;

/// How long a search waits for a small guess, and for a large one that is promising. It saves memory
/// if the guess wins, and is lost if the search does.
const WAIT_FOR_SMALL_GUESS: f64 = 4.0;
const WAIT_FOR_LARGE_GUESS: f64 = 1.0;

/// A guess has stalled after this many times as long as when it last learnt something. Its last
/// proof teaches it nothing, so less would give up on guesses that are right.
const STALL: f64 = 4.0;

/// A search's growth is measured each time that the subsets done have grown by this factor, and
/// only from so many on. Less would show a trend sooner, but take noise for one.
const MILESTONE: f64 = 1.5;
const FIRST_MILESTONE: f64 = 256.0;

/// A search is slowing if the subsets known grow as less than this power of those done, and
/// shrinking if its frontier is below this part of its widest. More would favour it sooner, and
/// more often wrongly.
const SLOW_GROWTH: f64 = 0.5;
const SHRUNK: f64 = 0.9;

/// A sign that a search will soon end is believed up to this many times the time at which it came.
const TRUST: f64 = 3.0;

#[derive(Debug, Default)]
pub(super) struct Estimate {
    role: Role,
    /// The length of the route's past turns.
    pub(super) spent: Duration,
    pub(super) is_finishing: bool,
    bytes: usize,
    search: Search,
    /// The states of its guess, and the most that count as small.
    guess: f64,
    small_guess: f64,
    /// When it last learnt something for its guess.
    learnt: f64,
}

impl Estimate {
    pub(super) fn new(role: Role, nfa_states: usize) -> Self {
        let small_guess = SMALL_GUESS_PER_STATE * nfa_states as f64 + SMALL_GUESS_EXTRA;
        Self { role, small_guess, ..Self::default() }
    }

    /// After `time` in all, the route holds `bytes`.
    pub(super) fn note(&mut self, progress: &Progress, bytes: usize, time: Duration) {
        self.bytes = bytes;
        if progress.is_guess {
            self.guess = self.guess.max(progress.states as f64);
            self.learnt = time.as_secs_f64();
        } else if progress.waiting > 0 {
            self.search.note(progress.states as f64, progress.waiting as f64, time.as_secs_f64());
        }
    }

    /// `most_known` is the most subsets that any search knows.
    pub(super) fn cost(&self, most_known: f64) -> f64 {
        let spent = self.seconds();
        if let Some(favour) = self.favour() {
            return spent / favour;
        }
        let least_total = self.search.least_total(spent);
        // A guess that is promising pays for its size only once it has been waited for.
        let mut oversize = self.guess / self.small_guess;
        if self.is_promising(most_known) {
            oversize = oversize.min(spent / WAIT_FOR_LARGE_GUESS);
        }
        let cost = least_total.max(spent * oversize).min(MOST_PENALTY * spent);
        match self.role {
            Role::Lead if least_total < EASY => spent,
            Role::Lead | Role::Rival => cost,
            Role::Backstop => spent / 2.0,
            Role::LongShot => LONG_SHOT_DELAY + LONG_SHOT_PENALTY * cost,
        }
    }

    pub(super) fn deserves_all_cores(&self) -> bool {
        self.favour().is_some() && (self.is_finishing || self.seconds() >= BENEFIT_OF_THE_DOUBT)
    }

    /// Whether this search is to wait for the guess of `other`. The wait is at most half of the
    /// time that the search seems to need.
    pub(super) fn yields_to(&self, other: &Self) -> bool {
        let has_had_its_share = !self.is_guessing()
            && self.bytes > LITTLE_MEMORY + other.bytes / PART_OF_THE_GUESS
            && self.favour().is_none();
        let makes_headway = other.is_guessing() && other.seconds() < STALL * other.learnt;
        let wait = match other.guess <= other.small_guess {
            true => WAIT_FOR_SMALL_GUESS,
            false if other.is_promising(self.known()) => WAIT_FOR_LARGE_GUESS,
            false => 0.0,
        };
        let wait = wait.min(self.search.likely_total(self.seconds()) / 2.0);
        has_had_its_share && makes_headway && other.seconds() < wait
    }

    /// The subsets that the route's latest search knows.
    pub(super) fn known(&self) -> f64 {
        self.search.known
    }

    fn seconds(&self) -> f64 {
        self.spent.as_secs_f64()
    }

    fn favour(&self) -> Option<f64> {
        let spent = self.seconds();
        let seems_easy = self.search.least_total(spent) < EASY
            && (spent < BENEFIT_OF_THE_DOUBT || self.search.is_slowing());
        match self.role {
            Role::Lead if self.is_finishing => Some(FAVOUR_IF_LEAD_FINISHING),
            Role::Lead if seems_easy || self.search.is_closing(spent) => Some(FAVOUR_IF_CLOSING),
            Role::Rival if self.is_finishing => Some(FAVOUR_IF_RIVAL_FINISHING),
            _ => None,
        }
    }

    /// Nobody waits for the guess of a long shot.
    fn is_guessing(&self) -> bool {
        self.role == Role::Rival && self.learnt > 0.0
    }

    /// Whether most of so many `subsets` seem to be equivalent, by the size of the guess.
    fn is_promising(&self, subsets: f64) -> bool {
        SUBSETS_PER_STATE * self.guess < subsets
    }
}

/// The course of a breadth-first search, such as a subset construction.
#[derive(Debug, Default)]
struct Search {
    began: f64,
    done: f64,
    known: f64,
    /// The most subsets that have waited, and when.
    widest: f64,
    widest_at: f64,
    /// The subsets done and known at the last two milestones.
    milestones: [(f64, f64); 2],
    /// The exponent of known against done since the older of them, if it is less than 1.
    growth: Option<f64>,
    /// When the search first seemed past half way by its growth.
    half_way_at: Option<f64>,
}

impl Search {
    fn note(&mut self, known: f64, waiting: f64, spent: f64) {
        let done = known - waiting;
        let is_new_search = self.known == 0.0 || done < self.done / 2.0;
        if is_new_search {
            *self = Self { began: spent, ..Self::default() };
        }
        (self.done, self.known) = (done, known);
        if waiting >= self.widest {
            (self.widest, self.widest_at) = (waiting, spent);
        }
        let [(older_done, older_known), newer @ (newer_done, _)] = self.milestones;
        if done >= MILESTONE * newer_done {
            let growth = (known / older_known).ln() / (done / older_done).ln();
            self.growth = (growth < 1.0 && older_done >= FIRST_MILESTONE).then_some(growth);
            self.milestones = [newer, (done, known)];
        }
        if self.half_way_at.is_none() && self.is_past_half_way(spent) {
            self.half_way_at = Some(spent);
        }
    }

    /// The time in all if the subsets done are multiplied by `factor`.
    fn total(&self, spent: f64, factor: f64) -> f64 {
        self.began + (spent - self.began) * factor.max(1.0)
    }

    /// The time in all if no further subset is found.
    fn least_total(&self, spent: f64) -> f64 {
        self.total(spent, self.known / self.done.max(1.0))
    }

    /// The time in all if the growth stays as it is, until every known subset is done.
    fn likely_total(&self, spent: f64) -> f64 {
        let factor = |growth: f64| (self.known / self.done).powf(1.0 / (1.0 - growth));
        self.growth.map_or(f64::INFINITY, |growth| self.total(spent, factor(growth)))
    }

    fn is_past_half_way(&self, spent: f64) -> bool {
        spent > self.likely_total(spent) / 2.0
    }

    fn is_slowing(&self) -> bool {
        self.growth.is_some_and(|growth| growth < SLOW_GROWTH)
    }

    /// Whether the frontier or the growth shows that the search will soon end.
    fn is_closing(&self, spent: f64) -> bool {
        let is_shrinking = self.known - self.done < SHRUNK * self.widest;
        let by_frontier = is_shrinking && self.least_total(spent) < TRUST * self.widest_at;
        let is_recent = self.half_way_at.is_some_and(|then| spent < TRUST * then);
        by_frontier || is_recent && self.is_past_half_way(spent)
    }
}
