//! Members of the families, at a size that can be scaled down.

use automata_core::{Budget, Nfa};
use automata_testkit::{Family, Instance, shuffled};

use crate::Result;

/// An automaton, and what the tables call it.
pub(crate) struct Named {
    pub(crate) name: String,
    pub(crate) nfa: Nfa,
}

/// Makes inputs that are smaller than asked for by a common factor.
#[derive(Clone, Copy, clap::Args)]
pub(crate) struct Sizes {
    /// Divide the sizes of generated inputs by about this
    #[arg(long, value_name = "FACTOR", default_value_t = 1)]
    #[arg(value_parser = clap::value_parser!(u32).range(1..=4096))]
    pub(crate) shrink: u32,
}

impl Sizes {
    pub(crate) fn of(self, states: usize) -> usize {
        states / self.shrink as usize
    }

    pub(crate) fn nth_from_last(self, n: usize) -> Result<Named> {
        member(Family::NthFromLast, n - self.shrink.ilog2() as usize)
    }

    /// The longest Fibonacci cycle of at most `states`.
    pub(crate) fn fibonacci(self, states: usize) -> Result<Named> {
        let (mut length, mut next) = (1, 2);
        while next <= self.of(states) {
            (length, next) = (next, length + next);
        }
        member(Family::Fibonacci, length)
    }

    /// A uniform DFA within 1% of `states`. Its states are numbered at random, since the order in
    /// which a search finds them would spare every algorithm many cache misses.
    pub(crate) fn random_dfa(self, states: usize, k: usize) -> Result<Named> {
        let (n, budget) = (self.of(states), Budget::unlimited());
        let nfa =
            Instance::new(Family::RandomDfa, n).with_k(k).with_tolerance(0.01).generate(&budget)?;
        let dfa = shuffled(&nfa, 0, &budget)?.as_dfa(&budget)?;
        let dfa = dfa.ok_or("a random DFA is not deterministic")?;
        Ok(Named { name: format!("random-dfa {n} × {k}"), nfa: dfa.into() })
    }
}

pub(crate) fn member(family: Family, n: usize) -> Result<Named> {
    let nfa = Instance::new(family, n).generate(&Budget::unlimited())?;
    Ok(Named { name: format!("{family} {n}"), nfa })
}
