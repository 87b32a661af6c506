//! A document as Markdown. Few of its readers show inline drawings, so the tables stand alone.

use automata_formats::escaped;

use crate::document::{Block, Document};

pub(super) fn render(document: &Document) -> String {
    let block = |block: &Block| match block {
        Block::Heading(text) => Some(format!("\n## {}\n", inert(text))),
        Block::Text(text) => Some(format!("\n{}\n", inert(text))),
        Block::Table(rows) => Some(format!("\n{}", table(rows))),
        Block::Drawing(_) => None,
    };
    format!("# {}\n{}", document.title, String::from_iter(document.blocks.iter().filter_map(block)))
}

fn table(rows: &[Vec<String>]) -> String {
    let columns = rows[0].len();
    let line = |row: &Vec<String>| {
        let cell =
            |column| row.get(column).map_or(String::new(), |cell: &String| inert(cell.trim()));
        format!("| {} |\n", Vec::from_iter((0..columns).map(cell)).join(" | "))
    };
    let body: String = rows[1..].iter().map(line).collect();
    format!("{}{}|\n{body}", line(&rows[0]), "| --- ".repeat(columns))
}

/// Every paragraph begins with a word of ours, so only the marks that work within a line matter.
fn inert(text: &str) -> String {
    escaped(text, |c| r"\`*_[]<&|~^$#".contains(c).then(|| format!("\\{c}")))
}
