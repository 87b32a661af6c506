//! What is refused when no dialect is named, and what goes through.

use automata_core::Budget;
use automata_regex::{Regex, Syntax};

fn refusal(pattern: &str, syntax: Syntax) -> String {
    let read = Regex::parse_presuming(pattern, syntax, &Budget::unlimited());
    read.err().map(|error| error.to_string()).unwrap_or_default()
}

/// Each of `patterns` is refused with `words`. Once the dialect is named, only the textbook's still is.
fn check(syntax: Syntax, words: &str, patterns: &[&str]) {
    for pattern in patterns {
        let found = refusal(pattern, syntax);
        assert!(found.contains(words), "{pattern}: {found}");
        let named = Regex::parse_in(pattern, syntax, &Budget::unlimited());
        assert_eq!(named.is_ok(), syntax != Syntax::Textbook, "{pattern}");
    }
}

#[test]
fn book_notation_is_pointed_to_its_dialect() {
    let plus = ["(0+1)*01", "(a+b)*abb", "a(b+c)", "a*b+c*+a", "a*+b*", "ab+ba", "1+ε", "(0+1){3}"];
    check(Syntax::Rust, "union only in the textbook", &plus);
    check(Syntax::Rust, "union only in the textbook", &["0+1", "0+10*", "a+b+c", "a+ba*"]);
    check(Syntax::Rust, "a textbook regex", &["~(a*)", "a*&b*", "¬a"]);
    check(Syntax::Rust, "raw string", &[r#"r"[a-z]+""#, "r'a|b'"]);
    let spaces =
        ["a*b + c", "(a | b)* abb", "(a|b)* abb", "a* b*", "cat | dog", r"\d+ | x", r"\d + \d"];
    check(Syntax::Rust, "ignored only in the textbook", &spaces);
    check(Syntax::Rust, "ignored only in the textbook", &["R = (a|b)*abb"]);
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
    for (syntax, name) in [(Syntax::Rust, "Rust dialect"), (Syntax::Python, "Python dialect")] {
        check(syntax, "see the textbook", &signs);
        check(syntax, name, &["(0+1)*01", "(𝑎|𝑏)*", "$(a|b)*$"]);
        check(syntax, "LaTeX", &[r"(a|\varepsilon)b", r"\Sigma*a", r"a\star"]);
    }
    assert!(refusal(r"a\cup b", Syntax::Rust).contains("textbook dialect"));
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
    check(Syntax::Rust, "start of a word", &[r"\<b\>"]);
    check(Syntax::Python, "Rust dialect", &["[[:digit:]]", "[a&&b]", "[a-z--[x]]"]);
    check(Syntax::Python, "JavaScript dialect", &["/ab/i", r"\uD83D\uDE00"]);
    check(Syntax::JavaScript, "JavaScript dialect", &[r"\Aa", "a{,3}", "#a|b#i"]);
    check(Syntax::Rust, "`(?x)`", &["(?x)[a b]", "[a b](?x:[a b])", r"(?x)[\\ a]"]);
}

#[test]
fn an_anchor_that_was_meant_otherwise_is_named() {
    check(Syntax::Rust, "position 3: `$` is an anchor", &["US$[0-9]+", "US$?5"]);
    check(Syntax::Rust, r"write `\^`", &["a^nb^n"]);
    check(Syntax::Rust, "write `{3}`", &["(a*)^3", "(a*)^{3}"]);
    check(Syntax::Python, "write `{3}`", &["(a|b)^3"]);
    check(Syntax::Rust, "not a delimiter", &["/^ab$/i"]);
}

#[test]
fn ordinary_patterns_go_through() {
    for pattern in [
        "a+b+|ab",
        "a+b+",
        "ab+c",
        "00|11",
        "go+d",
        "a+b?",
        "~/a",
        r#"r"[^"]*""#,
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
        "^1$",
        "(^|,)x(,|$)y?",
        r"(?m)a$\n^b",
        r"\s*^a$\s*",
        "(?=a)^1",
        r"\start\\sum",
    ] {
        assert_eq!(refusal(pattern, Syntax::Rust), "", "{pattern}");
    }
    for pattern in
        ["Σ*a²b⁺", "(A+C+G+U)*", "AUG", "a 'U' b '…'", "α+β", "⊢a⊣", "steps", r"[a-z+][+*]\dx"]
    {
        assert_eq!(refusal(pattern, Syntax::Textbook), "", "{pattern}");
    }
}

#[test]
fn textbook_letters_that_look_like_signs_are_named() {
    check(Syntax::Textbook, "union", &["a U b", "A U B", "(0U1)*", "a∨b", "(0,1)*1", "a or b"]);
    check(Syntax::Textbook, "no name", &["r=(a+b)*", "X = a*", "L(M) = a", "R = aR + b"]);
    check(Syntax::Textbook, "in braces", &["0^21", "(0+1)^30"]);
    check(Syntax::Textbook, "`[0-9]`", &["(0|1|…|9)*", "0+...+9", "0+⋯+9", r"0+\dots+9"]);
    check(Syntax::Textbook, "`ε`", &["a+∈", "Λ", "(a+eps)b", "epsilon + a", "a|lambda"]);
    check(Syntax::Textbook, "for a group", &["[a+b]*", "[(ab)*c]", r"\left[ab\right]"]);
    check(Syntax::Textbook, "LaTeX", &[r"\alpha", r"\psi", r"a\ b", r"\(a\)", "$a$+$b$", "$0^21$"]);
    check(Syntax::Textbook, "a set as", &[r"\{0,1\}^*"]);
    check(Syntax::Textbook, "position 3: `:digit:`", &["é[:digit:]"]);
}

#[test]
fn a_named_dialect_is_taken_at_its_word() {
    assert!(crate::nfa("(0+1)*ε").unwrap().accepts_str("001ε"));
}
