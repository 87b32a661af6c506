//! From a tree to an NFA. Thompson's construction has no fragment for an intersection or a complement,
//! so their automata are built here and handed to it. Nor has it one for an assertion: see [`looks`].

mod looks;
mod thompson;

use thompson::Plan;

use super::syntax::tree::{Node, Side, Tree};
use crate::{Alphabet, Budget, Nfa, Result};

/// The NFA of the whole tree.
pub(super) fn construct(tree: &Tree, more: &Alphabet, budget: &Budget) -> Result<Nfa> {
    let plan = plan(tree, more, budget)?;
    match tree.first_look() {
        Some(_) => looks::construct(tree, &plan, more, budget),
        None => plan.construct(tree.root()),
    }
}

/// The byte offset of the first assertion that looks outside a match, and the side that it looks at.
pub(super) fn first_outside(tree: &Tree, budget: &Budget) -> Result<Option<(usize, Side)>> {
    if tree.first_look().is_none() {
        return Ok(None);
    }
    looks::first_outside(tree, &plan(tree, &Alphabet::default(), budget)?, budget)
}

/// Children come before their parents, so the innermost parts are built first.
fn plan<'t>(tree: &'t Tree, more: &'t Alphabet, budget: &'t Budget) -> Result<Plan<'t>> {
    let mut plan = Plan::new(tree, more, budget);
    for node in tree.nodes() {
        let automaton = match *node {
            Node::Complement(body) => {
                Some(plan.construct(body)?.determinize(budget)?.complement(budget)?.into())
            }
            Node::Intersection(parts) => {
                let parts = tree.children(parts);
                let meet = |all: Nfa, &part| {
                    all.intersection(&plan.construct(part)?, budget)?.trim(budget)
                };
                Some(parts[1..].iter().try_fold(plan.construct(parts[0])?, meet)?)
            }
            _ => None,
        };
        plan.add(automaton)?;
    }
    Ok(plan)
}
