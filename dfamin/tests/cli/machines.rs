//! Mealy and Moore machines.

use dfamin::minimizers;
use serde_json::json;

use crate::Folder;

const MEALY: &str = include_str!("../../../examples/detector.txt");
const MOORE: &str = "State a b Output\n->p q p even\nq r - odd\nr s r even\ns p - odd\n";

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("mealy.txt", MEALY);
    folder.write("moore.txt", MOORE);
    folder
}

#[test]
fn every_algorithm_gives_the_minimal_machine_and_a_proof_of_it() {
    let folder = folder();
    for (file, states, moves) in [("mealy.txt", 4, 8), ("moore.txt", 2, 3)] {
        for minimizer in minimizers::all() {
            let line = format!("minimize {file} -a {} --proof p -o m.dot --json", minimizer.name());
            let result = folder.run(&line).json();
            assert_eq!(
                [&result["states"], &result["transitions"], &result["symbols"]],
                [states, moves, 2]
            );
            folder.run(&format!("verify p {file} m.dot")).ok();
        }
        assert_eq!(folder.run(&format!("compare {file} --json")).json()["agree"], true);
        assert_eq!(folder.run(&format!("info {file} --json")).json()["minimal"], false);
        assert_eq!(folder.run("info m.dot --json").json()["minimal"], true);
    }
    let named = folder.run("minimize moore.txt --keep-names").ok();
    assert!(named.contains("->p+r  q+s  p+r  even"), "{named}");
}

#[test]
fn a_difference_is_a_shortest_list_of_inputs_with_what_each_puts_out() {
    let folder = folder();
    for (old, new, witness, outputs) in [
        ("p - odd", "p - late", json!(["a", "a", "a"]), json!(["even", "odd", "even", "late"])),
        ("q p even", "q p first", json!([]), json!(["first"])),
        ("q r - odd", "q r q odd", json!(["a", "b"]), json!(["even", "odd", "odd"])),
    ] {
        folder.write("other.txt", &MOORE.replace(old, new));
        let run = folder.run("equiv moore.txt other.txt --json");
        let answer: serde_json::Value = serde_json::from_str(&run.out).unwrap();
        assert_eq!((run.code, &answer["witness"], &answer["outputs"][1]), (1, &witness, &outputs));
    }
    let marks = folder.run("grade moore.txt moore.txt other.txt mealy.txt --json").json();
    assert_eq!(
        [0, 1, 2].map(|it| &marks["answers"][it]["verdict"]),
        ["right", "wrong", "unreadable"]
    );
    assert_eq!(marks["answers"][1]["missing"], json!(["a", "b"]));
}

#[test]
fn a_run_gives_the_outputs_up_to_a_missing_move() {
    let folder = folder();
    assert_eq!(folder.run("run mealy.txt 110").ok(), "[0, 0, 1]\t110\n");
    let stuck = folder.run("run moore.txt aba");
    assert_eq!((stuck.code, &*stuck.out), (1, "[even, odd]\taba\ta move is missing\n"));
}

#[test]
fn steps_begin_with_the_outputs() {
    let folder = folder();
    assert!(folder.run("explain mealy.txt").ok().contains("by their outputs: {A,B,C,D,F} {E,G}"));
    let chart = folder.run("explain mealy.txt -a table").ok();
    assert!(chart.contains("(D,F) (E,G)") && chart.contains("(B,C), (D,F) and (E,G)"), "{chart}");
    for algorithm in ["table", "hopcroft", "brzozowski"] {
        folder.run(&format!("explain moore.txt -a {algorithm}")).ok();
    }
}

#[test]
fn what_makes_no_sense_of_outputs_is_refused() {
    let folder = folder();
    for command in [
        "complement",
        "complement --steps",
        "reverse",
        "star",
        "regex",
        "reduce",
        "words",
        "words --count",
        "minimize --complete",
        "union mealy.txt",
        "intersect --steps mealy.txt",
        "overlap mealy.txt",
    ] {
        folder.run(&format!("{command} mealy.txt")).fails(2, "no meaning for a Mealy machine");
    }
    for other in ["moore.txt", "-e 0*", "-e ()"] {
        folder.run(&format!("equiv mealy.txt {other}")).fails(2, "two kinds");
    }
}
