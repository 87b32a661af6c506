//! Writing Walnut's text: the states are 0 to n - 1, and the start comes first.

use std::collections::BTreeSet;

use automata_core::{Nfa, StateId, Symbol, SymbolId};

use super::line::Digit;
use super::tracks;
use crate::error::{Result, excerpt};
use crate::output::{Output, equivalent};

/// An automaton has no place for the name of a number system, and a guess could reverse its digits.
pub(super) fn caveats(nfa: &Nfa) -> Vec<String> {
    let caveat = "the first line lists digits and names no number system; for arithmetic in \
                  Walnut, put back a name for each track, such as `msd_2` for `{0, 1}`";
    if nfa.alphabet().is_empty() { Vec::new() } else { vec![caveat.into()] }
}

pub(super) fn write(nfa: &Nfa, out: &mut Output) -> Result<()> {
    let nfa = equivalent::with_one_start(nfa, &mut out.meter)?;
    let nfa = equivalent::without_epsilon(nfa, &mut out.meter)?;
    let (start, count) = (nfa.starts()[0], nfa.state_count() as StateId);
    if (0..count).any(|state| matches!(nfa.tag(state), Some(0 | 1))) {
        return Err(out.refusal("the outputs 0 and 1 reject and accept, so they cannot be tags"));
    }
    if nfa.has_tags() && !nfa.is_deterministic() {
        return Err(out.refusal("an automaton with tags must be deterministic"));
    }
    let Letters { tracks, spellings } = Letters::of(&nfa, out)?;
    if tracks.is_empty() {
        return match nfa.is_accepting(start) {
            false => out.text("false\n").pass(),
            true if nfa.alphabet().is_empty() && !nfa.has_tags() => out.text("true\n").pass(),
            true => {
                Err(out.refusal("it needs an alphabet of integers, or of tuples such as `[0,1]`"))
            }
        };
    }
    let sets: Vec<_> =
        tracks.iter().map(|set| format!("{{{}}}", tracks::joined(set, ", "))).collect();
    out.text(&sets.join(" ")).text("\n");

    // Where a move is missing, Walnut takes a word to have no value, which is not the value 0. So
    // what may serve as a word is made complete.
    let may_be_word = nfa.has_tags() || tracks.len() == 1;
    let dead = if nfa.accepting_count() == 0 { 0 } else { count };
    let mut needs_dead = false;
    let swapped = |state| {
        if state == start {
            0
        } else if state == 0 {
            start
        } else {
            state
        }
    };
    let mut row = Vec::new();
    for number in 0..count {
        let state = swapped(number);
        let output = nfa.tag(state).map_or(nfa.is_accepting(state).into(), u16::cast_signed);
        out.text("\n").number(number).text(&format!(" {output}\n")).pass()?;
        row.clear();
        row.extend(nfa.moves(state).filter_map(|(symbol, to)| Some((symbol?, swapped(to)))));
        if may_be_word {
            let present = row.len();
            for symbol in
                (0..spellings.len() as SymbolId).filter(|&s| !spellings[s as usize].is_empty())
            {
                if row[..present].binary_search_by_key(&symbol, |&(symbol, _)| symbol).is_err() {
                    row.push((symbol, dead));
                    needs_dead |= dead == count;
                }
            }
            row.sort_unstable();
        }
        for moves in row.chunk_by(|a, b| a.0 == b.0) {
            for letter in &spellings[moves[0].0 as usize] {
                out.text(letter).text(" ->");
                for &(_, target) in moves {
                    out.text(" ").number(target);
                }
                out.text("\n").pass()?;
            }
        }
    }
    if needs_dead {
        out.text("\n").number(dead).text(" 0\n").text(&"* ".repeat(tracks.len()));
        out.text("-> ").number(dead).text("\n");
    }
    out.pass()
}

/// An alphabet as tracks of digits.
struct Letters {
    tracks: Vec<BTreeSet<Digit>>,
    /// The letters of each symbol, as a move spells them.
    spellings: Vec<Vec<String>>,
}

impl Letters {
    /// A symbol that no move reads is left out if it is no letter of the same tracks.
    fn of(nfa: &Nfa, out: &mut Output) -> Result<Self> {
        let symbols = nfa.alphabet().symbols();
        let mut is_used = out.meter.filled(symbols.len(), false)?;
        for state in 0..nfa.state_count() as StateId {
            for symbol in nfa.moves(state).filter_map(|(symbol, _)| symbol) {
                is_used[symbol as usize] = true;
                out.meter.tick(1)?;
            }
        }
        let mut order: Vec<usize> = (0..symbols.len()).collect();
        order.sort_by_key(|&symbol| !is_used[symbol]);

        let (mut tracks, mut spellings) =
            (Vec::new(), out.meter.filled(symbols.len(), Vec::new())?);
        for symbol in order {
            let letters = match letters(&symbols[symbol], tracks.len()) {
                Ok(letters) => letters,
                Err(name) if is_used[symbol] => {
                    return Err(out.refusal(format!(
                        "its symbols are all integers, or all tuples of one length such as \
                         `[0,1]`, so it cannot spell {}",
                        excerpt(&name)
                    )));
                }
                Err(_) => continue,
            };
            for letter in letters {
                out.meter.charge(64 + 32 * letter.len())?;
                out.meter.tick(8 * letter.len())?;
                tracks.resize(letter.len(), BTreeSet::new());
                tracks.iter_mut().zip(&letter).for_each(|(track, &digit)| track.extend([digit]));
                spellings[symbol].push(tracks::joined(&letter, " "));
            }
        }
        tracks::letter_count(tracks.iter().map(BTreeSet::len))
            .map_err(|cause| out.refusal(cause))?;
        Ok(Self { tracks, spellings })
    }
}

/// The letters of `symbol`, or else the name of a part that is no letter of `width` digits. The
/// width 0 allows any.
fn letters(symbol: &Symbol, width: usize) -> Result<Vec<Vec<Digit>>, String> {
    let chars = symbol.as_chars().into_iter().flat_map(|set| set.chars().map(String::from));
    let fits = |letter: &Vec<Digit>| width == 0 || letter.len() == width;
    let names = chars.chain(symbol.as_name().map(String::from));
    names.map(|name| tracks::letter(&name).filter(fits).ok_or(name)).collect()
}
