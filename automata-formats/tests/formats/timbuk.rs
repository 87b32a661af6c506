use automata_formats::Format;

use crate::reading::{check, refused};
use crate::{read, written};

#[test]
fn timbuk_is_read_by_tokens() {
    for text in [
        "Ops a:1 b:1 x:0\nAutomaton A\nStates p q\nFinal States q\nTransitions\nx -> p\na(p) -> q\nb(q) -> q\n",
        "OPS a : 1 automaton A states p:0 q:0 final\nstates q:0 transitions go()->p a ( p )\n->q b(q)->q",
        "Automaton A\nStates p\nFinal States q\nTransitions\nOps -> p\na(p) -> q\nb(q) -> q",
    ] {
        check(read(text, "x.ba"), ">p p-a-q q-b-q q!");
    }
    let names =
        "Ops States:1 Automaton A Final States final Transitions x->p x->final States(p)->ops";
    check(read(names, "-"), ">final >p final! p-States-ops");
}

#[test]
fn nullary_symbols_only_make_start_states() {
    let text = "Ops a:1 Automaton A Final States Transitions x -> p a() -> q";
    check(read(text, "-"), ">p >q");
}

#[test]
fn comments_are_skipped_unless_their_sign_is_a_name() {
    let text = "(* two\nlines *) # more\nOps a:1 x:0 // b:1\nAutomaton A\nFinal States q % p\n\
                Transitions /* a(q) -> p */\nx -> p\n#a(p) -> p\na(p) -> q # last";
    check(read(text, "-"), ">p q! p-a-q");
    refused(read(format!("{text}\noops"), "-"), "-:10: expected `->`");
    let stored = "Ops #:1 x:0\n\nAutomaton A\nStates % * //\nFinal States % //\nTransitions\n\
                  x -> *\n#(*) -> //\n";
    check(read(stored, "-"), ">* %! *-#-// //!");
}

#[test]
fn trees_and_broken_rules_are_refused() {
    for (text, want) in [
        ("Ops f:2 x:0\nAutomaton A\nTransitions\nf(p,p) -> p", "-:1: `f` has several arguments"),
        ("Ops f:99999999999999999999999", "tree automaton"),
        ("Ops Automaton A Final States Transitions\nf(p,p) -> p", "-:2: `f` has several arguments"),
        ("Ops a:1 States p q Final States Transitions\np -> q", "-:2: `p` names a state"),
        ("Ops a:1 States p q Final States Transitions\na -> q", "-:2: `a` names a state or a"),
        ("Ops a:1 Final States q Transitions a(p) -> q", "no rule makes a start"),
        ("Ops x:0 States p\u{a0}Final State p Transitions x -> p", "no `Final States`"),
        ("Ops x:0 States q1 Final States q1 Transitions\nx -> q", "-:2: the file seems cut short"),
        ("Ops a:b", "expected an arity, found `b`"),
        ("Ops a:1 Automaton A States p", "expected `Transitions`, found the end"),
        ("Ops a:1 States p Final States p States q Transitions", "comes twice"),
        ("Ops a:1 Final States Transitions\na(p -> q", "-:2: expected `)`, found `->`"),
        ("Ops a:1 Final States Transitions\na(p) q", "-:2: expected `->`"),
        ("Ops a:1 Final States Transitions\na(p) ->", "-:2: expected a state, found the end"),
    ] {
        refused(read(text, "-"), want);
    }
}

#[test]
fn a_typed_table_is_not_taken_for_timbuk() {
    for text in ["States a b\n->p q -\n*q - q\n", "Automaton A\nStates a b\n->p q -\n*q - q\n"] {
        assert_eq!(read(text, "-").unwrap().format(), Format::Table);
    }
}

#[test]
fn the_start_symbol_and_the_states_clash_with_nothing() {
    let timbuk = |text| written(read(text, "x.ba").unwrap().nfa(), Format::Timbuk).unwrap();
    let want = "Ops x:1 x1:0\n\nAutomaton A\nStates x0\nFinal States x0\nTransitions\n\
                x1 -> x0\nx(x0) -> x0\n";
    assert_eq!(timbuk("x,x0->x0"), want);
    assert!(timbuk("a,transitions->p").contains("\nStates q0 q1\n"));
}
