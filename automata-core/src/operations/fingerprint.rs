//! A digest of a language.
//!
//! The digest is XXH3-128 of the little-endian 32-bit words below. It is stable across releases.
//! First, unused symbols are dropped, and characters that all states treat alike become one symbol,
//! so that the words depend on the language alone.
//!
//! 1. The number of symbols. For each: 0, its number of ranges, and each range's first and last
//!    code point; or 1, the length of its name, and a word for each byte.
//! 2. The number of states. For each: 0 if it rejects, 1 if it accepts, or its tag plus 2.
//! 3. The number of moves. If some are missing, each state's number of moves, and then the symbol
//!    of every move, state by state.
//! 4. The target of every move, state by state.

use std::fmt;

use xxhash_rust::xxh3::Xxh3Default;

use crate::reduce::SymbolClasses;
use crate::{Budget, CharSet, Dfa, StateId, Symbol};

/// A digest of a language and its tags, shown as 32 hexadecimal digits.
///
/// It is the same in every release, and does not depend on unused symbols or on how characters were
/// grouped. It guards against accidents, not against an adversary: to be sure, compare the DFAs.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Fingerprint(u128);

impl fmt::Display for Fingerprint {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:032x}", self.0)
    }
}

impl Fingerprint {
    /// `dfa` is canonical and minimal.
    pub(crate) fn of(dfa: &Dfa) -> Self {
        let symbols = dfa.alphabet.symbols();
        let sets = symbols.partition_point(|symbol| symbol.as_chars().is_some());
        let budget = Budget::unlimited();
        let meter = &mut budget.meter("fingerprint");
        let classes = SymbolClasses::of(&dfa.moves, sets, meter).expect("the budget has no limit");
        let moves = classes.merge(&dfa.moves, meter).expect("merging adds no moves");

        let mut digest = Digest::default();
        digest.write([classes.count() as u32]);
        for members in classes.members() {
            digest.write_symbol(members.iter().map(|&symbol| &symbols[symbol as usize]));
        }
        digest.write([dfa.state_count() as u32]);
        digest.write_slice(&dfa.verdicts, |verdict| verdict.code());
        digest.write([moves.targets().len() as u32]);
        if !moves.is_flat() {
            let states = 0..dfa.state_count() as StateId;
            digest.write(states.map(|state| moves.span(state).len() as u32));
            moves.sparse_symbols().for_each(|symbols| digest.write_slice(symbols, |symbol| symbol));
        }
        digest.write_slice(moves.targets(), |target| target);
        Self(digest.hasher.digest128())
    }
}

const BUFFER_WORDS: usize = 4096;

#[derive(Default)]
struct Digest {
    hasher: Xxh3Default,
    buffer: Vec<[u8; 4]>,
}

impl Digest {
    fn write(&mut self, words: impl IntoIterator<Item = u32>) {
        let mut words = words.into_iter().peekable();
        while words.peek().is_some() {
            self.buffer.extend(words.by_ref().take(BUFFER_WORDS).map(u32::to_le_bytes));
            self.flush();
        }
    }

    fn write_slice<T: Copy>(&mut self, items: &[T], word: impl Fn(T) -> u32) {
        for chunk in items.chunks(BUFFER_WORDS) {
            self.buffer.extend(chunk.iter().map(|&item| word(item).to_le_bytes()));
            self.flush();
        }
    }

    fn flush(&mut self) {
        self.hasher.update(self.buffer.as_flattened());
        self.buffer.clear();
    }

    /// `members` is one name, or sets of characters.
    fn write_symbol<'a>(&mut self, members: impl Iterator<Item = &'a Symbol> + Clone) {
        if let Some(name) = members.clone().find_map(Symbol::as_name) {
            self.write([1, name.len() as u32].into_iter().chain(name.bytes().map(u32::from)));
        } else {
            let sets = members.filter_map(Symbol::as_chars);
            let union = CharSet::from_ranges(sets.flat_map(CharSet::ranges).copied());
            self.write([0, union.ranges().len() as u32]);
            self.write(
                union.ranges().iter().flat_map(|&(first, last)| [first.into(), last.into()]),
            );
        }
    }
}
