//! State elimination.
//!
//! A state goes once each way through it has become an edge of its own. Next to go is the one whose
//! removal adds least text. That order is often not the best, so there are others, with noise in the weights.

use std::collections::{BTreeMap, BTreeSet};

use automata_core::machine::bits::mix;

use super::algebra::{ANY, Algebra, NOTHING, Term};
use super::graph::{Candidate, Edge, Observer};
use automata_core::Result;

/// An edge in both maps of its ends.
const BYTES_PER_EDGE: usize = 96;

/// The regex, unless it is seen to be far longer than `bound`. Orders after 0 have noise in their weights.
/// The states of `first` go before all others.
pub(super) fn eliminate(
    candidate: &Candidate,
    first: &[usize],
    order: u64,
    bound: u64,
    observer: &mut impl Observer,
    algebra: &mut Algebra,
) -> Result<Option<Term>> {
    let n = candidate.states;
    let (start, end, mut held) = (n, n + 1, algebra.meter.fork());
    held.charge((4 * (n + 2) + candidate.edges.len()) * BYTES_PER_EDGE)?;
    let mut edges =
        Edges { from: vec![BTreeMap::new(); n + 2], into: vec![BTreeMap::new(); n + 2] };
    for &(p, q, term) in &candidate.edges {
        let old = edges.from[p].get(&q).copied();
        edges.set(p, q, if let Some(old) = old { algebra.union(&[old, term])? } else { term });
    }
    observer.stage(None, edges.all());

    let weigh = |edges: &Edges, algebra: &Algebra, state: usize| {
        let (growth, size) = edges.weight(state, algebra);
        let noise = if order == 0 {
            8
        } else {
            1 + mix(order ^ 0x9E37_79B9_7F4A_7C15, state as u64 + 1) % 32
        };
        (growth.saturating_add(order.min(1) * 4).saturating_mul(noise), size, state)
    };
    let mut weights: Vec<_> = (0..n).map(|state| weigh(&edges, algebra, state)).collect();
    let (mut waiting, mut longest) = (weights.iter().copied().collect::<BTreeSet<_>>(), 0);
    let mut first = first.iter();
    while let Some((.., state)) = match first.next() {
        Some(&state) => waiting.take(&weights[state]),
        None => waiting.pop_first(),
    } {
        let (looping, entering, leaving) = edges.remove(state);
        let looping = algebra.repeat(looping, 0, ANY)?;
        for (&p, &before) in &entering {
            for (&q, &after) in &leaving {
                let (old, through) =
                    (edges.from[p].get(&q).copied(), algebra.concat(&[before, looping, after])?);
                let term =
                    if let Some(old) = old { algebra.union(&[old, through])? } else { through };
                if algebra.length(term) / 3 > bound {
                    return Ok(None);
                }
                // The result will hold this text, so a hopeless case ends early.
                let more = algebra.length(term).saturating_sub(longest);
                held.charge(usize::try_from(more).unwrap_or(usize::MAX))?;
                held.charge(if old.is_none() { BYTES_PER_EDGE } else { 0 })?;
                longest += more;
                edges.set(p, q, term);
            }
        }
        observer.stage(Some(state), edges.all());
        for &neighbour in entering.keys().chain(leaving.keys()).filter(|&&state| state < n) {
            let degree = edges.from[neighbour].len() + edges.into[neighbour].len();
            // The weight of a hub hardly changes with one edge, and would take quadratic time to keep.
            if degree <= 256 {
                waiting.remove(&weights[neighbour]);
                weights[neighbour] = weigh(&edges, algebra, neighbour);
                waiting.insert(weights[neighbour]);
            }
            algebra.meter.tick(16 + degree.min(256))?;
        }
    }
    Ok(Some(edges.from[start].get(&end).copied().unwrap_or(NOTHING)))
}

type Neighbours = BTreeMap<usize, Term>;

struct Edges {
    from: Vec<Neighbours>,
    into: Vec<Neighbours>,
}

impl Edges {
    fn all(&self) -> impl Iterator<Item = Edge> {
        let rows = self.from.iter().enumerate();
        rows.flat_map(|(p, row)| row.iter().map(move |(&q, &term)| (p, q, term)))
    }

    fn set(&mut self, source: usize, target: usize, term: Term) {
        self.from[source].insert(target, term);
        self.into[target].insert(source, term);
    }

    /// The state's loop, and its other edges in and out.
    fn remove(&mut self, state: usize) -> (Term, Neighbours, Neighbours) {
        let (mut entering, mut leaving) =
            (std::mem::take(&mut self.into[state]), std::mem::take(&mut self.from[state]));
        let looping = entering.remove(&state).and(leaving.remove(&state)).unwrap_or(NOTHING);
        entering.keys().for_each(|&source| _ = self.from[source].remove(&state));
        leaving.keys().for_each(|&target| _ = self.into[target].remove(&state));
        (looping, entering, leaving)
    }

    /// The text that removing the state would copy, and the text that is on its edges now.
    fn weight(&self, state: usize, algebra: &Algebra) -> (u64, u64) {
        let side = |edges: &Neighbours| {
            let others = edges.iter().filter(|&(&other, _)| other != state);
            others.fold((0.0, 0.0), |(count, text), (_, &term)| {
                (count + 1.0, text + algebra.length(term) as f64)
            })
        };
        let ((ins, text_in), (outs, text_out)) = (side(&self.into[state]), side(&self.from[state]));
        let looping = self.from[state].get(&state).map_or(0.0, |&term| algebra.length(term) as f64);
        let copied = text_in * (outs - 1.0) + text_out * (ins - 1.0) + looping * (ins * outs - 1.0);
        (copied as u64, (text_in + text_out) as u64)
    }
}
