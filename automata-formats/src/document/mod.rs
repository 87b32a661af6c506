//! Tables and documents for people to read. In each form, users' names and symbols stay text.

mod latex;
mod table;

use automata_core::{Budget, Nfa, StateId};

use crate::output::escape::{escaped, html, markdown};
use crate::{Format, write};
pub use table::Table;

/// What a [`Document`] or a [`Table`] can become.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// For a terminal.
    Text,
    /// With tables and no drawings, which few of its readers would show.
    Markdown,
    /// A document is one page with drawings, which needs no other file.
    Html,
    /// A document is whole, with drawings, for `pdflatex`.
    Latex,
    /// The same two without their title and their frame, to be put into a page or a handout.
    HtmlFragment,
    /// See [`Self::HtmlFragment`].
    LatexFragment,
}

/// Headings, paragraphs, tables and drawings, before they take a form.
#[derive(Clone, Debug)]
pub struct Document {
    title: String,
    blocks: Vec<Block>,
}

#[derive(Clone, Debug)]
enum Block {
    Heading(String),
    Text(String),
    Table(Table),
    Drawing {
        nfa: Nfa,
        caption: Option<String>,
    },
    /// No form shows it. With a `row`, it comes after just that row of the last table.
    Moment {
        moment: Moment,
        row: Option<usize>,
    },
}

/// A partition of a DFA's states, as it stands after a step.
#[derive(Clone, Debug)]
pub struct Moment {
    /// The DFA's drawing, and its table.
    pub dfa: Document,
    /// The state of each row of the table.
    pub rows: Vec<StateId>,
    /// For each state, the first of its block, unless it takes no part.
    pub leaders: Vec<Option<usize>>,
}

/// The characters in a line of a terminal.
const WIDTH: usize = 100;

const TOO_LARGE_TO_DRAW: &str = "It is too large to draw.";

/// Only prose has a measure. A table or a drawing may fill the window, and then scrolls, with a bar
/// that stays visible; on paper it wraps or shrinks.
const STYLE: &str = "\
body{font:16px/1.5 system-ui,sans-serif;color:#222;background:#fff;margin:2em max(1em,3vw);overflow-wrap:anywhere}\
p{max-width:56em}h2{border-bottom:1px solid #ccc;margin-top:1.6em}div{overflow-x:auto;margin:1em 0}svg{display:block}\
div::-webkit-scrollbar{height:10px;background:#eee}div::-webkit-scrollbar-thumb{background:#999;border-radius:5px}\
table{border-collapse:collapse;font:14px/1.5 monospace}th{background:#f2f2f2}\
td,th{border:1px solid #ccc;padding:.15em .7em;text-align:left;white-space:pre}\
@media print{svg{max-width:100%;height:auto}td,th{white-space:pre-wrap}}";

impl Document {
    /// An empty document. Every form but `Text` shows the title.
    pub fn new(title: impl Into<String>) -> Self {
        Self { title: title.into(), blocks: Vec::new() }
    }

    /// Begins a section.
    pub fn heading(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Heading(text.into()));
    }

    /// Adds a paragraph.
    pub fn text(&mut self, text: impl Into<String>) {
        self.blocks.push(Block::Text(text.into()));
    }

    /// Adds a table, unless it has no rows.
    pub fn table(
        &mut self,
        header: impl IntoIterator<Item = impl Into<String>>,
        rows: impl IntoIterator<Item = Vec<String>>,
    ) {
        let mut table = Table::new(header);
        rows.into_iter().for_each(|row| table.push(row));
        if !table.is_empty() {
            self.blocks.push(Block::Table(table));
        }
    }

    /// Adds a drawing. The forms that cannot show it leave out its caption too.
    pub fn drawing(&mut self, nfa: Nfa, caption: Option<String>) {
        self.blocks.push(Block::Drawing { nfa, caption });
    }

    /// Ends a step, which is all since the last one, or else one `row` of the last table.
    pub fn moment(&mut self, moment: Moment, row: Option<usize>) {
        self.blocks.push(Block::Moment { moment, row });
    }

    /// The document one step at a time. A section with no [moment](Self::moment) is one step.
    pub fn scenes(&self) -> Vec<(Self, Option<Moment>)> {
        let (mut scenes, mut open, mut table) = (Vec::new(), Vec::new(), None);
        let mut close = |open: &mut Vec<Block>, moment: Option<&Moment>| {
            let blocks = std::mem::take(open);
            scenes.extend(
                (!blocks.is_empty())
                    .then(|| (Self { title: String::new(), blocks }, moment.cloned())),
            );
        };
        let mut last = None;
        for block in &self.blocks {
            match block {
                Block::Heading(_) => close(&mut open, last.take()),
                Block::Table(latest) => table = Some(latest),
                Block::Moment { moment, row } => {
                    if let Some((Table { rows, .. }, row)) = table.zip(*row) {
                        let mut one = Table::new(&rows[0]);
                        one.push(&rows[1 + row]);
                        open = vec![Block::Table(one)];
                    }
                    last = Some(moment);
                    close(&mut open, last);
                    continue;
                }
                _ => {}
            }
            open.push(block.clone());
        }
        close(&mut open, last);
        scenes
    }

    /// The document in that form.
    pub fn render(&self, form: Form) -> String {
        match form {
            Form::Text => self.to_text(),
            Form::Markdown => self.to_markdown(),
            Form::Html => html_page(
                &self.title,
                STYLE,
                &format!("<h1>{}</h1>\n{}", html(&self.title), self.to_html()),
            ),
            Form::HtmlFragment => self.to_html(),
            Form::Latex => latex::whole(self),
            Form::LatexFragment => latex::fragment(self),
        }
    }

    fn to_text(&self) -> String {
        let block = |block: &Block| match block {
            Block::Heading(text) => {
                let rule = "=".repeat(text.chars().count().min(WIDTH));
                Some(format!("{}\n{rule}\n", escaped(text, |_| None)))
            }
            Block::Text(text) => Some(wrapped(text)),
            Block::Table(table) => {
                Some(table.render(Form::Text).lines().map(|line| format!("  {line}\n")).collect())
            }
            Block::Drawing { .. } | Block::Moment { .. } => None,
        };
        Vec::from_iter(self.blocks.iter().filter_map(block)).join("\n")
    }

    fn to_markdown(&self) -> String {
        let block = |block: &Block| match block {
            Block::Heading(text) => format!("\n## {}\n", markdown(text)),
            Block::Text(text) => format!("\n{}\n", markdown(text)),
            Block::Table(table) => format!("\n{}", table.render(Form::Markdown)),
            Block::Drawing { .. } | Block::Moment { .. } => String::new(),
        };
        format!("# {}\n{}", markdown(&self.title), String::from_iter(self.blocks.iter().map(block)))
    }

    fn to_html(&self) -> String {
        let paragraph = |text: &str| format!("<p>{}</p>\n", html(text));
        let scrolling = |content: String| format!("<div tabindex=\"0\">{content}</div>\n");
        let block = |block: &Block| match block {
            Block::Heading(text) => format!("<h2>{}</h2>\n", html(text)),
            Block::Text(text) => paragraph(text),
            Block::Table(table) => scrolling(table.render(Form::Html)),
            Block::Moment { .. } => String::new(),
            Block::Drawing { nfa, caption } => {
                caption.as_deref().map_or(String::new(), paragraph)
                    + &drawn(nfa, Format::Svg).map_or(paragraph(TOO_LARGE_TO_DRAW), scrolling)
            }
        };
        self.blocks.iter().map(block).collect()
    }
}

/// A page that needs no other file. `title` is text, `style` is CSS and `body` is HTML.
pub fn html_page(title: &str, style: &str, body: &str) -> String {
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\"><meta charset=\"utf-8\"><meta name=\"viewport\" content=\"width=device-width\">\n\
         <title>{}</title><style>{style}</style>\n{body}</html>\n",
        html(title)
    )
}

/// None if it is too large.
fn drawn(nfa: &Nfa, format: Format) -> Option<String> {
    let mut bytes = Vec::new();
    write(nfa, format, &mut bytes, &Budget::unlimited()).ok()?;
    String::from_utf8(bytes).ok()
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
