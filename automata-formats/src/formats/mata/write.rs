//! Writing `@NFA-explicit`, or `@NFA-bits` for characters that cannot be spelled out.

use std::ops::Range;

use automata_core::internal::Parts;
use automata_core::{Meter, Nfa, StateId, SymbolId};

use super::USUAL_VARIABLES;
use super::tokens::{Token, spell};
use crate::error::{Error, Result};
use crate::input::collect::plain_number;
use crate::input::letters;
use crate::output::{Names, Output, Spellings, equivalent};

/// Mata takes a name that starts with one of these for an operator, even in quotes.
const OPERATORS: [char; 5] = ['!', '&', '|', '(', ')'];

pub(super) fn write(nfa: &Nfa, out: &mut Output) -> Result<()> {
    // Mata's description has `%Epsilon`, but its reader passes over that key.
    let nfa = equivalent::with_a_start(nfa, &mut out.meter)?;
    let nfa = equivalent::without_epsilon(nfa, &mut out.meter)?;
    let symbol = |name: &str| spell(name).filter(|_| !name.starts_with(OPERATORS));
    match Spellings::new(&nfa, symbol, String::new(), out) {
        Ok(spellings) => section(&nfa, "explicit", |symbol| spellings.of(symbol), out),
        Err(refusal @ Error::Unwritable { .. }) if !nfa.has_tags() => {
            let guards = guards(&nfa, &mut out.meter)?.ok_or(refusal)?;
            section(&nfa, "bits", |symbol| std::slice::from_ref(&guards[symbol as usize]), out)
        }
        Err(error) => Err(error),
    }
}

fn section<'a>(
    nfa: &Nfa,
    kind: &str,
    labels: impl Fn(SymbolId) -> &'a [String],
    out: &mut Output,
) -> Result<()> {
    // Mata forgets the quotes in a key's line, and a state must not pass for a variable.
    let is_plain = |name: &str| {
        !name.starts_with(OPERATORS)
            && !name.starts_with('\\')
            && (kind != "bits" || name.starts_with('q'))
    };
    let names = Names::new(nfa, |name| spell(name).filter(|_| is_plain(name)), &mut out.meter)?;
    let marker = if names.get(0).is_some() { "" } else { "q" };
    let states = 0..nfa.state_count() as StateId;
    let list = |key: &str, states: &mut dyn Iterator<Item = StateId>, out: &mut Output| {
        out.text(key);
        for state in states {
            out.text(" ").text(marker).name(&names, state).pass()?;
        }
        out.text("\n").pass()
    };

    out.text("@NFA-").text(kind).text("\n%Alphabet-auto\n");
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
                out.text(marker).name(&names, source).text(" ").text(label).text(" ");
                out.text(marker).name(&names, target).text("\n").pass()?;
            }
        }
    }
    Ok(())
}

/// A guard for each symbol, if all are sets of letters that assignments have.
fn guards(nfa: &Nfa, meter: &mut Meter) -> Result<Option<Vec<String>>> {
    let symbols = nfa.alphabet().symbols().iter();
    let sets: Option<Vec<_>> = symbols.map(|s| letters::assignments(s.as_chars()?)).collect();
    let Some(sets) = sets else { return Ok(None) };
    let end = sets.iter().flatten().fold(1 << USUAL_VARIABLES, |end, range| range.end.max(end));
    let width = end.next_power_of_two().ilog2();
    let mut guards = Vec::new();
    for set in sets {
        let mut guard = String::new();
        for (first, low) in set.into_iter().flat_map(blocks) {
            // Each guard names every variable, so that any one of them tells the reader the width.
            let named_from = if guard.is_empty() { 0 } else { low };
            let literal = |bit| match first >> bit & 1 {
                _ if bit < low => format!("(a{bit} | !a{bit})"),
                0 => format!("!a{bit}"),
                _ => format!("a{bit}"),
            };
            let term = (named_from..width).rev().map(literal).collect::<Vec<_>>().join(" & ");
            meter.charge(2 * (term.len() + 8))?;
            meter.tick(term.len())?;
            guard.extend([if guard.is_empty() { "((" } else { " | (" }, &term, ")"]);
        }
        guards.push(guard + ")");
    }
    Ok(Some(guards))
}

/// Whether `guard` opens as those of [`guards`] do: `((`, and then each variable from the highest down.
pub(super) fn is_as_written(guard: &[Token]) -> bool {
    let [Token::Operator('('), Token::Operator('('), rest @ ..] = guard else { return false };
    let mut depth = 1isize;
    let term = rest.iter().take_while(|&token| {
        depth += isize::from(*token == Token::Operator('('));
        depth -= isize::from(*token == Token::Operator(')'));
        depth > 0
    });
    let mut names: Vec<&str> = term.filter_map(Token::name).collect();
    names.dedup();
    let is_bit = |(bit, name): (usize, &&str)| {
        name.strip_prefix('a').and_then(plain_number) == Some(bit as u32)
    };
    names.len() >= USUAL_VARIABLES && names.iter().rev().enumerate().all(is_bit)
}

/// Cuts `range` into blocks `(first, low)`, in which only the `low` lowest bits vary.
fn blocks(mut range: Range<u32>) -> impl Iterator<Item = (u32, u32)> {
    std::iter::from_fn(move || {
        let (first, low) =
            (range.start, range.len().checked_ilog2()?.min(range.start.trailing_zeros()));
        range.start += 1 << low;
        Some((first, low))
    })
}
