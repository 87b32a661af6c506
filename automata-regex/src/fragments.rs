//! The fragments of Thompson's construction as they are finished, each with its part of the regex.

use super::Regex;
use super::from_dfa::{repeat_text, symbol_text};
use super::syntax::tree::{Node, NodeId, Tree};
use super::to_nfa::observe_thompson;
use automata_core::{Alphabet, Budget, Error, Nfa, NfaBuilder, Result, StateId};

/// A finished fragment.
pub struct Fragment {
    /// Its part of the regex, in the textbook dialect.
    pub regex: String,
    /// How it was made.
    pub rule: Rule,
    /// Its first state. It has all later ones of `so_far`, and the moves into them, and ends in the last.
    pub start: StateId,
    /// All that has been built, with no start and no accepting state.
    pub so_far: Nfa,
}

/// How a fragment is made.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Rule {
    /// One step on a symbol, a class, `Σ` or ε; for ∅, none.
    Leaf,
    /// Its factors, end to start.
    Concat,
    /// Its branches, side by side.
    Union,
    /// A loop with a way round it.
    Star,
    /// Copies of its body, the last of which loops.
    AtLeast,
    /// Copies of its body, some of which may be skipped.
    AtMost,
    /// A complement or an intersection, whose automaton is built in another way.
    Given,
}

/// The steps of Thompson's construction in [`Regex::to_nfa_over`], unless there are over `most` nodes
/// or states, or twice as many fragments.
///
/// Fails with `Error::Unsupported` if there are assertions.
pub fn thompson_fragments(
    regex: &Regex,
    alphabet: &Alphabet,
    most: usize,
    budget: &Budget,
) -> Result<Option<Vec<Fragment>>> {
    let tree = &regex.tree;
    if tree.first_look().is_some() {
        let cause = "Thompson's construction has no fragment for an anchor or a look-around; \
                     for its steps, write the regex without them";
        return Err(Error::unsupported(cause));
    }
    if tree.nodes().len() > most {
        return Ok(None);
    }
    let mut finished = Vec::new();
    let observe = |node, start, so_far: &NfaBuilder| {
        if finished.len() <= 2 * most {
            finished.push((node, start, so_far.clone()));
        }
    };
    if !observe_thompson(tree, regex.construction(), alphabet, most, observe, budget)?
        || finished.len() > 2 * most
    {
        return Ok(None);
    }
    let texts = texts(tree, budget)?;
    let fragment = |(node, start, so_far): (NodeId, _, NfaBuilder)| {
        let (regex, rule) = (texts[node as usize].clone(), rule(tree[node]));
        Ok(Fragment { regex, rule, start, so_far: so_far.build(budget)? })
    };
    finished.into_iter().map(fragment).collect::<Result<_>>().map(Some)
}

fn rule(node: Node) -> Rule {
    match node {
        Node::EmptyWord | Node::Chars(_) | Node::AnySymbol | Node::Look { .. } => Rule::Leaf,
        Node::Concat(_) => Rule::Concat,
        Node::Union(_) => Rule::Union,
        Node::Repeat { min: 0, max: None, .. } => Rule::Star,
        Node::Repeat { max: None, .. } => Rule::AtLeast,
        Node::Repeat { .. } => Rule::AtMost,
        Node::Complement(_) | Node::Intersection(_) => Rule::Given,
    }
}

/// The regex of each node.
fn texts(tree: &Tree, budget: &Budget) -> Result<Vec<String>> {
    let tightness = |node: Node| match node {
        Node::Union(_) => 0,
        Node::Intersection(_) => 1,
        Node::Concat(_) => 2,
        Node::Complement(_) => 3,
        Node::Repeat { .. } => 4,
        _ => 5,
    };
    let (mut texts, mut meter) = (Vec::<String>::new(), budget.meter("explaining"));
    for &node in tree.nodes() {
        let part = |&part: &NodeId| match &texts[part as usize] {
            text if tightness(tree[part]) > tightness(node) => text.clone(),
            text => format!("({text})"),
        };
        let joined = |parts, sign| Vec::from_iter(tree.children(parts).iter().map(part)).join(sign);
        let text = match node {
            Node::EmptyWord | Node::Look { .. } => "ε".into(),
            Node::AnySymbol => "Σ".into(),
            Node::Chars(set) => symbol_text(&tree.sets()[set as usize]),
            Node::Concat(factors) => joined(factors, ""),
            Node::Union(branches) => joined(branches, "|"),
            Node::Intersection(parts) => joined(parts, "&"),
            Node::Complement(body) => format!("~{}", part(&body)),
            Node::Repeat { body, min, max } => part(&body) + &repeat_text(min, max),
        };
        meter.charge(text.len())?;
        meter.tick(text.len())?;
        texts.push(text);
    }
    Ok(texts)
}
