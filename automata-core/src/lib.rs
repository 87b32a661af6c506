//! Alphabets, NFAs, DFAs, regexes and the subset construction: what every minimizer builds on.
//!
//! ```
//! use automata_core::{Budget, NfaBuilder};
//!
//! // Words over a and b that end in a.
//! let mut builder = NfaBuilder::new();
//! let (p, q) = (builder.add_state(), builder.add_state());
//! let (a, b) = (builder.label('a'), builder.label('b'));
//! builder.add_start(p).add_move(p, a, p).add_move(p, b, p).add_move(p, a, q).accept(q);
//!
//! let budget = Budget::unlimited();
//! let dfa = builder.build(&budget)?.determinize(&budget)?;
//! assert_eq!(dfa.state_count(), 2);
//! assert!(dfa.accepts_str("abba"));
//! # Ok::<(), automata_core::Error>(())
//! ```
//!
//! Items hidden from these docs serve the other crates of this workspace, and may change in any
//! release.

mod alphabet;
mod dfa;
mod error;
mod graph;
#[doc(hidden)]
pub mod internal;
mod limits;
mod minimizer;
mod nfa;
mod operations;
mod reduce;
mod regex;
mod std_traits;
mod subset;
pub mod toolkit;

pub use alphabet::{Alphabet, CharSet, Symbol};
pub use dfa::{Dfa, DfaBuilder};
pub use error::{Error, LimitError, Resource, Result};
pub use limits::{Budget, Meter, Progress};
pub use minimizer::{Minimized, Minimizer};
pub use nfa::{Label, Nfa, NfaBuilder};
pub use operations::Fingerprint;
pub use regex::{Regex, RegexMethod, Syntax};

/// A state: a number below its automaton's state count.
pub type StateId = u32;

/// A symbol: a place in its automaton's [`Alphabet`].
pub type SymbolId = u32;

/// What an accepting state may carry, such as a scanner's token kind.
pub type Tag = u16;
