//! From characters to the bytes of their UTF-8, where the byte b is the character b.
//!
//! All that a state reads beyond ASCII is spelled at once, as one tree of bytes, and equal subtrees are
//! one node. So a state that treats those characters alike costs 7 more, however many symbols they are.

use hashbrown::HashMap;

use crate::{Alphabet, Budget, CharSet, Error, Label, Meter, Nfa, NfaBuilder, Result, StateId};

/// The first and the last code point of a range, and a number for what it leads to.
pub type Stretch = (u32, u32, u32);

/// The first and the last byte of a range, and what it leads to.
pub type Branch = (u8, u8, Spelled);

/// Where a byte leads.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Spelled {
    /// Into a character, to a place in [`Speller::nodes`].
    Node(u32),
    /// To its end, and so to the number of its stretch.
    End(u32),
}

/// For one, two and three further bytes: the code points, and the first leading byte.
const LENGTHS: [(u32, u32, u8); 3] =
    [(0x80, 0x7FF, 0xC0), (0x800, 0xFFFF, 0xE0), (0x1_0000, 0x10_FFFF, 0xF0)];

/// A node in the list and in the table, without its branches.
const BYTES_PER_NODE: usize = 96;

/// Spells characters as bytes, and shares the nodes between all that it spells.
#[derive(Default)]
pub struct Speller {
    /// Each comes after those that it leads to.
    pub nodes: Vec<Vec<Branch>>,
    places: HashMap<Vec<Branch>, u32>,
}

impl Speller {
    /// The leading bytes of those characters of the sorted `stretches` that are not ASCII.
    pub fn spell(&mut self, stretches: &[Stretch], meter: &mut Meter) -> Result<Vec<Branch>> {
        let mut branches = Vec::new();
        for (depth, (least, most, lead)) in (1..).zip(LENGTHS) {
            // UTF-8 has no surrogates.
            let parts = [(least, most.min(0xD7FF)), (least.max(0xE000), most)];
            let within = |(least, most): (u32, u32)| {
                stretches
                    .iter()
                    .map(move |&(first, last, end)| (first.max(least), last.min(most), end))
            };
            let own = Vec::from_iter(parts.into_iter().flat_map(within).filter(|it| it.0 <= it.1));
            branches.extend(self.branches(&own, 0, depth, lead, meter)?);
        }
        Ok(branches)
    }

    /// Those of the byte that has `depth` more after it. `byte` stands for the code points from `base` on.
    fn branches(
        &mut self,
        mut stretches: &[Stretch],
        base: u32,
        depth: u32,
        byte: u8,
        meter: &mut Meter,
    ) -> Result<Vec<Branch>> {
        let (size, mut low, mut branches) = (1 << (6 * depth), base, Vec::<Branch>::new());
        let past = base + 64 * size;
        while let Some(&(first, last, end)) = stretches.first().filter(|it| it.0.max(low) < past) {
            low = low.max(first - first % size);
            // The bytes that lie wholly within one stretch lead to the same place.
            let count = if first <= low { ((last + 1).min(past) - low) / size } else { 0 }.max(1);
            let next = match depth.checked_sub(1) {
                None => Spelled::End(end),
                Some(depth) => {
                    let below = self.branches(stretches, low, depth, 0x80, meter)?;
                    self.node(below, meter)?
                }
            };
            let [from, to] = [0, count - 1].map(|step| byte + ((low - base) / size + step) as u8);
            match branches.last_mut() {
                Some(before) if (before.1 + 1, before.2) == (from, next) => before.1 = to,
                _ => branches.push((from, to, next)),
            }
            low += count * size;
            stretches = &stretches[stretches.partition_point(|it| it.1 < low)..];
        }
        Ok(branches)
    }

    fn node(&mut self, branches: Vec<Branch>, meter: &mut Meter) -> Result<Spelled> {
        meter.tick(8 * branches.len())?;
        if let Some(&place) = self.places.get(&branches) {
            return Ok(Spelled::Node(place));
        }
        meter.charge(BYTES_PER_NODE + 2 * size_of_val(&branches[..]))?;
        self.places.insert(branches.clone(), self.nodes.len() as u32);
        self.nodes.push(branches);
        Ok(Spelled::Node(self.nodes.len() as u32 - 1))
    }
}

impl Alphabet {
    /// The characters of the symbols that `end` has a number for, in order.
    pub fn stretches(&self, end: impl Fn(u32) -> Option<u32>) -> Vec<Stretch> {
        let mut stretches = Vec::<Stretch>::new();
        for &(first, last, symbol) in self.ranges() {
            match (end(symbol), stretches.last_mut()) {
                (None, _) => {}
                (Some(end), Some(before)) if (before.1 + 1, before.2) == (first.into(), end) => {
                    before.1 = last.into()
                }
                (Some(end), _) => stretches.push((first.into(), last.into(), end)),
            }
        }
        stretches
    }
}

impl Nfa {
    /// The automaton of the UTF-8 of its words, over all 256 bytes. It is deterministic if this is.
    ///
    /// Fails with `Error::Unsupported` if its symbols are not all characters.
    pub fn over_bytes(&self, budget: &Budget) -> Result<Self> {
        let (symbols, meter) = (self.alphabet.symbols(), &mut budget.meter("encoding as UTF-8"));
        if symbols.iter().any(|it| it.as_name().is_some()) || self.alphabet.tracks().is_some() {
            return Err(Error::unsupported(
                "only characters have bytes, and this automaton has other symbols",
            ));
        }
        let mut bytes =
            Bytes { builder: NfaBuilder::new(), labels: HashMap::new(), ends: Vec::new() };
        bytes.builder.add_states(self.state_count());
        bytes.builder.label(CharSet::from_ranges([('\0', '\u{FF}')]));
        let (mut speller, mut spelled) = (Speller::default(), HashMap::new());
        let (mut end_of, mut ends) = (vec![None; symbols.len()], HashMap::new());
        for state in 0..self.state_count() as StateId {
            let before = bytes.builder.bytes();
            for (symbol, end) in (0..).zip(&mut end_of) {
                let targets = self.moves.on(state, symbol);
                *end = (!targets.is_empty()).then(|| {
                    *ends.entry(targets).or_insert_with(|| {
                        bytes.ends.push(targets);
                        bytes.ends.len() as u32 - 1
                    })
                });
            }
            let stretches = self.alphabet.stretches(|symbol| end_of[symbol as usize]);
            let ascii = stretches.iter().take_while(|it| it.0 < 0x80);
            ascii.for_each(|&(first, last, end)| {
                bytes.add(state, (first as u8, last.min(0x7F) as u8, Spelled::End(end)), 0)
            });
            // The states inside keywords all leave by the same large classes.
            let beyond = Vec::from_iter(
                stretches.iter().filter(|it| it.1 >= 0x80).map(|it| (it.0.max(0x80), it.1, it.2)),
            );
            meter.tick(symbols.len() + self.alphabet.ranges().len())?;
            if !spelled.contains_key(&beyond) {
                meter.charge(BYTES_PER_NODE + 2 * size_of_val(&beyond[..]))?;
                spelled.insert(beyond.clone(), speller.spell(&beyond, meter)?);
            }
            spelled[&beyond]
                .iter()
                .for_each(|&branch| bytes.add(state, branch, self.state_count()));
            self.moves
                .epsilon(state)
                .iter()
                .for_each(|&to| _ = bytes.builder.add_move(state, Label::EPSILON, to));
            meter.charge(bytes.builder.bytes() - before)?;
        }
        for branches in &speller.nodes {
            let state = bytes.builder.add_state();
            branches.iter().for_each(|&branch| bytes.add(state, branch, self.state_count()));
        }
        meter.keep_only(0);
        let nfa = bytes.builder.build(budget)?;
        let mut verdicts = self.verdicts.to_vec();
        verdicts.resize(nfa.state_count(), crate::Verdict::REJECT);
        Ok(Self { starts: self.starts.clone(), verdicts: verdicts.into(), ..nfa })
    }
}

/// An automaton over bytes, in the making.
struct Bytes<'a> {
    builder: NfaBuilder,
    labels: HashMap<(u8, u8), Label>,
    /// The targets that each number of a stretch stands for.
    ends: Vec<&'a [StateId]>,
}

impl Bytes<'_> {
    /// The speller's nodes are the states from `first_node` on.
    fn add(&mut self, source: StateId, (first, last, next): Branch, first_node: usize) {
        let Self { builder, labels, ends } = self;
        let range = || builder.label(CharSet::from_ranges([(first.into(), last.into())]));
        let label = *labels.entry((first, last)).or_insert_with(range);
        let targets = match next {
            Spelled::Node(node) => &[first_node as StateId + node],
            Spelled::End(end) => ends[end as usize],
        };
        targets.iter().for_each(|&target| _ = builder.add_move(source, label, target));
    }
}
