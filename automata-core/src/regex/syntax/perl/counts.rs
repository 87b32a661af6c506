//! The signs of repeats.

use regex_syntax::ast::ErrorKind;

use super::scanner::Scanner;
use crate::Result;

impl Scanner<'_> {
    /// Reads on from the `sign` at `start`, and gives the least and the most copies. A lazy repeat
    /// has the language of a greedy one.
    pub(super) fn counts(&mut self, sign: char, start: usize) -> Result<(u32, Option<u32>)> {
        let counts = match sign {
            '?' => (0, Some(1)),
            '*' => (0, None),
            '+' => (1, None),
            _ => self.in_braces(start).inspect(|_| self.skip_space())?,
        };
        self.eat("?");
        Ok(counts)
    }

    fn in_braces(&mut self, start: usize) -> Result<(u32, Option<u32>)> {
        let min = self.number();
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
