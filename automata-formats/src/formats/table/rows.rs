//! The rows below a header, and the states that cells name.

use std::borrow::Cow;

use automata_core::{Meter, StateId};
use hashbrown::HashMap;

use super::cells::{Separator, pieces};
use super::header::{Corner, Header, content};
use crate::error::{Error, Result, excerpt};
use crate::notation::NOTHINGS;
use crate::notation::marks::Marks;
use crate::notation::unquote::plain;

/// The most lines of notes below a table.
const NOTE_LINES: usize = 20;

/// What means "no state" too, unless a row has that name.
const LIKE_NOTHING: [&str; 9] =
    ["φ", "Φ", "ϕ", "⌀", "_", "null", "NULL", r"\emptyset", r"\varnothing"];

pub(super) struct Row<'a> {
    pub(super) line: usize,
    pub(super) marks: Marks,
    pub(super) name: String,
    pub(super) cells: Vec<Cow<'a, str>>,
}

pub(super) struct Rows<'a> {
    pub(super) list: Vec<Row<'a>>,
    /// The column of the names. Those before it are empty, or hold the marks.
    pub(super) corner: usize,
    /// The line on which notes begin below the table.
    pub(super) notes: Option<usize>,
    ids: HashMap<Key, StateId>,
}

/// What a row is known by. Names that mean something else when bare are kept apart from quoted ones.
#[derive(PartialEq, Eq, Hash)]
enum Key {
    Name(String),
    Set(Vec<String>),
    Nothing,
}

impl<'a> Rows<'a> {
    pub(super) fn below(
        header: &Header,
        text: &'a str,
        file: &str,
        meter: &mut Meter,
    ) -> Result<Self> {
        let mut list = Vec::new();
        for (line, text) in content(text).skip_while(|&(line, _)| line <= header.line) {
            meter.charge(256 + 16 * text.len())?;
            meter.tick(text.len())?;
            meter.count_states(list.len().saturating_sub(NOTE_LINES))?;
            let cells = header.separator.cells(text);
            list.push(Row { line, marks: Marks::default(), name: String::new(), cells });
        }
        let notes = std::iter::from_fn(|| ends_in_note(&list, header).then(|| list.pop())?);
        let notes = notes.take(NOTE_LINES).last().map(|row| row.line);
        let is_last_empty = list.iter().all(|row| row.cells.len() < header.cells.len());
        if header.corner == Corner::Missing && is_last_empty {
            let cause = "the header has a cell less than the rows; start it with `State`";
            return Err(Error::at_line(file, header.line, cause));
        }

        let named = |row: &Row| row.cells.iter().position(|cell| !Marks::are_all_of(cell));
        let corner = list.iter().filter_map(named).min().unwrap_or(0).min(header.cells.len() - 1);
        refuse_lettered_names(&list, corner, file)?;
        let mut ids = HashMap::new();
        for id in 0..list.len() {
            let line = list[id].line;
            list[id]
                .take_name(header, corner)
                .map_err(|cause| Error::at_line(file, line, cause))?;
            if let Some(earlier) = ids.insert(key(&list[id].name), id as StateId) {
                let (name, earlier) = (excerpt(&list[id].name), list[earlier as usize].line);
                return Err(Error::at_line(
                    file,
                    line,
                    format!("{name} has a row on line {earlier} already"),
                ));
            }
            meter.tick(32)?;
        }
        Ok(Self { list, corner, notes, ids })
    }

    /// The rows that a cell stands for, or the state that has none.
    pub(super) fn targets<'c>(&self, cell: &'c str) -> Result<Vec<StateId>, &'c str> {
        let find = |text: &'c str| {
            let unmarked =
                || self.ids.get(&key(Marks::of(text).1)).filter(|_| !Marks::are_all_of(text));
            self.ids.get(&key(text)).or_else(unmarked).copied()
        };
        let target = |text: &'c str| match find(text) {
            None if is_no_state(text) => None,
            found => Some(found.ok_or(text)),
        };
        match find(cell) {
            Some(row) if !cell.is_empty() => Ok(vec![row]),
            _ => members(cell).filter_map(target).collect(),
        }
    }
}

impl Row<'_> {
    /// Moves the cells up to the `corner` into the name and the marks.
    fn take_name(&mut self, header: &Header, corner: usize) -> Result<(), String> {
        if !header.fits(self.cells.len()) || self.cells.len() <= corner {
            let (line, width, own) = (header.line, header.cells.len(), self.cells.len());
            let advice = match own > width {
                true => "write several states as `{p,q}`, and a space as a symbol as `' '`",
                false => "write `-` for no move",
            };
            return Err(format!(
                "the header on line {line} has {width} cells, and this row {own}; {advice}"
            ));
        }
        let front = self.cells.drain(..=corner).collect::<Vec<_>>().join(" ");
        if front.starts_with('"') && !front[1..].contains('"') {
            return Err(
                "the double quote is not closed on its line; a name cannot hold a line break"
                    .into(),
            );
        }
        let (marks, name) = Marks::of(&front);
        (self.marks, self.name) = (marks, name.into());
        if name.is_empty() { Err("the row has no name".into()) } else { Ok(()) }
    }
}

impl Header {
    /// Spaces cannot show which cell was left empty. Only a tag may be missing at the end.
    fn fits(&self, cells: usize) -> bool {
        let lacks_tag = cells + 1 == self.cells.len() && is_tag(&self.cells[cells]);
        cells == self.cells.len()
            || lacks_tag
            || cells < self.cells.len() && self.separator != Separator::Spaces
    }
}

/// Beside `q(E)`, the `(F)` of `q(F)` may be a part of the name and no mark.
fn refuse_lettered_names(rows: &[Row], corner: usize, file: &str) -> Result<()> {
    let letter = |row: &Row| match row.cells.get(corner)?.as_bytes() {
        [.., b'(', letter, b')'] if letter.is_ascii_alphabetic() => Some(*letter),
        _ => None,
    };
    let is_mark = |letter: u8| Marks::are_all_of(&format!("({})", letter as char));
    let marked = rows.iter().find(|row| letter(row).is_some_and(is_mark));
    match marked.filter(|_| !rows.iter().filter_map(letter).all(is_mark)) {
        Some(row) => {
            let name = excerpt(&row.cells[corner]);
            let cause = format!(
                "{name} may end in a mark; write the mark in full, or the name in single quotes"
            );
            Err(Error::at_line(file, row.line, cause))
        }
        None => Ok(()),
    }
}

/// Whether the last line is prose below a table that has its start already, and no cell leads to it.
fn ends_in_note(rows: &[Row], header: &Header) -> bool {
    let Some((last, above)) = rows.split_last() else { return false };
    let name = last.cells.iter().map(|cell| Marks::of(cell).1).find(|name| !name.is_empty());
    let name = name.unwrap_or_default();
    let is_prose = |text: &str| plain(text) == text && (text.contains(' ') || text.ends_with(':'));
    let is_misshapen = header.separator == Separator::Spaces && !header.fits(last.cells.len());
    let cells = || above.iter().flat_map(|row| &row.cells);
    (is_misshapen || members(name).any(is_prose))
        && cells().any(|cell| Marks::of(cell).0.is_start)
        && !cells()
            .any(|cell| Marks::of(cell).1 == name || members(cell).any(|member| member == name))
}

pub(super) fn is_tag(heading: &str) -> bool {
    heading.eq_ignore_ascii_case("(tag)")
}

pub(super) fn is_nothing(text: &str) -> bool {
    members(text).next().is_none() || NOTHINGS.iter().any(|word| word.eq_ignore_ascii_case(text))
}

/// Whether `text` means "no state", given that no row has this name.
pub(super) fn is_no_state(text: &str) -> bool {
    is_nothing(text) || LIKE_NOTHING.contains(&text)
}

/// The members of `{p,q}` or `p,q`, or else the cell itself.
fn members(cell: &str) -> impl Iterator<Item = &str> {
    let inner = cell.strip_prefix('{').and_then(|cell| cell.strip_suffix('}')).unwrap_or(cell);
    pieces(inner, |c| c == ',').filter(|member| !member.is_empty())
}

fn key(text: &str) -> Key {
    if is_nothing(text) {
        return Key::Nothing;
    }
    if members(text).eq([text]) {
        return Key::Name(plain(text).into());
    }
    let mut names: Vec<_> = members(text).map(|member| plain(member).into_owned()).collect();
    names.sort_unstable();
    Key::Set(names)
}
