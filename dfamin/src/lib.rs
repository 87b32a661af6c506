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
//! | build or run a Mealy or Moore machine | [`MachineBuilder`], [`Automaton::machine`] |
//! | race minimizers, show worked steps, or mark answers | [`Engine::compare`], [`Engine::steps`], [`Engine::grade`] |
//! | make a scanner | [`scanner`] |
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
pub mod files;
pub mod grading;
mod origin;
#[cfg(feature = "serde")]
mod serialization;

pub use automata_core::{
    Alphabet, Budget, CharSet, Dfa, DfaBuilder, Error, Fingerprint, LimitError, Limits, Machine,
    MachineBuilder, MachineKind, Minimized, Minimizer, Nfa, NfaBuilder, Resource, Result, Samples,
    Setting, StateId, Symbol, SymbolId, Tag, WordCount, Words, toolkit,
};
pub use automata_formats::{Format, ReadOptions};
pub use automata_questions::{Operation, Question, Witness};
pub use automata_regex::{Construction, Regex, RegexMethod, Syntax};
pub use automaton::Automaton;
pub use engine::{Comparison, Decision, Engine, Lesson, Run, Source, Steps, Trial};

/// An error as a row of a table tells it, where a limit goes by its flag.
pub fn describe(error: &Error) -> String {
    if let Error::Limit(limit) = error { limit.with_flags() } else { error.to_string() }
}

/// The outputs of a machine as a message lists them, each spelled as in a table.
pub fn outputs_in_words(outputs: &[impl AsRef<str>]) -> String {
    let all = outputs.iter().map(|output| automata_formats::state_notation(output.as_ref()));
    format!("[{}]", Vec::from_iter(all).join(", "))
}

/// States and moves, and the calls on them that take an explicit [`Budget`].
pub mod automata {
    pub use automata_core::{
        Alphabet, Budget, CharSet, Dfa, DfaBuilder, Error, Label, Meter, Nfa, NfaBuilder, Progress,
        Result, Symbol, TrackKind, Tracks,
    };
}

/// The readers and writers that [`Engine`] calls.
pub mod formats {
    pub use automata_formats::{Format, Loaded, ReadOptions, Side, read_bytes, read_path, write};
}

/// What [`Engine::steps`] takes and gives.
pub mod explain {
    pub use automata_explain::{Keep, Product};
    pub use automata_formats::{Document, Form, Moment, Table};
}

/// Token rules to a scanner, and to its source code.
pub mod scanner {
    pub use automata_scanner::{Language, Rules, ScanError, Scanner, Token, Tokens};
}

/// Generated inputs, and the checks that a minimizer must pass.
pub mod testkit {
    pub use automata_testkit::{
        Checks, Coverage, Failure, Family, Instance, check, compare, oracle,
    };
}

/// The algorithms, for [`Engine::with_minimizer`]. All give the same DFA.
pub mod minimizers {
    pub use minimize_antichain::Antichain;
    pub use minimize_auto::{Auto, by_name, minimizers as all};
    pub use minimize_brzozowski::{Brzozowski, SplitReversal};
    pub use minimize_hopcroft::{Hopcroft, Valmari, Worklist};
    pub use minimize_moore::{Incremental, Moore, Table};

    use crate::{Error, Minimizer, Result};

    /// As [`by_name`], with an error that lists the names.
    pub fn named(name: &str) -> Result<Box<dyn Minimizer>> {
        let unknown = || format!("unknown algorithm `{name}`; the algorithms are {}", names());
        by_name(name).ok_or_else(|| Error::Invalid(unknown()))
    }

    /// The names, with commas between them.
    pub fn names() -> String {
        all().iter().fold("auto".into(), |names, minimizer| names + ", " + minimizer.name())
    }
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

    /// How long the command and Python search for a bound, unless they are told another time.
    pub const TIME: std::time::Duration = std::time::Duration::from_secs(5);
}

/// The programs in the manual run as doctests.
#[cfg(doctest)]
#[doc = include_str!("../../README.md")]
#[doc = include_str!("../../docs/library.md")]
struct Manual;
