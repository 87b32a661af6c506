//! An automaton that a file lists by name, with any number of start states.

use automata_core::{Label, Meter, Nfa, NfaBuilder, Result, StateId, Symbol};

use crate::input::collect::Interner;

/// States go by the order of their first mention. Labels are the reader's own numbers, whose
/// meaning it gives at the end.
#[derive(Default)]
pub(crate) struct Listing {
    pub(crate) states: Interner,
    pub(crate) starts: Vec<StateId>,
    pub(crate) accepting: Vec<StateId>,
    pub(crate) moves: Vec<(StateId, u32, StateId)>,
}

impl Listing {
    pub(crate) fn state(&mut self, name: &str, meter: &mut Meter) -> Result<StateId> {
        let state = self.states.id(name);
        meter.charge(self.states.growth())?;
        meter.count_states(self.states.len())?;
        Ok(state)
    }

    /// The automaton in which label `l` stands for each of `meanings[l]`, where `None` is epsilon.
    pub(crate) fn finish(
        self,
        meanings: Vec<Vec<Option<Symbol>>>,
        meter: &mut Meter,
    ) -> Result<Nfa> {
        let mut builder = NfaBuilder::new();
        let mut labels: Vec<Vec<Label>> = meter.with_capacity(meanings.len())?;
        for meaning in meanings {
            meter.tick(8 * meaning.len())?;
            let label = |symbol: Option<_>| symbol.map_or(Label::EPSILON, |s| builder.label(s));
            labels.push(meaning.into_iter().map(label).collect());
        }
        let count: usize = self.moves.iter().map(|&(_, l, _)| labels[l as usize].len()).sum();
        let marks = self.starts.len() + self.accepting.len();
        let names: usize = self.states.iter().map(|name| name.len() + 8).sum();
        let bytes = 12 * (count + marks) + names;
        meter.charge(bytes)?;

        builder.add_states(self.states.len());
        builder.name_states(self.states.iter());
        self.starts.iter().copied().fold(&mut builder, NfaBuilder::add_start);
        self.accepting.iter().copied().fold(&mut builder, NfaBuilder::accept);
        for &(source, label, target) in &self.moves {
            let labels = &labels[label as usize];
            meter.tick(1 + labels.len())?;
            for &label in labels {
                builder.add_move(source, label, target);
            }
        }
        meter.free(self.moves);
        // The builder charges what it holds while it builds.
        meter.release(bytes);
        builder.build(meter.budget())
    }
}

/// The meanings of labels that are `names`.
pub(crate) fn named(names: &Interner, meter: &mut Meter) -> Result<Vec<Vec<Option<Symbol>>>> {
    meter.charge(names.iter().map(|name| 256 + 3 * name.len()).sum())?;
    meter.tick(names.len())?;
    Ok(names.iter().map(|name| vec![Some(name.into())]).collect())
}
