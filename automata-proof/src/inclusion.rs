//! That one automaton accepts all that another does.

use std::collections::VecDeque;
use std::mem::take;

use crate::automaton::{Automaton, EPSILON, State};
use crate::claim::{Claim, Result, require};
use crate::reader::Reader;
use crate::set::{Set, Walker};

/// Whether `dfa` accepts all that a trim `nfa` does. It visits each pair of their states that one
/// word leads to.
pub(crate) fn is_within(nfa: &Automaton, dfa: &Automaton) -> Result<bool> {
    let Some(&start) = dfa.starts.first() else { return Ok(nfa.starts.is_empty()) };
    // For each state of `dfa`, the states of `nfa` that it was seen with, and those that wait.
    let mut meter = nfa.meter();
    let mut partners = meter.filled(dfa.len(), (Set::EMPTY, Vec::new()))?;
    partners[start as usize].1 = nfa.starts.clone();
    let mut queue = VecDeque::from([start]);
    while let Some(state) = queue.pop_front() {
        let waiting = take(&mut partners[state as usize].1);
        if dfa.verdict(&[state]) > nfa.verdict(&waiting) {
            return Ok(false);
        }
        for same in waiting.iter().flat_map(|&q| nfa.moves(q).chunk_by(|a, b| a.0 == b.0)) {
            let symbol = same[0].0;
            let stay = (symbol == EPSILON).then_some(state);
            let Some(next) = dfa.targets(state, symbol).next().or(stay) else { return Ok(false) };
            let (seen, waiting) = &mut partners[next as usize];
            for &(_, target) in same {
                if seen.insert(target, nfa.len(), &mut meter)? {
                    queue.extend(waiting.is_empty().then_some(next));
                    meter.push(waiting, target)?;
                }
            }
            meter.tick(same.len())?;
        }
        meter.free(waiting);
    }
    Ok(true)
}

/// `dfa`, once the *pairs* of the proof have shown that `nfa` accepts all that it does.
///
/// A pair claims that a subset of `nfa` accepts all that a state of `dfa` does. That holds for the
/// empty word by their verdicts. For a longer word it follows from the pair that the proof names
/// for the first symbol, and from the rest of the word. So it holds for all words, and all pairs.
pub(crate) fn proved_within<'b>(
    dfa: Automaton<'b>,
    nfa: &Automaton,
    proof: &mut Reader,
) -> Result<Automaton<'b>> {
    let mut walker = Walker::new(nfa)?;
    let below = simulation(nfa, proof, &mut walker)?;
    let pairs = proof.list(|proof| Ok((proof.below(dfa.len())?, proof.subset(nfa)?)))?;

    // Checks that the next pair named implies the claim about `state` and the closure of `targets`.
    let mut follows = |state: State, targets: &[State], proof: &mut Reader| {
        let (named, subset) = &pairs[proof.below(pairs.len())? as usize];
        require(*named == state, Claim::PairState)?;
        let reached = walker.close(targets.to_vec())?;
        for &member in subset {
            if !walker.gave(member) {
                let simulates = |&other: &State| below[other as usize].has(member);
                require(reached.iter().any(simulates), Claim::PairSubset)?;
                walker.meter.tick(reached.len())?;
            }
        }
        walker.meter.tick(subset.len())
    };
    dfa.starts.iter().try_for_each(|&start| follows(start, &nfa.starts, proof))?;
    let (mut targets, mut meter) = (vec![Vec::new(); proof.symbols], nfa.meter());
    for (state, subset) in &pairs {
        require(nfa.verdict(subset) <= dfa.verdict(&[*state]), Claim::PairVerdict)?;
        let mut used = Vec::new();
        for &member in subset {
            for &(symbol, target) in nfa.moves(member).iter().filter(|(a, _)| *a != EPSILON) {
                if targets[symbol as usize].is_empty() {
                    used.push(symbol);
                }
                targets[symbol as usize].push(target);
            }
            meter.tick(nfa.moves(member).len())?;
        }
        for &(symbol, next) in dfa.moves(*state) {
            follows(next, &targets[symbol as usize], proof)?;
        }
        used.into_iter().for_each(|symbol| targets[symbol as usize].clear());
    }
    pairs.into_iter().for_each(|(_, subset)| proof.free(subset));
    Ok(dfa)
}

/// For each state, others that it *simulates*: its verdict is as low, and it answers each of their
/// moves with one to the same target, or to one that simulates it. So it accepts all that they do.
fn simulation(nfa: &Automaton, proof: &mut Reader, walker: &mut Walker) -> Result<Vec<Set>> {
    let meter = &mut walker.meter;
    let mut below = meter.filled(nfa.len(), Set::EMPTY)?;
    for _ in 0..proof.number()? {
        let (upper, lower) = (proof.below(nfa.len())?, proof.subset(nfa)?);
        below[upper as usize] = Set::of(&lower, nfa.len(), meter)?;
        proof.free(lower);
    }
    for upper in nfa.states() {
        for lower in below[upper as usize].members() {
            require(nfa.verdict(&[upper]) <= nfa.verdict(&[lower]), Claim::SimulatesVerdict)?;
            for &(symbol, target) in nfa.moves(lower) {
                let answers = |own: State| own == target || below[own as usize].has(target);
                require(nfa.targets(upper, symbol).any(answers), Claim::SimulatesMoves)?;
                meter.tick(nfa.moves(upper).len())?;
            }
            meter.tick(1)?;
        }
    }
    Ok(below)
}
