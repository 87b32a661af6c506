//! What the headings of a table stand for.

use automata_core::{CharSet, Label, Meter, NfaBuilder, Symbol};
use hashbrown::HashSet;

use super::cells::{is_tag, pieces};
use super::declarations::{Declarations, Part};
use super::moves::argument;
use crate::error::{Error, Result, excerpt};
use crate::input::labels::lone_stand_in;
use crate::notation::shorthand::{self, Member};
use crate::notation::unquote::{class, plain};
use crate::notation::{is_epsilon, looks_like_epsilon, may_be_several};

/// What people call a column that holds no symbol's moves, in lower case.
const TITLES: [&str; 9] =
    ["input", "symbol", "next", "target", "out", "output", "outputs", "eclose", "closure"];

/// Where headings come from. Those that we wrote have no shorthands, and leave no doubt.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Origin {
    Ours,
    Table,
    List,
}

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

/// The columns under `headings`. A `fault` is in the heading with that index.
pub(super) fn columns(
    headings: &[&str],
    declarations: &Declarations,
    origin: Origin,
    builder: &mut NfaBuilder,
    meter: &mut Meter,
    fault: impl Fn(usize, String) -> Error,
) -> Result<Vec<Column>> {
    let (alphabet, is_typed) = (alphabet(declarations, headings), origin != Origin::Ours);
    let mut lists = Vec::new();
    for &heading in headings.iter().chain([&&*alphabet]) {
        meter.charge(256 + 256 * heading.matches(['.', '…', '⋯']).count() + 16 * heading.len())?;
        meter.tick(64 * heading.len())?;
        lists.push(if is_tag(heading) { Vec::new() } else { meanings(heading, is_typed) });
    }
    let declared: HashSet<_> = lists.pop().iter().flatten().filter_map(Meaning::symbol).collect();
    let declared_chars = characters(&declared);
    let is_declared = |symbol: &Symbol| match symbol.as_chars() {
        Some(set) => set.ranges().iter().all(|&(low, high)| {
            let ranges = declared_chars.ranges();
            let around = ranges.get(ranges.partition_point(|&(_, last)| last < low));
            around.is_some_and(|&(first, last)| first <= low && high <= last)
        }),
        None => declared.contains(symbol),
    };

    let all = || lists.iter().flatten();
    let is_named =
        |it: &&Meaning| !matches!(it, Meaning::Bare(name) if shorthand::may_mean_others(name));
    let named: HashSet<_> = all().filter(is_named).filter_map(Meaning::symbol).collect();
    // Beside `letter` and `digit`, the word `other` is one more name.
    let has_names = named.iter().any(|symbol| symbol.as_name().is_some());
    let is_others = |name: &str| {
        is_typed && shorthand::means_others(name) && (!has_names || name.contains(' '))
    };
    let undeclared = (!declared.is_empty()).then(|| declared_chars.complement().into());
    let others = Symbol::from(characters(named.iter().chain(&undeclared)).complement());
    let may_be_epsilon =
        lone_stand_in(all().map(|it| if let Meaning::Bare(name) = it { *name } else { "" }));
    // Beside `prev`, the word `next` is one more name. Beside `+`, a star is one more operator.
    let has_titles =
        origin == Origin::Table && named.iter().filter_map(Symbol::as_name).all(is_title);
    let has_operators =
        named.iter().filter_map(Symbol::as_char).any(|c| c != '*' && c.is_ascii_punctuation());

    let mut columns = Vec::new();
    for (place, (heading, list)) in headings.iter().zip(&lists).enumerate() {
        let label = |meaning: &Meaning| {
            let Some(symbol) = meaning.symbol() else { return Ok(Label::EPSILON) };
            let doubt = match *meaning {
                Meaning::Bare(name) if is_others(name) => return Ok(builder.label(others.clone())),
                _ if !declared.is_empty() => (!is_declared(&symbol)).then(|| {
                    let heading = excerpt(heading);
                    format!(
                        "{heading} is not in the alphabet; add it, or write `ε` for the empty word"
                    )
                }),
                Meaning::Bare(name) if has_titles && is_title(name) => Some(format!(
                    "{} may be no symbol, and only a Moore machine has another column, for its outputs; take \
                     this one out, or put a symbol in single quotes",
                    excerpt(name)
                )),
                Meaning::Bare("*") if is_typed && !has_operators => Some(
                    "`*` may be any symbol; list them, or write `all others`, or `'*'` for the star"
                        .into(),
                ),
                Meaning::Bare(name) if is_typed => doubt_about(name, has_names, may_be_epsilon),
                _ => None,
            };
            doubt.map_or_else(|| Ok(builder.label(symbol)), |cause| Err(fault(place, cause)))
        };
        columns.push(match list[..] {
            [] if is_tag(heading) => Column::Tag,
            [] => Column::Blank,
            _ => Column::Symbols(list.iter().map(label).collect::<Result<_>>()?),
        });
    }
    for symbol in meanings(&alphabet, is_typed).iter().filter_map(Meaning::symbol) {
        builder.label(symbol);
    }
    Ok(columns)
}

impl Meaning<'_> {
    fn symbol(&self) -> Option<Symbol> {
        match self {
            Self::Exact(symbol) => Some(symbol.clone()),
            Self::Bare(name) => Some(Symbol::from(*name)),
            Self::Epsilon => None,
        }
    }
}

/// Whether the last word of `name` is a title, as in `Output` and `ε-closure`.
fn is_title(name: &str) -> bool {
    let last = name.rsplit(['-', '_', ' ']).next().unwrap_or(name);
    TITLES.iter().any(|title| title.eq_ignore_ascii_case(last))
}

fn characters<'s>(symbols: impl IntoIterator<Item = &'s Symbol>) -> CharSet {
    let sets = symbols.into_iter().filter_map(Symbol::as_chars);
    CharSet::from_ranges(sets.flat_map(CharSet::ranges).copied())
}

/// The declared alphabet, as a heading. One word that is no symbol, as in `alphabet: 01`, lists its
/// characters.
fn alphabet(declarations: &Declarations, headings: &[&str]) -> String {
    match declarations.members(Part::Alphabet)[..] {
        [word] if word.chars().all(char::is_alphanumeric) && !headings.contains(&word) => {
            word.chars().map(String::from).collect::<Vec<_>>().join(",")
        }
        ref members => members.join(","),
    }
}

/// What `heading` lists, which is nothing if a member is empty.
fn meanings(heading: &str, is_typed: bool) -> Vec<Meaning<'_>> {
    let heading = argument(heading).unwrap_or(heading);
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

/// Why a bare name may not have been meant as one symbol.
fn doubt_about(name: &str, has_names: bool, stand_in: Option<&str>) -> Option<String> {
    let doubt = if looks_like_epsilon(name) || stand_in == Some(name) {
        "the empty word; write `ε` if it is, and a symbol in single quotes"
    } else if shorthand::may_mean_others(name) && !has_names {
        "every other character; write `all others` if it is, and a name in single quotes"
    } else if name.chars().count() > 1 && name.starts_with(['!', '¬', '~', '^']) {
        "every symbol but one; list them, or write a class such as `[^a]`, and a name in single quotes"
    } else if name.chars().count() > 1 && name.contains(['“', '”', '„', '‘', '’']) {
        "a symbol in a word processor's quotes; take them off, or write straight single quotes"
    } else if shorthand::may_mean_range(name) || may_be_several(name) {
        "several symbols; write a choice as `a, b`, a range as `[a-z]`, and a name in single quotes"
    } else {
        return None;
    };
    Some(format!("{} may be {doubt}", excerpt(name)))
}
