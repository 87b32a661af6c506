//! Worked solutions, against the answers that courses give.

mod constructions;
mod forms;

use automata_core::{Budget, Nfa, NfaBuilder};
use automata_explain::{Document, Form, Keep, minimization};
use automata_formats::{ReadOptions, read_path};
use automata_regex::Regex;
use automata_testkit::{Family, Instance};

fn textbook(name: &str) -> Nfa {
    let path = format!("{}/tests/textbook/{name}.att", env!("CARGO_MANIFEST_DIR"));
    read_path(path.as_ref(), &ReadOptions::new(), &Budget::unlimited()).unwrap().into_nfa()
}

fn steps(nfa: &Nfa, heading: &str, algorithm: &str) -> Document {
    minimization(nfa, heading, algorithm, Keep::default(), &Budget::unlimited()).unwrap().0
}

/// The text, with single spaces.
fn text(nfa: &Nfa, algorithm: &str) -> String {
    let text = steps(nfa, "Input", algorithm).render(Form::Text);
    text.split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn subsets_and_groups_are_those_of_the_textbooks() {
    let cases: [(_, &[_]); 10] = [
        (
            "abb-thompson",
            &[
                "A = {0,1,2,4,7}",
                "B = {1,2,3,4,6,7,8}",
                "C = {1,2,4,5,6,7}",
                "D = {1,2,4,5,6,7,9}",
                "E = {1,2,4,5,6,7,10}",
                "A and C merge.",
            ],
        ),
        ("abb", &["A = {0}", "B = {0,1}", "C = {0,2}", "D = {0,3}", "No states merge."]),
        ("double-letter", &["D and E merge."]),
        ("double-letter-wide", &["D, E, F, G, H and I merge."]),
        ("third-from-last", &["H = {", "No states merge."]),
        (
            "a-then-b-or-c",
            &[
                "A = {0}",
                "B = {1,2,3,4,6,9}",
                "C = {3,4,5,6,8,9}",
                "D = {3,4,6,7,8,9}",
                "B, C and D merge.",
            ],
        ),
        ("redundant-branch", &["1 and 3 merge; 2 and 4 merge."]),
        ("three-words", &["4 states, 5 moves"]),
        ("registers-0-31", &["3, 4 and 6 merge."]),
        ("multiples-of-3", &["No states merge."]),
    ];
    for (name, expected) in cases {
        for algorithm in ["table", "moore", "hopcroft", "hopcroft-stack"] {
            let text = text(&textbook(name), algorithm);
            expected.iter().for_each(|words| assert!(text.contains(words), "{words} in {text}"));
        }
    }
}

#[test]
fn each_algorithm_gives_its_own_reasons() {
    for (name, algorithm, words) in [
        ("redundant-branch", "table", "Unmarked, and so equivalent: (1,3) and (2,4)."),
        ("abb-thompson", "table", "(A,B) b (C,D) bb"),
        ("abb-thompson", "moore", "{A,B,C,D} {A,B,C} on b to {A,B,C,D} {D} on b to {E}"),
        ("abb-thompson", "hopcroft", "{E} b {D} {A,B,C,D} {A,B,C} {D} {E} {D}"),
        ("three-words", "brzozowski", "Stage 4: determinize"),
    ] {
        let text = text(&textbook(name), algorithm);
        assert!(text.contains(words), "{text}");
    }
}

/// The first pass separates 0 and 1 by the missing move on a, although `bb` is shorter than `aaaa`.
#[test]
fn a_separating_word_is_shortest_even_where_a_missing_move_is_the_reason() {
    let budget = Budget::unlimited();
    let nfa = Regex::parse("x(aaaa|bb)|ybbb").unwrap().to_nfa(&budget).unwrap();
    assert!(text(&nfa, "table").contains("(B,C) a (D,-) bb"), "{}", text(&nfa, "table"));
}

#[test]
fn any_small_automaton_is_explained() {
    for seed in 0..150 {
        let instance = Instance::new(Family::RandomNfa, 1 + seed as usize % 5)
            .with_k(1 + seed as usize % 6)
            .with_density(0.8)
            .with_seed(seed);
        let nfa = instance.generate(&Budget::unlimited()).unwrap();
        for algorithm in automata_explain::explained() {
            let text = text(&nfa, algorithm);
            let steps = if algorithm == "brzozowski" { "Stage 4" } else { "The merged groups" };
            assert!(text.contains(steps) || text.contains("No word is accepted"), "{text}");
            assert!(!text.contains("Summary"), "{text}");
        }
    }
    let nothing = NfaBuilder::new().build(&Budget::unlimited()).unwrap();
    assert!(
        ["table", "brzozowski"]
            .iter()
            .all(|algorithm| text(&nothing, algorithm).contains("No word is accepted"))
    );
}

#[test]
fn a_large_input_gets_a_summary() {
    let text = text(
        &Instance::new(Family::NthFromLast, 12).generate(&Budget::unlimited()).unwrap(),
        "hopcroft",
    );
    assert!(
        text.len() < 1000 && text.contains("too large") && text.contains("8192 states"),
        "{text}"
    );
}
