//! Reading the [notation](crate::notation) of tables and drawings.

use std::borrow::Cow;

use automata_core::{Budget, CharSet};
use automata_regex::{Regex, Syntax, class_length};

/// The quoted name that `text` starts with, and what follows it.
pub(crate) fn unquote(text: &str) -> Option<(String, &str)> {
    let (mut rest, mut name) = (text.strip_prefix('\'')?.chars(), String::new());
    loop {
        name.push(match rest.next()? {
            '\'' => return Some((name, rest.as_str())),
            '\\' => match rest.next()? {
                't' => '\t',
                'n' => '\n',
                'r' => '\r',
                'u' => {
                    let digits: String = rest.by_ref().take(8).take_while(|&c| c != '}').collect();
                    char::from_u32(u32::from_str_radix(digits.strip_prefix('{')?, 16).ok()?)?
                }
                c => c,
            },
            c => c,
        });
    }
}

/// A name without its quotes.
pub(crate) fn plain(text: &str) -> Cow<'_, str> {
    unquote(text).filter(|(_, rest)| rest.is_empty()).map_or(text.into(), |(name, _)| name.into())
}

/// The characters of `text`, if all of it is one bracketed class.
pub(crate) fn class(text: &str) -> Option<CharSet> {
    if !text.starts_with('[') || class_length(text) != text.len() {
        return None;
    }
    // A limit must not make a class pass for a name, so this runs outside the budget.
    let regex = Regex::parse_in(text, Syntax::Rust, &Budget::unlimited()).ok()?;
    regex.to_nfa(&Budget::unlimited()).ok()?.alphabet().symbols().first()?.as_chars().cloned()
}
