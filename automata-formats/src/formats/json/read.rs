//! Reading json, and checking that it describes an automaton.

use std::borrow::Cow;

use automata_core::{
    Alphabet, CharSet, EPSILON, MachineBuilder, MachineKind, Nfa, StateId, StateNames, Symbol,
    SymbolId, Tag, Tracks, Verdict,
};
use serde::Deserialize;

use super::{FORMAT, VERSION, foreign, syntax_error};
use crate::error::{Error, Result};
use crate::input::Reading;
use crate::input::draft::{Move, MoveList};
use crate::input::machine::{self, BYTES_PER_MOVE};

/// The fields that every version has.
#[derive(Deserialize)]
struct Header {
    format: Option<String>,
    #[serde(default)]
    version: serde_json::Value,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Document<'a> {
    format: String,
    version: u64,
    alphabet: Vec<Entry>,
    tracks: Option<String>,
    states: u32,
    names: Option<Vec<String>>,
    starts: Vec<StateId>,
    accepting: Vec<StateId>,
    #[serde(default)]
    tags: Vec<(StateId, Tag)>,
    machine: Option<String>,
    #[serde(default, borrow)]
    outputs: Vec<Text<'a>>,
    moves: Vec<(StateId, Option<SymbolId>, StateId)>,
}

/// It is copied only if it has escapes.
#[derive(Deserialize)]
struct Text<'a>(#[serde(borrow)] Cow<'a, str>);

#[derive(Deserialize)]
#[serde(untagged, deny_unknown_fields)]
#[serde(expecting = r#"expected a symbol, such as "a" or {"ranges": [["a", "z"]]}"#)]
enum Entry {
    Name(String),
    Class { ranges: Vec<(char, char)> },
}

pub(super) fn read(text: &str, reading: &mut Reading) -> Result<Nfa> {
    let (name, meter) = (reading.name, &mut reading.meter);
    let invalid = |cause: String| Error::in_file(name, cause);

    // The parser takes no meter, so what it will build is charged from the text beforehand.
    let count = |byte| memchr::memchr_iter(byte, text.as_bytes()).count();
    let bytes = count(b',') * 8 + count(b'"') * 32;
    meter.charge(bytes)?;
    let document: Document = match serde_json::from_str(text) {
        Ok(document) => document,
        // Another tool or version may have any shape, so the header is blamed before the shape is.
        Err(error) => match serde_json::from_str(text) {
            Ok(Header { format: None, .. }) => {
                meter.release(bytes);
                return foreign::read(text, reading);
            }
            Ok(Header { format, version }) => {
                check_header(format.as_deref(), version.as_u64()).map_err(invalid)?;
                return Err(syntax_error(&error, name));
            }
            Err(broken) if !broken.is_data() => return Err(syntax_error(&broken, name)),
            Err(_) => return Err(syntax_error(&error, name)),
        },
    };
    meter.check()?;
    check_header(Some(&document.format), Some(document.version)).map_err(invalid)?;
    document.check().map_err(invalid)?;
    let (alphabet, mut symbol_of) = alphabet(&document.alphabet).map_err(invalid)?;
    let tracks = document.tracks.as_deref().map(str::parse::<Tracks>).transpose();
    reading.tracks = tracks.map_err(|error| invalid(format!("`tracks`: {error}")))?;

    let states = document.states as usize;
    meter.count_states(states)?;
    if document.machine.is_some() || !document.outputs.is_empty() {
        meter.charge(BYTES_PER_MOVE * (states + document.moves.len()))?;
        let builder = document.machine().map_err(|cause| invalid(cause.into()))?;
        let starts = { document }.starts;
        return machine::finish(builder, &starts, name, meter.budget());
    }
    let mut verdicts = meter.filled(states, Verdict::REJECT)?;
    document.accepting.iter().for_each(|&state| verdicts[state as usize] = Verdict::ACCEPT);
    for &(state, tag) in &document.tags {
        if std::mem::replace(&mut verdicts[state as usize], Verdict::tagged(tag)) != Verdict::ACCEPT
        {
            return Err(invalid(format!(
                "state {state} has a tag but does not accept, or has two"
            )));
        }
    }

    let epsilon = symbol_of.len() as u32;
    symbol_of.push(EPSILON);
    let mut list = MoveList::new(states);
    list.expect(document.moves.len(), meter);
    for (source, symbol, target) in document.moves {
        list.push(Move { source, label: symbol.unwrap_or(epsilon), target }, meter)?;
    }
    let moves = list.finish(states, alphabet.len(), &symbol_of, meter)?;
    let names = document.names.map_or(StateNames::Ids, StateNames::from_iter);
    Ok(Nfa::from_parts(alphabet, moves, document.starts, verdicts).with_names(names))
}

fn check_header(format: Option<&str>, version: Option<u64>) -> Result<(), String> {
    match version {
        _ if format != Some(FORMAT) => Err(format!(r#"is JSON without "format": "{FORMAT}""#)),
        None | Some(0) => Err(r#"needs a "version" of 1 or more"#.into()),
        Some(version) if version > VERSION.into() => Err(format!(
            "has format version {version}, and this release reads up to version {VERSION}; \
             use a newer release"
        )),
        Some(_) => Ok(()),
    }
}

impl Document<'_> {
    fn machine(&self) -> Result<MachineBuilder, &str> {
        let kind = self.machine.as_deref().and_then(MachineKind::named);
        let kind = kind.ok_or(r#"`machine` must be "mealy" or "moore""#)?;
        if !self.accepting.is_empty() || !self.tags.is_empty() || self.tracks.is_some() {
            return Err("a machine has no accepting states, tags or tracks");
        }
        let is_moore = kind == MachineKind::Moore;
        if self.outputs.len() != if is_moore { self.states as usize } else { self.moves.len() } {
            return Err(
                "`outputs` needs a text for each state of a Moore machine, or each move of a Mealy machine",
            );
        }
        let mut builder = MachineBuilder::new(kind);
        for state in 0..self.states as usize {
            let name =
                self.names.as_ref().map_or_else(|| state.to_string(), |all| all[state].clone());
            builder.add_state(&name, is_moore.then(|| &*self.outputs[state].0));
        }
        for (place, &(source, symbol, target)) in self.moves.iter().enumerate() {
            let input = match symbol.map(|symbol| &self.alphabet[symbol as usize]) {
                Some(Entry::Name(name)) => name,
                Some(Entry::Class { .. }) => return Err("the inputs of a machine are no classes"),
                None => "",
            };
            builder.add_move(source, input, (!is_moore).then(|| &*self.outputs[place].0), target);
        }
        Ok(builder)
    }

    /// Checks that every number stands for a state or a symbol.
    fn check(&self) -> Result<(), String> {
        let (states, symbols) = (self.states, self.alphabet.len());
        let ends = self.moves.iter().map(|&(source, _, target)| source.max(target));
        let highest = [
            ("starts", self.starts.iter().copied().max()),
            ("accepting", self.accepting.iter().copied().max()),
            ("tags", self.tags.iter().map(|&(state, _)| state).max()),
            ("moves", ends.max()),
        ];
        for (field, state) in highest {
            if let Some(state) = state.filter(|&state| state >= states) {
                return Err(format!("`{field}` has state {state}, but `states` is {states}"));
            }
        }
        let symbol = self.moves.iter().filter_map(|&(_, symbol, _)| symbol).max();
        if let Some(symbol) = symbol.filter(|&symbol| symbol as usize >= symbols) {
            return Err(format!("`moves` has symbol {symbol}, but `alphabet` lists {symbols}"));
        }
        match self.names.as_ref().map(Vec::len).filter(|&count| count != states as usize) {
            Some(count) => Err(format!("`names` lists {count}, but `states` is {states}")),
            None => Ok(()),
        }
    }
}

/// The alphabet, and the symbol of each entry, since a file may list them in any order.
fn alphabet(entries: &[Entry]) -> Result<(Alphabet, Vec<SymbolId>), String> {
    let symbol = |entry: &Entry| match entry {
        Entry::Name(name) => Ok(Symbol::from(name.as_str())),
        Entry::Class { ranges } if ranges.is_empty() || ranges.iter().any(|(a, z)| a > z) => {
            Err("`alphabet` has a class with no range, or with one that runs backwards")
        }
        Entry::Class { ranges } => Ok(CharSet::from_ranges(ranges.iter().copied()).into()),
    };
    let symbols = entries.iter().map(symbol).collect::<Result<Vec<_>, _>>()?;
    let alphabet = Alphabet::new(symbols.iter().cloned()).map_err(|error| error.to_string())?;
    let id = |symbol| alphabet.symbols().binary_search(symbol).ok().map(|id| id as SymbolId);
    match symbols.iter().map(id).collect() {
        Some(ids) if alphabet.len() == symbols.len() => Ok((alphabet, ids)),
        _ => Err("`alphabet` has a symbol twice, or classes that overlap".into()),
    }
}
