//! A small DFA with the names by which an explanation knows its states and symbols.

use automata_core::{Budget, Dfa, DfaBuilder, Nfa, Result, StateId};
use automata_formats::{Document, Moment};

use crate::show::{self, names_of, raw_names, unused};

pub(crate) struct Named {
    pub(crate) dfa: Dfa,
    /// As tables write them.
    pub(crate) names: Vec<String>,
    /// Without quotes, for drawings.
    raw: Vec<String>,
    /// States are listed in the order of these, which is that of the input.
    ranks: Vec<StateId>,
    /// The machine whose graph it is, if a tag stands for the outputs of a state.
    pub(crate) machine: Option<Nfa>,
}

impl Named {
    /// A, B, and so on to Z; then AA, AB. Names that are `taken` are passed over.
    pub(crate) fn lettered(dfa: Dfa, taken: &[String]) -> Self {
        let letter = |place: u32| char::from(b'A' + (place % 26) as u8);
        let name = |state: u32| {
            (state / 26).checked_sub(1).into_iter().chain([state]).map(letter).collect()
        };
        let free = (0..).map(name).filter(|name: &String| !taken.contains(name));
        let names: Vec<_> = free.take(dfa.state_count()).collect();
        Self {
            dfa,
            ranks: (0..names.len() as StateId).collect(),
            raw: names.clone(),
            names,
            machine: None,
        }
    }

    /// `dfa` is a reachable part of the deterministic `original`, and takes its names.
    pub(crate) fn after(dfa: Dfa, original: &Nfa) -> Self {
        let states = images(&dfa, original).into_iter().flatten().collect();
        Self::part_of(dfa, original, states)
    }

    /// The states of `dfa` are these of `original`.
    fn part_of(dfa: Dfa, original: &Nfa, states: Vec<StateId>) -> Self {
        let [names, raw] = [names_of(original), raw_names(original)].map(|all| pick(&all, &states));
        Self { dfa, names, raw, ranks: states, machine: None }
    }

    /// A deterministic automaton with its unreachable states, and perhaps its dead ones. Nothing is
    /// left if the start is not.
    pub(crate) fn whole(original: &Nfa, keeps_dead: bool, budget: &Budget) -> Result<Self> {
        let all = 0..original.state_count() as StateId;
        let mut is_kept =
            Vec::from_iter(all.clone().map(|state| keeps_dead || original.is_accepting(state)));
        while let Some(live) = all.clone().find(|&state| {
            !is_kept[state as usize]
                && original.moves(state).any(|(_, next)| is_kept[next as usize])
        }) {
            is_kept[live as usize] = true;
        }
        let has_start = original.starts().iter().any(|&start| is_kept[start as usize]);
        let mut states: Vec<_> =
            all.filter(|&state| has_start && is_kept[state as usize]).collect();
        states.sort_by_key(|state| !original.starts().contains(state));
        let mut builder = DfaBuilder::new(original.alphabet().clone(), budget);
        for &state in &states {
            let id =
                |target| states.iter().position(|&kept| kept == target).map(|id| id as StateId);
            let moves = original.moves(state).filter_map(|(symbol, target)| symbol.zip(id(target)));
            match original.tag(state) {
                Some(tag) => builder.add_tagged_state(tag, moves),
                None => builder.add_state(original.is_accepting(state), moves),
            }?;
        }
        Ok(Self::part_of(builder.build()?, original, states))
    }

    /// The states of `dfa` are these pairs of states of the two `sides`.
    pub(crate) fn paired(
        dfa: Dfa,
        [left, right]: [&Self; 2],
        pairs: &[(StateId, StateId)],
    ) -> Self {
        let [names, raw] =
            [(&left.names, &right.names), (&left.raw, &right.raw)].map(|(left, right)| {
                pairs
                    .iter()
                    .map(|&(p, q)| format!("({},{})", left[p as usize], right[q as usize]))
                    .collect()
            });
        Self { dfa, names, raw, ranks: (0..pairs.len() as StateId).collect(), machine: None }
    }

    /// The canonical form, with the same names.
    pub(crate) fn trimmed(&self, budget: &Budget) -> Result<Self> {
        let dfa = self.dfa.canonical(budget)?;
        let old: Vec<_> = images(&dfa, &self.dfa.to_nfa()).into_iter().flatten().collect();
        let (names, raw) = (pick(&self.names, &old), pick(&self.raw, &old));
        Ok(Self { dfa, names, raw, ranks: pick(&self.ranks, &old), machine: None })
    }

    /// With a dead state, which is shown, if a move is missing.
    pub(crate) fn completed(mut self, document: &mut Document, budget: &Budget) -> Result<Self> {
        if !self.dfa.is_complete() {
            let dead = unused("dead", &self.names);
            document.heading("The dead state");
            document.text(format!(
                "Every missing move leads to a new state, {dead}, which accepts nothing."
            ));
            self.dfa = self.dfa.complete(budget)?;
            self.names.push(dead.clone());
            self.raw.push(dead);
            self.ranks.push(StateId::MAX);
            self.show(document);
        }
        Ok(self)
    }

    pub(crate) fn to_nfa(&self) -> Nfa {
        self.dfa.to_nfa().with_names(self.raw.iter().collect())
    }

    /// A drawing, and the transition table.
    pub(crate) fn show(&self, document: &mut Document) {
        show::automaton_as(document, &self.to_nfa(), &self.names, &self.states());
    }

    pub(crate) fn accepting(&self) -> Vec<&str> {
        let states = self.states().into_iter().filter(|&state| self.dfa.is_accepting(state));
        states.map(|state| self.name(state)).collect()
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

    /// The partition `block_of`, for those who go through the steps one at a time.
    pub(crate) fn moment(&self, block_of: &[u32]) -> Moment {
        let place = |state: StateId| if self.machine.is_some() { self.ranks[state as usize] } else { state } as usize;
        let mut dfa = Document::new("");
        let rows = if let Some(machine) = &self.machine {
            show::automaton(&mut dfa, machine);
            Vec::from_iter(0..machine.state_count() as StateId)
        } else {
            self.show(&mut dfa);
            self.states()
        };
        let mut leaders = vec![None; rows.len()];
        for (_, block) in self.blocks(block_of) {
            block.iter().for_each(|&state| leaders[place(state)] = Some(place(block[0])));
        }
        Moment { dfa, rows, leaders }
    }

    /// One name for `members` together, as in `p+q`.
    pub(crate) fn merged(&self, members: &[StateId]) -> String {
        pick(&self.raw, members).join("+")
    }

    /// How the first partition comes about.
    pub(crate) fn first_split(&self) -> &'static str {
        match (self.machine.is_some(), self.dfa.has_tags()) {
            (true, _) => "by their outputs",
            (false, true) => "by acceptance and by tag",
            (false, false) => "by acceptance",
        }
    }
}

fn pick<T: Clone>(all: &[T], states: &[StateId]) -> Vec<T> {
    states.iter().map(|&state| all[state as usize].clone()).collect()
}

/// For each state of `dfa` that a word leads to, where it leads in the deterministic `other`.
pub(crate) fn images(dfa: &Dfa, other: &Nfa) -> Vec<Option<StateId>> {
    let mut images = vec![None; dfa.state_count()];
    let mut waiting = Vec::from_iter(dfa.start().zip(other.starts().first().copied()));
    while let Some((state, image)) = waiting.pop() {
        if images[state as usize].replace(image).is_none() {
            let both = |(symbol, target)| Some((target, *other.step(&[image], symbol).first()?));
            waiting.extend(dfa.moves(state).filter_map(both));
        }
    }
    images
}
