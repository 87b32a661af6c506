//! An XML document as a flat list of elements, so that nothing recurses on its depth.
//!
//! Only characters and the five entities of XML itself are resolved: a DTD is never followed.

use automata_core::Meter;
use quick_xml::escape::resolve_xml_entity;
use quick_xml::events::{BytesRef, BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::error::{Error, Result, excerpt};

const DEEPEST: usize = 100;

/// The attributes that are kept.
const KEPT: [&str; 3] = ["id", "name", "type"];

/// An element. In a document, those inside it follow it.
pub(super) struct Entry<'t> {
    tag: &'t str,
    attributes: Vec<(&'static str, String)>,
    /// Empty once the element has a child.
    text: String,
    /// Whether the text runs over lines of the file, which is layout, unlike `&#10;`.
    is_laid_out: bool,
    offset: usize,
    descendants: usize,
}

/// An element with all that is inside it. Tags match in any letter case.
#[derive(Clone, Copy)]
pub(super) struct Element<'d>(&'d [Entry<'d>]);

impl<'d> Element<'d> {
    pub(super) fn root(document: &'d [Entry<'d>]) -> Self {
        Self(document)
    }

    pub(super) fn is(self, tag: &str) -> bool {
        self.0[0].tag.eq_ignore_ascii_case(tag)
    }

    pub(super) fn tag(self) -> &'d str {
        self.0[0].tag
    }

    pub(super) fn offset(self) -> usize {
        self.0[0].offset
    }

    pub(super) fn text(self) -> &'d str {
        let Entry { text, is_laid_out, .. } = &self.0[0];
        if *is_laid_out { text.trim() } else { text }
    }

    pub(super) fn attribute(self, name: &str) -> Option<&'d str> {
        self.0[0].attributes.iter().find(|(key, _)| *key == name).map(|(_, value)| value.trim())
    }

    pub(super) fn children(self) -> impl Iterator<Item = Self> + Clone {
        let mut rest = &self.0[1..];
        std::iter::from_fn(move || {
            let child;
            (child, rest) = rest.split_at(rest.first()?.descendants + 1);
            Some(Self(child))
        })
    }

    pub(super) fn all(self, tag: &'static str) -> impl Iterator<Item = Self> {
        self.children().filter(move |child| child.is(tag))
    }

    pub(super) fn child(self, tag: &'static str) -> Option<Self> {
        self.all(tag).next()
    }
}

/// Whether the first element of `head` has this tag.
pub(super) fn root_is(head: &str, tag: &str) -> bool {
    let mut reader = Reader::from_str(head);
    loop {
        match reader.read_event() {
            Ok(Event::Start(start) | Event::Empty(start)) => {
                return start.name().0.eq_ignore_ascii_case(tag);
            }
            Ok(Event::Decl(_) | Event::Comment(_) | Event::DocType(_) | Event::PI(_)) => {}
            Ok(Event::Text(text)) if text.trim().is_empty() => {}
            _ => return false,
        }
    }
}

/// The elements of `text`, of which there is at least one.
pub(super) fn parse<'t>(text: &'t str, name: &str, meter: &mut Meter) -> Result<Vec<Entry<'t>>> {
    // No text or value grows when it is resolved, and a string may hold twice what it needs.
    meter.charge(2 * text.len())?;
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().check_end_names = false;
    let (mut entries, mut open) = (Vec::<Entry>::new(), Vec::<usize>::new());
    loop {
        let offset = reader.buffer_position() as usize;
        let refuse = |cause: String| Error::at_offset(name, text, offset, cause);
        let event = reader.read_event().map_err(|error| refuse(malformed(error)))?;
        meter.tick(8 + event.len())?;
        let leaf = open.last().filter(|&&last| last + 1 == entries.len()).and(entries.last_mut());
        match (event, leaf) {
            (Event::Start(start), leaf) => {
                leaf.into_iter().for_each(|parent| parent.text = String::new());
                if open.len() == DEEPEST {
                    return Err(refuse(format!("elements may nest {DEEPEST} deep at most")));
                }
                if open.is_empty() && !entries.is_empty() {
                    return Err(refuse("a second document follows the first".into()));
                }
                let entry = entry(&start, text, offset).map_err(refuse)?;
                meter.charge(if entry.attributes.is_empty() { 32 } else { 256 })?;
                open.push(entries.len());
                meter.push(&mut entries, entry)?;
            }
            (Event::End(end), _) => match open.pop() {
                Some(last) if entries[last].tag.eq_ignore_ascii_case(&end) => {
                    entries[last].descendants = entries.len() - last - 1;
                }
                _ => return Err(refuse(format!("the end tag {} is out of place", excerpt(&end)))),
            },
            (Event::Text(piece), Some(leaf)) => {
                leaf.is_laid_out |= piece.contains('\n');
                leaf.text += &piece;
            }
            (Event::CData(piece), Some(leaf)) => leaf.text += &piece,
            (Event::GeneralRef(reference), leaf) => {
                let c = resolve(&reference).map_err(refuse)?;
                leaf.into_iter().for_each(|leaf| leaf.text.push(c));
            }
            (Event::Eof, _) => {
                return match open.last().map(|&last| excerpt(entries[last].tag)) {
                    Some(tag) => Err(refuse(format!("the file is cut short: {tag} is not closed"))),
                    None if entries.is_empty() => Err(Error::in_file(name, "holds no XML")),
                    None => Ok(entries),
                };
            }
            _ => {}
        }
    }
}

fn entry<'t>(start: &BytesStart, text: &'t str, offset: usize) -> Result<Entry<'t>, String> {
    let mut attributes = Vec::new();
    for attribute in start.attributes().with_checks(false) {
        let attribute = attribute.map_err(malformed)?;
        if let Some(key) = KEPT.into_iter().find(|key| key.eq_ignore_ascii_case(attribute.key.0)) {
            if attributes.iter().any(|&(known, _)| known == key) {
                return Err(format!("the attribute `{key}` is given twice"));
            }
            let value = attribute.normalized_value(XmlVersion::Implicit1_0).map_err(malformed)?;
            attributes.push((key, value.into_owned()));
        }
    }
    let name = start.name().0;
    let tag = text.get(offset + 1..offset + 1 + name.len()).filter(|&tag| tag == name);
    let tag = tag.ok_or("not well-formed XML: something stands before the first tag")?;
    Ok(Entry { tag, attributes, text: String::new(), is_laid_out: false, offset, descendants: 0 })
}

fn resolve(reference: &BytesRef) -> Result<char, String> {
    let named = || resolve_xml_entity(reference)?.chars().next();
    reference.resolve_char_ref().map_err(malformed)?.or_else(named).ok_or_else(|| {
        format!("the entity {} is not one of XML's own; write its text", excerpt(reference))
    })
}

fn malformed(error: impl ToString) -> String {
    let cause: String = error.to_string().chars().filter(|c| !c.is_control()).take(200).collect();
    format!("not well-formed XML: {cause}")
}
