//! Several routes to one answer, side by side under one budget. The first answer cancels the rest.
//!
//! 1. The *lead* starts on the caller's thread. Most problems end there, within its head start.
//! 2. Then the *rivals* start, each on a thread of its own. They share the cores by how long each
//!    seems to need. When the memory is full, the route that holds most is dropped.
//! 3. If all fail for lack of memory, each route that has not had it to itself is tried alone. So it is
//!    if no lead suits and no thread can be started, as in a browser.
//!
//! Every route must give the same answer, so that timing decides only who is named as the winner.
//! A route may itself hold a race, whose routes then run only during its turns.
//!
//! | module | job |
//! | --- | --- |
//! | `estimate` | how long a route seems to need, by its progress |
//! | `scheduler` | which routes get the cores, and which gives up its memory |
//! | `supervisor` | holding the threads to that |

mod estimate;
mod scheduler;
mod supervisor;
#[cfg(test)]
mod tests;

use std::cell::{Cell, OnceCell};
use std::sync::Arc;
use std::thread;
use std::time::Duration;

use automata_core::machine::Instant;
use automata_core::{Budget, Error, Resource, Result};

use supervisor::{Race, RouteSupervisor};

/// The lead runs alone for this long. Easy problems never pay for a thread, and hard ones lose this.
const HEAD_START: Duration = Duration::from_millis(5);

/// A lead that cannot go on beside its rivals gets this much more for each state and move beyond those
/// that stay in the cache. That lets it look at all of them once, which each rival would do again.
const HEAD_START_PER_MOVE: Duration = Duration::from_nanos(150);
const CACHED_MOVES: usize = 1 << 18;

/// What the routes work on.
pub trait Problem: Sync {
    /// What each route gives.
    type Answer: Send;

    /// Builds what the rivals start from, if the leads have ended without doing so.
    fn prepare(&self, _: &Runner) -> Result<()> {
        Ok(())
    }

    /// Frees that again, before routes are tried alone.
    fn release(&mut self) {}
}

/// One way to the answer.
pub struct Route<P: Problem> {
    /// When it starts, and its claim to the cores.
    pub role: Role,
    /// Whether it is worth starting. A rival is asked once the problem is prepared.
    pub applies: fn(&P) -> bool,
    /// The route. If it finds that the problem does not suit it, it fails with `Error::Unsupported`.
    pub run: Run<P>,
    /// The route in its least memory, if it is worth trying alone.
    pub alone: Option<Run<P>>,
}

/// The code of a route.
pub type Run<P> = fn(&P, &Runner) -> Result<<P as Problem>::Answer>;

/// What is expected of a route before it starts.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub enum Role {
    /// It runs on the caller's thread, if no earlier lead has suited the problem.
    Lead,
    /// It starts after the lead's head start, with an equal claim.
    #[default]
    Rival,
    /// A rival that seldom wins, so it starts late and gets a small share.
    LongShot,
    /// A rival whose time is to bound that of the race, so it gets a double share.
    Backstop,
}

/// The first answer that one of `routes` gives.
///
/// `is_hopeless` is asked whenever a route checks its budget. If it says yes, the race is cancelled.
pub fn race<P: Problem>(
    problem: &mut P,
    routes: &[Route<P>],
    budget: &Budget,
    is_hopeless: impl Fn() -> bool + Send + Sync + 'static,
) -> Result<P::Answer> {
    let race = Race::new(budget, is_hopeless);
    let (mut result, has_had_the_memory) = side_by_side(problem, routes, &race, budget);
    problem.release();
    for (route, has_had_the_memory) in routes.iter().zip(has_had_the_memory) {
        let is_full =
            matches!(&result, Err(Error::Limit(limit)) if limit.resource == Resource::Memory);
        if (is_full || Outcome::of(&result) == Outcome::Unsuited)
            && !race.is_hopeless()
            && !has_had_the_memory
            && (route.applies)(problem)
            && let Some(alone) = route.alone
        {
            let supervisor = race.join(Role::Lead);
            supervisor.leave(false);
            result = better(result, alone(problem, &Runner::new(&supervisor, budget)));
        }
    }
    result
}

/// The result, and for each route whether it came to its end without being crowded by others.
fn side_by_side<P: Problem>(
    problem: &P,
    routes: &[Route<P>],
    race: &Arc<Race>,
    budget: &Budget,
) -> (Result<P::Answer>, Vec<bool>) {
    let mut has_had_the_memory = vec![false; routes.len()];
    let (leads, rivals): (Vec<_>, Vec<_>) =
        routes.iter().enumerate().partition(|(_, route)| route.role == Role::Lead);
    let result = thread::scope(|scope| {
        let spawn = |&(index, route): &(usize, &Route<P>)| {
            let (supervisor, run) = (race.join(route.role), route.run);
            let own = supervisor.clone();
            let rival = move || {
                let result = own.run(budget, |budget| run(problem, &Runner::new(&own, budget)));
                (index, result, own.was_crowded())
            };
            let thread = thread::Builder::new().spawn_scoped(scope, rival);
            thread.inspect_err(|_| supervisor.leave(false)).ok()
        };
        let threads: OnceCell<Vec<_>> = OnceCell::new();
        let start_rivals = || {
            let rivals = rivals.iter().filter(|(_, route)| (route.applies)(problem));
            threads.get_or_init(|| rivals.filter_map(spawn).collect());
        };

        let lead = race.join(Role::Lead);
        let mut result = lead.run(budget, |budget| {
            let rivals = Cell::new(Some((Instant::now() + HEAD_START, &start_rivals as &dyn Fn())));
            let runner = Runner { rivals, ..Runner::new(&lead, budget) };
            for (index, route) in leads.into_iter().filter(|(_, route)| (route.applies)(problem)) {
                let result = (route.run)(problem, &runner);
                let suits = !matches!(result, Err(Error::Unsupported(_)));
                has_had_the_memory[index] = !suits || !lead.was_crowded();
                if suits {
                    return result;
                }
            }
            Err(Error::unsupported("no route suits this problem"))
        });

        // If preparing fails too, the lead's error says more.
        if Outcome::of(&result) >= Outcome::Failed
            && threads.get().is_none()
            && !race.is_hopeless()
            && problem.prepare(&Runner::new(&lead, budget)).is_ok()
        {
            start_rivals();
        }
        for thread in threads.into_inner().into_iter().flatten() {
            let (index, ended, was_crowded) =
                thread.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic));
            (result, has_had_the_memory[index]) = (better(result, ended), !was_crowded);
        }
        result
    });
    (result, has_had_the_memory)
}

/// How a route ended. The earlier says more of the race as a whole.
#[derive(PartialEq, PartialOrd)]
enum Outcome {
    Answered,
    TimedOut,
    Cancelled,
    Failed,
    Unsuited,
}

impl Outcome {
    fn of<T>(result: &Result<T>) -> Self {
        match result {
            Ok(_) => Self::Answered,
            Err(Error::Limit(limit)) if limit.resource == Resource::Time => Self::TimedOut,
            Err(Error::Cancelled) => Self::Cancelled,
            Err(Error::Unsupported(_)) => Self::Unsuited,
            Err(_) => Self::Failed,
        }
    }
}

/// The result that says more, or else the first. An error gets the better bound of the two.
fn better<T>(first: Result<T>, second: Result<T>) -> Result<T> {
    let (chosen, other) =
        if Outcome::of(&second) < Outcome::of(&first) { (second, first) } else { (first, second) };
    match other {
        Err(Error::Limit(limit)) => chosen.map_err(|error| error.with_bound(limit.at_least)),
        _ => chosen,
    }
}

/// A running route's budget, and what the route can tell the race.
pub struct Runner<'r> {
    /// Checking it lets the other routes have their turns.
    pub budget: &'r Budget,
    supervisor: &'r RouteSupervisor,
    /// When and how to start the rivals, if this is the lead and they have yet to start.
    rivals: Cell<Option<(Instant, StartRivals<'r>)>>,
}

type StartRivals<'r> = &'r dyn Fn();

impl<'r> Runner<'r> {
    fn new(supervisor: &'r RouteSupervisor, budget: &'r Budget) -> Self {
        Self { budget, supervisor, rivals: Cell::new(None) }
    }

    /// A lead calls this whenever it would welcome help. The first call after its head start runs
    /// `prepare`, and starts the rivals.
    pub fn start_rivals_if_due(&self, prepare: impl FnOnce() -> Result<()>) -> Result<()> {
        if let Some((_, start)) = self.rivals.get().filter(|&(due, _)| Instant::now() >= due) {
            self.rivals.set(None);
            prepare().inspect_err(|_| self.supervisor.mark_crowded())?;
            start();
        }
        Ok(())
    }

    /// For a lead that cannot say when it would welcome help: gives `work` just a head start, for an input
    /// of this `size`. If it meets any limit, the lead does not suit the problem, and the rivals start.
    pub fn briefly<T>(&self, size: usize, work: impl FnOnce(&Budget) -> Result<T>) -> Result<T> {
        let time =
            HEAD_START + HEAD_START_PER_MOVE.mul_f64(size.saturating_sub(CACHED_MOVES) as f64);
        work(&self.budget.hurried(time)).map_err(|error| match error {
            Error::Limit(_) => Error::unsupported("the problem is not easy"),
            other => other,
        })
    }

    /// The routes now share an automaton of so many `states`, against which a guess is measured,
    /// and so many `bytes`, which a route would not need alone.
    pub fn share(&self, states: usize, bytes: usize) {
        self.supervisor.share(states, bytes);
    }

    /// The work left is polynomial in what the route has built, or in its answer.
    pub fn mark_finishing(&self) {
        self.supervisor.mark_finishing();
    }

    /// The answer itself has passed a limit, so the rivals end and nothing is tried again. This is
    /// ignored if the route was crowded, which proves nothing.
    pub fn mark_hopeless(&self) {
        self.supervisor.mark_hopeless();
    }
}
