//! The text that `mona -w` prints: a few lists of states, and a line `State 1: 0X -> state 2` for
//! each move, amid reports that do not bear on the automaton.

use automata_core::{Nfa, StateId};

use crate::codec::{Codec, Fit};
use crate::error::{Error, Result, excerpt};
use crate::input::Reading;
use crate::input::draft::Draft;
use crate::input::guards::{Guards, Naming, is_pattern};
use crate::input::text::{fields, is_number, lines, trim};

pub(crate) const CODEC: Codec = Codec { fit, read: Some(read), ..Codec::NOTHING };

const HEADER: &str = "DFA for formula with free variables:";

/// How MONA opens its other outputs, which are known so that the refusal can name the way out.
const OTHER_OPENINGS: [&str; 4] = ["MONA v1", "MONA DFA", "MONA GTA", "GTA for formula"];

/// Text that is copied from a page may have spaces that do not break.
fn with_plain_spaces(text: &str) -> String {
    text.replace('\u{a0}', " ")
}

fn fit(head: &str) -> Fit {
    let head = &with_plain_spaces(head);
    let opens = |line: &str| OTHER_OPENINGS.iter().any(|opening| line.starts_with(opening));
    let is_mona =
        lines(head).next().is_some_and(opens) || lines(head).any(|line| line.starts_with(HEADER));
    if is_mona { Fit::Certain } else { Fit::No }
}

struct Reader<'b> {
    draft: Draft<'b>,
    guards: Guards,
    /// By state, how many letters its moves read.
    letters: Vec<u64>,
    lists_accepting: bool,
}

fn read(text: &str, reading: &mut Reading) -> Result<Nfa> {
    let (name, meter) = (reading.name, &mut reading.meter);
    meter.charge(text.len())?;
    let text = with_plain_spaces(text);
    let mut lines = (1..).zip(text.lines().map(trim));
    let Some((number, tracks)) = lines.find_map(|(n, line)| Some((n, line.strip_prefix(HEADER)?)))
    else {
        let cause = format!("no line starts with `{HEADER}`; `mona -w` prints one for WS1S");
        return Err(Error::in_file(name, cause));
    };
    let (draft, guards) = (Draft::new(text.len(), meter), Guards::default());
    let mut reader = Reader { draft, guards, letters: Vec::new(), lists_accepting: false };
    fields(tracks).try_for_each(|track| reader.guards.declare(track, meter))?;
    reader.guards.check_width().map_err(|cause| Error::at_line(name, number, cause))?;

    for (number, line) in lines {
        meter.tick(8 + line.len())?;
        if let Some(expected) = reader.take(line)? {
            let cause = format!("expected {expected}, found {}", excerpt(line));
            return Err(Error::at_line(name, number, cause));
        }
    }
    let Reader { draft, guards, letters, lists_accepting } = reader;
    if draft.start_count() == 0 || !lists_accepting || draft.moves.len() == 0 {
        let cause = "`Initial state:`, `Accepting states:` or the moves are missing; `mona -w` \
                     prints the whole automaton";
        return Err(Error::in_file(name, cause));
    }
    if let Some(state) = letters.iter().position(|&count| count != 1 << guards.variables().len()) {
        let cause = format!(
            "state {} has not one move on each letter, as in all that MONA prints, so the file is \
             cut short or damaged",
            draft.states.get(state as u32)
        );
        return Err(Error::in_file(name, cause));
    }
    let meanings = guards.meanings(Naming::Tracks, reading)?;
    draft.finish_with(meanings)
}

impl Reader<'_> {
    /// Takes a line after the header. If it is damaged, tells what was expected.
    fn take(&mut self, line: &str) -> Result<Option<&'static str>> {
        let (key, rest) = line.split_once(':').unwrap_or((line, ""));
        if line.starts_with(HEADER) {
            return Ok(Some("one automaton in a file"));
        } else if let Some(source) = key.strip_prefix("State ") {
            let is_move = self.add_move(source.trim(), rest)?;
            return Ok(
                (!is_move).then_some("`State 1: 0X -> state 2`, with a bit for each variable")
            );
        } else if key == "Initial state" || key.ends_with(" states") && line.contains(':') {
            self.lists_accepting |= key == "Accepting states";
            for name in fields(rest) {
                if !is_number(name) {
                    return Ok(Some("the numbers of states"));
                }
                let state = self.state(name)?;
                match key {
                    "Initial state" => self.draft.start(state)?,
                    "Accepting states" => self.draft.accept(state, None)?,
                    _ => {}
                }
            }
        }
        Ok(None)
    }

    fn state(&mut self, name: &str) -> Result<StateId> {
        let state = self.draft.state(name)?;
        if state as usize == self.letters.len() {
            self.draft.meter.push(&mut self.letters, 0)?;
        }
        Ok(state)
    }

    /// Says whether `rest` is a pattern and a target.
    fn add_move(&mut self, source: &str, rest: &str) -> Result<bool> {
        let Some((pattern, target)) = rest.split_once("->") else { return Ok(false) };
        let (pattern, target) = (pattern.trim(), target.trim().trim_start_matches("state").trim());
        let fits = is_pattern(pattern) && pattern.len() == self.guards.variables().len();
        if !(fits && is_number(source) && is_number(target)) {
            return Ok(false);
        }
        let (source, target) = (self.state(source)?, self.state(target)?);
        self.letters[source as usize] += 1 << pattern.matches('X').count();
        let guard = self.guards.patterns(&[pattern], &mut self.draft.meter)?;
        self.draft.add_move(source, guard, target)?;
        Ok(true)
    }
}
