//! Families of inputs, each of which stresses one algorithm or has a known answer.

mod build;
mod exercise;
mod fixed;
mod instance;
mod modular;
mod random;
mod regex;

use std::fmt;
use std::str::FromStr;

use automata_core::Error;
pub use instance::Instance;

/// A family of automata, with a member for each size `n`. [`Instance`] generates one.
///
/// The minimal sizes given here count the dead state, if there is one.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Family {
    /// The NFA of `(a|b)*a(a|b){n}`: n + 2 states, and 2^(n+1) in the minimal DFA.
    NthFromLast,
    /// A DFA drawn uniformly from the complete ones with n states, all reachable, over k letters.
    RandomDfa,
    /// A random NFA with a set number of moves on each letter, and of accepting states.
    RandomNfa,
    /// A random minimal DFA of n states over k letters, with each state split into four.
    InflatedDfa,
    /// A cycle over one letter that spells a Fibonacci word. It is minimal; n is a Fibonacci number.
    Fibonacci,
    /// A cycle over one letter that spells a de Bruijn word. It is minimal; n is a power of 2.
    DeBruijn,
    /// A path over one letter whose last state accepts and loops. It is minimal.
    Chain,
    /// An NFA of n states whose minimal DFA has 2^n.
    MeyerFischer,
    /// A minimal DFA of n states whose reversal needs 2^n.
    Reversal,
    /// The DFA of the multiples of n, written in base k with the most significant digit first.
    Divisibility,
    /// Thompson's NFA of a [regex](Instance::regex) drawn uniformly from those whose tree has n nodes:
    /// unions, concatenations, stars, the empty word and k letters.
    RandomRegex,
    /// The random NFA of Nicol and Frohme: n states in ⌊√n⌋ separate modules, over as many letters.
    Modular,
    /// A minimal DFA of 2^(n+1) - 1 states over n + 1 letters, in which Moore's rounds only double the blocks.
    BitSplitter,
    /// A shuffled, complete DFA of n states over k letters, of which two or more are spare. For homework.
    Exercise,
}

impl Family {
    /// Every family.
    pub const ALL: &[Self] = &[
        Self::NthFromLast,
        Self::RandomDfa,
        Self::RandomNfa,
        Self::InflatedDfa,
        Self::Fibonacci,
        Self::DeBruijn,
        Self::Chain,
        Self::MeyerFischer,
        Self::Reversal,
        Self::Divisibility,
        Self::RandomRegex,
        Self::Modular,
        Self::BitSplitter,
        Self::Exercise,
    ];

    /// The name that is displayed and parsed, such as `nth-from-last`.
    pub fn name(self) -> &'static str {
        match self {
            Self::NthFromLast => "nth-from-last",
            Self::RandomDfa => "random-dfa",
            Self::RandomNfa => "random-nfa",
            Self::InflatedDfa => "inflated-dfa",
            Self::Fibonacci => "fibonacci",
            Self::DeBruijn => "de-bruijn",
            Self::Chain => "chain",
            Self::MeyerFischer => "meyer-fischer",
            Self::Reversal => "reversal",
            Self::Divisibility => "divisibility",
            Self::RandomRegex => "random-regex",
            Self::Modular => "modular",
            Self::BitSplitter => "bit-splitter",
            Self::Exercise => "exercise",
        }
    }

    /// Whether the family takes a [seed](Instance::with_seed).
    pub fn is_random(self) -> bool {
        self.parameters().contains(&"seed")
    }

    /// Whether each member is the NFA of a [regex](Instance::regex).
    pub fn has_regexes(self) -> bool {
        self == Self::RandomRegex
    }

    /// What the family takes besides n.
    fn parameters(self) -> &'static [&'static str] {
        match self {
            Self::RandomDfa => &["k", "seed", "tolerance"],
            Self::RandomNfa => &["k", "seed", "density", "accepting"],
            Self::InflatedDfa | Self::RandomRegex | Self::Exercise => &["k", "seed"],
            Self::Modular => &["seed", "density"],
            Self::Divisibility => &["k"],
            _ => &[],
        }
    }

    fn least_n(self) -> usize {
        match self {
            Self::NthFromLast => 0,
            Self::Reversal => 2,
            Self::Exercise => 5,
            _ => 1,
        }
    }
}

impl fmt::Display for Family {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Family {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self, Error> {
        Self::ALL.iter().copied().find(|family| family.name() == name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|family| family.name()).collect();
            Error::Invalid(format!("no family `{name}`; the families are {}", names.join(", ")))
        })
    }
}
