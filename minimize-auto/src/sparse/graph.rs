//! An automaton whose edges read ranges of symbols.
//!
//! Among 60 symbols, `[^"]` is 59 moves but two edges. All work in this folder goes by edges.

use automata_core::machine::prefetch;
use automata_core::{Alphabet, Budget, Meter, Nfa, Result, StateId, SymbolId};
use automata_core::{EPSILON, Moves, NONE, Verdict};

pub(super) const STAGE: &str = "merging states";

/// How many places ahead in a list of states a row is fetched.
const AHEAD: usize = 8;

/// The moves on the symbols from `first` to `last`, which are both [`EPSILON`] or neither.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Edge {
    pub(super) first: SymbolId,
    pub(super) last: SymbolId,
    pub(super) target: u32,
}

impl Edge {
    pub(super) fn epsilon(target: StateId) -> Self {
        Self { first: EPSILON, last: EPSILON, target }
    }

    pub(super) fn is_epsilon(&self) -> bool {
        self.first == EPSILON
    }

    #[inline(always)]
    pub(super) fn to(self, target: u32) -> Self {
        Self { target, ..self }
    }

    /// Takes in `next`, which starts no earlier, if the two together are one edge.
    #[inline(always)]
    pub(super) fn absorb(&mut self, next: &Self) -> bool {
        let touches = self.target == next.target && next.first <= self.last.saturating_add(1);
        if touches {
            self.last = self.last.max(next.last);
        }
        touches
    }
}

/// Whether the edges are in order, and no two share a symbol.
#[inline]
pub(super) fn is_disjoint(row: &[Edge]) -> bool {
    row.is_sorted_by(|a, b| a.last < b.first)
}

/// Sorts and joins edges, so that rows with the same moves are equal.
#[inline]
pub(super) fn normalize(row: &mut Vec<Edge>) {
    let was_disjoint = is_disjoint(row);
    if !was_disjoint {
        row.sort_unstable_by_key(|edge| u64::from(edge.target) << 32 | u64::from(edge.first));
    }
    row.dedup_by(|next, kept| kept.absorb(next));
    if !was_disjoint {
        row.sort_unstable();
    }
}

/// A row of edges for each state.
pub(super) struct Edges<'b> {
    offsets: Vec<u32>,
    edges: Vec<Edge>,
    meter: Meter<'b>,
}

impl<'b> Edges<'b> {
    pub(super) fn new(budget: &'b Budget) -> Self {
        Self { offsets: vec![0], edges: Vec::new(), meter: budget.meter(STAGE) }
    }

    pub(super) fn states(&self) -> usize {
        self.offsets.len() - 1
    }

    /// The states and the edges together.
    pub(super) fn size(&self) -> usize {
        self.states() + self.edges.len()
    }

    /// The moves that the edges stand for.
    pub(super) fn moves(&self) -> usize {
        self.edges.iter().map(|edge| (edge.last - edge.first) as usize + 1).sum()
    }

    #[inline(always)]
    pub(super) fn of(&self, state: StateId) -> &[Edge] {
        let state = state as usize;
        &self.edges[self.offsets[state] as usize..self.offsets[state + 1] as usize]
    }

    /// For a walk through states in no order, of which `next` are to come: starts to load their rows,
    /// and what `by_target` has for their first targets.
    #[inline(always)]
    pub(super) fn prefetch<T>(&self, next: &[StateId], by_target: &[T]) {
        if let Some(next) = next.first_chunk::<{ 3 * AHEAD + 1 }>() {
            prefetch(&self.offsets, next[3 * AHEAD] as usize);
            prefetch(&self.edges, self.offsets[next[2 * AHEAD] as usize] as usize);
            if let Some(edge) = self.of(next[AHEAD]).first() {
                prefetch(by_target, edge.target as usize);
            }
        }
    }

    /// The targets of the epsilon edges of `state`.
    pub(super) fn epsilon(&self, state: StateId) -> impl Iterator<Item = StateId> + use<'_> {
        self.of(state).iter().rev().take_while(|edge| edge.is_epsilon()).map(|edge| edge.target)
    }

    /// Adds the next state's edges, given in any order. Leaves `row` empty.
    #[inline]
    pub(super) fn push(&mut self, row: &mut Vec<Edge>) -> Result<()> {
        self.meter.tick(4 + 2 * row.len())?;
        normalize(row);
        self.meter.reserve(&mut self.edges, row.len())?;
        self.edges.append(row);
        self.meter.fit_ids(self.edges.len())?;
        self.meter.push(&mut self.offsets, self.edges.len() as u32)
    }

    /// Every edge turned round. The rows are in no order.
    pub(super) fn reversed(&self) -> Result<Self> {
        let mut meter = self.meter.fork();
        let mut offsets = meter.filled(self.states() + 2, 0u32)?;
        self.edges.iter().for_each(|edge| offsets[edge.target as usize + 2] += 1);
        (2..offsets.len()).for_each(|state| offsets[state] += offsets[state - 1]);
        let mut edges = meter.filled(self.edges.len(), Edge::epsilon(0))?;
        for source in 0..self.states() as StateId {
            for edge in self.of(source) {
                let free = &mut offsets[edge.target as usize + 1];
                edges[*free as usize] = edge.to(source);
                *free += 1;
            }
            meter.tick(1 + self.of(source).len())?;
        }
        offsets.pop();
        Ok(Self { offsets, edges, meter })
    }
}

/// An NFA, with [normalized](normalize) rows of edges in place of moves.
pub(super) struct Graph<'b> {
    pub(super) edges: Edges<'b>,
    pub(super) starts: Vec<StateId>,
    pub(super) verdicts: Vec<Verdict>,
}

impl<'b> Graph<'b> {
    pub(super) fn new(budget: &'b Budget) -> Self {
        Self { edges: Edges::new(budget), starts: Vec::new(), verdicts: Vec::new() }
    }

    pub(super) fn of(nfa: &Nfa, budget: &'b Budget) -> Result<Self> {
        let (mut graph, mut row) = (Self::new(budget), Vec::<Edge>::new());
        for (&verdict, state) in nfa.verdicts().iter().zip(0..) {
            for (symbol, target) in nfa.all_moves().of(state) {
                let edge = Edge { first: symbol, last: symbol, target };
                if !row.last_mut().is_some_and(|last| last.absorb(&edge)) {
                    row.push(edge);
                }
            }
            graph.push(verdict, &mut row)?;
        }
        Ok(Self { starts: nfa.starts().to_vec(), ..graph })
    }

    pub(super) fn states(&self) -> usize {
        self.verdicts.len()
    }

    pub(super) fn budget(&self) -> &'b Budget {
        self.edges.meter.budget()
    }

    /// Adds a state. Leaves `row` empty.
    #[inline]
    pub(super) fn push(&mut self, verdict: Verdict, row: &mut Vec<Edge>) -> Result<()> {
        self.edges.meter.push(&mut self.verdicts, verdict)?;
        self.edges.push(row)
    }

    /// A state for each class, with the edges of all its members. The classes are numbered from 0,
    /// and a state of the class [`NONE`] is dropped.
    pub(super) fn quotient(&self, class_of: &[u32], classes: usize) -> Result<Self> {
        let mut meter = self.edges.meter.fork();
        let kept = || (0..).zip(class_of.iter().copied()).filter(|&(_, class)| class != NONE);
        let mut ends = meter.filled(classes, 0u32)?;
        kept().for_each(|(_, class)| ends[class as usize] += 1);
        let count = ends.iter_mut().fold(0, |at, size| at + std::mem::replace(size, at));
        let mut members = meter.filled(count as usize, 0)?;
        for (state, class) in kept() {
            members[ends[class as usize] as usize] = state;
            ends[class as usize] += 1;
        }

        let (mut quotient, mut row, mut first) = (Self::new(self.budget()), Vec::new(), 0);
        for end in ends {
            let mut verdict = Verdict::REJECT;
            for place in std::mem::replace(&mut first, end as usize)..end as usize {
                self.edges.prefetch(&members[place..], class_of);
                let member = members[place];
                let edges = self.edges.of(member);
                meter.reserve(&mut row, edges.len())?;
                let renamed = edges.iter().map(|edge| edge.to(class_of[edge.target as usize]));
                row.extend(renamed.filter(|edge| edge.target != NONE));
                verdict = verdict.min(self.verdicts[member as usize]);
            }
            let own = Edge::epsilon(quotient.states() as StateId);
            row.retain(|edge| *edge != own);
            quotient.push(verdict, &mut row)?;
        }
        quotient.starts = self.starts.iter().map(|&start| class_of[start as usize]).collect();
        quotient.starts.retain(|&start| start != NONE);
        quotient.starts.sort_unstable();
        quotient.starts.dedup();
        Ok(quotient)
    }

    /// The same automaton with a move for each symbol of each edge.
    pub(super) fn to_nfa(&self, alphabet: &Alphabet) -> Result<Nfa> {
        let (meter, count) = (&mut self.edges.meter.fork(), self.edges.moves());
        meter.fit_ids(count)?;
        let rows = || (0..self.states() as StateId).map(|state| self.edges.of(state));
        let is_flat = count == self.states() * alphabet.len()
            && rows().all(|row| is_disjoint(row) && !row.last().is_some_and(Edge::is_epsilon));
        let mut targets: Vec<StateId> = meter.with_capacity(count)?;
        let mut symbols: Vec<SymbolId> = meter.with_capacity(if is_flat { 0 } else { count })?;
        let (mut offsets, mut moves) = (vec![0], Vec::new());
        for row in rows() {
            if is_disjoint(row) {
                for edge in row {
                    targets
                        .resize(targets.len() + (edge.last - edge.first) as usize + 1, edge.target);
                    if !is_flat {
                        symbols.extend(edge.first..=edge.last);
                    }
                }
            } else {
                let spelled =
                    |edge: &Edge| (edge.first..=edge.last).zip(std::iter::repeat(edge.target));
                moves.extend(row.iter().flat_map(spelled));
                moves.sort_unstable();
                symbols.extend(moves.iter().map(|&(symbol, _)| symbol));
                targets.extend(moves.drain(..).map(|(_, target)| target));
            }
            meter.tick(1 + targets.len() - offsets[offsets.len() - 1] as usize)?;
            meter.push(&mut offsets, targets.len() as u32)?;
        }
        let moves = match is_flat {
            true => Moves::flat(self.states(), alphabet.len(), targets),
            false => Moves::from_rows(alphabet.len(), offsets, symbols, targets),
        };
        let (starts, verdicts) = (self.starts.clone(), self.verdicts.clone());
        Ok(Nfa::from_parts(alphabet.clone(), moves, starts, verdicts))
    }
}
