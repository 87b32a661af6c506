//! Proof that the checks can fail: minimizers with the usual faults are caught.

use automata_core::{Budget, Dfa, DfaBuilder, Minimized, Minimizer, Result, StateId};
use automata_formats::{ReadOptions, read_bytes};
use automata_testkit::compare;
use proptest::test_runner::{TestCaseError, TestError, TestRunner};

use crate::oracle;
use crate::sketch::any_nfa;
use crate::support::{finite, minimize_with, minimizers, seeded, verified};

#[derive(Clone, Copy, Debug)]
enum Wrong {
    MergesNothing,
    MergesByAcceptance,
    KeepsTheDeadState,
    SwapsTwoNumbers,
}

impl Minimizer for Wrong {
    fn name(&self) -> &str {
        "wrong"
    }

    fn minimize(&self, dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
        let right = minimize_with("hopcroft", &dfa.to_nfa()).into_dfa();
        let wrong = match self {
            Self::MergesNothing => dfa.canonical(budget),
            Self::MergesByAcceptance => {
                let states = 0..right.state_count() as StateId;
                right
                    .quotient(&Vec::from_iter(states.map(|q| right.is_accepting(q).into())), budget)
            }
            Self::KeepsTheDeadState => right.complete(budget),
            Self::SwapsTwoNumbers => swap_states_1_and_2(&right, budget),
        };
        Ok(Minimized::new(self.name(), wrong?))
    }
}

fn swap_states_1_and_2(dfa: &Dfa, budget: &Budget) -> Result<Dfa> {
    let swap = |state| if state == 1 || state == 2 { 3 - state } else { state };
    let mut builder = DfaBuilder::new(dfa.alphabet().clone(), budget);
    for state in (0..dfa.state_count() as StateId).map(swap) {
        let moves = dfa.moves(state).map(|(symbol, target)| (symbol, swap(target)));
        builder.add_state(dfa.is_accepting(state), moves)?;
    }
    builder.build()
}

#[test]
fn each_fault_is_caught_by_agreement_and_by_its_oracle() {
    let (nfa, budget) = (finite(&["aab", "bab"]), Budget::unlimited());
    let faults = [
        (Wrong::MergesNothing, "it is not minimal"),
        (Wrong::MergesByAcceptance, "the language differs"),
        (Wrong::KeepsTheDeadState, "it is not minimal"),
        (Wrong::SwapsTwoNumbers, "the numbering is not canonical"),
    ];
    assert!(compare(&nfa, &minimizers(), &budget).agree());
    for (wrong, complaint) in faults {
        for place in 0..=minimizers().len() {
            let mut all = minimizers();
            all.insert(place, &wrong);
            assert!(!compare(&nfa, &all, &budget).agree(), "{wrong:?} in place {place}");
        }
        let result = wrong.minimize_nfa(&nfa, &budget).unwrap();
        assert_eq!(oracle::judge(&nfa, result.dfa()), Err(complaint), "{wrong:?}");
    }
}

#[test]
fn a_failure_shrinks_to_a_command_that_replays_it() {
    let suspects = [minimizers()[0], &Wrong::MergesNothing];
    let outcome = TestRunner::new(seeded()).run(&any_nfa(), |sketch| {
        verified(&sketch.nfa(), &suspects).map(drop).map_err(TestCaseError::fail)
    });
    let Err(TestError::Fail(_, sketch)) = outcome else { panic!("the fault was missed") };
    assert!(sketch.len() <= 5, "{sketch:?}");

    let command = format!("{sketch:?}");
    let json = command
        .trim()
        .strip_prefix("printf %s '")
        .and_then(|c| c.strip_suffix("' | dfamin compare -"));
    let (json, budget) = (json.unwrap().as_bytes(), Budget::unlimited());
    let replayed = read_bytes(json, "-", &ReadOptions::new(), &budget).unwrap().into_nfa();
    assert_eq!(replayed.state_count(), sketch.len());
    assert_eq!(verified(&replayed, &minimizers()), verified(&sketch.nfa(), &minimizers()));
    assert!(!compare(&replayed, &suspects, &budget).agree());
}
