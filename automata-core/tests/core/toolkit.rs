//! The parts for a minimizer of one's own.

use automata_core::toolkit::{Members, Reduced, subsets, without_dead_moves, without_epsilon};
use automata_core::{Budget, Closure, NONE, distances};
use automata_regex::Regex;
use proptest::prelude::*;

use crate::support::{any_dfa, any_nfa, assert_invalid, seeded, short_words};

#[test]
fn a_dfa_over_other_symbols_is_not_restored() {
    let budget = &Budget::unlimited();
    let nfa = |pattern| Regex::parse(pattern).unwrap().to_nfa(budget).unwrap();
    let reduced = Reduced::new(&nfa("ab"), budget).unwrap();
    for other in ["a", "ac", "abc"] {
        let dfa = nfa(other).determinize(budget).unwrap();
        assert_invalid(reduced.restore(&dfa, budget), "alphabet of the reduced NFA");
    }
}

#[test]
fn a_move_on_a_symbol_that_the_nfa_never_reads_is_not_projected() {
    let budget = &Budget::unlimited();
    let nfa = |pattern| Regex::parse(pattern).unwrap().to_nfa(budget).unwrap();
    let dfa = |pattern| nfa(pattern).determinize(budget).unwrap();
    let wider = nfa("a").widen(nfa("b").alphabet(), budget).unwrap();
    let reduced = Reduced::new(&wider, budget).unwrap();
    assert_eq!(reduced.project(&dfa("a|b"), budget).unwrap().transition_count(), 1);
    assert_invalid(reduced.project(&dfa("c"), budget), "alphabet of the original NFA");
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn the_inverse_has_exactly_the_moves_of_the_dfa(dfa in any_dfa()) {
        let inverse = dfa.all_moves().reversed(&mut Budget::unlimited().meter("test")).unwrap();
        let states = 0..dfa.state_count() as u32;
        for target in states.clone() {
            let mut moves = Vec::new();
            for symbol in 0..3 {
                let leads_here = |&source: &u32| dfa.next(source, symbol) == Some(target);
                let sources: Vec<_> = states.clone().filter(leads_here).collect();
                prop_assert_eq!(inverse.on(target, symbol), &sources);
                moves.extend(sources.iter().map(|&source| (symbol, source)));
            }
            prop_assert!(inverse.of(target).eq(moves));
        }
    }

    #[test]
    fn closures_and_distances_agree_with_reading_words(nfa in any_nfa()) {
        let (budget, moves) = (Budget::unlimited(), nfa.all_moves());
        let (meter, n) = (&mut budget.meter("test"), nfa.state_count());
        let mut closure = Closure::new(moves, meter).unwrap();
        let (mut reached, mut expected) = (nfa.starts().to_vec(), vec![NONE; n]);
        for length in 0..n as u32 {
            closure.find(moves, &reached);
            reached = nfa.closure(&reached);
            prop_assert_eq!(closure.states().len(), reached.len());
            prop_assert!((0..n as u32).all(|q| closure.has(q) == reached.contains(&q)));
            reached.iter().for_each(|&q| expected[q as usize] = expected[q as usize].min(length));
            reached = (0..moves.width() as u32).flat_map(|a| nfa.step(&reached, a)).collect();
        }
        let found = distances(n, nfa.starts().to_vec(), |state| moves.of(state), meter).unwrap();
        prop_assert_eq!(found, expected);
    }

    #[test]
    fn every_reduction_keeps_the_words(nfa in any_nfa()) {
        let budget = &Budget::unlimited();
        let (meter, reduced) = (&mut budget.meter("test"), Reduced::new(&nfa, budget).unwrap());
        let direct = without_epsilon(&nfa, meter).unwrap();
        prop_assert!((0..direct.state_count() as u32).all(|q| direct.closure(&[q]) == [q]));
        let [all, essential] =
            [Members::All, Members::Essential].map(|kept| subsets(&nfa, kept, budget).unwrap());
        let live = without_dead_moves(&all, meter).unwrap();
        let merged = subsets(reduced.nfa(), Members::Essential, budget).unwrap();
        let restored = reduced.restore(&merged, budget).unwrap();
        prop_assert_eq!(&reduced.project(&restored, budget).unwrap(), &merged);
        for word in short_words() {
            let answers = [&all, &essential, &live, &restored].map(|dfa| dfa.accepts_str(&word));
            prop_assert_eq!(answers, [nfa.accepts_str(&word); 4], "on {:?}", word);
            prop_assert_eq!(direct.accepts_str(&word), answers[0], "on {:?}", word);
        }
    }
}
