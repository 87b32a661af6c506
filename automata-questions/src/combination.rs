//! The operands of a question as automata, in which a move may stand for a whole language.
//!
//! In `x(A & ~B)y`, neither the product nor the complement is built. `A` and `B` become automata of
//! their own, and the outer one reads `x`, a *gate*, and `y`. A gate is a symbol beyond the alphabet,
//! so whatever makes an automaton smaller, or reverses it, works on these too.

use automata_core::{
    Alphabet, Budget, Meter, Nfa, NfaBuilder, Result, StateId, Symbol, SymbolId, common_alphabet,
    side_by_side,
};
use automata_regex::{Boolean, Regex};

use crate::whole_nfa;

/// A regex with more of `&` and `~` is built whole. This bounds the depth to which terms nest.
const MOST_GATES: usize = 256;

/// What a question is about.
#[derive(Clone, Copy, Debug)]
pub enum Operand<'a> {
    /// An automaton.
    Automaton(&'a Nfa),
    /// A regex that has not been built, and all its symbols.
    Regex(&'a Regex, &'a Alphabet),
}

impl Operand<'_> {
    pub(crate) fn alphabet(&self) -> &Alphabet {
        match self {
            Self::Automaton(nfa) => nfa.alphabet(),
            Self::Regex(_, alphabet) => alphabet,
        }
    }

    pub(crate) fn whole(&self, budget: &Budget) -> Result<Nfa> {
        match *self {
            Self::Automaton(nfa) => Ok(nfa.clone()),
            Self::Regex(regex, alphabet) => whole_nfa(regex, alphabet, budget),
        }
    }
}

/// The words that `all` of some automata accept, and `none` of some others. `all` is never empty.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Gate {
    pub(crate) all: Vec<usize>,
    pub(crate) none: Vec<usize>,
}

pub(crate) struct Combination<'b> {
    /// That of all operands, without the gates.
    pub(crate) alphabet: Alphabet,
    /// The operands come first.
    pub(crate) automata: Vec<Nfa>,
    /// What each symbol beyond the alphabet stands for. A gate's automata read only earlier gates.
    pub(crate) gates: Vec<Gate>,
    held: Meter<'b>,
}

/// The automata of a combination as one.
pub(crate) struct Joined {
    pub(crate) nfa: Nfa,
    /// The starts of each.
    pub(crate) starts: Vec<Vec<StateId>>,
}

impl<'b> Combination<'b> {
    pub(crate) fn new(operands: &[Operand], budget: &'b Budget) -> Result<Self> {
        let mut alphabets = operands.iter().map(Operand::alphabet);
        let first = alphabets.next().cloned().unwrap_or_default();
        let alphabet =
            alphabets.try_fold(first, |all, next| common_alphabet(&all, next, budget))?;
        let automata = vec![NfaBuilder::new().build(budget)?; operands.len()];
        let held = budget.meter("regex expansion");
        let mut combination = Self { alphabet, automata, gates: Vec::new(), held };
        for (place, operand) in operands.iter().enumerate() {
            combination.automata[place] = match *operand {
                Operand::Regex(regex, own)
                    if combination.gates.len() + regex.booleans() <= MOST_GATES =>
                {
                    let mut gate = |boolean, parts| combination.add_gate(boolean, parts, own);
                    regex.to_nfa_with(own, &mut gate, budget)?
                }
                _ => operand.whole(budget)?,
            };
            if let Operand::Regex(..) = operand {
                combination.held.charge(combination.automata[place].bytes())?;
            }
        }
        Ok(combination)
    }

    /// The automaton that reads just the gate of `boolean`. Equal parts of regexes get the same gate.
    fn add_gate(&mut self, boolean: Boolean, parts: Vec<Nfa>, own: &Alphabet) -> Result<Nfa> {
        let parts = parts.into_iter().map(|part| self.add(part)).collect::<Result<_>>()?;
        let gate = match boolean {
            Boolean::Intersection => Gate { all: parts, none: Vec::new() },
            Boolean::Complement => {
                let any_word = one_step(own.symbols(), 0, self.held.budget())?;
                Gate { all: vec![self.add(any_word)?], none: parts }
            }
        };
        let place = place_in(&mut self.gates, gate);
        one_step(&[self.name(place)], 1, self.held.budget())
    }

    fn add(&mut self, nfa: Nfa) -> Result<usize> {
        self.held.charge(nfa.bytes())?;
        Ok(place_in(&mut self.automata, nfa))
    }

    /// A name that sorts after every symbol, and after those of earlier gates.
    fn name(&self, gate: usize) -> Symbol {
        let last = self.alphabet.symbols().last().and_then(Symbol::as_name).unwrap_or_default();
        format!("{last}#{gate:03}").as_str().into()
    }

    /// The states and moves of all its automata.
    pub(crate) fn size(&self) -> usize {
        self.automata.iter().map(|nfa| nfa.state_count() + nfa.transition_count()).sum()
    }

    /// The first symbol that is a gate.
    pub(crate) fn first_gate(&self) -> SymbolId {
        self.alphabet.len() as SymbolId
    }

    /// One of the automata, with its symbols numbered as in the common alphabet.
    pub(crate) fn widened(&self, place: usize, budget: &Budget) -> Result<Nfa> {
        Ok(self.automata[place].widen(&self.alphabet, budget)?.with_tracks(None))
    }

    /// What `prepare` makes of each automaton, side by side. It is charged to `meter`.
    pub(crate) fn joined(
        &self,
        prepare: impl Fn(Nfa) -> Result<Nfa>,
        meter: &mut Meter,
    ) -> Result<Joined> {
        let (budget, mut held) = (meter.budget(), meter.fork());
        let gates = (0..self.gates.len()).map(|gate| self.name(gate));
        let all =
            Alphabet::from_sorted(self.alphabet.symbols().iter().cloned().chain(gates).collect());
        let (mut parts, mut starts, mut shift) = (Vec::new(), Vec::new(), 0);
        for place in 0..self.automata.len() {
            let part = prepare(self.widened(place, budget)?)?.widen(&all, budget)?;
            held.charge(part.bytes())?;
            starts.push(part.starts().iter().map(|&start| start + shift).collect());
            shift += part.state_count() as StateId;
            parts.push(part);
        }
        let nfa = side_by_side(&parts, meter.fork())?;
        meter.charge(nfa.bytes())?;
        Ok(Joined { nfa, starts })
    }
}

impl Joined {
    /// The same languages from a `quotient`, in which each state has become its class.
    pub(crate) fn merged(&self, quotient: &Nfa, class_of: &[StateId]) -> Self {
        let class = |&start: &StateId| class_of.get(start as usize).copied().unwrap_or(start);
        let starts = self.starts.iter().map(|starts| starts.iter().map(class).collect());
        Self { nfa: quotient.clone(), starts: starts.collect() }
    }
}

/// The place of `item` in `list`, to which it is added if it is new.
fn place_in<T: PartialEq>(list: &mut Vec<T>, item: T) -> usize {
    list.iter().position(|known| *known == item).unwrap_or_else(|| {
        list.push(item);
        list.len() - 1
    })
}

/// The automaton that goes from state 0 to the accepting state `last` on any of `symbols`.
fn one_step(symbols: &[Symbol], last: StateId, budget: &Budget) -> Result<Nfa> {
    let mut builder = NfaBuilder::new();
    builder.add_states(last as usize + 1);
    for symbol in symbols {
        let label = builder.label(symbol.clone());
        builder.add_move(0, label, last);
    }
    builder.add_start(0).accept(last);
    builder.build(budget)
}
