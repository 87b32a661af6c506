//! Benchmarks, experiments and reports for DFA minimizers.
//!
//! ```
//! use automata_core::Budget;
//! use bench_harness::{Family, Instance};
//!
//! let budget = Budget::unlimited();
//! let nfa = Instance::new(Family::NthFromLast, 4).generate(&budget)?;
//! assert_eq!(nfa.determinize(&budget)?.state_count(), 32);
//! # Ok::<(), automata_core::Error>(())
//! ```

mod experiment;

pub use automata_testkit::{Comparison, Family, Instance, Row, compare};
pub use experiment::{Experiment, Outcome, Report, StudyError};

/// What the command line needs and users do not. It may change in any release.
#[doc(hidden)]
pub mod internal {
    pub use crate::experiment::parse_bytes;
}
