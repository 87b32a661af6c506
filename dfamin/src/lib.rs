//! Turns a regex, an NFA or a DFA into its minimal DFA; compares, combines, writes and draws them.
//!
//! ```
//! use dfamin::Automaton;
//!
//! let minimal = Automaton::regex("(a|b)*abb")?.minimize()?;
//! assert_eq!(minimal.state_count(), 4);
//! assert!(minimal.accepts("babb"));
//! assert!(minimal.is_subset(&Automaton::regex("[ab]*b")?)?);
//! assert!(minimal.draw()?.contains("<svg"));
//! # Ok::<(), dfamin::Error>(())
//! ```
//!
//! | to | use |
//! | --- | --- |
//! | do everyday work | [`Automaton`] |
//! | set limits, or choose the algorithm | [`Engine`], [`Budget`], [`minimizers`] |
//! | choose a regex's NFA | [`Regex::with_construction`], then `Automaton::try_from` |
//! | prove a result, or a lower bound | [`Engine::prove`], [`Engine::bound`], [`Engine::verify`] |
//! | build or walk states and moves | [`NfaBuilder`], [`DfaBuilder`], [`Nfa`], [`Dfa`] |
//! | show worked steps, or make a scanner | [`explain`], [`scanner`] |
//! | mark answers against a reference | [`grading`] |
//! | write and check a minimizer | [`Minimizer`], [`toolkit`], [`testkit`] |
//!
//! The everyday calls stop at two thirds of the machine's memory, and have no limit on time. For other
//! limits, use an [`Engine`] with a [`Budget`].
//!
//! The library prints nothing. A regex or a file that has two sensible readings is refused, and the
//! error names the option for each.
//!
//! # Features
//!
//! - `cli`, the default, builds the command. A library user turns it off.
//! - `serde` makes [`Automaton`] serializable.
#![warn(missing_docs)]

mod automaton;
mod engine;
pub mod grading;
mod input;
#[doc(hidden)]
pub mod internal;
mod origin;
#[cfg(feature = "serde")]
mod serialization;

pub use automata_core as automata;
pub use automata_core::toolkit;
pub use automata_core::{
    Alphabet, Budget, CharSet, Dfa, DfaBuilder, Fingerprint, LimitError, Minimized, Minimizer, Nfa,
    NfaBuilder, Resource, Samples, StateId, Symbol, SymbolId, Tag, WordCount, Words,
};
pub use automata_core::{Error, Result};
pub use automata_explain as explain;
pub use automata_formats as formats;
pub use automata_formats::{Format, ReadOptions};
pub use automata_regex::{Construction, Regex, RegexMethod, Syntax};
pub use automata_scanner as scanner;
pub use automata_testkit as testkit;
pub use automaton::Automaton;
pub use engine::Engine;
pub use input::Source;

/// The algorithms, for [`Engine::with_minimizer`]. All give the same DFA.
pub mod minimizers {
    pub use minimize_antichain::Antichain;
    pub use minimize_auto::{Auto, by_name, minimizers as all};
    pub use minimize_brzozowski::{Brzozowski, SplitReversal};
    pub use minimize_hopcroft::{Hopcroft, Valmari, Worklist};
    pub use minimize_moore::{Incremental, Moore, Table};
}

/// What [`Engine::bound`] and [`Engine::verify`] give.
///
/// ```
/// use dfamin::{Automaton, Engine, proofs::Proved};
///
/// let (engine, input, mut proof) = (Engine::new(), Automaton::regex("(a|b)*abb")?, Vec::new());
/// let minimal = engine.prove(&input, &mut proof)?;
/// assert_eq!(engine.verify(&proof[..], &input, Some(&minimal))?, Proved::Minimal(4));
/// # Ok::<(), dfamin::Error>(())
/// ```
pub mod proofs {
    pub use automata_core::LowerBound;
    pub use automata_proof::Proved;
    pub use minimize_auto::proof::Bound;
}

/// The programs in the manual run as doctests.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/library.md")]
struct Manual;
