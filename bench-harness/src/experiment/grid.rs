//! The inputs that an `[[input]]` of a spec stands for.

use std::fs;
use std::path::Path;

use automata_core::{Budget, Error, Limits, Nfa};
use automata_formats::{ReadOptions, read_bytes};
use automata_regex::{Construction, Syntax};
use automata_testkit::Family;
use toml::Spanned;
use xxhash_rust::xxh3::xxh3_64;

use super::input::{Input, PLACEHOLDER, Source, checks};
use super::measure::for_input;
use super::spec::{Checked, Key, MOST_SAMPLES, Section, distinct, mistake, start, value};
use super::values::{Names, Values};

/// `offset` is where the section starts, and `folder` where its relative paths do.
pub(super) fn inputs(
    given: &Section,
    offset: usize,
    folder: &Path,
    limits: Limits,
) -> Checked<Vec<Input>> {
    let for_families = [&given.k, &given.density, &given.accepting, &given.seeds].map(start);
    let for_families = for_families.into_iter().flatten().min().or(start(&given.tolerance));
    let refuse = |offset: Option<usize>, kind: &str| match offset {
        Some(offset) => Err((offset, format!("this key does not go with `{kind}`"))),
        None => Ok(()),
    };
    let search = value(&given.search) == Some(&true);
    let mut inputs = match (&given.family, &given.regex, &given.files, &given.checks) {
        (Some(name), None, None, None) => {
            let stray = start(&given.extensions).or(start(&given.search)).or(start(&given.syntax));
            refuse(stray, "family")?;
            let family: Family = name.get_ref().parse().or_else(|error| mistake(name, error))?;
            if given.n.is_none() {
                return mistake(name, "a family needs `n`");
            }
            generated(name, Source::Family(family.name().into()), family.is_random(), given)
        }
        (None, Some(pattern), None, None) => {
            refuse(for_families.or(start(&given.extensions)), "regex")?;
            if pattern.get_ref().contains(PLACEHOLDER) != given.n.is_some() {
                return mistake(
                    pattern,
                    format!("`{PLACEHOLDER}` in a regex and the key `n` go together"),
                );
            }
            generated(pattern, Source::Regex(pattern.get_ref().clone()), false, given)
        }
        (None, None, Some(files), None) => {
            refuse(for_families.or(start(&given.n)), "files")?;
            let (folder, syntax) = (folder.join(files.get_ref()), syntax(given)?);
            let options = syntax.into_iter().fold(ReadOptions::new(), ReadOptions::with_syntax);
            let mut inputs = read_folder(&folder, value(&given.extensions), &options, limits)
                .or_else(|cause| mistake(files, cause))?;
            if let Some(key) = start(&given.syntax).or(start(&given.search).filter(|_| search))
                && !inputs.iter().any(Input::is_regex)
            {
                return Err((key, "this key is for .re files, and the folder has none".into()));
            }
            for input in inputs.iter_mut().filter(|input| input.is_regex()) {
                input.syntax = value(&given.syntax).cloned();
            }
            Ok(inputs)
        }
        (None, None, None, Some(name)) => {
            let others = [start(&given.n), start(&given.extensions), start(&given.search)];
            let stray = others.into_iter().flatten().min().or(start(&given.syntax));
            refuse(for_families.or(stray), "checks")?;
            members(name.get_ref()).or_else(|error| mistake(name, error))
        }
        _ => {
            let sources = "`family`, `regex`, `files` and `checks`";
            Err((offset, format!("an [[input]] needs just one of {sources}")))
        }
    }?;
    inputs.iter_mut().for_each(|input| input.search = search);
    match &given.construction {
        Some(key) => by_construction(inputs, key),
        None => Ok(inputs),
    }
}

/// Replaces each input that is a regex by one for each construction.
fn by_construction(inputs: Vec<Input>, key: &Spanned<Names>) -> Checked<Vec<Input>> {
    let names = Spanned::new(key.span(), key.get_ref().list().to_vec());
    let names = distinct(Some(&names), Vec::new())?;
    for name in &names {
        name.parse::<Construction>().or_else(|error| mistake(key, error))?;
    }
    if !inputs.iter().any(Input::is_regex) {
        return mistake(key, "`construction` needs a `regex`, .re files or a family of regexes");
    }
    let mut all = Vec::new();
    for input in inputs {
        let built = |name: &String| Input { construction: Some(name.clone()), ..input.clone() };
        if input.is_regex() { all.extend(names.iter().map(built)) } else { all.push(input) }
    }
    Ok(all)
}

/// A later release may have other members, so each has a digest.
fn members(name: &str) -> Result<Vec<Input>, Error> {
    let member = |(place, nfa): (u64, &Nfa)| {
        let digest = xxh3_64(nfa.to_string().as_bytes());
        let input = Input::new(Source::Checks { name: name.into(), digest });
        Input { n: Some(nfa.state_count() as u64), seed: Some(place), ..input }
    };
    Ok((0..).zip(checks(name)?).map(member).collect())
}

fn syntax(given: &Section) -> Checked<Option<Syntax>> {
    let parse =
        |name: &Spanned<String>| name.get_ref().parse().or_else(|error| mistake(name, error));
    given.syntax.as_ref().map(parse).transpose()
}

fn generated(
    key: &Spanned<String>,
    source: Source,
    is_random: bool,
    given: &Section,
) -> Checked<Vec<Input>> {
    syntax(given)?;
    let syntax = value(&given.syntax).cloned();
    let mut inputs =
        vec![Input { tolerance: value(&given.tolerance).copied(), syntax, ..Input::new(source) }];
    vary(&mut inputs, "n", &given.n, Values::integers, |input| &mut input.n)?;
    vary(&mut inputs, "k", &given.k, Values::integers, |input| &mut input.k)?;
    vary(&mut inputs, "density", &given.density, Values::reals, |input| &mut input.density)?;
    vary(&mut inputs, "accepting", &given.accepting, Values::reals, |input| &mut input.accepting)?;
    // Parameters are checked before any state is built, so a budget for none shows just the mistakes.
    let budget = Budget::unlimited().with_max_states(0).with_max_bytes(1 << 16);
    for input in &mut inputs {
        input.seed = (is_random || given.seeds.is_some()).then_some(0);
        if let Err(error @ (Error::Invalid(_) | Error::Regex { .. })) = input.load(&budget) {
            let is_presumed = input.syntax.is_none() && error.to_string().contains(" dialect");
            let way = if is_presumed { "; the key `syntax` names a dialect" } else { "" };
            return mistake(key, format!("{}: {error}{way}", input.label()));
        }
    }
    let seeds = |values: &Values| match *values {
        Values::One(count) if count.fract() == 0.0 => {
            Values::Range { from: 0.0, to: count - 1.0, step: None, factor: None }.integers()
        }
        _ => values.integers(),
    };
    vary(&mut inputs, "seeds", &given.seeds, seeds, |input| &mut input.seed)?;
    Ok(inputs)
}

/// Replaces each input by one for each value of the parameter.
fn vary<T: Copy>(
    inputs: &mut Vec<Input>,
    name: &str,
    key: &Key<Values>,
    values: impl Fn(&Values) -> Result<Vec<T>, String>,
    field: fn(&mut Input) -> &mut Option<T>,
) -> Checked<()> {
    let Some(key) = key else { return Ok(()) };
    let values =
        values(key.get_ref()).or_else(|cause| mistake(key, format!("`{name}` {cause}")))?;
    if inputs.len().saturating_mul(values.len()) > MOST_SAMPLES {
        return mistake(key, format!("the grid has over {MOST_SAMPLES} samples"));
    }
    for mut input in std::mem::take(inputs) {
        for &value in &values {
            *field(&mut input) = Some(value);
            inputs.push(input.clone());
        }
    }
    Ok(())
}

/// The files of a folder that are not hidden, by name.
fn read_folder(
    folder: &Path,
    extensions: Option<&Vec<String>>,
    reading: &ReadOptions,
    limits: Limits,
) -> Result<Vec<Input>, String> {
    let failed = |path: &Path, error| format!("{}: {error}", path.display());
    let entries =
        fs::read_dir(folder).and_then(|entries| entries.map(|entry| Ok(entry?.path())).collect());
    let mut paths: Vec<_> = entries.map_err(|error| failed(folder, error))?;
    paths.sort();
    let mut inputs = Vec::new();
    for path in paths {
        let name = path.file_name().unwrap_or_default().to_string_lossy().into_owned();
        let extension = path.extension().unwrap_or_default();
        let is_listed =
            |listed: &String| extension.eq_ignore_ascii_case(listed.trim_start_matches('.'));
        if name.starts_with('.')
            || path.is_dir()
            || extensions.is_some_and(|all| !all.iter().any(is_listed))
        {
            continue;
        }
        let shown = path.to_str().ok_or_else(|| format!("the path of {name} is not Unicode"))?;
        let bytes = fs::read(&path).map_err(|error| failed(&path, error))?;
        match read_bytes(&bytes, shown, reading, &for_input(limits)) {
            Ok(_) | Err(Error::Limit(_)) => {}
            Err(error) => return Err(format!("{error}; `extensions` can leave such files out")),
        }
        inputs.push(Input::new(Source::File { name, path, digest: xxh3_64(&bytes) }));
    }
    if inputs.is_empty() {
        Err(format!("{} has no such files", folder.display()))
    } else {
        Ok(inputs)
    }
}
