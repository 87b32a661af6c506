//! The checks' inputs for a minimizer that is another program: few enough for a process each, and
//! with nothing that a plain file lacks, such as tags or classes of characters.

use automata_core::{Budget, Nfa, NfaBuilder, StateId};

use super::enumeration::structures;
use super::inputs::{as_it_stands, built, fixed, random};
use crate::source::Source;

/// The most states of an enumerated DFA over one letter, and over two.
const MOST_STATES: [usize; 2] = [6, 3];
const RANDOM_INPUTS: usize = 512;

/// Makes the inputs of a set.
type Make = fn() -> Vec<Nfa>;

/// The sets by name. A later release may change what they hold.
pub const PLAIN_INPUTS: [(&str, Make); 3] =
    [("tiny-dfas", tiny_dfas), ("untidy-dfas", untidy_dfas), ("nfas", nfas)];

/// Every DFA whose states are all reachable, complete or not.
fn tiny_dfas() -> Vec<Nfa> {
    let mut dfas = Vec::new();
    for (letters, most) in (1..).zip(MOST_STATES) {
        for states in 1..=most {
            for targets in partial_structures(states, letters) {
                dfas.extend((0..1 << states).map(|accepting| dfa(letters, &targets, accepting)));
            }
        }
    }
    dfas
}

/// A structure that lacks moves is, in just one way, a complete one less a state that only loops.
fn partial_structures(states: usize, letters: usize) -> Vec<Vec<Option<StateId>>> {
    let complete = structures(states, letters).into_iter();
    let mut all: Vec<_> = complete.map(|targets| targets.into_iter().map(Some).collect()).collect();
    for targets in structures(states + 1, letters) {
        let rows = || (0..).zip(targets.chunks(letters));
        for (sink, _) in rows().filter(|(state, row)| row.iter().all(|target| target == state)) {
            let kept = rows().filter(|&(state, _)| state != sink).flat_map(|(_, row)| row);
            all.push(kept.map(|&q| (q != sink).then(|| q - StateId::from(q > sink))).collect());
        }
    }
    all
}

/// State q accepts if bit q of `accepting` is set.
fn dfa(letters: usize, targets: &[Option<StateId>], accepting: usize) -> Nfa {
    let mut builder = NfaBuilder::new();
    let labels: Vec<_> = ('a'..).take(letters).map(|letter| builder.label(letter)).collect();
    for row in targets.chunks(letters) {
        let state = builder.add_state();
        if accepting >> state & 1 == 1 {
            builder.accept(state);
        }
        for (&label, target) in labels.iter().zip(row) {
            target.iter().for_each(|&target| _ = builder.add_move(state, label, target));
        }
    }
    builder.add_start(0);
    built(builder)
}

/// The fixed and random DFAs, with their unreachable and dead states, as they stand and completed.
fn untidy_dfas() -> Vec<Nfa> {
    let forms = |dfa: automata_core::Dfa| {
        let completed = dfa.complete(&Budget::unlimited()).ok().filter(|other| *other != dfa);
        [Some(dfa), completed].into_iter().flatten().map(Nfa::from)
    };
    drawn().iter().filter_map(as_it_stands).flat_map(forms).collect()
}

fn nfas() -> Vec<Nfa> {
    drawn().into_iter().filter(|nfa| as_it_stands(nfa).is_none()).collect()
}

fn drawn() -> Vec<Nfa> {
    let is_plain = |nfa: &Nfa| {
        !nfa.has_tags() && nfa.alphabet().symbols().iter().all(|symbol| symbol.as_char().is_some())
    };
    fixed().chain(random(RANDOM_INPUTS, &mut Source::new(0))).filter(is_plain).collect()
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;
    use crate::oracle::is_numbered_breadth_first;

    #[test]
    fn each_partial_structure_comes_once() {
        for (states, letters) in [(1_usize, 2), (2, 2), (3, 2), (4, 1)] {
            let (choices, places) = (states + 1, (states * letters) as u32);
            let table = |code: usize| -> Vec<_> {
                let digits = (0..places).map(|place| code / choices.pow(place) % choices);
                digits.map(|digit| (digit as StateId).checked_sub(1)).collect()
            };
            let is_canonical = |targets: &Vec<_>| {
                is_numbered_breadth_first(&as_it_stands(&dfa(letters, targets, 0)).unwrap())
            };
            let all: BTreeSet<_> =
                (0..choices.pow(places)).map(table).filter(is_canonical).collect();
            let mut found = partial_structures(states, letters);
            found.sort();
            assert_eq!(found, Vec::from_iter(all));
        }
    }
}
