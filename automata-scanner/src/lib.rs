//! Token rules → one NFA → a tagged minimal DFA → a scanner.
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
mod bytes;
mod definitions;
mod emit;
mod engine;
mod flex;
mod listing;
mod pieces;
mod rules;
mod tagged;
mod tokens;

use std::borrow::Cow;
use std::sync::Arc;

use automata_core::{Budget, Dfa, Error};
pub use emit::Language;
use engine::Arrays;
pub use rules::Rules;
pub use tokens::{ScanError, Token, Tokens};

/// The numbers in the engine's arrays. An emitted scanner has the smallest types that hold its own.
type Cell = u32;
type Verdict = u32;

/// A scanner for a list of rules. Clones share its tables.
#[derive(Clone, Debug)]
pub struct Scanner(Arc<Parts>);

#[derive(Debug)]
struct Parts {
    rules: Rules,
    modes: Vec<String>,
    dfa: Dfa,
    arrays: Arrays,
    warnings: Vec<String>,
}

impl Scanner {
    /// Builds the scanner.
    ///
    /// Fails with [`Error::Malformed`] if there are no rules or too many, or with a line for each that
    /// has a faulty name, mode or pattern.
    pub fn new(rules: &Rules, budget: &Budget) -> Result<Self, Error> {
        let tagged::Tagged { dfa, actions, warnings } = tagged::build(rules, budget)?;
        let arrays = arrays::lay_out(&dfa, &actions, rules, budget)?;
        let modes = rules.modes().into_iter().map(String::from).collect();
        Ok(Self(Parts { rules: rules.clone(), modes, dfa, arrays, warnings }.into()))
    }

    /// Whether it scans raw bytes, and not UTF-8.
    pub fn is_over_bytes(&self) -> bool {
        self.0.rules.is_bytes
    }

    /// The rules that can never win.
    pub fn warnings(&self) -> &[String] {
        &self.0.warnings
    }

    /// The name of a rule, by its place in the list.
    ///
    /// # Panics
    ///
    /// If there is no such rule.
    pub fn name(&self, rule: usize) -> &str {
        &self.0.rules.rules[rule].name
    }

    /// The minimal DFA over characters. With one mode, the tag of a state is the rule that wins there.
    /// Modes, and assertions that look outside a token, add named symbols: see [`table`](Self::table).
    pub fn dfa(&self) -> &Dfa {
        &self.0.dfa
    }

    /// The tokens of `text`, without those of skipped rules. An error is the last item.
    pub fn tokens<'a>(&self, text: &'a [u8]) -> Tokens<'a> {
        Tokens::new(self, Cow::Borrowed(text))
    }

    /// The same for a text that the iterator keeps.
    pub fn tokens_of(&self, text: Vec<u8>) -> Tokens<'static> {
        Tokens::new(self, Cow::Owned(text))
    }

    /// The transition table by character class, with each state's action. With several modes, or assertions
    /// that look outside, a path reads the character before the token, `in MODE`, the token, and perhaps `end`
    /// and the character after it.
    pub fn table(&self, budget: &Budget) -> Result<String, Error> {
        listing::table(&self.0, &mut budget.meter("writing the table"))
    }

    /// The source code of a scanner that has no dependencies and gives the same tokens.
    pub fn emit(&self, language: Language, budget: &Budget) -> Result<String, Error> {
        emit::source(&self.0, language, "", budget)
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
        emit::source(&self.0, language, &prefix, budget)
    }
}
