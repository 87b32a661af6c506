//! A scanner as source code: its kinds of token and its arrays, and then a fixed engine.

use std::collections::HashSet;
use std::fmt::Display;

use automata_core::{Budget, Result};
use xxhash_rust::xxh3::xxh3_128;

use crate::Parts;
use crate::arrays::numbered;
use crate::engine::{Action, Stack};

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
    Parts { rules, modes, arrays, .. }: &Parts,
    language: Language,
    prefix: &str,
    budget: &Budget,
) -> Result<String> {
    let mut meter = budget.meter("writing the scanner");
    meter.charge(BYTES_PER_CELL * (arrays.moves.len() + arrays.decoder.len()))?;
    let (kinds, names) = numbered(rules.rules.iter().map(|rule| &*rule.name));
    let (is_rust, capitals) = (language == Language::Rust, prefix.to_ascii_uppercase());
    let constants = |names: &[&str], stem: &str| {
        let spell = |words: Vec<String>| match is_rust {
            true => rust_variant(&words),
            false => format!("{capitals}{stem}_{}", words.join("_").to_ascii_uppercase()),
        };
        Vec::from_iter(identifiers(names).into_iter().map(spell))
    };
    let variants = constants(&names, "TOKEN");
    let modes = constants(&Vec::from_iter(modes.iter().map(String::as_str)), "MODE");
    let literal = |name: &&str| {
        if is_rust { format!("\"{}\"", name.escape_default()) } else { c_literal(name) }
    };
    let action = |action: &Action| {
        let &Action { rule, is_skipped, mode, stack } = action;
        let (kind, skips) = (&variants[kinds[usize::from(rule)]], u8::from(is_skipped));
        match stack {
            _ if is_rust => format!(
                "Action {{ rule: {rule}, is_skipped: {is_skipped}, mode: {mode}, stack: Stack::{stack:?} }}"
            ),
            Stack::Keep => format!("{{{kind}, {skips}, 0, {mode}, 0}}"),
            Stack::Push(left) => format!("{{{kind}, {skips}, 1, {mode}, {left}}}"),
            Stack::Pop => format!("{{{kind}, {skips}, -1, 0, 0}}"),
        }
    };
    let integer = |most: usize| {
        let bits = [8, 16].into_iter().find(|bits| most >> bits == 0).unwrap_or(32);
        if is_rust { format!("u{bits}") } else { format!("uint{bits}_t") }
    };
    // The include guard differs with anything that the code says, so only a true copy is passed over.
    let digest = || xxh3_128(format!("{prefix:?}{names:?}{kinds:?}{modes:?}{arrays:?}").as_bytes());
    let value = |key| match key {
        "DIGEST" => format!("{:032X}", digest()),
        "KINDS" => list(&variants, 1),
        "NAMES" => list(names.iter().map(literal), 1),
        "KIND_OF_RULE" => list(kinds.iter().map(|&kind| format!("Kind::{}", variants[kind])), 1),
        "MODES" => list(&modes, 1),
        "ALL_MODES" => list(modes.iter().map(|mode| format!("Mode::{mode}")), 1),
        "CELL" => integer(arrays.ends[2] - 1),
        "VERDICT" => integer(arrays.verdicts.iter().max().map_or(0, |&most| most as usize)),
        "CLASSES" => list(arrays.classes, 16),
        "DECODER" => list(&*arrays.decoder, 32),
        "WIDTH" => arrays.width.to_string(),
        "FAULTY" => arrays.faulty.to_string(),
        "MOVES" => list(&*arrays.moves, 32),
        "LOOPS" => arrays.ends[0].to_string(),
        "PLAIN" => arrays.ends[1].to_string(),
        "STATES" => arrays.ends[2].to_string(),
        "STARTS" => list(&*arrays.starts, 32),
        "VERDICTS" => list(&*arrays.verdicts, 32),
        "ACTIONS" => list(arrays.actions.iter().map(action), 1),
        "ACTION_COUNT" => arrays.actions.len().to_string(),
        _ => unreachable!("the templates have no key {key}"),
    };
    // One pass, so that no name is ever taken for a key.
    let mut source = String::new();
    for (place, part) in template(language, prefix).split('$').enumerate() {
        source += &if place % 2 == 0 { part.into() } else { value(part) };
        meter.check()?;
    }
    Ok(source)
}

/// Its keys stand between dollar signs.
fn template(language: Language, prefix: &str) -> String {
    let rust =
        concat!(include_str!("rust.txt"), "\nmod engine {\n", include_str!("../engine.rs"), "}\n");
    match language {
        Language::Rust if prefix.is_empty() => rust.into(),
        Language::Rust => format!(
            "/// A scanner.\n#[allow(non_snake_case)]\npub mod {prefix}scanner {{\n{rust}}}\n"
        ),
        Language::C => include_str!("c.txt")
            .replace("scanner", &format!("{prefix}scanner"))
            .replace("SCANNER", &format!("{}SCANNER", prefix.to_ascii_uppercase())),
    }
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
