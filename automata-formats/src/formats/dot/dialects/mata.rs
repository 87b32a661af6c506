//! Mata: a label lists numbers and intervals, as in `5,[97-99]`, or else characters, as in
//! `<32>,[a-c]`.

use automata_core::{CharSet, Symbol};

use super::Dialect;
use crate::error::{Result, excerpt};
use crate::formats::dot::drawing::{Drawing, Meaning, Role};
use crate::formats::dot::graph::MOST_IMPLIED;
use crate::input::Reading;
use crate::input::text::is_number;

pub(super) const DIALECT: Dialect = Dialect { recognizes, translate };

enum Item {
    Epsilon,
    Numbers(u32, u32),
    Characters(char, char),
}

fn recognizes(drawing: &Drawing) -> bool {
    let has_markers = drawing.has_start_arrow()
        && drawing.nodes(Role::Entry).all(|(_, id, _)| id.strip_prefix('i').is_some_and(is_number));
    (has_markers || drawing.graph.name == "finiteAutomaton")
        && drawing.labels.iter().all(|label| label.ends_with("...") || items(label).is_some())
}

fn translate(drawing: &mut Drawing, reading: &mut Reading) -> Result<Vec<Meaning>> {
    let mut allowance = MOST_IMPLIED;
    drawing.translate(&mut reading.meter, |label, site| {
        let Some(items) = items(label) else {
            let label = excerpt(label);
            return Err(site.error(format!("{label} is cut short; save the automaton as mata")));
        };
        let mut meaning = Vec::new();
        for item in items {
            match item {
                Item::Epsilon => meaning.push(None),
                Item::Characters(first, last) => {
                    meaning.push(Some(CharSet::from_ranges([(first, last)]).into()));
                }
                Item::Numbers(first, last) => {
                    let added = (last - first) as usize;
                    allowance = allowance.checked_sub(added).ok_or_else(|| {
                        site.error(format!("intervals may add {MOST_IMPLIED} symbols at most"))
                    })?;
                    site.meter.charge(64 * added)?;
                    site.meter.tick(8 * added)?;
                    meaning.extend((first..=last).map(|n| Some(Symbol::from(&*n.to_string()))));
                }
            }
        }
        Ok(meaning)
    })
}

fn items(label: &str) -> Option<Vec<Item>> {
    let (mut items, mut rest) = (Vec::new(), label);
    loop {
        let epsilon = rest.strip_prefix("<eps>").map(|after| (Item::Epsilon, after));
        let single = || bound(rest).and_then(|(only, after)| Some((between(only, only)?, after)));
        let (item, after) = epsilon.or_else(|| interval(rest)).or_else(single)?;
        items.push(item);
        if after.is_empty() {
            return Some(items);
        }
        rest = after.strip_prefix(',')?.trim_start();
    }
}

fn interval(text: &str) -> Option<(Item, &str)> {
    let (first, rest) = bound(text.strip_prefix('[')?)?;
    let (last, rest) = bound(rest.strip_prefix('-')?)?;
    Some((between(first, last)?, rest.strip_prefix(']')?))
}

/// The number, the `<code>` or the character that `text` starts with, and what follows it.
fn bound(text: &str) -> Option<(&str, &str)> {
    let digits = |text: &str| text.bytes().take_while(u8::is_ascii_digit).count();
    let length = match text.bytes().next().filter(u8::is_ascii_graphic)? {
        b'<' if digits(&text[1..]) > 0 => digits(&text[1..]) + 2,
        _ => digits(text).max(1),
    };
    text.split_at_checked(length)
}

fn between(first: &str, last: &str) -> Option<Item> {
    let number = |text: &str| text.parse().ok().filter(|_| text == "0" || !text.starts_with('0'));
    let character = |text: &str| match text.strip_prefix('<').and_then(|it| it.strip_suffix('>')) {
        Some(code) => char::from_u32(code.parse().ok()?),
        None => text.parse().ok(),
    };
    if let Some((first, last)) = number(first).zip(number(last)) {
        return (first <= last).then_some(Item::Numbers(first, last));
    }
    let (first, last) = character(first).zip(character(last))?;
    (first <= last).then_some(Item::Characters(first, last))
}
