//! The numbers, sets, words and DFAs of a proof, as `docs/proof-format.md` lays them down.

use std::io::Write;

use automata_core::{Budget, Dfa, Meter, Nfa, Result, StateId};

/// Bytes are handed on in pieces of about this size.
const PIECE: usize = 1 << 16;

pub(super) struct Writer<'a> {
    sink: &'a mut dyn Write,
    buffer: Vec<u8>,
    pub(super) meter: Meter<'a>,
}

impl<'a> Writer<'a> {
    pub(super) fn about(input: &Nfa, sink: &'a mut dyn Write, budget: &'a Budget) -> Result<Self> {
        let buffer = b"dfamin proof 1\n".to_vec();
        let mut writer = Self { sink, buffer, meter: budget.meter("writing the proof") };
        writer.count(input.state_count())?;
        writer.count(input.alphabet().len())?;
        Ok(writer)
    }

    pub(super) fn step(&mut self, letter: u8) {
        self.buffer.push(letter);
    }

    #[inline]
    pub(super) fn number(&mut self, mut number: u32) -> Result<()> {
        while number >= 128 {
            self.buffer.push(number as u8 | 128);
            number >>= 7;
        }
        self.buffer.push(number as u8);
        if self.buffer.len() < PIECE { Ok(()) } else { self.hand_on() }
    }

    pub(super) fn count(&mut self, count: usize) -> Result<()> {
        self.meter.fit_ids(count)?;
        self.number(count as u32)
    }

    pub(super) fn list(&mut self, mut numbers: impl ExactSizeIterator<Item = u32>) -> Result<()> {
        self.count(numbers.len())?;
        numbers.try_for_each(|number| self.number(number))
    }

    /// Sorts `members`, which all differ.
    pub(super) fn subset(&mut self, members: &mut [StateId]) -> Result<()> {
        members.sort_unstable();
        let mut least = 0;
        self.list(members.iter().map(|&member| member - std::mem::replace(&mut least, member + 1)))
    }

    pub(super) fn dfa(&mut self, dfa: &Dfa) -> Result<()> {
        self.count(dfa.state_count())?;
        for (verdict, state) in dfa.verdicts().iter().zip(0..) {
            self.number(verdict.code())?;
            self.count(dfa.all_moves().span(state).len())?;
            let mut least = 0;
            for (symbol, target) in dfa.moves(state) {
                self.number(symbol - std::mem::replace(&mut least, symbol + 1))?;
                self.number(target)?;
            }
        }
        Ok(())
    }

    #[cold]
    fn hand_on(&mut self) -> Result<()> {
        self.meter.check()?;
        self.sink.write_all(&self.buffer)?;
        self.buffer.clear();
        Ok(())
    }

    pub(super) fn finish(mut self) -> Result<()> {
        self.hand_on()?;
        Ok(self.sink.flush()?)
    }
}
