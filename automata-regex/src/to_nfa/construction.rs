//! The constructions, by name.

use std::fmt;
use std::str::FromStr;

use automata_core::{Error, Result};

/// A way from a regex to an NFA. All give the same language, over the same alphabet.
///
/// ```
/// use automata_core::Budget;
/// use automata_regex::{Construction, Regex};
///
/// let regex = Regex::parse("(a|b)*abb")?;
/// for (name, states) in [("thompson", 11), ("glushkov", 6), ("antimirov", 4)] {
///     let regex = regex.clone().with_construction(name.parse::<Construction>()?);
///     assert_eq!(regex.to_nfa(&Budget::unlimited())?.state_count(), states);
/// }
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Construction {
    /// States and moves linear in the regex, with epsilon moves. The last state accepts.
    #[default]
    Thompson,
    /// The position automaton: a start, and a state for each letter in the order of the text. It has
    /// no epsilon move, but may have quadratically many others.
    Glushkov,
    /// A state for each partial derivative, and no epsilon move. It is never larger than Glushkov's.
    Antimirov,
}

impl Construction {
    /// Every construction.
    pub const ALL: &[Self] = &[Self::Thompson, Self::Glushkov, Self::Antimirov];

    /// The name that is displayed and parsed, such as `glushkov`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Thompson => "thompson",
            Self::Glushkov => "glushkov",
            Self::Antimirov => "antimirov",
        }
    }
}

impl fmt::Display for Construction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Construction {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.iter().copied().find(|known| known.name() == name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|known| known.name()).collect();
            let (name, names) = (name.escape_debug(), names.join(", "));
            Error::Invalid(format!("there is no construction `{name}`; write one of {names}"))
        })
    }
}
