use automata_core::{Budget, Nfa, NfaBuilder, TrackKind, Tracks, on_one_alphabet};
use automata_questions::Question::Equivalence;
use automata_regex::Regex;

use crate::support::assert_invalid;

/// The one-letter words of `accepted`, over these and the `others`.
fn letters(tracks: &str, accepted: &str, others: &str) -> Nfa {
    let mut builder = NfaBuilder::new();
    let (p, q) = (builder.add_state(), builder.add_state());
    builder.add_start(p).accept(q);
    for letter in accepted.split_whitespace() {
        let label = builder.label(letter);
        builder.add_move(p, label, q);
    }
    others.split_whitespace().for_each(|letter| _ = builder.label(letter));
    builder.build(&Budget::unlimited()).unwrap().with_tracks(tracks.parse().ok())
}

#[test]
fn tracks_read_back_from_their_text() {
    let names = ["x > 0", "?", "%41", "é\n*/"].map(Some);
    let tracks = Tracks::new(TrackKind::Bits, names).unwrap();
    assert_eq!(tracks.to_string(), "bits x%20%3E%200 %3F %2541 %C3%A9%0A%2A%2F");
    assert_eq!(tracks.to_string().parse(), Ok(tracks));
    assert_eq!("variables a2 b a10".parse::<Tracks>().unwrap().to_string(), "variables b a10 a2");
    for text in ["", "x y", "bits %FF", "bits A A", "bits A ?", "variables ?"] {
        assert_invalid(text.parse::<Tracks>(), "track");
    }
}

#[test]
fn operands_take_the_tracks_of_both() {
    let budget = &Budget::unlimited();
    for (left, right, both) in [
        ("digits msd_2 ?", "digits ? lsd_2", "digits msd_2 lsd_2"),
        ("digits msd_2", "none", "digits msd_2"),
        ("bits ?", "variables x", "variables x"),
        ("bits A", "variables B", "variables B A"),
    ] {
        let (left, right) = (letters(left, "1", "0"), letters(right, "1", "0"));
        for (a, b) in [(&left, &right), (&right, &left)] {
            let [a, b] = on_one_alphabet(a, b, budget).unwrap();
            assert_eq!(a.alphabet(), b.alphabet());
            assert_eq!(a.alphabet().tracks().unwrap().to_string(), both);
        }
    }
}

#[test]
fn a_result_is_rewritten_over_more_variables() {
    let budget = &Budget::unlimited();
    let x = letters("variables x", "1", "0");
    let only_x = x.intersection(&letters("variables y", "0", "1"), budget).unwrap();
    let want = letters("bits x z y", "100 110", "000 001 010 011 101 111");
    assert_eq!(Equivalence.witness(&[&only_x, &want], budget), Ok(None));
    assert_eq!(Equivalence.witness(&[&only_x, &x], budget), Ok(Some(vec!["11".into()])));
}

#[test]
fn tracks_that_disagree_are_refused() {
    let budget = &Budget::unlimited();
    for (left, right) in [
        ("digits msd_2", "digits lsd_2"),
        ("digits msd_2", "digits msd_2 msd_2"),
        ("digits ?", "variables x"),
        ("bits ?", "bits ? ?"),
        ("bits ? ?", "variables y x"),
    ] {
        let union = letters(left, "1", "").union(&letters(right, "1", ""), budget);
        assert_invalid(union, &format!("the tracks `{left}` and `{right}` disagree"));
    }
    let regex = |pattern| Regex::parse(pattern).unwrap().to_nfa(budget).unwrap();
    let pairs = letters("digits msd_2 msd_2", "[0,1]", "");
    assert_invalid(regex(".*1").intersection(&pairs, budget), "none of their letters");
    let mixed = letters("variables x", "1", "0").union(&regex("[1a]"), budget).unwrap();
    assert_invalid(mixed.union(&letters("variables y", "1", "0"), budget), "other symbols too");
}

#[test]
fn a_reversal_spells_the_same_numbers() {
    for (tracks, reversed) in
        [("digits msd_2 ? lsd_neg_fib", "digits lsd_2 ? msd_neg_fib"), ("bits msd_2", "bits msd_2")]
    {
        let reversal = letters(tracks, "1", "").reverse(&Budget::unlimited()).unwrap();
        assert_eq!(reversal.alphabet().tracks().unwrap().to_string(), reversed);
    }
}
