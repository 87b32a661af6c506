//! Letters of the textbook dialect that courses also use as operators or constants.

use super::Warnings;

impl Warnings<'_> {
    /// Looks at the unquoted letter `c` at `offset`. With no other capitals about, `U` is no letter
    /// of the alphabet.
    pub(in crate::regex::syntax) fn letter(
        &mut self,
        c: char,
        offset: usize,
        has_other_capitals: bool,
    ) {
        let (before, after) = (&self.pattern[..offset], &self.pattern[offset + c.len_utf8()..]);
        let advice = match c {
            'U' => {
                let is_infix = !before.is_empty() && !after.is_empty();
                let is_set_off = before.ends_with([' ', ')', '*']) && after.starts_with([' ', '(']);
                if !(is_set_off || is_infix && !has_other_capitals) {
                    return;
                }
                "union is `+`, `|` or `∪`"
            }
            '.' if !after.starts_with('.') && !before.ends_with('.') => {
                "any symbol is `Σ`, and concatenation needs no sign"
            }
            '.' | '…' | '⋯' => "a range is a class such as `[0-9]`",
            '∈' | '∊' | 'Λ' | 'ɛ' | 'є' | 'Є' | 'ℇ' => "the empty word is `ε`",
            'Ø' | 'ø' | 'ϕ' | 'φ' | 'Φ' | '⌀' | '𝜙' | '𝜑' => {
                "the empty language is `∅`"
            }
            '∨' | '│' | '｜' | '＋' | '¦' => "union is `+`, `|` or `∪`",
            '∧' => "intersection is `&` or `∩`",
            '•' | '○' | '°' | '×' => "concatenation needs no sign",
            '¬' | '∼' | '˜' | '¯' | '‾' | 'ᶜ' | '\u{304}' | '\u{305}' => {
                "the complement is `~`"
            }
            '−' | '∖' => "a difference is `x & ~y`",
            'ⁿ' | 'ⁱ' | 'ᵏ' | 'ᵐ' | '⁻' | 'ˆ' => "a count is a number, as in `^3`",
            '‘' | '’' => "a name stands in straight quotes",
            '\u{1D400}'..='\u{1D7FF}' => "it differs from the plain letter that it looks like",
            '\u{200B}'..='\u{200F}' | '\u{2060}'..='\u{2064}' | '\u{FEFF}' => "it is invisible",
            '\u{F020}'..='\u{F0FF}' => "it comes from a font of symbols, and needs typing anew",
            _ => return,
        };
        self.add(offset, advice, || {
            let c = c.escape_debug();
            format!("`{c}` is a letter here; {advice}; write `'{c}'` for the letter")
        });
    }
}
