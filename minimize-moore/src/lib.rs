//! Three minimizers that compare states by the words that they accept.
//!
//! [`Table`] records the pairs of states that are known to differ. [`Moore`] keeps the blocks of
//! states that are not. [`Incremental`] decides one pair at a time, and can be stopped early.
//!
//! ```
//! use automata_core::{Budget, Minimizer};
//! use automata_regex::Regex;
//! use minimize_moore::{Moore, Table};
//!
//! let budget = Budget::unlimited();
//! let dfa = Regex::parse("(a|b)*abb")?.to_nfa(&budget)?.determinize(&budget)?;
//! let (by_pairs, by_rounds) = (Table::new().minimize(&dfa, &budget)?, Moore::new().minimize(&dfa, &budget)?);
//! assert_eq!(by_pairs.dfa(), by_rounds.dfa());
//! assert_eq!((dfa.state_count(), by_pairs.dfa().state_count()), (5, 4));
//! # Ok::<(), automata_core::Error>(())
//! ```

mod incremental;
mod moore;
mod table_filling;

pub use incremental::Incremental;
pub use moore::{Moore, Rounds};
pub use table_filling::{Table, fill as fill_table};
