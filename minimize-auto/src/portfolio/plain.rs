//! The plain route from an NFA: the subset construction, and then whatever suits its result.

use automata_core::machine::Instant;
use automata_core::toolkit::{Members, subsets};
use automata_core::{Budget, Dfa, Error, Minimized, Minimizer, Nfa, Resource, Result};
use automata_core::{Lister, Sets, listed_subsets};
use minimize_antichain::{Cover, Quotient};

/// A simulation costs about as much as a few subsets for each NFA state. In a large NFA, whose
/// subsets are sparse while its simulation is not, it is one for every so many states.
const SUBSETS_PER_STATE: (usize, usize) = (8, 64);
const STATES_PER_SUBSET: usize = 256;

/// With less than this part of its subsets waiting, a construction is too near its end to start again.
const WAITING_PART: usize = 4;

/// Whether the subsets have cost as much as a simulation would, and still multiply.
fn is_simulation_due(states: usize, known: usize, waiting: usize) -> bool {
    let (fewest, most) = SUBSETS_PER_STATE;
    let cost = states * (states / STATES_PER_SUBSET).clamp(fewest, most);
    known > cost && WAITING_PART * waiting > known
}

/// `nfa` is trim. Calls `on_batch` during the subset construction, and `on_determinized` after it.
pub(super) fn minimize(
    nfa: &Nfa,
    budget: &Budget,
    on_batch: impl FnMut() -> Result<()>,
    on_determinized: impl FnOnce(),
) -> Result<Minimized> {
    let start = Instant::now();
    let dfa = determinize(nfa, budget, on_batch, None)?.0;
    let (count, determinized) = (dfa.state_count() as u64, start.elapsed());
    on_determinized();
    let mut held = budget.meter("subset construction");
    held.charge(dfa.bytes())?;
    let minimal = crate::dfa::minimize(&dfa, budget)?;
    Ok(minimal.with_work("subsets", count).with_stage("determinize", determinized))
}

/// The plain route as the named algorithms take it, so that it fits wherever one of them does.
pub(super) fn as_named(nfa: &Nfa, budget: &Budget) -> Result<Minimized> {
    struct Refining;
    impl Minimizer for Refining {
        fn name(&self) -> &str {
            "auto"
        }

        fn minimize(&self, dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
            crate::dfa::minimize(dfa, budget)
        }
    }
    Refining.minimize_nfa(nfa, budget)
}

/// The subsets of the plain route, for a proof. With `may_simulate`, `nfa` must be trim.
pub(crate) fn cover<'b>(nfa: &Nfa, may_simulate: bool, budget: &'b Budget) -> Result<Cover<'b>> {
    let (mut subsets, mut meter) = (Sets::default(), budget.meter("subset construction"));
    let lister: Lister = Some(&mut |subset| subsets.push(subset, &mut meter));
    let (dfa, quotient) = match may_simulate {
        true => determinize(nfa, budget, || Ok(()), lister)?,
        false => (to_the_end(nfa, budget, || Ok(()), lister)?, None),
    };
    meter.charge(dfa.bytes())?;
    let quotient = quotient.unwrap_or_else(|| Quotient::without_simulation(nfa, budget));
    Ok(Cover { dfa, subsets, quotient, meter })
}

/// If subsets keep multiplying and some states simulate others, starts again with each subset
/// closed under simulation, which makes many of them one. A `lister` then gets subsets of the
/// quotient, which is kept for it.
fn determinize<'b>(
    nfa: &Nfa,
    budget: &'b Budget,
    mut on_batch: impl FnMut() -> Result<()>,
    mut lister: Lister,
) -> Result<(Dfa, Option<Quotient<'b>>)> {
    let (mut held, is_listing) = (budget.meter("simulation"), lister.is_some());
    let (mut may_simulate, mut saturating) = (!nfa.all_moves().has_epsilon(), None);
    let watcher = &mut |known, waiting| {
        on_batch()?;
        if may_simulate && is_simulation_due(nfa.state_count(), known, waiting) {
            may_simulate = false;
            if let Some(quotient) = Quotient::of(nfa, budget)? {
                let reduces = |other: &Nfa| {
                    other.all_moves().has_epsilon() || other.state_count() < nfa.state_count()
                };
                saturating = match quotient.saturating(&mut held) {
                    Err(Error::Limit(limit)) if limit.resource == Resource::Memory => None,
                    other => Some(other?).filter(reduces).zip(Some(is_listing.then_some(quotient))),
                };
            }
        }
        Ok(saturating.is_none())
    };
    let first_lister = lister.as_mut().map(|lister| lister as _);
    if let Some(dfa) = listed_subsets(nfa, Members::Essential, budget, watcher, first_lister)? {
        return Ok((dfa, None));
    }
    let (nfa, quotient) = saturating.expect("nothing else abandons the construction");
    Ok((to_the_end(&nfa, budget, on_batch, lister)?, quotient))
}

fn to_the_end(
    nfa: &Nfa,
    budget: &Budget,
    mut on_batch: impl FnMut() -> Result<()>,
    lister: Lister,
) -> Result<Dfa> {
    let watcher = &mut |_, _| on_batch().map(|()| true);
    let dfa = listed_subsets(nfa, Members::Essential, budget, watcher, lister)?;
    Ok(dfa.expect("the construction is never abandoned"))
}

/// Whether the reversal of a trim NFA is deterministic. Then no two of its states accept the same word,
/// and so no two subsets accept the same language.
pub(super) fn has_minimal_subsets(nfa: &Nfa, budget: &Budget) -> Result<bool> {
    if nfa.accepting_count() != 1 {
        return Ok(false);
    }
    match nfa.all_moves().reversed(&mut budget.meter("reversal")) {
        Err(Error::Limit(limit)) if limit.resource == Resource::Memory => Ok(false),
        reversal => Ok(reversal?.is_deterministic()),
    }
}

/// The minimal DFA of an NFA that [has minimal subsets](has_minimal_subsets).
pub(super) fn minimal_subsets(nfa: &Nfa, budget: &Budget) -> Result<Minimized> {
    let start = Instant::now();
    let dfa = subsets(nfa, Members::Essential, budget).map_err(Error::with_states_as_bound)?;
    let count = dfa.state_count() as u64;
    Ok(Minimized::new("subsets", dfa)
        .with_work("subsets", count)
        .with_stage("determinize", start.elapsed()))
}
