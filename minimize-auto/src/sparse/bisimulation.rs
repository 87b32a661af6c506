//! Merging states that have the same future, or the same past.
//!
//! States are *bisimilar* if they have the same mark, and their edges read the same symbols into
//! the same classes. Forwards, with verdicts as marks, that merges common suffixes, and minimizes a
//! DFA. Backwards, with the starts marked, it merges common prefixes: a list of words becomes a trie.
//!
//! Blocks are split by their members' signatures. The largest part keeps the block's number, and
//! only the predecessors of the others are looked at again, so a state moves at most log n times.

use std::collections::VecDeque;

use automata_core::machine::{bits::mix, prefetch};
use automata_core::{Meter, NONE, Result, StateId, Verdict};

use super::graph::{Edge, Edges, Graph, STAGE, normalize};

/// Each look at a state reads its whole row, which can add up where rows are very long. Merging is
/// given up after this many steps for each state and edge.
const PATIENCE: usize = 256;

/// Blocks wait in this many queues, each for rows 16 times as long as the one before. Short rows go
/// first, so the end of `x{0,9000}`, which has an edge from every copy, is read once they are settled.
const QUEUES: usize = 8;

/// How many states ahead the slot of a hint is fetched.
const AHEAD: usize = 16;

/// Which states are merged.
#[derive(Clone, Copy, Debug)]
pub enum Direction {
    /// Those with the same future.
    Forward,
    /// Those with the same past.
    Backward,
}

/// The quotient of `graph` by bisimilarity, without the states that lead to no marked one. Its states
/// are in the order of their first members. Also says whether merging was seen through.
pub(super) fn merged(graph: Graph, direction: Direction) -> Result<(Graph, bool)> {
    let (class_of, count, is_stable, _held) = classes(&graph, direction)?;
    let is_same = count == graph.states();
    Ok((if is_same { graph } else { graph.quotient(&class_of, count)? }, is_stable))
}

/// The class of each state, and how many there are; whether merging was seen through; and the
/// account of their memory.
pub(super) fn classes<'b>(
    graph: &Graph<'b>,
    direction: Direction,
) -> Result<(Vec<u32>, usize, bool, Meter<'b>)> {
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
    let mut partition = Partition::by(hints, &mut meter)?;
    let (mut groups, mut moved) = (Groups::default(), Vec::new());
    while meter.work() <= (PATIENCE * edges.size()) as u64
        && let Some(block) = partition.waiting.iter_mut().find_map(VecDeque::pop_front)
    {
        groups.by_signature(&partition, block, edges, marks, &mut meter)?;
        partition.split(block, &mut groups, &mut moved, &mut meter)?;
        for state in moved.drain(..) {
            inverse.of(state).iter().for_each(|edge| partition.touch(edge.target, edges));
            meter.tick(inverse.of(state).len())?;
        }
    }
    drop(reversed);
    let is_stable = partition.waiting.iter().all(VecDeque::is_empty);
    let (class_of, count) = partition.into_classes(is_stable);
    Ok((class_of, count, is_stable, meter))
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

/// For each state, a hash of its shortest ways to a marked one, or [`NONE`] if there is none. Bisimilar
/// states have the same hash, and few others do, so one pass does nearly all of the splitting.
fn hints(edges: &Edges, inverse: &Edges, marks: &[Verdict], meter: &mut Meter) -> Result<Vec<u32>> {
    // Each state's distance from a mark, and its hash once it has had its turn.
    let mut known = meter.filled(marks.len(), (NONE, NONE))?;
    let (mut queue, mut row): (Vec<StateId>, _) = (meter.with_capacity(marks.len())?, Vec::new());
    queue.extend((0..marks.len() as StateId).filter(|&state| marks[state as usize].accepts()));
    queue.iter().for_each(|&state| known[state as usize].0 = 0);
    let mut done = 0;
    while let Some(&state) = queue.get(done) {
        edges.prefetch(&queue[done..], &known);
        inverse.prefetch(&queue[done..], &known);
        let distance = known[state as usize].0;
        let key = |target: usize| if known[target].0 < distance { known[target].1 } else { NONE };
        let mark = if distance == 0 { marks[state as usize] } else { Verdict::REJECT };
        let hash = sign(edges.of(state), mark, key, &mut row);
        // Without the distance, a long chain would repeat a hash, and then all that follow it.
        known[state as usize].1 = (mix(hash.into(), distance.into()) >> 33) as u32;
        done += 1;
        for source in inverse.of(state).iter().map(|edge| edge.target) {
            if known[source as usize].0 == NONE {
                known[source as usize].0 = distance + 1;
                queue.push(source);
            }
        }
        meter.tick(4 + edges.of(state).len() + inverse.of(state).len())?;
    }
    queue.clear();
    queue.extend(known.iter().map(|&(_, hash)| hash));
    meter.free(known);
    Ok(queue)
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
    waiting: [VecDeque<u32>; QUEUES],
}

impl Partition {
    /// A block for each hint, with all states touched. Blocks are in the order of their first members,
    /// so that the first look at them goes through memory in order.
    fn by(hints: Vec<u32>, meter: &mut Meter) -> Result<Self> {
        let (mut block_of, mut blocks) = (hints, Vec::new());
        // An open-addressed table of hints with their blocks.
        let mut slots = meter.filled(block_of.len() + block_of.len() / 2 + 1, (NONE, NONE))?;
        let (size, states) = (slots.len(), block_of.len());
        let home = |hint: u32| ((u64::from(hint) * size as u64) >> 31) as usize;
        for state in 0..states {
            prefetch(&slots, home(block_of[(state + AHEAD).min(states - 1)]));
            let hint = block_of[state];
            if hint == NONE {
                continue;
            }
            let mut at = home(hint);
            while ![hint, NONE].contains(&slots[at].0) {
                at = if at + 1 == size { 0 } else { at + 1 };
            }
            if slots[at].0 == NONE {
                slots[at] = (hint, blocks.len() as u32);
                meter.push(&mut blocks, Block { first: 0, untouched: 0, end: 0 })?;
            }
            block_of[state] = slots[at].1;
            blocks[slots[at].1 as usize].end += 1;
            meter.tick(2)?;
        }
        meter.free(slots);

        meter.charge(4 * blocks.len())?;
        let mut waiting: [VecDeque<u32>; QUEUES] = Default::default();
        waiting[0] = (0..)
            .zip(&blocks)
            .filter(|(_, block)| block.end > 1)
            .map(|(number, _)| number)
            .collect();
        let count = blocks.iter_mut().fold(0, |first, block| {
            *block = Block { first, untouched: first, end: first + block.end };
            block.end
        });
        let (mut members, mut place_of) =
            (meter.filled(count as usize, 0)?, meter.filled(states, NONE)?);
        for (state, &number) in block_of.iter().enumerate().filter(|(_, number)| **number != NONE) {
            let free = &mut blocks[number as usize].untouched;
            (members[*free as usize], place_of[state]) = (state as StateId, *free);
            *free += 1;
        }
        Ok(Self { members, place_of, block_of, blocks, waiting })
    }

    #[inline]
    fn touch(&mut self, state: StateId, edges: &Edges) {
        let (number, place) = (self.block_of[state as usize], self.place_of[state as usize]);
        let Some(block) = self.blocks.get_mut(number as usize) else { return };
        if place < block.untouched || block.end - block.first == 1 {
            return;
        }
        if block.untouched == block.first {
            self.waiting[edges.of(state).len().ilog(16) as usize].push_back(number);
        }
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
        for place in touched.clone() {
            edges.prefetch(&members[place..touched.end], block_of);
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
