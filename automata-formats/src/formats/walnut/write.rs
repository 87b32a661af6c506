//! Writing Walnut's text: the states are 0 to n - 1, and the start comes first.

use std::collections::BTreeSet;

use automata_core::{Nfa, StateId, Symbol, SymbolId, TrackKind};

use super::line::Digit;
use super::tracks::{self, Track};
use crate::error::{Result, excerpt};
use crate::output::spellings::used_symbols;
use crate::output::{Output, equivalent, swapped};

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
    let Letters { header, spellings } = Letters::of(&nfa, out)?;
    if header.is_empty() {
        return match nfa.is_accepting(start) {
            false => out.text("false\n").pass(),
            true if !nfa.has_tags() => out.text("true\n").pass(),
            true => Err(out.refusal("a tag needs an alphabet of integers, or of tuples")),
        };
    }
    out.text(&header.join(" ")).text("\n");

    // Where a move is missing, Walnut takes a word to have no value, which is not the value 0. So
    // what may serve as a word is made complete.
    let may_be_word = nfa.has_tags() || header.len() == 1;
    let dead = if nfa.accepting_count() == 0 { 0 } else { count };
    let mut needs_dead = false;
    let mut row = Vec::new();
    for number in 0..count {
        let state = swapped(number, start);
        let output = nfa.tag(state).map_or(nfa.is_accepting(state).into(), u16::cast_signed);
        out.text("\n").number(number).text(&format!(" {output}\n")).pass()?;
        row.clear();
        row.extend(nfa.moves(state).filter_map(|(symbol, to)| Some((symbol?, swapped(to, start)))));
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
        out.text("\n").number(dead).text(" 0\n");
        for letter in spellings.iter().flatten() {
            out.text(letter).text(" -> ").number(dead).text("\n").pass()?;
        }
    }
    out.pass()
}

/// An alphabet as tracks of digits.
struct Letters {
    /// For each track, its number system or its digits.
    header: Vec<String>,
    /// The letters of each symbol, as a move spells them.
    spellings: Vec<Vec<String>>,
}

impl Letters {
    /// Beside number systems, an unused symbol that is none of their letters is left out.
    fn of(nfa: &Nfa, out: &mut Output) -> Result<Self> {
        let own = nfa.alphabet().tracks().filter(|tracks| tracks.kind() == TrackKind::Digits);
        let names = own.into_iter().flat_map(|tracks| tracks.names());
        let mut systems: Vec<_> = names.map(|name| tracks::parse(name?)?.pop()).collect();
        let mut digits = vec![BTreeSet::new(); systems.len()];
        let (mut used, mut spellings) = (used_symbols(nfa).peekable(), Vec::new());
        for symbol in nfa.alphabet().symbols() {
            let is_used = used.next_if_eq(&symbol).is_some();
            let is_known = own.is_some() || !systems.is_empty();
            let letters = match letters(symbol, is_known.then_some(&systems[..])) {
                Ok(letters) => letters,
                Err(_) if own.is_some() && !is_used => Vec::new(),
                Err(name) => {
                    return Err(out.refusal(format!(
                        "its symbols are the digits of one track, or tuples of one length such as \
                         `[0,1]`, so it cannot spell {}",
                        excerpt(&name)
                    )));
                }
            };
            for letter in &letters {
                out.meter.charge(64 + 32 * letter.len())?;
                out.meter.tick(8 * letter.len())?;
                systems.resize_with(letter.len(), || None);
                digits.resize(letter.len(), BTreeSet::new());
                digits.iter_mut().zip(letter).for_each(|(track, &digit)| track.extend([digit]));
            }
            spellings.push(letters.iter().map(|letter| tracks::joined(letter, " ")).collect());
        }
        tracks::letter_count(digits.iter().map(BTreeSet::len))
            .map_err(|cause| out.refusal(cause))?;
        let header = systems.iter().zip(&digits).map(|(track, digits)| {
            let listed = || format!("{{{}}}", tracks::joined(digits, ", "));
            track.as_ref().and_then(Track::system).unwrap_or_else(listed)
        });
        Ok(Self { header: header.collect(), spellings })
    }
}

/// The letters of `symbol`, or else the name of a part that is no letter of the `systems`, if the
/// tracks are known.
fn letters(symbol: &Symbol, systems: Option<&[Option<Track>]>) -> Result<Vec<Vec<Digit>>, String> {
    let has = |(track, digit): (&Option<Track>, &Digit)| match track {
        Some(Track::System { size: Some(size), .. }) => (0..*size).contains(digit),
        _ => true,
    };
    let fits = |letter: &Vec<Digit>| {
        systems.is_none_or(|it| it.len() == letter.len() && it.iter().zip(letter).all(has))
    };
    let chars = symbol.as_chars().into_iter().flat_map(|set| set.chars().map(String::from));
    let names = chars.chain(symbol.as_name().map(String::from));
    names.map(|name| tracks::letter(&name).filter(fits).ok_or(name)).collect()
}
