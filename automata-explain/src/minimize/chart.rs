//! Table filling on a machine, as books on digital logic show it: the implication chart.

use automata_core::{StateId, SymbolId};
use automata_formats::Document;

use super::table::{Pair, pair_name, triangle, unmarked_blocks};
use crate::named::Named;

/// `passes` have the pairs that each marks.
pub(super) fn show(named: &Named, passes: &[Vec<Pair>], document: &mut Document) {
    let pass_of =
        |(p, q): Pair| passes.iter().position(|it| it.contains(&(p, q)) || it.contains(&(q, p)));
    let cell = |pair: Pair, last_pass: usize| {
        let implied =
            Vec::from_iter(implied(named, pair).into_iter().map(|it| pair_name(named, it)));
        match pass_of(pair).filter(|&pass| pass <= last_pass) {
            Some(0) => "×".into(),
            Some(_) => format!("× {}", implied.join(" ")),
            None if implied.is_empty() => "✓".into(),
            None => implied.join(" "),
        }
    };
    document.heading("The implication chart");
    document.text(
        "A pair whose outputs differ is marked with ×. Any other is equivalent if the pairs in its cell are, \
         which are those that the inputs lead it to. A cell with no such pair has ✓.",
    );
    triangle(named, |pair| cell(pair, 0), document);
    document.moment(named.moment(&unmarked_blocks(named, &passes[..1])), None);
    for (number, pass) in passes.iter().enumerate().skip(1).filter(|(_, pass)| !pass.is_empty()) {
        let missing = named.names.len() as StateId;
        let is_marked =
            |&pair: &Pair| pair.1 == missing || pass_of(pair).is_some_and(|it| it < number);
        let reason = |&pair: &Pair| {
            let cause =
                implied(named, pair).into_iter().find(is_marked).expect("the pass had a reason");
            vec![pair_name(named, pair), pair_name(named, cause)]
        };
        document.text(format!(
            "Pass {number} marks the pairs that need a marked pair, or one with a missing move."
        ));
        document.table(["pair", "needs"], pass.iter().map(reason));
        document.moment(named.moment(&unmarked_blocks(named, &passes[..=number])), None);
    }
    if passes[1..].iter().any(|pass| !pass.is_empty()) {
        document.text("No more pairs can be marked:");
        triangle(named, |pair| cell(pair, passes.len()), document);
    }
}

/// The other pairs of different states that an input leads `pair` to. A missing move comes last.
fn implied(named: &Named, (p, q): Pair) -> Vec<Pair> {
    let next = |state, input| named.dfa.next(state, input).unwrap_or(named.names.len() as StateId);
    let sorted = |p: StateId, q: StateId| (p.min(q), p.max(q));
    let inputs = 0..named.dfa.alphabet().len() as SymbolId;
    let mut pairs = Vec::from_iter(inputs.map(|input| sorted(next(p, input), next(q, input))));
    pairs.retain(|&pair| pair.0 != pair.1 && pair != sorted(p, q));
    pairs.sort_unstable();
    pairs.dedup();
    pairs
}
