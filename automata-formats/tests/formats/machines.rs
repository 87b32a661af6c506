//! Mealy and Moore machines.

use automata_core::{Budget, Machine, MachineBuilder, MachineKind, Nfa};
use automata_formats::Format;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::{Config, RngAlgorithm, TestRng, TestRunner};

use crate::{language, read, written};

/// A name, an output, and for each input a target and an output.
type State = (&'static str, &'static str, Vec<Option<(u32, &'static str)>>);

const TEXTS: &[&str] = &[
    "0", "1", "01", "0.5", "-", "a", "a b", " a", "a/b", "/", "a, b/c", "x|y", "'", "''", "\"",
    "\\", "%2F", "ε", "Output", "[a-c]", "a-c", "=1+2", "<&>", "{p}", "#", "$", "*", "a\nb",
    "日本", "none", "f(1,2)", ",", "1-0", "0–", "<p>x", "a/b c/d",
];

#[test]
fn any_machine_comes_back_from_each_format_that_has_outputs() {
    let (text, output) = (|| select(TEXTS), || select([TEXTS, &[""]].concat()));
    let state = (text(), output(), vec(proptest::option::of((0..3_u32, output())), 2));
    let machines = (any::<bool>(), proptest::sample::subsequence(TEXTS, 2), vec(state, 3));
    let mut runner = TestRunner::new_with_rng(
        Config::with_cases(300),
        TestRng::deterministic_rng(RngAlgorithm::ChaCha),
    );
    let check = |(is_moore, inputs, states): (bool, Vec<&str>, Vec<State>)| {
        let mut builder =
            MachineBuilder::new(if is_moore { MachineKind::Moore } else { MachineKind::Mealy });
        for (name, own, moves) in states {
            let source = builder.add_state(name, is_moore.then_some(own));
            for (input, step) in inputs.iter().zip(moves) {
                let Some((target, output)) = step else { continue };
                builder.add_move(source, input, (!is_moore).then_some(output), target);
            }
        }
        let nfa = builder.build(0, &Budget::unlimited()).unwrap();
        for name in ["table", "csv", "tsv", "md", "json", "dot", "jff"]
            .into_iter()
            .filter(|_| nfa.transition_count() > 0)
        {
            let text = written(&nfa, name.parse().unwrap()).unwrap();
            let back =
                read(&text, &format!("m.{name}")).unwrap_or_else(|error| panic!("{error}\n{text}"));
            prop_assert_eq!(back.nfa().alphabet().machine(), nfa.alphabet().machine(), "{}", text);
            prop_assert_eq!(language(back.nfa()), language(&nfa), "{}", text);
        }
        Ok(())
    };
    runner.run(&machines, check).unwrap();
}

fn outputs(nfa: &Nfa, inputs: &str) -> String {
    Machine::of(nfa, &Budget::unlimited()).unwrap().unwrap().run(inputs.split(' ')).join(";")
}

fn drawing(statements: &str) -> String {
    format!("digraph {{ go [shape=point]; go -> p; {statements} }}")
}

const KISS: &str = ".i 2\n.o 2\n.r b\n0- a a 00 # rests\n1- a b 01\n00 b a 10\n11 * b 01\n.e\n";

#[test]
fn machines_are_read_as_people_and_tools_write_them() {
    let tool = |label| format!("digraph {{ __start0 -> p; p -> p [label={label}] }}");
    for (name, text, inputs, expected) in [
        ("a.dot", drawing("p -> p [label=\"a/0, b/1\"]"), "a b", "0;1"),
        ("a.dot", drawing("p -> p [label=\"a,b / 0\\nc / 1\"]"), "b c", "0;1"),
        ("a.dot", tool("\"put(k,1) / x, y / z|w\""), "put(k,1)", "x, y / z|w"),
        ("a.dot", tool("<a | b<br />x / y>"), "a b", "x / y;x / y"),
        (
            "a.dot",
            drawing(
                "p [label=\"p / 1\"]; q [shape=record, label=\"{q|a/b}\"]; p -> q [label=\"0,1\"]",
            ),
            "1",
            "1;a/b",
        ),
        ("a.txt", "State a b\n->p q / 0 p / 'x y'\nq - p/1\n".into(), "b a b a a", "x y;0;1;0"),
        ("a.csv", "State;Out;0-2\n->0;1;1\n1;0;0\n".into(), "2 0", "1;0;1"),
        ("a.csv", "State,a,Output\n->p,q,on/off\nq,p,N/A\n".into(), "a", "on/off;N/A"),
        (
            "a.dot",
            drawing("p [shape=record, label=\"<f0> p|<f1> 0\"]; p -> p [label=a]"),
            "a",
            "0;0",
        ),
        ("a", KISS.replace(".e", ".code a 0"), "00", "10"),
        ("a", KISS.into(), "00 01 11 11 01", "10;00;01;01"),
    ] {
        let nfa = read(&text, name).unwrap_or_else(|error| panic!("{error}\n{text}")).into_nfa();
        assert_eq!(outputs(&nfa, inputs), expected, "{text}");
    }
    let circuit = read(KISS, "a").unwrap().into_nfa();
    let back = read(written(&circuit, Format::Kiss2).unwrap(), "b").unwrap();
    assert_eq!(language(back.nfa()), language(&circuit));
    assert!(written(&circuit, Format::Att).unwrap_err().to_string().contains("outputs of a Mealy"));
    assert!(written(&circuit, Format::Svg).unwrap().contains(">00/10<"));
}

#[test]
fn what_is_no_deterministic_machine_with_all_its_outputs_is_refused_as_that() {
    for (name, text, cause) in [
        ("a.dot", drawing("p -> p [label=\"a/0\"]; p -> p [label=\"a/1\"]"), "not deterministic"),
        ("a.dot", drawing("p -> p [label=\"ε/0\"]"), "not deterministic"),
        ("a.dot", drawing("p -> p [label=\"a/0\"]; p -> q [label=b]"), "has no output"),
        ("a.dot", drawing("p [label=\"p/0\"]; p -> q [label=b]"), "`q` has no output"),
        ("a.dot", drawing("p -> p [label=\"a/x:0.5\"]"), "probabilistic"),
        (
            "a.dot",
            "digraph { __start0 -> p; p -> p [label=\"a/0, b/1\"] }".into(),
            "several moves or one",
        ),
        ("a.txt", "State a\n->p p/-\n".into(), "don't-care"),
        ("a.txt", "State a\n->p p/1–\n".into(), "don't-care"),
        ("a.txt", "State a\n->p q/0,p/1\nq q/0\n".into(), "not deterministic"),
        ("a.txt", "State a\n->p {q/0,p/1}\nq q/0\n".into(), "not deterministic"),
        ("a.dot", drawing("p -> p [label=\"0/0 1/1\"]"), "several moves or one"),
        ("a.dot", drawing("p -> p [label=\"0 / 0 | 1 / 1\"]"), "several moves or one"),
        ("a.txt", "State a\n->p -/1\n".into(), "don't-care"),
        ("a.txt", "State a Output\n->p {p,q} 0\nq q 1\n".into(), "not deterministic"),
        ("a", KISS.replace("a 10", "a 1-"), "don't-care"),
        ("a", KISS.replace("a 10", "* 10"), "don't-care"),
        ("a", KISS.replace("* b", "* a"), "not deterministic"),
        ("a", KISS.replace(".r b", ".p 9"), "promises 9"),
    ] {
        let error = read(&text, name).unwrap_err().to_string();
        assert!(error.contains(cause), "{error}\n{text}");
    }
}
