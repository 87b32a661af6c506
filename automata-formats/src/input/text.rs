//! From bytes to text: encodings, line ends and stray spaces.

use std::borrow::Cow;

use encoding_rs::UTF_8;

use crate::error::{Error, Result};

/// The text of the file `name`, with `\n` at the end of a line and no byte-order mark.
///
/// `bytes` are UTF-8, unless a byte-order mark says UTF-16.
///
/// Fails with [`Error::Malformed`], with the line, if they are not valid in that encoding or hold a
/// NUL.
pub fn decode<'a>(bytes: &'a [u8], name: &str) -> Result<Cow<'a, str>> {
    decode_verbatim(bytes, name).map(unify_line_ends)
}

/// As [`decode`], with the line ends that it has.
pub(crate) fn decode_verbatim<'a>(bytes: &'a [u8], name: &str) -> Result<Cow<'a, str>> {
    let (text, encoding, is_malformed) = UTF_8.decode(bytes);
    let malformed = is_malformed.then(|| text.find(char::REPLACEMENT_CHARACTER)).flatten();
    let Some(offset) = malformed.or_else(|| memchr::memchr(0, text.as_bytes())) else {
        return Ok(text);
    };
    let before = unify_line_ends(text[..offset].into());
    let cause = format!("this is not text in {}; save it as UTF-8", encoding.name());
    Err(Error::at_offset(name, &before, before.len(), cause))
}

fn unify_line_ends(text: Cow<str>) -> Cow<str> {
    if memchr::memchr(b'\r', text.as_bytes()).is_none() {
        return text;
    }
    let mut pieces = text.split('\r');
    let mut unified = String::with_capacity(text.len());
    unified.extend(pieces.next());
    for piece in pieces {
        unified.extend([if piece.starts_with('\n') { "" } else { "\n" }, piece]);
    }
    unified.into()
}

/// If a file that begins with `head` seems to need no [`decode`]: the length of its byte-order
/// mark, and its first whole lines.
pub(crate) fn plain_head(head: &[u8]) -> Option<(usize, &str)> {
    let lines = str::from_utf8(&head[..=memchr::memrchr(b'\n', head)?]).ok()?;
    let text = lines.strip_prefix('\u{FEFF}').unwrap_or(lines);
    let is_plain = text.split('\n').all(|line| plain_line(line.as_bytes()).is_some());
    is_plain.then_some((lines.len() - text.len(), text))
}

/// A line of a file that was not decoded, or `None` if it shows that the file needs [`decode`].
pub(crate) fn plain_line(line: &[u8]) -> Option<&str> {
    let line = line.strip_suffix(b"\r").unwrap_or(line);
    str::from_utf8(line).ok().filter(|_| !line.iter().any(|&byte| byte == b'\r' || byte == 0))
}

/// The lines that hold something, trimmed.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = &str> {
    text.lines().map(trim).filter(|line| !line.is_empty())
}

/// `text` without the spaces of any kind at its ends.
#[inline]
pub(crate) fn trim(text: &str) -> &str {
    match text.as_bytes() {
        [b'!'..=b'~'] | [b'!'..=b'~', .., b'!'..=b'~'] => text,
        _ => text.trim(),
    }
}

/// The fields of a line, which tabs or spaces separate.
pub(crate) fn fields(line: &str) -> impl Iterator<Item = &str> {
    line.split([' ', '\t']).filter(|field| !field.is_empty())
}

/// Whether `text` is one or more decimal digits.
pub(crate) fn is_number(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|byte| byte.is_ascii_digit())
}
