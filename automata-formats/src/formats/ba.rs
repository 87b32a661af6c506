//! The ba format: the start state, a line `symbol,source->target` for each move, and then the
//! accepting states. If it lists none, all states accept.

use std::collections::HashSet;

use automata_core::{Meter, Nfa, StateId, SymbolId, Verdict};

use crate::codec::{Codec, Fit};
use crate::error::{Error, Result, advice, excerpt};
use crate::input::Reading;
use crate::input::draft::{Draft, Move};
use crate::input::spare::{states_in_no_move, without_spare_state, without_state};
use crate::input::text::{is_number, lines, trim};
use crate::input::window::{Memo, Window};
use crate::output::{Names, Output, Spellings, equivalent};

pub(crate) const CODEC: Codec =
    Codec { extensions: &["ba"], fit, read: Some(read), write: Some(write), ..Codec::NOTHING };

/// The most moves that someone would type.
const MOST_TYPED: usize = 200;

/// What shows a list of states on one line.
const NAMES_IN_A_ROW: &str = "] [";

enum Line<'a> {
    State(&'a str),
    Move { symbol: &'a str, source: &'a str, target: &'a str },
}

fn is_comment(line: &str) -> bool {
    line.starts_with('%')
}

/// The place of the first character that a name cannot hold.
#[inline]
fn punctuation(text: &str) -> Option<usize> {
    text.bytes().position(|byte| matches!(byte, b',' | b'-' | b'>'))
}

#[inline]
fn parse(line: &str) -> Option<Line<'_>> {
    let Some(comma) = line.bytes().position(|byte| byte == b',') else {
        return punctuation(line).is_none().then_some(Line::State(line));
    };
    let (source, rest) = line[comma + 1..].split_at(punctuation(&line[comma + 1..])?);
    let target = rest.strip_prefix("->").filter(|target| punctuation(target).is_none())?;
    let (symbol, source, target) = (trim(&line[..comma]), trim(source), trim(target));
    let is_whole = !(symbol.is_empty() || source.is_empty() || target.is_empty());
    is_whole.then_some(Line::Move { symbol, source, target })
}

fn is_usual_name(name: &str) -> bool {
    is_number(name) || name.starts_with('[') && name.ends_with(']')
}

/// People type `source,symbol->target` too. A file shows the order of ba if its states are numbers or
/// in brackets, unless all in it is a number and it is short enough to be typed.
fn fit(head: &str) -> Fit {
    let (mut moves, mut is_usual, mut is_numeric) = (0, true, true);
    for line in lines(head).filter(|line| !is_comment(line)) {
        let (symbol, states) = match parse(line) {
            Some(Line::Move { symbol, source, target }) => (Some(symbol), [source, target]),
            Some(Line::State(state)) => (None, [state; 2]),
            None => return if moves > 0 { Fit::Possible } else { Fit::No },
        };
        moves += usize::from(symbol.is_some());
        is_usual &= states.into_iter().all(is_usual_name);
        is_numeric &= states.into_iter().chain(symbol).all(is_number);
    }
    match is_usual {
        true if !is_numeric || moves > MOST_TYPED => Fit::Certain,
        true if moves > 0 => Fit::Ambiguous,
        false if moves == 0 => Fit::No,
        _ => Fit::Possible,
    }
}

fn read(text: &str, reading: &mut Reading) -> Result<Nfa> {
    let (name, meter) = (reading.name, &mut reading.meter);
    let (mut draft, mut heads) = (Draft::keeping_numbers(text.len(), meter), Memo::default());
    draft.moves.expect(memchr::memchr_iter(b'>', text.as_bytes()).count(), &mut draft.meter);
    let (mut rest, mut number, mut first_accepting) = (text, 0, None);
    while !rest.is_empty() {
        number += 1;
        meter.tick(1)?;
        if first_accepting.is_none()
            && let Some((found, length)) = usual_move(rest.as_bytes(), &heads)
        {
            draft.moves.push(found, &mut draft.meter)?;
            rest = &rest[length..];
            continue;
        }

        let window = Window::at(rest.as_bytes());
        let end = memchr::memchr(b'\n', rest.as_bytes()).map_or(rest.len(), |at| at + 1);
        let line = trim(rest[..end].trim_end_matches('\n'));
        rest = &rest[end..];
        if line.is_empty() || is_comment(line) {
            continue;
        }
        match (parse(line), first_accepting) {
            (Some(Line::Move { symbol, source, target }), None) => {
                let (source, target) = (draft.state(source)?, draft.state(target)?);
                let label = draft.letter(symbol)?;
                if draft.start_count() == 0 {
                    draft.start(source)?;
                }
                draft.add_move(source, label, target)?;
                if let Some(head) = window.and_then(|window| window.piece(0, window.past(b',')?)) {
                    heads.insert(head, label);
                }
            }
            (Some(Line::Move { .. }), Some((earlier, state))) => {
                let state = excerpt(state);
                let cause = format!(
                    "a move follows the accepting state {state} of line {earlier}; ba has one start state, then the moves"
                );
                return Err(Error::at_line(name, number, cause));
            }
            (Some(Line::State(name)), _) => match draft.state(name)? {
                state if draft.start_count() == 0 => draft.start(state)?,
                state => {
                    first_accepting.get_or_insert((number, name));
                    draft.accept(state, None)?;
                }
            },
            (None, _) => {
                let cause = format!("expected `symbol,source->target`, found {}", excerpt(line));
                return Err(Error::at_line(name, number, cause));
            }
        }
    }
    if draft.start_count() == 0 {
        return Err(Error::in_file(name, "is empty, but a ba file needs a start state"));
    }
    // Without the accepting states, which come last, every state would accept.
    if first_accepting.is_none() && seems_cut_short(text) {
        let cause = "the file seems cut short, as it lists no accepting state and this line does \
                     not end; if every state accepts, add a line break";
        return Err(Error::at_line(name, number, cause));
    }
    draft.unmarked = Verdict::plain(first_accepting.is_none());
    let mut nfa = draft.finish()?;
    if seems_swapped(&nfa) {
        let cause = advice!(From;
            "the start state has no move but is a symbol, so the lines may be \
             `source,symbol->target`; put the symbol first, as in ba, or read a typed list with \
             lines such as `start: p` and `final: q` with {From} table"
        );
        return Err(Error::in_file(name, cause));
    }
    let isolated = states_in_no_move(&nfa, meter)?;
    if let Some(slip) = slip(&nfa, &isolated, meter)? {
        let line = text.lines().position(|line| trim(line) == slip).map_or(number, |at| at + 1);
        let cause = format!(
            "no move mentions the state {}; correct the line, or if it is meant, give the state a \
             name of its own in brackets",
            excerpt(&slip)
        );
        return Err(Error::at_line(name, line, cause));
    }
    // The empty language has an accepting state only so that not all states accept.
    let is_filler = |state: &&StateId| nfa.is_accepting(**state) && nfa.starts() != [**state];
    if let Some(&filler) = isolated.iter().find(is_filler).filter(|_| nfa.accepting_count() == 1) {
        nfa = without_state(nfa, filler, meter)?;
    }
    without_spare_state(nfa, meter)
}

/// Whether the start stands only where a symbol does, and some source has a name that no tool gives.
fn seems_swapped(nfa: &Nfa) -> bool {
    let (start, has_moves) = (nfa.starts()[0], |state| !nfa.all_moves().span(state).is_empty());
    let mut sources = (0..nfa.state_count() as StateId).filter(|&state| has_moves(state));
    !has_moves(start)
        && nfa.alphabet().find(&nfa.state_name(start)).is_some()
        && sources.any(|state| !is_usual_name(&nfa.state_name(state)))
}

/// Whether `text` stops within a move, although it names its start as tools do, or within a name.
fn seems_cut_short(text: &str) -> bool {
    let last = text.rsplit('\n').next().unwrap_or_default();
    let Some(Line::Move { target, .. }) = parse(last).filter(|_| !is_comment(last)) else {
        return false;
    };
    let first = lines(text).find(|line| !is_comment(line)).and_then(parse);
    matches!(first, Some(Line::State(_))) || target.starts_with('[') && !target.ends_with(']')
}

/// Nearly any text is a state's name, so a slip or a damaged line shows only as an `isolated` state
/// with a name that no tool would give it, or with that of another state but for the brackets.
fn slip(nfa: &Nfa, isolated: &[StateId], meter: &mut Meter) -> Result<Option<String>> {
    let mut twins = HashSet::new();
    for name in isolated.iter().map(|&state| nfa.state_name(state)) {
        if !is_usual_name(&name) || name.contains(NAMES_IN_A_ROW) {
            return Ok(Some(name.into()));
        }
        meter.charge(64 + name.len())?;
        twins.insert(twin(&name));
    }
    let states = if twins.is_empty() { 0 } else { nfa.state_count() as StateId };
    let mut names = (0..states).map(|state| nfa.state_name(state));
    Ok(names.find(|name| twins.contains(&**name)).map(|name| twin(&name)))
}

/// `name` without its brackets, or else with some.
fn twin(name: &str) -> String {
    let bare = name.strip_prefix('[').and_then(|name| name.strip_suffix(']'));
    bare.map_or_else(|| format!("[{name}]"), String::from)
}

/// The move that `text` starts with and the length of its line, if its states are plain numbers and
/// an earlier move had the same head: all up to the comma.
#[inline(always)]
fn usual_move(text: &[u8], heads: &Memo) -> Option<(Move, usize)> {
    let window = Window::at(text)?;
    let (head_end, length) = (window.past(b',')?, window.past(b'\n')?);
    let label = heads.get(window.piece(0, head_end)?)?;
    let state = |at| window.plain_number(at);
    let (source, end) = state(head_end).filter(|&(_, end)| window.pair(end) == *b"->")?;
    let (target, end) = state(end + 2)?;
    (end + 1 == length).then_some((Move { source, label, target }, length))
}

/// Whether `name` reads back as itself, as a state or a symbol.
fn is_writable(name: &str) -> bool {
    !name.is_empty()
        && trim(name) == name
        && punctuation(name).is_none()
        && !name.starts_with(['%', '\u{FEFF}'])
        && !name.contains(['\n', '\r', '\0'])
}

fn write(nfa: &Nfa, out: &mut Output) -> Result<()> {
    let nfa = equivalent::with_one_start(nfa, &mut out.meter)?;
    let nfa = equivalent::without_epsilon(nfa, &mut out.meter)?;
    let nfa = equivalent::with_spare_state(nfa, &mut out.meter)?;
    let nfa = equivalent::with_an_accepting_state(nfa, &mut out.meter)?;
    let spell = |name: &str| is_writable(name).then(|| format!("{name},"));
    let heads = Spellings::new(&nfa, spell, out)?;
    // The file must show its format: names get brackets, and so do numbers if nothing else shows it.
    let mut all_heads = (0..nfa.alphabet().len() as SymbolId).flat_map(|symbol| heads.of(symbol));
    let numbers_suffice = nfa.transition_count() > MOST_TYPED
        || all_heads.any(|head| !is_number(head.trim_end_matches(',')));
    let name = |own: &str| {
        let is_kept = is_usual_name(own) && (numbers_suffice || !is_number(own));
        let name = if is_kept { own.into() } else { format!("[{own}]") };
        (is_writable(own) && !own.contains(NAMES_IN_A_ROW)).then_some(name)
    };
    let mut names = Names::new(&nfa, name, &mut out.meter)?;
    let states = 0..nfa.state_count() as StateId;
    if !numbers_suffice && names.get(0).is_none() {
        names = Names::listed(states.clone().map(|id| Some(format!("[{id}]"))), &mut out.meter)?;
    }

    out.name(&names, nfa.starts()[0]).text("\n");
    for source in states.clone() {
        for (symbol, target) in nfa.all_moves().of(source) {
            for head in heads.of(symbol) {
                out.text(head).name(&names, source).text("->");
                out.name(&names, target).text("\n").pass()?;
            }
        }
    }
    for state in states.filter(|&state| nfa.is_accepting(state)) {
        out.name(&names, state).text("\n").pass()?;
    }
    Ok(())
}
