//! Cutting a line into the cells of a row, or the items of a list. Quotes, braces and brackets may hold
//! the separator.

use std::borrow::Cow;

use automata_regex::class_length;

use crate::notation::NOTHINGS;
use crate::notation::marks::Marks;
use crate::notation::shorthand::means_others;
use crate::notation::unquote::unquote;

/// What means "no state" too, unless a row has that name.
const LIKE_NOTHING: [&str; 9] =
    ["φ", "Φ", "ϕ", "⌀", "_", "null", "NULL", r"\emptyset", r"\varnothing"];

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Separator {
    Char(char),
    Spaces,
}

pub(super) const SEPARATORS: [Separator; 6] = [
    Separator::Char('\t'),
    Separator::Char('|'),
    Separator::Char('│'),
    Separator::Char(';'),
    Separator::Char(','),
    Separator::Spaces,
];

impl Separator {
    /// The cells, trimmed, and without the empty ones at the end.
    pub(super) fn cells(self, line: &str) -> Vec<Cow<'_, str>> {
        self.cut(line, without_double_quotes)
    }

    /// The cells of a header. A space in double quotes is a symbol, and `All others` is one cell.
    pub(super) fn headings(self, line: &str) -> Vec<Cow<'_, str>> {
        let mut cells = self.cut(line, |cell| match between_double_quotes(cell) {
            Some(inner) if !inner.is_empty() && inner.trim().is_empty() => {
                format!("'{inner}'").into()
            }
            _ => without_double_quotes(cell),
        });
        if self == Self::Spaces {
            let phrase = |length| {
                let mut phrases = cells.windows(length).map(|words| words.join(" ")).enumerate();
                let (at, phrase) = phrases.find(|(_, phrase)| means_others(phrase))?;
                line.contains(&phrase).then_some((at..at + length, phrase))
            };
            if let Some((words, phrase)) = [3, 2].into_iter().find_map(phrase) {
                cells.splice(words, [phrase.into()]);
            }
        }
        cells
    }

    fn cut<'l>(self, line: &'l str, unquoted: fn(&'l str) -> Cow<'l, str>) -> Vec<Cow<'l, str>> {
        let mut cells: Vec<_> = match self {
            Self::Spaces => spaced(line),
            Self::Char(bar @ ('|' | '│')) => {
                // Beside plain bars, a double or heavy one separates too.
                let has_plain = bar == '│' || pieces(line, |c| c == bar).nth(1).is_some();
                let heavy = if bar == '│' { "║┃" } else { "║┃‖∥" };
                let is_bar = |c| c == bar || has_plain && heavy.contains(c);
                let line = line.trim().strip_prefix(is_bar).unwrap_or(line);
                split(line, is_bar, true).map(without_markdown).collect()
            }
            Self::Char(separator) => split(line, |c| c == separator, true).map(unquoted).collect(),
        };
        cells.truncate(cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1));
        cells
    }

    /// The number of cells, with the empty ones at the end unless a border closes the line.
    pub(super) fn width(self, line: &str) -> usize {
        match self {
            Self::Spaces | Self::Char('|' | '│') => self.cells(line).len(),
            Self::Char(separator) => split(line, |c| c == separator, true).count(),
        }
    }

    pub(super) fn occurs_in(self, line: &str) -> bool {
        match self {
            Self::Spaces => self.cells(line).len() > 1,
            Self::Char('│') => line.contains(['│', '║', '┃']),
            Self::Char(separator) => line.contains(separator),
        }
    }
}

/// The trimmed stretches between separators.
pub(super) fn pieces(
    text: &str,
    is_separator: impl Fn(char) -> bool,
) -> impl Iterator<Item = &str> {
    split(text, is_separator, false)
}

/// As [`pieces`]. Among `cells`, a bracket or a single quote that has a cell to itself is a symbol.
fn split(
    text: &str,
    is_separator: impl Fn(char) -> bool,
    cells: bool,
) -> impl Iterator<Item = &str> {
    // Once a kind of group is seen to have no end, it is not looked for again, which keeps this linear.
    let (mut rest, mut unclosed) = (Some(text), Vec::new());
    std::iter::from_fn(move || {
        let (text, mut at, mut before) = (rest?, 0, ' ');
        let mut alone = text.trim_start_matches(' ').chars();
        let (first, mut after) = (alone.next(), alone.as_str().trim_start_matches(' ').chars());
        // `','` is no pair of cells, since a symbol has one column.
        let is_alone = cells
            && matches!(first, Some('[' | '{' | '\''))
            && after.next().is_some_and(&is_separator)
            && (first != Some('\'') || !after.as_str().starts_with('\''));
        while let Some(c) = text[at..].chars().next().filter(|&c| !is_separator(c)) {
            let may_open = match c {
                '(' => before == 'δ',
                '\'' | '"' | '{' | '[' => {
                    !is_alone && (before.is_whitespace() || ",>*→/".contains(before))
                }
                _ => false,
            };
            let group = (may_open && !unclosed.contains(&c)).then(|| group_length(&text[at..]));
            unclosed.extend((group == Some(None)).then_some(c));
            (at, before) = (at + group.flatten().unwrap_or(c.len_utf8()), c);
        }
        let mut after = text[at..].chars();
        rest = after.next().map(|_| after.as_str());
        Some(text[..at].trim())
    })
}

fn group_length(text: &str) -> Option<usize> {
    let quoted = |text: &str| unquote(text).map(|(_, rest)| text.len() - rest.len());
    let bytes = text.as_bytes();
    let mut at = 1;
    match bytes[0] {
        b'\'' => quoted(text),
        b'(' => {
            text[1..].find(['(', ')', '\'']).map(|at| at + 2).filter(|&end| bytes[end - 1] == b')')
        }
        b'[' => Some(class_length(text)).filter(|&length| bytes[length - 1] == b']'),
        b'"' => loop {
            at += text[at..].find('"')? + 1;
            if bytes.get(at) != Some(&b'"') {
                return Some(at);
            }
            at += 1;
        },
        _ => loop {
            match *bytes.get(at)? {
                b'}' => return Some(at + 1),
                b'\'' if b"{, ".contains(&bytes[at - 1]) => at += quoted(&text[at..])?,
                _ => at += 1,
            }
        },
    }
}

/// Runs of spaces separate, except after a comma, round the marks of a row's name, and in `q / out`.
fn spaced(line: &str) -> Vec<Cow<'_, str>> {
    let (mut cells, mut goes_on) = (Vec::<Cow<str>>::new(), false);
    // A header has a slash once at most, and then it is a symbol.
    let has_slashes = line.matches(" / ").count() > 1;
    for word in pieces(line, char::is_whitespace).filter(|word| !word.is_empty()) {
        let (is_first, is_mark) = (cells.len() == 1, Marks::are_all_of(word));
        let is_slash = word == "/" && cells.len() > 1 && has_slashes;
        let joins = goes_on || is_slash || is_first && is_mark && word.starts_with('(');
        goes_on =
            word.ends_with(',') || is_slash || is_mark && (cells.is_empty() || is_first && goes_on);
        match cells.last_mut() {
            Some(last) if joins => last.to_mut().extend([" ", word]),
            _ => cells.push(word.into()),
        }
    }
    cells
}

fn between_double_quotes(cell: &str) -> Option<&str> {
    cell.strip_prefix('"')?.strip_suffix('"')
}

fn without_double_quotes(cell: &str) -> Cow<'_, str> {
    let inner = between_double_quotes(cell);
    inner.map_or(cell.into(), |inner| inner.trim().replace("\"\"", "\"").into())
}

/// Without the signs of code and formulas. Those of emphasis are left to [`Marks`].
fn without_markdown(cell: &str) -> Cow<'_, str> {
    if cell.contains('\'') && unquote(cell).is_some() {
        return cell.into();
    }
    let plain = ["$", "`"].iter().fold(cell.replace(r"\*", "∗"), |cell, style| {
        if cell.matches(style).count() == 2 && cell.len() > 2 {
            cell.replace(style, "")
        } else {
            cell
        }
    });
    (if plain == "∗" { "*".into() } else { plain.replace(r"\_", "_") }).into()
}

/// The name, or the group in brackets or quotes, that `text` starts with, and what follows it.
pub(super) fn item(text: &str) -> Option<(&str, &str)> {
    if let Some((_, rest)) = unquote(text) {
        return Some(text.split_at(text.len() - rest.len()));
    }
    let mut depth = 0isize;
    let ends = |c: char| {
        depth += isize::from("{([".contains(c)) - isize::from("})]".contains(c));
        depth < 0 || depth == 0 && (c.is_whitespace() || ",;".contains(c))
    };
    let name = &text[..text.find(ends).unwrap_or(text.len())];
    // A full stop ends the sentence, unless the name is an ellipsis.
    let name = name.strip_suffix('.').filter(|name| !name.ends_with('.')).unwrap_or(name);
    let name = name.trim_end_matches('$');
    let is_closed = depth <= 0 && (!name.starts_with('(') || name.ends_with(')'));
    (is_closed && !name.is_empty()).then(|| text.split_at(name.len()))
}

/// The items of a list that commas, semicolons or spaces separate. A stray sign is an item too.
pub(super) fn items(text: &str) -> Vec<&str> {
    let is_separator = |c: char| c.is_whitespace() || ",;".contains(c);
    let (mut found, mut text) = (Vec::new(), text.trim_start_matches(is_separator));
    while !text.is_empty() {
        let is_sign = text.starts_with(['.', '$']) && text[1..].starts_with(is_separator);
        let (name, rest) =
            item(text).unwrap_or(text.split_at(if is_sign { 1 } else { text.len() }));
        found.push(name);
        text = rest.trim_start_matches(is_separator);
    }
    found
}

pub(super) fn braced(text: &str) -> Option<&str> {
    text.strip_prefix('{')?.strip_suffix('}')
}

pub(super) fn parenthesized(text: &str) -> Option<&str> {
    text.strip_prefix('(')?.strip_suffix(')')
}

/// The members of `{p,q}`, `[p,q]` or `p,q`.
pub(super) fn members(text: &str) -> Vec<&str> {
    let listed = || text.strip_prefix('[')?.strip_suffix(']');
    items(braced(text).or_else(listed).unwrap_or(text))
}

pub(super) fn is_tag(heading: &str) -> bool {
    heading.eq_ignore_ascii_case("(tag)")
}

/// The heading of a Moore machine's outputs, as we write it.
pub(super) const OUTPUT: &str = "(output)";

pub(super) fn is_nothing(text: &str) -> bool {
    listed(text).next().is_none() || NOTHINGS.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// Whether `text` means "no state", given that no row has this name.
pub(super) fn is_no_state(text: &str) -> bool {
    is_nothing(text) || LIKE_NOTHING.contains(&text)
}

/// The members of `{p,q}` or `p,q`, or else the cell itself.
pub(super) fn listed(cell: &str) -> impl Iterator<Item = &str> {
    pieces(braced(cell).unwrap_or(cell), |c| c == ',').filter(|member| !member.is_empty())
}
