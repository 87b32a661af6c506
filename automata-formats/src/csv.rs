//! A transition table for spreadsheets. No cell that is written starts like a formula.

use automata_core::internal::{EPSILON, Parts};
use automata_core::{Nfa, StateId};

use crate::error::Result;
use crate::format::Codec;
use crate::output::{Names, Output, equivalent, notation};
use crate::table;

pub(crate) const CODEC: Codec = Codec {
    name: "csv",
    extensions: &["csv"],
    fit: |head| table::fit(head, true),
    read: Some(table::read::read),
    write: Some(write),
};

fn write(nfa: &Nfa, out: &mut Output) -> Result<()> {
    let nfa = equivalent::with_a_start(nfa, &mut out.meter)?;
    let names = Names::new(&nfa, |name| Some(inert(notation::state(name))), &mut out.meter)?;
    let name = |state: StateId| names.get(state).map_or_else(|| state.to_string(), String::from);
    let mut columns: Vec<_> = (0..)
        .zip(nfa.alphabet().symbols().iter().map(|symbol| inert(notation::symbol(symbol))))
        .collect();
    columns.extend(nfa.table().has_epsilon().then(|| (EPSILON, notation::EPSILON.into())));
    let has_tags = nfa.has_tags();

    out.text("State");
    columns.iter().try_for_each(|(_, heading)| write_cell(heading, out.text(",")))?;
    out.text(if has_tags {
        ",(tag)\n"
    } else if columns.is_empty() {
        ",\n"
    } else {
        "\n"
    });
    for state in 0..nfa.state_count() as StateId {
        let start = if nfa.starts().binary_search(&state).is_ok() { " (start)" } else { "" };
        write_cell(
            &(name(state) + start + if nfa.is_accepting(state) { " (final)" } else { "" }),
            out,
        )?;
        for &(symbol, _) in &columns {
            match *nfa.table().on(state, symbol) {
                [] => out.text(",").pass(),
                [only] => write_cell(&name(only), out.text(",")),
                ref targets => write_cell(
                    &format!(
                        "{{{}}}",
                        targets.iter().map(|&target| name(target)).collect::<Vec<_>>().join(",")
                    ),
                    out.text(","),
                ),
            }?;
        }
        if let Some(tag) = nfa.tag(state) {
            out.text(",").number(tag.into());
        }
        out.text(if columns.is_empty() && nfa.tag(state).is_none() { ",\n" } else { "\n" });
    }
    out.pass()
}

/// Quotes a bare name that a spreadsheet would take for a formula, or change as a number or a date.
fn inert(text: String) -> String {
    let is_count = text.parse::<u32>().is_ok_and(|count| count.to_string() == text);
    let is_live = text.starts_with(|c: char| "=+@.＝＋－＠".contains(c) || c.is_ascii_digit());
    if is_live && !is_count { format!("'{text}'") } else { text }
}

fn write_cell(text: &str, out: &mut Output) -> Result<()> {
    if text.contains([',', ';', '|', '"']) {
        out.text("\"").text(&text.replace('"', "\"\"")).text("\"")
    } else {
        out.text(text)
    }
    .pass()
}
