//! Which inputs are timed.

use automata_core::{Budget, Dfa, Minimized, Minimizer, Nfa, Result};
use automata_testkit::{Family, Instance, shuffled};

/// The minimizers that criterion times at every size.
pub(crate) const CLASSIC: [&str; 5] = ["table", "moore", "hopcroft", "brzozowski", "antichain"];

/// One family's benchmarks.
pub(crate) struct Plan {
    pub(crate) family: Family,
    pub(crate) about: &'static str,
    pub(crate) x_label: &'static str,
    pub(crate) starts: &'static [Start],
    /// The values of n. They start close together, where exponential algorithms still finish.
    pub(crate) sizes: &'static [usize],
    /// How many inputs of a size, with seeds from 0, make one iteration.
    pub(crate) batch: usize,
}

pub(crate) const PLANS: [Plan; 6] = [
    Plan {
        family: Family::NthFromLast,
        about: "(a|b)*a(a|b){n}",
        x_label: "states of the minimal DFA",
        starts: &[Start::Dfa, Start::Nfa],
        sizes: &[3, 5, 7, 9, 11, 13, 15, 17, 19],
        batch: 1,
    },
    Plan {
        family: Family::RandomDfa,
        about: "uniform DFAs over two letters",
        x_label: "states of the DFA",
        starts: &[Start::Dfa],
        sizes: &[8, 16, 32, 100, 300, 1_000, 3_000, 10_000, 100_000, 1_000_000],
        batch: 1,
    },
    Plan {
        family: Family::RandomNfa,
        about: "two letters, density 1.25",
        x_label: "states of the NFA",
        starts: &[Start::Dfa, Start::Nfa],
        sizes: &[10, 15, 20, 30, 50, 70, 100],
        // The subset automata of two random NFAs of one size can differ by orders of magnitude.
        batch: 10,
    },
    Plan {
        family: Family::InflatedDfa,
        about: "copies of each state of a minimal DFA",
        x_label: "states of the minimal DFA",
        starts: &[Start::Dfa],
        sizes: &[4, 8, 16, 32, 100, 300, 1_000, 3_000, 30_000, 250_000],
        batch: 1,
    },
    Plan {
        family: Family::Fibonacci,
        about: "a cycle over one letter",
        x_label: "states of the DFA",
        starts: &[Start::Dfa],
        sizes: &[13, 55, 233, 987, 4_181, 17_711, 75_025, 317_811, 1_346_269],
        batch: 1,
    },
    Plan {
        family: Family::Reversal,
        about: "DFAs whose reversal blows up",
        x_label: "states of the DFA",
        starts: &[Start::Dfa],
        sizes: &[4, 8, 12, 16, 24, 100, 300, 1_000, 3_000, 10_000, 100_000, 1_000_000],
        batch: 1,
    },
];

impl Plan {
    /// The size that is plotted for `n`.
    pub(crate) fn x(&self, n: usize) -> f64 {
        self.known_states(n).unwrap_or(n) as f64
    }

    /// The states of the minimal DFA, where theory gives them.
    pub(crate) fn known_states(&self, n: usize) -> Option<usize> {
        match self.family {
            Family::NthFromLast => Some(2 << n),
            Family::InflatedDfa | Family::Fibonacci | Family::Reversal => Some(n),
            _ => None,
        }
    }

    /// The batch of size `n`.
    pub(crate) fn inputs(&self, n: usize) -> Result<Vec<Input>> {
        let budget = Budget::unlimited().with_max_bytes(1 << 30);
        let input = |seed| {
            let mut instance = Instance::new(self.family, n);
            if self.family.is_random() {
                instance = instance.with_seed(seed);
            }
            if self.family == Family::RandomDfa {
                instance = instance.with_tolerance(0.001);
            }
            let nfa = instance.generate(&budget)?;
            let dfa = shuffled(&nfa.determinize(&budget)?.into(), seed, &budget)?;
            let dfa = dfa.as_dfa(&budget)?.expect("renumbering keeps it deterministic");
            let nfa = self.starts.contains(&Start::Nfa).then(|| shuffled(&nfa, seed, &budget));
            Ok(Input { dfa, nfa: nfa.transpose()?, instance })
        };
        (0..self.batch as u64).map(input).collect()
    }
}

/// An automaton and its subset automaton, each with its states shuffled.
pub(crate) struct Input {
    pub(crate) instance: Instance,
    /// Only where a minimizer starts from it.
    nfa: Option<Nfa>,
    dfa: Dfa,
}

impl Input {
    /// Proves that `result` is its minimal DFA, and checks the proof.
    pub(crate) fn confirm(&self, result: &Minimized, budget: &Budget) -> Result<()> {
        minimize_auto::proof::confirm(&self.dfa.to_nfa(), result, budget)
    }
}

/// Where a minimizer starts.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Start {
    Dfa,
    Nfa,
}

impl Start {
    pub(crate) fn name(self) -> &'static str {
        match self {
            Self::Dfa => "dfa",
            Self::Nfa => "nfa",
        }
    }

    pub(crate) fn run(
        self,
        minimizer: &dyn Minimizer,
        input: &Input,
        budget: &Budget,
    ) -> Result<Minimized> {
        match self {
            Self::Dfa => minimizer.minimize(&input.dfa, budget),
            Self::Nfa => {
                minimizer.minimize_nfa(input.nfa.as_ref().expect("its plan has this start"), budget)
            }
        }
    }
}
