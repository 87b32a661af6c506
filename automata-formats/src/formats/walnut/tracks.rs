//! The header, which gives the digits of each track, and the letters that those make.

use super::line::{Digit, integer};

/// The most letters that the tracks may make, since each becomes a symbol.
pub(super) const MOST_LETTERS: usize = 1 << 20;

/// The number systems that come with Walnut and are no plain base, and how many digits each has.
const KNOWN_SYSTEMS: [(&str, Digit); 8] = [
    ("fib", 2),
    ("trib", 2),
    ("nara", 2),
    ("pisot4", 2),
    ("pell", 3),
    ("kim", 3),
    ("ns", 4),
    ("tib", 4),
];

pub(super) enum Track<'a> {
    /// `{0, 1}`
    Set(Vec<Digit>),
    /// `msd_2` or `lsd_fib`. Its digits are those below `size`; with none, another file has them.
    System { order: &'a str, name: &'a str, size: Option<Digit> },
}

impl Track<'_> {
    /// The full name of its number system.
    pub(super) fn system(&self) -> Option<String> {
        let Self::System { order, name, .. } = self else { return None };
        Some(format!("{order}_{name}"))
    }
}

pub(super) fn parse(header: &str) -> Option<Vec<Track<'_>>> {
    let (mut rest, mut tracks) = (header, Vec::new());
    while !rest.is_empty() {
        let token;
        if let Some(inner) = rest.strip_prefix('{') {
            (token, rest) = inner.split_once('}')?;
            tracks.push(Track::Set(token.split(',').map(integer).collect::<Option<_>>()?));
        } else {
            let end = rest.find(|c: char| !c.is_ascii_alphanumeric() && c != '_');
            (token, rest) = rest.split_at(end.unwrap_or(rest.len()));
            tracks.push(number_system(token)?);
        }
        rest = rest.trim_start();
    }
    Some(tracks)
}

/// The order may be left out, as in `fib`, and so may the base 2, as in `lsd`.
fn number_system(token: &str) -> Option<Track<'_>> {
    let (order, name) = match token.split_at_checked(3) {
        Some((order @ ("msd" | "lsd"), "")) => (order, "2"),
        Some((order @ ("msd" | "lsd"), name)) => (order, name.strip_prefix('_').unwrap_or(name)),
        _ => ("msd", token),
    };
    let positive = name.strip_prefix("neg_").unwrap_or(name);
    let known = KNOWN_SYSTEMS.iter().find(|known| known.0 == positive).map(|known| known.1);
    let size = known.or_else(|| positive.parse().ok());
    let is_sound = !name.is_empty() && size.is_none_or(|size| size > 1);
    is_sound.then_some(Track::System { order, name, size })
}

/// The number of letters that tracks of these sizes make, unless it is too large.
pub(super) fn letter_count(mut sizes: impl Iterator<Item = usize>) -> Result<usize, String> {
    let count = sizes.try_fold(1, usize::checked_mul).filter(|&count| count <= MOST_LETTERS);
    count.ok_or_else(|| format!("the tracks make more than {MOST_LETTERS} letters"))
}

/// The symbol of a letter: `-1` on one track, and `[0,-1]` on more.
pub(super) fn name(letter: &[Digit]) -> String {
    let digits = joined(letter, ",");
    if letter.len() == 1 { digits } else { format!("[{digits}]") }
}

/// The letter whose [`name`] this is.
pub(super) fn letter(symbol: &str) -> Option<Vec<Digit>> {
    let digits = symbol.trim_matches(['[', ']']).split(',');
    digits.map(integer).collect::<Option<Vec<_>>>().filter(|letter| name(letter) == symbol)
}

pub(super) fn joined<'a>(digits: impl IntoIterator<Item = &'a Digit>, separator: &str) -> String {
    digits.into_iter().map(Digit::to_string).collect::<Vec<_>>().join(separator)
}
