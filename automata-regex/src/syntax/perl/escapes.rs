//! What follows a backslash.

use regex_syntax::ast::{ClassPerlKind, ClassUnicodeKind, ClassUnicodeOpKind, ErrorKind};

use super::scanner::Scanner;
use crate::syntax::assertions::{Anchor, Boundary, Lines};
use crate::syntax::dialect::Flags;
use crate::syntax::leaves::{Item, Name};
use automata_core::Result;

/// The smallest part of a pattern.
pub(super) enum Atom<'p> {
    Char(char),
    /// A code point that is no character, and so matches nothing.
    Surrogate(u32),
    Class(Item),
    Assertion(Anchor),
    /// What stands between `\Q` and `\E`.
    Quoted(&'p str),
    /// `\R`
    LineBreak,
}

impl Atom<'_> {
    /// Its code point, if it can end a range.
    pub(super) fn code(&self) -> Option<u32> {
        match *self {
            Self::Char(c) => Some(c.into()),
            Self::Surrogate(code) => Some(code),
            _ => None,
        }
    }
}

impl<'p> Scanner<'p> {
    /// Reads on from the backslash at `start`.
    pub(super) fn escape(&mut self, start: usize, is_in_class: bool) -> Result<Atom<'p>> {
        let Some(c) = self.next() else {
            return self.refuse(start, ErrorKind::EscapeUnexpectedEof);
        };
        let known = if is_in_class { self.dialect.class_escapes } else { self.dialect.escapes };
        Ok(match c {
            '0'..='9' => Atom::Char(self.digits(start, is_in_class)?),
            _ if !known.contains(c) => Atom::Char(self.itself(start, c, is_in_class)?),
            'a' => Atom::Char('\x07'),
            'b' if is_in_class && !known.contains('B') => Atom::Char('\x08'),
            'f' => Atom::Char('\x0C'),
            'n' => Atom::Char('\n'),
            'r' => Atom::Char('\r'),
            't' => Atom::Char('\t'),
            'v' => Atom::Char('\x0B'),
            'c' => Atom::Char(self.control(start, is_in_class)?),
            'x' | 'u' | 'U' => self.hexadecimal(start, c, is_in_class)?,
            'N' => {
                let cause = r"characters by name are not supported; write the character, or its number as in `\u2014`";
                return self.refuse(start, cause);
            }
            'd' | 'D' => self.shorthand(start, ClassPerlKind::Digit, c == 'D'),
            's' | 'S' => self.shorthand(start, ClassPerlKind::Space, c == 'S'),
            'w' | 'W' => self.shorthand(start, ClassPerlKind::Word, c == 'W'),
            'h' | 'H' => {
                let class = if self.flags.has(Flags::ASCII) { r"[\t ]" } else { r"[\t\p{Zs}]" };
                Atom::Class(self.named(start, Name::Spelled(class), c == 'H'))
            }
            'p' | 'P' => self.property(start, c == 'P')?,
            'Q' => {
                let (quoted, rest) = self.rest.split_once(r"\E").unwrap_or((self.rest, ""));
                self.rest = rest;
                Atom::Quoted(quoted)
            }
            'R' => Atom::LineBreak,
            'A' => Atom::Assertion(Anchor::Start),
            'z' | 'Z' => Atom::Assertion(Anchor::End(None)),
            'b' if known.contains('<') => Atom::Assertion(self.boundary(start)?),
            'b' => Atom::Assertion(self.of_words(Boundary::Either)),
            'B' => Atom::Assertion(self.of_words(Boundary::Neither)),
            '<' => Atom::Assertion(self.of_words(Boundary::Start)),
            '>' => Atom::Assertion(self.of_words(Boundary::End)),
            _ => unreachable!("the table lists no other escape"),
        })
    }

    /// A character to which the backslash gives no meaning.
    pub(super) fn itself(&mut self, start: usize, c: char, is_in_class: bool) -> Result<char> {
        let dialect = self.dialect;
        let has_operand = self.rest.starts_with(|c: char| "<{'-".contains(c) || c.is_ascii_digit());
        let refers_back = match dialect.is_lenient {
            true => c == 'k' && self.captures.has_names,
            false => "kg".contains(c) && has_operand,
        };
        let is_allowed = match dialect.escaped_signs {
            Some(signs) => signs.contains(c) || c == '-' && is_in_class,
            None if c.is_ascii() => dialect.is_lenient || !c.is_ascii_alphabetic(),
            None => !dialect.has_set_operations,
        };
        if refers_back && has_operand && !is_in_class {
            return self.refuse(start, ErrorKind::UnsupportedBackreference);
        } else if refers_back || !is_allowed {
            return self.refuse(start, ErrorKind::EscapeUnrecognized);
        } else if c.is_ascii_alphabetic() {
            self.suspect(
                start,
                format_args!("`\\{c}` is just the letter here; drop the backslash"),
            );
        }
        Ok(c)
    }

    fn shorthand(&mut self, start: usize, kind: ClassPerlKind, is_negated: bool) -> Atom<'p> {
        Atom::Class(self.named(start, Name::Perl(kind), is_negated))
    }

    pub(super) fn named(&mut self, start: usize, name: Name, is_negated: bool) -> Item {
        if is_negated || matches!(name, Name::Dot) {
            self.beyond_ascii(start);
        }
        Item::Named { name, is_negated }
    }

    /// `L`, `{Greek}`, `{sc=Greek}`, `{sc:Greek}` or `{sc!=Greek}`.
    fn property(&mut self, start: usize, is_negated: bool) -> Result<Atom<'p>> {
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
        Anchor::Word(boundary, self.dialect.word(self.flags))
    }

    /// What `^` means here.
    pub(super) fn caret(&self) -> Anchor {
        self.lines().map_or(Anchor::Start, Anchor::LineStart)
    }

    /// What `$` means here.
    pub(super) fn dollar(&self) -> Anchor {
        let last = self.dialect.has_loose_end.then_some(r"\n");
        self.lines().map_or(Anchor::End(last), Anchor::LineEnd)
    }

    fn lines(&self) -> Option<Lines> {
        let joins_crlf = self.flags.has(Flags::CRLF);
        let terminators = self.dialect.line_ends(self.flags);
        self.flags.has(Flags::MULTI_LINE).then_some(Lines { terminators, joins_crlf })
    }
}
