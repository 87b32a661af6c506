//! The subset construction, for subsets that are much alike.
//!
//! The row of a set is the rows of its two halves, laid over each other, and every row is kept. In
//! a search for many words, a subset is the longest prefix just read beside a subset that is known
//! already, so its row is that one's with a few changes: these are Aho and Corasick's failure links.
//! A set also drops each member that another member simulates, as that one adds no word.

use automata_core::{Meter, NONE, Result, StateId, distances, for_each_component};

use super::graph::{Edge, Graph};
use super::rows::{Rows, overlay};
use super::simulation::Simulation;
use super::trees::{Set, Trees};

/// Halves with more pairs of members than this are not compared.
const MOST_PAIRS: usize = 1024;

/// Searches for a simulation may cost this much for each state and edge of the NFA, this much for
/// each success, this much more, and a quarter of the other work. Beyond that, only small halves are
/// compared, by what is known.
const SEARCH_PER_SIZE: usize = 100;
const SEARCH_PER_PRUNING: usize = 2000;
const FREE_SEARCH: usize = 1 << 20;
const FEW_PAIRS: usize = 32;

/// The work so far. Costs are in nanoseconds, very roughly.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Tally {
    /// The subsets that have their rows.
    pub(super) expanded: usize,
    /// The most members that a subset has had.
    pub(super) largest: usize,
    /// The sets with more than one member.
    pub(super) sets: usize,
    edges: usize,
    comparisons: usize,
    searching: usize,
    /// The sets that have lost a member.
    pub(super) prunings: usize,
    /// What the same subsets would have cost on the plain route.
    pub(super) plain_cost: usize,
}

impl Tally {
    pub(super) fn cost(&self) -> usize {
        self.running_cost() + self.searching
    }

    /// The cost without the searches for a simulation, whose results last.
    pub(super) fn running_cost(&self) -> usize {
        self.building_cost() + 5 * self.comparisons
    }

    /// The cost without any pruning, which must not raise its own allowance.
    fn building_cost(&self) -> usize {
        150 * self.sets + 25 * self.edges
    }
}

/// What is known of a set.
#[derive(Clone, Copy)]
struct Notes {
    /// The set without its needless members, or [`NONE`].
    pruned: Set,
    /// Its state in the DFA, or [`NONE`].
    state: StateId,
    /// Whether it has a row whose targets are pruned.
    is_expanded: bool,
}

pub(super) struct Subsets<'b> {
    trees: Trees<'b>,
    rows: Rows<'b>,
    simulation: Simulation<'b>,
    notes: Vec<Notes>,
    /// The subset of each state of the DFA.
    found: Vec<Set>,
    dfa: Graph<'b>,
    row: Vec<Edge>,
    members: [Vec<StateId>; 2],
    nfa_states: usize,
    free_search: usize,
    tally: Tally,
    meter: Meter<'b>,
}

impl<'b> Subsets<'b> {
    /// `nfa` is trim, and has no cycle of epsilon edges.
    pub(super) fn from_start(nfa: &Graph<'b>) -> Result<Self> {
        let mut meter = nfa.budget().meter("subset construction");
        let nfa = &ranked(nfa, &mut meter)?;
        let mut trees = Trees::new(nfa.states(), meter.fork())?;
        let rows = Rows::of_states(nfa, |a, b| trees.union(a, b), meter.fork())?;
        let (shortest, longest) = (shortest(nfa, &mut meter)?, longest(nfa, &mut meter)?);
        let simulation = Simulation::new(&shortest, &longest, &rows, meter.fork())?;
        meter.keep_only(0);
        let (notes, found, row, members, tally) = Default::default();
        let free_search = FREE_SEARCH + SEARCH_PER_SIZE * nfa.edges.size();
        let (dfa, nfa_states) = (Graph::new(nfa.budget()), nfa.states());
        let mut subsets = Self {
            trees,
            rows,
            simulation,
            notes,
            found,
            dfa,
            row,
            members,
            nfa_states,
            free_search,
            tally,
            meter,
        };
        if !nfa.starts.is_empty() {
            let start = subsets.trees.of(&nfa.starts)?;
            let start = subsets.pruned(start)?;
            let start = subsets.state_of(start)?;
            subsets.dfa.starts.push(start);
        }
        Ok(subsets)
    }

    pub(super) fn tally(&self) -> Tally {
        Tally {
            sets: self.trees.count() - self.nfa_states,
            searching: self.simulation.cost,
            expanded: self.dfa.states(),
            ..self.tally
        }
    }

    /// Writes rows of the DFA up to a `cost`, and says whether it has them all.
    pub(super) fn advance_to(&mut self, cost: usize) -> Result<bool> {
        while self.tally().cost() < cost
            && let Some(&subset) = self.found.get(self.dfa.states())
        {
            self.expand(subset)?;
            let mut row = std::mem::take(&mut self.row);
            row.clear();
            row.extend_from_slice(self.rows.of(subset));
            let words = self.plain_words(subset);
            for edge in &mut row {
                edge.target = self.state_of(edge.target)?;
                self.tally.plain_cost += (1 + (edge.last - edge.first) as usize) * (20 + 6 * words);
            }
            self.meter.count_expanded(self.dfa.states());
            self.meter.tick(8 + 4 * row.len())?;
            self.dfa.push(self.rows.verdict(subset), &mut row)?;
            self.row = row;
        }
        Ok(self.dfa.states() == self.found.len())
    }

    /// The words that the plain route would go through for each move of `subset`. It takes a small NFA's
    /// subsets as bitsets, and a large one's by members, or as bitsets if 64 wait.
    fn plain_words(&self, subset: Set) -> usize {
        let together =
            if self.nfa_states <= 256 { 64 } else { self.found.len() - self.dfa.states() };
        self.nfa_states.div_ceil(together.min(64)).min(3 * self.trees.size(subset))
    }

    /// Its states are numbered breadth-first.
    pub(super) fn into_dfa(self) -> Graph<'b> {
        self.dfa
    }

    #[inline(always)]
    fn notes(&mut self, set: Set) -> Result<&mut Notes> {
        if set as usize >= self.notes.len() {
            let missing = self.trees.count() - self.notes.len();
            self.meter.reserve(&mut self.notes, missing)?;
            self.notes.resize(
                self.trees.count(),
                Notes { pruned: NONE, state: NONE, is_expanded: false },
            );
        }
        Ok(&mut self.notes[set as usize])
    }

    #[inline(always)]
    fn state_of(&mut self, subset: Set) -> Result<StateId> {
        if self.notes(subset)?.state == NONE {
            self.meter.count_states(self.found.len() + 1)?;
            self.notes[subset as usize].state = self.found.len() as StateId;
            self.meter.push(&mut self.found, subset)?;
            self.tally.largest = self.tally.largest.max(self.trees.size(subset));
        }
        Ok(self.notes[subset as usize].state)
    }

    /// Gives `set` a row of pruned targets.
    fn expand(&mut self, set: Set) -> Result<()> {
        if std::mem::replace(&mut self.notes(set)?.is_expanded, true) {
            return Ok(());
        }
        let halves = self.trees.halves(set);
        halves.into_iter().flatten().try_for_each(|half| self.expand(half))?;
        let mut row = std::mem::take(&mut self.row);
        row.clear();
        let verdict = if let Some([low, high]) = halves {
            overlay(self.rows.of(low), self.rows.of(high), &mut row, |a, b| {
                self.trees.union(a, b)
            })?;
            self.rows.verdict(low).min(self.rows.verdict(high))
        } else {
            row.extend_from_slice(self.rows.of(set));
            self.rows.verdict(set)
        };
        for edge in &mut row {
            edge.target = self.pruned(edge.target)?;
        }
        self.tally.edges += row.len();
        row.dedup_by(|next, kept| kept.absorb(next));
        if !self.rows.has(set) || self.rows.of(set) != row {
            self.rows.set(set, verdict, &row)?;
        }
        self.row = row;
        Ok(())
    }

    #[inline(always)]
    fn pruned(&mut self, set: Set) -> Result<Set> {
        match self.notes(set)?.pruned {
            NONE => self.prune(set),
            pruned => Ok(pruned),
        }
    }

    fn prune(&mut self, set: Set) -> Result<Set> {
        let mut pruned = set;
        if let Some([low, high]) = self.trees.halves(set) {
            let halves = [self.pruned(low)?, self.pruned(high)?];
            if self.drops_members(halves)? {
                self.tally.prunings += 1;
                let [members, greater] = &mut self.members;
                members.append(greater);
                pruned = self.trees.of(members)?;
            } else if halves != [low, high] {
                pruned = self.trees.joined(halves)?;
            }
        }
        self.notes(pruned)?.pruned = pruned;
        self.notes[set as usize].pruned = pruned;
        Ok(pruned)
    }

    /// Whether a member of one half simulates a member of the other. If so, lists those that stay.
    fn drops_members(&mut self, halves: [Set; 2]) -> Result<bool> {
        let other_work = self.tally().building_cost();
        let allowance =
            self.free_search + SEARCH_PER_PRUNING * self.tally.prunings + other_work / 4;
        let Self { trees, rows, simulation, members, tally, meter, .. } = self;
        let sizes = halves.map(|half| trees.size(half));
        let is_allowed = simulation.charged + tally.comparisons < allowance;
        if sizes[0] * sizes[1] > if is_allowed { MOST_PAIRS } else { FEW_PAIRS } {
            return Ok(false);
        }
        for (members, half) in members.iter_mut().zip(halves) {
            members.clear();
            trees.list(half, members);
        }
        // One half after the other, so that of two states that simulate each other one stays.
        for _ in 0..2 {
            let comparisons = simulation.drop_simulated(members, allowance, rows, trees)?;
            tally.comparisons += comparisons;
            meter.tick(2 * comparisons)?;
            members.swap(0, 1);
        }
        Ok(members[0].len() + members[1].len() < sizes[0] + sizes[1])
    }
}

/// `nfa` with new numbers, under which subsets share most: first the states with loops, which stay in a
/// subset for long, and then the others by their distance from the start.
pub(super) fn ranked<'b>(nfa: &Graph<'b>, meter: &mut Meter) -> Result<Graph<'b>> {
    let (mut rank, mut order) =
        (meter.filled(nfa.states(), NONE)?, meter.with_capacity(nfa.states())?);
    let mut is_new = |state: &StateId| std::mem::replace(&mut rank[*state as usize], 0) == NONE;
    order.extend(nfa.starts.iter().copied().filter(&mut is_new));
    let mut done = 0;
    while let Some(&state) = order.get(done) {
        order.extend(nfa.edges.of(state).iter().map(|edge| edge.target).filter(&mut is_new));
        meter.tick(2 + nfa.edges.of(state).len())?;
        done += 1;
    }
    let loops = |state: &StateId| nfa.edges.of(*state).iter().any(|edge| edge.target == *state);
    let (first, rest): (Vec<_>, Vec<_>) = order.into_iter().partition(loops);
    first.into_iter().chain(rest).zip(0..).for_each(|(state, new)| rank[state as usize] = new);
    nfa.quotient(&rank, nfa.states())
}

/// For each state, the length of the shortest word that it accepts.
fn shortest(nfa: &Graph, meter: &mut Meter) -> Result<Vec<u32>> {
    let (n, inverse) = (nfa.states(), nfa.edges.reversed()?);
    let accepting = (0..n as StateId).filter(|&state| nfa.verdicts[state as usize].accepts());
    let moves = |state| inverse.of(state).iter().map(|edge| (edge.first, edge.target));
    distances(n, accepting, moves, meter)
}

/// Likewise that of the longest, or [`NONE`] if there is no end to them.
fn longest(nfa: &Graph, meter: &mut Meter) -> Result<Vec<u32>> {
    let mut longest = meter.filled(nfa.states(), NONE)?;
    let successors = |state| nfa.edges.of(state).iter().map(|edge| edge.target);
    for_each_component(nfa.states(), successors, meter, |members, _| {
        // On a cycle, some edge leads to a state that has no length yet.
        let by =
            |edge: &Edge| longest[edge.target as usize].saturating_add((!edge.is_epsilon()).into());
        longest[members[0] as usize] = nfa.edges.of(members[0]).iter().map(by).max().unwrap_or(0);
        Ok(())
    })?;
    Ok(longest)
}
