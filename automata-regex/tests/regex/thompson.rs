//! The shape and size of the NFA.

use automata_core::{Budget, Error, Resource};
use automata_regex::{Regex, Syntax};

use crate::nfa;

#[test]
fn states_are_numbered_as_in_the_textbook() {
    let nfa = nfa("(a|b)*abb").unwrap();
    let row = |state| {
        let moves = nfa.moves(state).map(|(symbol, target)| {
            format!("{}{target}", symbol.map_or("ε", |symbol| ["a", "b"][symbol as usize]))
        });
        moves.collect::<String>()
    };
    let rows: Vec<_> = (0..nfa.state_count() as u32).map(row).collect();
    assert_eq!(rows, ["ε1ε7", "ε2ε4", "a3", "ε6", "b5", "ε6", "ε1ε7", "a8", "b9", "b10", ""]);
    assert!(nfa.starts() == [0] && nfa.is_accepting(10) && nfa.accepting_count() == 1);
}

#[test]
fn a_huge_repeat_is_refused_before_it_is_expanded() {
    let billion = "((a{1000}){1000}){1000}";
    for (pattern, budget, resource) in [
        (billion, Budget::unlimited().with_max_states(1 << 20), Resource::States),
        (billion, Budget::unlimited().with_max_bytes(1 << 30), Resource::Memory),
        ("a{4000000000}{4000000000}{4000000000}", Budget::unlimited(), Resource::Ids),
    ] {
        let result = Regex::parse(pattern).unwrap().to_nfa(&budget);
        assert!(matches!(result, Err(Error::Limit(limit)) if limit.resource == resource));
        assert!(budget.peak_bytes() < 1000);
    }
    assert_eq!(nfa(&format!("({billion}){{0}}")).unwrap().state_count(), 2);
}

#[test]
fn optional_copies_keep_closures_small() {
    let nfa = nfa("x{0,1000}").unwrap();
    assert!((0..nfa.state_count() as u32).all(|state| nfa.closure(&[state]).len() <= 2));
}

#[test]
fn a_wide_union_is_linear() {
    let branches: Vec<_> = (0..50_000).map(|n| format!("{n:05}")).collect();
    let nfa = nfa(&branches.join("|")).unwrap();
    assert_eq!((nfa.state_count(), nfa.transition_count()), (6 * 50_000 + 2, 7 * 50_000));
    assert_eq!(nfa.closure(&[6]).len(), 2);
}

#[test]
fn depth_needs_no_stack() {
    for (open, close) in [("(", ")"), ("(", ")*"), ("(b|", ")"), ("", "?"), ("[", "]"), ("[b", "]")]
    {
        let pattern = format!("{}a{}", open.repeat(30_000), close.repeat(30_000));
        assert!(nfa(&pattern).unwrap().accepts_str("a"), "{open}a{close}");
        assert!(nfa(&format!("{pattern})")).is_err());
    }
}

#[test]
fn a_long_pattern_is_read_in_a_few_bytes_a_letter_and_meets_limits() {
    let pattern = (0..20_000).map(|n| format!("w{n:08}")).collect::<Vec<_>>().join("|");
    let read = |budget: &Budget| Regex::parse_in(&pattern, Syntax::Rust, budget);
    assert!(read(&Budget::unlimited().with_max_bytes(12 * pattern.len())).is_ok());
    assert!(matches!(
        read(&Budget::unlimited().with_max_bytes(2 * pattern.len())),
        Err(Error::Limit(_))
    ));
}
