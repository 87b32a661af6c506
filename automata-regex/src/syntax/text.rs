//! What can be told of a pattern without parsing it: positions, and where a class or a literal ends.

use super::dialect::Syntax;
use automata_core::Error;

/// The position, as messages count it, of the character at the byte `offset`.
pub(crate) fn position(pattern: &str, offset: usize) -> usize {
    1 + pattern.char_indices().take_while(|&(at, _)| at < offset).count()
}

pub(super) fn refusal(pattern: &str, offset: usize, cause: impl ToString) -> Error {
    Error::Regex { position: position(pattern, offset), cause: cause.to_string() }
}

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

/// The body and the flags of `/body/flags`. A text that could not stand so in a program is no literal.
pub fn js_literal(pattern: &str) -> Option<(&str, &str)> {
    let text = pattern.strip_prefix('/')?;
    let end = bare(text, '/', Syntax::JavaScript).next()?;
    let (body, flags) = (&text[..end], &text[end + 1..]);
    let is_flag = |(at, flag)| "dgimsuvy".contains(flag) && !flags[..at].contains(flag);
    let is_body = !body.is_empty() && !body.starts_with(['*', '+', '?']);
    (is_body && flags.char_indices().all(is_flag)).then_some((body, flags))
}

/// The offset of each `sign` that is neither escaped nor in a class. It is one of ASCII.
pub(super) fn bare(text: &str, sign: char, syntax: Syntax) -> impl Iterator<Item = usize> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            at += text[at..].find([sign, '[', '\\'])?;
            if text[at..].starts_with(sign) {
                at += 1;
                return Some(at - 1);
            }
            at += class_length_in(&text[at..], syntax);
        }
    })
}
