//! From lines to tokens: comments, quotes, operators and continued lines.

use std::borrow::Cow;

use automata_core::Meter;

use crate::error::{Error, Result, excerpt};
use crate::input::guards::Piece;

/// What Mata's programs and people write for epsilon, though Mata's reader takes them as symbols.
pub(super) const LIKE_EPSILON: [&str; 3] = ["<eps>", "4294967295", "ε"];

#[derive(Clone, PartialEq, Eq)]
pub(super) enum Token<'t> {
    Bare(&'t str),
    Quoted(Cow<'t, str>),
    /// One of `! & | ( )`.
    Operator(char),
    /// `\true` or `\false`.
    Constant(bool),
}

impl Token<'_> {
    pub(super) fn name(&self) -> Option<&str> {
        match self {
            Self::Bare(name) => Some(name),
            Self::Quoted(name) => Some(name),
            Self::Operator(_) | Self::Constant(_) => None,
        }
    }

    pub(super) fn piece(&self) -> Piece<'_> {
        match (self, self.constant()) {
            (&Self::Operator(sign), _) => Piece::Operator(sign),
            (_, Some(value)) => Piece::Constant(value),
            (_, None) => Piece::Variable(self.name().unwrap_or_default()),
        }
    }

    /// The value of a constant, which older files write without the backslash.
    pub(super) fn constant(&self) -> Option<bool> {
        match *self {
            Self::Constant(value) => Some(value),
            Self::Bare(word) => truth(word),
            _ => None,
        }
    }
}

fn truth(word: &str) -> Option<bool> {
    let is_true = word.eq_ignore_ascii_case("true");
    (is_true || word.eq_ignore_ascii_case("false")).then_some(is_true)
}

fn is_operator(c: char) -> bool {
    matches!(c, '!' | '&' | '|' | '(' | ')')
}

fn ends_name(c: char) -> bool {
    c.is_whitespace() || is_operator(c) || c == '#' || c == '"'
}

/// The token that reads back as `name`, if there is one.
pub(super) fn spell(name: &str) -> Option<String> {
    if name.is_empty() || name.contains(['\n', '\r', '\0']) {
        None
    } else if name.contains(ends_name)
        || name.contains(['\\', '%', '@'])
        || truth(name).is_some()
        || LIKE_EPSILON.contains(&name)
    {
        Some(format!("\"{}\"", name.replace('\\', r"\\").replace('"', "\\\"")))
    } else {
        Some(name.into())
    }
}

/// Appends the tokens of line `number` of `file`. Says whether the next line continues it.
pub(super) fn split<'t>(
    line: &'t str,
    tokens: &mut Vec<Token<'t>>,
    (file, number): (&str, usize),
    meter: &mut Meter,
) -> Result<bool> {
    let line = line.trim();
    let (mut rest, continues) = line.strip_suffix('\\').map_or((line, false), |rest| (rest, true));
    while let Some(first) = rest.chars().next() {
        let (token, length) = match first {
            '#' => return Ok(false),
            '"' => quoted(rest).map_err(|cause| Error::at_line(file, number, cause))?,
            _ if is_operator(first) => (Token::Operator(first), 1),
            _ => {
                let word = &rest[..rest.find(ends_name).unwrap_or(rest.len())];
                let constant = word.strip_prefix('\\').and_then(truth);
                (constant.map_or(Token::Bare(word), Token::Constant), word.len())
            }
        };
        if let Token::Quoted(Cow::Owned(name)) = &token {
            meter.charge(name.capacity())?;
        }
        meter.tick(length)?;
        meter.push(tokens, token)?;
        rest = rest[length..].trim_start();
    }
    Ok(continues)
}

/// The name in quotes that `text` starts with, and its length with them.
fn quoted(text: &str) -> Result<(Token<'_>, usize), String> {
    let (mut unescaped, mut from, mut at) = (String::new(), 1, 1);
    loop {
        match text.as_bytes()[at..] {
            [] => return Err(format!("the quotes of {} are not closed", excerpt(text))),
            [b'"', ..] if at == 1 => return Err("a name is empty".into()),
            [b'"', ..] if from == 1 => return Ok((Token::Quoted(text[1..at].into()), at + 1)),
            [b'"', ..] => return Ok((Token::Quoted((unescaped + &text[from..at]).into()), at + 1)),
            [b'\\', b'"' | b'\\', ..] => {
                unescaped += &text[from..at];
                (from, at) = (at + 1, at + 2);
            }
            _ => at += 1,
        }
    }
}
