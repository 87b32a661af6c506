use automata_core::{Budget, Matcher, Nfa};
use automata_regex::Regex;
use proptest::prelude::*;

use crate::support::{any_dfa, any_nfa, seeded, short_words};

fn regex(pattern: &str) -> Nfa {
    Regex::parse(pattern).unwrap().to_nfa(&Budget::unlimited()).unwrap()
}

/// Checks each verdict against the textbook's simulation, and gives the work of each word.
fn check(nfa: &Nfa, budget: &Budget, words: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<u64> {
    let matcher = Matcher::new(nfa, &mut budget.meter("preparing")).unwrap();
    let work = |word: &str| {
        let meter = &mut budget.meter("running");
        let verdict = matcher.verdict(word.chars().map(|c| matcher.find_char(c)), meter).unwrap();
        assert_eq!(verdict.accepts(), nfa.accepts_str(word), "{word}");
        meter.work()
    };
    words.into_iter().map(|word| work(word.as_ref())).collect()
}

/// The lowest `length` bits of a scrambled `number`, as letters.
fn scrambled(number: u64, length: u32) -> String {
    let bits = automata_core::machine::bits::mix(number, 1);
    (0..length).map(|place| if bits >> place & 1 == 0 { 'a' } else { 'b' }).collect()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn verdicts_are_the_textbooks(nfa in any_nfa(), dfa in any_dfa()) {
        for nfa in [nfa, dfa.to_nfa().reverse(&Budget::unlimited()).unwrap(), dfa.to_nfa()] {
            check(&nfa, &Budget::unlimited(), short_words().chain(["ac".into()]));
        }
    }
}

#[test]
fn characters_have_the_symbols_of_the_alphabet() {
    let (nfa, budget) = (regex(r"\w|\d\p{Greek}"), Budget::unlimited());
    let matcher = Matcher::new(&nfa, &mut budget.meter("preparing")).unwrap();
    assert!(('\0'..'\u{11000}').all(|c| matcher.find_char(c) == nfa.alphabet().find_char(c)));
}

#[test]
fn a_wide_and_sparse_dfa_needs_no_table() {
    let word = String::from_iter(('一'..).take(1100));
    let dfa = regex(&word).determinize(&Budget::unlimited()).unwrap();
    check(&dfa.to_nfa(), &Budget::unlimited(), [&word, &word[3..], &word[..30], "a"]);
}

#[test]
fn a_list_of_words_does_not_slow_a_letter_and_a_known_move_is_one_step() {
    let list = Vec::from_iter((0..1000).map(|number| scrambled(number, 16)));
    let nfa = regex(&format!("[ab]*({})[ab]*", list.join("|")));
    let word = scrambled(5000, 50) + &list[7];
    let work = check(&nfa, &Budget::unlimited(), [&word, &word]);
    assert!(work[0] < 66 * 50 && work[1] == 66, "{work:?}");
}

#[test]
fn a_full_cache_starts_afresh() {
    let (nfa, budget) = (regex("[ab]*a[ab]{40}"), Budget::unlimited());
    let long = String::from_iter((0..1000).map(|number| scrambled(number, 64)));
    let short = scrambled(5000, 64);
    let work = check(&nfa, &budget, [&short, &short, &long, &short]);
    assert!(work[1] == 64 && work[3] > 64, "{work:?}");
}

#[test]
fn without_room_to_merge_states_it_runs_on_them_as_they_are() {
    let nfa = regex("(a|b)*abb(a|b){3}");
    check(&nfa, &Budget::unlimited().with_max_bytes(8 * nfa.state_count()), ["babbaba", "abab"]);
}
