//! The flags that limit a run.

mod allocator;
mod watchdog;

use std::time::Duration;

use automata_core::Budget;
use automata_core::Limits as Allowance;
use automata_core::machine;
use automata_core::machine::plan_global_pool;
use clap::{Args, value_parser};

use crate::{terminal, units};
use watchdog::Watchdog;

#[derive(Args, Clone)]
#[command(next_help_heading = "Limits", next_display_order = 100)]
pub(crate) struct Limits {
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

impl Limits {
    /// The budget of the run. Its clock starts now.
    pub(crate) fn start(&self) -> Budget {
        if machine::has_address_limit() {
            allocator::spare_addresses();
        }
        plan_global_pool(self.threads(), self.allowance().most_threads());
        let show = terminal::progress();
        self.allowance().budget().with_progress(move |progress| {
            watchdog::note(progress);
            show.iter().for_each(|show| show(progress));
        })
    }

    /// The same limits but for the time, and that.
    pub(crate) fn untimed(&self) -> (Self, Option<Duration>) {
        (Self { timeout: None, ..self.clone() }, self.timeout)
    }

    /// Holds the whole process to the limits.
    pub(crate) fn watch(&self) -> Watchdog {
        watchdog::start(self.allowance(), 0)
    }

    /// Holds to the limits what the process does from now on.
    pub(crate) fn watch_anew(&self) -> Watchdog {
        watchdog::start(self.allowance(), machine::resident().unwrap_or(0))
    }

    pub(crate) fn allowance(&self) -> Allowance {
        let Self { max_states, max_memory, timeout, .. } = *self;
        Allowance { max_states, max_memory, timeout, threads: self.threads() }
    }

    pub(crate) fn threads(&self) -> Option<usize> {
        self.threads.map(usize::from)
    }

    /// A flag that limits states, memory or time, if any was given.
    pub(crate) fn first_given(&self) -> Option<&'static str> {
        let (states, memory) =
            (self.max_states.and(Some("--max-states")), self.max_memory.and(Some("--max-memory")));
        states.or(memory).or(self.timeout.and(Some("--timeout")))
    }
}
