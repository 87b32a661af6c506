//! The signs of repeats.

use regex_syntax::ast::ErrorKind;

use super::scanner::Scanner;
use crate::syntax::dialect::Flags;
use automata_core::Result;

impl Scanner<'_> {
    /// Whether the `{` that was just read begins a count. Where it may be a character, only a well
    /// formed count is one.
    pub(super) fn is_count(&self) -> bool {
        let after_min = self.rest.trim_start_matches(|c: char| c.is_ascii_digit());
        let has_min = after_min.len() < self.rest.len();
        let is_well_formed = match after_min.strip_prefix(',') {
            Some(max) => {
                (has_min || self.dialect.has_open_minimum)
                    && max.trim_start_matches(|c: char| c.is_ascii_digit()).starts_with('}')
            }
            None => has_min && after_min.starts_with('}'),
        };
        is_well_formed || self.dialect.has_spaces_anywhere
    }

    /// Reads on from the `sign` at `start`, and gives the least and the most copies, and whether the
    /// repeat is lazy.
    pub(super) fn counts(&mut self, sign: char, start: usize) -> Result<(u32, Option<u32>, bool)> {
        let (min, max) = match sign {
            '?' => (0, Some(1)),
            '*' => (0, None),
            '+' => (1, None),
            _ => self.in_braces(start).inspect(|_| self.skip_space())?,
        };
        let is_marked = self.eat("?");
        if !is_marked && self.dialect.has_possessives && self.rest.starts_with('+') {
            let cause =
                "possessive repeats are not supported; without this `+` the repeat may match more";
            return self.refuse(self.offset(), cause);
        }
        Ok((min, max, is_marked != self.flags.has(Flags::SWAP_GREED)))
    }

    fn in_braces(&mut self, start: usize) -> Result<(u32, Option<u32>)> {
        let is_open = self.dialect.has_open_minimum && self.rest.starts_with(',');
        let min = if is_open { Ok(0) } else { self.number() };
        let has_comma = self.token_if(|&c| c == ',').is_some();
        self.skip_space();
        if self.rest.is_empty() {
            return self.refuse(start, ErrorKind::RepetitionCountUnclosed);
        }
        let min = min?;
        let max = match has_comma {
            true if self.rest.starts_with('}') => None,
            true => Some(self.number()?),
            false => Some(min),
        };
        if !self.eat("}") {
            self.refuse(start, ErrorKind::RepetitionCountUnclosed)
        } else if max.is_some_and(|max| max < min) {
            self.refuse(start, ErrorKind::RepetitionCountInvalid)
        } else {
            Ok((min, max))
        }
    }

    /// Spaces round it are ignored under any flags.
    fn number(&mut self) -> Result<u32> {
        self.skip_space();
        self.rest = self.rest.trim_start();
        let (start, mut value) = (self.offset(), Some(0_u32));
        while let Some(digit) = self.token_if(char::is_ascii_digit) {
            value = value.and_then(|value| value.checked_mul(10)?.checked_add(digit.to_digit(10)?));
        }
        let is_empty = self.offset() == start;
        self.rest = self.rest.trim_start();
        match value {
            _ if is_empty => self.refuse(start, ErrorKind::RepetitionCountDecimalEmpty),
            Some(value) => Ok(value),
            None => self.refuse(start, format_args!("a count may be {} at most", u32::MAX)),
        }
    }
}
