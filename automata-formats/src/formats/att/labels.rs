//! What a label stands for: epsilon, a letter, a wildcard, or something that is refused.

use std::borrow::Cow;
use std::collections::BTreeMap;

use automata_core::{CharSet, Meter, Nfa, Symbol, Tracks};

use crate::error::{Cause, Error, Result, advice, excerpt};
use crate::input::Reading;
use crate::input::draft::{Interner, relabelled};
use crate::input::text::{fields, is_number};
use crate::notation::looks_like_epsilon;
use crate::output::state_names;

/// The spelling that both foma and HFST read as epsilon.
pub(super) const EPSILON: &str = "@0@";
pub(super) const OPENFST_EPSILON: &str = "<eps>";

const EPSILONS: [&str; 4] = [EPSILON, OPENFST_EPSILON, "<epsilon>", "@_EPSILON_SYMBOL_@"];
/// In HFST, any symbol that the state has no other move for.
const DEFAULT: &str = "@_DEFAULT_SYMBOL_@";
const ESCAPES: [(&str, &str); 3] = [("@_SPACE_@", " "), ("@_TAB_@", "\t"), ("@_COLON_@", ":")];

/// Any other symbol, which a transducer leaves as it is.
pub(super) const IDENTITY: &str = "@_IDENTITY_SYMBOL_@";
/// Any other symbol, which a transducer changes.
pub(super) const UNKNOWN: &str = "@_UNKNOWN_SYMBOL_@";

fn is_wildcard(label: &str) -> bool {
    label == IDENTITY || label == UNKNOWN
}

/// The label that reads back as the symbol `name`, if there is one.
pub(super) fn spell(name: &str) -> Option<String> {
    let label = name.replace(' ', ESCAPES[0].0).replace('\t', ESCAPES[1].0);
    let reserved = spells_epsilon(name) || is_operator(name);
    (!reserved && !name.contains(['\n', '\r', '\0']) && unescape(&label) == name).then_some(label)
}

/// The format has no comments, so tracks are the label of a loop that no word reaches, as in
/// `@tracks,digits,msd_2@`. Other tools take that for a symbol, and we for epsilon.
pub(super) fn spell_tracks(tracks: &Tracks) -> String {
    format!("@tracks,{}@", tracks.to_string().replace(' ', ","))
}

/// The tracks that `label` [spells](spell_tracks).
pub(super) fn tracks(label: &str) -> Option<Tracks> {
    label.strip_prefix("@tracks,")?.strip_suffix('@')?.replace(',', " ").parse().ok()
}

fn spells_epsilon(label: &str) -> bool {
    EPSILONS.iter().any(|epsilon| epsilon.eq_ignore_ascii_case(label)) || tracks(label).is_some()
}

/// Whether people write `label` for epsilon. Among its neighbours, as in `α` to `ω`, it is a letter.
pub(super) fn may_be_epsilon(label: &str, is_label: impl Fn(char) -> bool) -> bool {
    let near = |c: char| (u32::from(c) - 2..=u32::from(c) + 2).filter_map(char::from_u32);
    (looks_like_epsilon(label) || label == "<>")
        && !label.parse().is_ok_and(|c| near(c).filter(|&c| is_label(c)).count() > 2)
}

pub(super) fn unescape(label: &str) -> Cow<'_, str> {
    if !label.contains("@_") {
        return label.into();
    }
    ESCAPES.iter().fold(label.to_owned(), |name, (from, to)| name.replace(from, to)).into()
}

/// Whether `label` is a wildcard or a flag diacritic.
fn is_operator(label: &str) -> bool {
    is_wildcard(label) || label == DEFAULT || is_flag(label)
}

fn is_flag(label: &str) -> bool {
    matches!(label.as_bytes(), [b'@', kind, b'.', _, .., b'@'] if b"PNRDCUE".contains(kind))
}

/// The options that give labels their meaning.
pub(super) struct Labels {
    epsilon: Option<String>,
    table: Option<SymbolTable>,
    are_strings: bool,
}

impl Labels {
    pub(super) fn new(reading: &mut Reading) -> Result<Self> {
        let options = reading.options;
        let table = options.symbols.as_deref().map(|path| {
            let text = reading.side_file(path)?;
            reading.meter.charge(text.len() * 16)?;
            SymbolTable::parse(&text, &path.display().to_string())
        });
        Ok(Self {
            epsilon: options.epsilon.clone(),
            table: table.transpose()?,
            are_strings: options.string_labels,
        })
    }

    pub(super) fn is_epsilon(&self, label: &str) -> bool {
        spells_epsilon(label) || self.epsilon.as_deref() == Some(label)
    }

    /// Refuses a label that has no meaning, whatever the rest of the file says.
    pub(super) fn check(&self, label: &str) -> Result<(), Cause> {
        let unknown = |table: &SymbolTable| !table.has_name(label) && table.name(label).is_none();
        if self.is_epsilon(label) {
            Ok(())
        } else if is_flag(label) {
            Err(format!(
                "{} is a flag diacritic, not a letter; compile the flags away first, with \
                 `eliminate flags` in foma or with hfst-eliminate-flags",
                excerpt(label)
            )
            .into())
        } else if label == DEFAULT {
            Err(format!("`{DEFAULT}` is not a letter; write a move for each symbol in its place")
                .into())
        } else if self.table.as_ref().is_some_and(unknown) {
            Err(advice!(Symbols;"the label {} is not in the {Symbols} table", excerpt(label)))
        } else {
            Ok(())
        }
    }

    /// Why one of `spellings` has two readings, if no option chooses between them.
    fn doubt(&self, spellings: &Interner, is_openfsts: bool) -> Option<Cause> {
        let is_padded = |label: &&str| ![0, label.len()].contains(&label.trim_matches(' ').len());
        if let Some(label) = spellings.iter().filter(is_padded).min() {
            return Some(advice!(StringLabels;
                "the label {} has a space at its end; remove it, or use {StringLabels} to keep it",
                excerpt(label)
            ));
        }
        let has = |label: &str| spellings.iter().any(|other| other == label);
        let label = if self.epsilon.is_some() || has(EPSILON) {
            return None;
        } else if is_openfsts && has("0") && spellings.iter().all(is_number) {
            "0"
        } else {
            let is_label = |c: char| has(&c.to_string());
            spellings
                .iter()
                .filter(|it| !spells_epsilon(it) && may_be_epsilon(it, is_label))
                .min()?
        };
        let value = if label == "0" { label.into() } else { format!("'{label}'") };
        Some(advice!(Epsilon, StringLabels;
            "the label {} has two readings; use {Epsilon} {value} if it is epsilon, or \
             {StringLabels} if it is a symbol",
            excerpt(label)
        ))
    }

    /// The symbol of each label in `spellings`, or `None` for epsilon; then the declared symbols.
    pub(super) fn resolve<'a>(
        &'a self,
        spellings: &'a Interner,
        is_openfsts: bool,
        file: &str,
    ) -> Result<Vec<Option<Cow<'a, str>>>> {
        let symbol = |label: &'a str| (!self.is_epsilon(label)).then(|| unescape(label));
        let Some(table) = &self.table else {
            return match self.doubt(spellings, is_openfsts).filter(|_| !self.are_strings) {
                Some(cause) => Err(Error::in_file(file, cause)),
                None => Ok(spellings.iter().map(symbol).collect()),
            };
        };

        // OpenFst prints names when it has a table and ids when it has none, never some of each.
        let letters = || spellings.iter().filter(|label| !self.is_epsilon(label));
        let all_names = letters().all(|label| table.has_name(label));
        let all_ids = letters().all(|label| table.name(label).is_some());
        if !all_names && !all_ids {
            let cause = advice!(Symbols;
                "some labels are names in the {Symbols} table, and others are ids"
            );
            return Err(Error::in_file(file, cause));
        }
        let differs = letters().any(|label| table.name(label) != Some(label));
        // As ids, labels that are all 0 would make no move read anything.
        if all_names && all_ids && differs && !self.are_strings && letters().any(|it| it != "0") {
            let cause = advice!(Symbols, StringLabels;
                "the labels fit both columns of the {Symbols} table; use {StringLabels} if they \
                 are names, or else print the automaton with its names"
            );
            return Err(Error::in_file(file, cause));
        }
        let mut symbols = Vec::new();
        for label in spellings.iter() {
            let by_id = table.name(label).filter(|_| !all_names && !self.is_epsilon(label));
            let name = by_id.unwrap_or(label);
            symbols.push(Some(name).filter(|&name| table.ids.get(name) != Some(&0)));
        }
        if let Some(name) = symbols.iter().flatten().filter(|name| self.check(name).is_err()).min()
        {
            self.check(name).map_err(|cause| Error::in_file(file, cause))?;
        }
        let declared = table.ids.iter().filter(|&(name, &id)| id != 0 && !is_operator(name));
        symbols.extend(declared.map(|(name, _)| Some(name.as_str())));
        Ok(symbols.into_iter().map(|name| name.and_then(symbol)).collect())
    }
}

/// OpenFst's table of `name id` lines.
#[derive(Default)]
struct SymbolTable {
    ids: BTreeMap<String, u64>,
    names: BTreeMap<u64, String>,
}

impl SymbolTable {
    fn parse(text: &str, file: &str) -> Result<Self> {
        let mut table = Self::default();
        for (number, line) in (1..).zip(text.lines()) {
            let mut fields = fields(line);
            let Some(name) = fields.next() else { continue };
            let (Some(Ok(id)), None) = (fields.next().map(str::parse), fields.next()) else {
                let cause = format!("expected `name id`, found {}", excerpt(line));
                return Err(Error::at_line(file, number, cause));
            };
            if table.ids.insert(name.into(), id).is_some_and(|old| old != id)
                || table.names.insert(id, name.into()).is_some_and(|old| old != name)
            {
                let cause = format!("{} repeats an earlier name or id", excerpt(line));
                return Err(Error::at_line(file, number, cause));
            }
        }
        Ok(table)
    }

    fn has_name(&self, label: &str) -> bool {
        self.ids.contains_key(label)
    }

    /// The name whose id is `label`.
    fn name(&self, label: &str) -> Option<&str> {
        self.names.get(&label.parse().ok()?).map(String::as_str)
    }
}

/// `nfa` with the class of the characters that the file does not mention in place of the wildcards,
/// which it has as names. `dropped` are the characters that the file mentions and no move reads.
pub(super) fn expand_wildcards(
    nfa: Nfa,
    dropped: impl Iterator<Item = char>,
    meter: &mut Meter,
) -> Result<Nfa> {
    if [IDENTITY, UNKNOWN].iter().all(|name| nfa.alphabet().find(name).is_none()) {
        return Ok(nfa);
    }
    let symbols = nfa.alphabet().symbols();
    let mentioned = symbols.iter().filter_map(Symbol::as_char).chain(dropped);
    let others = CharSet::from_ranges(mentioned.map(|c| (c, c))).complement();
    let meaning = |symbol: &Symbol| match symbol.as_name() {
        Some(name) if is_wildcard(name) => vec![Some(others.clone().into())],
        _ => vec![Some(symbol.clone())],
    };
    let (alphabet, moves) =
        relabelled(nfa.all_moves(), symbols.iter().map(meaning).collect(), meter)?;
    let (starts, verdicts) = (nfa.starts().to_vec(), nfa.verdicts().to_vec());
    Ok(Nfa::from_parts(alphabet, moves, starts, verdicts).with_names(state_names(&nfa, None)))
}
