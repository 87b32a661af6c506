//! The parts against their definitions, and the whole against Hopcroft's algorithm.

use std::collections::{BTreeSet, HashMap};

use automata_core::{Label, Minimizer, NfaBuilder};
use automata_regex::Regex;
use minimize_hopcroft::Hopcroft;
use proptest::collection::{btree_set, vec};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use super::rows::Rows;
use super::simulation::Simulation;
use super::trees::Trees;
use super::*;

/// Each state's kind (0 rejects, 1 accepts, else a tag) and edges (first symbol, width, target). The
/// first symbol 4 is epsilon.
type Sketch = Vec<(u16, Vec<(usize, usize, u32)>)>;

fn sketch(symbols: usize, most_states: usize) -> impl Strategy<Value = Sketch> {
    let kind = prop_oneof![4 => Just(0), 3 => Just(1), 1 => 2..4u16];
    vec((kind, vec((0..symbols, 1..4usize, 0..64u32), 0..4)), 1..most_states)
}

fn nfa(sketch: &Sketch) -> Nfa {
    let mut builder = NfaBuilder::new();
    let labels = ['a', 'b', 'c', 'd'].map(|c| builder.label(c));
    builder.add_states(sketch.len());
    for ((kind, edges), state) in sketch.iter().zip(0..) {
        match kind {
            0 => &mut builder,
            1 => builder.accept(state),
            tag => builder.accept_tagged(state, *tag),
        };
        for &(first, width, target) in edges {
            let read =
                if first == 4 { &[Label::EPSILON] } else { &labels[first..(first + width).min(4)] };
            read.iter().for_each(|&label| {
                _ = builder.add_move(state, label, target % sketch.len() as u32)
            });
        }
    }
    builder.add_start(0).add_start(sketch.len() as u32 / 8);
    builder.build(&Budget::unlimited()).unwrap()
}

fn check(nfa: &Nfa) {
    let budget = Budget::unlimited();
    let Ok(expected) = Hopcroft::new().minimize_nfa(nfa, &budget.tightened(20_000)) else { return };
    assert_eq!(minimize(nfa, &budget).unwrap().dfa(), expected.dfa());
}

/// Long optional runs make hubs, and wide classes make the DFA be minimized by its edges.
fn pattern() -> impl Strategy<Value = String> {
    let leaves = ["a", "b", "ab", "cdef", "[a-c]", "[^a]", ".*", "", "(a?b?){30}", "[^c]{0,9}"];
    prop::sample::select(leaves.map(String::from).to_vec()).prop_recursive(3, 12, 4, |inner| {
        prop_oneof![
            vec(inner.clone(), 2..4).prop_map(|parts| parts.concat()),
            vec(inner.clone(), 2..4).prop_map(|parts| format!("({})", parts.join("|"))),
            (inner, prop::sample::select(&["*", "+", "?", "{2}", "{1,3}"]))
                .prop_map(|(body, repeat)| format!("({body}){repeat}")),
        ]
    })
}

/// The greatest simulation, as pairs of the lower state and the upper.
fn simulation(nfa: &Nfa) -> BTreeSet<[StateId; 2]> {
    let (states, verdict) =
        (0..nfa.state_count() as StateId, |state: StateId| nfa.verdicts()[state as usize]);
    let all = states.clone().flat_map(|p| states.clone().map(move |q| [p, q]));
    let mut pairs: BTreeSet<_> = all.filter(|&[p, q]| verdict(q) <= verdict(p)).collect();
    loop {
        let before = pairs.clone();
        pairs.retain(|&[p, q]| {
            nfa.moves(p).all(|(a, lower)| {
                nfa.moves(q).any(|(b, upper)| a == b && before.contains(&[lower, upper]))
            })
        });
        if pairs == before {
            return pairs;
        }
    }
}

fn with_count(shape: &str, n: usize) -> Nfa {
    let pattern = format!("(?s){}", shape.replace('N', &n.to_string()));
    Regex::parse(&pattern).unwrap().to_nfa(&Budget::unlimited()).unwrap()
}

/// The route needs no help, and has at most `most_cost` for each state of the result.
fn check_cost(nfa: &Nfa, most_cost: usize, name: &str) {
    let budget = Budget::unlimited();
    let mut search = Sparse::new(nfa, &budget).unwrap();
    loop {
        match search.advance().unwrap() {
            Course::Done => break,
            course => assert!(matches!(course, Course::Modest | Course::Steady), "{name}"),
        }
    }
    let cost = search.subsets.tally().cost();
    let states = search.finish().unwrap().dfa().state_count();
    assert!(cost <= most_cost * states, "{name}: {cost} for {states} states");
}

#[test]
fn counts_that_simulation_prunes_cost_in_proportion_to_their_length() {
    let shapes =
        ["a{1,N}a{1,N}", "a{1,N}a{1,N}b*", "[ab]*a[ab]{0,N}", ".*keyboard.{N}.*", "b+(a{1,3}){N,}"];
    for shape in shapes {
        check_cost(&with_count(shape, 20_000), 2500, shape);
    }
}

#[test]
fn large_subsets_that_shrink_cost_a_logarithm_more_and_call_no_rival() {
    let budget = Budget::unlimited();
    for shape in ["a{1,N}b(ab){0,N}", "c?a{0,N}"] {
        let dfa = minimize(&with_count(shape, 8000), &budget).unwrap().into_dfa();
        check_cost(&dfa.to_nfa().reverse(&budget).unwrap(), 10_000, shape);
    }
}

#[test]
fn an_interval_that_loses_no_member_is_not_compared_pair_by_pair() {
    let (nfa, budget) = (with_count("key(a{1,3}){N}", 3000), Budget::unlimited());
    let mut search = Sparse::new(&nfa, &budget).unwrap();
    while search.advance().unwrap() != Course::Done {}
    let tally = search.subsets.tally();
    assert!(tally.running_cost() <= 450 * tally.sets, "{tally:?}");
}

#[test]
fn large_subsets_that_share_nothing_soon_call_the_rivals() {
    // Both letters permute the states, so every subset is as large as the first, and unlike the others.
    let (mut builder, budget, n) = (NfaBuilder::new(), Budget::unlimited(), 2003);
    builder.add_states(n as usize);
    for (letter, factor) in [('a', 7), ('b', 11)] {
        let label = builder.label(letter);
        (0..n).for_each(|state| _ = builder.add_move(state, label, (state * factor + 1) % n));
    }
    (0..n).step_by(8).for_each(|state| _ = builder.add_start(state).accept(state / 2));
    let mut search = Sparse::new(&builder.build(&budget).unwrap(), &budget).unwrap();
    while matches!(search.advance().unwrap(), Course::Modest | Course::Steady) {}
    let tally = search.subsets.tally();
    assert!(search.has_large_subsets, "{tally:?}");
    assert!(tally.running_cost() <= 2 * UNSHARED * search.modest_cost, "{tally:?}");
}

#[test]
fn merging_reads_the_end_of_a_count_only_a_few_times() {
    // The two counts differ only on the second time round, so their copies are told apart one by one.
    let shape = "(xa{0,N}(cd|ce)v*y)+|(xa{0,N}(cd|ce)w*y)+";
    let (nfa, budget) = (with_count(shape, 5000), Budget::unlimited());
    let graph = epsilon::contracted(Graph::of(&nfa, &budget).unwrap()).unwrap();
    let (.., is_stable, meter) = classes(&graph, Direction::Backward).unwrap();
    assert!(is_stable && meter.work() <= 32 * graph.edges.size() as u64, "{}", meter.work());
}

#[test]
fn the_hints_of_a_long_chain_do_not_repeat() {
    let (nfa, budget) = (with_count("a{N}", 200_000), Budget::unlimited());
    let graph = Graph::of(&nfa, &budget).unwrap();
    let (.., meter) = classes(&graph, Direction::Backward).unwrap();
    assert!(meter.work() <= 5 * graph.edges.size() as u64, "{}", meter.work());
}

proptest! {
    #![proptest_config(Config { cases: 400, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn nfas_with_ranges_tags_and_epsilon_get_their_minimal_dfa(sketch in sketch(5, 24)) {
        check(&nfa(&sketch));
    }

    #[test]
    fn patterns_get_their_minimal_dfa(pattern in pattern()) {
        check(&Regex::parse(&pattern).unwrap().to_nfa(&Budget::unlimited()).unwrap());
    }

    #[test]
    fn lists_give_the_same_language_and_tags_or_give_up(sketch in sketch(5, 12)) {
        let (nfa, budget) = (nfa(&sketch), Budget::unlimited());
        let graph = Sparse::new(&nfa, &budget).unwrap().nfa;
        if !graph.starts.is_empty() && let Ok((dfa, _)) = lists::determinized(&graph) {
            let dfa = spelled_out(dfa, nfa.alphabet()).unwrap();
            let expected = Hopcroft::new().minimize_nfa(&nfa, &budget).unwrap().into_dfa();
            prop_assert_eq!(Hopcroft::new().minimize(&dfa, &budget).unwrap().into_dfa(), expected);
        }
    }

    #[test]
    fn equal_sets_are_one_tree(sets in vec(btree_set(0..300u32, 1..12), 1..8)) {
        let budget = Budget::unlimited();
        let (mut trees, mut known) = (Trees::new(300, budget.meter("test")).unwrap(), HashMap::new());
        for (a, b) in sets.iter().flat_map(|a| sets.iter().map(move |b| (a, b))) {
            let [left, right, both] = [a, b, &(a | b)].map(|set| Vec::from_iter(set.iter().copied()));
            let [left, right] = [left, right].map(|members| trees.of(&members).unwrap());
            let (union, mut members) = (trees.union(left, right).unwrap(), Vec::new());
            trees.list(union, &mut members);
            prop_assert_eq!((&members, trees.size(union)), (&both, both.len()));
            prop_assert_eq!(trees.of(&both).unwrap(), union);
            prop_assert_eq!(*known.entry(both).or_insert(union), union);
        }
    }

    #[test]
    fn searches_find_the_greatest_simulation_even_after_some_were_given_up(sketch in sketch(2, 10)) {
        let (nfa, budget) = (nfa(&sketch), Budget::unlimited());
        let (n, meter, expected) = (nfa.state_count(), budget.meter("test"), simulation(&nfa));
        let mut trees = Trees::new(n, meter.fork()).unwrap();
        let rows = Rows::of_states(&Graph::of(&nfa, &budget).unwrap(), |a, b| trees.union(a, b), meter.fork()).unwrap();
        let mut searches = Simulation::new(&vec![0; n], &vec![0; n], &rows, meter).unwrap();
        let pairs = || (0..n as StateId).flat_map(|p| (0..n as StateId).map(move |q| [p, q]));
        for pair in pairs().filter(|[p, q]| (p + q) % 2 == 1) {
            searches.charged = 0;
            prop_assert!(!searches.holds(pair, 75, &rows, &trees).unwrap() || expected.contains(&pair));
        }
        for pair in pairs() {
            prop_assert_eq!(searches.holds(pair, 1 << 40, &rows, &trees).unwrap(), expected.contains(&pair));
        }
    }
}
