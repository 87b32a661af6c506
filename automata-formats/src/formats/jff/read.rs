//! From JFLAP's elements to an automaton.

use automata_core::{MachineKind, Nfa, StateId};
use automata_regex::Syntax;
use hashbrown::{HashMap, HashSet};

use super::labels::{LONGEST_SYMBOL, Labels, Transition};
use super::xml::{self, Element};
use super::{machine, write};
use crate::error::{Cause, Error, Result, excerpt};
use crate::formats::regex::read_pattern;
use crate::input::Reading;
use crate::input::draft::Draft;

struct Reader<'a, 'b, 'd> {
    text: &'a str,
    name: &'a str,
    draft: Draft<'b>,
    labels: Labels<'d>,
    /// By their ids in the file.
    states: HashMap<&'d str, StateId>,
}

pub(super) fn read(text: &str, reading: &mut Reading) -> Result<Nfa> {
    let name = reading.name;
    // XML allows nothing before its declaration, but a pasted file may have a blank line there.
    let text = text.trim_start();
    let document = xml::parse(text, name, &mut reading.meter)?;
    let root = Element(document.root_element());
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
        return expression(found, text, reading);
    }
    if let Some(kind) = MachineKind::named(&kind) {
        return machine::read(kind, content, text, reading);
    }
    if kind != "fa" && kind != "fsa" {
        let kind = excerpt(&kind);
        return Err(refuse(&format!(
            "holds a JFLAP structure of type {kind}; only finite automata, Mealy and Moore machines and regexes can be read"
        )));
    }

    let unused = reading.remarks(|name| content.attribute(name).unwrap_or_default())?;
    let labels = Labels::new(reading.options, write::has_written(text));
    let draft = Draft::new(0, &reading.meter);
    let mut reader = Reader { text, name, draft, labels, states: HashMap::new() };
    if content.children().any(|child| child.is("structure")) {
        reader.version_8(content)?;
    } else {
        reader.version_7(content)?;
    }
    if reader.draft.start_count() == 0 {
        return Err(refuse(
            "the automaton is unfinished: it has no start state; mark one as initial in JFLAP",
        ));
    }
    reader.labels.meanings.push(unused);
    reader.draft.finish_with(reader.labels.meanings)
}

/// A regex in the textbook dialect, where JFLAP's `!` is the empty word too.
fn expression(element: Element, text: &str, reading: &mut Reading) -> Result<Nfa> {
    let refuse = |cause| Error::at_offset(reading.name, text, element.offset(), cause);
    if element.text().trim().is_empty() {
        return Err(refuse("the expression is empty; the empty word is `!`".into()));
    }
    let pieces: Vec<_> = element.text().split("'!'").map(|it| it.replace('!', "ε")).collect();
    let options = reading.options.clone().with_syntax(Syntax::Textbook).with_search(false);
    let mut inner = Reading::new(reading.name, &options, reading.meter.budget());
    let nfa = read_pattern(&pieces.join("'!'"), &mut inner).map_err(|error| match error {
        Error::Malformed { cause, .. } => refuse(cause),
        other => other,
    })?;
    reading.regex = inner.regex;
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
    fn error(&self, element: Element, cause: impl Into<Cause>) -> Error {
        Error::at_offset(self.name, self.text, element.offset(), cause)
    }

    /// Any other element may be misspelled, or hold an output or a stack.
    fn allow_only(
        &self,
        mut found: impl Iterator<Item = Element<'d>>,
        tags: &[&str],
    ) -> Result<()> {
        let Some(stray) = found.find(|element| !tags.iter().any(|tag| element.is(tag))) else {
            return Ok(());
        };
        let cause = format!("a finite automaton has no element {} here", excerpt(stray.tag()));
        Err(self.error(stray, cause))
    }

    fn version_7(&mut self, content: Element<'d>) -> Result<()> {
        let all = || content.children().chain(content.all("automaton").flat_map(Element::children));
        self.allow_only(all(), &["type", "automaton", "state", "transition", "note"])?;
        for element in all().filter(|element| element.is("state")) {
            self.allow_only(
                element.children(),
                &["id", "name", "x", "y", "label", "initial", "final"],
            )?;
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
        self.alphabet(content)?;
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

    fn alphabet(&mut self, content: Element<'d>) -> Result<()> {
        let mut symbols = HashSet::new();
        for symbol in members(content, "input_alph").filter(|symbol| !symbol.text().is_empty()) {
            if symbol.text().len() > LONGEST_SYMBOL {
                let cause = format!("a symbol may have {LONGEST_SYMBOL} bytes at most");
                return Err(self.error(symbol, cause));
            }
            symbols.insert(symbol.text());
        }
        self.labels.declare(symbols, &mut self.draft)
    }

    fn declare(&mut self, element: Element<'d>) -> Result<StateId> {
        let id = property(element, "id").ok_or_else(|| self.error(element, "a state has no id"))?;
        let state = match property(element, "name") {
            Some(name) => self.draft.add_state(name)?,
            None => self.draft.add_state(&format!("q{id}"))?,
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
        match self.draft.start_count() {
            0 => self.draft.start(state),
            _ => Err(self.error(element, "a second start state, where JFLAP allows one")),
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

        self.allow_only(element.children(), &["from", "to", label_tag, "controlx", "controly"])?;
        if label.is_some_and(|label| {
            label.0.children().enumerate().any(|(at, it)| at > 0 || !it.is_text())
        }) {
            return Err(self.error(element, format!("expected only text in <{label_tag}>")));
        }
        let (name, text, offset) = (self.name, self.text, label.unwrap_or(element).offset());
        let refuse = |cause| Error::at_offset(name, text, offset, cause);
        let label = label.map_or("", Element::text);
        self.labels.add(Transition { source, target, label }, &mut self.draft, refuse)
    }
}
