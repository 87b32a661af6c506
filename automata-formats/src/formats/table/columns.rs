//! What the headings of a table stand for.

use automata_core::{CharSet, Label, Meter, NfaBuilder, Result, Symbol};
use hashbrown::HashMap;

use super::cells::pieces;
use super::header::legend_entry;
use super::rows::is_tag;
use crate::error::excerpt;
use crate::notation::marks::names_acceptance;
use crate::notation::shorthand::{self, Member};
use crate::notation::unquote::{class, plain};
use crate::notation::{self, ADVICE, doubt_about, is_epsilon};

pub(super) enum Column {
    Symbols(Vec<Label>),
    Tag,
    /// It has no symbol, so its cells must be empty.
    Blank,
}

/// One of the things that a heading lists.
enum Meaning<'a> {
    /// A class, or a name in quotes.
    Exact(Symbol),
    Bare(&'a str),
    Epsilon,
}

/// The columns under `headings`, and a warning about the first that may have been meant otherwise.
pub(super) fn columns(
    headings: &[String],
    text: &str,
    builder: &mut NfaBuilder,
    meter: &mut Meter,
) -> Result<(Vec<Column>, Option<String>)> {
    let legend: HashMap<_, _> =
        text.lines().filter_map(|line| legend_entry(line.trim_start())).collect();
    let headings: Vec<_> =
        headings.iter().map(|heading| legend.get(&**heading).copied().unwrap_or(heading)).collect();
    let is_typed = !could_be_ours(text, &headings);
    let mut lists = Vec::new();
    for heading in &headings {
        meter.charge(256 + 256 * heading.matches(['.', '…', '⋯']).count() + 16 * heading.len())?;
        meter.tick(64 * heading.len())?;
        lists.push(if is_tag(heading) { Vec::new() } else { meanings(heading, is_typed) });
    }

    let named = lists.iter().flatten().filter_map(|meaning| match meaning {
        Meaning::Exact(symbol) => Some(symbol.clone()),
        Meaning::Bare(name) if !shorthand::may_mean_others(name) => Some(Symbol::from(*name)),
        _ => None,
    });
    let named: Vec<_> = named.collect();
    // Beside `letter` and `digit`, the word `other` is one more name.
    let has_names = named.iter().any(|symbol| symbol.as_name().is_some());
    let ranges = named.iter().filter_map(Symbol::as_chars).flat_map(CharSet::ranges);
    let others = CharSet::from_ranges(ranges.copied()).complement();
    let is_others = |name: &str| {
        is_typed && shorthand::means_others(name) && (!has_names || name.contains(' '))
    };

    let (mut doubt, mut others_label) = (None, None);
    let mut label = |meaning| match meaning {
        Meaning::Epsilon => Label::EPSILON,
        Meaning::Exact(symbol) => builder.label(symbol),
        Meaning::Bare(name) if is_others(name) => {
            *others_label.get_or_insert_with(|| builder.label(others.clone()))
        }
        Meaning::Bare(name) => {
            doubt = doubt.take().or_else(|| doubt_about_heading(name, has_names));
            builder.label(name)
        }
    };
    let column = |(heading, list): (&&str, Vec<_>)| match list[..] {
        [] if is_tag(heading) => Column::Tag,
        [] => Column::Blank,
        _ => Column::Symbols(list.into_iter().map(&mut label).collect()),
    };
    let columns = headings.iter().zip(lists).map(column).collect();
    Ok((columns, doubt))
}

/// Whether we may have written the table. Stored tables have names such as `others` and `0…9`
/// without quotes, so in them nothing is a shorthand.
fn could_be_ours(text: &str, headings: &[&str]) -> bool {
    let is_table = text.starts_with("State  ") && text.lines().any(is_our_start);
    let is_csv = text.starts_with("State,") && text.contains(" (start)");
    let is_ours = |heading: &&str| {
        heading.starts_with(['\'', '['])
            || is_tag(heading)
            || *heading == notation::EPSILON
            || notation::is_one_word(heading)
    };
    (is_table || is_csv) && headings.iter().all(is_ours)
}

fn is_our_start(line: &str) -> bool {
    line.trim_start().starts_with("->")
}

/// What `heading` lists, which is nothing if a member is empty.
fn meanings(heading: &str, is_typed: bool) -> Vec<Meaning<'_>> {
    let texts =
        if heading == "," { vec![heading] } else { pieces(heading, |c| c == ',').collect() };
    if texts.iter().any(|text| plain(text).is_empty()) {
        return Vec::new();
    }
    let meaning = |text| match class(text).or_else(|| shorthand::ranges(text).filter(|_| is_typed))
    {
        Some(set) => Meaning::Exact(set.into()),
        None if is_epsilon(text) => Meaning::Epsilon,
        None if plain(text) == text => Meaning::Bare(text),
        None => Meaning::Exact(Symbol::from(&*plain(text))),
    };
    let mut members = Vec::new();
    for &text in &texts {
        let is_bare = is_typed && !text.starts_with(['\'', '[']);
        members.extend(if is_bare {
            shorthand::around_ellipsis(text)
        } else {
            vec![Member::Text(text)]
        });
    }
    let Some(elided) = shorthand::elided(&members) else {
        return texts.into_iter().map(meaning).collect();
    };
    let spelled = members.into_iter().filter_map(|member| match member {
        Member::Text(text) => Some(meaning(text)),
        Member::Ellipsis => None,
    });
    spelled.chain(elided.into_iter().map(|c| Meaning::Exact(c.into()))).collect()
}

fn doubt_about_heading(name: &str, has_names: bool) -> Option<String> {
    let advice = if names_acceptance(name) {
        "accepting states are marked `*`"
    } else if shorthand::may_mean_others(name) && !has_names {
        "write `all others` for every other character, and a name in single quotes"
    } else if shorthand::may_mean_range(name) {
        ADVICE
    } else {
        return doubt_about(name);
    };
    Some(format!("the column {} was read as one symbol; {advice}", excerpt(name)))
}
