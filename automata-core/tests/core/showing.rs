//! The standard traits: showing and converting.

use automata_core::{Alphabet, Budget, Dfa, Error, Nfa};
use automata_regex::Regex;

fn nfa(pattern: &str) -> Nfa {
    pattern.parse::<Regex>().unwrap().to_nfa(&Budget::unlimited()).unwrap()
}

#[test]
fn automata_show_their_states_and_moves() {
    let dfa = Dfa::try_from(nfa("a[0-9]")).unwrap();
    assert_eq!(dfa.to_string(), "->0: a→1\n1: [0-9]→2\n*2:");
    let shown = "Dfa { alphabet: {[0-9], a}, states: [->0: a→1, 1: [0-9]→2, *2:] }";
    assert_eq!(format!("{dfa:?}"), shown);
    assert!(nfa("a*").to_string().starts_with("->0: ε→1 ε→3\n"));
}

#[test]
fn no_symbol_looks_like_another_or_like_epsilon() {
    let alphabet = Alphabet::new(["a", " ", "ε", "push", "[a-z]"]).unwrap();
    assert_eq!(alphabet.to_string(), r#"{' ', a, 'ε', "[a-z]", "push"}"#);
}

#[test]
fn a_regex_shows_its_pattern() {
    assert_eq!("a|b+".parse::<Regex>().unwrap().to_string(), "a|b+");
}

#[test]
fn only_a_deterministic_nfa_converts() {
    assert!(matches!(Dfa::try_from(nfa("a|ab")), Err(Error::Invalid(_))));
    let dfa = Dfa::try_from(nfa("ab")).unwrap();
    assert_eq!(Dfa::try_from(Nfa::from(&dfa)), Ok(dfa));
}
