//! Where a class ends, found without parsing it.

use crate::Syntax;

/// As [`class_length`], in a dialect. Only the default one nests its classes.
pub fn class_length_in(text: &str, syntax: Syntax) -> usize {
    let is_js = syntax == Syntax::JavaScript;
    if text.starts_with(r"\Q") && !is_js {
        return text.find(r"\E").map_or(text.len(), |at| at + 2);
    } else if !is_js && syntax != Syntax::Python {
        return class_length(text);
    }
    let first = if text.starts_with("[^") { 2 } else { 1 };
    let mut is_escaped = false;
    let last = text.char_indices().find(|&(at, c)| {
        let is_last = match is_escaped {
            true => at == 1,
            false => c == ']' && (is_js || at > first),
        };
        is_escaped = !is_escaped && c == '\\';
        is_last
    });
    last.map_or(text.len(), |(at, c)| at + c.len_utf8())
}

/// The bytes of the escape or the bracketed class at the start of `text`; all, if it has no end.
pub fn class_length(text: &str) -> usize {
    let (mut rest, mut depth) = (text, 0);
    let skip = |text: &'_ str, count: usize| {
        text.char_indices().nth(count).map_or(text.len(), |(at, _)| at)
    };
    while !rest.is_empty() {
        let length = match rest.as_bytes() {
            [b'\\', b'p' | b'P' | b'x' | b'u' | b'U', b'{', ..] => {
                rest.find('}').map_or(rest.len(), |at| at + 1)
            }
            [b'\\', b'p' | b'P', ..] => skip(rest, 3),
            [b'\\', b'x', ..] => skip(rest, 4),
            [b'\\', b'u', ..] => skip(rest, 6),
            [b'\\', b'U', ..] => skip(rest, 10),
            [b'\\', ..] => skip(rest, 2),
            // A closing bracket that comes first is a member.
            [b'[', b'^', b']', ..] => 3,
            [b'[', b']', ..] => 2,
            _ => skip(rest, 1),
        };
        depth += i64::from(rest.starts_with('[')) - i64::from(rest.starts_with(']'));
        rest = &rest[length..];
        if depth <= 0 {
            break;
        }
    }
    text.len() - rest.len()
}
