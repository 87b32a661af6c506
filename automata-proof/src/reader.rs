//! The numbers, sets, words and DFAs of a proof. It is read once, from front to back.

use std::io::{BufReader, Bytes, Read};

use automata_core::{Budget, Meter};

use crate::automaton::{Automaton, State, Verdict};
use crate::claim::{Claim, Error, Result, require};

pub(crate) struct Reader<'r, 'b> {
    bytes: Bytes<BufReader<Box<dyn Read + 'r>>>,
    pub(crate) symbols: usize,
    /// Holds the memory of all lists that were read.
    meter: Meter<'b>,
}

fn unreadable<T>(cause: &str) -> Result<T> {
    Err(Error::in_file("", cause))
}

impl<'r, 'b> Reader<'r, 'b> {
    pub(crate) fn open(
        file: Box<dyn Read + 'r>,
        symbols: usize,
        budget: &'b Budget,
    ) -> Result<Self> {
        let bytes = BufReader::with_capacity(1 << 16, file).bytes();
        let mut reader = Self { bytes, symbols, meter: budget.meter("checking the proof") };
        reader.expect("dfamin proof ", "not a proof")?;
        reader.expect("1\n", "a proof of a later version")?;
        Ok(reader)
    }

    fn expect(&mut self, text: &str, cause: &str) -> Result<()> {
        text.bytes().try_for_each(|b| if self.byte()? == b { Ok(()) } else { unreadable(cause) })
    }

    #[inline]
    fn byte(&mut self) -> Result<u8> {
        match self.bytes.next() {
            Some(byte) => Ok(byte?),
            None => unreadable("the proof is cut short"),
        }
    }

    pub(crate) fn end(&mut self) -> Result<()> {
        self.bytes.next().map_or(Ok(()), |_| unreadable("the proof goes on after its end"))
    }

    /// The letter of the next step.
    pub(crate) fn step(&mut self, letters: &[u8]) -> Result<u8> {
        self.meter.check()?;
        let letter = self.byte()?;
        if letters.contains(&letter) {
            Ok(letter)
        } else {
            unreadable("the proof has an unknown step")
        }
    }

    /// Seven bits a byte, the lowest first. The last byte is below 128.
    pub(crate) fn number(&mut self) -> Result<usize> {
        self.meter.tick(1)?;
        let mut number = 0u64;
        for shift in [0, 7, 14, 21, 28] {
            let byte = self.byte()?;
            number |= u64::from(byte & 127) << shift;
            if byte < 128 && number < u32::MAX.into() {
                return Ok(number as usize);
            }
        }
        unreadable("the proof has a number beyond 32 bits")
    }

    pub(crate) fn below(&mut self, end: usize) -> Result<u32> {
        let number = self.number()?;
        require(number < end, Claim::Fit).map(|()| number as u32)
    }

    pub(crate) fn symbol(&mut self) -> Result<u32> {
        self.below(self.symbols)
    }

    /// A count, and so many items. Memory is taken as they come, whatever the count says.
    pub(crate) fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        let count = self.number()?;
        let mut items = self.meter.with_capacity(count.min(256))?;
        for _ in 0..count {
            let item = item(self)?;
            self.meter.push(&mut items, item)?;
        }
        Ok(items)
    }

    /// Gives back the memory of a list.
    pub(crate) fn free<T>(&mut self, list: Vec<T>) {
        self.meter.free(list);
    }

    /// The next of some rising numbers below `end`, as its distance from `least`.
    fn rising(&mut self, least: &mut u32, end: usize) -> Result<u32> {
        let number = *least + self.below(end - *least as usize)?;
        *least = number + 1;
        Ok(number)
    }

    pub(crate) fn subset(&mut self, nfa: &Automaton) -> Result<Vec<State>> {
        let mut least = 0;
        self.list(|reader| reader.rising(&mut least, nfa.len()))
    }

    pub(crate) fn word(&mut self) -> Result<Vec<u32>> {
        self.list(Self::symbol)
    }

    /// For each state its verdict, and its moves by rising symbols. State 0 is the start.
    pub(crate) fn dfa(&mut self) -> Result<Automaton<'b>> {
        let (states, mut meter) = (self.number()?, self.meter.fork());
        let (mut verdicts, mut moves) = (Vec::new(), Vec::new());
        for state in 0..states as State {
            let verdict = match self.below(2 + (1 << 16))? {
                0 => Verdict::Reject,
                1 => Verdict::Accept,
                code => Verdict::Tag((code - 2) as u16),
            };
            meter.push(&mut verdicts, verdict)?;
            let mut least = 0;
            for _ in 0..self.number()? {
                let symbol = self.rising(&mut least, self.symbols)?;
                meter.push(&mut moves, (state, symbol, self.below(states)?))?;
            }
        }
        let starts = Vec::from_iter((states > 0).then_some(0));
        Automaton::new(verdicts, meter.fork())?.with(starts, moves.into_iter())
    }
}
