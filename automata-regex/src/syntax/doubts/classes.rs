//! Bracketed classes that other engines read differently.

use regex_syntax::ast::ClassAsciiKind;

use super::Doubt;
use crate::syntax::dialect::Flags;
use crate::syntax::leaves::{Item, Operator};
use crate::syntax::signs::NOTHING;

/// Looks at a leaf of the Rust dialect.
pub(in crate::syntax) fn nesting(
    pattern: &str,
    leaf: &[(usize, Item)],
    flags: Flags,
) -> Option<Doubt> {
    let [(start, Item::Open { is_negated, .. }), .., (end, _)] = *leaf else { return None };
    if pattern[start..].starts_with(NOTHING) {
        return None;
    }
    let spaces = || spaces(pattern, start, end).filter(|_| flags.has(Flags::IGNORE_SPACE));
    opening(pattern, start + 1 + usize::from(is_negated))
        .or_else(spaces)
        .or_else(|| members(pattern, leaf))
}

/// Looks at a leaf of a dialect that has neither `[[:digit:]]` nor set operations.
pub(in crate::syntax) fn flat(pattern: &str, leaf: &[(usize, Item)]) -> Option<Doubt> {
    leaf.iter().skip(1).find_map(|&(offset, _)| {
        let rest = &pattern[offset..];
        let advice = match posix_name(rest) {
            Some(name) if ClassAsciiKind::from_name(name).is_some() => format!(
                "`:{name}:` only lists its characters here, and `[[:{name}:]]` is a class only in \
                 the Rust dialect; write ranges"
            ),
            _ if rest.starts_with("&&") || rest.starts_with("--[") => format!(
                "`{}` is a set operation only in the Rust dialect; write ranges, or put a \
                 backslash before each character",
                &rest[..2]
            ),
            _ => return None,
        };
        Some(Doubt::new(offset, advice))
    })
}

fn members(pattern: &str, leaf: &[(usize, Item)]) -> Option<Doubt> {
    // For each open bracket: its place, whether it lies in an operation, and whether one has ended.
    let mut open = Vec::<(usize, bool, bool)>::new();
    leaf.iter().enumerate().find_map(|(place, &(offset, ref item))| {
        let advice = match (item, open.last_mut()) {
            (Item::Range(..), _) => stray_name(&pattern[offset..]),
            (&Item::Open { has_operator, .. }, outer) => {
                let is_operand = outer.map(|&mut (_, is_operand, _)| is_operand);
                open.push((place, has_operator || is_operand == Some(true), false));
                nested(&pattern[offset + 1..], is_operand?)
            }
            (&Item::Operator(operator), Some((first, _, is_chained))) => {
                let left = (!std::mem::replace(is_chained, true)).then(|| &leaf[*first + 1].1);
                (!is_meant(left, operator, &leaf[place + 1].1)).then(|| operation(operator))
            }
            (Item::Close, _) => open.pop().and(None),
            _ => None,
        };
        Some(Doubt::new(offset, advice?))
    })
}

/// `[--/]` and `[]-a]`.
fn opening(pattern: &str, offset: usize) -> Option<Doubt> {
    let [first @ (b'-' | b']'), b'-', last, ..] = pattern.as_bytes()[offset..] else { return None };
    let first = char::from(first);
    let advice = format!(
        "`{first}-` starts no range here, as it does in the Python dialect; write `\\{first}-` \
         for the range, or `{first}\\-` for the two characters"
    );
    (last != b']').then(|| Doubt::new(offset, advice))
}

fn spaces(pattern: &str, start: usize, end: usize) -> Option<Doubt> {
    let mut is_escaped = false;
    let bare = pattern[start..end].find(|c: char| {
        let is_bare = !is_escaped && c.is_whitespace();
        is_escaped = !is_escaped && c == '\\';
        is_bare
    })?;
    let advice = "under `(?x)` a space in a class is ignored here, though the Python dialect keeps \
                  it; write `\\x20` for the space, or take it out";
    Some(Doubt::new(start + bare, advice))
}

/// `[:digit:]` and `[^:digit:]`.
fn stray_name(text: &str) -> Option<String> {
    let name = posix_name(text)?;
    let known = ClassAsciiKind::from_name(name.trim_start_matches('^'));
    let fix = if known.is_some() { name } else { "alpha" };
    Some(format!(
        "`:{name}:` only lists its characters here; a named class needs brackets of its own, as \
         in `[[:{fix}:]]`"
    ))
}

/// `[[:alfa:]]` and `[[a]b]`. Whoever writes a set operation means classes to nest.
fn nested(inside: &str, is_operand: bool) -> Option<String> {
    match posix_name(inside) {
        Some(name) => Some(format!(
            "`[:{name}:]` is an unknown name, so it only lists its characters; write one such as \
             `[[:alpha:]]`, with alnum, alpha, ascii, blank, cntrl, digit, graph, lower, print, \
             punct, space, upper, word or xdigit"
        )),
        None if is_operand => None,
        None => Some(
            "`[` opens a nested class here, and is a character in the Python dialect and the \
             JavaScript dialect; write `\\[` for the character, or take out the inner brackets"
                .into(),
        ),
    }
}

fn operation(operator: Operator) -> String {
    let (sign, meaning) = match operator {
        Operator::Intersection => ('&', "intersects"),
        Operator::Difference => ('-', "subtracts"),
        Operator::SymmetricDifference => ('~', "takes the symmetric difference"),
    };
    format!(
        "`{sign}{sign}` {meaning} here, though the Python dialect and the JavaScript dialect read \
         characters; write `\\{sign}` for the character, or bracket the right side, as in \
         `[a-z{sign}{sign}[x]]`"
    )
}

/// `[a-z&&[^x]]` and `[\w--_]`, whose classes show it, but not `[+--]` or `[!&&|]`. Each side is
/// known by the item that begins it, and the left is `None` if it is an operation too.
fn is_meant(left: Option<&Item>, operator: Operator, right: &Item) -> bool {
    let is_empty = |side: &Item| matches!(side, Item::Operator(_) | Item::Close);
    let is_class = |side: &Item| matches!(side, Item::Open { .. } | Item::Named { .. });
    let subtracts_from_class =
        matches!(operator, Operator::Difference) && left.is_none_or(is_class);
    (is_class(right) || subtracts_from_class) && !left.is_some_and(is_empty) && !is_empty(right)
}

/// The name in a `:name:` or `:^name:` at the start of `text`.
fn posix_name(text: &str) -> Option<&str> {
    let inner = text.strip_prefix(':')?;
    let letters = inner.strip_prefix('^').unwrap_or(inner);
    let length = letters.bytes().take(16).take_while(u8::is_ascii_alphabetic).count();
    (length >= 3 && letters[length..].starts_with(':'))
        .then(|| &inner[..inner.len() - letters.len() + length])
}
