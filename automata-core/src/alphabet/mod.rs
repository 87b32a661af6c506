//! Symbols, and ordered lists of them.

mod char_set;
pub mod letters;
mod split;
mod tracks;
mod union;

use std::fmt::{self, Debug, Display, Formatter};
use std::sync::Arc;

pub use char_set::CharSet;
pub use split::split_labels;
pub use tracks::{TrackKind, Tracks};
pub(crate) use union::{refuse_other_kind, union};

use crate::{Budget, Error, MachineKind, Result, SymbolId};

/// A letter of an alphabet: a name, or a set of characters that the automaton never tells apart.
///
/// A name of one character is that character. Characters sort first, by code point, then longer
/// names, by bytes.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Symbol(Kind);

#[derive(Clone, PartialEq, Eq, PartialOrd, Ord, Hash)]
enum Kind {
    Chars(CharSet),
    Name(Box<str>),
}

impl Symbol {
    /// The characters of a symbol that is not a longer name.
    pub fn as_chars(&self) -> Option<&CharSet> {
        match &self.0 {
            Kind::Chars(set) => Some(set),
            Kind::Name(_) => None,
        }
    }

    /// The name of a symbol that is not a character or a set of them.
    pub fn as_name(&self) -> Option<&str> {
        match &self.0 {
            Kind::Chars(_) => None,
            Kind::Name(name) => Some(name),
        }
    }

    /// The character of a symbol that is exactly one character.
    pub fn as_char(&self) -> Option<char> {
        match self.as_chars()?.ranges() {
            &[(first, last)] if first == last => Some(first),
            _ => None,
        }
    }

    /// The name, or one of the characters: if possible, one that is easy to read and type.
    pub fn example(&self) -> String {
        let Some(set) = self.as_chars() else { return self.as_name().unwrap_or_default().into() };
        let easy = ('a'..='z').chain('0'..='9').chain('!'..='~').find(|&c| set.contains(c));
        let letter = || set.chars().take(1000).find(|c| c.is_alphanumeric());
        easy.or_else(letter).or(set.chars().next()).into_iter().collect()
    }
}

impl From<&str> for Symbol {
    fn from(name: &str) -> Self {
        only_char(name).map_or_else(|| Self(Kind::Name(name.into())), Self::from)
    }
}

impl From<char> for Symbol {
    fn from(c: char) -> Self {
        Self(Kind::Chars(c.into()))
    }
}

impl From<CharSet> for Symbol {
    fn from(set: CharSet) -> Self {
        Self(Kind::Chars(set))
    }
}

#[inline]
pub(crate) fn only_char(name: &str) -> Option<char> {
    let mut chars = name.chars();
    chars.next().filter(|_| chars.next().is_none())
}

/// An ordered list of symbols that share no character. A [`SymbolId`] is a place in it.
///
/// Where letters are tuples, it also has their [`Tracks`], which every result keeps.
#[derive(Clone, Default, PartialEq, Eq)]
pub struct Alphabet {
    symbols: Arc<Symbols>,
    pub(crate) tracks: Option<Tracks>,
    pub(crate) machine: Option<MachineKind>,
}

#[derive(Default, PartialEq, Eq)]
struct Symbols {
    list: Vec<Symbol>,
    /// Every range of every set of characters, in order, with its symbol.
    ranges: Vec<(char, char, SymbolId)>,
}

impl Alphabet {
    /// The smallest alphabet in which each of `labels` is a union of symbols: sets of characters
    /// that overlap are split, and repeats are dropped.
    ///
    /// Fails with `Error::Invalid` if a name is empty.
    pub fn new(labels: impl IntoIterator<Item = impl Into<Symbol>>) -> Result<Self> {
        let labels: Vec<Symbol> = labels.into_iter().map(Into::into).collect();
        Ok(split_labels(&labels, &mut Budget::unlimited().meter("alphabet"))?.0)
    }

    /// `list` is sorted, and its sets are disjoint and not empty.
    pub fn from_sorted(list: Vec<Symbol>) -> Self {
        let sets = list.iter().map_while(Symbol::as_chars).zip(0..);
        let mut ranges: Vec<_> = sets
            .flat_map(|(set, id)| set.ranges().iter().map(move |&(first, last)| (first, last, id)))
            .collect();
        ranges.sort_unstable();
        Self { symbols: Arc::new(Symbols { list, ranges }), tracks: None, machine: None }
    }

    /// What the letters mean, if they are tuples.
    pub fn tracks(&self) -> Option<&Tracks> {
        self.tracks.as_ref()
    }

    /// The kind of [`Machine`](crate::Machine), if the letters are pairs of an input and an output.
    pub fn machine(&self) -> Option<MachineKind> {
        self.machine
    }

    /// The symbols, in order.
    pub fn symbols(&self) -> &[Symbol] {
        &self.symbols.list
    }

    /// Every range of every set of characters, in order, with its symbol.
    pub(crate) fn ranges(&self) -> &[(char, char, SymbolId)] {
        &self.symbols.ranges
    }

    /// The number of symbols.
    pub fn len(&self) -> usize {
        self.symbols.list.len()
    }

    /// Whether there is no symbol.
    pub fn is_empty(&self) -> bool {
        self.symbols.list.is_empty()
    }

    /// The symbol that is `name`, or that holds it if it is one character.
    pub fn find(&self, name: &str) -> Option<SymbolId> {
        if let Some(c) = only_char(name) {
            return self.find_char(c);
        }
        let found = self.symbols().binary_search_by(|symbol| symbol.as_name().cmp(&Some(name)));
        found.ok().map(|id| id as SymbolId)
    }

    /// The symbol that holds `c`.
    pub fn find_char(&self, c: char) -> Option<SymbolId> {
        let ranges = &self.symbols.ranges;
        let at = ranges.partition_point(|&(_, last, _)| last < c);
        ranges.get(at).filter(|&&(first, ..)| first <= c).map(|&(.., id)| id)
    }

    /// The smallest alphabet in which each symbol of either is a union of symbols. It has the tracks
    /// of both: letters over different Boolean variables are rewritten over all of them.
    ///
    /// Fails with `Error::Invalid` if the tracks disagree otherwise, or are more than 20 variables.
    pub fn union(&self, other: &Self, budget: &Budget) -> Result<Self> {
        Ok(union(self, other, &mut budget.meter("joining alphabets"))?.0)
    }

    /// Whether the two have a name or a character in common.
    pub(crate) fn meets(&self, other: &Self) -> bool {
        let begins_in = |a: &Self, b: &Self| {
            a.symbols.ranges.iter().any(|&(first, ..)| b.find_char(first).is_some())
        };
        let mut names = self.symbols().iter().filter_map(Symbol::as_name);
        begins_in(self, other) || begins_in(other, self) || names.any(|it| other.find(it).is_some())
    }

    pub(crate) fn check(&self, symbol: SymbolId) -> Result<()> {
        if (symbol as usize) < self.len() {
            return Ok(());
        }
        Err(Error::Invalid(format!("no symbol {symbol} in an alphabet of {}", self.len())))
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
