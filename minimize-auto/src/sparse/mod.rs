//! The sparse route: for large patterns whose minimal DFA is modest.
//!
//! A search for 20,000 words has 65,000 states, but each of its subsets holds the 20,000 states that
//! begin a word. Eleven rules `.*a.*b.*` have 164,000 states, but millions of subsets, as these go on
//! tracking an `a` that was seen already. Here the cost follows the size of the answer instead.
//!
//! | step | what it saves | module |
//! | --- | --- | --- |
//! | Read moves as ranges of symbols. | `[^"]` is two edges, in any alphabet. | [`graph`] |
//! | Remove the epsilon edges that are cheap to remove. | | [`epsilon`] |
//! | Merge common prefixes, and then common suffixes. | Lists of words, and repeated parts. | [`bisimulation`] |
//! | Build each subset's row from the rows of its halves. | What subsets share is done once. | [`subsets`], [`trees`] |
//! | Drop the members that another simulates. | Subsets that differ in nothing that counts. | [`simulation`] |
//! | Try large subsets as lists. | A long count after a loop is linear. | [`lists`] |
//!
//! Where subsets share little and lose no members, bitsets are faster. That shows early, and the
//! route then says so.

mod bisimulation;
mod epsilon;
mod graph;
mod lists;
mod rows;
mod simulation;
mod subsets;
#[cfg(test)]
mod tests;
mod trees;

use automata_core::machine::Instant;
use automata_core::{
    Alphabet, Budget, Dfa, Error, Method, Minimized, Nfa, Resource, Result, StateId,
};

pub use bisimulation::Direction;
use bisimulation::{classes, merged};
use graph::Graph;
use subsets::{Subsets, Tally};

/// An NFA is sparse if its states lead to no more than this many others, on average.
const MOST_TARGETS: usize = 3;

/// Merging the states of an NFA with no more moves than this takes a millisecond or two, so it is tried
/// on dense ones too.
const FEW_MOVES: usize = 1 << 14;

/// The states that are looked at to tell.
const SAMPLE: usize = 512;

/// The route is modest while its [cost](Tally::running_cost) is at most this much for each state and edge
/// of the input, which is about what the steps before the subsets took.
const MODEST_COST: usize = 300;

/// Large subsets cost a logarithm more as trees, and far more on any other route. So while there
/// are no more than so many for each state of the NFA, the route may cost so many times more, and goes on.
const FEW_SUBSETS: usize = 2;
const LOGARITHM: usize = 16;

/// The first of them have no parts to share yet, so up to this many times the modest cost they are not
/// held against the plain route. A rival that would have won at once loses that time.
const UNSHARED: usize = 2;

/// The least cost of a stretch of the search.
const STRETCH: usize = 1 << 19;

/// The fewest subsets by which the route is judged.
const FEWEST_JUDGED: usize = 32;

/// Lists are tried once a subset has this many members. The tree of a smaller one is shallow, and
/// only trees drop members.
const LARGE_SUBSET: usize = 32;

/// A DFA with more moves than this for each edge is minimized by its edges.
const WIDE: usize = 2;

/// Whether `nfa` is like the NFAs of regexes, and unlike those of projections and random ones.
pub(crate) fn suits(nfa: &Nfa) -> bool {
    let states = (0..nfa.state_count() as StateId).step_by(1 + nfa.state_count() / SAMPLE);
    // A single hub, as at the start of a long list, says nothing of the rest.
    let targets = |state| {
        let mut targets = nfa.all_moves().successors(state).to_vec();
        targets.sort_unstable();
        targets.dedup();
        targets.len().min(16 * MOST_TARGETS)
    };
    states.clone().map(targets).sum::<usize>() <= MOST_TARGETS * states.len()
}

pub(crate) fn is_small(nfa: &Nfa) -> bool {
    nfa.transition_count() <= FEW_MOVES
}

/// The class of each state of a trim NFA, and their quotient; unless the route would
/// not look for states to merge, or finds none.
pub fn merging(
    nfa: &Nfa,
    direction: Direction,
    budget: &Budget,
) -> Result<Option<(Vec<u32>, Nfa)>> {
    if nfa.is_deterministic() || !is_small(nfa) && !suits(nfa) {
        return Ok(None);
    }
    let graph = Graph::of(nfa, budget)?;
    let (class_of, count, _, _held) = classes(&graph, direction)?;
    if count == graph.states() {
        return Ok(None);
    }
    let quotient = graph.quotient(&class_of, count)?.to_nfa(nfa.alphabet())?;
    Ok(Some((class_of, quotient)))
}

/// The route on its own, to the end, however it fares.
pub(crate) fn minimize(nfa: &Nfa, budget: &Budget) -> Result<Minimized> {
    let mut search = Sparse::new(nfa, budget)?;
    while search.advance()? != Course::Done {}
    search.finish()
}

/// The same language and tags, at about the cost of reading `nfa`: by its minimal DFA, if that comes
/// so cheap and is no larger, and else with states merged.
pub fn shrunk(nfa: &Nfa, budget: &Budget) -> Result<Nfa> {
    if nfa.is_deterministic() || !is_small(nfa) && !suits(nfa) {
        return Ok(nfa.clone());
    }
    let mut search = Sparse::new(nfa, budget)?;
    let (merged, mut course) = (search.merged_nfa()?, Course::Modest);
    while course == Course::Modest && !merged.is_deterministic() {
        course = search.advance()?;
    }
    let minimal = (course == Course::Done).then(|| search.finish()).transpose()?;
    let minimal = minimal.filter(|it| it.dfa().state_count() <= merged.state_count());
    Ok(minimal.map_or(merged, |it| it.into_dfa().into()))
}

/// The same language and tags, with common prefixes merged and then common suffixes. With `contracts`,
/// the epsilon moves that are cheap to remove go first.
pub(crate) fn merged_nfa(nfa: &Nfa, contracts: bool, budget: &Budget) -> Result<Nfa> {
    let graph = Graph::of(nfa, budget)?;
    merged_both_ways(if contracts { epsilon::contracted(graph)? } else { graph })?
        .to_nfa(nfa.alphabet())
}

fn merged_both_ways(graph: Graph) -> Result<Graph> {
    Ok(merged(merged(graph, Direction::Backward)?.0, Direction::Forward)?.0)
}

/// How the search fares.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Course {
    Done,
    /// So far it has cost about as much as reading the NFA.
    Modest,
    /// It has cost more, for few subsets that are large.
    Steady,
    /// It is long, and the plain route would be longer.
    Long,
    /// The plain route would do better.
    Wasteful,
}

pub(crate) struct Sparse<'b> {
    alphabet: Alphabet,
    nfa: Graph<'b>,
    subsets: Subsets<'b>,
    /// Whether one has had [`LARGE_SUBSET`] members, and so lists were tried.
    pub(crate) has_large_subsets: bool,
    /// What [`lists`] gave, if they got to the end.
    by_lists: Option<(Graph<'b>, usize)>,
    modest_cost: usize,
    /// The work up to the last judgement.
    judged: Tally,
    start: Instant,
}

impl<'b> Sparse<'b> {
    pub(crate) fn new(input: &Nfa, budget: &'b Budget) -> Result<Self> {
        let (start, nfa) = (Instant::now(), Graph::of(input, budget)?);
        let modest_cost = if suits(input) { MODEST_COST * nfa.edges.size() } else { 0 };
        let nfa = merged_both_ways(epsilon::contracted(nfa)?)?;
        let subsets = Subsets::from_start(&nfa)?;
        Ok(Self {
            alphabet: input.alphabet().clone(),
            nfa,
            judged: subsets.tally(),
            subsets,
            has_large_subsets: false,
            by_lists: None,
            modest_cost,
            start,
        })
    }

    /// An NFA of the same language and tags, and mostly with far fewer states.
    pub(crate) fn merged_nfa(&self) -> Result<Nfa> {
        self.nfa.to_nfa(&self.alphabet)
    }

    /// Goes on for half as long again, and judges that stretch.
    pub(crate) fn advance(&mut self) -> Result<Course> {
        let cost = self.subsets.tally().cost();
        if self.subsets.advance_to(cost + STRETCH.max(cost / 2))? || self.ends_by_lists()? {
            return Ok(Course::Done);
        }
        let now = self.subsets.tally();
        let mut is_wasteful = false;
        if now.expanded >= self.judged.expanded + FEWEST_JUDGED {
            let before = std::mem::replace(&mut self.judged, now);
            // The plain route keeps the members that were dropped here, and so has more subsets.
            // But on a dense NFA, which is a small one here, it soon has a simulation of its own.
            let doubt = if now.prunings > 0 && self.modest_cost > 0 { 4 } else { 1 };
            is_wasteful = now.running_cost() - before.running_cost()
                > doubt * (now.plain_cost - before.plain_cost);
        }
        let are_few_and_large = self.has_large_subsets
            && now.expanded <= FEW_SUBSETS * self.nfa.states()
            && now.running_cost() <= LOGARITHM * self.modest_cost;
        Ok(match now.running_cost() {
            cost if cost <= self.modest_cost => Course::Modest,
            cost if are_few_and_large
                && cost <= now.plain_cost.max(UNSHARED * self.modest_cost) =>
            {
                Course::Steady
            }
            _ if are_few_and_large || !is_wasteful => Course::Long,
            _ => Course::Wasteful,
        })
    }

    /// Tries lists, if it is time to.
    fn ends_by_lists(&mut self) -> Result<bool> {
        if !self.has_large_subsets && self.subsets.tally().largest >= LARGE_SUBSET {
            self.has_large_subsets = true;
            self.by_lists = match lists::determinized(&self.nfa) {
                Err(Error::Unsupported(_)) => None,
                Err(Error::Limit(limit)) if limit.resource != Resource::Time => None,
                result => Some(result?),
            };
        }
        Ok(self.by_lists.is_some())
    }

    /// The result, once the search is [done](Course::Done).
    pub(crate) fn finish(self) -> Result<Minimized> {
        let Self { alphabet, nfa, subsets, by_lists, start, .. } = self;
        let (tally, merged_states) = (subsets.tally(), nfa.states());
        let (mut dfa, lists) = by_lists.unwrap_or((subsets.into_dfa(), 0));
        let budget = nfa.budget();
        drop(nfa);
        let (count, determinized) = (dfa.states(), start.elapsed());
        let mut is_minimal = false;
        if dfa.edges.moves() > WIDE * dfa.edges.size() {
            (dfa, is_minimal) = merged(dfa, Direction::Forward)?;
        }
        let dfa = spelled_out(dfa, &alphabet)?;
        let mut held = budget.meter("subset construction");
        held.charge(dfa.bytes())?;
        let minimal = if is_minimal { dfa } else { crate::dfa::minimize(&dfa, budget)?.into_dfa() };
        Ok(Minimized::new("sparse", minimal)
            .with_method(Method::PrunedSubsets)
            .with_work("merged_states", merged_states as u64)
            .with_work("subsets", count as u64)
            .with_work("sets", (tally.sets + lists) as u64)
            .with_work("prunings", tally.prunings as u64)
            .with_stage("determinize", determinized))
    }
}

/// `dfa` is numbered breadth-first, which merging keeps.
fn spelled_out(dfa: Graph, alphabet: &Alphabet) -> Result<Dfa> {
    Ok(dfa.to_nfa(alphabet)?.as_dfa(dfa.budget())?.expect("the subset automaton is deterministic"))
}
