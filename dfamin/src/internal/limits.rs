//! The limits that a user gives, their defaults, and what to say when one is passed.

use std::sync::LazyLock;
use std::time::Duration;

use automata_core::RESULT;
use automata_core::{Budget, LimitError, Resource};

use super::{machine, units};

/// A thread's stack and buffers are not charged, so a memory limit allows one thread for each this many
/// bytes, and a few in any case.
const BYTES_PER_THREAD: usize = 16 << 20;
const FEW_THREADS: usize = 4;

#[derive(Clone, Copy, Debug, Default)]
pub struct Allowance {
    pub max_states: Option<usize>,
    pub max_memory: Option<usize>,
    pub timeout: Option<Duration>,
}

impl Allowance {
    /// Its clock starts now.
    pub fn budget(&self) -> Budget {
        let mut budget = Budget::unlimited().with_max_bytes(self.bytes());
        if let Some(states) = self.max_states {
            budget = budget.with_max_states(states);
        }
        if let Some(timeout) = self.timeout {
            budget = budget.with_timeout(timeout);
        }
        budget
    }

    pub fn bytes(&self) -> usize {
        static DEFAULT: LazyLock<usize> = LazyLock::new(|| machine::memory() / 3 * 2);
        self.max_memory.unwrap_or_else(|| *DEFAULT)
    }

    pub fn most_threads(&self) -> usize {
        FEW_THREADS.max(self.bytes() / BYTES_PER_THREAD)
    }

    /// What happened, and what to do about it.
    pub fn advise(&self, error: &LimitError) -> String {
        let fits_here = Budget::unlimited().with_max_bytes(machine::memory());
        let advice = match fits_here.foretell(error.at_least) {
            None => self.advice(error.resource),
            Some(_) if Budget::unlimited().foretell(error.at_least).is_none() => {
                "this machine has too little memory for that, whatever the limits"
            }
            Some(_) => "no limit can be raised that far",
        };
        format!("{}; {advice}", describe(error))
    }

    /// Likewise, for a stage that did not notice.
    pub fn passed(&self, stage: &str, resource: Resource) -> String {
        let (resource, limit) = match self.timeout.filter(|_| resource == Resource::Time) {
            Some(timeout) => (Resource::Time, timeout.as_millis() as u64),
            None => (Resource::Memory, self.bytes() as u64),
        };
        let flag = flag(resource, limit).unwrap_or_default();
        format!("{stage} passed {flag}; {}", self.advice(resource))
    }

    fn advice(&self, resource: Resource) -> &'static str {
        match resource {
            Resource::Memory if self.max_memory.is_none() => {
                "that is the default here; raise it if there is room"
            }
            Resource::Memory | Resource::States | Resource::Time => "raise it",
            _ => "no flag raises this limit",
        }
    }
}

/// Names the stage, the limit and its flag, and the best bound known.
pub fn describe(error: &LimitError) -> String {
    let bound = format!("{RESULT} has at least {}", units::states(error.at_least));
    let Some(flag) = flag(error.resource, error.limit) else {
        return if error.stage == RESULT { bound } else { error.to_string() };
    };
    let passed = match error.states {
        _ if error.stage == RESULT => return format!("{bound}, which is beyond {flag}"),
        0 | 1 => format!("{} passed {flag}", error.stage),
        states => format!("{} passed {flag} at {} states", error.stage, units::count(states)),
    };
    if error.at_least.saturating() > 1 { format!("{passed}, and {bound}") } else { passed }
}

/// The flag for `resource` with its value, if there is one. Time is in milliseconds.
fn flag(resource: Resource, limit: u64) -> Option<String> {
    match resource {
        Resource::States => Some(format!("--max-states {limit}")),
        Resource::Memory => Some(format!("--max-memory {}", units::bytes(limit))),
        Resource::Time => Some(format!("--timeout {}", limit as f64 / 1000.0)),
        _ => None,
    }
}
