//! Tables as people type them, and lists of words.

use automata_core::{Budget, NfaBuilder, Regex};
use automata_formats::{Format, ReadOptions};

use crate::{language, read, read_with, written};

#[track_caller]
fn check(text: &str, pattern: &str) {
    let expected = Regex::parse(pattern).unwrap().to_nfa(&Budget::unlimited()).unwrap();
    let loaded = read(text, "-").unwrap_or_else(|error| panic!("{error} in\n{text}"));
    assert!(
        language(loaded.nfa()) == language(&expected) && loaded.warnings().is_empty(),
        "{text}"
    );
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
    assert!(names.nfa().alphabet().find("other").is_some() && names.warnings().is_empty());
}

#[test]
fn a_bracket_or_quote_in_a_cell_of_its_own_is_a_symbol() {
    check("State,a,[,]\r\n->p,p,q,\r\n*q,q,,\r\n", r"a*\[a*");
    check("State;{;};';x;'y'\n->p;q;;q;;\n*q;;q;;;q\n", r"[{'][}y]*");
    check("| State | [ | ] |\n| ->p | q | |\n| *q | | q |\n", r"\[\]*");
    check("State,\" \",\"\"\"\",\",\",','\n->p,q,,\" \",\n*q,,q,q,q\n", " [\",]*");
}

#[test]
fn a_list_of_equations_is_read() {
    for text in [
        "δ(q0,a)=q1\nδ(q1,b)=q1\nstart: q0\nF={q1}\n",
        "Exercise 2\nQ = {p, q}, Σ = {a, b}, s = p, F = {q}\nδ(p, a) = q, δ(q, b) = q.\n",
        "M = ({p,q}, {a,b}, δ, p, {q})\n- $\\delta(p, a) = q$\n- $\\delta(q, b) = q$\n",
        "Start state: p, Final states: r q\nd(p,a) -> {r}; d(r,ε) -> {q, r}; d(q,b) -> q; d(q,a) -> ∅",
        "q0 = {1}\nF = {{1,2}}\nδ({1},a) = {2, 1}\nδ({1,2},b) = {1,2}\nδ({1},b) = {}",
        "initial = (p,0)\naccepting = (q,1)\nδ((p,0),a) = (q, 1)\nδ((q,1),b) = (q,1)",
    ] {
        check(text, "ab*");
    }
    check("δ(p,() = q\nδ(q,)) = q\nδ(q,,) = q\nδ(q,0-9) = q\ns = p\nF = {q}", r"\([),0-9]*");
}

#[test]
fn equations_may_be_chained_but_no_formula_is_a_state() {
    let list = |equations| format!("s = p\nF = {{q}}\nδ(p,a) = q\n{equations}");
    for chain in ["δ(q,a)=δ(q,b)=δ(p,b)=q", "δ(q, a) = δ(q, b) = δ(p, b) = {q}."] {
        check(&list(chain), "[ab]+");
    }
    for formula in ["δ(q,a)=p|q", "δ(q,a)={p}∪{q}", "δ(q,a)=δ(p,a)", "δ(q,a)=q/1", "δ(q,a)=r=q"]
    {
        let error = read(list(formula), "-").unwrap_err().to_string();
        assert!(error.contains("several states in braces"), "{formula}: {error}");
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
        assert!(*back.nfa() == meant && back.warnings().is_empty());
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
        ("δ(p,a) = q\nF = {q}", "add one such as `start: q0`"),
        ("δ(p,a) = q\nstart: p", "add one such as `F = {q1}`"),
        ("δ(p,a) = q\nδ(p,b) = p, q", "t:2: expected `δ(state, symbol) = state`"),
        ("δ(p,a) = q\nδ(p,b,Z) = (q,Z)", "t:2: expected `δ(state, symbol) = state`"),
        ("State,,a\n->*p,p,p", "t:1: a column has no symbol"),
        ("State,a\n\"p (start)\nq\",r\n*r,r", "t:2: the double quote is not closed"),
        ("a,b\n->p,q,\n*q,p,", "t:1: the header has a cell less than the rows"),
        ("State a b\nr p\n->*p p p", "t:2: the header on line 1 has 3 cells"),
        ("Table 1\n  a b\n->*p p typo", "t:3: the state `typo` has no row"),
        ("Q a\nr typo\n->*p p", "t:2: the state `typo` has no row"),
    ] {
        let error = read(text, "t").unwrap_err().to_string();
        assert!(error.contains(message), "{error}");
    }
}

#[test]
fn a_table_that_may_mean_something_else_draws_a_warning() {
    for (text, pattern, warning) in [
        ("My first DFA\nQ 0 1\n->0 1 -\n*1 - 1", "01*", "line 2 was read as the header"),
        (
            "Exercise 3 solution\nZustand a b\n->p q -\n*q - q",
            "ab*",
            "line 2 was read as the header",
        ),
        ("State,a\n->p,q\n*q,\n\n->* start and final,,\nSee: p", "a", "from line 5 on"),
        ("State a\n->p q\n*q -\nNote: * marks a final state", "a", "from line 4 on"),
        ("| State | a |\n| ->*p | q |\n| **q** | |", "", "read as emphasis"),
        ("δ(p,a) = q\ns = p\nF = {q, r}", "a", "the state `r` is in no equation"),
        ("δ(p,a) = q\ns = p\nF = {q}\np accepts too", "a", "line 4 is no equation"),
        ("State Λ\n->p q\n*q -", "Λ", "`Λ` was read as a letter"),
    ] {
        let expected = Regex::parse(pattern).unwrap().to_nfa(&Budget::unlimited()).unwrap();
        let loaded = read(text, "t").unwrap();
        assert_eq!(language(loaded.nfa()), language(&expected), "{text}");
        assert!(loaded.warnings().concat().contains(warning), "{text}: {:?}", loaded.warnings());
    }
    for heading in ["9-0", "Input = 0", "δ(q,0)", "10-19", "0,3,...,8", "...", "else", "Σ-a"] {
        let loaded = read(format!("State;{heading}\n->*p;p"), "t").unwrap();
        assert!(loaded.warnings()[0].contains("was read as one symbol"));
    }
}

#[test]
fn a_table_with_a_very_long_header_is_known_by_its_content() {
    let symbols: Vec<_> = (0..5000).map(|number| format!("s{number}")).collect();
    let text = format!("State,{}\n->*p,p\n", symbols.join(","));
    assert_eq!(read(text, "-").unwrap().nfa().alphabet().len(), 5000);
}

#[test]
fn stars_on_both_sides_do_not_accept() {
    let loaded = read("State,a\n**p (start)**,q\n*q*,r\n*r,", "t").unwrap();
    assert!(loaded.nfa().accepting_count() == 1 && loaded.warnings()[0].contains("emphasis"));
}

#[test]
fn no_cell_of_our_csv_starts_like_a_formula() {
    let (mut builder, names) = (NfaBuilder::new(), ["=1+1", "+x", "-x", "@x", "007"]);
    builder.add_states(names.len());
    for (name, state) in names.into_iter().zip(0..) {
        let label = builder.label(name);
        builder.add_move(0, label, state).accept(state);
    }
    builder.add_start(0).name_states(names);
    let nfa = builder.build(&Budget::unlimited()).unwrap();
    let csv = written(&nfa, Format::Csv).unwrap();
    assert!(
        csv.split([',', '\n']).skip(1).all(|cell| cell.is_empty() || cell.starts_with('\'')),
        "{csv}"
    );
    assert_eq!(read(&csv, "-").unwrap().into_nfa(), nfa);
}

#[test]
fn a_word_list_is_its_trie() {
    let options = ReadOptions::new().with_format(Format::Words);
    let nfa =
        read_with("tops\r\n\r\n  top \r\nété\r\ntap\r\ntop", "-", &options).unwrap().into_nfa();
    assert!(nfa.is_deterministic() && (nfa.state_count(), nfa.accepting_count()) == (10, 4));
    assert!(["top", "tops", "tap", "été"].iter().all(|word| nfa.accepts_str(word)));
}
