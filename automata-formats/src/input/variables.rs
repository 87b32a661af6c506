//! The variables of an automaton, and bringing two automata to the same ones.
//!
//! A guard says nothing about a variable that its file lacks. So over `b` and `a`, the letter `1` of
//! a file that knows only `a` becomes both `01` and `11`.

use std::cmp::Reverse;
use std::ops::Range;

use automata_core::{Label, Meter, Nfa, StateId};

use super::letters::{self, MOST_VARIABLES};
use crate::error::{Error, Result};
use crate::input::draft::Draft;

/// How a file tells its variables apart.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Naming {
    /// By name, in no order of its own.
    Names,
    /// By name, in the order of its tracks.
    Tracks,
    /// Only by the places of its tracks.
    Places,
    /// It has none, and is given the letters of the usual ones.
    Assumed,
}

#[derive(Clone, Debug)]
pub(crate) struct Variables {
    file: String,
    /// As a letter spells them: from the highest bit down.
    names: Vec<String>,
    naming: Naming,
    /// The bits of a letter.
    width: usize,
}

/// By name, where `a2` comes before `a10`, and the first is the lowest bit.
fn sort(names: &mut [String]) {
    names.sort_by_cached_key(|name| {
        let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
        Reverse((stem.to_owned(), name.len(), name.clone()))
    });
}

impl Variables {
    pub(crate) fn new<'n>(
        file: &str,
        names: impl Iterator<Item = &'n str>,
        naming: Naming,
        width: usize,
    ) -> Self {
        let mut names: Vec<String> = names.map(String::from).collect();
        if naming == Naming::Names {
            sort(&mut names);
        }
        Self { file: file.into(), names, naming, width }
    }

    pub(crate) fn bit(&self, name: &str) -> u32 {
        self.names.iter().rev().take_while(|&other| other != name).count() as u32
    }

    /// Gives tracks that have only places the names of `other`.
    fn borrow_names(&mut self, other: &Self) -> Result<()> {
        let has_names = |it: &Self| !it.names.is_empty() && it.naming != Naming::Places;
        if self.names.is_empty() || has_names(self) || !has_names(other) {
            return Ok(());
        }
        if self.width != other.width || other.width > 1 && other.naming != Naming::Tracks {
            let cause = format!(
                "its tracks have no names, and cannot be matched with the variables of {}; \
                 `mona -w` writes the same automaton with names",
                other.file
            );
            return Err(Error::in_file(&self.file, cause));
        }
        (self.names, self.naming) = (other.names.clone(), other.naming);
        Ok(())
    }

    /// The variables of both. Where one has them all, it keeps its letters.
    fn union(&self, other: &Self) -> Result<Self> {
        let has_all = |a: &Self, b: &Self| {
            a.naming != Naming::Assumed && b.names.iter().all(|name| a.names.contains(name))
        };
        if has_all(self, other) || has_all(other, self) {
            return Ok(if has_all(self, other) { self } else { other }.clone());
        }
        let mut names = [&self.names[..], &other.names].concat();
        sort(&mut names);
        names.dedup();
        if names.len() > MOST_VARIABLES {
            let (file, count) = (&other.file, names.len());
            let cause =
                format!("with {file} it has {count} variables, and {MOST_VARIABLES} is the most");
            return Err(Error::in_file(&self.file, cause));
        }
        Ok(Self { file: String::new(), width: names.len(), names, naming: Naming::Names })
    }

    fn has_letters_of(&self, other: &Self) -> bool {
        self.names == other.names && self.width == other.width
    }
}

/// Rewrites two automata over the variables of both.
pub(crate) fn share(both: [(&mut Nfa, &mut Variables); 2], meter: &mut Meter) -> Result<()> {
    let [(a, of_a), (b, of_b)] = both;
    of_a.borrow_names(of_b)?;
    of_b.borrow_names(of_a)?;
    if of_a.has_letters_of(of_b) {
        return Ok(());
    }
    let union = of_a.union(of_b)?;
    for (nfa, own) in [(a, of_a), (b, of_b)] {
        if !own.has_letters_of(&union) {
            *nfa = rewritten(nfa, own, &union, meter)?;
            *own = Variables { file: std::mem::take(&mut own.file), ..union.clone() };
        }
    }
    Ok(())
}

/// For each symbol of `nfa`, the assignments to `new` that agree with it on `old`.
fn extensions(
    nfa: &Nfa,
    old: &Variables,
    new: &Variables,
    meter: &mut Meter,
) -> Result<Vec<Vec<Range<u32>>>> {
    let bits: Vec<u32> = old.names.iter().map(|name| new.bit(name)).collect();
    let mut extensions = meter.filled(nfa.alphabet().len(), Vec::<Range<u32>>::new())?;
    for assignment in 0..1 << new.width {
        meter.tick(8 + bits.len())?;
        let part = bits.iter().fold(0, |part, bit| part << 1 | assignment >> bit & 1);
        let symbol = letters::find(part, old.width, nfa.alphabet());
        let ranges = &mut extensions[symbol.expect("every letter is in the alphabet") as usize];
        match ranges.last_mut() {
            Some(last) if last.end == assignment => last.end += 1,
            _ => meter.push(ranges, assignment..assignment + 1)?,
        }
    }
    Ok(extensions)
}

fn rewritten(nfa: &Nfa, old: &Variables, new: &Variables, meter: &mut Meter) -> Result<Nfa> {
    let extensions = extensions(nfa, old, new, meter)?;
    let (mut draft, mut labels) = (Draft::new(meter), Vec::new());
    for assignments in extensions {
        let symbols = letters::symbols(assignments, new.width, draft.meter)?;
        labels.push(draft.labels(symbols)?);
    }
    for state in 0..nfa.state_count() as StateId {
        draft.state(&nfa.state_name(state))?;
    }
    for source in 0..nfa.state_count() as StateId {
        if nfa.is_accepting(source) {
            draft.accept(source, nfa.tag(source))?;
        }
        for (symbol, target) in nfa.moves(source) {
            for &label in symbol.map_or(&[Label::EPSILON][..], |symbol| &labels[symbol as usize]) {
                draft.add_move(source, label, target)?;
            }
        }
    }
    draft.finish(nfa.starts().to_vec())
}
