//! A fingerprint depends on the language and its tags, and on nothing else.

use std::collections::HashSet;

use automata_core::{Alphabet, Budget, CharSet, Nfa, NfaBuilder, StateId, Symbol, Tag};
use automata_testkit::oracle;
use proptest::prelude::*;

use crate::sketch::any_nfa;
use crate::support::{fingerprint, finite, seeded};

/// The language of one word of one symbol.
fn single(symbol: &str, tag: Option<Tag>) -> Nfa {
    let mut builder = NfaBuilder::new();
    let (start, end, label) = (builder.add_state(), builder.add_state(), builder.label(symbol));
    builder.add_start(start).add_move(start, label, end).accept(end);
    if let Some(tag) = tag {
        builder.accept_tagged(end, tag);
    }
    builder.build(&Budget::unlimited()).unwrap()
}

/// People store these values. If one changes, the code is wrong, not the test.
#[test]
fn fingerprints_are_the_same_in_every_release() {
    let inputs = [finite(&[]), finite(&[""]), finite(&["ac", "bc"]), single("push", Some(7))];
    let expected = [
        "e6674c25262712b2faca856ad20a2da8",
        "0f25096563574007bef22436f4a39777",
        "eacd1ff110ca356d78cb3693d5463eab",
        "ac49f2229fd04c1a07ecccb1accfe03b",
    ];
    assert_eq!(inputs.map(|nfa| fingerprint(&nfa).to_string()), expected);
}

#[test]
fn near_languages_differ() {
    let languages = [
        &[][..],
        &[""],
        &["a"],
        &["b"],
        &["ab"],
        &["ba"],
        &["a", "b"],
        &["a", "c"],
        &["a", "b", "c"],
        &["", "a"],
    ];
    let tagged = [("ab", None), ("ba", None), ("a", Some(0)), ("a", Some(1))];
    let inputs =
        languages.map(finite).into_iter().chain(tagged.map(|(name, tag)| single(name, tag)));
    let prints: HashSet<_> = inputs.map(|nfa| fingerprint(&nfa)).collect();
    assert_eq!(prints.len(), languages.len() + tagged.len());
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn renaming_states_does_not_count(
        sketch in any_nfa(),
        mut ids in Just(Vec::<StateId>::from_iter(0..16)).prop_shuffle(),
    ) {
        ids.retain(|&id| (id as usize) < sketch.len());
        prop_assert_eq!(fingerprint(&sketch.renamed(&ids)), fingerprint(&sketch.nfa()));
    }

    #[test]
    fn unused_symbols_and_split_classes_do_not_count(sketch in any_nfa()) {
        let class = CharSet::from_ranges([('0', 'b'), ('x', 'z')]);
        let more = Alphabet::new([Symbol::from("pop"), "zero".into(), 'é'.into(), class.into()])?;
        let nfa = sketch.nfa();
        prop_assert_eq!(fingerprint(&nfa.widen(&more, &Budget::unlimited())?), fingerprint(&nfa));
    }

    #[test]
    fn fingerprints_are_equal_exactly_when_languages_are(left in any_nfa(), right in any_nfa()) {
        let (left, right, budget) = (left.nfa(), right.nfa(), Budget::unlimited());
        let wide_left = left.widen(right.alphabet(), &budget)?;
        let wide_right = right.widen(left.alphabet(), &budget)?.determinize(&budget)?;
        let same = oracle::has_language_of(&wide_left, &wide_right);
        prop_assert_eq!(fingerprint(&left) == fingerprint(&right), same);
    }
}
