//! One alphabet for two.
//!
//! A letter says nothing about a variable that its alphabet lacks. So over `b` and `a`, the letter
//! `1` of an alphabet that knows only `a` becomes both `01` and `11`.

use std::ops::Range;

use super::{Alphabet, CharSet, Symbol, Tracks, letters, split_labels};
use crate::{Error, Meter, Result, SymbolId};

/// The union of two alphabets, and for each symbol of the `second` the symbols that make it up.
pub(crate) fn union(
    first: &Alphabet,
    second: &Alphabet,
    meter: &mut Meter,
) -> Result<(Alphabet, Vec<Vec<SymbolId>>)> {
    let is_blank = |it: &Alphabet| it.is_empty() && it.machine.is_none();
    if !is_blank(first) && !is_blank(second) {
        refuse_other_kind(first, second)?;
    }
    let tracks = match (first.tracks(), second.tracks()) {
        (Some(firsts), Some(seconds)) => Some(firsts.union(seconds)?),
        (firsts, seconds) => firsts.or(seconds).cloned(),
    };
    let firsts = meanings(first, tracks.as_ref(), meter)?;
    let seconds = meanings(second, tracks.as_ref(), meter)?;
    let counts: Vec<usize> = seconds.iter().map(Vec::len).collect();
    let labels: Vec<Symbol> = seconds.into_iter().chain(firsts).flatten().collect();
    let (alphabet, covers) = split_labels(&labels, meter)?;
    let mut covers = covers.into_iter();
    let covers = counts.into_iter().map(|count| covers.by_ref().take(count).flatten().collect());
    Ok((
        Alphabet { tracks, machine: first.machine.or(second.machine), ..alphabet },
        covers.collect(),
    ))
}

pub(crate) fn refuse_other_kind(first: &Alphabet, second: &Alphabet) -> Result<()> {
    if first.machine == second.machine {
        return Ok(());
    }
    let kind = |it: &Alphabet| it.machine.map_or("an acceptor".into(), |kind| format!("a {kind}"));
    Err(Error::Invalid(format!(
        "{} and {} are of two kinds, and cannot be compared or joined",
        kind(first),
        kind(second)
    )))
}

/// For each symbol, the labels that mean the same over `tracks`.
fn meanings(
    alphabet: &Alphabet,
    tracks: Option<&Tracks>,
    meter: &mut Meter,
) -> Result<Vec<Vec<Symbol>>> {
    match alphabet.tracks().zip(tracks) {
        Some((old, new)) if !old.agrees_with(new) => extensions(alphabet, old, new, meter)?
            .into_iter()
            .map(|assignments| letters::symbols(assignments, new.width(), meter))
            .collect(),
        _ => Ok(alphabet.symbols().iter().map(|symbol| vec![symbol.clone()]).collect()),
    }
}

/// For each symbol, the assignments to the `new` variables that agree with it on the `old` ones.
fn extensions(
    alphabet: &Alphabet,
    old: &Tracks,
    new: &Tracks,
    meter: &mut Meter,
) -> Result<Vec<Vec<Range<u32>>>> {
    let bits = letters::bits(old.names(), new);
    let mut extensions = meter.filled(alphabet.len(), Vec::<Range<u32>>::new())?;
    let mut found = 0;
    for assignment in 0..1 << new.width() {
        meter.tick(8 + bits.len())?;
        let part = bits.iter().fold(0, |part, bit| part << 1 | assignment >> bit & 1);
        let Some(symbol) = letters::find(part, old.width(), alphabet) else { continue };
        found += 1;
        let ranges = &mut extensions[symbol as usize];
        match ranges.last_mut() {
            Some(last) if last.end == assignment => last.end += 1,
            _ => meter.push(ranges, assignment..assignment + 1)?,
        }
    }
    let sizes = alphabet.symbols().iter().map(|symbol| symbol.as_chars().map_or(1, CharSet::len));
    if found >> (new.width() - old.width()) < sizes.sum::<usize>() {
        return Err(Error::Invalid(format!(
            "an automaton over the tracks `{old}` has other symbols too, which have no meaning \
             over `{new}`"
        )));
    }
    Ok(extensions)
}
