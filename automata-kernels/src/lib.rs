//! All that knows the machine, and nothing that knows an automaton: bit sets, vector dispatch,
//! prefetching, transposition, an allocator and threads. The libraries' only `unsafe` is here, behind
//! safe interfaces.
//!
//! ```
//! use automata_kernels::{Vectors, bits};
//!
//! let mut set = [0; 4];
//! bits::insert(&mut set, 3);
//! bits::insert(&mut set, 200);
//! assert_eq!(Vectors::best().run(|| bits::count(&set)), 2);
//! ```
#![warn(clippy::missing_errors_doc, clippy::missing_panics_doc)]

pub mod bits;
mod cpu;
mod heap;
mod threads;
pub mod transpose;

pub use cpu::{Vectors, prefetch};
pub use heap::Heap;
pub use threads::{
    for_each_awake, is_in_pool, move_to_core, plan_global_pool, pool, threads, with_workers_awake,
};
