//! Interleaved repeats, so that a drift of the machine falls on every task alike.

use std::hint::black_box;
use std::time::Instant;

use rayon::ThreadPool;

use crate::common::Result;
use crate::common::report::median;

/// Does something once, and gives the seconds that it took.
pub(crate) type Task<'a> = Box<dyn Fn() -> Result<f64> + 'a>;

/// Times `work` in `pool`. Freeing its result does not count.
pub(crate) fn task<'a, T>(
    pool: &'a ThreadPool,
    work: impl Fn() -> Result<T> + Sync + 'a,
) -> Task<'a> {
    Box::new(move || {
        pool.install(|| {
            let start = Instant::now();
            let _result = black_box(work()?);
            Ok(start.elapsed().as_secs_f64())
        })
    })
}

/// The median seconds of each task.
pub(crate) fn medians(tasks: &[Task], repeats: usize) -> Result<Vec<f64>> {
    let mut samples = vec![Vec::new(); tasks.len()];
    for _ in 0..repeats {
        for (task, samples) in tasks.iter().zip(&mut samples) {
            samples.push(task()?);
        }
    }
    Ok(samples.into_iter().map(median).collect())
}

pub(crate) fn nanoseconds(seconds: f64, count: usize) -> f64 {
    seconds * 1e9 / count as f64
}
