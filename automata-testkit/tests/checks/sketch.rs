//! Random small NFAs, in a form that shrinks well and prints as a command.

use std::fmt;

use automata_core::{Budget, CharSet, Label, Nfa, NfaBuilder, StateId, Symbol, Tag};
use automata_formats::Format;
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;

use crate::support::quoted;

#[derive(Clone, Copy, Debug)]
enum Ending {
    Reject,
    Accept,
    Tagged(Tag),
}

#[derive(Clone, Debug)]
struct State {
    ending: Ending,
    /// `None` is epsilon.
    moves: Vec<(Option<Symbol>, usize)>,
}

/// An automaton whose state numbers count modulo its size, so that any state can be taken away.
#[derive(Clone)]
pub(crate) struct Sketch {
    states: Vec<State>,
    starts: Vec<usize>,
}

impl Sketch {
    pub(crate) fn len(&self) -> usize {
        self.states.len()
    }

    pub(crate) fn nfa(&self) -> Nfa {
        self.renamed(&(0..self.len() as StateId).collect::<Vec<_>>())
    }

    /// The automaton in which state `q` has the id `ids[q]`.
    pub(crate) fn renamed(&self, ids: &[StateId]) -> Nfa {
        let id = |state: usize| ids[state % self.len()];
        let mut builder = NfaBuilder::new();
        builder.add_states(self.len());
        for (source, state) in self.states.iter().enumerate() {
            for (symbol, target) in &state.moves {
                let label = symbol.clone().map_or(Label::EPSILON, |symbol| builder.label(symbol));
                builder.add_move(id(source), label, id(*target));
            }
            match state.ending {
                Ending::Reject => continue,
                Ending::Accept => builder.accept(id(source)),
                Ending::Tagged(tag) => builder.accept_tagged(id(source), tag),
            };
        }
        for &start in &self.starts {
            builder.add_start(id(start));
        }
        builder.build(&Budget::unlimited()).unwrap()
    }
}

/// proptest prints a shrunk input this way: on a line of its own, as a property's other inputs
/// would otherwise run on from the command.
impl fmt::Debug for Sketch {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut json = Vec::new();
        automata_formats::write(&self.nfa(), Format::Json, &mut json, &Budget::unlimited())
            .unwrap();
        let line: String = String::from_utf8(json).unwrap().lines().map(str::trim).collect();
        writeln!(f, "\nprintf %s {} | dfamin compare -", quoted(&line))
    }
}

/// A way to draw endings: evenly, rarely accepting, all or none accepting, or with tags.
fn any_endings() -> impl Strategy<Value = Vec<Ending>> {
    use Ending::{Accept, Reject, Tagged};
    prop_oneof![
        4 => Just(vec![Reject, Accept]),
        3 => Just(vec![Reject, Reject, Reject, Accept]),
        2 => Just(vec![Accept]),
        1 => Just(vec![Reject]),
        3 => Just(vec![Reject, Accept, Tagged(0), Tagged(1), Tagged(Tag::MAX)]),
    ]
}

/// NFAs with epsilon moves, any number of starts, classes that overlap, and names.
pub(crate) fn any_nfa() -> impl Strategy<Value = Sketch> {
    let class = |first, last| Symbol::from(CharSet::from_ranges([(first, last)]));
    let plain = vec![Symbol::from('a'), 'b'.into()];
    let mixed = vec!['a'.into(), class('a', 'c'), class('c', char::MAX), "push".into()];
    (prop_oneof![Just(plain), Just(mixed)], any_endings()).prop_flat_map(|(symbols, endings)| {
        let label = option::weighted(0.85, prop::sample::select(symbols));
        let state = (prop::sample::select(endings), vec((label, 0..60usize), 0..6))
            .prop_map(|(ending, moves)| State { ending, moves });
        let starts = prop_oneof![1 => Just(vec![]), 20 => vec(0..60usize, 1..4)];
        (vec(state, 1..10), starts).prop_map(|(states, starts)| Sketch { states, starts })
    })
}
