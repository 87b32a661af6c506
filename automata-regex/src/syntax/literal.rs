//! What must be known of a whole JavaScript pattern before it is read.

use crate::Syntax;
use crate::syntax::dialect::{Dialect, JAVASCRIPT, JAVASCRIPT_UNICODE};
use crate::syntax::extent::class_length_in;
use crate::syntax::flags::Flags;
use crate::syntax::position::refusal;
use automata_core::Result;

/// The body and the flags of `/body/flags`. A text that could not stand so in a program is no literal.
pub fn literal(pattern: &str) -> Option<(&str, &str)> {
    let text = pattern.strip_prefix('/')?;
    let (end, _) = signs(text).find(|&(_, rest)| rest.starts_with('/'))?;
    let (body, flags) = (&text[..end], &text[end + 1..]);
    let is_flag = |(at, flag)| "dgimsuvy".contains(flag) && !flags[..at].contains(flag);
    let is_body = !body.is_empty() && !body.starts_with(['*', '+', '?']);
    (is_body && flags.char_indices().all(is_flag)).then_some((body, flags))
}

/// What the `letters` that end `pattern` ask for.
pub(super) fn options(pattern: &str, letters: &str) -> Result<(&'static Dialect, Flags)> {
    if let Some(at) = letters.find('v') {
        let cause =
            "the flag `v` is not supported; write `u`, or set operations in the Rust dialect";
        return Err(refusal(pattern, pattern.len() - letters.len() + at, cause));
    }
    let mut flags = Flags::NONE;
    flags.set(Flags::IGNORE_CASE, letters.contains('i'));
    flags.set(Flags::MULTI_LINE, letters.contains('m'));
    flags.set(Flags::DOT_MATCHES_NEWLINE, letters.contains('s'));
    Ok((if letters.contains('u') { &JAVASCRIPT_UNICODE } else { &JAVASCRIPT }, flags))
}

/// The groups that capture, which decide whether `\2` and `\k` refer back.
#[derive(Clone, Copy, Default)]
pub(super) struct Captures {
    pub(super) count: usize,
    pub(super) has_names: bool,
}

impl Captures {
    pub(super) fn of(body: &str) -> Self {
        let mut captures = Self::default();
        for inside in signs(body).filter_map(|(_, rest)| rest.strip_prefix('(')) {
            let is_named = inside.strip_prefix("?<").is_some_and(|n| !n.starts_with(['=', '!']));
            captures.count += usize::from(is_named || !inside.starts_with('?'));
            captures.has_names |= is_named;
        }
        captures
    }
}

/// The offset of each slash or opening parenthesis outside classes and escapes, and the text from it on.
fn signs(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            at += text[at..].find(['/', '(', '[', '\\'])?;
            if text[at..].starts_with(['/', '(']) {
                at += 1;
                return Some((at - 1, &text[at - 1..]));
            }
            at += class_length_in(&text[at..], Syntax::JavaScript);
        }
    })
}
