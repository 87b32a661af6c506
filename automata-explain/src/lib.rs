//! The worked solution that a course would print, from the steps of the real algorithms.
//!
//! ```
//! use automata_core::Budget;
//! use automata_regex::Regex;
//! use automata_explain::Explanation;
//!
//! let budget = Budget::unlimited();
//! let nfa = Regex::parse("(a|b)*abb")?.to_nfa(&budget)?;
//! let text = Explanation::of(&nfa, "Thompson's NFA", "moore", &budget)?.to_text();
//! assert!(text.contains("A and C merge"));
//! # Ok::<(), automata_core::Error>(())
//! ```

// From the ground up.
mod notation;
mod size;

mod document;
mod forms;
mod named;

mod result;
mod subsets;

mod minimize;
mod operations;
mod regex;
mod thompson;

use automata_core::{Budget, Minimized, Nfa, Result};
pub use document::Document;
pub use forms::Form;

pub use minimize::{Keep, minimization};
pub use operations::{Product, complement, product};
pub use regex::to_regex;
pub use thompson::construction;

/// The steps from an automaton to its minimal DFA.
///
/// ```
/// use automata_core::Budget;
/// use automata_regex::Regex;
/// use automata_explain::Explanation;
///
/// let budget = Budget::unlimited();
/// let nfa = Regex::parse("ab|cb")?.to_nfa(&budget)?;
/// let explanation = Explanation::of(&nfa, "Exercise 1", "hopcroft", &budget)?;
/// assert_eq!(explanation.minimal().dfa().state_count(), 3);
/// assert!(explanation.to_html().contains("<svg"));
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Debug)]
pub struct Explanation {
    document: Document,
    minimal: Minimized,
}

impl Explanation {
    /// Explains how the named `algorithm` minimizes `nfa`, which is shown under the heading `input`.
    ///
    /// `table`, `moore`, `hopcroft` (also `-stack` and `-queue`) and `brzozowski` have steps, and `auto`
    /// stands for `moore`. Any other algorithm, and any large automaton, gets a summary.
    ///
    /// Fails with [`Error::Invalid`](automata_core::Error::Invalid) if no algorithm has that name,
    /// [`Error::Unsupported`](automata_core::Error::Unsupported) if the algorithm cannot keep the
    /// tags of `nfa` apart, and otherwise only if the budget runs out or is cancelled.
    pub fn of(nfa: &Nfa, input: &str, algorithm: &str, budget: &Budget) -> Result<Self> {
        let (document, minimal) =
            minimize::minimization(nfa, input, algorithm, minimize::Keep::default(), budget)?;
        Ok(Self { document, minimal })
    }

    /// The result that is explained.
    pub fn minimal(&self) -> &Minimized {
        &self.minimal
    }

    /// The explanation for a terminal.
    pub fn to_text(&self) -> String {
        self.document.render(Form::Text)
    }

    /// The explanation as a page with drawings, which needs no other file.
    pub fn to_html(&self) -> String {
        self.document.render(Form::Html)
    }

    /// The explanation as Markdown, with tables and no drawings.
    pub fn to_markdown(&self) -> String {
        self.document.render(Form::Markdown)
    }

    /// The explanation as a whole document with drawings, for `pdflatex`.
    pub fn to_latex(&self) -> String {
        self.document.render(Form::Latex)
    }
}
