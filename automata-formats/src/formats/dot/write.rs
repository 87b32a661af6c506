//! A drawing for Graphviz, a statement a line. Nodes are known by id, and labelled by name.

use automata_core::{Nfa, StateId};

use super::attributes::LINE;
use crate::error::Result;
use crate::notation::{self, with_output};
use crate::output::spellings::remarks;
use crate::output::{Output, equivalent};

pub(super) fn write(nfa: &Nfa, out: &mut Output) -> Result<()> {
    let nfa = equivalent::with_a_start(nfa, &mut out.meter)?;
    let symbols: Vec<String> = nfa.alphabet().symbols().iter().map(notation::symbol).collect();
    let states = 0..nfa.state_count() as StateId;

    out.text("digraph automaton {\n  rankdir=LR;\n");
    let machine = out.machine;
    let kind = machine.map(|machine| ("machine", machine.kind().name().into()));
    for (name, value) in remarks(&nfa).chain(kind) {
        out.text("  ").text(name).text("=");
        write_string(&value, out)?;
        out.text(";\n");
    }
    for state in states.clone() {
        let shape = if nfa.is_accepting(state) { "doublecircle" } else { "circle" };
        out.text("  \"").number(state).text("\" [shape=").text(shape).text(", label=");
        let output = machine.and_then(|machine| machine.state_output(state));
        write_string(&with_output(&notation::state(&nfa.state_name(state)), output), out)?;
        if let Some(tag) = nfa.tag(state) {
            out.text(", xlabel=\"tag ").number(tag.into()).text("\"");
        }
        out.text("];\n").pass()?;
    }
    for (marker, &start) in (0..).zip(nfa.starts()) {
        out.text("  __start").number(marker).text(" [shape=none, label=\"\", width=0];\n");
        out.text("  __start").number(marker).text(" -> \"").number(start).text("\";\n").pass()?;
    }
    let (mut row, mut label) = (Vec::new(), String::new());
    for source in states {
        row.clear();
        out.meter.reserve(&mut row, nfa.all_moves().span(source).len())?;
        row.extend(nfa.all_moves().of(source).map(|(symbol, target)| (target, symbol as usize)));
        row.sort_unstable();
        let output = |symbol: usize| machine?.move_output(source, symbol as u32);
        // Learning tools expect an edge for each move of a machine.
        for edge in row.chunk_by(|a, b| a.0 == b.0 && machine.is_none()) {
            label.clear();
            for &(_, symbol) in edge {
                label += if label.is_empty() { "" } else { ", " };
                label += symbols.get(symbol).map_or(notation::EPSILON, String::as_str);
            }
            out.text("  \"").number(source).text("\" -> \"").number(edge[0].0).text("\" [label=");
            write_string(&with_output(&label, output(edge[0].1)), out)?;
            out.text("];\n");
        }
    }
    out.text("}\n").pass()
}

/// Writes a string that Graphviz shows as `text`, which has no control characters.
fn write_string(text: &str, out: &mut Output) -> Result<()> {
    out.text("\"");
    for (place, c) in text.chars().enumerate() {
        if place > 0 && place % LINE == 0 {
            out.text("\\n\" + \"").pass()?;
        }
        match c {
            '"' => out.text("\\\""),
            '\\' => out.text("\\\\"),
            '&' => out.text("&amp;"),
            _ => out.text(c.encode_utf8(&mut [0; 4])),
        };
    }
    out.text("\"").pass()
}
