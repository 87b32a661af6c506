//! From the label of a transition to moves. A label is a string, and may need states of its own.

use automata_core::{CharSet, StateId, Symbol};
use hashbrown::{HashMap, HashSet};

use crate::error::{Cause, Error, Result, advice, excerpt};
use crate::input::draft::{Draft, Meaning};
use crate::input::options::ReadOptions;
use crate::notation::looks_like_epsilon;

/// In bytes. A label is matched against every length up to the longest symbol's.
pub(super) const LONGEST_SYMBOL: usize = 256;

/// In a string, these suggest that its author meant a choice, a range, a regex or an output.
const SIGNS: &str = " \t,，、;|∪+*[-–…/λε";

/// How a file's labels are read.
#[derive(Default)]
pub(super) struct Labels<'d> {
    /// Whether `0,1` is a choice, and `λ` the empty word.
    splits: bool,
    /// Whether a string is meant as one, whatever it holds.
    is_literal: bool,
    /// Whether we wrote the file, and so meant each single character as a letter.
    is_ours: bool,
    /// The alphabet, which only version 8 declares.
    declared: Option<HashSet<&'d str>>,
    longest: usize,
    /// How many states have been added inside labels.
    inner_states: usize,
    pub(super) meanings: Vec<Meaning>,
    /// The place of each symbol in `meanings`.
    numbers: HashMap<Option<Symbol>, u32>,
}

#[derive(Clone, Copy)]
pub(super) struct Transition<'d> {
    pub(super) source: StateId,
    pub(super) target: StateId,
    pub(super) label: &'d str,
}

impl<'d> Labels<'d> {
    pub(super) fn new(options: &ReadOptions, is_ours: bool) -> Self {
        let (splits, is_literal) = (options.split_labels, options.string_labels);
        Self { splits, is_literal, is_ours, ..Self::default() }
    }

    pub(super) fn declare(&mut self, symbols: HashSet<&'d str>, draft: &mut Draft) -> Result<()> {
        // JFLAP declares whatever is typed in a label, and so the commas of a choice.
        let splits = self.splits;
        let is_split = |it: &str| matches!(it, "," | " ") || looks_like_epsilon(it);
        for &symbol in symbols.iter().filter(|symbol| !(splits && is_split(symbol))) {
            self.number(Some(symbol.into()), draft)?;
        }
        self.longest = symbols.iter().map(|symbol| symbol.len()).max().unwrap_or(0);
        self.declared = Some(symbols);
        Ok(())
    }

    pub(super) fn add(
        &mut self,
        transition: Transition,
        draft: &mut Draft,
        refuse: impl Fn(Cause) -> Error,
    ) -> Result<()> {
        let whole = transition.label;
        let mut choices = vec![whole];
        if self.splits && whole.chars().nth(1).is_some() && range(whole).is_none() {
            let inner = whole.strip_prefix('[').and_then(|inner| inner.strip_suffix(']'));
            let inner = inner.filter(|inner| inner.contains(',') && !inner.contains(['[', ']']));
            choices = inner.unwrap_or(whole).split(',').map(str::trim).collect();
            if choices.contains(&"") {
                return Err(refuse(format!(
                    "{} has an empty choice; write `λ` for the empty word, and give a comma or a \
                     space a transition of its own",
                    excerpt(whole)
                ).into()));
            }
        }
        for label in choices {
            let Transition { source, target, .. } = transition;
            if self.is_epsilon(label) {
                let epsilon = self.number(None, draft)?;
                draft.add_move(source, epsilon, target)?;
            } else if let Some(set) = range(label).filter(|_| !self.declares("[")) {
                let symbol = self.number(Some(set.into()), draft)?;
                draft.add_move(source, symbol, target)?;
            } else if let Some(advice) = self.other_reading(label) {
                return Err(refuse(
                    advice!(StringLabels;
                        "the label {} can be read in two ways: {StringLabels} takes each character \
                         as a letter; or else ",
                        excerpt(label)
                    ) + advice,
                ));
            } else {
                self.add_string(Transition { label, ..transition }, draft)?;
            }
        }
        Ok(())
    }

    fn number(&mut self, symbol: Option<Symbol>, draft: &mut Draft) -> Result<u32> {
        let next = self.meanings.len() as u32;
        let number = *self.numbers.entry(symbol.clone()).or_insert(next);
        if number == next {
            draft.meter.charge(256)?;
            self.meanings.push(vec![symbol]);
        }
        draft.meter.tick(8).map(|()| number)
    }

    fn declares(&self, symbol: &str) -> bool {
        self.declared.as_ref().is_some_and(|declared| declared.contains(symbol))
    }

    fn is_epsilon(&self, label: &str) -> bool {
        let is_undeclared =
            self.declared.is_some() && label.chars().count() == 1 && !self.declares(label);
        label.is_empty() || looks_like_epsilon(label) && (self.splits || is_undeclared)
    }

    /// In version 8, spaces may stand between symbols.
    fn is_spaced(&self, label: &str) -> bool {
        self.declared.is_some() && !self.declares(" ") && !label.trim().is_empty()
    }

    /// How to get what the author of `label` may have meant, if that is not its symbols in a row.
    fn other_reading(&self, label: &str) -> Option<Cause> {
        let is_letter = label.chars().count() == 1;
        let is_declared = |word| self.declares(word) && !looks_like_epsilon(word);
        if self.is_literal
            || is_letter && self.is_ours
            || !is_letter && is_declared(label)
            || self.is_spaced(label) && label.split_whitespace().all(is_declared)
        {
            None
        } else if looks_like_epsilon(label) {
            Some(advice!(SplitLabels; "{SplitLabels} reads it as the empty word"))
        } else if label == " " && !self.splits {
            Some("empty the label, for the empty word".into())
        } else if is_letter && label != "Σ" {
            None
        } else if label.contains(',') || label.trim() != label {
            Some(advice!(SplitLabels;
                "{SplitLabels} reads a choice between commas, and drops the spaces"
            ))
        } else if is_letter || label.contains(|c| SIGNS.contains(c)) || label.contains("..") {
            Some(advice!(SplitLabels;
                "write a range as `[a-z]`, and a choice as `a,b` with {SplitLabels}"
            ))
        } else {
            None
        }
    }

    fn add_string(&mut self, transition: Transition, draft: &mut Draft) -> Result<()> {
        let Transition { mut source, target, label } = transition;
        let is_spaced = self.is_spaced(label);
        let mut rest = if is_spaced { label.trim() } else { label };
        loop {
            draft.meter.tick(self.longest)?;
            let symbol;
            (symbol, rest) = rest.split_at(self.symbol_length(rest));
            rest = if is_spaced { rest.trim_start() } else { rest };
            let read = self.number(Some(symbol.into()), draft)?;
            if rest.is_empty() {
                return draft.add_move(source, read, target);
            }
            self.inner_states += 1;
            let inner = draft.add_state(&format!("_{}", self.inner_states))?;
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
}

/// The characters of a label such as `[0-9]`.
fn range(label: &str) -> Option<CharSet> {
    let mut chars = label.strip_prefix('[')?.strip_suffix(']')?.chars();
    match (chars.next()?, chars.next()?, chars.next()?, chars.next()) {
        (first, '-', last, None) if first <= last => Some(CharSet::from_ranges([(first, last)])),
        _ => None,
    }
}
