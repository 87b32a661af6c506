//! A DFA over one symbol is a tail and a cycle, and its minimal DFA is the shortest such.

use automata_core::{Budget, Dfa, Minimized, Moves, Result, StateId, Verdict};

pub(super) fn minimize(dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
    // In canonical form, each state leads to the next, and the last leads back or nowhere.
    let path = dfa.canonical(budget)?;
    let Some(&back) = path.all_moves().targets().last().filter(|_| path.is_complete()) else {
        return Ok(Minimized::new("period", path));
    };
    let (verdicts, mut tail) = (path.verdicts(), back as usize);
    let period = shortest_period(&verdicts[tail..]);
    while tail > 0 && verdicts[tail - 1] == verdicts[tail - 1 + period] {
        tail -= 1;
    }
    let states = tail + period;
    if states == path.state_count() {
        return Ok(Minimized::new("period", path));
    }
    budget.meter("finding the period").charge(path.bytes())?;
    let targets = (1..states as StateId).chain([tail as StateId]).collect();
    let (moves, verdicts) = (Moves::flat(states, 1, targets), verdicts[..states].to_vec());
    Ok(Minimized::new("period", Dfa::from_parts(dfa.alphabet().clone(), moves, verdicts)))
}

/// The length of the shortest word that `cycle` is a power of. It divides every such length, so it
/// is found by dividing by one prime at a time.
fn shortest_period(cycle: &[Verdict]) -> usize {
    let (mut period, mut untried, mut prime) = (cycle.len(), cycle.len(), 2);
    while untried > 1 {
        if prime * prime > untried {
            prime = untried;
        }
        if untried % prime != 0 {
            prime += 1;
            continue;
        }
        untried /= prime;
        let shorter = period / prime;
        if cycle[..period - shorter] == cycle[shorter..period] {
            period = shorter;
        }
    }
    period
}
