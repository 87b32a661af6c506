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
//! The [`toolkit`] has the parts for writing a minimizer of your own.
//!
//! Items hidden from these docs serve the other crates of this workspace, and may change in any
//! release.
#![warn(clippy::missing_errors_doc, clippy::missing_panics_doc)]

mod alphabet;
mod dfa;
mod error;
mod graph;
#[doc(hidden)]
pub mod internal;
mod limits;
mod lower_bound;
mod minimizer;
mod nfa;
mod operations;
mod reduce;
mod regex;
mod std_traits;
mod subset;
pub mod toolkit;

pub use alphabet::{Alphabet, CharSet, Symbol, TrackKind, Tracks};
pub use dfa::{Dfa, DfaBuilder};
pub use error::{Error, LimitError, Resource, Result};
pub use limits::{Budget, Meter, Progress};
pub use lower_bound::LowerBound;
pub use minimizer::{Minimized, Minimizer};
pub use nfa::{Label, Nfa, NfaBuilder};
pub use operations::{Fingerprint, Samples, WordCount, Words, on_one_alphabet};
pub use regex::{Construction, Regex, RegexMethod, Syntax};

/// A state: a number below its automaton's state count.
///
/// ```
/// let mut builder = automata_core::NfaBuilder::new();
/// assert_eq!([builder.add_state(), builder.add_state()], [0, 1]);
/// ```
pub type StateId = u32;

/// A symbol: a place in its automaton's [`Alphabet`].
///
/// ```
/// assert_eq!(automata_core::Alphabet::new(['b', 'a'])?.find("b"), Some(1));
/// # Ok::<(), automata_core::Error>(())
/// ```
pub type SymbolId = u32;

/// What an accepting state may carry, such as a scanner's token kind.
///
/// ```
/// use automata_core::{Alphabet, Budget, DfaBuilder};
///
/// let budget = Budget::unlimited();
/// let mut builder = DfaBuilder::new(Alphabet::default(), &budget);
/// let state = builder.add_tagged_state(7, [])?;
/// assert_eq!(builder.build()?.tag(state), Some(7));
/// # Ok::<(), automata_core::Error>(())
/// ```
pub type Tag = u16;
