//! What NFAs and DFAs are both made of, moves and verdicts, and the searches over those.

mod closure;
mod moves;
mod search;

pub use closure::Closure;
pub(crate) use closure::follow_epsilon;
pub use moves::{EPSILON, Moves, NONE, Rows};
pub(crate) use search::reachable;
pub use search::{distances, for_each_component, live_states, reaches_all, root};

use crate::Tag;

/// What a state says of the words that end in it: it rejects, accepts, or accepts with a tag.
///
/// The order is that of precedence: a set of states has the least verdict of its members.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Verdict(u32);

impl Verdict {
    pub const REJECT: Self = Self(u32::MAX);
    pub const ACCEPT: Self = Self(u32::MAX - 1);

    pub fn tagged(tag: Tag) -> Self {
        Self(tag.into())
    }

    #[inline]
    pub fn plain(accepts: bool) -> Self {
        Self(u32::MAX - u32::from(accepts))
    }

    #[inline]
    pub fn accepts(self) -> bool {
        self != Self::REJECT
    }

    #[inline]
    pub fn tag(self) -> Option<Tag> {
        self.0.try_into().ok()
    }

    /// A number for each verdict: 0 rejects, 1 accepts, and tags follow.
    #[inline]
    pub fn code(self) -> u32 {
        if self < Self::ACCEPT { self.0 + 2 } else { !self.0 }
    }
}
