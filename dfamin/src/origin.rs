//! What an automaton keeps of the inputs that it was made from.

use crate::{Format, Regex, Syntax};

#[derive(Clone, Default)]
pub(crate) struct Origin {
    /// The format that it was read in, unless it has changed since.
    pub(crate) format: Option<Format>,
    /// The regex whose NFA it is.
    pub(crate) regex: Option<std::sync::Arc<Regex>>,
    pub(crate) universe: Universe,
}

/// The symbols over which a complement is taken. The result of two operands has the lesser.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Universe {
    /// Its own, which a file or a caller has stated.
    #[default]
    Stated,
    /// Those that a textbook's regex happens to mention.
    Mentioned,
    /// All characters, as in any other regex.
    Characters,
}

impl Origin {
    pub(crate) fn of_regex(regex: &Regex, is_alphabet_stated: bool) -> Self {
        let universe = match regex.syntax() {
            _ if is_alphabet_stated => Universe::Stated,
            Syntax::Textbook => Universe::Mentioned,
            _ => Universe::Characters,
        };
        Self { format: Some(Format::Regex), regex: Some(regex.clone().into()), universe }
    }

    /// For the result of an operation.
    pub(crate) fn changed(&self) -> Self {
        Self { universe: self.universe, ..Self::default() }
    }

    pub(crate) fn joined(&self, other: &Self) -> Self {
        Self { universe: self.universe.min(other.universe), ..Self::default() }
    }
}
