//! A place in a pattern, and the flags in force there.

use regex_syntax::hir;

use crate::syntax::dialect::{
    Dialect, Flags, InlineFlags, JAVASCRIPT, JAVASCRIPT_UNICODE, Surrogates, Syntax,
};
use crate::syntax::doubts::Doubt;
use crate::syntax::text::{bare, refusal};
use automata_core::{Error, Result};

pub(super) struct Scanner<'p> {
    pub(super) pattern: &'p str,
    pub(super) rest: &'p str,
    pub(super) flags: Flags,
    pub(super) dialect: &'static Dialect,
    /// Those of the whole pattern, where the dialect needs them.
    pub(super) captures: Captures,
    /// The first sign that the pattern was written for another dialect.
    pub(super) doubt: Option<Doubt>,
    /// The first part that is well formed but refused. It is told only if all else is well formed,
    /// since a missing bracket further on may be its cause.
    pub(super) objection: Option<Error>,
}

impl<'p> Scanner<'p> {
    pub(super) fn new(pattern: &'p str, offset: usize, dialect: &'static Dialect) -> Self {
        Self {
            pattern,
            rest: &pattern[offset..],
            flags: Flags::NONE,
            dialect,
            captures: Captures::default(),
            doubt: None,
            objection: None,
        }
    }

    /// The start of a JavaScript pattern, or of the body of its `literal`, whose flags then hold.
    pub(super) fn of_javascript(pattern: &'p str, literal: Option<(&str, &str)>) -> Result<Self> {
        let mut text = Self::new(pattern, 0, &JAVASCRIPT);
        if let Some((body, letters)) = literal {
            if let Some(at) = letters.find('v') {
                let cause = "the flag `v` is not supported; write `u`, or set operations in the Rust dialect";
                return text.refuse(pattern.len() - letters.len() + at, cause);
            }
            let dialect = if letters.contains('u') { &JAVASCRIPT_UNICODE } else { &JAVASCRIPT };
            text = Self::new(&pattern[..1 + body.len()], 1, dialect);
            text.flags.set(Flags::IGNORE_CASE, letters.contains('i'));
            text.flags.set(Flags::MULTI_LINE, letters.contains('m'));
            text.flags.set(Flags::DOT_MATCHES_NEWLINE, letters.contains('s'));
        }
        Ok(Self { captures: Captures::of(text.rest), ..text })
    }

    pub(super) fn offset(&self) -> usize {
        self.pattern.len() - self.rest.len()
    }

    pub(super) fn peek(&self) -> Option<char> {
        self.rest.chars().next()
    }

    #[inline]
    pub(super) fn next(&mut self) -> Option<char> {
        let mut chars = self.rest.chars();
        let c = chars.next();
        self.rest = chars.as_str();
        c
    }

    #[inline]
    pub(super) fn eat(&mut self, text: &str) -> bool {
        self.rest.strip_prefix(text).map(|rest| self.rest = rest).is_some()
    }

    /// The first character of the next part of the pattern, after its offset.
    #[inline]
    pub(super) fn part(&mut self) -> (usize, Option<char>) {
        if self.flags.has(Flags::IGNORE_SPACE) && !self.dialect.has_spaces_anywhere {
            let is_space = |c| matches!(c, ' ' | '\t'..='\r');
            self.rest = self.rest.trim_start_matches(is_space);
            while self.eat("#") {
                self.skip_past('\n');
                self.rest = self.rest.trim_start_matches(is_space);
            }
        }
        self.token()
    }

    /// Passes the first `end` that no backslash escapes, and says whether there is one.
    pub(super) fn skip_past(&mut self, end: char) -> bool {
        while let Some(c) = self.next() {
            if c == end {
                return true;
            } else if c == '\\' {
                self.next();
            }
        }
        false
    }

    /// Under `(?x)`, passes spaces and comments, if the dialect allows them inside a part.
    #[inline]
    pub(super) fn skip_space(&mut self) {
        if self.flags.has(Flags::IGNORE_SPACE) && self.dialect.has_spaces_anywhere {
            self.rest = self.rest.trim_start();
            while self.eat("#") {
                self.rest = self.rest.split_once('\n').map_or("", |(_, rest)| rest.trim_start());
            }
        }
    }

    /// The next character that counts, after its offset.
    #[inline]
    pub(super) fn token(&mut self) -> (usize, Option<char>) {
        self.skip_space();
        (self.offset(), self.next())
    }

    /// Takes the next character that counts, if it passes `test`.
    pub(super) fn token_if(&mut self, test: impl Fn(&char) -> bool) -> Option<char> {
        self.skip_space();
        self.peek().filter(test).and_then(|_| self.next())
    }

    #[cold]
    pub(super) fn refuse<T>(&self, offset: usize, cause: impl ToString) -> Result<T> {
        Err(refusal(self.pattern, offset, cause))
    }

    #[cold]
    pub(super) fn object(&mut self, offset: usize, cause: impl ToString) {
        self.objection.get_or_insert_with(|| refusal(self.pattern, offset, cause));
    }

    #[cold]
    pub(super) fn suspect(&mut self, offset: usize, advice: impl ToString) {
        self.doubt.get_or_insert_with(|| Doubt::new(offset, advice.to_string()));
    }

    pub(super) fn reads_units(&self) -> bool {
        self.dialect.surrogates == Surrogates::Units
    }

    /// Notes a part that takes half of a character, which no automaton over characters can.
    pub(super) fn splits_pair(&mut self, offset: usize) {
        let cause = "without the flag `u`, JavaScript sees a character beyond U+FFFF as two halves, \
                     and this takes one by itself; write `/…/u`, with whole characters as in \
                     `[\\u{10000}-\\u{10FFFF}]`";
        self.object(offset, cause);
    }

    fn reads_bytes(&self) -> bool {
        self.flags.has(Flags::ASCII) && self.dialect.inline_flags == InlineFlags::Anywhere
    }

    /// Notes a part that holds more than ASCII. With Unicode off that means bytes, which are no letters.
    pub(super) fn beyond_ascii(&mut self, offset: usize) {
        if self.reads_bytes() {
            self.object(offset, hir::ErrorKind::InvalidUtf8);
        }
    }

    /// Notes a part that has a meaning in Unicode alone.
    pub(super) fn needs_unicode(&mut self, offset: usize) {
        if self.reads_bytes() {
            self.object(offset, hir::ErrorKind::UnicodeNotAllowed);
        }
    }
}

/// The groups that capture, which decide whether `\2` and `\k` refer back.
#[derive(Clone, Copy, Default)]
pub(super) struct Captures {
    pub(super) count: usize,
    pub(super) has_names: bool,
}

impl Captures {
    fn of(body: &str) -> Self {
        let mut captures = Self::default();
        for inside in bare(body, '(', Syntax::JavaScript).map(|at| &body[at + 1..]) {
            let is_named = inside.strip_prefix("?<").is_some_and(|n| !n.starts_with(['=', '!']));
            captures.count += usize::from(is_named || !inside.starts_with('?'));
            captures.has_names |= is_named;
        }
        captures
    }
}
