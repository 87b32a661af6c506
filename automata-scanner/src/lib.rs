//! Token rules → one NFA → a tagged minimal DFA → a scanner over UTF-8 bytes.
//!
//! The longest match wins, and then the earlier rule. Time is linear in the text for any rules.
//! A lazy repeat takes as little as lets its rule match, so `<.*?>` ends at the first `>`.
//!
//! ```
//! use automata_core::Budget;
//! use automata_scanner::{Rules, Scanner};
//!
//! let rules = Rules::new().rule("number", "[0-9]+").rule("plus", r"\+").skip("space", " +");
//! let (scanner, text) = (Scanner::new(&rules, &Budget::unlimited())?, "12 + 30");
//! let mut sum = 0;
//! for token in scanner.tokens(text.as_bytes()) {
//!     let token = token?;
//!     if scanner.name(token.rule()) == "number" {
//!         sum += text[token.span()].parse::<u32>()?;
//!     }
//! }
//! assert_eq!(sum, 42);
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod arrays;
mod columns;
mod definitions;
mod emit;
mod engine;
mod error;
mod flex;
mod lazy;
mod listing;
mod pieces;
mod rules;
mod tagged;
#[cfg(test)]
mod tests;
mod utf8;

use std::ops::Range;

use arrays::Arrays;
use automata_core::{Budget, Dfa, Error};
pub use emit::Language;
use engine::Engine;
pub use error::ScanError;
pub use rules::Rules;

/// A scanner for a list of rules.
///
/// ```
/// use automata_core::Budget;
/// use automata_scanner::{Rules, Scanner};
///
/// let rules = Rules::new().rule("if", "if").rule("name", "[a-z]+");
/// let scanner = Scanner::new(&rules, &Budget::unlimited())?;
/// let first = |text| scanner.tokens(text).next().unwrap().map(|token| scanner.name(token.rule()));
/// assert_eq!((first(b"if")?, first(b"iffy")?), ("if", "name"));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
#[derive(Clone, Debug)]
pub struct Scanner {
    rules: Rules,
    dfa: Dfa,
    arrays: Arrays,
    warnings: Vec<String>,
}

impl Scanner {
    /// Builds the scanner.
    ///
    /// Fails with [`Error::Malformed`] if there are no rules or too many, or if one has a faulty name,
    /// has a faulty or doubtful pattern, or matches the empty word.
    pub fn new(rules: &Rules, budget: &Budget) -> Result<Self, Error> {
        let (dfa, warnings) = tagged::dfa(rules, budget)?;
        let arrays = Arrays::new(&utf8::over_bytes(&dfa, budget)?, rules, budget)?;
        Ok(Self { rules: rules.clone(), dfa, arrays, warnings })
    }

    /// The rules that can never win.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// The name of a rule, by its place in the list.
    ///
    /// # Panics
    ///
    /// If there is no such rule.
    pub fn name(&self, rule: usize) -> &str {
        &self.rules.rules[rule].name
    }

    /// The minimal DFA over characters. The tag of a state is the rule that wins there.
    pub fn dfa(&self) -> &Dfa {
        &self.dfa
    }

    /// The tokens of `text`, without those of skipped rules. An error is the last item.
    pub fn tokens<'a>(&'a self, text: &'a [u8]) -> Tokens<'a> {
        Tokens { engine: Engine::new(self.arrays.view(), text), text, has_ended: false }
    }

    /// The transition table by character class, with each state's action.
    ///
    /// Fails with [`Error::Core`] if the budget runs out.
    pub fn table(&self, budget: &Budget) -> Result<String, Error> {
        Ok(listing::table(self, &mut budget.meter("writing the table"))?)
    }

    /// The source code of a scanner that has no dependencies and gives the same tokens.
    ///
    /// Fails with [`Error::Core`] if the budget runs out.
    pub fn emit(&self, language: Language, budget: &Budget) -> Result<String, Error> {
        self.source(language, "", budget)
    }

    /// As [`Self::emit`], under names that let several scanners share a file. With the prefix `json`,
    /// C has `json_scanner_next` and `JSON_TOKEN_…`, and Rust has all in `mod json_scanner`.
    ///
    /// Fails with [`Error::Prefix`], unless `prefix` is an ASCII letter and then letters, digits
    /// and underscores.
    pub fn emit_prefixed(
        &self,
        language: Language,
        prefix: &str,
        budget: &Budget,
    ) -> Result<String, Error> {
        if !prefix.starts_with(|c: char| c.is_ascii_alphabetic())
            || !prefix.chars().all(|c| c.is_ascii_alphanumeric() || c == '_')
        {
            return Err(Error::Invalid(format!(
                "the prefix {prefix:?} is no identifier; give an ASCII letter, and then letters, digits or `_`"
            )));
        }
        let prefix = format!("{}_", prefix.trim_end_matches('_'));
        self.source(language, &prefix, budget)
    }

    fn source(&self, language: Language, prefix: &str, budget: &Budget) -> Result<String, Error> {
        let meter = &mut budget.meter("writing the scanner");
        Ok(emit::source(&self.rules, &self.arrays, language, prefix, meter)?)
    }
}

/// A match of a rule.
///
/// ```
/// use automata_core::Budget;
/// use automata_scanner::{Rules, Scanner};
///
/// let rules = Rules::new().rule("word", "[a-z]+").skip("space", " +");
/// let scanner = Scanner::new(&rules, &Budget::unlimited())?;
/// let token = scanner.tokens(b"  ab c").next().unwrap()?;
/// assert_eq!((token.rule(), token.span()), (0, 2..4));
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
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

/// The iterator of [`Scanner::tokens`].
///
/// ```
/// use automata_core::Budget;
/// use automata_scanner::{Rules, Scanner};
///
/// let rules = Rules::new().rule("word", "[a-z]+").skip("space", " +");
/// let scanner = Scanner::new(&rules, &Budget::unlimited())?;
/// let tokens: Vec<_> = scanner.tokens(b"one two three").collect::<Result<_, _>>()?;
/// assert_eq!(tokens.len(), 3);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub struct Tokens<'a> {
    engine: Engine<'a>,
    text: &'a [u8],
    has_ended: bool,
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
