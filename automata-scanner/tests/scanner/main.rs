//! The scanner against a plain matcher, and emitted scanners against the library.

mod emitted;
mod lazy;
mod rules;

use automata_core::Budget;
use automata_regex::Regex;
use automata_scanner::{Rules, Scanner};
use rand::seq::IndexedRandom;
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus;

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

const PATTERNS: [&str; 14] = [
    "a",
    "b",
    "é",
    "[ab]",
    "a*b",
    "(ab)+",
    "(aa)+é",
    "a(ba)*é",
    "[ab]{20}é",
    "b+",
    "[^a]",
    "aba",
    "é[ab]*é",
    "(aaa)*bb",
];

/// Rules, of which the third is skipped, and a text with long stretches that make them fall back.
fn random_case(seed: u64) -> (Vec<&'static str>, Scanner, String) {
    let mut rng = Xoshiro256PlusPlus::seed_from_u64(seed);
    let mut patterns: Vec<_> = PATTERNS.choose_multiple(&mut rng, 5).copied().collect();
    patterns.extend((!seed.is_multiple_of(4)).then_some("[abé]"));
    let add = |rules: Rules, (place, pattern): (usize, &&str)| {
        if place == 2 { rules.skip("2", pattern) } else { rules.rule(&place.to_string(), pattern) }
    };
    let scanner =
        Scanner::new(&patterns.iter().enumerate().fold(Rules::new(), add), &Budget::unlimited())
            .unwrap();
    let stretch = |_| {
        ["a", "b", "ab", "é"].choose(&mut rng).unwrap().repeat(if rng.random() {
            1
        } else {
            rng.random_range(1..70)
        })
    };
    (patterns, scanner, (0..seed % 30).map(stretch).collect())
}

#[test]
fn the_longest_match_wins_and_then_the_earlier_rule() {
    let budget = Budget::unlimited();
    for seed in 0..300 {
        let (patterns, scanner, text) = random_case(seed);
        let dfas: Vec<_> = patterns
            .iter()
            .map(|pattern| {
                Regex::parse(pattern)
                    .unwrap()
                    .to_nfa(&budget)
                    .unwrap()
                    .determinize(&budget)
                    .unwrap()
            })
            .collect();
        let (mut expected, mut start) = (String::new(), 0);
        while start < text.len() {
            let longest = |dfa: &automata_core::Dfa| {
                let path = text[start..].char_indices().scan(0, |state, (at, c)| {
                    *state = dfa.next(*state, dfa.alphabet().find_char(c)?)?;
                    Some(dfa.is_accepting(*state).then_some(start + at + c.len_utf8()))
                });
                path.flatten().last()
            };
            let Some((rule, end)) = dfas
                .iter()
                .enumerate()
                .rev()
                .filter_map(|(rule, dfa)| Some((rule, longest(dfa)?)))
                .max_by_key(|found| found.1)
            else {
                expected += &format!("error {start}\n");
                break;
            };
            expected.extend((rule != 2).then(|| format!("{rule} {start} {end}\n")));
            start = end;
        }
        assert_eq!(listing(&scanner, text.as_bytes()), expected, "{patterns:?} on {text}");
    }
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
        (b"a b\xFF", "1:4: the byte 0xFF is not UTF-8"),
    ] {
        let tokens: Vec<_> = scanner.tokens(text).collect();
        assert_eq!(
            (tokens.len(), tokens[2].as_ref().unwrap_err().to_string()),
            (3, message.into())
        );
    }
}
