//! Names for the states of a minimal DFA, after the states of the automaton that it was made from.

use hashbrown::{HashMap, HashSet};

use crate::{Budget, Dfa, Nfa, Result, StateId};

/// A subset in the list and in the set, and its name, beside what grows with its members.
const BYTES_PER_SUBSET: usize = 200;

/// `minimal`, a DFA of the language of `source` over the same alphabet, with each state named after
/// the subsets of `source` that merged into it: `p+q_r` for {p} and {q, r}. The subsets of a DFA are
/// its reachable states. A state that no subset reaches is `dead`. Primes keep the names distinct.
///
/// The subsets are all built, and may be many.
pub fn named_after(minimal: &Dfa, source: &Nfa, budget: &Budget) -> Result<Nfa> {
    debug_assert!(minimal.alphabet == source.alphabet);
    let meter = &mut budget.meter("naming the states");
    let (mut found, mut seen) = (Vec::<(StateId, Vec<StateId>)>::new(), HashSet::new());
    let mut reached = Vec::from_iter(minimal.start().map(|start| (start, source.starts.clone())));
    for done in 0.. {
        for (state, members) in reached.drain(..) {
            let subset = source.closure(&members);
            meter.tick(8 + 8 * subset.len())?;
            if !subset.is_empty() && seen.insert(subset.clone()) {
                meter.count_states(seen.len())?;
                meter.charge(BYTES_PER_SUBSET + 2 * size_of_val(&subset[..]))?;
                found.push((state, subset));
            }
        }
        let Some((state, subset)) = found.get(done) else { break };
        for (symbol, target) in minimal.moves(*state) {
            meter.tick(subset.len())?;
            reached.push((target, source.step(subset, symbol)));
        }
    }

    found.sort_unstable();
    let mut names = meter.filled(minimal.state_count(), String::from("dead"))?;
    for merged in found.chunk_by(|a, b| a.0 == b.0) {
        let mut parts = Vec::new();
        for (_, subset) in merged {
            let part = Vec::from_iter(subset.iter().map(|&q| source.state_name(q))).join("_");
            meter.tick(part.len())?;
            meter.charge(3 * part.len())?;
            parts.push(part);
        }
        names[merged[0].0 as usize] = parts.join("+");
    }
    let mut primes = HashMap::new();
    for name in &mut names {
        while let Some(count) = primes.get_mut(name) {
            *count += 1;
            meter.tick(*count)?;
            meter.charge(3 * *count)?;
            name.push_str(&"'".repeat(*count));
        }
        primes.insert(name.clone(), 0);
    }
    Ok(Nfa { names: std::sync::Arc::new(names.iter().collect()), ..minimal.to_nfa() })
}
