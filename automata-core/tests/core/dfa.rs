//! Building DFAs, completing them, and the canonical form.

use automata_core::{Alphabet, Budget, Dfa, DfaBuilder, Error};
use proptest::prelude::*;

use crate::support::{any_dfa, assert_invalid, dfa, seeded, short_words};

fn builder(budget: &Budget) -> DfaBuilder<'_> {
    DfaBuilder::new(Alphabet::new(['a', 'b']).unwrap(), budget)
}

#[test]
fn the_builder_refuses_what_is_no_dfa() {
    let budget = Budget::unlimited();
    assert_invalid(builder(&budget).add_state(true, [(1, 0), (1, 1)]), "two moves on symbol 1");
    assert_invalid(builder(&budget).add_state(true, [(2, 0)]), "no symbol 2");
    let mut dangling = builder(&budget);
    dangling.add_state(true, [(0, 1)]).unwrap();
    assert_invalid(dangling.build(), "no state 1");
}

#[test]
fn a_refused_state_leaves_the_builder_as_it_was() {
    let budget = Budget::unlimited();
    let mut builder = builder(&budget);
    builder.add_state(false, [(0, 0), (0, 1)]).unwrap_err();
    assert_eq!(builder.add_state(true, [(1, 0), (0, 0), (1, 0)]), Ok(0));
    assert_eq!(builder.build().unwrap(), dfa(&[(true, [Some(0), Some(0)])]));
}

/// Memory can run out between any two of the builder's arrays.
#[test]
fn a_builder_that_ran_out_of_memory_gives_no_broken_dfa() {
    let (mut compared, mut refused) = (0, 0);
    for bytes in (0..2400).step_by(4) {
        let budget = Budget::unlimited().with_max_bytes(bytes);
        let (mut builder, mut added) = (builder(&budget), Vec::new());
        for state in 0..40 {
            let row =
                (state % 2 == 0, [(state % 3 != 2).then_some(0), (state % 5 != 4).then_some(0)]);
            let moves = (0..).zip(row.1).filter_map(|(symbol, target)| Some((symbol, target?)));
            match builder.add_state(row.0, moves) {
                Ok(_) => added.push(row),
                Err(error) => assert!(matches!(error, Error::Limit(_) | Error::Invalid(_))),
            }
        }
        if let Ok(built) = builder.build() {
            assert_eq!(built, dfa(&added), "with {bytes} bytes");
            compared += 1;
        } else {
            refused += 1;
        }
    }
    assert!(compared > 0 && refused > 0, "{compared} and {refused}");
}

#[test]
fn a_missing_move_rejects() {
    let dfa = dfa(&[(false, [Some(1), None]), (true, [None, Some(1)])]);
    assert_eq!((dfa.run([0, 1]), dfa.run([1]), dfa.run([9])), (Some(1), None, None));
    assert_eq!(
        ["ab", "", "aa", "c"].map(|word| dfa.accepts_str(word)),
        [true, false, false, false]
    );
}

#[test]
fn memory_goes_by_the_moves_present() {
    let budget = Budget::unlimited();
    let alphabet = Alphabet::new(('\u{100}'..).take(1000)).unwrap();
    let mut builder = DfaBuilder::new(alphabet, &budget);
    for state in 0..1000 {
        builder.add_state(true, [(state, (state + 1) % 1000)]).unwrap();
    }
    assert_eq!(builder.build().unwrap().canonical(&budget).unwrap().transition_count(), 1000);
    assert!(budget.peak_bytes() < 100_000, "flat moves take 4 MB; used {}", budget.peak_bytes());
}

#[test]
fn completion_adds_one_last_dead_state() {
    let budget = Budget::unlimited();
    let partial = dfa(&[(true, [Some(0), None])]);
    let complete = dfa(&[(true, [Some(0), Some(1)]), (false, [Some(1), Some(1)])]);
    assert_eq!((partial.is_complete(), partial.complete_state_count()), (false, 2));
    assert_eq!(partial.complete(&budget).unwrap(), complete);
    assert_eq!(complete.complete(&budget).unwrap(), complete);
    assert_eq!(dfa(&[]).complete(&budget).unwrap(), dfa(&[(false, [Some(0), Some(0)])]));
}

#[test]
fn the_canonical_form_is_breadth_first_and_has_no_useless_state() {
    let untidy = dfa(&[
        (false, [Some(4), Some(2)]),
        (true, [Some(5), None]),
        (true, [None, None]),
        (true, [Some(0), Some(0)]), // unreachable
        (false, [Some(1), Some(5)]),
        (false, [Some(5), Some(5)]), // dead
    ]);
    let leaf = (true, [None, None]);
    let tidy = dfa(&[(false, [Some(1), Some(2)]), (false, [Some(3), None]), leaf, leaf]);
    assert_eq!(untidy.canonical(&Budget::unlimited()).unwrap(), tidy);
}

#[test]
fn the_empty_language_has_no_canonical_state() {
    let none = dfa(&[(false, [Some(0), Some(0)])]).canonical(&Budget::unlimited()).unwrap();
    assert_eq!(none, Dfa::empty(none.alphabet().clone()));
    assert_eq!((none.start(), none.complete_state_count(), none.accepts([])), (None, 1, false));
}

#[test]
fn a_quotient_merges_each_block() {
    let budget = Budget::unlimited();
    let ring = dfa(&[1, 2, 3, 0].map(|next| (next % 2 == 1, [Some(next), None])));
    let halved = dfa(&[(true, [Some(1), None]), (false, [Some(0), None])]);
    assert_eq!(ring.quotient(&[3, 1, 3, 1], &budget).unwrap(), halved);
    assert_invalid(ring.quotient(&[0, 1, 0], &budget), "needs a block");
    assert_invalid(ring.quotient(&[0, 4, 0, 4], &budget), "needs a block below 4");
}

#[test]
fn tags_outlive_every_transformation() {
    let budget = Budget::unlimited();
    let mut builder = builder(&budget);
    builder.add_state(true, [(0, 2), (1, 1)]).unwrap();
    builder.add_tagged_state(0, []).unwrap();
    builder.add_tagged_state(u16::MAX, []).unwrap();
    let dfa = builder.build().unwrap();
    let (nfa, wider) = (dfa.to_nfa(), Alphabet::new(['c']).unwrap());
    let nfas = [nfa.trim(&budget), nfa.widen(&wider, &budget), nfa.union(&nfa, &budget), Ok(nfa)];
    let dfas = [dfa.canonical(&budget), dfa.complete(&budget), dfa.quotient(&[2, 0, 1], &budget)];
    for made in dfas.into_iter().chain(nfas.map(|nfa| nfa?.determinize(&budget))) {
        let made = made.unwrap();
        let tags = [&[][..], &[0], &[1]].map(|word| made.tag(made.run(word.to_vec()).unwrap()));
        assert_eq!(tags, [None, Some(u16::MAX), Some(0)]);
    }
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn completing_and_renumbering_keep_the_words(dfa in any_dfa()) {
        let budget = Budget::unlimited();
        let (complete, canonical) = (dfa.complete(&budget).unwrap(), dfa.canonical(&budget).unwrap());
        for word in short_words() {
            let answers = [&complete, &canonical].map(|made| made.accepts_str(&word));
            prop_assert_eq!(answers, [dfa.to_nfa().accepts_str(&word); 2], "on {:?}", word);
        }
        prop_assert_eq!(complete.transition_count(), 2 * dfa.complete_state_count());
        prop_assert_eq!(canonical.state_count(), dfa.to_nfa().trim(&budget).unwrap().state_count());
        prop_assert_eq!(&complete.canonical(&budget).unwrap(), &canonical);
        prop_assert_eq!(canonical.canonical(&budget).unwrap(), canonical);
    }
}
