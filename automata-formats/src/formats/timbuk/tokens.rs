//! Names, keywords and the marks `( ) , : ->`. A line break is a space like any other.
//!
//! Comments are `(* … *)`, `/* … */`, and from `#`, `%` or `//` to the end of the line. A name may
//! begin with most of these signs too, so a word that the file uses as a name opens no comment.

use std::borrow::Cow;
use std::collections::HashSet;

use crate::error::line_at;
use crate::input::text::is_number;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Keyword {
    Ops,
    Automaton,
    States,
    FinalStates,
    Transitions,
}

const KEYWORDS: [(&str, Keyword); 5] = [
    ("Ops", Keyword::Ops),
    ("Automaton", Keyword::Automaton),
    ("States", Keyword::States),
    ("Final", Keyword::FinalStates),
    ("Transitions", Keyword::Transitions),
];

/// The keyword that begins with `word`.
pub(super) fn keyword(word: &str) -> Option<Keyword> {
    KEYWORDS.iter().find(|(known, _)| known.eq_ignore_ascii_case(word)).map(|&(_, keyword)| keyword)
}

pub(super) fn is_mark(token: &str) -> bool {
    matches!(token, "(" | ")" | "," | ":" | "->")
}

/// The length of the name that `text` starts with.
fn name_length(text: &str) -> usize {
    let (bytes, mut at) = (text.as_bytes(), 0);
    while at < bytes.len() {
        match bytes[at] {
            b'(' | b')' | b',' | b':' | b' ' | b'\t'..=b'\r' => break,
            b'-' if bytes.get(at + 1) == Some(&b'>') => break,
            0xC0.. if text[at..].starts_with(char::is_whitespace) => break,
            _ => at += 1,
        }
    }
    at
}

/// A place in a text. A copy looks ahead.
#[derive(Clone, Copy)]
pub(super) struct Tokens<'t> {
    text: &'t str,
    /// Where the last token ends.
    at: usize,
}

impl<'t> Tokens<'t> {
    pub(super) fn new(text: &'t str) -> Self {
        Self { text, at: 0 }
    }

    /// The line of the last token. It is counted from the top, so this is for errors only.
    pub(super) fn line(self) -> usize {
        line_at(self.text, self.at)
    }

    /// The text from the next token on.
    pub(super) fn rest(self) -> &'t str {
        let rest = &self.text[self.at..];
        match rest.as_bytes() {
            [b'!'..=b'~', ..] => rest,
            [b' ' | b'\n', b'!'..=b'~', ..] => &rest[1..],
            _ => rest.trim_start(),
        }
    }

    /// How many bytes have been passed.
    pub(super) fn place(self) -> usize {
        self.at
    }

    /// Passes the first `length` bytes of the [rest](Self::rest).
    pub(super) fn pass(&mut self, length: usize) {
        self.at = self.text.len() - self.rest().len() + length;
    }

    pub(super) fn is_at_end(self) -> bool {
        self.rest().is_empty()
    }

    pub(super) fn next(&mut self) -> Option<&'t str> {
        let rest = self.rest();
        let length = match name_length(rest) {
            0 if rest.is_empty() => return None,
            0 if rest.starts_with('-') => "->".len(),
            length => length.max(1),
        };
        self.at = self.text.len() - rest.len() + length;
        Some(&rest[..length])
    }

    pub(super) fn peek(mut self) -> Option<&'t str> {
        self.next()
    }

    /// Takes the next token if it is `mark`.
    pub(super) fn skip(&mut self, mark: &str) -> bool {
        let rest = self.rest().strip_prefix(mark);
        rest.inspect(|rest| self.at = self.text.len() - rest.len()).is_some()
    }

    /// Whether `mark` follows the last token without a space.
    pub(super) fn touches(self, mark: &str) -> bool {
        self.text[self.at..].starts_with(mark)
    }

    /// Takes a keyword if one comes next. Before a mark, the same word is a name.
    pub(super) fn keyword(&mut self) -> Option<Keyword> {
        // Most names are ruled out by their first letter.
        let first = self.rest().bytes().next()?.to_ascii_uppercase();
        KEYWORDS.iter().find(|(word, _)| word.as_bytes()[0] == first)?;
        let mut ahead = *self;
        let found = keyword(ahead.next()?)?;
        if found == Keyword::FinalStates && keyword(ahead.next()?) != Some(Keyword::States)
            || ahead.peek().is_some_and(is_mark)
        {
            return None;
        }
        *self = ahead;
        Some(found)
    }
}

/// What we write between the start's symbol and the list of states.
pub(super) const HEADING: &str = ":0\n\nAutomaton A\nStates";

/// What opens a comment, and what closes it.
const SIGNS: [(&str, &str); 5] =
    [("(*", "*)"), ("/*", "*/"), ("#", "\n"), ("%", "\n"), ("//", "\n")];

/// `text` with a space for each comment. Lines keep their numbers.
pub(super) fn without_comments(text: &str) -> Cow<'_, str> {
    let bytes = text.as_bytes();
    if memchr::memchr3(b'#', b'%', b'/', bytes).is_none()
        && memchr::memmem::find(bytes, b"(*").is_none()
    {
        return text.into();
    }
    let (names, mut kept, mut copied) = (names_with_signs(text), String::new(), 0);
    // A kind of comment that has no end is not looked for again, which keeps this linear.
    let mut signs = SIGNS.to_vec();
    for (at, _) in text.match_indices(['(', '/', '#', '%']) {
        let rest = &text[at..];
        let starts_word = at == copied || text[..at].ends_with(char::is_whitespace);
        let sign = signs.iter().position(|(open, _)| rest.starts_with(open));
        let Some(sign) = sign.filter(|_| at >= copied && starts_word) else { continue };
        if Tokens::new(rest).next().is_some_and(|word| names.contains(word)) {
            continue;
        }
        let (open, close) = signs[sign];
        let length = match rest[open.len()..].find(close) {
            Some(inner) => open.len() + inner + close.len(),
            None if close == "\n" => rest.len(),
            None => {
                signs.remove(sign);
                continue;
            }
        };
        kept.extend([&text[copied..at], " "]);
        kept.extend(rest[..length].matches('\n'));
        copied = at + length;
    }
    (kept + &text[copied..]).into()
}

/// The words that open like a comment, and stand where only a name can.
fn names_with_signs(text: &str) -> HashSet<&str> {
    let has_sign = |word: &&str| SIGNS.iter().any(|(open, _)| word.starts_with(open));
    // We list every state, and put no comment on that line.
    let listed = text.split_once(HEADING).and_then(|(_, rest)| rest.lines().next());
    let mut names: HashSet<_> = listed.unwrap_or_default().split(' ').filter(has_sign).collect();
    let (mut tokens, mut before) = (Tokens::new(text), "");
    while let Some(word) = tokens.next() {
        let mut ahead = tokens;
        let is_name = has_sign(&word)
            && (["(", "->"].contains(&before)
                || word.len() == 1 && ahead.touches("(")
                || ahead.touches(":") && ahead.skip(":") && ahead.next().is_some_and(is_number));
        names.extend(is_name.then_some(word));
        before = word;
    }
    names
}
