//! Merging states that have the same future, or the same past.
//!
//! States are *bisimilar* if they have the same mark, and their edges read the same symbols into
//! the same classes. Forwards, with verdicts as marks, that merges common suffixes, and minimizes a
//! DFA. Backwards, with the starts marked, it merges common prefixes: a list of words becomes a trie.
//!
//! Blocks are split by their members' signatures. The largest part keeps the block's number, and
//! only the predecessors of the others are looked at again, so a state moves at most log n times.

use std::collections::VecDeque;

use automata_core::internal::{NONE, Verdict};
use automata_core::{Meter, Result, StateId};
use automata_kernels::bits::mix;

use super::graph::{Edge, Edges, Graph, STAGE, normalize};

/// Each look at a state reads its whole row, which can add up where rows are very long. Merging is
/// given up after this many steps for each state and edge.
const PATIENCE: usize = 256;

#[derive(Clone, Copy)]
pub(super) enum Direction {
    Forward,
    Backward,
}

/// The quotient of `graph` by bisimilarity, without the states that lead to no marked one. Its states
/// are in the order of their first members. Also says whether merging was seen through.
pub(super) fn merged(graph: Graph, direction: Direction) -> Result<(Graph, bool)> {
    let (reversed, mut meter) = (graph.edges.reversed()?, graph.budget().meter(STAGE));
    let mut is_start;
    let (edges, inverse, marks) = match direction {
        Direction::Forward => (&graph.edges, &reversed, &graph.verdicts),
        Direction::Backward => {
            is_start = meter.filled(graph.states(), Verdict::REJECT)?;
            graph.starts.iter().for_each(|&start| is_start[start as usize] = Verdict::ACCEPT);
            (&reversed, &graph.edges, &is_start)
        }
    };
    let hints = hints(edges, inverse, marks, &mut meter)?;
    let mut partition = Partition::by(hints, graph.states(), &mut meter)?;
    let (mut groups, mut moved) = (Groups::default(), Vec::new());
    while meter.work() <= (PATIENCE * edges.size()) as u64
        && let Some(block) = partition.waiting.pop_front()
    {
        groups.by_signature(&partition, block, edges, marks, &mut meter)?;
        partition.split(block, &mut groups, &mut moved, &mut meter)?;
        for state in moved.drain(..) {
            inverse.of(state).iter().for_each(|edge| partition.touch(edge.target));
            meter.tick(inverse.of(state).len())?;
        }
    }
    drop(reversed);
    let is_stable = partition.waiting.is_empty();
    let (class_of, classes) = partition.into_classes(is_stable);
    Ok((
        if classes == graph.states() { graph } else { graph.quotient(&class_of, classes)? },
        is_stable,
    ))
}

/// Writes the edges of a state, with each target replaced by its `key`, unless that is [`NONE`].
#[inline(always)]
fn sign(edges: &[Edge], mark: Verdict, key: impl Fn(usize) -> u32, row: &mut Vec<Edge>) -> u32 {
    row.clear();
    let keyed = edges.iter().map(|edge| edge.to(key(edge.target as usize)));
    row.extend(keyed.filter(|edge| edge.target != NONE));
    normalize(row);
    let term =
        |edge: &Edge| mix(u64::from(edge.first) << 32 | u64::from(edge.last), edge.target.into());
    let sum = row.iter().map(term).fold(mark.code().into(), u64::wrapping_add);
    (mix(sum, 1) >> 33) as u32
}

/// Each state that leads to a marked one, below a hash of its shortest ways there. Bisimilar states
/// have the same hash, and few others do, so one pass does nearly all of the splitting.
fn hints(edges: &Edges, inverse: &Edges, marks: &[Verdict], meter: &mut Meter) -> Result<Vec<u64>> {
    // Each state's distance from a mark, and its hash once it has had its turn.
    let mut known = meter.filled(marks.len(), (NONE, NONE))?;
    let (mut queue, mut row): (Vec<StateId>, _) = (meter.with_capacity(marks.len())?, Vec::new());
    let mut hints: Vec<u64> = meter.with_capacity(marks.len())?;
    queue.extend((0..marks.len() as StateId).filter(|&state| marks[state as usize].accepts()));
    queue.iter().for_each(|&state| known[state as usize].0 = 0);
    while let Some(&state) = queue.get(hints.len()) {
        edges.prefetch(&queue[hints.len()..], &known);
        inverse.prefetch(&queue[hints.len()..], &known);
        let distance = known[state as usize].0;
        let key = |target: usize| if known[target].0 < distance { known[target].1 } else { NONE };
        let mark = if distance == 0 { marks[state as usize] } else { Verdict::REJECT };
        let hash = sign(edges.of(state), mark, key, &mut row);
        known[state as usize].1 = hash;
        hints.push(u64::from(hash) << 32 | u64::from(state));
        for source in inverse.of(state).iter().map(|edge| edge.target) {
            if known[source as usize].0 == NONE {
                known[source as usize].0 = distance + 1;
                queue.push(source);
            }
        }
        meter.tick(4 + edges.of(state).len() + inverse.of(state).len())?;
    }
    meter.free(known);
    meter.free(queue);
    Ok(hints)
}

/// A block's members lie in `first..end`. Those before `untouched` may have a new signature.
#[derive(Clone, Copy)]
struct Block {
    first: u32,
    untouched: u32,
    end: u32,
}

struct Partition {
    members: Vec<StateId>,
    place_of: Vec<u32>,
    block_of: Vec<u32>,
    blocks: Vec<Block>,
    /// The blocks with touched members.
    waiting: VecDeque<u32>,
}

impl Partition {
    /// A block for each hint, with all states touched.
    fn by(mut hints: Vec<u64>, states: usize, meter: &mut Meter) -> Result<Self> {
        hints.sort_unstable();
        meter.charge(8 * hints.len())?;
        let mut partition = Self {
            members: hints.iter().map(|&hint| hint as StateId).collect(),
            place_of: meter.filled(states, NONE)?,
            block_of: meter.filled(states, NONE)?,
            blocks: Vec::new(),
            waiting: VecDeque::new(),
        };
        let mut first = 0;
        for (alike, block) in hints.chunk_by(|a, b| a >> 32 == b >> 32).zip(0..) {
            for (&hint, place) in alike.iter().zip(first..) {
                partition.place_of[hint as StateId as usize] = place;
                partition.block_of[hint as StateId as usize] = block;
            }
            let end = first + alike.len() as u32;
            meter.push(&mut partition.blocks, Block { first, untouched: end, end })?;
            partition.waiting.extend((alike.len() > 1).then_some(block));
            first = end;
        }
        meter.free(hints);
        Ok(partition)
    }

    #[inline]
    fn touch(&mut self, state: StateId) {
        let (number, place) = (self.block_of[state as usize], self.place_of[state as usize]);
        let Some(block) = self.blocks.get_mut(number as usize) else { return };
        if place < block.untouched || block.end - block.first == 1 {
            return;
        }
        self.waiting.extend((block.untouched == block.first).then_some(number));
        self.members.swap(place as usize, block.untouched as usize);
        self.place_of[self.members[place as usize] as usize] = place;
        self.place_of[state as usize] = block.untouched;
        block.untouched += 1;
    }

    /// Splits a block into the `groups` of its touched members, and the rest. The rest are no
    /// group's like, as only a touched state has an edge into a new block.
    fn split(
        &mut self,
        block: u32,
        groups: &mut Groups,
        moved: &mut Vec<StateId>,
        meter: &mut Meter,
    ) -> Result<()> {
        let Block { first, untouched, end } = self.blocks[block as usize];
        if groups.sizes.len() > 1 {
            // A counting sort, which leaves in `sizes` where each group ends.
            groups.sizes.iter_mut().fold(first, |at, size| at + std::mem::replace(size, at));
            for &(state, group) in &groups.found {
                let free = &mut groups.sizes[group as usize];
                (self.members[*free as usize], self.place_of[state as usize]) = (state, *free);
                *free += 1;
            }
        } else {
            groups.sizes[0] = untouched;
        }
        let ends = groups.sizes.iter().copied().chain((untouched < end).then_some(end));
        let parts = ends.scan(first, |next, end| {
            let first = std::mem::replace(next, end);
            Some(Block { first, untouched: first, end })
        });
        let largest =
            parts.clone().max_by_key(|part| part.end - part.first).expect("a block has members");
        self.blocks[block as usize] = largest;
        for part in parts.filter(|part| part.first != largest.first) {
            for &state in &self.members[part.first as usize..part.end as usize] {
                self.block_of[state as usize] = self.blocks.len() as u32;
                meter.push(moved, state)?;
            }
            meter.push(&mut self.blocks, part)?;
        }
        Ok(())
    }

    /// The block of each state, numbered in order of first members, and the number of blocks.
    /// Unless the partition `is_stable`, each state has a block to itself.
    fn into_classes(mut self, is_stable: bool) -> (Vec<u32>, usize) {
        let (number, mut count) = (&mut self.place_of, 0);
        number.fill(NONE);
        for block in self.block_of.iter_mut().filter(|block| **block != NONE) {
            if number[*block as usize] == NONE || !is_stable {
                (number[*block as usize], count) = (count, count + 1);
            }
            *block = number[*block as usize];
        }
        (self.block_of, count as usize)
    }
}

/// Some states, grouped by signature. The space is used again for each block.
#[derive(Default)]
struct Groups {
    /// Each state with its group.
    found: Vec<(StateId, u32)>,
    sizes: Vec<u32>,
    /// Each group's mark, and where its signature lies in `signatures`.
    keys: Vec<(Verdict, std::ops::Range<usize>)>,
    signatures: Vec<Edge>,
    /// An open-addressed table of groups.
    slots: Vec<u32>,
    row: Vec<Edge>,
}

impl Groups {
    /// Groups the touched members of `block`.
    fn by_signature(
        &mut self,
        partition: &Partition,
        block: u32,
        edges: &Edges,
        marks: &[Verdict],
        meter: &mut Meter,
    ) -> Result<()> {
        let Self { found, sizes, keys, signatures, slots, row } = self;
        found.clear();
        sizes.clear();
        keys.clear();
        signatures.clear();
        slots.clear();
        let Partition { members, block_of, blocks, .. } = partition;
        let touched =
            blocks[block as usize].first as usize..blocks[block as usize].untouched as usize;
        let mask = (2 * touched.len()).next_power_of_two() - 1;
        meter.reserve(slots, mask + 1)?;
        slots.resize(mask + 1, NONE);
        for place in touched {
            edges.prefetch(&members[place..], block_of);
            let state = members[place];
            let mark = marks[state as usize];
            let mut at =
                sign(edges.of(state), mark, |target| block_of[target], row) as usize & mask;
            while let Some((other, span)) = keys.get(slots[at] as usize)
                && (*other != mark || signatures[span.clone()] != row[..])
            {
                at = (at + 1) & mask;
            }
            if slots[at] == NONE {
                slots[at] = keys.len() as u32;
                meter.push(keys, (mark, signatures.len()..signatures.len() + row.len()))?;
                meter.push(sizes, 0)?;
                meter.reserve(signatures, row.len())?;
                signatures.extend_from_slice(row);
            }
            sizes[slots[at] as usize] += 1;
            meter.push(found, (state, slots[at]))?;
            meter.tick(4 + 2 * edges.of(state).len())?;
        }
        Ok(())
    }
}
