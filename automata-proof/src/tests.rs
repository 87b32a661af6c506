//! For each claim, a proof of something false that only this claim keeps out.

use std::cell::Cell;

use automata_core::{Budget, Error, Nfa, NfaBuilder, Resource};

use crate::{Claim, Proved, verify};

thread_local! {
    pub(crate) static WAIVED: Cell<Option<Claim>> = const { Cell::new(None) };
}

/// An NFA over `a` and `b`, from starts (`>0`), accepting states (`*0`) and moves (`0a1`).
fn nfa(text: &str) -> Nfa {
    let mut builder = NfaBuilder::new();
    let labels = [builder.label('a'), builder.label('b')];
    let state = |digit: u8| u32::from(digit - b'0');
    builder
        .add_states(1 + text.bytes().filter(u8::is_ascii_digit).map(state).max().unwrap() as usize);
    for item in text.split(' ') {
        match *item.as_bytes() {
            [b'>', q] => builder.add_start(state(q)),
            [b'*', q] => builder.accept(state(q)),
            [p, symbol, q] => {
                builder.add_move(state(p), labels[usize::from(symbol - b'a')], state(q))
            }
            _ => panic!("{item}"),
        };
    }
    builder.build(&Budget::unlimited()).unwrap()
}

/// A proof about `input` from letters and small numbers. Commas are for the eye.
fn proof(input: &Nfa, steps: &str) -> Vec<u8> {
    let items = steps.split([' ', ',']).filter(|item| !item.is_empty());
    let bytes = items.map(|item| item.parse().unwrap_or(item.as_bytes()[0]));
    let sizes = [input.state_count() as u8, 2];
    b"dfamin proof 1\n".iter().copied().chain(sizes).chain(bytes).collect()
}

fn check(input: &str, steps: &str, result: Option<&str>) -> Result<Proved, Error> {
    let input = nfa(input);
    verify(&proof(&input, steps)[..], &input, result.map(nfa).as_ref(), &Budget::unlimited())
}

/// What is proved without `claim`, after a check that nothing is with it.
fn without(claim: Claim, input: &str, steps: &str, result: Option<&str>) -> Proved {
    let refusal = check(input, steps, result);
    assert!(
        matches!(refusal, Err(Error::Proof(ref c)) if *c == claim.to_string()),
        "{claim:?}: {refusal:?}"
    );
    WAIVED.set(Some(claim));
    let proved = check(input, steps, result);
    WAIVED.set(None);
    proved.unwrap_or_else(|error| panic!("without {claim:?}: {error}"))
}

const A_STAR: &str = ">0 *0 0a0";
const EMPTY_OR_A: &str = ">0 *0 *1 0a1";

/// The proofs that these two are their own minimal DFAs.
const OF_A_STAR: &str = "M 1, 1 1 0 0, P 0, 1, 0 1 0, 0 0";
const OF_EMPTY_OR_A: &str = "M 2, 1 1 0 1, 1 0, P 0, 2, 0 1 0, 1 1 1, 0 1";

#[test]
fn each_claim_about_the_input_keeps_out_a_wrong_size() {
    let merge_all = format!("F 2 0 0 {OF_A_STAR}");
    let as_empty_or_a = |pairs: &str| format!("M 2, 1 1 0 1, 1 0, P {pairs}");
    // The start accepts the empty word alone; state 1 is unreachable, and accepts `a` too.
    let with_island = ">0 *0 *1 *2 1a2";
    let cases: [(Claim, &str, usize, &str); 14] = [
        (Claim::MergedMarks, ">0 *1 0a1 1a1", 2, &merge_all),
        (Claim::MergedMoves, EMPTY_OR_A, 2, &merge_all),
        (Claim::Useful, A_STAR, 1, "M 2, 1 1 0 0, 1 0, P 0, 1, 0 1 0, 0 0"),
        (Claim::Distinct, A_STAR, 1, "M 2, 1 1 0 1, 1 1 0 0, P 0, 2, 0 1 0, 1 1 0, 0 1 0"),
        (Claim::OmitsNothing, EMPTY_OR_A, 2, "M 1, 1 0, P 0, 1, 0 1 0, 0"),
        (
            Claim::SimulatesVerdict,
            ">0 *0 0a1 *2",
            1,
            &as_empty_or_a("1, 1 1 2, 2, 0 1 0, 1 1 2, 0 1"),
        ),
        (Claim::SimulatesMoves, with_island, 1, &as_empty_or_a("1, 0 1 1, 2, 0 1 1, 1 1 2, 0 1")),
        (Claim::PairVerdict, ">0 *0 0a1", 1, OF_EMPTY_OR_A),
        (Claim::PairState, ">0 *0", 1, &as_empty_or_a("0, 1, 1 1 0, 0")),
        (Claim::PairSubset, with_island, 1, &as_empty_or_a("0, 2, 0 1 1, 1 1 2, 0 1")),
        (Claim::Count, A_STAR, 1, "W 0, 1 0 0 0, 1 0 0, 2"),
        (Claim::SlotAccepts, A_STAR, 1, "D 1, 1 0, 1 0, 1 1 1, 0"),
        (Claim::SlotRejects, A_STAR, 1, "D 1, 1 0, 1 0, 1 0, 0"),
        (Claim::Live, A_STAR, 1, "D 1, 1 0, 1 1, 1 0, 0"),
    ];
    for (claim, input, truth, steps) in cases {
        match without(claim, input, steps, None) {
            Proved::Minimal(states) => assert_ne!(states, truth, "{claim:?}"),
            Proved::AtLeast(bound) => assert!(bound.saturating() > truth as u64, "{claim:?}"),
        }
    }
}

#[test]
fn each_claim_about_the_result_keeps_out_a_wrong_one() {
    without(Claim::Deterministic, EMPTY_OR_A, OF_EMPTY_OR_A, Some(">0 >1 *0 *1 0a1"));
    for other_language in [">0 *0", ">0 *0 0a0 0b0"] {
        without(Claim::Result, A_STAR, OF_A_STAR, Some(other_language));
    }
    without(Claim::Result, A_STAR, "W 0, 1 0 0 0, 0, 1", Some(">0 *0"));
    for spare in [">0 *0 *1 0a1 1a0", ">0 *0 0a0 1a1", ">0 *0 0a0 0b1 1a2"] {
        without(Claim::NoSpareState, A_STAR, OF_A_STAR, Some(spare));
    }
}

#[test]
fn a_result_over_other_tracks_is_refuted() {
    let over = |tracks: &str| nfa(A_STAR).with_tracks(tracks.parse().ok());
    for (inputs, results, holds) in [
        ("variables x", "variables x", true),
        ("variables x", "none", true),
        ("digits msd_2 msd_2", "digits ? ?", true),
        ("variables x", "variables y", false),
        ("bits A B", "bits B A", false),
        ("digits msd_2", "digits lsd_2", false),
        ("digits ?", "bits ?", false),
    ] {
        let (input, result) = (over(inputs), over(results));
        match verify(&proof(&input, OF_A_STAR)[..], &input, Some(&result), &Budget::unlimited()) {
            Ok(Proved::Minimal(1)) if holds => {}
            Err(Error::Proof(claim)) if !holds && claim == Claim::Tracks.to_string() => {}
            other => panic!("{inputs}, {results}: {other:?}"),
        }
    }
}

#[test]
fn a_result_may_have_any_numbering_and_a_dead_state() {
    for result in [EMPTY_OR_A, ">1 *1 *0 1a0", ">2 *2 *0 2a0 2b1 0a1 0b1 1a1 1b1"] {
        assert_eq!(check(EMPTY_OR_A, OF_EMPTY_OR_A, Some(result)).unwrap(), Proved::Minimal(2));
    }
}

#[test]
fn a_lemma_counts_only_in_the_direction_in_which_it_was_proved() {
    // `ba` is in the reversal of `ab`. The pairs then use the lemma's states, which are 3 to 5.
    let lemma = "3, 0 1 1 1, 0 1 0 2, 1 0, 0, 3, 0 1 2, 1 1 1, 2 1 0, 0 1 2";
    let rest = "P 0, 3, 0 1 5, 1 1 4, 2 1 3, 0 1 2";
    let steps = |letter| format!("M 3, 0 1 0 1, 0 1 1 2, 1 0, {letter} {lemma} {rest}");
    assert_eq!(check(">0 0a1 1b2 *2", &steps('R'), None).unwrap(), Proved::Minimal(3));
    assert!(matches!(check(">0 0a1 1b2 *2", &steps('L'), None), Err(Error::Proof(_))));
}

#[test]
fn a_damaged_file_is_unreadable_and_one_for_another_input_does_not_fit() {
    let (input, budget) = (nfa(EMPTY_OR_A), Budget::unlimited());
    let whole = proof(&input, OF_EMPTY_OR_A);
    let cause = |bytes: &[u8]| match verify(bytes, &input, None, &budget) {
        Err(Error::Malformed { cause, .. }) => cause.text,
        other => panic!("{other:?}"),
    };
    (0..whole.len()).for_each(|end| assert!(cause(&whole[..end]).contains("cut short")));
    assert!(cause(&[&whole[..], &[0]].concat()).contains("after its end"));
    assert!(cause(b"dfamin proof 12\n").contains("later version"));
    assert!(cause(b"0\t1\ta\n").contains("not a proof"));
    assert!(cause(&proof(&input, "Q")).contains("unknown step"));
    assert!(cause(&proof(&input, "M 255 255 255 255 255")).contains("beyond 32 bits"));
    let refusal = verify(&whole[..], &nfa(A_STAR), None, &budget);
    assert_eq!(refusal, Err(Error::Proof(Claim::Fit.to_string())));
}

#[test]
fn an_endless_proof_meets_the_memory_limit() {
    use std::io::{Read, repeat};

    let (input, budget) = (nfa(A_STAR), Budget::unlimited().with_max_bytes(1 << 20));
    for opening in ["M", "F", "D", "W", "W 0", "M 1, 1 1 0 0, P 0"] {
        let start = proof(&input, &format!("{opening} 254 255 255 255 15"));
        match verify(start.chain(repeat(0)), &input, None, &budget) {
            Err(automata_core::Error::Limit(limit)) => {
                assert_eq!(limit.resource, Resource::Memory);
            }
            other => panic!("{opening}: {other:?}"),
        }
    }
}

#[test]
fn a_simulation_between_states_with_many_moves_looks_at_the_clock() {
    use std::sync::Arc;
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

    let mut builder = NfaBuilder::new();
    let a = builder.label('a');
    builder.add_states(2001);
    (1..=2000).for_each(|target| _ = builder.add_move(0, a, target));
    let input = builder.build(&Budget::unlimited()).unwrap();
    let looks = Arc::new(AtomicUsize::new(0));
    let counter = Arc::clone(&looks);
    let budget = Budget::unlimited().with_progress(move |_| _ = counter.fetch_add(1, Relaxed));
    // The language is empty. State 0 is below itself, which takes two million steps to see.
    let proof = b"dfamin proof 1\n\xd1\x0f\x01M\0P\x01\0\x01\0\0";
    assert_eq!(verify(&proof[..], &input, None, &budget).unwrap(), Proved::Minimal(0));
    assert!(looks.load(Relaxed) > 60, "{looks:?}");
}
