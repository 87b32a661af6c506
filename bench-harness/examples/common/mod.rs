//! What the measuring examples share: large inputs, timing, and the way that figures are shown.
#![allow(dead_code, reason = "each example uses a part")]

pub(crate) mod inputs;
pub(crate) mod report;
pub(crate) mod timing;

use std::error::Error;
use std::process::ExitCode;

pub(crate) type Result<T = ()> = std::result::Result<T, Box<dyn Error + Send + Sync>>;

// The allocator of the command line, so that times are comparable.
#[global_allocator]
static HEAP: automata_core::machine::Heap = automata_core::machine::Heap;

/// The exit code for `result`, whose error is shown.
pub(crate) fn conclude(result: Result) -> ExitCode {
    result
        .inspect_err(|error| eprintln!("error: {error}"))
        .map_or(ExitCode::FAILURE, |()| ExitCode::SUCCESS)
}
