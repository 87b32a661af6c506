//! Characters that Mata cannot spell. Guards read their bits, and a comment below the header lists
//! them in hexadecimal, as in `# characters: 0-60 62-10ffff`.

use automata_core::CharSet;

use super::tokens::Token;
use crate::input::draft::plain_number;

/// The variables `a0` to `a15` of Mata's benchmarks, which spell a UTF-16 code unit.
pub(super) const USUAL_VARIABLES: usize = 16;

const KEY: &str = "# characters:";

pub(super) fn comment(set: &CharSet) -> String {
    let range = |&(first, last): &(char, char)| format!(" {:x}-{:x}", first as u32, last as u32);
    format!("{KEY}{}\n", set.ranges().iter().map(range).collect::<String>())
}

/// The characters of the [`comment`] that `text` starts with.
pub(super) fn of_comment(text: &str) -> Option<CharSet> {
    let character = |digits| char::from_u32(u32::from_str_radix(digits, 16).ok()?);
    let words = text.trim_start().lines().next()?.strip_prefix(KEY)?.split_whitespace();
    let ranges = words.map(|word| {
        let (first, last) = word.split_once('-')?;
        character(first).zip(character(last))
    });
    ranges.collect::<Option<Vec<_>>>().map(CharSet::from_ranges)
}

/// Whether `guard` opens as all do in our files of characters that lack the comment: `((`, and then
/// each variable from the highest down.
pub(super) fn spells_characters(guard: &[Token]) -> bool {
    let [Token::Operator('('), Token::Operator('('), rest @ ..] = guard else { return false };
    let mut depth = 1isize;
    let term = rest.iter().take_while(|&token| {
        depth += isize::from(*token == Token::Operator('('));
        depth -= isize::from(*token == Token::Operator(')'));
        depth > 0
    });
    let mut names: Vec<&str> = term.filter_map(Token::name).collect();
    names.dedup();
    let is_bit = |(bit, name): (usize, &&str)| {
        name.strip_prefix('a').and_then(plain_number) == Some(bit as u32)
    };
    names.len() >= USUAL_VARIABLES && names.iter().rev().enumerate().all(is_bit)
}
