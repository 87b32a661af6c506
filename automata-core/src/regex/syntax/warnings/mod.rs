//! What a pattern says but its author may not mean. No warning changes a meaning.
//!
//! Each test looks at a bounded stretch of the pattern, or at all of it a bounded number of times,
//! and each kind of doubt is told once. So warnings cost linear time.

mod anchors;
mod book;
mod classes;
mod delimiters;
mod letters;

use super::literal::literal;
use super::position::position;
use crate::{Error, Meter, Result, Syntax};

pub(super) struct Warnings<'p> {
    pattern: &'p str,
    /// The offset, the kind and the text of each.
    found: Vec<(usize, &'static str, String)>,
}

impl<'p> Warnings<'p> {
    pub(super) fn new(pattern: &'p str) -> Self {
        Self { pattern, found: Vec::new() }
    }

    /// Those that the bare text of a pattern in Perl's style gives.
    pub(super) fn of_text(pattern: &'p str, syntax: Syntax, meter: &mut Meter) -> Result<Self> {
        let mut warnings = Self::new(pattern);
        match delimiters::advice(pattern) {
            Some(advice) if syntax != Syntax::JavaScript => warnings.add(0, "delimiters", || advice),
            Some(_) if literal(pattern).is_none() => warnings.add(0, "delimiters", || {
                "this is a character, not a delimiter: a literal is `/…/` and flags among `dgimsuy`, with nothing after them".into()
            }),
            _ => {}
        }
        // Whoever names an engine has not copied from a book.
        if syntax != Syntax::Rust {
            return Ok(warnings);
        }
        book::find(pattern, meter, |offset, c, doubt| {
            warnings.add(offset, doubt.kind(), || doubt.advice(c));
        })?;
        Ok(warnings)
    }

    fn add(&mut self, offset: usize, kind: &'static str, text: impl FnOnce() -> String) {
        if self.found.iter().all(|&(_, known, _)| known != kind) {
            self.found.push((offset, kind, text()));
        }
    }

    /// Tells of a `+` just after a repeat.
    pub(super) fn possessive(&mut self, offset: usize) {
        self.add(offset, "possessive", || {
            "`+` repeats the repeat before it, and does not make it possessive; drop it, or put the \
             inner repeat in parentheses to say so"
                .into()
        });
    }

    /// Tells of the anchor at `offset`, if it is `\<` or `\>`.
    pub(super) fn angle(&mut self, offset: usize) {
        let (sign, edge) = match self.pattern.as_bytes()[offset..] {
            [b'\\', b'<', ..] => ('<', "start"),
            [b'\\', b'>', ..] => ('>', "end"),
            _ => return,
        };
        self.add(offset, "angle", || {
            format!(
                "`\\{sign}` is the {edge} of a word here, and a character in the Python dialect and the \
                 JavaScript dialect; write `{sign}` for the character, or `\\b{{{edge}}}` to say so"
            )
        });
    }

    /// Tells of the plain brace at `offset`, if Python would read a count there.
    pub(super) fn open_minimum(&mut self, offset: usize) {
        if let [b'{', b',', b'0'..=b'9', ..] = self.pattern.as_bytes()[offset..] {
            self.add(offset, "count", || {
                r"`{,` begins no count here; write `{0,`, or `\{` for the character".into()
            });
        }
    }

    /// Tells of the escapes at these offsets, which JavaScript takes in silence.
    pub(super) fn of_escapes(&mut self, idle: Option<usize>, lone_surrogate: Option<usize>) {
        if let Some(offset) = idle {
            let letter = &self.pattern[offset + 1..offset + 2];
            let fix = match letter {
                "p" | "P" | "u" => "write `/…/u` for its meaning in Unicode",
                "A" | "Z" | "z" => "write `^` or `$` for an anchor",
                _ => "see the other dialects for a meaning",
            };
            self.add(offset, "idle", || {
                format!("`\\{letter}` is just the letter here; {fix}, or drop the backslash")
            });
        }
        if let Some(offset) = lone_surrogate {
            self.add(offset, "surrogate", || {
                "half of a surrogate pair matches nothing, since words are made of characters; write \
                 whole ones, as in JavaScript's `/[\\u{10000}-\\u{10FFFF}]/u` or Python's `\\U0001F600`"
                    .into()
            });
        }
    }

    pub(super) fn finish(mut self) -> Vec<String> {
        self.found.sort_by_key(|&(offset, ..)| offset);
        let placed = |(offset, _, text): (usize, &str, String)| {
            format!("regex, position {}: {text}", position(self.pattern, offset))
        };
        self.found.into_iter().map(placed).collect()
    }
}

/// Delimiters put `^` and `$` inside the word, so they are the likely cause of a refusal.
pub(super) fn explained(error: Error, pattern: &str) -> Error {
    match (error, delimiters::advice(pattern)) {
        (Error::Regex { position, cause }, Some(advice)) => {
            Error::Regex { position, cause: format!("{cause}. Also, {advice}") }
        }
        (error, _) => error,
    }
}

/// A pattern that we wrote in the default dialect, respelled wherever its text would draw a warning.
pub(in crate::regex) fn beyond_doubt(mut pattern: String, meter: &mut Meter) -> Result<String> {
    if delimiters::advice(&pattern).is_some() {
        pattern.insert(0, '\\');
    }
    // A new spelling can put its neighbour in doubt, but is never in doubt itself.
    loop {
        let (mut respelled, mut copied) = (String::new(), 0);
        book::find(&pattern, meter, |offset, c, _| {
            respelled += &pattern[copied..offset];
            respelled += &book::spelling(c);
            copied = offset + c.len_utf8();
        })?;
        if copied == 0 {
            return Ok(pattern);
        }
        meter.charge(respelled.len() + pattern.len() - copied)?;
        pattern = respelled + &pattern[copied..];
    }
}
