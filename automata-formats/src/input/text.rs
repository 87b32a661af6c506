//! From bytes to text: encodings, line ends and stray spaces.

use std::borrow::Cow;

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1252};

use super::reading::Reading;
use crate::error::{Error, Result};

/// The encoding that the first bytes show, and the length of its byte-order mark.
fn encoding(bytes: &[u8]) -> (&'static Encoding, usize) {
    Encoding::for_bom(bytes).unwrap_or(match bytes {
        [1..=255, 0, ..] => (UTF_16LE, 0),
        [0, 1..=255, ..] => (UTF_16BE, 0),
        _ => (UTF_8, 0),
    })
}

/// The text of the input `name`, with `\n` at the end of a line and no byte-order mark.
pub(crate) fn decode<'a>(
    bytes: &'a [u8],
    name: &str,
    reading: &mut Reading,
) -> Result<Cow<'a, str>> {
    let text = decode_verbatim(bytes, name, reading)?;
    unify_line_ends(text, reading)
}

/// The same, with the line ends that it has.
pub(crate) fn decode_verbatim<'a>(
    bytes: &'a [u8],
    name: &str,
    reading: &mut Reading,
) -> Result<Cow<'a, str>> {
    let (encoding, mark) = encoding(bytes);
    let bytes = &bytes[mark..];
    if encoding != UTF_8 {
        reading.meter.charge(bytes.len() / 2 * 3)?;
    }
    let (text, guessed) = match encoding.decode_without_bom_handling_and_without_replacement(bytes)
    {
        Some(text) => (text, false),
        None if encoding == UTF_8 && mark == 0 => {
            reading.meter.charge(bytes.len() * 3)?;
            (WINDOWS_1252.decode_without_bom_handling(bytes).0, true)
        }
        None => {
            let cause = format!("starts as {} text, but is damaged or cut short", encoding.name());
            return Err(Error::in_file(name, cause));
        }
    };
    if memchr::memchr(0, text.as_bytes()).is_some() {
        return Err(Error::in_file(name, "is not text; unpack it, or export it as text"));
    }
    if guessed {
        reading.warnings.push(format!("{name}: not UTF-8, so it was read as Windows-1252"));
    }
    Ok(text)
}

fn unify_line_ends<'a>(text: Cow<'a, str>, reading: &mut Reading) -> Result<Cow<'a, str>> {
    if memchr::memchr(b'\r', text.as_bytes()).is_none() {
        return Ok(text);
    }
    reading.meter.charge(text.len())?;
    let mut pieces = text.split('\r');
    let mut unified = String::with_capacity(text.len());
    unified.extend(pieces.next());
    for piece in pieces {
        unified.extend([if piece.starts_with('\n') { "" } else { "\n" }, piece]);
    }
    Ok(unified.into())
}

/// The text of a small file that people write by hand, in any of the encodings that automata may have.
pub fn decoded(bytes: &[u8]) -> String {
    let (encoding, mark) = encoding(bytes);
    let is_legacy = encoding == UTF_8 && mark == 0 && str::from_utf8(bytes).is_err();
    let encoding = if is_legacy { WINDOWS_1252 } else { encoding };
    let text = encoding.decode_without_bom_handling(&bytes[mark..]).0;
    text.replace("\r\n", "\n").replace('\r', "\n")
}

/// If a file that begins with `head` seems to need no [`decode`]: the length of its byte-order
/// mark, and its first whole lines.
pub(crate) fn plain_head(head: &[u8]) -> Option<(usize, &str)> {
    let (encoding, mark) = encoding(head);
    let lines = &head[..=memchr::memrchr(b'\n', head)?];
    let plain = encoding == UTF_8 && lines.split(|&b| b == b'\n').all(|l| plain_line(l).is_some());
    Some((mark, str::from_utf8(lines.get(mark..)?).ok().filter(|_| plain)?))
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
