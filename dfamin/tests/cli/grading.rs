use std::fs;

use serde_json::json;

use crate::{Folder, dfamin};

#[test]
fn every_answer_in_a_folder_is_a_row() {
    let folder = Folder::new();
    for name in ["in/b", "in/c", "in/.git"] {
        fs::create_dir_all(folder.path(name)).unwrap();
    }
    folder.write("in/.git/config", "");
    folder.write("in/a.att", "0 0 a a 0.5\n0\n");
    folder.write("in/b/1.re", "a+|b\n");
    folder.write("in/b/2.re", "a(\n");
    folder.write("in/b/3.re", "(a{999}){999}\n");
    for _ in 0..2 {
        folder.run("grade -e a* in --drop-weights --max-states 1000 -o in/marks.csv").ok();
        let marks = folder.read("in/marks.csv").replace('\\', "/");
        let starts = [
            "\u{FEFF}file,verdict,missing,extra,states,deterministic,minimal,message\r\n",
            "in/a.att,right,,,1,yes,yes,\r\n",
            "in/b/1.re,wrong,ε,b,",
            "in/b/2.re,unreadable,,,,,,\"regex, position 2",
            "in/b/3.re,limit,,,,,,",
            "in/c,unreadable,,,,,,",
        ];
        assert_eq!(marks.lines().count(), starts.len(), "{marks}");
        assert!(marks.split_inclusive('\n').zip(starts).all(|(a, b)| a.starts_with(b)), "{marks}");
    }
}

#[test]
fn names_and_words_stay_text_in_a_spreadsheet() {
    let folder = Folder::new();
    let quoted = ["007", "1e5", "TRUE", "=a", "-a", "@a", "1/2", "mar1", "ε", "'a", " a"];
    let plain = ["bb", "a1", "0b1", "e"];
    let quoted = quoted.map(|word| (word, format!("'{word}'")));
    for (word, cell) in quoted.into_iter().chain(plain.map(|word| (word, word.into()))) {
        folder.write("=a.re", &format!("x|{word}"));
        folder.run("grade -e x =a.re --syntax rust -o marks.csv").ok();
        let marks = folder.read("marks.csv");
        assert!(marks.contains(&format!("\n'=a.re',wrong,,{cell},")), "{marks}");
    }
}

#[test]
fn an_answer_is_read_over_the_alphabet_of_the_reference() {
    let marks = dfamin("grade --syntax textbook -e (a+b)*a -e Σ*a -e a* --json").json();
    assert_eq!(marks["answers"][0]["verdict"], "right");
    assert_eq!(marks["answers"][1]["missing"], json!(["b", "a"]));
    assert_eq!(marks["answers"][1]["extra"], json!([]));
}

#[test]
#[cfg(unix)]
fn a_blocked_or_huge_answer_does_not_end_the_run() {
    let folder = Folder::new();
    assert!(
        std::process::Command::new("mkfifo").arg(folder.path("pipe")).status().unwrap().success()
    );
    fs::File::create(folder.path("huge.json")).unwrap().set_len(8 << 20).unwrap();
    let marks =
        folder.run("grade -e a pipe huge.json -e a --timeout 1 --max-memory 64M --json").json();
    let verdicts = [0, 1, 2].map(|row| marks["answers"][row]["verdict"].clone());
    assert_eq!(verdicts, ["limit", "limit", "right"], "{marks}");
}

/// The verdict and the message for each answer, which is in a text file.
fn marks(command: &str, answers: &[&str]) -> Vec<(String, String)> {
    let folder = Folder::new();
    fs::create_dir(folder.path("in")).unwrap();
    for (number, text) in answers.iter().enumerate() {
        folder.write(&format!("in/{number:02}.txt"), text);
    }
    let marks = folder.run(&format!("grade {command} in --json")).json();
    let text = |value: &serde_json::Value| value.as_str().unwrap_or_default().to_owned();
    let marks = marks["answers"].as_array().unwrap().iter();
    marks.map(|mark| (text(&mark["verdict"]), text(&mark["message"]))).collect()
}

fn verdicts(command: &str, answers: &[&str]) -> Vec<String> {
    marks(command, answers).into_iter().map(|mark| mark.0).collect()
}

#[test]
fn a_regex_is_read_as_students_type_it() {
    let answers = [
        "(a+b)*abb",
        "\r\n (a|b)*abb \r\n\r\n",
        "R = (a + b)* a b b",
        "L(M) := (a∪b)*abb",
        "Name: Ann Lee\nAnswer: (a+b)*abb",
        "# question 3\n(a+b)*abb  // ends in abb",
        r"$R = \Sigma^*abb$",
        r"R = $(a \cup b)^* abb$",
        r"\[ (a \mid b)^\ast abb \]",
        "`(a|b)*abb`",
        "\"(a|b)*abb\"",
    ];
    for (answer, (verdict, message)) in answers.iter().zip(marks("-e (a|b)*abb", &answers)) {
        assert_eq!(verdict, "right", "{answer}: {message}");
    }
    // A sign of the question's is a letter.
    assert_eq!(verdicts("-e x=/a/", &["x=/a/", "a"]), ["right", "wrong"]);
    assert_eq!(verdicts("-e a", &["/a/"]), ["right"]);
    assert_eq!(verdicts("-e /a/ --syntax rust", &["/a/"]), ["right"]);
}

#[test]
fn a_mark_says_what_the_student_can_mend() {
    for (answer, verdict, message) in [
        ("0*1", "wrong", "no symbol `0`"),
        (".a*b", "wrong", "no symbol"),
        ("(a+b", "unreadable", "unclosed group"),
        ("a+b", "right", "only if `+` is one or more"),
    ] {
        let mark = marks("-e aa*b", &[answer]).remove(0);
        assert!(mark.0 == verdict && mark.1.contains(message), "{answer}: {mark:?}");
    }
}

#[test]
fn a_form_can_be_required() {
    let answers = [
        "State a b\n->p q -\n*q q -\n",
        "State a b\n->p q d\n*q q d\nd d d\n",
        "State a b\n->p q -\n*q r -\n*r r -\n",
        "State a b\n->p {p,q} -\n*q - -\n",
        "aa*",
        "State a b\n->*p p -\n",
    ];
    for (form, spare) in [("dfa", "right"), ("minimal", "not-minimal")] {
        assert_eq!(
            verdicts(&format!("-e aa* --require {form}"), &answers),
            ["right", "right", spare, "not-deterministic", "not-deterministic", "wrong"]
        );
    }
    let quiet = marks("-e aa* --split-labels --syntax textbook", &answers[..1]);
    assert_eq!(quiet, [("right".into(), String::new())]);
}
