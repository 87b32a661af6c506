//! Building a machine from moves given in any order.

use hashbrown::HashMap;

use super::{MachineKind, letter};
use crate::{Budget, Error, Nfa, NfaBuilder, Result, StateId, StateNames};

/// Builds a Mealy or a Moore machine. States are numbers from 0, and inputs and outputs any text.
///
/// ```
/// use automata_core::{Budget, Machine, MachineBuilder, MachineKind};
///
/// let mut builder = MachineBuilder::new(MachineKind::Mealy);
/// let (locked, open) = (builder.add_state("locked", None), builder.add_state("open", None));
/// builder.add_move(locked, "coin", Some("click"), open).add_move(open, "push", Some("turn"), locked);
///
/// let budget = Budget::unlimited();
/// let machine = Machine::of(&builder.build(locked, &budget)?, &budget)?.unwrap();
/// assert_eq!(machine.run(["coin", "push"]), ["click", "turn"]);
/// # Ok::<(), automata_core::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct MachineBuilder {
    kind: MachineKind,
    names: String,
    name_ends: Vec<usize>,
    /// Inputs and outputs go by their numbers here.
    texts: HashMap<String, u32>,
    outputs: Vec<Option<u32>>,
    /// The source, the input, the output and the target.
    moves: Vec<(StateId, u32, Option<u32>, StateId)>,
}

impl MachineBuilder {
    /// A builder with no states.
    pub fn new(kind: MachineKind) -> Self {
        let (names, name_ends, texts, outputs, moves) = Default::default();
        Self { kind, names, name_ends, texts, outputs, moves }
    }

    /// Adds a state, and gives its number. It has an output just if this is a Moore machine.
    pub fn add_state(&mut self, name: &str, output: Option<&str>) -> StateId {
        let output = output.map(|text| self.number(text));
        self.outputs.push(output);
        self.names += name;
        self.name_ends.push(self.names.len());
        self.outputs.len() as StateId - 1
    }

    /// Adds a move. It has an output just if this is a Mealy machine.
    pub fn add_move(
        &mut self,
        source: StateId,
        input: &str,
        output: Option<&str>,
        target: StateId,
    ) -> &mut Self {
        let (input, output) = (self.number(input), output.map(|text| self.number(text)));
        self.moves.push((source, input, output, target));
        self
    }

    fn number(&mut self, text: &str) -> u32 {
        let fresh = self.texts.len() as u32;
        *self.texts.entry_ref(text).or_insert(fresh)
    }

    /// The DFA that stands for the machine.
    ///
    /// Fails with `Error::Invalid` if an output or a state is missing, or if it is not deterministic.
    pub fn build(mut self, start: StateId, budget: &Budget) -> Result<Nfa> {
        let mut meter = budget.meter("building the machine");
        self.moves.shrink_to_fit();
        meter.charge(size_of_val(&self.moves[..]))?;
        let mut texts = vec![""; self.texts.len()];
        self.texts.iter().for_each(|(text, &number)| texts[number as usize] = text);
        let names = StateNames::Text { text: self.names, ends: self.name_ends };
        let (kind, states) = (self.kind, self.outputs.len());
        let refuse = |state: StateId, fault: &str| {
            let name = if (state as usize) < states { names.get(state) } else { "?".into() };
            Error::Invalid(format!("in this {kind}, state `{}` {fault}", name.escape_debug()))
        };

        self.moves.sort_unstable();
        self.moves.dedup();
        if let Some([(source, input, ..), _]) =
            self.moves.windows(2).find(|it| (it[0].0, it[0].1) == (it[1].0, it[1].1))
        {
            let input = texts[*input as usize].escape_debug();
            return Err(refuse(
                *source,
                &format!("has several moves on `{input}`, so it is not deterministic"),
            ));
        }
        let (mut builder, mut labels) = (NfaBuilder::with_room(self.moves.len()), HashMap::new());
        let mut add =
            |builder: &mut NfaBuilder, source, input: Option<u32>, output: u32, target| {
                let label = *labels.entry((input, output)).or_insert_with(|| {
                    let input = input.map_or("", |input| texts[input as usize]);
                    builder.label(&*letter(input, texts[output as usize]))
                });
                builder.add_move(source, label, target);
            };
        for &output in &self.outputs {
            let state = builder.add_state();
            builder.accept(state);
            match (kind, output) {
                (MachineKind::Moore, Some(output)) => add(&mut builder, state, None, output, state),
                (MachineKind::Moore, None) => return Err(refuse(state, "has no output")),
                (MachineKind::Mealy, Some(_)) => {
                    return Err(refuse(state, "has an output of its own"));
                }
                (MachineKind::Mealy, None) => {}
            }
        }
        for &(source, input, output, target) in &self.moves {
            meter.tick(8)?;
            let of_target = self.outputs.get(target as usize).copied().flatten();
            let Some(output) = output.xor(of_target) else {
                return Err(refuse(source, "has a move with no output, or with two"));
            };
            if texts[input as usize].is_empty() {
                return Err(refuse(source, "has a move with no input, so it is not deterministic"));
            }
            add(&mut builder, source, Some(input), output, target);
        }
        meter.free(self.moves);
        builder.add_start(start);
        let mut nfa = builder.build(budget)?.with_names(names);
        nfa.alphabet.machine = Some(kind);
        Ok(nfa)
    }
}
