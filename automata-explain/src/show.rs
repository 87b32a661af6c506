//! An automaton in a document: whether it is small enough, what its states and symbols are called,
//! and its table.

use automata_core::{Budget, Dfa, Error, Machine, Nfa, Resource, Result, StateId, SymbolId};
use automata_formats::{Document, state_notation, symbols_notation, with_output};

pub(crate) const MOST_NFA_STATES: usize = 128;
pub(crate) const MOST_DFA_STATES: usize = 40;
const MOST_SYMBOLS: usize = 64;

pub(crate) fn is_small(nfa: &Nfa) -> bool {
    let symbols = || machine(nfa).map_or(nfa.alphabet().len(), |it| it.graph().alphabet().len());
    nfa.state_count() <= MOST_NFA_STATES && symbols() <= MOST_SYMBOLS
}

/// The machine that `nfa` stands for, if it is no acceptor.
pub(crate) fn machine(nfa: &Nfa) -> Option<Machine> {
    Machine::of(nfa, &Budget::unlimited()).ok()?
}

/// The subset automaton, if it is small enough.
pub(crate) fn small_dfa(nfa: &Nfa, budget: &Budget) -> Result<Option<Dfa>> {
    match nfa.determinize(&budget.tightened(MOST_DFA_STATES)) {
        Err(Error::Limit(limit)) if limit.resource == Resource::States => Ok(None),
        other => other.map(Some),
    }
}

/// The limits of all steps, and a `further` one.
pub(crate) fn too_large(further: String) -> String {
    format!(
        "This is too large to show step by step. Steps are shown for up to {MOST_NFA_STATES} states of the input, \
         {further}, and {MOST_SYMBOLS} symbols."
    )
}

/// The states' own names, or their numbers if two share one.
pub(crate) fn raw_names(nfa: &Nfa) -> Vec<String> {
    let states = 0..nfa.state_count() as StateId;
    let own: Vec<String> = states.clone().map(|state| nfa.state_name(state).into()).collect();
    if (0..own.len()).any(|place| own[..place].contains(&own[place])) {
        states.map(|state| state.to_string()).collect()
    } else {
        own
    }
}

/// The same as tables write them, in quotes where need be.
pub(crate) fn names_of(nfa: &Nfa) -> Vec<String> {
    raw_names(nfa).iter().map(|name| state_notation(name)).collect()
}

/// A name for a new state: `name`, with a number if that is taken.
pub(crate) fn unused(name: &str, taken: &[String]) -> String {
    let mut names = [name.into()].into_iter().chain((2..).map(|number| format!("{name}{number}")));
    names.find(|name| !taken.contains(name)).expect("there is no last number")
}

/// One symbol and a label for each group of symbols that have the same moves.
pub(crate) fn columns(nfa: &Nfa) -> Vec<(SymbolId, String)> {
    // A course's few letters each keep their column.
    grouped(nfa, 4)
}

/// The same, where up to `few` symbols stay apart.
fn grouped(nfa: &Nfa, few: usize) -> Vec<(SymbolId, String)> {
    let moves = |symbol| {
        (0..nfa.state_count() as StateId).map(move |state| nfa.all_moves().on(state, symbol))
    };
    let mut groups: Vec<Vec<SymbolId>> = Vec::new();
    for symbol in 0..nfa.alphabet().len() as SymbolId {
        match groups
            .iter_mut()
            .find(|group| nfa.alphabet().len() > few && moves(group[0]).eq(moves(symbol)))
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

/// A section with the sizes of an automaton, and itself if it is small.
pub(crate) fn input(document: &mut Document, heading: &str, nfa: &Nfa) {
    document.heading(heading);
    document.text(sizes(nfa));
    if is_small(nfa) {
        automaton(document, nfa);
    }
}

/// A drawing, and the transition table.
pub(crate) fn automaton(document: &mut Document, nfa: &Nfa) {
    automaton_as(document, nfa, &names_of(nfa), &Vec::from_iter(0..nfa.state_count() as StateId));
}

/// The same with these names in the table, which lists `states` in their order.
pub(crate) fn automaton_as(
    document: &mut Document,
    nfa: &Nfa,
    names: &[String],
    states: &[StateId],
) {
    document.drawing(nfa.clone(), None);
    let machine = machine(nfa);
    let (machine, nfa) = (machine.as_ref(), machine.as_ref().map_or(nfa, Machine::graph));
    // Inputs with the same moves may still have different outputs.
    let columns = if machine.is_some() { grouped(nfa, usize::MAX) } else { columns(nfa) };
    let mut columns =
        Vec::from_iter(columns.into_iter().map(|(symbol, label)| (Some(symbol), label)));
    let states = states.iter().copied();
    let has_epsilon =
        states.clone().flat_map(|state| nfa.moves(state)).any(|(symbol, _)| symbol.is_none());
    columns.extend(has_epsilon.then(|| (None, "ε".into())));
    let row = |state: u32| {
        let cell = |(symbol, _): &(_, _)| {
            let targets: Vec<_> = nfa
                .moves(state)
                .filter(|(own, _)| own == symbol)
                .map(|(_, target)| &*names[target as usize])
                .collect();
            match targets[..] {
                [] => "-".into(),
                [only] => with_output(
                    only,
                    machine.zip(*symbol).and_then(|(it, input)| it.move_output(state, input)),
                ),
                _ => format!("{{{}}}", targets.join(",")),
            }
        };
        let (start, accepts) = (
            if nfa.starts().contains(&state) { "->" } else { "  " },
            if nfa.is_accepting(state) { '*' } else { ' ' },
        );
        let tag = nfa.tag(state).map_or(String::new(), |tag| format!(" (tag {tag})"));
        let name =
            with_output(&names[state as usize], machine.and_then(|it| it.state_output(state)));
        std::iter::once(format!("{start}{accepts}{name}{tag}"))
            .chain(columns.iter().map(cell))
            .collect()
    };
    document.table(
        std::iter::once("state").chain(columns.iter().map(|(_, label)| &**label)),
        states.map(row),
    );
}

pub(crate) fn sizes(nfa: &Nfa) -> String {
    let machine = machine(nfa);
    let nfa = machine.as_ref().map_or(nfa, Machine::graph);
    let counts = [
        (nfa.state_count(), "state"),
        (nfa.transition_count(), "move"),
        (nfa.alphabet().len(), "symbol"),
    ];
    listed(
        counts.map(|(count, noun)| format!("{count} {noun}{}", if count == 1 { "" } else { "s" })),
    ) + "."
}

/// `a`, `a and b`, or `a, b and c`.
pub(crate) fn listed(items: impl IntoIterator<Item = impl Into<String>>) -> String {
    let mut items: Vec<String> = items.into_iter().map(Into::into).collect();
    match items.pop() {
        Some(last) if !items.is_empty() => format!("{} and {last}", items.join(", ")),
        last => last.unwrap_or_default(),
    }
}
