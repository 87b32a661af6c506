//! The symbols that no move reads, for formats that can list them in an attribute.

use automata_core::Nfa;

use super::spellings::uses;
use crate::notation;

/// Those symbols as one [label](crate::input::labels). A complement depends on them.
pub(crate) fn unused_list(nfa: &Nfa) -> String {
    let symbols = nfa.alphabet().symbols().iter().zip(uses(nfa));
    let unused = symbols.filter(|&(_, uses)| uses == 0).map(|(symbol, _)| notation::symbol(symbol));
    unused.collect::<Vec<_>>().join(", ")
}
