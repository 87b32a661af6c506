//! How far each stage is from the machine's limit, and how it scales. See docs/performance.md.
//!
//! `cargo run --release -p bench-harness --example stages -- --help`

mod inputs;
mod memory;
mod minimizers;
mod patterns;
mod pipeline;
mod sweep;
mod timing;

use std::error::Error;
use std::num::NonZero;
use std::process::ExitCode;

use automata_core::machine::{Heap, pool};
use clap::Parser;
use inputs::Sizes;

type Result<T = ()> = std::result::Result<T, Box<dyn Error + Send + Sync>>;

// The allocator of the command line, so that times are comparable.
#[global_allocator]
static HEAP: Heap = Heap;

/// Times each stage beside a random memory access, on one thread and on many, and at scale.
#[derive(Parser)]
#[command(args_conflicts_with_subcommands = true)]
struct Options {
    #[command(subcommand)]
    instead: Option<Instead>,
    #[command(flatten)]
    sizes: Sizes,
    /// How often each large input is minimized; the stages run three times as often
    #[arg(long, default_value = "3")]
    repeats: NonZero<u16>,
    /// The threads to compare with one [default: one for each core]
    #[arg(long)]
    threads: Option<NonZero<usize>>,
}

#[derive(clap::Subcommand)]
enum Instead {
    /// Times large patterns, from their text to the minimal DFA, at two sizes
    Patterns(patterns::Options),
    /// Grows random shapes of input tenfold, and lists those whose cost outgrows their answer
    Sweep(sweep::Options),
}

fn main() -> ExitCode {
    let result = measure(&Options::parse()).inspect_err(|error| eprintln!("error: {error}"));
    if result.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn measure(options: &Options) -> Result {
    match &options.instead {
        Some(Instead::Patterns(options)) => return patterns::print(options),
        Some(Instead::Sweep(options)) => return sweep::print(options),
        None => {}
    }
    let threads = options.threads.map_or_else(timing::cores, usize::from);
    let (one, many) = (pool(1).build()?, pool(threads).build()?);
    let (sizes, repeats) = (options.sizes, usize::from(options.repeats.get()));
    println!(
        "{}. Medians of interleaved repeats: {} for a stage, {repeats} for the rest.",
        timing::hardware(),
        3 * repeats
    );
    pipeline::print(sizes, [&one, &many], 3 * repeats)?;
    minimizers::print_scale(sizes, &many, repeats)?;
    minimizers::print_table_filling(sizes, &many, repeats)
}
