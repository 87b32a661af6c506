//! What a route's progress says of its chances, and so of its claim to a core.
//!
//! There are more routes than cores, and on a hard input all but one would run for hours. Equal turns
//! would make `auto` as many times slower as there are routes. But a route shows early how it fares: a
//! subset construction that has expanded 1,000 subsets in 1 ms, and found 9,000, needs 9 ms at least.
//!
//! So each route has a *price*, a lower bound on its whole time, and the one with the least price runs.
//! When a route wins in time t, the others have had at most t each, and one whose frontier keeps
//! growing has had far less.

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
            Progress { stage: minimize_antichain::internal::GUESSING, states, .. } => {
                Self::Guess(states)
            }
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
}

impl Prospects {
    pub(super) fn new(standing: Standing, nfa_states: usize) -> Self {
        let nfa_states = nfa_states as f64;
        Self { standing, nfa_states, guess: 0, search: Search::default(), is_finishing: false }
    }

    pub(super) fn note(&mut self, report: Report, spent: Duration) {
        match report {
            Report::Guess(states) => self.guess = self.guess.max(states),
            Report::Search { known, waiting } => {
                self.search.note(known, waiting, spent.as_secs_f64())
            }
            Report::Other => {}
        }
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

    pub(super) fn price(&self, spent: Duration) -> f64 {
        let spent = spent.as_secs_f64();
        if let Some(favour) = self.favour(spent) {
            return spent / favour;
        }
        // Guess-and-prove is for minimal DFAs of about the NFA's size.
        let guessing = spent * self.guess as f64 / (4.0 * self.nfa_states + 4096.0);
        let price = guessing.max(self.search.least_total(spent)).min(MOST_DOUBT * spent);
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

    /// Whether the search seems past half way. A frontier that shrinks shows that for a while. One
    /// that grows ever more slowly is followed to the point where every known subset is done.
    fn is_closing(&self, spent: f64) -> bool {
        let is_shrinking = self.known - self.done < 0.9 * self.widest.0;
        let total =
            |growth: f64| self.total(spent, (self.known / self.done).powf(1.0 / (1.0 - growth)));
        is_shrinking && self.least_total(spent) < 3.0 * self.widest.1
            || self.growth.is_some_and(|growth| total(growth) < 2.0 * spent)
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
            prospects.price(Duration::from_secs_f64(spent)).round()
        };
        assert_eq!([1.1, 3.0, 100.0].map(price), [1.0, 3.0, MOST_DOUBT]);
    }
}
