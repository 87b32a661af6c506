use automata_core::{Budget, Minimizer, Nfa, StateId};
use minimize_hopcroft::Hopcroft;

use super::{Shape, random_nfa};
use crate::quotient::Quotient;
use crate::simulation::Simulation;

/// `relation[p][q]`: `q` simulates `p`. Pairs that break the definition are struck until none does.
fn by_definition(nfa: &Nfa) -> Vec<Vec<bool>> {
    let states = 0..nfa.state_count() as StateId;
    let weakness = |q| (!nfa.is_accepting(q), nfa.tag(q).is_none(), nfa.tag(q));
    let mut relation: Vec<Vec<bool>> = states
        .clone()
        .map(|p| states.clone().map(|q| weakness(q) <= weakness(p)).collect())
        .collect();
    let moves: Vec<Vec<_>> = states.map(|q| nfa.moves(q).collect()).collect();
    loop {
        let mut is_stable = true;
        for p in 0..moves.len() {
            for q in 0..moves.len() {
                let answers = |&(a, p2): &(_, StateId)| {
                    moves[q].iter().any(|&(b, q2)| a == b && relation[p2 as usize][q2 as usize])
                };
                if relation[p][q] && !moves[p].iter().all(answers) {
                    (relation[p][q], is_stable) = (false, false);
                }
            }
        }
        if is_stable {
            return relation;
        }
    }
}

#[test]
fn the_simulation_is_the_greatest_that_the_definition_allows() {
    let (budget, mut proper_pairs) = (Budget::unlimited(), 0);
    // Above 512 states, rows change from bitsets to lists as they shrink.
    let sizes = (0..1500).map(|seed| 2 + seed % 12).chain([70, 140, 300, 800, 900]);
    for (states, seed) in sizes.zip(0..) {
        let (symbols, tags) = (1 + seed as usize % 3, seed % 4 == 1);
        let shape =
            Shape { states, symbols, moves: states * (2 + seed % 2), epsilon_moves: 0, tags };
        let nfa = random_nfa(&shape, seed.into()).trim(&budget).unwrap();
        let Some(simulation) = Simulation::within_reach(&nfa, &budget).unwrap() else {
            assert!(nfa.is_deterministic(), "seed {seed}");
            continue;
        };
        for (expected, state) in by_definition(&nfa).into_iter().zip(0..) {
            let mut row = vec![false; expected.len()];
            simulation.for_each_above(state, |q| row[q as usize] = true);
            assert_eq!(row, expected, "seed {seed}, state {state}");
            proper_pairs += row.iter().filter(|&&above| above).count() - 1;
        }
    }
    assert!(proper_pairs > 10_000);
}

#[test]
fn merging_and_saturating_keep_the_language_and_its_tags() {
    let (budget, mut fewer_subsets) = (Budget::unlimited(), 0);
    for seed in 0..1000 {
        let states = 3 + seed % 14;
        let shape =
            Shape { states, symbols: 2, moves: 3 * states, epsilon_moves: 0, tags: seed % 2 == 1 };
        let nfa = random_nfa(&shape, seed.into()).trim(&budget).unwrap();
        let Some(quotient) = Quotient::of(&nfa, &budget).unwrap() else { continue };
        let saturating = quotient.saturating(&mut budget.meter("test")).unwrap();
        let minimal = |nfa| Hopcroft::new().minimize_nfa(nfa, &budget).unwrap().into_dfa();
        assert_eq!(minimal(quotient.nfa()), minimal(&nfa), "seed {seed}");
        assert_eq!(minimal(&saturating), minimal(&nfa), "seed {seed}");

        let subsets = |nfa: &Nfa| nfa.determinize(&budget).unwrap().state_count();
        assert!(subsets(&saturating) <= subsets(&nfa), "seed {seed}");
        fewer_subsets += usize::from(subsets(&saturating) < subsets(&nfa));
    }
    assert!(fewer_subsets > 300);
}

#[test]
fn a_matrix_that_does_not_fit_is_skipped() {
    let shape = Shape { states: 4000, symbols: 2, moves: 16_000, epsilon_moves: 0, tags: false };
    let nfa = random_nfa(&shape, 0).trim(&Budget::unlimited()).unwrap();
    let (roomy, tight) = (Budget::unlimited(), Budget::unlimited().with_max_bytes(1 << 19));
    assert!(Quotient::of(&nfa, &roomy).unwrap().is_some());
    assert!(Quotient::of(&nfa, &tight).unwrap().is_none());
}
