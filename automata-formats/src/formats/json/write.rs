//! Writing json: a field a line, and a line for the moves of each state.

use automata_core::{Nfa, StateId, Symbol};
use serde_json::json;

use super::{FORMAT, VERSION};
use crate::error::Result;
use crate::output::{Decimal, Output, has_names};

pub(super) fn write(nfa: &Nfa, out: &mut Output) -> Result<()> {
    let states = || 0..nfa.state_count() as StateId;
    out.text(&format!("{{\n  \"format\": \"{FORMAT}\",\n  \"version\": {VERSION}"));
    list(out, "alphabet", nfa.alphabet().symbols(), |out, symbol| out.text(&entry(symbol)))?;
    if let Some(tracks) = nfa.alphabet().tracks() {
        out.text(",\n  \"tracks\": ").text(&json!(tracks.to_string()).to_string());
    }
    out.text(",\n  \"states\": ").number(states().end);
    if has_names(nfa) {
        list(out, "names", states(), |out, q| out.text(&json!(nfa.state_name(q)).to_string()))?;
    }
    list(out, "starts", nfa.starts(), |out, &state| out.number(state))?;
    list(out, "accepting", states().filter(|&q| nfa.is_accepting(q)), |out, q| out.number(q))?;
    if nfa.has_tags() {
        let tags = states().filter_map(|state| Some((state, nfa.tag(state)?)));
        list(out, "tags", tags, |out, (state, tag)| {
            out.text("[").number(state).text(",").number(tag.into()).text("]")
        })?;
    }

    if let Some(machine) = out.machine {
        out.text(",\n  \"machine\": \"").text(machine.kind().name()).text("\"");
        let of_moves = |q| nfa.all_moves().of(q).filter_map(move |it| machine.move_output(q, it.0));
        let outputs = states().flat_map(|q| machine.state_output(q).into_iter().chain(of_moves(q)));
        list(out, "outputs", outputs, |out, output| out.text(&json!(output).to_string()))?;
    }
    out.text(",\n  \"moves\": [");
    let mut first = true;
    for state in states() {
        let source = Decimal::new(state);
        for (place, (symbol, target)) in nfa.moves(state).enumerate() {
            match place {
                0 if std::mem::take(&mut first) => out.text("\n    ["),
                0 => out.text(",\n    ["),
                _ => out.text(", ["),
            };
            out.decimal(source).text(",");
            match symbol {
                Some(symbol) => out.number(symbol),
                None => out.text("null"),
            };
            out.text(",").number(target).text("]").pass()?;
        }
    }
    out.text(if first { "]\n}\n" } else { "\n  ]\n}\n" }).pass()
}

fn list<'a, T>(
    out: &mut Output<'a>,
    field: &str,
    items: impl IntoIterator<Item = T>,
    write_item: impl for<'o> Fn(&'o mut Output<'a>, T) -> &'o mut Output<'a>,
) -> Result<()> {
    out.text(",\n  \"").text(field).text("\": [");
    for (place, item) in items.into_iter().enumerate() {
        if place > 0 {
            out.text(", ");
        }
        write_item(out, item).pass()?;
    }
    out.text("]").pass()
}

fn entry(symbol: &Symbol) -> String {
    match (symbol.as_char(), symbol.as_chars()) {
        (Some(c), _) => json!(c),
        (None, Some(set)) => json!({ "ranges": set.ranges() }),
        (None, None) => json!(symbol.as_name()),
    }
    .to_string()
}
