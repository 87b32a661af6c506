//! The scheduler on a simulated clock, and the race on routes that only pretend to work.

use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use automata_core::Progress;

use super::Role::{Lead, LongShot, Rival};
use super::estimate::Estimate;
use super::scheduler::Scheduler;
use super::*;

fn progress(states: usize, waiting: usize, is_guess: bool) -> Progress {
    let mut progress = Progress::default();
    (progress.states, progress.waiting, progress.is_guess) = (states, waiting, is_guess);
    progress
}

/// A route's role, and what it reports after so many milliseconds of work.
type Script<'s> = (Role, &'s dyn Fn(usize) -> Progress);

/// A search that expands a thousand subsets a millisecond, and knows `breadth` times as many.
fn search(breadth: usize) -> impl Fn(usize) -> Progress {
    move |had| progress(1000 * had * breadth, 1000 * had * (breadth - 1), false)
}

/// The milliseconds that each route has worked after `span`. A subset takes `bytes`.
fn worked<const N: usize>(
    (cores, span, bytes): (usize, usize, usize),
    routes: [Script; N],
    finishing: Option<usize>,
) -> [usize; N] {
    let (mut scheduler, mut now, mut had) = (Scheduler::new(cores), Instant::now(), [0; N]);
    let held = routes.map(|(role, _)| {
        let held = Arc::<AtomicUsize>::default();
        scheduler.add(role, true, held.clone());
        held
    });
    finishing.inspect(|&route| _ = scheduler.mark_finishing(route));
    for _ in 0..span {
        scheduler.dispatch(now);
        now += Duration::from_millis(1);
        let turns: Vec<_> =
            (0..N).filter_map(|route| Some((route, scheduler.cores_of(route)?))).collect();
        let users = |core| turns.iter().filter(|(_, cores)| cores.contains(&core)).count();
        assert!((0..cores).all(|core| users(core) <= 1));
        for (route, cores) in turns {
            had[route] += cores.len();
            let progress = routes[route].1(had[route]);
            held[route].store(if progress.is_guess { 0 } else { progress.states * bytes }, Relaxed);
            if scheduler.note(route, &progress, now) {
                scheduler.end_turn(route, now);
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
    let [lead, rival]: [Script; 2] = [(Lead, &search(2)), (Rival, &search(2))];
    assert_eq!(shares(1, [lead, rival], None), [50, 50]);
    assert_eq!(shares(2, [lead, rival, rival], None), [33, 33, 33]);
}

#[test]
fn a_share_falls_with_the_breadth_of_the_frontier_but_not_to_nothing() {
    assert_eq!(shares(1, [(Lead, &search(6)), (Rival, &search(2))], None), [25, 75]);
    assert_eq!(shares(1, [(Lead, &search(100)), (Rival, &search(2))], None), [20, 80]);
}

#[test]
fn a_long_shot_gets_little() {
    let [_, long_shot] = shares(1, [(Lead, &search(2)), (LongShot, &search(2))], None);
    assert!((10..=20).contains(&long_shot), "{long_shot}");
}

#[test]
fn a_route_that_is_finishing_gets_all_cores() {
    let rival: Script = (Rival, &search(2));
    let [finishing, ..] = shares(2, [rival; 3], Some(0));
    assert!(finishing >= 98, "{finishing}");
}

/// The search's milliseconds, with a core of its own, where its share of memory lasts for 300.
fn beside_a_guess(span: usize, states: impl Fn(usize) -> Option<usize>) -> usize {
    let guess = |had| states(had).map_or(Progress::default(), |states| progress(states, 0, true));
    worked((2, span, 49), [(Lead, &search(2)), (Rival, &guess)], None)[0]
}

#[test]
fn a_hungry_search_waits_for_a_small_guess_that_learns_but_not_for_ever() {
    assert!(beside_a_guess(3000, |had| Some(had / 10)) < 330);
    assert!(beside_a_guess(6000, |had| Some(had / 10)) > 2000);
}

#[test]
fn a_search_does_not_wait_for_a_guess_that_has_stalled_or_keeps_pace_with_it() {
    assert!(beside_a_guess(3000, |had| (had < 50).then_some(had)) > 2900);
    assert!(beside_a_guess(3000, |had| Some(500 * had)) > 2900);
}

#[test]
fn only_a_search_that_will_soon_end_deserves_all_cores() {
    let deserves = |known: &dyn Fn(f64) -> f64, done: usize| {
        let mut estimate = Estimate::new(Lead, 10);
        for done in (100..=done).step_by(100) {
            let known = known(done as f64) as usize;
            estimate.spent = Duration::from_micros(done as u64);
            estimate.note(&progress(known, known - done, false), 0, estimate.spent);
        }
        estimate.deserves_all_cores()
    };
    let levelling_off = |done: f64| 1e7 * (done / 1e7).powf(0.3);
    assert!(!deserves(&|done| 1.2 * done, 50_000));
    assert!(!deserves(&levelling_off, 1_000_000));
    assert!(deserves(&levelling_off, 6_000_000));
}

/// A problem whose routes sign in.
#[derive(Default)]
struct Log {
    names: Mutex<Vec<&'static str>>,
    rival_has_started: Arc<AtomicBool>,
}

impl Problem for Log {
    type Answer = &'static str;
}

impl Log {
    /// A route that answers with its `name`, if it gets `bytes`.
    fn needs(&self, name: &'static str, bytes: usize, runner: &Runner) -> Result<&'static str> {
        self.names.lock().unwrap().push(name);
        runner.budget.meter(name).charge(bytes).map(|()| name)
    }

    fn unsuited(&self, _: &Runner) -> Result<&'static str> {
        Err(Error::unsupported("not for this route"))
    }

    fn endless(&self, runner: &Runner) -> Result<&'static str> {
        loop {
            runner.start_rivals_if_due(|| Ok(()))?;
            runner.budget.meter("endless").check()?;
        }
    }

    fn endless_rival(&self, runner: &Runner) -> Result<&'static str> {
        self.rival_has_started.store(true, Relaxed);
        self.endless(runner)
    }
}

fn route(role: Role, run: Run<Log>) -> Route<Log> {
    Route { role, applies: |_| true, run, alone: Some(run) }
}

/// The result within 100 bytes, and the routes that signed in.
fn outcome(routes: &[Route<Log>]) -> (Result<&'static str>, Vec<&'static str>) {
    let mut log = Log::default();
    let result = race(&mut log, routes, &Budget::unlimited().with_max_bytes(100), || false);
    (result, log.names.into_inner().unwrap())
}

#[test]
fn the_first_lead_that_suits_answers_before_any_rival_starts() {
    let routes = [
        route(Rival, |log, runner| log.needs("rival", 0, runner)),
        Route { applies: |_| false, ..route(Lead, Log::endless) },
        route(Lead, Log::unsuited),
        route(Lead, |log, runner| log.needs("lead", 0, runner)),
    ];
    assert_eq!(outcome(&routes), (Ok("lead"), vec!["lead"]));
    assert_eq!(outcome(&routes[..3]), (Ok("rival"), vec!["rival"]));
    assert!(matches!(outcome(&routes[1..3]).0, Err(Error::Unsupported(_))));
}

#[test]
fn an_answer_cancels_the_other_routes() {
    let rival = route(Rival, |log, runner| log.needs("rival", 0, runner));
    let routes = [route(Lead, Log::endless), route(Rival, Log::endless), rival];
    assert_eq!(outcome(&routes).0, Ok("rival"));
}

#[test]
fn only_a_route_that_has_not_had_the_memory_is_tried_alone() {
    let crowded: Run<Log> = |log, runner| {
        runner.share(1, 50);
        log.needs("crowded", 200, runner)
    };
    let second = || route(Lead, |log, runner| log.needs("second", 100, runner));
    let routes = [route(Lead, crowded), second()];
    assert_eq!(outcome(&routes), (Ok("second"), vec!["crowded", "crowded", "second"]));
    let routes = [route(Lead, |log, runner| log.needs("alone", 200, runner)), second()];
    assert_eq!(outcome(&routes), (Ok("second"), vec!["alone", "second"]));
}

#[test]
fn nothing_is_tried_once_the_answer_is_known_to_be_too_large() {
    let hopeless: Run<Log> =
        |log, runner| log.needs("hopeless", 200, runner).inspect_err(|_| runner.mark_hopeless());
    let (result, names) = outcome(&[
        route(Lead, hopeless),
        route(Rival, |log, runner| log.needs("rival", 0, runner)),
    ]);
    assert!(matches!(result, Err(Error::Limit(_))));
    assert_eq!(names, ["hopeless"]);
}

#[test]
fn a_hopeless_race_stops_a_rival_that_has_started() {
    let mut log = Log::default();
    let has_started = log.rival_has_started.clone();
    let routes = [route(Lead, Log::endless), route(Rival, Log::endless_rival)];
    let result = race(&mut log, &routes, &Budget::unlimited(), move || has_started.load(Relaxed));
    assert_eq!(result, Err(Error::Cancelled));
}
