//! Every small complete DFA, against the published counts of those that are minimal.

use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use automata_core::{Alphabet, Budget, Dfa, DfaBuilder, Result, StateId};
use rayon::prelude::*;

use super::failure::Failure;
use super::inputs::Input;
use super::trial::Trial;

/// The numbers of minimal complete DFAs of 1, 2, … states over one letter (OEIS A059412) and over
/// two (A129622).
const PUBLISHED: [&[usize]; 2] = [&[2, 4, 12, 30, 78, 180], &[2, 24, 1_028, 56_014, 3_705_306]];

/// Among more DFAs than this, each goes to two minimizers only.
const MANY: usize = 1_000_000;

/// Goes by rising number of states, up to `most_states` over two letters.
pub(super) fn try_all(trial: &Trial, most_states: usize) -> Result<(), Failure> {
    for states in 1..=PUBLISHED[0].len() {
        for (letters, counts) in (1..).zip(PUBLISHED) {
            if let Some(&count) = counts.get(states - 1)
                && (letters == 1 || states <= most_states)
            {
                try_size(trial, states, letters, count)?;
            }
        }
    }
    Ok(())
}

fn try_size(trial: &Trial, states: usize, letters: usize, published: usize) -> Result<(), Failure> {
    let alphabet = Alphabet::new(('a'..).take(letters)).expect("letters are an alphabet");
    let (structures, minimal) = (structures(states, letters), AtomicUsize::new(0));
    let takers = if structures.len() << states > MANY { 2 } else { usize::MAX };
    let try_structure = |(index, targets): (usize, &Vec<StateId>)| {
        (0..1 << states).try_for_each(|accepting| {
            let dfa = dfa(&alphabet, targets, accepting).expect("a structure is a DFA");
            let result = trial.in_turns(&Input::Dfa(dfa), index + accepting, takers)?;
            if result.is_some_and(|dfa| dfa.complete_state_count() == states) {
                minimal.fetch_add(1, Relaxed);
            }
            Ok(())
        })
    };
    // The first in order, so that the failure does not depend on the threads.
    let failure = structures.par_iter().enumerate().find_map_first(|s| try_structure(s).err());
    match (failure, minimal.into_inner()) {
        (Some(failure), _) => Err(failure),
        (None, found) if found == published => Ok(()),
        (None, found) => Err(Failure::without_input(format!(
            "{found} DFAs of {states} states over {letters} letter(s) came out minimal, \
             but the published count is {published}"
        ))),
    }
}

/// The targets, row by row, of every complete DFA with `n` reachable states over `k` letters, up to
/// renaming: those numbered breadth-first.
pub fn structures(n: usize, k: usize) -> Vec<Vec<StateId>> {
    let mut structures = vec![vec![]];
    for place in 0..n * k {
        let extend = |targets: Vec<StateId>| {
            let found = targets.iter().max().map_or(1, |&most| most as usize + 1);
            let choices = if place / k < found { n.min(found + 1) } else { 0 };
            (0..choices as StateId).map(move |target| [&targets[..], &[target]].concat())
        };
        structures = structures.into_iter().flat_map(extend).collect();
    }
    structures
}

/// State q accepts if bit q of `accepting` is set.
fn dfa(alphabet: &Alphabet, targets: &[StateId], accepting: usize) -> Result<Dfa> {
    let budget = Budget::unlimited();
    let mut builder = DfaBuilder::new(alphabet.clone(), &budget);
    for (state, row) in targets.chunks(alphabet.len()).enumerate() {
        builder.add_state(accepting >> state & 1 == 1, (0..).zip(row.iter().copied()))?;
    }
    builder.build()
}

#[cfg(test)]
mod tests {
    use minimize_auto::Auto;

    use super::*;

    /// OEIS A006689 and A006690.
    #[test]
    fn no_structure_is_missed() {
        assert_eq!([1, 2, 3, 4].map(|n| structures(n, 2).len()), [1, 12, 216, 5_248]);
        assert_eq!([1, 2, 3].map(|n| structures(n, 3).len()), [1, 56, 7_965]);
    }

    #[test]
    fn a_count_that_is_not_the_published_one_fails() {
        let (auto, budget) = (Auto::new(), Budget::unlimited());
        let failure = try_size(&Trial::new(&[&auto], &budget), 2, 2, 25).unwrap_err();
        assert!(failure.to_string().starts_with("24 DFAs of 2 states"), "{failure}");
        assert!(failure.input().is_none());
    }
}
