//! A message names the flag that would help.

use automata_core::Budget;
use automata_formats::{Format, ReadOptions, read_regex, write};
use automata_regex::Regex;

use crate::read_with;

/// The error, if there is one.
fn said(text: &str, name: &str, options: &ReadOptions) -> String {
    read_with(text, name, options).err().map_or(String::new(), |error| error.to_string())
}

#[track_caller]
fn check(set: impl Fn(ReadOptions) -> ReadOptions, name: &str, text: &str, want: &str) {
    let message = said(text, name, &set(ReadOptions::new()));
    assert!(message.contains(want), "{message}");
}

fn jff(label: &str) -> String {
    format!(
        "<structure><type>fa</type><state id=\"0\"><initial/><final/></state><transition>\
         <from>0</from><to>0</to><read>{label}</read></transition></structure>"
    )
}

#[test]
fn advice_names_the_option_that_would_help() {
    let bold = "digraph { p [style=bold, shape=doublecircle]; p -> p [label=a] }";
    let remark =
        "digraph { n [shape=none, label=trap]; n -> p; __start0 -> p; p [shape=doublecircle] }";
    let fst = "digraph FST { 0 [style=bold]; 0 -> 0 [label=\"a:b\"] }";
    for (name, text, flag) in [
        ("x", "Dear reader\n", "with --from"),
        ("x", "0\n1\n", "with --from"),
        ("x", "2 1\n0 1 a\n1\n", "--from"),
        ("x.table", "tap\ntop\n", "needs --from words"),
        ("x.svg", "<svg/>\n", "write it with --to and one of"),
        ("x.att", "0 1 a\n--\n0\n", "with --section N"),
        ("x", "@NFA\n@NFA\n", "with --section N, from"),
        ("x.att", "0 1 a b\n", "use --acceptor if"),
        ("x.att", "0 1 a b\n", "--project input or --project output"),
        ("x.att", "0 1 0\n", "use --epsilon 0 if"),
        ("x.att", "0 1 ε\n", "use --epsilon 'ε' if"),
        ("x", "digraph { p -> q [label=a] }", "with --start STATE"),
        ("x", bold, "with --start STATE"),
        ("x", remark, "only start with --start STATE"),
        ("x", fst, "and use --project"),
    ] {
        check(|options| options, name, text, flag);
    }
    for label in ["a,b", "a ", "a|b", "λ", "[a-z],[0-9]"] {
        check(|options| options, "x", &jff(label), "--split-labels");
    }
}

#[test]
fn an_option_that_does_not_fit_is_named() {
    let (ba, dot) = ("a,p->q\n", "digraph { p }");
    check(|it| it.with_section(2), "x.ba", ba, "no --section 2");
    check(|it| it.with_start("p"), "x.ba", ba, "--start is for");
    check(|it| it.with_start("q"), "x", dot, "--start names `q`");
    check(|it| it.with_acceptor(true), "x.att", "0 1 a 1 1\n", "with --acceptor a");
    let symbols = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&symbols, "a 1\n1 2\nb 3\n").unwrap();
    for text in ["0 1 c\n", "0 1 a\n0 1 3\n", "0 1 1\n"] {
        check(|it| it.with_symbols(symbols.path()), "x.att", text, "--symbols table");
    }
}

#[test]
fn an_option_that_is_heeded_is_not_called_ignored() {
    let options = ReadOptions::new().with_format(Format::Aalpy).with_start("p");
    assert_eq!(said("digraph { p [shape=doublecircle] }", "x", &options), "");
}

#[test]
fn a_refused_regex_shows_the_place_and_the_dialect() {
    let refusal = read_regex("(a+b)*a^+", &ReadOptions::new(), &Budget::unlimited()).unwrap_err();
    let message = refusal.to_string();
    assert!(message.starts_with("regex, position") && message.ends_with(" ^"), "{message}");
    assert!(message.contains("(--syntax textbook)"), "{message}");
}

#[test]
fn a_drawing_that_is_too_large_points_to_dot() {
    let budget = Budget::unlimited();
    let nfa = Regex::parse("a{70}").unwrap().to_nfa(&budget).unwrap();
    let refusal = write(&nfa, Format::Svg, &mut Vec::new(), &budget).unwrap_err();
    assert!(refusal.to_string().contains("use --to dot, and Graphviz"));
}
