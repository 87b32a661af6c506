//! Kleene's construction: O(n³) steps for n states.
//!
//! After each round, `paths[i][j]` is a regex for the non-empty paths from i to j that pass only through states
//! that have had their round.

use super::algebra::{ANY, Algebra, EMPTY_WORD, NOTHING, Term};
use super::graph::{Candidate, Edge, Observer};
use automata_core::Result;

/// The states of `first` have their rounds before all others.
pub(super) fn all_paths(
    graph: &Candidate,
    first: &[usize],
    observer: &mut impl Observer,
    algebra: &mut Algebra,
) -> Result<Term> {
    let n = graph.states;
    algebra.meter.charge(n.saturating_mul(n).saturating_mul(size_of::<Term>()))?;
    let (mut paths, mut starts, mut ends) = (Vec::new(), Vec::new(), Vec::new());
    for _ in 0..n {
        paths.push(vec![NOTHING; n]);
        algebra.meter.tick(n)?;
    }
    for &(i, j, term) in &graph.edges {
        if i == n {
            starts.push(j);
        } else if j > n {
            ends.push(i);
        } else if paths[i][j] == NOTHING {
            paths[i][j] = term;
        } else {
            paths[i][j] = algebra.union(&[paths[i][j], term])?;
        }
    }
    observer.stage(None, entries(&paths));
    for k in first.iter().copied().chain((0..n).filter(|k| !first.contains(k))) {
        let (from_k, looping) = (paths[k].clone(), algebra.repeat(paths[k][k], 0, ANY)?);
        for (i, row) in paths.iter_mut().enumerate() {
            let to_k = row[k];
            algebra.meter.tick(if to_k == NOTHING { 1 } else { n })?;
            for (j, &onward) in from_k
                .iter()
                .enumerate()
                .filter(|&(_, &onward)| onward != NOTHING && to_k != NOTHING)
            {
                row[j] = if i == k {
                    algebra.concat(&[looping, onward])?
                } else if j == k {
                    algebra.concat(&[to_k, looping])?
                } else {
                    let through = algebra.concat(&[to_k, looping, onward])?;
                    algebra.union(&[row[j], through])?
                };
            }
        }
        observer.stage(Some(k), entries(&paths));
    }
    let whole = |(i, j): (usize, usize)| [paths[i][j], if i == j { EMPTY_WORD } else { NOTHING }];
    let pairs = starts.iter().flat_map(|&i| ends.iter().map(move |&j| (i, j)));
    algebra.union(&Vec::from_iter(pairs.flat_map(whole)))
}

fn entries(paths: &[Vec<Term>]) -> impl Iterator<Item = Edge> {
    let rows = paths.iter().enumerate();
    let all = rows.flat_map(|(i, row)| row.iter().enumerate().map(move |(j, &term)| (i, j, term)));
    all.filter(|&(.., term)| term != NOTHING)
}
