//! A pattern as its author wrote it, in pieces that are told apart without parsing it.

use automata_regex::Syntax;
use automata_regex::class_length_in;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Piece<'a> {
    /// A character, or a whole class or escape, whatever braces it holds.
    Text(&'a str),
    /// From `#` to the end of the line, under `(?x)`, or Python's `(?#…)`.
    Comment(&'a str),
    /// What stands between the braces of `{name}`.
    Name(&'a str),
}

/// Follows the flag `x` through the groups of a pattern, since it decides what `#` means.
pub(crate) struct Splitter {
    syntax: Syntax,
    pub(crate) has_comments: bool,
    /// What to go back to as each open group closes.
    outer: Vec<bool>,
}

impl Splitter {
    pub(crate) fn new(syntax: Syntax) -> Self {
        Self { syntax, has_comments: false, outer: Vec::new() }
    }

    /// The first piece of `text`, and the rest.
    pub(crate) fn split<'a>(&mut self, text: &'a str) -> Option<(Piece<'a>, &'a str)> {
        let first = text.chars().next()?;
        let mut length = first.len_utf8();
        match first {
            '#' if self.has_comments => {
                let (comment, rest) = text.split_at(text.find('\n').unwrap_or(text.len()));
                return Some((Piece::Comment(comment), rest));
            }
            '{' => {
                if let Some((name, rest)) = name(&text[1..]) {
                    return Some((Piece::Name(name), rest));
                }
            }
            '[' | '\\' => length = self.class_length(text),
            '(' if self.syntax == Syntax::Python && text.starts_with("(?#") => {
                let (comment, rest) = text.split_at(text.find(')').map_or(text.len(), |at| at + 1));
                return Some((Piece::Comment(comment), rest));
            }
            '(' => self.open(&text[1..]),
            ')' => self.close(),
            _ => {}
        }
        Some((Piece::Text(&text[..length]), &text[length..]))
    }

    /// The braces after `\p` or `\u` hold no name in any dialect.
    fn class_length(&self, text: &str) -> usize {
        match text.as_bytes() {
            [b'\\', b'p' | b'P' | b'x' | b'u' | b'U' | b'N', b'{', ..] => {
                text.find('}').map_or(text.len(), |at| at + 1)
            }
            _ => class_length_in(text, self.syntax),
        }
    }

    /// Enters the group whose text starts with `inside`.
    pub(crate) fn open(&mut self, inside: &str) {
        let (flags, rest) = inside.strip_prefix('?').map_or(("", ""), |flags| {
            flags.split_at(flags.find(|c: char| !c.is_ascii_alphabetic() && c != '-').unwrap_or(0))
        });
        let before = self.has_comments;
        if let Some(at) = flags.find('x') {
            self.has_comments = !flags[..at].contains('-');
        }
        // Flags that stand alone outlast their own parentheses.
        self.outer.push(if rest.starts_with(')') { self.has_comments } else { before });
    }

    pub(crate) fn close(&mut self) {
        self.has_comments = self.outer.pop().unwrap_or(self.has_comments);
    }
}

/// Each piece of a whole pattern, with the text after it.
pub(crate) fn pieces(pattern: &str, syntax: Syntax) -> impl Iterator<Item = (Piece<'_>, &str)> {
    let mut splitter = Splitter::new(syntax);
    std::iter::successors(splitter.split(pattern), move |&(_, rest)| splitter.split(rest))
}

/// The name that `text` starts with, and what follows its closing brace.
fn name(text: &str) -> Option<(&str, &str)> {
    let (name, rest) =
        text.split_at(text.find(|c: char| !c.is_alphanumeric() && !"_-".contains(c))?);
    name.starts_with(|c: char| c.is_alphabetic() || c == '_')
        .then_some((name, rest.strip_prefix('}')?))
}
