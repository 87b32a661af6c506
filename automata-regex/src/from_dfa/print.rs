//! The text of a term, in any dialect.

use std::borrow::Cow;

use super::algebra::{ANY, Algebra, Shape, Term};
use super::spelling::Spelling;
use crate::syntax::{Syntax, doubts, signs};
use automata_core::{Result, Symbol};

enum Piece {
    Text(Cow<'static, str>),
    Term(Term),
}

pub(super) fn text(term: Term, algebra: &mut Algebra) -> Result<String> {
    algebra.meter.charge(usize::try_from(algebra.length(term)).unwrap_or(usize::MAX))?;
    let (mut text, mut waiting) =
        (String::with_capacity(algebra.length(term) as usize), vec![Piece::Term(term)]);
    let (spelling, mut needs_flag) = (Spelling::of(algebra.syntax), false);
    while let Some(piece) = waiting.pop() {
        match piece {
            Piece::Text(piece) => text += &piece,
            Piece::Term(term) => {
                text += &algebra.facts(term).text;
                // Letters must not run together into a name such as `lambda` or `\star`.
                if algebra.syntax == Syntax::Textbook && signs::ends_in_name(&text) {
                    text.insert(text.len() - 1, '\'');
                    text.push('\'');
                }
                needs_flag |=
                    algebra.chars(term).is_some_and(|set| spelling.needs_unicode_flag(set));
                waiting.extend(pieces(&algebra.facts(term).shape, algebra).into_iter().rev());
            }
        }
        algebra.meter.tick(8)?;
    }
    match algebra.syntax {
        Syntax::Textbook => Ok(text),
        _ if needs_flag => Ok(format!("/{text}/u")),
        _ => doubts::beyond_doubt(text, &mut algebra.meter),
    }
}

/// The bytes of a shape that is no leaf.
pub(super) fn length(shape: &Shape, algebra: &Algebra) -> u64 {
    total(&pieces(shape, algebra), algebra)
}

fn total(pieces: &[Piece], algebra: &Algebra) -> u64 {
    let length = |piece: &Piece| match piece {
        Piece::Text(text) => text.len() as u64,
        Piece::Term(term) => algebra.length(*term),
    };
    pieces.iter().map(length).fold(0, u64::saturating_add)
}

fn pieces(shape: &Shape, algebra: &Algebra) -> Vec<Piece> {
    let grouped = |term: Term, is_needed: bool| {
        let bracket = |text: &'static str| is_needed.then(|| Piece::Text(text.into()));
        bracket("(").into_iter().chain([Piece::Term(term)]).chain(bracket(")"))
    };
    let factor = |&term: &Term| grouped(term, matches!(algebra.facts(term).shape, Shape::Union(_)));
    match *shape {
        Shape::Concat(ref factors) => factors.iter().flat_map(factor).collect(),
        Shape::Union(ref branches) => branches
            .iter()
            .flat_map(|&branch| [Piece::Text("|".into()), Piece::Term(branch)])
            .skip(1)
            .collect(),
        Shape::Repeat(body, min, max) => {
            let repeated = |min, max| {
                let is_atom = matches!(algebra.facts(body).shape, Shape::Symbol(_));
                grouped(body, !is_atom).chain([Piece::Text(counts(min, max, algebra.syntax))])
            };
            let counted: Vec<_> = repeated(min, max).collect();
            // A few copies can be shorter than their count: `aa`, `aa+`, `aa?`.
            let (copies, last) = match (min, max) {
                (2..=4, _) if min == max => (min, None),
                (2..=4, ANY) => (min - 1, Some((1, ANY))),
                (1..=3, _) if max == min + 1 => (min, Some((0, 1))),
                _ => return counted,
            };
            let rest = last.into_iter().flat_map(|(min, max)| repeated(min, max));
            let spelled: Vec<_> = (0..copies).flat_map(|_| factor(&body)).chain(rest).collect();
            if total(&spelled, algebra) < total(&counted, algebra) { spelled } else { counted }
        }
        _ => Vec::new(),
    }
}

fn counts(min: u64, max: u64, syntax: Syntax) -> Cow<'static, str> {
    let raised = if syntax == Syntax::Textbook { "^" } else { "" };
    match (min, max) {
        (0, 1) => "?".into(),
        (0, ANY) => "*".into(),
        (1, ANY) => format!("{raised}+").into(),
        (_, ANY) => format!("{raised}{{{min},}}").into(),
        _ if min == max => format!("{raised}{{{min}}}").into(),
        _ => format!("{raised}{{{min},{max}}}").into(),
    }
}

/// The text of a shape that has no parts.
pub(super) fn leaf(shape: &Shape, syntax: Syntax) -> String {
    let (is_textbook, spelling) = (syntax == Syntax::Textbook, Spelling::of(syntax));
    let symbol = match shape {
        Shape::Nothing => return if is_textbook { "∅" } else { spelling.nothing }.into(),
        Shape::EmptyWord => return if is_textbook { "ε" } else { "()" }.into(),
        Shape::Symbol(symbol) => symbol,
        _ => return String::new(),
    };
    let quoted = |name: &str| {
        let escaped = |c: char| spelling.character(c, r"\'");
        format!("'{}'", name.chars().map(escaped).collect::<String>())
    };
    match (symbol.as_char(), symbol.as_chars()) {
        // A bare `U` looks like union.
        (Some(c), _)
            if is_textbook
                && c != 'U'
                && (c.is_ascii_alphanumeric() || "_-:;/@#<>!%".contains(c)) =>
        {
            c.into()
        }
        (Some(c), _) if is_textbook => quoted(&c.to_string()),
        (Some(c), _) => spelling.character(c, spelling.special),
        (None, Some(set)) if !is_textbook && set == spelling.dot() => ".".into(),
        (None, Some(set)) => spelling.class(set),
        (None, None) => quoted(symbol.as_name().unwrap_or_default()),
    }
}

/// A symbol, a class or ∅, in the textbook dialect.
pub(crate) fn symbol_text(symbol: &Symbol) -> String {
    let is_nothing = symbol.as_chars().is_some_and(|set| set.is_empty());
    let shape = if is_nothing { Shape::Nothing } else { Shape::Symbol(symbol.clone().into()) };
    leaf(&shape, Syntax::Textbook)
}

/// What follows the body of a repeat, in the textbook dialect.
pub(crate) fn repeat_text(min: u32, max: Option<u32>) -> Cow<'static, str> {
    counts(min.into(), max.map_or(ANY, u64::from), Syntax::Textbook)
}
