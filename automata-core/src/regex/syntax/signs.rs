//! The signs of book notation, in the many shapes that slides and PDFs give them.

/// How the default dialect spells the empty language.
pub(in crate::regex) const NOTHING: &str = "[a&&b]";

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// The one shape by which the textbook dialect knows a sign. Any other character is itself.
pub(super) fn usual(c: char) -> char {
    match c {
        '∪' | '⋃' | '∣' => '|',
        '∩' | '⋂' => '&',
        '⋅' | '∘' | '◦' | '∙' => '·',
        '∗' | '⋆' | '＊' => '*',
        'ϵ' | 'λ' | '𝜀' | '𝜖' | '𝜆' | '𝛆' | '𝛜' | '𝛌' | '𝜺' | '𝝐' | '𝝀' => {
            'ε'
        }
        '∑' | '𝚺' | '𝛴' | '𝜮' => 'Σ',
        _ => c,
    }
}

/// The value of a raised digit.
pub(super) fn superscript(c: char) -> Option<u32> {
    if c.is_ascii() {
        return None;
    }
    SUPERSCRIPTS.chars().zip(0..).find_map(|(raised, value)| (raised == c).then_some(value))
}
