//! Symbols that every state treats alike share a column.

use std::collections::HashMap;

use automata_core::{Dfa, Meter, Result, StateId, SymbolId};

/// The column of each of `symbols`, and the first symbol of each column. `None` has no moves.
pub(crate) fn group(
    dfa: &Dfa,
    symbols: impl Iterator<Item = Option<SymbolId>>,
    meter: &mut Meter,
) -> Result<(Vec<usize>, Vec<Option<SymbolId>>)> {
    let (mut columns, mut firsts, mut known) = (Vec::new(), Vec::new(), HashMap::new());
    let mut moves = meter.with_capacity(dfa.state_count())?;
    for symbol in symbols {
        moves.clear();
        moves.extend((0..dfa.state_count() as StateId).map(|state| dfa.next(state, symbol?)));
        meter.tick(moves.len())?;
        if !known.contains_key(&moves) {
            meter.charge(size_of_val(&moves[..]))?;
            known.insert(moves.clone(), firsts.len());
            firsts.push(symbol);
        }
        columns.push(known[&moves]);
    }
    Ok((columns, firsts))
}
