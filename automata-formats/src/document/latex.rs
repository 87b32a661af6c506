//! A document as LaTeX, for pdfLaTeX and its standard packages. Everything is made to fit the page.

use super::{Block, Document, TOO_LARGE_TO_DRAW, drawn};
use crate::Format;
use crate::output::escape::{SIGNS, escaped, latex};

const PREAMBLE: &str = r"\documentclass[a4paper]{article}
\usepackage[T1]{fontenc}
\IfFileExists{lmodern.sty}{\usepackage{lmodern}}{}
\usepackage[margin=2cm]{geometry}
";

/// What a document needs that holds a fragment.
const PACKAGES: &str = r"\usepackage{array,graphicx,longtable,tikz}
\usetikzlibrary{automata,arrows.meta,positioning}
";

/// These hold only within the fragment's group.
const SETTINGS: &str = r"\fontencoding{T1}\selectfont\raggedright
\setlength{\parskip}{1ex}\setlength{\LTleft}{0pt}\setlength{\tabcolsep}{4.5pt}
% A drawing, shrunk if the page is too small for it.
\ifdefined\dfaminbox\else\newsavebox{\dfaminbox}\fi
\newenvironment{fitted}{\par\nopagebreak\begin{lrbox}{\dfaminbox}}{\end{lrbox}%
  \ifdim\wd\dfaminbox>\linewidth\sbox{\dfaminbox}{\resizebox{\linewidth}{!}{\usebox{\dfaminbox}}}\fi
  \ifdim\ht\dfaminbox>.8\textheight\sbox{\dfaminbox}{\resizebox{!}{.8\textheight}{\usebox{\dfaminbox}}}\fi
  \usebox{\dfaminbox}\par\penalty0 }
";

/// In characters of a table's font: the page's width, what lies between two columns, and the least
/// width at which a column is wrapped.
const PAGE: usize = 100;
const GAP: usize = 2;
const NARROW: usize = 14;

/// A table of more lines than this may go on to another page.
const SHORT: usize = 20;

pub(super) fn whole(document: &Document) -> String {
    let (title, body) = (prose(&document.title), body(document));
    format!(
        "{PREAMBLE}{PACKAGES}\\begin{{document}}\n\\section*{{{title}}}\n{body}\\end{{document}}\n"
    )
}

pub(super) fn fragment(document: &Document) -> String {
    let needs = String::from_iter(PACKAGES.lines().map(|line| format!("%   {line}\n")));
    format!("% For \\input, in a document with:\n{needs}{}", body(document))
}

fn body(document: &Document) -> String {
    let paragraph = |text: &str| format!("\n{}\n", prose(text));
    let block = |block: &Block| match block {
        Block::Heading(text) => format!("\n\\subsection*{{{}}}\n", prose(text)),
        Block::Text(text) => paragraph(text),
        Block::Table(table) => tables(&table.rows),
        Block::Moment { .. } => String::new(),
        Block::Drawing { nfa, caption } => {
            let fitted = |tikz| format!("\\begin{{fitted}}\n{tikz}\\end{{fitted}}\n");
            let tikz = drawn(nfa, Format::Tikz);
            caption.as_deref().map_or(String::new(), paragraph)
                + &tikz.map_or_else(|| paragraph(TOO_LARGE_TO_DRAW), fitted)
        }
    };
    format!(
        "\\begingroup\n{SETTINGS}{}\\par\\endgroup\n",
        String::from_iter(document.blocks.iter().map(block))
    )
}

/// With T1 fonts, which have these signs at the width of a letter, and join two commas.
fn inert(text: &str) -> String {
    let text = escaped(text, |c| match c {
        '<' | '>' | '|' | '"' | '\'' | '`' => Some(match c {
            '\'' => r"\textquotesingle{}".into(),
            '`' => r"\textasciigrave{}".into(),
            _ => format!("{c}{{}}"),
        }),
        '-' => Some("-{}".into()),
        _ => Some(latex(c.encode_utf8(&mut [0; 4]))),
    });
    text.replace(",,", ",{},{}").replace(",,", ",{},")
}

/// A long word, such as a regex, may break.
fn prose(text: &str) -> String {
    let word = |word: &str| {
        let pieces = wrapped(word, if width(word) > 30 { 10 } else { 30 });
        Vec::from_iter(pieces.iter().map(|piece| inert(piece))).join(r"\allowbreak{}")
    };
    Vec::from_iter(text.split(' ').map(word)).join(" ")
}

/// An upper bound, in characters of a table's font.
fn width(text: &str) -> usize {
    let width = |c: char| match c {
        '\0'..='~' | 'ε' | '·' | 'À'..='ÿ' => 1,
        _ if c == '∅' || SIGNS.contains(c) => 2,
        _ => 4,
    };
    text.chars().map(width).sum()
}

/// Lines of at most that width, which end after a space, a comma or a bar where one is near.
fn wrapped(text: &str, most: usize) -> Vec<&str> {
    let (mut lines, mut rest) = (Vec::new(), text);
    loop {
        let mut used = 0;
        let Some((end, _)) = rest.char_indices().find(|&(_, c)| {
            used += width(c.encode_utf8(&mut [0; 4]));
            used > most
        }) else {
            lines.push(rest);
            return lines;
        };
        let gap = rest[..end].rfind([' ', ',', '|']).filter(|&gap| gap >= end / 2);
        let (line, later) = rest.split_at(gap.map_or(end, |gap| gap + 1));
        lines.push(line);
        rest = later;
    }
}

/// The widest columns are wrapped. If that is not enough, the table is cut into several, each with
/// the first column.
fn tables(rows: &[Vec<String>]) -> String {
    let widest = |column| {
        rows.iter().filter_map(|row| row.get(column)).map(|cell: &String| width(cell)).max()
    };
    let widths: Vec<_> = (0..).map_while(widest).collect();
    let total = |cap: usize| widths.iter().map(|&width| width.min(cap) + GAP).sum::<usize>();
    let cap = (NARROW..=PAGE).rev().find(|&cap| total(cap) <= PAGE).unwrap_or(2 * NARROW);
    let room = |column: usize| widths[column].min(cap) + GAP;
    let mut parts = vec![vec![0]];
    for column in 1..widths.len() {
        match parts.last_mut() {
            Some(part) if part.iter().map(|&c| room(c)).sum::<usize>() + room(column) <= PAGE => {
                part.push(column);
            }
            _ => parts.push(vec![0, column]),
        }
    }
    parts.iter().map(|columns| table(rows, columns, |column| widths[column].min(cap))).collect()
}

/// Each line of a wrapped row is a row to LaTeX, so that a page can end anywhere.
fn table(rows: &[Vec<String>], columns: &[usize], room: impl Fn(usize) -> usize) -> String {
    let row = |row: &Vec<String>| {
        let cell =
            |&column: &usize| wrapped(row.get(column).map_or("", String::as_str), room(column));
        let cells: Vec<_> = columns.iter().map(cell).collect();
        let line = |line: usize| {
            // Only the text's own spaces are tied, and not those that end a command.
            let piece = |cell: &Vec<&str>| {
                Vec::from_iter(cell.get(line).unwrap_or(&"").split(' ').map(inert)).join("~")
            };
            // The braces keep a `*` or a `[` from the `\\` before it.
            format!("{{}}{} \\\\\n", Vec::from_iter(cells.iter().map(piece)).join(" & "))
        };
        let height = cells.iter().map(Vec::len).max().unwrap_or(0);
        String::from_iter((0..height).map(line)) + "\\hline\n"
    };
    let (header, body) = (row(&rows[0]), String::from_iter(rows[1..].iter().map(row)));
    let lines = |rows: &str| rows.matches("\\\\\n").count();
    let (kind, repeat) = match (lines(&header), lines(&body)) {
        (header, body) if header + body <= SHORT => ("tabular", ""),
        // A header is repeated on each page, which a tall one would fill.
        (..=3, _) => ("longtable", "\\endhead\n"),
        _ => ("longtable", ""),
    };
    // With the widths known, in characters, one run is enough.
    let widths: String = columns
        .iter()
        .map(|&column| format!(r"w{{l}}{{{}\fontdimen2\font}}|", room(column)))
        .collect();
    format!(
        "\n\\nopagebreak{{\\small\\ttfamily\\begin{{{kind}}}{{|{widths}}}\\hline\n{header}{repeat}{body}\\end{{{kind}}}}}\\par\\smallskip\n"
    )
}
