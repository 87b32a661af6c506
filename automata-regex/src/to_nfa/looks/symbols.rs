//! The alphabet of a regex with assertions.
//!
//! It has the characters that the regex can read, as if it had no assertion. An assertion adds none,
//! and splits a symbol only if the automaton tells the parts apart.

use hashbrown::HashMap;

use crate::syntax::tree::{Node, Tree};
use automata_core::SymbolClasses;
use automata_core::split_labels;
use automata_core::{Alphabet, CharSet, Meter, Nfa, Result, StateId, Symbol, SymbolId};
use automata_core::{EPSILON, NONE, Rows};

/// Brings `nfa`, which is over the symbols of all of `tree` and `more`, onto that alphabet.
pub(super) fn narrow(nfa: Nfa, tree: &Tree, more: &Alphabet, meter: &mut Meter) -> Result<Nfa> {
    let mut labels = own_sets(tree, meter)?;
    labels.extend_from_slice(more.symbols());
    let (own, _) = split_labels(&labels, meter)?;
    if own == *nfa.alphabet() {
        return Ok(nfa);
    }
    let mut class_of = vec![NONE; nfa.alphabet().len()];
    let classes = SymbolClasses::of(nfa.all_moves(), nfa.alphabet().len(), meter)?;
    for (members, class) in classes.members().iter().zip(0..) {
        members.iter().for_each(|&symbol| class_of[symbol as usize] = class);
    }

    // The first symbol of a group stands for it, so the groups are in order.
    let (mut groups, mut places) = (Vec::<Vec<&Symbol>>::new(), HashMap::new());
    let mut new_ids = vec![NONE; nfa.alphabet().len()];
    for (id, symbol) in nfa.alphabet().symbols().iter().enumerate() {
        let holder = match symbol.as_chars() {
            Some(set) => set.chars().next().and_then(|c| own.find_char(c)),
            None => symbol.as_name().and_then(|name| own.find(name)),
        };
        let Some(holder) = holder else { continue };
        let place = *places.entry((holder, class_of[id])).or_insert_with(|| {
            new_ids[id] = groups.len() as SymbolId;
            groups.push(Vec::new());
            groups.len() - 1
        });
        groups[place].push(symbol);
    }

    let rename = |symbol| {
        if symbol == EPSILON {
            Some(symbol)
        } else {
            Some(new_ids[symbol as usize]).filter(|&id| id != NONE)
        }
    };
    let (mut rows, mut row) = (Rows::new(groups.len()), Vec::new());
    for state in 0..nfa.state_count() as StateId {
        row.extend(nfa.all_moves().of(state).filter_map(|(symbol, q)| Some((rename(symbol)?, q))));
        rows.push_unsorted(&mut row, meter)?;
    }
    let alphabet = Alphabet::from_sorted(groups.iter().map(|group| joined(group)).collect());
    Ok(Nfa::from_parts(alphabet, rows.finish(), nfa.starts().into(), nfa.verdicts().into()))
}

fn joined(group: &[&Symbol]) -> Symbol {
    if let [only] = *group {
        return only.clone();
    }
    let sets = group.iter().filter_map(|symbol| symbol.as_chars());
    CharSet::from_ranges(sets.flat_map(|set| set.ranges().iter().copied())).into()
}

/// The sets of the tree, without those that only assertions have.
fn own_sets(tree: &Tree, meter: &mut Meter) -> Result<Vec<Symbol>> {
    const READ: u8 = 1;
    const ASSERTED: u8 = 2;
    let (mut uses, mut sets) = (meter.filled(tree.nodes().len(), 0)?, Vec::new());
    uses[tree.root() as usize] = READ;
    for (id, node) in tree.nodes().iter().enumerate().rev() {
        let (children, used) = match node {
            Node::Chars(set) if uses[id] != ASSERTED => {
                sets.push(tree.sets()[*set as usize].clone());
                continue;
            }
            Node::EmptyWord | Node::AnySymbol | Node::Chars(_) => continue,
            Node::Concat(parts) | Node::Union(parts) | Node::Intersection(parts) => {
                (tree.children(*parts), uses[id])
            }
            Node::Complement(body) | Node::Repeat { body, .. } => {
                (std::slice::from_ref(body), uses[id])
            }
            Node::Look { body, .. } => (std::slice::from_ref(body), ASSERTED),
        };
        children.iter().for_each(|&child| uses[child as usize] |= used);
        meter.tick(1 + children.len())?;
    }
    Ok(sets)
}
