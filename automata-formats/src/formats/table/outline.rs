//! Sorting the lines of a typed file into declarations, moves and the rest, which shows whether it
//! is a table or a list of moves.

use automata_core::Meter;
use hashbrown::{HashMap, HashSet};

use super::cells::{is_no_state, items, members};
use super::declarations::{self, Declaration, Declarations, Part};
use super::header::{content, is_content};
use super::moves::{self, Move};
use crate::error::Result;
use crate::input::text::is_number;
use crate::notation::marks::{Marks, could_mark_start};

/// The memory for a byte of a line.
const BYTES_PER_BYTE: usize = 96;

/// How the heading of a list's first column, and of its symbols, may begin or end.
const SOURCES: [&str; 5] = ["state", "from", "source", "src", "current"];
const SYMBOLS: [&str; 7] = ["symbol", "input", "label", "letter", "read", "char", "event"];

#[derive(Default)]
pub(super) struct Outline<'t> {
    pub(super) declarations: Declarations<'t>,
    pub(super) moves: Vec<Move<'t>>,
    /// The lines that are neither, with their numbers.
    pub(super) others: Vec<(usize, &'t str)>,
    /// Whether a line such as `from to symbol` puts the symbol last, if there is such a line.
    pub(super) is_symbol_last: Option<bool>,
    /// The lines that are no part of a table.
    beside: HashSet<usize>,
    /// A row is marked as the start, so this is a table, and only a sign shows a declaration.
    has_marks: bool,
}

impl<'t> Outline<'t> {
    pub(super) fn of(text: &'t str, meter: &mut Meter) -> Result<Self> {
        let has_marks = content(text).any(|(_, line)| could_mark_start(line) && !is_move(line));
        let mut outline = Self { has_marks, ..Self::default() };
        let names = if has_marks { HashSet::new() } else { keys_as_names(text) };
        let lines = (1..).zip(text.lines()).filter(|(_, line)| !line.trim().is_empty());
        let (mut lines, mut is_under_heading) = (lines.peekable(), false);
        while let Some((number, whole)) = lines.next() {
            meter.tick(8 * whole.len())?;
            let (line, next) = (unadorned(whole), lines.peek().map_or("", |(_, next)| next));
            if !has_marks || line.contains([':', '=']) {
                meter.charge(BYTES_PER_BYTE * whole.len())?;
            }
            let is_comment = !is_content(whole) || !has_marks && is_remark(line);
            let unsigned = || unsigned(line, number, next, &names).filter(|_| !has_marks);
            if is_comment {
                let heading = unsigned().filter(|heading| heading.values.is_empty());
                is_under_heading |= heading.is_some();
                outline.declarations.0.extend(heading);
            } else if outline.take_statements(line, number) || outline.take(unsigned()) {
                let last = outline.declarations.0.last().filter(|last| last.line == number);
                is_under_heading = last.is_some_and(|last| last.values.is_empty());
            } else if !(is_under_heading && outline.take_values(line)) {
                is_under_heading = false;
                outline.take_fields(line, number);
                continue;
            }
            if is_content(whole) && outline.others.last().is_none_or(|other| other.0 != number) {
                outline.beside.insert(number);
            }
        }
        let prose = outline.lines_of_prose();
        outline.moves.retain(|it| !prose.contains(&it.line));
        outline.others.extend(content(text).filter(|(number, _)| prose.contains(number)));
        outline.others.sort_unstable();
        Ok(outline)
    }

    /// Takes in a line that starts with a declaration or with a move that has a sign.
    fn take_statements(&mut self, line: &'t str, number: usize) -> bool {
        let mut rest = line;
        loop {
            if let Some((declarations, after)) = declarations::leading(rest, number) {
                self.declarations.0.extend(declarations);
                rest = after;
            } else if !self.has_marks
                && let Some((moves, after)) = moves::leading(rest, number)
            {
                self.moves.extend(moves);
                rest = after;
            } else {
                break;
            }
            rest = rest.trim_start_matches([' ', '\t', ',', ';', '.', '$', '}']);
            rest = rest.strip_prefix("and ").unwrap_or(rest);
        }
        let is_begun = rest.len() < line.len();
        if is_begun && !rest.is_empty() {
            self.others.push((number, line));
        }
        is_begun
    }

    fn take(&mut self, declaration: Option<Declaration<'t>>) -> bool {
        declaration.map(|declaration| self.declarations.0.push(declaration)).is_some()
    }

    /// Takes in a line below a heading: a list on the first, and then a name on each.
    fn take_values(&mut self, line: &'t str) -> bool {
        let (Some(heading), values) = (self.declarations.0.last_mut(), items(line)) else {
            return false;
        };
        let fits = heading.part != Part::Moves && (heading.values.is_empty() || values.len() == 1);
        fits.then(|| heading.values.extend(values)).is_some()
    }

    /// Takes in a line without a sign.
    fn take_fields(&mut self, line: &'t str, number: usize) {
        if self.has_marks || ["{", "}"].contains(&line) {
            return;
        }
        if let Some(is_last) = symbol_column(line).filter(|_| self.moves.is_empty()) {
            self.is_symbol_last = Some(is_last);
        } else if let Some(triple) = moves::triple(line, number) {
            self.moves.push(triple);
        } else {
            self.others.push((number, line));
        }
    }

    /// Any three words look like a move, be they a title, a header, counts or a note. Most fields of a real
    /// one occur elsewhere too.
    fn lines_of_prose(&self) -> HashSet<usize> {
        let mut counts = HashMap::<&str, usize>::new();
        let fields = self.moves.iter().flat_map(|it| [&it.source, &it.symbol, &it.target]);
        let parts = [Part::Start, Part::Accepting, Part::States, Part::Alphabet];
        let declared = parts.into_iter().flat_map(|part| self.declarations.members(part));
        for name in fields.flat_map(|field| members(field)).chain(declared) {
            *counts.entry(name).or_default() += 1;
        }
        let recurs = |field: &str| members(field).iter().all(|name| counts[name] > 1);
        let is_known = |field: &str| recurs(field) || field.chars().count() == 1;
        let is_prose = |(place, it): &(usize, &Move)| {
            let known = [&it.source, &it.symbol, &it.target].into_iter().filter(|it| is_known(it));
            it.is_triple && (known.count() < 2 || *place == 0 && !recurs(&it.source))
        };
        self.moves.iter().enumerate().filter(is_prose).map(|(_, it)| it.line).collect()
    }

    /// The rows of a table with two symbols have three fields too. But they have a header above
    /// them, each has a state of its own, and their middle fields are states.
    pub(super) fn is_list(&self) -> bool {
        let Some(first) = self.moves.first() else {
            let ends_in_attempt = self.others.last().is_some_and(|it| moves::is_attempt(it.1));
            return ends_in_attempt && !self.has_marks && self.declarations.has(Part::Start);
        };
        let mut rows: HashSet<_> = self.moves.iter().map(|it| Marks::of(&it.source).1).collect();
        let could_be_table = self.is_symbol_last.is_none()
            && self.moves.iter().all(|it| it.is_triple)
            && self.others.first().is_some_and(|&(number, _)| number < first.line)
            && rows.len() == self.moves.len();
        let below = self.others.iter().skip(1).filter_map(|(_, line)| items(line).first().copied());
        rows.extend(below.map(|name| Marks::of(name).1));
        let is_cell = |it: &Move| {
            is_no_state(&it.symbol) || members(&it.symbol).iter().any(|name| rows.contains(name))
        };
        !(could_be_table && self.moves.iter().any(is_cell))
    }

    /// The first line that was not understood, if it begins as a move from the start would.
    pub(super) fn failed_move(&self) -> Option<(usize, &'t str)> {
        let starts = self.declarations.members(Part::Start);
        let is_move =
            |(_, line): &(usize, &str)| items(line).first().is_some_and(|it| starts.contains(it));
        self.others.first().copied().filter(is_move)
    }

    /// `text` with an empty line for each that stands beside its table.
    pub(super) fn table_in(&self, text: &str) -> String {
        let lines = (1..).zip(text.split_inclusive('\n'));
        lines
            .map(|(number, line)| if self.beside.contains(&number) { "\n" } else { line })
            .collect()
    }
}

/// Whether the line is a move such as `δ(start, a) = q`, and no row such as `| *→p | q |`.
fn is_move(line: &str) -> bool {
    let moves = moves::leading(unadorned(line), 0);
    moves.is_some_and(|(moves, _)| moves[0].source.contains(char::is_alphanumeric))
}

/// The declaration of a line without a sign, unless its key may be a state or a table's corner.
fn unsigned<'t>(
    line: &'t str,
    number: usize,
    next: &str,
    names: &HashSet<&str>,
) -> Option<Declaration<'t>> {
    let (mut declaration, key) = declarations::unsigned(line, number)?;
    let letters = key.chars().filter(|c| c.is_alphanumeric()).count();
    let is_name = letters < 3 && !key.starts_with(['#', '%', '['])
        || key.split_whitespace().next().is_some_and(|word| names.contains(word));
    let is_corner = match declaration.part {
        _ if declaration.values.is_empty() => false,
        Part::States => declarations::unsigned(next, 0).is_none() && !next.contains([':', '=']),
        part => part == Part::Moves,
    };
    // A bare `End` closes a section.
    if key.trim_matches(['[', ']']).eq_ignore_ascii_case("end") && declaration.values.is_empty() {
        declaration.part = Part::Moves;
    }
    (!is_name && !is_corner).then_some(declaration)
}

/// The words such as `start` that are names in this text, as they follow something on their line.
fn keys_as_names(text: &str) -> HashSet<&str> {
    let lines = content(text).map(|(_, line)| unadorned(line)).filter(|line| !is_remark(line));
    let words = lines.flat_map(|line| {
        line.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).skip(1)
    });
    let is_key = |word: &&str| Part::of(word).is_some_and(|part| part != Part::States);
    words.filter(|word| word.len() > 2).filter(is_key).collect()
}

/// If the line names the three columns of a list: whether the symbol's is the last.
fn symbol_column(line: &str) -> Option<bool> {
    let has =
        |field: &str, words: &[&str]| words.iter().any(|word| field.to_lowercase().contains(word));
    moves::three_fields(line).find_map(|[first, middle, last]| {
        let is_target = |field: &str| has(field, &["state", "to", "next", "target", "dest", "dst"]);
        let is_last = has(&last, &SYMBOLS) && is_target(&middle);
        let is_middle = has(&middle, &SYMBOLS) && is_target(&last);
        let has_number = line.contains(|c: char| c.is_ascii_digit());
        (has(&first, &SOURCES) && is_last != is_middle && !has_number).then_some(is_last)
    })
}

/// Whether the line is a comment, given that it is no row of a table.
fn is_remark(line: &str) -> bool {
    let opens = |rest: &str| rest.starts_with(|c: char| c == ' ' || c.is_alphabetic());
    line.starts_with("/*") || line.strip_prefix(['#', '%']).is_some_and(opens)
}

/// A line without its bullet or number, its comment, and the signs of a formula or of a spreadsheet's cell.
fn unadorned(line: &str) -> &str {
    let line = line.trim();
    let line =
        ["- ", "* ", "• "].iter().find_map(|bullet| line.strip_prefix(bullet)).unwrap_or(line);
    let numbered = line.split_once(". ").or(line.split_once(") "));
    let line = numbered.filter(|(number, _)| is_number(number)).map_or(line, |(_, rest)| rest);
    // `#` may be a symbol too, but then no word follows it.
    let has_word = |text: &str| text.split(|c: char| !c.is_alphabetic()).any(|word| word.len() > 2);
    let line = match line.split_once(" #").or_else(|| line.split_once("\t#")) {
        Some((code, comment)) if has_word(comment) && is_remark(&line[code.len() + 1..]) => code,
        _ => line,
    };
    let line =
        [" //", "\t//"].iter().fold(line, |line, start| line.split(start).next().unwrap_or(line));
    let quoted =
        line.trim_end_matches([',', ';']).strip_prefix('"').and_then(|it| it.strip_suffix('"'));
    let line = quoted.filter(|inner| !inner.contains('"')).unwrap_or(line).trim();
    let inside = |sign| line.strip_prefix(sign).map(|rest| rest.trim_matches([sign, ' ']));
    inside('$').or(inside('`')).unwrap_or(line)
}
