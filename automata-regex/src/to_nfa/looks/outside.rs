//! Whether the text round a match can bear on it, as it must not for a token.
//!
//! The search follows every way through the regex from an unknown past. A way looks outside if at its
//! end the obligation is still open. To name the assertion, a way may also watch one that it passes.

use hashbrown::HashSet;

use super::contexts::{Contexts, FIRST, Past};
use super::formulas::{BYTES_PER_ENTRY, FALSE, Formula, TRUE};
use super::guarded::Guarded;
use super::{STAGE, State};
use crate::syntax::tree::{Side, Tree};
use crate::to_nfa::thompson::Plan;
use automata_core::EPSILON;
use automata_core::{Budget, Result};

/// The offset of an assertion, and what it still asks.
type Watched = Option<(u32, Formula)>;

/// The byte offset of the first assertion that looks outside, and the side that it looks at.
pub(in crate::to_nfa) fn first(
    tree: &Tree,
    plan: &Plan,
    budget: &Budget,
) -> Result<Option<(usize, Side)>> {
    let mut meter = budget.meter(STAGE);
    let guarded = Guarded::new(tree, plan, &mut meter)?;
    let mut contexts = Contexts::new(&guarded, Past::Unknown, meter.fork())?;
    let start = State { place: guarded.main.start, context: FIRST, obligation: TRUE };
    let (mut seen, mut open) = (HashSet::new(), Vec::<(State, Watched)>::from([(start, None)]));
    let mut found: Option<(usize, Side)> = None;
    while let Some((mut state, watched)) = open.pop() {
        meter.tick(16)?;
        let asked = watched.map_or(TRUE, |(_, asked)| asked);
        let is_settled = watched.is_some() && asked <= TRUE;
        if watched.is_none() {
            state.context = contexts.needed(state.context, state.place, state.obligation);
        }
        if state.obligation == FALSE || is_settled || !seen.insert((state, watched)) {
            continue;
        }
        meter.count_states(seen.len())?;
        meter.charge(2 * BYTES_PER_ENTRY)?;
        if let Some((offset, _)) = watched
            && state.place == guarded.main.end
            && state.obligation != TRUE
            && found.is_none_or(|(first, _)| (offset as usize) < first)
        {
            let side = if contexts.at_end(asked) > TRUE { Side::Behind } else { Side::Ahead };
            found = Some((offset as usize, side));
        }
        for (symbol, place) in guarded.nfa.all_moves().of(state.place) {
            let (mut next, mut asked) = (State { place, ..state }, asked);
            if symbol != EPSILON {
                next.context = contexts.step(state.context, symbol)?;
                next.obligation = contexts.after(state.obligation, symbol, next.context)?;
                asked = contexts.after(asked, symbol, next.context)?;
            }
            meter.push(&mut open, (next, watched.map(|(offset, _)| (offset, asked))))?;
        }
        for guard in guarded.guards(state.place) {
            let holds = contexts.holds(guard, state.context)?;
            let obligation = contexts.formulas.and(state.obligation, holds)?;
            let next = State { place: guard.target, obligation, ..state };
            meter.push(&mut open, (next, watched))?;
            if watched.is_none() {
                meter.push(&mut open, (next, Some((guard.offset, holds))))?;
            }
        }
    }
    Ok(found)
}
