//! The scanner against a plain matcher, and emitted scanners against the library.

mod emitted;
mod lazy;
mod reference;
mod rules;

use automata_core::Budget;
use automata_scanner::{Rules, Scanner};

/// A line `name start end` for each token, and `error offset`.
fn listing(scanner: &Scanner, text: &[u8]) -> String {
    let line = |token: Result<automata_scanner::Token, automata_scanner::ScanError>| match token {
        Ok(token) => {
            format!("{} {} {}\n", scanner.name(token.rule()), token.span().start, token.span().end)
        }
        Err(error) => format!("error {}\n", error.offset),
    };
    scanner.tokens(text).map(line).collect()
}

#[test]
fn an_error_has_its_line_and_column_and_comes_after_the_tokens() {
    let scanner = Scanner::new(
        &Rules::new().rule("word", r"\p{L}+").skip("space", r"\s"),
        &Budget::unlimited(),
    )
    .unwrap();
    for (text, message) in [
        (&b"a\nb\xC3\xA9 ?x\ny"[..], r#"2:4: no rule matches at "?x\n""#),
        (b"a b\xFF", "1:4: no rule matches at the byte 0xFF, which is not UTF-8"),
    ] {
        let tokens: Vec<_> = scanner.tokens(text).collect();
        assert_eq!(
            (tokens.len(), tokens[2].as_ref().unwrap_err().to_string()),
            (3, message.into())
        );
    }
}

#[test]
fn over_bytes_nothing_beyond_ascii_is_a_letter_or_a_space() {
    for syntax in ["rust", "python"] {
        let rules = Rules::new().with_bytes(true).with_syntax(syntax.parse().unwrap());
        let rules =
            rules.rule("word", r"[\w]+\b").skip("space", r"\s").rule("high", r"[\x80-\xFF]+");
        let scanner = Scanner::new(&rules, &Budget::unlimited()).unwrap();
        assert_eq!(listing(&scanner, b"ab\xE9\xA0 c"), "word 0 2\nhigh 2 4\nword 5 6\n");
    }
}
