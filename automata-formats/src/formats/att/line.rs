//! The syntax of one line.

use super::SEPARATOR;
use super::labels::{Labels, UNKNOWN};
use crate::error::{Cause, advice, excerpt};
use crate::input::options::{ReadOptions, Side};
use crate::input::text::{fields, is_number};

/// States are digits without leading zeros.
pub(super) enum Line<'a> {
    Blank,
    Final {
        state: &'a str,
        weight: Weight,
    },
    /// `other` is the label on the side that is not read, if the line has two.
    Move {
        source: &'a str,
        target: &'a str,
        label: &'a str,
        other: Option<&'a str>,
        weight: Weight,
    },
}

/// What is left of a weight.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Weight {
    Missing,
    Zero,
    Dropped,
    /// No word takes the move, or ends in the state.
    Infinite,
}

/// What `line` says, or why it is malformed.
///
/// The label and the weight of a move depend only on the text after its target; the scanner relies
/// on that.
pub(super) fn parse<'a>(
    line: &'a str,
    options: &ReadOptions,
    labels: &Labels,
) -> Result<Line<'a>, Cause> {
    let (first, rest) = split_field(line);
    let (second, tail) = split_field(rest);
    let malformed = || {
        let found = excerpt(line.trim());
        format!("expected `source target label` or an accepting state's number, found {found}")
            .into()
    };
    match first {
        _ if line.trim().is_empty() => return Ok(Line::Blank),
        SEPARATOR => {
            return Err(
                advice!(Section; "`--` starts another automaton; pick one with {Section} N"),
            );
        }
        _ if !is_number(first) => return Err(malformed()),
        _ => {}
    }
    let source = state(first);
    // Two numbers and a tab are a move that has lost its label, and no state with a weight.
    let columns = columns(tail);
    let is_bare = rest.starts_with('\t') && tail.starts_with('\t') && columns[0].is_none();
    if is_number(second) && (is_bare || tail.starts_with("\t\t\t")) {
        return Err(
            "the move has an empty label; write @0@ for epsilon, or @_SPACE_@ for a space".into()
        );
    }
    let weight = |field| weight(field, options);
    let (label, other, weight) = match (columns, options.acceptor) {
        ([None, ..], _) if second.is_empty() => {
            return Ok(Line::Final { state: source, weight: Weight::Missing });
        }
        ([None, ..], _) if second.parse::<f64>().is_ok() => {
            let advice = if is_number(second) { ", or add a label if this is a move" } else { "" };
            let weight = weight(second).map_err(|cause| cause + advice)?;
            return Ok(Line::Final { state: source, weight });
        }
        ([None, ..], _) => return Err(malformed()),
        _ if !is_number(second) => return Err(malformed()),
        ([Some(label), None, ..], _) => (label, None, Weight::Missing),
        ([Some(label), Some(cost), None, _], true) => (label, None, weight(cost)?),
        (_, true) => {
            return Err(advice!(Acceptor; "with {Acceptor} a move has four columns at most"));
        }
        ([Some(input), Some(output), cost, None], false) => {
            let [label, other] = sides(input, output, options, labels)?;
            (label, Some(other), cost.map_or(Ok(Weight::Missing), weight)?)
        }
        _ => return Err(format!("a move has five columns at most, found {}", excerpt(line)).into()),
    };
    Ok(Line::Move { source, target: state(second), label, other, weight })
}

/// The first field, and all that follows it.
fn split_field(text: &str) -> (&str, &str) {
    let text = text.trim_start_matches([' ', '\t']);
    text.split_at(text.bytes().position(|b| b == b' ' || b == b'\t').unwrap_or(text.len()))
}

/// The columns after the target.
fn columns(tail: &str) -> [Option<&str>; 4] {
    // foma separates by tabs alone, and writes a space in a label as it is.
    if tail.trim_end_matches('\t') == "\t " {
        return [Some(" "), None, None, None];
    }
    let mut tabbed = tail.split('\t');
    let has_space = |label: &str| label == " " || label.trim().contains(' ');
    if tail.contains(' ')
        && let [Some(""), Some(input), Some(output)] = std::array::from_fn(|_| tabbed.next())
        && [input, output].iter().all(|label| !label.is_empty())
        && (input == output || has_space(input) || has_space(output))
    {
        let mut rest = tabbed.flat_map(fields);
        let [input, output] = [input, output].map(|label| {
            if label == " " || input == output { label } else { label.trim_matches(' ') }
        });
        if !input.is_empty() && !output.is_empty() {
            return [Some(input), Some(output), rest.next(), rest.next()];
        }
    }
    let mut fields = fields(tail);
    std::array::from_fn(|_| fields.next())
}

fn state(digits: &str) -> &str {
    let significant = digits.trim_start_matches('0');
    if significant.is_empty() { "0" } else { significant }
}

fn weight(field: &str, options: &ReadOptions) -> Result<Weight, Cause> {
    match field.parse().ok().filter(|weight: &f64| !weight.is_nan()) {
        None => Err(format!("expected a weight, found {}", excerpt(field)).into()),
        Some(0.) => Ok(Weight::Zero),
        Some(f64::INFINITY) => Ok(Weight::Infinite),
        Some(_) if options.drop_weights => Ok(Weight::Dropped),
        Some(_) => Err(advice!(DropWeights;
            "the weight {} would be lost; use {DropWeights} to read the automaton without its weights",
            excerpt(field)
        )),
    }
}

/// Of a move's two labels, the one to read, and then the other.
fn sides<'a>(
    input: &'a str,
    output: &'a str,
    options: &ReadOptions,
    labels: &Labels,
) -> Result<[&'a str; 2], Cause> {
    match options.projection {
        Some(Side::Input) => Ok([input, output]),
        Some(Side::Output) => Ok([output, input]),
        None if input == UNKNOWN && output == UNKNOWN => Err(advice!(Project;
            "`{UNKNOWN}` on both sides changes one symbol into another, so this is a transducer; \
             use {Project} input or {Project} output to keep one side"
        )),
        None if input == output || labels.is_epsilon(input) && labels.is_epsilon(output) => {
            Ok([input; 2])
        }
        None => Err(advice!(Acceptor, Project;
            "the labels {} and {} differ, so this is a transducer; use {Acceptor} if the fourth \
             column is a weight, or {Project} input or {Project} output to keep one side; \
             a space in a label is written @_SPACE_@",
            excerpt(input),
            excerpt(output)
        )),
    }
}
