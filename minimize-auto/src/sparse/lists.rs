//! The subset construction, for large subsets that grow at one end.
//!
//! After k letters `a`, the subset of `[ab]*a{9000}` is the one before it and one state more. A tree
//! needs log k new nodes for that. Here a set is its greatest member and the set of the rest, so it
//! needs one, and the whole is linear, as is the search of Knuth, Morris and Pratt.
//!
//! But to change a lesser member, a list must be copied. So lists are given only a few steps.

use automata_core::{Error, Meter, NONE, Result, StateId};
use hashbrown::HashMap;

use super::graph::Graph;
use super::rows::{Rows, overlay};
use super::subsets::ranked;
use super::trees::Set;

/// The steps for each state and edge of the NFA. With more, lists would serve some larger results,
/// and waste more time where they do not.
const STEPS_PER_SIZE: usize = 2;

/// A list in the map, with room to grow.
const BYTES_PER_LIST: usize = 32;

/// The subset automaton, numbered breadth-first, and the number of lists that it took.
/// `nfa` is trim, and has a start and no cycle of epsilon edges.
///
/// Fails with `Error::Unsupported` if the steps run out.
pub(super) fn determinized<'b>(nfa: &Graph<'b>) -> Result<(Graph<'b>, usize)> {
    let mut meter = nfa.budget().meter("subset construction");
    let nfa = &ranked(nfa, &mut meter)?;
    let mut lists = Lists::new(nfa, meter.fork())?;
    let mut rows = Rows::of_states(nfa, |a, b| lists.union(a, b), meter.fork())?;
    let start = nfa.starts.iter().try_fold(NONE, |set, &start| lists.union(set, start))?;
    lists.nodes[start as usize].state = 0;
    let (mut dfa, mut found) = (Graph::new(nfa.budget()), vec![start]);
    let (mut row, mut rowless) = (Vec::new(), Vec::new());
    while let Some(&subset) = found.get(dfa.states()) {
        let tails =
            std::iter::successors(Some(subset), |&set| Some(lists.nodes[set as usize].rest));
        rowless.extend(tails.take_while(|&set| !rows.has(set)));
        while let Some(set) = rowless.pop() {
            let Node { rest, greatest, .. } = lists.nodes[set as usize];
            overlay(rows.of(rest), rows.of(greatest), &mut row, |a, b| lists.union(a, b))?;
            rows.set(set, rows.verdict(rest).min(rows.verdict(greatest)), &row)?;
            row.clear();
        }
        for edge in rows.of(subset) {
            let state = &mut lists.nodes[edge.target as usize].state;
            if *state == NONE {
                *state = found.len() as StateId;
                meter.push(&mut found, edge.target)?;
            }
            row.push(edge.to(*state));
        }
        meter.count_states(found.len())?;
        dfa.push(rows.verdict(subset), &mut row)?;
    }
    dfa.starts.push(0);
    Ok((dfa, lists.numbers.len()))
}

#[derive(Clone, Copy)]
struct Node {
    greatest: StateId,
    /// The other members, or [`NONE`].
    rest: Set,
    /// Its state in the DFA, or [`NONE`].
    state: StateId,
}

/// Each set is stored once, and that of a single state has that state's number.
struct Lists<'b> {
    nodes: Vec<Node>,
    numbers: HashMap<(Set, StateId), Set>,
    /// The members that a union has taken off, and has yet to put back.
    taken: Vec<StateId>,
    steps_left: usize,
    meter: Meter<'b>,
}

impl<'b> Lists<'b> {
    fn new(nfa: &Graph, mut meter: Meter<'b>) -> Result<Self> {
        let mut nodes = meter.with_capacity(nfa.states())?;
        let single = |greatest| Node { greatest, rest: NONE, state: NONE };
        nodes.extend((0..nfa.states() as StateId).map(single));
        let steps_left = STEPS_PER_SIZE * nfa.edges.size();
        Ok(Self { nodes, numbers: HashMap::new(), taken: Vec::new(), steps_left, meter })
    }

    fn union(&mut self, mut a: Set, mut b: Set) -> Result<Set> {
        while a != b && a != NONE && b != NONE {
            let (x, y) = (self.nodes[a as usize], self.nodes[b as usize]);
            self.taken.push(x.greatest.max(y.greatest));
            a = if x.greatest >= y.greatest { x.rest } else { a };
            b = if y.greatest >= x.greatest { y.rest } else { b };
        }
        let spent = || Error::unsupported("the subsets share too little as lists");
        self.steps_left = self.steps_left.checked_sub(self.taken.len()).ok_or_else(spent)?;
        let mut set = a.min(b);
        while let Some(greatest) = self.taken.pop() {
            set = if set == NONE { greatest } else { self.joined(set, greatest)? };
        }
        Ok(set)
    }

    fn joined(&mut self, rest: Set, greatest: StateId) -> Result<Set> {
        self.meter.tick(8)?;
        let set = *self.numbers.entry((rest, greatest)).or_insert(self.nodes.len() as Set);
        if set as usize == self.nodes.len() {
            self.meter.fit_ids(self.nodes.len() + 1)?;
            self.meter.charge(BYTES_PER_LIST)?;
            self.meter.push(&mut self.nodes, Node { greatest, rest, state: NONE })?;
        }
        Ok(set)
    }
}
