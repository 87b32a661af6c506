//! The complement of a DFA, and the product of two.

use automata_core::{
    Budget, Error, Minimized, Minimizer, Nfa, Resource, Result, product_of_states, refuse_tags,
    swap_acceptance,
};
use automata_formats::Document;
use automata_questions::Operation;
use minimize_auto::Auto;

use crate::named::{Named, images};
use crate::result::{groups, minimal_dfa};
use crate::show::{
    self, MOST_DFA_STATES, MOST_NFA_STATES, is_small, listed, names_of, sizes, too_large,
};
use crate::subsets;

/// The operations that are a product of DFAs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Product {
    /// The words of either.
    Union,
    /// The words of both.
    Intersection,
    /// The words of the first alone.
    Difference,
}

impl From<Product> for Operation {
    fn from(product: Product) -> Self {
        match product {
            Product::Union => Self::Union,
            Product::Intersection => Self::Intersection,
            Product::Difference => Self::Difference,
        }
    }
}

impl Product {
    fn accepts(self, left: bool, right: bool) -> bool {
        match self {
            Self::Union => left || right,
            Self::Intersection => left && right,
            Self::Difference => left && !right,
        }
    }
}

/// The steps to the minimal DFA of the complement of `nfa`, which is shown under the heading `input`.
///
/// Fails with `Error::Unsupported` if there are tags.
pub fn complement((input, nfa): (&str, &Nfa), budget: &Budget) -> Result<(Document, Minimized)> {
    refuse_tags(&[nfa], "a complement")?;
    let mut document = Document::new("The complement of an automaton");
    show::input(&mut document, input, nfa);
    let Some(named) = reachable_dfa(nfa, &[], &mut document, budget)? else {
        let dfa = Auto::new().minimize_nfa(nfa, budget)?.dfa().complement(budget)?;
        let limits = format!("{MOST_DFA_STATES} states of a DFA on the way");
        return Ok(summarize(Auto::new().minimize(&dfa, budget)?, limits, document));
    };
    let mut named = named.completed(&mut document, budget)?;
    named.dfa = swap_acceptance(named.dfa);
    document.heading("The complement");
    document.text(format!(
        "Every word leads to just one state, so it is enough to swap the states that accept with those that do not. Now {}.",
        accepting(&named)
    ));
    named.show(&mut document);
    conclude(&named, document, budget)
}

/// The steps to the minimal DFA of an operation on two automata, each with its heading.
///
/// Fails with `Error::Unsupported` if there are tags.
pub fn product(
    operation: Product,
    inputs: [(&str, &Nfa); 2],
    budget: &Budget,
) -> Result<(Document, Minimized)> {
    let [left, right] = inputs.map(|(_, nfa)| nfa);
    refuse_tags(&[left, right], "the steps of a product")?;
    let (title, rule) = match operation {
        Product::Union => ("The union of two automata", "either of its states does"),
        Product::Intersection => ("The intersection of two automata", "both its states do"),
        Product::Difference => {
            ("The difference of two automata", "its first state does and its second does not")
        }
    };
    let mut document = Document::new(title);
    let Some(named) = pairs(operation, inputs, &mut document, budget)? else {
        let mut document = Document::new(title);
        inputs.iter().for_each(|(heading, nfa)| show::input(&mut document, heading, nfa));
        let limits =
            format!("{MOST_DFA_STATES} states of a DFA on the way, {MOST_NFA_STATES} pairs");
        let minimal = Operation::from(operation).apply(&[left, right], &Auto::new(), budget)?;
        return Ok(summarize(minimal, limits, document));
    };
    document.heading("The product");
    document.text(format!(
        "A state is a pair, with a state of each DFA, and both move on each symbol. Only the pairs that the two start \
         states lead to are built. A pair accepts if {rule}: {}.",
        accepting(&named)
    ));
    document.text(sizes(&named.dfa.to_nfa()));
    named.show(&mut document);
    conclude(&named, document, budget)
}

/// Shows how each input becomes a DFA, and gives their product, unless any is too large.
fn pairs(
    operation: Product,
    inputs: [(&str, &Nfa); 2],
    document: &mut Document,
    budget: &Budget,
) -> Result<Option<Named>> {
    let [left, right] = inputs.map(|(_, nfa)| nfa);
    if !is_small(left) || !is_small(right) {
        return Ok(None);
    }
    let alphabet = left.alphabet().union(right.alphabet(), budget)?;
    let (mut taken, mut sides) = ([names_of(left), names_of(right)].concat(), Vec::new());
    // A side needs its dead state if a pair with it can accept.
    let needs_dead = [operation.accepts(false, true), operation.accepts(true, false)];
    for ((heading, nfa), needs_dead) in inputs.into_iter().zip(needs_dead) {
        let wide = nfa.widen(&alphabet, budget)?;
        show::input(document, heading, &wide);
        if wide.alphabet() != nfa.alphabet() {
            document.text("It is taken over the symbols of both automata.");
        }
        let Some(named) = reachable_dfa(&wide, &taken, document, budget)? else { return Ok(None) };
        taken.extend(named.names.clone());
        sides.push(if needs_dead { named.completed(document, budget)? } else { named });
    }
    let ([left, right], tight) =
        ([0, 1].map(|side| sides[side].dfa.to_nfa()), budget.tightened(MOST_NFA_STATES));
    let accepts = |left, right| operation.accepts(left, right);
    let (product, pairs) =
        match product_of_states(&left, &right, accepts, &mut tight.meter("product")) {
            Err(Error::Limit(limit)) if limit.resource == Resource::States => return Ok(None),
            other => other?,
        };
    let dfa = product.as_dfa(budget)?.expect("a product of DFAs is one");
    Ok(Some(Named::paired(dfa, [&sides[0], &sides[1]], &pairs)))
}

/// The DFA of an input, unless it is too large.
fn reachable_dfa(
    nfa: &Nfa,
    taken: &[String],
    document: &mut Document,
    budget: &Budget,
) -> Result<Option<Named>> {
    if !is_small(nfa) {
        return Ok(None);
    }
    let Some(named) = subsets::dfa_of(nfa, taken, document, budget)? else { return Ok(None) };
    let lost: Vec<_> =
        names_of(nfa).into_iter().filter(|name| !named.names.contains(name)).collect();
    if nfa.is_deterministic() && !lost.is_empty() {
        document.text(format!("States that cannot be reached are dropped: {}.", listed(lost)));
    }
    Ok(Some(named))
}

fn accepting(named: &Named) -> String {
    match &named.accepting()[..] {
        [] => "none accepts".into(),
        [only] => format!("{only} accepts"),
        several => listed(several.iter().copied()) + " accept",
    }
}

fn conclude(
    named: &Named,
    mut document: Document,
    budget: &Budget,
) -> Result<(Document, Minimized)> {
    let (trim, minimal) = (named.trimmed(budget)?, Auto::new().minimize(&named.dfa, budget)?);
    let dead = named.states().into_iter().map(|state| named.name(state));
    let dead: Vec<_> = dead.filter(|&name| trim.names.iter().all(|kept| kept != name)).collect();
    if !dead.is_empty() {
        document.text(format!(
            "For the minimal DFA, states that cannot reach acceptance are dropped: {}.",
            listed(dead)
        ));
    }
    let mut names = Vec::new();
    if trim.dfa.state_count() > 0 {
        let blocks: Vec<_> =
            images(&trim.dfa, &minimal.dfa().to_nfa()).into_iter().flatten().collect();
        names = groups(&trim, &blocks, &minimal.dfa().to_nfa(), &mut document);
    }
    minimal_dfa(minimal.dfa(), names, &mut document);
    Ok((document, minimal))
}

fn summarize(minimal: Minimized, limits: String, mut document: Document) -> (Document, Minimized) {
    document.heading("Summary");
    document.text(too_large(limits));
    minimal_dfa(minimal.dfa(), Vec::new(), &mut document);
    (document, minimal)
}
