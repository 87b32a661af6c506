//! The shortest spelling that can be found for a set of characters.

use super::spelling::Spelling;
use crate::Syntax;
use automata_core::CharSet;

/// A class as the Rust and the textbook dialect read it, such as `[a-z]`, `\d` or `[\w.--_]`.
pub fn text(set: &CharSet) -> String {
    Spelling::of(Syntax::Rust).class(set)
}

impl Spelling {
    /// A class, or else a group of branches, that reads one character of `set`.
    pub(super) fn class(&self, set: &CharSet) -> String {
        let others = set.complement();
        if others.is_empty() {
            return r"[\s\S]".into();
        }
        if let Some((name, _)) = self.names_for(set).iter().find(|(_, class)| class == set) {
            return (*name).into();
        }
        if self.is_utf16 && !self.needs_unicode_flag(set) {
            // A negation would hold the halves of other characters.
            return format!("[{}]", self.items(set, true));
        }
        let mut spellings = Vec::new();
        for (open, set) in
            [("[", set), ("[^", &others)].into_iter().filter(|(_, set)| !set.is_empty())
        {
            spellings.push(format!("{open}{}]", self.items(set, true)));
            for (name, class) in self.names_for(set) {
                let (more, less) = (outside(set, class), outside(class, set));
                if less.is_empty()
                    || more.ranges().len().min(less.ranges().len()) >= set.ranges().len() / 4
                {
                    continue;
                }
                if self.has_subtraction {
                    let (more, less) = (self.items(&more, false), self.items(&less, false));
                    spellings.push(format!("{open}{name}{more}--{less}]"));
                } else if open == "[" && !more.is_empty() {
                    let (most, more) =
                        (outside(class, &less).complement(), self.items(&more, true));
                    spellings.push(format!("([^{}]|[{more}])", self.items(&most, true)));
                }
            }
        }
        spellings.into_iter().min_by_key(String::len).unwrap_or_default()
    }

    /// Whether `set` has a character that JavaScript takes in halves without the flag `u`.
    pub(super) fn needs_unicode_flag(&self, set: &CharSet) -> bool {
        self.is_utf16 && set.ranges().last().is_some_and(|&(_, last)| last.len_utf16() == 2)
    }

    /// What stands between the brackets. A hyphen needs no escape if it comes last and `is_whole`.
    fn items(&self, set: &CharSet, is_whole: bool) -> String {
        let (mut text, mut rest) = (String::new(), set.clone());
        for (name, class) in self.names_for(set) {
            if !self.names_for(&rest).is_empty() && outside(class, set).is_empty() {
                let smaller = outside(&rest, class);
                if touched(set, &smaller).count() + 1 < touched(set, &rest).count() {
                    (text, rest) = (text + name, smaller);
                }
            }
        }
        let mut hyphen = "";
        for (first, last) in touched(set, &rest) {
            if (first, last) == ('-', '-') && is_whole {
                hyphen = "-";
            } else if self.is_utf16 && first < '\u{E000}' && last >= '\u{E000}' {
                // Between these lie the halves of other characters.
                text += &(self.range(first, '\u{D7FF}') + &self.range('\u{E000}', last));
            } else {
                text += &self.range(first, last);
            }
        }
        text + hyphen
    }

    fn range(&self, first: char, last: char) -> String {
        let spelled = |c: char| self.character(c, self.special_in_class);
        match last as u32 - first as u32 {
            0 => spelled(first),
            1 => spelled(first) + &spelled(last),
            _ => spelled(first) + "-" + &spelled(last),
        }
    }
}

/// What `set` has outside `class`, in one pass: every class that is spelled meets every name.
fn outside(set: &CharSet, class: &CharSet) -> CharSet {
    let (gaps, mut common) = (class.complement(), Vec::new());
    let (mut ranges, mut gaps) = (set.ranges(), gaps.ranges());
    while let ([range, later_ranges @ ..], [gap, later_gaps @ ..]) = (ranges, gaps) {
        common.push((range.0.max(gap.0), range.1.min(gap.1)));
        if range.1 < gap.1 { ranges = later_ranges } else { gaps = later_gaps }
    }
    CharSet::from_ranges(common)
}

/// For each range of `set`, the stretch of it from the first to the last character of `part`.
fn touched(set: &CharSet, part: &CharSet) -> impl Iterator<Item = (char, char)> {
    let home = |c: char| set.ranges().partition_point(|&(_, last)| last < c);
    let runs = part.ranges().chunk_by(move |a, b| home(a.0) == home(b.0));
    runs.map(|run| (run[0].0, run[run.len() - 1].1))
}
