//! Sets in a trie, which finds whether any of them lies within a given one.

use automata_core::machine::{Vectors, bits};
use automata_core::{Meter, Result, StateId};

/// A trie of sorted sets for each state of the guess.
pub(crate) struct Tries {
    /// The first nodes are the roots.
    nodes: Vec<Node>,
    /// The members that follow the first of each branch.
    rests: Vec<StateId>,
    /// The words of a bitset of NFA states.
    words: usize,
    stack: Vec<u32>,
}

#[derive(Clone, Default)]
struct Node {
    /// In order of their first members.
    branches: Vec<Branch>,
    /// Those members as a bitset, once there are enough to make that the faster to search.
    firsts: Box<[u64]>,
}

/// A run of members without a fork: `first`, and then `rests[rest..][..len]`.
#[derive(Clone, Copy)]
struct Branch {
    first: StateId,
    rest: u32,
    len: u32,
    /// The node that follows; or [`END`] plus the number of the set.
    node: u32,
}

/// A set ends here, so the longer sets that start with it do not matter.
const END: u32 = 1 << 31;

impl Tries {
    pub(crate) fn new(roots: usize, states: usize, meter: &mut Meter) -> Result<Self> {
        let (nodes, words) = (meter.filled(roots, Node::default())?, states.div_ceil(64));
        Ok(Self { nodes, rests: Vec::new(), words, stack: Vec::new() })
    }

    /// Whether the trie of `root` has a set whose members are all in `bitset`.
    pub(crate) fn has_within(
        &mut self,
        root: StateId,
        bitset: &[u64],
        meter: &mut Meter,
    ) -> Result<bool> {
        let mut work = 0;
        self.stack.clear();
        self.stack.push(root);
        let found = Vectors::best().run(
            #[inline(always)]
            || self.search(bitset, &mut work),
        );
        meter.tick(work)?;
        Ok(found)
    }

    /// The number of the set that [`Self::has_within`] has just found.
    pub(crate) fn found(&self) -> u32 {
        self.stack[self.stack.len() - 1] - END
    }

    #[inline(always)]
    fn search(&mut self, bitset: &[u64], work: &mut usize) -> bool {
        while let Some(node) = self.stack.pop() {
            let Node { branches, firsts } = &self.nodes[node as usize];
            *work += 8 + if firsts.is_empty() { branches.len() } else { firsts.len() } / 2;
            let mut ends = |branch: &Branch| {
                *work += 4;
                let rest = &self.rests[branch.rest as usize..][..branch.len as usize];
                let is_within = rest.iter().all(|&state| bits::has(bitset, state));
                if is_within {
                    self.stack.push(branch.node);
                }
                is_within && branch.node >= END
            };
            if firsts.is_empty() && branches.iter().any(|b| bits::has(bitset, b.first) && ends(b)) {
                return true;
            }
            let mut before = 0;
            for (&present, &wanted) in firsts.iter().zip(bitset) {
                for bit in bits::ones(present & wanted) {
                    if ends(
                        &branches[before + (present & !(u64::MAX << bit)).count_ones() as usize],
                    ) {
                        return true;
                    }
                }
                before += present.count_ones() as usize;
            }
        }
        false
    }

    /// Adds a sorted set that is not empty, and has none of the trie's within it, under a `number`
    /// below 2^31.
    pub(crate) fn insert(
        &mut self,
        root: StateId,
        mut set: &[StateId],
        number: u32,
        meter: &mut Meter,
    ) -> Result<()> {
        let mut node = root as usize;
        while let [first, rest @ ..] = set {
            let at = match self.nodes[node]
                .branches
                .binary_search_by_key(first, |branch| branch.first)
            {
                Ok(at) => at,
                Err(at) => return self.add_branch(node, at, set, END + number, meter),
            };
            let mut branch = self.nodes[node].branches[at];
            let run = &self.rests[branch.rest as usize..][..branch.len as usize];
            let shared = run.iter().zip(rest).take_while(|(a, b)| a == b).count() as u32;
            set = &rest[shared as usize..];
            if set.is_empty() {
                (branch.len, branch.node) = (shared, END + number);
            } else if let Some(&first) = run.get(shared as usize) {
                let (rest, len) = (branch.rest + shared + 1, branch.len - shared - 1);
                let mut fork = Node { branches: meter.with_capacity(2)?, ..Node::default() };
                fork.branches.push(Branch { first, rest, len, ..branch });
                (branch.len, branch.node) = (shared, self.nodes.len() as u32);
                meter.push(&mut self.nodes, fork)?;
            }
            self.nodes[node].branches[at] = branch;
            node = branch.node as usize;
        }
        Ok(())
    }

    fn add_branch(
        &mut self,
        node: usize,
        at: usize,
        set: &[StateId],
        end: u32,
        meter: &mut Meter,
    ) -> Result<()> {
        let (first, rest) = (set[0], &set[1..]);
        let branch =
            Branch { first, rest: self.rests.len() as u32, len: rest.len() as u32, node: end };
        meter.reserve(&mut self.rests, rest.len())?;
        self.rests.extend(rest);
        meter.fit_ids(self.rests.len() + 2 * self.nodes.len())?;

        let Node { branches, firsts } = &mut self.nodes[node];
        meter.reserve(branches, 1)?;
        branches.insert(at, branch);
        if !firsts.is_empty() {
            bits::insert(firsts, first);
        } else if branches.len() > 4 + self.words {
            *firsts = meter.filled(self.words, 0)?.into();
            branches.iter().for_each(|branch| _ = bits::insert(firsts, branch.first));
        }
        Ok(())
    }
}
