//! All that knows the machine, and nothing that knows an automaton: bit sets, vector dispatch,
//! prefetching, transposition, an allocator, a clock and threads. The libraries' only `unsafe` is here, behind
//! safe interfaces.
//!
//! A program that wants the command's speed takes its allocator, [`Heap`], and threads from a [`pool`].

pub mod bits;
mod clock;
mod cpu;
mod heap;
mod memory;
#[cfg(unix)]
mod process;
mod threads;
pub mod transpose;

pub use clock::Instant;
pub use cpu::{Vectors, places, prefetch};
pub use heap::Heap;
pub use memory::{address_limit, least_limit, memory, resident};
#[cfg(unix)]
pub use process::ProcessGroup;
pub(crate) use threads::{for_each_awake, with_workers_awake};
pub use threads::{is_in_pool, move_to_core, plan_global_pool, pool, threads};
