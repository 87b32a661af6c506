//! From a tree to an NFA.
//!
//! Every construction starts from Thompson's. That has no fragment for an intersection or a complement,
//! so their automata are built here and handed to it. Nor has it one for an assertion: see [`looks`].
//! Glushkov's and Antimirov's NFAs then keep only [`positions`], and so need no rule for any of these.

mod construction;
mod derivatives;
mod looks;
mod positions;
mod thompson;

pub use construction::Construction;
use derivatives::Derivatives;
use thompson::Plan;

use super::syntax::tree::{Node, NodeId, Side, Tree};
use automata_core::{Alphabet, Budget, Nfa, NfaBuilder, Result, StateId};

/// The NFA of the whole tree.
pub(super) fn construct(
    tree: &Tree,
    construction: Construction,
    more: &Alphabet,
    budget: &Budget,
) -> Result<Nfa> {
    Builder::new(tree, construction, more, budget)?.nfa(tree.root())
}

/// Builds Thompson's NFA of a tree with no assertion, unless it has over `most` states, and says if it
/// did. As a fragment is finished, `observe` is shown its node, its start, and all that is built.
pub(super) fn observe_thompson(
    tree: &Tree,
    construction: Construction,
    more: &Alphabet,
    most: usize,
    observe: impl FnMut(NodeId, StateId, &NfaBuilder),
    budget: &Budget,
) -> Result<bool> {
    let plan = Builder::new(tree, construction, more, budget)?.plan;
    if plan.states(tree.root()) >= most {
        return Ok(false);
    }
    plan.construct_observed(&[tree.root()], observe).map(|_| true)
}

/// The byte offset of the first assertion that looks outside a match, and the side that it looks at.
pub(super) fn first_outside(tree: &Tree, budget: &Budget) -> Result<Option<(usize, Side)>> {
    if tree.first_look().is_none() {
        return Ok(None);
    }
    let none = Alphabet::default();
    let builder = Builder::new(tree, Construction::Thompson, &none, budget)?;
    looks::first_outside(tree, &builder.plan, budget)
}

struct Builder<'t> {
    tree: &'t Tree,
    construction: Construction,
    more: &'t Alphabet,
    budget: &'t Budget,
    plan: Plan<'t>,
    /// Stays empty unless the construction is Antimirov's.
    derivatives: Derivatives<'t>,
}

impl<'t> Builder<'t> {
    /// Children come before their parents, so the innermost parts are built first.
    fn new(
        tree: &'t Tree,
        construction: Construction,
        more: &'t Alphabet,
        budget: &'t Budget,
    ) -> Result<Self> {
        let (plan, derivatives) = (Plan::new(tree, more, budget), Derivatives::new(tree, budget));
        let mut builder = Self { tree, construction, more, budget, plan, derivatives };
        for node in tree.nodes() {
            let automaton = match *node {
                Node::Complement(body) => {
                    Some(builder.nfa(body)?.determinize(budget)?.complement(budget)?.into())
                }
                Node::Intersection(parts) => {
                    let parts = tree.children(parts);
                    let first = builder.nfa(parts[0])?;
                    let meet = |all: Nfa, &part| {
                        all.intersection(&builder.nfa(part)?, budget)?.trim(budget)
                    };
                    Some(parts[1..].iter().try_fold(first, meet)?)
                }
                _ => None,
            };
            builder.plan.add(automaton)?;
        }
        Ok(builder)
    }

    /// No dialect has assertions inside an intersection or a complement.
    fn nfa(&mut self, root: NodeId) -> Result<Nfa> {
        let Self { tree, more, budget, ref plan, .. } = *self;
        let (nfa, copies) = if root == tree.root() && tree.first_look().is_some() {
            let (nfa, copies) = looks::construct(tree, plan, more, budget)?;
            (nfa, Some(copies))
        } else {
            (plan.construct(root)?, None)
        };
        match self.construction {
            Construction::Thompson => Ok(nfa),
            Construction::Glushkov => positions::all(&nfa, budget),
            Construction::Antimirov => {
                let derivatives = self.derivatives.by_state(root, plan)?;
                let mut held = budget.meter("partial derivatives");
                held.charge(copies.as_deref().map_or(0, size_of_val))?;
                held.charge(size_of_val(&derivatives[..]))?;
                // A copy that assertions made differs from others in what it remembers, too.
                let future = |state: u32| match &copies {
                    None => Some((derivatives[state as usize]?, None)),
                    Some(copies) => {
                        let copy = copies[state as usize];
                        Some((derivatives[copy.place as usize]?, Some(copy.memory())))
                    }
                };
                positions::merged(&nfa, future, budget)
            }
        }
    }
}
