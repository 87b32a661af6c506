//! Ragel: a label lists keys and ranges, as `97..122` or `'a'..'z'`, or is `DEF` for every key that
//! its state has no other edge for. Actions follow a slash.

use automata_core::{CharSet, Symbol};

use super::Dialect;
use crate::error::{Result, advice, excerpt};
use crate::formats::dot::drawing::{Drawing, Meaning, Role};
use crate::input::Reading;
use crate::input::options::ReadOptions;
use crate::input::text::is_number;

pub(super) const DIALECT: Dialect = Dialect { recognizes, translate };

/// Inclusive ranges of keys. `DEF` has none.
type Keys = Vec<(i64, i64)>;

fn recognizes(drawing: &Drawing) -> bool {
    let Some(entry) = drawing.node(Role::Entry, "ENTRY") else { return false };
    let says_in = |label: Option<u32>| label.is_some_and(|it| drawing.graph.texts.get(it) == "IN");
    let is_typical =
        |label: &&str| (label.contains("..") || label.starts_with("DEF")) && keys(label).is_some();
    drawing.nodes(Role::State).all(|(_, id, _)| is_number(id.trim_start_matches("err_")))
        && (drawing.arrows.iter().any(|arrow| arrow.source == entry && says_in(arrow.label))
            || drawing.labels.iter().any(is_typical))
}

fn translate(drawing: &mut Drawing, reading: &mut Reading) -> Result<Vec<Meaning>> {
    if let Some((arrow, label)) = drawing.first_moves().find(|(_, label)| is_of_scanner(label)) {
        let cause = format!(
            "{} is a move of a scanner, which puts characters back and is no acceptor; draw its \
             patterns without `|* *|`",
            excerpt(label)
        );
        return Err(drawing.error(arrow.offset, cause));
    }
    let meter = &mut reading.meter;
    // The other points are named entries, and the ends of edges that act at the end of the input.
    let (entry, roles) = (drawing.node(Role::Entry, "ENTRY"), &drawing.roles);
    drawing.arrows.retain(|arrow| arrow.is_move(roles) || Some(arrow.source) == entry);
    drawing.arrows.iter_mut().filter(|it| !it.is_move(roles)).for_each(|it| it.label = None);

    let all_keys = drawing.labels.iter().filter_map(|label| keys(label)).flatten();
    let (lowest, highest) =
        all_keys.fold((0, 0), |(low, high), (first, last)| (first.min(low), last.max(high)));
    let is_wide = lowest < -128 || highest > 255;
    let beyond = key_type(drawing, (lowest, highest), reading.options)?.complement();
    let sets = drawing.translate(meter, |label, site| {
        keys(label).and_then(|keys| characters(&keys, is_wide)).ok_or_else(|| {
            let label = excerpt(label);
            site.error(format!("{label} has a condition, or a key that is no character"))
        })
    })?;
    let mut meanings: Vec<Meaning> = sets.iter().map(meaning).collect();

    drawing.arrows.sort_by_key(|arrow| arrow.source);
    for arrows in drawing.arrows.chunk_by_mut(|a, b| a.source == b.source) {
        let set = |label: Option<u32>| label.map(|label| &sets[label as usize]);
        let is_default = |label| set(label).is_some_and(CharSet::is_empty);
        if arrows.iter().any(|arrow| is_default(arrow.label)) {
            let listed = arrows.iter().filter_map(|arrow| set(arrow.label));
            let count: usize = listed.clone().map(|set| 1 + set.ranges().len()).sum();
            meter.charge(32 * count)?;
            meter.tick(count)?;
            let listed =
                listed.flat_map(CharSet::ranges).copied().chain(beyond.ranges().iter().copied());
            let label = Some(meanings.len() as u32);
            meter.push(&mut meanings, meaning(&CharSet::from_ranges(listed).complement()))?;
            arrows.iter_mut().filter(|it| is_default(it.label)).for_each(|it| it.label = label);
        }
    }
    Ok(meanings)
}

/// The characters that `DEF` draws on. The drawing shows them only by a key at an end of their type.
fn key_type(drawing: &Drawing, keys: (i64, i64), options: &ReadOptions) -> Result<CharSet> {
    let last = match keys {
        (-128..0, ..=255) | (0, 255) => Some('\u{ff}'),
        (0, 0xFFFF) => Some('\u{ffff}'),
        (_, 0x1_0000..) => Some(char::MAX),
        _ => None,
    };
    if let Some(last) = last {
        return Ok(CharSet::from_ranges([('\0', last)]));
    }
    let stated = options.alphabet.symbols().iter().filter_map(Symbol::as_chars);
    let stated = CharSet::from_ranges(stated.flat_map(CharSet::ranges).copied());
    let graph = drawing.graph;
    let default = drawing.arrows.iter().find(|arrow| {
        arrow.label.is_some_and(|label| graph.texts.get(label).starts_with("DEF"))
            && !graph.ids.get(arrow.target as u32).starts_with("err_")
    });
    let Some(arrow) = default.filter(|_| stated.is_empty()) else { return Ok(stated) };
    let cause = advice!(Alphabet;
        "`DEF` is every other key of an alphabet type that is not drawn; use {Alphabet} \
         '[\\x00-\\xFF]' for Ragel's usual `char`, or {Alphabet} unicode for a wide type"
    );
    Err(drawing.error(arrow.offset, cause))
}

/// Whether `label` has one of the actions that Ragel adds to a scanner.
fn is_of_scanner(label: &str) -> bool {
    let actions = label.rsplit_once(" / ").map_or("", |(_, actions)| actions);
    actions.split(", ").any(|action| {
        let ends_token = |stem| action.strip_prefix(stem).is_some_and(is_number);
        matches!(action, "ts" | "initts") || ["last", "next", "lag"].into_iter().any(ends_token)
    })
}

fn meaning(set: &CharSet) -> Meaning {
    Vec::from_iter((!set.is_empty()).then(|| Some(set.clone().into())))
}

/// A byte is the character of its number, where -1 is 255. A wider range keeps the characters in it.
fn characters(keys: &[(i64, i64)], is_wide: bool) -> Option<CharSet> {
    let mut ranges = Vec::new();
    for &(first, last) in keys {
        let before = ranges.len();
        let shifted = if is_wide { (0, -1) } else { (first + 256, last.min(-1) + 256) };
        for (first, last) in [(first, last), shifted] {
            for (low, high) in [(0, 0xD7FF), (0xE000, 0x10_FFFF)] {
                let (first, last) = (first.max(low), last.min(high));
                if first <= last {
                    ranges.push((char::from_u32(first as u32)?, char::from_u32(last as u32)?));
                }
            }
        }
        if ranges.len() == before {
            return None;
        }
    }
    Some(CharSet::from_ranges(ranges))
}

fn keys(label: &str) -> Option<Keys> {
    let is_end = |rest: &str| rest.is_empty() || rest.trim_start().starts_with('/');
    if label.strip_prefix("DEF").is_some_and(is_end) {
        return Some(Vec::new());
    }
    let (mut keys, mut rest) = (Vec::new(), label);
    loop {
        let (first, after) = key(rest)?;
        let (last, after) = after.strip_prefix("..").map_or(Some((first, after)), key)?;
        keys.push((first, last));
        if is_end(after) {
            return Some(keys);
        }
        rest = after.strip_prefix(',')?.trim_start();
    }
}

/// The key that `text` starts with, and what follows it.
fn key(text: &str) -> Option<(i64, &str)> {
    match *text.as_bytes() {
        [b'S', b'P', ..] => Some((32, &text[2..])),
        [b'\'', b'\\', letter, b'\'', ..] if letter.is_ascii_lowercase() => {
            Some((7 + "abtnvfr".find(char::from(letter))? as i64, &text[4..]))
        }
        [b'\'', key, b'\'', ..] => Some((key.into(), &text[3..])),
        _ => {
            let rest = text.strip_prefix('-').unwrap_or(text);
            let rest = rest.trim_start_matches(|c: char| c.is_ascii_digit());
            Some((text[..text.len() - rest.len()].parse().ok()?, rest))
        }
    }
}
