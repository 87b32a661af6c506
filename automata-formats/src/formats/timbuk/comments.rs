//! Comments: `(* … *)`, `/* … */`, and from `#`, `%` or `//` to the end of the line.
//!
//! A name may begin with most of these signs too, so a word that the file uses as a name opens no
//! comment.

use std::borrow::Cow;
use std::collections::HashSet;

use super::tokens::Tokens;
use super::write::HEADING;
use crate::input::text::is_number;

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
