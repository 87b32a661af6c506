//! Keeping the numbers that a file gives its states.
//!
//! While the file is read, states go by keys, and ids are given out at the end. States that are named
//! by a number come first, in its order, so a file that uses 0 to n - 1 keeps its numbers. Others
//! follow in the order of their first mention.

use automata_core::{Meter, NONE, Result, StateNames};

use super::Draft;

/// A key below this is the number that names the state. Keys from here on stand for other names.
pub(crate) const NAMED: u32 = 1 << 30;

/// The number that is its own key, if `name` is one without leading zeros.
#[inline]
pub(crate) fn plain_number(name: &str) -> Option<u32> {
    if !matches!(name.as_bytes(), [b'0'] | [b'1'..=b'9', ..]) || name.len() > 10 {
        return None;
    }
    let add = |sum: u64, byte: u8| byte.is_ascii_digit().then(|| sum * 10 + u64::from(byte & 15));
    name.bytes().try_fold(0, add).filter(|&number| number < NAMED.into()).map(|n| n as u32)
}

impl Draft<'_> {
    /// Replaces each key by an id. Gives the number of states, and their names.
    pub(super) fn number_states(&mut self) -> Result<(usize, StateNames)> {
        let meter = &mut self.meter.fork();
        self.moves.flush(&mut self.meter)?;
        let end = self.marked().fold(self.moves.key_end(), |end, key| end.max(key as usize + 1));
        if end <= self.moves.dense_limit() && self.mentions_all_below(end, meter)? {
            return Ok((end, StateNames::Ids));
        }

        self.moves.scatter(&mut self.meter)?;
        let (numbers, ranks) = self.numbers_in_use(meter)?;
        let id = |key: u32| match ranks.get(key as usize) {
            Some(&rank) => rank,
            None if key >= NAMED => numbers.len() as u32 + (key - NAMED),
            None => numbers.partition_point(|&number| number < key) as u32,
        };
        self.moves.rename_states(id, &mut self.meter)?;
        let marked = self.marks.iter_mut().map(|(key, _)| key).chain(&mut self.starts);
        marked.for_each(|key| *key = id(*key));

        let named = &self.states;
        let count = numbers.len() + named.len();
        self.meter.charge(count * if named.len() == 0 { 8 } else { 24 })?;
        if named.len() == 0 {
            return Ok((count, StateNames::Numbers(numbers.into_iter().map(u64::from).collect())));
        }
        let numbers = numbers.iter().map(|number| std::borrow::Cow::from(number.to_string()));
        Ok((count, numbers.chain(named.iter().map(Into::into)).collect()))
    }

    fn mentions_all_below(&self, end: usize, meter: &mut Meter) -> Result<bool> {
        if self.moves.uniform_rows() == end {
            return Ok(true);
        }
        let mut mentioned = meter.filled(end, false)?;
        self.for_each_key(|key| mentioned[key as usize] = true);
        let all = !mentioned.contains(&false);
        meter.free(mentioned);
        meter.check()?;
        Ok(all)
    }

    /// The numbers that name a state, in order, and unless they are too far apart, their ranks.
    fn numbers_in_use(&self, meter: &mut Meter) -> Result<(Vec<u32>, Vec<u32>)> {
        let (mut end, mut mentions) = (0, 0);
        self.for_each_key(|key| {
            if key < NAMED {
                (end, mentions) = (end.max(key as usize + 1), mentions + 1);
            }
        });
        if end > self.moves.dense_limit() {
            let mut numbers = meter.with_capacity(mentions)?;
            self.for_each_key(|key| numbers.extend((key < NAMED).then_some(key)));
            numbers.sort_unstable();
            numbers.dedup();
            return Ok((numbers, Vec::new()));
        }
        let (mut numbers, mut ranks) = (Vec::new(), meter.filled(end, NONE)?);
        self.for_each_key(|key| ranks.get_mut(key as usize).into_iter().for_each(|rank| *rank = 0));
        for (number, rank) in (0..).zip(&mut ranks).filter(|(_, rank)| **rank != NONE) {
            *rank = numbers.len() as u32;
            meter.push(&mut numbers, number)?;
        }
        Ok((numbers, ranks))
    }

    fn marked(&self) -> impl Iterator<Item = u32> {
        self.marks.iter().map(|&(key, _)| key).chain(self.starts.iter().copied())
    }

    fn for_each_key(&self, mut visit: impl FnMut(u32)) {
        self.moves.for_each_state(&mut visit);
        self.marked().for_each(visit);
    }
}
