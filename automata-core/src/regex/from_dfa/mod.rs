//! From a DFA back to a regex.

mod algebra;
pub(super) mod class;
mod eliminate;
mod kleene;
mod print;
mod residual;
mod search;
mod simplify;
mod spelling;

use algebra::{Algebra, Term};

use super::Syntax;
use crate::{Budget, Dfa, Error, Result, StateId};

/// How a regex is found for a DFA.
///
/// ```
/// use automata_core::{Budget, Regex, RegexMethod, Syntax};
///
/// let budget = Budget::unlimited();
/// let dfa = Regex::parse("(ab)*")?.to_nfa(&budget)?.determinize(&budget)?;
/// for method in [RegexMethod::Elimination, RegexMethod::Kleene] {
///     let back = Regex::parse(&dfa.to_regex(Syntax::Rust, method, &budget)?)?.to_nfa(&budget)?;
///     assert_eq!(back.shortest_difference(&dfa.to_nfa(), &budget)?, None);
/// }
/// # Ok::<(), automata_core::Error>(())
/// ```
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

/// For each state, its neighbours and what leads to each.
type Graph = Vec<Vec<(StateId, Term)>>;

impl Dfa {
    /// A simplified regex for the language, which [`Regex::parse_in`](crate::Regex::parse_in) reads back.
    /// The minimal DFA gives the shortest. Its length can be exponential, and is charged to the budget.
    /// In Python's and JavaScript's dialect it can be pasted into that engine.
    ///
    /// ```
    /// use automata_core::{Budget, Regex, RegexMethod, Syntax};
    ///
    /// let budget = Budget::unlimited();
    /// let dfa = Regex::parse("a[0-9][0-9]*|b[0-9]+")?.to_nfa(&budget)?.determinize(&budget)?;
    /// assert_eq!(dfa.to_regex(Syntax::Rust, RegexMethod::Elimination, &budget)?, "[ab][0-9]+");
    /// # Ok::<(), automata_core::Error>(())
    /// ```
    ///
    /// # Errors
    /// `Error::Unsupported` for tags, and for named symbols in any dialect but
    /// [`Syntax::Textbook`]. Also if the budget runs out or is cancelled.
    pub fn to_regex(&self, syntax: Syntax, method: RegexMethod, budget: &Budget) -> Result<String> {
        if self.has_tags() {
            return Err(Error::Unsupported(
                "a regex has no place for the tags of accepting states".into(),
            ));
        }
        let dfa = self.canonical(budget)?;
        let mut algebra = Algebra::new(syntax, budget.meter("writing a regex"));
        let term = match method {
            RegexMethod::Kleene => {
                kleene::all_paths(&dfa, &graph_of(&dfa, &mut algebra)?, &mut algebra)?
            }
            RegexMethod::Elimination => search::shortest(&dfa, &mut algebra)?,
        };
        print::text(term, &mut algebra)
    }
}

fn graph_of(dfa: &Dfa, algebra: &mut Algebra) -> Result<Graph> {
    let row = |state| {
        let mut moves: Vec<_> = dfa.moves(state).map(|(symbol, target)| (target, symbol)).collect();
        moves.sort_unstable();
        let edge = |moves: &[(StateId, u32)]| {
            let symbols = moves.iter().map(|&(_, symbol)| &dfa.alphabet.symbols()[symbol as usize]);
            Ok((moves[0].0, algebra.any_of(symbols)?))
        };
        moves.chunk_by(|a, b| a.0 == b.0).map(edge).collect()
    };
    (0..dfa.state_count() as StateId).map(row).collect()
}
