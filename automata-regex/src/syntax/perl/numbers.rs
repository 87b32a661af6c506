//! Escapes that give a character by its number.

use regex_syntax::ast::ErrorKind;

use super::escapes::Atom;
use super::scanner::Scanner;
use crate::syntax::dialect::{Digits, Surrogates};
use automata_core::Result;

impl<'p> Scanner<'p> {
    /// The digits after the backslash at `start`, of which one was read.
    pub(super) fn digits(&mut self, start: usize, is_in_class: bool) -> Result<char> {
        let text = &self.pattern[start + 1..];
        let decimal = &text[..text.bytes().take_while(u8::is_ascii_digit).count()];
        let mut octal =
            &text[..text.bytes().take(3).take_while(|b| b"01234567".contains(b)).count()];
        let is_no_reference = is_in_class || text.starts_with('0');
        let is_octal = match self.dialect.digits {
            Digits::OctalByGroups => {
                // A third digit counts only while the value is a byte.
                octal = if octal.len() == 3 && octal > "377" { &octal[..2] } else { octal };
                is_no_reference || !decimal.parse().is_ok_and(|n: usize| n <= self.captures.count)
            }
            _ => is_no_reference || octal.len() == 3,
        };
        let value = u32::from_str_radix(octal, 8).ok().and_then(char::from_u32);
        match (value, self.dialect.digits) {
            _ if !is_octal => self.refuse(start, ErrorKind::UnsupportedBackreference),
            (None, Digits::OctalByGroups) => Ok(text.as_bytes()[0].into()),
            (None, _) => self.refuse(start, ErrorKind::EscapeUnrecognized),
            (Some(c), Digits::ReferenceOrNull) if decimal == "0" => Ok(c),
            (Some(c @ ..='\u{FF}'), Digits::OctalByForm | Digits::OctalByGroups) => {
                self.rest = &text[octal.len()..];
                Ok(c)
            }
            (Some(c), digits) => {
                let fault = match digits {
                    Digits::OctalByForm => r"an octal escape may be `\377` at most",
                    _ => "there are no octal escapes here",
                };
                self.refuse(start, format_args!(r"{fault}; write `\u{:04X}`", u32::from(c)))
            }
        }
    }

    /// What follows `\c`.
    pub(super) fn control(&mut self, start: usize, is_in_class: bool) -> Result<char> {
        let is_lenient = self.dialect.is_lenient;
        let is_extra = |c: char| is_lenient && is_in_class && (c.is_ascii_digit() || c == '_');
        match self.token_if(|&c| c.is_ascii_alphabetic() || is_extra(c)) {
            Some(letter) => Ok((letter as u8 % 32).into()),
            None if is_lenient => {
                self.rest = &self.pattern[start + 1..];
                Ok('\\')
            }
            None => self.refuse(start, r"`\c` needs a letter, as in `\cJ`"),
        }
    }

    /// What follows the `letter` of `\x`, `\u` or `\U`.
    pub(super) fn hexadecimal(
        &mut self,
        start: usize,
        letter: char,
        is_in_class: bool,
    ) -> Result<Atom<'p>> {
        let width = match letter {
            'x' => 2,
            'u' => 4,
            _ => 8,
        };
        if self.dialect.is_lenient && fixed(self.rest, width).is_none() {
            return self.itself(start, letter, is_in_class).map(Atom::Char);
        }
        self.skip_space();
        let brace = self.offset();
        let is_braced = self.dialect.braced_escapes.contains(letter) && self.eat("{");
        let first = self.offset();
        let mut value = self.code_point(width, is_braced.then_some(brace))?;
        // Only the form `\xFF` can stand for a byte.
        if width == 2 && !is_braced && value > 0x7F {
            self.beyond_ascii(start);
        }
        // A class without the flag `u` holds units, so that `[\uD800-\uDBFF\uDC00-\uDFFF]` has no pair.
        let surrogates = self.dialect.surrogates;
        if (surrogates == Surrogates::Paired || surrogates == Surrogates::Units && !is_in_class)
            && !is_braced
            && (0xD800..0xDC00).contains(&value)
            && let Some(low @ 0xDC00..0xE000) =
                self.rest.strip_prefix(r"\u").and_then(|low| fixed(low, 4))
        {
            value = 0x10000 + ((value - 0xD800) << 10) + (low - 0xDC00);
            self.rest = &self.rest[6..];
        }
        match char::from_u32(value) {
            Some(c) => Ok(Atom::Char(c)),
            None if value < 0xE000 && surrogates != Surrogates::Refused => {
                match surrogates {
                    _ if is_in_class => {}
                    Surrogates::Units => self.splits_pair(start),
                    _ => self.suspect(
                        start,
                        "half of a surrogate pair matches nothing here, and the JavaScript dialect \
                         joins two; write the whole character, as in `\\U0001F600`",
                    ),
                }
                Ok(Atom::Surrogate(value))
            }
            None => self.refuse(first, ErrorKind::EscapeHexInvalid),
        }
    }

    /// `width` hexadecimal digits, or any number of them after the opening `brace` at that offset.
    fn code_point(&mut self, width: usize, brace: Option<usize>) -> Result<u32> {
        let (mut value, mut digits) = (0_u32, 0);
        while brace.is_some() || digits < width {
            let (offset, c) = self.token();
            match (c, c.and_then(|c| c.to_digit(16)), brace) {
                (_, Some(digit), _) => value = value.saturating_mul(16).saturating_add(digit),
                (Some('}'), _, Some(brace)) if digits == 0 => {
                    return self.refuse(brace, ErrorKind::EscapeHexEmpty);
                }
                (Some('}'), _, Some(_)) => break,
                (Some(_), ..) => return self.refuse(offset, ErrorKind::EscapeHexInvalidDigit),
                (None, ..) => {
                    return self.refuse(brace.unwrap_or(offset), ErrorKind::EscapeUnexpectedEof);
                }
            }
            digits += 1;
        }
        Ok(value)
    }
}

/// The value of the `width` hexadecimal digits that begin `text`, if it has so many.
fn fixed(text: &str, width: usize) -> Option<u32> {
    text.get(..width)?.chars().try_fold(0, |value, c| Some(16 * value + c.to_digit(16)?))
}
