//! From the states and moves that a file lists to an automaton, with little copying.

mod interner;
mod move_list;
mod numbers;
mod rows;

use automata_core::{
    Alphabet, EPSILON, Error, Meter, Moves, Nfa, Result, Rows, StateId, Symbol, Tag, Verdict,
    split_labels,
};

pub(crate) use interner::Interner;
pub(crate) use move_list::{Move, MoveList};
pub(crate) use numbers::{NAMED, plain_number};

use super::window::{Literal, Memo, Piece, Window};

/// The symbols of a label, with `None` for epsilon.
pub(crate) type Meaning = Vec<Option<Symbol>>;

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

/// A line that is one move if its symbol is a [known](Draft::know) one. It ends with the target
/// and a line break.
pub(crate) struct UsualLine {
    pub(crate) source: Mention,
    pub(crate) symbol: Piece,
    pub(crate) target: Mention,
}

/// States go by the order of their first mention, unless they keep their [`numbers`]. A label is the
/// number of a [letter](Self::letter), or else a reader's own, whose meaning it
/// [gives](Self::finish_with) last.
pub(crate) struct Draft<'b> {
    pub(crate) meter: Meter<'b>,
    pub(crate) states: Interner,
    pub(crate) letters: Interner,
    /// The letters that stand for epsilon, as the empty one does.
    pub(crate) epsilons: Vec<u32>,
    starts: Vec<StateId>,
    /// A state has the least of its verdicts since the last that rejects.
    pub(crate) marks: Vec<(StateId, Verdict)>,
    /// The verdict of a state without a mark.
    pub(crate) unmarked: Verdict,
    pub(crate) moves: MoveList,
    keeps_numbers: bool,
    known: Memo,
    run: Vec<(Mention, u32, Mention)>,
}

impl<'b> Draft<'b> {
    /// A draft for a file of `size` bytes.
    pub(crate) fn new(size: usize, meter: &Meter<'b>) -> Self {
        Self {
            meter: meter.fork(),
            states: Interner::for_file(size),
            letters: Interner::default(),
            epsilons: Vec::new(),
            starts: Vec::new(),
            marks: Vec::new(),
            unmarked: Verdict::REJECT,
            moves: MoveList::new(usize::MAX),
            keeps_numbers: false,
            known: Memo::default(),
            run: Vec::new(),
        }
    }

    /// The same, where a [plain number](plain_number) is a state as it is.
    pub(crate) fn keeping_numbers(size: usize, meter: &Meter<'b>) -> Self {
        // Tables by state number are in proportion to the file; higher numbers are sorted instead.
        let moves = MoveList::new((size / 4 + 256).min(NAMED as usize));
        Self { moves, keeps_numbers: true, ..Self::new(size, meter) }
    }

    /// The state of this name, which is added if it is new.
    #[inline]
    pub(crate) fn state(&mut self, name: &str) -> Result<StateId> {
        if self.keeps_numbers
            && let Some(number) = plain_number(name)
        {
            return Ok(number);
        }
        let state = self.states.id(name);
        self.count_states().map(|()| if self.keeps_numbers { NAMED + state } else { state })
    }

    /// A new state, in a format where names may repeat and are never looked up.
    pub(crate) fn add_state(&mut self, name: &str) -> Result<StateId> {
        let state = self.states.append(name);
        self.count_states().map(|()| state)
    }

    fn count_states(&mut self) -> Result<()> {
        if self.states.len() > NAMED as usize {
            return Err(Error::unsupported("a file may name 2^30 states at most"));
        }
        self.meter.tick(1)?;
        self.meter.charge(self.states.growth())?;
        self.meter.count_states(self.states.len())
    }

    pub(crate) fn letter(&mut self, name: &str) -> Result<u32> {
        let label = self.letters.id(name);
        self.meter.tick(1)?;
        self.meter.charge(self.letters.growth()).map(|()| label)
    }

    pub(crate) fn add_move(&mut self, source: StateId, label: u32, target: StateId) -> Result<()> {
        self.moves.push(Move { source, label, target }, &mut self.meter)
    }

    pub(crate) fn start(&mut self, state: StateId) -> Result<()> {
        self.meter.push(&mut self.starts, state)
    }

    pub(crate) fn accept(&mut self, state: StateId, tag: Option<Tag>) -> Result<()> {
        self.meter.push(&mut self.marks, (state, tag.map_or(Verdict::ACCEPT, Verdict::tagged)))
    }

    pub(crate) fn start_count(&self) -> usize {
        self.starts.len()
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
    ) -> Result<usize> {
        // No format gives these bytes a meaning of their own.
        let is_plain = |stem: &&str| stem.bytes().all(|b| b.is_ascii_alphanumeric() || b == b'_');
        let Some(stem) = self.states.stem().filter(is_plain).and_then(Literal::of) else {
            return Ok(0);
        };
        let (mut at, meter) = (0, &mut self.meter);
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
            for &(source, label, target) in &self.run {
                let mut id = |state: Mention| {
                    let name = || &text[start + state.start..start + state.end];
                    let id = self.states.numbered(state.number, name);
                    meter.count_states(self.states.len()).map(|()| id)
                };
                self.moves.push(Move { source: id(source)?, label, target: id(target)? }, meter)?;
                start += target.end + 1;
            }
            meter.charge(self.states.growth())?;
            if self.run.len() < RUN {
                return Ok(at);
            }
        }
    }

    /// The automaton whose labels are letters.
    pub(crate) fn finish(mut self) -> Result<Nfa> {
        let letters = std::mem::take(&mut self.letters);
        let mut names = self.meter.with_capacity(letters.len())?;
        names.extend(letters.iter().map(|name| (!name.is_empty()).then_some(name)));
        self.epsilons.iter().for_each(|&label| names[label as usize] = None);
        self.meter.charge(letters.iter().map(|name| 128 + 3 * name.len()).sum())?;
        self.finish_over(&names)
    }

    /// The automaton in which label `l` reads `names[l]`, where `None` is epsilon.
    pub(crate) fn finish_over(self, names: &[Option<&str>]) -> Result<Nfa> {
        self.assemble(|moves, states, meter| moves.over_names(states, names, meter))
    }

    /// The automaton in which label `l` reads each of `meanings[l]`.
    pub(crate) fn finish_with(self, meanings: Vec<Meaning>) -> Result<Nfa> {
        self.assemble(|moves, states, meter| {
            let labels: Vec<_> = (0..meanings.len() as u32).collect();
            relabelled(&moves.finish(states, labels.len(), &labels, meter)?, meanings, meter)
        })
    }

    fn assemble(
        mut self,
        table: impl FnOnce(MoveList, usize, &mut Meter) -> Result<(Alphabet, Moves)>,
    ) -> Result<Nfa> {
        let (count, names) = match self.keeps_numbers {
            true => self.number_states()?,
            false => (self.states.len(), self.states.into_names()),
        };
        self.meter.count_states(count)?;
        let mut verdicts = self.meter.filled(count, self.unmarked)?;
        for &(state, mark) in &self.marks {
            let verdict = &mut verdicts[state as usize];
            *verdict = if mark.accepts() { mark.min(*verdict) } else { mark };
        }
        self.meter.free(self.marks);
        let (alphabet, moves) = table(self.moves, verdicts.len(), &mut self.meter)?;
        Ok(Nfa::from_parts(alphabet, moves, self.starts, verdicts).with_names(names))
    }
}

/// The alphabet of `meanings`, and `moves` with each of `meanings[l]` in place of the symbol `l`.
pub(crate) fn relabelled(
    moves: &Moves,
    meanings: Vec<Meaning>,
    meter: &mut Meter,
) -> Result<(Alphabet, Moves)> {
    meter.charge(meanings.iter().map(|meaning| 64 + 96 * meaning.len()).sum())?;
    let symbols: Vec<Symbol> = meanings.iter().flatten().flatten().cloned().collect();
    let (alphabet, parts) = split_labels(&symbols, meter)?;
    let mut parts = parts.into_iter();
    let mut next =
        |symbol: Option<_>| symbol.and_then(|_| parts.next()).unwrap_or_else(|| vec![EPSILON]);
    let covers: Vec<Vec<_>> =
        meanings.into_iter().map(|it| it.into_iter().flat_map(&mut next).collect()).collect();

    let (mut rows, mut row) = (Rows::new(alphabet.len()), Vec::new());
    for state in 0..moves.states() as StateId {
        for (label, target) in moves.of(state) {
            let cover = covers.get(label as usize).map_or(&[EPSILON][..], Vec::as_slice);
            meter.reserve(&mut row, cover.len())?;
            meter.tick(cover.len())?;
            row.extend(cover.iter().map(|&symbol| (symbol, target)));
        }
        rows.push_unsorted(&mut row, meter)?;
    }
    Ok((alphabet, rows.finish()))
}
