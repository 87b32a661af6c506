//! Questions, operations on many inputs, and `reduce`, where no DFA of an input would fit.

use dfamin::{Automaton, Budget, Engine, Error, NfaBuilder, Operation};
use serde_json::json;

use crate::{Folder, dfamin};

fn regex(pattern: &str) -> Automaton {
    Automaton::regex(pattern).unwrap()
}

fn within(states: usize) -> Engine {
    Engine::new().with_budget(Budget::unlimited().with_max_states(states))
}

/// The witness of a command that may build no more than 5,000 states.
fn witness(line: &str) -> Option<String> {
    let run = dfamin(&format!("{line} --json --max-states 5000"));
    assert!(run.code < 2, "{line}: {run:?}");
    let answer: serde_json::Value = serde_json::from_str(&run.out).unwrap();
    assert_eq!(answer["holds"], json!(run.code == 0));
    Some(answer["witness"].as_array()?.iter().map(|symbol| symbol.as_str().unwrap()).collect())
}

#[test]
fn a_question_builds_only_what_it_visits() {
    let (a, b) = ("a".repeat(29), "b".repeat(30));
    for (line, expected) in [
        ("equiv -e (a|b)*a(a|b){40} -e (a|b)*a(a|b){40}|bab", Some("bab".into())),
        ("equiv -e [ab]*a[ab]{30}c|[ab]*b[ab]{30}d -e (a*b*)*(b[ab]{30}d|a[ab]{30}c)", None),
        ("equiv -e c[ab]{30}a[ab]*|[ab]*a[ab]{30}d -e [ab]*a[ab]{30}d|c[ab]{30}a[ba]*", None),
        ("subset -e [ab]*[ab]{31}c -e [ab]*a[ab]{30}[cd]|[ab]*b[ab]{30}[ce]", None),
        ("subset -e [ab]*a[ab]{30} -e [ab]*a[ab]{29}", Some(format!("ab{a}"))),
        ("subset -e [ab]{10} -e [ab]*|[ab]*a[ab]{40}d|[ab]*b[ab]{40}e", None),
        ("overlap -e [ab]*a[ab]{30} -e [ab]*b[ab]{29} -e ab*", Some(format!("a{b}"))),
        ("overlap -e [0-9]+ -e [a-f0-9]{4} -e [a-z].*", None),
        ("subset --syntax textbook --alphabet ab -e x~(Σ*aΣ^30) -e ∅", Some("x".into())),
        ("equiv --syntax textbook -e ~(Σ*aΣ^30)b -e (~(Σ*aΣ^30)|∅)b", None),
    ] {
        assert_eq!(witness(line), expected, "{line}");
    }
}

#[test]
fn an_overlap_is_a_yes_with_a_witness() {
    assert_eq!(
        dfamin("overlap -e [0-9]+ -e [a-f0-9]{2}").ok(),
        "they overlap: each accepts '00'\n"
    );
    let run = dfamin("overlap -e a -e a|b -e b");
    assert_eq!((run.code, &*run.out), (1, "no overlap\n"));
    dfamin("overlap -e a").fails(2, "takes 2 or more");
    dfamin("subset -e a -e b -e c").fails(2, "takes 2");
    assert!(regex("a+").overlaps(&regex("aa|b")).unwrap());
}

#[test]
fn an_overlap_ignores_tags_and_the_other_questions_do_not() {
    let [one, two] = [1, 2].map(|tag| {
        let mut builder = NfaBuilder::new();
        let (p, q, a) = (builder.add_state(), builder.add_state(), builder.label('a'));
        builder.add_start(p).add_move(p, a, p).add_move(p, a, q).accept_tagged(q, tag);
        Automaton::from(builder.build(&Budget::unlimited()).unwrap())
    });
    assert!(one.overlaps(&two).unwrap() && one.is_equivalent(&one.reduce().unwrap()).unwrap());
    assert_eq!(one.shortest_outside(&two).unwrap().unwrap(), ["a"]);
}

#[test]
fn equivalence_of_dfas_visits_no_more_pairs_than_states() {
    let [a, b] = [100, 101].map(|n| regex(&format!("(a{{{n}}})*a{{0,{}}}", n - 1)));
    let [a, b] = [a, b].map(|nfa| Automaton::from(nfa.to_dfa().unwrap()));
    assert!(within(210).is_equivalent(&a, &b).unwrap());
}

#[test]
fn a_limit_on_states_counts_each_input_on_its_own() {
    let [a, b] = ["[ab]*a[ab]{100}", "[ab]*b[ab]{100}|c"].map(regex);
    assert_eq!(within(150).shortest_difference(&a, &b).unwrap().unwrap(), ["c"]);
    let chain = regex("[ab]{100}").minimize().unwrap();
    assert_eq!(within(150).difference(&chain, &chain).unwrap().state_count(), 0);
    assert!(within(150).overlaps(&chain, &chain).unwrap());
}

#[test]
fn a_witness_takes_a_plain_character_from_a_class() {
    let witness = regex(r"\w\s.").shortest_outside(&regex("[a-y] [^x]")).unwrap().unwrap();
    // The space is a symbol of its own here, which leaves the tab as the plainest of `\s`.
    assert_eq!(witness, ["z", "\t", "!"]);
    assert_eq!(regex("[^a]").shortest_word().unwrap().unwrap(), ["b"]);
}

#[test]
fn a_bound_on_an_operand_is_not_given_as_one_on_the_result() {
    let [a, b] = ["[ab]*a[ab]{28}", "[ab]*b[ab]{28}c?"].map(regex);
    match within(20).is_subset(&a, &b) {
        Err(Error::Limit(limit)) => assert_eq!(limit.at_least.saturating(), 0),
        other => panic!("{other:?}"),
    }
}

#[test]
fn operations_take_any_number_of_inputs() {
    for (command, states) in [("union", 30), ("intersect", 30), ("concat", 3)] {
        let run = dfamin(&format!("{command} -e (aa)* -e (aaa)* -e (a{{5}})* --json"));
        assert_eq!(run.json()["states"], states, "{command}");
    }
    dfamin("union -e a -e b -e c --steps").fails(2, "two inputs");
    let operands = ["[ab]*a[ab]{30}", "[ab]*a[ab]{29}", "a{31}|b"].map(regex);
    let result = within(5000).combine(Operation::Intersection, &operands.each_ref()).unwrap();
    assert_eq!(result.state_count(), 32);
}

#[test]
fn a_regex_is_built_from_small_operands_unless_the_textbook_is_asked_for() {
    let states = |line| {
        let input = "--syntax textbook -e (a|b)*a(a|b)*&(a|b)*b(a|b)*&~(a|b)^3";
        dfamin(&format!("{line} {input} --json")).json()["states"].as_u64().unwrap()
    };
    assert_eq!(states("convert"), states("info --construction thompson"));
    assert!(10 * states("info") < states("convert"));

    let (folder, input) = (Folder::new(), "--syntax textbook -e (a|b)*a&~(b*a)");
    folder.run(&format!("minimize {input} --proof p.proof")).ok();
    folder.run(&format!("verify p.proof {input} --construction thompson")).ok();
}

#[test]
fn reduce_is_offered_where_the_dfa_is_too_large() {
    let doubled = "[ab]*a[ab]{40}|(a|b)*a(b|a){40}";
    dfamin(&format!("minimize -e {doubled}")).fails(3, "`reduce`");
    assert_eq!(dfamin(&format!("reduce -e {doubled} --json")).json()["states"], 42);
}
