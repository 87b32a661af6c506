//! One regex, which is read as its NFA. Blank lines at the end of a file are no part of it.

use automata_core::{Dfa, Nfa};
use automata_regex::{Regex, Syntax};

use crate::codec::Codec;
use crate::error::{Cause, Error, Result, advice, pointer};
use crate::input::Reading;

pub(crate) const CODEC: Codec =
    Codec { extensions: &["re"], is_verbatim: true, read: Some(read), ..Codec::NOTHING };

fn read(text: &str, reading: &mut Reading) -> Result<Nfa> {
    let last = text.trim_end().len();
    if last == 0 {
        return Err(Error::in_file(reading.name, "the file is empty; the empty word is `()`"));
    }
    let pattern = &text[..text[last..].find(['\r', '\n']).map_or(text.len(), |at| last + at)];
    let doubt = match reading.options.syntax {
        Syntax::Textbook => unjoined_line(pattern),
        _ => stray_space(pattern).filter(|&(offset, _)| !ignores_spaces(&pattern[..offset])),
    };
    match doubt {
        Some((offset, cause)) => Err(Error::at_offset(reading.name, text, offset, cause)),
        None => read_pattern(pattern, reading),
    }
}

/// The first line break, or else a space at either end, which may be layout or a character to match.
fn stray_space(pattern: &str) -> Option<(usize, &'static str)> {
    if let Some(offset) = memchr::memchr2(b'\n', b'\r', pattern.as_bytes()) {
        let cause = "the file is one regex, but has several lines; join them with `|`, begin with \
                     `(?x)` to ignore spaces and line breaks, or write `\\n` for the character";
        return Some((offset, cause));
    }
    let (body, rest) = (pattern.trim_end(), pattern.trim_start());
    let backslashes = body.len() - body.trim_end_matches('\\').len();
    if pattern[body.len()..].chars().count() > backslashes % 2 {
        Some((body.len(), "the regex ends in a space; take it out, or write `[ ]` to match one"))
    } else if rest.len() < pattern.len() && !rest.starts_with(['*', '+', '?', '{']) {
        Some((0, "the regex begins with a space; take it out, or write `[ ]` to match one"))
    } else {
        None
    }
}

/// Whether `text` sets the flag `x`.
fn ignores_spaces(text: &str) -> bool {
    let sets_x =
        |flags: &str| flags.chars().take_while(char::is_ascii_alphabetic).any(|c| c == 'x');
    text.split("(?").skip(1).any(sets_x)
}

/// A line that no operator ties to the one before it, and so may be a regex of its own.
fn unjoined_line(pattern: &str) -> Option<(usize, &'static str)> {
    const INFIX: [char; 6] = ['+', '|', '∪', '&', '∩', '·'];
    let lines = pattern.split(['\r', '\n']).map(str::trim).filter(|line| !line.is_empty());
    let (_, line) = lines.clone().zip(lines.skip(1)).find(|(before, line)| {
        let is_open = before.ends_with(INFIX) && !before.ends_with("^+") || before.ends_with('(');
        !(is_open || line.starts_with(INFIX) || line.starts_with(')'))
    })?;
    let cause = "the file is one regex, but this line may be another; join it to the one before \
                 with `+` for union, or `·` for concatenation";
    Some((line.as_ptr().addr() - pattern.as_ptr().addr(), cause))
}

/// Reads all of `pattern`, with any spaces and line breaks at its end.
pub(crate) fn read_pattern(pattern: &str, reading: &mut Reading) -> Result<Nfa> {
    let (options, budget) = (reading.options, reading.meter.budget());
    let parse = if options.is_syntax_named { Regex::parse_in } else { Regex::parse_presuming };
    let regex = parse(pattern, options.syntax, budget).map_err(|error| match error {
        automata_core::Error::Regex { position, .. } => {
            let cause = with_flags(&error.to_string()) + pointer(pattern, position);
            if reading.name.is_empty() {
                return Error::in_file("", cause);
            }
            let line = 1 + pattern.chars().take(position - 1).filter(|&c| c == '\n').count();
            Error::at_line(reading.name, line, cause)
        }
        other => other,
    })?;
    let regex = if options.search { regex.search(budget)? } else { regex };
    let regex = options.construction.into_iter().fold(regex, Regex::with_construction);
    let nfa = match options.is_deferring && regex.may_take_short_cuts() {
        true => Dfa::empty(regex.alphabet(&options.alphabet)?).into(),
        false => regex.to_nfa_over(&options.alphabet, budget)?,
    };
    reading.regex = Some(regex);
    Ok(nfa)
}

/// Adds its flag to each dialect that the `refusal` of a regex names.
fn with_flags(refusal: &str) -> Cause {
    let dialects =
        [("textbook", "textbook"), ("Python", "python"), ("JavaScript", "js"), ("Rust", "rust")];
    refusal.split_inclusive(" dialect").fold(Cause::default(), |cause, piece| {
        match dialects.iter().find(|(name, _)| piece.ends_with(&format!("{name} dialect"))) {
            Some((_, value)) => cause + advice!(Syntax; "{piece} ({Syntax} {value})"),
            None => cause + piece,
        }
    })
}
