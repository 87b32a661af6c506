//! Table filling: the triangle after each pass, with a shortest word for each marked pair.

use std::collections::{HashMap, HashSet};

use automata_core::{Budget, Dfa, Result, StateId, Symbol, SymbolId};
use automata_formats::{Document, symbols_notation};
use minimize_moore::fill_table;

use super::chart;
use crate::named::Named;
use crate::show::listed;

/// The triangle is printed after every pass only up to this many cells in all.
const MOST_CELLS: usize = 2000;

pub(super) type Pair = (StateId, StateId);

pub(crate) fn explain(named: &Named, document: &mut Document, budget: &Budget) -> Result<Vec<u32>> {
    let states = named.states();
    let pairs: Vec<Pair> = (0..states.len())
        .flat_map(|i| states[i + 1..].iter().map(move |&q| (i, q)))
        .map(|(i, q)| (states[i], q))
        .collect();
    let mut passes: Vec<Vec<Pair>> = Vec::new();
    let mut observe = |is_marked: &dyn Fn(StateId, StateId) -> bool| {
        let is_new = |pair: &Pair| {
            is_marked(pair.0, pair.1) && !passes.iter().any(|pass| pass.contains(pair))
        };
        passes.push(pairs.iter().copied().filter(is_new).collect());
    };
    fill_table(&named.dfa, Some(&mut observe), budget)?;

    let show = if named.machine.is_some() { chart::show } else { show };
    show(named, &passes, document);

    let blocks = unmarked_blocks(named, &passes);
    let unmarked = pairs.iter().filter(|&&(p, q)| blocks[p as usize] == blocks[q as usize]);
    let unmarked = Vec::from_iter(unmarked.map(|&pair| pair_name(named, pair)));
    document.text(if unmarked.is_empty() {
        "Every pair is marked.".into()
    } else {
        format!("Unmarked, and so equivalent: {}.", listed(unmarked))
    });
    Ok(blocks)
}

/// For each state, the first that is in no marked pair with it.
pub(super) fn unmarked_blocks(named: &Named, passes: &[Vec<Pair>]) -> Vec<u32> {
    let marked =
        HashSet::<_>::from_iter(passes.iter().flatten().map(|&(p, q)| (p.min(q), p.max(q))));
    (0..named.names.len() as StateId)
        .map(|q| (0..q).find(|&p| !marked.contains(&(p, q))).unwrap_or(q))
        .collect()
}

/// The state after the last is the dead one.
pub(super) fn pair_name(named: &Named, (p, q): Pair) -> String {
    let name = |state: StateId| named.names.get(state as usize).map_or("-", String::as_str);
    format!("({},{})", name(p), name(q))
}

/// A cell for each pair of states.
pub(super) fn triangle(named: &Named, cell: impl Fn(Pair) -> String, document: &mut Document) {
    let states = named.states();
    let row = |(place, &q): (usize, &StateId)| {
        let cells = states[..place].iter().map(|&p| cell((p, q)));
        std::iter::once(named.name(q).into()).chain(cells).collect()
    };
    let header =
        std::iter::once("").chain(states[..states.len() - 1].iter().map(|&p| named.name(p)));
    document.table(header, states.iter().enumerate().skip(1).map(row));
}

fn show(named: &Named, passes: &[Vec<Pair>], document: &mut Document) {
    document.heading("Table filling");
    let (missing, or_dead) = if named.dfa.is_complete() {
        ("", "")
    } else {
        (" A missing move leads to the dead state, -.", ", or to the dead state on one side")
    };
    document.text(format!("A pair is marked once some word is seen to separate it. Each mark is a shortest such word.{missing}"));
    let (shortest, dead) = (shortest_words(&named.dfa), named.names.len() as StateId);
    let (pair_name, pairs) = (|pair| pair_name(named, pair), (dead * (dead - 1) / 2) as usize);
    let mut marks = HashMap::new();
    for (number, pass) in passes.iter().enumerate() {
        marks.extend(pass.iter().map(|pair| (*pair, spelled(&named.dfa, &shortest[pair]))));
        let reason = |&(p, q): &Pair| {
            let step = |symbol| {
                (symbol, [p, q].map(|state| named.dfa.next(state, symbol).unwrap_or(dead)))
            };
            let was_marked = |[p, q]: [StateId; 2]| {
                (p == dead) != (q == dead)
                    || passes[..number]
                        .iter()
                        .flatten()
                        .any(|&pair| pair == (p, q) || pair == (q, p))
            };
            let symbols = shortest[&(p, q)]
                .iter()
                .copied()
                .take(1)
                .chain(0..named.dfa.alphabet().len() as SymbolId);
            let (symbol, next) = symbols
                .map(step)
                .find(|&(_, next)| was_marked(next))
                .expect("the pass had a reason");
            vec![
                pair_name((p, q)),
                spelled(&named.dfa, &[symbol]),
                pair_name(next.into()),
                marks[&(p, q)].clone(),
            ]
        };
        if number == 0 {
            document.text(format!(
                "Pass 0 marks the pairs that differ {}.",
                named.first_split().replace("by ", "in ").replace(" and ", " or ")
            ));
        } else if pass.is_empty() {
            document.text(format!("Pass {number} marks no more of these pairs."));
            continue;
        } else {
            document.text(format!(
                "Pass {number} marks the pairs that a symbol leads to a marked pair{or_dead}."
            ));
            document
                .table(["pair", "symbol", "leads to", "shortest word"], pass.iter().map(reason));
        }
        let is_last = passes[number + 1..].iter().all(Vec::is_empty);
        if is_last || passes.len() * pairs <= MOST_CELLS {
            triangle(named, |pair| marks.get(&pair).cloned().unwrap_or("·".into()), document);
        }
        document.moment(named.moment(&unmarked_blocks(named, &passes[..=number])), None);
    }
}

/// For each pair of states that differ, the dead one included. A pass can mark a pair for a missing move
/// long before its shortest word is known, so these are found apart.
fn shortest_words(dfa: &Dfa) -> HashMap<Pair, Vec<SymbolId>> {
    let dead = dfa.state_count() as StateId;
    let verdict = |state| (state != dead && dfa.is_accepting(state)).then(|| dfa.tag(state));
    let next = |state, symbol| {
        Some(state)
            .filter(|&state| state != dead)
            .and_then(|state| dfa.next(state, symbol))
            .unwrap_or(dead)
    };
    let pairs = (0..=dead).flat_map(|p| (0..=dead).map(move |q| (p, q)));
    let mut found: Vec<_> = pairs
        .clone()
        .filter(|&(p, q)| verdict(p) != verdict(q))
        .map(|pair| (pair, Vec::new()))
        .collect();
    let mut words = HashMap::new();
    while !found.is_empty() {
        words.extend(found);
        let longer = |(p, q): Pair| {
            let extended = |symbol| {
                Some([&[symbol], &words.get(&(next(p, symbol), next(q, symbol)))?[..]].concat())
            };
            Some(((p, q), (0..dfa.alphabet().len() as SymbolId).find_map(extended)?))
        };
        found = pairs.clone().filter(|pair| !words.contains_key(pair)).filter_map(longer).collect();
    }
    words
}

fn spelled(dfa: &Dfa, word: &[SymbolId]) -> String {
    let letter = |&symbol: &SymbolId| {
        symbols_notation(
            [Some(&Symbol::from(&*dfa.alphabet().symbols()[symbol as usize].example()))]
                .into_iter(),
        )
    };
    let letters: Vec<_> = word.iter().map(letter).collect();
    let has_names = dfa.alphabet().symbols().iter().any(|symbol| symbol.as_name().is_some());
    if word.is_empty() { "ε".into() } else { letters.join(if has_names { " " } else { "" }) }
}
