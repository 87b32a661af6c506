//! Putting the moves of each state in alphabet order.

use automata_core::machine::threads;
use automata_core::{Meter, NONE, Result, SymbolId};
use rayon::prelude::*;

/// The moves that one task takes.
const TASK: usize = 1 << 16;

/// With fewer moves than this, the thread pool is left alone.
const PARALLEL_FROM: usize = 1 << 19;

/// For each symbol its place in `row`, if the row has exactly one label for each.
pub(super) fn columns(row: &[u32], symbol_of: &[SymbolId], width: usize) -> Option<Vec<u32>> {
    let mut columns = vec![NONE; width];
    for (column, &label) in (0..).zip(row) {
        *columns.get_mut(symbol_of[label as usize] as usize)? = column;
    }
    (row.len() == width && !columns.contains(&NONE)).then_some(columns)
}

/// Rearranges each row of a complete table by its [`columns`].
pub(super) fn permute(targets: &mut [u32], columns: &[u32], meter: &Meter) -> Result<()> {
    if columns.is_sorted() {
        return Ok(());
    }
    let permute = |rows: &mut [u32]| {
        let mut old = vec![0; columns.len()];
        for row in rows.chunks_exact_mut(columns.len()) {
            old.copy_from_slice(row);
            row.iter_mut().zip(columns).for_each(|(target, &at)| *target = old[at as usize]);
        }
        meter.check()
    };
    if targets.len() < PARALLEL_FROM || threads() == 1 {
        return permute(targets);
    }
    targets.par_chunks_mut(TASK.next_multiple_of(columns.len())).try_for_each(permute)
}

/// Replaces labels by symbols, and sorts each row. Says whether any row has a move twice.
pub(super) fn sort(
    mut offsets: &[u32],
    mut labels: &mut [u32],
    mut targets: &mut [u32],
    symbol_of: &[SymbolId],
    meter: &Meter,
) -> Result<bool> {
    let parallel = targets.len() >= PARALLEL_FROM && threads() > 1;
    let mut tasks = Vec::new();
    while offsets.len() > 1 {
        let first = offsets[0];
        let end = offsets.partition_point(|&offset| ((offset - first) as usize) < TASK);
        let end = end.min(offsets.len() - 1);
        let count = (offsets[end] - first) as usize;
        let (own_labels, own_targets);
        (own_labels, labels) = labels.split_at_mut(count);
        (own_targets, targets) = targets.split_at_mut(count);
        tasks.push((&offsets[..=end], own_labels, own_targets));
        offsets = &offsets[end..];
    }
    let run = |(offsets, labels, targets): (&[u32], &mut [u32], &mut [u32])| {
        labels.iter_mut().for_each(|label| *label = symbol_of[*label as usize]);
        meter.check().map(|()| sort_rows(offsets, labels, targets))
    };
    if parallel {
        tasks.into_par_iter().map(run).try_reduce(|| false, |a, b| Ok(a | b))
    } else {
        tasks.into_iter().try_fold(false, |repeats, task| Ok(repeats | run(task)?))
    }
}

fn sort_rows(offsets: &[u32], symbols: &mut [u32], targets: &mut [u32]) -> bool {
    // Finding the rows out of order first takes no branch on the length of a row.
    let base = offsets[0];
    let mut falls = vec![false; symbols.len() + 1];
    for (fall, pair) in falls[1..].iter_mut().zip(symbols.windows(2)) {
        *fall = pair[0] >= pair[1];
    }
    offsets.iter().for_each(|&offset| falls[(offset - base) as usize] = false);

    let (mut repeats, mut packed, mut slots) = (false, Vec::new(), [0; SMALL]);
    let (mut done, mut row) = (0, 0);
    while let Some(fall) = falls[done..].iter().position(|&fall| fall) {
        row += offsets[row..].iter().take_while(|&&at| (at - base) as usize <= done + fall).count();
        let span = (offsets[row - 1] - base) as usize..(offsets[row] - base) as usize;
        done = span.end;
        let (symbols, targets) = (&mut symbols[span.clone()], &mut targets[span]);
        if !place_by_symbol(symbols, targets, &mut slots) {
            packed.clear();
            packed.extend(symbols.iter().zip(&*targets).map(|(&s, &t)| pack(s, t)));
            packed.sort_unstable();
            repeats |= packed.windows(2).any(|pair| pair[0] == pair[1]);
            for ((symbol, target), &both) in symbols.iter_mut().zip(targets).zip(&packed) {
                (*symbol, *target) = ((both >> 32) as u32, both as u32);
            }
        }
    }
    repeats
}

fn pack(symbol: u32, target: u32) -> u64 {
    u64::from(symbol) << 32 | u64::from(target)
}

/// The symbols that [`place_by_symbol`] can take.
const SMALL: usize = 256;

/// Sorts a row without comparisons, unless it has a symbol twice or one that is not small.
fn place_by_symbol(symbols: &mut [u32], targets: &mut [u32], slots: &mut [u32; SMALL]) -> bool {
    let mut present = [0u64; SMALL / 64];
    for (&symbol, &target) in symbols.iter().zip(&*targets) {
        let (symbol, bit) = (symbol as usize, 1 << (symbol % 64));
        if symbol >= SMALL || present[symbol / 64] & bit != 0 {
            return false;
        }
        present[symbol / 64] |= bit;
        slots[symbol] = target;
    }
    let mut place = 0;
    for (word, mut bits) in present.into_iter().enumerate() {
        while bits != 0 {
            let symbol = word * 64 + bits.trailing_zeros() as usize;
            (symbols[place], targets[place]) = (symbol as u32, slots[symbol]);
            (place, bits) = (place + 1, bits & (bits - 1));
        }
    }
    true
}

/// Keeps one of each run of equal moves in sorted rows.
pub(super) fn drop_repeats(offsets: &mut [u32], symbols: &mut Vec<u32>, targets: &mut Vec<u32>) {
    let (mut kept, mut start) = (0, 0);
    for end in &mut offsets[1..] {
        let mut previous = None;
        for at in start..*end as usize {
            let current = (symbols[at], targets[at]);
            if previous.replace(current) != Some(current) {
                (symbols[kept], targets[kept]) = current;
                kept += 1;
            }
        }
        (start, *end) = (*end as usize, kept as u32);
    }
    symbols.truncate(kept);
    targets.truncate(kept);
}
