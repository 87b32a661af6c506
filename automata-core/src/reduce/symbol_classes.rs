//! Symbols that an automaton never tells apart.

use std::sync::Arc;

use crate::graph::{EPSILON, Moves, NONE, Rows};
use crate::{Meter, Result, StateId, SymbolId};

/// The used symbols, grouped: two share a class when they lead every state to the same targets.
///
/// Classes are numbered in order of their first symbol. So a breadth-first search meets states in
/// the same order over classes as over symbols, and merging keeps the canonical form.
#[derive(Clone, Debug)]
pub struct SymbolClasses {
    /// [`NONE`] for an unused symbol.
    class_of: Vec<SymbolId>,
    members: Vec<Vec<SymbolId>>,
}

impl SymbolClasses {
    /// Only symbols below `mergeable` can share a class. The partition is refined a state at a
    /// time, and on most automata every class is single after a few states.
    pub fn of(moves: &Moves, mergeable: usize, meter: &mut Meter) -> Result<Self> {
        let mut classes = Partition::new(moves.width(), mergeable);
        let mut used = vec![moves.is_flat() && moves.states() > 0; moves.width()];
        let (mut unused, mut runs) =
            (moves.width(), (!moves.is_flat()).then(|| moves.sparse_symbols()));
        for &symbol in runs.iter_mut().flatten().flatten().filter(|&&symbol| symbol != EPSILON) {
            unused -= usize::from(!std::mem::replace(&mut used[symbol as usize], true));
            if unused == 0 {
                break;
            }
        }
        let mut by_target: Vec<(StateId, SymbolId)> = Vec::new();
        let (mut alike, whole_row) = (None, Vec::from_iter(0..moves.width() as SymbolId));
        for state in 0..moves.states() as StateId {
            if classes.all_single() {
                break;
            }
            let (symbols, targets) = moves.row(state);
            meter.tick(1 + targets.len())?;
            if moves.is_flat() || symbols == whole_row {
                let alike = alike.get_or_insert_with(|| classes.pairs());
                if alike.iter().all(|&(a, b)| targets[a] == targets[b]) {
                    continue;
                }
            }
            by_target.clear();
            for (symbol, target) in moves.of(state).filter(|&(symbol, _)| symbol != EPSILON) {
                if classes.is_shared(symbol) {
                    by_target.push((target, symbol));
                }
            }
            by_target.sort_unstable();
            for group in by_target.chunk_by(|a, b| a.0 == b.0) {
                classes.split_off(group.iter().map(|&(_, symbol)| symbol));
            }
            alike = None;
        }

        let mut number = vec![NONE; classes.size.len()];
        let mut result = Self { class_of: vec![NONE; moves.width()], members: Vec::new() };
        for symbol in (0..moves.width()).filter(|&symbol| used[symbol]) {
            let class = &mut number[classes.class_of[symbol] as usize];
            if *class == NONE {
                *class = result.members.len() as SymbolId;
                result.members.push(Vec::new());
            }
            result.class_of[symbol] = *class;
            result.members[*class as usize].push(symbol as SymbolId);
        }
        Ok(result)
    }

    pub fn count(&self) -> usize {
        self.members.len()
    }

    /// The symbols of each class, in order.
    pub fn members(&self) -> &[Vec<SymbolId>] {
        &self.members
    }

    /// The class of each symbol, or [`NONE`] if it is unused.
    pub(super) fn class_of(&self) -> &[SymbolId] {
        &self.class_of
    }

    /// Moves over symbols, over classes: those on the first symbol of each.
    pub fn merge(&self, moves: &Arc<Moves>, meter: &mut Meter) -> Result<Arc<Moves>> {
        self.relabel(moves, self.count(), meter, |symbol| {
            let class = &self.class_of[symbol as usize];
            let is_first = self.members.get(*class as usize).is_some_and(|all| all[0] == symbol);
            if is_first { std::slice::from_ref(class) } else { &[] }
        })
    }

    /// Any moves over classes, over symbols.
    pub fn expand(&self, moves: &Arc<Moves>, meter: &mut Meter) -> Result<Arc<Moves>> {
        self.relabel(moves, self.class_of.len(), meter, |class| &self.members[class as usize])
    }

    fn relabel<'a>(
        &self,
        moves: &Arc<Moves>,
        width: usize,
        meter: &mut Meter,
        new_symbols: impl Fn(SymbolId) -> &'a [SymbolId],
    ) -> Result<Arc<Moves>> {
        if self.count() == self.class_of.len() {
            return Ok(moves.clone());
        }
        if moves.is_flat() && moves.states() > 0 {
            let mut columns = vec![NONE; width];
            for old in 0..moves.width() as SymbolId {
                new_symbols(old).iter().for_each(|&new| columns[new as usize] = old);
            }
            if !columns.contains(&NONE) {
                return Ok(with_columns(moves, &columns, meter)?.into());
            }
        }
        let (mut rows, mut row) = (Rows::new(width), Vec::new());
        for state in 0..moves.states() as StateId {
            for (symbol, target) in moves.of(state) {
                let symbols = if symbol == EPSILON { &[EPSILON] } else { new_symbols(symbol) };
                row.extend(symbols.iter().map(|&symbol| (symbol, target)));
            }
            rows.push_unsorted(&mut row, meter)?;
        }
        Ok(rows.finish().into())
    }
}

/// Flat moves made of the given `columns` of other flat moves.
fn with_columns(moves: &Moves, columns: &[SymbolId], meter: &mut Meter) -> Result<Moves> {
    let count = moves.states().saturating_mul(columns.len());
    meter.fit_ids(count)?;
    let mut targets = meter.with_capacity(count)?;
    for state in 0..moves.states() as StateId {
        let row = moves.successors(state);
        targets.extend(columns.iter().map(|&column| row[column as usize]));
        meter.tick(1 + columns.len())?;
    }
    Ok(Moves::flat(moves.states(), columns.len(), targets))
}

/// A partition of the symbols. Class 0 may be empty; no other is.
struct Partition {
    class_of: Vec<u32>,
    size: Vec<u32>,
    /// During a split, how many of each class's symbols are leaving, and for which class.
    leaving: Vec<(u32, u32)>,
}

impl Partition {
    fn new(symbols: usize, mergeable: usize) -> Self {
        let class_of = (1..=symbols).map(|place| place.saturating_sub(mergeable) as u32).collect();
        let mut size = vec![1; 1 + symbols - mergeable];
        size[0] = mergeable as u32;
        Self { class_of, size, leaving: vec![(0, NONE); symbols + 1] }
    }

    fn all_single(&self) -> bool {
        self.size.len() - usize::from(self.size[0] == 0) == self.class_of.len()
    }

    /// Each symbol that is not the first of its class, with the one before it there.
    fn pairs(&self) -> Vec<(usize, usize)> {
        let mut last = vec![None; self.size.len()];
        let pair = |(symbol, &class): (usize, &u32)| {
            last[class as usize].replace(symbol).zip(Some(symbol))
        };
        self.class_of.iter().enumerate().filter_map(pair).collect()
    }

    fn is_shared(&self, symbol: SymbolId) -> bool {
        self.size[self.class_of[symbol as usize] as usize] > 1
    }

    /// Separates `symbols`, which are distinct, from the others of their classes.
    fn split_off(&mut self, symbols: impl Iterator<Item = SymbolId> + Clone) {
        for symbol in symbols.clone() {
            self.leaving[self.class_of[symbol as usize] as usize].0 += 1;
        }
        for symbol in symbols {
            let old = self.class_of[symbol as usize] as usize;
            let (count, new) = &mut self.leaving[old];
            if *new == NONE && *count == self.size[old] {
                *new = old as u32;
            } else if *new == NONE {
                *new = self.size.len() as u32;
                self.size[old] -= *count;
                self.size.push(*count);
            }
            self.class_of[symbol as usize] = *new;
            *count -= 1;
            if *count == 0 {
                *new = NONE;
            }
        }
    }
}
