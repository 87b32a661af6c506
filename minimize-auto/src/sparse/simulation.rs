//! Whether one state simulates another, decided only for the pairs that are asked about.
//!
//! `upper` simulates `lower` if its verdict is at least as strong, and it answers each move of
//! `lower` with a move to a state that simulates that move's target. Then it accepts all that
//! `lower` does. The whole relation is quadratic, but subsets bring few pairs of states together.
//!
//! A pair is assumed to hold once each of its moves has an answer that has not failed. A pair that
//! fails sends those that relied on it to look for another answer. When none waits, the assumed
//! pairs are a simulation. A wrong "no" only costs a subset, so hard cases get that answer.
//!
//! In `.*a.{0,9000}` the first copy of the dot meets each other, and a search would follow each such
//! pair to the end of the count. But simulation is transitive: the pair of the first copy and the 41st
//! can rely on two *narrower* ones, which meet in the 40th. That cannot go round in a circle. The
//! search is breadth-first, so that it comes to narrow pairs before wide ones.

use std::collections::VecDeque;

use automata_core::{Meter, NONE, Result, StateId, Verdict};
use hashbrown::HashMap;

use super::rows::Rows;
use super::trees::Trees;

/// The most pairs of targets on one symbol that are searched for answers.
const MOST_CHOICES: usize = 1024;

/// A search is given up at this many times the allowance. Less would waste less on hard pairs, but
/// would not see a long count through to its end.
const OVERDRAFT: usize = 4;

/// A search that succeeds is charged this many times less than it cost, and so many long ones may
/// fail. A count needs a few long searches, and without them can have exponentially many subsets.
const DISCOUNT: usize = 16;
const LONG_FAILURES: usize = 4;

/// A pair in the map and in the queue, with room to grow.
const BYTES_PER_PAIR: usize = 36;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Status {
    /// Nothing relies on it, and it was not decided.
    Idle,
    Waiting,
    Holds,
    Fails,
}

struct Pair {
    states: [StateId; 2],
    status: Status,
    /// The first of the links to the pairs that rely on this one.
    link: u32,
}

struct Link {
    from: u32,
    reliant: u32,
    next: u32,
}

/// What settles most pairs at a glance.
#[derive(Clone, Copy)]
struct Outline {
    verdict: Verdict,
    /// The lengths of the shortest word that the state accepts, and of the longest.
    shortest: u32,
    longest: u32,
    /// The symbols that it reads, modulo 64.
    symbols: u64,
}

impl Outline {
    #[inline(always)]
    fn may_simulate(self, lower: Self) -> bool {
        (lower.symbols & !self.symbols == 0)
            & (self.shortest <= lower.shortest)
            & (self.longest >= lower.longest)
            & (self.verdict <= lower.verdict)
    }

    /// The outline of a state that accepts what both do.
    fn with(self, other: Self) -> Self {
        Self {
            verdict: self.verdict.min(other.verdict),
            shortest: self.shortest.min(other.shortest),
            longest: self.longest.max(other.longest),
            symbols: self.symbols | other.symbols,
        }
    }
}

pub(super) struct Simulation<'b> {
    outlines: Vec<Outline>,
    /// For each state, the last that was assumed to simulate it, and the last that it was assumed to
    /// simulate; or [`NONE`].
    partners: Vec<[StateId; 2]>,
    numbers: HashMap<[StateId; 2], u32>,
    pairs: Vec<Pair>,
    links: Vec<Link>,
    waiting: VecDeque<u32>,
    /// The pairs that the last one looked at relies on.
    answers: Vec<[StateId; 2]>,
    members: [Vec<StateId>; 2],
    /// The pairs that this search has woken.
    woken: Vec<u32>,
    /// The work of all searches, in the units of a [`Tally`](super::subsets::Tally).
    pub(super) cost: usize,
    /// The part of it that counts against an allowance.
    pub(super) charged: usize,
    meter: Meter<'b>,
}

impl<'b> Simulation<'b> {
    pub(super) fn new(
        shortest: &[u32],
        longest: &[u32],
        rows: &Rows,
        mut meter: Meter<'b>,
    ) -> Result<Self> {
        let mut outlines = meter.with_capacity(shortest.len())?;
        outlines.extend(shortest.iter().zip(longest).zip(0..).map(
            |((&shortest, &longest), state)| {
                let symbols = rows.of(state).iter().fold(0, |symbols, edge| {
                    symbols
                        | (u64::MAX >> 63u32.saturating_sub(edge.last - edge.first))
                            .rotate_left(edge.first)
                });
                Outline { verdict: rows.verdict(state), shortest, longest, symbols }
            },
        ));
        let (numbers, pairs, links, waiting, answers, members, woken) = Default::default();
        Ok(Self {
            outlines,
            partners: meter.filled(shortest.len(), [NONE; 2])?,
            numbers,
            pairs,
            links,
            waiting,
            answers,
            members,
            woken,
            cost: 0,
            charged: 0,
            meter,
        })
    }

    #[inline(always)]
    fn is_possible(&self, [lower, upper]: [StateId; 2]) -> bool {
        self.outlines[upper as usize].may_simulate(self.outlines[lower as usize])
    }

    /// Drops from `lowers` the states that one of `uppers` simulates, and gives the number of comparisons.
    /// In a long count, one look at all uppers together mostly shows that none does.
    pub(super) fn drop_simulated(
        &mut self,
        [uppers, lowers]: &mut [Vec<StateId>; 2],
        allowance: usize,
        rows: &Rows,
        trees: &Trees,
    ) -> Result<usize> {
        let outlines = uppers.iter().map(|&upper| self.outlines[upper as usize]);
        let Some(all) = outlines.reduce(Outline::with) else { return Ok(0) };
        let (mut kept, mut comparisons) = (0, uppers.len() + lowers.len());
        'lowers: for at in 0..lowers.len() {
            if all.may_simulate(self.outlines[lowers[at] as usize]) {
                comparisons += uppers.len();
                for &upper in &*uppers {
                    if self.holds([lowers[at], upper], allowance, rows, trees)? {
                        continue 'lowers;
                    }
                }
            }
            (lowers[kept], kept) = (lowers[at], kept + 1);
        }
        lowers.truncate(kept);
        Ok(comparisons)
    }

    /// Whether `upper` simulates `lower`. A search starts only while the charges are below
    /// `allowance`.
    #[inline]
    pub(super) fn holds(
        &mut self,
        states: [StateId; 2],
        allowance: usize,
        rows: &Rows,
        trees: &Trees,
    ) -> Result<bool> {
        if !self.is_possible(states) {
            return Ok(false);
        }
        match self.status(states) {
            Status::Idle if self.charged < allowance => {
                let before = self.cost;
                let status = self.search(states, before + OVERDRAFT * allowance, rows, trees)?;
                self.charged += match (status, self.cost - before) {
                    (Status::Holds, cost) => cost / DISCOUNT,
                    (Status::Fails, cost) => cost.min(allowance / LONG_FAILURES),
                    (_, cost) => cost,
                };
                Ok(status == Status::Holds)
            }
            status => Ok(status == Status::Holds),
        }
    }

    #[inline]
    fn status(&self, states: [StateId; 2]) -> Status {
        self.numbers.get(&states).map_or(Status::Idle, |&pair| self.pairs[pair as usize].status)
    }

    fn search(
        &mut self,
        states: [StateId; 2],
        limit: usize,
        rows: &Rows,
        trees: &Trees,
    ) -> Result<Status> {
        let asked = self.wake(states)?;
        while self.cost < limit
            && self.pairs[asked as usize].status != Status::Fails
            && let Some(pair) = self.waiting.pop_front()
        {
            self.cost += 100;
            let Pair { states, link, .. } = self.pairs[pair as usize];
            let is_needed = pair == asked
                || reliant(&self.links, link)
                    .any(|other| self.pairs[other as usize].status == Status::Holds);
            if !is_needed {
                self.pairs[pair as usize].status = Status::Idle;
            } else if self.find_answers(states, rows, trees)? {
                self.pairs[pair as usize].status = Status::Holds;
                self.partners[states[0] as usize][0] = states[1];
                self.partners[states[1] as usize][1] = states[0];
                while let Some(answer) = self.answers.pop() {
                    let from = self.wake(answer)?;
                    let next = std::mem::replace(
                        &mut self.pairs[from as usize].link,
                        self.links.len() as u32,
                    );
                    self.meter.fit_ids(self.links.len() + 1)?;
                    self.meter.push(&mut self.links, Link { from, reliant: pair, next })?;
                }
            } else {
                self.pairs[pair as usize].status = Status::Fails;
                for other in reliant(&self.links, link) {
                    if self.pairs[other as usize].status == Status::Holds {
                        self.pairs[other as usize].status = Status::Waiting;
                        self.waiting.push_front(other);
                    }
                }
            }
        }
        // A failure is final, but what was assumed is proved only if nothing waits.
        let is_proved = self.waiting.drain(..).len() == 0;
        for pair in self.woken.drain(..).filter(|_| !is_proved) {
            let status = &mut self.pairs[pair as usize].status;
            *status = if *status == Status::Fails { Status::Fails } else { Status::Idle };
        }
        self.links.drain(..).for_each(|link| self.pairs[link.from as usize].link = NONE);
        Ok(self.pairs[asked as usize].status)
    }

    /// The number of a pair, which now waits if it was idle.
    fn wake(&mut self, states: [StateId; 2]) -> Result<u32> {
        let pair = *self.numbers.entry(states).or_insert(self.pairs.len() as u32);
        if pair as usize == self.pairs.len() {
            self.meter.fit_ids(self.pairs.len() + 1)?;
            self.meter.charge(BYTES_PER_PAIR)?;
            self.meter.push(&mut self.pairs, Pair { states, status: Status::Idle, link: NONE })?;
        }
        if self.pairs[pair as usize].status == Status::Idle {
            self.pairs[pair as usize].status = Status::Waiting;
            self.waiting.push_back(pair);
            self.meter.push(&mut self.woken, pair)?;
        }
        Ok(pair)
    }

    /// A state between the two, which was the last partner of one, and lies nearer to the other.
    fn middle(&self, states @ [lower, upper]: [StateId; 2]) -> Option<StateId> {
        let is_open = |pair| self.is_possible(pair) && self.status(pair) != Status::Fails;
        (0..2).find_map(|side| {
            let (one, other) = (states[side], states[1 - side]);
            let middle = self.partners[one as usize][side];
            let suits = (lower.min(upper) + 1..lower.max(upper)).contains(&middle)
                && middle.abs_diff(other) <= middle.abs_diff(one);
            (suits && is_open([lower, middle]) && is_open([middle, upper])).then_some(middle)
        })
    }

    /// Lists two narrower pairs, or else an answer to each move of `lower`, if there is one.
    fn find_answers(
        &mut self,
        [lower, upper]: [StateId; 2],
        rows: &Rows,
        trees: &Trees,
    ) -> Result<bool> {
        self.answers.clear();
        if let Some(middle) = self.middle([lower, upper]) {
            self.answers.extend([[lower, middle], [middle, upper]]);
            return Ok(true);
        }
        let (mut offers, mut last_targets) = (rows.of(upper), [NONE; 2]);
        for edge in rows.of(lower) {
            let mut symbol = edge.first;
            offers = &offers[offers.partition_point(|offer| offer.last < symbol)..];
            for at in 0.. {
                let Some(offer) = offers.get(at).filter(|offer| offer.first <= symbol) else {
                    return Ok(false);
                };
                let targets = [edge.target, offer.target];
                if std::mem::replace(&mut last_targets, targets) != targets
                    && !self.answer(targets, trees)?
                {
                    return Ok(false);
                }
                symbol = offer.last + 1;
                if symbol > edge.last {
                    break;
                }
            }
        }
        Ok(true)
    }

    /// Lists, for each member of the first set, a member of the second that may simulate it.
    fn answer(&mut self, sets: [u32; 2], trees: &Trees) -> Result<bool> {
        let choices = trees.size(sets[0]) * trees.size(sets[1]);
        if sets[0] == sets[1] || choices > MOST_CHOICES {
            return Ok(sets[0] == sets[1]);
        }
        self.cost += 40 + 10 * choices;
        self.meter.tick(16 * choices)?;
        for (members, set) in self.members.iter_mut().zip(sets) {
            members.clear();
            trees.list(set, members);
        }
        let [lowers, uppers] = &self.members;
        for &lower in lowers.iter().filter(|lower| !uppers.contains(lower)) {
            // A pair that is at hand spares a search, and neighbours make the pairs repeat soonest.
            let offers =
                uppers.iter().map(|&upper| [lower, upper]).filter(|&pair| self.is_possible(pair));
            let open = offers
                .map(|pair| (self.status(pair), pair))
                .filter(|offer| offer.0 != Status::Fails);
            match open
                .min_by_key(|&(status, pair)| (status == Status::Idle, lower.abs_diff(pair[1])))
            {
                Some((_, pair)) => self.answers.push(pair),
                None => return Ok(false),
            }
        }
        Ok(true)
    }
}

fn reliant(links: &[Link], first: u32) -> impl Iterator<Item = u32> {
    let chain =
        std::iter::successors(links.get(first as usize), |link| links.get(link.next as usize));
    chain.map(|link| link.reliant)
}
