// The scanning loop. The library runs this file, and emitted Rust scanners hold a copy of it.
//
// The table has a column for each class of characters. Where a state that matches has no move, its cell leads on
// into the next token, to a copy of that token's first state. Copies come last, so one comparison finds a token's
// end, and the usual loop has no branch that depends on ASCII text. It runs ahead of the caller, and stops at what
// it cannot settle: a token that must be read again for a shorter match, or one that uses the stack of modes.

use super::{Cell, Verdict};

/// The most bytes, and so the most tokens, in one run of the usual loop.
const BATCH: usize = 1024;

/// The bytes in the first run after the caller has moved the scanner, who may soon do so again.
const FIRST_BATCH: usize = 8;

/// What a match does.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Action {
    pub(crate) rule: u16,
    pub(crate) is_skipped: bool,
    /// The mode after it, unless that comes from the stack.
    pub(crate) mode: u16,
    pub(crate) stack: Stack,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[allow(dead_code)]
pub(crate) enum Stack {
    Keep,
    Push(u16),
    Pop,
}

type List<T> = std::borrow::Cow<'static, [T]>;

#[derive(Clone, Debug)]
pub(crate) struct Arrays {
    /// The class of each byte that is a character. Any other has 0.
    pub(crate) classes: [u16; 256],
    /// For each node from 1 on, and the low bits of each byte of UTF-8: the next node, or at last the class. 0 is a fault.
    pub(crate) decoder: List<u16>,
    /// The number of classes, with the class 0 for an end of the text; and the class of U+FFFD.
    pub(crate) width: usize,
    pub(crate) faulty: usize,
    /// By class, and then by state. State 0 is dead.
    pub(crate) moves: List<Cell>,
    /// Where these kinds of state end: those that most characters lead back to, such as the inside of a comment;
    /// the other plain ones; and the copies.
    pub(crate) ends: [usize; 3],
    /// By mode, and then by the class of the character before.
    pub(crate) starts: List<Cell>,
    /// By state: 0, or an action's number from 1. If the next character matters, it is beyond those numbers, and
    /// that character's class is added to it, for another place in this list.
    pub(crate) verdicts: List<Verdict>,
    pub(crate) actions: List<Action>,
}

impl Arrays {
    /// The class and the length of the character at `at`. A byte that is not UTF-8 counts as U+FFFD.
    #[inline(always)]
    pub(crate) fn character(&self, text: &[u8], at: usize) -> (usize, usize) {
        match text.get(at).map(|&byte| self.classes[usize::from(byte)]) {
            Some(0) => self.decode(&text[at..]),
            Some(class) => (class.into(), 1),
            None => (0, 0),
        }
    }

    fn decode(&self, text: &[u8]) -> (usize, usize) {
        let mut node =
            if text[0] < 0xC0 { 0 } else { self.decoder[64 + usize::from(text[0] % 64)].into() };
        let length = text[0].leading_ones() as usize;
        for at in 1..length {
            node = match text.get(at) {
                Some(&byte @ 0x80..=0xBF) => {
                    self.decoder[64 * node + usize::from(byte - 0x80)].into()
                }
                _ => 0,
            };
        }
        if node == 0 { (self.faulty, 1) } else { (node, length) }
    }

    fn start(&self, mode: u16, text: &[u8], at: usize) -> usize {
        let ending_here =
            |length| Some(self.character(text, at - length)).filter(|found| found.1 == length);
        let before = (1..=at.min(4))
            .rev()
            .skip_while(|&length| length > 1 && text[at - 1] < 0x80)
            .find_map(ending_here);
        let class = before.map_or(if at == 0 { 0 } else { self.faulty }, |found| found.0);
        self.starts[usize::from(mode) * self.width + class] as usize
    }

    /// Reads `bytes` for as long as they are characters that lead to no long loop and not to state 0. Each match
    /// that ends is added to the `count` in `endings`, with its place plus `offset`. Gives how many it has read.
    #[inline(never)]
    fn glide(
        &self,
        bytes: &[u8],
        offset: usize,
        (state, count): (&mut usize, &mut usize),
        endings: &mut Endings,
    ) -> usize {
        let ([loops, plain, states], moves) = (self.ends, &*self.moves);
        let (mut at, mut current, mut matches) = (0, *state, *count);
        for &byte in bytes {
            let next =
                moves[usize::from(self.classes[usize::from(byte)]) * states..][current] as usize;
            if next < loops {
                break;
            }
            endings[matches % BATCH] = (current as Cell, (offset + at) as u16);
            (at, current, matches) = (at + 1, next, matches + usize::from(next >= plain));
        }
        (*state, *count) = (current, matches);
        at
    }

    /// A step that stays inside one token.
    fn inner_step(&self, state: usize, class: usize) -> usize {
        Some(self.moves[class * self.ends[2] + state] as usize)
            .filter(|&next| next < self.ends[1])
            .unwrap_or(0)
    }

    fn advance(&self, states: &mut Vec<usize>, class: usize) {
        states.iter_mut().for_each(|state| *state = self.inner_step(*state, class));
        states.retain(|&state| state != 0);
    }

    /// That of a match which ends at `end` in `state`.
    #[inline(always)]
    fn action(&self, state: usize, text: &[u8], end: usize) -> Option<&Action> {
        let mut verdict = self.verdicts[state] as usize;
        if verdict > self.actions.len() {
            verdict = self.verdicts[verdict + self.character(text, end).0] as usize;
        }
        self.actions.get(verdict.wrapping_sub(1))
    }
}

/// The last state of a match, its start and its end.
type Match = (usize, usize, usize);

/// The last state of each match in a run, and where in the run it ends.
type Endings = [(Cell, u16); BATCH];

/// A token, with the rule and the mode of its action.
type Found = (u16, u16, usize, usize);

pub(crate) struct Engine {
    /// What is settled. While the usual loop is ahead, these lag behind the tokens that were handed out.
    position: usize,
    mode: u16,
    pub(crate) stack: Vec<u16>,
    /// The match that the usual loop is in, or state 0 if it is not running.
    ahead: Match,
    batch: usize,
    /// Tokens, some of which are yet to be handed out.
    found: Box<[Found; BATCH]>,
    endings: Box<Endings>,
    taken: usize,
    count: usize,
    /// The usual loop has failed at the match that starts just before this.
    careful_until: usize,
    /// States that are known to match nothing from `position` on. A search stops where it meets one, so no
    /// stretch of text is read in vain twice from one state.
    doomed: Vec<usize>,
    scouts: Vec<usize>,
    /// Whether an error was a `pop` with an empty stack.
    pub(crate) has_popped_nothing: bool,
    /// The last offset whose place was asked for, with its line and column.
    place: [usize; 3],
    /// The bytes that have been read.
    pub(crate) read: usize,
}

impl Engine {
    pub(crate) fn new() -> Self {
        Self {
            position: 0,
            mode: 0,
            stack: Vec::new(),
            ahead: (0, 0, 0),
            batch: FIRST_BATCH,
            found: Box::new([(0, 0, 0, 0); BATCH]),
            endings: Box::new([(0, 0); BATCH]),
            taken: 0,
            count: 0,
            careful_until: 0,
            doomed: Vec::new(),
            scouts: Vec::new(),
            has_popped_nothing: false,
            place: [0, 1, 1],
            read: 0,
        }
    }

    /// The rule, start and end of the next token, if any; or the offset at which the text does not scan.
    #[inline(always)]
    pub(crate) fn next_token(
        &mut self,
        arrays: &Arrays,
        text: &[u8],
    ) -> Result<Option<(usize, usize, usize)>, usize> {
        if self.taken == self.count && !self.refill(arrays, text)? {
            return Ok(None);
        }
        let (rule, _, start, end) = self.found[self.taken % BATCH];
        self.taken += 1;
        Ok(Some((rule.into(), start, end)))
    }

    /// The position and the mode after the last token that was handed out.
    pub(crate) fn whereabouts(&self) -> (usize, u16) {
        let last = self.found[..self.taken].last().filter(|_| self.ahead.0 != 0);
        last.map_or((self.position, self.mode), |&(_, mode, _, end)| (end, mode))
    }

    /// Goes on from there. The stack stays as it is.
    pub(crate) fn move_to(&mut self, (position, mode): (usize, u16), text: &[u8]) {
        let (position, before) = (position.min(text.len()), self.whereabouts());
        if position != before.0 {
            self.doomed.clear();
        }
        if (position, mode) != before {
            (self.position, self.mode, self.ahead.0, self.batch) = (position, mode, 0, FIRST_BATCH);
            (self.taken, self.count, self.careful_until) = (0, 0, 0);
        }
    }

    /// The line and the column of an offset, both from 1. It counts on from the offset that was last asked for.
    pub(crate) fn line_and_column(
        &mut self,
        offset: usize,
        arrays: &Arrays,
        text: &[u8],
    ) -> (usize, usize) {
        let [mut at, mut line, mut column] = self.place;
        while at > offset || at > 0 && at < self.place[0] && text[at - 1] != b'\n' {
            (at, line, column) = (at - 1, line - usize::from(text[at - 1] == b'\n'), 1);
        }
        while at < offset.min(text.len()) {
            (line, column) = if text[at] == b'\n' { (line + 1, 1) } else { (line, column + 1) };
            at += arrays.character(text, at).1;
        }
        self.place = [at, line, column];
        (line, column)
    }

    /// Says whether the text has more tokens.
    #[inline(never)]
    fn refill(&mut self, arrays: &Arrays, text: &[u8]) -> Result<bool, usize> {
        (self.position, self.mode) = self.whereabouts();
        (self.taken, self.count) = (0, 0);
        while self.count == 0 && self.position < text.len() {
            if self.position < self.careful_until || !self.doomed.is_empty() {
                self.fall_back(arrays, text)?;
            } else if !self.run(arrays, text) && self.count == 0 {
                let stuck = std::mem::take(&mut self.ahead);
                if self.settle(stuck, arrays, text).is_none() {
                    self.careful_until = stuck.1 + 1;
                }
            }
        }
        Ok(self.count > 0)
    }

    /// The usual loop. Says whether it can go on.
    #[inline(always)]
    fn run(&mut self, arrays: &Arrays, text: &[u8]) -> bool {
        let first = || (arrays.start(self.mode, text, self.position), self.position, self.position);
        let (mut state, mut start, mut at) = if self.ahead.0 == 0 { first() } else { self.ahead };
        let ([loops, plain, states], moves) = (arrays.ends, &*arrays.moves);
        let (began, stop, endings, mut matches) =
            (at, text.len().min(at + self.batch), &mut *self.endings, 0);
        while at < stop {
            at += arrays.glide(&text[at..stop], at - began, (&mut state, &mut matches), endings);
            if at == stop {
                break;
            }
            let (class, length) = arrays.character(text, at);
            let next = moves[class * states..][state] as usize;
            endings[matches % BATCH] = (state as Cell, (at - began) as u16);
            matches += usize::from(next >= plain);
            if next == 0 {
                break;
            }
            (state, at) = (next, at + length);
            // These steps do not wait for each other.
            let stays = |&byte: &u8| {
                moves[usize::from(arrays.classes[usize::from(byte)]) * states + next] as usize
                    == next
            };
            if next < loops {
                at += text[at.min(stop)..stop].iter().take_while(|byte| stays(byte)).count();
            }
        }
        let mut count = 0;
        for &(last, offset) in &endings[..matches] {
            let end = began + usize::from(offset);
            let Some(action) = arrays.action(last as usize, text, end) else { continue };
            self.found[count % BATCH] =
                (action.rule, action.mode, std::mem::replace(&mut start, end), end);
            count += usize::from(!action.is_skipped);
        }
        (self.ahead, self.count, self.batch) =
            ((state, start, at), count, BATCH.min(2 * self.batch));
        self.read += at - began;
        at >= stop && at < text.len()
    }

    /// Does what a match asks for, if it is one and that can be done.
    #[inline(always)]
    fn settle(&mut self, found: Match, arrays: &Arrays, text: &[u8]) -> Option<()> {
        let action = arrays.action(found.0, text, found.2)?;
        self.mode = if action.stack == Stack::Pop { self.stack.pop()? } else { action.mode };
        if let Stack::Push(mode) = action.stack {
            self.stack.push(mode);
        }
        self.found[0] = (action.rule, self.mode, found.1, found.2);
        (self.position, self.count) = (found.2, usize::from(!action.is_skipped));
        Some(())
    }

    /// Reads one token with care, and keeps its last match.
    fn fall_back(&mut self, arrays: &Arrays, text: &[u8]) -> Result<(), usize> {
        let start = self.position;
        let (mut state, mut at, mut matched) = (arrays.start(self.mode, text, start), start, None);
        self.scouts.clone_from(&self.doomed);
        while state != 0 && at < text.len() {
            let (class, length) = arrays.character(text, at);
            (state, at) = (arrays.inner_step(state, class), at + length);
            arrays.advance(&mut self.scouts, class);
            if arrays.action(state, text, at).is_some() {
                matched = Some((state, start, at));
            } else if self.scouts.contains(&state) {
                break;
            }
        }
        self.read += at - start;
        self.has_popped_nothing = matched.is_some();
        let (state, _, end) =
            matched.filter(|&found| self.settle(found, arrays, text).is_some()).ok_or(start)?;
        let mut passed = start;
        while passed < end && !self.doomed.is_empty() {
            let (class, length) = arrays.character(text, passed);
            arrays.advance(&mut self.doomed, class);
            passed += length;
        }
        // Fewer bytes than there are states cost only a constant for each token, and are forgotten.
        if at - end > arrays.ends[1] {
            self.doomed.push(state);
        }
        self.doomed.sort_unstable();
        self.doomed.dedup();
        Ok(())
    }
}
