use automata_core::{Alphabet, Budget, CharSet, Nfa, NfaBuilder, Symbol};
use automata_formats::{Format, ReadOptions, read_bytes};
use automata_questions::Question::Equivalence;
use proptest::prelude::*;
use proptest::test_runner::RngSeed;

use crate::reading::{check, refused};
use crate::{language, read, read_with, written};

const AB: &str = ">p p-a-q q-b-q q!";

fn bits(body: &str) -> Nfa {
    read(format!("@NFA-bits\n%Initial q0\n%Final q1\n{body}\n"), "-").unwrap().into_nfa()
}

fn declared(width: u32) -> String {
    (0..width).fold("%Alphabet-enum".into(), |line, bit| format!("{line} a{bit}"))
}

#[test]
fn explicit_sections_are_read_with_their_quirks() {
    for text in [
        "@NFA-explicit\n%Alphabet-auto\n%Initial p\n%Final q\np a q\nq b q\n",
        "# note\n\n @nfa # old\n%ALPHABET a b\n%states p q\n%initial p\n%FINAL q\n p\ta q # x\nq b q",
        "@NFA-explicit\n@Alphabet-auto\n%Name n\np a & q\nq \\ \n\nb \\\nq\n%Initial p\n%Final !p\n",
        "@NFA\n%Initial (p)\n%Final\n%Final \\false | \"q\"\n\"p\" \"a\" q\nq b q\nq \\false \\true\n",
        "@NFA\n%Initial p\n%Final q\n# no continuation \\\np a q\nq b q",
    ] {
        check(read(text, "x.att"), AB);
    }
    let quoted = "@NFA\n%Initial \"(p, #)\"\n\"(p, #)\" \"\\\"\\\\\\n\" \"%\"\n";
    check(read(quoted, "-"), r#">(p, #) (p, #)-"\\n-%"#);
    check(read("@NFA\n%Epsilon e\n%Initial p q\np e q\n", "-"), ">p >q p-ε-q");
}

#[test]
fn final_states_may_be_a_formula() {
    for (formula, want) in [
        ("p r", ">p p-a-q p! r!"),
        ("p|(r)\n%Final q", ">p p-a-q p! q! r!"),
        ("!p & (!q)", ">p p-a-q r!"),
        ("\\true", ">p p-a-q p! q! r!"),
        ("true", ">p p-a-q p! q! r!"),
        ("\\FALSE", ">p p-a-q"),
    ] {
        let text = format!("@NFA\n%Initial p\n%Final {formula}\np a q\nr \\false \\true\n");
        check(read(text, "-"), want);
    }
    check(read("@NFA\n%Initial p\n%Final true\np a true\n", "-"), ">p p-a-true true!");
}

#[test]
fn a_line_with_one_sensible_reading_is_read_quietly() {
    for (body, want) in [
        ("%Initial p & q", ">p >q"),
        ("%Initial\np a p", "p-a-p"),
        ("%Alphabet-auto", ""),
        ("%Initial p\np \"<eps>\" p", ">p p-<eps>-p"),
        ("%Initial p\np <eps> p\n%Epsilon <eps>", ">p p-ε-p"),
    ] {
        check(read(format!("@NFA\n{body}"), "-"), want);
    }
    let options = ReadOptions::new().with_epsilon("4294967295");
    check(read_with("@NFA\n%Initial p\np 4294967295 q", "-", &options), ">p p-ε-q");
}

#[test]
fn what_is_no_finite_automaton_is_refused() {
    for (text, want) in [
        ("", "holds no automaton"),
        ("\np a q", ":2: expected a header"),
        ("@AFA-bits", "alternating"),
        ("@NFT-explicit", "transducer"),
        ("@NFA-intervals", "another kind"),
        ("@NFA\n\np a", ":3: expected `source symbol target`, found `p a`"),
        ("@NFA\np a q r", ":2: expected"),
        ("@NFA\np \\true q", ":2: expected"),
        ("@NFA\np \"a q", ":2: the quotes"),
        ("@NFA\np \"\" q", ":2: a name is empty"),
        ("@NFA\n%Initial p\n%Accepting p", ":3: the key `%Accepting` is unknown"),
        ("@NFA\n%Final p\np a p", "no line `%Initial`"),
        ("@NFA\n%Initial p\np <eps> p", ":3: `<eps>` may be epsilon"),
        ("@NFA\n%Initial p\np ε & p", ":3: `ε` may be epsilon"),
        ("@NFA\n%Initial p\n%Final p \\\n", "cut short"),
        ("@NFA\n%Alias a b", "not supported"),
        ("@NFA\n%Initial !p", ":2: %Initial takes"),
        ("@NFA\n%Initial\n%Final !p | !q", ":3: %Final takes"),
        ("@NFA\n%Initial\n%Final !p & q", ":3: %Final takes"),
        ("@NFA\n%Initial\n%Final !(p | q)", ":3: %Final takes"),
        ("@NFA\n%Initial\n%Final !p &", ":3: %Final takes"),
        ("@NFA-bits\nq0 (a0 q1", ":2: expected `source formula target`"),
        ("@NFA-bits\nq0 a0) q1", ":2: expected"),
        ("@NFA-bits\nq0 a0 & a1", ":2: expected"),
        ("@NFA-bits\nq0 a0 | a1 & q1", ":2: expected"),
        ("@NFA-bits\nq0 a0 \\true", ":2: expected"),
        ("@NFA-bits\n%Initial\nq0 a0 & q0 q1", "both a state and a variable"),
        (&format!("@NFA-bits\n{}", declared(21)), "20 variables at most"),
    ] {
        refused(read(text, "x.mata"), want);
    }
}

#[test]
fn few_variables_give_letters_named_by_their_bits() {
    let text = "@NFA-bits\n%Initial q0\nq0 a2|a4000000000&!a2 q1\nq1 (!a2) & q1\nq2 false true\n";
    let want = ">q0 q0-01-q1 q0-10-q1 q0-11-q1 q1-00-q1 q1-10-q1";
    check(read(text, "-"), want);
    assert_eq!(bits("q0 a0 & a1 q1").alphabet().len(), 4);
    assert!(bits("q0 \\true q1").accepts_str("0"));
}

#[test]
fn a_guard_that_recurs_is_read_as_at_first() {
    let middles = ["a0", "(a0 & !a1)", "a1 &", r"\false", "a0 q2 #", "\"a #\"", "a0 \\\n& a1"];
    for middle in middles {
        for (source, target) in
            [("q3", "q0"), ("q01", "q"), ("p", "q7 # q8"), ("q1", "q4\nq4 a0 p")]
        {
            let body = format!("q0 {middle} q1\n{source} {middle} {target}\nq5 {middle} q5");
            let (usual, tabbed) = (bits(&body), bits(&body.replace(" q", "\tq")));
            assert_eq!(written(&usual, Format::Mata), written(&tabbed, Format::Mata), "{body}");
        }
    }
    for (last, want) in [("q0 a0 & p", ":4: expected"), ("q0 \\\nq0 a0 & q1", ":4: expected")] {
        refused(read(format!("@NFA-bits\nq0 a0 & q1\nq1 a0 & q0\n{last}\n"), "-"), want);
    }
}

#[test]
fn files_over_the_same_variables_share_their_letters() {
    for width in [2, 16] {
        let of = |moves| language(&bits(&format!("{}\n{moves}", declared(width))));
        assert_eq!(of("q0 a1 | a0 q1"), of("q0 a0 q1\nq0 !a0 & a1 q1"));
        assert_ne!(of("q0 a1 q1"), of("q0 a0 q1"));
    }
}

#[test]
fn deep_guards_are_read_and_costly_ones_meet_the_budget() {
    let deep = format!("q0 {}a0{} q1", "!(".repeat(50_000), ")".repeat(50_000));
    assert!(bits(&deep).accepts_str("1"));
    let text = format!("@NFA-bits\n{}\n%Initial\nq0 a0 q1\n", declared(20));
    let budget = Budget::unlimited().with_max_bytes(1 << 20);
    let result = read_bytes(text.as_bytes(), "-", &ReadOptions::new(), &budget);
    assert!(matches!(result, Err(automata_core::Error::Limit(_))));
}

/// A formula over 14 variables, and its value at each of 64 assignments.
fn formulas() -> impl Strategy<Value = (String, u64)> {
    let variable = (0..14u32).prop_map(|bit| {
        (format!("a{bit}"), (0..64).map(|i| u64::from(probe(i) >> bit & 1) << i).sum::<u64>())
    });
    variable.prop_recursive(5, 24, 3, |part| {
        prop_oneof![
            part.clone().prop_map(|(a, x)| (format!("!{a}"), !x)),
            [part.clone(), part.clone(), part.clone()]
                .prop_map(|[(a, x), (b, y), (c, z)]| (format!("({a}|{b} & {c})"), x | y & z)),
            [part.clone(), part.clone(), part]
                .prop_map(|[(a, x), (b, y), (c, z)]| (format!("({a}&{b} | {c})"), x & y | z)),
        ]
    })
}

fn probe(index: u32) -> u32 {
    index.wrapping_mul(0x9E37_79B9) >> 18
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 60, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Default::default()
    })]

    #[test]
    fn a_guard_takes_the_characters_whose_bits_satisfy_it((guard, values) in formulas()) {
        let nfa = bits(&format!("{}\nq0 {guard} q1", declared(14)));
        for index in 0..64 {
            let word = char::from_u32(probe(index)).unwrap().to_string();
            prop_assert_eq!(nfa.accepts_str(&word), values >> index & 1 == 1, "{}", guard);
        }
        let back = read(written(&nfa, Format::Mata).unwrap(), "-").unwrap().into_nfa();
        prop_assert_eq!(Equivalence.witness(&[&back, &nfa], &Budget::unlimited()), Ok(None));
    }
}

#[test]
fn assignments_in_the_surrogate_range_are_letters_too() {
    let nfa = bits(&format!("{}\nq0 a15 & a14 & !a13 & a12 & a11 q1", declared(16)));
    let letters = nfa.alphabet().symbols().iter().map(|symbol| symbol.as_chars().unwrap().len());
    assert_eq!(letters.sum::<usize>(), 1 << 16);
    assert!(nfa.accepts_str("\u{100000}") && !nfa.accepts_str("\u{e000}"));
}

#[test]
fn what_cannot_be_spelled_out_is_written_as_guards() {
    let class = |first, last| Symbol::from(CharSet::from_ranges([(first, last)]));
    for symbol in ['\n'.into(), class('\0', '\u{ffff}'), class('\u{3}', '\u{1007fe}')] {
        let mut builder = NfaBuilder::new();
        let (p, q, label) = (builder.add_state(), builder.add_state(), builder.label(symbol));
        builder.add_start(p).add_move(p, label, q).accept(q).name_states(["a0", "a1"]);
        let nfa = builder.build(&Budget::unlimited()).unwrap();
        let text = written(&nfa, Format::Mata).unwrap();
        assert!(text.starts_with("@NFA-bits\n"));
        let back = read(text, "-").unwrap().into_nfa();
        assert_eq!((language(&back), back.alphabet()), (language(&nfa), nfa.alphabet()));
    }
}

#[test]
fn unused_symbols_are_kept() {
    for used in ['a', '\n'] {
        for unused in ['b'.into(), '('.into(), Symbol::from(CharSet::from(used).complement())] {
            let mut builder = NfaBuilder::new();
            let (p, label, _) = (builder.add_state(), builder.label(used), builder.label(unused));
            builder.add_start(p).add_move(p, label, p).accept(p);
            let nfa = builder.build(&Budget::unlimited()).unwrap();
            let back = read(written(&nfa, Format::Mata).unwrap(), "-").unwrap().into_nfa();
            assert_eq!((language(&back), back.alphabet()), (language(&nfa), nfa.alphabet()));
        }
    }
    let text = "@NFA-explicit\n%Alphabet-enum a \"<eps>\" push\n%Initial q0\nq0 \"<eps>\" q0\n";
    assert_eq!(written(read(text, "-").unwrap().nfa(), Format::Mata).unwrap(), text);
}

#[test]
fn variables_are_written_by_name() {
    let text = written(&bits("q0 x & !q q1"), Format::Mata).unwrap();
    assert_eq!(text, "@NFA-bits\n%Alphabet-enum x q\n%Initial q0\n%Final q1\nq0 x & !q q1\n");
    let text = written(&bits(&format!("{}\nq0 a0 q1", declared(12))), Format::Mata).unwrap();
    assert!(text.ends_with("\nq0 a0 q1\n"), "{text}");
}

#[test]
fn states_are_marked_or_listed_as_mata_needs() {
    let mata = |text, name| written(read(text, name).unwrap().nfa(), Format::Mata).unwrap();
    let head = "@NFA-explicit\n%Alphabet-auto\n";
    assert_eq!(mata("0 1 #\n1\n", "x.att"), format!("{head}%Initial q0\n%Final q1\nq0 \"#\" q1\n"));
    let named = "%States-enum p \"r s\"\n%Initial p\n%Final \"r s\"\np a \"r s\"\n";
    assert_eq!(mata("a,p->r s\nr s\n", "x.ba"), format!("{head}{named}"));
    assert_eq!(mata("", "x.att"), format!("{head}%Initial q0\n"));
}

#[test]
fn one_of_several_automata_is_picked_by_number() {
    let timbuk = "Ops a:1 x:0 Automaton A States 0 Final States 0 Transitions x -> 0\n\
                  Automaton B States 0 1 Final States 1 Transitions x -> 0 a(0) -> 1\n\
                  Ops f:2 Automaton C Transitions";
    for (name, text, third) in [
        ("x.mata", "@NFA\n%Initial 0\n%Final 0\n@NFA\n%Initial 0\n%Final 1\n0 a 1\n@AFA\n", ":8: "),
        ("x.att", "0\n--\n0 1 a\n1\n--\n0 1 a b\n", ":6: "),
        ("x.timbuk", timbuk, ":3: "),
    ] {
        let section = |number| read_with(text, name, &ReadOptions::new().with_section(number));
        refused(read(text, name), "--section N");
        check(section(1), ">0 0!");
        check(section(2), ">0 0-a-1 1!");
        refused(section(3), third);
        refused(section(0), "from 1 to 3");
        refused(section(4), "from 1 to 3");
    }
    refused(read_with("a,p->q", "x.ba", &ReadOptions::new().with_section(2)), "no --section 2");
}

#[test]
fn guards_without_variables_are_over_the_usual_ones() {
    assert_eq!(
        language(&bits(r"q0 \true q1")),
        language(&bits(&(declared(16) + "\nq0 a3 | !a3 q1")))
    );
}

#[test]
fn a_symbol_that_mata_takes_for_an_operator_is_written_as_bits() {
    let nfa = read("0 1 ( (\n1\n", "-").unwrap().into_nfa();
    let text = written(&nfa, Format::Mata).unwrap();
    assert!(text.starts_with("@NFA-bits"));
    assert_eq!(language(read(text, "-").unwrap().nfa()), language(&nfa));
}

#[test]
fn punctuation_in_a_list_of_states_is_refused() {
    let file =
        |keys: &str| read(format!("@NFA-explicit\n{keys}\np a q\np b r\np c {{q,r}}\n"), "x");
    for list in ["q, r", "q,r", "{q}", "[q]", "q;", "r q."] {
        refused(file(&format!("%Initial p\n%Final {list}")), "only spaces between them");
    }
    refused(file("%Initial {p}\n%Final q"), "`{p}` is one state");
    refused(file("%Initial p\n%Final=q"), "the key `%Final=q` is unknown");
    assert!(file("%Initial: p\n%Final {q,r}").unwrap().nfa().accepts_str("c"));

    let nfa = read("State a\n->p q\nq -\n*'p,q' -\n", "x").unwrap().into_nfa();
    let back = read(written(&nfa, Format::Mata).unwrap(), "x").unwrap();
    assert!(!back.nfa().accepts_str("a"));
}

#[test]
fn an_unused_symbol_that_is_no_assignment_is_kept() {
    let more = Alphabet::new(['k']).unwrap();
    let wide = bits("q0 a0 q1").widen(&more, &Budget::unlimited()).unwrap();
    let back = read(written(&wide, Format::Mata).unwrap(), "-").unwrap().into_nfa();
    assert!(back.alphabet().find("k").is_some());
    assert_eq!(back.alphabet(), wide.alphabet());
}
