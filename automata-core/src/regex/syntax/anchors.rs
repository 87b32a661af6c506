//! The proof that anchors do not matter.
//!
//! A regex describes whole words. So `^` is the empty word where nothing can have been read before
//! it, and `$` where nothing can be read after it. Any other anchor is refused.

/// What a part of a regex asks of its surroundings. Anchors are known by their byte offsets.
#[derive(Clone, Copy, Default)]
pub(super) struct Anchors {
    /// False only if the part reads no character.
    reads: bool,
    start: Option<usize>,
    end: Option<usize>,
}

/// An anchor that could lie inside a word.
#[derive(Clone, Copy)]
pub(super) enum Misplaced {
    Start(usize),
    End(usize),
}

impl Anchors {
    pub(super) const CHARACTER: Self = Self { reads: true, start: None, end: None };

    pub(super) fn start(offset: usize) -> Self {
        Self { start: Some(offset), ..Self::default() }
    }

    pub(super) fn end(offset: usize) -> Self {
        Self { end: Some(offset), ..Self::default() }
    }

    pub(super) fn or(self, other: Self) -> Self {
        let (start, end) = (self.start.or(other.start), self.end.or(other.end));
        Self { reads: self.reads || other.reads, start, end }
    }

    pub(super) fn then(self, next: Self) -> Result<Self, Misplaced> {
        match (self.end, next.start) {
            (Some(offset), _) if next.reads => Err(Misplaced::End(offset)),
            (_, Some(offset)) if self.reads => Err(Misplaced::Start(offset)),
            _ => Ok(self.or(next)),
        }
    }

    pub(super) fn repeated(self, max: Option<u32>) -> Result<Self, Misplaced> {
        match max {
            Some(0) => Ok(Self::default()),
            Some(1) => Ok(self),
            _ => self.then(self),
        }
    }
}

impl Misplaced {
    pub(super) fn offset(&self) -> usize {
        let (Self::Start(offset) | Self::End(offset)) = *self;
        offset
    }

    pub(super) fn cause(&self, pattern: &str) -> String {
        let rest = &pattern[self.offset()..];
        let anchor = &rest[..if rest.starts_with('\\') { 2 } else { 1 }];
        let place = match self {
            Self::Start(_) => "start of a word, but something can come before it",
            Self::End(_) => "end of a word, but something can come after it",
        };
        let advice = match rest.strip_prefix('^').and_then(exponent) {
            Some((exponent, ours)) => {
                format!("; to repeat, write `{ours}` (`^{exponent}` is the textbook dialect)")
            }
            None if anchor.len() == 1 => format!("; for the character, write `\\{anchor}`"),
            None => String::new(),
        };
        format!("`{anchor}` marks the {place}{advice}")
    }
}

/// The textbook's exponent at the start of `text`, and the repeat that means the same.
fn exponent(text: &str) -> Option<(&str, String)> {
    match text.bytes().take_while(u8::is_ascii_digit).count() {
        0 => text.starts_with(['+', '*']).then(|| (&text[..1], text[..1].into())),
        digits => Some((&text[..digits], format!("{{{}}}", &text[..digits]))),
    }
}
