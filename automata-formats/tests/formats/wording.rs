//! A message names a method to a program, and a flag to the command line.

use automata_core::Budget;
use automata_formats::command_line;
use automata_formats::{Format, ReadOptions, write};
use automata_regex::Regex;

use crate::read_with;

/// The error, if there is one.
fn said(text: &str, name: &str, options: &ReadOptions) -> String {
    read_with(text, name, options).err().map_or(String::new(), |error| error.to_string())
}

#[track_caller]
fn check(set: impl Fn(ReadOptions) -> ReadOptions, name: &str, text: &str, want: [&str; 2]) {
    let [library, flags] =
        [ReadOptions::new(), command_line::read_options()].map(|it| said(text, name, &set(it)));
    assert!(library.contains(want[0]) && !library.contains(" --"), "{library}");
    assert!(flags.contains(want[1]) && !flags.contains("::"), "{flags}");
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
    for (name, text, method, flag) in [
        ("x", "Dear reader\n", "with `ReadOptions::with_format`", "with --from"),
        ("x", "0\n1\n", "with `ReadOptions::with_format`", "with --from"),
        ("x", "2 1\n0 1 a\n1\n", "with_format", "--from"),
        ("x.table", "tap\ntop\n", "with_format(Format::Words)", "needs --from words"),
        ("x.svg", "<svg/>\n", "write it as one of", "write it with --to and one of"),
        ("x.att", "0 1 a\n--\n0\n", "with_section(n)", "with --section N"),
        ("x", "@NFA\n@NFA\n", "with_section(n)", "with --section N, from"),
        ("x.att", "0 1 a b\n", "with_acceptor", "use --acceptor if"),
        (
            "x.att",
            "0 1 a b\n",
            "with_projection(Side::Output)",
            "--project input or --project output",
        ),
        ("x.att", "0 1 0\n", r#"with_epsilon("0")"#, "use --epsilon 0 to"),
        ("x.att", "0 1 ε\n", r#"with_epsilon("ε")"#, "use --epsilon 'ε' to"),
        ("x", "digraph { p -> q [label=a] }", "with_start(state)", "with --start STATE"),
        ("x", bold, "with_start(state)", "with --start STATE"),
        ("x", remark, "with_start(state)", "only start with --start STATE"),
        ("x", fst, "with_projection", "and use --project"),
    ] {
        check(|options| options, name, text, [method, flag]);
    }
    for label in ["a,b", "a ", "a|b", "λ", "[a-z],[0-9]"] {
        check(|options| options, "x", &jff(label), ["with_split_labels", "--split-labels"]);
    }
}

#[test]
fn an_option_that_does_not_fit_is_named() {
    let (ba, dot) = ("a,p->q\n", "digraph { p }");
    check(|it| it.with_section(2), "x.ba", ba, ["no section 2", "no --section 2"]);
    check(|it| it.with_start("p"), "x.ba", ba, ["with_start` is for", "--start is for"]);
    check(|it| it.with_start("q"), "x", dot, ["with_start` names `q`", "--start names `q`"]);
    check(
        |it| it.with_acceptor(true),
        "x.att",
        "0 1 a 1 1\n",
        ["with_acceptor", "with --acceptor a"],
    );
    let symbols = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&symbols, "a 1\n1 2\nb 3\n").unwrap();
    for text in ["0 1 c\n", "0 1 a\n0 1 3\n", "0 1 1\n"] {
        check(
            |it| it.with_symbols(symbols.path()),
            "x.att",
            text,
            ["with_symbols", "--symbols table"],
        );
    }
}

#[test]
fn an_option_that_is_heeded_is_not_called_ignored() {
    let options = ReadOptions::new().with_format(Format::Aalpy).with_start("p");
    assert_eq!(said("digraph { p [shape=doublecircle] }", "x", &options), "");
}

#[test]
fn the_users_own_words_are_left_alone() {
    let library = said("0 1 --from with_format\n", "--start.att", &ReadOptions::new());
    let flags = said("0 1 --from with_format\n", "--start.att", &command_line::read_options());
    for message in [library, flags] {
        assert!(message.starts_with("--start.att:1: the labels `--from` and `with_format` differ"));
    }
}

#[test]
fn a_drawing_that_is_too_large_points_to_dot() {
    let budget = Budget::unlimited();
    let nfa = Regex::parse("a{70}").unwrap().to_nfa(&budget).unwrap();
    let library = write(&nfa, Format::Svg, &mut Vec::new(), &budget).unwrap_err();
    let flags = command_line::write(&nfa, Format::Svg, &mut Vec::new(), &budget).unwrap_err();
    assert!(library.to_string().contains("use `Format::Dot`, and Graphviz"));
    assert!(flags.to_string().contains("use --to dot, and Graphviz"));
}
