//! Glushkov's and Antimirov's NFAs, against Thompson's and against their definitions.

use std::collections::BTreeSet;

use automata_core::{Budget, Error, Nfa, Resource};
use automata_questions::Question::Equivalence;
use automata_regex::Construction::{self, Antimirov, Glushkov, Thompson};
use automata_regex::{Regex, Syntax};
use rayon::prelude::*;

use crate::exhaustive::Expr::{self, *};
use crate::exhaustive::{BASIC, expressions};

fn build(regex: &Regex, construction: Construction) -> Nfa {
    regex.clone().with_construction(construction).to_nfa(&Budget::unlimited()).unwrap()
}

fn sizes(nfa: &Nfa) -> (usize, usize) {
    (nfa.state_count(), nfa.transition_count())
}

/// Glushkov's NFA and Antimirov's, once they have shown all that holds for every regex.
fn check(regex: &Regex) -> [Nfa; 2] {
    let thompson = build(regex, Thompson);
    let nfas = [Glushkov, Antimirov].map(|construction| build(regex, construction));
    for nfa in &nfas {
        assert_eq!(
            Equivalence.witness(&[nfa, &thompson], &Budget::unlimited()),
            Ok(None),
            "{regex}"
        );
        assert!(nfa.alphabet() == thompson.alphabet() && nfa.starts() == [0], "{regex}");
        let mut moves = (0..nfa.state_count() as u32).flat_map(|state| nfa.moves(state));
        assert!(moves.all(|(symbol, _)| symbol.is_some()), "{regex}");
    }
    let [glushkov, antimirov] = nfas.each_ref().map(sizes);
    assert!(antimirov.0 <= glushkov.0 && antimirov.1 <= glushkov.1, "{regex}");
    nfas
}

fn check_expression(expr: &Expr) -> [Nfa; 2] {
    check(&Regex::parse_in(&expr.pattern(), Syntax::Rust, &Budget::unlimited()).unwrap())
}

fn is_nullable(expr: &Expr) -> bool {
    expr.ends(b"", 1) == 1
}

/// The first and last positions of `expr`. `follow` gains those that may follow each of its own.
fn positions(expr: &Expr, follow: &mut Vec<BTreeSet<usize>>) -> [Vec<usize>; 2] {
    match expr {
        Letter(_) => {
            follow.push(BTreeSet::new());
            [vec![follow.len() - 1], vec![follow.len() - 1]]
        }
        Union(x, y) | Concat(x, y) => {
            let [mut first, x_last] = positions(x, follow);
            let [y_first, mut last] = positions(y, follow);
            let is_union = matches!(expr, Union(..));
            x_last.iter().filter(|_| !is_union).for_each(|&p| follow[p].extend(&y_first));
            first.extend(y_first.iter().filter(|_| is_union || is_nullable(x)));
            last.extend(x_last.iter().filter(|_| is_union || is_nullable(y)));
            [first, last]
        }
        Repeat(x, _, max) => {
            let [first, last] = positions(x, follow);
            last.iter().filter(|_| max.is_none()).for_each(|&p| follow[p].extend(&first));
            [first, last]
        }
        _ => Default::default(),
    }
}

/// Each letter that `expr` can begin with, and a partial derivative by it.
fn linear_form(expr: &Expr) -> Vec<(u8, Expr)> {
    let then = |x: &Expr, y: &Expr| -> Vec<_> {
        linear_form(x).into_iter().map(|(c, x)| (c, Concat(x.into(), y.clone().into()))).collect()
    };
    match expr {
        Letter(c) => vec![(*c, Empty)],
        Union(x, y) => [linear_form(x), linear_form(y)].concat(),
        Concat(x, y) if is_nullable(x) => [then(x, y), linear_form(y)].concat(),
        Concat(x, y) => then(x, y),
        Repeat(x, _, None) => then(x, &Repeat(x.clone(), 0, None)),
        Repeat(x, ..) => linear_form(x),
        _ => Vec::new(),
    }
}

/// Derivatives are compared as text, which shows neither empty factors nor how factors are grouped.
fn derivative_sizes(expr: &Expr) -> (usize, usize) {
    let (mut states, mut moves) = (BTreeSet::from([expr.pattern()]), BTreeSet::new());
    let mut open = vec![expr.clone()];
    while let Some(state) = open.pop() {
        for (c, next) in linear_form(&state) {
            moves.insert((state.pattern(), c, next.pattern()));
            open.extend(states.insert(next.pattern()).then_some(next));
        }
    }
    (states.len(), moves.len())
}

#[test]
fn every_small_regex_has_the_automata_of_the_definitions() {
    expressions(&[Empty, Letter(b'a'), Letter(b'b')], &BASIC, 6).par_iter().for_each(|expr| {
        let [glushkov, antimirov] = check_expression(expr);
        let mut follow = vec![BTreeSet::new()];
        let [first, _] = positions(expr, &mut follow);
        follow[0].extend(first);
        let targets = |state| glushkov.moves(state).map(|(_, target)| target as usize).collect();
        let rows: Vec<BTreeSet<_>> = (0..glushkov.state_count() as u32).map(targets).collect();
        assert_eq!(rows, follow, "{}", expr.pattern());
        assert_eq!(sizes(&antimirov), derivative_sizes(expr), "{}", expr.pattern());
    });
}

#[test]
fn counts_and_anchors_keep_their_language() {
    let counts = [(2, Some(2)), (0, Some(2)), (1, Some(3)), (2, None), (0, None)];
    let counted = expressions(&[Letter(b'a'), Letter(b'b')], &counts, 4);
    let anchored = expressions(&[Letter(b'a'), Start, End], &[(0, None), (0, Some(1))], 5);
    counted.par_iter().chain(&anchored).for_each(|expr| _ = check_expression(expr));
}

#[test]
fn every_operator_of_every_dialect_keeps_its_language() {
    let budget = Budget::unlimited();
    let perl = r"[a-c]x|[b-d]x (a\b|b\b|-\b)+. (?:a(?=b)|c(?=b)|d(?!b))[a-d]* (?:a|b)(?<=a)c
        (?:a(?<!ba)|b)*(?<=ab) x(?<=x)y|z(?<=x)y (?:(?=a*b)[ab]){2,3} a^b (?:a?){3}b";
    let textbook = "∅ a∅b+ε ~a ~(a*b)a+b~(a*b)a (a+b)*a&Σ*bΣ (~(ab)&~(ba))^2 ~(~(a+b)*c+a*)
        ('push'+'pop')*'pop' (a*&b*)*c";
    let dialects = [Syntax::Rust, Syntax::Python, Syntax::JavaScript].map(|syntax| (syntax, perl));
    for (syntax, patterns) in dialects.into_iter().chain([(Syntax::Textbook, textbook)]) {
        for pattern in patterns.split_whitespace() {
            let regex = Regex::parse_in(pattern, syntax, &budget).unwrap();
            check(&regex);
            check(&regex.search(&budget).unwrap());
        }
    }
}

#[test]
fn states_are_letters_and_derivatives() {
    for (pattern, states) in [
        ("(a|b)*abb", [6, 4]),
        ("[a-c]x|[b-d]x", [5, 3]),
        ("a{2,4}", [5, 5]),
        ("xa{3}|ya{2}", [8, 5]),
        ("x(ab)c|ya(bc)", [9, 5]),
        ("^(a|b|c)d$", [5, 3]),
    ] {
        let nfas = check(&Regex::parse(pattern).unwrap());
        assert_eq!(nfas.map(|nfa| nfa.state_count()), states, "{pattern}");
    }
}

#[test]
fn depth_needs_no_stack() {
    for (open, close) in [("(", ")*"), ("(", "|b)"), ("(b|", ")"), ("(", "b)"), ("(b", ")?")] {
        let pattern = format!("{}a{}", open.repeat(20_000), close.repeat(20_000));
        let regex = Regex::parse(&pattern).unwrap();
        let letters = pattern.matches(['a', 'b']).count();
        assert_eq!(build(&regex, Glushkov).state_count(), letters + 1);
        assert!(build(&regex, Antimirov).state_count() <= letters + 1);
    }
}

#[test]
fn quadratically_many_moves_meet_the_budget() {
    let regex = Regex::parse("(a?){2000}").unwrap();
    for construction in Construction::ALL.iter().copied() {
        let budget = Budget::unlimited().with_max_bytes(1 << 20);
        match regex.clone().with_construction(construction).to_nfa(&budget) {
            Err(Error::Limit(limit)) => assert_eq!(limit.resource, Resource::Memory),
            other => assert!(other.is_ok() && construction == Thompson),
        }
    }
}

#[test]
fn names_parse_back() {
    for &construction in Construction::ALL {
        assert_eq!(construction.to_string().parse(), Ok(construction));
    }
    assert!("follow".parse::<Construction>().unwrap_err().to_string().contains("antimirov"));
}
