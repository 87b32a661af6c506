//! Writing a table with a separator between its cells, and marks as words.

use automata_core::EPSILON;
use automata_core::{Nfa, StateId};

use crate::error::Result;
use crate::input::tracks;
use crate::notation;
use crate::output::{Names, Output, equivalent};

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
        let tags = nfa.has_tags().then_some("(tag)");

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
                    [only] => name(only),
                    ref targets => {
                        let members: Vec<_> = targets.iter().map(|&target| name(target)).collect();
                        format!("{{{}}}", members.join(","))
                    }
                });
            let tag = nfa.tag(state).map(|tag| tag.to_string());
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
