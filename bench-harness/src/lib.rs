//! Benchmarks, experiments and reports for DFA minimizers.
//!
//! An [`Experiment`] takes the samples of a study, and a [`Report`] makes a page of them. The inputs
//! and the agreement check are those of [`automata_testkit`].
//!
//! ```
//! use bench_harness::{Experiment, Report};
//!
//! let spec = "timed = false\nalgorithms = ['moore', 'hopcroft']\ninput = [{ family = 'chain', n = 9 }]";
//! let folder = tempfile::tempdir()?;
//! Experiment::new().run_text(spec, &folder)?;
//! assert!(Report::from_folders(&[&folder])?.disagreements().is_empty());
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod experiment;
mod plots;

pub use experiment::{Experiment, Outcome, Report, StudyError, Timer};
