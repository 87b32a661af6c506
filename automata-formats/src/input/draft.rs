//! An automaton with named states and classes of characters, built under a meter.

use automata_core::{Label, Meter, Nfa, NfaBuilder, StateId, Symbol, Tag};
use hashbrown::HashSet;

use crate::error::Result;

/// A vector may hold twice what it needs.
const BYTES_PER_ENTRY: usize = 2 * size_of::<(StateId, Label, StateId)>();

pub(crate) struct Draft<'a, 'b> {
    pub(crate) meter: &'a mut Meter<'b>,
    builder: NfaBuilder,
    names: Vec<String>,
    labels: HashSet<Label>,
}

impl<'a, 'b> Draft<'a, 'b> {
    pub(crate) fn new(meter: &'a mut Meter<'b>) -> Self {
        Self { meter, builder: NfaBuilder::new(), names: Vec::new(), labels: HashSet::new() }
    }

    pub(crate) fn state(&mut self, name: &str) -> Result<StateId> {
        self.meter.count_states(self.names.len() + 1)?;
        self.meter.charge(32 + 2 * name.len())?;
        self.meter.tick(8)?;
        self.meter.push(&mut self.names, name.into())?;
        Ok(self.builder.add_state())
    }

    pub(crate) fn label(&mut self, symbol: impl Into<Symbol>) -> Result<Label> {
        let symbol = symbol.into();
        let bytes = symbol.as_chars().map_or(0, |set| size_of_val(set.ranges()))
            + symbol.as_name().map_or(0, str::len);
        self.meter.tick(8 + bytes)?;
        let label = self.builder.label(symbol);
        if self.labels.insert(label) {
            self.meter.charge(256 + 2 * bytes)?;
        }
        Ok(label)
    }

    /// The labels of `symbols`, where `None` is epsilon.
    pub(crate) fn labels(&mut self, symbols: Vec<Option<Symbol>>) -> Result<Vec<Label>> {
        self.meter.charge(symbols.len() * size_of::<Label>())?;
        symbols.into_iter().map(|it| it.map_or(Ok(Label::EPSILON), |it| self.label(it))).collect()
    }

    pub(crate) fn add_move(&mut self, from: StateId, label: Label, to: StateId) -> Result<()> {
        self.meter.charge(BYTES_PER_ENTRY)?;
        self.builder.add_move(from, label, to);
        Ok(self.meter.tick(1)?)
    }

    pub(crate) fn accept(&mut self, state: StateId, tag: Option<Tag>) -> Result<()> {
        self.meter.charge(BYTES_PER_ENTRY)?;
        match tag {
            Some(tag) => self.builder.accept_tagged(state, tag),
            None => self.builder.accept(state),
        };
        Ok(())
    }

    pub(crate) fn finish(mut self, starts: Vec<StateId>) -> Result<Nfa> {
        starts.into_iter().fold(&mut self.builder, NfaBuilder::add_start).name_states(self.names);
        Ok(self.builder.build(self.meter.budget())?)
    }
}
