//! An automaton that a file lists by name, with any number of start states.

use automata_core::Verdict;
use automata_core::{Label, Meter, Nfa, NfaBuilder, Result, StateId, Symbol};

use crate::input::collect::{BATCH, Interner, Move, MoveList};
use crate::input::window::{Literal, Memo, Piece, Window};

/// How many usual lines are taken apart before their states are looked up, so that the cache misses
/// overlap.
const RUN: usize = 64;

/// A state that is named by the stem and a number, and the place of that name in its line.
#[derive(Clone, Copy)]
pub(crate) struct Mention {
    number: u32,
    start: usize,
    pub(crate) end: usize,
}

impl Mention {
    #[inline(always)]
    pub(crate) fn at(window: Window, start: usize, stem: Literal) -> Option<Self> {
        let (number, end) = window.plain_number(window.skip(start, stem)?)?;
        Some(Self { number, start, end })
    }
}

/// A line that is one move if its symbol is a [known](Listing::know) one. It ends with the target
/// and a line break.
pub(crate) struct UsualLine {
    pub(crate) source: Mention,
    pub(crate) symbol: Piece,
    pub(crate) target: Mention,
}

/// States go by the order of their first mention. Labels are the reader's own numbers, whose
/// meaning it gives at the end.
#[derive(Default)]
pub(crate) struct Listing {
    pub(crate) states: Interner,
    pub(crate) starts: Vec<StateId>,
    pub(crate) accepting: Vec<StateId>,
    pub(crate) moves: Vec<(StateId, u32, StateId)>,
    known: Memo,
    run: Vec<(Mention, u32, Mention)>,
}

impl Listing {
    /// A listing for a file of `size` bytes.
    pub(crate) fn new(size: usize) -> Self {
        Self { states: Interner::for_file(size), ..Self::default() }
    }

    /// Notes that wherever a usual line has the text `symbol`, it means `label`.
    pub(crate) fn know(&mut self, symbol: &str, label: u32) {
        if let Some(piece) = Piece::of(symbol) {
            self.known.insert(piece, label);
        }
    }

    /// Adds the moves of the usual lines that `text` starts with, and gives their length in bytes.
    /// `parse` takes a line apart, given the stem of the states' names.
    #[inline]
    pub(crate) fn add_usual_lines(
        &mut self,
        text: &str,
        parse: impl Fn(Window, Literal) -> Option<UsualLine>,
        meter: &mut Meter,
    ) -> Result<usize> {
        // No format gives these bytes a meaning of their own.
        let is_plain = |stem: &&str| stem.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_');
        let Some(stem) = self.states.stem().filter(is_plain).and_then(Literal::of) else {
            return Ok(0);
        };
        let mut at = 0;
        loop {
            self.run.clear();
            let mut start = at;
            while self.run.len() < RUN
                && let Some(window) = Window::at(&text.as_bytes()[at..])
                && let Some(UsualLine { source, symbol, target }) = parse(window, stem)
                && let Some(length) = window.past(b'\n').filter(|&end| end == target.end + 1)
                && let Some(label) = self.known.get(symbol)
            {
                self.states.prefetch(target.number);
                self.run.push((source, label, target));
                at += length;
            }
            meter.tick(4 * self.run.len())?;
            meter.reserve(&mut self.moves, self.run.len())?;
            for &(source, label, target) in &self.run {
                let mut id = |state: Mention| {
                    let name = || &text[start + state.start..start + state.end];
                    let id = self.states.numbered(state.number, name);
                    meter.count_states(self.states.len()).map(|()| id)
                };
                self.moves.push((id(source)?, label, id(target)?));
                start += target.end + 1;
            }
            meter.charge(self.states.growth())?;
            if self.run.len() < RUN {
                return Ok(at);
            }
        }
    }

    pub(crate) fn state(&mut self, name: &str, meter: &mut Meter) -> Result<StateId> {
        let state = self.states.id(name);
        meter.charge(self.states.growth())?;
        meter.count_states(self.states.len())?;
        Ok(state)
    }

    /// The automaton in which label `l` reads `labels[l]`, where `None` is epsilon.
    pub(crate) fn finish_named(self, labels: &[Option<&str>], meter: &mut Meter) -> Result<Nfa> {
        let count = self.states.len();
        let names = self.states.into_names();
        let mut verdicts = meter.filled(count, Verdict::REJECT)?;
        self.accepting.iter().for_each(|&state| verdicts[state as usize] = Verdict::ACCEPT);
        let (mut list, mut batch) = (MoveList::new(count), Vec::new());
        list.expect(self.moves.len(), meter);
        for moves in self.moves.chunks(BATCH) {
            batch.clear();
            batch.extend(moves.iter().map(|&(source, label, target)| Move {
                source,
                label,
                target,
            }));
            list.extend(&batch, meter)?;
        }
        meter.free(self.moves);
        meter.charge(labels.iter().flatten().map(|name| 128 + 3 * name.len()).sum())?;
        let (alphabet, moves) = list.over_names(count, labels, meter)?;
        Ok(Nfa::from_parts(alphabet, moves, self.starts, verdicts).with_names(names))
    }

    /// The automaton in which label `l` stands for each of `meanings[l]`, where `None` is epsilon.
    pub(crate) fn finish(
        self,
        meanings: Vec<Vec<Option<Symbol>>>,
        meter: &mut Meter,
    ) -> Result<Nfa> {
        let mut builder = NfaBuilder::new();
        let mut labels: Vec<Vec<Label>> = meter.with_capacity(meanings.len())?;
        for meaning in meanings {
            meter.tick(8 * meaning.len())?;
            let label = |symbol: Option<_>| symbol.map_or(Label::EPSILON, |s| builder.label(s));
            labels.push(meaning.into_iter().map(label).collect());
        }
        let count: usize = self.moves.iter().map(|&(_, l, _)| labels[l as usize].len()).sum();
        let marks = self.starts.len() + self.accepting.len();
        let names: usize = self.states.iter().map(|name| name.len() + 8).sum();
        let bytes = 12 * (count + marks) + names;
        meter.charge(bytes)?;

        builder.add_states(self.states.len());
        builder.name_states(self.states.iter());
        self.starts.iter().copied().fold(&mut builder, NfaBuilder::add_start);
        self.accepting.iter().copied().fold(&mut builder, NfaBuilder::accept);
        for &(source, label, target) in &self.moves {
            let labels = &labels[label as usize];
            meter.tick(1 + labels.len())?;
            for &label in labels {
                builder.add_move(source, label, target);
            }
        }
        meter.free(self.moves);
        // The builder charges what it holds while it builds.
        meter.release(bytes);
        builder.build(meter.budget())
    }
}
