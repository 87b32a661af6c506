//! What follows an opening parenthesis.

use regex_syntax::ast::ErrorKind;

use super::scanner::Scanner;
use crate::syntax::dialect::{Flags, InlineFlags};
use crate::syntax::leaves::NOWHERE;
use crate::syntax::tree::{Look, Side};
use automata_core::Result;

/// The letter of each flag, and the value that the letter gives it.
const FLAGS: [(char, Flags, bool); 8] = [
    ('i', Flags::IGNORE_CASE, true),
    ('m', Flags::MULTI_LINE, true),
    ('s', Flags::DOT_MATCHES_NEWLINE, true),
    ('u', Flags::ASCII, false),
    ('x', Flags::IGNORE_SPACE, true),
    ('R', Flags::CRLF, true),
    ('U', Flags::SWAP_GREED, true),
    ('a', Flags::ASCII, true),
];

/// What else follows `(?` in some engine.
const REFUSED: [(&[&str], &str); 7] = [
    (&["P="], "backreferences are not supported"),
    (&[">"], "atomic groups are not supported; a plain group may match more"),
    (&["("], "conditionals are not supported"),
    (&["P>", "&", "0", "1", "2", "3", "4", "5", "6", "7", "8", "9"], "recursion is not supported"),
    (&["|"], "branch resets are not supported; write `(?:` for a group"),
    (&["#"], "this dialect has no `(?#…)` comments"),
    (&["P<", "<", "'"], "this dialect names no group in that way"),
];

const LOOKS: [(&str, Look); 4] = [
    ("=", Look { side: Side::Ahead, is_negated: false }),
    ("!", Look { side: Side::Ahead, is_negated: true }),
    ("<=", Look { side: Side::Behind, is_negated: false }),
    ("<!", Look { side: Side::Behind, is_negated: true }),
];

pub(super) enum Opening<'p> {
    Group,
    Look(Look),
    /// A group with this name, which lies at this offset.
    Named(&'p str, usize),
    /// Flags alone, as in `(?i)`.
    Flags,
}

impl<'p> Scanner<'p> {
    /// Reads on from the `(` at `start`, and applies its flags.
    pub(super) fn opening(&mut self, start: usize) -> Result<Opening<'p>> {
        if self.token_if(|&c| c == '?').is_none() || self.eat(":") {
            return Ok(Opening::Group);
        }
        if let Some((_, look)) = LOOKS.into_iter().find(|(sign, _)| self.eat(sign)) {
            Ok(Opening::Look(look))
        } else if self.dialect.name_openers.iter().any(|opener| self.eat(opener)) {
            self.group_name()
        } else if let Some((_, cause)) =
            REFUSED.iter().find(|(signs, _)| signs.iter().any(|sign| self.rest.starts_with(sign)))
        {
            self.refuse(start, cause)
        } else if self.rest.is_empty() {
            self.refuse(start, ErrorKind::GroupUnclosed)
        } else if self.rest.starts_with(')') {
            self.refuse(self.offset() - 1, ErrorKind::RepetitionMissing)
        } else if self.dialect.inline_flags == InlineFlags::Never {
            self.refuse(start, "unknown kind of group; flags follow the pattern, as in `/ab/i`")
        } else {
            self.flag_changes()
        }
    }

    fn group_name(&mut self) -> Result<Opening<'p>> {
        let (start, (first_signs, signs)) = (self.offset(), self.dialect.name_signs);
        loop {
            match (self.offset(), self.next()) {
                (end, None) => return self.refuse(end, ErrorKind::GroupNameUnexpectedEof),
                (end, Some('>')) if end == start => {
                    return self.refuse(start, ErrorKind::GroupNameEmpty);
                }
                (end, Some('>')) => return Ok(Opening::Named(&self.pattern[start..end], start)),
                (_, Some(c)) if c == '_' || c.is_alphabetic() || first_signs.contains(c) => {}
                (offset, Some(c)) if offset > start && (c.is_numeric() || signs.contains(c)) => {}
                (offset, _) => return self.refuse(offset, ErrorKind::GroupNameInvalid),
            }
        }
    }

    /// As in `i-u)` or `x:`.
    fn flag_changes(&mut self) -> Result<Opening<'p>> {
        let (start, original) = (self.offset(), NOWHERE);
        let is_leading = self.dialect.inline_flags == InlineFlags::Leading;
        let letters = if is_leading { "aimsux" } else { "imsuxRU" };
        loop {
            let (offset, c) = (self.offset(), self.next());
            let before = &self.pattern[start..offset];
            if is_leading && let Some(cause) = c.and_then(|c| conflict(before, c)) {
                return self.refuse(offset, cause);
            }
            let cause = match c {
                None => ErrorKind::FlagUnexpectedEof,
                Some(':' | ')') if before.ends_with('-') => {
                    return self.refuse(offset - 1, ErrorKind::FlagDanglingNegation);
                }
                Some(':') => return Ok(Opening::Group),
                Some(')') => return Ok(Opening::Flags),
                Some('-') if before.contains('-') => ErrorKind::FlagRepeatedNegation { original },
                Some('-') => continue,
                Some(c) if !letters.contains(c) => ErrorKind::FlagUnrecognized,
                Some(c) if before.contains(c) => ErrorKind::FlagDuplicate { original },
                Some(c) => match FLAGS.into_iter().find(|&(letter, ..)| letter == c) {
                    Some((_, flag, value)) => {
                        self.flags.set(flag, value != before.contains('-'));
                        continue;
                    }
                    None => ErrorKind::FlagUnrecognized,
                },
            };
            return self.refuse(offset, cause);
        }
    }
}

/// Why Python does not let `c` follow the flags `before` it.
fn conflict(before: &str, c: char) -> Option<&'static str> {
    match c {
        ')' if before.contains('-') => {
            Some("a flag is turned off only for a group, as in `(?-i:a)`")
        }
        'a' | 'u' if before.contains('-') => {
            Some("`a` and `u` cannot be turned off; turn the other on")
        }
        'a' | 'u' if before.contains(['a', 'u']) => {
            Some("only one of the flags `a` and `u` may be given")
        }
        _ => None,
    }
}
