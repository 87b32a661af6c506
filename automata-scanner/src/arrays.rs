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
    AfterSkip,
    AfterToken,
}

/// With the state of the DFA, and the context.
type State = (Kind, StateId, usize);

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
    let mut classes =
        std::array::from_fn(|byte| class_of(alphabet.find_char((byte as u8).into())) as u16);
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
    let decoder =
        if rules.is_bytes { Vec::new() } else { decoder(dfa, class_of, &mut classes, meter)? };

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
    let id = |state: Option<State>| state.map_or(0, |state| ids.of(state));
    meter.fit_ids(width * count)?;
    let (mut moves, mut verdicts) =
        (meter.filled(width * count, 0)?, meter.filled(count.max(actions.len() + 1), 0)?);
    let mut peeks = HashMap::new();
    for (place, &state) in (1..).zip(&states) {
        meter.tick(8 * width)?;
        (1..width).for_each(|class| moves[class * count + place] = id(layout.next(state, class)));
        let row = Vec::from_iter(
            (0..width).map(|class| layout.tag(state.1, class).map_or(0, |tag| 1 + u32::from(tag))),
        );
        verdicts[place] = match row.iter().all(|&verdict| verdict == row[0]) {
            true => row[0],
            false => *peeks.entry(row).or_insert_with_key(|row| {
                verdicts.extend(row);
                (verdicts.len() - width) as u32
            }),
        };
    }
    let starts_of = |mode| layout.contexts.iter().map(move |&context| (mode, context));
    let starts =
        (0..marks.len()).flat_map(starts_of).map(|(mode, context)| id(layout.start(mode, context)));
    Ok(Arrays {
        classes,
        is_bytes: rules.is_bytes,
        decoder: decoder.into(),
        width,
        faulty: class_of(alphabet.find_char(char::REPLACEMENT_CHARACTER)),
        moves: moves.into(),
        ends: [Kind::Loop, Kind::Plain, Kind::AfterSkip, Kind::AfterToken]
            .map(|kind| 1 + states.partition_point(|it| it.0 <= kind)),
        starts: starts.collect(),
        verdicts: verdicts.into(),
        actions: actions.to_vec().into(),
    })
}

/// The numbers of the table's states, by the DFA's, each of which has few.
struct Ids(Vec<Vec<(State, u32)>>);

impl Ids {
    /// It is 0 for a state that has none.
    fn of(&self, state: State) -> u32 {
        self.0[state.1 as usize].iter().find(|known| known.0 == state).map_or(0, |known| known.1)
    }
}

impl Layout<'_> {
    /// All that can be reached, by kind.
    fn states(&self, meter: &mut Meter) -> Result<(Vec<State>, Ids)> {
        let (mut ids, mut states) =
            (Ids(meter.filled(self.dfa.state_count(), Vec::new())?), Vec::new());
        let starts = (0..self.starts.len())
            .flat_map(|context| (0..self.starts[0].len()).map(move |mode| (mode, context)));
        let mut open =
            Vec::from_iter(starts.filter_map(|(mode, context)| self.start(mode, context)));
        while let Some(state) = open.pop() {
            if ids.of(state) == 0 {
                meter.charge(8 * size_of::<State>())?;
                meter.tick(8 * self.symbols.len())?;
                ids.0[state.1 as usize].push((state, 1));
                states.push(state);
                open.extend(
                    (1..self.symbols.len())
                        .filter_map(|class| self.next(state, class))
                        .filter(|&it| ids.of(it) == 0),
                );
            }
        }
        states.sort_unstable();
        ids.0.iter_mut().for_each(Vec::clear);
        states.iter().zip(1..).for_each(|(&state, id)| ids.0[state.1 as usize].push((state, id)));
        Ok((states, ids))
    }

    fn start(&self, mode: usize, context: usize) -> Option<State> {
        Some((Kind::Plain, self.starts[context][mode]?, 0))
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
            Some(next) => (if self.loops[next as usize] { Kind::Loop } else { Kind::Plain }, next),
            None => {
                let action = self.actions[usize::from(self.tag(state, class)?)];
                let start = self.starts[context][usize::from(action.mode)]
                    .filter(|_| action.stack == Stack::Keep);
                (
                    if action.is_skipped { Kind::AfterSkip } else { Kind::AfterToken },
                    self.step(start?, class)?,
                )
            }
        };
        let may_match = self.dfa.is_accepting(next)
            || self.end.is_some_and(|end| self.dfa.next(next, end).is_some());
        Some((kind, next, if may_match { self.contexts[class] } else { 0 }))
    }
}

/// The decoder of UTF-8, whose first nodes it puts among the `classes`.
fn decoder(
    dfa: &Dfa,
    class_of: impl Fn(Option<SymbolId>) -> usize,
    classes: &mut [u16; 256],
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
    let fill = |cells: &mut [u16], branches: &[(u8, u8, Spelled)]| {
        for &(first, last, next) in branches {
            cells[usize::from(first - 0x80)..=usize::from(last - 0x80)].fill(match next {
                Spelled::Node(node) => 1 + node as u16,
                Spelled::End(class) => class as u16,
            });
        }
    };
    classes[0x80..].fill(0);
    fill(&mut classes[0x80..], &leads);
    let mut decoder = meter.filled(64 * (1 + speller.nodes.len()), 0)?;
    decoder
        .chunks_mut(64)
        .skip(1)
        .zip(&speller.nodes)
        .for_each(|(cells, branches)| fill(cells, branches));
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
