//! The ways to type one move.

use std::borrow::Cow;

use super::cells::{SEPARATORS, braced, item, items, parenthesized};

const FUNCTIONS: [&str; 10] = ["δ", "𝛿", "Δ", "∂", "delta", r"\delta", "d", "f", "t", ""];
const ARROWS: [&str; 5] = ["->", "=>", "→", "⟶", "↦"];
/// These may be symbols too, so they count only where there is no arrow.
const SIGNS: [&str; 4] = [":=", "=", "∋", ">"];
const DASHES: [char; 4] = ['-', '–', '—', '─'];

/// An arrow is looked for in this many characters, so a line of many statements takes linear time.
const LONGEST_LEFT_SIDE: usize = 200;

pub(super) struct Move<'t> {
    pub(super) line: usize,
    pub(super) source: Cow<'t, str>,
    pub(super) symbol: Cow<'t, str>,
    /// A state, or several.
    pub(super) target: Cow<'t, str>,
    /// It is three fields in a row, and no sign shows which of them is the symbol.
    pub(super) is_triple: bool,
}

/// The moves of the equation, arrow or tuple that `text` starts with, and what follows it.
pub(super) fn leading(text: &str, line: usize) -> Option<(Vec<Move<'_>>, &str)> {
    if let Some((tuple, rest)) = item(text)
        && let Some([source, symbol, target]) = parenthesized(tuple).map(items).as_deref()
        && sign_at(rest.trim_start()).is_none()
    {
        return Some((vec![Move::new(line, [*source, *symbol, *target], true)], rest));
    }
    let (parts, rest) = match arguments(text).and_then(|_| equations(text)) {
        Some(equations) => equations,
        None => arrow(text).map(|(parts, rest)| (vec![parts], rest))?,
    };
    Some((parts.into_iter().map(|parts| Move::new(line, parts, false)).collect(), rest))
}

/// The move of a line such as `p a q` or `p,a,q`.
pub(super) fn triple(text: &str, line: usize) -> Option<Move<'_>> {
    let is_all = |found: Option<(&str, &str)>| found.is_some_and(|(_, rest)| rest.is_empty());
    let is_move = |[source, symbol, target]: &[Cow<str>; 3]| {
        is_all(item(source))
            && !source.contains(':')
            && !symbol.is_empty()
            && !ARROWS.iter().any(|arrow| symbol.contains(arrow))
            && (target.chars().count() == 1 || is_all(targets(target)))
    };
    let fields = three_fields(text.trim_end_matches([',', ';', '.'])).find(is_move)?;
    Some(Move::new(line, fields, true))
}

/// The fields of a line, under each separator that gives three.
pub(super) fn three_fields(text: &str) -> impl Iterator<Item = [Cow<'_, str>; 3]> {
    SEPARATORS.into_iter().filter_map(|separator| separator.cells(text).try_into().ok())
}

/// Whether a line that could not be read was meant to give a move.
pub(super) fn is_attempt(text: &str) -> bool {
    let calls = |(at, _)| FUNCTIONS[..6].iter().any(|name| text[..at].trim_end().ends_with(name));
    ARROWS.iter().any(|arrow| text.contains(arrow))
        || arguments(text).is_some()
        || text.match_indices('(').any(calls)
}

/// The symbol of a heading such as `δ(q,a)`.
pub(super) fn argument(heading: &str) -> Option<&str> {
    Some(heading.strip_prefix("δ(")?.strip_suffix(')')?.split_once(',')?.1.trim())
}

impl<'t> Move<'t> {
    fn new(line: usize, parts: [impl Into<Cow<'t, str>>; 3], is_triple: bool) -> Self {
        let [source, symbol, target] = parts.map(Into::into);
        Self { line, source, symbol, target, is_triple }
    }
}

/// `δ(p,a) = q`, `(p,a) -> q`, or the chain `δ(p,a) = δ(p,b) = q`.
fn equations(mut text: &str) -> Option<(Vec<[&str; 3]>, &str)> {
    let mut chain = Vec::new();
    while let Some((source, symbol, rest)) = left_side(text) {
        chain.push((source, symbol));
        text = rest;
        if text.starts_with('(') {
            break;
        }
    }
    let (target, rest) = targets(text).filter(|_| !chain.is_empty())?;
    Some((chain.into_iter().map(|(source, symbol)| [source, symbol, target]).collect(), rest))
}

/// What follows `δ(`, or a parenthesis alone.
fn arguments(text: &str) -> Option<&str> {
    FUNCTIONS.iter().find_map(|name| {
        let rest = text.get(name.len()..).filter(|_| text[..name.len()].eq_ignore_ascii_case(name));
        rest?.trim_start().strip_prefix('(')
    })
}

/// The state and symbol of the `δ(p,a) =` that `text` starts with, and what follows it.
fn left_side(text: &str) -> Option<(&str, &str, &str)> {
    let (source, rest) = item(arguments(text)?.trim_start())?;
    let rest = rest.trim_start().strip_prefix(',')?.trim_start();
    // The symbol may itself be a parenthesis, bare or in quotes.
    let (symbol, rest) = rest.match_indices(')').take(2).find_map(|(at, _)| {
        let after = rest[at + 1..].trim_start();
        Some((
            rest[..at].trim(),
            after.strip_prefix(':').filter(|it| !it.starts_with('=')).or(sign_at(after))?,
        ))
    })?;
    is_one(symbol).then(|| (source, symbol, rest.trim_start()))
}

/// Whether a symbol has no second argument after it, which would be the top of a stack.
fn is_one(symbol: &str) -> bool {
    let is_group = symbol.starts_with(['{', '[', '\'']);
    !symbol.is_empty() && (symbol == "," || !symbol.contains(',') || is_group)
}

/// `p,a -> q`, `p -a-> q`, `p -> a -> q` or `p -> q : a`.
fn arrow(text: &str) -> Option<([&str; 3], &str)> {
    let (left, right) = around(text, &ARROWS).or_else(|| around(text, &SIGNS))?;
    let (name, after) = item(left)?;
    let is_end = |c: char| c == ':' || after.is_empty() && DASHES.contains(&c);
    let end = name.find(is_end).filter(|_| !name.starts_with(['\'', '{', '(', '[']));
    let (source, label) = left.split_at(end.unwrap_or(name.len()));
    let label = label.trim_start();
    let (symbol, right) = if label.chars().all(|c| DASHES.contains(&c)) {
        if let Some((target, symbol)) = around(right, &[":", " on "]) {
            let (target, rest) = targets(target)?;
            let is_move = rest.is_empty() && !source.is_empty() && !symbol.is_empty();
            return is_move.then_some(([source, symbol, target], ""));
        }
        around(right, &ARROWS)?
    } else if label.starts_with(DASHES) {
        let symbol = label.trim_matches(DASHES).trim();
        (parenthesized(symbol).unwrap_or(symbol), right)
    } else {
        let symbol = label.strip_prefix([',', ':']).unwrap_or(label).trim_start();
        (Some(symbol).filter(|symbol| is_one(symbol))?, right)
    };
    let (target, rest) = targets(right)?;
    let is_symbol =
        !symbol.is_empty() && (symbol == ":" || !symbol.trim_matches('\'').contains(": "));
    (is_symbol && !source.is_empty()).then_some(([source, symbol, target], rest))
}

/// What stands before and after the first of the `signs`.
fn around<'t>(text: &'t str, signs: &[&str]) -> Option<(&'t str, &'t str)> {
    text.char_indices().take(LONGEST_LEFT_SIDE).find_map(|(at, _)| {
        let right = signs.iter().find_map(|sign| text[at..].strip_prefix(sign))?;
        Some((text[..at].trim_end(), right.trim_start()))
    })
}

/// What follows the arrow or sign that `text` starts with.
fn sign_at(text: &str) -> Option<&str> {
    let after = |text| ARROWS.iter().chain(&SIGNS).find_map(|sign| str::strip_prefix(text, sign));
    after(text).or_else(|| after(text.strip_prefix('-')?))
}

/// The state or states that `text` starts with, and what follows. `p, q` ends its line.
fn targets(text: &str) -> Option<(&str, &str)> {
    let (first, rest) = item(text)?;
    let is_list = rest.starts_with(',') && !rest.contains(['=', '>', '→', '⟶', '↦', ':', '(', ';']);
    let (all, rest) =
        if is_list { (text.trim_end_matches([',', '.', '}']), "") } else { (first, rest) };
    let all = if all.len() < first.len() { first } else { all };
    // `q|r`, `{q}∪{r}` and `δ(q,a)` would each pass for the name of a state without moves.
    let is_formula = !first.starts_with('(') && arguments(first).is_some()
        || !first.starts_with('\'') && braced(all).unwrap_or(all).contains(['=', '|', '∪', '/']);
    (!is_formula).then_some((all, rest))
}
