//! The characters that match a set when case is ignored.

use regex_syntax::hir::{ClassUnicode, ClassUnicodeRange};

use super::dialect::Folding;
use super::flags::Flags;
use automata_core::CharSet;

const FORMS_OF_I: [char; 4] = ['I', 'i', 'İ', 'ı'];

pub(super) fn folded(set: CharSet, flags: Flags, folding: Folding) -> CharSet {
    if !flags.has(Flags::IGNORE_CASE) {
        return set;
    }
    let others = |set: &CharSet| simple(set).without(set);
    let more: Vec<char> = match folding {
        _ if flags.has(Flags::ASCII) => {
            let letters = ('A'..='Z').chain('a'..='z');
            letters.filter(|&c| set.contains((c as u8 ^ 0x20).into())).collect()
        }
        Folding::Dotless if FORMS_OF_I.iter().any(|&c| set.contains(c)) => {
            others(&set).chars().chain(FORMS_OF_I).collect()
        }
        Folding::Capitals => {
            let is_matched = |&c: &char| {
                simple(&c.into()).chars().any(|own| set.contains(own) && capital(own) == capital(c))
            };
            others(&set).chars().filter(is_matched).collect()
        }
        _ => return simple(&set),
    };
    CharSet::from_ranges(set.ranges().iter().copied().chain(more.into_iter().map(|c| (c, c))))
}

fn simple(set: &CharSet) -> CharSet {
    let ranges = set.ranges().iter().map(|&(first, last)| ClassUnicodeRange::new(first, last));
    let mut class = ClassUnicode::new(ranges);
    class.case_fold_simple();
    CharSet::from_ranges(class.iter().map(|range| (range.start(), range.end())))
}

/// ECMAScript's Canonicalize, without the flag `u`.
fn capital(c: char) -> char {
    let mut capitals = c.to_uppercase();
    match (capitals.next(), capitals.next()) {
        (Some(one), None) if one.len_utf16() == 1 && one.is_ascii() == c.is_ascii() => one,
        _ => c,
    }
}
