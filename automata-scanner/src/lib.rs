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
mod definitions;
mod emit;
mod engine;
mod flex;
mod lazy;
mod listing;
mod pieces;
mod rules;
mod tagged;
mod tokens;
mod utf8;

use arrays::Arrays;
use automata_core::{Budget, Dfa, Error};
pub use emit::Language;
pub use rules::Rules;
pub use tokens::{ScanError, Token, Tokens};

/// A scanner for a list of rules.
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
        Tokens::new(&self.arrays, text)
    }

    /// The transition table by character class, with each state's action.
    pub fn table(&self, budget: &Budget) -> Result<String, Error> {
        listing::table(self, &mut budget.meter("writing the table"))
    }

    /// The source code of a scanner that has no dependencies and gives the same tokens.
    pub fn emit(&self, language: Language, budget: &Budget) -> Result<String, Error> {
        emit::source(self, language, "", budget)
    }

    /// As [`Self::emit`], under names that let several scanners share a file. With the prefix `json`,
    /// C has `json_scanner_next` and `JSON_TOKEN_…`, and Rust has all in `mod json_scanner`.
    ///
    /// Fails with [`Error::Invalid`], unless `prefix` is an ASCII letter and then letters, digits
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
        emit::source(self, language, &prefix, budget)
    }
}
