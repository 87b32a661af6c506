//! The byte DFA laid out for the engine, whose docs describe the layout.

use std::collections::{BTreeSet, HashMap};

use automata_core::{Budget, Dfa, Meter, Result, StateId, SymbolId};

use crate::engine;
use crate::rules::Rules;

#[derive(Clone, Debug)]
pub(crate) struct Arrays {
    classes: [u16; 256],
    rows: Vec<u32>,
    bounds: [usize; 3],
}

impl Arrays {
    pub(crate) fn new(dfa: &Dfa, rules: &Rules, budget: &Budget) -> Result<Self> {
        let (mut meter, n) = (budget.meter("building the scanner's arrays"), dfa.state_count());
        let bytes = (0..=u8::MAX).map(|byte| dfa.alphabet().find_char(char::from(byte)));
        let (columns, symbols) = group_columns(dfa, bytes, &mut meter.fork())?;
        // A row starts with its action.
        let classes = std::array::from_fn(|byte| 1 + columns[byte] as u16);
        let next = |state, symbol: Option<SymbolId>| dfa.next(state, symbol?);
        let openers: BTreeSet<_> = dfa
            .start()
            .into_iter()
            .flat_map(|start| dfa.moves(start))
            .map(|(_, target)| target)
            .collect();
        let openers = Vec::from_iter(openers);
        let (width, dead_rows) = (1 + symbols.len(), if n == 0 { 2 } else { 1 });
        let (after_skip, after_token) = (dead_rows + n, dead_rows + n + openers.len());
        meter.fit_ids((after_token + openers.len()) * width)?;
        let mut rows = meter.with_capacity((after_token + openers.len()) * width)?;
        rows.resize(dead_rows * width, 0);

        for state in (0..n as StateId).chain(openers.iter().chain(&openers).copied()) {
            let rule = dfa
                .tag(state)
                .map(|tag| (u32::from(tag), rules.rules[usize::from(tag)].is_skipped));
            rows.push(rule.map_or(0, |(rule, is_skipped)| 2 * (rule + 1) + u32::from(is_skipped)));
            let reopened = |symbol| {
                let copies = if rule?.1 { after_skip } else { after_token };
                Some(copies + openers.binary_search(&next(0, symbol)?).ok()?)
            };
            let row = |&symbol| {
                next(state, symbol)
                    .map(|target| dead_rows + target as usize)
                    .or_else(|| reopened(symbol))
            };
            rows.extend(symbols.iter().map(|symbol| (row(symbol).unwrap_or(0) * width) as u32));
            meter.tick(width)?;
        }
        Ok(Self { classes, rows, bounds: [1, after_skip, after_token].map(|row| row * width) })
    }

    pub(crate) fn view(&self) -> engine::Arrays<'_> {
        let [start, after_skip, after_token] = self.bounds;
        engine::Arrays { classes: &self.classes, rows: &self.rows, start, after_skip, after_token }
    }
}

/// Symbols that every state treats alike share a column.
///
/// Gives the column of each of `symbols`, and the first symbol of each column. `None` has no moves.
pub(crate) fn group_columns(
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
