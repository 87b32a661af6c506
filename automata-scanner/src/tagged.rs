//! From rules to one minimal DFA, whose tags say what a match does.
//!
//! With one mode and no assertion that looks outside a token, its words are the tokens. Otherwise they
//! are [marked](automata_regex::token), with the mode's own mark before the token. A rule that does not
//! look ahead accepts with no mark after it.

use std::collections::HashMap;

use automata_core::{
    Budget, CharSet, Dfa, Error, Label, Minimizer, Nfa, NfaBuilder, Result, StateId, Tag,
};
use automata_regex::token::{BEGIN, END};
use minimize_auto::Auto;

use crate::definitions;
use crate::engine::{Action, Stack};
use crate::rules::{EVERY_MODE, Rule, Rules, Switch, malformed};

pub(crate) struct Tagged {
    pub(crate) dfa: Dfa,
    /// By tag.
    pub(crate) actions: Vec<Action>,
    /// One for each rule that can never win.
    pub(crate) warnings: Vec<String>,
}

/// The named symbol before a token of this mode.
pub(crate) fn mark(mode: &str) -> String {
    format!("in {mode}")
}

pub(crate) fn build(rules: &Rules, budget: &Budget) -> Result<Tagged> {
    let (modes, mut meter) = (rules.modes(), budget.meter("joining the rules"));
    let automata = automata(rules, &modes, budget)?;
    let has_marks = modes.len() > 1 || automata.iter().any(is_marked);
    let mut joined = Joined::new(if has_marks { &modes } else { &[] });
    let (mut actions, mut tags) = (Vec::new(), HashMap::new());
    for (number, (rule, nfa)) in (0..).zip(rules.rules.iter().zip(&automata)) {
        let applies = |name: &str| rule.modes.iter().any(|own| own == name || own == EVERY_MODE);
        for (mode, _) in (0..).zip(&modes).filter(|(_, name)| applies(name)) {
            let action = action(rule, number, mode, &modes)?;
            let tag = *tags.entry(action).or_insert(actions.len());
            actions.extend((tag == actions.len()).then_some(action));
            let too_many = || {
                malformed(
                    None,
                    format!("a scanner may have {} rules, counted once for each mode", Tag::MAX),
                )
            };
            meter.charge(4 * nfa.bytes())?;
            joined.append(nfa, mode.into(), Tag::try_from(tag + 1).map_err(|_| too_many())? - 1);
        }
    }
    let nfa = joined.builder.build(budget)?;
    // More algorithms take an automaton without tags.
    let nfa = if actions.len() == 1 { nfa.without_tags() } else { nfa };
    let dfa = Auto::new().minimize_nfa(&nfa, budget)?.into_dfa();
    let dfa = if actions.len() == 1 { dfa.with_tag(0) } else { dfa };
    let mut tagged = Tagged { dfa, actions, warnings: Vec::new() };
    tagged.warnings = tagged.losers(rules, &automata, budget)?;
    Ok(tagged)
}

fn is_marked(nfa: &Nfa) -> bool {
    nfa.alphabet().find(BEGIN).is_some()
}

/// That of each rule, or else the faults of all.
fn automata(rules: &Rules, modes: &[&str], budget: &Budget) -> Result<Vec<Nfa>> {
    if rules.rules.is_empty() || rules.rules.len().max(modes.len()) > Tag::MAX.into() {
        return Err(malformed(None, format!("a scanner needs from 1 to {} rules", Tag::MAX)));
    }
    definitions::check_dialect(rules)?;
    let mut faults = Vec::new();
    let mut note = |result: Result<Option<Nfa>>| match result {
        Err(fault @ Error::Malformed { .. }) => {
            faults.extend((!faults.contains(&fault)).then_some(fault));
            Ok(None)
        }
        other => other,
    };
    let mut is_sound = true;
    for definition in rules.definitions.values() {
        let checked = definitions::check(definition, rules, budget);
        is_sound &= checked.is_ok();
        note(checked.map(|()| None))?;
    }
    let (mut all, mut held) = (Vec::new(), budget.meter("joining the rules"));
    for rule in &rules.rules {
        let checked = check(rule, modes).and_then(|()| definitions::check(rule, rules, budget));
        // A faulty definition would be blamed on each rule that uses it.
        let nfa =
            note(checked.and_then(|()| {
                is_sound.then(|| definitions::nfa(rule, rules, budget)).transpose()
            }))?;
        held.charge(nfa.as_ref().map_or(0, Nfa::bytes))?;
        all.extend(nfa);
    }
    let others = String::from_iter(faults.iter().skip(1).map(|fault| format!("\n{fault}")));
    match faults.into_iter().next() {
        Some(Error::Malformed { line, cause, .. }) => Err(malformed(line, cause.text + &others)),
        _ => Ok(all),
    }
}

/// Checks all but the pattern.
fn check(rule: &Rule, modes: &[&str]) -> Result<()> {
    if rule
        .modes
        .iter()
        .chain([&rule.name])
        .any(|name| name.is_empty() || name.contains(char::is_control))
    {
        return Err(rule.fault("a name must not be empty or hold control characters"));
    }
    if rule.modes.is_empty() {
        return Err(rule.fault("`modes` is empty, so the rule never applies"));
    }
    action(rule, 0, 0, modes).map(drop)
}

/// What a match of the rule with this `number` does in `mode`.
fn action(rule: &Rule, number: u16, mode: u16, modes: &[&str]) -> Result<Action> {
    let find = |name: &str| {
        let place = modes.iter().position(|&mode| mode == name).map(|place| place as u16);
        place.ok_or_else(|| {
            rule.fault(format!("no rule applies in the mode `{}`", name.escape_debug()))
        })
    };
    let (mode, stack) = match &rule.switches[..] {
        [] => (mode, Stack::Keep),
        [Switch::Goto(name)] => (find(name)?, Stack::Keep),
        [Switch::Push(name)] => (find(name)?, Stack::Push(mode)),
        [Switch::Pop] => (0, Stack::Pop),
        _ => return Err(rule.fault("it may have just one of `goto`, `push` and `pop`")),
    };
    Ok(Action { rule: number, is_skipped: rule.is_skipped, mode, stack })
}

/// The automata of the rules as one, which starts in state 0.
struct Joined {
    builder: NfaBuilder,
    /// If words are marked, the mark of each mode, and the state after it and any character before.
    entries: Vec<(Label, StateId)>,
}

impl Joined {
    fn new(marked_modes: &[&str]) -> Self {
        let (mut builder, mut entries) = (NfaBuilder::new(), Vec::new());
        let (start, after_one) = (builder.add_state(), builder.add_state());
        builder.add_start(start);
        for mode in marked_modes {
            let (any, mark, entry) =
                (builder.label(CharSet::all()), builder.label(&*mark(mode)), builder.add_state());
            builder
                .add_move(start, any, after_one)
                .add_move(start, mark, entry)
                .add_move(after_one, mark, entry);
            entries.push((mark, entry));
        }
        Self { builder, entries }
    }

    fn append(&mut self, nfa: &Nfa, mode: usize, tag: Tag) {
        let Self { builder, entries } = self;
        let (symbols, [begin, end]) =
            (nfa.alphabet().symbols(), [BEGIN, END].map(|it| nfa.alphabet().find(it)));
        let (mark, entry) = entries.get(mode).copied().unwrap_or((Label::EPSILON, 0));
        let label = |(symbol, id)| {
            if Some(id) == begin { mark } else { builder.label(Clone::clone(symbol)) }
        };
        let (labels, first) = (
            Vec::from_iter(symbols.iter().zip(0..).map(label)),
            builder.add_states(nfa.state_count()),
        );
        // Gives `source` the moves of `states` on characters, and not their verdicts: no token is empty.
        let open = |builder: &mut NfaBuilder, source, states: &[StateId]| {
            for (symbol, target) in
                nfa.closure(states).into_iter().flat_map(|state| nfa.moves(state))
            {
                if let Some(symbol) = symbol.filter(|&symbol| Some(symbol) != end) {
                    builder.add_move(source, labels[symbol as usize], first + target);
                }
            }
        };
        match begin {
            Some(_) => nfa
                .starts()
                .iter()
                .for_each(|start| _ = builder.add_move(0, Label::EPSILON, first + start)),
            None => open(builder, entry, nfa.starts()),
        }
        for state in 0..nfa.state_count() as StateId {
            for (symbol, mut target) in nfa.moves(state) {
                if symbol.is_some() && symbol == begin {
                    let opener = builder.add_state();
                    open(builder, opener, &[target]);
                    target = opener - first;
                }
                builder.add_move(
                    first + state,
                    symbol.map_or(Label::EPSILON, |it| labels[it as usize]),
                    first + target,
                );
            }
            if nfa.is_accepting(state) {
                builder.accept_tagged(first + state, tag);
            }
        }
    }
}

impl Tagged {
    /// A warning for each rule that no state has the tag of.
    fn losers(&self, rules: &Rules, automata: &[Nfa], budget: &Budget) -> Result<Vec<String>> {
        let rule_of =
            |state| Some(usize::from(self.actions[usize::from(self.dfa.tag(state)?)].rule));
        let mut wins = vec![false; automata.len()];
        (0..self.dfa.state_count() as StateId)
            .filter_map(rule_of)
            .for_each(|rule| wins[rule] = true);
        let mut warnings = Vec::new();
        for ((rule, nfa), _) in rules.rules.iter().zip(automata).zip(wins).filter(|(_, wins)| !wins)
        {
            let example = |word: &[String]| {
                let symbols: Option<Vec<_>> =
                    word.iter().map(|it| self.dfa.alphabet().find(it)).collect();
                let winner = &rules.rules[rule_of(self.dfa.run(symbols?)?)?];
                Some(format!(", as `{}` does {:?}", winner.name, word.concat()))
            };
            let cause = match automata_questions::shortest_word(nfa, budget)? {
                Some(word) if word.is_empty() => {
                    "it matches only the empty word, or what earlier rules do".into()
                }
                Some(word) => format!(
                    "earlier rules match all that it does{}",
                    example(&word).unwrap_or_default()
                ),
                None => "it matches nothing".into(),
            };
            warnings.push(rule.fault(format!("it can never win: {cause}")).to_string());
        }
        Ok(warnings)
    }
}
