//! The rows below a header, and the states that cells name.

use std::borrow::Cow;

use automata_core::{Meter, StateId};
use hashbrown::HashMap;

use super::cells::{Separator, is_no_state, is_nothing, is_tag, listed};
use super::declarations::{Declarations, Part};
use super::header::{Corner, Header, content};
use crate::error::{Error, Result, excerpt};
use crate::notation::marks::Marks;
use crate::notation::unquote::plain;

/// What a column such as `Accept` may hold, in lower case. An empty cell says no.
const YES: [&str; 9] = ["yes", "y", "true", "t", "1", "*", "+", "✓", "✔"];
const NO: [&str; 7] = ["no", "n", "false", "f", "0", "✗", "✘"];

/// A table whose header is not yet known, and what is declared beside it.
pub(super) struct Table<'t> {
    pub(super) text: &'t str,
    pub(super) file: &'t str,
    pub(super) declarations: Declarations<'t>,
    pub(super) is_typed: bool,
}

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
    /// Those of the rows' cells.
    pub(super) headings: Vec<&'a str>,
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
    pub(super) fn below(header: &'a Header, table: &Table<'a>, meter: &mut Meter) -> Result<Self> {
        let (mut list, file) = (Vec::new(), table.file);
        let unended = (!table.text.ends_with('\n')).then(|| table.text.lines().count());
        for (line, text) in content(table.text).skip_while(|&(line, _)| line <= header.line) {
            meter.charge(256 + 16 * text.len())?;
            meter.tick(text.len())?;
            meter.count_states(list.len())?;
            if Some(line) == unended && header.is_cut_short(text) {
                let cause =
                    "the file ends in the middle of this row; complete it, with `-` for no move";
                return Err(Error::at_line(file, line, cause));
            }
            let cells = header.separator.cells(text);
            list.push(Row { line, marks: Marks::default(), name: String::new(), cells });
        }
        if table.is_typed && !table.declarations.has(Part::Accepting) {
            take_at_signs_for_stars(&mut list);
        }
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
        let headings = header.cells[corner + 1..].iter().map(String::as_str).collect();
        let mut rows = Self { list, corner, headings, ids };
        rows.mark(Part::Start, |marks| &mut marks.is_start, table)?;
        rows.mark(Part::Accepting, |marks| &mut marks.accepts, table)?;
        Ok(rows)
    }

    /// Sets the `mark` of the rows that a column such as `Accept`, or a line beside the table, names.
    fn mark(&mut self, part: Part, mark: fn(&mut Marks) -> &mut bool, table: &Table) -> Result<()> {
        let is_given =
            table.declarations.has(part) || self.list.iter_mut().any(|row| *mark(&mut row.marks));
        for (flag, row) in self.take_flags(part, is_given).into_iter().zip(&mut self.list) {
            if !flag && *mark(&mut row.marks) {
                let cause =
                    "the row has a mark that its column of yes and no denies; keep one of them";
                return Err(Error::at_line(table.file, row.line, cause));
            }
            *mark(&mut row.marks) = flag;
        }
        let marked =
            (0..).zip(&mut self.list).filter_map(|(id, row)| mark(&mut row.marks).then_some(id));
        let marked = marked.collect();
        let states = table.declarations.states(part, marked, |name| self.find(name), table.file)?;
        for state in states.unwrap_or_default() {
            *mark(&mut self.list[state as usize].marks) = true;
        }
        Ok(())
    }

    /// Removes a column of yes and no that is headed by the `part`, and gives its values. If they
    /// are states too, as `0` and `1` may be, it is a symbol's unless nothing else gives the part.
    fn take_flags(&mut self, part: Part, is_given: bool) -> Vec<bool> {
        let flags = |column: usize| {
            let cells =
                || self.list.iter().map(|row| row.cells.get(column).map_or("", |cell| cell));
            let is_in = |words: &[&str], cell| words.iter().any(|it| it.eq_ignore_ascii_case(cell));
            // A cross ticks a box, unless something else does.
            let is_cross_yes = !cells().any(|cell| is_in(&YES, cell));
            let flag = |cell| match cell {
                "x" | "X" | "×" => Some(is_cross_yes),
                _ if is_in(&YES, cell) => Some(true),
                _ => (is_in(&NO, cell) || is_nothing(cell)).then_some(false),
            };
            let flags: Vec<_> = cells().map(flag).collect::<Option<_>>()?;
            let is_needed = !is_given && self.headings[column].len() > 2 && flags.contains(&true);
            (is_needed || cells().any(|cell| self.targets(cell).is_err()))
                .then_some((column, flags))
        };
        let mut named =
            (0..self.headings.len()).filter(|&it| Part::of(self.headings[it]) == Some(part));
        let Some((column, flags)) = named.find_map(flags) else { return Vec::new() };
        self.headings.remove(column);
        for row in self.list.iter_mut().filter(|row| column < row.cells.len()) {
            row.cells.remove(column);
        }
        flags
    }

    fn find(&self, text: &str) -> Option<StateId> {
        let unmarked =
            || self.ids.get(&key(Marks::of(text).1)).filter(|_| !Marks::are_all_of(text));
        self.ids.get(&key(text)).or_else(unmarked).copied()
    }

    /// The rows that a cell stands for, or the state that has none.
    pub(super) fn targets<'c>(&self, cell: &'c str) -> Result<Vec<StateId>, &'c str> {
        let target = |text: &'c str| match self.find(text) {
            None if is_no_state(text) => None,
            found => Some(found.ok_or(text)),
        };
        match self.find(cell) {
            Some(row) if !cell.is_empty() => Ok(vec![row]),
            _ => listed(cell).filter_map(target).collect(),
        }
    }
}

impl Row<'_> {
    /// Moves the cells up to the `corner` into the name and the marks.
    fn take_name(&mut self, header: &Header, corner: usize) -> Result<(), String> {
        if !header.fits(self.cells.len()) || self.cells.len() <= corner {
            let (line, width, own) = (header.line, header.cells.len(), self.cells.len());
            let advice = match own > width {
                true => "write several states as `{p,q}`, a space as `' '`, and a note after `# `",
                false => "write `-` for no move, and start a note with `# `",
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
    /// Whether a row lacks the separators of its last cells, and has no border to close it.
    fn is_cut_short(&self, row: &str) -> bool {
        let needed = self.cells.iter().filter(|cell| !is_tag(cell)).count();
        self.separator != Separator::Spaces
            && self.separator.width(row) < needed
            && !row.trim_end().ends_with(['|', '│', '║', '┃'])
    }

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

/// `@` may begin a name too, so it marks an accepting state only where nothing else does.
fn take_at_signs_for_stars(rows: &mut [Row]) {
    let accepts = |cell: &str| Marks::of(cell).0.accepts;
    if !rows.iter().flat_map(|row| row.cells.iter().take(2)).any(|cell| accepts(cell)) {
        for cell in rows.iter_mut().flat_map(|row| &mut row.cells) {
            let starred = cell.replacen('@', "*", 1);
            if accepts(&starred) {
                *cell = starred.into();
            }
        }
    }
}

fn key(text: &str) -> Key {
    if is_nothing(text) {
        return Key::Nothing;
    }
    if listed(text).eq([text]) {
        return Key::Name(plain(text).into());
    }
    let mut names: Vec<_> = listed(text).map(|member| plain(member).into_owned()).collect();
    names.sort_unstable();
    Key::Set(names)
}
