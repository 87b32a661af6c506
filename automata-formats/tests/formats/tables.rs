//! Tables as people type them, and lists of words.

use std::collections::BTreeSet;

use automata_core::{Budget, NfaBuilder};
use automata_formats::{Format, ReadOptions, read_bytes};
use automata_regex::Regex;

use crate::{language, read, read_with, written};

#[track_caller]
pub(crate) fn check(text: &str, pattern: &str) {
    let expected = Regex::parse(pattern).unwrap().to_nfa(&Budget::unlimited()).unwrap();
    let loaded = read(text, "-").unwrap_or_else(|error| panic!("{error} in\n{text}"));
    assert!(language(loaded.nfa()) == language(&expected), "{text}");
}

#[track_caller]
pub(crate) fn check_refusal(text: &str, message: &str) {
    let Err(error) = read(text, "t.txt") else { panic!("no refusal of\n{text}") };
    assert!(error.to_string().replacen(".txt", "", 1).contains(message), "{error} in\n{text}");
}

#[test]
fn every_way_to_type_a_table_gives_its_language() {
    for text in [
        "State  a  b\n->p    q  -\n*q     -  q\n",
        "My own DFA\n\n  STATES a b\n → p  q  ∅\n * q  None  q\n",
        "State of the art\nState a b\np (START) {q} −\nq (term) {} { q }\n",
        "     a  b\n->p  q  -\nq*   -  q\n",
        "Exercise 3;;\r\n;;\r\nState;a;b\r\np (start);q;\r\nq (final);;q\r\n;;\r\n",
        "sep=,\n\"\",\"a\",\"b\"\n\"->p\",\"q\"\n\"*q\",\"\",\"q\"\n",
        ",Zustand,a,b\n*,q,,q\n->,p,q,\n",
        "\ta\tb\n->p\tq\n*q\t\tq\n",
        "# Notes\n\n| δ | a | b |\n|---|:-:|---|\n| → $p$ | `q` | |\n| \\*q | - | *q |\n",
        "State,a,b\np (start),*q*,\n***q**,,q\n",
        "| State | a | b |\n| → p | *q* | |\n| \\* *q* | | q |\n",
        "Transition table\n\n  a b\n-> p q -\n* q - q\n",
        "State transition table\nQ a b\n←q - q\n➔p q -\n",
        "Name,Alice,HW3\n,a,b\n->p,q,φ\n∗q,{∅},q\n",
        "Homework 3, problem 2\nQ,a,,b\n->p,q,,\n*q,,,q\n",
        "Zustand a b\nQ Q Q\n->P S Q\n*S Q S\n",
        "State,Input,\n,a,b\n->p,q,\n*q,,q\n",
        "a,b\n->p,q,\n*q,,q\n",
        "Present State a b\n->p q -\n*q - q\n",
        "┌──┬─┬─┐\n│δ │a│b│\n├──┼─┼─┤\n│→p│q│-│\n│*q│-│q│\n└──┴─┴─┘\n",
        "| **State** | $a$ | **b** | $\\epsilon$ |\n| **→p** | r | | |\n| **r** | | | q |\n| **\\*q** | | q | |\n",
        "State,a,b\n->p,q,dead end\n*q,,q\ndead end,,\n",
        "State,a,b,λ\n->p,{r,s},,\nr,,,s\n*s,,\"r, s\",\n",
        "State a b\n->{0} {1, 0} ∅\n*{0,1} ∅ 0, 1\n∅ ∅ ∅\n",
    ] {
        check(text, "ab*");
    }
    check("Exercise number 3\nState 0 1\n->*0 0 1\n1 1 0\n", "(0|10*1)*");
    check("State a\n↔p q\nq p\n", "(aa)*");
    check("State [0-9] a,b ','\n->p p q -\n*q - - q", "[0-9]*[ab],*");
}

#[test]
fn marks_and_bars_are_read_as_books_print_them() {
    for text in [
        "    || a | b\n====++===+===\n> p || q | -\n* q || - | q\n",
        "|| a | b\n->p || q | -\n*q || - | q\n",
        "State || a | b\n->p || q |\n*q || | q\n",
        "δ ‖ a | b\n→p ‖ q | -\n*q ‖ - | q\n",
        "║ δ ║ a │ b ║\n╠═══╬═══╪═══╣\n║→p ║ q │ - ║\n║*q ║ - │ q ║\n",
        "State a b\n> p q -\nq (F) - q\n",
        "  a b\n=>p q -\n(F) q - q\n",
        "State,a,b\np (S),q,\nq(F),,q\n",
        ",State,a,b\n>,p,q,\n(F),q,,q\n",
        "| Q | a | b |\n| $\\rightarrow p$ | q | |\n| *q | | q |\n",
        "State a b\n->(T,F) (F,F) -\n*(F,F) - (F,F)\n",
    ] {
        check(text, "ab*");
    }
    check("State a\n*>p q\nq p\n", "(aa)*");
}

#[test]
fn a_heading_may_abbreviate_its_characters() {
    for (heading, pattern) in [
        ("4-9", "[4-9]"),
        ("a – f", "[a-f]"),
        ("a-zA-Z, _", "[a-zA-Z_]"),
        ("0,1,...,9", "[0-9]"),
        ("a, b, …, e, x", "[a-ex]"),
        ("0,2,...,8", "[02468]"),
        ("a,...,c,e,...,h", "[a-ce-h]"),
        ("1..3", "[1-3]"),
        ("$0,\\dots,9$", "[0-9]"),
        ("All others", "[^!]"),
        ("other", "[^!]"),
        ("any other character", "[^!]"),
    ] {
        check(&format!("| δ | ! | {heading} |\n| ->p | - | q |\n| *q | | |"), pattern);
    }
    check("State  0,1,...,9\n->p  q\n*q  q\n", "[0-9]+");
    check("State  a  All others\n->p  -  q\n*q  q  -\n", "[^a]a*");
    check("State  0-9  other\n->p  -  q\n*q  q  -\n", "[^0-9][0-9]*");
    let names = read("State letter other\n->*p p p", "-").unwrap();
    assert!(names.nfa().alphabet().find("other").is_some());
}

#[test]
fn a_bracket_or_quote_in_a_cell_of_its_own_is_a_symbol() {
    check("State,a,[,]\r\n->p,p,q,\r\n*q,q,,\r\n", r"a*\[a*");
    check("State;{;};';x;'y'\n->p;q;;q;;\n*q;;q;;;q\n", r"[{'][}y]*");
    check("| State | [ | ] |\n| ->p | q | |\n| *q | | q |\n", r"\[\]*");
    check("State,\" \",\"\"\"\",\",\",','\n->p,q,,\" \",\n*q,,q,q,q\n", " [\",]*");
}

#[test]
fn start_and_accepting_states_may_be_given_beside_the_rows() {
    for text in [
        "State a b\np q -\nq - q\nStart state: p\nFinal states: q\n",
        "start: p\nF = {q}\n  a b\np q -\nq - q\n",
        "Zustand a b\np q -\nq - q\nstart p\nfinal q\n",
        "States a b\n1 2 -\n2 - 2\n[start]\n1\n[accept]\n2\n",
        "State  a  b\n->p    q  -\n  q    -  q\n  Final: q\n",
        "State,a,b\np (start),q,\nq,,q\n\"Final states: q, q\",,\n",
        "Σ = {a, b}\nTransition table:\nState;a;b\np;q;\n*q;;q\nStart state:;p;\nF = {q};;\n",
        "| δ | a | b |\n|-|-|-|\n| p | q | |\n| q | | q |\n\n**Start:** p\n- **Accepting states:** q\n",
        "State,a,b,Accept\n->p,q,,no\nq,,q,YES\n",
        "State,a,b,Accept\n->p,q,,x\nq,,q,✓\n",
        "State,a,b,Accept\n->p,q,,X\nq,,q,Y\n",
        "State,δ(q,a),δ(q, b)\n->p,q,\n*q,,q\n",
        "State,Start?,Final?,a,b\np,x,,q,\nq,,x,,q\n",
        "State  a  b  Accept\n->0    1  -  0\n  1    -  1  1\n",
        ",a,b\n>p,q,\n@q,,q\n",
        "State a b\n->p @q -\n@q - @q\n",
        "State  a    b\n->p    q,r  -\n *q    -    q\n  r    -    -\n",
        "   a  b\n->p  q,r  -\n*q  -  q\nr  -  -\n",
        "Exercise 3 solution\nZustand a b\n->p q -\n*q - q",
    ] {
        check(text, "ab*");
    }
    check("State,a,b\n->p,q,p\n*q,,\n->other start,,q\n", "b*a|b");
    check("State,a,f\n->0,0,1\n*1,,\n", "a*f");
    check("Σ = {a,b,c}\nState a other\n->p - q\n*q - -", "[bc]");
    check("State a\n->p p\nfinal: none", "[a&&b]");
}

#[test]
fn a_symbol_may_be_another_separator() {
    for corner in ["State", "Zustand", ""] {
        check(&format!("{corner},x,;,=\n->p,q,-,-\n*q,-,p,p\n"), "x([;=]x)*");
        check(&format!("{corner},|,x\n->p,q,\n*q,,q\n"), r"\|x*");
        check(&format!("{corner};|;x\n->p;q;\n*q;;q\n"), r"\|x*");
        check(&format!("{corner}  ;  x\n->p  q  -\n*q  -  q\n"), ";x*");
    }
}

#[test]
fn our_own_tables_are_read_whatever_their_names_look_like() {
    let odd = ["s=0", "start:", "F=1", "final", "@q", "//", "%x"];
    for (names, accepting) in [(&odd[..], 0), (&odd, 1), (&["F", "final:", "p", "q"], 1)] {
        let mut builder = NfaBuilder::new();
        builder.add_states(names.len());
        for (symbol, state) in ["accept", "e", "a", "Output"].into_iter().zip(0..) {
            let label = builder.label(symbol);
            builder.add_move(state, label, 0);
        }
        (0..accepting).for_each(|state| _ = builder.accept(state));
        builder.add_start(1).name_states(names);
        let nfa = builder.build(&Budget::unlimited()).unwrap();
        for format in [Format::Table, Format::Csv, Format::Tsv, Format::Markdown] {
            let text = written(&nfa, format).unwrap();
            assert_eq!(read(&text, "-").unwrap().into_nfa(), nfa, "{text}");
        }
    }
}

#[test]
fn stored_tables_keep_the_names_that_typed_tables_read_otherwise() {
    let stored = [include_str!("samples/odd-names.table"), include_str!("samples/odd-names.csv")];
    let meant = read(include_str!("samples/odd-names.json"), "-").unwrap().into_nfa();
    for text in stored {
        assert_eq!(read(text, "-").unwrap().into_nfa(), meant);
    }
    for format in [Format::Table, Format::Csv] {
        let text = written(&meant, format).unwrap();
        assert!(["'others'", "'0…9'", "'>p'"].iter().all(|name| text.contains(name)), "{text}");
        let back = read(text, "-").unwrap();
        assert!(*back.nfa() == meant);
    }
}

#[test]
fn an_empty_table_is_refused() {
    for name in ["t.txt", "t.md", "t.csv", "t.table"] {
        assert!(read(" \n", name).unwrap_err().to_string().contains("is empty"), "{name}");
    }
}

#[test]
fn a_doubtful_table_is_refused_with_its_line_or_what_to_add() {
    for (text, message) in [
        ("State,a\n->p,q\n*r,r", "t:2: the state `q` has no row"),
        ("State a b\n->p q\n*q - q", "t:2: the header on line 1 has 3 cells, and this row 2"),
        ("State,a\n->p,p,p", "t:2: the header on line 1 has 2 cells"),
        ("State a\n->p p\n*p p", "t:3: `p` has a row on line 2"),
        (
            "State a\np p\n*q p",
            "no row is marked as the start; write `->` before its name, as in `->p`",
        ),
        ("| | a | b |\n| p | q | - |\n| *q | - | q |", "as in `->p`"),
        ("State a\n->q(E) q(F)\nq(F) -", "t:3: `q(F)` may end in a mark"),
        ("State,,a\n->*p,p,p", "t:1: a column has no symbol"),
        ("State,a\n\"p (start)\nq\",r\n*r,r", "t:2: the double quote is not closed"),
        ("a,b\n->p,q,\n*q,p,", "t:1: the header has a cell less than the rows"),
        ("State a b\nr p\n->*p p p", "t:2: the header on line 1 has 3 cells"),
        ("Table 1\n  a b\n->*p p typo", "t:3: the state `typo` has no row"),
        ("Q a\nr typo\n->*p p", "t:2: the state `typo` has no row"),
        ("My first DFA\nQ 0 1\n->0 1 -\n*1 - 1", "may or may not be the header"),
        ("State,a\n->p,q\n*q,\n\n->* start and final,,", "t:5: `start and final` is no row"),
        ("State a\n->p q\n*q -\nNote: * marks a final state", "t:4: the header on line 1"),
        ("| State | a |\n| ->*p | q |\n| **q** | |", "t:3: `q` has stars on both sides"),
        ("State Λ\n->p q\n*q -", "t:1: `Λ` may be the empty word"),
        ("State 0 1 e\n->*p p p p", "t:1: `e` may be the empty word"),
        ("State,a,Output\n->0,1,0\n*1,0,1", "t:1: `Output` may be no symbol"),
        ("State a ε-closure\n->p q p\n*q p q", "t:1: `ε-closure` may be no symbol"),
        ("State,Input,Next\n->0,0,1\n*1,1,1", "t:1: `Input` may be no symbol"),
        ("State,a\n->p,q/0\n*q,p/1", "t:2: the state `q/0` has no row, or has an output"),
        ("State,a,b\n->p,q,p\n*q,q", "t:3: the file ends in the middle of this row"),
        ("State a\n->p q\nq p", "no row is marked as accepting"),
        ("State,a\n->p,p", "no row is marked as accepting"),
        ("State a\n->p q\n*q p\nstart: q", "t:4: this line and the marks of the rows"),
        ("State a\n->p q\nq p\nfinal: r", "t:4: the accepting state `r` occurs nowhere"),
        ("State,a,Accept\n->*p,p,no", "t:2: the row has a mark"),
        ("alphabet: a\nState a b\n->*p p p", "t:2: `b` is not in the alphabet"),
    ] {
        check_refusal(text, message);
    }
    for heading in ["9-0", "Input = 0", "d(q,0)", "10-19", "0,3,...,8", "...", "else", "Σ-a"] {
        check_refusal(&format!("State;{heading}\n->*p;p"), "` may be ");
    }
}

#[test]
fn a_table_with_a_very_long_header_is_known_by_its_content() {
    let symbols: Vec<_> = (0..5000).map(|number| format!("s{number}")).collect();
    let text = format!("State,{}\n->*p,p\n", symbols.join(","));
    assert_eq!(read(text, "-").unwrap().nfa().alphabet().len(), 5000);
}

#[test]
fn a_spreadsheet_keeps_our_names_as_text() {
    let names = ["=1+1", "+x", "-x", "@x", "007", "MAR1", "TRUE", "1e5", "$5"];
    let mut builder = NfaBuilder::new();
    builder.add_states(names.len());
    for (name, state) in names.into_iter().zip(0..) {
        let label = builder.label(name);
        builder.add_move(0, label, state).accept(state);
    }
    builder.add_start(0).name_states(names);
    let nfa = builder.build(&Budget::unlimited()).unwrap();
    for format in [Format::Csv, Format::Tsv] {
        let text = written(&nfa, format).unwrap();
        let mut cells = text.split([',', '\t', '\n']).skip(1);
        assert!(cells.all(|cell| cell.is_empty() || cell.starts_with('\'')), "{text}");
        assert_eq!(read(&text, "-").unwrap().into_nfa(), nfa);
    }
}

#[test]
fn a_word_list_is_its_trie() {
    let options = ReadOptions::new().with_format(Format::Words);
    let nfa =
        read_with("tops\r\n\r\n  top \r\nété\r\ntap\r\ntop", "-", &options).unwrap().into_nfa();
    assert!(nfa.is_deterministic() && (nfa.state_count(), nfa.accepting_count()) == (10, 4));
    assert!(["top", "tops", "tap", "été"].iter().all(|word| nfa.accepts_str(word)));
}

#[test]
fn a_trie_is_numbered_depth_first_and_is_read_in_little_more_than_its_own_memory() {
    let words =
        Vec::from_iter((0..50_000u64).map(|n| format!("{:x}é", n * n * 7919 % 999_999_937)));
    let (options, budget) = (ReadOptions::new().with_format(Format::Words), Budget::unlimited());
    let text = words.join("\n");
    let nfa = read_bytes(text.as_bytes(), "-", &options, &budget).unwrap().into_nfa();
    assert!(4 * budget.peak_bytes() < 5 * nfa.bytes(), "{} bytes", budget.peak_bytes());

    let ends = |word: &String| Vec::from_iter(word.char_indices().map(|(at, c)| at + c.len_utf8()));
    let starts = words.iter().flat_map(|word| ends(word).into_iter().map(|end| &word[..end]));
    let prefixes = Vec::from_iter(BTreeSet::from_iter(starts.chain([""])));
    assert_eq!((nfa.state_count(), nfa.transition_count()), (prefixes.len(), prefixes.len() - 1));
    for (state, prefix) in (0..).zip(&prefixes) {
        assert_eq!(nfa.is_accepting(state), prefix.ends_with('é'));
        for (symbol, target) in nfa.moves(state) {
            let letter = nfa.alphabet().symbols()[symbol.unwrap() as usize].example();
            assert_eq!(prefixes[target as usize], format!("{prefix}{letter}"));
        }
    }
}
