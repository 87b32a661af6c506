//! DOT as other tools write it.

use automata_core::Error;
use automata_core::{Alphabet, Budget, CharSet};
use automata_formats::{Format, Loaded, ReadOptions};
use automata_regex::{Regex, Syntax};

use crate::reading::{check, refused};
use crate::{language, read, read_with, written};

/// Each has a start state 0 and an accepting state 1, and is open for more statements.
const MONA: &str = r#"digraph MONA_DFA { node [shape = doublecircle]; 1; node [shape = box]; 0;
    init [shape = plaintext, label = ""]; init -> 0;"#;
const SPOT: &str = r#"digraph "" { I [label="", style=invis, width=0] I -> 0 1 [peripheries=2]"#;
const RAGEL: &str = r#"digraph m { node [ shape = point ]; ENTRY; en_1; eof_0;
    node [ shape = doublecircle ]; 1; node [ shape = circle ];
    ENTRY -> 0 [ label = "IN" ]; en_1 -> 1 [ label = "other" ]; 0 -> eof_0 [ label = "EOF / a" ];"#;
const BRICS: &str = r#"digraph Automaton { initial [shape=plaintext,label=""]; initial -> 0 1 [shape=doublecircle]"#;
const WALNUT: &str =
    "digraph G { 0; node [shape = doublecircle]1; node [shape = point ]; qi qi ->0;";
const MATA: &str = "digraph { 0; 1 [shape=doublecircle]; node [shape=none]; i0 -> 0;";
const OPENFST: &str = "digraph FST { 0 [style = bold] 1 [shape = doublecircle, style = solid]";
const FOMA: &str = "digraph A { node [style=filled] 0 node [shape=doublecircle] 1";
const HFST: &str = "digraph { node [style=filled] q0 [label=0] q1 [shape=doublecircle,label=1]";
const PLAIN: &str = "digraph { s [shape=point] s -> 0 1 [shape=doublecircle]";

fn edge(head: &str, label: &str) -> Result<Loaded, Error> {
    edge_with(head, label, &ReadOptions::new())
}

fn edge_with(head: &str, label: &str, options: &ReadOptions) -> Result<Loaded, Error> {
    let q = if head.starts_with(HFST) { "q" } else { "" };
    read_with(format!("{head}\n{q}0 -> {q}1 [label=\"{label}\"] }}"), "x", options)
}

/// The `label` stands for `letters`, which are given in the order of the alphabet.
#[track_caller]
fn means(head: &str, label: &str, letters: &[&str]) {
    let loaded = edge(head, label).unwrap();
    let nfa = loaded.nfa();
    let start = nfa.starts()[0];
    assert_eq!((nfa.starts().len(), nfa.accepting_count(), nfa.is_accepting(start)), (1, 1, false));
    let names = nfa.moves(start).flat_map(|(symbol, _)| {
        match symbol.map(|symbol| &nfa.alphabet().symbols()[symbol as usize]) {
            None => vec!["ε".into()],
            Some(symbol) => match symbol.as_chars() {
                Some(set) => set.chars().map(String::from).collect(),
                None => Vec::from_iter(symbol.as_name().map(String::from)),
            },
        }
    });
    assert_eq!(names.collect::<Vec<_>>(), letters, "{label}");
}

#[track_caller]
fn matches(loaded: Result<Loaded, Error>, pattern: &str) {
    let budget = &Budget::unlimited();
    let want = Regex::parse_in(pattern, Syntax::Rust, budget).unwrap().to_nfa(budget).unwrap();
    assert_eq!(language(loaded.unwrap().nfa()), language(&want), "{pattern}");
}

#[test]
fn mona_draws_a_track_on_each_line() {
    means(MONA, "X", &["0", "1"]);
    means(MONA, "0,1", &["0", "1"]);
    means(MONA, r"0 1\nX,0", &["00", "01", "10"]);
    means(MONA, "", &["0"]);
    refused(edge(MONA, r"0 1\n0"), "tracks of one length");
    refused(edge(MONA, &["X"; 21].join(r"\n")), "20 variables at most");
}

#[test]
fn ltlf2dfa_and_spot_draw_formulas() {
    for head in [MONA, SPOT, PLAIN] {
        means(head, "~a & b", &["10"]);
        means(head, "(a & !b) | (!a & b)", &["01", "10"]);
    }
    means(MONA, "x", &["1"]);
    means(MONA, "true", &["0"]);
    means(SPOT, "1", &["0"]);
    means(SPOT, r#"!\"x > 1\""#, &["0"]);
    refused(edge(&format!("{SPOT} label=\"[Büchi]\""), "a"), "infinite words");
    refused(edge(SPOT, r"a\n{0}"), "acceptance must be on states");
    refused(edge(MONA, "a &"), "not a formula");
}

#[test]
fn ragel_draws_bytes() {
    means(RAGEL, "97..99, 120 / act", &["a", "b", "c", "x"]);
    means(RAGEL, "-1..0", &["\0", "ÿ"]);
    let letters = ["\t", "\n", " ", "\"", "'", ",", ".", "/", "\\"];
    means(RAGEL, r#"'\\t'..'\\n', SP, '\"', ''', ',', '.'..'/', '\\' / a, b"#, &letters);
    refused(edge(RAGEL, "113(cond)"), "condition");
    let with = |keys| format!("{RAGEL} 0 -> err_0 [label=\"{keys}\"] 1 -> 1 [label=DEF]");
    refused(edge(&with("'a'..'z'"), "DEF / act"), "--alphabet");
    matches(edge(&format!("{RAGEL} 0 -> err_0 [label=DEF]"), "97"), "a");
    let over = |last| {
        let keys = Alphabet::new([CharSet::from_ranges([('\0', last)])]).unwrap();
        ReadOptions::new().with_alphabet(keys)
    };
    matches(edge_with(&with("'a'..'z'"), "DEF / act", &over('ÿ')), r"[\x00-\xFF--a-z][\x00-\xFF]*");
    matches(edge(&with("-128..-2"), "DEF"), r"[\x00-\x7F\xFF][\x00-\xFF]*");
    matches(edge(&with("1..65535"), "DEF"), r"\x00[\x00-\uFFFF]*");
    for label in ["97 / ts, te", "DEF / next1, initts", "'/' / last12"] {
        refused(edge(RAGEL, label), "a scanner");
    }
    matches(edge_with(&with("955"), "DEF", &over(char::MAX)), r"[^\u03BB](?s:.)*");
}

#[test]
fn brics_draws_ranges_of_code_units() {
    means(BRICS, "a-c", &["a", "b", "c"]);
    means(BRICS, r"\u0020-\u0022", &[" ", "!", "\""]);
    means(BRICS, ",-/", &[",", "-", ".", "/"]);
    means(BRICS, r"\u03b5", &["ε"]);
    matches(edge(BRICS, r"\u0000-\uffff"), r"[\x00-\uFFFF\x{100000}-\x{1007FF}]");
}

#[test]
fn walnut_draws_tuples() {
    for head in [WALNUT, PLAIN] {
        for label in ["[0,1], [1,-1]", "[0, 1],[1, -1]", r"(0,1)\n(1,-1)"] {
            means(head, label, &["[0,1]", "[1,-1]"]);
        }
        means(head, "(0), (-1)", &["0", "-1"]);
    }
    means(WALNUT, "[10]", &["10"]);
    let constant = |body| {
        read(format!("digraph G {{ label=\"(): x\" qi [shape=point] qi -> 0 {body} }}"), "x")
    };
    check(constant("0 [shape=doublecircle] 0 -> 0 [label=\"*\"]"), ">0 0!");
    check(constant(""), ">0");
    refused(edge(&format!("{WALNUT} 0 [label=\"0/red\"]"), "1"), "Moore");
    let word = "digraph G { 0 [label=\"0/0\"] 1 [label=\"1/2\"] qi [shape=point] qi -> 0";
    let loaded = edge(word, "1").unwrap();
    assert_eq!((loaded.nfa().accepting_count(), loaded.nfa().tag(1)), (1, Some(2)));
}

#[test]
fn mata_draws_intervals() {
    means(MATA, "5,[97-99],<eps>", &["5", "97", "98", "99", "ε"]);
    means(MATA, "<32>,,,[a-c]", &[" ", ",", "a", "b", "c"]);
    refused(edge(MATA, "1,2,3..."), "cut short");
    refused(edge(MATA, "[0-4000000000]"), "symbols at most");
}

#[test]
fn the_finite_state_toolkits_draw_no_start_arrow() {
    means(OPENFST, "<eps>:<eps>", &["ε"]);
    means(OPENFST, ",", &[","]);
    means(OPENFST, "a:a/0", &["a"]);
    means(OPENFST, "a/Infinity", &[]);
    let weighted = format!("{OPENFST} 1 [label=\"1/2.5\"]");
    for (head, label) in [(OPENFST, "a:a/0.5"), (&weighted, "a"), (HFST, "a/0.50 ")] {
        refused(edge(head, label), "--drop-weights");
        matches(edge_with(head, label, &ReadOptions::new().with_drop_weights(true)), "a");
    }
    refused(edge(OPENFST, "0:0"), "table of symbols");
    for (epsilon, pattern) in [("0", ""), ("<eps>", "0")] {
        matches(edge_with(OPENFST, "0:0", &ReadOptions::new().with_epsilon(epsilon)), pattern);
    }
    means(FOMA, r#"  , \"0\" 0\n\ ab "#, &[" ", ",", "0", "\\", "ab", "ε"]);
    means(HFST, "00, 0, ab, ,,   ", &[" ", ",", "0", "ab", "ε"]);
    for (head, label) in [(OPENFST, "a:b"), (FOMA, "<a:b> "), (HFST, "a:b ")] {
        refused(edge(head, label), "transducer");
    }
    refused(edge(FOMA, "@U.F.V@ "), "flag");
    refused(edge(HFST, &format!("{} ", "a, ".repeat(21))), "cuts a label");
    refused(edge(FOMA, "@ "), "not drawn");
    refused(edge(HFST, "?? "), "not drawn");
    refused(edge("digraph { 0 [style=bold] 1 [peripheries=2]", "a"), "--start");
}

#[test]
fn a_drawing_that_only_resembles_a_dialect_keeps_its_labels() {
    means("digraph { ENTRY [shape=point] ENTRY -> 0 1 [peripheries=2]", "0, 1", &["0", "1"]);
    means("digraph { I [style=invis] I -> 0 1 [peripheries=2]", "a", &["a"]);
    means(PLAIN, "!a", &["!a"]);
    let ours =
        "digraph automaton { __start0 -> 0 0 [label=0] 1 [label=1, peripheries=2] 1 -> 1 [label=1]";
    means(ours, "!a", &["!a"]);
}

#[test]
fn an_empty_attribute_resets_a_default() {
    let graph = |body| read(format!("digraph {{ __start0 -> p; {body} }}"), "x");
    check(graph(r#"node [peripheries=2]; q; r [peripheries=""]"#), ">p q!");
    check(graph(r#"node [peripheries=1]; q [shape=doublecircle, peripheries=""]"#), ">p q!");
    check(graph(r#"node [shape=doublecircle]; q; r [shape=""]"#), ">p q!");
    let tagged = graph(r#"node [peripheries=2, xlabel="tag 7"]; q; r [xlabel=""]"#).unwrap();
    assert_eq!([1, 2].map(|state| tagged.nfa().tag(state)), [Some(7), None]);
}

#[test]
fn aalpy_takes_a_whole_label_as_one_symbol() {
    let saved = |shape, label| {
        let states = format!("s0 [label=s0] s1 [label=s1, shape={shape}]");
        let text = format!(
            "digraph m {{ {states} s0 -> s1 [label=\"{label}\"] __start0 -> s0 [label=\"\"] }}"
        );
        read(text, "x")
    };
    for label in ["a,b", "a-c", "GET /x", "eps"] {
        check(saved("doublecircle", label), &format!(">s0 s0-{label}-s1 s1!"));
    }
    refused(saved("doublecircle", "a / push(x)"), "has an output");
    assert!(saved("circle", "a/b").unwrap().nfa().alphabet().machine().is_some());
    refused(saved("circle", "a:0.5"), "probabilistic");
    let named = ReadOptions::new().with_format(Format::Aalpy);
    check(edge_with(PLAIN, "a b", &named), ">0 0-a b-1 1!");
}

#[test]
fn aalpy_gets_a_complete_dfa_with_an_edge_for_each_symbol() {
    let aalpy = |label| written(edge(PLAIN, label).unwrap().nfa(), Format::Aalpy);
    let text = aalpy("[a-b], 'x, y'").unwrap();
    assert_eq!(text.matches(" -> s").count(), 3 * 3 + 1);
    assert!(text.contains("s0 -> s1 [label=\"x, y\"];\n") && text.contains("__start0 -> s0;\n"));
    for label in ["01", "'{a}'", r#"'\"'"#] {
        assert!(matches!(aalpy(label), Err(Error::Unsupported(_))), "{label}");
    }
}
