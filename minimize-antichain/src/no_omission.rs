//! The proof that the guess accepts all that the NFA does.
//!
//! Search the pairs of a state of the guess and a state of the NFA that one word reaches. The guess
//! omits a word exactly if, in some pair, only the NFA's state accepts.

use automata_core::machine::bits;
use automata_core::{Meter, NONE, Result, StateId, SymbolId};

use crate::columns::Counterexample;
use crate::guess::Guess;
use crate::learner::Work;

#[derive(Clone, Copy)]
struct Pair {
    guessed: StateId,
    state: StateId,
    /// The pair that this one was reached from, and by which symbol.
    parent: u32,
    symbol: SymbolId,
}

/// Words that the guess omits; none only if there are none.
pub(crate) fn prove(
    guess: &Guess,
    work: &mut Work,
    meter: &mut Meter,
) -> Result<Vec<Counterexample>> {
    let nfa = guess.quotient.nfa();
    let (words, width) = (nfa.state_count().div_ceil(64), nfa.alphabet().len());
    let mut seen = meter.filled(guess.state_count().saturating_mul(words), 0)?;
    let mut guessed_moves = meter.with_capacity(guess.state_count() * width)?;
    let states = 0..guess.state_count() as StateId;
    guessed_moves.extend(
        states.clone().flat_map(|state| (0..width as SymbolId).map(move |a| guess.next(state, a))),
    );
    meter.tick(seen.len() / 4 + guessed_moves.len())?;
    // One counterexample for each state is enough for a round.
    let mut is_excused: Vec<bool> = states.map(|state| guess.accepts(state)).collect();

    let mut pairs = Vec::new();
    for &state in nfa.starts() {
        bits::insert(&mut seen[guess.start() as usize * words..], state);
        meter.push(&mut pairs, Pair { guessed: guess.start(), state, parent: NONE, symbol: 0 })?;
    }
    let (mut found, mut done, mut end) = (Vec::new(), 0, usize::MAX);
    while let Some(&Pair { guessed, state, .. }) = pairs.get(done).filter(|_| done < end) {
        if nfa.is_accepting(state) && !std::mem::replace(&mut is_excused[guessed as usize], true) {
            found.push(Counterexample { path: path_to(done, &pairs, meter)?, column: 0 });
            end = end.min(2 * done + guessed_moves.len());
        }
        let row = &guessed_moves[guessed as usize * width..][..width];
        for (symbol, state) in nfa.all_moves().of(state) {
            let guessed = row[symbol as usize];
            if bits::insert(&mut seen[guessed as usize * words..], state) {
                meter.push(&mut pairs, Pair { guessed, state, parent: done as u32, symbol })?;
            }
        }
        meter.tick(8 + 3 * nfa.all_moves().span(state).len())?;
        meter.fit_ids(pairs.len())?;
        done += 1;
    }
    work.state_pairs += done as u64;
    work.omissions += u64::from(!found.is_empty());
    Ok(found)
}

fn path_to(pair: usize, pairs: &[Pair], meter: &mut Meter) -> Result<Vec<SymbolId>> {
    let back = std::iter::successors(Some(&pairs[pair]), |pair| pairs.get(pair.parent as usize));
    let mut path: Vec<_> =
        back.filter(|pair| pair.parent != NONE).map(|pair| pair.symbol).collect();
    path.reverse();
    meter.charge(size_of_val(&path[..]))?;
    meter.tick(path.len())?;
    Ok(path)
}
