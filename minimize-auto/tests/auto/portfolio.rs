use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};

use automata_core::{
    Budget, Error, LimitError, Minimized, Minimizer, Nfa, NfaBuilder, Resource, Result,
};
use automata_regex::Regex;
use minimize_antichain::Antichain;
use minimize_auto::Auto;

fn nfa(pattern: &str) -> Nfa {
    Regex::parse(pattern).unwrap().to_nfa(&Budget::unlimited()).unwrap()
}

/// The result on one, two and five threads.
fn on_each_pool(nfa: &Nfa, budget: &Budget) -> [Result<Minimized>; 3] {
    [1, 2, 5].map(|threads| {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| Auto::new().minimize_nfa(nfa, &budget.renewed()))
    })
}

/// Keeps a portfolio that fails to stop from filling the machine.
fn guarded() -> Budget {
    Budget::unlimited().with_max_bytes(256 << 20)
}

/// Every word, in a way that no merging or simulation sees: the branches that cover the first one must
/// foresee the last symbol.
const EVERY_WORD: &str = "(a|b)*a(a|b){40}|(a|b)?|(a|b)+a|((a|b){2})*(a|b)b|((a|b){2})+b";

/// The minimal DFA is huge, and no theorem spares the race.
const BLOW_UP: &str = "(a|b)*a(a|b){39,40}";

#[test]
fn a_rival_wins_where_the_subsets_never_end() {
    for result in on_each_pool(&nfa(EVERY_WORD), &guarded()) {
        let minimal = result.unwrap();
        assert_eq!(minimal.dfa().state_count(), 1);
        assert!(["brzozowski", "antichain", "antichain-reversed"].contains(&minimal.algorithm()));
    }
}

#[test]
fn the_plain_route_wins_where_it_alone_can() {
    // No other route keeps tags.
    let budget = guarded();
    let mut builder = NfaBuilder::new();
    builder.add_states(16);
    let (a, b) = (builder.label('a'), builder.label('b'));
    builder.add_start(0).add_move(0, a, 0).add_move(0, b, 0).add_move(0, a, 1);
    for state in 1..15 {
        builder.add_move(state, a, state + 1).add_move(state, b, state + 1);
    }
    builder.accept_tagged(15, 7).accept_tagged(14, 9);
    for result in on_each_pool(&builder.build(&budget).unwrap(), &budget) {
        let minimal = result.unwrap();
        assert!(minimal.dfa().has_tags());
        assert!(["moore", "hopcroft"].contains(&minimal.algorithm()), "{}", minimal.algorithm());
        assert_eq!(minimal.count("subsets"), Some(1 << 15));
    }
}

#[test]
fn routes_that_fill_the_memory_are_dropped_and_the_rest_go_on() {
    // Both subset constructions are endless. In the least room, guess-and-prove is dropped too.
    let endless = nfa(&format!("c({EVERY_WORD})|d(a|b){{40}}a(a|b)*|e(a|b)*a(a|b){{5}}"));
    let alone = guarded();
    let expected = Antichain::new().minimize_nfa(&endless, &alone).unwrap().into_dfa();
    assert_eq!(expected.state_count(), 1 + 1 + 41 + 64);
    for quarters in [6, 8, 20] {
        let budget = Budget::unlimited().with_max_bytes(quarters * alone.peak_bytes() / 4);
        for result in on_each_pool(&endless, &budget) {
            assert_eq!(*result.unwrap().dfa(), expected);
        }
    }
}

#[test]
fn the_rivals_run_even_if_the_plain_route_fails_at_once() {
    let nfa = nfa(&EVERY_WORD.replace("40", "12"));
    for result in on_each_pool(&nfa, &guarded().with_max_states(nfa.state_count())) {
        assert_eq!(result.unwrap().dfa().state_count(), 1);
    }
}

/// The limit that stops `minimizer` on [`BLOW_UP`], and the largest guess on the way.
fn stopped(minimizer: &dyn Minimizer, max_states: usize) -> (LimitError, usize) {
    let largest_guess = Arc::new(AtomicUsize::new(0));
    let seen = largest_guess.clone();
    let budget = Budget::unlimited().with_max_states(max_states).with_progress(move |progress| {
        seen.fetch_max(if progress.is_guess { progress.states } else { 0 }, Relaxed);
    });
    match minimizer.minimize_nfa(&nfa(BLOW_UP), &budget) {
        Err(Error::Limit(limit)) => (limit, largest_guess.load(Relaxed)),
        other => panic!("{other:?}"),
    }
}

#[test]
fn a_result_that_is_seen_to_be_too_large_is_not_guessed_at() {
    // Left to itself the guess grows to the limit, and is seen to.
    let (_, largest_guess) = stopped(&Antichain::new(), 4000);
    assert!(largest_guess > 2000, "{largest_guess}");

    let (limit, largest_guess) = stopped(&Auto::new(), 200_000);
    assert!(limit.at_least.saturating() > 100_000, "{limit}");
    assert!(largest_guess < 100_000, "{largest_guess}");
}

#[test]
fn a_limit_that_stops_every_route_is_the_error() {
    let blow_up = nfa(BLOW_UP);
    let budgets = [
        (guarded().with_max_states(5000), Resource::States),
        (Budget::unlimited().with_max_bytes(4 << 20), Resource::Memory),
    ];
    for (budget, resource) in budgets {
        for result in on_each_pool(&blow_up, &budget) {
            assert!(
                matches!(&result, Err(Error::Limit(limit)) if limit.resource == resource),
                "{result:?}"
            );
        }
    }
}

#[test]
fn cancelling_stops_every_route() {
    let flag = Arc::new(AtomicBool::new(false));
    let budget = guarded().with_cancel(flag.clone()).with_progress(move |progress| {
        // As the stage starts: it may get no turn long enough to check its budget.
        flag.fetch_or(progress.stage == "guessing", Relaxed);
    });
    let result = Auto::new().minimize_nfa(&nfa(BLOW_UP), &budget);
    assert_eq!(result.unwrap_err(), Error::Cancelled);
}

#[test]
fn counted_repeats_with_small_minimal_dfas_stay_small() {
    let budget = Budget::unlimited().with_max_bytes(64 << 20);
    for (pattern, states) in [("[ac]{0,20}a[ac]{0,20}", 252), ("[a-z]*key[a-z]{0,100}", 303)] {
        let minimal = Auto::new().minimize_nfa(&nfa(pattern), &budget).unwrap();
        assert_eq!(minimal.dfa().state_count(), states);
    }
}
