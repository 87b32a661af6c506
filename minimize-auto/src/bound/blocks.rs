//! Proposing a prefix and two blocks.
//!
//! Subsets multiply where a state keeps itself alive, and sends off a runner on some words but not
//! on others. So the prefix leads to a state, mostly one on a cycle. One block sets out from there
//! for acceptance, and the other wakes as few states as it can. Both come back to the state if they can.

use automata_core::machine::bits::mix;
use automata_core::{EPSILON, Moves, NONE, distances, for_each_component};
use automata_core::{Meter, Nfa, Result, StateId};

use super::Word;
use super::walker::{Subset, Walker, nearest};

/// How far a block may set out.
const LENGTHS: [usize; 12] = [1, 1, 1, 1, 2, 2, 3, 4, 5, 6, 8, 12];

/// The proposals for one state, which share the distances to it.
const TRIES: u64 = 8;

#[derive(Clone, PartialEq, Eq, Hash)]
pub(super) struct Proposal {
    pub(super) prefix: Word,
    pub(super) blocks: [Word; 2],
}

pub(super) struct Proposals<'a> {
    backwards: &'a Moves,
    /// For each component with a cycle, its states.
    cycles: Vec<Subset>,
    /// The state in hand, and the distances to it.
    home: StateId,
    to_home: Vec<u32>,
    made: u64,
    drawn: u64,
}

impl<'a> Proposals<'a> {
    pub(super) fn new(nfa: &Nfa, backwards: &'a Moves, meter: &mut Meter) -> Result<Self> {
        let (mut cycles, targets) = (Vec::new(), |state| nfa.all_moves().successors(state));
        let successors = |state| targets(state).iter().copied();
        for_each_component(nfa.state_count(), successors, meter, |members, meter| {
            if members.len() > 1 || targets(members[0]).contains(&members[0]) {
                meter.charge(size_of_val(members))?;
                meter.push(&mut cycles, members.to_vec())?;
            }
            Ok(())
        })?;
        Ok(Self { backwards, cycles, home: 0, to_home: Vec::new(), made: 0, drawn: 0 })
    }

    /// A number below `end`, which is not 0. Every search draws the same ones.
    fn draw(&mut self, end: usize) -> usize {
        self.drawn += 1;
        (mix(mix(self.drawn, 1), 2) >> 16) as usize % end
    }

    pub(super) fn next(&mut self, walker: &mut Walker) -> Result<Option<Proposal>> {
        if self.made.is_multiple_of(TRIES) {
            self.home = self.choose_home(walker.nfa);
            walker.meter.free(std::mem::take(&mut self.to_home));
            let (n, moves) = (self.backwards.states(), |state| self.backwards.of(state));
            self.to_home = distances(n, [self.home], moves, &mut walker.meter)?;
        }
        self.made += 1;
        let (prefix, home) =
            self.come_home(walker.close(walker.nfa.starts())?, Vec::new(), walker)?;
        let loud = self.set_out(&home, walker)?;
        let (loud, _) = self.come_home(walker.read(&home, &loud)?, loud, walker)?;
        let quiet = self.keep_quiet(&home, loud.len(), walker)?;
        let (quiet, _) = self.come_home(walker.read(&home, &quiet)?, quiet, walker)?;
        Ok((loud != quiet).then_some(Proposal { prefix, blocks: [loud, quiet] }))
    }

    fn choose_home(&mut self, nfa: &Nfa) -> StateId {
        match self.draw(4) {
            0 => self.draw(nfa.state_count()) as StateId,
            _ if self.cycles.is_empty() => nfa.starts()[self.draw(nfa.starts().len())],
            _ => {
                let cycle = self.draw(self.cycles.len());
                let member = self.draw(self.cycles[cycle].len());
                self.cycles[cycle][member]
            }
        }
    }

    /// The beginning of a way from `home` to acceptance: mostly a shortest one.
    fn set_out(&mut self, home: &[StateId], walker: &mut Walker) -> Result<Word> {
        let (mut word, mut runner) = (Vec::new(), home.to_vec());
        let is_aimless = self.draw(4) == 0;
        for _ in 0..LENGTHS[self.draw(LENGTHS.len())] {
            let (distance, moves) = (nearest(&runner, &walker.to_accept), walker.nfa.all_moves());
            let is_on_the_way = |target| is_aimless || walker.to_accept[target as usize] < distance;
            let moves = runner.iter().flat_map(|&state| moves.of(state));
            let moves = Vec::from_iter(moves.filter(|&(a, q)| a != EPSILON && is_on_the_way(q)));
            if moves.is_empty() {
                break;
            }
            let (symbol, target) = moves[self.draw(moves.len())];
            word.push(symbol);
            walker.meter.tick(moves.len())?;
            runner = walker.close(&[target])?;
        }
        Ok(word)
    }

    /// A word of `length` that leads from `home` to few states, from which there is a way back if any.
    fn keep_quiet(&mut self, home: &[StateId], length: usize, walker: &mut Walker) -> Result<Word> {
        let (mut word, mut subset) = (Vec::new(), home.to_vec());
        let is_aimless = self.draw(4) == 0;
        for _ in 0..length {
            let mut choices = Vec::new();
            for symbol in walker.symbols_within(&subset, &walker.to_accept, NONE) {
                let next = walker.step(&subset, symbol)?;
                let size = if is_aimless { 0 } else { next.len() };
                let is_lost = nearest(&next, &self.to_home) == NONE;
                choices.push((is_lost, size, self.draw(64), symbol, next));
            }
            let Some((.., symbol, next)) = choices.into_iter().min() else { break };
            word.push(symbol);
            subset = next;
        }
        Ok(word)
    }

    /// Adds to `word`, which led to `subset`, a shortest way to the state in hand, if there is one.
    /// Also gives the states that are reached together with it.
    fn come_home(
        &self,
        mut subset: Subset,
        mut word: Word,
        walker: &mut Walker,
    ) -> Result<(Word, Subset)> {
        loop {
            let distance = nearest(&subset, &self.to_home);
            if distance == 0 || distance == NONE {
                return Ok((word, subset));
            }
            let symbol = walker.symbols_within(&subset, &self.to_home, distance)[0];
            word.push(symbol);
            subset.retain(|&state| self.to_home[state as usize] == distance);
            subset = walker.step(&subset, symbol)?;
        }
    }
}
