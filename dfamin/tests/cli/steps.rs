//! `--steps`, `--order`, and the states that `explain` keeps.

use crate::{Folder, dfamin};

fn folder() -> Folder {
    let folder = Folder::new();
    folder.write("mod3.txt", "State 0 1\n->*p p q\nq r p\nr q r\n");
    folder.write("spare.txt", "State a b\nu q -\n->p q t\n*q q -\nt t t\n");
    folder.write("abb.re", "(a|b)*abb\n");
    folder
}

/// The output, with single spaces.
fn shown(folder: &Folder, line: &str) -> String {
    folder.run(line).ok().split_whitespace().collect::<Vec<_>>().join(" ")
}

#[test]
fn steps_are_those_of_the_textbooks() {
    let folder = folder();
    for (line, words) in [
        ("convert abb.re --steps", "3 a|b union 1, 2 1 6 1 -ε-> 2, 1 -ε-> 4, 3 -ε-> 6, 5 -ε-> 6"),
        ("convert abb.re --steps", "8 (a|b)*abb concatenation 4, 5, 6, 7 0 10"),
        ("convert abb.re --steps --construction glushkov", "leads to: 0, 3, 5, 8, 9 and 10."),
        ("convert -e a{200} --steps", "too large"),
        ("regex mod3.txt --steps --order r,q", "q q 01*0 ∅ 0 1 0"),
        ("regex mod3.txt --steps --order r,q", "textbook (0|1(01*0)*1)*"),
        ("regex mod3.txt --order r,q", "(0|1(01*0)*1)*"),
        ("regex mod3.txt --steps --method kleene", "p ε|0 1 ∅ q 1 ε 0 r ∅ 0 ε|1"),
        ("regex mod3.txt --steps --method kleene", "p 0* 0*1 ∅ q 10* ε|10*1 0"),
        ("regex -e a{200} --steps", "regex a{200}"),
        ("complement spare.txt --steps --alphabet ab", "Now p, t and dead accept."),
        ("explain spare.txt", "dropped with their moves: u and t."),
        ("explain spare.txt --complete", "t and dead merge"),
        ("explain spare.txt --keep-unreachable", "u and p merge"),
        ("explain -e ab -a brzozowski", "the ε-closure of {C}: D = {C}."),
    ] {
        let text = shown(&folder, line);
        assert!(text.contains(words), "{line}: {text}");
    }
}

#[test]
fn steps_leave_the_json_as_it_is() {
    let folder = folder();
    for (line, field) in [
        ("convert abb.re", "transitions"),
        ("regex mod3.txt --order q", "regex"),
        ("complement abb.re --alphabet c", "fingerprint"),
        ("union abb.re spare.txt", "fingerprint"),
        ("intersect mod3.txt -e (00|11)*", "fingerprint"),
        ("difference -e a{200}|b spare.txt", "fingerprint"),
    ] {
        let plain = folder.run(&format!("{line} --json")).json();
        let worked = folder.run(&format!("{line} --json --steps -o steps.md")).json();
        assert!(!plain[field].is_null() && plain[field] == worked[field], "{line}: {worked}");
        assert!(folder.read("steps.md").contains("| --- |"));
    }
}

#[test]
fn steps_and_orders_that_make_no_sense_are_refused() {
    let folder = folder();
    for (line, words) in [
        ("regex mod3.txt --order r,x,p", "no state is named `x`; the states are p, q, r"),
        ("regex mod3.txt --order r,r", "twice"),
        ("regex mod3.txt --to html", "--steps"),
        ("convert mod3.txt --steps", "is no regex"),
        ("convert -e ^a --steps", "no fragment"),
        ("convert -e a --steps --to dot", "text, html, markdown, latex"),
        ("convert -e a -o a.html", "--steps"),
        ("union -e a -e b --steps -o a.svg", "cannot write .svg"),
    ] {
        folder.run(line).fails(2, words);
    }
}

#[test]
fn the_subset_construction_can_keep_the_empty_subset() {
    assert_eq!(dfamin("determinize -e ab --complete --json").json()["states"], 4);
    assert_eq!(dfamin("determinize -e (a|b)* --complete --json").json()["states"], 3);
}

#[test]
fn the_minimal_states_are_named_after_those_that_merge() {
    let folder = crate::Folder::new();
    folder.write("q.txt", "State a\n->0 1\n*1 2\n*2 1\n");
    let steps = folder.run("explain q.txt").ok();
    assert!(steps.ends_with("  -> 0    1+2\n    *1+2  1+2\n"), "{steps}");
}

#[test]
fn a_fragment_has_the_steps_of_the_latex_document_and_no_preamble() {
    let [whole, fragment] = ["latex", "latex-fragment"]
        .map(|form| crate::dfamin(&format!("explain -e ab* --to {form}")).ok());
    let steps = |text: &str| {
        text[text.find("\\subsection").unwrap()..text.rfind("\\smallskip").unwrap()].to_owned()
    };
    assert_eq!(steps(&whole), steps(&fragment));
    assert!(!fragment.contains("\\document") && !fragment.contains("{document}"), "{fragment}");
}

#[test]
fn a_cell_in_latex_keeps_the_spaces_of_its_commands() {
    let steps = crate::dfamin("explain -e 中 --to latex").ok();
    assert!(steps.contains(r"& \ifnum0") && !steps.contains(r"\ifcsname~"), "{steps}");
}
