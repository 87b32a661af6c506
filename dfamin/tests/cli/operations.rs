use serde_json::json;

use crate::{Folder, dfamin};

#[test]
fn an_operation_gives_the_minimal_dfa_of_its_result() {
    for (line, same) in [
        ("union -e a* -e b", "a*|b"),
        ("intersect -e (aa)* -e (aaa)*", "(a{6})*"),
        ("difference -e [a-z] -e [b-y]", "a|z"),
        ("difference -e ab -e (a|b)*a(a|b){40}", "ab"),
        ("intersect --syntax textbook -e ~a* -e (a+b)*", "a*b[ab]*"),
        ("concat -e a* -e b|a", "a*[ab]"),
        ("star -e a*b", "([ab]*b)?"),
        ("reverse -e ab*", "b*a"),
        ("complement -e a* --alphabet b", "a*b[ab]*"),
        ("minimize --syntax textbook -e ~a* --alphabet b", "a*b[ab]*"),
    ] {
        let expected = dfamin(&format!("minimize -e {same} --json")).json();
        assert_eq!(
            dfamin(&format!("{line} --json")).json()["fingerprint"],
            expected["fingerprint"],
            "{line}"
        );
    }
}

#[test]
fn a_no_comes_with_a_witness() {
    assert_eq!(dfamin("subset -e a -e [a-z] --json").json()["witness"], json!(null));
    for (line, sentence) in [
        ("equiv -e a+ -e a*", "not equivalent: only the second accepts the empty word\n"),
        ("subset -e pq -e pr", "not a subset: only the first accepts 'pq'\n"),
        (
            "equiv --syntax textbook -e 'go'a -e ∅",
            "not equivalent: only the first accepts 'go a'\n",
        ),
    ] {
        let run = dfamin(line);
        assert_eq!((run.code, &*run.out), (1, sentence));
    }
}

#[test]
fn info_and_trace_describe_the_automaton_as_given() {
    let folder = Folder::new();
    folder.write("a.ba", "[p]\na,[p]->[q]\nb,[q]->[q]\n[q]\n");
    let info = folder.run("info a.ba --json").json();
    let facts = ["deterministic", "complete", "minimal", "empty", "finite", "shortest_word"]
        .map(|key| &info[key]);
    assert_eq!(json!(facts), json!([true, false, true, false, false, ["a"]]));
    assert_eq!(folder.run("run a.ba ab --trace").ok(), "accept\tab\n\t\t[p]\n\ta\t[q]\n\tb\t[q]\n");
}

#[test]
fn a_regex_stands_alone_and_names_need_the_textbook_dialect() {
    assert_eq!(dfamin("regex -e aa*|b --method kleene").ok().len(), "a+|b\n".len());
    let folder = Folder::new();
    folder.write("a.att", "0 1 push\n1\n");
    folder.run("regex a.att").fails(2, "--syntax textbook");
    assert_eq!(folder.run("regex a.att --syntax textbook").ok(), "'push'\n");
}

#[test]
fn drawings_keep_names_as_text_and_large_ones_go_to_dot() {
    let folder = Folder::new();
    folder.write("a.att", "0 1 <b>&\"%\\\n1\n");
    assert!(folder.run("convert a.att --to svg").ok().contains(r"&#60;b&#62;&#38;&#34;%\<"));
    assert!(
        folder
            .run("convert a.att --to tikz")
            .ok()
            .contains(r"$<$b$>$\&\texttt{\char34}\%\textbackslash{}")
    );
    folder.run("minimize -e a{99} --to svg").fails(2, "--to dot");
    folder.run("explain a.att -o steps.HTML").ok();
    assert!(folder.read("steps.HTML").starts_with("<!DOCTYPE html>"));
}

#[test]
fn tokens_come_before_the_place_that_does_not_scan() {
    let folder = Folder::new();
    folder.write("r.toml", "[[rule]]\nname = 't'\npattern = '[aé\\n\\\\]+'\n");
    let run = folder.pipe("é\\\na?", "lex r.toml");
    assert_eq!((run.code, &*run.out), (1, "t\t0\t5\té\\\\\\na\n"));
    assert!(run.err.starts_with("error: <stdin>:2:2: no rule matches"), "{run:?}");
    assert_eq!(
        folder.pipe("a", "lex r.toml --json").json(),
        json!({ "tokens": [{ "name": "t", "start": 0, "end": 1, "text": "a" }], "error": null })
    );
    folder.write("r.toml", "[[rule]]\nname = 't'\npattern = 'a('\n");
    folder.run("lex r.toml --table").fails(2, "unclosed group");
}
