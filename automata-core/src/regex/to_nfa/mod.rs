//! From a tree to an NFA. Thompson's construction has no fragment for an intersection or a complement,
//! so their automata are built here and handed to it.

mod thompson;

use thompson::Plan;

use super::syntax::tree::{Node, Tree};
use crate::{Alphabet, Budget, Nfa, Result};

/// The NFA of the whole tree. Children come before their parents, so the innermost parts are built first.
pub(super) fn construct(tree: &Tree, more: &Alphabet, budget: &Budget) -> Result<Nfa> {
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
    plan.construct(tree.root())
}
