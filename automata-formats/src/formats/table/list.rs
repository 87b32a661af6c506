//! From a list of moves to an automaton.

use std::borrow::Cow;

use automata_core::{Nfa, NfaBuilder, StateId};
use hashbrown::{HashMap, HashSet};

use super::columns::{Column, columns};
use super::declarations::Part;
use super::items::{braced, items, members};
use super::moves::{self, Move};
use super::outline::Outline;
use super::rows::is_no_state;
use crate::error::{Error, Result, excerpt};
use crate::input::Reading;
use crate::input::collect::Interner;
use crate::input::text::is_number;
use crate::notation::shorthand::may_mean_range;
use crate::notation::unquote::plain;

pub(super) fn read(mut outline: Outline, reading: &mut Reading) -> Result<Nfa> {
    let file = reading.name;
    refuse_missing_lines(&outline, reading)?;
    let known = known_states(&outline);
    refuse_other_lines(&outline, &known, file)?;
    if is_symbol_last(&outline, &known, file)? {
        let triples = outline.moves.iter_mut().filter(|it| it.is_triple);
        triples.for_each(|it| std::mem::swap(&mut it.symbol, &mut it.target));
    }
    let (Outline { moves, declarations, .. }, meter) = (&outline, &mut reading.meter);

    let (mut builder, mut symbols, mut lines) =
        (NfaBuilder::new(), Interner::default(), Vec::new());
    let mut place = |it: &Move| {
        let place = symbols.id(braced(&it.symbol).unwrap_or(&it.symbol)) as usize;
        lines.resize(lines.len().max(place + 1), it.line);
        place
    };
    let places: Vec<_> = moves.iter().map(&mut place).collect();
    let headings: Vec<_> = symbols.iter().collect();
    let fault = |place: usize, cause| Error::at_line(file, lines[place], cause);
    let columns = columns(&headings, declarations, true, &mut builder, meter, fault)?;

    let mut states = States::declared(&outline);
    for (it, place) in moves.iter().zip(places) {
        let fault = |cause| Error::at_line(file, it.line, cause);
        let Column::Symbols(labels) = &columns[place] else {
            return Err(fault(format!(
                "{} is no symbol; the empty word is `ε`",
                excerpt(&it.symbol)
            )));
        };
        let source = states.id(&it.source).map_err(fault)?;
        for target in states.targets(&it.target, &known).map_err(fault)? {
            meter.charge(3 * size_of::<StateId>() * labels.len())?;
            meter.tick(8 + labels.len())?;
            labels.iter().for_each(|&label| _ = builder.add_move(source, label, target));
        }
        meter.count_states(states.names.len())?;
    }
    let find = |text: &str| states.ids.get(&*name(text)).copied();
    let given =
        |part| declarations.states(part, Vec::new(), find, file).map(Option::unwrap_or_default);
    let starts = given(Part::Start)?;
    if starts.is_empty() {
        return Err(Error::in_file(file, "the start line names no state"));
    }
    starts.into_iter().for_each(|state| _ = builder.add_start(state));
    given(Part::Accepting)?.into_iter().for_each(|state| _ = builder.accept(state));
    refuse_unclear_sources(&outline, file)?;
    builder.add_states(states.names.len());
    builder.name_states(states.names);
    Ok(builder.build(meter.budget())?)
}

fn refuse_missing_lines(outline: &Outline, reading: &Reading) -> Result<()> {
    let cause = match [Part::Start, Part::Accepting].map(|part| outline.declarations.has(part)) {
        [true, true] => return Ok(()),
        [true, false] => {
            "no line gives the accepting states; add one such as `final: q, r`, or \
                          `final: none`"
        }
        [false, true] => "no line gives the start state; add one such as `start: p`",
        [false, false] => {
            "no line says which states start and accept; add two such as `start: p` \
                           and `final: q, r`, in place of any that give counts or states by \
                           position alone; or name another format with --from"
        }
    };
    Err(Error::in_file(reading.name, cause))
}

/// The states that have moves or are declared.
fn known_states(outline: &Outline) -> HashSet<String> {
    let declarations =
        [Part::Start, Part::Accepting, Part::States].map(|it| outline.declarations.of(it));
    let values = declarations.into_iter().flatten().flat_map(|it| &it.values);
    let declared = values.flat_map(|&value| members(value).into_iter().chain([value]));
    let sources = outline.moves.iter().map(|it| &*it.source);
    sources.chain(declared).map(|text| name(text).into()).collect()
}

/// Only a title may be left over: words above the moves that say nothing of any state.
fn refuse_other_lines(outline: &Outline, known: &HashSet<String>, file: &str) -> Result<()> {
    let first_move = outline.moves.first().map_or(0, |it| it.line);
    let is_title = |&(number, line): &(usize, &str)| {
        let words: Vec<_> = line.split(|c: char| !c.is_alphanumeric() && c != '_').collect();
        let is_word = |word: &&str| word.len() > 2 && word.chars().all(char::is_alphabetic);
        let is_key = |word: &&str| is_word(word) && Part::of(word).is_some();
        let has_number = words.iter().any(|word| is_number(word));
        number < first_move
            && line.starts_with(char::is_alphabetic)
            && words.iter().any(is_word)
            && !words.iter().any(|&word| known.contains(word) && !is_number(word))
            && !(has_number && words.iter().any(is_key))
            && !moves::is_attempt(line)
    };
    let Some(&(number, line)) = outline.others.iter().find(|other| !is_title(other)) else {
        return Ok(());
    };
    let cause = format!(
        "expected a move such as `p, a -> q`, with several states in braces, or a line such as \
         `final: q`, found {}; a comment starts with `# `",
        excerpt(line)
    );
    Err(Error::at_line(file, number, cause))
}

/// Whether the triples are `p q a`, and not the usual `p a q`.
fn is_symbol_last(outline: &Outline, known: &HashSet<String>, file: &str) -> Result<bool> {
    let triples = || outline.moves.iter().filter(|it| it.is_triple);
    let middles: HashSet<_> = triples().map(|it| &*it.symbol).collect();
    let lasts: HashSet<_> = triples().map(|it| &*it.target).collect();
    let is_state = |field: &&str| members(field).iter().any(|it| known.contains(&*name(it)));
    let alphabet: HashSet<_> = outline.declarations.members(Part::Alphabet).into_iter().collect();
    if let Some(is_last) = outline.is_symbol_last {
        return Ok(is_last);
    }
    if !middles.iter().any(is_state) || middles.is_subset(&alphabet) && !lasts.is_subset(&alphabet)
    {
        return Ok(false);
    }
    if !lasts.iter().any(is_state) {
        return Ok(true);
    }
    // Numbers often serve as both. Then a sign of the other order is that it gives fewer symbols,
    // or fewer choices.
    let pairs = |field: for<'m> fn(&'m Move) -> &'m str| {
        triples().map(|it| (&*it.source, field(it))).collect::<HashSet<_>>().len()
    };
    let is_other_better = middles.len() > lasts.len() && middles.iter().all(is_state)
        || middles.len() == lasts.len() && pairs(|it| &it.symbol) < pairs(|it| &it.target);
    let is_unclear =
        |it: &&Move| is_state(&&*it.symbol) && (is_other_better || !is_number(&it.symbol));
    let Some(unclear) = triples().find(is_unclear) else { return Ok(false) };
    let cause = format!(
        "{} may be the symbol or the target; above the moves, put a line `from symbol to` or `from \
         to symbol`",
        excerpt(&unclear.symbol)
    );
    Err(Error::at_line(file, unclear.line, cause))
}

/// The source of `p-a,b->q` or `*p a q` would pass for a state that is never entered.
fn refuse_unclear_sources(outline: &Outline, file: &str) -> Result<()> {
    let targets = outline.moves.iter().map(|it| &*it.target);
    let values = outline.declarations.0.iter().flat_map(|it| it.values.iter().copied());
    let named = targets.chain(values).flat_map(|text| members(text).into_iter().chain([text]));
    let named: HashSet<_> = named.map(name).collect();
    match outline.moves.iter().find(|it| is_odd(&it.source) && !named.contains(&name(&it.source))) {
        Some(it) => Err(Error::at_line(file, it.line, unclear(&it.source))),
        None => Ok(()),
    }
}

/// Whether a bare name holds signs that may mean something more.
fn is_odd(text: &str) -> bool {
    !text.starts_with('\'') && text.contains(['(', '[', '-', ':', '*', '@', '>', '→', '"'])
}

fn unclear(text: &str) -> String {
    format!("{} may be no state; if it is one, put it in single quotes", excerpt(text))
}

/// The name of a state, however the members of a set are ordered and a tuple is spaced.
fn name(text: &str) -> Cow<'_, str> {
    match braced(text).map(items) {
        Some(mut members) => {
            members.sort_unstable();
            format!("{{{}}}", members.join(",")).into()
        }
        None if text.starts_with('\'') => plain(text),
        None => text.replace(' ', "").into(),
    }
}

#[derive(Default)]
struct States {
    names: Vec<String>,
    ids: HashMap<String, StateId>,
    /// The line that lists all the states, if one does.
    listed_on: Option<usize>,
    /// In a worked subset construction, a set is the name of one state.
    sets_are_states: bool,
}

impl States {
    fn declared(outline: &Outline) -> Self {
        let sets_are_states = outline.moves.iter().any(|it| it.source.starts_with('{'));
        let mut states = Self { sets_are_states, ..Self::default() };
        let listed = outline.declarations.members(Part::States);
        let is_count = matches!(listed[..], [only] if is_number(only));
        if !is_count && !sets_are_states && !listed.iter().any(|text| may_mean_range(text)) {
            listed.into_iter().for_each(|text| _ = states.id(text));
            states.listed_on = outline.declarations.of(Part::States).next().map(|it| it.line);
        }
        states
    }

    fn id(&mut self, text: &str) -> Result<StateId, String> {
        let name = name(text);
        match (self.ids.get(&*name), self.listed_on) {
            (Some(&id), _) => Ok(id),
            (None, Some(line)) => {
                Err(format!("{} is not among the states on line {line}", excerpt(text)))
            }
            (None, None) => {
                self.ids.insert(name.to_string(), self.names.len() as StateId);
                self.names.push(name.into());
                Ok(self.names.len() as StateId - 1)
            }
        }
    }

    /// The states of `q`, `{q,r}` or `q,r`. Unless they are `known`, `q,x` and `(q,x)` may have an
    /// output, and `Q1` may be a slip for `q1`.
    fn targets(&mut self, text: &str, known: &HashSet<String>) -> Result<Vec<StateId>, String> {
        let set = braced(text).filter(|_| !self.sets_are_states);
        let mut targets = Vec::new();
        for (place, target) in items(set.unwrap_or(text)).into_iter().enumerate() {
            let is_miscased =
                [target.to_lowercase(), target.to_uppercase()].iter().any(|it| known.contains(it));
            let is_unclear = is_odd(target) || is_miscased || place > 0 && set.is_none();
            match known.contains(&*name(target)) {
                false if is_no_state(target) => {}
                false if is_unclear && !target.starts_with('\'') => return Err(unclear(target)),
                _ => targets.push(self.id(target)?),
            }
        }
        Ok(targets)
    }
}
