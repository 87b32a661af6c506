//! Writing a table: in aligned columns, or as a [`Grid`].

use automata_core::{EPSILON, Machine, MachineKind, Nfa, StateId, SymbolId};

use super::cells::OUTPUT;
use crate::error::Result;
use crate::input::text::is_number;
use crate::input::tracks;
use crate::notation::{self, with_output};
use crate::output::{Names, Output, equivalent};

pub(super) const CORNER: &str = "State";
const GAP: usize = 2;

/// A class wider than this is spelled below the table. A cell wider than twice this is not lined
/// up, so that it does not pad every other row.
pub(super) const WIDE: usize = 32;

struct Column {
    symbol: SymbolId,
    heading: String,
    width: usize,
}

pub(super) fn write(nfa: &Nfa, out: &mut Output) -> Result<()> {
    let nfa = equivalent::with_a_start(nfa, &mut out.meter)?;
    let names = Names::new(&nfa, |name| Some(notation::state(name)), &mut out.meter)?;
    let states = || 0..nfa.state_count() as StateId;
    let (machine, (mut columns, legend)) = (machine_of(&nfa, out)?, headings(&nfa));
    let suffix =
        |state, symbol| with_output("", machine.and_then(|it| it.move_output(state, symbol)));
    for state in states() {
        for (symbol, targets) in cells(&nfa, state) {
            let place = (symbol as usize).min(columns.len() - 1);
            let column = &mut columns[place];
            let width = cell_width(targets, &names) + suffix(state, symbol).chars().count();
            column.width = column.width.max(width.min(2 * WIDE));
        }
        out.meter.tick(1 + nfa.all_moves().span(state).len())?;
    }
    let marker = |state| match (nfa.starts().binary_search(&state).is_ok(), nfa.is_accepting(state))
    {
        (true, true) => "->*",
        (true, false) => "->",
        (false, true) => "*",
        (false, false) => "",
    };
    let margin = states().map(|state| marker(state).len()).max().unwrap_or(0);
    let widest = states().map(|state| names.width(state)).max().unwrap_or(0).min(2 * WIDE);
    let first_width = CORNER.len().max(margin + widest);

    // Padding is owed to the next cell, so that no line ends in spaces.
    let mut owed = first_width - CORNER.len();
    out.text(CORNER);
    for column in &columns {
        out.spaces(owed + GAP).text(&column.heading).pass()?;
        owed = column.width - column.heading.chars().count();
    }
    if let Some(heading) = last_heading(&nfa, machine) {
        out.spaces(owed + GAP).text(heading);
    }
    for state in states() {
        let marker = marker(state);
        out.text("\n").spaces(margin - marker.len()).text(marker).name(&names, state).pass()?;
        owed = first_width.saturating_sub(margin + names.width(state));
        let mut cells = cells(&nfa, state).peekable();
        for column in &columns {
            let cell = cells.next_if(|&(symbol, _)| symbol == column.symbol);
            let targets = cell.map_or(&[][..], |(_, targets)| targets);
            write_cell(targets, &names, out.spaces(owed + GAP))?;
            let suffix = suffix(state, column.symbol);
            out.text(&suffix);
            owed =
                column.width.saturating_sub(cell_width(targets, &names) + suffix.chars().count());
        }
        if let Some(tag) = nfa.tag(state) {
            out.spaces(owed + GAP).number(tag.into());
        } else if let Some(output) = machine.and_then(|it| it.state_output(state)) {
            out.spaces(owed + GAP).text(&notation::output(output));
        }
    }
    out.text("\n").text(&legend).pass()
}

/// The machine whose `graph` this is. Without an output, its table would be an acceptor's.
fn machine_of<'a>(graph: &Nfa, out: &Output<'a>) -> Result<Option<&'a Machine>> {
    match out.machine.map(Machine::kind) {
        Some(MachineKind::Mealy) if graph.transition_count() == 0 => {
            Err(out.refusal("a Mealy machine needs a move"))
        }
        _ => Ok(out.machine),
    }
}

/// That of the column after the symbols, if there is one.
fn last_heading(nfa: &Nfa, machine: Option<&Machine>) -> Option<&'static str> {
    let is_moore = machine.is_some_and(|machine| machine.kind() == MachineKind::Moore);
    if is_moore { Some(OUTPUT) } else { nfa.has_tags().then_some("(tag)") }
}

/// The columns, and the lines that explain those headed by a number.
fn headings(nfa: &Nfa) -> (Vec<Column>, String) {
    let (mut columns, mut legend, mut explained) = (Vec::new(), String::new(), 0);
    let mut add = |symbol, heading: String| {
        columns.push(Column { symbol, width: heading.chars().count(), heading });
    };
    for (id, symbol) in (0..).zip(nfa.alphabet().symbols()) {
        let text = notation::symbol(symbol);
        if symbol.as_chars().is_some() && text.chars().count() > WIDE {
            explained += 1;
            legend += &format!("{}#{explained} = {text}\n", if explained == 1 { "\n" } else { "" });
            add(id, format!("#{explained}"));
        } else {
            add(id, text);
        }
    }
    if nfa.all_moves().has_epsilon() {
        add(EPSILON, notation::EPSILON.into());
    }
    (columns, legend)
}

/// The targets of `state` on each symbol that it has a move on.
fn cells(nfa: &Nfa, state: StateId) -> impl Iterator<Item = (SymbolId, &[StateId])> {
    let (symbols, mut targets) = nfa.all_moves().row(state);
    symbols.chunk_by(|a, b| a == b).map(move |run| {
        let cell;
        (cell, targets) = targets.split_at(run.len());
        (run[0], cell)
    })
}

fn cell_width(targets: &[StateId], names: &Names) -> usize {
    match targets {
        [only] => names.width(*only),
        _ => 1 + targets.iter().map(|&target| names.width(target) + 1).sum::<usize>(),
    }
}

fn write_cell(targets: &[StateId], names: &Names, out: &mut Output) -> Result<()> {
    match targets {
        [] => out.text("-"),
        [only] => out.name(names, *only),
        _ => {
            for (place, &target) in targets.iter().enumerate() {
                out.text(if place == 0 { "{" } else { "," }).name(names, target).pass()?;
            }
            out.text("}")
        }
    }
    .pass()
}

/// A table with a separator between its cells, and marks as words.
pub(crate) struct Grid {
    /// Joins the cells of a row.
    pub(crate) line: fn(&[String]) -> String,
    /// What each cell of a rule below the header holds, if there is one.
    pub(crate) rule: Option<&'static str>,
    pub(crate) no_move: &'static str,
    /// These two adapt the notation of a name to the format.
    pub(crate) symbol: fn(String) -> String,
    pub(crate) state: fn(String) -> String,
}

impl Grid {
    pub(crate) fn write(&self, nfa: &Nfa, out: &mut Output) -> Result<()> {
        let tracks = tracks::comment(nfa, '#');
        let nfa = equivalent::with_a_start(nfa, &mut out.meter)?;
        let spell = |name: &str| Some((self.state)(notation::state(name)));
        let names = Names::new(&nfa, spell, &mut out.meter)?;
        let name =
            |state: StateId| names.get(state).map_or_else(|| state.to_string(), String::from);
        let headings = nfa.alphabet().symbols().iter().map(notation::symbol).map(self.symbol);
        let mut columns: Vec<_> = (0..).zip(headings).collect();
        columns.extend(nfa.all_moves().has_epsilon().then(|| (EPSILON, notation::EPSILON.into())));
        let machine = machine_of(&nfa, out)?;
        let (tags, output) =
            (last_heading(&nfa, machine), |text| (self.state)(notation::output(text)));

        let headings = || columns.iter().map(|(_, heading)| &**heading).chain(tags);
        out.text(&tracks);
        self.row("State", headings(), out)?;
        if let Some(rule) = self.rule {
            self.row(rule, headings().map(|_| rule), out)?;
        }
        for state in 0..nfa.state_count() as StateId {
            let start = if nfa.starts().binary_search(&state).is_ok() { " (start)" } else { "" };
            let accepting = if nfa.is_accepting(state) { " (final)" } else { "" };
            let cells =
                columns.iter().map(|&(symbol, _)| match *nfa.all_moves().on(state, symbol) {
                    [] => self.no_move.into(),
                    [only] => {
                        match (name(only), machine.and_then(|it| it.move_output(state, symbol))) {
                            (name, None) => name,
                            // A spreadsheet would take `1/2` for a date.
                            (name, Some(text)) if is_number(&name) => {
                                format!("'{name}'/{}", output(text))
                            }
                            (name, Some(text)) => format!("{name}/{}", output(text)),
                        }
                    }
                    ref targets => {
                        let members: Vec<_> = targets.iter().map(|&target| name(target)).collect();
                        format!("{{{}}}", members.join(","))
                    }
                });
            let tag = nfa.tag(state).map(|tag| tag.to_string());
            let tag = tag.or(machine.and_then(|it| it.state_output(state)).map(output));
            self.row(&(name(state) + start + accepting), cells.chain(tag), out)?;
        }
        Ok(())
    }

    fn row(
        &self,
        name: &str,
        cells: impl Iterator<Item = impl Into<String>>,
        out: &mut Output,
    ) -> Result<()> {
        let cells: Vec<_> = [name.into()].into_iter().chain(cells.map(Into::into)).collect();
        out.text(&(self.line)(&cells)).text("\n").pass()
    }
}
