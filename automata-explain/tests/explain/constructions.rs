//! The steps of each construction end in the right language.

use automata_core::{Budget, Minimizer, Nfa, NfaBuilder, StateId};
use automata_explain::{Form, Keep, Product, complement, minimization, product, to_regex};
use automata_questions::Question::Equivalence;
use automata_regex::{Regex, RegexMethod, Syntax};
use automata_regex::{regex_in_order, worked_regex};
use automata_testkit::{Family, Instance};
use minimize_auto::Auto;

fn random_nfa(seed: u64) -> Nfa {
    let instance = Instance::new(Family::RandomNfa, 1 + seed as usize % 4);
    instance
        .with_k(1 + seed as usize % 3)
        .with_density(1.0)
        .with_seed(seed)
        .generate(&Budget::unlimited())
        .unwrap()
}

/// A partial DFA, often with dead and unreachable states, whose start is its last state.
fn untidy_dfa(seed: u64) -> Nfa {
    untidy_dfa_from(seed, seed as StateId % 6)
}

fn untidy_dfa_from(seed: u64, start: StateId) -> Nfa {
    let (mut builder, n, mut bits) = (NfaBuilder::new(), 1 + seed as StateId % 6, seed);
    let mut draw = |bound: StateId| {
        bits = bits.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (bits >> 33) as StateId % bound
    };
    let labels = ['a', 'b'].map(|letter| builder.label(letter));
    builder.add_states(n as usize);
    for state in 0..n {
        for (label, target) in labels.map(|label| (label, draw(n + 1))) {
            if target < n {
                builder.add_move(state, label, target);
            }
        }
        if draw(3) == 0 {
            builder.accept(state);
        }
    }
    builder.add_start(start);
    builder.build(&Budget::unlimited()).unwrap()
}

fn is_equivalent(a: &Nfa, b: &Nfa) -> bool {
    Equivalence.witness(&[a, b], &Budget::unlimited()).unwrap().is_none()
}

#[test]
fn a_worked_regex_is_plain_and_right_in_any_order_and_dialect() {
    let budget = &Budget::unlimited();
    let thompson = ["(a|b)*abb", "(a*|b?)*c", "()", "(a*b*)*"]
        .map(|pattern| Regex::parse(pattern).unwrap().to_nfa(budget).unwrap());
    let nothing = NfaBuilder::new().build(budget).unwrap();
    let inputs = (0..40)
        .flat_map(|seed| [random_nfa(seed), untidy_dfa(seed)])
        .chain(thompson)
        .chain([nothing]);
    for (nfa, turn) in inputs.zip(0..) {
        let first: Vec<_> = (0..nfa.state_count() as StateId).rev().step_by(1 + turn % 3).collect();
        let syntax =
            [Syntax::Rust, Syntax::Textbook, Syntax::Python, Syntax::JavaScript][turn / 2 % 4];
        for method in [RegexMethod::Elimination, RegexMethod::Kleene] {
            let worked =
                worked_regex(&nfa, method, &first, syntax, 1 << 20, budget).unwrap().unwrap();
            assert_eq!(worked.regex, regex_in_order(&nfa, method, &first, syntax, budget).unwrap());
            for (text, syntax) in [(&worked.regex, syntax), (&worked.textbook, Syntax::Textbook)] {
                let back = Regex::parse_in(text, syntax, budget).unwrap().to_nfa(budget).unwrap();
                assert!(is_equivalent(&back, &nfa), "{text}");
            }
            let order: Vec<_> = worked.stages.iter().filter_map(|stage| stage.state).collect();
            assert!(order.starts_with(&first) && order.len() == nfa.state_count());
            for (.., label) in worked.stages.iter().flat_map(|stage| &stage.edges) {
                assert!(!label.contains(['[', '^', '?', '∅']), "{label}");
            }
            let whole = || Ok(worked.regex.clone());
            assert_eq!(
                to_regex(("", &nfa), method, &first, syntax, whole, budget).unwrap().1,
                worked.regex
            );
        }
    }
}

#[test]
fn a_worked_operation_gives_the_same_dfa() {
    let budget = &Budget::unlimited();
    let minimal = |nfa: &Nfa| Auto::new().minimize_nfa(nfa, budget).unwrap().into_dfa();
    let nothing = NfaBuilder::new().build(budget).unwrap();
    let pairs = (0..40).flat_map(|seed| {
        [[random_nfa(seed), untidy_dfa(seed / 2)], [untidy_dfa(seed), untidy_dfa(seed + 99)]]
    });
    for [a, b] in pairs.chain([[nothing.clone(), untidy_dfa(5)], [untidy_dfa(5), nothing]]) {
        for operation in [Product::Union, Product::Intersection, Product::Difference] {
            let (steps, result) = product(operation, [("", &a), ("", &b)], budget).unwrap();
            let expected = automata_questions::Operation::from(operation).apply(
                &[&a, &b],
                &Auto::new(),
                budget,
            );
            assert_eq!(result.dfa(), expected.unwrap().dfa());
            assert!(steps.render(Form::Text).contains("The product"));
        }
        let result = complement(("", &a), budget).unwrap().1;
        assert_eq!(result.into_dfa(), minimal(&a).complement(budget).unwrap());
    }
}

#[test]
fn kept_states_merge_exactly_if_they_have_one_language() {
    let budget = &Budget::unlimited();
    for seed in 0..120 {
        let (dfa, keep) =
            (untidy_dfa(seed), Keep { dead: seed % 5 > 0, unreachable: seed % 7 > 0 });
        let groups = |algorithm| {
            let text =
                minimization(&dfa, "", algorithm, keep, budget).unwrap().0.render(Form::Text);
            text.split_once("The merged groups").map(|(_, groups)| groups.to_owned())
        };
        let expected = groups("moore");
        for algorithm in ["table", "hopcroft", "hopcroft-stack"] {
            assert_eq!(groups(algorithm), expected, "{algorithm} on {seed}");
        }
        if keep.dead && keep.unreachable {
            let text = expected.unwrap();
            let group = |state: StateId| {
                let mut sets = text.split('{').skip(1).map(|rest| rest.split('}').next().unwrap());
                sets.position(|set| set.split(',').any(|name| name == state.to_string())).unwrap()
            };
            let states = 0..dfa.state_count() as StateId;
            for (p, q) in states.flat_map(|p| (0..p).map(move |q| (p, q))) {
                let [a, b] = [p, q].map(|start| untidy_dfa_from(seed, start));
                assert_eq!(group(p) == group(q), is_equivalent(&a, &b), "{text}");
            }
        }
    }
}
