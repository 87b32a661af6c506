//! What a scanner finds in a text: tokens, or the place where it does not scan.

use std::borrow::Cow;
use std::ops::Range;

use automata_core::Error;

use crate::Scanner;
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

    /// The bytes of the text that it matched, which in UTF-8 are whole characters.
    #[inline]
    pub fn span(&self) -> Range<usize> {
        self.start..self.end
    }
}

/// The iterator of [`Scanner::tokens`]. Between two tokens, its mode and its position can be set.
pub struct Tokens<'a> {
    engine: Engine,
    scanner: Scanner,
    text: Cow<'a, [u8]>,
    has_failed: bool,
}

impl<'a> Tokens<'a> {
    pub(crate) fn new(scanner: &Scanner, text: Cow<'a, [u8]>) -> Self {
        Self { engine: Engine::new(), scanner: scanner.clone(), text, has_failed: false }
    }

    /// All of the text.
    pub fn text(&self) -> &[u8] {
        &self.text
    }

    /// The offset from which it goes on.
    pub fn offset(&self) -> usize {
        self.engine.whereabouts().0
    }

    /// The mode in which it goes on.
    pub fn mode(&self) -> &str {
        &self.scanner.0.modes[usize::from(self.engine.whereabouts().1)]
    }

    /// Goes on from `offset`, also after an error.
    pub fn seek(&mut self, offset: usize) {
        self.move_to((offset, self.engine.whereabouts().1));
    }

    /// Goes on in `mode`, also after an error. The stack of modes stays as it is.
    ///
    /// Fails with [`Error::Invalid`] if no rule applies in it.
    pub fn set_mode(&mut self, mode: &str) -> Result<(), Error> {
        let place = self.scanner.0.modes.iter().position(|known| known == mode);
        let place =
            place.ok_or_else(|| Error::Invalid(format!("no rule applies in the mode `{mode}`")))?;
        self.move_to((self.offset(), place as u16));
        Ok(())
    }

    fn move_to(&mut self, whereabouts: (usize, u16)) {
        self.engine.move_to(whereabouts, &self.text);
        self.has_failed = false;
    }

    /// Those of an offset, both from 1. A column counts characters. Rising offsets cost one pass over the text.
    pub fn line_and_column(&mut self, offset: usize) -> (usize, usize) {
        self.engine.line_and_column(offset, &self.scanner.0.arrays, &self.text)
    }

    #[cold]
    fn error(&mut self, offset: usize) -> ScanError {
        const SHOWN: usize = 20;
        let (line, column) = self.line_and_column(offset);
        let after = &self.text[offset..self.text.len().min(offset + 4 * SHOWN)];
        let valid = after.utf8_chunks().next().map_or("", |chunk| chunk.valid());
        let shown = match valid.split_inclusive('\n').next() {
            Some(rest) => format!("{:?}", String::from_iter(rest.chars().take(SHOWN))),
            None => format!("the byte {:#04X}, which is not UTF-8", after[0]),
        };
        let mode = if self.scanner.0.modes.len() > 1 {
            format!(" in the mode `{}`", self.mode())
        } else {
            String::new()
        };
        let cause = match self.engine.has_popped_nothing {
            true => format!("a rule pops at {shown}{mode}, but no mode was pushed"),
            false => format!("no rule matches at {shown}{mode}"),
        };
        ScanError { offset, line, column, cause }
    }
}

impl Iterator for Tokens<'_> {
    type Item = Result<Token, ScanError>;

    #[inline]
    fn next(&mut self) -> Option<Self::Item> {
        match self.engine.next_token(&self.scanner.0.arrays, &self.text) {
            Ok(token) => token.map(|(rule, start, end)| Ok(Token { rule, start, end })),
            Err(_) if std::mem::replace(&mut self.has_failed, true) => None,
            Err(offset) => Some(Err(self.error(offset))),
        }
    }
}

/// A place in a text where no rule matches, or where one pops and no mode was pushed.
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

#[cfg(test)]
mod tests {
    use automata_core::Budget;

    use crate::{Rules, Scanner};

    /// The bytes that are read for each of the text, whose tokens have one byte.
    fn cost(rules: Rules, unit: &str, modes: &[&str]) -> usize {
        let (scanner, text) =
            (Scanner::new(&rules, &Budget::unlimited()).unwrap(), unit.repeat(5000));
        let mut tokens = scanner.tokens(text.as_bytes());
        for mode in modes.iter().cycle().take(text.len()) {
            tokens.set_mode(mode).unwrap();
            assert_eq!(tokens.next().unwrap().unwrap().span().len(), 1);
        }
        tokens.engine.read / text.len()
    }

    /// Without the doomed states, each of these would read to the end of the text for every token.
    #[test]
    fn no_stretch_is_read_in_vain_over_and_over() {
        for (short, long, unit) in [
            ("a", "a*b", "a"),
            ("[ab]", "(ab)*c", "ab"),
            ("a", "(aaaaa)+b", "a"),
            ("a", "a+(?=b)", "a"),
        ] {
            let rules = Rules::new()
                .rule("t", short)
                .in_modes(["*"])
                .rule("t", long)
                .in_modes(["main", "other"]);
            for modes in [&["main"][..], &["main", "other"]] {
                assert!((1..20).contains(&cost(rules.clone(), unit, modes)), "{long} {modes:?}");
            }
        }
    }

    #[test]
    fn a_switch_of_mode_wastes_little() {
        let rules = Rules::new().rule("t", "a").in_modes(["main", "other"]);
        assert_eq!(cost(rules, "a", &["main", "other"]), 7);
        let rules =
            Rules::new().rule("in", "<").push("other").rule("out", ">").in_modes(["other"]).pop();
        let scanner = Scanner::new(&rules, &Budget::unlimited()).unwrap();
        let mut tokens = scanner.tokens(b"<><><>");
        assert_eq!((tokens.by_ref().count(), tokens.engine.read), (6, 6));
    }
}
