//! Reading one section.

use automata_core::{Alphabet, CharSet, Nfa, StateId, TrackKind, Tracks};
use hashbrown::HashMap;

use super::begins;
use super::characters::{self, USUAL_VARIABLES};
use super::state_set::{PUNCTUATION, StateSet, punctuated_state};
use super::tokens::{self, LIKE_EPSILON, Token};
use crate::error::{Cause, Error, Result, advice, excerpt, line_at};
use crate::input::Reading;
use crate::input::draft::{Draft, Mention, UsualLine};
use crate::input::guards::{Guards, Naming};
use crate::input::window::{Literal, Window};

pub(super) fn read(text: &str, reading: &mut Reading) -> Result<Nfa> {
    let start = choose_section(text, reading)?;
    let (mut number, mut rest) = (line_at(text, start), &text[start..]);
    let has_guards = has_guards(take_line(&mut rest));
    let mut section = Section {
        file: reading.name,
        line: number,
        has_guards: has_guards.map_err(|cause| Error::at_line(reading.name, number, cause))?,
        draft: Draft::new(rest.len(), &reading.meter),
        guards: Guards::default(),
        known: HashMap::new(),
        has_foreign_guard: false,
        initial: Values::default(),
        accepting: Values::default(),
        like_epsilon: Vec::new(),
    };
    let characters = characters::of_comment(rest);
    if let Some(epsilon) = &reading.options.epsilon {
        section.key("%Epsilon", &[Token::Bare(epsilon)])?;
    }
    let (mut tokens, mut first_line) = (Vec::new(), "");
    while !rest.is_empty() {
        if tokens.is_empty() {
            let before = section.draft.moves.len();
            rest = &rest[section.add_usual_lines(rest)?..];
            number += section.draft.moves.len() - before;
        }
        let line = take_line(&mut rest);
        if is_header(line) {
            break;
        }
        number += 1;
        reading.meter.tick(1)?;
        let before = tokens.len();
        if before == 0 {
            (section.line, first_line) = (number, line.trim());
        }
        let continues =
            tokens::split(line, &mut tokens, (reading.name, number), &mut reading.meter)?;
        if !continues && tokens.len() > before {
            section.take(&tokens, first_line)?;
            tokens.clear();
        }
    }
    if !tokens.is_empty() {
        let cause = "this line ends in `\\`, but none follows, so the file may be cut short";
        return Err(section.fault(cause));
    }
    reading.meter.free(tokens);
    section.finish(characters, reading)
}

fn take_line<'t>(text: &mut &'t str) -> &'t str {
    let line;
    (line, *text) = text.split_once('\n').unwrap_or((text, ""));
    line
}

/// `source symbol target`, with single spaces.
#[inline(always)]
fn usual_line(window: Window, stem: Literal) -> Option<UsualLine> {
    let source = Mention::at(window, 0, stem)?;
    let start = window.skip(source.end, Literal::of(" ")?)?;
    let end = window.find(start, b' ').or_else(|| window.find(start + 16, b' '))?;
    let target = Mention::at(window, end + 1, stem)?;
    Some(UsualLine { source, symbol: window.piece(start, end)?, target })
}

/// `source guard target`, where the states are `q` and digits.
#[inline(always)]
fn guarded_line(line: &str) -> Option<[&str; 3]> {
    let start = 1 + line.strip_prefix('q')?.bytes().take_while(u8::is_ascii_digit).count();
    let end = line.len() - line.bytes().rev().take_while(u8::is_ascii_digit).count();
    let guard = line.get(start..end)?.strip_prefix(' ')?.strip_suffix(" q")?;
    Some([&line[..start], guard, &line[end - 1..]])
}

/// The Amaya solver writes the key `%Alphabet-auto` with an `@`.
fn is_header(line: &str) -> bool {
    let line = line.trim_start();
    line.starts_with('@') && !begins(line, "@Alphabet")
}

/// The place of the chosen section's header.
fn choose_section(text: &str, reading: &mut Reading) -> Result<usize> {
    let mut headers = Vec::new();
    for at in memchr::memchr_iter(b'@', text.as_bytes()) {
        reading.meter.tick(4)?;
        let before = text[..at].trim_end_matches(|c: char| c != '\n' && c.is_whitespace());
        if (before.is_empty() || before.ends_with('\n')) && is_header(&text[at..]) {
            reading.meter.push(&mut headers, at)?;
        }
    }
    for (number, line) in (1..).zip(text[..*headers.first().unwrap_or(&text.len())].lines()) {
        reading.meter.tick(4)?;
        if line.trim().starts_with(|c| c != '#') {
            let found = excerpt(line.trim());
            let cause = format!("expected a header such as `@NFA-explicit`, found {found}");
            return Err(Error::at_line(reading.name, number, cause));
        }
    }
    reading.section(&headers)
}

fn has_guards(header: &str) -> Result<bool, String> {
    let header = header.split('#').next().unwrap_or_default().trim();
    let kind = match header.to_ascii_lowercase().as_str() {
        "@nfa" | "@dfa" | "@nfa-explicit" | "@dfa-explicit" => return Ok(false),
        "@nfa-bits" | "@dfa-bits" => return Ok(true),
        _ if begins(header, "@AFA") => "an alternating automaton",
        _ if begins(header, "@NFT") => "a transducer",
        _ => "another kind of section",
    };
    Err(format!("{} is {kind}; only @NFA-explicit, @NFA-bits and @NFA are read", excerpt(header)))
}

/// The values of all lines with one key, and the number of the last such line.
#[derive(Default)]
struct Values<'t> {
    tokens: Vec<Token<'t>>,
    line: usize,
}

struct Section<'t, 'a> {
    file: &'a str,
    /// The line that an error names.
    line: usize,
    has_guards: bool,
    draft: Draft<'a>,
    guards: Guards,
    /// The label of each guard that a [`guarded_line`] had, by its text.
    known: HashMap<&'t str, u32>,
    /// Whether some guard does not [spell characters](characters::spells_characters).
    has_foreign_guard: bool,
    initial: Values<'t>,
    accepting: Values<'t>,
    /// The labels that [look like epsilon](LIKE_EPSILON), each with its first line.
    like_epsilon: Vec<(u32, usize)>,
}

impl<'t> Section<'t, '_> {
    fn fault(&self, cause: impl Into<Cause>) -> Error {
        Error::at_line(self.file, self.line, cause)
    }

    /// Adds the moves that `text` starts with whose labels are known, and gives their length in bytes.
    fn add_usual_lines(&mut self, text: &str) -> Result<usize> {
        if !self.has_guards {
            return self.draft.add_usual_lines(text, usual_line);
        }
        let mut start = 0;
        for end in memchr::memchr_iter(b'\n', text.as_bytes()) {
            let Some([source, guard, target]) = guarded_line(&text[start..end]) else { break };
            let Some(&label) = self.known.get(guard) else { break };
            let (source, target) = (self.draft.state(source)?, self.draft.state(target)?);
            self.draft.add_move(source, label, target)?;
            start = end + 1;
        }
        Ok(start)
    }

    /// Takes the `tokens` of `line` and of those that continue it.
    fn take(&mut self, tokens: &[Token<'t>], line: &'t str) -> Result<()> {
        match tokens {
            [Token::Bare(key), values @ ..] if key.starts_with(['%', '@']) => {
                self.key(key, values)?;
            }
            _ if self.add_move(tokens, line)? => {}
            _ => {
                let label = if self.has_guards { "formula" } else { "symbol" };
                let cause = format!("expected `source {label} target`, found {}", excerpt(line));
                return Err(self.fault(cause));
            }
        }
        self.guards.check_width().map_err(|cause| self.fault(cause))
    }

    fn key(&mut self, key: &str, values: &[Token<'t>]) -> Result<()> {
        let has_no_value = !key.trim_end_matches([':', '=']).contains(PUNCTUATION);
        let is = |word| has_no_value && begins(&key[1..], word);
        if is("Initial") || is("Final") {
            let set = if is("Initial") { &mut self.initial } else { &mut self.accepting };
            self.draft.meter.reserve(&mut set.tokens, values.len())?;
            set.tokens.extend_from_slice(values);
            set.line = self.line;
        } else if is("Alias") || is("Tracks") || is("Levels") || is("Epsilon") && self.has_guards {
            let cause = format!("{} is not supported in this kind of section", excerpt(key));
            return Err(self.fault(cause));
        } else if is("States") || is("Alphabet") || is("Epsilon") {
            for value in values.iter().filter(|&value| *value != Token::Operator('|')) {
                let Some(name) = value.name() else {
                    let cause = format!("{} takes names; quote any with `! & ( )`", excerpt(key));
                    return Err(self.fault(cause));
                };
                if is("States") {
                    self.draft.state(name)?;
                } else if self.has_guards {
                    self.guards.declare(name, &mut self.draft.meter)?;
                } else {
                    let label = self.draft.letter(name)?;
                    if is("Epsilon") {
                        self.draft.meter.push(&mut self.draft.epsilons, label)?;
                    }
                }
            }
        } else if !is("Name") && !is("Nodes") {
            let cause = format!(
                "the key {} is unknown; start states follow `%Initial` and accepting ones `%Final`, \
                 and `#` makes any other line a comment",
                excerpt(key)
            );
            return Err(self.fault(cause));
        }
        Ok(())
    }

    /// Says whether the `tokens` that begin in `line` are a move.
    fn add_move(&mut self, tokens: &[Token], line: &'t str) -> Result<bool> {
        let [source, label @ .., target] = tokens else { return Ok(false) };
        let Some(source) = source.name() else { return Ok(false) };
        let source = self.draft.state(source)?;
        let has_guards = self.has_guards;
        let constant =
            |token: &Token| token.constant().filter(|_| has_guards || token.name().is_none());
        if constant(target).is_some() {
            // `q \false \true` only declares its state.
            return Ok(matches!(label, [only] if constant(only) == Some(false)));
        }
        let Some(target) = target.name() else { return Ok(false) };
        let label = match label {
            // Only its marker tells a target after `&` from the end of a guard that has none.
            [guard @ .., Token::Operator('&')] if has_guards && target.starts_with('q') => {
                if has_outer_or(guard) {
                    None
                } else {
                    self.guard(guard)?
                }
            }
            _ if has_guards => self.guard(label)?,
            [symbol] | [symbol, Token::Operator('&')] => self.symbol(symbol)?,
            _ => None,
        };
        let Some(label) = label else { return Ok(false) };
        if has_guards
            && let Some([_, guard, _]) = guarded_line(line)
            && !guard.contains('#')
            && self.known.insert(guard, label).is_none()
        {
            self.draft.meter.charge(96)?;
        }
        let target = self.draft.state(target)?;
        self.draft.add_move(source, label, target)?;
        Ok(true)
    }

    /// The label of a symbol, if `token` is one.
    fn symbol(&mut self, token: &Token) -> Result<Option<u32>> {
        let Some(name) = token.name() else { return Ok(None) };
        let label = self.draft.letter(name)?;
        if let Token::Bare(name) = token {
            self.draft.know(name, label);
            if LIKE_EPSILON.contains(name) && self.like_epsilon.iter().all(|it| it.0 != label) {
                self.like_epsilon.push((label, self.line));
            }
        }
        Ok(Some(label))
    }

    /// The label of a guard, if `tokens` are one.
    fn guard(&mut self, tokens: &[Token]) -> Result<Option<u32>> {
        self.has_foreign_guard = self.has_foreign_guard || !characters::spells_characters(tokens);
        self.guards.formula(tokens.iter().map(Token::piece), &mut self.draft.meter)
    }

    fn finish(mut self, characters: Option<CharSet>, reading: &mut Reading) -> Result<Nfa> {
        // Mata writes no key for an automaton without states.
        if self.initial.line == 0 && (self.accepting.line > 0 || self.draft.moves.len() > 0) {
            let cause = "has no line `%Initial`; add one with the start states, or with none for \
                         the empty language";
            return Err(Error::in_file(reading.name, cause));
        }
        let (initial, accepting) =
            (std::mem::take(&mut self.initial), std::mem::take(&mut self.accepting));
        let mut names = initial.tokens.iter().chain(&accepting.tokens).filter_map(Token::name);
        let is_punctuated = names.any(|name| name.contains(PUNCTUATION));
        for state in self.states(initial, "%Initial")? {
            self.draft.start(state)?;
        }
        for state in self.states(accepting, "%Final")? {
            self.draft.accept(state, None)?;
        }
        let nfa = if self.has_guards {
            self.over_guards(characters.is_some(), reading)?
        } else {
            self.over_symbols()?
        };
        if is_punctuated && let Some(name) = punctuated_state(&nfa, &mut reading.meter)? {
            let cause = format!(
                "to Mata {} is one state, which no move mentions; list states with only spaces \
                 between them, or if it is meant, give it another name",
                excerpt(&name)
            );
            return Err(Error::in_file(reading.name, cause));
        }
        match characters {
            Some(set) => Ok(nfa.widen(&Alphabet::new([set])?, reading.meter.budget())?),
            None => Ok(nfa),
        }
    }

    /// The states that the `values` of `key` stand for.
    fn states(&mut self, mut values: Values, key: &str) -> Result<Vec<StateId>> {
        self.line = values.line;
        let is_final = key == "%Final";
        if let [only] = &mut values.tokens[..]
            && let Some(value) = only.constant()
            && (is_final || self.has_guards)
            && !self.draft.states.iter().any(|state| only.name() == Some(state))
        {
            *only = Token::Constant(value);
        }
        let Some(set) =
            StateSet::of(&values.tokens).filter(|set| is_final || *set != StateSet::AllBut)
        else {
            let others = if is_final { r", `!p & !q`, `\true`" } else { "" };
            let cause = format!(r"{key} takes a list of states, `p | q`{others} or `\false`");
            return Err(self.fault(cause));
        };
        let mut states = self.draft.meter.with_capacity(values.tokens.len())?;
        for name in values.tokens.iter().filter_map(Token::name) {
            states.push(self.draft.state(name)?);
        }
        self.draft.meter.free(values.tokens);
        if set == StateSet::AllBut {
            let mut is_in = self.draft.meter.filled(self.draft.states.len(), true)?;
            states.drain(..).for_each(|state| is_in[state as usize] = false);
            self.draft.meter.reserve(&mut states, is_in.len())?;
            states.extend((0..).zip(is_in).filter_map(|(state, is_in)| is_in.then_some(state)));
        }
        Ok(states)
    }

    fn over_guards(mut self, lists_characters: bool, reading: &mut Reading) -> Result<Nfa> {
        let variables: Vec<&str> = self.guards.variables().iter().collect();
        if let Some(name) = self.draft.states.iter().find(|name| variables.contains(name)) {
            let cause = format!("{} is both a state and a variable", excerpt(name));
            return Err(Error::in_file(reading.name, cause));
        }
        let commented = reading.tracks.take();
        let gives_order = |tracks: &Tracks| {
            tracks.kind() == TrackKind::Bits
                && tracks.names().eq(variables.iter().copied().map(Some))
        };
        let naming = if commented.as_ref().is_some_and(gives_order) {
            Naming::Tracks
        } else {
            Naming::Names
        };
        if variables.is_empty() {
            for bit in 0..USUAL_VARIABLES {
                self.guards.declare(&format!("a{bit}"), &mut reading.meter)?;
            }
        }
        let mut meanings = self.guards.meanings(naming, reading)?;
        // In the guards of characters, a bit that they lack is 0, and not free.
        if lists_characters || !self.has_foreign_guard && self.draft.moves.len() > 0 {
            reading.tracks = commented;
        }
        // The last meaning is all letters, and the comment has the alphabet in its place.
        meanings.truncate(meanings.len() - usize::from(lists_characters));
        self.draft.finish_with(meanings)
    }

    fn over_symbols(self) -> Result<Nfa> {
        let Draft { letters, epsilons, .. } = &self.draft;
        let is_greek = || letters.iter().any(|name| name == "δ" || name == "ζ");
        for &(label, line) in &self.like_epsilon {
            let name = letters.get(label);
            if !epsilons.contains(&label) && (name != "ε" || !is_greek()) {
                let cause = advice!(Epsilon;
                    "`{name}` may be epsilon or a symbol; for epsilon add the line `%Epsilon {name}` \
                     or give {Epsilon} '{name}', and for a symbol put it in double quotes"
                );
                return Err(Error::at_line(self.file, line, cause));
            }
        }
        self.draft.finish()
    }
}

/// Whether a `|` stands outside all parentheses.
fn has_outer_or(tokens: &[Token]) -> bool {
    let mut depth = 0isize;
    tokens.iter().any(|token| {
        depth += isize::from(*token == Token::Operator('('));
        depth -= isize::from(*token == Token::Operator(')'));
        depth == 0 && *token == Token::Operator('|')
    })
}
