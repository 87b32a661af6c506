//! The DFA laid out for the engine, whose docs describe the layout.
//!
//! A state of the table is a state of the DFA and, if it matches, the *context* that the last character
//! gives the next token. So that token's first state is known, even where its rule looks behind.

use std::collections::HashMap;
use std::hash::Hash;

use automata_core::utf8::{Spelled, Speller};
use automata_core::{Budget, Dfa, Meter, Result, StateId, SymbolClasses, SymbolId, Tag};
use automata_regex::token::END;

use crate::engine::{Action, Arrays, Stack};
use crate::rules::{Rules, malformed};
use crate::tagged::mark;

/// A state that this many printable characters of ASCII lead back to is likely to be stayed in for long.
const LONG_LOOP: usize = 80;

/// The kinds of state, in their order in the table.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Kind {
    Loop,
    Plain,
    /// The first state of a token that follows another.
    Copy,
}

/// With the state of the DFA, and the context.
type State = (Kind, StateId, u32);

struct Layout<'a> {
    dfa: &'a Dfa,
    actions: &'a [Action],
    /// A symbol of each class. Class 0 is an end of the text, and has none.
    symbols: Vec<Option<SymbolId>>,
    /// The context that each class gives, and for each context the start of each mode.
    contexts: Vec<usize>,
    starts: Vec<Vec<Option<StateId>>>,
    /// The mark after a token.
    end: Option<SymbolId>,
    /// Whether each state has a [`LONG_LOOP`].
    loops: Vec<bool>,
}

pub(crate) fn lay_out(
    dfa: &Dfa,
    actions: &[Action],
    rules: &Rules,
    budget: &Budget,
) -> Result<Arrays> {
    let (meter, alphabet) = (&mut budget.meter("building the scanner's arrays"), dfa.alphabet());
    // The last column is for characters that no rule mentions.
    let characters = alphabet.symbols().partition_point(|symbol| symbol.as_chars().is_some());
    let (columns, mut symbols) =
        group_columns(dfa, (0..characters as SymbolId).map(Some).chain([None]), meter)?;
    symbols.insert(0, None);
    if symbols.len() > Tag::MAX.into() {
        return Err(malformed(
            None,
            format!("the rules may tell {} classes of characters apart", Tag::MAX),
        ));
    }
    let class_of =
        |symbol: Option<SymbolId>| 1 + columns[symbol.map_or(characters, |it| it as usize)];
    let is_character = |byte: usize| byte < 0x80 || rules.is_bytes;
    let classes = std::array::from_fn(|byte| {
        if is_character(byte) {
            class_of(alphabet.find_char((byte as u8).into())) as u16
        } else {
            0
        }
    });
    let mut printables = vec![0; alphabet.len()];
    (' '..='~')
        .filter_map(|c| alphabet.find_char(c))
        .for_each(|symbol| printables[symbol as usize] += 1);
    let staying = |state| {
        dfa.moves(state).filter(move |it| it.1 == state).map(|it| printables[it.0 as usize])
    };
    let loops = (0..dfa.state_count() as StateId)
        .map(|state| staying(state).sum::<usize>() >= LONG_LOOP)
        .collect();
    let decoder = decoder(dfa, class_of, meter)?;

    let marks = Vec::from_iter(rules.modes().into_iter().map(|mode| alphabet.find(&mark(mode))));
    let starts_after = |(class, symbol): (usize, &Option<SymbolId>)| {
        let before = dfa
            .start()
            .and_then(|start| if class == 0 { Some(start) } else { dfa.next(start, (*symbol)?) });
        Vec::from_iter(
            marks.iter().map(|mark| mark.map_or(dfa.start(), |mark| dfa.next(before?, mark))),
        )
    };
    let (contexts, starts) = numbered(symbols.iter().enumerate().map(starts_after));
    let layout = Layout { dfa, actions, symbols, contexts, starts, end: alphabet.find(END), loops };
    let (states, ids) = layout.states(meter)?;

    let (width, count) = (layout.symbols.len(), 1 + states.len());
    let id = |state: Option<State>| state.map_or(0, |state| ids[layout.slot(state)]);
    meter.fit_ids(width * count)?;
    let (mut moves, mut verdicts) =
        (meter.filled(width * count, 0)?, meter.filled(count.max(actions.len() + 1), 0)?);
    let mut peeks = HashMap::new();
    for (place, &state) in (1..).zip(&states) {
        meter.tick(8 * width)?;
        (1..width).for_each(|class| moves[class * count + place] = id(layout.next(state, class)));
        let verdict = |class| layout.tag(state.1, class).map_or(0, |tag| 1 + u32::from(tag));
        verdicts[place] =
            match layout.end.is_none() || (1..width).all(|class| verdict(class) == verdict(0)) {
                true => verdict(0),
                false => *peeks.entry(Vec::from_iter((0..width).map(verdict))).or_insert_with_key(
                    |row| {
                        verdicts.extend(row);
                        (verdicts.len() - width) as u32
                    },
                ),
            };
    }
    let starts_of = |mode| layout.contexts.iter().map(move |&context| (mode, context));
    let starts =
        (0..marks.len()).flat_map(starts_of).map(|(mode, context)| id(layout.start(mode, context)));
    Ok(Arrays {
        classes,
        decoder: decoder.into(),
        width,
        faulty: class_of(alphabet.find_char(char::REPLACEMENT_CHARACTER)),
        moves: moves.into(),
        ends: [Kind::Loop, Kind::Plain, Kind::Copy]
            .map(|kind| 1 + states.partition_point(|it| it.0 <= kind)),
        starts: starts.collect(),
        verdicts: verdicts.into(),
        actions: actions.to_vec().into(),
    })
}

impl Layout<'_> {
    /// Where a list by state has `state`. No state of the DFA is both a loop and plain.
    fn slot(&self, (kind, state, context): State) -> usize {
        let part = usize::from(kind == Kind::Copy) * self.starts.len() + context as usize;
        part * self.dfa.state_count() + state as usize
    }

    /// All that can be reached, by kind, and their numbers by [slot](Self::slot).
    fn states(&self, meter: &mut Meter) -> Result<(Vec<State>, Vec<u32>)> {
        let (mut ids, mut states) =
            (meter.filled(2 * self.starts.len() * self.dfa.state_count(), 0)?, Vec::new());
        let mut add = |state: Option<State>, states: &mut Vec<State>| match state {
            Some(state) if std::mem::replace(&mut ids[self.slot(state)], 1) == 0 => {
                meter.push(states, state)
            }
            _ => meter.tick(1),
        };
        for (context, starts) in self.starts.iter().enumerate() {
            (0..starts.len()).try_for_each(|mode| add(self.start(mode, context), &mut states))?;
        }
        let mut done = 0;
        while let Some(&state) = states.get(done) {
            (1..self.symbols.len())
                .try_for_each(|class| add(self.next(state, class), &mut states))?;
            done += 1;
        }
        states.sort_by_key(|state| state.0);
        states.iter().zip(1..).for_each(|(&state, id)| ids[self.slot(state)] = id);
        Ok((states, ids))
    }

    fn start(&self, mode: usize, context: usize) -> Option<State> {
        self.starts[context][mode].map(|start| (self.kind(start), start, 0))
    }

    fn kind(&self, state: StateId) -> Kind {
        if self.loops[state as usize] { Kind::Loop } else { Kind::Plain }
    }

    fn step(&self, state: StateId, class: usize) -> Option<StateId> {
        self.dfa.next(state, self.symbols[class]?)
    }

    /// That of a match which ends in `state`, before a character of this class.
    fn tag(&self, state: StateId, class: usize) -> Option<Tag> {
        let ended = self.end.and_then(|end| self.dfa.next(state, end));
        let after =
            ended.and_then(|ended| if class == 0 { Some(ended) } else { self.step(ended, class) });
        [Some(state), after].into_iter().flatten().filter_map(|state| self.dfa.tag(state)).min()
    }

    fn next(&self, (_, state, context): State, class: usize) -> Option<State> {
        let (kind, next) = match self.step(state, class) {
            Some(next) => (self.kind(next), next),
            None => {
                let action = self.actions[usize::from(self.tag(state, class)?)];
                let start = self.starts[context as usize][usize::from(action.mode)]
                    .filter(|_| action.stack == Stack::Keep);
                (Kind::Copy, self.step(start?, class)?)
            }
        };
        let may_match = self.dfa.is_accepting(next)
            || self.end.is_some_and(|end| self.dfa.next(next, end).is_some());
        Some((kind, next, if may_match { self.contexts[class] as u32 } else { 0 }))
    }
}

/// The decoder of UTF-8. Its node 0 is dead, and node 1 reads the leading bytes.
fn decoder(
    dfa: &Dfa,
    class_of: impl Fn(Option<SymbolId>) -> usize,
    meter: &mut Meter,
) -> Result<Vec<u16>> {
    let (mut all, mut from, other) = (Vec::new(), 0, class_of(None) as u32);
    for stretch in dfa.alphabet().stretches(|symbol| Some(class_of(Some(symbol)) as u32)) {
        all.extend(
            (from < stretch.0).then(|| (from, stretch.0 - 1, other)).into_iter().chain([stretch]),
        );
        from = stretch.1 + 1;
    }
    all.push((from, char::MAX.into(), other));
    let mut speller = Speller::default();
    let leads = speller.spell(&all, meter)?;
    let mut decoder = meter.filled(64 * (2 + speller.nodes.len()), 0)?;
    for (cells, branches) in
        decoder.chunks_mut(64).skip(1).zip([&leads].into_iter().chain(&speller.nodes))
    {
        for &(first, last, next) in branches {
            cells[usize::from(first % 64)..=usize::from(last % 64)].fill(match next {
                Spelled::Node(node) => 2 + node as u16,
                Spelled::End(class) => class as u16,
            });
        }
    }
    Ok(decoder)
}

/// The number of each item among the distinct ones, and those.
pub(crate) fn numbered<T: Clone + Eq + Hash>(
    items: impl Iterator<Item = T>,
) -> (Vec<usize>, Vec<T>) {
    let (mut known, mut distinct) = (HashMap::new(), Vec::new());
    let number = |item| {
        *known.entry(item).or_insert_with_key(|item: &T| {
            distinct.push(item.clone());
            distinct.len() - 1
        })
    };
    (items.map(number).collect(), distinct)
}

/// Symbols that every state treats alike share a column.
///
/// Gives the column of each of `symbols`, and the first symbol of each column. `None` has no moves.
pub(crate) fn group_columns(
    dfa: &Dfa,
    symbols: impl Iterator<Item = Option<SymbolId>>,
    meter: &mut Meter,
) -> Result<(Vec<usize>, Vec<Option<SymbolId>>)> {
    let (graph, symbols) = (dfa.to_nfa(), Vec::from_iter(symbols));
    let classes = SymbolClasses::of(graph.all_moves(), dfa.alphabet().len(), meter)?;
    let mut class_of = vec![None; dfa.alphabet().len()];
    for (class, members) in classes.members().iter().enumerate() {
        members.iter().for_each(|&symbol| class_of[symbol as usize] = Some(class));
    }
    let (columns, distinct) = numbered(symbols.iter().map(|symbol| class_of[(*symbol)? as usize]));
    let mut firsts = vec![None; distinct.len()];
    columns.iter().zip(&symbols).rev().for_each(|(&column, &symbol)| firsts[column] = symbol);
    Ok((columns, firsts))
}
