//! Removing the epsilon edges that are cheap to remove.
//!
//! A state takes over the edges of those that it reaches by epsilon. Done everywhere, that is
//! quadratic, as for `(a?){n}`. So a *hub*, a state with several ways in and many edges to hand
//! over, stays where it is, behind its epsilon edges.

use automata_core::{Meter, NONE, Result, StateId, Verdict, for_each_component};

use super::graph::{Edge, Graph, STAGE};

/// The most edges that are copied into more than one state: the first number, unless the graph would
/// grow too much. Few hubs are best, since two states with one past do not merge if only one is behind a hub.
const HUB_EDGES: [usize; 2] = [1024, 16];
const MOST_GROWTH: usize = 16;

/// The same language from the reachable states, with no cycle of epsilon edges and with none
/// at all but those to hubs.
pub(super) fn contracted(graph: Graph) -> Result<Graph> {
    let meter = &mut graph.budget().meter(STAGE);
    let (mut class_of, mut order) = (meter.filled(graph.states(), 0)?, Vec::new());
    let successors = |state| graph.edges.epsilon(state);
    for_each_component(graph.states(), successors, meter, |members, meter| {
        members.iter().for_each(|&member| class_of[member as usize] = order.len() as u32);
        meter.push(&mut order, members[0])
    })?;
    if order.len() == graph.states() {
        return inlined(&graph, &hubs(&graph, &order, meter)?, meter);
    }
    let graph = graph.quotient(&class_of, order.len())?;
    order.iter_mut().zip(0..).for_each(|(member, class)| *member = class);
    inlined(&graph, &hubs(&graph, &order, meter)?, meter)
}

/// `order` has each state after those that it reaches by epsilon.
fn hubs(graph: &Graph, order: &[StateId], meter: &mut Meter) -> Result<Vec<bool>> {
    let mut ways_in = meter.filled(graph.states(), 0u8)?;
    let targets = (0..graph.states() as StateId).flat_map(|state| graph.edges.of(state));
    for state in targets.map(|edge| edge.target).chain(graph.starts.iter().copied()) {
        ways_in[state as usize] = ways_in[state as usize].saturating_add(1);
    }
    let (mut is_hub, mut handed_over) =
        (meter.filled(graph.states(), false)?, meter.filled(graph.states(), 0u16)?);
    for most_edges in HUB_EDGES {
        let mut copied = 0;
        for &state in order {
            let inherited =
                graph.edges.epsilon(state).map(|next| usize::from(handed_over[next as usize]));
            let (edges, at) =
                (graph.edges.of(state).len() + inherited.sum::<usize>(), state as usize);
            is_hub[at] = ways_in[at] > 1 && edges > most_edges;
            handed_over[at] = if is_hub[at] { 0 } else { edges.min(most_edges + 1) as u16 };
            copied += edges;
            meter.tick(2)?;
        }
        if copied <= MOST_GROWTH * graph.edges.size() {
            break;
        }
    }
    Ok(is_hub)
}

fn inlined<'b>(graph: &Graph<'b>, is_hub: &[bool], meter: &mut Meter) -> Result<Graph<'b>> {
    // The states that stay keep their order, and with it their places in memory.
    let mut new_id = meter.filled(graph.states(), NONE)?;
    let edges = (0..graph.states() as StateId).flat_map(|state| graph.edges.of(state));
    let entered = edges.filter(|edge| !edge.is_epsilon() || is_hub[edge.target as usize]);
    for state in entered.map(|edge| edge.target).chain(graph.starts.iter().copied()) {
        new_id[state as usize] = 0;
    }
    new_id.iter_mut().filter(|id| **id != NONE).zip(0..).for_each(|(id, new)| *id = new);

    let (mut result, mut row, mut open) = (Graph::new(graph.budget()), Vec::new(), Vec::new());
    let mut seen_from = meter.filled(graph.states(), NONE)?;
    for state in (0..graph.states() as StateId).filter(|&state| new_id[state as usize] != NONE) {
        let mut verdict = Verdict::REJECT;
        open.push(state);
        while let Some(reached) = open.pop() {
            verdict = verdict.min(graph.verdicts[reached as usize]);
            for edge in graph.edges.of(reached) {
                let target = edge.target as usize;
                if !edge.is_epsilon() || is_hub[target] {
                    meter.push(&mut row, Edge::to(*edge, new_id[target]))?;
                } else if std::mem::replace(&mut seen_from[target], state) != state {
                    meter.push(&mut open, edge.target)?;
                }
            }
        }
        result.push(verdict, &mut row)?;
    }
    result.starts = graph.starts.iter().map(|&start| new_id[start as usize]).collect();
    Ok(result)
}
