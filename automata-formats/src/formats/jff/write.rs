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
    let machine = out.machine;
    let nfa = equivalent::with_one_start(nfa, &mut out.meter)?;
    if let Some(name) = used_symbols(&nfa).find_map(Symbol::as_name).filter(|_| machine.is_none()) {
        let cause = format!("JFLAP would read the symbol {} as several in a row", excerpt(name));
        return Err(out.refusal(cause));
    }
    let spellings = Spellings::new(&nfa, if machine.is_some() { xml_text } else { spell }, out)?;
    if let Some(output) = machine.and_then(|it| it.outputs().find(|it| xml_text(it).is_none())) {
        return Err(out.refusal(format!("it cannot spell the output {}", excerpt(output))));
    }
    let element = |tag: &str, output: Option<&str>| {
        output.and_then(xml_text).map_or(String::new(), |text| format!("<{tag}>{text}</{tag}>"))
    };
    let (count, is_named) = (nfa.state_count() as StateId, has_names(&nfa));

    out.text("<?xml version=\"1.0\" encoding=\"UTF-8\" standalone=\"no\"?>\n");
    out.text("<structure");
    for (name, value) in remarks(&nfa) {
        out.text(" ").text(name).text("=\"").text(&html(&value)).text("\"");
    }
    out.text(">\n\t<type>").text(machine.map_or("fa", |machine| machine.kind().name()));
    out.text("</type>\n\t<automaton>\n");
    for state in 0..count {
        let (name, (x, y)) = (html(&nfa.state_name(state)), place(state, count));
        out.text("\t\t<state id=\"").number(state).text("\" name=\"");
        out.text(if is_named { "" } else { "q" }).text(&name).text("\">");
        out.text("<x>").number(x).text(".0</x><y>").number(y).text(".0</y>");
        out.text(if nfa.starts() == [state] { "<initial/>" } else { "" });
        out.text(&element("output", machine.and_then(|it| it.state_output(state))));
        out.text(if nfa.is_accepting(state) { "<final/>" } else { "" })
            .text("</state>\n")
            .pass()?;
    }
    for source in 0..count {
        for (symbol, target) in nfa.all_moves().of(source) {
            for label in spellings.of(symbol) {
                out.text("\t\t<transition><from>").number(source).text("</from><to>");
                out.number(target).text("</to><read>").text(label);
                let output = machine
                    .and_then(|it| it.move_output(source, symbol).or(it.state_output(target)));
                out.text("</read>")
                    .text(&element("transout", output))
                    .text("</transition>\n")
                    .pass()?;
            }
        }
    }
    out.text("\t</automaton>\n</structure>\n").pass()
}

/// The label for a character. JFLAP 7 takes any `[` as the start of a range.
fn spell(symbol: &str) -> Option<String> {
    if symbol == "[" { Some("[[-[]".into()) } else { xml_text(symbol) }
}

/// `text` as XML writes it, if it can.
fn xml_text(text: &str) -> Option<String> {
    let spell = |c: char| match c {
        '\t' | '\n' | '\r' | '&' | '<' | '>' | '\u{7f}'..='\u{9f}' | '\u{2028}' => {
            Some(format!("&#{};", u32::from(c)))
        }
        '\0'..' ' | '\u{fffe}' | '\u{ffff}' => None,
        c => Some(c.into()),
    };
    text.chars().map(spell).collect()
}

/// A place on a square grid. Rows and columns are bent, so that an edge along one passes by the
/// states between its ends.
fn place(state: StateId, count: StateId) -> (u32, u32) {
    let side = (count - 1).isqrt() + 1;
    let (column, row) = (state % side, state / side);
    let bend = |along: u32| along % 2 * SPACING / 3;
    (MARGIN + SPACING * column + bend(row), MARGIN + SPACING * row + bend(column))
}
