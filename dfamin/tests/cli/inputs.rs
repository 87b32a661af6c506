//! Regexes, files and standard input.

use crate::{Folder, dfamin};

#[test]
fn a_regex_is_taken_literally() {
    for (regex, word) in [
        ("-e=a", "=a"),
        ("-e =a", "=a"),
        ("--regex==a", "=a"),
        ("-e -a", "-a"),
        ("-e-a", "-a"),
        ("-e -ea", "-ea"),
        ("-e --", "--"),
        ("--regex --json", "--json"),
        ("-e ", ""),
    ] {
        assert_eq!(dfamin(&format!("run {regex} -- {word}")).ok(), format!("accept\t{word}\n"));
    }
}

#[test]
fn bad_input_is_named_with_its_place() {
    let folder = Folder::new();
    folder.write("odd.ba", "[p]\na,[p]->[q]\na,[p]-[q]\nb,[q]->[p]\n");
    folder.run("minimize odd.ba").fails(2, "error: odd.ba:3: ");
    folder.run("minimize missing.att").fails(2, "missing.att");
    folder.run("minimize -e ab(c").fails(2, "position 3: unclosed group\n  ab(c\n    ^\n");
    folder.run("minimize").fails(2, "no input");
    folder.run("minimize -e").fails(2, "REGEX");
    folder.run("minimize odd.ba -e a").fails(2, "takes 1");
    folder.run("compare - -").fails(2, "only once");
}

#[test]
fn what_is_written_reads_back_from_standard_input() {
    let expected = dfamin("minimize -e (a|b)*abb").ok();
    for format in ["table", "csv", "json", "att", "ba", "mata", "timbuk", "jff", "dot"] {
        let text = dfamin(&format!("convert -e (a|b)*abb --to {format}")).ok();
        assert_eq!(Folder::new().pipe(&text, "minimize -").ok(), expected);
    }
}

#[test]
fn reader_flags_reach_the_reader() {
    let folder = Folder::new();
    folder.write("names", "<eps> 0\nx 1\n");
    for (text, flags) in [
        ("0 1 a x\n1\n", "--project output"),
        ("0 1 x a\n1\n", "--project input"),
        ("0 1 e e\n1 2 x x\n2\n", "--epsilon e"),
        ("0 1 1 1\n1\n", "--symbols names"),
        ("0 1 x 0\n1\n", "--acceptor"),
    ] {
        let run = folder.pipe(text, &format!("run - x --from att {flags}"));
        assert_eq!(run.out, "accept\tx\n", "{flags}: {run:?}");
    }
}

#[test]
fn alphabet_adds_symbols() {
    for (alphabet, symbols) in
        [("a", 1), ("abc", 3), ("b,push", 3), ("push,", 2), (",", 2), ("unicode", 2)]
    {
        let json = dfamin(&format!("minimize -e a* --alphabet {alphabet} --json")).json();
        assert!(json["symbols"] == symbols && json["states"] == 1, "{alphabet}: {json}");
    }
    dfamin("minimize -e a --alphabet a,,b").fails(2, "empty");
}
