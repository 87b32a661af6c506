//! A document for a terminal.

use automata_formats::{aligned, escaped};

use crate::document::{Block, Document};

const WIDTH: usize = 100;

pub(super) fn render(document: &Document) -> String {
    let block = |block: &Block| match block {
        Block::Heading(text) => Some(format!(
            "{}\n{}\n",
            escaped(text, |_| None),
            "=".repeat(text.chars().count().min(WIDTH))
        )),
        Block::Text(text) => Some(wrapped(text)),
        Block::Table(rows) => Some(aligned(rows, "  ")),
        Block::Drawing(_) => None,
    };
    document.blocks.iter().filter_map(block).collect::<Vec<_>>().join("\n")
}

fn wrapped(text: &str) -> String {
    let (mut lines, mut used) = (String::new(), 0);
    for word in text.split(' ') {
        let length = word.chars().count();
        if used > 0 {
            let fits = used + length < WIDTH;
            lines.push(if fits { ' ' } else { '\n' });
            used = if fits { used + 1 } else { 0 };
        }
        lines += word;
        used += length;
    }
    lines + "\n"
}
