//! Alphabets, NFAs, DFAs and the subset construction: what every minimizer builds on.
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

mod alphabet;
mod cause;
mod dfa;
mod error;
mod graph;
mod limits;
pub mod machine;
mod matcher;
mod minimizer;
mod nfa;
mod operations;
mod outputs;
mod reduce;
mod subset;
pub mod toolkit;

pub use alphabet::{Alphabet, CharSet, Symbol, TrackKind, Tracks, letters, split_labels};
pub use cause::{Cause, Setting};
pub use dfa::canonical::merge_blocks;
pub use dfa::{Dfa, DfaBuilder};
pub use error::{Error, IoError, LimitError, Resource, Result};
pub use graph::{
    Closure, EPSILON, Moves, NONE, Rows, Verdict, distances, for_each_component, live_states,
    reaches_all, root,
};
pub use limits::{Budget, Limits, LowerBound, Meter, Order, Progress, Supervisor, units};
pub use matcher::Matcher;
pub use minimizer::{Method, Minimized, Minimizer};
pub use nfa::{Label, Nfa, NfaBuilder, StateNames};
pub use operations::{
    Fingerprint, Samples, WordCount, Words, common_alphabet, in_a_row, named_after,
    on_one_alphabet, product_of_states, refuse_tags, side_by_side, swap_acceptance, utf8,
};
pub use outputs::{Machine, MachineBuilder, MachineKind};
pub use reduce::SymbolClasses;
pub use subset::{
    Encoding, Images, Interner, Lister, Members, Register, Sets, Tally, listed_subsets,
    subsets_with,
};

/// A state: a number below its automaton's state count.
pub type StateId = u32;

/// A symbol: a place in its automaton's [`Alphabet`].
pub type SymbolId = u32;

/// What an accepting state may carry, such as a scanner's token kind.
pub type Tag = u16;
