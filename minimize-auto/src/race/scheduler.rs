//! Which route runs on which cores, and which gives up its memory.
//!
//! Four routes may want two cores, and the operating system would give each the same share, whatever
//! its chances. So a route works only during a *turn*. When a turn ends, the free cores go to the
//! routes of least [cost](Estimate::cost). A route that is far ahead gets all cores at once.
//!
//! ```text
//! core 0   plain  plain  reversal  plain  plain ┐ plain, on both
//! core 1   guess  guess  guess     guess  guess ┘
//! ```
//!
//! Nothing here waits, knows a thread or reads the clock.

use std::ops::Range;
use std::sync::Arc;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use automata_core::machine::Instant;
use automata_core::{Order, Progress};

use super::Role;
use super::estimate::{Estimate, LITTLE_MEMORY};

/// A turn lasts this part of what its route has had, within these bounds. Short turns follow the
/// estimates closely, and long ones keep the caches warm.
const TURN_PART: u32 = 20;
const SHORTEST_TURN: Duration = Duration::from_millis(1);
const LONGEST_TURN: Duration = Duration::from_millis(50);

/// A route was *crowded* if, when it lacked memory, more than this part was held elsewhere. To gain
/// less is not worth running it again.
const CROWDING_PART: usize = 64;

#[derive(Default)]
pub(super) struct Scheduler {
    /// The lead is the first.
    pub(super) routes: Vec<RouteState>,
    pub(super) cores: usize,
    pub(super) shared_states: usize,
    pub(super) shared_bytes: usize,
    /// Whether the answer itself is known to pass a limit.
    pub(super) is_hopeless: bool,
    is_over: bool,
}

#[derive(Default)]
pub(super) struct RouteState {
    /// Its cores, and since when it has had them.
    turn: Option<(Range<usize>, Instant)>,
    last_core: usize,
    /// Whether its work can spread over the thread pool.
    may_spread: bool,
    estimate: Estimate,
    held: Arc<AtomicUsize>,
    is_dropped: bool,
    pub(super) was_crowded: bool,
    pub(super) has_left: bool,
}

impl Scheduler {
    pub(super) fn new(cores: usize) -> Self {
        Self { cores, ..Self::default() }
    }

    /// Adds a route whose memory is counted in `held`, and gives its number.
    pub(super) fn add(&mut self, role: Role, may_spread: bool, held: Arc<AtomicUsize>) -> usize {
        let estimate = Estimate::new(role, self.shared_states);
        self.routes.push(RouteState { may_spread, estimate, held, ..RouteState::default() });
        self.routes.len() - 1
    }

    pub(super) fn leave(&mut self, route: usize, ends_the_race: bool) {
        (self.routes[route].turn, self.routes[route].has_left) = (None, true);
        self.is_over |= ends_the_race;
    }

    pub(super) fn order(&self, route: usize) -> Order {
        match (self.is_over, self.routes[route].is_dropped) {
            (true, _) => Order::Cancel,
            (false, true) => Order::FreeMemory,
            (false, false) => Order::GoOn,
        }
    }

    /// The cores of a route whose turn it is.
    pub(super) fn cores_of(&self, route: usize) -> Option<Range<usize>> {
        self.routes[route].turn.as_ref().map(|(cores, _)| cores.clone())
    }

    pub(super) fn has_several_cores(&self, route: usize) -> bool {
        self.routes.len() == 1
            || self.cores > self.running().count()
            || self.cores_of(route).is_some_and(|cores| cores.len() > 1)
    }

    /// Records a route's progress, and says whether its turn is over.
    pub(super) fn note(&mut self, route: usize, progress: &Progress, now: Instant) -> bool {
        let (has_rivals, route) = (self.routes.len() > 1, &mut self.routes[route]);
        let (before, this_turn) = (route.estimate.spent, route.this_turn(now));
        route.estimate.note(progress, route.held(), before + this_turn);
        let length = (before / TURN_PART).clamp(SHORTEST_TURN, LONGEST_TURN);
        // Another thread of the same route may have ended it.
        has_rivals && (this_turn >= length || route.turn.is_none())
    }

    pub(super) fn end_turn(&mut self, route: usize, now: Instant) {
        let route = &mut self.routes[route];
        route.estimate.spent += route.this_turn(now);
        route.turn = None;
    }

    /// Hands free cores to the routes of least cost.
    pub(super) fn dispatch(&mut self, now: Instant) {
        let all = 0..self.cores;
        let mut is_free = vec![true; self.cores];
        for (cores, _) in self.routes.iter().filter_map(|route| route.turn.as_ref()) {
            is_free[cores.clone()].fill(false);
        }
        let ready = self.ready_by_cost();
        for (place, &route) in ready.iter().enumerate() {
            let route = &mut self.routes[route];
            if route.turn.is_some() {
                continue;
            }
            let is_far_ahead =
                place == 0 && ready.len() >= all.len() && route.estimate.deserves_all_cores();
            let takes_all = route.may_spread && (ready.len() == 1 || is_far_ahead);
            let mut choices = std::iter::once(route.last_core).chain(all.clone());
            let cores = match choices.find(|&core| is_free[core]) {
                Some(core) if !takes_all => core..core + 1,
                _ => all.clone(),
            };
            // Those behind wait too, or a route that wants all cores would never find them free.
            if is_free[cores.clone()].contains(&false) {
                break;
            }
            is_free[cores.clone()].fill(false);
            (route.last_core, route.turn) = (cores.start, Some((cores, now)));
        }
    }

    /// The routes that wait for no other, the cheapest first.
    fn ready_by_cost(&self) -> Vec<usize> {
        let estimate = |route: usize| &self.routes[route].estimate;
        let waits = |route| self.running().any(|other| estimate(route).yields_to(estimate(other)));
        let most_known = self.routes.iter().map(|route| route.estimate.known()).fold(0.0, f64::max);
        let cost = |route| estimate(route).cost(most_known);
        let mut ready: Vec<_> = self.running().filter(|&route| !waits(route)).collect();
        ready.sort_by(|&a, &b| cost(a).total_cmp(&cost(b)));
        ready
    }

    fn running(&self) -> impl Iterator<Item = usize> {
        (0..self.routes.len()).filter(|&route| !self.routes[route].has_left)
    }

    /// Says whether that ends the route's turn. No rival can beat a finishing lead by much, so
    /// those that hold much memory give it back.
    pub(super) fn mark_finishing(&mut self, route: usize) -> bool {
        self.routes[route].estimate.is_finishing = true;
        if route == 0 {
            for rival in self.routes[1..].iter_mut().filter(|rival| rival.held() > LITTLE_MEMORY) {
                (rival.is_dropped, rival.was_crowded) = (true, true);
            }
        }
        self.routes.len() > 1 && !self.routes[route].has_left
    }

    pub(super) fn mark_hopeless(&mut self, route: usize) {
        if !self.routes[route].was_crowded {
            self.is_hopeless = true;
            self.routes[1..].iter_mut().for_each(|rival| rival.is_dropped = true);
        }
    }

    /// `route` lacks `bytes`. Gives the route that is to make room: one that is leaving anyway, or
    /// else the one that holds most, unless that would be `route` itself.
    pub(super) fn drop_largest(&mut self, route: usize, bytes: usize) -> Option<usize> {
        if self.order(route) != Order::GoOn {
            return None;
        }
        let rank = |route: &usize| (self.routes[*route].is_dropped, self.routes[*route].held());
        let own_rank = (false, self.routes[route].held().saturating_add(bytes));
        let others = self.running().filter(|&other| other != route);
        let largest = others.max_by_key(rank).filter(|other| rank(other) > own_rank);

        let total = self.shared_bytes + self.routes.iter().map(RouteState::held).sum::<usize>();
        let loser = &mut self.routes[largest.unwrap_or(route)];
        loser.was_crowded = total.saturating_sub(loser.held()) > total / CROWDING_PART;
        loser.is_dropped = largest.is_some();
        largest
    }
}

impl RouteState {
    fn this_turn(&self, now: Instant) -> Duration {
        self.turn.as_ref().map_or(Duration::ZERO, |&(_, since)| now - since)
    }

    fn held(&self) -> usize {
        self.held.load(Relaxed)
    }
}
