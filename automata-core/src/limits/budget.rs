//! Limits on states, memory and time.

use std::fmt;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering::Relaxed};
use std::time::Duration;

use super::meter::MAX_IDS;
use super::{Meter, Supervisor};
use crate::error::RESULT;
use crate::machine::Instant;
use crate::{LimitError, LowerBound, Resource};

/// What a stage is given to notice a limit by itself.
const GRACE: Duration = Duration::from_millis(500);

type ProgressCallback = dyn Fn(&Progress) + Send + Sync;

/// Limits on a computation. Clones share one clock and one count of memory.
///
/// ```
/// use automata_core::Budget;
/// use std::time::Duration;
///
/// let budget = Budget::unlimited().with_max_states(100).with_timeout(Duration::from_secs(5));
/// assert!(budget.meter("my stage").count_states(101).is_err());
/// ```
#[derive(Clone, Default)]
pub struct Budget {
    pub(super) max_states: Option<usize>,
    pub(super) max_bytes: Option<usize>,
    pub(super) clock: Option<(Instant, Duration)>,
    pub(super) cancel: Option<Arc<AtomicBool>>,
    pub(super) progress: Option<Arc<ProgressCallback>>,
    pub(super) ledger: Arc<Ledger>,
    /// The innermost comes first.
    pub(super) supervisors: Vec<Arc<dyn Supervisor>>,
}

#[derive(Default)]
pub(super) struct Ledger {
    pub(super) held: AtomicUsize,
    pub(super) peak: AtomicUsize,
}

/// How far a stage has come.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Progress {
    /// The stage that is running.
    pub stage: &'static str,
    /// The states that it has built, or 0 if it builds none.
    pub states: usize,
    /// How many of those a subset construction has yet to expand, or else 0.
    pub waiting: usize,
    /// Whether the stage improves a guess at the result. Any states are then those of the guess.
    pub is_guess: bool,
    /// The bytes held by all stages under the budget.
    pub bytes: usize,
}

impl Budget {
    /// A budget with no limits.
    pub fn unlimited() -> Self {
        Self::default()
    }

    /// Limits the states of every automaton built, intermediate ones too.
    #[must_use]
    pub fn with_max_states(self, states: usize) -> Self {
        Self { max_states: Some(states), ..self }
    }

    /// Limits the bytes that running stages hold at once. The caller's own data is not counted,
    /// unless the caller [charges](Meter::charge) it.
    #[must_use]
    pub fn with_max_bytes(self, bytes: usize) -> Self {
        Self { max_bytes: Some(bytes), ..self }
    }

    /// Limits the time, counted from this call.
    #[must_use]
    pub fn with_timeout(self, timeout: Duration) -> Self {
        Self { clock: Some((Instant::now(), timeout)), ..self }
    }

    /// Ends the computation with [`Error::Cancelled`](crate::Error::Cancelled) soon after `flag` becomes true.
    #[must_use]
    pub fn with_cancel(self, flag: Arc<AtomicBool>) -> Self {
        Self { cancel: Some(flag), ..self }
    }

    /// Calls `callback` as each stage starts and many times a second after, from any thread.
    #[must_use]
    pub fn with_progress(self, callback: impl Fn(&Progress) + Send + Sync + 'static) -> Self {
        Self { progress: Some(Arc::new(callback)), ..self }
    }

    /// The same limits for another run: the clock starts again, and no memory is held.
    #[must_use]
    pub fn renewed(&self) -> Self {
        let clock = self.clock.map(|(_, timeout)| (Instant::now(), timeout));
        Self { clock, ledger: Arc::default(), ..self.clone() }
    }

    /// The same budget with at most `states` states, for a try that may be given up.
    #[must_use]
    pub fn tightened(&self, states: usize) -> Self {
        self.clone().with_max_states(self.max_states.map_or(states, |most| most.min(states)))
    }

    /// The same budget with at most `time` from now, for a try that may be given up.
    #[must_use]
    pub fn hurried(&self, time: Duration) -> Self {
        let left = self.clock.map(|(start, timeout)| timeout.saturating_sub(start.elapsed()));
        self.clone().with_timeout(left.map_or(time, |left| left.min(time)))
    }

    /// The error for `stage`, if the time has been up for longer than any stage needs to notice.
    ///
    /// A blocked read, a sort or a library's parser never looks at the clock. Whoever waits for such
    /// work asks this now and then, and gives up.
    pub fn overdue(&self, stage: &'static str) -> Option<LimitError> {
        let (start, timeout) = self.clock?;
        let [spent, limit] = [start.elapsed(), timeout].map(|time| time.as_millis() as u64);
        let is_overdue = start.elapsed().saturating_sub(GRACE) > timeout;
        is_overdue.then(|| LimitError::new(stage, Resource::Time, spent, limit))
    }

    /// The limit that a minimal DFA of `at_least` states is sure to pass, if there is one.
    pub fn foretell(&self, at_least: LowerBound) -> Option<LimitError> {
        let needs = [
            (Resource::States, at_least.saturating(), self.max_states),
            (Resource::Memory, at_least.least_bytes(), self.max_bytes),
            (Resource::Ids, at_least.saturating(), Some(MAX_IDS)),
        ];
        needs.into_iter().find_map(|(resource, amount, limit)| {
            let limit = limit.map(|limit| limit as u64).filter(|&limit| amount > limit)?;
            Some(LimitError {
                stage: RESULT,
                resource,
                amount,
                limit,
                states: 0,
                at_least,
                is_foretold: true,
            })
        })
    }

    /// The same budget, shared under `supervisor`. Any that it has already stay above that one.
    pub fn supervised(&self, supervisor: Arc<dyn Supervisor>) -> Self {
        let mut budget = self.clone();
        budget.supervisors.insert(0, supervisor);
        budget
    }

    /// Whether other computations share this budget.
    pub fn is_supervised(&self) -> bool {
        !self.supervisors.is_empty()
    }

    /// `bytes`, or a quarter of the limit on memory if that is less: the size for what only saves time.
    pub(crate) fn spare(&self, bytes: usize) -> usize {
        self.max_bytes.map_or(bytes, |most| bytes.min(most / 4))
    }

    /// The most bytes that stages under this budget have held at once.
    pub fn peak_bytes(&self) -> usize {
        self.ledger.peak.load(Relaxed)
    }

    /// Starts a stage. Its name appears in limit errors and progress reports.
    pub fn meter(&self, stage: &'static str) -> Meter<'_> {
        Meter::start(self, stage)
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Budget")
            .field("max_states", &self.max_states)
            .field("max_bytes", &self.max_bytes)
            .field("timeout", &self.clock.map(|(_, timeout)| timeout))
            .finish_non_exhaustive()
    }
}
