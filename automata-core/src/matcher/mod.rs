//! Running many words through one automaton, at a few memory reads for each letter.
//!
//! A table gives each character its symbol. A DFA then has a table of moves. An NFA builds the part of
//! its DFA that the words visit, and keeps as much of it as fits a fixed amount of memory.

mod prefixes;
mod subsets;

use std::sync::OnceLock;

use subsets::Subsets;

use crate::alphabet::only_char;
use crate::graph::{NONE, Verdict};
use crate::{Alphabet, Budget, Dfa, Error, Meter, Nfa, Resource, Result, StateId, SymbolId};

/// A partial DFA is completed if its table has no more cells than this. A larger one would miss the
/// cache at each letter, which costs as much as a search among the moves that are present.
const MOST_CELLS: usize = 1 << 20;

/// Characters are looked up in pages of this many, each filled when it is first needed. The pages
/// cover the scripts in common use, and any other character is searched for.
const PAGE: usize = 256;
const PAGES: usize = 256;

/// An automaton that is prepared for running words. Threads may share it.
///
/// ```
/// use automata_core::{Budget, Matcher};
/// use automata_regex::Regex;
///
/// let budget = Budget::unlimited();
/// let meter = &mut budget.meter("running a word");
/// let matcher = Matcher::new(&Regex::parse("[ab]*abb")?.to_nfa(&budget)?, meter)?;
/// let word = "babb".chars().map(|c| matcher.find_char(c));
/// assert!(matcher.verdict(word, meter)?.accepts());
/// # Ok::<(), automata_core::Error>(())
/// ```
pub struct Matcher {
    alphabet: Alphabet,
    pages: Vec<OnceLock<Box<[SymbolId; PAGE]>>>,
    kind: Kind,
}

enum Kind {
    /// `dead` is the state that completed the DFA, or else [`NONE`].
    Table {
        dfa: Dfa,
        start: StateId,
        dead: StateId,
    },
    Rows {
        dfa: Dfa,
        start: StateId,
    },
    Subsets(Subsets),
}

impl Matcher {
    /// Takes about as long as reading the automaton did.
    pub fn new(nfa: &Nfa, meter: &mut Meter) -> Result<Self> {
        let kind = match nfa.starts[..] {
            [start] if nfa.is_deterministic() => {
                let dfa = Dfa::sharing(nfa);
                if dfa.is_complete() {
                    Kind::Table { dfa, start, dead: NONE }
                } else if dfa.state_count().saturating_mul(dfa.alphabet.len()) <= MOST_CELLS {
                    let dead = dfa.state_count() as StateId;
                    Kind::Table { dfa: dfa.complete(&Budget::unlimited())?, start, dead }
                } else {
                    Kind::Rows { dfa, start }
                }
            }
            _ => Kind::Subsets(Subsets::new(match prefixes::merged(nfa, &mut meter.fork()) {
                // Merging only saves time.
                Err(Error::Limit(limit)) if limit.resource == Resource::Memory => nfa.clone(),
                merged => merged?,
            })),
        };
        Ok(Self { alphabet: nfa.alphabet.clone(), pages: vec![OnceLock::new(); PAGES], kind })
    }

    /// As [`Alphabet::find`].
    #[inline]
    pub fn find(&self, name: &str) -> Option<SymbolId> {
        only_char(name).map_or_else(|| self.alphabet.find(name), |c| self.find_char(c))
    }

    /// As [`Alphabet::find_char`].
    #[inline]
    pub fn find_char(&self, c: char) -> Option<SymbolId> {
        let (number, place) = (c as usize / PAGE, c as usize % PAGE);
        let Some(page) = self.pages.get(number) else { return self.alphabet.find_char(c) };
        let symbol =
            |place| self.alphabet.find_char(char::from_u32((number * PAGE + place) as u32)?);
        let fill = || Box::new(std::array::from_fn(|place| symbol(place).unwrap_or(NONE)));
        Some(page.get_or_init(fill)[place]).filter(|&symbol| symbol != NONE)
    }

    /// What the automaton says of `word`, in which `None` is a letter outside the alphabet. It stops
    /// reading where no move is left.
    #[inline]
    pub fn verdict(
        &self,
        word: impl Iterator<Item = Option<SymbolId>>,
        meter: &mut Meter,
    ) -> Result<Verdict> {
        match self.kind {
            Kind::Table { ref dfa, start, dead } => {
                let (table, width) = (dfa.moves.targets(), dfa.moves.width());
                follow(dfa, start, word, meter, |state, symbol| {
                    Some(table[state as usize * width + symbol as usize]).filter(|&q| q != dead)
                })
            }
            Kind::Rows { ref dfa, start } => {
                follow(dfa, start, word, meter, |state, symbol| dfa.next(state, symbol))
            }
            Kind::Subsets(ref subsets) => subsets.verdict(word, meter),
        }
    }
}

#[inline]
fn follow(
    dfa: &Dfa,
    mut state: StateId,
    word: impl Iterator<Item = Option<SymbolId>>,
    meter: &mut Meter,
    next: impl Fn(StateId, SymbolId) -> Option<StateId>,
) -> Result<Verdict> {
    for symbol in word {
        let Some(target) = symbol.and_then(|symbol| next(state, symbol)) else {
            return Ok(Verdict::REJECT);
        };
        state = target;
        meter.tick(1)?;
    }
    Ok(dfa.verdicts[state as usize])
}
