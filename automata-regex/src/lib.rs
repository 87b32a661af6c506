//! Regular expressions: from a pattern to a tree, from the tree to an NFA, and from a DFA back.
//!
//! - `syntax/` reads the four [dialects](Syntax) into one tree. Where nobody named the dialect, it
//!   refuses a pattern that was likely written for another.
//! - `to_nfa/` builds Thompson's NFA of the tree, and the other [constructions](Construction) from that.
//!   Anchors and look-around become states.
//! - `from_dfa/` finds a [short regex](to_regex) for a DFA, or [the one](worked_regex) that a course would.
//!
//! Nothing recurses on the depth of a pattern, and all that can grow is charged to a [`Budget`].
//!
//! ```
//! use automata_core::Budget;
//! use automata_regex::{Regex, RegexMethod, Syntax, to_regex};
//!
//! let budget = Budget::unlimited();
//! let nfa = Regex::parse_in("(a+b)[0-9][0-9]*", Syntax::Textbook, &budget)?.to_nfa(&budget)?;
//! assert!(nfa.accepts_str("b42") && !nfa.accepts_str("ab1"));
//!
//! let dfa = nfa.determinize(&budget)?;
//! assert_eq!(to_regex(&dfa, Syntax::Rust, RegexMethod::Elimination, &budget)?, "[ab][0-9]+");
//!
//! // With no dialect named, this `+` may be a union or a repeat.
//! assert!(Regex::parse("(0+1)*").is_err());
//! # Ok::<(), automata_core::Error>(())
//! ```

mod fragments;
mod from_dfa;
mod syntax;
mod to_nfa;
pub mod token;

use std::fmt;
use std::str::FromStr;

pub use fragments::{Fragment, Rule, thompson_fragments};
pub use from_dfa::spelling::class_text;
pub use from_dfa::worked::{Stage, WorkedRegex, regex_in_order, worked_regex};
pub use from_dfa::{RegexMethod, to_regex};
use syntax::Parsed;
pub use syntax::Syntax;
pub use syntax::text::{class_length, class_length_in, js_literal};
use syntax::tree::{Node, NodeId, Side, Tree};
pub use to_nfa::{Boolean, BuildBoolean, Construction};

use automata_core::{Alphabet, Budget, CharSet, Nfa, Result};

/// A regular expression. It describes whole words, not matches inside a text.
#[derive(Clone)]
pub struct Regex {
    pub(crate) pattern: Box<str>,
    syntax: Syntax,
    construction: Option<Construction>,
    tree: Tree,
    lazy: Vec<NodeId>,
}

impl Regex {
    /// Reads the syntax of the `regex` crate, over Unicode, and look-around.
    ///
    /// Fails with `Error::Regex` for a malformed pattern, for a back-reference, and for a pattern
    /// that was likely written for another dialect, such as `(0+1)*`. [`parse_in`](Self::parse_in)
    /// takes that as it is.
    pub fn parse(pattern: &str) -> Result<Self> {
        Self::parse_presuming(pattern, Syntax::Rust, &Budget::unlimited())
    }

    /// Reads a pattern whose author named no dialect, so that `syntax` is only presumed.
    pub fn parse_presuming(pattern: &str, syntax: Syntax, budget: &Budget) -> Result<Self> {
        Ok(Self::new(pattern, syntax, syntax::parse_presuming(pattern, syntax, budget)?))
    }

    /// Reads a pattern that is known to be in the dialect `syntax`.
    ///
    /// Fails with `Error::Regex` for a malformed pattern, for a back-reference, and where the
    /// dialect itself leaves two readings.
    pub fn parse_in(pattern: &str, syntax: Syntax, budget: &Budget) -> Result<Self> {
        Ok(Self::new(pattern, syntax, syntax::parse(pattern, syntax, budget)?))
    }

    fn new(pattern: &str, syntax: Syntax, Parsed { tree, lazy, .. }: Parsed) -> Self {
        Self { pattern: pattern.into(), syntax, construction: None, tree, lazy }
    }

    /// The way in which its NFA is built.
    pub fn construction(&self) -> Construction {
        self.construction.unwrap_or_default()
    }

    /// The dialect in which the pattern was read.
    pub fn syntax(&self) -> Syntax {
        self.syntax
    }

    /// Whether the pattern has a complement or a `Σ`, so that its language can change with the
    /// alphabet given to [`to_nfa_over`](Self::to_nfa_over).
    pub fn depends_on_alphabet(&self) -> bool {
        self.tree.nodes().iter().any(|node| matches!(node, Node::Complement(_) | Node::AnySymbol))
    }

    /// How many intersections and complements it has.
    pub fn booleans(&self) -> usize {
        let is_boolean = |node: &&Node| matches!(node, Node::Intersection(_) | Node::Complement(_));
        self.tree.nodes().iter().filter(is_boolean).count()
    }

    /// Whether it has any, and nobody has asked for the NFA of a certain construction.
    pub fn may_take_short_cuts(&self) -> bool {
        self.construction.is_none() && self.booleans() > 0
    }

    /// The byte offset of the first assertion by which the text round a match can bear on it, and
    /// whether that is the text before the match.
    pub fn first_look_outside(&self, budget: &Budget) -> Result<Option<(usize, bool)>> {
        let found = to_nfa::first_outside(&self.tree, budget)?;
        Ok(found.map(|(offset, side)| (offset, side == Side::Behind)))
    }

    /// The regex of the words that have a match anywhere in them, as grep and JSON Schema mean it.
    ///
    /// Any characters may come before and after, line breaks too, and assertions see them. In the
    /// textbook dialect, any symbols of the alphabet may. It is still shown as the pattern was written.
    pub fn search(mut self, budget: &Budget) -> Result<Self> {
        let filler = (self.syntax != Syntax::Textbook).then(|| CharSet::all().into());
        self.tree.pad(filler, &mut budget.meter("reading the regex"))?;
        Ok(self)
    }

    /// The same regex, whose NFA is built by `construction` in place of Thompson's.
    #[must_use]
    pub fn with_construction(self, construction: Construction) -> Self {
        Self { construction: Some(construction), ..self }
    }

    /// The NFA, over the characters that the pattern mentions. State 0 is the start. Unless
    /// [another](Self::with_construction) was chosen it is Thompson's, whose last state accepts.
    ///
    /// Assertions are resolved: a state then has a copy for each thing that they need remembered.
    /// A character that only they mention stays out of the alphabet.
    ///
    /// Counted repeats are expanded, but only once the budget has allowed their full size.
    pub fn to_nfa(&self, budget: &Budget) -> Result<Nfa> {
        self.to_nfa_over(&Alphabet::default(), budget)
    }

    /// The same over the symbols of `alphabet` as well, which changes what a complement and `Σ` hold.
    pub fn to_nfa_over(&self, alphabet: &Alphabet, budget: &Budget) -> Result<Nfa> {
        self.to_nfa_with(alphabet, &mut to_nfa::by_the_book(budget), budget)
    }

    /// The same, in which `build` gives the automaton of each `&` and `~`, from the innermost out.
    pub fn to_nfa_with(
        &self,
        more: &Alphabet,
        build: BuildBoolean,
        budget: &Budget,
    ) -> Result<Nfa> {
        to_nfa::construct(&self.tree, self.construction(), more, build, budget)
    }

    /// The alphabet of [`to_nfa_over`](Self::to_nfa_over), for a regex with no assertion.
    pub fn alphabet(&self, more: &Alphabet) -> Result<Alphabet> {
        Alphabet::new(self.tree.sets().iter().chain(more.symbols()).cloned())
    }
}

/// As [`Regex::parse`].
impl FromStr for Regex {
    type Err = automata_core::Error;

    fn from_str(pattern: &str) -> Result<Self> {
        Self::parse(pattern)
    }
}

/// The pattern, in the dialect that it was written in.
impl fmt::Display for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&self.pattern)
    }
}

impl fmt::Debug for Regex {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Regex").field(&self.pattern).finish()
    }
}
