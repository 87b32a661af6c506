//! Writing the form of JFLAP 7, with the states on a grid.

use automata_core::{Nfa, StateId, Symbol};

use crate::error::{Result, excerpt};
use crate::output::escape::html;
use crate::output::spellings::{remarks, used_symbols};
use crate::output::{Output, Spellings, equivalent, has_names};

/// In pixels. JFLAP draws a state 40 across.
const MARGIN: u32 = 80;
const SPACING: u32 = 160;

/// Whether any release wrote `text`. JFLAP itself gives each coordinate a line of its own.
pub(super) fn has_written(text: &str) -> bool {
    let place = format!("\"><x>{MARGIN}.0</x><y>{MARGIN}.0</y>");
    text.lines().nth(4).is_some_and(|line| line.contains(&place))
}

pub(super) fn write(nfa: &Nfa, out: &mut Output) -> Result<()> {
    let nfa = equivalent::with_one_start(nfa, &mut out.meter)?;
    if let Some(name) = used_symbols(&nfa).find_map(Symbol::as_name) {
        let cause = format!("JFLAP would read the symbol {} as several in a row", excerpt(name));
        return Err(out.refusal(cause));
    }
    let spellings = Spellings::new(&nfa, spell, out)?;
    let (count, is_named) = (nfa.state_count() as StateId, has_names(&nfa));

    out.text("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n");
    out.text("<structure");
    for (name, value) in remarks(&nfa) {
        out.text(" ").text(name).text("=\"").text(&html(&value)).text("\"");
    }
    out.text(">\n\t<type>fa</type>\n\t<automaton>\n");
    for state in 0..count {
        let (name, (x, y)) = (html(&nfa.state_name(state)), place(state, count));
        out.text("\t\t<state id=\"").number(state).text("\" name=\"");
        out.text(if is_named { "" } else { "q" }).text(&name).text("\">");
        out.text("<x>").number(x).text(".0</x><y>").number(y).text(".0</y>");
        out.text(if nfa.starts() == [state] { "<initial/>" } else { "" });
        out.text(if nfa.is_accepting(state) { "<final/>" } else { "" })
            .text("</state>\n")
            .pass()?;
    }
    for source in 0..count {
        for (symbol, target) in nfa.all_moves().of(source) {
            for label in spellings.of(symbol) {
                out.text("\t\t<transition><from>").number(source).text("</from><to>");
                out.number(target).text("</to><read>").text(label);
                out.text("</read></transition>\n").pass()?;
            }
        }
    }
    out.text("\t</automaton>\n</structure>\n").pass()
}

/// The label for a character, if XML can hold it.
fn spell(symbol: &str) -> Option<String> {
    match symbol.chars().next()? {
        // JFLAP 7 takes any `[` as the start of a range.
        '[' => Some("[[-[]".into()),
        c @ ('\t' | '\n' | '\r' | '&' | '<' | '>' | '\u{7f}'..='\u{9f}' | '\u{2028}') => {
            Some(format!("&#{};", u32::from(c)))
        }
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => None,
        c => Some(c.into()),
    }
}

/// A place on a square grid. Rows and columns are bent, so that an edge along one passes by the
/// states between its ends.
fn place(state: StateId, count: StateId) -> (u32, u32) {
    let side = (count - 1).isqrt() + 1;
    let (column, row) = (state % side, state / side);
    let bend = |along: u32| along % 2 * SPACING / 3;
    (MARGIN + SPACING * column + bend(row), MARGIN + SPACING * row + bend(column))
}
