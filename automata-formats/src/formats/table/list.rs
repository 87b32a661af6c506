//! From a list of moves to an automaton.

use std::borrow::Cow;

use automata_core::{Nfa, NfaBuilder, StateId};
use hashbrown::{HashMap, HashSet};

use super::cells::{braced, is_no_state, items, members};
use super::columns::{Column, Origin, columns};
use super::declarations::Part;
use super::moves::{self, Move};
use super::outline::Outline;
use crate::error::{Error, Result, advice, excerpt};
use crate::input::Reading;
use crate::input::draft::Interner;
use crate::input::text::is_number;
use crate::notation::shorthand::may_mean_range;
use crate::notation::unquote::plain;

const ORDER: &str = "put a line `from symbol to` or `from to symbol` above the moves";

pub(super) fn read(mut outline: Outline, reading: &mut Reading) -> Result<Nfa> {
    let file = reading.name;
    refuse_missing_lines(&outline, file)?;
    let known = known_states(&outline);
    refuse_other_lines(&outline, &known, file)?;
    refuse_counts(&outline, file)?;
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
    let columns = columns(&headings, declarations, Origin::List, &mut builder, meter, fault)?;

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
    refuse_slips(&outline, &known, file)?;
    builder.add_states(states.names.len());
    builder.name_states(states.names);
    builder.build(meter.budget())
}

fn refuse_missing_lines(outline: &Outline, file: &str) -> Result<()> {
    let cause = match [Part::Start, Part::Accepting].map(|part| outline.declarations.has(part)) {
        [true, true] => return Ok(()),
        [true, false] => {
            "no line gives the accepting states; add one such as `final: q, r`, or `final: none`"
                .into()
        }
        [false, true] => "no line gives the start state; add one such as `start: p`".into(),
        [false, false] => {
            advice!(From;
                "no line says which states start and accept; add two such as `start: p` and \
                 `final: q, r`, in place of any that give counts or states by position alone; or \
                 name another format with {From}"
            )
        }
    };
    Err(Error::in_file(file, cause))
}

/// The states that have moves or are declared.
fn known_states(outline: &Outline) -> HashSet<String> {
    let parts = [Part::Start, Part::Accepting, Part::States].into_iter();
    let sources = outline.moves.iter().map(|it| name(&it.source).into());
    sources.chain(parts.flat_map(|part| declared(outline, part))).collect()
}

fn declared<'o>(outline: &'o Outline, part: Part) -> impl Iterator<Item = String> + 'o {
    outline.declarations.of(part).flat_map(|it| &it.values).flat_map(|value| names(value))
}

/// The states that `text` may stand for: its members, or all of it as one name.
fn names(text: &str) -> impl Iterator<Item = String> {
    members(text).into_iter().chain([text]).map(|text| name(text).into())
}

/// The states that the start leads to, if this `target` is that of each move.
fn reached(outline: &Outline, target: for<'m> fn(&'m Move) -> &'m str) -> HashSet<String> {
    let mut targets = HashMap::<_, Vec<_>>::new();
    for it in &outline.moves {
        targets.entry(name(&it.source).into_owned()).or_default().push(target(it));
    }
    let (mut open, mut reached) = (Vec::from_iter(declared(outline, Part::Start)), HashSet::new());
    while let Some(state) = open.pop() {
        open.extend(targets.remove(&state).into_iter().flatten().flat_map(names));
        reached.insert(state);
    }
    reached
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
    let other = outline.others.iter().find(|other| !is_title(other));
    other.map_or(Ok(()), |&(number, line)| Err(no_move(file, number, line)))
}

pub(super) fn no_move(file: &str, number: usize, line: &str) -> Error {
    let cause = format!(
        "expected a move such as `p, a -> q`, with several states in braces, or a line such as \
         `final: q`, found {}; a comment starts with `# `",
        excerpt(line)
    );
    Error::at_line(file, number, cause)
}

/// A list begins with its start state or its lowest, and a count of states is neither.
fn refuse_counts(outline: &Outline, file: &str) -> Result<()> {
    let [first, others @ ..] = &outline.moves[..] else { return Ok(()) };
    let number = |it: &Move| it.source.parse::<u64>().ok();
    let is_numbers = [&first.source, &first.symbol, &first.target].iter().all(|it| is_number(it));
    let is_start = outline.declarations.members(Part::Start).contains(&&*first.source)
        && others.iter().any(|it| it.source == first.source || it.symbol == first.symbol);
    let is_high = others.first().is_some_and(|next| number(first) > number(next));
    if first.is_triple && is_numbers && is_high && !is_start && outline.is_symbol_last.is_none() {
        let cause =
            format!("this may be a line of counts; take it out, or if it is a move, {ORDER}");
        return Err(Error::at_line(file, first.line, cause));
    }
    Ok(())
}

/// Whether the triples are `p q a`, and not the usual `p a q`.
fn is_symbol_last(outline: &Outline, known: &HashSet<String>, file: &str) -> Result<bool> {
    if let Some(is_last) = outline.is_symbol_last {
        return Ok(is_last);
    }
    let triples = || outline.moves.iter().filter(|it| it.is_triple);
    let is_state = |field: &str| names(field).any(|name| known.contains(&name));
    let Some(unclear) = triples().find(|it| is_state(&it.symbol)) else { return Ok(false) };
    if !triples().any(|it| is_state(&it.target)) {
        return Ok(true);
    }
    let alphabet: HashSet<_> = outline.declarations.members(Part::Alphabet).into_iter().collect();
    let moves: HashSet<_> = triples().map(|it| [&it.source, &it.symbol, &it.target]).collect();
    let is_same_either_way = moves.iter().all(|&[p, a, q]| moves.contains(&[p, q, a]));
    let usual = reached(outline, |it| &it.target);
    let other = reached(outline, |it| if it.is_triple { &it.symbol } else { &it.target });
    let finds_more = |one: &HashSet<String>, other: &HashSet<String>| {
        known.iter().any(|state| one.contains(state) && !other.contains(state))
    };
    // Numbers often serve as both. Then an order is ruled out by the declared alphabet, or by
    // reaching only some of the states that the other reaches.
    let loses = |one, other| finds_more(other, one) && !finds_more(one, other);
    let may_be_symbol = |field: &str| match alphabet.is_empty() {
        true => is_number(field) || !is_state(field),
        false => alphabet.contains(field),
    };
    let fits = [
        triples().all(|it| may_be_symbol(&it.symbol)),
        triples().all(|it| may_be_symbol(&it.target)),
    ];
    match fits {
        [true, false] if !alphabet.is_empty() => Ok(false),
        [false, true] if !alphabet.is_empty() => Ok(true),
        [true, _] if is_same_either_way || loses(&other, &usual) => Ok(false),
        [_, true] if loses(&usual, &other) => Ok(true),
        _ => {
            let cause =
                format!("{} may be the symbol or the target; {ORDER}", excerpt(&unclear.symbol));
            Err(Error::at_line(file, unclear.line, cause))
        }
    }
}

/// A state that the start does not lead to is a slip if its name is odd, as in `*p a q`, if a move
/// ends in an unknown state, or if it leaves nothing to accept. A list of the states settles that.
fn refuse_slips(outline: &Outline, known: &HashSet<String>, file: &str) -> Result<()> {
    let reached = reached(outline, |it| &it.target);
    let is_unknown = |target: &str| {
        !is_no_state(target) && !target.starts_with('{') && !known.contains(&*name(target))
    };
    let mut accepting = declared(outline, Part::Accepting).filter(|it| !is_no_state(it)).peekable();
    let is_in_doubt = outline.declarations.members(Part::States).len() < 2
        && (accepting.peek().is_some() && !accepting.any(|state| reached.contains(&state))
            || outline.moves.iter().any(|it| is_unknown(&it.target)));
    let listed: HashSet<_> = declared(outline, Part::States).collect();
    for it in outline.moves.iter().filter(|it| !reached.contains(&*name(&it.source))) {
        let cause = if is_odd(&it.source) && !listed.contains(&*name(&it.source)) {
            unclear(&it.source)
        } else if is_in_doubt {
            format!(
                "no moves lead from the start to {}; correct the names, or if that is meant, list \
                 all the states, as in `states: p, q`",
                excerpt(&it.source)
            )
        } else {
            continue;
        };
        return Err(Error::at_line(file, it.line, cause));
    }
    Ok(())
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
