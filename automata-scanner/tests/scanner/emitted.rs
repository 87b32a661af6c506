use std::fs;
use std::process::Command;

use automata_core::Budget;
use automata_scanner::{Language, Rules, Scanner};
use tempfile::TempDir;

use crate::reference::{Case, MODES, meddled, random_text};

/// These do as [`meddled`] does, for scanners that have its modes.
const C_MAIN: &str = r#"#include <stdio.h>
#include "scanner.h"
int main(void) {
    static char text[1 << 20];
    scanner s;
    scanner_token token;
    int status;
    scanner_init(&s, text, fread(text, 1, sizeof text, stdin));
    for (int count = 0; (status = scanner_next(&s, &token)) > 0; count++) {
        int mode = scanner_get_mode(&s);
        scanner_place place = scanner_locate(&s, scanner_offset(&s));
        printf("%s %zu %zu %d %zu:%zu\n", scanner_name(token.kind), token.start, token.end, mode, place.line, place.column);
        if (count % 7 == 6) scanner_set_mode(&s, mode == MODE_MAIN ? MODE_ONE : mode == MODE_ONE ? MODE_TWO : MODE_MAIN);
        if (count % 11 == 10) scanner_seek(&s, token.start);
    }
    if (status < 0) printf("error %zu %d\n", token.start, (int)scanner_get_mode(&s));
    return 0;
}
"#;

const RUST_MAIN: &str = r#"mod scanner;
use scanner::Mode;
fn main() {
    let mut text = Vec::new();
    std::io::Read::read_to_end(&mut std::io::stdin(), &mut text).unwrap();
    let mut tokens = scanner::tokens(&text);
    for count in 0.. {
        let (next, mode) = (tokens.next(), tokens.mode() as usize);
        let token = match next {
            Some(Ok(token)) => token,
            Some(Err(offset)) => return println!("error {offset} {mode}"),
            None => return,
        };
        let (line, column) = tokens.line_and_column(tokens.offset());
        println!("{} {} {} {mode} {line}:{column}", token.kind.name(), token.start, token.end);
        if count % 7 == 6 { tokens.set_mode([Mode::One, Mode::Two, Mode::Main][mode]) }
        if count % 11 == 10 { tokens.seek(token.start) }
    }
}
"#;

fn check(scanner: &Scanner, texts: &[Vec<u8>]) {
    let folder = TempDir::new().unwrap();
    let write = |name: &str, bytes: &[u8]| fs::write(folder.path().join(name), bytes).unwrap();
    let [c, rust] = [Language::C, Language::Rust]
        .map(|language| scanner.emit(language, &automata_core::Budget::unlimited()).unwrap());
    for (name, text) in
        [("scanner.h", &*c), ("main.c", C_MAIN), ("scanner.rs", &rust), ("main.rs", RUST_MAIN)]
    {
        write(name, text.as_bytes());
    }
    for line in [
        "cc -std=c99 -pedantic -Wall -Wextra -Werror main.c -o main",
        "rustc --edition 2021 -D warnings main.rs -o main",
    ] {
        let words: Vec<_> = line.split(' ').collect();
        let built = Command::new(words[0]).args(&words[1..]).current_dir(&folder).output().unwrap();
        assert!(built.status.success(), "{}", String::from_utf8_lossy(&built.stderr));
        for text in texts {
            write("text", text);
            let run = Command::new(folder.path().join("main"))
                .stdin(fs::File::open(folder.path().join("text")).unwrap())
                .output();
            assert!(
                String::from_utf8(run.unwrap().stdout).unwrap() == meddled(scanner, text),
                "{line} on {text:?}"
            );
        }
    }
}

#[test]
fn emitted_scanners_do_as_the_library_does() {
    let texts: Vec<_> = (0..60).map(random_text).collect();
    (0..6).for_each(|seed| check(&Case::random(seed).scanner(), &texts));
}

#[test]
fn any_name_stays_text_in_source_code() {
    let names =
        [r#"<b>&"%\ */ ??/ $MOVES$"#, "self", "Self", "a-b", "a_b", "ab", "1", "日本", "ab", "EOF"];
    let rules = names
        .iter()
        .zip('a'..)
        .fold(Rules::new(), |rules, (name, letter)| rules.rule(name, &letter.to_string()));
    let scanner =
        Scanner::new(&rules.rule("other", r"\w+").in_modes(MODES), &Budget::unlimited()).unwrap();
    let texts = ('a'..='j').map(|letter| letter.to_string().into_bytes()).chain([
        b"".into(),
        "été?".into(),
        b"a\xFF".into(),
    ]);
    check(&scanner, &texts.collect::<Vec<_>>());
}

#[test]
fn two_scanners_share_a_file_only_under_different_prefixes() {
    let (folder, budget) = (TempDir::new().unwrap(), Budget::unlimited());
    let [a, b] = ["a+", "b+"].map(|p| Scanner::new(&Rules::new().rule("t", p), &budget).unwrap());
    let run = |name: &str, parts: &[&str], compiler: &str, flags: &[&str]| {
        fs::write(folder.path().join(name), parts.concat()).unwrap();
        let mut command = Command::new(compiler);
        let built =
            command.args(flags).args([name, "-o", "main"]).current_dir(&folder).output().unwrap();
        if !built.status.success() {
            return Err(String::from_utf8(built.stderr).unwrap());
        }
        Ok(Command::new(folder.path().join("main")).status().unwrap().code().unwrap())
    };
    let c =
        |parts: &[&str]| run("main.c", parts, "cc", &["-std=c99", "-pedantic", "-Wall", "-Werror"]);
    let named = |scanner: &Scanner, language, prefix| {
        scanner.emit_prefixed(language, prefix, &budget).unwrap()
    };
    let [plain_a, plain_b] = [&a, &b].map(|scanner| scanner.emit(Language::C, &budget).unwrap());
    let (one, two) = (named(&a, Language::C, "one"), named(&b, Language::C, "Two_"));
    let main = r#"int main(void) {
        one_scanner s; one_scanner_token t; Two_scanner u; Two_scanner_token v;
        one_scanner_init(&s, "aab", 3); one_scanner_next(&s, &t);
        Two_scanner_init(&u, "bbba", 4); Two_scanner_next(&u, &v);
        return t.kind == ONE_TOKEN_T && v.kind == TWO_TOKEN_T ? 10 * t.end + v.end : 0;
    }"#;
    assert_eq!(c(&[&plain_a, &one, &two, &plain_a, &one, main]), Ok(23));
    for clash in [[&*plain_a, &plain_b], [&one, &named(&b, Language::C, "one")]] {
        assert!(c(&clash).unwrap_err().contains("--prefix"));
    }

    let main = r#"fn main() {
        let t = one_scanner::tokens(b"aab").next().unwrap().unwrap();
        let v = Two_scanner::tokens(b"bbba").next().unwrap().unwrap();
        std::process::exit((10 * t.end + v.end) as i32)
    }"#;
    let (one, two) = (named(&a, Language::Rust, "one"), named(&b, Language::Rust, "Two"));
    assert_eq!(
        run("main.rs", &[&one, &two, main], "rustc", &["--edition=2021", "-Dwarnings"]),
        Ok(23)
    );
    for prefix in ["", "1a", "_a", "a b", "é", "a@"] {
        assert!(a.emit_prefixed(Language::C, prefix, &budget).is_err(), "{prefix}");
    }
}
