//! A table of text, in each form.

use std::ops::Range;

use super::Form;
use crate::output::escape::{escaped, html, latex, markdown};
use crate::sheet;

/// In a terminal, a cell juts out, and does not widen every row, if it is over twice as long as is
/// usual in its column. Up to the first of these lengths none does, and beyond the second all do.
const SHORT: usize = 60;
const HUGE: usize = 500;

/// The rows that a page of LaTeX has room for, and the characters of small print across it.
const PAGE_ROWS: usize = 45;
const PAGE_WIDTH: usize = 120;

/// A header, and rows of text. A row may end early.
#[derive(Clone, Debug)]
pub struct Table {
    /// The header comes first.
    pub(super) rows: Vec<Vec<String>>,
    right_aligned: Range<usize>,
}

impl Table {
    /// A table with no rows, whose columns are aligned left.
    pub fn new(header: impl IntoIterator<Item = impl Into<String>>) -> Self {
        let mut table = Self { rows: Vec::new(), right_aligned: 0..0 };
        table.push(header);
        table
    }

    /// The table with these columns aligned right, as numbers should be.
    #[must_use]
    pub fn right_aligned(self, columns: Range<usize>) -> Self {
        Self { right_aligned: columns, ..self }
    }

    /// Adds a row.
    pub fn push(&mut self, row: impl IntoIterator<Item = impl Into<String>>) {
        self.rows.push(row.into_iter().map(Into::into).collect());
    }

    /// Whether there is only the header.
    pub fn is_empty(&self) -> bool {
        self.rows.len() == 1
    }

    /// The table alone, to be put into something larger: LaTeX needs booktabs and graphicx.
    pub fn render(&self, form: Form) -> String {
        match form {
            Form::Text => self.to_text(),
            Form::Markdown => self.to_markdown(),
            Form::Html | Form::HtmlFragment => self.to_html(),
            Form::Latex | Form::LatexFragment => self.to_latex(),
        }
    }

    /// The table for a spreadsheet, with lines that end in CR LF. A cell that holds a user's text
    /// must have gone through [`sheet::cell`].
    pub fn to_csv(&self) -> String {
        self.rows.iter().map(|row| sheet::row(row, b',') + "\r\n").collect()
    }

    fn columns(&self) -> Range<usize> {
        0..self.rows.iter().map(Vec::len).max().unwrap_or(0)
    }

    fn by_alignment<T>(&self, column: usize, left: T, right: T) -> T {
        if self.right_aligned.contains(&column) { right } else { left }
    }

    fn width(&self, column: usize) -> usize {
        let cells = self.rows.iter().filter_map(|row| row.get(column)).filter(|it| !it.is_empty());
        let mut lengths = Vec::from_iter(cells.map(|cell| cell.chars().count()));
        lengths.sort_unstable();
        let median = lengths.get(lengths.len().saturating_sub(1) / 2).unwrap_or(&0);
        let most = (2 * median).clamp(SHORT, HUGE);
        lengths.into_iter().rfind(|&length| length <= most).unwrap_or(0)
    }

    fn to_text(&self) -> String {
        let widths = Vec::from_iter(self.columns().map(|column| self.width(column)));
        let padded = |(column, cell): (usize, &String)| {
            let (cell, width) = (escaped(cell, |_| None), widths[column]);
            match self.right_aligned.contains(&column) {
                true => format!("{cell:>width$}  "),
                false => format!("{cell:<width$}  "),
            }
        };
        let line = |row: &Vec<String>| String::from_iter(row.iter().enumerate().map(padded));
        self.rows.iter().map(|row| line(row).trim_end().to_owned() + "\n").collect()
    }

    fn to_markdown(&self) -> String {
        let columns = self.columns();
        let line = |row: &Vec<String>| {
            let cell = |column: usize| markdown(row.get(column).map_or("", |cell| cell.trim()));
            format!("| {} |\n", Vec::from_iter(columns.clone().map(cell)).join(" | "))
        };
        let rule = columns.clone().map(|column| self.by_alignment(column, "| --- ", "| ---: "));
        let body = String::from_iter(self.rows[1..].iter().map(line));
        format!("{}{}|\n{body}", line(&self.rows[0]), String::from_iter(rule))
    }

    fn to_html(&self) -> String {
        let line = |(place, row): (usize, &Vec<String>)| {
            let tag = if place == 0 { "th" } else { "td" };
            let cell = |(column, cell): (usize, &String)| {
                let style = self.by_alignment(column, "", " style=\"text-align:right\"");
                format!("<{tag}{style}>{}", html(cell))
            };
            format!("<tr>{}", String::from_iter(row.iter().enumerate().map(cell)))
        };
        let lines = Vec::from_iter(self.rows.iter().enumerate().map(line));
        format!("<table>{}</table>", lines.join("\n"))
    }

    /// A table that a page cannot hold comes in parts, each with the header and the first column.
    fn to_latex(&self) -> String {
        let (mut parts, mut used) = (vec![vec![0]], self.width(0));
        for column in self.columns().skip(1) {
            let width = self.width(column) + 3;
            used += width;
            match parts.last_mut() {
                Some(part) if used <= PAGE_WIDTH || part.len() == 1 => part.push(column),
                _ => {
                    parts.push(vec![0, column]);
                    used = self.width(0) + width;
                }
            }
        }
        let body = &self.rows[1..];
        let pages = || body.chunks(PAGE_ROWS).chain(body.is_empty().then_some(body));
        let all = parts.iter().flat_map(|part| pages().map(|rows| self.tabular(part, rows)));
        Vec::from_iter(all).join("\\par\\medskip\n")
    }

    /// It shrinks if the line is too short for it.
    fn tabular(&self, columns: &[usize], rows: &[Vec<String>]) -> String {
        let line = |row: &Vec<String>| {
            let cells = columns.iter().filter_map(|&column| row.get(column)).map(|it| latex(it));
            // The braces keep a `*` or a `[` from the `\\` before it.
            format!("{{}}{} \\\\\n", Vec::from_iter(cells).join(" & "))
        };
        let alignment = String::from_iter(columns.iter().map(|&c| self.by_alignment(c, 'l', 'r')));
        let (header, body) = (line(&self.rows[0]), String::from_iter(rows.iter().map(line)));
        format!(
            "\\noindent\\resizebox{{\\ifdim\\width>\\linewidth\\linewidth\\else\\width\\fi}}{{!}}{{\\footnotesize\n\
             \\begin{{tabular}}{{{alignment}}}\n\\toprule\n{header}\\midrule\n{body}\\bottomrule\n\
             \\end{{tabular}}}}\n"
        )
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn markup_in_a_cell_stays_text() {
        let mut table = Table::new(["x"]);
        table.push(["><b>&\"%\\_|\n\x1b"]);
        for (form, expected) in [
            (Form::Text, "\n><b>&\"%\\_|\n"),
            (Form::Markdown, r#"| \>\<b>\&"%\\\_\|   |"#),
            (Form::Html, r"<td>&#62;&#60;b&#62;&#38;&#34;%\_|&#10; </table>"),
            (Form::Latex, r"$<$b$>$\&\texttt{\char34}\%\textbackslash{}\_$|$   \\"),
        ] {
            assert!(table.render(form).contains(expected), "{}", table.render(form));
        }
    }

    #[test]
    fn a_column_of_long_cells_still_lines_up_unless_they_are_huge() {
        let width = |lengths: [usize; 2]| {
            let mut table = Table::new(["set"]);
            lengths.iter().for_each(|&length| table.push(["x".repeat(length)]));
            table.width(0)
        };
        assert_eq!([[50, 90], [50, 101], [70_000, 70_000]].map(width), [90, 50, 3]);
    }

    #[test]
    fn a_table_too_wide_and_long_for_a_page_comes_in_parts_that_lose_no_cell() {
        let mut table = Table::new((0..9).map(|column| format!("head{column}")));
        for row in 0..50 {
            table.push((0..9).map(|column| format!("{row:09}x{column:09}")));
        }
        let text = table.render(Form::Latex);
        assert_eq!([r"\toprule", "head0", "head8"].map(|it| text.matches(it).count()), [4, 4, 2]);
        assert_eq!(text.matches("x000").count(), 50 * 10);
    }

    #[test]
    fn columns_line_up_and_a_long_cell_juts_out() {
        let (mut table, long) =
            (Table::new(["name", "n", "note"]).right_aligned(1..2), "x".repeat(61));
        table.push(["é", "100", "a;b"]);
        table.push([&*long, "7"]);
        assert_eq!(
            table.render(Form::Text),
            format!("name    n  note\né     100  a;b\n{long}    7\n")
        );
        assert!(table.render(Form::Markdown).contains("| --- | ---: | --- |\n"));
        assert!(table.render(Form::Latex).contains("\\begin{tabular}{lrl}\n\\toprule"));
        assert!(table.to_csv().starts_with("name,n,note\r\n\"é\",\"100\",\"a;b\"\r\n"));
    }
}
