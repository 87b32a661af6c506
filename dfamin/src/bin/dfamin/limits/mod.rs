//! The flags that limit a run.

mod allocator;
mod watchdog;

use std::time::Duration;

use automata_core::{machine, units};
use clap::{Args, value_parser};
use dfamin::{Engine, Limits};
pub(crate) use watchdog::watch;

use crate::terminal;

#[derive(Args)]
#[command(next_help_heading = "Limits", next_display_order = 100)]
pub(crate) struct LimitFlags {
    /// The most states of any automaton, intermediate ones too
    #[arg(long, global = true, value_name = "N")]
    max_states: Option<usize>,
    /// The most memory, such as 500M or 2G [default: 2/3 of the machine's or container's]
    #[arg(long, global = true, value_name = "SIZE", value_parser = units::parse_bytes)]
    max_memory: Option<usize>,
    /// The longest time to run
    #[arg(long, global = true, value_name = "SECONDS", value_parser = units::parse_seconds)]
    timeout: Option<Duration>,
    /// The number of threads for large inputs [default: one per core]
    #[arg(long, global = true, value_name = "N", value_parser = value_parser!(u16).range(1..=1024))]
    threads: Option<u16>,
}

impl LimitFlags {
    pub(crate) fn given(self) -> Limits {
        let Self { max_states, max_memory, timeout, threads } = self;
        Limits { max_states, max_memory, timeout, threads: threads.map(usize::from) }
    }
}

/// The engine of the run. Its clock starts now.
pub(crate) fn engine(limits: Limits) -> Engine {
    if machine::address_limit().is_some() {
        allocator::spare_addresses();
    }
    machine::plan_global_pool(limits.threads, limits.most_threads());
    let show = terminal::progress();
    Engine::with_flags(limits.budget().with_progress(move |progress| {
        watchdog::note(progress);
        show.iter().for_each(|show| show(progress));
    }))
}
