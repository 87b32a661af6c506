//! Names, and lists of them, in a line that is no row of a table.

use crate::notation::unquote::unquote;

/// The name, or the group in brackets or quotes, that `text` starts with, and what follows it.
pub(super) fn item(text: &str) -> Option<(&str, &str)> {
    if let Some((_, rest)) = unquote(text) {
        return Some(text.split_at(text.len() - rest.len()));
    }
    let mut depth = 0isize;
    let ends = |c: char| {
        depth += isize::from("{([".contains(c)) - isize::from("})]".contains(c));
        depth < 0 || depth == 0 && (c.is_whitespace() || ",;".contains(c))
    };
    let name = &text[..text.find(ends).unwrap_or(text.len())];
    // A full stop ends the sentence, unless the name is an ellipsis.
    let name = name.strip_suffix('.').filter(|name| !name.ends_with('.')).unwrap_or(name);
    let name = name.trim_end_matches('$');
    let is_closed = depth <= 0 && (!name.starts_with('(') || name.ends_with(')'));
    (is_closed && !name.is_empty()).then(|| text.split_at(name.len()))
}

/// The items of a list that commas, semicolons or spaces separate. A stray sign is an item too.
pub(super) fn items(text: &str) -> Vec<&str> {
    let is_separator = |c: char| c.is_whitespace() || ",;".contains(c);
    let (mut found, mut text) = (Vec::new(), text.trim_start_matches(is_separator));
    while !text.is_empty() {
        let is_sign = text.starts_with(['.', '$']) && text[1..].starts_with(is_separator);
        let (name, rest) =
            item(text).unwrap_or(text.split_at(if is_sign { 1 } else { text.len() }));
        found.push(name);
        text = rest.trim_start_matches(is_separator);
    }
    found
}

pub(super) fn braced(text: &str) -> Option<&str> {
    text.strip_prefix('{')?.strip_suffix('}')
}

pub(super) fn parenthesized(text: &str) -> Option<&str> {
    text.strip_prefix('(')?.strip_suffix(')')
}

/// The members of `{p,q}`, `[p,q]` or `p,q`.
pub(super) fn members(text: &str) -> Vec<&str> {
    let listed = || text.strip_prefix('[')?.strip_suffix(']');
    items(braced(text).or_else(listed).unwrap_or(text))
}
