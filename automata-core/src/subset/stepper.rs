//! From subsets to their successors, by whichever of three kernels is cheapest for them.

use super::Members;
use super::encoding::Encoding;
use super::interner::Sets;
use super::lookup::Lookup;
use super::scatter::Scatter;
use super::sliced::{GROUP, Sliced, Slices};
use crate::graph::{Moves, Verdict};
use crate::machine::{Vectors, bits};
use crate::{Meter, Nfa, Result, StateId, SymbolId};

/// The lookup serves NFAs of up to this many words, if it fits the cache.
const LOOKUP_SET_WORDS: usize = 4;
const LOOKUP_WORDS: usize = 1 << 18;

/// Following one move of one member costs about as much as this many words of a sliced group.
const SCATTER_COST: usize = 6;

/// What all kernels know of the NFA.
pub(super) struct Shape<'n> {
    pub(super) moves: &'n Moves,
    pub(super) encoding: Encoding,
    pub(super) vectors: Vectors,
    pub(super) has_epsilon: bool,
    /// The states that may be members. Without epsilon moves, all.
    pub(super) kept: Vec<u64>,
}

impl Shape<'_> {
    fn members(&self, sets: &[&[u64]]) -> usize {
        self.vectors.run(
            #[inline(always)]
            || {
                let mut members = 0;
                for set in sets {
                    members += self.encoding.size(set);
                }
                members
            },
        )
    }
}

/// The part of the work that threads share.
pub(super) struct Stepper<'n> {
    nfa: &'n Nfa,
    shape: Shape<'n>,
    accepting: Vec<u64>,
    has_tags: bool,
    sliced_cost: usize,
    /// The cost of scattering a member, on average.
    member_cost: usize,
    lookup: Option<Lookup>,
    sliced: Option<Sliced>,
}

/// One thread's scratch space.
pub(super) struct Scratch {
    scatter: Scatter,
    slices: Slices,
    /// The cost of the groups stepped without a lookup, and of those that slicing would have done
    /// for less.
    spent: usize,
    regretted: usize,
    pub(super) tally: Tally,
}

/// How many subsets each kernel has stepped.
#[derive(Clone, Copy, Debug, Default)]
pub struct Tally {
    pub scattered: usize,
    pub looked_up: usize,
    pub sliced: usize,
}

impl<'n> Stepper<'n> {
    pub(super) fn new(
        nfa: &'n Nfa,
        members: Members,
        vectors: Vectors,
        meter: &mut Meter,
    ) -> Result<Self> {
        let (moves, encoding) = (&*nfa.moves, Encoding::new(nfa.state_count()));
        let has_epsilon = moves.has_epsilon();
        let mut kept = meter.filled(encoding.words, 0)?;
        let mut accepting = meter.filled(encoding.words, 0)?;
        let mut epsilon_moves = 0;
        for state in 0..nfa.state_count() as StateId {
            if nfa.is_accepting(state) {
                bits::insert(&mut accepting, state);
            }
            if !has_epsilon || members == Members::All || nfa.is_essential(state) {
                bits::insert(&mut kept, state);
            }
            epsilon_moves += if has_epsilon { moves.epsilon(state).len() } else { 0 };
        }
        let shape = Shape { moves, encoding, vectors, has_epsilon, kept };
        let sliced_cost = Sliced::cost(&shape, epsilon_moves);
        let member_cost = SCATTER_COST * (moves.targets().len() + moves.states()) / moves.states();
        let has_tags = nfa.has_tags();
        Ok(Self {
            nfa,
            shape,
            accepting,
            has_tags,
            sliced_cost,
            member_cost,
            lookup: None,
            sliced: None,
        })
    }

    pub(super) fn encoding(&self) -> Encoding {
        self.shape.encoding
    }

    pub(super) fn scratch(&self, meter: &mut Meter) -> Result<Scratch> {
        let scatter = Scatter::new(&self.shape, meter)?;
        let (slices, tally) = Default::default();
        Ok(Scratch { scatter, slices, spent: 0, regretted: 0, tally })
    }

    /// Builds a faster kernel once the others have cost as much as that will, so that a small
    /// construction never pays for one.
    pub(super) fn upgrade(&mut self, scratch: &Scratch, meter: &mut Meter) -> Result<()> {
        let lookup_words = Lookup::words(&self.shape);
        let fits = self.shape.encoding.words <= LOOKUP_SET_WORDS && lookup_words <= LOOKUP_WORDS;
        if fits && self.lookup.is_none() && scratch.spent > 2 * lookup_words {
            self.lookup = Some(Lookup::new(self.nfa, &self.shape, meter)?);
        }
        if self.sliced.is_none() && scratch.regretted > self.sliced_cost {
            self.sliced = Some(Sliced::new(&self.shape, meter)?);
        }
        Ok(())
    }

    /// Writes the start subset as the one successor of no row.
    pub(super) fn start<const W: usize>(
        &self,
        scratch: &mut Scratch,
        out: &mut Successors<W>,
    ) -> Result<()> {
        scratch.scatter.close(&self.shape, &mut self.nfa.starts.clone(), 0, out)
    }

    /// Writes the verdict and the row of each of `sets`.
    pub(super) fn step<'s, const W: usize>(
        &self,
        mut sets: impl ExactSizeIterator<Item = &'s [u64]> + Clone,
        scratch: &mut Scratch,
        out: &mut Successors<W>,
    ) -> Result<()> {
        out.meter.reserve(&mut out.verdicts, sets.len())?;
        for set in sets.clone() {
            out.verdicts.push(self.verdict(set));
        }
        let lookup_cost = Lookup::cost(&self.shape);
        if let Some(lookup) = &self.lookup
            && sets.len().min(GROUP) * lookup_cost <= self.sliced_cost
        {
            scratch.tally.looked_up += sets.len();
            return lookup.step(&self.shape, sets, out);
        }
        let mut buffer: [&[u64]; GROUP] = [&[]; GROUP];
        while sets.len() > 0 {
            let group = &mut buffer[..sets.len().min(GROUP)];
            group.iter_mut().zip(&mut sets).for_each(|(place, set)| *place = set);
            let scatter_cost = self.shape.members(group) * self.member_cost;
            // If there is a lookup, slicing has just beaten it, and so it beats scattering too.
            let slicing_pays = scatter_cost > self.sliced_cost || self.lookup.is_some();
            if let Some(sliced) = self.sliced.as_ref().filter(|_| slicing_pays) {
                scratch.tally.sliced += group.len();
                scratch.spent += self.sliced_cost;
                sliced.step(&self.shape, group, &mut scratch.slices, out)?;
                continue;
            }
            scratch.tally.scattered += group.len();
            scratch.spent += scatter_cost;
            scratch.regretted += if slicing_pays { scatter_cost } else { 0 };
            for set in group {
                scratch.scatter.step(&self.shape, set, out)?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn verdict(&self, set: &[u64]) -> Verdict {
        if !self.has_tags && !self.shape.encoding.is_list(set) {
            return Verdict::plain(bits::meet(set, &self.accepting));
        }
        let mut least = Verdict::REJECT;
        self.shape.encoding.for_each(set, |q| least = least.min(self.nfa.verdicts[q as usize]));
        least
    }
}

/// The successors bound for one shard of the known subsets.
#[derive(Default)]
pub(super) struct Parcel<const W: usize> {
    pub(super) sets: Sets<W>,
    pub(super) hashes: Vec<u32>,
}

/// The non-empty successors of some subsets, row by row, in alphabet order.
pub(super) struct Successors<'b, const W: usize> {
    pub(super) parcels: Vec<Parcel<W>>,
    /// For each move, its symbol and its target's *home*: the shard whose parcel holds it.
    pub(super) symbols: Vec<SymbolId>,
    pub(super) homes: Vec<u8>,
    /// For each row, where it ends and the verdict of its subset.
    pub(super) ends: Vec<u32>,
    pub(super) verdicts: Vec<Verdict>,
    pub(super) meter: Meter<'b>,
}

/// Which of `shards` holds a subset. The interner goes by the hash's high bits, so this uses the low.
#[inline(always)]
pub(super) fn shard_of(hash: u32, shards: usize) -> usize {
    ((hash as usize & 0xFF) * shards) >> 8
}

impl<'b, const W: usize> Successors<'b, W> {
    pub(super) fn new(shards: usize, meter: Meter<'b>) -> Self {
        let parcels = (0..shards).map(|_| Parcel::default()).collect();
        Self { parcels, symbols: vec![], homes: vec![], ends: vec![], verdicts: vec![], meter }
    }

    #[inline(always)]
    pub(super) fn push(&mut self, symbol: SymbolId, set: &[u64]) -> Result<()> {
        let hash = bits::hash(if W > 0 { &set[..W] } else { set });
        let home = shard_of(hash, self.parcels.len());
        let parcel = &mut self.parcels[home];
        parcel.sets.push(set, &mut self.meter)?;
        self.meter.push(&mut parcel.hashes, hash)?;
        self.meter.push(&mut self.symbols, symbol)?;
        self.meter.push(&mut self.homes, home as u8)
    }

    #[inline(always)]
    pub(super) fn end_row(&mut self) -> Result<()> {
        self.meter.push(&mut self.ends, self.symbols.len() as u32)
    }

    /// About how many words the successors fill.
    pub(super) fn words(&self) -> usize {
        let sets: usize = self.parcels.iter().map(|parcel| parcel.sets.words().len()).sum();
        sets + self.symbols.len() + self.ends.len()
    }

    pub(super) fn clear(&mut self) {
        for parcel in &mut self.parcels {
            parcel.sets.clear();
            parcel.hashes.clear();
        }
        self.symbols.clear();
        self.homes.clear();
        self.ends.clear();
        self.verdicts.clear();
    }
}
