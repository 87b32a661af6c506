//! Converts a file to another format, and reports how long each half took.
//!
//! `cargo run --release -p automata-formats --example convert -- FILE [FORMAT]`

use std::path::Path;
use std::process::ExitCode;
use std::time::Instant;

use automata_core::Budget;
use automata_core::Error;
use automata_formats::{ReadOptions, read_path, write};

// The allocator of the command line, so that the times are comparable. The crate does not need it.
#[global_allocator]
static HEAP: automata_core::machine::Heap = automata_core::machine::Heap;

fn convert(path: &Path, format: Option<String>) -> Result<(), Error> {
    let budget = Budget::unlimited();
    let clock = Instant::now();
    let loaded = read_path(path, &ReadOptions::new(), &budget)?;
    let (nfa, time) = (loaded.nfa(), clock.elapsed());
    eprintln!(
        "read {} states and {} moves in {time:.1?}",
        nfa.state_count(),
        nfa.transition_count()
    );

    if let Some(format) = format {
        let clock = Instant::now();
        write(nfa, format.parse()?, &mut std::io::stdout().lock(), &budget)?;
        eprintln!("wrote {format} in {:.1?}", clock.elapsed());
    }
    Ok(())
}

fn main() -> ExitCode {
    let mut arguments = std::env::args().skip(1);
    let Some(path) = arguments.next() else {
        eprintln!("usage: convert FILE [FORMAT]");
        return ExitCode::from(2);
    };
    match convert(path.as_ref(), arguments.next()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::from(2)
        }
    }
}
