//! Classes, flags and their scopes, against regex-automata.

use rayon::prelude::*;
use regex_automata::nfa::thompson::pikevm::PikeVM;

use crate::{nfa, words};

/// The letters include the Kelvin sign, which folds to `k`, and a digit outside ASCII.
fn check(patterns: &[String]) {
    let words = words("akK\u{212A}é٣ \n\r", 2);
    patterns.par_iter().for_each(|pattern| {
        let (ours, theirs) = (nfa(pattern), PikeVM::new(&format!(r"\A(?:{pattern})\z")));
        assert_eq!(ours.is_ok(), theirs.is_ok(), "{pattern:?}");
        let (Ok(ours), Ok(theirs)) = (ours, theirs) else { return };
        let mut cache = theirs.create_cache();
        for word in &words {
            let expected = theirs.is_match(&mut cache, word.as_str());
            assert_eq!(ours.accepts_str(word), expected, "{pattern:?} on {word:?}");
        }
    });
}

#[test]
fn flags_have_the_scope_and_meaning_that_the_regex_crate_gives_them() {
    let leaves = ["k", "é", ".", "[^k]", "[a k]", r"\d", r"\s", r"\x4B", r"\xE9", "[a-z&&[^a]]"];
    let shapes = ["(?F)XX", "X(?F)X", "(?F:X)X", "((?F)X)X", "a(?F)a|X", "(a(?F)|a)X", "(?F)^X*?$"];
    let mut patterns = Vec::new();
    for flags in ["i", "s", "x", "m", "R", "U", "-u", "i-u", "mR"] {
        for shape in shapes {
            patterns.extend(leaves.map(|leaf| shape.replace('F', flags).replace('X', leaf)));
        }
    }
    check(&patterns);
}

#[test]
fn classes_and_escapes_mean_what_they_do_in_the_regex_crate() {
    let patterns = [
        r"\w\W?",
        r"(?-u)\w+",
        r"\p{Lu}\PL?",
        r"(?i)\p{Lu}(?-i)k",
        r"[[:alpha:]--k]+",
        r"[\w~~[a-z ]]",
        r"[a&&k]|é",
        r"(?-u)[a&&k]?",
        r"(?<name>a)\u{212A}",
        "(?x) a # comment\n \\  ",
        r"\Aa|k\z",
        r"\p{Nope}",
    ];
    check(&patterns.map(String::from));
}
