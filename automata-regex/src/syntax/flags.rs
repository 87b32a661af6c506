//! The flags in force at a place in a pattern.

/// A set of flags.
#[derive(Clone, Copy, Default, PartialEq, Eq, Hash)]
pub(super) struct Flags(u8);

impl Flags {
    pub(super) const NONE: Self = Self(0);
    pub(super) const IGNORE_CASE: Self = Self(1);
    /// Unicode is off.
    pub(super) const ASCII: Self = Self(2);
    pub(super) const DOT_MATCHES_NEWLINE: Self = Self(4);
    pub(super) const CRLF: Self = Self(8);
    pub(super) const IGNORE_SPACE: Self = Self(16);
    pub(super) const MULTI_LINE: Self = Self(32);
    /// Repeats are lazy unless a `?` follows. That changes no language.
    pub(super) const SWAP_GREED: Self = Self(64);

    pub(super) fn has(self, flag: Self) -> bool {
        self.0 & flag.0 != 0
    }

    pub(super) fn set(&mut self, flag: Self, is_on: bool) {
        self.0 = if is_on { self.0 | flag.0 } else { self.0 & !flag.0 };
    }

    /// A number below 4 for the flags that bear on a literal.
    pub(super) fn of_literal(self) -> usize {
        usize::from(self.0 & (Self::IGNORE_CASE.0 | Self::ASCII.0))
    }
}
