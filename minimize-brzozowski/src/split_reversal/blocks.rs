//! The blocks of states that no subset has told apart. None is ever listed, so a block is just a size.

use automata_core::machine::bits;
use automata_core::{Dfa, Meter, NONE, Result, StateId};

use super::subset::Subset;

#[derive(Clone, Copy)]
struct Block {
    size: u32,
    /// 0, except during a split: first a count of the members in the subset, then the block that they
    /// go to.
    inside: u32,
}

pub(super) struct Blocks {
    ids: Vec<u32>,
    blocks: Vec<Block>,
    /// States that are known to be alone in their block, so that no split concerns them.
    alone: Vec<u64>,
    /// Scratch space of a split: the subset's other states, and their blocks once each.
    members: Vec<StateId>,
    touched: Vec<u32>,
}

impl Blocks {
    pub(super) fn by_verdict(dfa: &Dfa, meter: &mut Meter) -> Result<Self> {
        let (n, codes) = (dfa.state_count(), dfa.verdicts().iter().map(|v| v.code() as usize));
        let mut of_code = meter.filled(codes.clone().max().map_or(0, |code| code + 1), NONE)?;
        let (mut ids, mut blocks) = (meter.with_capacity(n)?, meter.with_capacity(n)?);
        for code in codes {
            if of_code[code] == NONE {
                of_code[code] = blocks.len() as u32;
                blocks.push(Block { size: 0, inside: 0 });
            }
            blocks[of_code[code] as usize].size += 1;
            ids.push(of_code[code]);
        }
        meter.free(of_code);
        let (members, touched) = (meter.with_capacity(n)?, meter.filled(n + 1, 0)?);
        Ok(Self { ids, blocks, alone: meter.filled(n.div_ceil(64), 0)?, members, touched })
    }

    pub(super) fn count(&self) -> usize {
        self.blocks.len()
    }

    /// Whether every state is alone in its block.
    pub(super) fn is_discrete(&self) -> bool {
        self.blocks.len() == self.ids.len()
    }

    /// The block of each state.
    pub(super) fn ids(&self) -> &[u32] {
        &self.ids
    }

    pub(super) fn into_ids(self) -> Vec<u32> {
        self.ids
    }

    /// Splits each block that has states both in and outside of `subset`, and says whether any has.
    pub(super) fn split_by(&mut self, subset: &Subset, meter: &mut Meter) -> Result<bool> {
        self.list_members(subset);
        meter.tick(1 + self.members.len())?;
        let (before, mut touched) = (self.count(), 0);
        for &state in &self.members {
            let id = self.ids[state as usize];
            let inside = &mut self.blocks[id as usize].inside;
            self.touched[touched] = id;
            touched += usize::from(*inside == 0);
            *inside += 1;
        }
        for &id in &self.touched[..touched] {
            let Block { size, inside } = self.blocks[id as usize];
            if inside == size {
                self.blocks[id as usize].inside = id;
            } else {
                self.blocks[id as usize] =
                    Block { size: size - inside, inside: self.count() as u32 };
                self.blocks.push(Block { size: inside, inside: 0 });
            }
        }
        for &state in &self.members {
            let id = &mut self.ids[state as usize];
            *id = self.blocks[*id as usize].inside;
            let is_alone = self.blocks[*id as usize].size == 1;
            self.alone[state as usize / 64] |= u64::from(is_alone) << (state % 64);
        }
        self.touched[..touched].iter().for_each(|&id| self.blocks[id as usize].inside = 0);
        Ok(self.count() > before)
    }

    fn list_members(&mut self, subset: &Subset) {
        self.members.clear();
        match subset {
            Subset::List(states) => {
                self.members.extend(states.iter().filter(|&&q| !bits::has(&self.alone, q)));
            }
            Subset::Bits(set) => {
                for ((word, alone), at) in set.iter().zip(&self.alone).zip(0..) {
                    self.members.extend(bits::ones(word & !alone).map(|bit| 64 * at + bit));
                }
            }
        }
    }
}
