//! What the writers share.

pub(crate) mod equivalent;
pub(crate) mod escape;
mod names;
pub(crate) mod spellings;

use std::io;

use automata_core::{Budget, Machine, Meter, StateId};

use crate::error::{Error, Result};
use crate::format::Format;
pub(crate) use names::{Names, has_names, state_names, swapped};
pub(crate) use spellings::Spellings;

/// Text on its way to a sink.
pub(crate) struct Output<'a> {
    buffer: Vec<u8>,
    sink: &'a mut dyn io::Write,
    format: Format,
    pub(crate) meter: Meter<'a>,
    /// The machine whose graph is being written.
    pub(crate) machine: Option<&'a Machine>,
}

impl<'a> Output<'a> {
    pub(crate) fn new(sink: &'a mut dyn io::Write, format: Format, budget: &'a Budget) -> Self {
        Self { buffer: Vec::new(), sink, format, meter: budget.meter("writing"), machine: None }
    }

    /// Passes on the rest of the text.
    pub(crate) fn finish(mut self) -> Result<()> {
        self.drain()?;
        Ok(self.sink.flush()?)
    }

    /// The error for an automaton that the format cannot hold.
    pub(crate) fn refusal(&self, cause: impl Into<String>) -> Error {
        let (format, cause) = (self.format, cause.into());
        Error::unsupported(format!("cannot write {format}: {cause}; json holds any automaton"))
    }

    #[inline(always)]
    pub(crate) fn text(&mut self, text: &str) -> &mut Self {
        self.buffer.extend_from_slice(text.as_bytes());
        self
    }

    pub(crate) fn spaces(&mut self, count: usize) -> &mut Self {
        self.buffer.resize(self.buffer.len() + count, b' ');
        self
    }

    #[inline(always)]
    pub(crate) fn number(&mut self, number: u32) -> &mut Self {
        self.decimal(Decimal::new(number))
    }

    #[inline(always)]
    pub(crate) fn decimal(&mut self, decimal: Decimal) -> &mut Self {
        // A copy of fixed length is one instruction, where any other is a call.
        let end = self.buffer.len() + decimal.length;
        self.buffer.extend_from_slice(&decimal.digits.to_le_bytes());
        self.buffer.truncate(end);
        self
    }

    #[inline(always)]
    pub(crate) fn name(&mut self, names: &Names, state: StateId) -> &mut Self {
        match names.get(state) {
            Some(name) => self.text(name),
            None => self.number(state),
        }
    }

    /// Passes the text on if there is enough of it. Every loop that writes calls this.
    #[inline(always)]
    pub(crate) fn pass(&mut self) -> Result<()> {
        if self.buffer.len() < 1 << 16 { Ok(()) } else { self.drain() }
    }

    fn drain(&mut self) -> Result<()> {
        self.meter.tick(self.buffer.len())?;
        self.sink.write_all(&self.buffer)?;
        self.buffer.clear();
        Ok(())
    }
}

/// The digits of a number, the first in the lowest byte.
#[derive(Clone, Copy)]
pub(crate) struct Decimal {
    digits: u128,
    length: usize,
}

impl Decimal {
    #[inline(always)]
    pub(crate) fn new(number: u32) -> Self {
        const ZEROS: u128 = u128::MAX / 255 * b'0' as u128;
        if number < 100_000_000 {
            let digits = eight_digits(number);
            let skipped = (digits | 1 << 56).trailing_zeros() as usize / 8;
            return Self {
                digits: u128::from(digits >> (8 * skipped)) | ZEROS,
                length: 8 - skipped,
            };
        }
        let [high, low] = [number / 100_000_000, number % 100_000_000].map(eight_digits);
        let skipped = high.trailing_zeros() as usize / 8;
        let digits = (u128::from(low) << 64 | u128::from(high)) >> (8 * skipped);
        Self { digits: digits | ZEROS, length: 16 - skipped }
    }
}

/// A byte for each digit of a number below 10^8: it is split in halves, all lanes at once, thrice.
#[inline(always)]
fn eight_digits(number: u32) -> u64 {
    let fours = u64::from(number / 10_000) | u64::from(number % 10_000) << 32;
    let hundreds = ((fours * 10_486) >> 20) & 0x0000_007F_0000_007F;
    let twos = hundreds | (fours - hundreds * 100) << 16;
    let tens = ((twos * 103) >> 10) & 0x000F_000F_000F_000F;
    tens | (twos - tens * 10) << 8
}

#[cfg(test)]
mod tests {
    use super::Decimal;

    #[test]
    fn decimals_match_the_standard_library() {
        let edges = (0..10).flat_map(|power| [10u32.pow(power) - 1, 10u32.pow(power)]);
        for number in (0..10_000).chain((0..=u32::MAX).step_by(65_537)).chain(edges) {
            let Decimal { digits, length } = Decimal::new(number);
            assert_eq!(&digits.to_le_bytes()[..length], number.to_string().as_bytes());
        }
    }
}
