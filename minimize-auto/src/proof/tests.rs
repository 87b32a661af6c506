//! True statements get proofs that verify, and no mutation makes a false one verify.

use std::time::Duration;

use crate::Auto;
use automata_core::{Budget, Dfa, Label, Method, Minimized, Minimizer, Nfa, NfaBuilder};
use automata_proof::{Proved, verify};
use automata_regex::Regex;
use automata_testkit::oracle::{Fault, judge};
use automata_testkit::{Family, Instance};
use minimize_antichain::Cover;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Chance;

use crate::proof::{bound, confirm, prove};

const ROUTES: [Method; 6] = [
    Method::Subsets,
    Method::PrunedSubsets,
    Method::Branches,
    Method::DoubleReversal,
    Method::Guessing,
    Method::GuessingTheReversal,
];

/// An automaton as lists, which are easy to mutate. Symbol 3 is epsilon, and verdicts from 2 on are tags.
#[derive(Clone, Debug)]
struct Sketch {
    starts: Vec<u32>,
    verdicts: Vec<u16>,
    moves: Vec<[u32; 3]>,
}

impl Sketch {
    /// Every third one has two parts side by side, and every fourth has tags.
    fn random(seed: u32, chance: &mut Chance) -> Self {
        let (size, parts) = (1 + seed % 7, 1 + u32::from(seed.is_multiple_of(3)));
        let kinds = if seed.is_multiple_of(4) { 4 } else { 2 };
        let verdicts = (0..size * parts).map(|_| chance.random_range(0..kinds)).collect();
        let mut sketch = Self { starts: Vec::new(), verdicts, moves: Vec::new() };
        for first in (0..parts).map(|part| part * size) {
            sketch.starts.push(first);
            for _ in 0..size * (2 + seed % 3) {
                let symbol = [0, 0, 0, 1, 1, 1, 2, 3][chance.random_range(0..8)];
                let [p, q] = [(); 2].map(|()| first + chance.random_range(0..size));
                sketch.moves.push([p, symbol, q]);
            }
        }
        sketch
    }

    fn of(dfa: &Dfa) -> Self {
        let states = 0..dfa.state_count() as u32;
        let verdict = |q| dfa.tag(q).map_or(dfa.is_accepting(q).into(), |tag| tag + 2);
        let moves =
            states.clone().flat_map(|p| dfa.moves(p).map(move |(a, q)| [p, a, q])).collect();
        Self { starts: Vec::from_iter(dfa.start()), verdicts: states.map(verdict).collect(), moves }
    }

    fn mutate(&mut self, chance: &mut Chance) {
        if self.verdicts.is_empty() || chance.random_ratio(1, 8) {
            self.verdicts.push(chance.random_range(0..2));
        }
        let [p, q] = [(); 2].map(|()| chance.random_range(0..self.verdicts.len() as u32));
        let at = chance.random_range(0..self.moves.len().max(1));
        match (chance.random_range(0..5), self.moves.get_mut(at)) {
            (0, Some(_)) => _ = self.moves.remove(at),
            (1, Some(bent)) => bent[2] = q,
            (2, _) => self.verdicts[p as usize] = chance.random_range(0..4),
            (3, _) => self.starts = vec![p],
            _ => self.moves.push([p, chance.random_range(0..4), q]),
        }
    }

    fn nfa(&self) -> Nfa {
        let mut builder = NfaBuilder::new();
        builder.add_states(self.verdicts.len());
        let labels = [builder.label('a'), builder.label('b'), builder.label('c'), Label::EPSILON];
        self.starts.iter().for_each(|&start| _ = builder.add_start(start));
        self.moves.iter().for_each(|&[p, a, q]| _ = builder.add_move(p, labels[a as usize], q));
        for (state, &verdict) in (0..).zip(&self.verdicts) {
            match verdict {
                0 => {}
                1 => _ = builder.accept(state),
                _ => _ = builder.accept_tagged(state, verdict - 2),
            }
        }
        builder.build(&Budget::unlimited()).unwrap()
    }
}

fn minimal(nfa: &Nfa) -> Dfa {
    Auto::new().minimize_nfa(nfa, &Budget::unlimited()).unwrap().into_dfa()
}

fn found_by(route: Method, dfa: Dfa) -> Minimized {
    Minimized::new("test", dfa).with_method(route)
}

fn proof_by(route: Method, nfa: &Nfa, dfa: &Dfa) -> Vec<u8> {
    let mut proof = Vec::new();
    prove(nfa, &found_by(route, dfa.clone()), &mut proof, &Budget::unlimited()).unwrap();
    proof
}

fn check_all_routes(nfa: &Nfa, routes: &[Method]) {
    let dfa = minimal(nfa);
    for &route in routes {
        let proof = proof_by(route, nfa, &dfa);
        let proved = verify(&proof[..], nfa, Some(&dfa.to_nfa()), &Budget::unlimited());
        assert!(
            matches!(proved, Ok(Proved::Minimal(n)) if n == dfa.state_count()),
            "{route:?}: {proved:?}, {nfa:?}"
        );
    }
}

fn regex(pattern: &str) -> Nfa {
    Regex::parse(pattern).unwrap().to_nfa(&Budget::unlimited()).unwrap()
}

/// A proof of a bound, from a search that may build only so many `states`.
fn bound_within(states: usize, nfa: &Nfa) -> (crate::proof::Bound, Vec<u8>) {
    let (mut proof, budget) = (Vec::new(), Budget::unlimited().with_max_states(states));
    (bound(nfa, Duration::from_secs(3600), Some(&mut proof), &budget).unwrap(), proof)
}

#[test]
fn every_route_proves_random_automata() {
    let mut chance = Chance::seed_from_u64(1);
    (0..500).for_each(|seed| check_all_routes(&Sketch::random(seed, &mut chance).nfa(), &ROUTES));
}

#[test]
fn every_route_proves_patterns_whose_states_merge_or_whose_epsilon_moves_stay() {
    for pattern in
        [r".*(tap|taps|top|stop)\d?", "(a?){120}a{120}", ".*a.*b.*|.*c.*d.*|.*e.*a.*", "[a&&b]", ""]
    {
        check_all_routes(&regex(pattern), &ROUTES);
    }
}

#[test]
fn subsets_that_rely_on_simulation_are_proved_with_it() {
    let (budget, mut with_simulation) = (Budget::unlimited(), 0);
    for seed in 0..12 {
        let instance = Instance::new(Family::RandomNfa, 40).with_seed(seed);
        let nfa = instance.generate(&budget).unwrap().trim(&budget).unwrap();
        let cover = crate::cover(&nfa, true, &budget).unwrap();
        with_simulation += usize::from(!cover.quotient.classes().is_empty());
        check_all_routes(&nfa, &[Method::Subsets]);
    }
    assert!(with_simulation >= 3, "{with_simulation}");
}

#[test]
fn a_dfa_guides_the_search_past_a_huge_subset_automaton() {
    let (nfa, budget) = (regex("[ac]{0,20}a[ac]{0,20}"), Budget::unlimited());
    check_all_routes(&nfa, &[Method::PrunedSubsets]);
    let direct = automata_core::toolkit::without_epsilon(&nfa, &mut budget.meter("test")).unwrap();
    assert!(Cover::along(&minimal(&nfa), &direct, &budget).unwrap().dfa.state_count() < 10_000);
}

#[test]
fn a_wrong_result_is_never_confirmed() {
    let (mut chance, budget, mut wrong) = (Chance::seed_from_u64(2), Budget::unlimited(), 0);
    for seed in 0..1200 {
        let nfa = Sketch::random(seed, &mut chance).nfa();
        let mut result = Sketch::of(&minimal(&nfa));
        result.mutate(&mut chance);
        let Some(dfa) = result.nfa().as_dfa(&budget).unwrap() else { continue };
        let is_right = matches!(judge(&nfa, &dfa), Ok(()) | Err(Fault::Numbering));
        let is_lean = dfa.canonical(&budget).unwrap().state_count() == dfa.state_count();
        let outcome = confirm(&nfa, &found_by(ROUTES[seed as usize / 7 % 6], dfa), &budget);
        assert_eq!(outcome.is_ok(), is_right && is_lean, "seed {seed}: {outcome:?}");
        wrong += usize::from(!is_right);
    }
    assert!(wrong > 400, "{wrong}");
}

#[test]
fn what_verifies_after_mutations_is_true() {
    let (mut chance, budget) =
        (Chance::seed_from_u64(3), Budget::unlimited().with_max_bytes(1 << 22));
    let (mut passed, mut refused) = (0, 0);
    for seed in 0..400 {
        let input = Sketch::random(seed, &mut chance);
        let (nfa, kind) = (input.nfa(), seed as usize / 7 % 8);
        let dfa = minimal(&nfa);
        let proof = match ROUTES.get(kind) {
            Some(&route) => proof_by(route, &nfa, &dfa),
            None => bound_within(dfa.state_count().saturating_sub(1).max(2), &nfa).1,
        };
        for turn in 0..56 {
            let (mut proof, mut input, mut result) =
                (proof.clone(), input.clone(), Sketch::of(&dfa));
            let parts = 1 + turn % 7;
            if parts & 1 != 0 {
                let at = chance.random_range(17..proof.len());
                match chance.random_range(0..4) {
                    0 => _ = proof.remove(at),
                    1 => proof.insert(at, chance.random_range(0..3)),
                    _ => proof[at] = proof[at].wrapping_add([1, 255, 2][turn % 3]),
                }
            }
            if parts & 2 != 0 {
                input.mutate(&mut chance);
            }
            if parts & 4 != 0 {
                result.mutate(&mut chance);
            }
            let (input, result) = (input.nfa(), Some(result.nfa()).filter(|_| kind < ROUTES.len()));
            let Ok(proved) = verify(&proof[..], &input, result.as_ref(), &budget) else {
                refused += 1;
                continue;
            };
            let truth = minimal(&input);
            assert_eq!(judge(&input, &truth), Ok(()));
            match proved {
                Proved::AtLeast(bound) => assert!(bound.saturating() <= truth.state_count() as u64),
                _ => assert_eq!(proved, Proved::Minimal(truth.state_count()), "seed {seed}"),
            }
            if let Some(result) = result {
                assert!(
                    result.is_deterministic() && result.state_count() <= truth.state_count() + 1
                );
                assert_eq!(result.determinize(&budget).unwrap().canonical(&budget).unwrap(), truth);
            }
            passed += 1;
        }
    }
    assert!(passed > 500 && refused > 10_000, "{passed} and {refused}");
}

#[test]
fn an_interrupted_guess_gives_a_bound_that_verifies() {
    let budget = Budget::unlimited();
    for (family, n) in [(Family::MeyerFischer, 9), (Family::RandomNfa, 60)] {
        let nfa = Instance::new(family, n).generate(&budget).unwrap();
        let (found, proof) = bound_within(100, &nfa);
        let states = found.at_least.saturating() as usize;
        assert!(
            !found.is_exact && (100..=minimal(&nfa).state_count()).contains(&states),
            "{found:?}"
        );
        assert_eq!(
            verify(&proof[..], &nfa, None, &budget).unwrap(),
            Proved::AtLeast(found.at_least)
        );
    }
}

#[test]
fn exponential_bounds_verify() {
    for (pattern, exponent) in [
        ("(a|b)*a(a|b){40}", 41),
        ("(?s).*x.{36}y.*", 37),
        ("(ab|cd)*ab(ab|cd){35}", 36),
        ("[01]*1[01]{40}|[01]*0[01]{57}", 34),
        ("GET [a-z]*key[a-z]{104}", 35),
        ("[ab]{0,40}a[ab]{40}", 33),
    ] {
        let (nfa, budget) = (regex(pattern), Budget::unlimited());
        let (found, proof) = bound_within(1000, &nfa);
        assert!(found.at_least.saturating() >= 1 << exponent, "{pattern}: {found:?}");
        assert_eq!(
            verify(&proof[..], &nfa, None, &budget).unwrap(),
            Proved::AtLeast(found.at_least)
        );
    }
}

#[test]
fn a_doubling_is_found_with_the_epsilon_moves_that_are_costly_to_remove() {
    // The first bound is beyond any list of words. The second is not, so a guess follows it.
    for (length, is_guessed) in [(34, false), (20, true)] {
        let nfa = regex(&format!("(c?){{200}}(a|b)*a(a|b){{{length}}}"));
        let (found, proof) = bound_within(2000, &nfa);
        assert!(found.at_least.saturating() >= 2 << length, "{found:?}");
        assert_eq!(proof.windows(3).any(|steps| steps == b"ETD"), is_guessed);
        let proved = verify(&proof[..], &nfa, None, &Budget::unlimited());
        assert_eq!(proved.unwrap(), Proved::AtLeast(found.at_least));
    }
}

#[test]
fn a_limit_on_the_way_to_a_proof_gives_no_bound_on_the_reversal() {
    let (nfa, budget) = (regex("[ab]{8}a[ab]*"), Budget::unlimited().with_max_states(100));
    let result = found_by(Method::GuessingTheReversal, minimal(&nfa));
    // A second branch keeps the input from being its own DFA.
    match confirm(&regex("[ab]{8}a[ab]*|a{9}b"), &result, &budget) {
        Err(automata_core::Error::Limit(limit)) => assert!(limit.at_least.saturating() <= 10),
        other => panic!("{other:?}"),
    }
}
