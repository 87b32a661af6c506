//! Kleene's construction: O(n³) steps for n states.
//!
//! After round k, `paths[i][j]` is a regex for the non-empty paths from i to j that pass through no state
//! above k on their way.

use super::algebra::{ANY, Algebra, EMPTY_WORD, NOTHING, Term};
use super::graph::Graph;
use crate::{Dfa, Result};

pub(super) fn all_paths(dfa: &Dfa, graph: &Graph, algebra: &mut Algebra) -> Result<Term> {
    let n = graph.len();
    algebra.meter.charge(n.saturating_mul(n).saturating_mul(size_of::<Term>()))?;
    let mut paths = Vec::new();
    for edges in graph {
        let mut row = vec![NOTHING; n];
        edges.iter().for_each(|&(j, term)| row[j as usize] = term);
        paths.push(row);
        algebra.meter.tick(n)?;
    }
    for k in 0..n {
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
    }
    let accepting = (0..n).filter(|&j| dfa.is_accepting(j as u32));
    let ends: Vec<_> =
        accepting.flat_map(|j| [paths[0][j], if j == 0 { EMPTY_WORD } else { NOTHING }]).collect();
    algebra.union(&ends)
}
