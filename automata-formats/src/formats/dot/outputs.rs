//! From a drawing to the Mealy or Moore machine that it shows.

use std::borrow::Cow;

use automata_core::{MachineBuilder, MachineKind, NONE, Nfa};
use hashbrown::HashSet;

use super::attributes::Shape;
use super::drawing::{Arrow, Drawing, Role};
use crate::error::{Result, excerpt};
use crate::input::Reading;
use crate::input::labels::{Item, items};
use crate::input::machine::{self, BYTES_PER_MOVE, cut};
use crate::notation::unquote::{plain, unquote};
use crate::notation::{self, shorthand};

/// The inputs of a label, each with its output.
type Moves<'a> = Vec<(Cow<'a, str>, Option<Cow<'a, str>>)>;

pub(super) fn read(kind: MachineKind, drawing: &Drawing, reading: &mut Reading) -> Result<Nfa> {
    let (graph, meter) = (drawing.graph, &mut reading.meter);
    let (mut builder, mut states) =
        (MachineBuilder::new(kind), meter.filled(drawing.roles.len(), NONE)?);
    for (node, id, attributes) in drawing.nodes(Role::State) {
        let label = attributes.label.map(|text| graph.texts.get(text));
        let label = label.filter(|&label| !["", r"\N"].contains(&label)).unwrap_or(id);
        let halves = match attributes.shape {
            _ if kind == MachineKind::Mealy => None,
            Some(Shape::Record | Shape::Double) if label.contains('|') => record(label),
            _ => cut(label, '\n').or_else(|| cut(label, '/')),
        };
        let output = halves.map(|halves| plain(halves.1));
        states[node] =
            builder.add_state(&plain(halves.map_or(label, |it| it.0)), output.as_deref());
        meter.charge(BYTES_PER_MOVE + label.len())?;
        meter.count_states(states[node] as usize + 1)?;
    }

    let labels = Labels::of(kind, drawing);
    let mut meanings = meter.filled(graph.texts.len() + 1, Moves::new())?;
    let slot = |arrow: Arrow| arrow.label.map_or(0, |text| text as usize + 1);
    for (arrow, label) in drawing.first_moves() {
        let refuse = |cause| drawing.error(arrow.offset, format!("{} {cause}", excerpt(label)));
        meter.charge(64 * label.len())?;
        meanings[slot(arrow)] = labels.moves(label, arrow.is_html).map_err(refuse)?;
    }
    let mut starts = Vec::from_iter(drawing.start.map(|node| states[node]));
    for &arrow in &drawing.arrows {
        let (source, target) = (states[arrow.source], states[arrow.target]);
        if !arrow.is_move(&drawing.roles) {
            starts.extend(drawing.start.is_none().then_some(target));
            continue;
        }
        for (input, output) in &meanings[slot(arrow)] {
            meter.charge(BYTES_PER_MOVE)?;
            meter.tick(8)?;
            builder.add_move(source, input, output.as_deref(), target);
        }
    }
    starts.dedup();
    machine::finish(builder, &starts, drawing.name, meter.budget())
}

/// The name and the output in a record, which braces may stack. Each may follow a `<port>`.
pub(super) fn record<'a>(label: &'a str) -> Option<(&'a str, &'a str)> {
    let fields = label.strip_prefix('{').and_then(|inner| inner.strip_suffix('}')).unwrap_or(label);
    let text = |field: &'a str| match field.split_once('>') {
        Some((port, text)) if port.starts_with('<') && !text.is_empty() => text.trim_start(),
        _ => field,
    };
    cut(fields, '|').map(|(name, output)| (text(name), text(output)))
}

struct Labels<'a> {
    kind: MachineKind,
    /// Tools draw an edge for each move, and spell its input as it is.
    is_by_a_tool: bool,
    /// The inputs that labels begin with.
    inputs: HashSet<&'a str>,
    are_all_pairs: bool,
}

impl<'a> Labels<'a> {
    fn of(kind: MachineKind, drawing: &Drawing<'a>) -> Self {
        let inputs = drawing.labels.iter().filter_map(|label| Some(cut(label, '/')?.0)).collect();
        let are_all_pairs = drawing.labels.iter().all(|label| label.contains('/'));
        Self {
            kind,
            is_by_a_tool: drawing.node(Role::Entry, "__start0").is_some(),
            inputs,
            are_all_pairs,
        }
    }

    fn moves(&self, label: &'a str, is_html: bool) -> Result<Moves<'a>, &'static str> {
        let mut moves = Moves::new();
        for (inputs, output) in self.pairs(label, is_html)? {
            let output = output.map(plain);
            moves.extend(self.inputs(inputs)?.into_iter().map(|input| (input, output.clone())));
        }
        Ok(moves)
    }

    /// Each list of inputs, with its output.
    fn pairs(
        &self,
        label: &'a str,
        is_html: bool,
    ) -> Result<Vec<(&'a str, Option<&'a str>)>, &'static str> {
        if self.kind == MachineKind::Moore {
            let has_output = self.are_all_pairs && unquote(label).is_none();
            return if has_output { Err(BOTH) } else { Ok(vec![(label, None)]) };
        }
        let pair = |text| cut(text, '/').map(|(inputs, output)| (inputs, Some(output)));
        if is_html && let Some((inputs, output)) = cut(label, '\n').filter(|it| !it.0.contains('/'))
        {
            return Ok(vec![(inputs, Some(output))]);
        }
        let lines = label.lines().map(|line| pair(line.trim_end_matches([',', ' '])));
        if label.contains('\n')
            && let Some(pairs) = lines.collect()
        {
            return Ok(pairs);
        }
        let whole = pair(label).ok_or("has no output; write `input/output`")?;
        let one_slash = |part: &'a str| pair(part).filter(|_| part.matches('/').count() == 1);
        let is_quoted = whole.1.is_some_and(|output| plain(output) != output);
        let may_be_list = |gap| {
            let parts = || label.split(gap).filter(|part| !part.is_empty());
            parts().count() > 1 && parts().all(|part| one_slash(part).is_some())
        };
        match label.split([',', ';']).map(one_slash).collect::<Option<Vec<_>>>() {
            Some(pairs) if pairs.len() > 1 && !is_quoted => {
                let is_list =
                    !self.is_by_a_tool || pairs.iter().all(|it| self.inputs.contains(it.0));
                is_list.then_some(pairs).ok_or(SEVERAL)
            }
            _ if !is_quoted && (may_be_list(' ') || may_be_list('|')) => Err(SEVERAL),
            _ => Ok(vec![whole]),
        }
    }

    /// The members of `a, b` or `a | b`. No input is the empty text, which the builder refuses.
    fn inputs(&self, list: &'a str) -> Result<Vec<Cow<'a, str>>, &'static str> {
        let is_spaced = list.contains(", ") || list.contains(" | ");
        let is_short = list.split(',').all(|input| input.chars().count() == 1);
        let input = |item| match item {
            Item::Quoted(name) => Ok(name.into()),
            Item::Bare(notation::EPSILON | "λ") => Ok("".into()),
            Item::Bare(text) | Item::Bracketed(text)
                if !self.is_by_a_tool && shorthand::is_shorthand(text) =>
            {
                Err(SHORTHAND)
            }
            Item::Bare(text) | Item::Bracketed(text) => Ok(text.into()),
        };
        match list.is_empty() || self.is_by_a_tool && !is_spaced && !is_short {
            true => Ok(vec![plain(list)]),
            false => items(list).map(input).collect(),
        }
    }
}

const BOTH: &str = "has an output, and so have the states; keep one kind, or put an input with a slash in single quotes";
const SEVERAL: &str = "may be several moves or one; give each move a line or an edge, or put the output in single quotes";
const SHORTHAND: &str = "may stand for several inputs; list them, or put a name in single quotes";
