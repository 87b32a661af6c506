//! Going through a chunk of lines quickly.
//!
//! Nearly every line is two short numbers and a *tail* that was seen before, such as `\ta\ta\n`.
//! The numbers are read eight bytes at a time, and the tail is looked up whole. Any other line goes
//! to the general parser, whose answer is what the lookup later gives.

use std::collections::BTreeSet;
use std::io;
use std::sync::{Mutex, PoisonError};

use automata_core::{Tracks, Verdict};

use super::labels::{Labels, tracks, unescape};
use super::line::{self, Line, Weight};
use crate::error::Cause;
use crate::input::draft::{Draft, Interner, Move, NAMED, plain_number};
use crate::input::options::ReadOptions;
use crate::input::text;
use crate::input::window::{Memo, Window};

/// Why a chunk was not read to its end.
pub(super) enum Fault {
    NeedsDecoding,
    Io(io::Error),
    /// The line after those that [`Chunk::lines`] counts is malformed.
    Line(Cause),
}

/// What the lines of a chunk say.
#[derive(Default)]
pub(super) struct Chunk {
    pub(super) moves: Vec<Move>,
    marks: Vec<(u32, Verdict)>,
    other_lines: usize,
    first_state: Option<u32>,
    /// State numbers too large to be keys. Within the chunk, number `i` has the key `NAMED + i`.
    large: Vec<String>,
    /// How many moves come before the first accepting line, other than one that opens with state 0.
    moves_before_mark: Option<usize>,
    has_single_label: bool,
    has_zero_weight: bool,
    ends_within_line: bool,
    /// The characters of labels that were not read, which a wildcard does not stand for.
    pub(super) dropped: BTreeSet<char>,
    pub(super) tracks: Option<Tracks>,
}

impl Chunk {
    pub(super) fn lines(&self) -> usize {
        self.moves.len() + self.marks.len() + self.other_lines
    }

    #[inline(always)]
    fn mark(&mut self, key: u32, accepts: bool) {
        if self.moves_before_mark.is_none() && (key != 0 || !accepts || !self.moves.is_empty()) {
            self.moves_before_mark = Some(self.moves.len());
        }
        self.marks.push((key, Verdict::plain(accepts)));
    }

    fn key(&mut self, number: &str) -> u32 {
        let key = plain_number(number).unwrap_or_else(|| {
            self.large.push(number.into());
            NAMED + self.large.len() as u32 - 1
        });
        self.first_state.get_or_insert(key);
        key
    }

    pub(super) fn add_to(&mut self, draft: &mut Draft) -> automata_core::Result<()> {
        if !self.large.is_empty() {
            let keys: Vec<_> =
                self.large.iter().map(|n| draft.state(n)).collect::<Result<_, _>>()?;
            let ends = self.moves.iter_mut().flat_map(|m| [&mut m.source, &mut m.target]);
            let marked = self.marks.iter_mut().map(|(key, _)| key).chain(&mut self.first_state);
            for key in ends.chain(marked).filter(|key| **key >= NAMED) {
                *key = keys[(*key - NAMED) as usize];
            }
        }
        if let Some(start) = self.first_state.filter(|_| draft.start_count() == 0) {
            draft.start(start)?;
        }
        draft.meter.tick(self.lines())?;
        draft.meter.reserve(&mut draft.marks, self.marks.len())?;
        draft.marks.extend_from_slice(&self.marks);
        draft.moves.extend(&self.moves, &mut draft.meter)
    }
}

/// How the lines of a file are laid out, which shows who wrote it.
#[derive(Default)]
pub(super) struct Layout {
    has_mark: bool,
    has_move_after_mark: bool,
    has_single_label: bool,
    has_zero_weight: bool,
    pub(super) ends_within_line: bool,
}

impl Layout {
    pub(super) fn append(&mut self, chunk: &Chunk) {
        let before_mark = if self.has_mark { Some(0) } else { chunk.moves_before_mark };
        self.has_mark = before_mark.is_some();
        self.has_move_after_mark |= before_mark.is_some_and(|count| count < chunk.moves.len());
        self.has_single_label |= chunk.has_single_label;
        self.has_zero_weight |= chunk.has_zero_weight;
        self.ends_within_line |= chunk.ends_within_line;
    }

    /// foma gives each label twice, and the accepting states last. HFST gives even a weight of 0.
    pub(super) fn is_openfsts(&self) -> bool {
        self.has_single_label || self.has_move_after_mark && !self.has_zero_weight
    }
}

/// One thread's parser.
pub(super) struct Scanner<'a> {
    options: &'a ReadOptions,
    labels: &'a Labels,
    /// Numbers the labels for all threads. The order varies from run to run, and shows nowhere.
    spellings: &'a Mutex<Interner>,
    /// The labels that this thread has met, and their numbers in `spellings`.
    met: (Interner, Vec<u32>),
    tails: Memo,
    pub(super) chunk: Chunk,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(
        options: &'a ReadOptions,
        labels: &'a Labels,
        spellings: &'a Mutex<Interner>,
    ) -> Self {
        let (met, tails, chunk) = Default::default();
        Self { options, labels, spellings, met, tails, chunk }
    }

    /// Parses whole lines into [`Self::chunk`].
    pub(super) fn scan(&mut self, mut text: &[u8]) -> Result<(), Fault> {
        let chunk = &mut self.chunk;
        chunk.moves.clear();
        chunk.marks.clear();
        chunk.large.clear();
        (chunk.other_lines, chunk.first_state, chunk.moves_before_mark) = (0, None, None);
        chunk.ends_within_line = text.last().is_some_and(|&byte| byte != b'\n');
        while !text.is_empty() {
            let end = memchr::memchr(b'\n', text).unwrap_or(text.len());
            if let Some(label) = self.general_line(&text[..end])? {
                remember_tail(text, label, &mut self.tails);
            }
            text = text.get(end + 1..).unwrap_or_default();
            if self.chunk.first_state.is_some() {
                text = usual_lines(text, &self.tails, &mut self.chunk);
            }
        }
        Ok(())
    }

    /// Takes any line. Gives its label, if it is a move.
    fn general_line(&mut self, line: &[u8]) -> Result<Option<u32>, Fault> {
        let line = text::plain_line(line).ok_or(Fault::NeedsDecoding)?;
        match line::parse(line, self.options, self.labels).map_err(Fault::Line)? {
            Line::Blank => self.chunk.other_lines += 1,
            Line::Final { state, weight } => {
                let key = self.chunk.key(state);
                self.chunk.mark(key, weight != Weight::Infinite);
            }
            Line::Move { source, target, label, other, weight } => {
                // We open with an epsilon loop where the start has no other line, or to show epsilon.
                let tracks = tracks(label);
                let is_filler = (self.chunk.first_state.is_none() || tracks.is_some())
                    && source == target
                    && self.labels.is_epsilon(label);
                let label = self.label(label).map_err(Fault::Line)?;
                let chunk = &mut self.chunk;
                if self.options.projection.is_some() {
                    chunk.dropped.extend(other.and_then(|it| unescape(it).parse::<char>().ok()));
                }
                chunk.tracks = tracks.or(chunk.tracks.take());
                chunk.has_single_label |= other.is_none();
                chunk.has_zero_weight |= weight == Weight::Zero;
                let source = chunk.key(source);
                if weight != Weight::Infinite && !is_filler {
                    let target = chunk.key(target);
                    chunk.moves.push(Move { source, label, target });
                    return Ok(Some(label));
                }
                chunk.other_lines += 1;
            }
        }
        Ok(None)
    }

    fn label(&mut self, spelling: &str) -> Result<u32, Cause> {
        let (met, numbers) = &mut self.met;
        let place = met.id(spelling) as usize;
        if place >= numbers.len() {
            self.labels.check(spelling)?;
            numbers
                .push(self.spellings.lock().unwrap_or_else(PoisonError::into_inner).id(spelling));
        }
        Ok(numbers[place])
    }
}

/// Takes lines for as long as they have the usual shape, and gives the rest of `text`.
#[inline(never)]
fn usual_lines<'t>(mut text: &'t [u8], tails: &Memo, chunk: &mut Chunk) -> &'t [u8] {
    while let Some(window) = Window::at(text) {
        // The line's end is found on its own, so the processor can start on the next line early.
        let Some(length) = window.past(b'\n') else { break };
        let Some((source, end)) = window.number(0) else { break };
        let [separator, _] = window.pair(end);
        if end + 2 < length && (separator == b'\t' || separator == b' ') {
            let Some((target, end)) = window.number(end + 1) else { break };
            let Some(tail) = window.piece(end, length) else { break };
            let Some(label) = tails.get(tail) else { break };
            chunk.moves.push(Move { source, label, target });
        } else if end + 1 + usize::from(separator == b'\r') == length {
            chunk.mark(source, true);
        } else {
            break;
        }
        text = &text[length..];
    }
    text
}

/// Notes the label of the move that `text` starts with, if the line has the usual shape.
fn remember_tail(text: &[u8], label: u32, tails: &mut Memo) -> Option<()> {
    let window = Window::at(text)?;
    let separated = |(_, end)| matches!(window.pair(end), [b'\t' | b' ', _]).then_some(end);
    let end = window.number(0).and_then(separated)?;
    let end = window.number(end + 1).and_then(separated)?;
    tails.insert(window.piece(end, window.past(b'\n')?)?, label);
    Some(())
}
