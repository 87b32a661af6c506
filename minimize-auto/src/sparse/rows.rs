//! Where a set of states goes: edges with disjoint ranges, whose targets are sets.

use std::ops::Range;

use automata_core::{Meter, NONE, Result, Verdict, for_each_component};

use super::graph::{Edge, Graph, is_disjoint};
use super::trees::Set;

/// The verdicts and rows of the sets that have them so far. All single states do.
pub(super) struct Rows<'b> {
    entries: Vec<Entry>,
    edges: Vec<Edge>,
    meter: Meter<'b>,
}

#[derive(Clone, Copy)]
struct Entry {
    first: u32,
    end: u32,
    verdict: Verdict,
}

const UNKNOWN: Entry = Entry { first: NONE, end: NONE, verdict: Verdict::REJECT };

impl<'b> Rows<'b> {
    /// A state's row takes in those of the states that it reaches by epsilon, so no set is ever closed.
    pub(super) fn of_states(
        graph: &Graph,
        mut union: impl FnMut(Set, Set) -> Result<Set>,
        mut meter: Meter<'b>,
    ) -> Result<Self> {
        let entries = meter.filled(graph.states(), UNKNOWN)?;
        let mut rows = Self { entries, edges: Vec::new(), meter: meter.fork() };
        let successors = |state| graph.edges.epsilon(state);
        for_each_component(graph.states(), successors, &mut meter, |members, _| {
            let &[state] = members else { unreachable!("cycles of epsilon edges were merged") };
            let inherited = successors(state).map(|next| rows.verdict(next));
            let verdict = inherited.fold(graph.verdicts[state as usize], Verdict::min);
            match graph.edges.of(state) {
                edges if is_determinate(edges) => rows.set(state, verdict, edges),
                edges => rows.set(state, verdict, &rows.determinized(edges, &mut union)?),
            }
        })?;
        rows.meter.charge(size_of_val(&rows.entries[..]))?;
        Ok(rows)
    }

    /// Recurses by halves.
    fn determinized(
        &self,
        edges: &[Edge],
        union: &mut impl FnMut(Set, Set) -> Result<Set>,
    ) -> Result<Vec<Edge>> {
        match edges {
            _ if is_determinate(edges) => Ok(edges.to_vec()),
            [epsilon] => Ok(self.of(epsilon.target).to_vec()),
            _ => {
                let ((a, b), mut row) = (edges.split_at(edges.len() / 2), Vec::new());
                let (a, b) = (self.determinized(a, union)?, self.determinized(b, union)?);
                overlay(&a, &b, &mut row, union)?;
                Ok(row)
            }
        }
    }

    #[inline]
    pub(super) fn has(&self, set: Set) -> bool {
        self.entries.get(set as usize).is_some_and(|entry| entry.first != NONE)
    }

    #[inline]
    pub(super) fn verdict(&self, set: Set) -> Verdict {
        self.entries[set as usize].verdict
    }

    #[inline]
    pub(super) fn of(&self, set: Set) -> &[Edge] {
        &self.edges[self.span(set)]
    }

    #[inline]
    fn span(&self, set: Set) -> Range<usize> {
        let Entry { first, end, .. } = self.entries[set as usize];
        first as usize..end as usize
    }

    /// Gives `set` its verdict and its row, or new ones for the same language.
    pub(super) fn set(&mut self, set: Set, verdict: Verdict, row: &[Edge]) -> Result<()> {
        if let Some(missing) = (set as usize + 1).checked_sub(self.entries.len()) {
            self.meter.reserve(&mut self.entries, missing)?;
            self.entries.resize(set as usize + 1, UNKNOWN);
        }
        let first = self.edges.len() as u32;
        self.meter.fit_ids(self.edges.len() + row.len())?;
        self.meter.reserve(&mut self.edges, row.len())?;
        self.edges.extend_from_slice(row);
        self.entries[set as usize] = Entry { first, end: self.edges.len() as u32, verdict };
        self.meter.tick(4 + row.len())
    }
}

fn is_determinate(edges: &[Edge]) -> bool {
    is_disjoint(edges) && !edges.last().is_some_and(Edge::is_epsilon)
}

/// Appends to `row` the edges of `a` and of `b`. Where both have one, `both` gives the target.
#[inline]
pub(super) fn overlay(
    a: &[Edge],
    b: &[Edge],
    row: &mut Vec<Edge>,
    mut both: impl FnMut(Set, Set) -> Result<Set>,
) -> Result<()> {
    let mut add = |edge: Edge| {
        if !row.last_mut().is_some_and(|last| last.absorb(&edge)) {
            row.push(edge);
        }
    };
    let (mut a, mut b) = (a.iter().copied(), b.iter().copied());
    let (mut left, mut right) = (a.next(), b.next());
    while let (Some(x), Some(y)) = (&mut left, &mut right) {
        // The stretch up to the next symbol at which an edge starts or ends.
        let edge = match x.first.cmp(&y.first) {
            std::cmp::Ordering::Less => Edge { last: x.last.min(y.first - 1), ..*x },
            std::cmp::Ordering::Greater => Edge { last: y.last.min(x.first - 1), ..*y },
            _ => {
                Edge { first: x.first, last: x.last.min(y.last), target: both(x.target, y.target)? }
            }
        };
        add(edge);
        (x.first, y.first) = (x.first.max(edge.last + 1), y.first.max(edge.last + 1));
        let ended = (x.first > x.last, y.first > y.last);
        if ended.0 {
            left = a.next();
        }
        if ended.1 {
            right = b.next();
        }
    }
    left.into_iter().chain(a).chain(right).chain(b).for_each(add);
    Ok(())
}
