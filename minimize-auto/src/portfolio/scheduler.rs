//! Which route runs on which cores.
//!
//! Four routes may want two cores, and the operating system would give each the same share, whatever
//! its chances. So each route has a *seat* here, and works only during a *turn*. When a turn ends, the
//! free cores go to the seats of least [price](super::prospects). A route that is far ahead gets all
//! cores at once.
//!
//! ```text
//! core 0   plain  plain  reversal  plain  plain ┐ plain, on both
//! core 1   guess  guess  guess     guess  guess ┘
//! ```
//!
//! Nothing here waits or knows a thread, and the clock is a parameter.

use std::ops::Range;
use std::time::Duration;

use super::prospects::{Prospects, Report, Standing};

/// A turn lasts a twentieth of what its route has had, within these bounds.
const TURNS: (Duration, Duration) = (Duration::from_millis(1), Duration::from_millis(50));

/// The time since any fixed moment.
pub(super) type Clock = Box<dyn Fn() -> Duration + Send>;

pub(super) struct Scheduler {
    seats: Vec<Seat>,
    pub(super) cores: usize,
    pub(super) nfa_states: usize,
    clock: Clock,
}

struct Seat {
    turn: Option<Turn>,
    last_core: usize,
    has_left: bool,
    /// Whether its work can spread over the thread pool.
    may_spread: bool,
    /// The length of its past turns.
    spent: Duration,
    prospects: Prospects,
}

struct Turn {
    cores: Range<usize>,
    since: Duration,
}

impl Scheduler {
    /// One core, and no seats.
    pub(super) fn new(nfa_states: usize, clock: Clock) -> Self {
        Self { seats: Vec::new(), cores: 1, nfa_states, clock }
    }

    /// Adds a seat, and gives its number.
    pub(super) fn seat(&mut self, standing: Standing, may_spread: bool) -> usize {
        let (spent, prospects) = (Duration::ZERO, Prospects::new(standing, self.nfa_states));
        self.seats.push(Seat {
            turn: None,
            last_core: 0,
            has_left: false,
            may_spread,
            spent,
            prospects,
        });
        self.seats.len() - 1
    }

    /// The cores of a seat whose turn it is.
    pub(super) fn cores_of(&self, seat: usize) -> Option<Range<usize>> {
        self.seats[seat].turn.as_ref().map(|turn| turn.cores.clone())
    }

    pub(super) fn has_left(&self, seat: usize) -> bool {
        self.seats[seat].has_left
    }

    pub(super) fn may_use_threads(&self, seat: usize) -> bool {
        let present = self.seats.iter().filter(|seat| !seat.has_left).count();
        let has_cores =
            self.seats.len() == 1 || self.cores_of(seat).is_some_and(|cores| cores.len() > 1);
        self.seats[seat].may_spread && (has_cores || self.cores > present)
    }

    /// Records a route's progress, and says whether its turn is over.
    pub(super) fn note(&mut self, seat: usize, report: Report, bytes: usize) -> bool {
        let (has_rivals, seat) = (self.seats.len() > 1, &mut self.seats[seat]);
        let spent = seat.spent_by((self.clock)());
        seat.prospects.note(report, bytes, spent);
        has_rivals && spent - seat.spent >= (seat.spent / 20).clamp(TURNS.0, TURNS.1)
    }

    /// Records that a route's remaining work is polynomial, and says whether that ends its turn.
    pub(super) fn mark_finishing(&mut self, seat: usize) -> bool {
        self.seats[seat].prospects.is_finishing = true;
        self.seats.len() > 1 && !self.seats[seat].has_left
    }

    pub(super) fn end_turn(&mut self, seat: usize) {
        let seat = &mut self.seats[seat];
        (seat.spent, seat.turn) = (seat.spent_by((self.clock)()), None);
    }

    pub(super) fn leave(&mut self, seat: usize) {
        (self.seats[seat].turn, self.seats[seat].has_left) = (None, true);
    }

    /// Hands free cores to the seats of least price.
    pub(super) fn dispatch(&mut self) {
        let (seats, all) = (&mut self.seats, 0..self.cores);
        let mut is_free = vec![true; all.len()];
        for turn in seats.iter().filter_map(|seat| seat.turn.as_ref()) {
            is_free[turn.cores.clone()].fill(false);
        }
        let is_held_back = |seat: &Seat| {
            let mut others = seats.iter().filter(|other| !other.has_left);
            others.any(|other| seat.prospects.yields_to(seat.spent, &other.prospects, other.spent))
        };
        let mut present: Vec<_> =
            (0..seats.len()).filter(|&i| !seats[i].has_left && !is_held_back(&seats[i])).collect();
        let most_known = seats.iter().map(|seat| seat.prospects.known()).fold(0.0, f64::max);
        let price = |index: usize| seats[index].prospects.price(seats[index].spent, most_known);
        present.sort_by(|&a, &b| price(a).total_cmp(&price(b)));
        for &index in &present {
            let seat = &mut seats[index];
            if seat.turn.is_some() {
                continue;
            }
            let is_crowded = present.len() >= all.len();
            let is_wide = present.len() == 1
                || is_crowded
                    && index == present[0]
                    && seat.prospects.deserves_all_cores(seat.spent);
            let mut choices = std::iter::once(seat.last_core).chain(all.clone());
            let cores = match choices.find(|&core| is_free[core]) {
                Some(core) if !is_wide || !seat.may_spread => core..core + 1,
                _ => all.clone(),
            };
            if is_free[cores.clone()].contains(&false) {
                break;
            }
            is_free[cores.clone()].fill(false);
            (seat.last_core, seat.turn) =
                (cores.start, Some(Turn { cores, since: (self.clock)() }));
        }
    }
}

impl Seat {
    fn spent_by(&self, now: Duration) -> Duration {
        self.spent + self.turn.as_ref().map_or(Duration::ZERO, |turn| now - turn.since)
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

    use super::Standing::{Outsider, Plain, Rival};
    use super::*;

    /// A route of a standing, and what it reports after so many milliseconds of work.
    type Script<'s> = (Standing, &'s dyn Fn(usize) -> Report);

    /// A search that expands a thousand subsets a millisecond, and knows `breadth` times as many.
    fn search(breadth: usize) -> impl Fn(usize) -> Report {
        move |had| Report::Search {
            known: 1000 * had * breadth,
            waiting: 1000 * had * (breadth - 1),
        }
    }

    /// The milliseconds that each route has worked after `span`. A subset takes `bytes`.
    fn worked<const N: usize>(
        (cores, span, bytes): (usize, usize, usize),
        routes: [Script; N],
        finishing: Option<usize>,
    ) -> [usize; N] {
        let now = Arc::new(AtomicU64::new(0));
        let clock = now.clone();
        let mut scheduler =
            Scheduler::new(100, Box::new(move || Duration::from_millis(clock.load(Relaxed))));
        scheduler.cores = cores;
        routes.iter().for_each(|&(standing, _)| _ = scheduler.seat(standing, true));
        finishing.inspect(|&seat| _ = scheduler.mark_finishing(seat));
        let mut had = [0; N];
        for _ in 0..span {
            scheduler.dispatch();
            now.fetch_add(1, Relaxed);
            let turns: Vec<_> =
                (0..N).filter_map(|seat| Some((seat, scheduler.cores_of(seat)?))).collect();
            assert!(
                (0..cores)
                    .all(|core| turns.iter().filter(|turn| turn.1.contains(&core)).count() <= 1)
            );
            for (seat, cores) in turns {
                had[seat] += cores.len();
                let report = routes[seat].1(had[seat]);
                let held =
                    if let Report::Search { known, .. } = report { known * bytes } else { 0 };
                if scheduler.note(seat, report, held) {
                    scheduler.end_turn(seat);
                }
            }
        }
        had
    }

    /// Each route's share of the cores over twenty seconds, in percent, where memory plays no part.
    fn shares<const N: usize>(
        cores: usize,
        routes: [Script; N],
        finishing: Option<usize>,
    ) -> [usize; N] {
        let total = cores * 20_000;
        worked((cores, 20_000, 0), routes, finishing).map(|had| (100 * had + total / 2) / total)
    }

    #[test]
    fn like_routes_get_like_shares() {
        let [plain, rival]: [Script; 2] = [(Plain, &search(2)), (Rival, &search(2))];
        assert_eq!(shares(1, [plain, rival], None), [50, 50]);
        assert_eq!(shares(2, [plain, rival, rival], None), [33, 33, 33]);
    }

    #[test]
    fn a_share_falls_with_the_breadth_of_the_frontier() {
        assert_eq!(shares(1, [(Plain, &search(6)), (Rival, &search(2))], None), [25, 75]);
    }

    #[test]
    fn an_outsider_gets_little() {
        let [_, outsider] = shares(1, [(Plain, &search(2)), (Outsider, &search(2))], None);
        assert!((10..=20).contains(&outsider), "{outsider}");
    }

    #[test]
    fn a_route_that_is_finishing_gets_all_cores() {
        let rival: Script = (Rival, &search(2));
        let [finishing, ..] = shares(2, [rival; 3], Some(0));
        assert!(finishing >= 98, "{finishing}");
    }

    /// The search's milliseconds, with a core of its own, where its share of memory lasts for 300.
    fn beside_a_guess(span: usize, guess: impl Fn(usize) -> Report) -> usize {
        worked((2, span, 49), [(Plain, &search(2)), (Rival, &guess)], None)[0]
    }

    #[test]
    fn a_hungry_search_waits_for_a_small_guess_that_learns_but_not_for_ever() {
        assert!(beside_a_guess(3000, |had| Report::Guess(had / 10)) < 330);
        assert!(beside_a_guess(6000, |had| Report::Guess(had / 10)) > 2000);
    }

    #[test]
    fn a_search_does_not_wait_for_a_guess_that_has_stalled_or_keeps_pace_with_it() {
        assert!(
            beside_a_guess(3000, |had| if had < 50 { Report::Guess(had) } else { Report::Other })
                > 2900
        );
        assert!(beside_a_guess(3000, |had| Report::Guess(500 * had)) > 2900);
    }
}
