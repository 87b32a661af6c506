//! A document as one page.

use automata_formats::Format;
use automata_formats::html;

use super::TOO_LARGE_TO_DRAW;
use crate::document::{Block, Document};

/// Only prose has a measure. A table or a drawing may fill the window, and then scrolls, with a bar
/// that stays visible; on paper it wraps or shrinks.
const STYLE: &str = "\
body{font:16px/1.5 system-ui,sans-serif;color:#222;background:#fff;margin:2em max(1em,3vw);overflow-wrap:anywhere}\
p{max-width:56em}h2{border-bottom:1px solid #ccc;margin-top:1.6em}div{overflow-x:auto;margin:1em 0}svg{display:block}\
div::-webkit-scrollbar{height:10px;background:#eee}div::-webkit-scrollbar-thumb{background:#999;border-radius:5px}\
table{border-collapse:collapse;font:14px/1.5 monospace}th{background:#f2f2f2}\
td,th{border:1px solid #ccc;padding:.15em .7em;text-align:left;white-space:pre}\
@media print{svg{max-width:100%;height:auto}td,th{white-space:pre-wrap}}";

pub(super) fn render(document: &Document) -> String {
    let paragraph = |text: &str| format!("<p>{}</p>\n", html(text));
    let scrolling = |content: String| format!("<div tabindex=\"0\">{content}</div>\n");
    let block = |block: &Block| match block {
        Block::Heading(text) => format!("<h2>{}</h2>\n", html(text)),
        Block::Text(text) => paragraph(text),
        Block::Table(rows) => {
            let row = |(place, row): (usize, &Vec<String>)| {
                let tag = if place == 0 { "<th>" } else { "<td>" };
                row.iter().fold("<tr>".to_owned(), |line, cell| line + tag + &html(cell))
            };
            let rows: Vec<_> = rows.iter().enumerate().map(row).collect();
            scrolling(format!("<table>{}</table>", rows.join("\n")))
        }
        Block::Drawing(drawing) => {
            let svg = drawing.written(Format::Svg);
            drawing.caption.as_deref().map_or(String::new(), paragraph)
                + &svg.map_or_else(|| paragraph(TOO_LARGE_TO_DRAW), scrolling)
        }
    };
    let (title, body) = (document.title, String::from_iter(document.blocks.iter().map(block)));
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\">\n\
         <title>{title}</title><style>{STYLE}</style>\n<h1>{title}</h1>\n{body}</html>\n"
    )
}
