//! OpenFst's fstdraw, foma and HFST. They draw no start arrow, and a label may have an output and a
//! weight, as in `a:b/0.5`.

use automata_core::Symbol;

use super::Dialect;
use crate::error::{Cause, Result, advice, excerpt};
use crate::formats::dot::drawing::{Drawing, Meaning, Role, Site};
use crate::input::Reading;
use crate::input::options::ReadOptions;
use crate::input::text::is_number;
use crate::notation::is_epsilon;

pub(super) const OPENFST: Dialect = Dialect {
    recognizes: |drawing| {
        drawing.graph.name == "FST" && !drawing.has_start_arrow() && drawing.bold_state().is_some()
    },
    translate: openfst,
};

pub(super) const HFST: Dialect = Dialect {
    recognizes: |drawing| {
        is_unmarked(drawing, "q0") && (drawing.text.contains(HFST_COMMENT) || is_padded(drawing))
    },
    translate: hfst,
};

pub(super) const FOMA: Dialect = Dialect {
    recognizes: |drawing| is_unmarked(drawing, "0") && is_padded(drawing),
    translate: foma,
};

pub(super) const HFST_COMMENT: &str = "hfst-fst2txt";

/// The bytes of a label that HFST has cut short.
const HFST_LONGEST: usize = 64;

const AS_ATT: &str = "save the automaton as att";

fn is_unmarked(drawing: &Drawing, start: &str) -> bool {
    !drawing.has_start_arrow() && drawing.node(Role::State, start).is_some()
}

/// Whether the states are filled, and a space or a line break ends each label.
fn is_padded(drawing: &Drawing) -> bool {
    let is_padded = |text: &str| text.ends_with(' ') || text.ends_with(r"\n");
    let mut spellings = drawing.arrows.iter().map(|arrow| arrow.spelling);
    drawing.nodes(Role::State).all(|(_, _, node)| node.style().is_filled)
        && spellings.all(|text| text.is_some_and(|text| is_padded(drawing.graph.texts.get(text))))
}

fn openfst(drawing: &mut Drawing, reading: &mut Reading) -> Result<Vec<Meaning>> {
    let options = reading.options;
    drawing.start = drawing.start.or(drawing.bold_state());
    final_weights(drawing, options)?;
    let mut inputs = drawing.labels.iter().filter_map(|label| label.split([':', '/']).next());
    let is_zero_unclear = options.epsilon.is_none() && inputs.all(is_number);
    drawing.translate(&mut reading.meter, |label, site| {
        let Some(pair) = unweighted(label, options).map_err(|cause| site.error(cause))? else {
            return Ok(Vec::new());
        };
        match input(pair, site)? {
            "0" if is_zero_unclear => Err(site.error(advice!(Epsilon;
                "the label 0 is epsilon to OpenFst, unless a table of symbols made it a \
                 digit; use {Epsilon} 0 for epsilon, or {Epsilon} '<eps>' for the digit"
            ))),
            name if is_epsilon(name) => Ok(vec![None]),
            name => Ok(vec![symbol(name, site)?]),
        }
    })
}

fn hfst(drawing: &mut Drawing, reading: &mut Reading) -> Result<Vec<Meaning>> {
    let options = reading.options;
    drawing.start = drawing.start.or(drawing.node(Role::State, "q0"));
    final_weights(drawing, options)?;
    drawing.keep_spellings();
    drawing.translate(&mut reading.meter, |label, site| {
        if label.len() >= HFST_LONGEST {
            return Err(site.error(format!("HFST cuts a label of this length short; {AS_ATT}")));
        }
        let mut meaning = Vec::new();
        for item in label.strip_suffix(' ').unwrap_or(label).split(", ") {
            let Some(pair) = unweighted(item, options).map_err(|cause| site.error(cause))? else {
                continue;
            };
            meaning.push(match input(pair, site)? {
                "00" => None,
                "??" => return Err(site.error(wildcard(item))),
                name => symbol(name, site)?,
            });
        }
        Ok(meaning)
    })
}

fn foma(drawing: &mut Drawing, reading: &mut Reading) -> Result<Vec<Meaning>> {
    drawing.start = drawing.start.or(drawing.node(Role::State, "0"));
    drawing.keep_spellings();
    drawing.translate(&mut reading.meter, |label, site| {
        let (mut meaning, mut rest) = (Vec::new(), label);
        // A symbol has a character at least, which may be a space.
        while !rest.is_empty() {
            let is_end =
                |&at: &usize| matches!(rest.as_bytes()[at..], [b' ', ..] | [b'\\', b'n', ..]);
            let (item, after) = rest.split_at((1..rest.len()).find(is_end).unwrap_or(rest.len()));
            rest = after.strip_prefix(' ').or(after.strip_prefix(r"\n")).unwrap_or(after);
            meaning.push(match item {
                "0" => None,
                "\"0\"" | "\"?\"" => symbol(&item[1..2], site)?,
                "@" => return Err(site.error(wildcard(item))),
                _ if item == "?" || item.starts_with('<') && item.contains(':') => {
                    return Err(site.error(transducer(item)));
                }
                _ => symbol(item, site)?,
            });
        }
        Ok(meaning)
    })
}

/// Checks the weights of accepting states, which follow their names.
fn final_weights(drawing: &mut Drawing, options: &ReadOptions) -> Result<()> {
    drawing.has_own_outputs = true;
    for (node, id, attributes) in drawing.nodes(Role::State) {
        let label = attributes.label.map_or(id, |text| drawing.graph.texts.get(text));
        unweighted(label, options).map_err(|it| drawing.error(drawing.graph.offsets[node], it))?;
    }
    Ok(())
}

/// `label` without its weight, unless that says that there is no move. A weight of 0 costs nothing.
fn unweighted<'t>(label: &'t str, options: &ReadOptions) -> Result<Option<&'t str>, Cause> {
    let weighted = label.rsplit_once('/').filter(|(pair, _)| !pair.is_empty());
    match weighted.map(|(pair, weight)| (pair, weight.parse::<f64>())) {
        Some((_, Ok(f64::INFINITY))) => Ok(None),
        Some((pair, Ok(weight))) if weight == 0.0 || options.drop_weights => Ok(Some(pair)),
        Some((_, Ok(_))) => Err(advice!(DropWeights;
            "{} has a weight; {DropWeights} reads the automaton without its weights",
            excerpt(label)
        )),
        _ => Ok(Some(label)),
    }
}

/// The symbol of `a` or `a:a`.
fn input<'t>(pair: &'t str, site: &Site) -> Result<&'t str> {
    match pair.split_at_checked(pair.len() / 2) {
        Some((input, rest)) if !input.is_empty() && rest.strip_prefix(':') == Some(input) => {
            Ok(input)
        }
        _ if pair.len() > 2 && pair.contains(':') => Err(site.error(transducer(pair))),
        _ => Ok(pair),
    }
}

fn transducer(label: &str) -> Cause {
    advice!(Project;"{} is a move of a transducer; {AS_ATT}, and use {Project}", excerpt(label))
}

fn wildcard(label: &str) -> String {
    format!(
        "{} stands for the symbols outside an alphabet that is not drawn; {AS_ATT}",
        excerpt(label)
    )
}

fn symbol(name: &str, site: &Site) -> Result<Option<Symbol>> {
    if matches!(name.as_bytes(), [] | [b'@', _, b'.', .., b'@']) {
        return Err(site.error(format!("{} is a flag or an empty symbol; {AS_ATT}", excerpt(name))));
    }
    Ok(Some(name.into()))
}
