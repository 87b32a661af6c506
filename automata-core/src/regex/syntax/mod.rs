//! From a pattern to a tree: a parser for each dialect, and warnings of what was likely meant otherwise.

mod assertions;
mod exponents;
pub(super) mod extent;
mod flags;
mod leaves;
pub(super) mod perl;
pub(super) mod position;
pub(super) mod signs;
mod textbook;
pub(super) mod tree;
pub(super) mod warnings;

use tree::Parsed;

use crate::{Budget, Result};

/// A way to write regexes.
///
/// ```
/// use automata_core::{Budget, Regex, Syntax};
///
/// let budget = Budget::unlimited();
/// let nfa = |syntax| Regex::parse_in("a+b", syntax, &budget)?.to_nfa(&budget);
/// assert!(nfa(Syntax::Rust)?.accepts_str("aab"));
/// assert!(nfa(Syntax::Textbook)?.accepts_str("b"));
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Syntax {
    /// That of the `regex` crate, over Unicode.
    #[default]
    Rust,
    /// That of courses: `+` is union, `^+` and `^3` repeat, `ε` is the empty word and `∅` the empty
    /// language, `&` intersects, `~` complements, `Σ` is any symbol, `'push'` is one symbol, and
    /// spaces are ignored.
    Textbook,
}

pub(super) fn parse(pattern: &str, syntax: Syntax, budget: &Budget) -> Result<Parsed> {
    let mut meter = budget.meter("reading the regex");
    // The regex keeps a copy.
    meter.charge(pattern.len())?;
    match syntax {
        Syntax::Rust => {
            perl::parse(pattern, meter).map_err(|error| warnings::explained(error, pattern))
        }
        Syntax::Textbook => textbook::parse(pattern, meter),
    }
}
