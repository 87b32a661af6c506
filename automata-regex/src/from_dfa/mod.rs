//! From a DFA back to a regex.

mod algebra;
mod eliminate;
mod graph;
mod kleene;
mod plain;
mod print;
mod residual;
mod search;
mod simplify;
pub(super) mod spelling;
pub(super) mod worked;

use algebra::Algebra;
use graph::Candidate;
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
/// Fails with `Error::Unsupported` for tags, and for named symbols in any dialect but
/// [`Syntax::Textbook`].
pub fn to_regex(dfa: &Dfa, syntax: Syntax, method: RegexMethod, budget: &Budget) -> Result<String> {
    refuse_tags(dfa.has_tags())?;
    let dfa = dfa.canonical(budget)?;
    let mut algebra = Algebra::new(syntax, budget.meter("writing a regex"));
    let term = match method {
        RegexMethod::Kleene => {
            let graph = Candidate::of(&dfa, &mut algebra)?;
            kleene::all_paths(&graph, &[], &mut (), &mut algebra)?
        }
        RegexMethod::Elimination => search::shortest(&dfa, &mut algebra)?,
    };
    print::text(term, &mut algebra)
}

fn refuse_tags(has_tags: bool) -> Result<()> {
    let cause = "a regex has no place for the tags of accepting states";
    if has_tags { Err(Error::unsupported(cause)) } else { Ok(()) }
}
