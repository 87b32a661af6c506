//! What draws a warning, and what stays quiet.

use automata_core::{Budget, Regex, Syntax};

fn warnings(pattern: &str, syntax: Syntax) -> Vec<String> {
    Regex::parse_in(pattern, syntax, &Budget::unlimited()).unwrap().warnings().to_vec()
}

/// Each of `patterns` draws a warning that holds `words`.
fn check(syntax: Syntax, words: &str, patterns: &[&str]) {
    for pattern in patterns {
        let found = warnings(pattern, syntax);
        assert!(found.iter().any(|warning| warning.contains(words)), "{pattern}: {found:?}");
    }
}

#[test]
fn book_notation_is_pointed_to_its_dialect() {
    let plus = ["(0+1)*01", "(a+b)*abb", "a(b+c)", "a*b + c", "a*+b*", "ab+ba", "1+ε", "(0+1){3}"];
    check(Syntax::Rust, "union only in the textbook", &plus);
    let spaces = ["(a | b)* abb", "(a|b)* abb", "a* b*", "cat | dog", r"\d+ | x", r"\d + \d"];
    check(Syntax::Rust, "ignored only in the textbook", &spaces);
    let signs = [
        "a∪b",
        "a∩b",
        "a∣b",
        "(ab)∗",
        "∅",
        "Σ*aΣ",
        "ΣΣΣ",
        "λ",
        "(α|β|ε)",
        "a·b",
        "(p|q)·r",
        "a◦b",
        "a⁺",
        "[a-z]⁺",
        "(p|q)²",
        "a³",
        "a U b",
        "(0U1)*",
        "a|∈",
    ];
    check(Syntax::Rust, "see the textbook", &signs);
}

#[test]
fn habits_of_other_engines_are_named() {
    check(Syntax::Rust, "possessive", &["a++", "a*+", "a?+", "[0-9]{1,3}+", "(ab){2}+"]);
    check(Syntax::Rust, "`[[:digit:]]`", &["[:digit:]+", "[^:digit:]", "[_:digit:]"]);
    check(Syntax::Rust, "unknown name", &["[[:alfa:]]", "[a[:^Digit:]]"]);
    check(Syntax::Rust, "delimiter", &["/ab/i", "/a+/gi;", r"/\d+/", r"/a\/[/]/s", "#a|b#i"]);
    check(Syntax::Rust, "`--`", &["[+--]", "[a-z--x]", r"[\w+--]", "[--/]", "[^*--/]"]);
    check(Syntax::Rust, "`&&`", &["[x&&y]", "[&&|]", r"[\w&&*]"]);
    check(Syntax::Rust, "`~~`", &["[a~~b]"]);
    check(Syntax::Rust, "nested", &["[[a]b]", "[a-z-[aeiou]]", "[[=a=]]", "[[:digit]]"]);
    check(Syntax::Rust, "`(?x)`", &["(?x)[a b]", "[a b](?x:[a b])", r"(?x)[\\ a]"]);
}

#[test]
fn ordinary_patterns_stay_quiet() {
    for pattern in [
        "a+b+|ab",
        "a+b",
        "ab+c",
        "(a+b+)*",
        "(a+b|c)*",
        "((ab)+c)*",
        "(a+)+",
        "a+?",
        r"\++",
        r"(\d+,)*",
        "[0-9]+ items",
        "(cat|hot dog)",
        "(a| )*",
        "(very )*good",
        "a *b",
        ".* x",
        "(?x) a | b",
        r"(?x)[a\ b]",
        "[a b]",
        "/usr/(bin|lib)/",
        "/usr/",
        "/static/img",
        "/en/us",
        "/[^/]+/",
        r"/\*.*\*/",
        "#[0-9]+#",
        "καλημέρα",
        "λόγος|Σοφία",
        "(Σ|σ)ελήνη",
        "με",
        r"[ε]\u03B5[∪]",
        "km²",
        "Na⁺",
        "col·lega",
        "Øre",
        "USA",
        "[[:digit:]_]",
        "[:;]",
        "[+-]",
        "[a-z&&[^x]]",
        r"[\w.--_]",
        r"[\pL&&\p{Greek}]",
        r"[\[a\]]",
        "[]a]",
        "[a&&b]",
        "/[*].*[*]/",
        "(a{1,}b)*",
    ] {
        assert_eq!(warnings(pattern, Syntax::Rust), [""; 0], "{pattern}");
    }
    for pattern in ["Σ*a²b⁺", "(A+C+G+U)*", "AUG", "a 'U' b '…'", "α+β", "⊢a⊣"] {
        assert_eq!(warnings(pattern, Syntax::Textbook), [""; 0], "{pattern}");
    }
}

#[test]
fn textbook_letters_that_look_like_signs_are_named() {
    check(Syntax::Textbook, "union", &["a U b", "A U B", "(0U1)*", "a∨b"]);
    check(Syntax::Textbook, "`[0-9]`", &["(0|1|…|9)*", "0+...+9", "0+⋯+9"]);
    check(Syntax::Textbook, "`ε`", &["a+∈", "Λ"]);
    check(Syntax::Textbook, "plain letter", &["𝑎*"]);
    check(Syntax::Textbook, "position 3: `:digit:`", &["é[:digit:]"]);
}

#[test]
fn each_kind_is_told_once_at_its_first_place_and_changes_no_meaning() {
    let found = warnings(&"é|ε|a++".repeat(10_000), Syntax::Rust);
    assert!(matches!(&found[..], [a, b] if a.contains("position 3:") && b.contains("position 7:")));
    assert!(crate::nfa("(0+1)*ε").unwrap().accepts_str("001ε"));
}
