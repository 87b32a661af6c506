//! From a DFA back to a regex.

mod algebra;
pub(super) mod class;
mod eliminate;
mod graph;
mod kleene;
mod plain;
mod print;
mod residual;
mod search;
mod simplify;
mod spelling;
pub(super) mod worked;

use algebra::Algebra;
use graph::{Candidate, graph_of};
pub(super) use print::{repeat_text, symbol_text};

use super::Syntax;
use automata_core::{Budget, Dfa, Error, Result};

/// How a regex is found for a DFA.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum RegexMethod {
    /// States are removed one by one, and moves come to read regexes. Several orders are tried, on the
    /// DFA, on that of the reversed words, and on small NFAs made from both.
    #[default]
    Elimination,
    /// Kleene's all-paths construction, through ever more states in the order of their numbers.
    Kleene,
}

/// A simplified regex for the language, which [`Regex::parse_in`](crate::Regex::parse_in) reads back.
/// The minimal DFA gives the shortest. Its length can be exponential, and is charged to the budget.
/// In Python's and JavaScript's dialect it can be pasted into that engine. JavaScript's is a literal
/// `/…/u` if a word can have a character beyond U+FFFF.
///
/// ```
/// use automata_core::Budget;
/// use automata_regex::{Regex, RegexMethod, Syntax, to_regex};
///
/// let budget = Budget::unlimited();
/// let dfa = Regex::parse("a[0-9][0-9]*|b[0-9]+")?.to_nfa(&budget)?.determinize(&budget)?;
/// assert_eq!(to_regex(&dfa, Syntax::Rust, RegexMethod::Elimination, &budget)?, "[ab][0-9]+");
/// # Ok::<(), automata_core::Error>(())
/// ```
///
/// Fails with `Error::Unsupported` for tags, and for named symbols in any dialect but
/// [`Syntax::Textbook`].
pub fn to_regex(dfa: &Dfa, syntax: Syntax, method: RegexMethod, budget: &Budget) -> Result<String> {
    refuse_tags(dfa.has_tags())?;
    let dfa = dfa.canonical(budget)?;
    let mut algebra = Algebra::new(syntax, budget.meter("writing a regex"));
    let term = match method {
        RegexMethod::Kleene => {
            let graph = Candidate::of(&dfa, &graph_of(&dfa, &mut algebra)?);
            kleene::all_paths(&graph, &[], &mut (), &mut algebra)?
        }
        RegexMethod::Elimination => search::shortest(&dfa, &mut algebra)?,
    };
    print::text(term, &mut algebra)
}

fn refuse_tags(has_tags: bool) -> Result<()> {
    let cause = "a regex has no place for the tags of accepting states";
    if has_tags { Err(Error::Unsupported(cause.into())) } else { Ok(()) }
}
