//! How far each stage is from the machine's limit, and how it scales. See docs/performance.md.
//!
//! `cargo run --release -p bench-harness --example stages -- --help`

#[path = "../common/mod.rs"]
mod common;
mod memory;
mod minimizers;
mod pipeline;

use std::num::NonZero;
use std::process::ExitCode;

use automata_core::machine::pool;
use clap::Parser;
use common::inputs::Sizes;
use common::{Result, report};

/// Times each stage beside a random memory access, on one thread and on many, and at scale.
#[derive(Parser)]
struct Options {
    #[command(flatten)]
    sizes: Sizes,
    /// How often each large input is minimized; the stages run three times as often
    #[arg(long, default_value = "3")]
    repeats: NonZero<u16>,
    /// The threads to compare with one [default: one for each core]
    #[arg(long)]
    threads: Option<NonZero<usize>>,
}

fn main() -> ExitCode {
    common::conclude(measure(&Options::parse()))
}

fn measure(options: &Options) -> Result {
    let threads = options.threads.map_or_else(report::cores, usize::from);
    let (one, many) = (pool(1).build()?, pool(threads).build()?);
    let (sizes, repeats) = (options.sizes, usize::from(options.repeats.get()));
    println!(
        "{}. Medians of interleaved repeats: {} for a stage, {repeats} for the rest.",
        report::hardware(),
        3 * repeats
    );
    pipeline::print(sizes, [&one, &many], 3 * repeats)?;
    minimizers::print_scale(sizes, &many, repeats)?;
    minimizers::print_table_filling(sizes, &many, repeats)
}
