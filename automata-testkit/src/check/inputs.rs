//! The inputs beside the enumeration: edge cases, members of the families, and random ones.

use std::fmt;

use automata_core::{Alphabet, Budget, CharSet, Dfa, Label, Nfa, NfaBuilder, StateId, Symbol, Tag};

use crate::families::{Family, Instance};
use crate::source::Source;

const MOST_DFA_STATES: usize = 13;
const MOST_NFA_STATES: usize = 9;

/// What a minimizer was given, which also tells the method that was called.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub enum Input {
    /// The argument of [`minimize`](automata_core::Minimizer::minimize).
    Dfa(Dfa),
    /// The argument of [`minimize_nfa`](automata_core::Minimizer::minimize_nfa).
    Nfa(Nfa),
}

impl Input {
    /// The automaton of either kind, with its states as they are.
    pub fn to_nfa(&self) -> Nfa {
        match self {
            Self::Dfa(dfa) => dfa.to_nfa(),
            Self::Nfa(nfa) => nfa.clone(),
        }
    }
}

/// The kind and the alphabet, and then a line for each state.
impl fmt::Display for Input {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Dfa(dfa) => write!(f, "DFA over {}\n{dfa}", dfa.alphabet()),
            Self::Nfa(nfa) => write!(f, "NFA over {}\n{nfa}", nfa.alphabet()),
        }
    }
}

/// `nfa` as a DFA with the same states, if it is one. A minimizer must cope with the unreachable
/// ones, which a conversion is free to drop.
pub(super) fn as_it_stands(nfa: &Nfa) -> Option<Dfa> {
    if nfa.state_count() > 0 && !(nfa.is_deterministic() && nfa.starts() == [0]) {
        return None;
    }
    Some(Dfa::from_parts(nfa.alphabet().clone(), nfa.all_moves().clone(), nfa.verdicts().to_vec()))
}

/// Automata without states or symbols; and members of the families, some with more states than a
/// machine word has bits, but none too costly for a minimizer that reverses or determinizes it.
pub(super) fn fixed() -> impl Iterator<Item = Nfa> {
    let no_states = Dfa::empty(Alphabet::new(['a']).expect("a letter is an alphabet")).to_nfa();
    let mut empty_word = NfaBuilder::new();
    let only = empty_word.add_state();
    empty_word.add_start(only).accept(only);
    let members = [
        (Family::NthFromLast, 4),
        (Family::MeyerFischer, 5),
        (Family::Reversal, 6),
        (Family::InflatedDfa, 6),
        (Family::RandomDfa, 8),
        (Family::RandomNfa, 10),
        (Family::Divisibility, 24),
        (Family::DeBruijn, 32),
        (Family::Chain, 70),
        (Family::Fibonacci, 89),
    ];
    let member = |(family, n)| {
        Instance::new(family, n).generate(&Budget::unlimited()).expect("the size suits the family")
    };
    [built(NfaBuilder::new()), no_states, built(empty_word)].into_iter().chain(members.map(member))
}

/// `count` DFAs and as many NFAs, from one state up.
pub(super) fn random(count: usize, source: &mut Source) -> impl Iterator<Item = Nfa> {
    (0..count).flat_map(move |drawn| {
        let states = |most| 1 + drawn * most / count;
        [random_dfa(states(MOST_DFA_STATES), source), random_nfa(states(MOST_NFA_STATES), source)]
    })
}

/// Over up to three letters, from complete to sparse.
fn random_dfa(states: usize, source: &mut Source) -> Nfa {
    let mut builder = with_states(states, source);
    let tenths_present = pick(&[10, 9, 6], source);
    for letter in ('a'..).take(pick(&[1, 2, 3], source)) {
        let label = builder.label(letter);
        for state in 0..states as StateId {
            if source.below(10) < tenths_present {
                builder.add_move(state, label, any_state(states, source));
            }
        }
    }
    builder.add_start(0);
    built(builder)
}

/// With epsilon moves, up to three starts or none, and at times names and classes that overlap.
fn random_nfa(states: usize, source: &mut Source) -> Nfa {
    let class = |first, last| Symbol::from(CharSet::from_ranges([(first, last)]));
    let symbols = if source.coin() {
        vec!['a'.into(), 'b'.into()]
    } else {
        vec!['a'.into(), class('a', 'c'), class('c', char::MAX), "push".into()]
    };
    let mut builder = with_states(states, source);
    let labels: Vec<_> = symbols.into_iter().map(|symbol: Symbol| builder.label(symbol)).collect();
    for state in 0..states as StateId {
        for _ in 0..source.below(6) {
            let label = if source.below(7) == 0 { Label::EPSILON } else { pick(&labels, source) };
            builder.add_move(state, label, any_state(states, source));
        }
    }
    let starts = if source.below(20) == 0 { 0 } else { pick(&[1, 2, 3], source) };
    for _ in 0..starts {
        builder.add_start(any_state(states, source));
    }
    built(builder)
}

/// States without moves, of which half, few, all or none accept, or some have tags.
fn with_states(states: usize, source: &mut Source) -> NfaBuilder {
    let quarters_accepting = pick(&[2, 2, 2, 1, 1, 4, 4, 0], source);
    let tags = pick(&[&[None, Some(0), Some(1), Some(Tag::MAX)][..], &[None], &[None]], source);
    let mut builder = NfaBuilder::new();
    for _ in 0..states {
        let state = builder.add_state();
        if source.below(4) < quarters_accepting {
            match pick(tags, source) {
                Some(tag) => builder.accept_tagged(state, tag),
                None => builder.accept(state),
            };
        }
    }
    builder
}

fn pick<T: Copy>(choices: &[T], source: &mut Source) -> T {
    choices[source.below(choices.len() as u64) as usize]
}

fn any_state(states: usize, source: &mut Source) -> StateId {
    source.below(states as u64) as StateId
}

pub(super) fn built(builder: NfaBuilder) -> Nfa {
    builder.build(&Budget::unlimited()).expect("every target is a state")
}
