//! Automata as text for people, and for failed assertions.

use std::fmt::{self, Debug, Display, Formatter};

use crate::{Dfa, Nfa, StateId};

/// A line for each state, such as `->0: a→1 b→0`. A start has `->`, and an accepting state `*`.
impl Display for Nfa {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        states(self)
            .try_for_each(|state| write!(f, "{}{state:?}", if state.id == 0 { "" } else { "\n" }))
    }
}

/// As for [`Nfa`].
impl Display for Dfa {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(&self.to_nfa(), f)
    }
}

impl Debug for Nfa {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        debug("Nfa", self, f)
    }
}

impl Debug for Dfa {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        debug("Dfa", &self.to_nfa(), f)
    }
}

fn debug(name: &str, nfa: &Nfa, f: &mut Formatter<'_>) -> fmt::Result {
    let states: Vec<_> = states(nfa).collect();
    f.debug_struct(name).field("alphabet", nfa.alphabet()).field("states", &states).finish()
}

fn states(nfa: &Nfa) -> impl Iterator<Item = State<'_>> {
    (0..nfa.state_count() as StateId).map(move |id| State { nfa, id })
}

/// Shows all that `==` compares, so that a failed assertion shows the difference.
struct State<'a> {
    nfa: &'a Nfa,
    id: StateId,
}

impl Debug for State<'_> {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let Self { nfa, id } = *self;
        let start = if nfa.starts().binary_search(&id).is_ok() { "->" } else { "" };
        write!(f, "{start}{}{id}", if nfa.is_accepting(id) { "*" } else { "" })?;
        let name = nfa.state_name(id);
        if name != id.to_string() {
            write!(f, " {name:?}")?;
        }
        if let Some(tag) = nfa.tag(id) {
            write!(f, " (tag {tag})")?;
        }
        f.write_str(":")?;
        nfa.moves(id).try_for_each(|(symbol, target)| match symbol {
            Some(symbol) => write!(f, " {}→{target}", nfa.alphabet().symbols()[symbol as usize]),
            None => write!(f, " ε→{target}"),
        })
    }
}
