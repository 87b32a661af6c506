//! A scanner as source code: its kinds of token and its arrays, and then a fixed engine.

use std::collections::{HashMap, HashSet};
use std::fmt::Display;

use automata_core::{Budget, Result};
use xxhash_rust::xxh3::xxh3_128;

use crate::Scanner;
use crate::rules::Rules;

/// A number of the arrays as text, in two strings that may each hold twice what they need.
const BYTES_PER_CELL: usize = 32;

/// What a scanner can be written in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Language {
    /// A module that needs only the standard library.
    Rust,
    /// A header in C99 that allocates nothing.
    C,
}

/// `prefix` is empty, or an identifier that ends in an underscore.
pub(crate) fn source(
    scanner: &Scanner,
    language: Language,
    prefix: &str,
    budget: &Budget,
) -> Result<String> {
    let (stored, mut meter) = (&scanner.arrays, budget.meter("writing the scanner"));
    meter.charge(BYTES_PER_CELL * stored.view().rows.len())?;
    let (names, kinds) = kinds(&scanner.rules);
    let (arrays, words) = (stored.view(), identifiers(&names));
    let capitals = prefix.to_ascii_uppercase();
    let (template, variants, literals): (_, Vec<_>, Vec<_>) = match language {
        Language::Rust => (
            rust_template(prefix),
            words.iter().map(|words| rust_variant(words)).collect(),
            names.iter().map(|name| format!("\"{}\"", name.escape_default())).collect(),
        ),
        Language::C => (
            include_str!("c.txt")
                .replace("scanner", &format!("{prefix}scanner"))
                .replace("SCANNER", &format!("{capitals}SCANNER")),
            words
                .iter()
                .map(|words| format!("{capitals}TOKEN_{}", words.join("_").to_ascii_uppercase()))
                .collect(),
            names.iter().map(|name| c_literal(name)).collect(),
        ),
    };
    let path = if language == Language::Rust { "Kind::" } else { "" };
    // The include guard differs with anything that the code says, so only a true copy is passed over.
    let digest = || {
        let text = format!("{prefix:?}{names:?}{kinds:?}{stored:?}");
        format!("{:032X}", xxh3_128(text.as_bytes()))
    };
    let value = |key| match key {
        "DIGEST" => digest(),
        "KINDS" => list(&variants, 1),
        "NAMES" => list(&literals, 1),
        "KIND_COUNT" => names.len().to_string(),
        "KIND_OF_RULE" => list(kinds.iter().map(|&kind| format!("{path}{}", variants[kind])), 1),
        "CLASSES" => list(arrays.classes, 16),
        "ROWS" => list(arrays.rows, 16),
        "CELL" => {
            if arrays.rows.iter().all(|&cell| cell <= 0xFFFF) { "uint16_t" } else { "uint32_t" }
                .into()
        }
        "STATES" => (arrays.after_skip / arrays.start).to_string(),
        "START" => arrays.start.to_string(),
        "AFTER_SKIP" => arrays.after_skip.to_string(),
        "AFTER_TOKEN" => arrays.after_token.to_string(),
        _ => unreachable!("the templates have no key {key}"),
    };
    // One pass, so that no name is ever taken for a key.
    let mut source = String::new();
    for (place, part) in template.split('@').enumerate() {
        source += &if place % 2 == 0 { part.into() } else { value(part) };
        meter.check()?;
    }
    Ok(source)
}

fn rust_template(prefix: &str) -> String {
    let items = concat!(include_str!("rust.txt"), "\n", include_str!("../engine.rs"));
    if prefix.is_empty() {
        return items.into();
    }
    format!("/// A scanner.\n#[allow(non_snake_case)]\npub mod {prefix}scanner {{\n{items}}}\n")
}

/// The different names, and for each rule the place of its own among them.
fn kinds(rules: &Rules) -> (Vec<&str>, Vec<usize>) {
    let (mut names, mut places) = (Vec::new(), HashMap::new());
    let kinds = rules.rules.iter().map(|rule| {
        *places.entry(&rule.name).or_insert_with(|| {
            names.push(&*rule.name);
            names.len() - 1
        })
    });
    let kinds = kinds.collect();
    (names, kinds)
}

/// For each name, words of ASCII letters and digits that differ from the others' however they are joined.
fn identifiers(names: &[&str]) -> Vec<Vec<String>> {
    let mut taken = HashSet::from(["self".to_owned()]);
    let identifier = |(place, name): (usize, &&str)| {
        let words =
            name.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
        let mut words: Vec<_> = words.map(String::from).collect();
        if words.first().is_none_or(|word| word.starts_with(|c: char| c.is_ascii_digit())) {
            words.insert(0, format!("kind{place}"));
        }
        while !taken.insert(words.concat().to_ascii_lowercase()) {
            words.push(place.to_string());
        }
        words
    };
    names.iter().enumerate().map(identifier).collect()
}

fn rust_variant(words: &[String]) -> String {
    let capitalized = |word: &String| {
        let is_shouted = !word.contains(|c: char| c.is_ascii_lowercase());
        word[..1].to_ascii_uppercase()
            + &if is_shouted { word[1..].to_ascii_lowercase() } else { word[1..].into() }
    };
    words.iter().map(capitalized).collect()
}

/// Octal escapes have a fixed length, and leave no way to spell a trigraph.
fn c_literal(name: &str) -> String {
    let is_plain = |byte: u8| (b' '..=b'~').contains(&byte) && !b"\"\\?".contains(&byte);
    let escaped =
        |byte: u8| if is_plain(byte) { char::from(byte).into() } else { format!("\\{byte:03o}") };
    format!("\"{}\"", name.bytes().map(escaped).collect::<String>())
}

fn list(items: impl IntoIterator<Item = impl Display>, per_line: usize) -> String {
    let item =
        |(place, item)| format!("{}{item},", if place % per_line == 0 { "\n    " } else { " " });
    items.into_iter().enumerate().map(item).collect::<String>() + "\n"
}
