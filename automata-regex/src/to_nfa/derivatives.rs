//! Antimirov's partial derivatives, as numbers: linear time, once the regex's repeats are written out.
//!
//! A partial derivative is what remains of the regex after one of its letters. In `(a|b)*abb`:
//!
//! ```text
//! after     the start   the first a   the first b   the second a   the second b   the third b
//! remains   (a|b)*abb   (a|b)*abb     (a|b)*abb     bb             b              ε
//! ```
//!
//! What remains is a list of factors. Each distinct factor has a number, and so has each distinct pair of
//! a factor and a list, so a derivative costs one lookup and equal derivatives have equal numbers.
//! Lists ignore the empty word and the grouping of a concatenation. No other law is applied.

use std::hash::Hash;
use std::num::NonZeroU32;

use hashbrown::HashMap;

use super::thompson::Plan;
use crate::syntax::tree::{Node, NodeId, Side, Tree};
use automata_core::{Budget, Meter, Result, Symbol};

/// The number of a factor or of a list.
pub(super) type Term = NonZeroU32;

/// The list of no factors.
const EMPTY: Term = Term::MIN;

/// A regex other than a concatenation. Its operands are lists.
#[derive(PartialEq, Eq, Hash)]
enum Factor<'t> {
    Letter(&'t Symbol),
    AnySymbol,
    /// The list of its branches.
    Union(Term),
    Repeat(Term, u32, Option<u32>),
    Look(Term, Side, bool),
    /// An intersection or a complement, which has an automaton of its own and equals only itself.
    Built(NodeId),
}

pub(super) struct Derivatives<'t> {
    tree: &'t Tree,
    factors: HashMap<Factor<'t>, Term>,
    lists: HashMap<(Term, Term), Term>,
    /// The factor of each node so far, unless it is a concatenation or the empty word.
    of_node: Vec<Option<Term>>,
    meter: Meter<'t>,
}

/// A node, the state of Thompson's NFA at which it ends, and what remains there.
type Place = (NodeId, usize, Term);

impl<'t> Derivatives<'t> {
    pub(super) fn new(tree: &'t Tree, budget: &'t Budget) -> Self {
        let (factors, lists, of_node) = Default::default();
        Self { tree, factors, lists, of_node, meter: budget.meter("partial derivatives") }
    }

    /// What remains of `root` at the start of its Thompson NFA, and at each state where a factor ends.
    pub(super) fn by_state(&mut self, root: NodeId, plan: &Plan) -> Result<Vec<Option<Term>>> {
        for node in self.of_node.len() as NodeId..=root {
            let factor = self.factor(node)?.map(|factor| self.number(factor)).transpose()?;
            self.meter.push(&mut self.of_node, factor)?;
        }
        let mut remains = self.meter.filled(1 + plan.states(root), None)?;
        remains[0] = Some(self.list(root)?);
        let mut open = self.meter.filled(1, (root, plan.states(root), EMPTY))?;
        while let Some((node, mut end, mut rest)) = open.pop() {
            for node in backwards(self.tree, node) {
                remains[end] = Some(rest);
                self.open_operands((node, end, rest), plan, &mut open)?;
                (end, rest) = (end - plan.states(node), self.prepend(node, rest)?);
            }
        }
        self.meter.free(open);
        self.meter.release(size_of_val(&remains[..]));
        Ok(remains)
    }

    /// Adds the places of a factor's branches, or of the copies of its body.
    fn open_operands(&mut self, place: Place, plan: &Plan, open: &mut Vec<Place>) -> Result<()> {
        let (node, end, rest) = place;
        let start = end - plan.states(node);
        match self.tree[node] {
            Node::Union(branches) => {
                let branches = self.tree.children(branches);
                for (&branch, end) in branches.iter().zip(plan.operand_ends(node)) {
                    self.meter.push(open, (branch, start + end, rest))?;
                }
            }
            Node::Repeat { body, min, max } => {
                let list = self.list(body)?;
                for (end, done) in plan.operand_ends(node).zip(1..=u32::MAX) {
                    let rest = match (min.saturating_sub(done), max.map(|max| max - done)) {
                        (_, Some(0)) => rest,
                        (min, max) => {
                            let others = self.number(Factor::Repeat(list, min, max))?;
                            self.pair(others, rest)?
                        }
                    };
                    self.meter.push(open, (body, start + end, rest))?;
                }
            }
            _ => {}
        }
        Ok(())
    }

    fn factor(&mut self, node: NodeId) -> Result<Option<Factor<'t>>> {
        let tree = self.tree;
        Ok(Some(match tree[node] {
            Node::EmptyWord | Node::Concat(_) => return Ok(None),
            Node::Chars(set) => Factor::Letter(&tree.sets()[set as usize]),
            Node::AnySymbol => Factor::AnySymbol,
            Node::Union(branches) => {
                let add =
                    |others, &branch| self.list(branch).and_then(|own| self.pair(own, others));
                Factor::Union(tree.children(branches).iter().try_fold(EMPTY, add)?)
            }
            Node::Repeat { body, min, max } => Factor::Repeat(self.list(body)?, min, max),
            Node::Look { body, look, .. } => {
                Factor::Look(self.list(body)?, look.side, look.is_negated)
            }
            Node::Intersection(_) | Node::Complement(_) => Factor::Built(node),
        }))
    }

    fn list(&mut self, node: NodeId) -> Result<Term> {
        backwards(self.tree, node).try_fold(EMPTY, |rest, node| self.prepend(node, rest))
    }

    fn prepend(&mut self, node: NodeId, rest: Term) -> Result<Term> {
        self.meter.tick(1)?;
        self.of_node[node as usize].map_or(Ok(rest), |factor| self.pair(factor, rest))
    }

    fn pair(&mut self, first: Term, rest: Term) -> Result<Term> {
        intern(&mut self.lists, (first, rest), &mut self.meter)
    }

    fn number(&mut self, factor: Factor<'t>) -> Result<Term> {
        intern(&mut self.factors, factor, &mut self.meter)
    }
}

fn intern<K: Eq + Hash>(known: &mut HashMap<K, Term>, key: K, meter: &mut Meter) -> Result<Term> {
    let count = known.len();
    meter.fit_ids(count + 2)?;
    meter.tick(4)?;
    let term = *known.entry(key).or_insert(EMPTY.saturating_add(count as u32 + 1));
    // A table that has just grown is under half full.
    meter.charge((known.len() - count) * 3 * size_of::<(K, Term)>())?;
    Ok(term)
}

/// The factors and empty words that `node` concatenates, from the last to the first.
fn backwards(tree: &Tree, node: NodeId) -> impl Iterator<Item = NodeId> {
    let (mut whole, mut open) = (Some(node), Vec::new());
    std::iter::from_fn(move || {
        loop {
            let node = whole.take().or_else(|| open.pop())?;
            let Node::Concat(parts) = tree[node] else { return Some(node) };
            open.extend_from_slice(tree.children(parts));
        }
    })
}
