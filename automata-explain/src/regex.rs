//! From an automaton to a regex: the graph after each elimination, or each table of the all-paths method.

use automata_core::{Budget, Label, Nfa, NfaBuilder, Result, StateId};
use automata_formats::Document;
use automata_regex::{RegexMethod, Stage, Syntax, WorkedRegex, worked_regex};

use crate::show::{self, is_small, listed, names_of, raw_names, too_large, unused};

/// The most states for either method, and the most bytes of a regex.
const MOST_ELIMINATED: usize = 32;
const MOST_IN_TABLES: usize = 12;
const LONGEST: u64 = 2000;

/// The steps from `nfa`, which is shown under the heading `input`, to a regex in that `syntax`, and
/// the regex. The states of `first` are taken first. If the steps are too large, `otherwise` gives it.
pub fn to_regex(
    (input, nfa): (&str, &Nfa),
    method: RegexMethod,
    first: &[StateId],
    syntax: Syntax,
    otherwise: impl FnOnce() -> Result<String>,
    budget: &Budget,
) -> Result<(Document, String)> {
    let mut document = Document::new("From an automaton to a regex");
    show::input(&mut document, input, nfa);
    let most = if method == RegexMethod::Kleene { MOST_IN_TABLES } else { MOST_ELIMINATED };
    let worked = if is_small(nfa) && nfa.state_count() <= most {
        worked_regex(nfa, method, first, syntax, LONGEST, budget)?
    } else {
        None
    };
    let Some(WorkedRegex { regex, textbook, stages }) = worked else {
        let regex = otherwise()?;
        document.heading("Summary");
        document.text(too_large(format!(
            "{most} states and regexes of {LONGEST} bytes with this method"
        )));
        document.heading("The regex");
        document.table(["regex"], [vec![regex.clone()]]);
        return Ok((document, regex));
    };
    let reason = match method {
        RegexMethod::Kleene => all_paths(nfa, &stages, &mut document),
        _ => elimination(nfa, &stages, !first.is_empty(), &mut document, budget)?,
    };
    document.heading("The regex");
    document.text(reason);
    let own = (regex != textbook).then(|| vec![format!("{syntax:?}"), regex.clone()]);
    document
        .table(["dialect", "regex"], [vec!["textbook".into(), textbook]].into_iter().chain(own));
    Ok((document, regex))
}

fn label(stage: &Stage, source: usize, target: usize) -> Option<&str> {
    stage.edges.iter().find(|edge| (edge.0, edge.1) == (source, target)).map(|edge| &*edge.2)
}

/// The states in the order in which they were taken.
fn order(stages: &[Stage], names: &[String]) -> String {
    listed(stages.iter().filter_map(|stage| Some(&*names[stage.state? as usize])))
}

/// Says where the regex is found.
fn elimination(
    nfa: &Nfa,
    stages: &[Stage],
    is_ordered: bool,
    document: &mut Document,
    budget: &Budget,
) -> Result<String> {
    let (mut names, mut raw, n) = (names_of(nfa), raw_names(nfa), nfa.state_count());
    let ends = ["start", "end"].map(|name| unused(name, &names));
    names.extend(ends.clone());
    raw.extend(ends.clone());
    let [start, end] = ends;
    document.heading("State elimination");
    document.text(format!(
        "A new state, {start}, leads by ε to each start state, and each accepting state leads by ε to another, {end}. \
         Moves between the same two states become one edge, whose label is their union (|). To eliminate a state, \
         each way through it becomes an edge: label = before | in loop* out."
    ));
    if n > 0 {
        let choice =
            if is_ordered { "" } else { " Each time, it is the one that adds least text." };
        document.text(format!("The states go in the order {}.{choice}", order(stages, &names)));
    }
    let mut left: Vec<_> = [n].into_iter().chain(0..n).chain([n + 1]).collect();
    for (place, stage) in stages.iter().enumerate() {
        let mut edges: Vec<_> = stage.edges.iter().collect();
        edges.sort_by_key(|edge| (edge.0 != n, edge.0, edge.1));
        let mut header = vec!["from", "to", "label"];
        if let Some(state) = stage.state {
            document.heading(format!("Step {place}: eliminate {}", names[state as usize]));
            left.retain(|&other| other != state as usize);
            header.extend(["before", "in", "loop", "out"]);
        }
        let row = |&(p, q, ref now): &(usize, usize, String)| {
            let how = stage.state.and_then(|state| {
                let (before, state) = (&stages[place - 1], state as usize);
                let (into, out) = (label(before, p, state)?, label(before, state, q)?);
                let [old, looping] =
                    [(p, q), (state, state)].map(|(p, q)| label(before, p, q).unwrap_or("∅"));
                Some([old, into, looping, out])
            });
            [&*names[p], &names[q], now]
                .into_iter()
                .chain(how.into_iter().flatten())
                .map(String::from)
                .collect()
        };
        document.drawing(graph(stage, &left, &raw, budget)?, None);
        document.table(header, edges.into_iter().map(row));
    }
    Ok(format!("It is the label from {start} to {end}, or ∅ if there is no such edge."))
}

/// The graph on the states that are `left`, which begin with the start and close with the end.
fn graph(stage: &Stage, left: &[usize], raw: &[String], budget: &Budget) -> Result<Nfa> {
    let mut builder = NfaBuilder::new();
    let id = |state| {
        left.iter().position(|&other| other == state).expect("edges join states that are left")
            as StateId
    };
    builder.add_states(left.len());
    builder
        .add_start(0)
        .accept(left.len() as StateId - 1)
        .name_states(left.iter().map(|&state| &raw[state]));
    for (source, target, text) in &stage.edges {
        let label = match text.as_bytes() {
            _ if text == "ε" => Label::EPSILON,
            // A drawing would put quotes round what looks like a quoted name or a class.
            [b'\'', .., b'\''] | [b'[', .., b']'] => builder.label(&*format!("({text})")),
            _ => builder.label(text.as_str()),
        };
        builder.add_move(id(*source), label, id(*target));
    }
    builder.build(budget)
}

/// Says where the regex is found.
fn all_paths(nfa: &Nfa, stages: &[Stage], document: &mut Document) -> String {
    let (names, states) = (names_of(nfa), 0..nfa.state_count());
    document.heading("The all-paths method");
    document.text(
        "R(i,j), in row i and column j, is a regex for the paths from i to j that pass only through the states allowed \
         so far. Once k is allowed, it becomes R(i,j) | R(i,k) R(k,k)* R(k,j), which the laws of ∅, ε and the star shorten.",
    );
    for (place, stage) in stages.iter().enumerate() {
        document.text(match place {
            0 => "Table 0, through no state, has the single moves and the empty path:".into(),
            _ => format!("Table {place}, through {}:", order(&stages[..=place], &names)),
        });
        let row = |i: usize| {
            let cells = states.clone().map(|j| label(stage, i, j).unwrap_or("∅").into());
            [names[i].clone()].into_iter().chain(cells).collect()
        };
        document.table(
            ["R"].into_iter().chain(names.iter().map(String::as_str)),
            states.clone().map(row),
        );
    }
    let ends = || states.clone().filter(|&state| nfa.is_accepting(state as StateId));
    let names = &names;
    let entries =
        |&i: &StateId| ends().map(move |j| format!("R({},{})", names[i as usize], names[j]));
    let entries: Vec<_> = nfa.starts().iter().flat_map(entries).collect();
    format!(
        "It is the union of the last table's entries from a start state to an accepting one: {}.",
        if entries.is_empty() { "there are none".into() } else { entries.join(" | ") }
    )
}
