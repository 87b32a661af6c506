//! The worked solution that a course would print, from the steps of the real algorithms.
//!
//! ```
//! use automata_core::Budget;
//! use automata_explain::{Form, Keep, minimization};
//! use automata_regex::Regex;
//!
//! let budget = Budget::unlimited();
//! let nfa = Regex::parse("(a|b)*abb")?.to_nfa(&budget)?;
//! let (steps, _) = minimization(&nfa, "Thompson's NFA", "moore", Keep::default(), &budget)?;
//! assert!(steps.render(Form::Text).contains("A and C merge"));
//! # Ok::<(), automata_core::Error>(())
//! ```

// From the ground up.
mod show;

mod named;

mod result;
mod subsets;

mod minimize;
mod operations;
mod regex;
mod thompson;

pub use automata_formats::{Document, Form};
pub use minimize::{Keep, explained, minimization};
pub use operations::{Product, complement, product};
pub use regex::to_regex;
pub use thompson::construction;
