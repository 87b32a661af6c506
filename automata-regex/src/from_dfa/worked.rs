//! Either method as a course works it: on the automaton as given, in a given order, in plain regexes.

use super::algebra::{Algebra, EMPTY_WORD, Term};
use super::eliminate::eliminate;
use super::graph::{Candidate, Edge, Observer};
use super::{RegexMethod, kleene, print, refuse_tags};
use crate::Syntax;
use automata_core::{Budget, Nfa, Result, StateId};

/// A regex for an automaton, and how it came about.
pub struct WorkedRegex {
    /// In the dialect that was asked for.
    pub regex: String,
    /// The same in the textbook's.
    pub textbook: String,
    /// The first stage, and the one after each state.
    pub stages: Vec<Stage>,
}

/// The labelled graph of state elimination, or a table of the all-paths method.
pub struct Stage {
    /// The state that has just been eliminated, or that paths may now pass through.
    pub state: Option<StateId>,
    /// Source, target and textbook regex, unless that is ∅. With n states, elimination's new start
    /// is n, and its end n + 1.
    pub edges: Vec<(usize, usize, String)>,
}

#[derive(Default)]
struct Notes(Vec<(Option<usize>, Vec<Edge>)>);

impl Observer for Notes {
    fn stage(&mut self, state: Option<usize>, edges: impl Iterator<Item = Edge>) {
        self.0.push((state, edges.collect()));
    }
}

/// A plain regex for `nfa`, whose states are taken beginning with `first`, which must be distinct.
pub fn regex_in_order(
    nfa: &Nfa,
    method: RegexMethod,
    first: &[StateId],
    syntax: Syntax,
    budget: &Budget,
) -> Result<String> {
    let mut algebra = Algebra::plain(budget.meter("writing a regex"));
    let term = solve(nfa, method, first, u64::MAX, &mut (), &mut algebra)?;
    algebra.respell(syntax)?;
    print::text(term.expect("there is no bound"), &mut algebra)
}

/// [`regex_in_order`] with its stages, for a small `nfa`; none if a regex passes `longest` bytes.
pub fn worked_regex(
    nfa: &Nfa,
    method: RegexMethod,
    first: &[StateId],
    syntax: Syntax,
    longest: u64,
    budget: &Budget,
) -> Result<Option<WorkedRegex>> {
    let (mut algebra, mut notes) =
        (Algebra::plain(budget.meter("writing a regex")), Notes::default());
    let Some(term) = solve(nfa, method, first, longest, &mut notes, &mut algebra)? else {
        return Ok(None);
    };
    let labels = notes.0.iter().flat_map(|(_, edges)| edges).map(|&(.., label)| label);
    if labels.chain([term]).any(|label| algebra.length(label) > longest) {
        return Ok(None);
    }
    let mut stages = Vec::new();
    for (state, edges) in notes.0 {
        let spelled = |(p, q, label)| Ok((p, q, print::text(label, &mut algebra)?));
        let edges = edges.into_iter().map(spelled).collect::<Result<_>>()?;
        stages.push(Stage { state: state.map(|state| state as StateId), edges });
    }
    let textbook = print::text(term, &mut algebra)?;
    algebra.respell(syntax)?;
    Ok(Some(WorkedRegex { regex: print::text(term, &mut algebra)?, textbook, stages }))
}

fn solve(
    nfa: &Nfa,
    method: RegexMethod,
    first: &[StateId],
    bound: u64,
    observer: &mut impl Observer,
    algebra: &mut Algebra,
) -> Result<Option<Term>> {
    refuse_tags(nfa.has_tags())?;
    let mut graph = Candidate::plain(nfa, algebra)?;
    let first: Vec<_> = first.iter().map(|&state| state as usize).collect();
    match method {
        RegexMethod::Elimination => eliminate(&graph, &first, 0, bound, observer, algebra),
        RegexMethod::Kleene => {
            // The books' tables hold the empty path too.
            graph.edges.extend((0..graph.states).map(|state| (state, state, EMPTY_WORD)));
            kleene::all_paths(&graph, &first, observer, algebra).map(Some)
        }
    }
}
