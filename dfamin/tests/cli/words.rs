use std::io::Read;

use serde_json::json;

use crate::{Folder, dfamin};

#[test]
fn words_are_listed_counted_and_drawn() {
    assert_eq!(dfamin("words -e [ac]x|b?").ok(), "\nb\nax\ncx\n");
    assert_eq!(dfamin(r"words -e \n|a --json").json(), json!({ "words": ["\n", "a"] }));
    assert_eq!(dfamin("words -e (a|b)*a(a|b){60} --count").ok(), "infinite\n");
    assert_eq!(dfamin("words -e [ab]* --count --length 70").ok(), format!("{}\n", 1u128 << 70));
    assert_eq!(dfamin("words -e [ab]{1,3} --sample 2 --seed 2").ok(), "abb\naba\n");
    dfamin("words -e a* --sample 1").fails(2, "--length");
    dfamin("words -e aa --sample 1 --length 3").fails(2, "no word of length 3");
    let endless = dfamin("words -e a*");
    assert!(endless.out.lines().count() == 100 && endless.err.contains("--limit"));
}

#[test]
fn a_long_list_streams_and_ends_with_its_pipe() {
    let folder = Folder::new();
    let mut child = folder.command("words -e [a-z]{30}").spawn().unwrap();
    child.stdout.take().unwrap().read_exact(&mut [0; 1000]).unwrap();
    let output = child.wait_with_output().unwrap();
    assert!(output.status.success() && output.stderr.is_empty(), "{output:?}");
}

#[test]
fn run_reads_what_words_writes() {
    let (folder, input) = (Folder::new(), "--syntax textbook -e (a+'push')^2+ε");
    let words = folder.run(&format!("words {input}")).ok();
    assert_eq!(words, "\na a\na push\npush a\npush push\n");
    assert_eq!(folder.pipe(&words, &format!("run {input} --words -")).ok().lines().count(), 5);
    folder.write("w", "\u{FEFF}a\r\n\r\nb");
    assert_eq!(
        folder.run("run -e a aa --words w").out,
        "reject\taa\naccept\ta\nreject\t\nreject\tb\t`b` is not in the alphabet\n"
    );
    std::fs::write(folder.path("w"), b"\xFF\xFEa\0\r\0a\0").unwrap();
    assert_eq!(folder.run("run -e a --words w").ok(), "accept\ta\naccept\ta\n");
    folder.run("run - --words -").fails(2, "only once");
}

#[test]
fn kept_names_survive_the_formats() {
    let folder = Folder::new();
    folder.write("dfa", "State a b\n->p q x\n*q r x\n*r q x\n*lost q x\nx x x\n");
    folder.write("nfa", "State\ta\n->p\tp,q\n*q\tr\n*r\t-\n");
    folder.write("clash", "State a b\n->*dead dead -\n");
    for (input, names) in [
        ("dfa", json!(["p", "q+r"])),
        ("dfa --complete", json!(["p", "q+r", "x"])),
        ("nfa", json!(["p", "p_q+p_q_r"])),
        ("clash --complete", json!(["dead", "dead'"])),
    ] {
        for format in ["table", "csv", "json", "dot", "jff", "mata", "timbuk", "ba"] {
            let text = folder.run(&format!("minimize {input} --keep-names --to {format}")).ok();
            let back = folder.pipe(&text, &format!("convert - --from {format} --to json")).json();
            let got = back["names"].to_string().replace(['[', ']'], "");
            assert_eq!(format!("[{got}]"), names.to_string(), "{input} as {format}");
        }
    }
}

#[test]
fn a_list_of_words_is_minimized_without_its_trie() {
    let folder = Folder::new();
    let numbers = String::from_iter((0..3000).map(|n| format!("{}é\n", n * 7 % 3001)));
    for text in [&numbers, "tap\ntaps\ntop\ntops\ntap\n", "b\n\nab\na", "a"] {
        folder.write("a.words", text);
        let by_the_trie = folder.run("minimize a.words -a moore").ok();
        assert_eq!(folder.run("minimize a.words --max-states 100").ok(), by_the_trie);
    }
    folder.write("a.words", &numbers);
    folder.run("minimize a.words --max-states 5").fails(3, "at 6 states");
}
