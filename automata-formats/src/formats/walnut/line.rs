//! The lines below the header.

use crate::input::text::{is_number, trim};

pub(super) type Digit = i32;

pub(super) enum Line<'a> {
    /// `state output`
    State { number: u32, output: i32 },
    /// `digits -> targets`
    Move { digits: Digits<'a>, targets: &'a str },
    /// `digits -> target / output`
    Transducer,
}

/// The lines that hold more than a comment, each with its number.
pub(super) fn numbered(text: &str) -> impl Iterator<Item = (usize, &str)> + Clone {
    let bare = text.lines().map(|line| trim(line.split_once('#').map_or(line, |(bare, _)| bare)));
    (1..).zip(bare).filter(|(_, line)| !line.is_empty())
}

pub(super) fn parse(line: &str) -> Option<Line<'_>> {
    let Some((digits, targets)) = line.split_once('>') else {
        let (number, output) = line.split_once(char::is_whitespace)?;
        return Some(Line::State { number: number.parse().ok()?, output: integer(output)? });
    };
    let digits = Digits(digits.strip_suffix('-').filter(|digits| !digits.is_empty())?);
    let mut checked = digits;
    checked.by_ref().for_each(drop);
    let (targets, output) = targets.split_once('/').map_or((targets, None), |(t, o)| (t, Some(o)));
    let has_targets = !trim(targets).is_empty() && targets.split_whitespace().all(is_number);
    let line = if output.is_some() { Line::Transducer } else { Line::Move { digits, targets } };
    (trim(checked.0).is_empty() && has_targets).then_some(line)
}

/// The digits of a move, where `None` is `*`. They need no space between them, as in `*-1`.
#[derive(Clone, Copy)]
pub(super) struct Digits<'a>(&'a str);

impl Iterator for Digits<'_> {
    type Item = Option<Digit>;

    fn next(&mut self) -> Option<Self::Item> {
        if let Some(rest) = self.0.trim_start().strip_prefix('*') {
            self.0 = rest;
            return Some(None);
        }
        let (digit, rest) = split_integer(self.0)?;
        self.0 = rest;
        Some(Some(digit))
    }
}

pub(super) fn integer(text: &str) -> Option<i32> {
    split_integer(text).filter(|(_, rest)| trim(rest).is_empty()).map(|(value, _)| value)
}

/// The integer that `text` begins with, and the rest. Spaces may follow its sign.
fn split_integer(text: &str) -> Option<(i32, &str)> {
    let text = text.trim_start();
    let unsigned = text.strip_prefix(['+', '-']).map_or(text, str::trim_start);
    let (digits, rest) = unsigned.split_at(unsigned.bytes().take_while(u8::is_ascii_digit).count());
    let value: i32 = digits.parse().ok()?;
    Some((if text.starts_with('-') { -value } else { value }, rest))
}
