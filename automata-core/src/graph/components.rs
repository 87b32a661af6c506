//! Strongly connected components, by Tarjan's algorithm.

use super::NONE;
use crate::{Meter, Result, StateId};

/// Calls `visit` on each component of a graph of `n` states, after all that it leads to.
///
/// The first error of `visit`.
pub fn for_each_component<I: Iterator<Item = StateId>>(
    n: usize,
    successors: impl Fn(StateId) -> I,
    meter: &mut Meter,
    mut visit: impl FnMut(&[StateId], &mut Meter) -> Result<()>,
) -> Result<()> {
    const UNSEEN: u32 = 0;
    // The least depth in `open` that each state is known to reach, or `NONE` once it is finished.
    let mut low = meter.filled(n, UNSEEN)?;
    let (mut open, mut path) = (meter.with_capacity(n)?, Vec::new());
    for mut entering in (0..n as StateId).map(Some) {
        loop {
            if let Some(state) = entering.take().filter(|&state| low[state as usize] == UNSEEN) {
                open.push(state);
                low[state as usize] = open.len() as u32;
                meter.push(&mut path, (state, open.len(), successors(state).peekable()))?;
            }
            let Some((state, depth, targets)) = path.last_mut() else { break };
            let (state, depth) = (*state, *depth);
            meter.tick(1)?;
            match targets.peek() {
                Some(&target) if low[target as usize] == UNSEEN => entering = Some(target),
                Some(&target) => {
                    low[state as usize] = low[state as usize].min(low[target as usize]);
                    targets.next();
                }
                None => {
                    path.pop();
                    if low[state as usize] == depth as u32 {
                        visit(&open[depth - 1..], meter)?;
                        open.drain(depth - 1..).for_each(|member| low[member as usize] = NONE);
                    }
                }
            }
        }
    }
    Ok(())
}
