//! On random inputs all minimizers give one DFA, and the oracles accept it.

use automata_core::{Alphabet, Budget, Dfa, Error};
use proptest::prelude::*;

use crate::oracle;
use crate::sketch::{any_dfa, any_nfa};
use crate::support::{finite, minimizers, seeded, verified};

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn random_dfas_minimize_alike_as_nfas_and_as_they_stand(sketch in any_dfa()) {
        let expected = verified(&sketch.nfa(), &minimizers()).map_err(TestCaseError::fail)?;
        let (dfa, budget) = (sketch.dfa(), Budget::unlimited());
        for minimizer in minimizers() {
            for input in [&dfa, &dfa.complete(&budget).unwrap(), &expected] {
                match minimizer.minimize(input, &budget) {
                    Err(Error::Unsupported(_)) => prop_assert!(input.has_tags()),
                    result => prop_assert!(*result?.dfa() == expected, "{}", minimizer.name()),
                }
            }
        }
    }

    #[test]
    fn random_nfas_minimize_alike(sketch in any_nfa()) {
        verified(&sketch.nfa(), &minimizers()).map_err(TestCaseError::fail)?;
    }

    #[test]
    fn determinizing_gives_a_state_for_each_subset(sketch in any_nfa()) {
        let nfa = sketch.nfa();
        let dfa = nfa.determinize(&Budget::unlimited())?;
        prop_assert!(oracle::has_language_of(&nfa, &dfa) && oracle::is_numbered_breadth_first(&dfa));
        prop_assert_eq!(dfa.state_count(), oracle::subset_count(&nfa));
    }
}

#[test]
fn automata_without_states_or_symbols_minimize() {
    let budget = Budget::unlimited();
    let no_states = Dfa::empty(Alphabet::new(['a']).unwrap());
    for minimizer in minimizers() {
        assert_eq!(*minimizer.minimize(&no_states, &budget).unwrap().dfa(), no_states);
    }
    let nothing = finite(&[]);
    for (nfa, states) in [(nothing, 0), (no_states.to_nfa(), 0), (finite(&[""]), 1)] {
        assert_eq!(verified(&nfa, &minimizers()).unwrap().state_count(), states);
    }
}
