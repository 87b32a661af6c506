//! The signs of book notation, in the many shapes that slides, PDFs and LaTeX give them.

/// How the Rust dialect spells the empty language.
pub(crate) const NOTHING: &str = "[a&&b]";

const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// The Greek letters of each mathematical alphabet, in order.
const GREEK: &str = "ΑΒΓΔΕΖΗΘΙΚΛΜΝΞΟΠΡϴΣΤΥΦΧΨΩ∇αβγδεζηθικλμνξοπρςστυφχψω∂ϵϑϰϕϱϖ";

/// Stands for `\overline`, whose argument is complemented.
pub(super) const OVERLINE: char = '‾';

/// What LaTeX's names stand for. A space stands for those that only change the look.
const LATEX: [(char, &[&str]); 14] = [
    ('ε', &["varepsilon", "epsilon", "lambda", "Lambda"]),
    ('∅', &["emptyset", "varnothing", "phi", "varphi", "Phi"]),
    ('Σ', &["Sigma", "sum"]),
    ('|', &["cup", "mid", "vert", "vee", "lor"]),
    ('&', &["cap", "wedge", "land"]),
    ('·', &["cdot", "circ"]),
    ('*', &["ast", "star"]),
    ('~', &["sim", "neg", "lnot"]),
    (OVERLINE, &["overline"]),
    ('…', &["dots", "ldots", "cdots"]),
    ('∖', &["setminus"]),
    ('σ', &["sigma"]),
    (' ', &["left", "right", "big", "bigl", "bigr", "Big", "Bigl", "Bigr", "quad", "qquad"]),
    (' ', &["mathtt", "mathrm", "mathbf", "mathit", "mathsf", "text", "texttt", "textbf"]),
];

/// The empty word, as it is typed for want of its sign.
pub(super) const SPELLED_OUT: [&str; 3] = ["eps", "epsilon", "lambda"];

/// The one shape by which the textbook dialect knows a sign. Any other character is itself.
pub(super) fn usual(c: char) -> char {
    match plain(c) {
        '∪' | '⋃' | '∣' => '|',
        '∩' | '⋂' => '&',
        '⋅' | '∘' | '◦' | '∙' => '·',
        '∗' | '⋆' | '＊' => '*',
        'ϵ' | 'λ' => 'ε',
        '∑' => 'Σ',
        c => c,
    }
}

/// The letter or digit of which `c` is a mathematical form, such as italic or bold; or else `c`.
pub(super) fn plain(c: char) -> char {
    let nth = |first: char, count: usize| (c as usize - first as usize) % count;
    let found = match c {
        '𝐀'..='𝚣' => ('A'..='Z').chain('a'..='z').nth(nth('𝐀', 52)),
        '𝚨'..='𝟉' => GREEK.chars().nth(nth('𝚨', 58)),
        '𝟎'..='𝟿' => ('0'..='9').nth(nth('𝟎', 10)),
        'ℎ' => Some('h'),
        _ => None,
    };
    found.unwrap_or(c)
}

/// The letters after the backslash that begins `text`.
pub(super) fn command(text: &str) -> &str {
    let text = text.strip_prefix('\\').unwrap_or_default();
    &text[..text.bytes().take_while(u8::is_ascii_alphabetic).count()]
}

/// The sign that LaTeX's name at the start of `text` stands for.
pub(super) fn latex(text: &str) -> Option<char> {
    let name = Some(command(text)).filter(|name| name.len() > 1)?;
    LATEX.iter().find_map(|(sign, names)| names.contains(&name).then_some(*sign))
}

/// Whether the letters that end `text` would be taken for the name of a sign.
pub(crate) fn ends_in_name(text: &str) -> bool {
    const LONGEST: usize = 12;
    let letters = text.bytes().rev().take(LONGEST).take_while(u8::is_ascii_alphabetic).count();
    let (before, name) = text.split_at(text.len() - letters);
    SPELLED_OUT.contains(&name)
        || before.ends_with('\\') && latex(&text[before.len() - 1..]).is_some()
}

/// The value of a raised digit.
pub(super) fn superscript(c: char) -> Option<u32> {
    if c.is_ascii() {
        return None;
    }
    SUPERSCRIPTS.chars().zip(0..).find_map(|(raised, value)| (raised == c).then_some(value))
}
