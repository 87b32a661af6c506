//! Lists of moves, as people type them.

use automata_core::{Budget, NfaBuilder};
use automata_formats::{Format, ReadOptions};
use proptest::prelude::Rng;
use proptest::test_runner::{RngAlgorithm, TestRng};

use crate::tables::{check, check_refusal};
use crate::{language, read, read_with};

/// Ways to type the move from `P` to `Q` on `A`.
const FORMS: [&str; 24] = [
    "P A Q",
    "P\tA\tQ",
    "P,A,Q",
    "P, A, Q  # a comment",
    "P;A;Q",
    "| P | A | Q |",
    "\"P\",\"A\",\"Q\"",
    "(P, A, Q),",
    "P,A->Q",
    "P, A => Q;",
    "P A -> Q // a comment",
    "P,A=Q",
    "P:A>Q",
    "P: A -> {Q}",
    "P -A-> Q",
    "P-A->Q",
    "P --(A)--> Q",
    "P —A→ Q",
    "P -> A -> Q",
    "P -> Q : A",
    "P --> Q on A",
    "(P, A) -> Q",
    "δ(P,A)=Q",
    r"- $\delta(P, A) = Q$",
];

fn typed(form: &str, [source, symbol, target]: [&str; 3]) -> String {
    form.replace('P', source).replace('A', symbol).replace('Q', target) + "\n"
}

#[test]
fn every_way_to_type_a_move_is_read() {
    for form in FORMS {
        for [p, q] in [["p", "q"], ["q0", "q1"], ["1", "2"], ["start", "final"], ["input", "s"]] {
            let moves = typed(form, [p, "a", q]) + &typed(form, [q, "b", q]);
            check(&format!("start: {p}\nfinal: {q}\n{moves}"), "ab*");
            check(&format!("{moves}Initial state = {p}\nF = {{{q}}}"), "ab*");
        }
    }
}

#[test]
fn every_way_to_declare_the_parts_is_read() {
    for text in [
        "Exercise 2\nQ = {p, q}, Σ = {a, b}, s = p, F = {q}\nδ(p, a) = q, δ(q, b) = q.\n",
        "M = ({q0,q1}, {a,b}, δ, q0, {q1})\nδ(q0,a) = q1\nδ(q1,b) = q1\n",
        "M = (Q, Σ, δ, q0, F)\nδ: Q × Σ → Q\nq0 = p\nF = {q}\nδ = {(p,a,q),\n(q,b,q)}\n",
        "Start state: p, Final states: r q\nd(p,a) -> {r}; d(r,ε) -> {q, r}; d(q,b) -> q; d(q,a) -> ∅",
        "q0 = {1}\nF = {{1,2}}\nδ({1},a) = {2, 1}\nδ({1,2},b) = {1,2}\nδ({1},b) = {}",
        "initial = (p,0)\naccepting = (q,1)\nδ((p,0),a) = (q, 1)\nδ((q,1),b) = (q,1)",
        "My first DFA\nStates: [p, q]\nAlphabet: ab\nStart: p\nAccept state(s): [q]\nMoves:\np a q\nq b q",
        "states p q\nalphabet a b\nstart p\naccept q\ntransitions\np a q\nq b q\nend",
        "[States]\np\nq\nEnd\n[Start]\np\nEnd\n[Final]\nq\nEnd\n[Rules]\np, a, q\nq, b, q\nEnd",
        "#states\nq0\nq1\n#initial\nq0\n#accepting\nq1\n#transitions\nq0:a>q1\nq1:b>q1",
        "% a comment\nStates:\n  p, q, r\nFinal states:\n  q\nThe start state is p.\np a q\nq b q",
        "Number of states: 2\nSTART_STATE=p\nacceptStates=q\np a q\nq b q\nstart: p",
        "State,Input,Next State\np,a,q\nq,b,q\nStart,p,\nFinal,q,\n",
        "start: p\nfinal: q\np q a\nq q b",
        "start: p\nfinal: q and r\n1. p a q.\n2. q b r.\n3) r b r",
        "states: p q r\nstart: p\nfinal: q\np a q\nq b q\nr a q",
        "initial: start\nfinal: final\nstart a final\nfinal b final",
        "start: p\nfinal: q, r\np, a -> q, r\nq b q,r\nr eps -",
    ] {
        check(text, "ab*");
    }
    check("δ(p,() = q\nδ(q,)) = q\nδ(q,,) = q\nδ(q,0-9) = q\ns = p\nF = {q}", r"\([),0-9]*");
    check("s = p\nF = {q}\nδ(p,a) = q\nδ(q, a) = δ(q, b) = δ(p, b) = {q}.", "[ab]+");
    check("start: p\nfinal: q\np -a,b-> q\nq # q\np = q\nq,>->q", "[ab=][#>]*");
    check("start: 0\nfinal: 1\nfrom to symbol\n0 1 0\n1 0 0", "0(00)*");
    check("start: p\nfinal: none\np a p", "[a&&b]");
    let unused = read("alphabet: a b\nstart: p\nfinal: p\np a p", "-").unwrap();
    assert_eq!(unused.nfa().alphabet().len(), 2);
}

#[test]
fn numbers_are_read_in_the_one_order_that_makes_sense() {
    check("start: 1\nfinal: 2\n1 2 0\n1 1 1\n2 2 0\n2 1 1", "(0|1)*0");
    check("start: 0\nfinal: 2\n0 1 0\n1 2 1\n2 2 0", "010*");
    check("start: 0\nfinal: 1\n0 0 1\n0 1 2\n2 1 1", "0|11");
    check("start: 0\nfinal: 0\n0 0 0\n0 1 1\n1 0 1\n1 1 0", "(0|10*1)*");
    check_refusal("start: 0\nfinal: 1\n0 0 0\n0 1 1\n1 0 1", "may be the symbol or the target");
    check_refusal("start: p\nfinal: q\np q p\nq q p", "may be the symbol or the target");
    for moves in ["1 a 2\n2 b 3", "1 0 2\n2 1 3", "1 2 0\n2 3 1"] {
        check_refusal(
            &format!("3 2 1\nstart: 1\nfinal: 3\n{moves}"),
            "t:1: this may be a line of counts",
        );
    }
}

#[test]
fn a_slip_in_a_name_or_a_move_is_refused_with_its_line() {
    for moves in ["q0 a q_1\nq1 b q2", "q0 a q0\nq1 b q2", "q0 a q_1\nq1 b q2\nq0 b q2"] {
        check_refusal(
            &format!("start: q0\nfinal: q2\n{moves}"),
            "t:4: no moves lead from the start to `q1`",
        );
    }
    for line in ["p,a,q,r", "p a q; q b q", "p a b q"] {
        let text = format!("start: p\naccept: q\n{line}\n{line}\n");
        check_refusal(&text, "t:3: expected a move");
        assert!(read(&text, "-").unwrap_err().to_string().contains("expected a move"), "{line}");
    }
}

#[test]
fn a_list_without_its_two_lines_is_told_to_add_them() {
    for text in [
        "lo hi\nx y\nlo\nhi\nlo x hi\nlo y lo\nhi x hi\nhi y lo\n",
        "lo\nlo,0->lo\nlo,1->hi\nhi,0->hi\nhi\n",
        "{a,b}\n{p,q}\np\n{q}\n(p,a)->q\n(q,b)->q\n",
        "2\n0\n1\n0 a 1\n1 b 1\n",
        "3 4 1\n1 2 x\n2 2 x\n2 3 y\n3 1 y\n3\n",
    ] {
        check_refusal(text, "`start: p` and `final: q");
    }
    check_refusal("δ(p,a) = q\nF = {q}", "add one such as `start: p`");
    check_refusal("start: p\np a q\nFinal states:", "add one such as `final: q, r`");
}

#[test]
fn a_doubtful_line_is_refused() {
    for (line, message) in [
        ("start: q", "t:5: this line and line 1 give different start states"),
        ("F = {p}", "t:5: this line and line 2 give different accepting states"),
        ("final: q, r", "t:5: the accepting state `r` occurs nowhere else"),
        ("states: p", "t:3: `q` is not among the states on line 5"),
        ("alphabet: a", "t:4: `b` is not in the alphabet"),
        ("p e q", "t:5: `e` may be the empty word"),
        ("p “a” q", "t:5: `“a”` may be a symbol in a word processor's quotes"),
        ("p !a q", "t:5: `!a` may be every symbol but one"),
        ("p ¬a q", "t:5: `¬a` may be every symbol but one"),
        ("p * q", "t:5: `*` may be any symbol"),
        ("p a|b q", "t:5: `a|b` may be several symbols"),
        ("p q q", "t:5: `q` may be the symbol or the target"),
        ("p,b -> q, x", "t:5: `x` may be no state"),
        ("δ(p,b) = (q,1)", "t:5: `(q,1)` may be no state"),
        ("p-a,b->q", "t:5: `p-a` may be no state"),
        ("p b Q", "t:5: `Q` may be no state"),
        ("p b *q", "t:5: `*q` may be no state"),
    ] {
        check_refusal(&format!("start: p\nfinal: q\np a q\nq b q\n{line}"), message);
    }
    for line in [
        "p accepts too",
        "abba",
        "p b",
        "p b q 0.5",
        "p -> q",
        "Initial stack symbol: Z",
        "δ(p,b,Z) = (q,Z)",
        "δ(q,a)=p|q",
        "δ(q,a)={p}∪{q}",
        "δ(q,a)=δ(p,a)",
        "δ(q,a)=q/1",
        "δ(q,a)=r=q",
    ] {
        check_refusal(&format!("start: p\nfinal: q\np a q\nq b q\n{line}"), "t:5: expected a move");
    }
    for above in ["Also p accepts", "State 0 1", "p -> 1"] {
        let text = format!("{above}\np a 1\n1 a 3\n3 a p\n3 b p\nstart: p\nfinal: 1");
        check_refusal(&text, "t:1: expected a move");
    }
}

#[test]
fn a_jumbled_list_gives_its_automaton_and_a_damaged_one_no_panic() {
    let mut random = TestRng::deterministic_rng(RngAlgorithm::ChaCha);
    let mut below = |bound: usize| random.next_u32() as usize % bound;
    let (states, symbols) = (["q0", "q1", "q2"], ["0", "1", "ε"]);
    let as_table = ReadOptions::new().with_format(Format::Table);
    for _ in 0..500 {
        let (mut builder, mut lines) = (NfaBuilder::new(), Vec::new());
        builder.add_states(states.len());
        let labels = [builder.label("0"), builder.label("1"), automata_core::Label::EPSILON];
        for place in 0..6 {
            let (source, symbol, target) = (place % 3, below(3), below(3));
            builder.add_move(source as u32, labels[symbol], target as u32);
            let parts = [states[source], symbols[symbol], states[target]];
            lines.push(typed(FORMS[below(FORMS.len())], parts));
        }
        let (start, accepting) = (below(3), below(3));
        builder.add_start(start as u32).accept(accepting as u32);
        lines.push(format!("start: {}\n", states[start]));
        lines.push(format!("Final states: {}\n", states[accepting]));
        lines.push("states: q0, q1, q2\n".into());
        lines.sort_by_cached_key(|_| below(1000));
        let (text, meant) = (lines.concat(), builder.build(&Budget::unlimited()).unwrap());
        let loaded = read(&text, "-").unwrap_or_else(|error| panic!("{error} in\n{text}"));
        assert_eq!(language(loaded.nfa()), language(&meant), "{text}");

        let mut damaged: Vec<_> = text.chars().collect();
        for _ in 0..4 {
            let (from, to) = (below(damaged.len()), below(damaged.len()));
            damaged.swap(from, to);
        }
        let damaged = String::from_iter(damaged);
        if let Ok(loaded) = read_with(&damaged, "-", &as_table) {
            assert!(!loaded.nfa().starts().is_empty(), "{damaged}");
        }
    }
}
