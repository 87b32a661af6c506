//! From the text on an arrow of a drawing to its symbols.
//!
//! A label lists items in our [notation](crate::notation). People also write `a|b`, `a-z` and
//! `put(k,1)`, which have one sensible reading each. What has two is refused.

use std::collections::BTreeSet;

use automata_core::{Meter, Symbol};
use automata_regex::class_length;

use crate::error::{Error, Result, excerpt};
use crate::input::draft::Meaning;
use crate::input::text::is_number;
use crate::notation::shorthand::{may_mean_range, means_others, ranges};
use crate::notation::unquote::{class, unquote};
use crate::notation::{self, is_epsilon, looks_like_epsilon};

/// The memory and the work that a byte of a class may take to parse.
const CLASS_COST: usize = 256;

const SEPARATORS: [char; 3] = [',', '\n', '|'];

/// In a name, these suggest a list, a regex, an escape, a condition, an output or a stack.
const SIGNS: &str = " \t,;|\\/*+?&=:\"{→↦∪∧∨";

/// What people write for epsilon beside the symbols of an exercise.
const STAND_INS: [&str; 11] = ["e", "E", "$", "_", "&", "#", "~", "^", "-", "null", "empty"];
const EXERCISE_SYMBOLS: [&str; 6] = ["0", "1", "2", "a", "b", "c"];

/// A part of a label between separators.
pub(crate) enum Item<'t> {
    Quoted(String),
    Bracketed(&'t str),
    Bare(&'t str),
}

/// The items of `label`. A separator inside brackets or quotes separates nothing.
pub(crate) fn items(label: &str) -> impl Iterator<Item = Item<'_>> {
    let mut rest = label.trim();
    std::iter::from_fn(move || {
        let (item, after) = first_item(rest)?;
        let after = after.trim_start();
        rest = after.strip_prefix(SEPARATORS).unwrap_or(after).trim_start();
        Some(item)
    })
}

fn first_item(text: &str) -> Option<(Item<'_>, &str)> {
    if let Some((name, after)) = unquote(text)
        && !name.is_empty()
        && ends_item(after)
    {
        return Some((Item::Quoted(name), after));
    }
    let is_class = text.starts_with('[') && !text.starts_with("[, ") && !text.starts_with("[,]");
    let (head, after) = match is_class {
        true => text.split_at(class_length(text)),
        false => text.split_at(text.chars().next()?.len_utf8()),
    };
    if ends_item(after) {
        let is_closed = is_class && head.ends_with(']');
        return Some((if is_closed { Item::Bracketed(head) } else { Item::Bare(head) }, after));
    }
    let mut depth = head.chars().map(nesting).sum::<isize>();
    let is_end = |&(at, c): &(usize, char)| {
        depth += nesting(c);
        depth == 0 && SEPARATORS.contains(&c) && ends_item(&after[at..])
    };
    let length = after.char_indices().find(is_end).map_or(after.len(), |(at, _)| at);
    let (item, after) = text.split_at(head.len() + length);
    Some((Item::Bare(item.trim_end()), after))
}

/// A bar at the very end separates nothing, as it may stand for the empty word.
fn ends_item(after: &str) -> bool {
    let after = after.trim_start_matches([' ', '\t']);
    after.is_empty() || after.starts_with(SEPARATORS) && after != "|"
}

fn nesting(c: char) -> isize {
    isize::from("([{".contains(c)) - isize::from(")]}".contains(c))
}

/// How the labels of a file are read.
#[derive(Clone, Copy, Default)]
pub(crate) struct Labels<'a> {
    /// Whether we wrote the file, and so left a name such as `other` or `c++` bare on purpose.
    pub(crate) is_ours: bool,
    /// One more spelling of epsilon.
    pub(crate) epsilon: Option<&'a str>,
    pub(crate) drops_weights: bool,
}

impl Labels<'_> {
    pub(crate) const OURS: Self = Self { is_ours: true, epsilon: None, drops_weights: false };

    pub(crate) fn meaning(
        self,
        label: &str,
        meter: &mut Meter,
        refuse: impl Fn(String) -> Error,
    ) -> Result<Meaning> {
        let mut meaning = Vec::new();
        for item in items(label) {
            let symbol = match item {
                Item::Quoted(name) => Some(name.as_str().into()),
                Item::Bare(text) => self.bare(text).map_err(&refuse)?,
                Item::Bracketed(text) => {
                    meter.charge(CLASS_COST * text.len())?;
                    let symbol = bracketed(text).ok_or_else(|| refuse(unclear(text)))?;
                    meter.release(CLASS_COST * text.len());
                    meter.tick(CLASS_COST * text.len())?;
                    Some(symbol)
                }
            };
            meter.charge(32)?;
            meter.tick(8)?;
            meter.push(&mut meaning, symbol)?;
        }
        meter.charge(4 * label.len())?;
        Ok(meaning)
    }

    /// Why `all` the labels of a drawing have two readings, if one seems to stand for epsilon.
    pub(crate) fn doubt<'t>(self, all: impl Iterator<Item = &'t str>) -> Option<String> {
        if self.is_ours || self.epsilon.is_some() {
            return None;
        }
        let bare = |item| if let Item::Bare(name) = item { name } else { "" };
        let name = lone_stand_in(all.flat_map(items).map(bare).collect::<BTreeSet<_>>())?;
        Some(format!(
            "`{name}` may be the empty word or a symbol; write `ε` for the one, or `'{name}'`"
        ))
    }

    fn bare(self, text: &str) -> Result<Option<Symbol>, String> {
        let weighted = split_weight(text).filter(|_| self.drops_weights && !self.is_ours);
        let text = weighted.map_or(text, |(symbol, _)| symbol);
        if is_epsilon(text) || self.epsilon == Some(text) {
            return Ok(None);
        }
        if looks_like_epsilon(text) {
            return Err(format!(
                "`{text}` may be the empty word or a letter; write `ε` for the one, or `'{text}'`"
            ));
        }
        // We quote these, so they show that someone has edited the file.
        let is_typed = text.contains([' ', '/', ';']) || matches!(text.as_bytes(), [_, b'-', _]);
        if self.is_ours && !is_typed {
            return Ok(Some(text.into()));
        }
        match ranges(&text.replace("..", "-")) {
            Some(set) => Ok(Some(set.into())),
            None if is_name(text) => Ok(Some(text.into())),
            None => Err(unclear(text)),
        }
    }
}

/// Of distinct `names`, the one that may stand for epsilon, as the `e` of `a`, `b` and `e` does.
pub(crate) fn lone_stand_in<'a>(names: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let (usual, unusual): (Vec<_>, Vec<_>) =
        names.into_iter().partition(|name| EXERCISE_SYMBOLS.contains(name));
    matches!(unusual[..], [name] if STAND_INS.contains(&name) && !usual.is_empty())
        .then(|| unusual[0])
}

/// Whether a label on a start arrow says no more than the arrow does.
pub(crate) fn is_caption(label: &str) -> bool {
    let words = ["", "start", "init", "initial"];
    is_epsilon(label) || words.iter().any(|word| word.eq_ignore_ascii_case(label))
}

/// The symbol and the number of `a/0.5` or `a:0.5`.
pub(crate) fn split_weight(text: &str) -> Option<(&str, f64)> {
    let (symbol, weight) = text.rsplit_once(['/', ':']).filter(|(it, _)| !it.is_empty())?;
    Some((symbol.trim_end(), weight.trim().parse().ok()?))
}

/// Whether `text` can only be meant as one symbol.
fn is_name(text: &str) -> bool {
    let is_word = |text: &str| text.chars().all(|c| c.is_alphanumeric() || "_.!?".contains(c));
    let is_balanced = text.chars().map(nesting).sum::<isize>() == 0;
    if text.chars().nth(1).is_none() {
        return text != "Σ";
    }
    // An operator, such as `<=`.
    if text.chars().all(|c| "<>=!&:+-".contains(c)) {
        return true;
    }
    // A call, a tuple or an index, such as `put(k, 1)` or `x[2]`.
    let call = text.strip_suffix(')').and_then(|text| text.split_once('('));
    let index = text.strip_suffix(']').and_then(|text| text.split_once('['));
    if let Some((name, inner)) =
        call.or(index.filter(|(name, inner)| !name.is_empty() && !inner.contains('-')))
    {
        return is_balanced && is_word(name) && !inner.contains(['|', '*', '+']);
    }
    // A mark of input may begin or end a name, as in `coin?`.
    let text = text.trim_matches('?');
    is_balanced
        && !text.contains(|c| SIGNS.contains(c))
        && !text.contains("->")
        && text.starts_with('<') == text.ends_with('>')
        && !matches!(text.as_bytes(), [_, b'-', _])
        && !may_mean_range(text)
        && !means_others(text)
}

/// A class, or a tuple such as `[x, y]`, which is one symbol.
fn bracketed(text: &str) -> Option<Symbol> {
    let set = class(text).filter(|set| !set.is_empty()).map(Symbol::from);
    if set.as_ref().is_some_and(|set| notation::symbol(set) == text) {
        return set;
    }
    let inner = &text[1..text.len() - 1];
    let is_word = |text: &str| !text.is_empty() && text.chars().all(char::is_alphanumeric);
    if inner.contains(',') && inner.split(',').all(|it| is_word(it.trim().trim_start_matches('-')))
    {
        return Some(text.into());
    }
    let is_list = inner
        .as_bytes()
        .windows(3)
        .any(|three| matches!(three, [before, b',' | b' ', _] if before.is_ascii_alphanumeric()));
    let is_interval = inner
        .split_once('-')
        .is_some_and(|(first, last)| is_number(first) && is_number(last) && last.len() > 1);
    // Whoever lists letters does so in order, so `[coin]` and `[10]` may be names.
    let is_name = is_word(inner) && !inner.to_lowercase().chars().is_sorted();
    set.filter(|_| !is_list && !is_interval && !is_name)
}

fn unclear(text: &str) -> String {
    format!(
        "{} may be one symbol or stand for several; put a name in single quotes, and write a \
         choice as `a, b` or a class as `[a-z]`",
        excerpt(text)
    )
}
