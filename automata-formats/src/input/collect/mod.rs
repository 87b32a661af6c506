//! From the moves that a file lists to an automaton, with little copying.
//!
//! Readers know states and labels by provisional keys. Ids and symbols are given out at the end,
//! when all of them are known. States that are named by a number come first, in its order, so a
//! file that uses 0 to n - 1 keeps its numbers. Others follow in the order of their first mention.

mod interner;
mod move_list;
mod rows;

use automata_core::{Error, Meter, NONE, Nfa, Result, StateNames, Verdict};

pub(crate) use interner::Interner;
pub(crate) use move_list::{Move, MoveList};

/// Added to a key in [`Collector::marks`], it says that the state does not accept.
pub(crate) const REJECTS: u32 = 1 << 31;

/// A key below this is the number that names the state. Keys from here on stand for other names.
pub(crate) const NAMED: u32 = 1 << 30;

/// The provisional keys of states.
#[derive(Default)]
pub(crate) struct StateKeys {
    named: Interner,
}

impl StateKeys {
    #[inline]
    pub(crate) fn key(&mut self, name: &str) -> u32 {
        plain_number(name).unwrap_or_else(|| NAMED.wrapping_add(self.named.id(name)))
    }

    /// Charges the names that were added since the last call.
    pub(crate) fn charge(&mut self, meter: &mut Meter) -> Result<()> {
        if self.named.len() > (REJECTS - NAMED) as usize {
            return Err(Error::Unsupported("a file may name 2^30 states at most".into()));
        }
        meter.charge(self.named.growth())
    }
}

/// The number that is its own key, if `name` is one without leading zeros.
#[inline]
pub(crate) fn plain_number(name: &str) -> Option<u32> {
    if !matches!(name.as_bytes(), [b'0'] | [b'1'..=b'9', ..]) || name.len() > 10 {
        return None;
    }
    let add = |sum: u64, byte: u8| byte.is_ascii_digit().then(|| sum * 10 + u64::from(byte & 15));
    name.bytes().try_fold(0, add).filter(|&number| number < NAMED.into()).map(|n| n as u32)
}

/// An automaton with at most one start state, as far as it has been read.
pub(crate) struct Collector {
    pub(crate) states: StateKeys,
    pub(crate) moves: MoveList,
    pub(crate) start: Option<u32>,
    /// The accepting states. Of several marks on a state, the last counts.
    pub(crate) marks: Vec<u32>,
}

impl Collector {
    /// A collector for a file of `size` bytes.
    pub(crate) fn new(size: usize) -> Self {
        // Tables by state number are in proportion to the file; higher numbers are sorted instead.
        let moves = MoveList::new((size / 4 + 256).min(NAMED as usize));
        Self { states: StateKeys::default(), moves, start: None, marks: Vec::new() }
    }

    /// The automaton. Label `l` reads `labels[l]`, where `None` is epsilon, and a state without a
    /// mark has the verdict `unmarked`.
    pub(crate) fn finish(
        mut self,
        labels: &[Option<&str>],
        unmarked: Verdict,
        meter: &mut Meter,
    ) -> Result<Nfa> {
        self.moves.flush(meter)?;
        let (count, names) = self.number_states(meter)?;
        meter.count_states(count)?;
        let mut verdicts = meter.filled(count, unmarked)?;
        for &mark in &self.marks {
            verdicts[(mark & !REJECTS) as usize] = Verdict::plain(mark < REJECTS);
        }
        meter.free(self.marks);

        let (alphabet, moves) = self.moves.over_names(count, labels, meter)?;
        Ok(Nfa::from_parts(alphabet, moves, self.start.into_iter().collect(), verdicts)
            .with_names(names))
    }

    /// Replaces each key by an id. Gives the number of states, and their names.
    fn number_states(&mut self, meter: &mut Meter) -> Result<(usize, StateNames)> {
        let marked = self.marks.iter().map(|mark| mark & !REJECTS).chain(self.start);
        let end = marked.fold(self.moves.key_end(), |end, key| end.max(key as usize + 1));
        if end <= self.moves.dense_limit() && self.mentions_all_below(end, meter)? {
            return Ok((end, StateNames::Ids));
        }

        self.moves.scatter(meter)?;
        let (numbers, ranks) = self.numbers_in_use(meter)?;
        let id = |key: u32| match ranks.get(key as usize) {
            Some(&rank) => rank,
            None if key >= NAMED => numbers.len() as u32 + (key - NAMED),
            None => numbers.partition_point(|&number| number < key) as u32,
        };
        self.moves.rename_states(id, meter)?;
        self.marks.iter_mut().for_each(|mark| *mark = id(*mark & !REJECTS) | *mark & REJECTS);
        self.start = self.start.map(id);
        meter.free(ranks);

        let named = &self.states.named;
        let count = numbers.len() + named.len();
        meter.charge(count * if named.len() == 0 { 8 } else { 24 })?;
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

    fn for_each_key(&self, mut visit: impl FnMut(u32)) {
        self.moves.for_each_state(&mut visit);
        self.marks.iter().map(|mark| mark & !REJECTS).chain(self.start).for_each(visit);
    }
}
