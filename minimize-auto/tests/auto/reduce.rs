//! `reduce` keeps the language and its tags, and never makes an NFA larger.

use automata_core::{Budget, Minimizer, Nfa};
use automata_regex::Regex;
use automata_testkit::{Family, Instance};
use minimize_auto::reduce;
use minimize_hopcroft::Hopcroft;

fn nfa(pattern: &str) -> Nfa {
    Regex::parse(pattern).unwrap().to_nfa(&Budget::unlimited()).unwrap()
}

fn check(nfa: &Nfa) -> Nfa {
    let (budget, size) =
        (&Budget::unlimited(), |nfa: &Nfa| nfa.state_count() + nfa.transition_count());
    let reduced = reduce(nfa, budget).unwrap();
    let [before, after] =
        [nfa, &reduced].map(|nfa| Hopcroft::new().minimize_nfa(nfa, budget).unwrap());
    assert_eq!(before.dfa(), after.dfa(), "{nfa:?}");
    assert!(size(&reduced) <= size(nfa), "{nfa:?}");
    reduced
}

#[test]
fn random_nfas_keep_their_languages() {
    for seed in 0..600 {
        let instance = Instance::new(Family::RandomNfa, 3 + seed as usize % 9).with_seed(seed);
        let instance = instance.with_density(0.75 + 0.25 * (seed % 5) as f64);
        let nfa = instance.generate(&Budget::unlimited()).unwrap();
        check(&nfa);
        check(&nfa.star(&Budget::unlimited()).unwrap());
    }
}

#[test]
fn simulation_removes_what_bisimulation_leaves() {
    for (pattern, states) in [("[ab]*a[ab]{8}|a*ab{8}", 10), ("(a?){50}a{50}", 101), ("a*a*a*", 1)]
    {
        let reduced = check(&nfa(pattern));
        assert_eq!(reduced.state_count(), states, "{pattern}");
        assert!(!reduced.all_moves().has_epsilon(), "{pattern}");
    }
}

#[test]
fn epsilon_moves_stay_where_they_save_many_others() {
    let optional = String::from_iter(('a'..='z').map(|letter| format!("{letter}?")));
    assert!(check(&nfa(&optional)).transition_count() <= 2 * 26);
}
