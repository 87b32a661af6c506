//! Interleaved repeats, so that a drift of the machine falls on every task alike, and the
//! tables that show them.

use std::hint::black_box;
use std::time::Instant;
use std::{env, fs, thread};

use automata_core::units;
use automata_formats::{Form, Table};
use rayon::ThreadPool;

use crate::Result;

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

/// The median of at least one sample.
fn median(samples: impl IntoIterator<Item = f64>) -> f64 {
    let mut sorted: Vec<_> = samples.into_iter().collect();
    sorted.sort_by(f64::total_cmp);
    sorted[(sorted.len() - 1) / 2].midpoint(sorted[sorted.len() / 2])
}

/// `value` with three significant digits, or all those before the point.
pub(crate) fn figure(value: f64) -> String {
    let decimals = (2.0 - value.log10().floor()).clamp(0.0, 6.0) as usize;
    format!("{value:.decimals$}")
}

pub(crate) fn grouped(count: usize) -> String {
    units::count(count as u64)
}

/// Prints Markdown. All columns but the first are aligned right.
pub(crate) fn table(heading: &str, columns: &[&str], rows: &[Vec<String>]) {
    let mut table = Table::new(columns.iter().copied()).right_aligned(1..columns.len());
    rows.iter().for_each(|row| table.push(row));
    print!("\n### {heading}\n\n{}", table.render(Form::Markdown));
}

pub(crate) fn cores() -> usize {
    thread::available_parallelism().map_or(1, usize::from)
}

/// The processor, as far as the system tells.
pub(crate) fn hardware() -> String {
    let info = fs::read_to_string("/proc/cpuinfo").unwrap_or_default();
    let model = info.lines().find_map(|line| line.strip_prefix("model name")?.split_once(": "));
    let model = model.map_or(env::consts::ARCH, |(_, model)| model.trim());
    format!("{model}, {} logical cores, {}", cores(), env::consts::OS)
}
