//! Symbols in formats that know neither classes nor tags.

use automata_core::{CharSet, Nfa, StateId, Symbol, SymbolId};

use super::Output;
use crate::error::{Result, excerpt};
use crate::notation;

/// The most moves that spelling out classes may add.
const MOST_ADDED: usize = 1_000_000;

/// For each symbol that a move reads, the text of each of its characters or of its name.
pub(crate) struct Spellings {
    symbols: Vec<Vec<String>>,
    epsilon: [String; 1],
}

impl Spellings {
    /// Refuses an automaton with tags, with classes too large, or with a symbol that `spell` cannot
    /// write.
    pub(crate) fn new(
        nfa: &Nfa,
        spell: impl Fn(&str) -> Option<String>,
        out: &mut Output,
    ) -> Result<Self> {
        Self::with_wildcard(nfa, spell, String::new(), None, out)
    }

    /// As [`Self::new`], with a text for epsilon, and one for a class that [is vast](is_vast).
    pub(crate) fn with_wildcard(
        nfa: &Nfa,
        spell: impl Fn(&str) -> Option<String>,
        epsilon: String,
        wildcard: Option<String>,
        out: &mut Output,
    ) -> Result<Self> {
        let is_wild = |symbol: &Symbol| wildcard.is_some() && is_vast(symbol);
        if nfa.has_tags() {
            return Err(out.refusal("it has no place for the tags of accepting states"));
        }
        let used = || nfa.alphabet().symbols().iter().zip(uses(nfa));
        let added =
            used().filter(|(symbol, _)| !is_wild(symbol)).fold(0usize, |sum, (symbol, uses)| {
                sum.saturating_add(
                    uses.saturating_mul(symbol.as_chars().map_or(1, CharSet::len) - 1),
                )
            });
        if added > MOST_ADDED {
            return Err(out.refusal(format!(
                "it has no character classes, and a move for each character would add {added} \
                 moves, where {MOST_ADDED} is the most"
            )));
        }

        let mut spell = |name: &str| {
            out.meter.charge(64 + 2 * name.len())?;
            out.meter.tick(8)?;
            spell(name)
                .ok_or_else(|| out.refusal(format!("it cannot spell the symbol {}", excerpt(name))))
        };
        let symbols = used().map(|(symbol, uses)| match symbol.as_chars() {
            _ if uses == 0 => Ok(Vec::new()),
            _ if is_wild(symbol) => Ok(wildcard.iter().cloned().collect()),
            Some(set) => set.chars().map(|c| spell(c.encode_utf8(&mut [0; 4]))).collect(),
            None => symbol.as_name().into_iter().map(&mut spell).collect(),
        });
        Ok(Self { symbols: symbols.collect::<Result<_>>()?, epsilon: [epsilon] })
    }

    #[inline(always)]
    pub(crate) fn of(&self, symbol: SymbolId) -> &[String] {
        self.symbols.get(symbol as usize).map_or(&self.epsilon, Vec::as_slice)
    }
}

/// Whether `symbol` is a class too large to spell out even once. An alphabet has at most one.
pub(crate) fn is_vast(symbol: &Symbol) -> bool {
    symbol.as_chars().is_some_and(|set| set.len() > MOST_ADDED + 1)
}

/// The symbols that some move reads.
pub(crate) fn used_symbols(nfa: &Nfa) -> impl Iterator<Item = &Symbol> {
    let symbols = nfa.alphabet().symbols().iter().zip(uses(nfa));
    symbols.filter(|&(_, uses)| uses > 0).map(|(symbol, _)| symbol)
}

/// The number of moves on each symbol.
pub(super) fn uses(nfa: &Nfa) -> Vec<usize> {
    let moves = nfa.all_moves();
    if moves.is_flat() {
        return vec![moves.states(); moves.width()];
    }
    let mut uses = vec![0; moves.width() + 1];
    for &symbol in moves.sparse_symbols().flatten() {
        uses[symbol.min(moves.width() as StateId) as usize] += 1;
    }
    uses
}

/// The attributes that `nfa` needs, in a format that has any: its tracks, and the symbols that no
/// move reads as one [label](crate::input::labels), since a complement depends on them.
pub(crate) fn remarks(nfa: &Nfa) -> impl Iterator<Item = (&'static str, String)> {
    let symbols = nfa.alphabet().symbols().iter().zip(uses(nfa));
    let unused = symbols.filter(|&(_, uses)| uses == 0).map(|(symbol, _)| notation::symbol(symbol));
    let tracks = nfa.alphabet().tracks().map(ToString::to_string).unwrap_or_default();
    let remarks = [("tracks", tracks), ("unused", unused.collect::<Vec<_>>().join(", "))];
    remarks.into_iter().filter(|(_, value)| !value.is_empty())
}
