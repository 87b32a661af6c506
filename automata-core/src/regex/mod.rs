//! Regular expressions: from a pattern to a tree, from the tree to an NFA, and from a DFA back.

mod from_dfa;
mod syntax;
mod to_nfa;

pub use from_dfa::RegexMethod;
pub use from_dfa::class::text as class_text;
pub use syntax::Syntax;
pub use syntax::extent::class_length;
use syntax::position::position;
use syntax::tree::{Node, Parsed, Tree};

use crate::{Alphabet, Budget, Nfa, Result};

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
#[derive(Clone)]
pub struct Regex {
    pub(crate) pattern: Box<str>,
    tree: Tree,
    warnings: Vec<String>,
}

impl Regex {
    /// Reads the syntax of the `regex` crate, over Unicode, and look-around.
    ///
    /// # Errors
    /// `Error::Regex` for a malformed pattern, and for a back-reference.
    pub fn parse(pattern: &str) -> Result<Self> {
        Self::parse_in(pattern, Syntax::Rust, &Budget::unlimited())
    }

    /// Reads either dialect, under a budget.
    ///
    /// # Errors
    /// `Error::Regex` for a pattern that is malformed or [refused](Self::parse). Also if the budget
    /// runs out or is cancelled.
    pub fn parse_in(pattern: &str, syntax: Syntax, budget: &Budget) -> Result<Self> {
        let Parsed { tree, warnings } = syntax::parse(pattern, syntax, budget)?;
        Ok(Self { pattern: pattern.into(), tree, warnings })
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
        self.tree.nodes().iter().find_map(|node| match *node {
            Node::Look { offset, .. } => Some(position(&self.pattern, offset as usize)),
            _ => None,
        })
    }

    /// Thompson's NFA, over the characters that the pattern mentions. State 0 is the start, and
    /// the last state accepts.
    ///
    /// Counted repeats are expanded, but only once the budget has allowed their full size.
    ///
    /// # Errors
    /// If the budget runs out or is cancelled.
    pub fn to_nfa(&self, budget: &Budget) -> Result<Nfa> {
        self.to_nfa_over(&Alphabet::default(), budget)
    }

    /// The same over the symbols of `alphabet` as well, which changes what a complement and `Σ` hold.
    ///
    /// # Errors
    /// If the budget runs out or is cancelled.
    pub fn to_nfa_over(&self, alphabet: &Alphabet, budget: &Budget) -> Result<Nfa> {
        to_nfa::construct(&self.tree, alphabet, budget)
    }
}
