//! What a state says of the words that end in it.

use crate::Tag;

/// Rejecting, accepting, or accepting with a tag.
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
