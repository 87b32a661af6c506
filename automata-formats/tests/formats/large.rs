//! The tuned att reader against the plain builder, on every layout and across chunks and threads.

use std::fmt::Write;

use automata_core::Error;
use automata_core::{Budget, Label, Nfa, NfaBuilder};
use automata_formats::{Loaded, ReadOptions, read_path};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::read;

type Move = (u64, usize, u64);

fn label(index: usize) -> String {
    match index {
        40 => "<eps>".into(),
        41 => "a-label-too-long-to-remember".into(),
        _ => format!("s{index}"),
    }
}

/// The file of `moves` in which every third target accepts, and the automaton that it means.
fn file_and_meaning(moves: &[Move], end: &str) -> (String, Nfa) {
    let mut numbers: Vec<u64> = moves.iter().flat_map(|&(p, _, q)| [p, q]).collect();
    numbers.sort_unstable();
    numbers.dedup();
    let id = |number| numbers.binary_search(&number).unwrap() as u32;
    let (mut text, mut builder) = (String::new(), NfaBuilder::new());
    builder.add_states(numbers.len());
    builder.add_start(id(moves[0].0)).name_states(numbers.iter().map(u64::to_string));
    for &(source, index, target) in moves {
        let name = label(index);
        write!(text, "{source}\t{target}\t{name}\t{name}{end}").unwrap();
        let label = if name == "<eps>" { Label::EPSILON } else { builder.label(&*name) };
        // A first line that loops on epsilon only names the start.
        if label != Label::EPSILON || source != target || text.lines().nth(1).is_some() {
            builder.add_move(id(source), label, id(target));
        }
        if target % 3 == 0 {
            write!(text, "{target}{end}").unwrap();
            builder.accept(id(target));
        }
    }
    (text, builder.build(&Budget::unlimited()).unwrap())
}

fn same(a: &Nfa, b: &Nfa) -> bool {
    let same_state = |q| {
        a.moves(q).eq(b.moves(q))
            && (a.is_accepting(q), a.state_name(q)) == (b.is_accepting(q), b.state_name(q))
    };
    (a.alphabet(), a.starts(), a.state_count()) == (b.alphabet(), b.starts(), b.state_count())
        && (0..a.state_count() as u32).all(same_state)
}

fn complete(states: u64, width: usize) -> Vec<Move> {
    let row = move |p: u64| (0..width).map(move |s| (p, s, (p * 7919 + s as u64 * 31) % states));
    (0..states).flat_map(row).collect()
}

fn read_file(bytes: &[u8], threads: usize) -> Result<Loaded, Error> {
    let file = tempfile::NamedTempFile::with_suffix(".att").unwrap();
    std::fs::write(&file, bytes).unwrap();
    let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
    pool.install(|| read_path(file.path(), &ReadOptions::new(), &Budget::unlimited()))
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 500, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn any_order_and_numbering_reads_as_the_builder_has_it(
        (states, width) in (1..8u64, 1..13usize),
        extra in vec((0..12u64, 0..42usize, 0..12u64), 0..30),
        (added, dropped, sorted) in (any::<bool>(), 0..3usize, any::<bool>()),
        scale in prop::sample::select(vec![1, 1, 1, 3, 12_345, 9_876_543, 87_654_321]),
    ) {
        let mut moves = complete(states, width);
        moves.truncate(moves.len().saturating_sub(dropped).max(1));
        moves.extend(extra.into_iter().filter(|_| added));
        if sorted {
            moves.sort_by_key(|&(source, ..)| source);
        }
        let moves: Vec<Move> = moves.iter().map(|&(p, s, q)| (p * scale, s, q * scale)).collect();
        let (text, meaning) = file_and_meaning(&moves, "\n");
        prop_assert!(same(read(&text, "x.att").unwrap().nfa(), &meaning), "{}", text);
    }
}

#[test]
fn usual_ba_lines_read_as_any_others() {
    let lines = ["a,1->2", "a,01->2", "a,1->02", "a,0->123456789", "a,1->2x", "%a,3->4", "b,1 ->2"];
    let text = |end: &str| (lines.join(end) + end).repeat(3) + "2";
    let [usual, spaced] = ["\n", " \n"].map(|end| read(text(end), "x.ba").unwrap().into_nfa());
    assert_eq!((usual.state_count(), usual.transition_count()), (7, 6));
    assert_eq!(usual, spaced);
    let late = format!("{}\n{}", text("\n"), text("\n"));
    assert!(read(late, "x.ba").unwrap_err().to_string().starts_with("x.ba:23: a move follows"));
}

/// The file of `lines` reads alike with a space after each, which makes none of them a usual line.
fn check_usual_lines(name: &str, head: &str, lines: &[&str]) {
    let outcome = |end: &str| {
        let text = format!("{head}{}{end}", lines.join(end));
        let loaded = read(text, name).map_err(|error| error.to_string())?;
        Ok::<_, String>(loaded.into_nfa())
    };
    let [usual, spaced] = ["\n", " \n"].map(outcome);
    assert_eq!(usual, spaced, "{lines:?}");
    assert!(usual.iter().zip(&spaced).all(|(usual, spaced)| same(usual, spaced)));
}

#[test]
fn usual_mata_and_timbuk_lines_read_as_any_others() {
    let check = |name, head, usual: [&str; 3], others: &[&str]| {
        let usual = usual.repeat(30);
        for other in others {
            check_usual_lines(
                name,
                head,
                &[&usual[..], &[*other], &usual, &[*other], &usual].concat(),
            );
        }
    };
    let mata = [
        "q7 a q8",
        "q01 a q2",
        "q1 a q02",
        "q1 a q123456789",
        "q1 a q2x",
        "p1 a q2",
        "q1 a",
        "q1  q2",
        "q1 a \\",
        "q1 a q2 q3",
        "q1 # q2",
        "q1 \"a\" q9",
        "q1 \\true q2",
        "%Epsilon a",
        "%States q9",
        "@NFA",
    ];
    check("x.mata", "@NFA\n%Initial q1\n%Final q2\n", ["q1 a q2", "q2 bb q0", "q0 a q30"], &mata);
    let timbuk = [
        "a(q7) -> q8",
        "a(q01) -> q2",
        "a(q1) -> q02",
        "a(q1) -> q2x",
        ":0",
        ": x",
        "x -> q9",
        "a(q1) ->",
        "a(q1,q2) -> q3",
        "(q1) -> q2",
        "Ops(q1) -> q2",
        "AUTOMATON B",
        "ops c:1",
    ];
    let head = "Ops a:1\nAutomaton A\nFinal States q2\nTransitions\nx -> q1\n";
    check("x.timbuk", head, ["a(q1) -> q2", "bb(q2)->q0", "a(q0) -> q30"], &timbuk);
}

#[test]
fn threads_and_chunks_do_not_show() {
    let uniform = complete(10_000, 12);
    let sorted: Vec<Move> = uniform.iter().copied().filter(|&(p, _, q)| (p + q) % 7 != 6).collect();
    let scattered = [&uniform[..], &[(5, 40, 4_000_000_000)]].concat();
    for (moves, end) in [(uniform, "\n"), (sorted, "\r\n"), (scattered, " \n")] {
        let (text, meaning) = file_and_meaning(&moves, end);
        for (mark, threads) in [("", 1), ("\u{FEFF}", 3)] {
            let loaded = read_file(format!("{mark}{}", text.trim_end()).as_bytes(), threads);
            assert!(same(loaded.unwrap().nfa(), &meaning));
        }
    }
}

#[test]
fn what_comes_late_in_a_large_file_is_noticed() {
    let plain = "0 1 a\n\n1\n".repeat(20_000);
    let error = read_file(format!("{plain}oops\n{}", "no\n".repeat(800_000)).as_bytes(), 3);
    assert!(error.unwrap_err().to_string().contains(":60001: expected"));

    let legacy = read_file(&[plain.as_bytes(), b"0 1 b\r0 1 \xE9\n"].concat(), 1);
    assert!(legacy.unwrap_err().to_string().contains(":60002: this is not text"));

    let bits = "0\t1\t0\t0\n".repeat(40_000);
    assert!(read_file(format!("{bits}1\n").as_bytes(), 1).unwrap().nfa().accepts_str("0"));
    let by_openfst = read_file(format!("{bits}1\n{bits}").as_bytes(), 1);
    assert!(by_openfst.unwrap_err().to_string().contains("`0` has two readings"));

    let long = "x".repeat(400_000);
    let loaded = read_file(format!("{plain}0 1 {long}\n0 1 b").as_bytes(), 1).unwrap();
    assert!(loaded.nfa().alphabet().find(&long).is_some() && loaded.nfa().accepts_str("b"));
}
