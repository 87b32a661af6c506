//! The attributes of nodes and edges that bear on the language, and the text that a label shows.

use automata_core::Tag;

use super::tokens::Id;
use crate::error::excerpt;
use crate::input::draft::Interner;
use crate::input::text::is_number;

/// The shapes of Graphviz that say nothing about a state. The empty one resets a default.
const OTHER_SHAPES: &str = " circle ellipse oval egg box rect rectangle square polygon triangle \
    diamond trapezium parallelogram house pentagon hexagon septagon octagon invtriangle \
    invtrapezium invhouse mdiamond msquare mcircle star underline cylinder note tab folder box3d \
    component";

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Shape {
    Single,
    Double,
    Point,
    Record,
    /// Text with no outline.
    Bare,
}

/// Where an edge has its arrowheads.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Direction {
    Forward,
    Back,
    Both,
}

#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Style {
    is_invisible: bool,
    pub(super) is_bold: bool,
    pub(super) is_filled: bool,
}

/// `None` is an attribute that was not given. Texts are known by their number in an [`Interner`].
#[derive(Clone, Copy, Default, PartialEq)]
pub(super) struct Attributes {
    pub(super) shape: Option<Shape>,
    pub(super) direction: Option<Direction>,
    pub(super) label: Option<u32>,
    /// The label as the file spells it.
    pub(super) spelling: Option<u32>,
    pub(super) is_html: bool,
    /// An `xlabel`, `headlabel` or `taillabel`.
    pub(super) side_label: Option<u32>,
    pub(super) key: Option<u32>,
    pub(super) tag: Option<Tag>,
    style: Option<Style>,
    /// An empty value resets a default, and leaves it to the shape.
    has_two_outlines: Option<Option<bool>>,
}

impl Attributes {
    pub(super) fn set(
        &mut self,
        name: &str,
        value: &Id,
        texts: &mut Interner,
    ) -> Result<(), String> {
        let word = || value.text.trim().to_ascii_lowercase();
        match &*name.to_ascii_lowercase() {
            "label" => {
                let label = texts.id(shown(value).trim());
                let is_plain = value.is_html || texts.get(label) == value.text;
                (self.label, self.is_html) = (Some(label), value.is_html);
                self.spelling = Some(if is_plain { label } else { texts.id(&value.text) });
            }
            "xlabel" | "headlabel" | "taillabel" => {
                self.side_label = Some(texts.id(shown(value).trim()));
                self.tag = word()
                    .strip_prefix("tag ")
                    .filter(|tag| is_number(tag))
                    .map(str::parse)
                    .transpose()
                    .map_err(|_| format!("a tag may be {} at most", Tag::MAX))?;
            }
            "key" => self.key = Some(texts.id(&value.text)),
            "style" => {
                let style = word();
                let [is_invisible, is_bold, is_filled] =
                    ["invis", "bold", "filled"].map(|part| style.contains(part));
                self.style = Some(Style { is_invisible, is_bold, is_filled });
            }
            "peripheries" => {
                self.has_two_outlines = Some(word().parse().ok().map(|count: f64| count >= 2.0));
            }
            "shape" => {
                self.shape = Some(match &*word() {
                    "doublecircle" | "doubleoctagon" | "tripleoctagon" => Shape::Double,
                    "point" => Shape::Point,
                    "none" | "plaintext" | "plain" => Shape::Bare,
                    "record" | "mrecord" => Shape::Record,
                    shape if OTHER_SHAPES.split(' ').any(|known| known == shape) => Shape::Single,
                    _ => {
                        return Err(format!(
                            "{} is no shape for a state; write `circle` or `doublecircle`",
                            excerpt(&value.text)
                        ));
                    }
                });
            }
            "dir" => {
                self.direction = Some(match &*word() {
                    "back" => Direction::Back,
                    "both" => Direction::Both,
                    _ => Direction::Forward,
                });
            }
            _ if value.text == "doublecircle" => {
                return Err(format!(
                    "expected `shape` before `=doublecircle`, found {}",
                    excerpt(name)
                ));
            }
            _ => {}
        }
        Ok(())
    }

    /// These attributes, with `defaults` for those that were not given.
    pub(super) fn or(self, defaults: Self) -> Self {
        Self {
            shape: self.shape.or(defaults.shape),
            direction: self.direction.or(defaults.direction),
            label: self.label.or(defaults.label),
            spelling: self.spelling.or(defaults.spelling),
            is_html: if self.label.is_some() { self.is_html } else { defaults.is_html },
            side_label: self.side_label.or(defaults.side_label),
            key: self.key,
            tag: if self.side_label.is_some() { self.tag } else { defaults.tag },
            style: self.style.or(defaults.style),
            has_two_outlines: self.has_two_outlines.or(defaults.has_two_outlines),
        }
    }

    pub(super) fn style(self) -> Style {
        self.style.unwrap_or_default()
    }

    pub(super) fn is_invisible(self) -> bool {
        self.style().is_invisible
    }

    pub(super) fn is_double(self) -> bool {
        self.has_two_outlines.flatten().unwrap_or(self.shape == Some(Shape::Double))
    }
}

/// The characters in a line of a label. Graphviz fails on very long strings and very wide labels.
pub(super) const LINE: usize = 80;

/// The text of a label, with `\n` between its lines. Lines that are all full were broken only to
/// fit the page, and are joined.
pub(super) fn shown(label: &Id) -> String {
    let text = if label.is_html { without_tags(&label.text) } else { unescaped(&label.text) };
    let text = without_entities(&text);
    let is_wrapped = text.rsplit('\n').skip(1).all(|line| line.chars().count() == LINE);
    if is_wrapped { text.replace('\n', "") } else { text }
}

/// A backslash before a letter stays, so that `\e` is not the symbol `e`.
fn unescaped(text: &str) -> String {
    let (mut plain, mut chars) = (String::new(), text.chars());
    while let Some(c) = chars.next() {
        match if c == '\\' { chars.next() } else { None } {
            None => plain.push(c),
            Some('n' | 'l' | 'r') => plain.push('\n'),
            Some(letter) if letter.is_alphanumeric() => plain.extend([c, letter]),
            Some(mark) => plain.push(mark),
        }
    }
    plain
}

/// A row of a table makes a line.
fn without_tags(html: &str) -> String {
    let html = html.replace('\n', "");
    let mut pieces = html.split('<');
    let mut plain = String::from_iter(pieces.next());
    for piece in pieces {
        let (tag, text) = piece.split_once('>').unwrap_or(("", piece));
        let name = tag.split([' ', '/']).next().unwrap_or_default();
        if name.eq_ignore_ascii_case("br") || name.eq_ignore_ascii_case("tr") {
            plain.push('\n');
        } else if name.eq_ignore_ascii_case("td") {
            plain.push(' ');
        }
        plain += text;
    }
    plain
}

fn without_entities(text: &str) -> String {
    let mut pieces = text.split('&');
    let mut plain = String::from_iter(pieces.next());
    for piece in pieces {
        let known = piece.split_once(';').and_then(|(name, rest)| Some((entity(name)?, rest)));
        let (c, rest) = known.unwrap_or(('&', piece));
        plain.push(c);
        plain += rest;
    }
    plain
}

fn entity(name: &str) -> Option<char> {
    Some(match name {
        "amp" => '&',
        "lt" => '<',
        "gt" => '>',
        "quot" => '"',
        "apos" => '\'',
        "nbsp" => '\u{a0}',
        "epsilon" => 'ε',
        "lambda" => 'λ',
        _ => {
            let number = name.strip_prefix('#')?;
            let (digits, radix) = number.strip_prefix(['x', 'X']).map_or((number, 10), |n| (n, 16));
            char::from_u32(u32::from_str_radix(digits, radix).ok()?)?
        }
    })
}
