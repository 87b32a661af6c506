//! Lines such as `start: p` and `F = {q}`, which stand beside a table or a list of moves.

use automata_core::StateId;

use super::cells::{is_no_state, item, items, members, parenthesized};
use crate::error::{Error, Result, excerpt};
use crate::input::text::is_number;

/// A part of an automaton's definition.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Part {
    Start,
    Accepting,
    States,
    Alphabet,
    Moves,
}

/// What people call each part, in lower case, and without spaces, a final `state`, or a plural.
const KEYS: [(Part, &str); 5] = [
    (Part::Start, "start starting initial init begin first q0 q₀ s0 s i"),
    (Part::Accepting, "final accept accepting accepted acceptance terminal end ending finish f"),
    (Part::States, "state all q k"),
    (Part::Alphabet, "alphabet inputalphabet symbol inputsymbol input letter sigma σ ∑"),
    (
        Part::Moves,
        "transition transitionfunction statetransitionfunction transitiontable transitionrelation \
         transitionrule rule move edge delta δ 𝛿",
    ),
];

/// No key has more bytes.
const LONGEST_KEY: usize = 48;

impl Part {
    /// The part that `key` names, as in `Final states`, `[accept]`, `start_state` or `F`.
    pub(super) fn of(key: &str) -> Option<Self> {
        let key = Some(key).filter(|key| key.len() <= LONGEST_KEY)?.to_lowercase();
        let key = key.split(" (").next()?.replace("(s)", "");
        let key = key.replace(|c: char| c.is_whitespace() || r"_-[]#%*$\?".contains(c), "");
        let key =
            ["the", "setof", "is"].iter().fold(&*key, |key, lead| key.trim_start_matches(lead));
        let singular = key.strip_suffix('s').filter(|key| key.len() > 1).unwrap_or(key);
        let word = singular.strip_suffix("state").filter(|word| word.len() > 1).unwrap_or(singular);
        let (part, _) = KEYS.iter().find(|(_, keys)| keys.split(' ').any(|known| known == word))?;
        Some(*part)
    }

    /// What the part is called in a message, and a line that gives it.
    fn wording(self) -> (&'static str, &'static str) {
        if self == Self::Start { ("start", "start: p, q") } else { ("accepting", "final: p, q") }
    }
}

pub(super) struct Declaration<'t> {
    pub(super) line: usize,
    pub(super) part: Part,
    /// Names, or sets of them.
    pub(super) values: Vec<&'t str>,
}

/// The declarations of the `key: values` or `M = (Q, Σ, δ, p, F)` that `text` starts with, and
/// what follows it.
pub(super) fn leading(text: &str, line: usize) -> Option<(Vec<Declaration<'_>>, &str)> {
    let (sign, _) = text.char_indices().take(LONGEST_KEY).find(|(_, c)| "=:".contains(*c))?;
    let (key, value) = (&text[..sign], text[sign + 1..].trim_start_matches('='));
    let value = value.strip_prefix("**").unwrap_or(value).trim_start();
    if let Some((tuple, rest)) = item(value)
        && let Some([states, alphabet, _, start, accepting]) =
            parenthesized(tuple).map(items).as_deref()
    {
        let parts = [Part::States, Part::Alphabet, Part::Start, Part::Accepting];
        // A letter stands for a set that another line gives.
        let given = parts.into_iter().zip([*states, *alphabet, *start, *accepting]);
        let given = given.filter(|(part, value)| value.starts_with('{') || *part == Part::Start);
        let given = given.map(|(part, value)| Declaration { line, part, values: vec![value] });
        return Some((given.collect(), rest));
    }
    if key.to_lowercase().starts_with("number of") && is_number(value) {
        return Some((Vec::new(), ""));
    }
    let part = match Part::of(key)? {
        Part::Start if key.trim() == "S" && value.starts_with('{') => Part::States,
        // A header whose first symbol is the sign.
        Part::States if key.starts_with("State ") => return None,
        part => part,
    };
    let (values, rest) = match part {
        // The type of the function, as in `δ: Q × Σ → Q`.
        Part::Moves if value.len() < LONGEST_KEY && value.contains('×') => (Vec::new(), ""),
        Part::Moves => (Vec::new(), value.trim_start_matches('{')),
        _ => values(value),
    };
    // `q0: a -> q1` is a move.
    let has_arrow = |value: &&str| value.len() > 1 && value.contains(['>', '→']);
    let is_move = values.iter().filter(|value| !value.starts_with(['{', '[', '\''])).any(has_arrow);
    (!is_move).then(|| (vec![Declaration { line, part, values }], rest))
}

/// The declaration of a line without a sign, such as `final states q r`, and its key.
pub(super) fn unsigned(text: &str, line: usize) -> Option<(Declaration<'_>, &str)> {
    let ends = text.match_indices([' ', '\t', ',', ';']).map(|(at, _)| at).chain([text.len()]);
    let ends: Vec<_> = ends.take(5).collect();
    let (end, part) =
        ends.into_iter().rev().find_map(|end| Some((end, Part::of(&text[..end])?)))?;
    let (key, list) = (&text[..end], text[end..].trim_start());
    let list = ["is ", "are "].iter().find_map(|verb| list.strip_prefix(verb)).unwrap_or(list);
    let (values, rest) = values(list);
    rest.is_empty().then_some((Declaration { line, part, values }, key))
}

/// A set, or the names up to the next statement; and what follows.
fn values(text: &str) -> (Vec<&str>, &str) {
    if let Some((set, rest)) = item(text).filter(|_| text.starts_with('{'))
        && !rest.trim_start_matches([',', ' ']).starts_with('{')
    {
        return (vec![set], rest);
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

/// All the declarations of a file.
#[derive(Default)]
pub(super) struct Declarations<'t>(pub(super) Vec<Declaration<'t>>);

impl<'t> Declarations<'t> {
    /// Those of a part. A heading with nothing below it declares nothing.
    pub(super) fn of(&self, part: Part) -> impl Iterator<Item = &Declaration<'t>> {
        self.0.iter().filter(move |it| it.part == part && !it.values.is_empty())
    }

    pub(super) fn has(&self, part: Part) -> bool {
        self.of(part).next().is_some()
    }

    /// The values of a part, with the members of each set in its place.
    pub(super) fn members(&self, part: Part) -> Vec<&'t str> {
        let is_class =
            |value: &str| part == Part::Alphabet && value.starts_with('[') && !value.contains(',');
        let values = self.of(part).flat_map(|declaration| &declaration.values);
        values
            .flat_map(|&value| if is_class(value) { vec![value] } else { members(value) })
            .collect()
    }

    /// The start or accepting states, if the file gives them. All lines that do must agree with
    /// each other, and with the states that are `marked`.
    pub(super) fn states(
        &self,
        part: Part,
        marked: Vec<StateId>,
        find: impl Fn(&str) -> Option<StateId>,
        file: &str,
    ) -> Result<Option<Vec<StateId>>> {
        let (kind, example) = part.wording();
        let mut given = (!marked.is_empty()).then(|| (marked, "the marks of the rows".to_string()));
        // The `q0` of `(Q, Σ, δ, q0, F)` may be no state, but the key of another line.
        let is_key = |value: &str| Part::of(value) == Some(Part::Start) && find(value).is_none();
        let is_defined = self.of(part).count() > 1;
        for Declaration { line, values, .. } in self.of(part) {
            if is_defined && matches!(values[..], [value] if is_key(value)) {
                continue;
            }
            let fault = |cause| Error::at_line(file, *line, cause);
            // In a worked subset construction, a set is the name of one state.
            let is_state = |value: &str| !is_no_state(value) && find(value).is_some();
            let names =
                values.iter().flat_map(|&it| if is_state(it) { vec![it] } else { members(it) });
            let mut states = Vec::new();
            for name in names {
                match find(name) {
                    Some(state) => states.push(state),
                    None if is_no_state(name) || name == "and" => {}
                    None => {
                        let name = excerpt(name);
                        return Err(fault(format!(
                            "the {kind} state {name} occurs nowhere else; correct its name, or give \
                             it a move"
                        )));
                    }
                }
            }
            states.sort_unstable();
            states.dedup();
            let (earlier, place) =
                given.get_or_insert_with(|| (states.clone(), format!("line {line}")));
            if *earlier != states {
                return Err(fault(format!(
                    "this line and {place} give different {kind} states; keep one automaton in a \
                     file, and name them all at once, as in `{example}`"
                )));
            }
        }
        Ok(given.map(|(states, _)| states))
    }
}
