//! From the label of a transition to moves. A label is a string, and may need states of its own.

use automata_core::{CharSet, Label, StateId};
use hashbrown::HashSet;

use crate::error::{Result, excerpt};
use crate::input::doubts::Doubts;
use crate::input::draft::Draft;
use crate::input::options::ReadOptions;
use crate::notation::looks_like_epsilon;
use crate::wording::Setting;

/// In bytes. A label is matched against every length up to the longest symbol's.
pub(super) const LONGEST_SYMBOL: usize = 256;

/// How a file's labels are read.
#[derive(Default)]
pub(super) struct Labels<'d> {
    pub(super) doubts: Doubts,
    splits: bool,
    /// How messages name the option that sets `splits`.
    option: String,
    /// The alphabet, which only version 8 declares.
    declared: Option<HashSet<&'d str>>,
    longest: usize,
    /// How many states have been added inside labels.
    inner_states: usize,
}

#[derive(Clone, Copy)]
pub(super) struct Transition<'d> {
    pub(super) source: StateId,
    pub(super) target: StateId,
    pub(super) label: &'d str,
    pub(super) offset: usize,
}

impl<'d> Labels<'d> {
    pub(super) fn new(options: &ReadOptions, declared: Option<HashSet<&'d str>>) -> Self {
        let longest = declared.iter().flatten().map(|symbol| symbol.len()).max().unwrap_or(0);
        let (splits, option) = (options.split_labels, options.wording.name(Setting::SplitLabels));
        Self { splits, option, declared, longest, ..Self::default() }
    }

    pub(super) fn add(&mut self, transition: Transition, draft: &mut Draft) -> Result<()> {
        let Transition { label, offset, .. } = transition;
        if self.splits && label.chars().nth(1).is_some() && range(label).is_none() {
            let choices = label.strip_prefix('[').and_then(|inner| inner.strip_suffix(']'));
            let choices =
                choices.filter(|inner| inner.contains(',') && !inner.contains(['[', ']']));
            for part in choices.unwrap_or(label).split(',').map(str::trim) {
                if part.is_empty() {
                    self.doubts.note("empty", offset, || {
                        format!("an empty choice in {} was read as a comma", excerpt(label))
                    });
                }
                let label = if part.is_empty() { "," } else { part };
                self.add_one(Transition { label, ..transition }, draft)?;
            }
            return Ok(());
        }
        self.add_one(transition, draft)
    }

    fn declares(&self, symbol: &str) -> bool {
        self.declared.as_ref().is_some_and(|declared| declared.contains(symbol))
    }

    fn add_one(&mut self, transition: Transition, draft: &mut Draft) -> Result<()> {
        let Transition { mut source, target, label, offset } = transition;
        let is_lambda = label.chars().count() == 1 && looks_like_epsilon(label);
        let is_undeclared = self.declared.is_some() && !self.declares(label);
        if label.is_empty() || is_lambda && (self.splits || is_undeclared) {
            return draft.add_move(source, Label::EPSILON, target);
        }
        if let Some((first, last)) = self.range_in(label, offset) {
            if first > last {
                return Ok(());
            }
            let range = draft.label(CharSet::from_ranges([(first, last)]))?;
            return draft.add_move(source, range, target);
        }
        if is_lambda {
            self.doubts.note("lambda", offset, || {
                format!(
                    "`{label}` was read as a letter, as in JFLAP, where the empty word is an \
                     empty label; {} reads it as the empty word",
                    self.option
                )
            });
        }

        if label == " " {
            self.doubts.note("space", offset, || {
                "a space was read as a letter, as in JFLAP, where the empty word is an empty label".into()
            });
        }

        // In version 8, spaces may stand between symbols.
        let is_spaced = self.declared.is_some() && !self.declares(" ") && !label.trim().is_empty();
        let mut rest = if is_spaced { label.trim() } else { label };
        loop {
            draft.meter.tick(self.longest)?;
            let symbol;
            (symbol, rest) = rest.split_at(self.symbol_length(rest));
            rest = if is_spaced { rest.trim_start() } else { rest };
            let read = draft.label(symbol)?;
            if rest.is_empty() {
                if symbol.len() < label.len()
                    && !(is_spaced && label.split_whitespace().all(|s| self.declares(s)))
                {
                    self.doubt_string(label, offset);
                }
                return draft.add_move(source, read, target);
            }
            self.inner_states += 1;
            let inner = draft.state(&format!("_{}", self.inner_states))?;
            draft.add_move(source, read, inner)?;
            source = inner;
        }
    }

    /// The bytes of the longest declared symbol that `text` begins with, or of its first character.
    fn symbol_length(&self, text: &str) -> usize {
        let mut lengths = (2..=self.longest.min(text.len())).rev();
        let declared = lengths.find(|&length| text.get(..length).is_some_and(|s| self.declares(s)));
        declared.unwrap_or(text.chars().next().map_or(0, char::len_utf8))
    }

    /// JFLAP 7 reads a range from the first and the third character after a `[`, and nothing else.
    fn range_in(&mut self, label: &str, offset: usize) -> Option<(char, char)> {
        if self.declares("[") || self.declares(label) {
            return None;
        }
        let mut chars = label.split_once('[')?.1.chars();
        let (Some(first), Some(_), Some(last)) = (chars.next(), chars.next(), chars.next()) else {
            return None;
        };
        if range(label).is_none() || first > last {
            self.doubts.note("range", offset, || {
                format!(
                    "{} was read as just the range {}, as in JFLAP; {option} reads \
                     `[a-z],[0-9]` as a choice",
                    excerpt(label),
                    excerpt(&format!("[{first}-{last}]"))
                        + if first > last { " (empty)" } else { "" },
                    option = self.option
                )
            });
        }
        Some((first, last))
    }

    /// Warns if the author of a label of several symbols may have meant something else.
    fn doubt_string(&mut self, label: &str, offset: usize) {
        let option = &self.option;
        let (kind, advice) = if label.contains(',') {
            ("comma", format!("{option} reads it as a choice"))
        } else if label.trim() != label {
            ("spaces", format!("{option} drops the spaces around it"))
        } else if label.contains([' ', '|', '+', '*', '[', '-', ';', '/', '，', 'λ', 'ε'])
            || looks_like_epsilon(label)
            || label.contains("..")
        {
            ("operator", format!("write a choice as `a,b`, with {option}, and a range as `[a-z]`"))
        } else if self.longest > label.chars().map(char::len_utf8).max().unwrap_or(0) {
            ("longest", "each is the longest of the alphabet that fits".into())
        } else {
            return;
        };
        self.doubts.note(kind, offset, || {
            format!("{} was read as symbols in a row, as in JFLAP; {advice}", excerpt(label))
        });
    }
}

/// The ends of a label such as `[0-9]`.
fn range(label: &str) -> Option<(char, char)> {
    let mut chars = label.strip_prefix('[')?.strip_suffix(']')?.chars();
    match (chars.next()?, chars.next()?, chars.next()?, chars.next()) {
        (first, '-', last, None) => Some((first, last)),
        _ => None,
    }
}
