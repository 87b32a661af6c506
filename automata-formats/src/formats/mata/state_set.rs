//! The values of `%Initial` and `%Final`.

use super::tokens::Token;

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
