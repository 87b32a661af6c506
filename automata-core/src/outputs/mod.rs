//! Mealy and Moore machines.
//!
//! A machine is kept as a DFA whose states all accept, and whose letters are pairs such as `coin/open`.
//! Two states then have the same language just if they answer all inputs alike. So the minimal DFA is
//! the minimal machine, and no minimizer, proof or question needs to know of outputs.
//!
//! A move of a Moore machine has the output of its target. Each state also has a loop with no input,
//! such as `/open`, for its own output, which no move may show.

mod builder;

use std::borrow::Cow;
use std::fmt;

pub use builder::MachineBuilder;

use crate::graph::{NONE, Rows, Verdict};
use crate::{Alphabet, Budget, Error, Nfa, Result, StateId, Symbol, SymbolId};

/// Where a machine has its outputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum MachineKind {
    /// On its moves.
    Mealy,
    /// On its states.
    Moore,
}

impl MachineKind {
    /// `mealy` or `moore`.
    pub fn name(self) -> &'static str {
        match self {
            Self::Mealy => "mealy",
            Self::Moore => "moore",
        }
    }

    /// The kind of that name, in any letter case.
    pub fn named(name: &str) -> Option<Self> {
        [Self::Mealy, Self::Moore].into_iter().find(|kind| kind.name().eq_ignore_ascii_case(name))
    }
}

impl fmt::Display for MachineKind {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{self:?} machine")
    }
}

/// The letter for a pair. The input has no slash of its own, so the first one ends it.
fn letter(input: &str, output: &str) -> String {
    format!("{}/{output}", input.replace('%', "%25").replace('/', "%2F"))
}

/// The input and the output of a letter.
fn halves(letter: &str) -> (Cow<'_, str>, &str) {
    let (input, output) = letter.split_once('/').unwrap_or((letter, ""));
    (percent_encoding::percent_decode_str(input).decode_utf8_lossy(), output)
}

/// A machine as people see it: moves on inputs, with the outputs beside them.
#[derive(Clone, Debug)]
pub struct Machine {
    kind: MachineKind,
    graph: Nfa,
    /// The output of each letter.
    outputs: Vec<String>,
    /// The letter of each move of the graph, and of each state's loop.
    of_moves: Vec<SymbolId>,
    of_states: Vec<SymbolId>,
}

impl Machine {
    /// The machine that `nfa` stands for, if it is no acceptor.
    pub fn of(nfa: &Nfa, budget: &Budget) -> Result<Option<Self>> {
        let Some(kind) = nfa.alphabet.machine else { return Ok(None) };
        if !nfa.is_deterministic() || nfa.accepting_count() < nfa.state_count() {
            return Err(Error::unsupported(format!("this result of a {kind} is no machine")));
        }
        let meter = &mut budget.meter("finding the outputs");
        let letters = Vec::from_iter(nfa.alphabet.symbols().iter().map(Symbol::example));
        let (inputs, outputs): (Vec<_>, Vec<_>) = letters.iter().map(|it| halves(it)).unzip();
        let alphabet = Alphabet::new(inputs.iter().map(|it| &**it).filter(|it| !it.is_empty()))?;
        let input_of = Vec::from_iter(inputs.iter().map(|input| alphabet.find(input)));

        let (mut rows, mut row, mut pairs) = (Rows::new(alphabet.len()), Vec::new(), Vec::new());
        let mut of_moves = meter.with_capacity(nfa.transition_count())?;
        let mut of_states = meter.filled(nfa.state_count(), NONE)?;
        for state in 0..nfa.state_count() as StateId {
            for (letter, target) in nfa.moves.of(state) {
                match input_of[letter as usize] {
                    Some(input) => row.push((input, target, letter)),
                    None => of_states[state as usize] = letter,
                }
            }
            row.sort_unstable();
            of_moves.extend(row.iter().map(|it| it.2));
            pairs.extend(row.drain(..).map(|(input, target, _)| (input, target)));
            rows.push_unsorted(&mut pairs, meter)?;
        }
        let verdicts = meter.filled(nfa.state_count(), Verdict::REJECT)?;
        let graph = Nfa::from_parts(alphabet, rows.finish(), nfa.starts.clone(), verdicts);
        let graph = Nfa { names: nfa.names.clone(), ..graph };
        let outputs = outputs.into_iter().map(String::from).collect();
        Ok(Some(Self { kind, graph, outputs, of_moves, of_states }))
    }

    /// Mealy or Moore.
    pub fn kind(&self) -> MachineKind {
        self.kind
    }

    /// Its states, and their moves on inputs. No state accepts.
    pub fn graph(&self) -> &Nfa {
        &self.graph
    }

    /// The graph, where each state has the verdict that `verdict` gives it.
    pub fn graph_with(&self, verdict: impl FnMut(StateId) -> Verdict) -> Nfa {
        let verdicts = Vec::from_iter((0..self.graph.state_count() as StateId).map(verdict));
        Nfa { verdicts: verdicts.into(), ..self.graph.clone() }
    }

    /// All its outputs, in no order, and some of them several times.
    pub fn outputs(&self) -> impl Iterator<Item = &str> {
        self.outputs.iter().map(String::as_str)
    }

    /// The output of a Moore machine's state.
    pub fn state_output(&self, state: StateId) -> Option<&str> {
        self.outputs.get(self.of_states[state as usize] as usize).map(String::as_str)
    }

    /// The output of a Mealy machine's move, if it has one on this `input` of the [graph](Self::graph).
    pub fn move_output(&self, state: StateId, input: SymbolId) -> Option<&str> {
        self.step(state, input).filter(|_| self.kind == MachineKind::Mealy).map(|step| step.1)
    }

    fn step(&self, state: StateId, input: SymbolId) -> Option<(StateId, &str)> {
        let (inputs, targets) = self.graph.moves.row(state);
        let place = inputs.binary_search(&input).ok()?;
        let letter = self.of_moves[self.graph.moves.span(state).start + place];
        Some((targets[place], &self.outputs[letter as usize]))
    }

    /// What it puts out on `inputs`, up to the first on which it has no move. A Moore machine begins
    /// with the output of its start.
    pub fn run(&self, inputs: impl IntoIterator<Item = impl AsRef<str>>) -> Vec<&str> {
        let Some(&start) = self.graph.starts.first() else { return Vec::new() };
        let outputs = inputs.into_iter().scan(start, |state, input| {
            let output;
            (*state, output) = self.step(*state, self.graph.alphabet.find(input.as_ref())?)?;
            Some(output)
        });
        self.state_output(start).into_iter().chain(outputs).collect()
    }

    /// The shortest list of inputs that shows a difference from `other`, given a shortest word of
    /// `letters` that only one of the two DFAs accepts.
    pub fn inputs_that_differ(&self, other: &Self, letters: &[String]) -> Vec<String> {
        let has_same_start = self.run([""; 0]) == other.run([""; 0]);
        letters.iter().filter(|_| has_same_start).map(|it| halves(it).0.into()).collect()
    }
}
