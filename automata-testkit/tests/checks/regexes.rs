//! Regexes all the way to their minimal DFAs and fingerprints.

use std::collections::HashSet;

use automata_core::{Budget, Nfa};
use automata_regex::Regex;
use proptest::collection::vec;
use proptest::prelude::*;

use crate::pattern::{LETTERS, Pattern, any_pattern};
use crate::support::{fingerprint, finite, minimizers, seeded, verified};

fn thompson(regex: &str) -> Nfa {
    Regex::parse(regex).unwrap().to_nfa(&Budget::unlimited()).unwrap()
}

#[test]
fn a_regex_has_the_fingerprint_of_its_language() {
    assert_eq!(fingerprint(&thompson("(a|b)*abb")).to_string(), "fc52a86c84e2443e3945f5ec994788f4");
    assert_eq!(fingerprint(&thompson("[ab]c")), fingerprint(&finite(&["ac", "bc"])));
}

#[test]
fn the_grouping_of_characters_does_not_count() {
    let groups = [
        &["[ab]c", "ac|bc", "(b|a)c|x[a&&b]"][..],
        &["(a|b)*", "[ab]*", "(a*b*)*"],
        &[r"(?s).", r"[^x]|x", r"[\x00-\x{D7FF}]|[\x{E000}-\x{10FFFF}]"],
    ];
    for group in groups {
        let prints: HashSet<_> = group.iter().map(|regex| fingerprint(&thompson(regex))).collect();
        assert_eq!(prints.len(), 1, "{group:?}");
    }
}

#[test]
fn the_command_that_replays_a_failure_has_a_line_to_itself() {
    let pattern = Pattern::Empty;
    let command = format!("dfamin compare -e '{}'", pattern.spelling());
    let report = format!("pattern = {pattern:#?}, words = []");
    assert!(report.lines().any(|line| line == command), "{report}");
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn random_regexes_minimize_alike(
        pattern in any_pattern(),
        words in vec(vec(prop::sample::select(&LETTERS[..]), 0..5), 16),
    ) {
        let nfa = thompson(&pattern.spelling());
        let dfa = verified(&nfa, &minimizers()).map_err(TestCaseError::fail)?;
        for word in words {
            let text = String::from_iter(&word);
            prop_assert_eq!(dfa.accepts_str(&text), pattern.matches(&word), "on {:?}", text);
        }
    }

    #[test]
    fn respelling_a_regex_does_not_count(pattern in any_pattern()) {
        let (first, second) = (thompson(&pattern.spelling()), thompson(&pattern.respelling()));
        prop_assert_eq!(fingerprint(&first), fingerprint(&second), "{}", pattern.respelling());
    }
}
