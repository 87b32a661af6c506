use std::collections::BTreeSet;

use automata_core::{Budget, Dfa, Nfa, StateId, named_after};
use automata_regex::Regex;
use proptest::prelude::*;

use crate::support::{any_nfa, seeded};

/// The name of each state of `dfa`, by the textbook's subset construction beside it.
fn plain_names(dfa: &Dfa, nfa: &Nfa) -> Vec<String> {
    let mut waiting = Vec::from_iter(dfa.start().map(|start| (start, nfa.closure(nfa.starts()))));
    let mut merged = vec![BTreeSet::new(); dfa.state_count()];
    while let Some((state, subset)) = waiting.pop() {
        if !subset.is_empty() && merged[state as usize].insert(subset.clone()) {
            let next = |(symbol, target)| (target, nfa.closure(&nfa.step(&subset, symbol)));
            waiting.extend(dfa.moves(state).map(next));
        }
    }
    let part = |set: &Vec<StateId>| Vec::from_iter(set.iter().map(u32::to_string)).join("_");
    let name = |sets: &BTreeSet<_>| Vec::from_iter(sets.iter().map(part)).join("+");
    merged.iter().map(|sets| if sets.is_empty() { "dead".into() } else { name(sets) }).collect()
}

fn check(nfa: &Nfa) {
    let budget = &Budget::unlimited();
    // Brzozowski's algorithm.
    let turned = |nfa: &Nfa| nfa.reverse(budget).unwrap().determinize(budget).unwrap();
    let minimal = turned(&turned(nfa).to_nfa()).canonical(budget).unwrap();
    for dfa in [minimal.complete(budget).unwrap(), minimal] {
        let named = named_after(&dfa, nfa, budget).unwrap();
        let names = (0..dfa.state_count() as StateId).map(|state| named.state_name(state));
        assert_eq!(Vec::from_iter(names), plain_names(&dfa, nfa));
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn names_are_those_of_the_textbooks_subsets(nfa in any_nfa()) {
        check(&nfa);
    }
}

#[test]
fn so_they_are_in_large_nfas_and_where_symbols_are_alike() {
    for pattern in ["(a|b)*a(a|b){7}", "(ab|cb){200}", "[a-c]*(a|b|c)x|[a-c]y"] {
        let budget = &Budget::unlimited();
        let nfa = Regex::parse(pattern).unwrap().to_nfa(budget).unwrap();
        check(&nfa);
        check(&nfa.determinize(budget).unwrap().to_nfa());
    }
}

#[test]
fn long_names_are_whole_and_repeats_get_primes() {
    let (long, budget) = ("é".repeat(20), &Budget::unlimited());
    let dfa = Regex::parse("aaa").unwrap().to_nfa(budget).unwrap().determinize(budget).unwrap();
    let source = dfa.to_nfa().with_names(["p", &long, "p", "p"].into_iter().collect());
    let named = named_after(&dfa, &source, budget).unwrap();
    assert_eq!([0, 1, 2, 3].map(|state| named.state_name(state)), ["p", &long, "p'", "p''"]);
}
