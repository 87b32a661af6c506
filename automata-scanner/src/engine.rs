// The scanning loop. The library runs this file, and emitted Rust scanners hold a copy of it.
//
// A state is the offset of its row, and 0 is the dead state. A row starts with its action: 0, or twice the
// rule's number from 1, plus 1 if the rule is skipped. Where an accepting state has no move, its row leads on
// into the next token, to a copy of that token's first state. Copies come last, so one comparison finds a
// token's end, and the usual loop has no branch that depends on the text.

/// Bytes in one run of the usual loop.
const BATCH: usize = 256;

#[derive(Clone, Copy)]
pub(crate) struct Arrays<'a> {
    pub(crate) classes: &'a [u16; 256],
    pub(crate) rows: &'a [u32],
    pub(crate) start: usize,
    /// The first copy that follows a skipped match, and the first that follows a token.
    pub(crate) after_skip: usize,
    pub(crate) after_token: usize,
}

impl Arrays<'_> {
    #[inline(always)]
    fn step(&self, state: usize, byte: u8) -> usize {
        self.rows[state + usize::from(self.classes[usize::from(byte)])] as usize
    }

    /// A step that stays inside one token.
    fn inner_step(&self, state: usize, byte: u8) -> usize {
        Some(self.step(state, byte)).filter(|&next| next < self.after_skip).unwrap_or(0)
    }

    fn advance(&self, states: &mut Vec<usize>, byte: u8) {
        states.iter_mut().for_each(|state| *state = self.inner_step(*state, byte));
        states.retain(|&state| state != 0);
    }
}

pub(crate) struct Engine<'a> {
    arrays: Arrays<'a>,
    text: &'a [u8],
    /// Where the current token starts, how far it has been read, and the state there.
    start: usize,
    at: usize,
    state: usize,
    /// The last state, the start and the end of tokens that are yet to be handed out.
    found: [(usize, usize, usize); BATCH],
    taken: usize,
    count: usize,
    /// States that are known to match nothing from `start` on. A search stops where it meets one, so no
    /// stretch of text is read in vain twice from one state.
    doomed: Vec<usize>,
    scouts: Vec<usize>,
    /// The bytes that have been read while falling back.
    pub(crate) reread: usize,
}

impl<'a> Engine<'a> {
    pub(crate) fn new(arrays: Arrays<'a>, text: &'a [u8]) -> Self {
        let (found, doomed, scouts) = ([(0, 0, 0); BATCH], Vec::new(), Vec::new());
        Self {
            arrays,
            text,
            start: 0,
            at: 0,
            state: arrays.start,
            found,
            taken: 0,
            count: 0,
            doomed,
            scouts,
            reread: 0,
        }
    }

    /// The rule, start and end of the next token, if any; or the offset at which no rule matches.
    #[inline]
    pub(crate) fn next_token(&mut self) -> Result<Option<(usize, usize, usize)>, usize> {
        if self.taken == self.count && !self.refill()? {
            return Ok(None);
        }
        let (state, start, end) = self.found[self.taken % BATCH];
        self.taken += 1;
        Ok(Some((self.arrays.rows[state] as usize / 2 - 1, start, end)))
    }

    /// Says whether the text has more tokens.
    #[inline(never)]
    fn refill(&mut self) -> Result<bool, usize> {
        (self.taken, self.count) = (0, 0);
        while self.count == 0 && self.start < self.text.len() {
            if self.state != 0 && self.at < self.text.len() && self.doomed.is_empty() {
                self.run();
            } else {
                self.fall_back()?;
            }
        }
        Ok(self.count > 0)
    }

    /// The usual loop, for as long as each token ends where the next byte has no move.
    fn run(&mut self) {
        let Self { arrays, mut start, mut at, mut state, .. } = *self;
        let mut count = 0;
        for &byte in &self.text[at..self.text.len().min(at + BATCH)] {
            self.found[count % BATCH] = (state, start, at);
            state = arrays.step(state, byte);
            count += usize::from(state >= arrays.after_token);
            start = std::hint::select_unpredictable(state >= arrays.after_skip, at, start);
            at += 1;
            if state == 0 {
                break;
            }
        }
        (self.start, self.at, self.state, self.count) = (start, at, state, count);
    }

    /// Reads one token again from its start, and keeps its last match.
    fn fall_back(&mut self) -> Result<(), usize> {
        let Self { arrays, text, start, .. } = *self;
        let (mut state, mut at, mut matched) = (arrays.start, start, None);
        self.scouts.clone_from(&self.doomed);
        while state != 0 && at < text.len() {
            state = arrays.inner_step(state, text[at]);
            arrays.advance(&mut self.scouts, text[at]);
            at += 1;
            if arrays.rows[state] != 0 {
                matched = Some((state, start, at));
            } else if self.scouts.contains(&state) {
                break;
            }
        }
        self.reread += at - start;
        let (state, _, end) = matched.ok_or(start)?;
        text[start..end].iter().for_each(|&byte| arrays.advance(&mut self.doomed, byte));
        // Fewer bytes than there are states cost only a constant for each token, and are forgotten.
        if at - end > arrays.after_skip / arrays.start {
            self.doomed.push(state);
        }
        self.doomed.sort_unstable();
        self.doomed.dedup();
        (self.found[0], self.count) =
            ((state, start, end), usize::from(arrays.rows[state] & 1 == 0));
        (self.start, self.at, self.state) = (end, end, arrays.start);
        Ok(())
    }
}
