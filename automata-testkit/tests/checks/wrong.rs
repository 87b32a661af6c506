//! Proof that the checks can fail: minimizers with the usual faults are caught.

use automata_core::{
    Budget, Dfa, DfaBuilder, Error, Label, Minimized, Minimizer, Nfa, NfaBuilder, Result, StateId,
};
use automata_formats::{ReadOptions, read_bytes};
use automata_testkit::oracle::{self, Fault};
use automata_testkit::{Checks, Input, compare};
use proptest::test_runner::{TestCaseError, TestError, TestRunner};

use crate::sketch::any_nfa;
use crate::support::{finite, minimize_with, minimizers, seeded, verified};

#[derive(Clone, Copy, Debug)]
enum Wrong {
    MergesNothing,
    MergesByAcceptance,
    KeepsTheDeadState,
    SwapsTwoNumbers,
    DropsTags,
    TrustsTheNumbering,
    StopsPast64States,
    PanicsWithoutStates,
    RefusesThreeLetters,
    ForgetsLaterStarts,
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
                right.quotient(
                    &Vec::from_iter(
                        states.map(|q| (right.is_accepting(q) != right.is_accepting(0)).into()),
                    ),
                    budget,
                )
            }
            Self::KeepsTheDeadState => right.complete(budget),
            Self::SwapsTwoNumbers => swap_states_1_and_2(&right, budget),
            Self::DropsTags => without_tags(&right, budget),
            Self::TrustsTheNumbering if !oracle::is_numbered_breadth_first(dfa) => Ok(dfa.clone()),
            Self::StopsPast64States if right.state_count() > 64 => {
                Ok(Dfa::empty(dfa.alphabet().clone()))
            }
            Self::PanicsWithoutStates if dfa.state_count() == 0 => panic!("no state 0"),
            Self::RefusesThreeLetters if dfa.alphabet().len() > 2 => {
                Err(Error::unsupported("wide"))
            }
            _ => Ok(right),
        };
        Ok(Minimized::new(self.name(), wrong?))
    }

    fn minimize_nfa(&self, nfa: &Nfa, budget: &Budget) -> Result<Minimized> {
        match self {
            Self::ForgetsLaterStarts => self.minimize(&from_first_start(nfa, budget)?, budget),
            _ => self.minimize(&nfa.determinize(budget)?, budget),
        }
    }
}

fn swap_states_1_and_2(dfa: &Dfa, budget: &Budget) -> Result<Dfa> {
    let is_swapped = |state| dfa.state_count() > 2 && (state == 1 || state == 2);
    let swap = |state| if is_swapped(state) { 3 - state } else { state };
    let mut builder = DfaBuilder::new(dfa.alphabet().clone(), budget);
    for state in (0..dfa.state_count() as StateId).map(swap) {
        let moves = dfa.moves(state).map(|(symbol, target)| (symbol, swap(target)));
        builder.add_state(dfa.is_accepting(state), moves)?;
    }
    builder.build()
}

fn without_tags(dfa: &Dfa, budget: &Budget) -> Result<Dfa> {
    let mut builder = DfaBuilder::new(dfa.alphabet().clone(), budget);
    for state in 0..dfa.state_count() as StateId {
        builder.add_state(dfa.is_accepting(state), dfa.moves(state))?;
    }
    builder.build()
}

fn from_first_start(nfa: &Nfa, budget: &Budget) -> Result<Dfa> {
    let &[first, _, ..] = nfa.starts() else { return nfa.determinize(budget) };
    let mut builder = NfaBuilder::new();
    builder.add_states(nfa.state_count());
    let symbols = nfa.alphabet().symbols().iter();
    let labels: Vec<_> = symbols.map(|symbol| builder.label(symbol.clone())).collect();
    for state in 0..nfa.state_count() as StateId {
        for (symbol, target) in nfa.moves(state) {
            builder.add_move(state, symbol.map_or(Label::EPSILON, |s| labels[s as usize]), target);
        }
        match nfa.tag(state) {
            Some(tag) => builder.accept_tagged(state, tag),
            None if nfa.is_accepting(state) => builder.accept(state),
            None => continue,
        };
    }
    builder.add_start(first);
    builder.build(budget)?.determinize(budget)
}

fn quick() -> Checks {
    Checks::new().with_enumerated_states(2)
}

#[test]
fn the_checks_catch_each_fault_on_a_small_input_that_replays_it() {
    let cases = [
        (Wrong::MergesNothing, Fault::NotMinimal, 2),
        (Wrong::MergesByAcceptance, Fault::Language, 3),
        (Wrong::KeepsTheDeadState, Fault::NotMinimal, 0),
        (Wrong::SwapsTwoNumbers, Fault::Numbering, 3),
        (Wrong::DropsTags, Fault::Language, 1),
        (Wrong::TrustsTheNumbering, Fault::NotMinimal, 2),
        (Wrong::StopsPast64States, Fault::Language, 70),
        (Wrong::PanicsWithoutStates, Fault::Panic("no state 0".into()), 0),
        (Wrong::RefusesThreeLetters, Fault::Error(Error::unsupported("wide")), 3),
        (Wrong::ForgetsLaterStarts, Fault::Language, 2),
    ];
    for (wrong, fault, most_states) in cases {
        let failure = quick().run(&[&wrong]).unwrap_err();
        let (input, budget) = (failure.input().unwrap(), Budget::unlimited());
        assert_eq!(failure.fault(), Some(&fault), "{wrong:?}: {failure}");
        assert!(input.to_nfa().state_count() <= most_states, "{wrong:?}: {failure}");
        let replayed = match (input, &fault) {
            (_, Fault::Panic(_)) => continue,
            (Input::Dfa(dfa), _) => wrong.minimize(dfa, &budget),
            _ => wrong.minimize_nfa(&input.to_nfa(), &budget),
        };
        let judged = |result: Minimized| oracle::judge(&input.to_nfa(), result.dfa());
        assert_eq!(replayed.map_err(Fault::Error).and_then(judged), Err(fault), "{wrong:?}");
    }
}

#[test]
fn the_checks_blame_the_wrong_minimizer_in_any_place_and_show_the_input() {
    let (right, wrong) = (minimizers()[0], &Wrong::MergesNothing as &dyn Minimizer);
    for suspects in [[right, wrong], [wrong, right]] {
        let text = quick().run(&suspects).unwrap_err().to_string();
        assert_eq!(
            text,
            "wrong: the result is not minimal, on this DFA over {a}\n->*0: a→1\n*1: a→0"
        );
    }
}

#[test]
fn a_budget_that_ends_fails_the_checks() {
    let checks = quick().with_budget(Budget::unlimited().with_max_states(20));
    let failure = checks.run(&minimizers()[..1]).unwrap_err();
    assert!(matches!(failure.fault(), Some(Fault::Error(Error::Limit(_)))), "{failure}");
}

#[test]
fn each_fault_is_caught_by_agreement_and_by_its_oracle() {
    let (nfa, budget) = (finite(&["aab", "bab"]), Budget::unlimited());
    let faults = [
        (Wrong::MergesNothing, Fault::NotMinimal),
        (Wrong::MergesByAcceptance, Fault::Language),
        (Wrong::KeepsTheDeadState, Fault::NotMinimal),
        (Wrong::SwapsTwoNumbers, Fault::Numbering),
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
