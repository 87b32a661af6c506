//! How tables and drawings show symbols and names, so that no two look alike.
//!
//! A plain word stands for itself, `'…'` quotes any other name, `[…]` is a class of characters as
//! in a regex, and a bare `ε` is epsilon.

pub(crate) mod alphabet;
pub(crate) mod marks;
pub(crate) mod shorthand;
pub(crate) mod unquote;

use std::fmt::Write;

use automata_core::{CharSet, Symbol};
use automata_regex::class_text;

use marks::{has_marks, starts_like_arrow};
use shorthand::{DASHES, is_shorthand};

pub(crate) const EPSILON: &str = "ε";

/// Words that mean epsilon, in any case of their ASCII letters.
const EPSILONS: [&str; 19] = [
    EPSILON,
    "ϵ",
    "ɛ",
    "𝜀",
    "𝜖",
    "λ",
    "𝜆",
    "eps",
    "<eps>",
    "<epsilon>",
    "@0@",
    r"\e",
    r"\epsilon",
    r"\varepsilon",
    r"\lambda",
    "epsilon",
    "lambda",
    "@epsilon",
    "&epsilon;",
];

/// Letters that some people write for epsilon.
const LOOKALIKES: [&str; 4] = ["Λ", "∈", "Є", "є"];

/// Words that mean "no state", in any letter case.
pub(crate) const NOTHINGS: [&str; 8] = ["-", "−", "–", "—", "∅", "Ø", "ø", "none"];

pub(crate) fn is_epsilon(text: &str) -> bool {
    EPSILONS.iter().any(|word| word.eq_ignore_ascii_case(text))
}

pub(crate) fn looks_like_epsilon(text: &str) -> bool {
    is_epsilon(text) || LOOKALIKES.contains(&text)
}

/// Whether a name looks like a list, a range, a regex, an escape, a pair, or a piece of a tuple.
pub(crate) fn may_be_several(name: &str) -> bool {
    let count = |marks: [char; 3]| name.matches(marks).count();
    match name.chars().take(5).collect::<Vec<_>>()[..] {
        [c] => c == 'Σ',
        [_, '-' | '–' | '+' | ':', _] | [_, '.', '.', _] => true,
        _ => {
            name.contains([' ', '\t', '|', ';', '\\', '*', '&', '/', '=', '"'])
                || name.starts_with('<') && name.contains(':')
                || count(['(', '[', '{']) != count([')', ']', '}'])
        }
    }
}

pub(crate) fn symbol(symbol: &Symbol) -> String {
    match (symbol.as_char(), symbol.as_chars()) {
        (Some(c), _) => name(c.encode_utf8(&mut [0; 4])),
        (None, Some(set)) => class(set),
        (None, None) => name(symbol.as_name().unwrap_or_default()),
    }
}

/// Several symbols as one label, with `None` for epsilon. More than a few characters become one class.
pub fn symbols<'s>(all: impl Iterator<Item = Option<&'s Symbol>>) -> String {
    let (sets, others): (Vec<_>, Vec<_>) =
        all.partition(|symbol| symbol.is_some_and(|s| s.as_chars().is_some()));
    let ranges =
        sets.iter().flatten().filter_map(|symbol| symbol.as_chars()).flat_map(CharSet::ranges);
    let set = CharSet::from_ranges(ranges.copied());
    let characters = match set.len() {
        0..=3 => set.chars().map(|c| symbol(&c.into())).collect(),
        _ => vec![class_text(&set)],
    };
    let others = others.into_iter().map(|other| other.map_or(EPSILON.into(), symbol));
    characters.into_iter().chain(others).collect::<Vec<_>>().join(", ")
}

/// The name of a symbol.
fn name(name: &str) -> String {
    let is_clear = is_one_word(name) && !is_shorthand(name) && !is_output_heading(name);
    if is_clear { name.into() } else { quoted(name) }
}

/// Whether a column of that name has the outputs of a Moore machine.
pub(crate) fn is_output_heading(name: &str) -> bool {
    ["output", "outputs", "out"].iter().any(|word| word.eq_ignore_ascii_case(name))
}

/// Whether a symbol's name is clear without quotes, but for the shorthands of typed tables.
pub(crate) fn is_one_word(name: &str) -> bool {
    is_plain(name) && !name.starts_with('[') && !looks_like_epsilon(name) && !may_be_several(name)
}

/// The name of a state. No class can stand in its place, so it may be in brackets.
pub fn state(name: &str) -> String {
    let is_clear = ![":", "=", "+"].contains(&name) && !starts_like_arrow(name);
    if is_plain(name) && is_clear { name.into() } else { quoted(name) }
}

/// `text`, and after a slash the output that it has.
pub fn with_output(text: &str, output: Option<&str>) -> String {
    output.map_or_else(|| text.into(), |output| format!("{text}/{}", self::output(output)))
}

/// The output of a machine.
pub(crate) fn output(text: &str) -> String {
    if is_dont_care(text) || text.starts_with('<') { quoted(text) } else { state(text) }
}

/// Whether `text` is a row of bits of which some are left open.
pub(crate) fn is_dont_care(text: &str) -> bool {
    text.contains(DASHES) && text.chars().all(|c| "01".contains(c) || DASHES.contains(&c))
}

fn is_plain(name: &str) -> bool {
    !name.is_empty()
        && !is_epsilon(name)
        && !NOTHINGS.iter().any(|word| word.eq_ignore_ascii_case(name))
        && !name.starts_with(['-', '(', '#', '`'])
        && !name.ends_with(')')
        && !has_marks(name)
        && !name.contains(is_box_drawing)
        && (name.chars().count() == 1 || !name.chars().all(|c| ":-=+".contains(c)))
        && (!name.contains('[') || is_bracketed(name))
        && name.chars().all(|c| is_visible(c) && !r#",;|/\'"{}"#.contains(c))
}

pub(crate) fn is_box_drawing(c: char) -> bool {
    ('─'..='╿').contains(&c)
}

fn is_bracketed(name: &str) -> bool {
    let inner = name.strip_prefix('[').and_then(|name| name.strip_suffix(']'));
    inner.is_some_and(|inner| !matches!(inner, "" | "^") && !inner.contains(['[', ']']))
}

/// Whether `c` leaves a mark of its own on the page.
pub(crate) fn is_visible(c: char) -> bool {
    c.is_ascii_graphic() || !c.is_whitespace() && c.escape_debug().len() == 1
}

fn quoted(name: &str) -> String {
    let mut text = String::from("'");
    for c in name.chars() {
        if c == ' ' { text.push(c) } else { push_escaped(&mut text, c, r"\'") }
    }
    text + "'"
}

fn class(set: &CharSet) -> String {
    let outside = set.complement();
    let negate = !outside.is_empty() && outside.ranges().len() < set.ranges().len();
    let mut text = String::from(if negate { "[^" } else { "[" });
    for &(first, last) in if negate { outside.ranges() } else { set.ranges() } {
        const SPECIAL: &str = r"\[]^-&~";
        push_escaped(&mut text, first, SPECIAL);
        if last as u32 > first as u32 + 1 {
            text.push('-');
        }
        if last != first {
            push_escaped(&mut text, last, SPECIAL);
        }
    }
    text + "]"
}

fn push_escaped(text: &mut String, c: char, special: &str) {
    match c {
        '\t' | '\n' | '\r' => text.extend(c.escape_default()),
        _ if special.contains(c) => text.extend(['\\', c]),
        _ if is_visible(c) => text.push(c),
        _ => write!(text, "{}", c.escape_unicode()).unwrap_or_default(),
    }
}
