//! MONA's text, and automata over different variables.

use automata_core::Error;
use automata_core::{Budget, CharSet, NfaBuilder};
use automata_formats::Format;
use automata_questions::Question::Equivalence;

use crate::reading::{check, refused};
use crate::{language, read, written};

/// Each accepts the words of one letter that satisfies `guard`.
fn mona(tracks: &str, guard: &str) -> String {
    let (width, any) = (guard.len(), "X".repeat(guard.len()));
    let mut text = format!(
        "DFA for formula with free variables: {tracks}\nInitial state: 0\nAccepting states: 1\n\
         Transitions:\nState 1: {any} -> state 2\nState 2: {any} -> state 2\n"
    );
    for letter in (0..1 << width).map(|number| format!("{number:0width$b}")) {
        let holds = guard.chars().zip(letter.chars()).all(|(want, bit)| want == 'X' || want == bit);
        text += &format!("State 0: {} -> state {}\n", &letter[..width], if holds { 1 } else { 2 });
    }
    text
}

fn bits(guard: &str) -> String {
    format!("@NFA-bits\n%Initial q0\n%Final q1\nq0 {guard} q1\n")
}

fn dot(guard: &str) -> String {
    format!("digraph MONA_DFA {{ __start -> 0; 1 [peripheries=2]; 0 -> 1 [label=\"{guard}\"] }}")
}

/// Whether two files have the same language, in either order.
fn are_equal(a: &str, b: &str) -> Result<bool, Error> {
    let compare = |a, b| -> Result<bool, Error> {
        let (a, b) = (read(a, "a")?, read(b, "b")?);
        Ok(Equivalence.witness(&[a.nfa(), b.nfa()], &Budget::unlimited())?.is_none())
    };
    let answer = compare(a, b)?;
    assert_eq!(compare(b, a)?, answer);
    Ok(answer)
}

#[test]
fn monas_text_is_read_amid_its_reports() {
    let text = "MONA v1.4-18 for WS1S/WS2S\n\nPARSING\nTime: 00:00:00.00\n\n\
                DFA for formula with free variables: x B \nInitial state: 0\nAccepting states: 1 \n\
                Rejecting states: \nDon't-care states: 0 \n\nAutomaton has 2 states and 1 BDD-node\n\
                Transitions:\nState 0: 0X -> state 0\nState 0: 1X -> state 1\n\
                State 1: XX -> state 1\nA counter-example of least length (0) is:\nx  X\nB = {}\n";
    let want = ">0 0-00-0 0-01-0 0-10-1 0-11-1 1-00-1 1-01-1 1-10-1 1-11-1 1!";
    check(read(text, "x.txt"), want);
    check(read(text.replace(' ', "\u{a0}"), "x"), want);
    check(read(mona("", ""), "x"), ">0 0-0-1 1-0-2 1! 2-0-2");
    refused(read(&text[..text.find("State 1:").unwrap()], "x"), "state 1 has not one move");
    refused(read(text.replace("Accepting", "Final"), "x"), "`Accepting states:` or the moves");
    refused(read(mona("A B", "0"), "x"), "x:5: expected `State 1: 0X -> state 2`");
    refused(read(mona("A", "0").repeat(2), "x"), "one automaton in a file");
    refused(read("MONA v1.4-18 for WS1S/WS2S\nFormula is valid\n", "x"), "`mona -w`");
}

#[test]
fn a_variable_that_a_file_lacks_is_free() {
    let wide: String = (1..9).map(|bit| format!(" & (b{bit} | !b{bit})")).collect();
    for (a, b, want) in [
        (bits("a0"), bits("a1"), false),
        (bits("a0"), bits("a0 & (a1 | !a1)"), true),
        (bits("a & (b | !b)"), dot("a & (c | ~c)"), true),
        (bits("a & !b"), bits(&format!("a & !b{wide}")), true),
        (bits(&format!("a{wide}")), bits(&format!("z{wide}")), false),
        (bits(&format!("z{wide}")), bits(&format!("z & (a | !a){wide}")), true),
        (bits(r"\true"), bits("a | !a"), true),
        (bits(r"\true"), dot("true"), true),
        (mona("A B", "10"), mona("B A", "01"), true),
        (mona("A B", "10"), mona("B A", "10"), false),
        (mona("A B", "1X"), bits("A"), true),
        (mona("B A", "10"), dot(r"1\n0"), true),
    ] {
        assert_eq!(are_equal(&a, &b).unwrap(), want, "{a}\n{b}");
    }
}

#[test]
fn variables_that_cannot_be_shared_are_refused() {
    let cause = |a: String, b: String| are_equal(&a, &b).unwrap_err().to_string();
    assert!(cause(dot(r"1\n0"), mona("A B C", "10X")).contains("`bits ? ?`"));
    assert!(cause(dot(r"1\n0"), bits("a & b")).contains("`bits ? ?`"));
    assert!(cause(dot("1"), dot(r"1\nX")).contains("`bits ?` and `bits ? ?`"));
    let all = |stem| bits(&Vec::from_iter((0..11).map(|bit| format!("{stem}{bit}"))).join(" & "));
    assert!(cause(all("a"), all("b")).contains("22 variables"));
}

#[test]
fn tracks_survive_writing() {
    let walnut = "msd_2 {0, 1}\n0 1\n0 1 -> 0\n".to_owned();
    let named = dot(r#"\"x > 0\" & !q0 & !q1"#);
    for text in [bits("x & !y"), mona("A B", "10"), mona("", ""), dot(r"1\n0"), named, walnut] {
        let nfa = read(&text, "-").unwrap().nfa().trim(&Budget::unlimited()).unwrap();
        for format in [Format::Json, Format::Mata, Format::Csv, Format::Tsv, Format::Markdown] {
            let back = read(written(&nfa, format).unwrap(), "-").unwrap().into_nfa();
            assert!(back.alphabet().tracks().is_some(), "{text}");
            assert_eq!((language(&back), back.alphabet()), (language(&nfa), nfa.alphabet()));
        }
    }
}

#[test]
fn a_first_comment_gives_the_tracks() {
    let table = "# tracks: variables x\nState 0 1\n->p - q\n*q - -\n";
    assert!(are_equal(table, &bits("x")).unwrap() && !are_equal(table, &bits("y")).unwrap());
}

#[test]
fn the_guards_that_we_write_stay_characters() {
    let ours = |unused| {
        let mut builder = NfaBuilder::new();
        let (p, q, dead) = (builder.add_state(), builder.add_state(), builder.add_state());
        let labels = ['\0', unused].map(|c| builder.label(CharSet::from_ranges([(c, c)])));
        builder.add_start(p).add_move(p, labels[0], q).add_move(p, labels[1], dead).accept(q);
        written(&builder.build(&Budget::unlimited()).unwrap(), Format::Mata).unwrap()
    };
    let zeros = |width| Vec::from_iter((0..width).rev().map(|bit| format!("!a{bit}"))).join(" & ");
    for other in [ours('😀'), bits(&zeros(8))] {
        assert!(are_equal(&ours('a'), &other).unwrap());
    }
    assert!(
        are_equal(&bits(&format!("(({}))", zeros(16))), &bits(&format!("(({}))", zeros(17))))
            .unwrap()
    );
}
