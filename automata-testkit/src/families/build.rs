//! What the generators share: alphabets, and automata from formulas.

use automata_core::{
    Alphabet, Meter, Moves, Nfa, Result, Rows, StateId, Symbol, SymbolId, Verdict,
};

/// About what a symbol costs while its alphabet is built.
const SYMBOL_BYTES: usize = 160;

/// `a`, `b` and so on; numerals if there are more than 26.
pub(super) fn letters(k: usize, meter: &mut Meter) -> Result<Alphabet> {
    if k <= 26 { Alphabet::new(('a'..='z').take(k)) } else { numerals(k, meter) }
}

/// The numbers below `k`, padded with zeros so that they sort by value.
pub(super) fn numerals(k: usize, meter: &mut Meter) -> Result<Alphabet> {
    meter.fit_ids(k)?;
    meter.charge(k.saturating_mul(SYMBOL_BYTES))?;
    let width = (k - 1).to_string().len();
    let mut symbols = Vec::with_capacity(k);
    for number in 0..k {
        symbols.push(Symbol::from(format!("{number:0width$}").as_str()));
        meter.tick(width)?;
    }
    Alphabet::new(symbols)
}

/// Fails unless the budget and 32-bit ids allow `n` states with `k` moves each.
pub(super) fn admit(n: usize, k: usize, meter: &mut Meter) -> Result<()> {
    meter.count_states(n)?;
    meter.fit_ids(n.saturating_mul(k))
}

/// The complete DFA in which `symbol` leads from `state` to `next(state, symbol)`.
pub(super) fn complete_dfa(
    alphabet: Alphabet,
    n: usize,
    mut next: impl FnMut(usize, usize) -> usize,
    accepts: impl FnMut(usize) -> bool,
    meter: &mut Meter,
) -> Result<Nfa> {
    let k = alphabet.len();
    admit(n, k, meter)?;
    let mut targets = meter.with_capacity(n * k)?;
    for state in 0..n {
        targets.extend((0..k).map(|symbol| next(state, symbol) as StateId));
        meter.tick(k)?;
    }
    dfa_from_rows(alphabet, targets, accepts, meter)
}

/// The complete DFA whose rows lie end to end in `targets`.
pub(super) fn dfa_from_rows(
    alphabet: Alphabet,
    targets: Vec<StateId>,
    accepts: impl FnMut(usize) -> bool,
    meter: &mut Meter,
) -> Result<Nfa> {
    let (n, k) = (targets.len() / alphabet.len(), alphabet.len());
    let verdicts = verdicts(n, accepts, meter)?;
    Ok(automata_core::Dfa::from_parts(alphabet, Moves::flat(n, k, targets), verdicts).to_nfa())
}

/// The NFA that starts in state 0, and whose moves `fill_row` lists, state by state.
pub(super) fn nfa(
    alphabet: Alphabet,
    n: usize,
    mut fill_row: impl FnMut(StateId, &mut Vec<(SymbolId, StateId)>),
    accepts: impl FnMut(usize) -> bool,
    meter: &mut Meter,
) -> Result<Nfa> {
    meter.count_states(n)?;
    let verdicts = verdicts(n, accepts, meter)?;
    let (mut rows, mut row) = (Rows::new(alphabet.len()), Vec::new());
    for state in 0..n as StateId {
        fill_row(state, &mut row);
        rows.push_unsorted(&mut row, meter)?;
    }
    Ok(Nfa::from_parts(alphabet, rows.finish(), vec![0], verdicts))
}

fn verdicts(
    n: usize,
    mut accepts: impl FnMut(usize) -> bool,
    meter: &mut Meter,
) -> Result<Vec<Verdict>> {
    let mut verdicts = meter.with_capacity(n)?;
    for state in 0..n {
        verdicts.push(Verdict::plain(accepts(state)));
        meter.tick(1)?;
    }
    Ok(verdicts)
}
