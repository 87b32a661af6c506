//! What a scanner finds in a text: tokens, or the place where no rule matches.

use std::ops::Range;

use automata_core::Error;

use crate::arrays::Arrays;
use crate::engine::Engine;

/// A match of a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Token {
    rule: usize,
    start: usize,
    end: usize,
}

impl Token {
    /// The rule's place in the list, from 0.
    #[inline]
    pub fn rule(&self) -> usize {
        self.rule
    }

    /// The bytes of the text that it matched, which are whole characters.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }
}

/// The iterator of [`Scanner::tokens`](crate::Scanner::tokens).
pub struct Tokens<'a> {
    engine: Engine<'a>,
    text: &'a [u8],
    has_ended: bool,
}

impl<'a> Tokens<'a> {
    pub(crate) fn new(arrays: &'a Arrays, text: &'a [u8]) -> Self {
        Self { engine: Engine::new(arrays.view(), text), text, has_ended: false }
    }
}

impl Iterator for Tokens<'_> {
    type Item = Result<Token, ScanError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self.engine.next_token() {
            Ok(token) => token.map(|(rule, start, end)| Ok(Token { rule, start, end })),
            Err(_) if std::mem::replace(&mut self.has_ended, true) => None,
            Err(offset) => Some(Err(ScanError::at(self.text, offset))),
        }
    }
}

/// A place in a text where no rule matches.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{line}:{column}: {cause}")]
#[non_exhaustive]
pub struct ScanError {
    /// In bytes, from 0.
    pub offset: usize,
    /// From 1.
    pub line: usize,
    /// In characters, from 1.
    pub column: usize,
    cause: String,
}

impl From<ScanError> for Error {
    fn from(error: ScanError) -> Self {
        Self::Invalid(error.to_string())
    }
}

impl ScanError {
    #[cold]
    fn at(text: &[u8], offset: usize) -> Self {
        const SHOWN: usize = 20;
        let (before, after) = text.split_at(offset);
        let is_newline = |&byte: &u8| byte == b'\n';
        let on_this_line = before.rsplit(is_newline).next().unwrap_or_default();
        let valid = after[..after.len().min(4 * SHOWN)]
            .utf8_chunks()
            .next()
            .map_or("", |chunk| chunk.valid());
        let cause = match valid.split_inclusive('\n').next() {
            Some(rest) => {
                format!("no rule matches at {:?}", rest.chars().take(SHOWN).collect::<String>())
            }
            None => format!("the byte {:#04X} is not UTF-8", after[0]),
        };
        let line = 1 + before.iter().filter(|byte| is_newline(byte)).count();
        Self {
            offset,
            line,
            column: 1 + String::from_utf8_lossy(on_this_line).chars().count(),
            cause,
        }
    }
}

#[cfg(test)]
mod tests {
    use automata_core::Budget;

    use super::Engine;
    use crate::{Rules, Scanner};

    /// Without the doomed states, each of these would read to the end of the text for every token.
    #[test]
    fn no_stretch_is_read_in_vain_over_and_over() {
        for (patterns, unit) in
            [(["a", "a*b"], "a"), (["[ab]", "(ab)*c"], "ab"), (["a", "(aaaaa)+b"], "a")]
        {
            let rules =
                patterns.iter().fold(Rules::new(), |rules, pattern| rules.rule("t", pattern));
            let (scanner, text) =
                (Scanner::new(&rules, &Budget::unlimited()).unwrap(), unit.repeat(5000));
            let mut engine = Engine::new(scanner.arrays.view(), text.as_bytes());
            assert_eq!(std::iter::from_fn(|| engine.next_token().unwrap()).count(), text.len());
            assert!(
                (text.len()..20 * text.len()).contains(&engine.reread),
                "{patterns:?}: {}",
                engine.reread
            );
        }
    }
}
