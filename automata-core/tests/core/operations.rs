use automata_core::{Budget, Nfa};
use automata_regex::{Regex, RegexMethod, Syntax};
use proptest::prelude::*;

use crate::support::{any_nfa, seeded, short_words};

fn nfa(pattern: &str) -> Nfa {
    Regex::parse(pattern).unwrap().to_nfa(&Budget::unlimited()).unwrap()
}

/// A witness is right, and no short word of fewer symbols is one.
fn check_witness(witness: Option<Vec<String>>, is_one: impl Fn(&str) -> bool) {
    let (witness, least) = (
        witness.map(|word| word.concat()),
        short_words().filter(|word| is_one(word)).map(|word| word.len()).min(),
    );
    assert!(witness.as_deref().is_none_or(&is_one), "{witness:?}");
    assert!(least.is_none() || least == witness.map(|word| word.len()));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn operations_agree_with_the_words(a in any_nfa(), b in any_nfa()) {
        let budget = &Budget::unlimited();
        let results = [a.union(&b, budget), a.intersection(&b, budget), a.difference(&b, budget)].map(Result::unwrap);
        let complement = a.determinize(budget).unwrap().complement(budget).unwrap();
        for word in short_words() {
            let (x, y) = (a.accepts_str(&word), b.accepts_str(&word));
            prop_assert_eq!(results.each_ref().map(|nfa| nfa.accepts_str(&word)), [x || y, x && y, x && !y]);
            prop_assert_eq!(complement.accepts_str(&word), !x && word.chars().all(|c| a.alphabet().find_char(c).is_some()));
        }
        check_witness(a.shortest_outside(&b, budget).unwrap(), |word| a.accepts_str(word) && !b.accepts_str(word));
        check_witness(a.shortest_difference(&b, budget).unwrap(), |word| a.accepts_str(word) != b.accepts_str(word));
        check_witness(a.shortest_word(budget).unwrap(), |word| a.accepts_str(word));
        let is_subset = results[2].trim(budget).unwrap().state_count() == 0;
        prop_assert_eq!(a.shortest_outside(&b, budget).unwrap().is_none(), is_subset);
    }

    #[test]
    fn dfas_give_witnesses_as_short_as_their_nfas_do(a in any_nfa(), b in any_nfa()) {
        let budget = &Budget::unlimited();
        for b in [a.union(&b, budget).unwrap(), a.clone(), b] {
            let [x, y] = [&a, &b].map(|nfa| nfa.determinize(budget).unwrap().to_nfa());
            for search in [Nfa::shortest_outside, Nfa::shortest_difference] {
                let lengths = [search(&y, &x, budget), search(&b, &a, budget)].map(|word| word.unwrap().map(|word| word.len()));
                prop_assert_eq!(lengths[0], lengths[1]);
            }
            check_witness(y.shortest_outside(&x, budget).unwrap(), |word| b.accepts_str(word) && !a.accepts_str(word));
            check_witness(x.shortest_difference(&y, budget).unwrap(), |word| a.accepts_str(word) != b.accepts_str(word));
        }
    }

    #[test]
    fn a_regex_keeps_the_language_of_any_dfa(a in any_nfa()) {
        let budget = &Budget::unlimited().with_max_bytes(1 << 28);
        let dfa = a.determinize(budget).unwrap();
        for (syntax, method) in [(Syntax::Rust, RegexMethod::Elimination), (Syntax::Textbook, RegexMethod::Kleene)] {
            let pattern = automata_regex::to_regex(&dfa, syntax, method, budget).unwrap();
            let back = Regex::parse_in(&pattern, syntax, budget).unwrap().to_nfa(budget).unwrap();
            prop_assert_eq!(back.shortest_difference(&a, budget).unwrap(), None, "{}", pattern);
        }
    }
}

#[test]
fn witnesses_need_neither_full_dfa() {
    let (budget, huge) = (Budget::unlimited().with_max_states(5000), nfa("(a|b)*a(a|b){40}"));
    assert_eq!(
        huge.shortest_difference(&nfa("(a|b)*a(a|b){40}|bab"), &budget).unwrap().unwrap(),
        ["b", "a", "b"]
    );
    assert_eq!(huge.shortest_difference(&nfa("[ab]*a[ab]{40}"), &budget).unwrap(), None);
    assert_eq!(huge.shortest_outside(&nfa("[ab]*a[ab]{39}"), &budget).unwrap().unwrap().len(), 41);
}

#[test]
fn equivalence_of_dfas_visits_no_more_pairs_than_states() {
    let budget = &Budget::unlimited().with_max_states(210);
    let [a, b] = [100, 101].map(|n| {
        let pattern = format!("(a{{{n}}})*a{{0,{}}}", n - 1);
        nfa(&pattern).determinize(&Budget::unlimited()).unwrap().to_nfa()
    });
    assert_eq!(a.shortest_difference(&b, budget).unwrap(), None);
}

#[test]
fn finiteness_takes_linear_memory() {
    assert!(nfa("(a?){3000}").is_finite(&Budget::unlimited().with_max_bytes(2 << 20)).unwrap());
}

#[test]
fn a_witness_takes_a_plain_character_from_a_class() {
    let witness = nfa(r"\w\s.").shortest_outside(&nfa("[a-y] [^x]"), &Budget::unlimited());
    // The space is a symbol of its own here, which leaves the tab as the plainest of `\s`.
    assert_eq!(witness.unwrap().unwrap(), ["z", "\t", "!"]);
    assert_eq!(nfa(r"[^a]").shortest_word(&Budget::unlimited()).unwrap().unwrap(), ["b"]);
}

#[test]
fn only_a_cycle_that_reads_and_leads_to_acceptance_makes_a_language_infinite() {
    for (pattern, is_finite) in
        [("a{9}|b?", true), ("()*a", true), ("a*[a&&b]|c", true), ("ab*c", false), ("(a?)*", false)]
    {
        assert_eq!(nfa(pattern).is_finite(&Budget::unlimited()).unwrap(), is_finite, "{pattern}");
    }
}
