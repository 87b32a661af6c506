//! From a graph to the automaton that it shows.

use automata_core::internal::NONE;
use automata_core::{Label, Meter, Nfa, StateId};

use super::attributes::Shape;
use super::dialects;
use super::drawing::Drawing;
use super::graph::{self, Graph, MOST_IMPLIED};
use super::labels::Splitter;
use super::roles::{self, Arrow, Role};
use crate::error::{Error, Result, excerpt};
use crate::input::Reading;
use crate::input::doubts::Doubts;
use crate::input::draft::Draft;
use crate::notation::unquote::plain;
use crate::wording::{Setting, Wording};

/// In a dialect, an edge of a few bytes may have a guard that stands for 64 letters.
const MOVES_PER_BYTE: usize = 8;

struct Reader<'a, 'b> {
    text: &'a str,
    name: &'a str,
    wording: Wording,
    graph: &'a Graph,
    doubts: Doubts,
    draft: Draft<'a, 'b>,
    /// By their number, the labels that have been translated or taken apart.
    labels: Vec<Option<Vec<Label>>>,
    /// How many more moves the file may stand for.
    allowance: usize,
}

pub(super) fn read(text: &str, reading: &mut Reading) -> Result<Nfa> {
    let (name, meter, mut doubts) = (reading.name, &mut reading.meter, Doubts::default());
    let graph = &graph::parse(text, name, &mut doubts, meter)?;
    let wording = reading.options.wording;
    let chosen = reading.options.start.as_deref().map(|start| find(graph, start, name, wording));
    let mut drawing = Drawing::new((name, text), graph, chosen.transpose()?, doubts, meter)?;
    let dialect = dialects::recognize(&drawing);
    let meanings = dialect.map(|it| (it.translate)(&mut drawing, reading)).transpose()?;
    if drawing.start.is_none() && !drawing.has_start_arrow() && drawing.bold_state().is_some() {
        drawing.start = drawing.bold_state();
        let option = start_option(wording);
        reading
            .warn(format_args!("the bold state was taken for the start; {option} names another"));
    }
    let Drawing { roles, arrows, start: chosen, outputs, doubts, .. } = drawing;

    let meter = &mut reading.meter;
    let names = names(graph, &roles, meter)?;
    let mut states = meter.filled(roles.len(), NONE)?;
    let mut draft = Draft::new(meter);
    let (labels, allowance) = match meanings {
        Some(meanings) => {
            let labels = meanings.into_iter().map(|meaning| draft.labels(meaning).map(Some));
            (labels.collect::<Result<_>>()?, MOVES_PER_BYTE * text.len() + MOST_IMPLIED)
        }
        None => (draft.meter.filled(graph.texts.len(), None)?, text.len() + MOST_IMPLIED),
    };
    let mut reader = Reader { text, name, wording, graph, doubts, draft, labels, allowance };
    for (node, name) in (0..roles.len()).filter(|&node| roles[node] == Role::State).zip(names) {
        states[node] = reader.state(node, name)?;
    }
    outputs.into_iter().try_for_each(|(node, tag)| reader.draft.accept(states[node], tag))?;

    let mut starts = Vec::new();
    for arrow in arrows {
        let (source, target) = (states[arrow.source], states[arrow.target]);
        match (roles[arrow.source], roles[arrow.target]) {
            (Role::State, Role::State) => reader.moves(source, arrow, target)?,
            (Role::Entry, Role::State) => {
                reader.entry(arrow);
                reader.draft.meter.push(&mut starts, target)?;
            }
            (Role::State, Role::Exit) => reader.exit(source, arrow)?,
            _ => return Err(reader.error(arrow, "this edge leads to a marker, not to a state")),
        }
    }
    let starts = chosen.map_or(starts, |node| vec![states[node]]);
    if starts.is_empty() {
        let cause = format!(
            "no arrow from a marker such as `__start0` shows the start state; name it with {}",
            start_option(wording)
        );
        return Err(Error::in_file(name, cause));
    }

    let Reader { draft, doubts, .. } = reader;
    let nfa = draft.finish(starts)?;
    doubts.report(text, reading);
    if nfa.accepting_count() == 0 {
        reading.warn("no state has a double circle, so the language is empty");
    }
    Ok(nfa)
}

fn start_option(wording: Wording) -> String {
    wording.call(Setting::Start, "state", "STATE")
}

/// The node that the options name as the start: by its id, or else by its label.
fn find(graph: &Graph, start: &str, name: &str, wording: Wording) -> Result<usize> {
    let text = graph.texts.iter().position(|text| text == start).map(|text| text as u32);
    let mut labelled =
        (0..graph.nodes.len()).filter(|&node| text.is_some() && graph.nodes[node].label == text);
    let cause = match (graph.ids.iter().position(|id| id == start), labelled.next()) {
        (Some(node), _) => return Ok(node),
        (None, Some(node)) if labelled.next().is_none() => return Ok(node),
        (None, Some(_)) => "the label of several nodes; give the id of one",
        (None, None) => "neither the id nor the label of a node",
    };
    let option = wording.name(Setting::Start);
    Err(Error::in_file(name, format!("{option} names {}, which is {cause}", excerpt(start))))
}

/// The names of the states: their labels, or their ids if a label is empty or repeats.
fn names(graph: &Graph, roles: &[Role], meter: &mut Meter) -> Result<Vec<String>> {
    let states = || (0..roles.len()).filter(|&node| roles[node] == Role::State);
    let label = |node: usize| graph.nodes[node].label.filter(|&l| graph.texts.get(l) != r"\N");
    let mut is_taken = meter.filled(graph.texts.len(), false)?;
    let labels_differ = states().filter_map(label).all(|text| {
        !graph.texts.get(text).is_empty() && !std::mem::replace(&mut is_taken[text as usize], true)
    });
    let mut names = meter.with_capacity(roles.len())?;
    for node in states() {
        let name = match label(node).filter(|_| labels_differ).map(|text| graph.texts.get(text)) {
            Some(label) => plain(label).into_owned(),
            None => graph.ids.get(node as u32).into(),
        };
        meter.charge(32 + name.len())?;
        meter.tick(8)?;
        names.push(name);
    }
    Ok(names)
}

impl Reader<'_, '_> {
    fn error(&self, arrow: Arrow, cause: impl Into<String>) -> Error {
        Error::at_offset(self.name, self.text, arrow.offset, cause)
    }

    fn state(&mut self, node: usize, name: String) -> Result<StateId> {
        let (state, attributes) = (self.draft.state(&name)?, self.graph.nodes[node]);
        if attributes.is_double() {
            self.draft.accept(state, attributes.tag)?;
        }
        Ok(state)
    }

    fn entry(&mut self, arrow: Arrow) {
        let marker = self.graph.nodes[arrow.source];
        let is_shown = marker.shape == Some(Shape::Bare) && !marker.is_invisible();
        let text = marker.label.map(|text| self.graph.texts.get(text)).filter(|_| is_shown);
        if let Some(text) = text.filter(|text| !text.is_empty() && !roles::is_caption(text)) {
            self.doubts.note("entry", arrow.offset, || {
                let (text, option) = (excerpt(text), start_option(self.wording));
                format!("the arrow from {text} was read as the mark of a start state; {option} names the only one")
            });
        }
        self.drop_label(arrow);
    }

    fn exit(&mut self, state: StateId, arrow: Arrow) -> Result<()> {
        if self.graph.nodes[arrow.target].shape != Some(Shape::Point) {
            self.doubts.note("exit", arrow.offset, || {
                "an arrow that leads to no state was read as the mark of an accepting state".into()
            });
        }
        self.drop_label(arrow);
        self.draft.accept(state, self.graph.nodes[arrow.source].tag)
    }

    fn drop_label(&mut self, arrow: Arrow) {
        let label = arrow.label.map(|text| self.graph.texts.get(text));
        if let Some(label) = label.filter(|label| !roles::is_caption(label)) {
            self.doubts.note("marker", arrow.offset, || {
                format!("{} was dropped: its arrow marks a state and is no move", excerpt(label))
            });
        }
    }

    fn moves(&mut self, source: StateId, arrow: Arrow, target: StateId) -> Result<()> {
        let Some(text) = arrow.label else {
            self.doubts.note("unlabelled", arrow.offset, || {
                "an edge with no label was read as an epsilon move; label it `ε` to say so".into()
            });
            return self.draft.add_move(source, Label::EPSILON, target);
        };
        if self.labels[text as usize].is_none() {
            self.labels[text as usize] = Some(self.split(text, arrow)?);
        }
        let labels = self.labels[text as usize].as_deref().unwrap_or_default();
        self.allowance = self.allowance.checked_sub(labels.len()).ok_or_else(|| {
            self.error(arrow, format!("shared labels may add {MOST_IMPLIED} moves at most"))
        })?;
        labels.iter().try_for_each(|&label| self.draft.add_move(source, label, target))
    }

    fn split(&mut self, text: u32, arrow: Arrow) -> Result<Vec<Label>> {
        let refuse = |cause| Error::at_offset(self.name, self.text, arrow.offset, cause);
        let label = self.graph.texts.get(text);
        let mut splitter = Splitter::new(label, arrow.offset, &mut self.doubts, &refuse);
        let mut labels = Vec::new();
        while !splitter.is_done() {
            let symbol = splitter.symbol(self.draft.meter)?;
            let label = symbol.map_or(Ok(Label::EPSILON), |symbol| self.draft.label(symbol))?;
            self.draft.meter.push(&mut labels, label)?;
        }
        Ok(labels)
    }
}
