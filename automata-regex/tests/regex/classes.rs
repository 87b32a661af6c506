//! The characters of classes.

use automata_core::CharSet;
use regex_syntax::hir::{Class, HirKind};

fn characters(class: &str) -> CharSet {
    let nfa = crate::nfa(class).unwrap();
    nfa.alphabet().symbols().first().and_then(|set| set.as_chars().cloned()).unwrap_or_default()
}

#[test]
fn negation_is_right_at_the_surrogate_gap() {
    for (class, has_both) in [
        (r"[^\x{D7FF}\x{E000}]", false),
        (r"[^\p{Cn}\p{Co}]", false),
        (r"(?i)[^\p{Cn}\p{Co}]", false),
        (r"[a[^\x00-\x{D7FF}\x{E000}-\x{10FFFF}]]", false),
        (r"[\p{Any}--[\x{D7FF}\x{E000}]]", false),
        (r"[^\x{D7FF}~~\x{E000}]", false),
        (r"\PC", false),
        (r"[\p{gc!=C}]", false),
        (r"\P{gc!=C}", true),
        (r"[^[^\x{D7FF}\x{E000}]]", true),
        (r"[\p{Any}--[^\p{Cn}\p{Co}]]", true),
        (r"[\W&&[:^alpha:]]", true),
        (".", true),
    ] {
        let set = characters(class);
        assert_eq!(['\u{D7FF}', '\u{E000}'].map(|c| set.contains(c)), [has_both; 2], "{class}");
    }
}

#[test]
fn elsewhere_classes_are_those_of_the_regex_crate() {
    let sides = ["a-kſ", "K-Z0", r"\d_", "[^b-y]", "[:^upper:]", r"\p{Lu}", r"\P{Greek}"];
    for (left, right) in sides.iter().flat_map(|left| sides.map(|right| (left, right))) {
        for (open, operator) in
            [("[", ""), ("(?i)[^", ""), ("(?i)[", "--"), ("[^", "&&"), ("[", "~~")]
        {
            let class = format!("{open}{left}{operator}{right}]");
            let theirs = match regex_syntax::parse(&class).unwrap().into_kind() {
                HirKind::Class(Class::Unicode(set)) => {
                    CharSet::from_ranges(set.iter().map(|range| (range.start(), range.end())))
                }
                HirKind::Literal(text) => {
                    str::from_utf8(&text.0).unwrap().parse::<char>().unwrap().into()
                }
                _ => CharSet::default(),
            };
            assert_eq!(characters(&class), theirs, "{class}");
        }
    }
}

#[test]
fn depth_is_no_limit() {
    assert_eq!(characters(&("[^".repeat(50_000) + "a" + &"]".repeat(50_000))), 'a'.into());
}
