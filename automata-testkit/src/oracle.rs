//! Slow, plain judges of a minimizer's result. They only read moves and verdicts: none of them
//! calls the closure, the subset construction or the renumbering of the code that they judge.
//!
//! They take no budget, and an NFA costs them a visit to each of its subsets.

use std::collections::{BTreeSet, VecDeque};

use automata_core::{Dfa, Error, Nfa, StateId, SymbolId, Tag};

/// Whether a word is accepted, and its tag.
type Verdict = (bool, Option<Tag>);

/// What is wrong with a minimizer's answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Fault {
    /// The result has another alphabet than the input, or gives some word another verdict or tag.
    #[error("the result has another language, other tags or another alphabet")]
    Language,
    /// A state accepts nothing, or the same as another.
    #[error("the result is not minimal")]
    NotMinimal,
    /// A state is unreachable, or out of breadth-first order.
    #[error("the result is not numbered breadth-first from its start")]
    Numbering,
    /// The minimizer gave this error.
    #[error("it failed ({0})")]
    Error(Error),
    /// The minimizer panicked with this message.
    #[error("it panicked ({0})")]
    Panic(String),
}

/// Judges `dfa` as the canonical minimal DFA of `input`, with a search for each pair of its states.
///
/// The fault is the first that applies of [`Fault::Language`], [`Fault::NotMinimal`] and
/// [`Fault::Numbering`].
pub fn judge(input: &Nfa, dfa: &Dfa) -> Result<(), Fault> {
    if !has_language_of(input, dfa) {
        Err(Fault::Language)
    } else if !is_minimal(dfa) {
        Err(Fault::NotMinimal)
    } else if !is_numbered_breadth_first(dfa) {
        Err(Fault::Numbering)
    } else {
        Ok(())
    }
}

/// Whether every word gets the same verdict from both: a search of all pairs that one word reaches.
pub fn has_language_of(nfa: &Nfa, dfa: &Dfa) -> bool {
    let start = (close(nfa, nfa.starts().to_vec()), dfa.start());
    let step =
        |(set, state): &(Vec<_>, _), symbol| (after(nfa, set, symbol), next(dfa, *state, symbol));
    nfa.alphabet() == dfa.alphabet()
        && reachable(start, dfa.alphabet().len(), step)
            .all(|(set, state)| set_verdict(nfa, &set) == verdict(dfa, state))
}

/// The number of non-empty subsets that words reach.
pub fn subset_count(nfa: &Nfa) -> usize {
    let start = close(nfa, nfa.starts().to_vec());
    let subsets = reachable(start, nfa.alphabet().len(), |set, symbol| after(nfa, set, symbol));
    subsets.filter(|set| !set.is_empty()).count()
}

/// Whether some word separates every two states, counting the dead state (`None`) as one.
fn is_minimal(dfa: &Dfa) -> bool {
    let step = |&(p, q): &_, symbol| (next(dfa, p, symbol), next(dfa, q, symbol));
    let differ = |p, q| {
        reachable((p, q), dfa.alphabet().len(), step)
            .any(|(p, q)| verdict(dfa, p) != verdict(dfa, q))
    };
    (0..dfa.state_count() as StateId)
        .all(|p| differ(Some(p), None) && (0..p).all(|q| differ(Some(p), Some(q))))
}

/// Whether a breadth-first search meets all states, in the order of their numbers.
pub fn is_numbered_breadth_first(dfa: &Dfa) -> bool {
    reachable(dfa.start(), dfa.alphabet().len(), |&state, symbol| next(dfa, state, symbol))
        .flatten()
        .eq(0..dfa.state_count() as StateId)
}

/// Everything that words over `k` symbols reach from `start`, breadth-first.
fn reachable<T: Clone + Ord>(
    start: T,
    k: usize,
    step: impl Fn(&T, SymbolId) -> T,
) -> impl Iterator<Item = T> {
    let (mut seen, mut queue) = (BTreeSet::from([start.clone()]), VecDeque::from([start]));
    std::iter::from_fn(move || {
        let here = queue.pop_front()?;
        let successors = (0..k as SymbolId).map(|symbol| step(&here, symbol));
        queue.extend(successors.filter(|successor| seen.insert(successor.clone())));
        Some(here)
    })
}

fn next(dfa: &Dfa, state: Option<StateId>, symbol: SymbolId) -> Option<StateId> {
    dfa.next(state?, symbol)
}

fn verdict(dfa: &Dfa, state: Option<StateId>) -> Verdict {
    state.map_or((false, None), |state| (dfa.is_accepting(state), dfa.tag(state)))
}

fn set_verdict(nfa: &Nfa, set: &[StateId]) -> Verdict {
    (set.iter().any(|&q| nfa.is_accepting(q)), set.iter().filter_map(|&q| nfa.tag(q)).min())
}

fn after(nfa: &Nfa, set: &[StateId], symbol: SymbolId) -> Vec<StateId> {
    close(nfa, targets(nfa, set, Some(symbol)))
}

/// Adds the targets of epsilon moves until nothing changes.
fn close(nfa: &Nfa, mut set: Vec<StateId>) -> Vec<StateId> {
    loop {
        let mut larger = [targets(nfa, &set, None), set.clone()].concat();
        larger.sort_unstable();
        larger.dedup();
        if larger == set {
            return set;
        }
        set = larger;
    }
}

fn targets(nfa: &Nfa, set: &[StateId], label: Option<SymbolId>) -> Vec<StateId> {
    let moves = set.iter().flat_map(|&state| nfa.moves(state));
    moves.filter(|&(read, _)| read == label).map(|(_, target)| target).collect()
}
