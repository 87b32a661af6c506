//! What follows a backslash.

use regex_syntax::ast::{ClassPerlKind, ClassUnicodeKind, ClassUnicodeOpKind, ErrorKind};

use super::scanner::Scanner;
use crate::Result;
use crate::regex::syntax::assertions::{Anchor, Boundary, Lines};
use crate::regex::syntax::flags::Flags;
use crate::regex::syntax::leaves::{Item, Name};

/// The smallest part of a pattern.
pub(super) enum Atom {
    Char(char),
    Class(Item),
    Assertion(Anchor),
}

impl Scanner<'_> {
    /// Reads on from the backslash at `start`.
    pub(super) fn escape(&mut self, start: usize) -> Result<Atom> {
        let Some(c) = self.next() else {
            return self.refuse(start, ErrorKind::EscapeUnexpectedEof);
        };
        Ok(match c {
            'a' => Atom::Char('\x07'),
            'f' => Atom::Char('\x0C'),
            'n' => Atom::Char('\n'),
            'r' => Atom::Char('\r'),
            't' => Atom::Char('\t'),
            'v' => Atom::Char('\x0B'),
            'x' => Atom::Char(self.code_point(start, 2)?),
            'u' => Atom::Char(self.code_point(start, 4)?),
            'U' => Atom::Char(self.code_point(start, 8)?),
            'd' | 'D' => self.shorthand(start, ClassPerlKind::Digit, c == 'D'),
            's' | 'S' => self.shorthand(start, ClassPerlKind::Space, c == 'S'),
            'w' | 'W' => self.shorthand(start, ClassPerlKind::Word, c == 'W'),
            'p' | 'P' => self.property(start, c == 'P')?,
            'A' => Atom::Assertion(Anchor::Start),
            'z' => Atom::Assertion(Anchor::End(None)),
            'b' => Atom::Assertion(self.boundary(start)?),
            'B' => Atom::Assertion(self.of_words(Boundary::Neither)),
            '<' => Atom::Assertion(self.of_words(Boundary::Start)),
            '>' => Atom::Assertion(self.of_words(Boundary::End)),
            '0'..='9' => return self.refuse(start, ErrorKind::UnsupportedBackreference),
            _ if c.is_ascii() && !c.is_ascii_alphabetic() => Atom::Char(c),
            _ => return self.refuse(start, ErrorKind::EscapeUnrecognized),
        })
    }

    /// `width` hexadecimal digits, or any number of them in braces.
    fn code_point(&mut self, start: usize, width: usize) -> Result<char> {
        self.skip_space();
        let (brace, is_braced) = (self.offset(), self.eat("{"));
        let (first, mut value, mut digits) = (self.offset(), 0_u32, 0);
        while is_braced || digits < width {
            let (offset, c) = self.token();
            match (c, c.and_then(|c| c.to_digit(16))) {
                (_, Some(digit)) => value = value.saturating_mul(16).saturating_add(digit),
                (Some('}'), _) if is_braced => break,
                (Some(_), _) => return self.refuse(offset, ErrorKind::EscapeHexInvalidDigit),
                (None, _) => {
                    let offset = if is_braced { brace } else { offset };
                    return self.refuse(offset, ErrorKind::EscapeUnexpectedEof);
                }
            }
            digits += 1;
        }
        if digits == 0 {
            return self.refuse(brace, ErrorKind::EscapeHexEmpty);
        }
        // Only the form `\xFF` can stand for a byte.
        if width == 2 && !is_braced && value > 0x7F {
            self.beyond_ascii(start);
        }
        char::from_u32(value).map_or_else(|| self.refuse(first, ErrorKind::EscapeHexInvalid), Ok)
    }

    fn shorthand(&mut self, start: usize, kind: ClassPerlKind, is_negated: bool) -> Atom {
        Atom::Class(self.named(start, Name::Perl(kind), is_negated))
    }

    pub(super) fn named(&mut self, start: usize, name: Name, is_negated: bool) -> Item {
        if is_negated || matches!(name, Name::Dot) {
            self.beyond_ascii(start);
        }
        Item::Named { name, is_negated }
    }

    /// `L`, `{Greek}`, `{sc=Greek}`, `{sc:Greek}` or `{sc!=Greek}`.
    fn property(&mut self, start: usize, is_negated: bool) -> Result<Atom> {
        let mut text = String::new();
        match self.token() {
            (offset, Some('\\')) => return self.refuse(offset, ErrorKind::UnicodeClassInvalid),
            (_, Some(c)) if c != '{' => text.push(c),
            _ => {
                text.extend(std::iter::from_fn(|| self.token_if(|&c| c != '}')));
                if !self.eat("}") {
                    return self.refuse(self.offset(), ErrorKind::EscapeUnexpectedEof);
                }
            }
        }
        self.needs_unicode(start);
        let is_negated = is_negated != text.contains("!=");
        let kind = match ["!=", ":", "="].into_iter().find_map(|sign| text.split_once(sign)) {
            Some((name, value)) => {
                let (op, name, value) = (ClassUnicodeOpKind::Equal, name.into(), value.into());
                ClassUnicodeKind::NamedValue { op, name, value }
            }
            None => ClassUnicodeKind::Named(text),
        };
        Ok(Atom::Class(Item::Named { name: Name::Property(kind.into()), is_negated }))
    }

    /// What follows `\b`: a kind such as `{start}`, though not a count such as `{2}`.
    fn boundary(&mut self, start: usize) -> Result<Anchor> {
        let (before, brace) = (self.rest, self.offset());
        if self.eat("{") {
            self.skip_space();
            let first = self.offset();
            if self.rest.is_empty() {
                return self.refuse(start, ErrorKind::SpecialWordOrRepetitionUnexpectedEof);
            }
            let letter = || self.token_if(|&c| c.is_ascii_alphabetic() || c == '-');
            let kind: String = std::iter::from_fn(letter).collect();
            if kind.is_empty() {
                self.rest = before;
            } else if !self.eat("}") {
                return self.refuse(brace, ErrorKind::SpecialWordBoundaryUnclosed);
            } else {
                return Ok(self.of_words(match &*kind {
                    "start" => Boundary::Start,
                    "end" => Boundary::End,
                    "start-half" => Boundary::StartHalf,
                    "end-half" => Boundary::EndHalf,
                    _ => return self.refuse(first, ErrorKind::SpecialWordBoundaryUnrecognized),
                }));
            }
        }
        Ok(self.of_words(Boundary::Either))
    }

    fn of_words(&self, boundary: Boundary) -> Anchor {
        Anchor::Word(boundary, if self.flags.has(Flags::ASCII) { "[[:word:]]" } else { r"\w" })
    }

    /// What `^` means here.
    pub(super) fn caret(&self) -> Anchor {
        self.lines().map_or(Anchor::Start, Anchor::LineStart)
    }

    /// What `$` means here.
    pub(super) fn dollar(&self) -> Anchor {
        self.lines().map_or(Anchor::End(None), Anchor::LineEnd)
    }

    fn lines(&self) -> Option<Lines> {
        let joins_crlf = self.flags.has(Flags::CRLF);
        let terminators = if joins_crlf { r"[\r\n]" } else { r"\n" };
        self.flags.has(Flags::MULTI_LINE).then_some(Lines { terminators, joins_crlf })
    }
}
