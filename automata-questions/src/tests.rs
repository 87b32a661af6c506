//! Each method on its own, against a judge that tries every word.

use std::collections::{HashSet, VecDeque};

use automata_core::{Alphabet, Budget, Error, Label, Minimizer, Nfa, NfaBuilder, Result};
use automata_regex::{Regex, Syntax};
use minimize_antichain::Quotient;
use minimize_auto::Auto;
use minimize_auto::Direction::{Backward, Forward};
use rand::{Rng, SeedableRng};
use rand_xoshiro::Xoshiro256PlusPlus as Random;

use crate::operation::Job;
use crate::question::Asked;
use crate::search::Word;
use crate::{Operand, Operation, Question, whole_nfa};

fn random_nfa(random: &mut Random) -> Nfa {
    let (states, mut builder) = (random.random_range(1..9), NfaBuilder::new());
    builder.add_states(states as usize);
    let labels = [builder.label('a'), builder.label('b'), builder.label('c'), Label::EPSILON];
    let (kinds, moves) = (random.random_range(2..=4), random.random_range(0..4 * states));
    for _ in 0..moves {
        let label = labels[random.random_range(0..kinds)];
        builder.add_move(random.random_range(0..states), label, random.random_range(0..states));
    }
    for _ in 0..random.random_range(1..3) {
        builder.add_start(random.random_range(0..states.min(3))).accept(states - 1);
    }
    builder.build(&Budget::unlimited()).unwrap()
}

fn random_pattern(size: u32, random: &mut Random) -> String {
    if size <= 1 {
        return ["a", "b", "c", "a", "b", "Σ", "Σ*", "ε", "∅"][random.random_range(0..9)].into();
    }
    let (kind, left) = (random.random_range(0..8), random.random_range(1..size));
    let mut part = |size| random_pattern(size, random);
    match kind {
        0 => format!("({})*", part(size - 1)),
        1 => format!("(~({}))", part(size - 1)),
        _ => format!(
            "({}{}{})",
            part(left),
            ["&", "|", "|", "", "", ""][kind - 2],
            part(size - left)
        ),
    }
}

/// The first word that is a witness. A word is not extended if an earlier one reached the same states.
fn judge(question: Question, automata: &[Nfa]) -> Option<Word> {
    let start = Vec::from_iter(automata.iter().map(|nfa| nfa.closure(nfa.starts())));
    let (mut seen, mut waiting) = (HashSet::new(), VecDeque::from([(Word::new(), start)]));
    while let Some((word, sets)) = waiting.pop_front() {
        let accepts = Vec::from_iter(automata.iter().map(|nfa| nfa.accepts(word.clone())));
        match question {
            Question::Equivalence if accepts[0] != accepts[1] => return Some(word),
            Question::Inclusion if accepts[0] && !accepts[1] => return Some(word),
            Question::Overlap if !accepts.contains(&false) => return Some(word),
            _ if !seen.insert(sets.clone()) => continue,
            _ => {}
        }
        for symbol in 0..3 {
            let next =
                automata.iter().zip(&sets).map(|(nfa, set)| nfa.closure(&nfa.step(set, symbol)));
            waiting.push_back(([&word[..], &[symbol]].concat(), next.collect()));
        }
    }
    None
}

/// Checks every method on each question, and counts the witnesses of over two symbols.
fn check(operands: &[Operand], automata: &[Nfa]) -> usize {
    let (budget, mut long) = (&Budget::unlimited(), 0);
    let questions = [(Question::Equivalence, 2), (Question::Inclusion, 2), (Question::Overlap, 3)];
    for (question, count) in questions {
        let (operands, automata) = (&operands[..count], &automata[..count]);
        let (asked, expected) =
            (Asked::new(question, operands, budget).unwrap(), judge(question, automata));
        let methods: [&dyn Fn() -> Result<_>; 6] = [
            &|| asked.as_given(budget),
            &|| asked.on_minimal_dfas(budget),
            &|| asked.search(Forward, Quotient::cost, budget),
            &|| asked.search(Forward, |_| None, budget),
            &|| asked.search(Backward, Quotient::cost, budget),
            &|| asked.search(Backward, |_| None, budget),
        ];
        for (number, method) in methods.into_iter().enumerate() {
            match method() {
                Err(Error::Unsupported(_)) if number >= 4 && expected.is_some() => {}
                found => {
                    assert_eq!(found, Ok(expected.clone()), "{number} {question:?} {operands:?}")
                }
            }
        }
        if let Some(word) = expected {
            let accepts = Vec::from_iter(automata.iter().map(|nfa| nfa.accepts(word.clone())));
            assert_eq!(question.ask(operands, budget).unwrap().unwrap().accepted_by, accepts);
            long += usize::from(word.len() > 2);
        }
    }
    long
}

#[test]
fn every_method_finds_the_first_shortest_witness_of_automata() {
    let (budget, mut random, mut long) = (&Budget::unlimited(), Random::seed_from_u64(1), 0);
    for round in 0..500 {
        let mut automata = [(); 3].map(|()| random_nfa(&mut random));
        if round % 2 == 0 {
            automata[1] = automata[1].union(&automata[round % 4], budget).unwrap();
        }
        if round % 5 == 0 {
            automata = automata.map(|nfa| nfa.determinize(budget).unwrap().into());
        }
        long += check(&automata.each_ref().map(Operand::Automaton), &automata);
    }
    assert!(long > 15, "{long}");
}

#[test]
fn every_method_finds_the_first_shortest_witness_through_gates() {
    let (budget, mut random, mut long) = (&Budget::unlimited(), Random::seed_from_u64(2), 0);
    let alphabet = &Alphabet::new(['a', 'b', 'c']).unwrap();
    for round in 0..250 {
        let mut patterns = [(); 3].map(|()| random_pattern(3 + round % 12, &mut random));
        if round % 2 == 0 {
            patterns[1] = format!("{}|{}", patterns[1], patterns[round as usize % 4]);
        }
        let regexes =
            patterns.map(|text| Regex::parse_in(&text, Syntax::Textbook, budget).unwrap());
        let automata = regexes.each_ref().map(|regex| {
            let by_the_book = regex.to_nfa_over(alphabet, budget).unwrap();
            Auto::new().minimize_nfa(&by_the_book, budget).unwrap().into_dfa().into()
        });
        long += check(&regexes.each_ref().map(|regex| Operand::Regex(regex, alphabet)), &automata);
        let both = [whole_nfa(&regexes[0], alphabet, budget).unwrap(), automata[0].clone()];
        assert_eq!(judge(Question::Equivalence, &both), None, "{}", regexes[0]);
    }
    assert!(long > 15, "{long}");
}

#[test]
fn every_route_of_an_operation_gives_its_minimal_dfa() {
    let (budget, mut random) = (&Budget::unlimited(), Random::seed_from_u64(3));
    let operators = [
        (Operation::Union, "|"),
        (Operation::Intersection, "&"),
        (Operation::Difference, "&~"),
        (Operation::Concatenation, ""),
    ];
    let (alphabet, auto) = (Alphabet::new(['a', 'b', 'c']).unwrap(), Auto::new());
    let nfa = |text: &String| {
        let regex = Regex::parse_in(text, Syntax::Textbook, budget).unwrap();
        regex.to_nfa_over(&alphabet, budget).unwrap()
    };
    for (round, (operation, sign)) in operators.into_iter().cycle().take(160).enumerate() {
        let patterns =
            (0..1 + round / 4 % 4).map(|_| format!("({})", random_pattern(6, &mut random)));
        let patterns = Vec::from_iter(patterns);
        let expected = auto.minimize_nfa(&nfa(&patterns.join(sign)), budget).unwrap();
        let operands = Vec::from_iter(patterns.iter().map(nfa));
        let job = Job::new(operation, &Vec::from_iter(&operands), &auto, budget).unwrap();
        let backwards = (operation == Operation::Difference).then(|| job.backwards(budget));
        let results = [job.as_given(budget), job.forwards(budget), job.pairwise(budget)];
        for result in results.into_iter().chain(backwards) {
            assert_eq!(result.unwrap().dfa(), expected.dfa(), "{}", patterns.join(sign));
        }
    }
}
