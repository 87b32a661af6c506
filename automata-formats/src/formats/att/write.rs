//! Writing att as foma needs it: four columns, tabs, and the start as state 0 on the first line.

use automata_core::internal::Parts;
use automata_core::{CharSet, Nfa, StateId, Symbol};

use super::labels::{EPSILON, spell};
use super::wildcard::IDENTITY;
use crate::error::Result;
use crate::output::spellings::{is_vast, used_symbols};
use crate::output::{Decimal, Output, Spellings, equivalent};

/// What another tool may misread in the file that `nfa` is written as.
pub(super) fn caveats(nfa: &Nfa) -> Vec<String> {
    let is_zero = |symbol: &Symbol| symbol.as_chars().is_some_and(|set| set.contains('0'));
    let caveat = |symbol| {
        match symbol {
        _ if is_vast(symbol) => Some(format!(
            "a class was written as {IDENTITY}, which foma and HFST read as any other symbol, and \
             OpenFst as a name"
        )),
        _ if is_zero(symbol) => Some(
            "OpenFst reads the label 0 as epsilon; to keep it a symbol, give fstcompile a table of \
             symbols with --isymbols and --osymbols"
                .into(),
        ),
        _ => None,
    }
    };
    // Counting the uses takes a pass over the moves.
    let may_have_any = nfa.alphabet().symbols().iter().any(|symbol| caveat(symbol).is_some());
    if may_have_any { used_symbols(nfa).filter_map(caveat).collect() } else { Vec::new() }
}

/// The characters that no move reads, if the wildcard is written and would stand for them too.
fn unread(nfa: &Nfa) -> CharSet {
    if !nfa.alphabet().symbols().iter().any(is_vast) || !used_symbols(nfa).any(is_vast) {
        return CharSet::from_ranges([]);
    }
    let read = used_symbols(nfa).filter_map(Symbol::as_chars).flat_map(CharSet::ranges);
    CharSet::from_ranges(read.copied()).complement()
}

pub(super) fn write(nfa: &Nfa, out: &mut Output) -> Result<()> {
    let nfa = equivalent::with_one_start(nfa, &mut out.meter)?;
    let tail = |label: &str| format!("\t{label}\t{label}\n");
    let spell = |name: &str| spell(name).map(|label| tail(&label));
    let (epsilon, unread) = (tail(EPSILON), unread(&nfa));
    let unread: Option<Vec<_>> = unread.chars().map(|c| spell(&c.to_string())).collect();
    let wildcard = unread.is_some().then(|| tail(IDENTITY));
    let tails = Spellings::with_wildcard(&nfa, spell, epsilon, wildcard, out)?;

    // The start and state 0 swap numbers.
    let start = nfa.starts()[0];
    let swap = |q: StateId| {
        if q == start {
            0
        } else if q == 0 {
            start
        } else {
            q
        }
    };
    let start_is_stuck = nfa.all_moves().span(start).is_empty();
    if start_is_stuck {
        if !nfa.is_accepting(start) {
            // `0 Infinity` would name the start, but foma takes that line to accept.
            return Ok(());
        }
        out.text("0\n");
    }
    let states = 0..nfa.state_count() as StateId;
    for number in states.clone() {
        let source = Decimal::new(number);
        for (symbol, target) in nfa.all_moves().of(swap(number)) {
            for tail in tails.of(symbol) {
                out.decimal(source).text("\t").number(swap(target)).text(tail).pass()?;
            }
        }
    }
    // A state that nothing leads to mentions them.
    for tail in unread.iter().flatten() {
        out.number(states.end).text("\t").number(states.end).text(tail).pass()?;
    }
    for number in states.skip(start_is_stuck.into()).filter(|&q| nfa.is_accepting(swap(q))) {
        out.number(number).text("\n").pass()?;
    }
    Ok(())
}
