//! The part of DOT that AALpy loads. It reads line by line, knows no escapes, takes a whole label
//! for one symbol, and wants a complete DFA.

use automata_core::{Nfa, StateId, SymbolId};

use super::dot;
use crate::codec::Codec;
use crate::error::Result;
use crate::output::{Output, Spellings, equivalent};

/// A file is detected as `dot`, which knows it by the name of its graph.
pub(crate) const CODEC: Codec = Codec {
    read: dot::CODEC.read,
    write: Some(write),
    settings: dot::CODEC.settings,
    ..Codec::NOTHING
};

/// The label that AALpy and DOT both take for `name`, if there is one.
fn spell(name: &str) -> Option<String> {
    // AALpy strips braces, and makes a number of digits, so that `01` would be `1`.
    let is_changed = name.starts_with('{') && name.ends_with('}')
        || name.chars().all(char::is_numeric)
            && (!name.is_ascii() || name.len() > 1 && name.starts_with('0'));
    let is_unsafe = name.contains(|c: char| c.is_control() || c == '"' || c == '\\');
    (!is_changed && !is_unsafe && !name.contains("__start0")).then(|| name.into())
}

fn write(nfa: &Nfa, out: &mut Output) -> Result<()> {
    let nfa = nfa.determinize(out.meter.budget())?.to_nfa();
    out.meter.charge(nfa.bytes())?;
    let nfa = equivalent::with_a_start(&nfa, &mut out.meter)?;
    // Only symbols with a move are spelled, and here the unused ones lead to the dead state.
    let with_all = equivalent::with_spare_state(nfa.clone(), &mut out.meter)?;
    let spellings = Spellings::new(&with_all, spell, out)?;
    let symbols = 0..nfa.alphabet().len() as SymbolId;
    let dead = nfa.state_count() as StateId;
    let is_partial = (0..dead).any(|state| nfa.moves(state).count() < symbols.len());
    let states = 0..dead + StateId::from(is_partial);

    out.text("digraph aalpy {\n");
    for state in states.clone() {
        let accepts = state < dead && nfa.is_accepting(state);
        out.text("s").number(state).text(" [label=\"s").number(state);
        out.text(if accepts { "\", shape=doublecircle];\n" } else { "\"];\n" }).pass()?;
    }
    for source in states {
        let mut moves = (source < dead).then(|| nfa.moves(source)).into_iter().flatten().peekable();
        for symbol in symbols.clone() {
            let target = moves.next_if(|&(read, _)| read == Some(symbol)).map_or(dead, |it| it.1);
            for label in spellings.of(symbol) {
                out.text("s").number(source).text(" -> s").number(target);
                out.text(" [label=\"").text(label).text("\"];\n").pass()?;
            }
        }
    }
    out.text("__start0 [shape=none, label=\"\"];\n__start0 -> s").number(nfa.starts()[0]);
    out.text(";\n}\n").pass()
}
