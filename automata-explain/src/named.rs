//! A small DFA with the names by which an explanation knows its states and symbols.

use automata_core::internal::{Parts, StateNames, nfa_from_parts};
use automata_core::{Budget, Dfa, Nfa, Result, StateId, SymbolId};
use automata_formats::internal::{state_notation, symbols_notation};

pub(crate) struct Named {
    pub(crate) dfa: Dfa,
    pub(crate) names: Vec<String>,
    /// States are listed in the order of these, which is that of the input.
    ranks: Vec<StateId>,
}

impl Named {
    /// A, B, and so on to Z; then AA, AB.
    pub(crate) fn lettered(dfa: Dfa) -> Self {
        let ranks: Vec<_> = (0..dfa.state_count() as StateId).collect();
        let letter = |place: u32| char::from(b'A' + (place % 26) as u8);
        let name = |&state: &u32| {
            (state / 26).checked_sub(1).into_iter().chain([state]).map(letter).collect()
        };
        Self { dfa, names: ranks.iter().map(name).collect(), ranks }
    }

    /// `dfa` is a reachable part of the deterministic `original`, and takes its names.
    pub(crate) fn after(dfa: Dfa, original: &Nfa) -> Self {
        let (ranks, names) = (images(&dfa, original), names_of(original));
        Self {
            dfa,
            names: ranks.iter().map(|&state| names[state as usize].clone()).collect(),
            ranks,
        }
    }

    /// The canonical form, with the same names.
    pub(crate) fn trimmed(&self, budget: &Budget) -> Result<Self> {
        let dfa = self.dfa.canonical(budget)?;
        let old = images(&dfa, &self.dfa.to_nfa()).into_iter().map(|state| state as usize);
        let (names, ranks) =
            old.map(|state| (self.names[state].clone(), self.ranks[state])).unzip();
        Ok(Self { dfa, names, ranks })
    }

    pub(crate) fn to_nfa(&self) -> Nfa {
        let (dfa, names) = (&self.dfa, self.names.iter().collect::<StateNames>());
        nfa_from_parts(
            dfa.alphabet().clone(),
            dfa.all_moves().clone(),
            Vec::from_iter(dfa.start()),
            dfa.verdicts().to_vec(),
            names,
        )
    }

    pub(crate) fn name(&self, state: StateId) -> &str {
        &self.names[state as usize]
    }

    /// All states, in the order in which they are listed.
    pub(crate) fn states(&self) -> Vec<StateId> {
        let mut states: Vec<_> = (0..self.names.len() as StateId).collect();
        states.sort_by_key(|&state| self.ranks[state as usize]);
        states
    }

    pub(crate) fn set(&self, members: &[StateId]) -> String {
        let names: Vec<_> = self
            .states()
            .into_iter()
            .filter(|state| members.contains(state))
            .map(|state| self.name(state))
            .collect();
        format!("{{{}}}", names.join(","))
    }

    /// The states with each value of `block_of`, in the order of their first states.
    pub(crate) fn blocks(&self, block_of: &[u32]) -> Vec<(u32, Vec<StateId>)> {
        let mut blocks: Vec<(u32, Vec<_>)> = Vec::new();
        for state in self.states() {
            match blocks.iter_mut().find(|block| block.0 == block_of[state as usize]) {
                Some(block) => block.1.push(state),
                None => blocks.push((block_of[state as usize], vec![state])),
            }
        }
        blocks
    }

    pub(crate) fn partition(&self, block_of: &[u32]) -> String {
        self.blocks(block_of).iter().map(|(_, block)| self.set(block)).collect::<Vec<_>>().join(" ")
    }

    /// How the first partition comes about.
    pub(crate) fn first_split(&self) -> &'static str {
        if self.dfa.has_tags() { "by acceptance and by tag" } else { "by acceptance" }
    }
}

/// For each state of `dfa`, which is numbered breadth-first, where the same words lead in the deterministic `other`.
pub(crate) fn images(dfa: &Dfa, other: &Nfa) -> Vec<StateId> {
    let mut images = vec![other.starts().first().copied().unwrap_or(0); dfa.state_count()];
    for state in 0..dfa.state_count() {
        for (symbol, target) in dfa.moves(state as StateId) {
            images[target as usize] = other.step(&[images[state]], symbol)[0];
        }
    }
    images
}

/// The states' own names, or their numbers if two share one.
pub(crate) fn names_of(nfa: &Nfa) -> Vec<String> {
    let states = 0..nfa.state_count() as StateId;
    let own: Vec<_> = states.clone().map(|state| state_notation(&nfa.state_name(state))).collect();
    if (0..own.len()).any(|place| own[..place].contains(&own[place])) {
        states.map(|state| state.to_string()).collect()
    } else {
        own
    }
}

/// One symbol and a label for each group of symbols that have the same moves.
pub(crate) fn columns(nfa: &Nfa) -> Vec<(SymbolId, String)> {
    let moves = |symbol| {
        (0..nfa.state_count() as StateId).map(move |state| nfa.all_moves().on(state, symbol))
    };
    let mut groups: Vec<Vec<SymbolId>> = Vec::new();
    for symbol in 0..nfa.alphabet().len() as SymbolId {
        // A course's few letters each keep their column.
        match groups
            .iter_mut()
            .find(|group| nfa.alphabet().len() > 4 && moves(group[0]).eq(moves(symbol)))
        {
            Some(group) => group.push(symbol),
            None => groups.push(vec![symbol]),
        }
    }
    let label = |group: &[SymbolId]| {
        symbols_notation(group.iter().map(|&symbol| nfa.alphabet().symbols().get(symbol as usize)))
    };
    groups.iter().map(|group| (group[0], label(group))).collect()
}
