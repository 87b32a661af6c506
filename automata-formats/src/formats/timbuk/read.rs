//! Reading one automaton: its lists, in any order, and then its rules.

use std::borrow::Cow;

use automata_core::Nfa;
use hashbrown::{HashMap, HashSet};

use super::tokens::{Keyword, Tokens, is_mark, without_comments};
use crate::error::{Error, Result, excerpt};
use crate::input::Reading;
use crate::input::draft::{Draft, Mention, UsualLine};
use crate::input::text::is_number;
use crate::input::window::{Literal, Window};

/// The bytes that a name takes in a set.
const SET_ENTRY: usize = 48;

pub(super) fn read(text: &str, reading: &mut Reading) -> Result<Nfa> {
    let text = &without_comments(text);
    if let Cow::Owned(copy) = text {
        reading.meter.charge(copy.capacity())?;
    }
    let sections = find_sections(text, reading)?;
    let Section { start, ops } = reading.section(&sections)?;
    let draft = Draft::new(text.len(), &reading.meter);
    let (accepts, constants, bare) = Default::default();
    let mut parser = Parser { tokens: start, reading, draft, accepts, constants, bare };
    if let Some(ops) = ops {
        parser.tokens = ops;
        parser.list(Keyword::Ops)?;
        parser.tokens = start;
    }
    let lists_states = parser.lists()?.contains(&Keyword::States);
    while !parser.tokens.is_at_end() && !starts_section(parser.tokens) {
        let known = parser.draft.states.len();
        parser.rule()?;
        if lists_states && parser.tokens.place() == text.len() && parser.draft.states.len() > known
        {
            let cause =
                "the file seems cut short, as it ends in a state that `States` does not list";
            return Err(parser.fault(cause.into()));
        }
        let length = parser.draft.add_usual_lines(parser.tokens.rest(), usual_line)?;
        parser.tokens.pass(length);
    }
    parser.finish()
}

#[derive(Clone, Copy)]
struct Section<'t> {
    start: Tokens<'t>,
    /// The last list of `Ops` before its rules, which several automata may share.
    ops: Option<Tokens<'t>>,
}

fn starts_section(mut tokens: Tokens) -> bool {
    matches!(tokens.keyword(), Some(Keyword::Ops | Keyword::Automaton))
}

/// `symbol(source) -> target`, where the arrow has both spaces or neither.
#[inline(always)]
fn usual_line(window: Window, stem: Literal) -> Option<UsualLine> {
    let start = window.past(b'(')?;
    let source = Mention::at(window, start, stem)?;
    let arrow = |arrow| window.skip(source.end, Literal::of(arrow)?);
    let target = Mention::at(window, arrow(") -> ").or_else(|| arrow(")->"))?, stem)?;
    // The target may go on in the next line, with an arity.
    let [_, b'!'..=b'9' | b';'..=b'~'] = window.pair(target.end) else { return None };
    Some(UsualLine { source, symbol: window.piece(0, start - 1)?, target })
}

/// A place after which no section begins, since the text has neither `Ops` nor `Automaton` there.
fn last_opening(text: &str) -> usize {
    let bytes = text.as_bytes();
    let has = |at: usize, word: &[u8]| {
        bytes[at..].get(..word.len()).is_some_and(|found| found.eq_ignore_ascii_case(word))
    };
    memchr::memrchr2_iter(b'o', b'O', bytes)
        .find(|&at| has(at, b"ops") || has(at.saturating_sub(3), b"automaton"))
        .unwrap_or(0)
}

fn find_sections<'t>(text: &'t str, reading: &mut Reading) -> Result<Vec<Section<'t>>> {
    let (mut tokens, mut found, mut ops) = (Tokens::new(text), Vec::new(), None);
    let last = last_opening(text);
    let may_open = |tokens: Tokens| tokens.place() <= last && !tokens.is_at_end();
    while may_open(tokens) {
        let start = tokens;
        while may_open(tokens) {
            reading.meter.tick(8)?;
            match tokens.keyword() {
                Some(Keyword::Transitions) => break,
                Some(Keyword::Ops) => ops = Some(tokens),
                None => _ = tokens.next(),
                _ => {}
            }
        }
        reading.meter.push(&mut found, Section { start, ops })?;
        // A section can begin only where a rule can: here, and after a rule's target.
        while may_open(tokens) && !starts_section(tokens) {
            while tokens.next().is_some_and(|token| token != "->") {
                reading.meter.tick(8)?;
            }
            reading.meter.tick(8)?;
            tokens.next();
            if tokens.skip(":") {
                tokens.next();
            }
        }
    }
    Ok(found)
}

struct Parser<'t, 'r, 'a> {
    tokens: Tokens<'t>,
    reading: &'r mut Reading<'a>,
    draft: Draft<'a>,
    accepts: bool,
    /// The symbols that are declared with arity 0.
    constants: HashSet<&'t str>,
    /// The symbols of start rules without parentheses, each with the place of its first rule.
    bare: HashMap<&'t str, Tokens<'t>>,
}

impl<'t> Parser<'t, '_, '_> {
    fn fault(&self, cause: String) -> Error {
        Error::at_line(self.reading.name, self.tokens.line(), cause)
    }

    fn expected(&mut self, what: &str) -> Error {
        let found = self.tokens.next().map_or("the end of the file".into(), excerpt);
        self.fault(format!("expected {what}, found {found}"))
    }

    fn tree(&self, symbol: &str) -> Error {
        let symbol = excerpt(symbol);
        self.fault(format!("{symbol} has several arguments, so this is a tree automaton"))
    }

    fn name(&mut self, what: &str) -> Result<&'t str> {
        let mut ahead = self.tokens;
        let Some(name) = ahead.next().filter(|token| !is_mark(token)) else {
            return Err(self.expected(what));
        };
        self.tokens = ahead;
        self.reading.meter.tick(8 + name.len())?;
        Ok(name)
    }

    /// The digits after a colon, without leading zeros.
    fn arity(&mut self) -> Result<Option<&'t str>> {
        if !self.tokens.skip(":") {
            Ok(None)
        } else if self.tokens.peek().is_some_and(is_number) {
            Ok(self.tokens.next().map(|digits| digits.trim_start_matches('0')))
        } else {
            Err(self.expected("an arity"))
        }
    }

    fn state(&mut self) -> Result<u32> {
        let name = self.name("a state")?;
        self.arity()?;
        self.draft.state(name)
    }

    /// Reads up to the first rule, and gives the keywords that it met.
    fn lists(&mut self) -> Result<Vec<Keyword>> {
        let mut seen = Vec::new();
        loop {
            match self.tokens.keyword() {
                Some(Keyword::Transitions) => break,
                Some(keyword) if seen.contains(&keyword) => {
                    return Err(self.fault("a keyword comes twice before `Transitions`".into()));
                }
                Some(keyword) => {
                    seen.push(keyword);
                    self.list(keyword)?;
                }
                None if seen.is_empty() => return Err(self.expected("`Ops` or `Automaton`")),
                None => return Err(self.expected("`Transitions`")),
            }
        }
        // A misspelled keyword passes for a name in the list before it.
        if !seen.contains(&Keyword::FinalStates) {
            let cause = "there is no `Final States`; add that line, bare if no state accepts";
            return Err(self.fault(cause.into()));
        }
        Ok(seen)
    }

    /// Reads what follows `keyword`, up to the next.
    fn list(&mut self, keyword: Keyword) -> Result<()> {
        while !self.tokens.is_at_end() && { self.tokens }.keyword().is_none() {
            match keyword {
                Keyword::Ops => {
                    let symbol = self.name("a symbol")?;
                    match self.arity()? {
                        None => {}
                        Some("") => _ = self.constants.insert(symbol),
                        Some("1") => _ = self.draft.letter(symbol)?,
                        Some(_) => return Err(self.tree(symbol)),
                    }
                    self.reading.meter.charge(SET_ENTRY)?;
                }
                Keyword::States => _ = self.state()?,
                Keyword::FinalStates => {
                    let state = self.state()?;
                    self.draft.accept(state, None)?;
                    self.accepts = true;
                }
                Keyword::Automaton | Keyword::Transitions => {
                    self.reading.meter.tick(8)?;
                    self.tokens.next();
                }
            }
        }
        Ok(())
    }

    fn rule(&mut self) -> Result<()> {
        let symbol = self.name("a rule such as `a(p) -> q`")?;
        let mut source = None;
        if !self.tokens.skip("(") {
            if self.bare.try_insert(symbol, self.tokens).is_ok() {
                self.reading.meter.charge(2 * SET_ENTRY)?;
            }
        } else if !self.tokens.skip(")") {
            source = Some(self.state()?);
            if self.tokens.skip(",") {
                return Err(self.tree(symbol));
            } else if !self.tokens.skip(")") {
                return Err(self.expected("`)`"));
            }
        }
        if !self.tokens.skip("->") {
            return Err(self.expected(&format!("`->` in the rule for {}", excerpt(symbol))));
        }
        let target = self.state()?;
        let Some(source) = source else { return self.draft.start(target) };
        let label = self.draft.letter(symbol)?;
        self.draft.know(symbol, label);
        self.draft.add_move(source, label, target)
    }

    fn finish(mut self) -> Result<Nfa> {
        self.refuse_doubtful_start()?;
        if self.draft.start_count() == 0 && self.accepts {
            let cause = "no rule makes a start state; add one such as `x -> p`";
            return Err(Error::in_file(self.reading.name, cause));
        }
        self.draft.finish()
    }

    /// Refuses a start rule that may be meant as an epsilon move, or have lost its argument.
    fn refuse_doubtful_start(&mut self) -> Result<()> {
        self.bare.retain(|name, _| !self.constants.contains(name));
        if self.bare.is_empty() {
            return Ok(());
        }
        for name in self.draft.states.iter().chain(self.draft.letters.iter()) {
            self.reading.meter.tick(8)?;
            if let Some(place) = self.bare.get(name) {
                let cause = format!(
                    "{} names a state or a letter too; put `()` after it if this rule makes a start \
                     state, or else write a move such as `a(p) -> q`",
                    excerpt(name)
                );
                return Err(Error::at_line(self.reading.name, place.line(), cause));
            }
        }
        Ok(())
    }
}
