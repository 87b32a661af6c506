//! The families have their known answers, keep their seeds, and refuse bad parameters.

use std::collections::{HashMap, HashSet};
use std::hash::Hash;

use automata_core::{Budget, Error, Nfa, Resource, StateId};
use automata_testkit::Family::{self, *};
use automata_testkit::{Instance, structures};

use crate::support::{agreed, generate, minimize_with, minimizers, minimizers_except};

fn states(nfa: &Nfa) -> std::ops::Range<StateId> {
    0..nfa.state_count() as StateId
}

fn targets(nfa: &Nfa) -> Vec<StateId> {
    states(nfa).flat_map(|state| nfa.moves(state)).map(|(_, target)| target).collect()
}

fn acceptance(nfa: &Nfa) -> String {
    states(nfa).map(|state| if nfa.is_accepting(state) { '1' } else { '0' }).collect()
}

fn pattern(n: usize, k: usize, seed: u64) -> String {
    let instance = Instance::new(RandomRegex, n).with_k(k).with_seed(seed);
    let regex = instance.regex(&Budget::unlimited()).unwrap().unwrap();
    regex.to_string()
}

fn gcd(a: usize, b: usize) -> usize {
    if b == 0 { a } else { gcd(b, a % b) }
}

/// Alexeev's formula for the minimal DFA of the multiples of `n` in base `k`.
fn divisibility_size(n: usize, k: usize) -> usize {
    let below = |digits| (0..digits).map(|i| k.pow(i) / gcd(k.pow(i), n)).sum::<usize>();
    (0..8).map(|digits| n / gcd(n, k.pow(digits)) + below(digits)).min().unwrap()
}

#[test]
fn minimal_sizes_are_the_known_ones() {
    let check = |instance: Instance, size: usize| {
        let dfa = agreed(&generate(instance.clone()), &minimizers()).unwrap();
        assert_eq!(dfa.complete_state_count(), size, "{instance:?}");
    };
    for n in 1..=8 {
        check(Instance::new(NthFromLast, n - 1), 1 << n);
        check(Instance::new(MeyerFischer, n), 1 << n);
        check(Instance::new(Reversal, n + 1), n + 1);
        check(Instance::new(Chain, n * n), n * n);
        check(Instance::new(DeBruijn, 1 << (n - 1)), 1 << (n - 1));
        check(Instance::new(BitSplitter, 1 + n % 4), (4 << (n % 4)) - 1);
        for k in 1..=3 {
            check(Instance::new(InflatedDfa, n).with_k(k).with_seed(k as u64), n);
        }
    }
    for n in [1, 2, 3, 5, 8, 144] {
        check(Instance::new(Fibonacci, n), n);
    }
    for (n, k) in [(1, 2), (96, 2), (97, 10), (360, 6), (1000, 10), (48, 36)] {
        check(Instance::new(Divisibility, n).with_k(k), divisibility_size(n, k));
    }
}

#[test]
fn an_inflated_dfa_has_four_reachable_copies_of_each_state() {
    for k in [1, 2, 30] {
        let nfa = generate(Instance::new(InflatedDfa, 60).with_k(k));
        let reachable = nfa.determinize(&Budget::unlimited()).unwrap();
        assert!(nfa.is_deterministic() && reachable.is_complete());
        assert_eq!((nfa.state_count(), reachable.state_count()), (240, 240));
        let minimal = agreed(&nfa, &minimizers_except(&["brzozowski"])).unwrap();
        // The first letter leads through every copy.
        let (mut copies, mut met) = ([0; 60], HashSet::new());
        for length in 0..240 {
            assert!(met.insert(reachable.run(vec![0; length])));
            copies[minimal.run(vec![0; length]).unwrap() as usize] += 1;
        }
        assert_eq!((minimal.state_count(), copies), (60, [4; 60]));
    }
}

#[test]
fn the_reversal_family_needs_every_subset_backwards() {
    let backwards = generate(Instance::new(Reversal, 7)).reverse(&Budget::unlimited()).unwrap();
    assert_eq!(minimize_with("hopcroft", &backwards).dfa().complete_state_count(), 1 << 7);
}

#[test]
fn cycles_spell_their_words() {
    assert_eq!(acceptance(&generate(Instance::new(Fibonacci, 13))), "0100101001001");
    assert_eq!(acceptance(&generate(Instance::new(DeBruijn, 16))), "0000100110101111");
}

#[test]
fn divisibility_reads_digits_in_order_of_value() {
    let decimal = generate(Instance::new(Divisibility, 7).with_k(10));
    assert!((0..200).all(|number| decimal.accepts_str(&number.to_string()) == (number % 7 == 0)));
    let hex = generate(Instance::new(Divisibility, 7).with_k(16));
    assert_eq!(["02", "10"].map(|digit| hex.alphabet().find(digit)), [Some(2), Some(10)]);
}

/// Papers quote seeds. If one of these changes, the code is wrong, not the test.
#[test]
fn a_seed_means_the_same_automaton_in_every_release() {
    let show = |instance| {
        let nfa = generate(instance);
        let targets: String = targets(&nfa).iter().map(|target| format!("{target:x}")).collect();
        format!("{targets} {}", acceptance(&nfa))
    };
    let small = [RandomDfa, RandomNfa].map(|family| show(Instance::new(family, 8).with_seed(1)));
    assert_eq!(small, ["0123452614261767 11111001", "56450213650311341244 10100101"]);
    assert_eq!(show(Instance::new(InflatedDfa, 3)), "250ba5761432528298b66645 101011111001");
    assert_eq!(pattern(30, 2, 1), "b|(b|(a|((()|b(()*b))|(b|a)*)((b|(a*)*)ab))*)");
    assert_eq!(show(Instance::new(Modular, 7).with_density(1.5)), "2606353504613500113224 1100000");
    let print = |instance| minimize_with("hopcroft", &generate(instance)).fingerprint().to_string();
    let larger = [
        Instance::new(RandomDfa, 300).with_k(3).with_seed(2),
        Instance::new(RandomDfa, 5000).with_tolerance(0.01).with_seed(3),
        Instance::new(RandomNfa, 30).with_seed(4),
        Instance::new(InflatedDfa, 50).with_seed(5),
    ];
    assert_eq!(
        larger.map(print),
        [
            "b97677adc15ec5a13d7c58020a66a12d",
            "2bcce4d57244744ae7bd427456c3b88f",
            "e4438ae28e0a7185e38e668dc75a7439",
            "86a0a7977ae438742ff0c92096c1e52e"
        ]
    );
}

#[test]
fn another_seed_gives_another_automaton() {
    for &family in Family::ALL.iter().filter(|family| family.is_random()) {
        let [a, b, c] = [1, 1, 2].map(|seed| generate(Instance::new(family, 40).with_seed(seed)));
        assert!(a == b && b != c, "{family}");
    }
}

/// Pearson's test at five standard deviations: `draw` must give each of `cells` outcomes equally.
fn assert_uniform<T: Eq + Hash>(cells: usize, draw: impl Fn(u64) -> T) {
    const EXPECTED: usize = 25;
    let mut counts = HashMap::new();
    for seed in 0..cells * EXPECTED {
        *counts.entry(draw(seed as u64)).or_insert(0.0) += 1.0;
    }
    assert_eq!(counts.len(), cells);
    let (expected, freedom) = (EXPECTED as f64, (cells - 1) as f64);
    let chi_square: f64 = counts.values().map(|count| (count - expected).powi(2) / expected).sum();
    assert!(chi_square < freedom + 5.0 * (2.0 * freedom).sqrt(), "{chi_square} for {cells} cells");
}

#[test]
fn random_dfas_are_uniform_over_the_enumeration() {
    for (n, k, with_acceptance) in [(4, 1, true), (2, 2, true), (3, 2, false), (2, 4, false)] {
        let structures = structures(n, k);
        assert_uniform(structures.len() << if with_acceptance { n } else { 0 }, |seed| {
            let nfa = generate(Instance::new(RandomDfa, n).with_k(k).with_seed(seed));
            assert!(structures.binary_search(&targets(&nfa)).is_ok());
            (targets(&nfa), if with_acceptance { acceptance(&nfa) } else { String::new() })
        });
    }
}

#[test]
fn random_nfas_are_uniform_over_sets_of_moves() {
    // Two of nine moves, and one of the two states after the start.
    assert_uniform(36 * 2, |seed| {
        let nfa = generate(
            Instance::new(RandomNfa, 3)
                .with_k(1)
                .with_density(0.7)
                .with_accepting(0.7)
                .with_seed(seed),
        );
        let moves = states(&nfa).flat_map(|q| nfa.moves(q).map(move |(_, target)| 3 * q + target));
        (moves.collect::<Vec<_>>(), acceptance(&nfa))
    });
}

#[test]
fn random_regexes_are_uniform_over_the_trees_of_their_size() {
    for (n, k) in [(1, 3), (2, 1), (3, 4), (4, 2), (5, 1), (6, 1)] {
        let mut trees = vec![0, k + 1];
        for size in 2..=n {
            let pairs: usize = (1..size - 1).map(|left| trees[left] * trees[size - 1 - left]).sum();
            trees.push(trees[size - 1] + 2 * pairs);
        }
        assert_uniform(trees[n], |seed| pattern(n, k, seed));
    }
}

#[test]
fn larger_random_regexes_have_their_share_of_stars() {
    // Of each size, the number of trees, and of the stars in them all.
    let (n, draws, mut trees, mut stars) = (60, 1000, vec![0.0, 3.0], vec![0.0, 0.0]);
    for size in 2..=n {
        let pairs = |of: &[f64], and: &[f64]| -> f64 {
            (1..size - 1).map(|left| of[left] * and[size - 1 - left]).sum()
        };
        stars.push(stars[size - 1] + trees[size - 1] + 4.0 * pairs(&stars, &trees));
        trees.push(trees[size - 1] + 2.0 * pairs(&trees, &trees));
    }
    let drawn: usize = (0..draws).map(|seed| pattern(n, 2, seed).matches('*').count()).sum();
    // One draw deviates by about 3, so this is five standard deviations.
    assert!((drawn as f64 / draws as f64 - stars[n] / trees[n]).abs() < 0.5, "{drawn}");
}

#[test]
fn a_family_of_regexes_generates_their_nfas() {
    let budget = Budget::unlimited();
    for &family in Family::ALL {
        let instance = Instance::new(family, 8);
        let nfa = instance.regex(&budget).unwrap().map(|regex| regex.to_nfa(&budget).unwrap());
        assert_eq!(nfa, family.has_regexes().then(|| generate(instance)));
    }
    let nfa = generate(Instance::new(RandomRegex, 4000).with_k(100));
    assert_eq!(nfa.alphabet().len(), 100);
}

#[test]
fn a_modular_nfa_keeps_to_its_modules_and_its_density() {
    for (n, density, degrees, moves) in
        [(1, 1.0, 1..=1, 1), (100, 2.0, 2..=2, 2000), (18, 1.5, 1..=2, 112), (9, 9.0, 3..=3, 81)]
    {
        let (nfa, modules) = (generate(Instance::new(Modular, n).with_density(density)), n.isqrt());
        let counts = (nfa.state_count(), nfa.alphabet().len(), nfa.transition_count());
        assert_eq!(counts, (n, modules, moves));
        assert_eq!(nfa.starts(), Vec::from_iter(0..modules as StateId));
        assert_eq!(acceptance(&nfa), "1".repeat(modules) + &"0".repeat(n - modules));
        let module = |state: &StateId| *state as usize % modules;
        for (state, letter) in states(&nfa).flat_map(|q| (0..modules as u32).map(move |a| (q, a))) {
            let targets = nfa.step(&[state], letter);
            assert!(degrees.contains(&targets.len()));
            assert!(targets.iter().all(|target| module(target) == module(&state)));
        }
    }
    let backwards = generate(Instance::new(Modular, 100)).reverse(&Budget::unlimited()).unwrap();
    let is_balanced = |place: &u32| backwards.step(&[place / 10], place % 10).len() == 2;
    assert!((0..1000).filter(is_balanced).count() > 950);
}

#[test]
fn random_dfas_have_the_size_asked_for() {
    for (n, k) in [(1, 1), (1, 2), (500, 1), (500, 2), (500, 7), (1, 300), (40, 300)] {
        let nfa = generate(Instance::new(RandomDfa, n).with_k(k));
        let reachable = nfa.determinize(&Budget::unlimited()).unwrap();
        assert_eq!((reachable.state_count(), reachable.transition_count()), (n, n * k));
        assert_eq!(reachable.to_nfa(), nfa);
    }
    for seed in 0..20 {
        let nfa = generate(Instance::new(RandomDfa, 1000).with_tolerance(0.01).with_seed(seed));
        assert!((990..=1010).contains(&nfa.state_count()));
    }
}

#[test]
fn random_nfas_have_the_moves_and_accepting_states_asked_for() {
    for (density, accepting, expected) in
        [(1.25, 0.3, (25, 6)), (0.0, 0.0, (0, 1)), (20.0, 1.0, (400, 20))]
    {
        let nfa = generate(
            Instance::new(RandomNfa, 20).with_k(3).with_density(density).with_accepting(accepting),
        );
        for letter in 0..3 {
            let moves = states(&nfa).map(|state| nfa.step(&[state], letter).len()).sum();
            assert_eq!((moves, nfa.accepting_count()), expected);
        }
        assert!(nfa.starts() == [0] && nfa.is_accepting(0));
    }
}

#[test]
fn names_parse_back() {
    for &family in Family::ALL {
        assert_eq!(family.to_string().parse(), Ok(family));
    }
    assert!("fib".parse::<Family>().unwrap_err().to_string().contains("fibonacci"));
}

#[test]
fn bad_parameters_are_refused_with_their_cause() {
    let cases = [
        (Instance::new(Fibonacci, 1000), "the nearest are 987 and 1597"),
        (Instance::new(Fibonacci, usize::MAX), "a Fibonacci number"),
        (Instance::new(DeBruijn, 100), "the nearest are 64 and 128"),
        (Instance::new(DeBruijn, usize::MAX), "a power of 2"),
        (Instance::new(Chain, 0), "`n` to be at least 1"),
        (Instance::new(Reversal, 1), "`n` to be at least 2"),
        (Instance::new(RandomDfa, 5).with_k(0), "`k` to be at least 1"),
        (Instance::new(Divisibility, 5).with_k(1), "`k` to be at least 2"),
        (Instance::new(RandomDfa, 5).with_tolerance(-0.1), "`tolerance` to be from 0 to 1"),
        (Instance::new(RandomDfa, 5).with_tolerance(f64::NAN), "not NaN"),
        (Instance::new(RandomNfa, 5).with_accepting(1.5), "`accepting` to be from 0 to 1"),
        (Instance::new(RandomNfa, 5).with_density(5.5), "`density` to be from 0 to n = 5"),
        (Instance::new(RandomRegex, 5).with_k(usize::MAX), "`k` to be at most 21044"),
        (Instance::new(Modular, 5).with_k(2), "modular takes no `k`"),
        (Instance::new(Chain, 5).with_k(1), "chain takes no `k`"),
        (Instance::new(Fibonacci, 5).with_seed(0), "takes no `seed`"),
        (Instance::new(RandomNfa, 5).with_tolerance(0.1), "takes no `tolerance`"),
        (Instance::new(RandomDfa, 5).with_density(1.0), "takes no `density`"),
        (Instance::new(InflatedDfa, 5).with_accepting(0.5), "takes no `accepting`"),
    ];
    for (instance, cause) in cases {
        match instance.generate(&Budget::unlimited()) {
            Err(Error::Invalid(message)) => assert!(message.contains(cause), "{message}"),
            other => panic!("{instance:?} gave {other:?}"),
        }
    }
}

#[test]
fn huge_instances_meet_a_limit() {
    let check = |instance: Instance, budget: Budget, resource| {
        let result = instance.generate(&budget);
        assert!(matches!(&result, Err(Error::Limit(e)) if e.resource == resource), "{instance:?}");
    };
    for &family in Family::ALL {
        let large = match family {
            Fibonacci => Instance::new(family, 1_346_269),
            BitSplitter => Instance::new(family, 20),
            _ => Instance::new(family, 1 << 20),
        };
        check(large.clone(), Budget::unlimited().with_max_states(1000), Resource::States);
        check(large.clone(), Budget::unlimited().with_max_bytes(1000), Resource::Memory);
        check(large, Budget::unlimited().with_timeout(Default::default()), Resource::Time);
        if ![Fibonacci, DeBruijn].contains(&family) {
            check(Instance::new(family, usize::MAX), Budget::unlimited(), Resource::Ids);
        }
    }
    for family in [RandomDfa, RandomNfa, InflatedDfa, Divisibility] {
        check(Instance::new(family, 5).with_k(usize::MAX), Budget::unlimited(), Resource::Ids);
    }
}

#[test]
fn an_exercise_has_states_to_merge_and_takes_two_rounds() {
    for (n, seed) in (6..12).flat_map(|n| (0..10).map(move |seed| (n, seed))) {
        let budget = &Budget::unlimited();
        let nfa = Instance::new(Exercise, n).with_seed(seed).generate(budget).unwrap();
        let dfa = nfa.as_dfa(budget).unwrap().unwrap();
        assert!(dfa.is_complete() && dfa.canonical(budget).unwrap().state_count() == n);
        let minimal = agreed(&nfa, &minimizers()).unwrap();
        assert!((n.div_ceil(2)..=n - 2).contains(&minimal.state_count()), "{n} {seed}");
        // After one round, some states of the minimal DFA are still together.
        let after_a_round = |state| {
            let next = minimal.moves(state).map(|(_, target)| minimal.is_accepting(target));
            Vec::from_iter(next.chain([minimal.is_accepting(state)]))
        };
        let blocks: HashSet<_> = (0..minimal.state_count() as StateId).map(after_a_round).collect();
        assert!(blocks.len() < minimal.state_count(), "{n} {seed}");
    }
}
