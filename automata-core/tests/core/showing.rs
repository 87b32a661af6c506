//! What automata, symbols and numbers look like as text.

use automata_core::units::{bytes, count, parse_bytes};
use automata_core::{Alphabet, Budget, LowerBound, Nfa};
use automata_regex::Regex;

fn nfa(pattern: &str) -> Nfa {
    pattern.parse::<Regex>().unwrap().to_nfa(&Budget::unlimited()).unwrap()
}

#[test]
fn automata_show_their_states_and_moves() {
    let dfa = nfa("a[0-9]").as_dfa(&Budget::unlimited()).unwrap().unwrap();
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
fn a_bound_shows_as_a_power_or_in_full() {
    let bound = LowerBound::power_of_two(70);
    assert!(bound > LowerBound::new(u64::MAX));
    assert_eq!([bound.to_string(), bound.to_decimal()], ["2^70", "1180591620717411303424"]);
}

#[test]
fn sizes_read_back() {
    for (text, size) in [("100B", 100), ("1.5K", 1536), ("200M", 200 << 20), ("2G", 2 << 30)] {
        assert_eq!((parse_bytes(text), bytes(size as u64)), (Ok(size), text.into()));
    }
    assert_eq!(["1kb", "1 KiB", "1024"].map(parse_bytes), [Ok(1024); 3]);
    assert_eq!(parse_bytes("0.2G"), Ok(214_748_364));
    for text in ["", "G", "0", "-1G", "2X", "inf", "nan", "1é"] {
        assert!(parse_bytes(text).is_err(), "{text}");
    }
}

#[test]
fn counts_are_grouped_by_thousands() {
    assert_eq!([0, 999, 1000, 41_202_118].map(count), ["0", "999", "1,000", "41,202,118"]);
}
