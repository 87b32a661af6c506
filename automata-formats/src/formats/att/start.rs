//! The start state. OpenFst takes that of the first line, and foma and HFST take state 0.

use automata_core::{Nfa, StateId, reaches_all};

use crate::error::{Error, Result, advice, excerpt};
use crate::input::Reading;
use crate::output::state_names;

/// `nfa`, which starts as in OpenFst, with the start that was meant.
pub(super) fn settle(nfa: Nfa, reading: &mut Reading) -> Result<Nfa> {
    let start = choose(&nfa, reading)?;
    if nfa.starts().first().copied() == start {
        return Ok(nfa);
    }
    reading.meter.charge(nfa.bytes())?;
    let (moves, verdicts) = (nfa.all_moves().clone(), nfa.verdicts().to_vec());
    Ok(Nfa::from_parts(nfa.alphabet().clone(), moves, Vec::from_iter(start), verdicts)
        .with_names(state_names(&nfa, None)))
}

fn choose(nfa: &Nfa, reading: &mut Reading) -> Result<Option<StateId>> {
    let (name, options) = (reading.name, reading.options);
    if let Some(wanted) = &options.start {
        let found = (0..nfa.state_count() as StateId).find(|&q| nfa.state_name(q) == **wanted);
        let cause = || advice!(Start;"{Start} names {}, which is no state", excerpt(wanted));
        return found.map(Some).ok_or_else(|| Error::in_file(name, cause()));
    }
    let &[first] = nfa.starts() else { return Ok(None) };
    let is_openfst =
        options.symbols.is_some() || options.acceptor || options.epsilon.as_deref() == Some("0");
    // If there is a state 0, its id is 0.
    if is_openfst || first == 0 || nfa.state_name(0) != "0" {
        return Ok(Some(first));
    }
    let (moves, meter) = (nfa.all_moves(), &reading.meter);
    match (reaches_all(moves, first, meter)?, reaches_all(moves, 0, meter)?) {
        (true, false) => Ok(Some(first)),
        (false, true) => Ok(Some(0)),
        _ => {
            let cause = advice!(Start;
                "the start is unclear; use {Start} {} for the first line's state, as in OpenFst, \
                 or {Start} 0, as in foma and HFST",
                nfa.state_name(first)
            );
            Err(Error::in_file(name, cause))
        }
    }
}
