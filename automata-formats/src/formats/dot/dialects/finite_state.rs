//! OpenFst's fstdraw, foma and HFST. They draw no start arrow, and a label may have an output and a
//! weight, as in `a:b/0.5`.

use automata_core::{CharSet, Meter, Symbol};

use super::Dialect;
use crate::error::{Result, excerpt};
use crate::formats::dot::drawing::{Drawing, Meaning, Site};
use crate::formats::dot::roles::Role;
use crate::input::Reading;
use crate::input::text::is_number;
use crate::notation::is_epsilon;
use crate::wording::{Setting, Wording};

pub(super) const OPENFST: Dialect = Dialect {
    recognizes: |drawing| {
        drawing.graph.name == "FST" && !drawing.has_start_arrow() && drawing.bold_state().is_some()
    },
    translate: openfst,
};

pub(super) const HFST: Dialect = Dialect {
    recognizes: |drawing| {
        is_unmarked(drawing, "q0") && (drawing.text.contains("hfst-fst2txt") || is_padded(drawing))
    },
    translate: hfst,
};

pub(super) const FOMA: Dialect = Dialect {
    recognizes: |drawing| is_unmarked(drawing, "0") && is_padded(drawing),
    translate: foma,
};

/// The bytes of a label that HFST has cut short.
const HFST_LONGEST: usize = 64;

const AS_ATT: &str = "save the automaton as att";

enum Letter<'t> {
    Epsilon,
    Named(&'t str),
    /// Any character that the file does not name.
    Other,
}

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
    drawing.start = drawing.start.or(drawing.bold_state());
    let mut inputs = drawing.labels.iter().filter_map(|label| label.split([':', '/']).next());
    if inputs.clone().all(is_number) && inputs.any(|input| input == "0") {
        reading.warn(
            "the label 0 was read as a symbol; if it is epsilon, give fstdraw a table of symbols",
        );
    }
    let wording = reading.options.wording;
    meanings(drawing, &mut reading.meter, |label, site| {
        let name = unweighted(label, site).map(|pair| input(pair, site, wording)).transpose()?;
        let letter = |name| if is_epsilon(name) { Letter::Epsilon } else { Letter::Named(name) };
        Ok(Vec::from_iter(name.map(letter)))
    })
}

fn hfst(drawing: &mut Drawing, reading: &mut Reading) -> Result<Vec<Meaning>> {
    drawing.start = drawing.start.or(drawing.node(Role::State, "q0"));
    drawing.keep_spellings();
    let wording = reading.options.wording;
    meanings(drawing, &mut reading.meter, |label, site| {
        if label.len() >= HFST_LONGEST {
            return Err(site.error(format!("HFST cuts a label of this length short; {AS_ATT}")));
        }
        let mut letters = Vec::new();
        for item in label.strip_suffix(' ').unwrap_or(label).split(", ") {
            let name = unweighted(item, site).map(|pair| input(pair, site, wording)).transpose()?;
            letters.extend(name.map(|name| match name {
                "00" => Letter::Epsilon,
                "??" => Letter::Other,
                _ => Letter::Named(name),
            }));
        }
        Ok(letters)
    })
}

fn foma(drawing: &mut Drawing, reading: &mut Reading) -> Result<Vec<Meaning>> {
    drawing.start = drawing.start.or(drawing.node(Role::State, "0"));
    drawing.keep_spellings();
    let wording = reading.options.wording;
    meanings(drawing, &mut reading.meter, |label, site| {
        let (mut letters, mut rest) = (Vec::new(), label);
        // A symbol has a character at least, which may be a space.
        while !rest.is_empty() {
            let is_end =
                |&at: &usize| matches!(rest.as_bytes()[at..], [b' ', ..] | [b'\\', b'n', ..]);
            let (item, after) = rest.split_at((1..rest.len()).find(is_end).unwrap_or(rest.len()));
            rest = after.strip_prefix(' ').or(after.strip_prefix(r"\n")).unwrap_or(after);
            letters.push(match item {
                "0" => Letter::Epsilon,
                "\"0\"" | "\"?\"" => Letter::Named(&item[1..2]),
                "@" => {
                    site.doubt(
                        "@",
                        "`@` was read as any other character; foma draws the character `@` alike",
                    );
                    Letter::Other
                }
                "?" => return Err(site.error(transducer(item, wording))),
                _ if item.starts_with('<') && item.contains(':') => {
                    return Err(site.error(transducer(item, wording)));
                }
                _ => Letter::Named(item),
            });
        }
        Ok(letters)
    })
}

/// `label` without its weight, unless that says that there is no move.
fn unweighted<'t>(label: &'t str, site: &mut Site) -> Option<&'t str> {
    let weighted = label.rsplit_once('/').filter(|(pair, _)| !pair.is_empty());
    let Some((pair, Ok(weight))) = weighted.map(|(pair, weight)| (pair, weight.parse::<f64>()))
    else {
        return Some(label);
    };
    site.doubt("weights", "weights were dropped");
    (weight != f64::INFINITY).then_some(pair)
}

/// The symbol of `a` or `a:a`.
fn input<'t>(pair: &'t str, site: &Site, wording: Wording) -> Result<&'t str> {
    match pair.split_at_checked(pair.len() / 2) {
        Some((input, rest)) if !input.is_empty() && rest.strip_prefix(':') == Some(input) => {
            Ok(input)
        }
        _ if pair.len() > 2 && pair.contains(':') => Err(site.error(transducer(pair, wording))),
        _ => Ok(pair),
    }
}

fn transducer(label: &str, wording: Wording) -> String {
    let option = wording.name(Setting::Projection);
    format!("{} is a move of a transducer; {AS_ATT}, and use {option}", excerpt(label))
}

fn meanings<'t>(
    drawing: &mut Drawing<'t>,
    meter: &mut Meter,
    mut letters: impl FnMut(&'t str, &mut Site) -> Result<Vec<Letter<'t>>>,
) -> Result<Vec<Meaning>> {
    let mut named = Vec::new();
    let labels = drawing.translate(meter, |label, site| {
        let letters = letters(label, site)?;
        for letter in &letters {
            let Letter::Named(name) = letter else { continue };
            if matches!(name.as_bytes(), [] | [b'@', _, b'.', .., b'@']) {
                let label = excerpt(label);
                return Err(site.error(format!("{label} has a flag or an empty symbol; {AS_ATT}")));
            }
            named.extend(name.parse().ok().map(|c: char| (c, c)));
        }
        Ok(letters)
    })?;
    let others = CharSet::from_ranges(named).complement();
    let mut symbol = |letter| match letter {
        Letter::Epsilon => Ok(None),
        Letter::Named(name) => Ok(Some(Symbol::from(name))),
        Letter::Other => {
            meter.charge(size_of_val(others.ranges()))?;
            Ok(Some(others.clone().into()))
        }
    };
    labels.into_iter().map(|letters| letters.into_iter().map(&mut symbol).collect()).collect()
}
