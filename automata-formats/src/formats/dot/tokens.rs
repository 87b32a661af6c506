//! The tokens of the DOT language.

use std::borrow::Cow;

use crate::error::{Cause, Error, Result, excerpt};

const KEYWORDS: [&str; 6] = ["strict", "graph", "digraph", "subgraph", "node", "edge"];
const MARKS: [&str; 10] = ["->", "--", "{", "}", "[", "]", "=", ";", ",", ":"];

/// A word, a number, a quoted string or an HTML string.
pub(super) struct Id<'t> {
    /// Without its delimiters. Of the escapes, only `\"` and a continued line are resolved.
    pub(super) text: Cow<'t, str>,
    pub(super) is_html: bool,
}

enum Token<'t> {
    Id(Id<'t>),
    /// Punctuation, or a keyword in lower case.
    Fixed(&'static str),
    End,
}

/// A text, with one token of look-ahead.
pub(super) struct Tokens<'t> {
    text: &'t str,
    name: &'t str,
    next: Token<'t>,
    /// Where `next` starts.
    offset: usize,
    rest: &'t str,
}

impl<'t> Tokens<'t> {
    pub(super) fn new(text: &'t str, name: &'t str) -> Result<Self> {
        let mut tokens = Self { text, name, next: Token::End, offset: 0, rest: text };
        tokens.advance()?;
        Ok(tokens)
    }

    pub(super) fn offset(&self) -> usize {
        self.offset
    }

    pub(super) fn is_at_end(&self) -> bool {
        matches!(self.next, Token::End)
    }

    pub(super) fn is_at(&self, fixed: &str) -> bool {
        matches!(self.next, Token::Fixed(next) if next == fixed)
    }

    pub(super) fn eat(&mut self, fixed: &str) -> Result<bool> {
        Ok(self.is_at(fixed) && self.advance().map(|_| true)?)
    }

    pub(super) fn expect(&mut self, fixed: &str) -> Result<()> {
        if self.eat(fixed)? { Ok(()) } else { Err(self.expected(&format!("`{fixed}`"))) }
    }

    pub(super) fn eat_id(&mut self) -> Result<Option<Id<'t>>> {
        if matches!(self.next, Token::Id(_))
            && let Token::Id(id) = self.advance()?
        {
            return Ok(Some(id));
        }
        Ok(None)
    }

    pub(super) fn expect_id(&mut self, what: &str) -> Result<Id<'t>> {
        self.eat_id()?.ok_or_else(|| self.expected(what))
    }

    pub(super) fn expected(&self, what: &str) -> Error {
        let found = match &self.next {
            Token::Id(id) => excerpt(&id.text),
            Token::Fixed(fixed) => excerpt(fixed),
            Token::End => "the end of the file".into(),
        };
        self.error(format!("expected {what}, found {found}"))
    }

    pub(super) fn error(&self, cause: impl Into<Cause>) -> Error {
        self.error_at(self.offset, cause)
    }

    pub(super) fn error_at(&self, offset: usize, cause: impl Into<Cause>) -> Error {
        Error::at_offset(self.name, self.text, offset, cause)
    }

    /// Gives the token that was next.
    fn advance(&mut self) -> Result<Token<'t>> {
        self.skip_blanks();
        self.offset = self.text.len() - self.rest.len();
        let token = match self.rest.as_bytes() {
            [] => Token::End,
            [b'"', ..] => Token::Id(Id { text: self.joined_strings()?, is_html: false }),
            [b'<', ..] => Token::Id(Id { text: self.html()?.into(), is_html: true }),
            [b'/', b'*', ..] => return Err(self.error("this comment is never closed")),
            _ => match MARKS.into_iter().find(|mark| self.rest.starts_with(mark)) {
                Some(mark) => {
                    self.take(mark.len());
                    Token::Fixed(mark)
                }
                None => self.word()?,
            },
        };
        Ok(std::mem::replace(&mut self.next, token))
    }

    fn take(&mut self, length: usize) -> &'t str {
        let taken;
        (taken, self.rest) = self.rest.split_at(length);
        taken
    }

    fn skip_blanks(&mut self) {
        loop {
            self.rest = self.rest.trim_start();
            self.rest = match self.rest.as_bytes() {
                [b'#', ..] | [b'/', b'/', ..] => self.rest.split_once('\n').unwrap_or_default().1,
                [b'/', b'*', ..] => match self.rest[2..].split_once("*/") {
                    Some((_, after)) => after,
                    None => return,
                },
                _ => return,
            };
        }
    }

    fn word(&mut self) -> Result<Token<'t>> {
        let is_part = |c: char| {
            c.is_ascii_alphanumeric() || "_.".contains(c) || !c.is_ascii() && !c.is_whitespace()
        };
        let unsigned = self.rest.strip_prefix('-').unwrap_or(self.rest);
        let after = unsigned.trim_start_matches(is_part);
        if after.len() == unsigned.len() {
            let found = excerpt(self.rest.lines().next().unwrap_or_default());
            return Err(self.error(format!("unexpected {found}; such a name needs double quotes")));
        }
        let word = self.take(self.rest.len() - after.len());
        let keyword = KEYWORDS.into_iter().find(|keyword| keyword.eq_ignore_ascii_case(word));
        Ok(keyword.map_or(Token::Id(Id { text: word.into(), is_html: false }), Token::Fixed))
    }

    /// Quoted strings with `+` between them.
    fn joined_strings(&mut self) -> Result<Cow<'t, str>> {
        let mut text = self.string()?;
        loop {
            self.skip_blanks();
            let Some(rest) = self.rest.strip_prefix('+') else { return Ok(text) };
            self.rest = rest;
            self.skip_blanks();
            if !self.rest.starts_with('"') {
                return Err(self.error("expected a quoted string after `+`"));
            }
            text.to_mut().push_str(&self.string()?);
        }
    }

    fn string(&mut self) -> Result<Cow<'t, str>> {
        self.take(1);
        let mut text = Cow::Borrowed("");
        while let Some(at) = memchr::memchr2(b'"', b'\\', self.rest.as_bytes()) {
            text += self.take(at);
            let (length, meaning) = match self.rest.as_bytes() {
                [b'\\', b'"', ..] => (2, "\""),
                [b'\\', b'\n', ..] => (2, ""),
                [b'\\', b'\\', ..] => (2, r"\\"),
                [b'\\', ..] => (1, r"\"),
                _ => {
                    self.take(1);
                    return Ok(text);
                }
            };
            self.take(length);
            text += meaning;
        }
        Err(self.error("this string is never closed"))
    }

    fn html(&mut self) -> Result<&'t str> {
        let mut depth = 0usize;
        for at in memchr::memchr2_iter(b'<', b'>', self.rest.as_bytes()) {
            depth = if self.rest.as_bytes()[at] == b'<' { depth + 1 } else { depth - 1 };
            if depth == 0 {
                return Ok(&self.take(at + 1)[1..at]);
            }
        }
        Err(self.error("this `<` is never closed"))
    }
}
