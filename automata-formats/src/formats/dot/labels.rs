//! From the text on an edge to its symbols.

use automata_core::internal::class_length;
use automata_core::{Meter, Symbol};

use crate::error::{Error, Result, excerpt};
use crate::input::doubts::Doubts;
use crate::input::text::is_number;
use crate::notation::unquote::{class, unquote};
use crate::notation::{self, ADVICE, doubt_about, is_epsilon, is_spelled_epsilon};

/// The memory and the work that a byte of a class may take to parse.
const CLASS_COST: usize = 256;

const SEPARATORS: [char; 2] = [',', '\n'];

/// Whether a text in brackets is like `[97-99]`.
fn is_interval(text: &str) -> bool {
    let bounds = text[1..text.len() - 1].split_once('-');
    bounds.is_some_and(|(first, last)| is_number(first) && is_number(last) && last.len() > 1)
}

/// Takes a label apart.
pub(super) struct Splitter<'a> {
    rest: &'a str,
    /// Once a bracket has no partner, none is looked for again: each search reads to the end.
    has_open_bracket: bool,
    offset: usize,
    doubts: &'a mut Doubts,
    refuse: &'a dyn Fn(String) -> Error,
}

impl<'a> Splitter<'a> {
    pub(super) fn new(
        label: &'a str,
        offset: usize,
        doubts: &'a mut Doubts,
        refuse: &'a dyn Fn(String) -> Error,
    ) -> Self {
        Self { rest: label, has_open_bracket: false, offset, doubts, refuse }
    }

    pub(super) fn is_done(&self) -> bool {
        self.rest.is_empty()
    }

    /// The next symbol, with `None` for epsilon.
    pub(super) fn symbol(&mut self, meter: &mut Meter) -> Result<Option<Symbol>> {
        if let Some((name, rest)) = unquote(self.rest)
            && !name.is_empty()
            && self.move_on(rest)
        {
            return Ok(Some(name.as_str().into()));
        }
        if self.rest.starts_with('[') && !self.has_open_bracket {
            let (text, rest) = self.rest.split_at(class_length(self.rest));
            if text.ends_with(']') && !matches!(text, "[,]" | "[, ]") && self.move_on(rest) {
                meter.charge(CLASS_COST * text.len())?;
                let symbol = self.bracketed(text);
                meter.release(CLASS_COST * text.len());
                meter.tick(CLASS_COST * text.len())?;
                return Ok(Some(symbol));
            }
            self.has_open_bracket = true;
        }
        let length = self.rest.find(SEPARATORS).unwrap_or(self.rest.len());
        if length == 0 {
            self.doubt("comma", || "a comma with no symbol before it was read as a symbol".into());
            let rest = &self.rest[1..];
            if !self.move_on(rest) {
                self.rest = rest.trim_start();
            }
            return Ok(Some(','.into()));
        }
        let (text, rest) = self.rest.split_at(length);
        self.move_on(rest);
        self.bare(text.trim_end())
    }

    /// Goes to the symbol after the separator with which `rest` begins, if it does or is empty.
    fn move_on(&mut self, rest: &'a str) -> bool {
        let next = rest.trim_start();
        let is_apart = next.is_empty() || rest[..rest.len() - next.len()].contains('\n');
        match next.strip_prefix(',') {
            Some(next) => self.rest = next.trim_start(),
            None if is_apart => self.rest = next,
            None => return false,
        }
        true
    }

    fn bracketed(&mut self, text: &str) -> Symbol {
        let set = class(text).filter(|set| !set.is_empty()).map(Symbol::from);
        let (symbol, kind) = match set {
            Some(set) if notation::symbol(&set) == text => return set,
            // A tuple, such as `[0, 1]`.
            Some(_) if text.contains([',', ' ']) => (text.into(), "one symbol"),
            Some(set) if is_interval(text) => (set, "a class of digits, not as numbers"),
            Some(set) if text.contains('-') => return set,
            Some(set) => (set, "a class of characters"),
            None => (text.into(), "one symbol"),
        };
        self.doubt(kind, || format!("{} was read as {kind}; {ADVICE}", excerpt(text)));
        symbol
    }

    fn bare(&mut self, text: &str) -> Result<Option<Symbol>> {
        if is_spelled_epsilon(text) {
            self.doubt("epsilon", || {
                format!("{} was read as the empty word; a symbol is `'{text}'`", excerpt(text))
            });
        }
        if is_epsilon(text) {
            return Ok(None);
        }
        if text.contains('/') && text != "/" {
            return Err((self.refuse)(format!(
                "{} has an output or a weight, as in a Mealy machine, and only acceptors can be \
                 read; if it is one symbol, put it in single quotes",
                excerpt(text)
            )));
        }
        if let Some(doubt) = doubt_about(text) {
            self.doubt("one symbol", || doubt);
        }
        Ok(Some(text.into()))
    }

    fn doubt(&mut self, kind: &'static str, message: impl FnOnce() -> String) {
        self.doubts.note(kind, self.offset, message);
    }
}
