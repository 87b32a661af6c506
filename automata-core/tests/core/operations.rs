use automata_core::{Budget, Nfa};
use automata_questions::Question::Equivalence;
use automata_regex::{Regex, RegexMethod, Syntax};
use proptest::prelude::*;

use crate::support::{any_nfa, seeded, short_words};

fn nfa(pattern: &str) -> Nfa {
    Regex::parse(pattern).unwrap().to_nfa(&Budget::unlimited()).unwrap()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn operations_agree_with_the_words(a in any_nfa(), b in any_nfa()) {
        let budget = &Budget::unlimited();
        let results = [a.union(&b, budget), a.intersection(&b, budget)].map(Result::unwrap);
        let complement = a.determinize(budget).unwrap().complement(budget).unwrap();
        for word in short_words() {
            let (x, y) = (a.accepts_str(&word), b.accepts_str(&word));
            prop_assert_eq!(results.each_ref().map(|nfa| nfa.accepts_str(&word)), [x || y, x && y]);
            prop_assert_eq!(complement.accepts_str(&word), !x && word.chars().all(|c| a.alphabet().find_char(c).is_some()));
        }
    }

    #[test]
    fn a_regex_keeps_the_language_of_any_dfa(a in any_nfa()) {
        let budget = &Budget::unlimited().with_max_bytes(1 << 28);
        let dfa = a.determinize(budget).unwrap();
        for (syntax, method) in [(Syntax::Rust, RegexMethod::Elimination), (Syntax::Textbook, RegexMethod::Kleene)] {
            let pattern = automata_regex::to_regex(&dfa, syntax, method, budget).unwrap();
            let back = Regex::parse_in(&pattern, syntax, budget).unwrap().to_nfa(budget).unwrap();
            prop_assert_eq!(Equivalence.witness(&[&back, &a], budget).unwrap(), None, "{}", pattern);
        }
    }
}

#[test]
fn finiteness_takes_linear_memory() {
    assert!(nfa("(a?){3000}").is_finite(&Budget::unlimited().with_max_bytes(2 << 20)).unwrap());
}

#[test]
fn only_a_cycle_that_reads_and_leads_to_acceptance_makes_a_language_infinite() {
    for (pattern, is_finite) in
        [("a{9}|b?", true), ("()*a", true), ("a*[a&&b]|c", true), ("ab*c", false), ("(a?)*", false)]
    {
        assert_eq!(nfa(pattern).is_finite(&Budget::unlimited()).unwrap(), is_finite, "{pattern}");
    }
}
