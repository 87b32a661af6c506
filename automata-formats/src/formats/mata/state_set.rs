//! The values of `%Initial` and `%Final`.

use std::collections::HashSet;

use automata_core::{Meter, Nfa, Result, StateId};

use super::tokens::Token;
use crate::input::spare::states_in_no_move;

/// What people put around and between the states of a list. To Mata it is a part of a name.
pub(super) const PUNCTUATION: [char; 9] = [',', ';', '.', ':', '=', '{', '}', '[', ']'];

/// The name of a state that seems to be a piece of such a list: no move mentions it, and it has the
/// name of another state beside its [`PUNCTUATION`].
pub(super) fn punctuated_state(nfa: &Nfa, meter: &mut Meter) -> Result<Option<String>> {
    let isolated = states_in_no_move(nfa, meter)?.into_iter().map(|state| nfa.state_name(state));
    let suspects: Vec<_> = isolated.filter(|name| name.contains(PUNCTUATION)).collect();
    let count = if suspects.is_empty() { 0 } else { nfa.state_count() };
    meter.charge(64 * count)?;
    let names: HashSet<_> = (0..count as StateId).map(|state| nfa.state_name(state)).collect();
    let lists_another = |name: &str| name.split(PUNCTUATION).any(|piece| names.contains(piece));
    Ok(suspects.into_iter().find(|name| lists_another(name)).map(String::from))
}

/// What the formula says of the states that it names.
#[derive(PartialEq, Eq)]
pub(super) enum StateSet {
    /// They are the set: a list, a disjunction or `\false`. Mata takes `p & q` as a list too.
    Named,
    /// All others are the set: `!p & !q` or `\true`.
    AllBut,
}

impl StateSet {
    /// `None` for any other formula, since Mata would drop its operators without a word.
    pub(super) fn of(tokens: &[Token]) -> Option<Self> {
        let (mut depth, mut after_operand, mut is_negated) = (0usize, false, false);
        let (mut plain, mut negated, mut ands, mut truths) = (0, 0, 0, 0);
        for token in tokens {
            match (token, after_operand, is_negated) {
                (Token::Bare(_) | Token::Quoted(_), _, true) => negated += 1,
                (_, _, true) => return None,
                (Token::Bare(_) | Token::Quoted(_) | Token::Constant(false), ..) => plain += 1,
                (Token::Constant(true), ..) => truths += 1,
                (Token::Operator('('), ..) => depth += 1,
                (Token::Operator(')'), true, _) => depth = depth.checked_sub(1)?,
                (Token::Operator('&'), true, _) => ands += 1,
                (Token::Operator('|'), true, _) | (Token::Operator('!'), false, _) => {}
                (Token::Operator(_), ..) => return None,
            }
            is_negated = *token == Token::Operator('!');
            after_operand = !matches!(token, Token::Operator('!' | '&' | '|' | '('));
        }
        match (plain, negated + truths) {
            _ if depth > 0 || !after_operand && !tokens.is_empty() => None,
            (_, 0) if ands == 0 || !tokens.contains(&Token::Constant(false)) => Some(Self::Named),
            (0, operands) if operands == ands + 1 => Some(Self::AllBut),
            _ => None,
        }
    }
}
