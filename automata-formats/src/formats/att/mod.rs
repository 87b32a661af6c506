//! The AT&T text format: a line `source target in out` for each move, and `state` for each
//! accepting state.
//!
//! [`line`] defines the syntax and [`labels`] what a label means. [`scan`] goes through a chunk
//! quickly by remembering what [`line`] said of similar lines.

mod labels;
mod line;
mod scan;
mod start;
mod write;

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

use automata_core::{Nfa, Setting};

use crate::codec::{Codec, Fit};
use crate::error::{Error, Result};
use crate::input::Reading;
use crate::input::chunks::{Source, parse_and_merge};
use crate::input::draft::{Draft, Interner};
use crate::input::spare::without_spare_state;
use crate::input::text::{fields, is_number, lines};
use labels::Labels;
use scan::{Fault, Layout, Scanner};

pub(crate) use write::write_symbols;

pub(crate) const CODEC: Codec = Codec {
    extensions: &["att"],
    fit,
    read: Some(read),
    write: Some(write::write),
    read_in_place: Some(read_in_place),
    has_sections: true,
    settings: &[
        Setting::Acceptor,
        Setting::Epsilon,
        Setting::Symbols,
        Setting::Project,
        Setting::DropWeights,
        Setting::Start,
        Setting::StringLabels,
    ],
    ..Codec::NOTHING
};

/// A file is detected as `att`.
pub(crate) const OPENFST: Codec = Codec { write: Some(write::write_openfst), ..Codec::NOTHING };

/// The line that HFST writes between automata.
const SEPARATOR: &str = "--";

/// Any lines of numbers may be att, or else counts, lists and sample words. Only att gives each label
/// twice, and a count that opens a file is never 0.
fn fit(head: &str) -> Fit {
    let (mut moves, mut doubled) = (0, 0);
    for line in lines(head).filter(|&line| line != SEPARATOR) {
        match fields(line).take(4).collect::<Vec<_>>()[..] {
            [state] if is_number(state) => {}
            [state, weight] if is_number(state) && weight.parse::<f64>().is_ok() => {}
            [source, target, ref labels @ ..] if is_number(source) && is_number(target) => {
                let is_plain = line.contains('\t') || !is_number(labels[0]);
                moves += 1;
                doubled += usize::from(is_plain && labels.get(1) == Some(&labels[0]));
            }
            _ => return Fit::No,
        }
    }
    if head.starts_with("0\t") || moves > 0 && doubled == moves {
        Fit::Certain
    } else if head.trim() == "0" {
        // The empty word, in ba too.
        Fit::Typical
    } else {
        Fit::Possible
    }
}

fn read(text: &str, reading: &mut Reading) -> Result<Nfa> {
    let (lines_before, text) = choose_section(text, reading)?;
    let nfa = read_section(Source::Memory(text.as_bytes()), lines_before, reading)?;
    nfa.ok_or_else(|| Error::in_file(reading.name, "is not text"))
}

/// The number of lines before the chosen automaton, and its text. Without a choice that is the
/// whole text, in which the parser refuses a separator.
fn choose_section<'t>(text: &'t str, reading: &mut Reading) -> Result<(usize, &'t str)> {
    if reading.options.section.is_none() {
        return Ok((0, text));
    }
    let (mut found, mut lines_before, mut start, mut end) = (Vec::new(), 0, 0, 0);
    for (number, line) in (1..).zip(text.split_inclusive('\n')) {
        reading.meter.tick(1)?;
        if line.trim() == SEPARATOR {
            reading.meter.push(&mut found, (lines_before, &text[start..end]))?;
            (lines_before, start) = (number, end + line.len());
        }
        end += line.len();
    }
    reading.meter.push(&mut found, (lines_before, &text[start..]))?;
    reading.section(&found)
}

/// Reads text that may not have been decoded. Gives `None` if it turns out to need that, or if a
/// section must be found first.
fn read_in_place(source: Source, reading: &mut Reading) -> Result<Option<Nfa>> {
    if reading.options.section.is_some() { Ok(None) } else { read_section(source, 0, reading) }
}

fn read_section(source: Source, skipped: usize, reading: &mut Reading) -> Result<Option<Nfa>> {
    let labels = Labels::new(reading)?;
    let spellings = Mutex::new(Interner::default());
    let mut draft = Draft::keeping_numbers(source.len(), &reading.meter);
    let (name, options, meter) = (reading.name, reading.options, &mut reading.meter);
    let (mut lines_before, mut layout) = (0, Layout::default());
    let mut dropped = BTreeSet::new();

    let outcome = parse_and_merge(
        source.chunks(),
        || (Scanner::new(options, &labels, &spellings), Vec::new()),
        |(scanner, buffer), index| scanner.scan(source.lines(index, buffer).map_err(Fault::Io)?),
        |(scanner, _), scanned| -> Result<(), Option<Error>> {
            let chunk = &mut scanner.chunk;
            scanned.map_err(|fault| match fault {
                Fault::NeedsDecoding => None,
                Fault::Io(error) => Some(Error::from(error).of_file(name)),
                Fault::Line(cause) => {
                    Some(Error::at_line(name, skipped + lines_before + chunk.lines() + 1, cause))
                }
            })?;
            if lines_before == 0 && source.chunks() > 1 {
                draft.moves.expect(chunk.moves.len() * source.chunks(), &mut draft.meter);
            }
            lines_before += chunk.lines();
            layout.append(chunk);
            dropped.extend(std::mem::take(&mut chunk.dropped));
            reading.tracks = chunk.tracks.take().or(reading.tracks.take());
            let growth = spellings.lock().unwrap_or_else(PoisonError::into_inner).growth();
            let merged = meter.charge(growth).and_then(|()| chunk.add_to(&mut draft));
            merged.map_err(Some)
        },
    );
    if let Err(error) = outcome {
        return error.map_or(Ok(None), Err);
    }

    // Tools end every line, and most write the accepting states last.
    if layout.ends_within_line && draft.marks.is_empty() {
        let cause = "the file seems cut short, as no state accepts and this line does not end; if \
                     it is whole, add a line break";
        return Err(Error::at_line(name, skipped + lines_before, cause));
    }
    let spellings = spellings.into_inner().unwrap_or_else(PoisonError::into_inner);
    let names = labels.resolve(&spellings, layout.is_openfsts(), name)?;
    let names: Vec<Option<&str>> = names.iter().map(Option::as_deref).collect();
    let nfa = draft.finish_over(&names)?;
    let nfa = start::settle(nfa, reading)?;
    let nfa = without_spare_state(nfa, &mut reading.meter)?;
    labels::expand_wildcards(nfa, dropped.into_iter(), &mut reading.meter).map(Some)
}
