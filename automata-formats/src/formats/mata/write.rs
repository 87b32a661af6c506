//! Writing `@NFA-bits` for named variables and for characters that cannot be spelled out, and
//! otherwise `@NFA-explicit`.

use std::ops::Range;

use automata_core::{CharSet, Meter, Nfa, StateId, Symbol, SymbolId, TrackKind, Tracks, letters};

use super::characters::{self, USUAL_VARIABLES};
use super::state_set::punctuated_state;
use super::tokens::spell;
use crate::error::{Error, Result, excerpt};
use crate::input::tracks;
use crate::output::spellings::used_symbols;
use crate::output::{Names, Output, Spellings, equivalent};

/// Mata takes a name that starts with one of these for an operator, even in quotes.
const OPERATORS: [char; 5] = ['!', '&', '|', '(', ')'];

/// The most characters of an unused class that are listed one by one.
const MOST_LISTED: usize = 1 << 10;

/// What a section says of its letters.
struct Head {
    /// The text before `%Alphabet`.
    opening: String,
    /// The variables; or the symbols, unless moves mention them all.
    listed: Vec<String>,
    has_guards: bool,
}

pub(super) fn write(nfa: &Nfa, out: &mut Output) -> Result<()> {
    // Mata's description has `%Epsilon`, but its reader passes over that key.
    let nfa = equivalent::with_a_start(nfa, &mut out.meter)?;
    let nfa = equivalent::without_epsilon(nfa, &mut out.meter)?;
    if nfa.has_tags() {
        return Err(out.refusal("it has no place for the tags of accepting states"));
    }
    let (head, guards) = match over_variables(&nfa, &mut out.meter)? {
        Some(bits) => bits,
        None => match Spellings::new(&nfa, spell_symbol, out) {
            Ok(spellings) => {
                let head = explicit_head(&nfa, &spellings, out)?;
                return section(&nfa, &head, |symbol| spellings.of(symbol), out);
            }
            Err(refusal @ Error::Unsupported(_)) => {
                over_characters(&nfa, &mut out.meter)?.ok_or(refusal)?
            }
            Err(error) => return Err(error),
        },
    };
    section(&nfa, &head, |symbol| guards[symbol as usize].as_slice(), out)
}

fn spell_symbol(name: &str) -> Option<String> {
    spell(name).filter(|_| !name.starts_with(OPERATORS))
}

/// Lists the symbols if some are unused, since a complement depends on those too.
fn explicit_head(nfa: &Nfa, spellings: &Spellings, out: &mut Output) -> Result<Head> {
    let mut opening = tracks::comment(nfa, '#') + "@NFA-explicit\n";
    let (mut listed, mut unspelled) = (Vec::new(), Vec::new());
    let symbols = nfa.alphabet().symbols();
    let has_unused = used_symbols(nfa).count() < symbols.len();
    for (id, symbol) in (0..).zip(symbols).filter(|_| has_unused) {
        let before = listed.len();
        match symbol.as_chars() {
            _ if !spellings.of(id).is_empty() => listed.extend_from_slice(spellings.of(id)),
            Some(set) if set.len() > MOST_LISTED => unspelled.extend(set.ranges()),
            Some(set) => set.chars().for_each(|c| match spell_symbol(&c.to_string()) {
                Some(spelling) => listed.push(spelling),
                None => unspelled.push((c, c)),
            }),
            None => {
                let name = symbol.as_name().unwrap_or_default();
                let refusal =
                    || out.refusal(format!("it cannot spell the symbol {}", excerpt(name)));
                listed.push(spell_symbol(name).ok_or_else(refusal)?);
            }
        }
        out.meter.charge(listed[before..].iter().map(|name| 64 + name.len()).sum())?;
    }
    if !unspelled.is_empty() {
        opening += &characters::comment(&CharSet::from_ranges(unspelled));
    }
    Ok(Head { opening, listed, has_guards: false })
}

/// For each symbol a guard, or none if it is unused.
type Guards = Vec<Option<String>>;

/// The section for an automaton whose symbols, used or not, are all assignments to named variables.
fn over_variables(nfa: &Nfa, meter: &mut Meter) -> Result<Option<(Head, Guards)>> {
    let has_variables = |tracks: &&Tracks| tracks.kind() != TrackKind::Digits && tracks.width() > 0;
    let Some(tracks) = nfa.alphabet().tracks().filter(has_variables) else { return Ok(None) };
    let listed: Option<Vec<_>> = tracks.names().map(|name| spell_symbol(name?)).collect();
    let is_letter = |symbol: &Symbol| letters::assignments(symbol, tracks.width()).is_some();
    let Some(listed) = listed.filter(|_| nfa.alphabet().symbols().iter().all(is_letter)) else {
        return Ok(None);
    };
    let guards = guards(nfa, &listed, meter)?;
    // Only the comment keeps a reader from sorting the variables.
    let order =
        if tracks.kind() == TrackKind::Bits { tracks::comment(nfa, '#') } else { "".into() };
    let head = Head { opening: order + "@NFA-bits\n", listed, has_guards: true };
    Ok(guards.map(|guards| (head, guards)))
}

/// The section whose guards read the bits of characters.
fn over_characters(nfa: &Nfa, meter: &mut Meter) -> Result<Option<(Head, Guards)>> {
    let sets: Option<Vec<_>> = nfa.alphabet().symbols().iter().map(Symbol::as_chars).collect();
    let Some(sets) = sets else { return Ok(None) };
    let all = CharSet::from_ranges(sets.into_iter().flat_map(CharSet::ranges).copied());
    let fits = |&width: &usize| used_symbols(nfa).all(|s| letters::assignments(s, width).is_some());
    let Some(width) = (USUAL_VARIABLES..=letters::MOST_VARIABLES).find(fits) else {
        return Ok(None);
    };
    let listed: Vec<_> = (0..width).rev().map(|bit| format!("a{bit}")).collect();
    let guards = guards(nfa, &listed, meter)?;
    let opening = tracks::comment(nfa, '#') + "@NFA-bits\n" + &characters::comment(&all);
    Ok(guards.map(|guards| (Head { opening, listed, has_guards: true }, guards)))
}

/// The guards over `variables`, unless a move reads a symbol that is no assignment to them.
fn guards(nfa: &Nfa, variables: &[String], meter: &mut Meter) -> Result<Option<Guards>> {
    let mut used = used_symbols(nfa).peekable();
    let mut guards = meter.filled(nfa.alphabet().len(), None)?;
    for (symbol, guard) in nfa.alphabet().symbols().iter().zip(&mut guards) {
        if used.next_if_eq(&symbol).is_some() {
            let Some(set) = letters::assignments(symbol, variables.len()) else { return Ok(None) };
            meter.tick(set.len() * variables.len())?;
            let formula = formula(&set, variables).unwrap_or_else(|| r"\true".into());
            meter.charge(formula.len())?;
            *guard = Some(formula);
        }
    }
    Ok(Some(guards))
}

/// A formula for a `set` of assignments, by cases on the first variable; none if it has them all.
/// The ranges are sorted and do not touch, and there is at least one.
fn formula(set: &[Range<u32>], variables: &[String]) -> Option<String> {
    let (first, rest) = variables.split_first()?;
    let half = 1 << rest.len();
    let part = |from: u32| -> Vec<Range<u32>> {
        let clamp = |number: u32| number.clamp(from, from + half) - from;
        set.iter().map(|it| clamp(it.start)..clamp(it.end)).filter(|it| !it.is_empty()).collect()
    };
    let case = |sign: &str, set: &[Range<u32>]| match formula(set, rest) {
        Some(rest) => format!("{sign}{first} & {rest}"),
        None => format!("{sign}{first}"),
    };
    match (part(0), part(half)) {
        (low, high) if low == high => formula(&low, rest),
        (low, high) if low.is_empty() => Some(case("", &high)),
        (low, high) if high.is_empty() => Some(case("!", &low)),
        (low, high) => Some(format!("({} | {})", case("!", &low), case("", &high))),
    }
}

fn section<'a>(
    nfa: &Nfa,
    head: &Head,
    labels: impl Fn(SymbolId) -> &'a [String],
    out: &mut Output,
) -> Result<()> {
    // Mata forgets the quotes in a key's line, and a state must not pass for a variable.
    let variables = if head.has_guards { &head.listed[..] } else { &[] };
    let is_plain = |name: &str| {
        !name.starts_with(OPERATORS)
            && !name.starts_with('\\')
            && (!head.has_guards || name.starts_with('q'))
    };
    let spell = |name: &str| spell(name).filter(|it| is_plain(name) && !variables.contains(it));
    let mut names = Names::new(nfa, spell, &mut out.meter)?;
    if names.get(0).is_some() && punctuated_state(nfa, &mut out.meter)?.is_some() {
        names = Names::default();
    }
    let mut marker = String::from(if names.get(0).is_some() { "" } else { "q" });
    while !marker.is_empty() && variables.iter().any(|variable| variable.starts_with(&marker)) {
        marker.push('q');
    }
    let states = 0..nfa.state_count() as StateId;
    let list = |key: &str, states: &mut dyn Iterator<Item = StateId>, out: &mut Output| {
        out.text(key);
        for state in states {
            out.text(" ").text(&marker).name(&names, state).pass()?;
        }
        out.text("\n").pass()
    };

    out.text(&head.opening);
    match &head.listed[..] {
        [] => out.text("%Alphabet-auto\n"),
        listed => out.text("%Alphabet-enum ").text(&listed.join(" ")).text("\n"),
    };
    // Unless they are listed, Mata knows states by a leading `q`.
    if states.clone().any(|state| names.get(state).is_some_and(|name| !name.starts_with('q'))) {
        list("%States-enum", &mut states.clone(), out)?;
    }
    list("%Initial", &mut nfa.starts().iter().copied(), out)?;
    let mut accepting = states.clone().filter(|&state| nfa.is_accepting(state)).peekable();
    if accepting.peek().is_some() {
        list("%Final", &mut accepting, out)?;
    }
    for source in states {
        for (symbol, target) in nfa.all_moves().of(source) {
            for label in labels(symbol) {
                out.text(&marker).name(&names, source).text(" ").text(label).text(" ");
                out.text(&marker).name(&names, target).text("\n").pass()?;
            }
        }
    }
    Ok(())
}
