//! A list of words, one a line, which is read as their trie, or as their minimal DFA if any form will do.
//!
//! A trie has as many moves as states, and four numbers for each. No more than four are held at any
//! time while it is built.

use automata_core::{
    Alphabet, Meter, Moves, NONE, Nfa, Register, StateId, Symbol, SymbolId, Verdict,
};

use crate::codec::Codec;
use crate::error::Result;
use crate::input::Reading;
use crate::input::text::lines;

pub(crate) const CODEC: Codec =
    Codec { extensions: &["words"], read: Some(read), ..Codec::NOTHING };

/// Added to the letter that leads to a state, it says that a word ends there.
const ACCEPTS: u32 = 1 << 31;

fn read(text: &str, reading: &mut Reading) -> Result<Nfa> {
    let meter = &mut reading.meter;
    if reading.options.takes_any_form {
        return minimal(text, meter);
    }
    let (parents, letters) = trie(text, meter)?;
    let (offsets, targets) = children(&parents, meter)?;
    meter.free(parents);
    let (alphabet, symbol_of) =
        alphabet(letters[1..].iter().map(|letter| letter & !ACCEPTS), meter)?;
    let mut symbols = meter.with_capacity(targets.len())?;
    symbols.extend(targets.iter().map(|&q| symbol_of[(letters[q as usize] & !ACCEPTS) as usize]));
    // The verdicts take the place of the letters.
    let verdicts = letters.into_iter().map(|letter| Verdict::plain(letter >= ACCEPTS)).collect();
    let moves = Moves::from_rows(alphabet.len(), offsets, symbols, targets);
    Ok(Nfa::from_parts(alphabet, moves, vec![0], verdicts))
}

/// The words in order. Their bounds take half the memory that slices would.
fn sorted<'t>(text: &'t str, meter: &mut Meter) -> Result<impl Iterator<Item = &'t str> + use<'t>> {
    meter.fit_ids(text.len())?;
    let mut bounds = Vec::new();
    for word in lines(text) {
        let start = (word.as_ptr().addr() - text.as_ptr().addr()) as u32;
        meter.push(&mut bounds, start..start + word.len() as u32)?;
        meter.tick(8)?;
    }
    bounds.sort_unstable_by_key(|it| &text.as_bytes()[it.start as usize..it.end as usize]);
    Ok(bounds.into_iter().map(|it| &text[it.start as usize..it.end as usize]))
}

/// The minimal DFA, with no more of the trie than one path, after Daciuk, Mihov, Watson and Watson. A
/// state that the next word does not pass is complete, and is merged at once.
fn minimal(text: &str, meter: &mut Meter) -> Result<Nfa> {
    let (alphabet, symbol_of) = alphabet(lines(text).flat_map(str::chars).map(u32::from), meter)?;
    let (mut register, mut counted) = (Register::new(meter.fork()), meter.fork());
    // For each state on the path, its verdict and where its moves begin. Its last leads down the path.
    let (mut path, mut moves) = (vec![(Verdict::REJECT, 0)], Vec::new());
    let mut back_to =
        |depth, path: &mut Vec<_>, moves: &mut Vec<(SymbolId, StateId)>| -> Result<StateId> {
            let mut state = Register::DEAD;
            for (verdict, first) in path.drain(depth..).rev() {
                state = register.state(verdict, moves[first..].iter().copied())?;
                counted.count_states(register.count())?;
                moves.truncate(first);
                moves.last_mut().into_iter().for_each(|(_, target)| *target = state);
            }
            Ok(state)
        };
    let (mut held, mut previous) = (meter.fork(), "");
    for word in sorted(text, &mut held)? {
        let shared = word.chars().zip(previous.chars()).take_while(|(a, b)| a == b).count();
        back_to(shared + 1, &mut path, &mut moves)?;
        for letter in word.chars().skip(shared) {
            meter.push(&mut moves, (symbol_of[letter as usize], NONE))?;
            meter.push(&mut path, (Verdict::REJECT, moves.len()))?;
            meter.count_states(path.len())?;
        }
        path.last_mut().expect("the root stays").0 = Verdict::ACCEPT;
        previous = word;
    }
    let start = back_to(0, &mut path, &mut moves)?;
    drop(held);
    Ok(register.finish(start, alphabet)?.into())
}

/// For each state in depth-first order, its parent and the code point that leads to it. The root has
/// 0 for both.
fn trie(text: &str, meter: &mut Meter) -> Result<(Vec<StateId>, Vec<u32>)> {
    let mut held = meter.fork();
    let (mut parents, mut letters) = (vec![0], vec![0]);
    let (mut path, mut previous) = (vec![0], "");
    // In sorted order, a word leaves the trie where it leaves the word before it.
    for word in sorted(text, &mut held)? {
        let shared = word.chars().zip(previous.chars()).take_while(|(a, b)| a == b).count();
        path.truncate(shared + 1);
        for letter in word.chars().skip(shared) {
            meter.push(&mut parents, path[path.len() - 1])?;
            meter.push(&mut path, letters.len() as StateId)?;
            meter.push(&mut letters, letter.into())?;
        }
        letters[path[path.len() - 1] as usize] |= ACCEPTS;
        meter.count_states(letters.len())?;
        meter.tick(4 * word.len())?;
        previous = word;
    }
    Ok((parents, letters))
}

/// The bounds of each state's row, and the targets of all rows, by a counting sort.
fn children(parents: &[StateId], meter: &mut Meter) -> Result<(Vec<u32>, Vec<StateId>)> {
    let mut offsets = meter.filled(parents.len() + 1, 0u32)?;
    parents[1..].iter().for_each(|&parent| offsets[parent as usize] += 1);
    (1..offsets.len()).for_each(|state| offsets[state] += offsets[state - 1]);
    let mut targets = meter.filled(parents.len() - 1, 0)?;
    for (state, &parent) in parents.iter().enumerate().skip(1).rev() {
        offsets[parent as usize] -= 1;
        targets[offsets[parent as usize] as usize] = state as StateId;
    }
    meter.tick(parents.len())?;
    Ok((offsets, targets))
}

/// A symbol for each of `letters`, and the symbol of each code point up to the last of them.
fn alphabet(
    letters: impl Iterator<Item = u32>,
    meter: &mut Meter,
) -> Result<(Alphabet, Vec<SymbolId>)> {
    let mut symbol_of = Vec::new();
    for code in letters.map(|letter| letter as usize) {
        if let Some(more) = (code + 1).checked_sub(symbol_of.len()).filter(|&more| more > 0) {
            meter.reserve(&mut symbol_of, more)?;
            symbol_of.resize(code + 1, NONE);
        }
        symbol_of[code] = 0;
    }
    let mut symbols = Vec::new();
    for (code, symbol) in (0..).zip(&mut symbol_of).filter(|(_, symbol)| **symbol != NONE) {
        *symbol = symbols.len() as SymbolId;
        symbols.extend(char::from_u32(code).map(Symbol::from));
    }
    Ok((Alphabet::from_sorted(symbols), symbol_of))
}
