//! Input families, oracles and checks for DFA minimizers.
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

mod compare;
mod families;
mod shrink;

pub use compare::{Comparison, Row, compare};
pub use families::{Family, Instance};
pub use shrink::shrink;
