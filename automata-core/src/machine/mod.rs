//! All that knows the machine, and nothing that knows an automaton: bit sets, vector dispatch,
//! prefetching, transposition, an allocator and threads. The libraries' only `unsafe` is here, behind
//! safe interfaces.
//!
//! A program that wants the command's speed takes its allocator, [`Heap`], and threads from a [`pool`].
//!
//! ```
//! #[global_allocator]
//! static HEAP: automata_core::machine::Heap = automata_core::machine::Heap;
//!
//! let pool = automata_core::machine::pool(2).build().unwrap();
//! assert_eq!(pool.install(rayon::current_num_threads), 2);
//! ```

pub mod bits;
mod cpu;
mod heap;
mod memory;
#[cfg(unix)]
mod process;
mod threads;
pub mod transpose;

pub use cpu::{Vectors, prefetch};
pub use heap::Heap;
pub use memory::{has_address_limit, memory, resident};
#[cfg(unix)]
pub use process::ProcessGroup;
pub use threads::pool;
pub use threads::{
    for_each_awake, is_in_pool, move_to_core, plan_global_pool, threads, with_workers_awake,
};
