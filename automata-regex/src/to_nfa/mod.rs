//! From a tree to an NFA.
//!
//! Every construction starts from Thompson's. That has no fragment for an intersection or a complement,
//! so their automata are built here and handed to it. Nor has it one for an assertion: see [`looks`].
//! Glushkov's and Antimirov's NFAs then keep only [`positions`], and so need no rule for any of these.

mod derivatives;
mod looks;
mod positions;
mod thompson;

use std::fmt;
use std::str::FromStr;

use derivatives::Derivatives;
use thompson::Plan;

use super::syntax::tree::{Node, NodeId, Side, Tree};
use automata_core::{Alphabet, Budget, Error, Nfa, NfaBuilder, Result, StateId};

/// A way from a regex to an NFA. All give the same language, over the same alphabet.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Construction {
    /// States and moves linear in the regex, with epsilon moves. The last state accepts.
    #[default]
    Thompson,
    /// The position automaton: a start, and a state for each letter in the order of the text. It has
    /// no epsilon move, but may have quadratically many others.
    Glushkov,
    /// A state for each partial derivative, and no epsilon move. It is never larger than Glushkov's.
    Antimirov,
}

impl Construction {
    /// Every construction.
    pub const ALL: &[Self] = &[Self::Thompson, Self::Glushkov, Self::Antimirov];

    /// The name that is displayed and parsed, such as `glushkov`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Thompson => "thompson",
            Self::Glushkov => "glushkov",
            Self::Antimirov => "antimirov",
        }
    }
}

impl fmt::Display for Construction {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl FromStr for Construction {
    type Err = Error;

    fn from_str(name: &str) -> Result<Self> {
        Self::ALL.iter().copied().find(|known| known.name() == name).ok_or_else(|| {
            let names: Vec<_> = Self::ALL.iter().map(|known| known.name()).collect();
            let (name, names) = (name.escape_debug(), names.join(", "));
            Error::Invalid(format!("there is no construction `{name}`; write one of {names}"))
        })
    }
}

/// An operator for which Thompson's construction has no fragment.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Boolean {
    /// `&`, of two operands or more.
    Intersection,
    /// `~`, of one.
    Complement,
}

/// Gives the automaton of an operator, from those of its operands.
pub type BuildBoolean<'f> = &'f mut dyn FnMut(Boolean, Vec<Nfa>) -> Result<Nfa>;

/// The product and the subset construction of the books, on the operands as they are.
pub(super) fn by_the_book(budget: &Budget) -> impl FnMut(Boolean, Vec<Nfa>) -> Result<Nfa> {
    move |boolean, parts| match boolean {
        Boolean::Complement => Ok(parts[0].determinize(budget)?.complement(budget)?.into()),
        Boolean::Intersection => parts[1..]
            .iter()
            .try_fold(parts[0].clone(), |all, part| all.intersection(part, budget)?.trim(budget)),
    }
}

/// The NFA of the whole tree.
pub(super) fn construct(
    tree: &Tree,
    construction: Construction,
    more: &Alphabet,
    build: BuildBoolean,
    budget: &Budget,
) -> Result<Nfa> {
    Builder::new(tree, construction, more, build, budget)?.nfa(tree.root())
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
    let plan = Builder::new(tree, construction, more, &mut by_the_book(budget), budget)?.plan;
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
    let builder =
        Builder::new(tree, Construction::Thompson, &none, &mut by_the_book(budget), budget)?;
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
        build: BuildBoolean,
        budget: &'t Budget,
    ) -> Result<Self> {
        let (plan, derivatives) = (Plan::new(tree, more, budget), Derivatives::new(tree, budget));
        let mut builder = Self { tree, construction, more, budget, plan, derivatives };
        for node in tree.nodes() {
            let automaton = match *node {
                Node::Complement(body) => Some(build(Boolean::Complement, builder.each(&[body])?)?),
                Node::Intersection(parts) => {
                    Some(build(Boolean::Intersection, builder.each(tree.children(parts))?)?)
                }
                _ => None,
            };
            builder.plan.add(automaton)?;
        }
        Ok(builder)
    }

    fn each(&mut self, roots: &[NodeId]) -> Result<Vec<Nfa>> {
        let mut held = self.budget.meter("regex expansion");
        let kept = |&root| self.nfa(root).and_then(|nfa| held.charge(nfa.bytes()).map(|()| nfa));
        roots.iter().map(kept).collect()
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
