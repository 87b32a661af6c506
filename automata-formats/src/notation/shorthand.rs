//! How books abbreviate a set of characters in a heading: `4-9`, `0,1,...,9` and `All others`.

use automata_core::CharSet;

pub(super) const DASHES: [char; 5] = ['-', '–', '—', '−', '‐'];
const ELLIPSES: [&str; 8] = ["...", "…", "..", "⋯", ". . .", r"\dots", r"\ldots", r"\cdots"];

/// Words that stand for the other characters, and words that only may.
const OTHERS: [&str; 3] = ["other", "others", "otherwise"];
const LIKE_OTHERS: [&str; 4] = ["else", "default", "rest", "any"];
const BEFORE_OTHERS: [&str; 6] = ["all", "any", "every", "anything", "everything", "the"];
const AFTER_OTHERS: [&str; 4] = ["symbol", "character", "char", "input"];

/// A member of a heading's list.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Member<'a> {
    Text(&'a str),
    Ellipsis,
}

/// Whether `text` is `other`, `All others`, `anything else` or the like.
pub(crate) fn means_others(text: &str) -> bool {
    let words: Vec<_> = text.split(' ').take(4).map(str::to_lowercase).collect();
    let words: Vec<_> = words.iter().map(String::as_str).collect();
    let has_lead = BEFORE_OTHERS.contains(&words[0]);
    match words[has_lead.into()..] {
        [word] => OTHERS.contains(&word) || has_lead && ["else", "rest"].contains(&word),
        ["other", noun] => AFTER_OTHERS.contains(&noun.trim_end_matches('s')),
        _ => false,
    }
}

pub(crate) fn may_mean_others(text: &str) -> bool {
    means_others(text) || LIKE_OTHERS.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// Whether `text` looks like a range or a complement, be it one that can be read or not.
pub(crate) fn may_mean_range(text: &str) -> bool {
    let is_digits = |text: &str| text.parse::<u32>().is_ok();
    ranges(text).is_some()
        || ELLIPSES.iter().any(|ellipsis| text.contains(ellipsis))
        || text.split_once(DASHES).is_some_and(|(low, high)| is_digits(low) && is_digits(high))
        || text.starts_with(['Σ', '≠']) && text.chars().count() > 1
}

/// Whether a symbol of this name needs quotes, so as not to pass for a shorthand.
pub(crate) fn is_shorthand(name: &str) -> bool {
    may_mean_others(name) || may_mean_range(name)
}

/// The characters of `a-z`, or of several such as `a-zA-Z`.
pub(crate) fn ranges(text: &str) -> Option<CharSet> {
    let letters: Vec<_> = text.chars().filter(|&c| c != ' ').collect();
    let range = |letters: &[char]| match *letters {
        [low, dash, high] if DASHES.contains(&dash) && ascends(low, high) => Some((low, high)),
        _ => None,
    };
    let ranges: Vec<_> = letters.chunks(3).map(range).collect::<Option<_>>()?;
    (!ranges.is_empty()).then(|| CharSet::from_ranges(ranges))
}

/// The parts of `1...9`, `...9` or `...`; or else `text` itself.
pub(crate) fn around_ellipsis(text: &str) -> Vec<Member<'_>> {
    let Some((low, high)) = ELLIPSES.iter().find_map(|ellipsis| text.split_once(ellipsis)) else {
        return vec![Member::Text(text)];
    };
    let parts = [Member::Text(low.trim()), Member::Ellipsis, Member::Text(high.trim())];
    parts.into_iter().filter(|&part| part != Member::Text("")).collect()
}

/// The characters that the ellipses of a list leave out, if each has a plain meaning. The two
/// members before an ellipsis set its step, so `0,2,...,8` has the even digits.
pub(crate) fn elided(list: &[Member]) -> Option<Vec<char>> {
    let letter = |at: Option<usize>| match list.get(at?)? {
        Member::Text(text) => text.parse::<char>().ok(),
        Member::Ellipsis => None,
    };
    let mut found = Vec::new();
    for at in (0..list.len()).filter(|&at| list[at] == Member::Ellipsis) {
        let (low, high) = (letter(at.checked_sub(1))?, letter(Some(at + 1))?);
        let follows_range = at >= 3 && list[at - 3] == Member::Ellipsis;
        let before = letter(at.checked_sub(2)).filter(|&c| ascends(c, low) && !follows_range);
        let step = before.map_or(1, |before| low as usize - before as usize);
        if !ascends(low, high) || !(high as usize - low as usize).is_multiple_of(step) {
            return None;
        }
        found.extend((low..high).step_by(step).skip(1));
    }
    Some(found)
}

/// Whether both are digits, or letters of one case and script, and in order.
fn ascends(low: char, high: char) -> bool {
    let runs = ['0'..='9', 'a'..='z', 'A'..='Z', 'α'..='ω', 'а'..='я', 'А'..='Я'];
    low < high && runs.iter().any(|run| run.contains(&low) && run.contains(&high))
}
