//! What the letters of an alphabet mean, where each is a tuple.

use std::cmp::Reverse;
use std::fmt;
use std::str::FromStr;
use std::sync::Arc;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::letters::MOST_VARIABLES;
use crate::{Error, Result};

/// What the tracks of a letter hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum TrackKind {
    /// Boolean variables that are known by name alone, as in Mata and Spot. They are sorted: `a2`
    /// is a lower bit than `a10`.
    Variables,
    /// Boolean variables in an order of their own, as in MONA. Either all have names, or none.
    Bits,
    /// Digits, as in Walnut. A track's name is that of its number system, such as `msd_2`.
    Digits,
}

impl TrackKind {
    fn word(self) -> &'static str {
        match self {
            Self::Variables => "variables",
            Self::Bits => "bits",
            Self::Digits => "digits",
        }
    }
}

/// The meaning of letters that are tuples: a Boolean variable or a number system for each track.
///
/// Its text is one line, which is safe in a comment: the kind, and then each track's name,
/// percent-encoded, or `?` if it has none.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tracks {
    kind: TrackKind,
    names: Arc<[Option<String>]>,
}

impl Tracks {
    /// Tracks with these names, from the first that a letter spells to the last.
    ///
    /// Fails with `Error::Invalid` if a name is empty, or if Boolean variables are more than 20,
    /// repeat a name or lack one that their kind needs.
    pub fn new<'n>(
        kind: TrackKind,
        names: impl IntoIterator<Item = Option<&'n str>>,
    ) -> Result<Self> {
        let mut names: Vec<_> = names.into_iter().collect();
        let refuse = |cause: &str| Err(Error::Invalid(cause.into()));
        if names.contains(&Some("")) {
            return refuse("a track's name is empty");
        }
        if kind != TrackKind::Digits {
            let count = names.len();
            if count > MOST_VARIABLES {
                return refuse(&format!(
                    "the tracks are {count} variables, and {MOST_VARIABLES} is the most"
                ));
            }
            let is_new = |at: usize| names[at].is_some() && !names[..at].contains(&names[at]);
            let go_by_place = kind == TrackKind::Bits && names.iter().all(Option::is_none);
            if !go_by_place && !(0..count).all(is_new) {
                return refuse("each track needs a variable of its own");
            }
        }
        if kind == TrackKind::Variables {
            names.sort_by_key(|name| Reverse(name.map(natural_order)));
        }
        Ok(Self { kind, names: names.into_iter().map(|name| name.map(String::from)).collect() })
    }

    /// What the tracks hold.
    pub fn kind(&self) -> TrackKind {
        self.kind
    }

    /// The name of each track, from the first that a letter spells to the last.
    pub fn names(&self) -> impl ExactSizeIterator<Item = Option<&str>> + Clone {
        self.names.iter().map(Option::as_deref)
    }

    /// The number of tracks.
    pub fn width(&self) -> usize {
        self.names.len()
    }

    /// Whether a letter can mean the same in both: the tracks are as many, and no two in one place
    /// have different names.
    pub fn agrees_with(&self, other: &Self) -> bool {
        let kinds_agree = match (self.kind, other.kind) {
            (own, others) if own == others => true,
            (TrackKind::Digits, _) | (_, TrackKind::Digits) => false,
            // Sorted names say nothing about the order of tracks that have none.
            _ => self.width() == 1 || self.is_named() && other.is_named(),
        };
        let names_agree = |(a, b): (Option<&str>, Option<&str>)| a.or(b) == b.or(a);
        kinds_agree
            && self.width() == other.width()
            && self.names().zip(other.names()).all(names_agree)
    }

    fn is_named(&self) -> bool {
        self.names.iter().all(Option::is_some)
    }

    fn has_all_of(&self, other: &Self) -> bool {
        other.names.iter().all(|name| self.names.contains(name))
    }

    /// The tracks over which both can be read. If `self` has all the variables, it keeps its letters.
    pub(super) fn union(&self, other: &Self) -> Result<Self> {
        let are_variables = |it: &Self| it.kind != TrackKind::Digits && it.is_named();
        if self.agrees_with(other) {
            let kind = if self.is_named() { self.kind } else { other.kind };
            Self::new(kind, self.names().zip(other.names()).map(|(a, b)| a.or(b)))
        } else if !are_variables(self) || !are_variables(other) {
            let advice = match (self.kind, other.kind) {
                (TrackKind::Digits, _) | (_, TrackKind::Digits) => "",
                _ => "; `mona -w` prints an automaton with the names of its tracks",
            };
            Err(Error::Invalid(format!(
                "the tracks `{self}` and `{other}` disagree, so their letters differ in meaning{advice}"
            )))
        } else if self.has_all_of(other) {
            Ok(self.clone())
        } else if other.has_all_of(self) {
            Ok(other.clone())
        } else {
            let added = other.names().filter(|&name| self.names().all(|own| own != name));
            Self::new(TrackKind::Variables, self.names().chain(added))
        }
    }

    /// The tracks of reversed words, which spell the same numbers from the other end.
    pub(crate) fn reversed(&self) -> Self {
        let reversed = |name: &str| match name.split_once('_') {
            Some(("msd", base)) if self.kind == TrackKind::Digits => format!("lsd_{base}"),
            Some(("lsd", base)) if self.kind == TrackKind::Digits => format!("msd_{base}"),
            _ => name.into(),
        };
        Self { kind: self.kind, names: self.names().map(|name| name.map(reversed)).collect() }
    }
}

/// A key by which `a2` comes before `a10`.
fn natural_order(name: &str) -> (&str, usize, &str) {
    (name.trim_end_matches(|c: char| c.is_ascii_digit()), name.len(), name)
}

const ENCODED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'_').remove(b'.');

impl fmt::Display for Tracks {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.kind.word())?;
        self.names().try_for_each(|name| match name {
            Some(name) => write!(f, " {}", utf8_percent_encode(name, ENCODED)),
            None => f.write_str(" ?"),
        })
    }
}

impl FromStr for Tracks {
    type Err = Error;

    fn from_str(text: &str) -> Result<Self> {
        let invalid = || {
            Error::Invalid("expected tracks, such as `variables x y` or `digits msd_2 ?`".into())
        };
        let mut words = text.split_whitespace();
        let first = words.next();
        let kinds = [TrackKind::Variables, TrackKind::Bits, TrackKind::Digits];
        let kind = kinds.into_iter().find(|kind| first == Some(kind.word())).ok_or_else(invalid)?;
        let name = |word| (word != "?").then(|| percent_decode_str(word).decode_utf8()).transpose();
        let names: Vec<_> = words.map(name).collect::<Result<_, _>>().map_err(|_| invalid())?;
        Self::new(kind, names.iter().map(Option::as_deref))
    }
}
