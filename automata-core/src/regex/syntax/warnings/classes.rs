//! Bracketed classes that other engines read differently.

use std::cmp::Reverse;

use regex_syntax::ast::ClassAsciiKind;

use super::Warnings;
use crate::regex::syntax::flags::Flags;
use crate::regex::syntax::leaves::{Item, Operator};
use crate::regex::syntax::signs::NOTHING;

impl Warnings<'_> {
    /// Looks at a leaf.
    pub(in crate::regex::syntax) fn class(&mut self, leaf: &[(usize, Item)], flags: Flags) {
        let [(start, Item::Open { is_negated, .. }), .., (end, _)] = *leaf else { return };
        if self.pattern[start..].starts_with(NOTHING) {
            return;
        }
        self.opening(start + 1 + usize::from(is_negated));
        if flags.has(Flags::IGNORE_SPACE) {
            self.spaces(start, end);
        }
        // For each open bracket: its place, whether it lies in an operation, and whether one has ended.
        let (mut open, mut doubtful) = (Vec::<(usize, bool, bool)>::new(), Vec::new());
        for (place, &(offset, ref item)) in leaf.iter().enumerate() {
            match (item, open.last_mut()) {
                (Item::Range(..), _) => self.stray_name(offset),
                (&Item::Open { has_operator, .. }, outer) => {
                    let is_operand = outer.map(|&mut (_, is_operand, _)| is_operand);
                    is_operand.into_iter().for_each(|is_operand| self.nested(offset, is_operand));
                    open.push((place, has_operator || is_operand == Some(true), false));
                }
                (&Item::Operator(operator), Some((first, _, is_chained))) => {
                    let left = (!std::mem::replace(is_chained, true)).then(|| &leaf[*first + 1].1);
                    if !is_meant(left, operator, &leaf[place + 1].1) {
                        doubtful.push((*first, offset, operator));
                    }
                }
                (Item::Close, _) => open.truncate(open.len() - 1),
                _ => {}
            }
        }
        // The outermost is told.
        doubtful.sort_by_key(|&(bracket, offset, _)| (bracket, Reverse(offset)));
        doubtful.into_iter().for_each(|(_, offset, operator)| self.operation(offset, operator));
    }

    /// Looks at a leaf of a dialect that has no `[[:digit:]]`.
    pub(in crate::regex::syntax) fn flat_class(&mut self, leaf: &[(usize, Item)]) {
        for &(offset, _) in leaf.iter().skip(1) {
            let name = posix_name(&self.pattern[offset..]);
            if let Some(name) = name.filter(|&name| ClassAsciiKind::from_name(name).is_some()) {
                self.add(offset, "name", || {
                    format!(
                        "`:{name}:` only lists its characters here; write ranges, or \
                         `[[:{name}:]]` in the default dialect"
                    )
                });
            }
        }
    }

    /// `[--/]` and `[]-a]`.
    fn opening(&mut self, offset: usize) {
        if let [first @ (b'-' | b']'), b'-', last, ..] = self.pattern.as_bytes()[offset..]
            && last != b']'
        {
            let first = char::from(first);
            self.add(offset, "opening", || {
                format!(
                    "`{first}-` starts no range here, as it does in the Python dialect; write \
                     `\\{first}-` for the range, or `{first}\\-` for the two characters"
                )
            });
        }
    }

    fn spaces(&mut self, start: usize, end: usize) {
        let mut is_escaped = false;
        let bare = self.pattern[start..end].find(|c: char| {
            let is_bare = !is_escaped && c.is_whitespace();
            is_escaped = !is_escaped && c == '\\';
            is_bare
        });
        if let Some(at) = bare {
            self.add(start + at, "space in a class", || {
                "under `(?x)` a space in a class is ignored here, though the Python dialect keeps it; \
                 write `\\x20` for the space, or take it out"
                    .into()
            });
        }
    }

    /// `[:digit:]` and `[^:digit:]`.
    fn stray_name(&mut self, offset: usize) {
        if let Some(name) = posix_name(&self.pattern[offset..]) {
            let known = ClassAsciiKind::from_name(name.trim_start_matches('^'));
            let fix = if known.is_some() { name } else { "alpha" };
            self.add(offset, "name", || {
                format!(
                    "`:{name}:` only lists its characters here; a named class needs brackets of \
                     its own, as in `[[:{fix}:]]`"
                )
            });
        }
    }

    /// `[[:alfa:]]` and `[[a]b]`. Whoever writes a set operation means classes to nest.
    fn nested(&mut self, offset: usize, is_operand: bool) {
        if let Some(name) = posix_name(&self.pattern[offset + 1..]) {
            self.add(offset, "name", || {
                format!(
                    "`[:{name}:]` is an unknown name, so it only lists its characters; write one \
                     such as `[[:alpha:]]`, with alnum, alpha, ascii, blank, cntrl, digit, graph, \
                     lower, print, punct, space, upper, word or xdigit"
                )
            });
        } else if !is_operand {
            self.add(offset, "nested", || {
                "`[` opens a nested class here, though in the Python dialect and the JavaScript dialect it is a character; write \
                 `\\[` for the character, or take out the inner brackets"
                    .into()
            });
        }
    }

    fn operation(&mut self, offset: usize, operator: Operator) {
        let (sign, meaning) = match operator {
            Operator::Intersection => ('&', "intersects"),
            Operator::Difference => ('-', "subtracts"),
            Operator::SymmetricDifference => ('~', "takes the symmetric difference"),
        };
        self.add(offset, meaning, || {
            format!(
                "`{sign}{sign}` {meaning} here, though the Python dialect and the JavaScript dialect read characters; write \
                 `\\{sign}` for the character, or bracket the right side to say so, as in \
                 `[a-z{sign}{sign}[x]]`"
            )
        });
    }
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
