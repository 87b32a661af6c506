//! Input families, oracles and checks for DFA minimizers.
//!
//! [`check()`] puts any minimizer through exhaustive and random inputs, and gives a smallest one that
//! it gets wrong. [`compare()`] runs several on one input, such as an [`Instance`] of a [`Family`].
//!
//! ```
//! use automata_core::Budget;
//! use automata_testkit::{Family, Instance};
//!
//! let budget = Budget::unlimited();
//! let nfa = Instance::new(Family::NthFromLast, 4).generate(&budget)?;
//! assert_eq!(nfa.determinize(&budget)?.state_count(), 32);
//! # Ok::<(), automata_core::Error>(())
//! ```

mod check;
mod compare;
mod families;
pub mod oracle;
mod shrink;
mod shuffle;
mod source;

pub use check::{Checks, Coverage, Failure, Input, PLAIN_INPUTS, check, structures};
pub use compare::{Comparison, Row, compare};
pub use families::{Family, Instance};
pub use shrink::shrink;
pub use shuffle::shuffled;
