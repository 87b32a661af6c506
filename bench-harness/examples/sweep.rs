//! Looks for cliffs: random shapes of input on which `auto` costs far more than the answer explains.
//! See docs/benchmarks.md.

use std::num::NonZero;
use std::time::Duration;

use automata_core::machine::{Heap, pool};
use automata_core::{Budget, Error, Minimizer, Nfa, units};
use automata_formats::{Form, Table};
use automata_regex::{Regex, Syntax};
use clap::Parser;
use minimize_auto::Auto;
use minimize_hopcroft::Hopcroft;
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error + Send + Sync>>;

#[global_allocator]
static HEAP: Heap = Heap;

/// Grows random shapes of input tenfold, and lists those whose cost outgrows their answer
#[derive(Parser)]
struct Options {
    /// Regexes to grow in place of random ones, with N for the count
    shapes: Vec<String>,
    /// The count of the smaller size; the larger is ten times that
    #[arg(short, default_value = "1000")]
    n: NonZero<u16>,
    /// How many random shapes are drawn
    #[arg(long, default_value_t = 100)]
    draws: usize,
    /// The seed of the random shapes
    #[arg(long, default_value_t = 1)]
    seed: u64,
    /// The time limit of each run, in milliseconds
    #[arg(long, default_value_t = 2000)]
    limit: u64,
}

const FILLERS: [&str; 10] = ["a*", "[ab]*", ".*", "(ab)*", "b+", "a", "b", "c?", "key", "|"];
const BODIES: [&str; 9] = ["a", "[ab]", "[^c]", ".", "(ab)", "(a|bc)", "(a?)", "(a+b)", "(a{1,3})"];
const COUNTS: [&str; 4] = ["{N}", "{0,N}", "{1,N}", "{N,}"];

/// A name, and the NFA that is made of a regex's own.
type Recipe = (&'static str, fn(Nfa, &Budget) -> automata_core::Result<Nfa>);

const FORMS: [Recipe; 2] = [
    ("Thompson's", |nfa, _| Ok(nfa)),
    ("reversed DFA", |nfa, budget| {
        Auto::new().minimize_nfa(&nfa, budget)?.dfa().to_nfa().reverse(budget)
    }),
];

/// An input is grown only if doubling this count no more than about doubles the answer.
const PROBE: usize = 12;
const PROBE_LIMIT: Duration = Duration::from_millis(50);
const LINEAR: f64 = 2.25;

/// A time is flagged at this many times what is expected, if it is too long to be noise. Less would
/// take the misses of a larger input in the cache for a cliff.
const SLACK: f64 = 3.0;
const NOISE: f64 = 0.1;

fn main() -> Result {
    let options = Options::parse();
    let mut random = Xoshiro256PlusPlus::seed_from_u64(options.seed);
    let shapes = match options.shapes.is_empty() {
        true => (0..options.draws).map(|_| shape(&mut random)).collect(),
        false => options.shapes.clone(),
    };
    let (n, limit) = (usize::from(options.n.get()), Duration::from_millis(options.limit));
    let columns = ["shape", "NFA", "flag", "states", "seconds", "states at 10 N", "seconds"];
    let (pool, mut table, mut grown) = (pool(1).build()?, Table::new(columns), 0);
    for (shape, form) in shapes.iter().flat_map(|shape| FORMS.map(|form| (shape, form))) {
        let run = |minimizer: &dyn Minimizer, n, limit| {
            pool.install(|| Run::of(minimizer, shape, form, n, limit))
        };
        let probe = |n| run(&Auto::new(), n, PROBE_LIMIT).map(|run| run?.states);
        match (probe(PROBE)?, probe(2 * PROBE)?) {
            (Some(few), Some(more)) if more as f64 <= LINEAR * few as f64 => {}
            _ => continue,
        }
        let Some(small) = run(&Auto::new(), n, limit)? else { continue };
        let Some(large) = run(&Auto::new(), 10 * n, limit)? else { continue };
        grown += 1;
        if large.seconds < NOISE {
            continue;
        }
        let named = run(&Hopcroft::new(), 10 * n, Duration::from_secs_f64(large.seconds / SLACK))?;
        let flag = match large.states {
            _ if named.is_some_and(|run| run.states.is_some()) => "slower than hopcroft",
            None => "passed the limit",
            Some(_) if large.seconds > SLACK * 10.0 * small.seconds => "outgrows its answer",
            Some(_) => continue,
        };
        let mut row = vec![shape.clone(), form.0.into(), flag.into()];
        for run in [small, large] {
            let states = run.states.map(|states| units::count(states as u64));
            row.extend([states.unwrap_or_default(), format!("{:.3}", run.seconds)]);
        }
        table.push(row);
    }
    println!("Of {grown} inputs, these are flagged:\n\n{}", table.render(Form::Text));
    Ok(())
}

/// One or two counted repeats, among up to three other parts.
fn shape(random: &mut Xoshiro256PlusPlus) -> String {
    let mut parts = Vec::new();
    for _ in 0..random.random_range(1..=2) {
        parts.push(format!("{}{}", pick(&BODIES, random), pick(&COUNTS, random)));
    }
    for _ in 0..random.random_range(1..=3) {
        parts.insert(random.random_range(0..=parts.len()), pick(&FILLERS, random).into());
    }
    parts.concat()
}

fn pick(choices: &[&'static str], random: &mut Xoshiro256PlusPlus) -> &'static str {
    choices.choose(random).expect("there is a choice")
}

struct Run {
    /// Those of the minimal DFA, if it came within the limit.
    states: Option<usize>,
    seconds: f64,
}

impl Run {
    /// There is no run if making the input passes the limit.
    fn of(
        minimizer: &dyn Minimizer,
        shape: &str,
        (_, form): Recipe,
        n: usize,
        limit: Duration,
    ) -> Result<Option<Self>> {
        let budget = Budget::unlimited().with_timeout(limit);
        let pattern = format!("(?s){}", shape.replace('N', &n.to_string()));
        let nfa = Regex::parse_in(&pattern, Syntax::Rust, &budget)?.to_nfa(&Budget::unlimited())?;
        let Some(nfa) = within_limit(form(nfa, &budget))? else { return Ok(None) };
        let comparison = automata_testkit::compare(&nfa, &[minimizer], &budget);
        let row = &comparison.rows()[0];
        let minimal = within_limit(row.result().map_err(Error::clone))?;
        let states = minimal.map(|minimal| minimal.dfa().state_count());
        Ok(Some(Self { states, seconds: row.time().as_secs_f64() }))
    }
}

fn within_limit<T>(result: automata_core::Result<T>) -> Result<Option<T>> {
    match result {
        Err(Error::Limit(_)) => Ok(None),
        other => Ok(Some(other?)),
    }
}
