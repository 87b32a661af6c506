//! Sets of Unicode characters.

use std::fmt::{self, Debug, Display, Formatter};

/// A set of characters, kept as sorted ranges that neither overlap nor touch.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct CharSet {
    ranges: Vec<(char, char)>,
}

const SURROGATES: u32 = 0x800;

/// A character's place among all characters. Unlike code points, ranks have no gap.
pub(super) fn rank(c: char) -> u32 {
    if c < '\u{E000}' { c as u32 } else { c as u32 - SURROGATES }
}

/// The character of a rank.
pub(super) fn unrank(rank: u32) -> char {
    char::from_u32(if rank < 0xD800 { rank } else { rank + SURROGATES }).unwrap_or(char::MAX)
}

impl CharSet {
    /// The union of inclusive ranges, given in any order. A range that runs backwards is empty.
    pub fn from_ranges(ranges: impl IntoIterator<Item = (char, char)>) -> Self {
        let mut ranges: Vec<_> = ranges.into_iter().filter(|(first, last)| first <= last).collect();
        ranges.sort_unstable();
        ranges.dedup_by(|next, kept| {
            let touches = rank(next.0) <= rank(kept.1) + 1;
            if touches {
                kept.1 = kept.1.max(next.1);
            }
            touches
        });
        Self { ranges }
    }

    /// Every Unicode character.
    pub fn all() -> Self {
        Self { ranges: vec![('\0', char::MAX)] }
    }

    /// The inclusive ranges, in order.
    pub fn ranges(&self) -> &[(char, char)] {
        &self.ranges
    }

    /// The characters, in order.
    pub fn chars(&self) -> impl Iterator<Item = char> + '_ {
        self.ranges.iter().flat_map(|&(first, last)| first..=last)
    }

    /// The number of characters.
    pub fn len(&self) -> usize {
        self.ranges.iter().map(|&(first, last)| (rank(last) - rank(first) + 1) as usize).sum()
    }

    /// Whether the set has no character.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// Whether `c` is in the set.
    pub fn contains(&self, c: char) -> bool {
        let at = self.ranges.partition_point(|&(_, last)| last < c);
        self.ranges.get(at).is_some_and(|&(first, _)| first <= c)
    }

    /// The characters that are not in the set.
    #[must_use]
    pub fn complement(&self) -> Self {
        let mut gaps = Vec::with_capacity(self.ranges.len() + 1);
        let mut from = 0;
        for &(first, last) in &self.ranges {
            if from < rank(first) {
                gaps.push((unrank(from), unrank(rank(first) - 1)));
            }
            from = rank(last) + 1;
        }
        if from <= rank(char::MAX) {
            gaps.push((unrank(from), char::MAX));
        }
        Self { ranges: gaps }
    }

    /// The least character of the set that is greater than `c`.
    pub(crate) fn after(&self, c: char) -> Option<char> {
        let &(first, _) = self.ranges.get(self.ranges.partition_point(|&(_, last)| last <= c))?;
        Some(first.max(unrank(rank(c) + 1)))
    }

    /// The character that has `place` others of the set before it.
    pub(crate) fn nth(&self, mut place: u32) -> Option<char> {
        for &(first, last) in &self.ranges {
            match place.checked_sub(rank(last) - rank(first) + 1) {
                Some(rest) => place = rest,
                None => return Some(unrank(rank(first) + place)),
            }
        }
        None
    }

    /// The characters that are not in `other`.
    #[must_use]
    pub fn without(&self, other: &Self) -> Self {
        Self::from_ranges(self.complement().ranges.into_iter().chain(other.ranges.iter().copied()))
            .complement()
    }
}

impl From<char> for CharSet {
    fn from(c: char) -> Self {
        Self { ranges: vec![(c, c)] }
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

impl Debug for CharSet {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        Display::fmt(self, f)
    }
}
