use automata_core::{Budget, Minimized, Minimizer, Nfa};
use minimize_brzozowski::Brzozowski;
use minimize_hopcroft::Hopcroft;
use minimize_moore::Moore;

use super::{Shape, random_nfa};
use crate::{Antichain, minimize};

/// Small inputs end before the simulation would come in, so each is also run with it from the start.
fn check(nfa: &Nfa, seed: u32) -> Minimized {
    let budget = Budget::unlimited();
    let result = Antichain::new().minimize_nfa(nfa, &budget).unwrap();
    for classic in [&Moore::new() as &dyn Minimizer, &Hopcroft::new(), &Brzozowski::new()] {
        assert_eq!(classic.minimize_nfa(nfa, &budget).unwrap().dfa(), result.dfa(), "seed {seed}");
    }
    assert_eq!(minimize(nfa, |_| None, &budget).unwrap().dfa(), result.dfa(), "seed {seed}");
    result
}

#[test]
fn guesses_that_err_in_either_direction_end_in_the_classic_result() {
    let (mut excesses, mut omissions) = (0, 0);
    for seed in 0..4000 {
        let (states, symbols) = (1 + seed % 11, 1 + seed as usize % 3);
        let moves = states * symbols as u32 * (4 + seed % 5) / 4;
        let shape = Shape { states, symbols, moves, epsilon_moves: seed % 7 / 2, tags: false };
        let result = check(&random_nfa(&shape, seed.into()), seed);
        excesses += usize::from(result.count("excesses") > Some(0));
        omissions += usize::from(result.count("omissions") > Some(0));
    }
    assert!(excesses > 500 && omissions > 500, "{excesses} and {omissions}");
}

#[test]
fn larger_inputs_need_more_than_one_band_of_columns() {
    let columns = (0..12).map(|seed| {
        let states = 20 + seed;
        let shape =
            Shape { states, symbols: 3, moves: 4 * states, epsilon_moves: seed % 3, tags: false };
        check(&random_nfa(&shape, seed.into()), seed).count("columns")
    });
    assert!(columns.max() > Some(Some(1024)));
}

/// The first guess knows only whether a subset accepts, so it reads `a?` as `a*`, and `aaa*` as nothing.
#[test]
fn a_first_guess_can_be_wrong_in_just_one_direction() {
    for (pattern, excesses, omissions) in [("a?", true, false), ("aaa*", false, true)] {
        let nfa =
            automata_regex::Regex::parse(pattern).unwrap().to_nfa(&Budget::unlimited()).unwrap();
        let result = check(&nfa, 0);
        let erred = |counter| result.count(counter) > Some(0);
        assert_eq!((erred("excesses"), erred("omissions")), (excesses, omissions), "{pattern}");
    }
}
