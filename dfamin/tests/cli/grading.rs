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
            "in/b/2.re,unreadable,,,,,,\"line 1: regex, position 2",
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
