//! XML as JFLAP's files need it: elements only, with tags in any letter case.

use automata_core::Meter;
use roxmltree::{Document, Node};

use crate::error::{Error, Result, printable};

/// What a tag with the text after it, or an attribute, may take in a document.
const BYTES_PER_MARK: usize = 256;

#[derive(Clone, Copy)]
pub(super) struct Element<'d>(pub(super) Node<'d, 'd>);

impl<'d> Element<'d> {
    pub(super) fn is(self, tag: &str) -> bool {
        self.tag().eq_ignore_ascii_case(tag)
    }

    pub(super) fn tag(self) -> &'d str {
        self.0.tag_name().name()
    }

    pub(super) fn offset(self) -> usize {
        self.0.range().start
    }

    /// Text that runs over lines of the file is trimmed, as that is layout, unlike `&#10;`.
    pub(super) fn text(self) -> &'d str {
        let Some(node) = self.0.children().find(Node::is_text) else { return "" };
        let is_laid_out = self.0.document().input_text()[node.range()].contains('\n');
        let text = node.text().unwrap_or_default();
        if is_laid_out { text.trim() } else { text }
    }

    pub(super) fn attribute(self, name: &str) -> Option<&'d str> {
        let found = self.0.attributes().find(|it| it.name().eq_ignore_ascii_case(name));
        found.map(|attribute| attribute.value().trim())
    }

    pub(super) fn children(self) -> impl Iterator<Item = Self> + Clone {
        self.0.children().filter(Node::is_element).map(Self)
    }

    pub(super) fn all(self, tag: &'static str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.is(tag))
    }

    pub(super) fn child(self, tag: &'static str) -> Option<Self> {
        self.all(tag).next()
    }
}

/// A document with a DTD is refused, so no entity is ever expanded or fetched.
pub(super) fn parse<'t>(text: &'t str, name: &str, meter: &mut Meter) -> Result<Document<'t>> {
    let marks = memchr::memchr2_iter(b'<', b'=', text.as_bytes()).count();
    meter.charge(text.len() + BYTES_PER_MARK * marks)?;
    Document::parse(text).map_err(|error| match error {
        roxmltree::Error::UnclosedRootNode | roxmltree::Error::UnexpectedEndOfStream => {
            Error::at_offset(name, text, text.trim_end().len(), "the file is cut short")
        }
        _ => {
            let cause = printable(error.to_string().chars().take(200));
            Error::at_line(
                name,
                error.pos().row as usize,
                format!("cannot be read as XML: {cause}"),
            )
        }
    })
}
