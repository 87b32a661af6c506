//! ltlf2dfa and Spot: a label is a formula over propositions, such as `~a`, `!a & b`, `true` or `1`.

use super::{Dialect, mona};
use crate::error::{Result, excerpt};
use crate::formats::dot::drawing::{Drawing, Meaning, Role};
use crate::input::Reading;
use crate::input::guards::{Guards, Naming, Piece, is_formula};
use crate::input::text::is_number;

pub(super) const DIALECT: Dialect = Dialect { recognizes, translate };

const NEGATIONS: [char; 3] = ['!', '~', '¬'];

/// How Spot declares its marker.
const SPOT_MARKER: &str = r#"I [label="", style=invis, width=0]"#;

fn recognizes(drawing: &Drawing) -> bool {
    let any = |test: fn(&str) -> bool| drawing.labels.iter().any(|label| test(label));
    let negates = any(|label| label.contains(NEGATIONS));
    let is_logical =
        any(|label| label.contains(['&', '∧', '|', '∨']) || matches!(label, "true" | "1"));
    // People copy the marker, but Spot draws no edge that is never taken.
    let is_spot = drawing.node(Role::Entry, "I").is_some()
        && drawing.nodes(Role::State).all(|(_, id, _)| is_number(id))
        && !any(|label| label == "0")
        && (negates || drawing.text.contains(SPOT_MARKER) || any(|label| label.contains('&')));
    let is_guard = |label: &&str| {
        let label = if is_spot { label.lines().next().unwrap_or_default() } else { label };
        pieces(label).is_some_and(|pieces| is_formula(pieces.into_iter()))
    };
    drawing.graph.name == mona::GRAPH
        || (is_spot || negates && is_logical) && drawing.labels.iter().all(is_guard)
}

fn translate(drawing: &mut Drawing, reading: &mut Reading) -> Result<Vec<Meaning>> {
    let mut guards = Guards::default();
    drawing.renumber(&mut reading.meter, |label, site| {
        site.meter.charge(32 * label.len())?;
        let guard = pieces(label).map(|pieces| guards.formula(pieces.into_iter(), site.meter));
        site.meter.release(32 * label.len());
        guards.check_width().map_err(|cause| site.error(cause))?;
        guard.transpose()?.flatten().ok_or_else(|| {
            let advice = if label.contains('\n') { "; acceptance must be on states" } else { "" };
            site.error(format!("{} is not a formula{advice}", excerpt(label)))
        })
    })?;
    guards.meanings(Naming::Names, reading)
}

fn pieces(label: &str) -> Option<Vec<Piece<'_>>> {
    let is_part = |c: char| c.is_alphanumeric() || c == '_' || c == '.';
    let (mut pieces, mut rest) = (Vec::new(), label);
    while let Some(first) = rest.chars().next() {
        let after = &rest[first.len_utf8()..];
        let (piece, after) = match first {
            '(' | ')' => (Piece::Operator(first), after),
            '&' | '∧' => (Piece::Operator('&'), after.strip_prefix('&').unwrap_or(after)),
            '|' | '∨' => (Piece::Operator('|'), after.strip_prefix('|').unwrap_or(after)),
            '"' => after.split_once('"').map(|(name, after)| (Piece::Variable(name), after))?,
            _ if NEGATIONS.contains(&first) => (Piece::Operator('!'), after),
            _ => {
                let (word, after) = rest.split_at(rest.find(|c| !is_part(c)).unwrap_or(rest.len()));
                match word {
                    "1" | "true" | "True" => (Piece::Constant(true), after),
                    "0" | "false" | "False" => (Piece::Constant(false), after),
                    _ if first.is_alphabetic() || first == '_' => (Piece::Variable(word), after),
                    _ => return None,
                }
            }
        };
        pieces.push(piece);
        rest = after.trim_start();
    }
    Some(pieces)
}
