//! The JSON of other tools, and formats that are refused by name.

use automata_formats::Format;

use crate::{language, read};

/// Each accepts `(a|b)b*`, by way of an epsilon move.
const AUTOMATA_LIB: &str = r#"{"states": [0, 1, 2], "input_symbols": ["a", "b", "c"],
    "transitions": {"0": {"a": [1], "b": 1}, "1": {"": [2]}, "2": {"b": [1, 2], "c": []}},
    "initial_state": 0, "final_states": [2]}"#;
const SIMULATOR: &str = r#"{"type": "NFA", "nfa": {"transitions": {"start": {"a": ["s0"],
    "b": ["s0"]}, "s0": {"": ["s1"]}, "s1": {"b": ["s1"]}}, "startState": "start",
    "acceptStates": ["s1"]}, "states": {"start": {}}, "transitions": [], "bulkTests": {}}"#;
const DESIGNER: &str = r#"{"nodes": [{"text": "q_0", "isAcceptState": true},
    {"text": "", "isAcceptState": false}, {"text": "q_0", "isAcceptState": false}], "links": [
    {"type": "Link", "nodeA": 2, "nodeB": 1, "text": "a, b"},
    {"type": "Link", "nodeA": 1, "nodeB": 0, "text": "\\epsilon"},
    {"type": "SelfLink", "node": 0, "text": "b"}, {"type": "StartLink", "node": 2, "text": "go"}]}"#;

#[test]
fn each_shape_gives_its_language() {
    let expected = language(read("0 1 a\n0 1 b\n1 1 b\n1\n", "x.att").unwrap().nfa());
    for text in [AUTOMATA_LIB, SIMULATOR, &SIMULATOR.replace(r#""type": "NFA","#, ""), DESIGNER] {
        let loaded = read(text, "x.txt").unwrap();
        assert_eq!(loaded.format(), Format::Json);
        assert_eq!(language(loaded.nfa()), expected, "{text}");
    }
    assert_eq!(read(AUTOMATA_LIB, "x").unwrap().nfa().alphabet().len(), 3);
}

#[test]
fn the_designers_shortcuts_are_what_it_shows() {
    let loaded = read(DESIGNER.replace("a, b", r"\\sigma,\\Omega"), "x").unwrap();
    assert!(loaded.nfa().accepts_str("σ") && loaded.nfa().accepts_str("Ωb"));
    assert_eq!(loaded.nfa().state_name(0), "q₀");
}

#[test]
fn a_symbol_with_one_reading_is_read_so() {
    let accepts = |text: &str, word| read(text, "x").unwrap().nfa().accepts_str(word);
    assert!(accepts(&DESIGNER.replace("a, b", "a|c"), "c"));
    assert!(accepts(&DESIGNER.replace("a, b", "a-z"), "k"));
    let dfa = r#"{"type": "DFA", "name": "Greek", "dfa": {"transitions": {"p": {"λ": "q"}},
        "startState": "p", "acceptStates": ["q"]}}"#;
    assert!(accepts(dfa, "λ") && !accepts(dfa, ""));
}

#[test]
fn what_is_no_finite_automaton_is_refused() {
    for (text, old, new, message) in [
        (AUTOMATA_LIB, "[1, 2]", "[1, 7]", "the state `7` is not in `states`"),
        (AUTOMATA_LIB, r#""":"#, r#""ε":"#, "`ε` in `transitions.1` may be the empty word"),
        (AUTOMATA_LIB, r#""":"#, r#""d":"#, "the symbol `d` is not in `input_symbols`"),
        (AUTOMATA_LIB, r#""b": 1"#, r#""a": 2"#, "x:2: the key `a` is given twice"),
        (AUTOMATA_LIB, r#""states""#, r#""outputs": {}, "states""#, "the field `outputs`"),
        (AUTOMATA_LIB, r#""states""#, r#""type": "Büchi", "states""#, "DFA or NFA"),
        (SIMULATOR, r#""":"#, r#""eps":"#, "may be the empty word"),
        (SIMULATOR, r#""a":"#, r#""a,c":"#, "one symbol or a choice"),
        (SIMULATOR, r#""startState""#, r#""weights": 1, "startState""#, "the field `weights`"),
        (DESIGNER, "a, b", r"\\Sigma", "may be one symbol"),
        (DESIGNER, "q_0", "q/1", "has an output"),
        (DESIGNER, "true", "false", "no state accepts"),
        (DESIGNER, "SelfLink", "StartLink", "missed its source"),
        (AUTOMATA_LIB, "final_states", "finals", "the field `finals`"),
        (AUTOMATA_LIB, "final_states", "stack_symbols", "pushdown"),
        (AUTOMATA_LIB, "initial_state", "start", "without the fields of automata-lib"),
        (SIMULATOR, r#""NFA", "nfa""#, r#""PDA", "pda""#, "PDA"),
        (DESIGNER, "a, b", "a/0", "no finite automaton"),
        (DESIGNER, "a, b", "", "lacks a symbol"),
        (DESIGNER, r#""nodeA": 2"#, r#""nodeA": 3"#, "a place in `nodes`"),
        (DESIGNER, "StartLink", "SelfLink", "no start state"),
    ] {
        let error = read(text.replace(old, new), "x").unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn formats_that_are_not_read_are_named() {
    for (text, tool) in [
        ("(START) |- 0\n0 a 1\n1 -| (FINAL)\n", "Grail"),
        ("0 1 1\n1 0 0\n(START) |- 0\n", "Grail"),
        ("@DFA 1\n0 a 1\n", "FAdo"),
        ("# two starts\n@NFA 1 * 0 1\n0 a 1\n", "FAdo"),
        ("HOA: v1\nStates: 1\nStart: 0\n--BODY--\nState: 0\n[t] 0\n--END--\n", "HOA"),
    ] {
        for name in ["x", "x.txt", "x.att"] {
            assert!(read(text, name).unwrap_err().to_string().contains(tool), "{text}");
        }
        assert_eq!(read(text, "x.words").unwrap().format(), Format::Words);
    }
}
