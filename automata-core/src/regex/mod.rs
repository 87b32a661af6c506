//! Regular expressions: a dialect's parser makes a tree, and Thompson's construction an NFA of it.

mod anchors;
mod boolean;
mod brackets;
mod leaves;
mod rust;
mod signs;
pub(crate) mod textbook;
mod thompson;
mod tree;
pub(crate) mod unparse;
mod warnings;

use crate::{Alphabet, Budget, Error, Nfa, Result};
use tree::{Node, Tree};

/// What a byte of a pattern can take in the parsers' trees.
const BYTES_PER_BYTE: usize = 256;

/// How the default dialect spells the empty language.
const NOTHING: &str = "[a&&b]";

/// A way to write regexes.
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

/// A regular expression. It describes whole words, not matches inside a text.
///
/// ```
/// use automata_core::{Budget, Regex};
///
/// let nfa = Regex::parse("(a|b)*abb")?.to_nfa(&Budget::unlimited())?;
/// assert_eq!(nfa.state_count(), 11);
/// assert!(nfa.accepts_str("babb") && !nfa.accepts_str("abba"));
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Regex {
    tree: Tree,
    warnings: Vec<String>,
    first_anchor: Option<usize>,
}

impl Regex {
    /// Reads the syntax of the `regex` crate, over Unicode.
    ///
    /// A malformed pattern is an [`Error::Regex`]. So are look-around, back-references, word
    /// boundaries, and an anchor that could lie inside a word.
    pub fn parse(pattern: &str) -> Result<Self> {
        Self::parse_in(pattern, Syntax::Rust, &Budget::unlimited())
    }

    /// Reads either dialect, under a budget.
    pub fn parse_in(pattern: &str, syntax: Syntax, budget: &Budget) -> Result<Self> {
        let mut meter = budget.meter("reading the regex");
        meter.charge(pattern.len().saturating_mul(BYTES_PER_BYTE))?;
        match syntax {
            Syntax::Rust => {
                rust::parse(pattern, meter).map_err(|error| warnings::explained(error, pattern))
            }
            Syntax::Textbook => textbook::parse(pattern, &mut meter),
        }
    }

    /// What the pattern says but its author may not mean. Each warning names its position.
    pub fn warnings(&self) -> &[String] {
        &self.warnings
    }

    /// Whether the pattern has a complement or a `Σ`, so that its language can change with the
    /// alphabet given to [`to_nfa_over`](Self::to_nfa_over).
    pub fn depends_on_alphabet(&self) -> bool {
        self.tree.nodes().iter().any(|node| matches!(node, Node::Complement(_) | Node::AnySymbol))
    }

    /// Whether the pattern has a `Σ`.
    #[doc(hidden)]
    pub fn has_any_symbol(&self) -> bool {
        self.tree.nodes().iter().any(|node| matches!(node, Node::AnySymbol))
    }

    /// The position of the first anchor, if the pattern has any.
    #[doc(hidden)]
    pub fn first_anchor(&self) -> Option<usize> {
        self.first_anchor
    }

    /// Thompson's NFA, over the characters that the pattern mentions. State 0 is the start, and
    /// the last state accepts.
    ///
    /// Counted repeats are expanded, but only once the budget has allowed their full size.
    pub fn to_nfa(&self, budget: &Budget) -> Result<Nfa> {
        self.to_nfa_over(&Alphabet::default(), budget)
    }

    /// The same over the symbols of `alphabet` as well, which changes what a complement and `Σ` hold.
    pub fn to_nfa_over(&self, alphabet: &Alphabet, budget: &Budget) -> Result<Nfa> {
        boolean::construct(&self.tree, alphabet, budget)
    }
}

/// The position, as messages count it, of the character at the byte `offset`.
fn position(pattern: &str, offset: usize) -> usize {
    1 + pattern.char_indices().take_while(|&(at, _)| at < offset).count()
}

fn refusal(pattern: &str, offset: usize, cause: impl ToString) -> Error {
    Error::Regex { position: position(pattern, offset), cause: cause.to_string() }
}
