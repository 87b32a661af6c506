//! From JFLAP's elements to an automaton.

use automata_core::{Nfa, StateId};
use hashbrown::{HashMap, HashSet};

use super::expression;
use super::labels::{LONGEST_SYMBOL, Labels, Transition};
use super::xml::{self, Element};
use crate::error::{Error, Result, excerpt};
use crate::input::Reading;
use crate::input::draft::Draft;

struct Reader<'a, 'b, 'd> {
    text: &'a str,
    name: &'a str,
    draft: Draft<'a, 'b>,
    labels: Labels<'d>,
    /// By their ids in the file.
    states: HashMap<&'d str, StateId>,
    start: Option<StateId>,
}

pub(super) fn read(text: &str, reading: &mut Reading) -> Result<Nfa> {
    let name = reading.name;
    let document = xml::parse(text, name, &mut reading.meter)?;
    let root = Element::root(&document);
    let refuse = |cause: &str| Error::in_file(name, cause);
    let (content, kind) =
        content(root).ok_or_else(|| refuse("is XML, but has no <structure> with a type"))?;

    let kind = kind.to_ascii_lowercase();
    if let "re" | "regex" = &*kind {
        let is_long = |symbol: Element| symbol.text().chars().nth(1).is_some();
        if members(content, "input_alph").any(is_long) {
            return Err(refuse("a regex over symbols of several characters cannot be read"));
        }
        let holder = part(content, "expression").unwrap_or(content);
        let found =
            holder.child("expression").or(holder.children().next().is_none().then_some(holder));
        let found = found.ok_or_else(|| refuse("has no <expression>"))?;
        return expression::read(found, text, reading);
    }
    if kind != "fa" && kind != "fsa" {
        let kind = excerpt(&kind);
        return Err(refuse(&format!(
            "holds a JFLAP structure of type {kind}; only finite automata and regexes can be read"
        )));
    }

    let options = reading.options;
    let (draft, labels) = (Draft::new(&mut reading.meter), Labels::new(options, None));
    let mut reader = Reader { text, name, draft, labels, states: HashMap::new(), start: None };
    if content.children().any(|child| child.is("structure")) {
        reader.labels = Labels::new(options, reader.alphabet(content)?);
        reader.version_8(content)?;
    } else {
        reader.version_7(content)?;
    }
    let Reader { draft, labels, start, .. } = reader;
    let start = start.ok_or_else(|| {
        refuse("the automaton is unfinished: it has no start state; mark one as initial in JFLAP")
    })?;
    let nfa = draft.finish(vec![start])?;
    labels.doubts.report(text, reading);
    Ok(nfa)
}

/// The structure that matters, and its type. Version 8 wraps it in those of the editor.
fn content(mut element: Element<'_>) -> Option<(Element<'_>, &str)> {
    while element.is("structure") {
        let kind =
            element.attribute("type").or_else(|| Some(element.child("type")?.text().trim()))?;
        if !kind.eq_ignore_ascii_case("editor_panel")
            && !kind.to_ascii_lowercase().ends_with("_graph")
        {
            return Some((element, kind));
        }
        element = element.child("structure")?;
    }
    None
}

/// In version 8, the structure of this type inside `whole`.
fn part<'d>(whole: Element<'d>, kind: &str) -> Option<Element<'d>> {
    whole.all("structure").find(|part| has_type(*part, kind))
}

fn members<'d>(whole: Element<'d>, kind: &'static str) -> impl Iterator<Item = Element<'d>> {
    whole.all("structure").filter(move |part| has_type(*part, kind)).flat_map(Element::children)
}

fn has_type(element: Element, kind: &str) -> bool {
    element.attribute("type").is_some_and(|own| own.eq_ignore_ascii_case(kind))
}

/// An attribute up to version 7, and an element in version 8.
fn property<'d>(state: Element<'d>, name: &'static str) -> Option<&'d str> {
    state.attribute(name).or_else(|| Some(state.child(name)?.text().trim()))
}

impl<'d> Reader<'_, '_, 'd> {
    fn error(&self, element: Element, cause: impl Into<String>) -> Error {
        Error::at_offset(self.name, self.text, element.offset(), cause)
    }

    fn version_7(&mut self, content: Element<'d>) -> Result<()> {
        let all = || content.children().chain(content.all("automaton").flat_map(Element::children));
        if let Some(block) = all().find(|element| element.is("block")) {
            return Err(self.error(block, "building blocks cannot be read"));
        }
        for element in all().filter(|element| element.is("state")) {
            let state = self.declare(element)?;
            if element.child("initial").is_some() {
                self.start_at(state, element)?;
            }
            if element.child("final").is_some() {
                self.draft.accept(state, None)?;
            }
        }
        all()
            .filter(|element| element.is("transition"))
            .try_for_each(|t| self.transition(t, "read"))
    }

    fn version_8(&mut self, content: Element<'d>) -> Result<()> {
        for kind in ["state_set", "final_states", "transition_set"] {
            if part(content, kind).is_none() {
                return Err(self.error(content, format!("the structure `{kind}` is missing")));
            }
        }
        for element in members(content, "state_set") {
            self.declare(element)?;
        }
        for element in members(content, "start_state") {
            self.start_at(self.state(element)?, element)?;
        }
        for element in members(content, "final_states") {
            self.draft.accept(self.state(element)?, None)?;
        }
        members(content, "transition_set").try_for_each(|t| self.transition(t, "input"))
    }

    fn alphabet(&mut self, content: Element<'d>) -> Result<Option<HashSet<&'d str>>> {
        let mut symbols = HashSet::new();
        for symbol in members(content, "input_alph").filter(|symbol| !symbol.text().is_empty()) {
            if symbol.text().len() > LONGEST_SYMBOL {
                let cause = format!("a symbol may have {LONGEST_SYMBOL} bytes at most");
                return Err(self.error(symbol, cause));
            }
            self.draft.label(symbol.text())?;
            symbols.insert(symbol.text());
        }
        Ok(Some(symbols))
    }

    fn declare(&mut self, element: Element<'d>) -> Result<StateId> {
        let id = property(element, "id").ok_or_else(|| self.error(element, "a state has no id"))?;
        let state = match property(element, "name") {
            Some(name) => self.draft.state(name)?,
            None => self.draft.state(&format!("q{id}"))?,
        };
        self.draft.meter.charge(64)?;
        match self.states.insert(id, state) {
            None => Ok(state),
            Some(_) => Err(self.error(element, format!("two states have the id {}", excerpt(id)))),
        }
    }

    /// The state that `mention` refers to.
    fn state(&self, mention: Element) -> Result<StateId> {
        let id = property(mention, "id").unwrap_or(mention.text().trim());
        let state = self.states.get(id).copied();
        state.ok_or_else(|| self.error(mention, format!("no state has the id {}", excerpt(id))))
    }

    fn start_at(&mut self, state: StateId, element: Element) -> Result<()> {
        match self.start.replace(state) {
            None => Ok(()),
            Some(_) => Err(self.error(element, "a second start state, where JFLAP allows one")),
        }
    }

    fn transition(&mut self, element: Element<'d>, label_tag: &'static str) -> Result<()> {
        let only = |tag: &'static str| {
            let mut found = element.all(tag);
            match (found.next(), found.next()) {
                (first, None) => Ok(first),
                _ => Err(self.error(element, format!("a transition has more than one <{tag}>"))),
            }
        };
        let end = |tag| match only(tag)? {
            Some(mention) => self.state(mention),
            None => Err(self.error(element, format!("a transition has no <{tag}>"))),
        };
        let (source, target, label) = (end("from")?, end("to")?, only(label_tag)?);

        // What stands in the place of a label, or inside one, must not pass for the empty word.
        let stray = match label {
            Some(label) => label.children().next(),
            None => element.children().find(|child| {
                !["from", "to", "controlx", "controly"].iter().any(|tag| child.is(tag))
            }),
        };
        if let Some(stray) = stray {
            let found = excerpt(stray.tag());
            return Err(self.error(stray, format!("expected text in <{label_tag}>, found {found}")));
        }
        let (label, offset) = (label.map_or("", Element::text), label.unwrap_or(element).offset());
        self.labels.add(Transition { source, target, label, offset }, &mut self.draft)
    }
}
