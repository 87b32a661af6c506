//! Drops the edges and letters of an NFA that no word needs. Each goes only once that is proved.

use std::collections::VecDeque;

use super::Edge;
use super::table::{Bits, Letters, Table};
use automata_core::{Meter, Result};

type Order = fn(&Edge) -> (u8, isize);

/// Of two edges that can stand for each other, the one that is tried first goes. These are the orders.
const ORDERS: [Order; 2] = [
    // Ways back, then the longest leaps. Loops cost least.
    |edge| match edge.target as isize - edge.source as isize {
        0 => (2, 0),
        leap => (u8::from(leap > 0), -leap.abs()),
    },
    // Empty moves, then narrow classes.
    |edge| (edge.letters.count_ones() as u8, edge.target as isize - edge.source as isize),
];

/// For each order, what is left of `edges`, if that is new and `effort` steps suffice to find it.
/// `length` tells how long the text of a class is.
pub(super) fn needed_edges(
    table: &Table,
    states: usize,
    mut edges: Vec<Edge>,
    effort: u64,
    length: &mut impl FnMut(Letters) -> Result<u64>,
    meter: &mut Meter,
) -> Result<Vec<Vec<Edge>>> {
    let (mut found, deadline) = (Vec::<Network>::new(), meter.work() + effort);
    'orders: for order in ORDERS {
        let mut nfa =
            Network { from: vec![Vec::new(); states + 2], start: states, end: states + 1 };
        edges.iter().for_each(|&edge| nfa.from[edge.source].push(edge));
        edges.sort_by_key(order);
        for edge in &edges {
            nfa.from[edge.source].retain(|other| other != edge);
            if !nfa.covers(table, deadline, meter)? {
                nfa.from[edge.source].push(*edge);
            }
            if meter.work() > deadline {
                break 'orders;
            }
        }
        nfa.from.iter_mut().for_each(|edges| edges.sort_unstable());
        found.extend((!found.contains(&nfa)).then_some(nfa));
    }
    for nfa in &mut found {
        nfa.narrow(table, length, deadline, meter)?;
    }
    Ok(found.iter().map(|nfa| nfa.from.concat()).collect())
}

#[derive(PartialEq)]
struct Network {
    from: Vec<Vec<Edge>>,
    start: usize,
    end: usize,
}

impl Network {
    /// Leaves each edge only the letters that it needs, where that shortens its class.
    fn narrow(
        &mut self,
        table: &Table,
        length: &mut impl FnMut(Letters) -> Result<u64>,
        deadline: u64,
        meter: &mut Meter,
    ) -> Result<()> {
        for state in 0..self.from.len() {
            for place in 0..self.from[state].len() {
                let wide = self.from[state][place].letters;
                let mut narrow = wide;
                for letter in
                    (0..Letters::BITS).map(|bit| 1 << bit).filter(|letter| wide & letter != 0)
                {
                    self.from[state][place].letters = narrow & !letter;
                    if narrow != letter
                        && meter.work() <= deadline
                        && self.covers(table, deadline, meter)?
                    {
                        narrow &= !letter;
                    }
                }
                let is_shorter = narrow != wide && length(narrow)? <= length(wide)?;
                self.from[state][place].letters = if is_shorter { narrow } else { wide };
            }
        }
        Ok(())
    }

    /// Whether every word of the DFA is shown to be accepted before the meter's work passes `deadline`.
    fn covers(&self, table: &Table, deadline: u64, meter: &mut Meter) -> Result<bool> {
        let mut held = meter.fork();
        meter.tick(table.languages.len())?;
        let mut seen: Vec<Vec<Bits>> = vec![Vec::new(); table.languages.len()];
        let mut waiting = VecDeque::from([(0, self.closure(&mut vec![self.start], meter)?)]);
        let (mut leaving, mut targets) = (Vec::<Edge>::new(), Vec::new());
        while let Some((state, set)) = waiting.pop_front() {
            meter.tick(8 + seen[state].len())?;
            // A set accepts all that a part of it does.
            if seen[state].iter().any(|part| part.is_within(&set)) {
                continue;
            }
            if table.is_accepting(state) && !set.contains(self.end) || meter.work() > deadline {
                return Ok(false);
            }
            leaving.clear();
            set.members().for_each(|member| leaving.extend(&self.from[member]));
            held.charge(table.letters.len() * (64 + self.from.len() / 8))?;
            for (letter, next) in table.moves(state) {
                meter.tick(8 + leaving.len())?;
                let reading = leaving.iter().filter(|edge| edge.letters >> letter & 1 == 1);
                targets.extend(reading.map(|edge| edge.target));
                if targets.is_empty() {
                    return Ok(false);
                }
                waiting.push_back((next, self.closure(&mut targets, meter)?));
            }
            seen[state].push(set);
        }
        Ok(true)
    }

    /// Empties `waiting`, and gives the states that empty moves reach from there.
    fn closure(&self, waiting: &mut Vec<usize>, meter: &mut Meter) -> Result<Bits> {
        let mut set = Bits::empty(self.from.len());
        while let Some(state) = waiting.pop() {
            if !set.contains(state) {
                set.insert(state);
                meter.tick(self.from[state].len())?;
                let empty = self.from[state].iter().filter(|edge| edge.letters == 0);
                waiting.extend(empty.map(|edge| edge.target));
            }
        }
        Ok(set)
    }
}
