//! A long loop over an array, kept to its budget.

use rayon::prelude::*;

use crate::{Meter, Result};

/// Items in one task of [`in_stretches`].
const STRETCH: usize = 1 << 15;

/// Calls `work` on each stretch of `items` with its first index, on threads if there are many.
pub(crate) fn in_stretches<T: Send>(
    items: &mut [T],
    meter: &mut Meter,
    work: impl Fn(usize, &mut [T]) + Sync,
) -> Result<()> {
    if items.len() <= STRETCH {
        work(0, items);
        return meter.tick(items.len());
    }
    let stretch = |(index, items): (usize, &mut [T])| {
        work(index * STRETCH, items);
        meter.check()
    };
    if items.len() >= 8 * STRETCH && meter.threads() > 1 {
        items.par_chunks_mut(STRETCH).enumerate().try_for_each(stretch)
    } else {
        items.chunks_mut(STRETCH).enumerate().try_for_each(stretch)
    }
}
