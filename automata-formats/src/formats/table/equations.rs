//! An automaton as a book defines it: `δ(q0, 0) = q1` for each move, and lines such as `F = {q1}`.

use automata_core::{Meter, Nfa, NfaBuilder, StateId};

use super::columns::{Column, columns};
use super::header::content;
use super::rows::is_no_state;
use crate::error::{Error, Result, excerpt};
use crate::input::Reading;
use crate::input::collect::Interner;
use crate::notation::marks::could_mark_start;
use crate::notation::unquote::{plain, unquote};

const SIGNS: [&str; 6] = ["=", ":=", "->", "→", "↦", "∋"];
const FUNCTIONS: [&str; 9] = ["δ", "𝛿", "Δ", "∂", "delta", r"\delta", "d", "f", "t"];

/// The memory for a byte of a line, while the lines are collected.
const BYTES_PER_BYTE: usize = 48;

struct Equation<'t> {
    source: &'t str,
    symbol: &'t str,
    target: &'t str,
}

#[derive(Default)]
struct Definition<'t> {
    equations: Vec<Equation<'t>>,
    alphabet: Vec<&'t str>,
    starts: Vec<&'t str>,
    accepting: Option<Vec<&'t str>>,
    /// The last two parts of `(Q, Σ, δ, q0, F)`, which count where no line says otherwise.
    tuple: Option<[&'t str; 2]>,
}

/// Whether `text` is a list of equations. A table with a start may have some as notes.
pub(super) fn is_list(text: &str) -> bool {
    let has_equation = |line| equations(unadorned(line)).is_some();
    text.lines().any(has_equation)
        && content(text).all(|(_, line)| !could_mark_start(line) || has_equation(line))
}

pub(super) fn read(text: &str, reading: &mut Reading) -> Result<Nfa> {
    let (mut definition, mut has_begun, mut ignored) = (Definition::default(), false, None);
    for (number, line) in content(text) {
        reading.meter.charge(BYTES_PER_BYTE * line.len())?;
        reading.meter.tick(8 * line.len())?;
        let (line, mut rest) = (unadorned(line), unadorned(line));
        while let Some(after) = definition.take(rest) {
            rest = after.trim_start_matches([' ', '\t', ',', ';', '.', '$']);
            rest = rest.strip_prefix("and ").unwrap_or(rest);
        }
        let is_begun = rest.len() < line.len();
        if !rest.is_empty() && (is_begun || mentions_move(rest)) {
            let cause = format!(
                "expected `δ(state, symbol) = state`, with several states in braces, found {}",
                excerpt(line)
            );
            return Err(Error::at_line(reading.name, number, cause));
        }
        // What stands above the first statement is a title.
        ignored = ignored.or((has_begun && !is_begun).then_some(number));
        has_begun |= is_begun;
    }
    if let Some(line) = ignored {
        reading.warn(format_args!("line {line} is no equation or list of states, and was ignored"));
    }
    definition.finish(reading)
}

impl<'t> Definition<'t> {
    /// Takes in the statement that `text` starts with, and gives what follows it.
    fn take(&mut self, text: &'t str) -> Option<&'t str> {
        if let Some((equations, rest)) = equations(text) {
            self.equations.extend(equations);
            return Some(rest);
        }
        let (key, value) = text.split_once(['=', ':'])?;
        let (key, value) = (key.trim(), value.trim_start_matches([' ', '\t', '=']));
        if let Some((tuple, rest)) = item(value).filter(|_| value.starts_with('('))
            && let [_, _, _, start, accepting] = items(&tuple[1..tuple.len() - 1])[..]
        {
            self.tuple = Some([start, accepting]);
            return Some(rest);
        }
        let (values, rest) = values(value);
        let lowercase = key.to_lowercase();
        let has = |words: &[&str]| words.iter().any(|word| lowercase.contains(word));
        let is_set = value.starts_with('{');
        // Whether a set is one start or several shows only at the end.
        let starts = if is_set { vec![&value[..value.len() - rest.len()]] } else { values.clone() };
        match key {
            _ if key.split(' ').count() > 4 || has(&["non", "not "]) => return None,
            "q0" | "q_0" | "q₀" | "s" | "s0" | "I" => self.starts.extend(starts),
            "S" if !is_set => self.starts.extend(starts),
            _ if has(&["start", "initial"]) => self.starts.extend(starts),
            _ if key == "F" || has(&["final", "accept"]) => {
                self.accepting.get_or_insert_default().extend(values);
            }
            _ if has(&["σ", "∑", "sigma", "alphabet"]) => self.alphabet = values,
            _ if ["Q", "K", "S"].contains(&key) || has(&["states"]) => {}
            _ if value.is_empty() && (FUNCTIONS.contains(&key) || has(&["transition"])) => {}
            _ => return None,
        }
        Some(rest)
    }

    fn finish(mut self, reading: &mut Reading) -> Result<Nfa> {
        // In a worked subset construction, a set is the name of one state.
        let sets_are_states =
            self.equations.iter().any(|equation| equation.source.starts_with('{'));
        let mut states = States { names: Interner::default(), sets_are_states };
        let (mut builder, meter) = (NfaBuilder::new(), &mut reading.meter);
        let mut symbols = Interner::default();
        self.equations.iter().for_each(|equation| _ = symbols.id(equation.symbol));
        let declared = (!self.alphabet.is_empty()).then(|| self.alphabet.join(","));
        let headings: Vec<_> = symbols.iter().map(String::from).chain(declared).collect();
        let (columns, doubt) = columns(&headings, "", &mut builder, meter)?;
        for Equation { source, symbol, target } in &self.equations {
            let Column::Symbols(labels) = &columns[symbols.id(symbol) as usize] else {
                let cause = format!("{} is no symbol; the empty word is `ε`", excerpt(symbol));
                return Err(Error::in_file(reading.name, cause));
            };
            let source = states.id(source, meter)?;
            for target in states.members(target) {
                let target = states.id(target, meter)?;
                meter.charge(3 * size_of::<StateId>() * labels.len())?;
                meter.tick(labels.len())?;
                labels.iter().for_each(|&label| _ = builder.add_move(source, label, target));
            }
        }
        doubt.into_iter().for_each(|doubt| reading.warn(doubt));

        if let Some([start, accepting]) = self.tuple {
            self.starts.extend(self.starts.is_empty().then_some(start));
            self.accepting = self.accepting.or(braced(accepting).map(items));
        }
        let Some(accepting) = self.accepting else {
            let cause = "no line gives the accepting (final) states; add one such as `F = {q1}`";
            return Err(Error::in_file(reading.name, cause));
        };
        if self.starts.is_empty() {
            let cause = "no line gives the start state; add one such as `start: q0`";
            return Err(Error::in_file(reading.name, cause));
        }
        let moving = states.names.len();
        let starts: Vec<_> = self.starts.iter().flat_map(|start| states.members(start)).collect();
        for start in starts {
            builder.add_start(states.id(start, &mut reading.meter)?);
        }
        for state in accepting.into_iter().filter(|state| !is_no_state(state)) {
            builder.accept(states.id(state, &mut reading.meter)?);
        }
        if let Some(name) = states.names.iter().nth(moving) {
            reading.warn(format_args!("the state {} is in no equation", excerpt(name)));
        }
        builder.add_states(states.names.len());
        builder.name_states(states.names.iter());
        Ok(builder.build(reading.meter.budget())?)
    }
}

struct States {
    names: Interner,
    sets_are_states: bool,
}

impl States {
    /// The id of a state, however the members of a set are ordered and a tuple is spaced.
    fn id(&mut self, text: &str, meter: &mut Meter) -> Result<StateId> {
        let id = match braced(text).map(items) {
            Some(mut members) => {
                members.sort_unstable();
                self.names.id(&format!("{{{}}}", members.join(",")))
            }
            None if text.starts_with('\'') => self.names.id(&plain(text)),
            None => self.names.id(&text.replace(' ', "")),
        };
        meter.tick(8 + text.len())?;
        meter.count_states(self.names.len())?;
        Ok(id)
    }

    fn members<'t>(&self, target: &'t str) -> Vec<&'t str> {
        let set = braced(target).filter(|_| !self.sets_are_states);
        let mut members = set.map_or_else(|| vec![target], items);
        members.retain(|member| !is_no_state(member));
        members
    }
}

/// A line without its bullet, and the signs of a formula.
fn unadorned(line: &str) -> &str {
    let line = line.trim();
    let line =
        ["- ", "* ", "• "].iter().find_map(|bullet| line.strip_prefix(bullet)).unwrap_or(line);
    line.trim_matches(['$', '`', ' '])
}

/// Whether a line that could not be read was meant to give a move.
fn mentions_move(line: &str) -> bool {
    let calls = |(at, _)| FUNCTIONS[..6].iter().any(|name| line[..at].trim_end().ends_with(name));
    line.match_indices('(').any(calls) || arguments(line).is_some()
}

/// What follows `δ(`.
fn arguments(text: &str) -> Option<&str> {
    FUNCTIONS.iter().find_map(|name| {
        let rest = text.get(name.len()..).filter(|_| text[..name.len()].eq_ignore_ascii_case(name));
        rest?.trim_start().strip_prefix('(')
    })
}

/// The equation or the chain `δ(p,a) = δ(p,b) = q` that `text` starts with, and what follows it.
fn equations(mut text: &str) -> Option<(Vec<Equation<'_>>, &str)> {
    let mut chain = Vec::new();
    while let Some((source, symbol, rest)) = left_side(text) {
        chain.push((source, symbol));
        text = rest;
    }
    let (target, rest) = item(text).filter(|_| !chain.is_empty())?;
    // `q|r`, `{q}∪{r}` and `δ(q,a)` would each pass for the name of a state without moves.
    let is_formula = arguments(target).is_some()
        || !target.starts_with('\'') && target.contains(['=', '|', '∪', '/']);
    let equations = chain.into_iter().map(|(source, symbol)| Equation { source, symbol, target });
    (!is_formula).then(|| (equations.collect(), rest))
}

/// The state and symbol of the `δ(p,a) =` that `text` starts with, and what follows it.
fn left_side(text: &str) -> Option<(&str, &str, &str)> {
    let (source, rest) = item(arguments(text)?.trim_start())?;
    let rest = rest.trim_start().strip_prefix(',')?;
    let (symbol, rest) = rest.match_indices(')').find_map(|(at, _)| {
        let after = rest[at + 1..].trim_start();
        Some((rest[..at].trim(), SIGNS.iter().find_map(|sign| after.strip_prefix(sign))?))
    })?;
    // A third argument is the top of a stack.
    let is_one = symbol == "," || !symbol.contains(',') || symbol.starts_with(['{', '[', '\'']);
    is_one.then(|| (source, braced(symbol).unwrap_or(symbol), rest.trim_start()))
}

/// The name, or the group in brackets or quotes, that `text` starts with, and what follows it.
fn item(text: &str) -> Option<(&str, &str)> {
    if let Some((_, rest)) = unquote(text) {
        return Some(text.split_at(text.len() - rest.len()));
    }
    let mut depth = 0usize;
    let ends = |c: char| {
        depth = (depth + usize::from("{([".contains(c))).saturating_sub("})]".contains(c).into());
        depth == 0 && (c.is_whitespace() || ",;$".contains(c))
    };
    let name = &text[..text.find(ends).unwrap_or(text.len())];
    // A full stop ends the sentence, unless the name is an ellipsis.
    let name = name.strip_suffix('.').filter(|name| !name.ends_with('.')).unwrap_or(name);
    let is_closed = depth == 0 && (!name.starts_with('(') || name.ends_with(')'));
    (is_closed && !name.is_empty()).then(|| text.split_at(name.len()))
}

/// The items of a list that commas or spaces separate. What is no item is kept as the last.
fn items(mut text: &str) -> Vec<&str> {
    let mut found = Vec::new();
    loop {
        text = text.trim_start_matches(|c: char| c.is_whitespace() || c == ',');
        if text.is_empty() {
            return found;
        }
        let (name, rest) = item(text).unwrap_or((text, ""));
        found.push(name);
        text = rest;
    }
}

fn braced(text: &str) -> Option<&str> {
    text.strip_prefix('{')?.strip_suffix('}')
}

/// A set, or the names up to the next statement; and what follows.
fn values(text: &str) -> (Vec<&str>, &str) {
    if let Some((set, rest)) = item(text)
        && let Some(members) = braced(set)
    {
        return (items(members), rest);
    }
    let next = text.find(['=', ':']).map(|sign| {
        let statement = &text[..sign];
        statement[..statement.find('(').unwrap_or(sign)]
            .rfind([',', ';', ' '])
            .map_or(0, |space| statement[..=space].rfind([',', ';']).unwrap_or(space))
    });
    let (list, rest) = text.split_at(next.unwrap_or(text.len()));
    (items(list.trim_end_matches([';', '.', ' '])), rest)
}
