//! A number of states that a minimal DFA is known to have at least.

use std::fmt;

use num_bigint::BigUint;

/// Powers of two are displayed as such from this exponent on.
const LEAST_EXPONENT: u64 = 20;

/// A lower bound on the states of a minimal DFA, the dead one not counted. It may be astronomical.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct LowerBound {
    /// The bound is `2^exponent` if that is beyond `states`, which then is at its most; else this is 0.
    exponent: u32,
    states: u64,
}

impl LowerBound {
    /// At least so many states.
    pub fn new(states: u64) -> Self {
        Self { exponent: 0, states }
    }

    /// At least `2^exponent` states.
    pub fn power_of_two(exponent: u32) -> Self {
        1u64.checked_shl(exponent).map_or(Self { exponent, states: u64::MAX }, Self::new)
    }

    /// The bound, or `u64::MAX` if it is more.
    pub fn saturating(self) -> u64 {
        self.states
    }

    /// The bytes that a DFA of this size takes at least: each state has a verdict, and a move to it.
    pub(super) fn least_bytes(self) -> u64 {
        self.states.saturating_sub(1).saturating_mul(8)
    }

    /// A bound for the complement, in which a state that accepts everything is the dead one.
    pub(crate) fn of_complement(self) -> Self {
        match self.exponent {
            0 => Self::new(self.states.saturating_sub(1)),
            exponent => Self::power_of_two(exponent - 1),
        }
    }

    /// All digits of the bound.
    pub fn to_decimal(self) -> String {
        self.value().to_string()
    }

    fn value(self) -> BigUint {
        if self.exponent == 0 { self.states.into() } else { BigUint::from(1u8) << self.exponent }
    }
}

impl fmt::Display for LowerBound {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let value = self.value();
        match value.trailing_zeros().filter(|_| value.count_ones() == 1) {
            Some(exponent @ LEAST_EXPONENT..) => write!(f, "2^{exponent}"),
            _ => value.fmt(f),
        }
    }
}
