//! The standard library's traits for our types: parsing, showing and converting.

use std::fmt::{self, Debug, Display, Formatter};

use crate::{Alphabet, Budget, CharSet, Dfa, Error, Nfa, Result, StateId, Symbol};

impl From<&Dfa> for Nfa {
    fn from(dfa: &Dfa) -> Self {
        dfa.to_nfa()
    }
}

/// As [`Nfa::as_dfa`]: it fails unless the automaton is deterministic already.
impl TryFrom<&Nfa> for Dfa {
    type Error = Error;

    fn try_from(nfa: &Nfa) -> Result<Self> {
        let refusal =
            || Error::Invalid("the automaton is not deterministic; determinize it".into());
        nfa.as_dfa(&Budget::unlimited())?.ok_or_else(refusal)
    }
}

/// As for `&Nfa`.
impl TryFrom<Nfa> for Dfa {
    type Error = Error;

    fn try_from(nfa: Nfa) -> Result<Self> {
        Self::try_from(&nfa)
    }
}

/// As a class of a regex.
impl Display for CharSet {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let spelled = |c: char| match c {
            '[' | ']' | '^' | '-' | '&' | '~' => format!("\\{c}"),
            '\'' | '"' => c.into(),
            _ => c.escape_debug().to_string(),
        };
        let range = |&(first, last): &(char, char)| match first == last {
            true => spelled(first),
            false => spelled(first) + "-" + &spelled(last),
        };
        f.pad(&format!("[{}]", String::from_iter(self.ranges().iter().map(range))))
    }
}

/// A letter or a digit stands bare, any other character or a name in quotes, and a set as a class.
impl Display for Symbol {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        match (self.as_char(), self.as_chars()) {
            (Some(c), _) if c.is_alphanumeric() && c != 'ε' => Display::fmt(&c, f),
            (Some(c), _) => f.pad(&format!("{c:?}")),
            (None, Some(chars)) => Display::fmt(chars, f),
            (None, None) => f.pad(&format!("{:?}", self.as_name().unwrap_or_default())),
        }
    }
}

/// As a set, `{a, b}`, and then its tracks.
impl Display for Alphabet {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let symbols: Vec<_> = self.symbols().iter().map(Symbol::to_string).collect();
        let tracks = self.tracks().map_or(String::new(), |tracks| format!(" of {tracks}"));
        f.pad(&format!("{{{}}}{tracks}", symbols.join(", ")))
    }
}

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

impl Debug for CharSet {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl Debug for Symbol {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}

impl Debug for Alphabet {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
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
