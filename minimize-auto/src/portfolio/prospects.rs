//! What a route's progress says of its chances, and so of its claim to a core.
//!
//! There are more routes than cores, and on a hard input all but one would run for hours. Equal turns
//! would make `auto` as many times slower as there are routes. But a route shows early how it fares: a
//! subset construction that has expanded 1,000 subsets in 1 ms, and found 9,000, needs 9 ms at least.
//!
//! So each route has a *price*, a lower bound on its whole time, and the one with the least price runs.
//! When a route wins in time t, the others have had at most t each, and one whose frontier keeps
//! growing has had far less.
//!
//! Time is not all: a subset construction fills hundreds of megabytes a second, and guess-and-prove
//! hardly any. So a search that has had its share of memory [is held back](Prospects::yields_to), even
//! from an idle core, while a guess is making headway.

use std::time::Duration;

use automata_core::Progress;

/// What a price is divided by: for a plain route that seems about to end, for one that has its subset
/// automaton, and for a route that no other can beat by much.
const FAVOUR: f64 = 12.0;
const CERTAINTY: f64 = 24.0;
const DOMINANCE: f64 = 1024.0;

/// No route's price is more than this many times what it has spent, as subsets differ in cost.
const MOST_DOUBT: f64 = 8.0;

/// An input is easy if the plain route needs no more seconds than this.
const EASY: f64 = 0.6;

/// Most inputs are easy, so that is assumed for this long unless the frontier shows otherwise.
const BENEFIT_OF_THE_DOUBT: f64 = 0.025;

/// The first few levels of a search say little of its course.
const SAMPLE: f64 = 256.0;

/// A search is never held back while it has less memory than this, beside a quarter of the guess's.
pub(super) const FREE_BYTES: usize = 28 << 20;

/// A guess makes headway until it has had this many times as long as when it last learnt something.
const STALL: f64 = 4.0;

/// A large guess is still promising if a search knows this many subsets for each of its states.
const SUBSETS_PER_STATE: f64 = 16.0;

/// The seconds that a guess may have alone, if it is of about the NFA's size and if it is larger.
const PATIENCE: (f64, f64) = (4.0, 1.0);

/// What is expected of a route before it starts.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Standing {
    Plain,
    Rival,
    /// It seldom wins, so it starts late and gets a small share.
    Outsider,
}

/// What a route says whenever it checks its budget.
#[derive(Clone, Copy, Debug)]
pub(super) enum Report {
    /// The states of guess-and-prove's guess.
    Guess(usize),
    /// Guess-and-prove is learning from a failed proof.
    Learning,
    /// The subsets that a subset construction knows, and how many of them wait.
    Search {
        known: usize,
        waiting: usize,
    },
    Other,
}

impl From<&Progress> for Report {
    fn from(progress: &Progress) -> Self {
        match *progress {
            Progress { stage: minimize_antichain::GUESSING, states, .. } => Self::Guess(states),
            Progress { stage: minimize_antichain::LEARNING, .. } => Self::Learning,
            Progress { waiting: 0, .. } => Self::Other,
            Progress { states, waiting, .. } => Self::Search { known: states, waiting },
        }
    }
}

#[derive(Debug)]
pub(super) struct Prospects {
    standing: Standing,
    nfa_states: f64,
    guess: usize,
    /// The route's time when its guess last changed.
    learnt: f64,
    bytes: usize,
    search: Search,
    pub(super) is_finishing: bool,
}

/// The course of a subset construction. Times are the route's, in seconds.
#[derive(Debug, Default)]
struct Search {
    began: f64,
    done: f64,
    known: f64,
    /// The most subsets that have waited, and when.
    widest: (f64, f64),
    /// The subsets done and known on the last two occasions when those done had grown by half.
    milestones: [(f64, f64); 2],
    /// The exponent of known against done over the last two such stretches, if it is less than 1.
    growth: Option<f64>,
    /// When the search first seemed past half way by its growth.
    promised: Option<f64>,
}

impl Prospects {
    pub(super) fn new(standing: Standing, nfa_states: usize) -> Self {
        let nfa_states = nfa_states as f64;
        Self {
            standing,
            nfa_states,
            guess: 0,
            learnt: 0.0,
            bytes: 0,
            search: Search::default(),
            is_finishing: false,
        }
    }

    pub(super) fn note(&mut self, report: Report, bytes: usize, spent: Duration) {
        self.bytes = bytes;
        match report {
            Report::Guess(states) => {
                (self.guess, self.learnt) = (self.guess.max(states), spent.as_secs_f64())
            }
            Report::Learning => self.learnt = spent.as_secs_f64(),
            Report::Search { known, waiting } => {
                self.search.note(known, waiting, spent.as_secs_f64())
            }
            Report::Other => {}
        }
    }

    /// Whether this route, after `spent`, is to wait for `other`, which has had `others`. The wait is at most
    /// half of the time that this route seems to need.
    pub(super) fn yields_to(&self, spent: Duration, other: &Self, others: Duration) -> bool {
        let (spent, others) = (spent.as_secs_f64(), others.as_secs_f64());
        let is_hungry = !self.is_guessing()
            && self.bytes > FREE_BYTES + other.bytes / 4
            && self.favour(spent).is_none();
        let patience = match other.excess() <= 1.0 {
            true => PATIENCE.0,
            false if other.is_ahead_of(self.search.known) => PATIENCE.1,
            false => 0.0,
        };
        let has_headway = other.is_guessing() && others < STALL * other.learnt;
        is_hungry && has_headway && others < patience.min(self.search.likely_total(spent) / 2.0)
    }

    /// Whether this is guess-and-prove on the NFA itself.
    fn is_guessing(&self) -> bool {
        self.standing == Standing::Rival && self.learnt > 0.0
    }

    /// Whether most of so many `subsets` seem to be equivalent, by the size of the guess.
    fn is_ahead_of(&self, subsets: f64) -> bool {
        SUBSETS_PER_STATE * (self.guess as f64) < subsets
    }

    /// Guess-and-prove is for minimal DFAs of about the NFA's size. This is how far beyond that the guess is.
    fn excess(&self) -> f64 {
        self.guess as f64 / (4.0 * self.nfa_states + 4096.0)
    }

    pub(super) fn deserves_all_cores(&self, spent: Duration) -> bool {
        let spent = spent.as_secs_f64();
        self.favour(spent).is_some() && (self.is_finishing || spent >= BENEFIT_OF_THE_DOUBT)
    }

    fn favour(&self, spent: f64) -> Option<f64> {
        let seems_easy = self.search.least_total(spent) < EASY
            && (spent < BENEFIT_OF_THE_DOUBT || self.search.is_slowing());
        match self.standing {
            Standing::Plain if self.is_finishing => Some(CERTAINTY),
            Standing::Plain if seems_easy || self.search.is_closing(spent) => Some(FAVOUR),
            Standing::Rival if self.is_finishing => Some(DOMINANCE),
            _ => None,
        }
    }

    /// The subsets that the route's latest search knows.
    pub(super) fn known(&self) -> f64 {
        self.search.known
    }

    /// `most_known` is the most subsets that any search knows.
    pub(super) fn price(&self, spent: Duration, most_known: f64) -> f64 {
        let spent = spent.as_secs_f64();
        if let Some(favour) = self.favour(spent) {
            return spent / favour;
        }
        let most_excess =
            if self.is_ahead_of(most_known) { spent / PATIENCE.1 } else { f64::INFINITY };
        let excess = self.excess().min(most_excess);
        let price = (spent * excess).max(self.search.least_total(spent)).min(MOST_DOUBT * spent);
        match self.standing {
            Standing::Plain if self.search.least_total(spent) < EASY => spent,
            Standing::Outsider => 2.0 + 4.0 * price,
            _ => price,
        }
    }
}

impl Search {
    fn note(&mut self, known: usize, waiting: usize, spent: f64) {
        let (done, known, waiting) = ((known - waiting) as f64, known as f64, waiting as f64);
        if 2.0 * done < self.done || self.known == 0.0 {
            *self = Self { began: spent, ..Self::default() };
        }
        (self.done, self.known) = (done, known);
        if waiting >= self.widest.0 {
            self.widest = (waiting, spent);
        }
        let [older, newer] = self.milestones;
        if done >= 1.5 * newer.0 {
            let growth = (known / older.1).ln() / (done / older.0).ln();
            self.growth = Some(growth).filter(|&growth| growth < 1.0 && older.0 >= SAMPLE);
            self.milestones = [newer, (done, known)];
        }
        if self.promised.is_none() && self.likely_total(spent) < 2.0 * spent {
            self.promised = Some(spent);
        }
    }

    /// The time in all if the subsets done are multiplied by `factor`.
    fn total(&self, spent: f64, factor: f64) -> f64 {
        self.began + (spent - self.began) * factor.max(1.0)
    }

    fn least_total(&self, spent: f64) -> f64 {
        self.total(spent, self.known / self.done.max(1.0))
    }

    fn is_slowing(&self) -> bool {
        self.growth.is_some_and(|growth| growth < 0.5)
    }

    /// The time in all, if a frontier that grows ever more slowly is followed to the point where every
    /// known subset is done.
    fn likely_total(&self, spent: f64) -> f64 {
        let factor = |growth: f64| (self.known / self.done).powf(1.0 / (1.0 - growth));
        self.growth.map_or(f64::INFINITY, |growth| self.total(spent, factor(growth)))
    }

    /// Whether the search seems past half way. A frontier that shrinks shows that for a while. So does
    /// the likely total, until the search has overstayed its first promise.
    fn is_closing(&self, spent: f64) -> bool {
        let is_shrinking = self.known - self.done < 0.9 * self.widest.0;
        is_shrinking && self.least_total(spent) < 3.0 * self.widest.1
            || self.likely_total(spent) < 2.0 * spent
                && self.promised.is_some_and(|then| spent < 3.0 * then)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    /// A search after `done` subsets of a microsecond each, and its time.
    fn search(known: impl Fn(f64) -> f64, done: usize) -> (Search, f64) {
        let mut search = Search::default();
        for done in (100..=done).step_by(100) {
            let known = known(done as f64) as usize;
            search.note(known, known - done, done as f64 / 1e6);
        }
        (search, done as f64 / 1e6)
    }

    #[test]
    fn only_a_search_that_will_soon_end_is_closing() {
        let is_closing = |(search, spent): (Search, f64)| search.is_closing(spent);
        let levelling_off = |total: f64| move |done: f64| total * (done / total).powf(0.3);
        assert!(!is_closing(search(|done| 1.2 * done, 50_000)));
        assert!(!is_closing(search(levelling_off(1e7), 1_000_000)));
        assert!(is_closing(search(levelling_off(1e7), 6_000_000)));
    }

    #[test]
    fn a_growing_frontier_raises_the_price() {
        let price = |breadth: f64| {
            let (search, spent) = search(|done| breadth * done, 1_000_000);
            let prospects = Prospects { search, ..Prospects::new(Standing::Rival, 10) };
            prospects.price(Duration::from_secs_f64(spent), 0.0).round()
        };
        assert_eq!([1.1, 3.0, 100.0].map(price), [1.0, 3.0, MOST_DOUBT]);
    }
}
