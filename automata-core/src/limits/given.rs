//! The limits that a user gives, their defaults, and what to say when one is passed.

use std::sync::LazyLock;
use std::time::Duration;

use super::units;
use crate::error::RESULT;
use crate::{Budget, LimitError, Resource, machine};

/// A thread's stack and buffers are not charged, so a memory limit allows one thread for each this many
/// bytes, and a few in any case.
const BYTES_PER_THREAD: usize = 16 << 20;
const FEW_THREADS: usize = 4;

/// Limits as a person gives them: to the command, to Python, or in a study.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[cfg_attr(feature = "serde", derive(serde::Serialize, serde::Deserialize))]
pub struct Limits {
    /// The most states of any automaton, intermediate ones too.
    pub max_states: Option<usize>,
    /// The most bytes. By default, two thirds of the machine's or container's.
    pub max_memory: Option<usize>,
    /// The longest time to run.
    pub timeout: Option<Duration>,
    /// The threads for large inputs. By default, one for each core.
    pub threads: Option<usize>,
}

impl Limits {
    /// A budget of these limits, whose clock starts now.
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

    /// The limit on memory, given or not.
    pub fn bytes(&self) -> usize {
        static DEFAULT: LazyLock<usize> = LazyLock::new(|| machine::memory() / 3 * 2);
        self.max_memory.unwrap_or_else(|| *DEFAULT)
    }

    /// The most threads for which the limit on memory has room.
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
        let instead = if error.is_foretold {
            "; `reduce` shrinks an NFA without building its DFA"
        } else {
            ""
        };
        format!("{}; {advice}{instead}", error.with_flags())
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

impl LimitError {
    /// Names the stage, the limit and its flag, and the best bound known.
    pub fn with_flags(&self) -> String {
        let bound = format!("{RESULT} has at least {}", units::states(self.at_least));
        let Some(flag) = flag(self.resource, self.limit) else {
            return if self.is_foretold { bound } else { self.to_string() };
        };
        let passed = match self.states {
            _ if self.is_foretold => return format!("{bound}, which is beyond {flag}"),
            0 | 1 => format!("{} passed {flag}", self.stage),
            states => format!("{} passed {flag} at {} states", self.stage, units::count(states)),
        };
        if self.at_least.saturating() > 1 { format!("{passed}, and {bound}") } else { passed }
    }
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
