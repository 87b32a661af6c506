//! The names that a file gave to its states.

use std::borrow::Cow;

use crate::StateId;

/// State names, stored without an allocation per state.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub enum StateNames {
    /// Each state is known by its id.
    #[default]
    Ids,
    /// Each state is known by a number other than its id.
    Numbers(Vec<u64>),
    /// The name of state `q` is the part of `text` from `ends[q - 1]` to `ends[q]`.
    Text { text: String, ends: Vec<usize> },
}

impl StateNames {
    pub(crate) fn get(&self, state: StateId) -> Cow<'_, str> {
        let q = state as usize;
        match self {
            Self::Numbers(numbers) if q < numbers.len() => numbers[q].to_string().into(),
            Self::Text { text, ends } if q < ends.len() => {
                text[q.checked_sub(1).map_or(0, |before| ends[before])..ends[q]].into()
            }
            _ => state.to_string().into(),
        }
    }

    pub(super) fn bytes(&self) -> usize {
        match self {
            Self::Ids => 0,
            Self::Numbers(numbers) => size_of_val(&numbers[..]),
            Self::Text { text, ends } => text.len() + size_of_val(&ends[..]),
        }
    }
}

impl<S: AsRef<str>> FromIterator<S> for StateNames {
    fn from_iter<I: IntoIterator<Item = S>>(names: I) -> Self {
        let (mut text, mut ends) = (String::new(), Vec::new());
        for name in names {
            text.push_str(name.as_ref());
            ends.push(text.len());
        }
        Self::Text { text, ends }
    }
}
