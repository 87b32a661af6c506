//! The transitions of an automaton, row by row.

use std::ops::Range;

use crate::machine::prefetch;
use crate::{Meter, Result, StateId, SymbolId};

/// The symbol of an epsilon move. It sorts after every real symbol.
pub const EPSILON: SymbolId = SymbolId::MAX;

/// No state, block or other id.
pub const NONE: u32 = u32::MAX;

/// Each state's moves, sorted by symbol and then by target, without repeats.
///
/// When every state has exactly one move on each symbol, only the targets are stored: the moves
/// are *flat*. Otherwise memory goes by the moves present.
#[derive(Clone, Debug, Eq)]
pub struct Moves {
    states: usize,
    width: usize,
    /// Row `q` is `offsets[q]..offsets[q + 1]`. Empty if the moves are flat.
    offsets: Vec<u32>,
    /// The symbol of each move. If they are flat, the one row that all states share.
    symbols: Vec<SymbolId>,
    /// Where each row's symbols begin, in a DFA whose complete rows share theirs. Else it is empty.
    symbol_starts: Vec<u32>,
    targets: Vec<StateId>,
}

/// It compares meaning, and not layout.
impl PartialEq for Moves {
    fn eq(&self, other: &Self) -> bool {
        let has_same_symbols = |state| self.row(state).0 == other.row(state).0;
        (self.states, self.width, &self.offsets) == (other.states, other.width, &other.offsets)
            && self.targets == other.targets
            && (self.is_flat() || (0..self.states as StateId).all(has_same_symbols))
    }
}

impl Moves {
    /// Flat moves: `width` targets for each state.
    pub fn flat(states: usize, width: usize, targets: Vec<StateId>) -> Self {
        debug_assert_eq!(targets.len(), states * width);
        let (symbols, (offsets, symbol_starts)) = ((0..width as u32).collect(), Default::default());
        Self { states, width, offsets, symbols, symbol_starts, targets }
    }

    /// Flat moves without the row of `gone` and the moves to it. Later states move up.
    pub(crate) fn without_state(self, gone: StateId, meter: &mut Meter) -> Result<Self> {
        let Self { states, width, mut targets, .. } = self;
        let (mut offsets, mut symbol_starts) =
            (meter.with_capacity(states)?, meter.with_capacity(states)?);
        let (mut symbols, mut whole_row, mut kept) = (Vec::new(), None, 0);
        for state in (0..states).filter(|&state| state != gone as usize) {
            let row = state * width..(state + 1) * width;
            let is_whole = !targets[row.clone()].contains(&gone);
            let shared = whole_row.filter(|_| is_whole);
            offsets.push(kept as u32);
            symbol_starts.push(shared.unwrap_or(symbols.len() as u32));
            if shared.is_some() {
                targets.copy_within(row, kept);
                kept += width;
            } else {
                whole_row = whole_row.or(is_whole.then_some(symbols.len() as u32));
                for (symbol, at) in (0..).zip(row) {
                    if targets[at] != gone {
                        meter.push(&mut symbols, symbol)?;
                        (targets[kept], kept) = (targets[at], kept + 1);
                    }
                }
            }
            meter.tick(width)?;
        }
        offsets.push(kept as u32);
        targets.truncate(kept);
        targets.iter_mut().for_each(|target| *target -= u32::from(*target > gone));
        targets.shrink_to_fit();
        Ok(match kept == (states - 1) * width {
            true => Self::flat(states - 1, width, targets),
            false => Self { states: states - 1, width, offsets, symbols, symbol_starts, targets },
        })
    }

    /// Sorted rows over `width` symbols; row `q` is `offsets[q]..offsets[q + 1]`.
    pub fn from_rows(
        width: usize,
        offsets: Vec<u32>,
        symbols: Vec<SymbolId>,
        targets: Vec<StateId>,
    ) -> Self {
        let states = offsets.len() - 1;
        let is_full = |row: &[u32]| {
            symbols[row[0] as usize..row[1] as usize].iter().copied().eq(0..width as u32)
        };
        if targets.len() == states * width && offsets.windows(2).all(is_full) {
            return Self::flat(states, width, targets);
        }
        Self { states, width, offsets, symbols, symbol_starts: Vec::new(), targets }
    }

    #[inline]
    pub fn states(&self) -> usize {
        self.states
    }

    /// The number of symbols.
    #[inline]
    pub fn width(&self) -> usize {
        self.width
    }

    #[inline]
    pub fn is_flat(&self) -> bool {
        self.offsets.is_empty()
    }

    /// The targets of all moves, row after row.
    #[inline]
    pub fn targets(&self) -> &[StateId] {
        &self.targets
    }

    /// The symbols of all moves, row after row, in as few pieces as they lie in. The moves are not flat.
    pub fn sparse_symbols(&self) -> impl Iterator<Item = &[SymbolId]> {
        debug_assert!(!self.is_flat());
        let rows = (0..self.symbol_starts.len() as StateId).map(|state| self.row(state).0);
        rows.chain(self.symbol_starts.is_empty().then_some(&self.symbols[..]))
    }

    /// Where the moves of `state` lie in [`Self::targets`].
    #[inline(always)]
    pub fn span(&self, state: StateId) -> Range<usize> {
        let q = state as usize;
        if self.is_flat() {
            q * self.width..(q + 1) * self.width
        } else {
            self.offsets[q] as usize..self.offsets[q + 1] as usize
        }
    }

    /// The symbols and the targets of the moves of `state`.
    #[inline(always)]
    pub fn row(&self, state: StateId) -> (&[SymbolId], &[StateId]) {
        let span = self.span(state);
        let symbols = match self.symbol_starts.get(state as usize) {
            _ if self.is_flat() => &self.symbols,
            Some(&start) => &self.symbols[start as usize..][..span.len()],
            None => &self.symbols[span.clone()],
        };
        (symbols, &self.targets[span])
    }

    #[inline(always)]
    pub fn successors(&self, state: StateId) -> &[StateId] {
        &self.targets[self.span(state)]
    }

    #[inline(always)]
    pub fn of(&self, state: StateId) -> impl Iterator<Item = (SymbolId, StateId)> + use<'_> {
        let (symbols, targets) = self.row(state);
        symbols.iter().copied().zip(targets.iter().copied())
    }

    /// The targets of the moves of `state` on `symbol`.
    #[inline]
    pub fn on(&self, state: StateId, symbol: SymbolId) -> &[StateId] {
        let (symbols, targets) = self.row(state);
        if self.is_flat() {
            return targets.get(symbol as usize).map_or(&[], std::slice::from_ref);
        }
        let first = symbols.partition_point(|&s| s < symbol);
        &targets[first..][..symbols[first..].iter().take_while(|&&s| s == symbol).count()]
    }

    /// The targets of the epsilon moves of `state`. They come last, so they need no search.
    #[inline]
    pub fn epsilon(&self, state: StateId) -> &[StateId] {
        let (symbols, targets) = self.row(state);
        &targets[symbols.iter().rposition(|&symbol| symbol != EPSILON).map_or(0, |last| last + 1)..]
    }

    pub fn has_epsilon(&self) -> bool {
        self.symbols.contains(&EPSILON)
    }

    /// Whether there is no epsilon move, and no state has two moves on a symbol.
    pub fn is_deterministic(&self) -> bool {
        if self.is_flat() || !self.symbol_starts.is_empty() {
            return true;
        }
        // Symbols may fail to rise only where a row starts. Counting spares a branch for each row.
        let symbols = &self.symbols[..];
        let falls = symbols.iter().zip(symbols.iter().skip(1)).filter(|(a, b)| a >= b).count();
        let falls_at_start = |row: &[u32]| {
            let (first, end) = (row[0] as usize, row[1] as usize);
            let pair = symbols.get(first.wrapping_sub(1)).zip(symbols.get(first));
            usize::from(pair.is_some_and(|(a, b)| (a >= b) & (first < end)))
        };
        !self.has_epsilon() && falls == self.offsets.windows(2).map(falls_at_start).sum()
    }

    /// Starts to load the row of `state`, or its bounds if the moves are sparse.
    #[inline(always)]
    pub fn prefetch(&self, state: StateId) {
        if self.is_flat() {
            prefetch(&self.targets, state as usize * self.width);
        } else {
            prefetch(&self.offsets, state as usize);
        }
    }

    /// Starts to load the row of `state` among sparse moves, once its bounds are there.
    #[inline(always)]
    pub fn prefetch_sparse_row(&self, state: StateId) {
        let first = self.offsets[state as usize] as usize;
        prefetch(&self.symbols, first);
        prefetch(&self.targets, first);
    }

    pub fn bytes(&self) -> usize {
        4 * (self.offsets.len()
            + self.symbols.len()
            + self.symbol_starts.len()
            + self.targets.len())
    }

    /// Every move turned round.
    pub fn reversed(&self, meter: &mut Meter) -> Result<Self> {
        let mut offsets = meter.filled(self.states + 2, 0u32)?;
        for &target in &self.targets {
            offsets[target as usize + 2] += 1;
        }
        for q in 2..offsets.len() {
            offsets[q] += offsets[q - 1];
        }
        let mut packed = meter.filled(self.targets.len(), 0u64)?;
        for source in 0..self.states as StateId {
            for (symbol, target) in self.of(source) {
                let free = &mut offsets[target as usize + 1];
                packed[*free as usize] = u64::from(symbol) << 32 | u64::from(source);
                *free += 1;
            }
            meter.tick(1 + self.span(source).len())?;
        }
        offsets.pop();
        for row in offsets.windows(2) {
            packed[row[0] as usize..row[1] as usize].sort_unstable();
            meter.tick(1 + (row[1] - row[0]) as usize)?;
        }
        meter.charge(size_of_val(&packed[..]))?;
        let (symbols, targets) = packed.iter().map(|&p| ((p >> 32) as u32, p as u32)).unzip();
        meter.free(packed);
        Ok(Self::from_rows(self.width, offsets, symbols, targets))
    }
}

/// Builds [`Moves`] a row at a time. It stays flat for as long as the rows allow.
#[derive(Debug)]
pub struct Rows(Moves);

impl Rows {
    pub fn new(width: usize) -> Self {
        Self(Moves::flat(0, width, Vec::new()))
    }

    /// Adds the next state's moves, sorted and without repeats.
    #[inline]
    pub fn push(
        &mut self,
        symbols: &[SymbolId],
        targets: &[StateId],
        meter: &mut Meter,
    ) -> Result<()> {
        if self.0.is_flat() && symbols != self.0.symbols {
            self.make_sparse(meter)?;
        }
        let moves = &mut self.0;
        meter.reserve(&mut moves.targets, targets.len())?;
        moves.targets.extend_from_slice(targets);
        meter.fit_ids(moves.targets.len())?;
        if !moves.is_flat() {
            meter.reserve(&mut moves.symbols, symbols.len())?;
            moves.symbols.extend_from_slice(symbols);
            meter.push(&mut moves.offsets, moves.targets.len() as u32)?;
        }
        moves.states += 1;
        meter.tick(1 + targets.len())
    }

    /// Adds the rows of several states of a DFA, each sorted; `ends` says where each row ends.
    pub(crate) fn extend(
        &mut self,
        ends: &[u32],
        symbols: &[SymbolId],
        targets: &[StateId],
        meter: &mut Meter,
    ) -> Result<()> {
        if self.0.is_flat() && targets.len() != ends.len() * self.0.width {
            self.make_sparse(meter)?;
        }
        let (before, moves) = (self.0.targets.len(), &mut self.0);
        meter.fit_ids(before + targets.len())?;
        meter.reserve(&mut moves.targets, targets.len())?;
        moves.targets.extend_from_slice(targets);
        if !moves.is_flat() {
            meter.reserve(&mut moves.symbols, symbols.len())?;
            moves.symbols.extend_from_slice(symbols);
            meter.reserve(&mut moves.offsets, ends.len())?;
            moves.offsets.extend(ends.iter().map(|end| before as u32 + end));
        }
        moves.states += ends.len();
        meter.tick(ends.len() + targets.len())
    }

    /// Adds the next state's moves, given in any order. Leaves `row` empty.
    pub fn push_unsorted(
        &mut self,
        row: &mut Vec<(SymbolId, StateId)>,
        meter: &mut Meter,
    ) -> Result<()> {
        row.sort_unstable();
        row.dedup();
        if self.0.is_flat() && !row.iter().map(|&(symbol, _)| symbol).eq(0..self.0.width as u32) {
            self.make_sparse(meter)?;
        }
        let moves = &mut self.0;
        meter.reserve(&mut moves.targets, row.len())?;
        moves.targets.extend(row.iter().map(|&(_, target)| target));
        meter.fit_ids(moves.targets.len())?;
        if !moves.is_flat() {
            meter.reserve(&mut moves.symbols, row.len())?;
            moves.symbols.extend(row.iter().map(|&(symbol, _)| symbol));
            meter.push(&mut moves.offsets, moves.targets.len() as u32)?;
        }
        moves.states += 1;
        meter.tick(1 + row.drain(..).len())
    }

    #[cold]
    fn make_sparse(&mut self, meter: &mut Meter) -> Result<()> {
        let moves = &mut self.0;
        meter.charge(4 * (moves.targets.len() + moves.states + 1))?;
        moves.symbols = moves.symbols.repeat(moves.states);
        moves.offsets = (0..=moves.states).map(|q| (q * moves.width) as u32).collect();
        Ok(())
    }

    pub fn finish(self) -> Moves {
        self.0
    }
}
