//! Under default settings an answer is about the automaton that was meant, or there is none.

use serde_json::{Value, json};

use crate::{Folder, dfamin};

/// A state for each tag, of which `a` reaches all.
fn tagged(tags: &[u16]) -> String {
    let states = 1..=tags.len();
    json!({
        "format": "dfamin-automaton", "version": 1, "alphabet": ["a"], "states": tags.len() + 1,
        "starts": [0], "accepting": Vec::from_iter(states.clone()),
        "tags": Vec::from_iter(states.clone().zip(tags)),
        "moves": Vec::from_iter(states.map(|state| [0, 0, state])),
    })
    .to_string()
}

#[test]
fn tags_count_in_every_comparison() {
    let folder = Folder::new();
    for (name, tags) in [("one", &[1][..]), ("two", &[2]), ("either", &[2, 1])] {
        folder.write(&format!("{name}.json"), &tagged(tags));
    }
    for question in ["equiv", "subset"] {
        // A word has the least of its tags.
        folder.run(&format!("{question} either.json one.json")).ok();
        for others in ["one.json two.json", "either.json two.json", "one.json -e a"] {
            let run = folder.run(&format!("{question} {others}"));
            assert!(run.code == 1 && run.out.contains("give 'a' different tags"), "{run:?}");
        }
    }
    let marks = folder.run("grade one.json either.json two.json --json").json();
    assert_eq!([0, 1].map(|row| &marks["answers"][row]["verdict"]), ["right", "wrong"]);
    assert_eq!(folder.run("info either.json --json").json()["shortest_word"], json!(["a"]));
}

#[test]
fn a_command_that_failed_leaves_no_input_for_the_next() {
    for line in ["subset - -e a", "minimize - --from att", "run -e a --words -", "grade -e a -"] {
        dfamin(line).fails(2, "<stdin>: the input is empty");
    }
    let empty = dfamin("minimize -e [a&&b] --to att").ok();
    Folder::new().pipe(&empty, "subset - -e a").ok();
}

#[test]
fn the_complement_of_a_regex_is_over_all_characters_unless_it_has_an_alphabet() {
    let check = |input: &str, accepted: &str, rejected: &str| {
        let (folder, others) = (Folder::new(), dfamin(&format!("complement {input}")).ok());
        folder.pipe(&others, &format!("run - {accepted}")).ok();
        assert_eq!(folder.pipe(&others, &format!("run - {rejected}")).code, 1, "{input}");
    };
    check("-e if|else", "foo", "if");
    check("-e a --alphabet {a,b}", "b", "c");
    check("--syntax textbook -e (a+b)*a", "b", "c");
}

#[test]
fn an_alphabet_that_nothing_shows_is_not_guessed() {
    for line in ["minimize -e Σ*11Σ*", "minimize -e ~(0*)", "complement -e 0*"] {
        dfamin(&format!("{line} --syntax textbook")).fails(2, "--alphabet");
        dfamin(&format!("{line} --syntax textbook --alphabet 01")).ok();
    }
    dfamin("equiv --syntax textbook -e Σ*11Σ* -e (0+1)*11(0+1)*").ok();
    dfamin("equiv --syntax textbook -e a*&~(aa) -e ε+a+aaaa*").ok();
}

#[test]
fn a_flag_that_no_input_heeds_is_refused() {
    let folder = Folder::new();
    folder.write("a.table", "State a\n->p q\n*q -\n");
    folder.write("a.att", "0\t1\ta\ta\n1\t2\tnil\tnil\n2\n");
    for flag in ["--search", "--project input", "--symbols a.att"] {
        let name = flag.split(' ').next().unwrap();
        folder.run(&format!("minimize a.table {flag}")).fails(2, name);
    }
    folder.run("minimize -e a --epsilon nil").fails(2, "--epsilon");
    folder.run("equiv -e a a.att --epsilon nil").ok();
    folder.run("compare a.att -e a --epsilon nil -a moore,hopcroft").ok();
}

#[test]
fn where_no_minimizer_finished_none_agreed() {
    let run = dfamin("compare -e (a|b)*a(a|b){40} -a moore,hopcroft --max-states 1000 --json");
    let result: Value = serde_json::from_str(&run.out).unwrap();
    assert_eq!((run.code, &result["agree"]), (3, &Value::Null));
}

#[test]
fn an_answer_in_book_notation_gets_its_mark() {
    let verdict = |line: &str| dfamin(&format!("grade {line} --json")).json()["answers"][0].take();
    assert_eq!(verdict("-e 00|11 -e 00+11")["verdict"], "right");
    assert_eq!(verdict("-e [01]*01 -e Σ*01")["verdict"], "right");
    assert_eq!(verdict("-e [01]*01 -e (0+1)*1")["extra"], json!(["1"]));
    assert_eq!(verdict("-e 00|11 -e 00+11 --syntax rust")["verdict"], "wrong");
}

#[test]
fn no_hint_leads_to_overwriting_a_file() {
    let folder = Folder::new();
    folder.write("kept.att", "0\t1\ta\ta\n1\n");
    for line in ["minimize -e a", "generate chain -n 3", "lex rules.toml --table"] {
        assert!(folder.run(&format!("{line} new.att")).err.contains("-o new.att"), "{line}");
        let run = folder.run(&format!("{line} kept.att"));
        assert!(run.code == 2 && !run.err.contains("-o kept.att"), "{run:?}");
    }
}

#[test]
fn a_token_in_a_spreadsheet_stays_text() {
    let folder = Folder::new();
    folder.write("rules.toml", "[[rule]]\nname = 'line'\npattern = '.+'\n");
    folder.pipe("=1+1", "lex rules.toml -o tokens.tsv").ok();
    assert_eq!(folder.read("tokens.tsv"), "line\t0\t4\t'=1+1'\n");
    assert_eq!(folder.pipe("=1+1", "lex rules.toml").ok(), "line\t0\t4\t=1+1\n");
}

#[test]
fn a_sign_for_the_empty_word_is_not_rejected_as_a_letter() {
    dfamin("run -e a* ε").fails(2, "the empty word is ''");
    assert_eq!(dfamin("run -e a* ε --alphabet ε").code, 1);
}

#[test]
fn a_study_refuses_a_regex_that_seems_to_be_in_another_dialect() {
    let folder = Folder::new();
    let spec = "timed = false\nalgorithms = ['moore']\n[[input]]\nregex = '(0+1)*0'\n";
    folder.write("study.toml", spec);
    folder.run("experiment run study.toml --out out").fails(2, "the key `syntax`");
    folder.write("study.toml", &format!("{spec}syntax = 'textbook'\n"));
    folder.run("experiment run study.toml --out out").ok();
}
