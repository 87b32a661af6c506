//! Writing Timbuk as libvata reads it: a line for each list and for each rule.

use std::collections::HashSet;

use automata_core::{Nfa, StateId, SymbolId};

use super::tokens::{HEADING, Tokens, is_mark, keyword};
use crate::error::Result;
use crate::output::{Names, Output, Spellings, equivalent};

fn spell(name: &str) -> Option<String> {
    let is_one_name = Tokens::new(name).next() == Some(name) && !is_mark(name);
    (is_one_name && !name.contains('\0')).then(|| name.into())
}

pub(super) fn write(nfa: &Nfa, out: &mut Output) -> Result<()> {
    let nfa = equivalent::with_a_start(nfa, &mut out.meter)?;
    let nfa = equivalent::without_epsilon(nfa, &mut out.meter)?;
    // `Ops` declares the symbols that no move reads, so they need a spelling but no state.
    let with_all_symbols = equivalent::with_spare_state(nfa.clone(), &mut out.meter)?;
    let spellings = Spellings::new(&with_all_symbols, spell, out)?;
    let spell_state = |name: &str| spell(name).filter(|name| keyword(name).is_none());
    let names = Names::new(&nfa, spell_state, &mut out.meter)?;
    let marker = if names.get(0).is_some() { "" } else { "q" };
    let states = 0..nfa.state_count() as StateId;
    let letters = || (0..nfa.alphabet().len() as SymbolId).flat_map(|symbol| spellings.of(symbol));

    let mut taken = HashSet::new();
    for name in letters().map(String::as_str).chain(states.clone().map_while(|q| names.get(q))) {
        out.meter.tick(1)?;
        if name.starts_with('x') {
            out.meter.charge(48)?;
            taken.insert(name);
        }
    }
    let mut start = String::from("x");
    for number in 0usize.. {
        if !taken.contains(start.as_str()) {
            break;
        }
        start = format!("x{number}");
    }

    out.text("Ops ");
    for letter in letters() {
        out.text(letter).text(":1 ").pass()?;
    }
    out.text(&start).text(HEADING);
    for state in states.clone() {
        out.text(" ").text(marker).name(&names, state).pass()?;
    }
    out.text("\nFinal States");
    for state in states.clone().filter(|&state| nfa.is_accepting(state)) {
        out.text(" ").text(marker).name(&names, state).pass()?;
    }
    out.text("\nTransitions\n");
    for &state in nfa.starts() {
        out.text(&start).text(" -> ").text(marker).name(&names, state).text("\n").pass()?;
    }
    for source in states {
        for (symbol, target) in nfa.all_moves().of(source) {
            for letter in spellings.of(symbol) {
                out.text(letter).text("(").text(marker).name(&names, source).text(") -> ");
                out.text(marker).name(&names, target).text("\n").pass()?;
            }
        }
    }
    Ok(())
}
