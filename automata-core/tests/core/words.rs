use std::collections::BTreeMap;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use automata_core::{Budget, Dfa, Error, Result};
use automata_regex::{Regex, Syntax};
use num_bigint::BigUint;
use proptest::prelude::*;
use rand_xoshiro::Xoshiro256PlusPlus;
use rand_xoshiro::rand_core::{RngCore, SeedableRng};

use crate::support::{any_dfa, any_nfa, seeded, short_words};

fn dfa(pattern: &str) -> Dfa {
    let budget = &Budget::unlimited();
    let syntax = if pattern.contains('\'') { Syntax::Textbook } else { Syntax::Rust };
    let nfa = Regex::parse_in(pattern, syntax, budget).unwrap().to_nfa(budget).unwrap();
    nfa.determinize(budget).unwrap()
}

fn first(count: usize, words: Result<impl Iterator<Item = Result<Vec<String>>>>) -> Vec<String> {
    words.unwrap().take(count).map(|word| word.unwrap().concat()).collect()
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn lists_counts_and_samples_agree_with_the_words(dfa in any_dfa()) {
        let budget = &Budget::unlimited();
        let mut want: Vec<_> = short_words().filter(|word| dfa.accepts_str(word)).collect();
        want.sort_by_key(|word| (word.len(), word.clone()));
        let is_finite = dfa.to_nfa().is_finite(budget).unwrap();
        let listed = first(if is_finite { 999 } else { 64 }, dfa.words(None, budget));
        prop_assert_eq!(&listed[..listed.partition_point(|word| word.len() <= 5)], &want);
        let all = dfa.count_words(None, budget).unwrap().to_u64();
        prop_assert_eq!(all, is_finite.then_some(listed.len() as u64));
        for length in 0..=5 {
            let want: Vec<_> = want.iter().filter(|word| word.len() == length).cloned().collect();
            prop_assert_eq!(&first(99, dfa.words(Some(length), budget)), &want);
            prop_assert_eq!(dfa.count_words(Some(length), budget).unwrap().to_u64(), Some(want.len() as u64));
            let samples = dfa.sample_words(Some(length), 1, budget);
            prop_assert_eq!(samples.is_err(), want.is_empty());
            prop_assert!(want.is_empty() || first(5, samples).iter().all(|word| want.contains(word)));
        }
    }

    #[test]
    fn concatenation_and_star_agree_with_the_words(a in any_nfa(), b in any_nfa()) {
        let budget = &Budget::unlimited();
        let (concat, star) = (automata_core::in_a_row(&[a.clone(), b.clone()], budget).unwrap(), a.star(budget).unwrap());
        for word in short_words() {
            let splits = |at| a.accepts_str(&word[..at]) && b.accepts_str(&word[at..]);
            prop_assert_eq!(concat.accepts_str(&word), (0..=word.len()).any(splits));
            let mut ends = vec![0];
            for end in 1..=word.len() {
                ends.extend(ends.iter().any(|&at| a.accepts_str(&word[at..end])).then_some(end));
            }
            prop_assert_eq!(star.accepts_str(&word), ends.contains(&word.len()));
        }
    }
}

#[test]
fn words_go_by_character_and_then_by_name() {
    for (pattern, want) in [
        ("[ace]x|[bd]y", &["ax", "by", "cx", "dy", "ex"][..]),
        ("[\u{D7FF}-\u{E000}\u{10FFFF}]", &["\u{D7FF}", "\u{E000}", "\u{10FFFF}"]),
        ("'push' + z + 'pop' + a a", &["z", "pop", "push", "aa"]),
    ] {
        let (dfa, budget) = (dfa(pattern), &Budget::unlimited());
        assert_eq!(first(9, dfa.words(None, budget)), want);
        assert_eq!(dfa.count_words(None, budget).unwrap().to_u64(), Some(want.len() as u64));
    }
}

#[test]
fn dead_ends_and_empty_lengths_cost_little() {
    let budget = &Budget::unlimited().with_max_bytes(4 << 20);
    for (pattern, lengths) in
        [("(a{5000})*", [0, 5000]), ("a*b{5000}", [5000, 5001]), ("a{5000}b*", [5000, 5001])]
    {
        let words = first(2, dfa(pattern).words(None, budget));
        assert_eq!([words[0].len(), words[1].len()], lengths);
    }
    assert_eq!(first(2, dfa("([ab]{2})*|c{99}").words(Some(99), budget)), ["c".repeat(99)]);
    assert_eq!(dfa("a|bc").count_words(Some(usize::MAX), budget).unwrap().to_u64(), Some(0));
}

#[test]
fn samples_are_uniform_over_words() {
    let mut times = BTreeMap::new();
    for word in first(8000, dfa("|a|[bdf][ce]").sample_words(None, 1, &Budget::unlimited())) {
        *times.entry(word).or_insert(0) += 1;
    }
    assert!(times.len() == 8 && times.values().all(|n| (900..1100).contains(n)), "{times:?}");
}

#[test]
fn a_seed_keeps_its_words() {
    let budget = &Budget::unlimited();
    assert_eq!(
        first(3, dfa("[a-z]+[0-9]").sample_words(Some(20), 1, budget)),
        ["dkosygqmzztgeonfuqh1", "jbympbnchxvvnntkpjq7", "ibkbuuoxlcjhxyrfulg1"]
    );
    assert_eq!(
        first(4, dfa("[ab]{1,3}").sample_words(None, 2, budget)),
        ["abb", "aba", "aab", "ab"]
    );
    assert!(matches!(dfa("a*").sample_words(None, 1, budget), Err(Error::Unsupported(_))));
}

#[test]
fn long_samples_are_the_words_of_their_numbers_and_take_little_memory() {
    const LENGTH: usize = 30_016;
    // All counts at once would be charged over 100 MB.
    let budget = &Budget::unlimited().with_max_bytes(30 << 20);
    for (pattern, length) in [("(a|b)*", Some(LENGTH)), (&*format!("(a|b){{{LENGTH}}}"), None)] {
        let mut random = Xoshiro256PlusPlus::seed_from_u64(7);
        for word in first(4, dfa(pattern).sample_words(length, 7, budget)) {
            // The count has one bit more than any word's number, which is that word in binary.
            let digits = || BigUint::new((0..=LENGTH / 32).map(|_| random.next_u32()).collect());
            let mut numbers = std::iter::repeat_with(digits).map(|number| number >> 31u32);
            let number = numbers.find(|number| !number.bit(LENGTH as u64)).unwrap();
            assert!(word.replace('a', "0").replace('b', "1") == format!("{number:0LENGTH$b}"));
        }
    }
}

#[test]
fn words_keep_to_the_budget() {
    let (dfa, flag) = (dfa("[a-z]*"), Arc::new(AtomicBool::new(false)));
    let small = &Budget::unlimited().with_max_bytes(10_000);
    assert!(matches!(dfa.count_words(Some(1 << 20), small), Err(Error::Limit(_))));
    assert!(matches!(dfa.sample_words(Some(1 << 20), 1, small), Err(Error::Limit(_))));
    assert!(matches!(dfa.words(Some(1 << 20), small).unwrap().next(), Some(Err(Error::Limit(_)))));

    let budget = &Budget::unlimited().with_cancel(flag.clone());
    let mut words = dfa.words(Some(9), budget).unwrap();
    let samples = dfa.sample_words(Some(9), 1, budget).unwrap();
    assert!(words.next().unwrap().is_ok());
    flag.store(true, Relaxed);
    assert_eq!(words.take(9999).last(), Some(Err(Error::Cancelled)));
    assert_eq!(samples.take(9999).last(), Some(Err(Error::Cancelled)));
}
