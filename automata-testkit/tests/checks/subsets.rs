//! The subset construction against the oracles.

use automata_core::Budget;
use automata_testkit::oracle;
use proptest::prelude::*;

use crate::sketch::any_nfa;
use crate::support::seeded;

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn determinizing_gives_a_state_for_each_subset(sketch in any_nfa()) {
        let nfa = sketch.nfa();
        let dfa = nfa.determinize(&Budget::unlimited())?;
        prop_assert!(oracle::has_language_of(&nfa, &dfa) && oracle::is_numbered_breadth_first(&dfa));
        prop_assert_eq!(dfa.state_count(), oracle::subset_count(&nfa));
    }
}
