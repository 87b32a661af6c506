//! Moves in the order of the file, stored as tightly as that order allows.

use std::mem::take;

use automata_core::{Alphabet, EPSILON, Meter, Moves, Result, SymbolId};

use super::rows;

/// How many single moves wait to be added at once.
const BATCH: usize = 1 << 10;

#[derive(Clone, Copy, Default)]
pub(crate) struct Move {
    pub(crate) source: u32,
    pub(crate) label: u32,
    pub(crate) target: u32,
}

/// What is stored beside the targets. A list moves down this order when a move does not fit.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Layout {
    /// States 0, 1, 2, … each list the same labels, and `labels` is that one row.
    Uniform,
    /// Sources never fall; row `q` is `index[q]..index[q + 1]`.
    Sorted,
    /// `index` holds the source of each move.
    Scattered,
}

pub(crate) struct MoveList {
    layout: Layout,
    index: Vec<u32>,
    labels: Vec<u32>,
    targets: Vec<u32>,
    /// One more than the highest state of any move.
    key_end: usize,
    dense_limit: usize,
    waiting: Vec<Move>,
}

impl MoveList {
    /// An empty list, which makes no table with a place for each of more than `dense_limit` states.
    pub(crate) fn new(dense_limit: usize) -> Self {
        let (index, labels, targets, waiting) = Default::default();
        Self { layout: Layout::Uniform, index, labels, targets, key_end: 0, dense_limit, waiting }
    }

    pub(super) fn key_end(&self) -> usize {
        self.key_end
    }

    pub(super) fn dense_limit(&self) -> usize {
        self.dense_limit
    }

    /// Makes room for about `count` moves, if the budget has it: a guess must not end the run.
    pub(crate) fn expect(&mut self, count: usize, meter: &mut Meter) {
        meter.reserve(&mut self.targets, count).ok();
    }

    pub(crate) fn len(&self) -> usize {
        self.targets.len() + self.waiting.len()
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, new: Move, meter: &mut Meter) -> Result<()> {
        self.waiting.push(new);
        if self.waiting.len() < BATCH { Ok(()) } else { self.flush(meter) }
    }

    pub(super) fn flush(&mut self, meter: &mut Meter) -> Result<()> {
        let waiting = take(&mut self.waiting);
        self.extend(&waiting, meter)?;
        self.waiting = waiting;
        self.waiting.clear();
        Ok(())
    }

    pub(crate) fn extend(&mut self, mut moves: &[Move], meter: &mut Meter) -> Result<()> {
        meter.tick(moves.len())?;
        meter.fit_ids(self.targets.len() + moves.len())?;
        meter.reserve(&mut self.targets, moves.len())?;
        while !moves.is_empty() {
            let fitting = match self.layout {
                Layout::Uniform => self.index_uniform(moves, meter)?,
                Layout::Sorted => self.index_sorted(moves, meter)?,
                Layout::Scattered => {
                    meter.reserve(&mut self.index, moves.len())?;
                    self.index.extend(moves.iter().map(|m| m.source));
                    moves.len()
                }
            };
            let (taken, rest) = moves.split_at(fitting);
            if self.layout != Layout::Uniform {
                meter.reserve(&mut self.labels, taken.len())?;
                self.labels.extend(taken.iter().map(|m| m.label));
            }
            let mut highest = 0;
            self.targets.extend(taken.iter().map(|m| {
                highest = highest.max(m.source.max(m.target));
                m.target
            }));
            self.key_end = self.key_end.max(highest as usize + 1);
            if !rest.is_empty() {
                self.loosen(meter)?;
            }
            moves = rest;
        }
        Ok(())
    }

    /// Gives the number of `moves` that keep the list uniform.
    fn index_uniform(&mut self, moves: &[Move], meter: &mut Meter) -> Result<usize> {
        let mut taken = 0;
        if self.labels.len() == self.targets.len() {
            taken = moves.iter().take_while(|m| m.source == 0).count();
            meter.reserve(&mut self.labels, taken)?;
            self.labels.extend(moves[..taken].iter().map(|m| m.label));
        }
        let (row, place) = (&self.labels[..], self.targets.len() + taken);
        if row.is_empty() {
            return Ok(0);
        }
        let (mut source, mut column) = (place / row.len(), place % row.len());
        for m in &moves[taken..] {
            if m.source as usize != source || m.label != row[column] {
                break;
            }
            (source, column) =
                if column + 1 == row.len() { (source + 1, 0) } else { (source, column + 1) };
            taken += 1;
        }
        Ok(taken)
    }

    /// Enters the `moves` that keep the list sorted into the index, and gives their number.
    fn index_sorted(&mut self, moves: &[Move], meter: &mut Meter) -> Result<usize> {
        let known = self.index.len();
        let mut last = known.saturating_sub(2);
        let mut taken = 0;
        for m in moves {
            if !(last..self.dense_limit).contains(&(m.source as usize)) {
                break;
            }
            (last, taken) = (m.source as usize, taken + 1);
        }
        if taken == 0 {
            return Ok(0);
        }
        meter.reserve(&mut self.index, last + 2 - known)?;
        self.index.resize(last + 2, 0);
        // Each move stores the end of its row, and empty rows then take the end before them. This
        // way no branch depends on the length of a row.
        let index = &mut self.index[..];
        for (m, end) in moves[..taken].iter().zip(self.targets.len() as u32 + 1..) {
            index[m.source as usize + 1] = end;
        }
        let mut end = 0;
        for offset in &mut index[known - 1..] {
            end = end.max(*offset);
            *offset = end;
        }
        Ok(taken)
    }

    /// Changes to the next layout.
    fn loosen(&mut self, meter: &mut Meter) -> Result<()> {
        let (count, room) = (self.targets.len(), self.targets.capacity());
        let mut loose = meter.with_capacity(room)?;
        if self.layout == Layout::Uniform {
            let (rows, width) = (self.uniform_rows(), self.labels.len());
            meter.reserve(&mut self.index, rows + 1)?;
            self.index.extend((0..=rows).map(|q| (q * width).min(count) as u32));
            loose.extend(self.labels.iter().cycle().take(count));
            meter.free(std::mem::replace(&mut self.labels, loose));
            self.layout = Layout::Sorted;
        } else {
            (0..).zip(&self.index[1..]).for_each(|(q, &end)| loose.resize(end as usize, q));
            meter.free(std::mem::replace(&mut self.index, loose));
            self.layout = Layout::Scattered;
        }
        meter.check()
    }

    /// Stores the source of each move.
    pub(super) fn scatter(&mut self, meter: &mut Meter) -> Result<()> {
        while self.layout != Layout::Scattered {
            self.loosen(meter)?;
        }
        Ok(())
    }

    /// How many states, from 0 on, are known to have a move without a look at any.
    pub(super) fn uniform_rows(&self) -> usize {
        match self.layout {
            Layout::Uniform => self.targets.len().div_ceil(self.labels.len().max(1)),
            _ => 0,
        }
    }

    /// Visits each source and each target, perhaps more than once.
    pub(super) fn for_each_state(&self, mut visit: impl FnMut(u32)) {
        match self.layout {
            Layout::Uniform => (0..self.uniform_rows() as u32).for_each(&mut visit),
            Layout::Sorted => {
                // An empty row repeats the visit before it, which is cheaper than a branch.
                let Some(&(mut state)) = self.targets.first() else { return };
                for (q, row) in (0..).zip(self.index.windows(2)) {
                    state = std::hint::select_unpredictable(row[0] < row[1], q, state);
                    visit(state);
                }
            }
            Layout::Scattered => self.index.iter().copied().for_each(&mut visit),
        }
        self.targets.iter().copied().for_each(visit);
    }

    /// Renames the states of a list that is [scattered](Self::scatter).
    pub(super) fn rename_states(
        &mut self,
        id: impl Fn(u32) -> u32,
        meter: &mut Meter,
    ) -> Result<()> {
        debug_assert!(self.layout == Layout::Scattered);
        for states in self.index.chunks_mut(1 << 12).chain(self.targets.chunks_mut(1 << 12)) {
            states.iter_mut().for_each(|state| *state = id(*state));
            meter.tick(states.len())?;
        }
        Ok(())
    }

    /// The alphabet and the table of `states` rows, where label `l` reads `labels[l]` and `None` is
    /// epsilon.
    pub(crate) fn over_names(
        self,
        states: usize,
        labels: &[Option<&str>],
        meter: &mut Meter,
    ) -> Result<(Alphabet, Moves)> {
        meter.charge(labels.len() * 128)?;
        let alphabet = Alphabet::new(labels.iter().flatten().copied())?;
        let symbol = |name: &Option<&str>| name.and_then(|name| alphabet.find(name));
        let symbol_of: Vec<_> = labels.iter().map(|name| symbol(name).unwrap_or(EPSILON)).collect();
        let moves = self.finish(states, alphabet.len(), &symbol_of, meter)?;
        Ok((alphabet, moves))
    }

    /// The table of `states` rows over `width` symbols, where label `l` is `symbol_of[l]`.
    pub(crate) fn finish(
        mut self,
        states: usize,
        width: usize,
        symbol_of: &[SymbolId],
        meter: &mut Meter,
    ) -> Result<Moves> {
        self.flush(meter)?;
        if self.layout == Layout::Uniform {
            if self.targets.len() == states * width
                && let Some(columns) = rows::columns(&self.labels, symbol_of, width)
            {
                rows::permute(&mut self.targets, &columns, meter)?;
                return Ok(Moves::flat(states, width, self.targets));
            }
            self.loosen(meter)?;
        }
        if self.layout == Layout::Scattered {
            self.group_by_source(states, meter)?;
        }
        let Self { mut index, mut labels, mut targets, .. } = self;
        let missing = states + 1 - index.len();
        meter.reserve(&mut index, missing)?;
        index.resize(states + 1, targets.len() as u32);
        if rows::sort(&index, &mut labels, &mut targets, symbol_of, meter)? {
            rows::drop_repeats(&mut index, &mut labels, &mut targets);
        }
        Ok(Moves::from_rows(width, index, labels, targets))
    }

    /// A counting sort.
    fn group_by_source(&mut self, states: usize, meter: &mut Meter) -> Result<()> {
        let mut places = take(&mut self.index);
        let mut offsets = meter.filled(states + 2, 0u32)?;
        places.iter().for_each(|&source| offsets[source as usize + 2] += 1);
        (2..offsets.len()).for_each(|q| offsets[q] += offsets[q - 1]);
        for place in &mut places {
            let free = &mut offsets[*place as usize + 1];
            (*place, *free) = (*free, *free + 1);
        }
        offsets.pop();
        let mut spare = meter.filled(places.len(), 0)?;
        for column in [&mut self.labels, &mut self.targets] {
            meter.check()?;
            places.iter().zip(&*column).for_each(|(&place, &value)| spare[place as usize] = value);
            std::mem::swap(column, &mut spare);
        }
        meter.free(spare);
        meter.free(places);
        (self.index, self.layout) = (offsets, Layout::Sorted);
        Ok(())
    }
}
