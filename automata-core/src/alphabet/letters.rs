//! The letter that stands for an assignment to Boolean variables.
//!
//! It depends on the variables alone and never on the guards, so files over the same variables have
//! the same letters.

use std::ops::Range;

use super::{Alphabet, CharSet, Symbol, Tracks, only_char};
use crate::{Meter, Result, SymbolId};

/// The most variables whose assignments each have a character.
pub const MOST_VARIABLES: usize = 20;

/// Up to this many variables, a letter is named by its bits.
const MOST_SPELLED: usize = 6;

/// Runs of assignments, and the code point of the first of each. An assignment is its own code
/// point, except that surrogates are no characters and move to a private-use plane.
const RUNS: [(Range<u32>, u32); 3] =
    [(0..0xD800, 0), (0xD800..0xE000, 0x10_0000), (0xE000..1 << MOST_VARIABLES, 0xE000)];

fn spelled(assignment: u32, width: usize) -> String {
    format!("{assignment:0width$b}")
}

/// The bit that each of some `variables` of `tracks` is in an assignment.
pub fn bits<'n>(variables: impl Iterator<Item = Option<&'n str>>, tracks: &Tracks) -> Vec<u32> {
    let later = |variable| tracks.names().skip_while(|&name| name != variable).skip(1).count();
    variables.map(|variable| later(variable) as u32).collect()
}

/// The symbol that holds the letter of an `assignment` to `width` variables.
pub(super) fn find(assignment: u32, width: usize, alphabet: &Alphabet) -> Option<SymbolId> {
    if width <= MOST_SPELLED {
        return alphabet.find(&spelled(assignment, width));
    }
    let (run, code) = RUNS.into_iter().find(|(run, _)| run.contains(&assignment))?;
    alphabet.find_char(char::from_u32(assignment - run.start + code)?)
}

/// The symbols that make up some `assignments` to `width` variables.
pub fn symbols(
    assignments: Vec<Range<u32>>,
    width: usize,
    meter: &mut Meter,
) -> Result<Vec<Symbol>> {
    meter.tick(8 * assignments.len())?;
    let symbols = if width <= MOST_SPELLED {
        meter.charge(assignments.iter().map(|range| 64 * range.len()).sum())?;
        let symbol = |number| spelled(number, width).as_str().into();
        assignments.iter().cloned().flatten().map(symbol).collect()
    } else if assignments.is_empty() {
        Vec::new()
    } else {
        // The builder keeps two copies of each range, and cuts the alphabet at both of its ends.
        meter.charge(256 + 32 * assignments.len())?;
        vec![characters(&assignments).into()]
    };
    meter.free(assignments);
    Ok(symbols)
}

/// The letters of `assignments` to many variables, which are also those of UTF-16 code units.
pub fn characters(assignments: &[Range<u32>]) -> CharSet {
    CharSet::from_ranges(assignments.iter().flat_map(|range| {
        RUNS.into_iter().filter_map(move |(run, code)| {
            let (start, end) = (range.start.max(run.start), range.end.min(run.end));
            let character = |number| char::from_u32(number - run.start + code);
            if start < end { character(start).zip(character(end - 1)) } else { None }
        })
    }))
}

/// The assignments to `width` variables that make up `symbol`, in order, if it has only letters.
pub fn assignments(symbol: &Symbol, width: usize) -> Option<Vec<Range<u32>>> {
    let mut found: Vec<Range<u32>> = Vec::new();
    let size = symbol.as_chars().map_or(1, CharSet::len);
    let mut add = |range: Range<u32>| match found.last_mut() {
        _ if range.is_empty() || range.end > 1 << width => {}
        Some(last) if last.end == range.start => last.end = range.end,
        _ => found.push(range),
    };
    if width <= MOST_SPELLED {
        let holds = |name: &str| match symbol.as_chars() {
            Some(set) => only_char(name).is_some_and(|c| set.contains(c)),
            None => symbol.as_name() == Some(name),
        };
        (0..1 << width).filter(|&it| holds(&spelled(it, width))).for_each(|it| add(it..it + 1));
    } else {
        for (run, code) in RUNS {
            let place = |c: u32| c.clamp(code, code + run.len() as u32) - code + run.start;
            for &(first, last) in symbol.as_chars()?.ranges() {
                add(place(first.into())..place(u32::from(last) + 1));
            }
        }
    }
    (found.iter().map(Range::len).sum::<usize>() == size).then_some(found)
}
