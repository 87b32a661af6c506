//! Drawings of machines that are no acceptors of finite words.

use automata_core::MachineKind;

use super::attributes::{Attributes, Shape};
use super::drawing::{Drawing, Role};
use super::outputs::record;
use crate::error::{Cause, Error, advice, excerpt};
use crate::input::labels::{Item, items, split_weight};
use crate::input::options::ReadOptions;
use crate::input::text::{is_number, lines};
use crate::notation::unquote::unquote;

/// The name of a kind of automaton for infinite words, and the start states of never claims.
const OMEGA_NAMES: [&str; 7] =
    ["Büchi", "büchi", "Buchi", "buchi", "Buechi", "T0_init", "accept_init"];

/// Parts of the captions in which Spot states a condition on infinite words.
const OMEGA_CONDITIONS: [&str; 4] = ["Inf(", "Fin(", "[all]", "ω-"];

#[derive(Clone, Copy)]
enum Kind {
    Outputs(MachineKind),
    Probabilistic,
    Omega,
}

/// A machine, with the text that shows its kind and the place of that.
pub(super) struct Machine<'a> {
    kind: Kind,
    sign: &'a str,
    offset: usize,
}

/// The machine that `drawing` shows, unless it is an acceptor.
pub(super) fn recognize<'a>(drawing: &Drawing<'a>, options: &ReadOptions) -> Option<Machine<'a>> {
    let has_plain_labels = !drawing.has_own_labels;
    let by_label = |find: fn(&Drawing<'a>, &ReadOptions) -> _| {
        has_plain_labels.then(|| find(drawing, options))?
    };
    let found = omega(drawing).or_else(|| by_label(probabilistic));
    found.or_else(|| moore(drawing, options)).or_else(|| by_label(mealy))
}

fn omega<'a>(drawing: &Drawing<'a>) -> Option<Machine<'a>> {
    let caption = drawing.graph.attribute("label");
    let conditions = OMEGA_CONDITIONS.into_iter().filter(|&part| caption.contains(part));
    let mut signs = OMEGA_NAMES.into_iter().chain(conditions);
    signs.find_map(|sign| {
        Some(Machine { kind: Kind::Omega, sign, offset: drawing.text.find(sign)? })
    })
}

/// A state shows an output: as a record `s0|out`, as `s0 / out`, or on a line below its name.
fn moore<'a>(drawing: &Drawing<'a>, options: &ReadOptions) -> Option<Machine<'a>> {
    let is_output = |line: &str| {
        is_number(line) || line.contains(['=', ':']) || line.to_lowercase().starts_with("out")
    };
    let mut states = drawing.nodes(Role::State).filter(|_| !drawing.has_own_outputs);
    states.find_map(|(node, id, attributes)| {
        let sign = attributes.label.map_or(id, |text| drawing.graph.texts.get(text));
        let has_output = sign.contains('/') && !is_dropped(sign, options)
            || attributes.shape == Some(Shape::Record) && sign.contains('|')
            || lines(sign).skip(1).any(is_output);
        let offset = drawing.graph.offsets[node];
        (has_output && unquote(sign).is_none()).then_some(Machine {
            kind: Kind::Outputs(MachineKind::Moore),
            sign,
            offset,
        })
    })
}

/// Every label is or ends in a number from 0 to 1, and some of those are fractions.
fn probabilistic<'a>(drawing: &Drawing<'a>, options: &ReadOptions) -> Option<Machine<'a>> {
    let probability = |label: &'a str| {
        let last =
            label.trim_end_matches([')', ']']).rsplit([':', '/', '(', '[', ' ', ',']).next()?;
        last.parse().is_ok_and(|number: f64| (0.0..=1.0).contains(&number)).then_some(last)
    };
    let has_probabilities = drawing.labels.iter().all(|label| probability(label).is_some());
    let is_fraction = |label| probability(label).is_some_and(|it| it.contains('.'));
    let (arrow, sign) = drawing.first_moves().find(|&(_, label)| is_fraction(label))?;
    let machine = Machine { kind: Kind::Probabilistic, sign, offset: arrow.offset };
    (has_probabilities && !is_dropped(sign, options)).then_some(machine)
}

/// A move shows an output: as `in/out`, or on a second line of HTML.
fn mealy<'a>(drawing: &Drawing<'a>, options: &ReadOptions) -> Option<Machine<'a>> {
    let has_output = |item| match item {
        Item::Bare(text) => text != "/" && text.contains('/') && !is_dropped(text, options),
        _ => false,
    };
    let has_two_parts =
        |label: &str| label.rsplit('\n').skip(1).any(|line| !line.trim_end().ends_with(','));
    let (arrow, sign) = drawing.first_moves().find(|&(arrow, label)| {
        items(label).any(has_output) || arrow.is_html && has_two_parts(label)
    })?;
    Some(Machine { kind: Kind::Outputs(MachineKind::Mealy), sign, offset: arrow.offset })
}

fn is_dropped(text: &str, options: &ReadOptions) -> bool {
    options.drop_weights && split_weight(text).is_some_and(|(rest, _)| !rest.contains('/'))
}

impl Machine<'_> {
    /// Its kind, if it can be read. With accepting states, it may as well be an acceptor with odd names,
    /// unless each state is a record of its id and an output.
    pub(super) fn readable(&self, drawing: &Drawing) -> Option<MachineKind> {
        let Kind::Outputs(kind) = self.kind else { return None };
        let is_record = |(_, id, node): (_, &str, Attributes)| {
            let fields = node.label.and_then(|text| record(drawing.graph.texts.get(text)));
            fields.is_some_and(|(name, _)| name == id)
        };
        let has_accepting =
            drawing.accepts_something() && !drawing.nodes(Role::State).all(is_record);
        (!has_accepting && !drawing.roles.contains(&Role::Exit)).then_some(kind)
    }

    pub(super) fn refusal(&self, drawing: &Drawing) -> Error {
        let mut advice = Cause::from("if it is just a name, put it in single quotes");
        if split_weight(self.sign).is_some() {
            advice = advice
                + advice!(DropWeights; "; if the number is a weight, {DropWeights} drops it");
        }
        let cause = match self.kind {
            Kind::Outputs(kind) => {
                &format!("has an output, as in a {kind}, but such a one has no accepting states")
            }
            Kind::Probabilistic => {
                "has a probability or a weight, as in a probabilistic model, which cannot be read"
            }
            Kind::Omega => {
                advice = "to read it as one, remove this word".into();
                "shows an automaton for infinite words, such as a Büchi automaton, which cannot be read"
            }
        };
        let sign = excerpt(self.sign);
        let cause = format!("{sign} {cause}; ");
        drawing.error(self.offset, Cause::from(cause) + advice)
    }
}
