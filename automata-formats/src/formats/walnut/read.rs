//! Reading Walnut's text in two passes, since moves use states and digits that come later.

use std::collections::BTreeSet;

use automata_core::{Label, Meter, Nfa, StateId, Tag};
use hashbrown::HashMap;

use super::line::{self, Digit, Digits, Line};
use super::tracks::{self, Track};
use crate::error::{Error, Result, excerpt};
use crate::input::Reading;
use crate::input::draft::Draft;

pub(super) fn read(text: &str, reading: &mut Reading) -> Result<Nfa> {
    let (name, mut draft) = (reading.name, Draft::new(&mut reading.meter));
    let mut lines = line::numbered(text);
    let (first, header) = lines.next().ok_or_else(|| Error::in_file(name, "is empty"))?;
    if matches!(header, "true" | "false") {
        if let Some((number, _)) = lines.next() {
            return Err(Error::at_line(name, number, format!("nothing may follow `{header}`")));
        }
        let state = draft.state("0")?;
        if header == "true" {
            draft.accept(state, None)?;
        }
        return draft.finish(vec![state]);
    }

    draft.meter.charge(64 * header.len())?;
    let tracks = tracks::parse(header).ok_or_else(|| {
        let expected = "expected an alphabet for each track, such as `msd_2 {0, 1}`";
        Error::at_line(name, first, format!("{expected}, found {}", excerpt(header)))
    })?;
    let mut reader =
        Reader { name, draft, states: HashMap::new(), has_tags: false, warnings: Vec::new() };
    let seen = reader.declare(lines.clone(), &tracks)?;
    let digits = digits_of(&tracks, &seen, reader.draft.meter)?;
    let digits = digits.map_err(|cause| Error::at_line(name, first, cause))?;
    reader.connect(lines, &digits)?;
    let nfa = reader.draft.finish(vec![0])?;
    reading.warnings.extend(reader.warnings);
    Ok(nfa)
}

/// The digits that the moves name in each custom number system.
type Seen<'t> = HashMap<&'t str, BTreeSet<Digit>>;

/// The digits of each track, in order, unless they make too many letters.
fn digits_of(
    tracks: &[Track],
    seen: &Seen,
    meter: &mut Meter,
) -> Result<Result<Vec<Vec<Digit>>, String>> {
    let mut all = Vec::new();
    let mut letters = 1;
    for track in tracks {
        let digits: BTreeSet<Digit> = match track {
            Track::Set(digits) => digits.iter().copied().collect(),
            Track::Base(base) => (0..*base).take(tracks::MOST_LETTERS + 1).collect(),
            Track::Custom(name) => {
                seen.get(name).into_iter().flatten().copied().chain([0, 1]).collect()
            }
        };
        meter.charge(size_of::<Digit>() * digits.len())?;
        match tracks::letter_count([letters, digits.len()].into_iter()) {
            Ok(count) => letters = count,
            Err(cause) => return Ok(Err(cause)),
        }
        all.push(digits.into_iter().collect());
    }
    Ok(Ok(all))
}

struct Reader<'a, 'b> {
    name: &'a str,
    draft: Draft<'a, 'b>,
    states: HashMap<u32, StateId>,
    has_tags: bool,
    warnings: Vec<String>,
}

impl Reader<'_, '_> {
    /// The first pass checks the form of each line, and adds the states.
    fn declare<'t>(
        &mut self,
        lines: impl Iterator<Item = (usize, &'t str)>,
        tracks: &[Track<'t>],
    ) -> Result<Seen<'t>> {
        let (name, mut seen, mut guess) = (self.name, Seen::new(), None);
        for (at, text) in lines {
            let fail = |cause: String| Err(Error::at_line(name, at, cause));
            self.draft.meter.tick(text.len())?;
            match line::parse(text) {
                Some(Line::State { number, output }) => self.add_state(number, output, at)?,
                Some(Line::Move { .. }) if self.states.is_empty() => {
                    return fail("a line `state output` must come before the first move".into());
                }
                Some(Line::Move { digits, .. }) if digits.count() != tracks.len() => {
                    let (count, found) = (tracks.len(), excerpt(text));
                    return fail(format!(
                        "expected a digit for each track, so {count}, found {found}"
                    ));
                }
                Some(Line::Move { digits, .. }) => {
                    for (track, digit) in tracks.iter().zip(digits) {
                        let &Track::Custom(system) = track else { continue };
                        match digit {
                            None => guess = guess.or(Some((at, system))),
                            Some(digit) if seen.entry(system).or_default().insert(digit) => {
                                self.draft.meter.charge(64)?
                            }
                            Some(_) => {}
                        }
                    }
                }
                // A transducer's states have no output.
                None | Some(Line::Transducer) => {
                    let is_transducer = text.contains('/') || text.parse::<u32>().is_ok();
                    return fail(format!(
                        "expected `state output` or `digits -> states`, found {}{}",
                        excerpt(text),
                        if is_transducer { "; Walnut's transducers cannot be read" } else { "" }
                    ));
                }
            }
        }
        if let Some((at, system)) = guess {
            self.warnings.push(format!(
                "{name}:{at}: the digits of the number system {} are not in this file, so `*` was \
                 read as 0, 1 and those that its moves name; to be sure, list them in the first \
                 line, as in `{{0, 1, 2}}`",
                excerpt(system)
            ));
        }
        if self.states.is_empty() {
            return Err(Error::in_file(name, "has no state; a line `state output` opens one"));
        }
        Ok(seen)
    }

    fn add_state(&mut self, number: u32, output: i32, at: usize) -> Result<()> {
        let fail = |cause: String| Error::at_line(self.name, at, cause);
        let state = self.draft.state(&number.to_string())?;
        self.draft.meter.charge(24)?;
        if self.states.insert(number, state).is_some() {
            return Err(fail(format!("state {number} is declared twice")));
        }
        let tag: Option<Tag> = match i16::try_from(output) {
            Ok(0) => return Ok(()),
            Ok(1) => None,
            Ok(output) => Some(output.cast_unsigned()),
            Err(_) => {
                return Err(fail(format!(
                    "the output {output} is too large for a tag; renumber the outputs from -32768 to 32767"
                )));
            }
        };
        self.has_tags |= tag.is_some();
        self.draft.accept(state, tag)
    }

    /// The second pass adds the moves.
    fn connect<'t>(
        &mut self,
        lines: impl Iterator<Item = (usize, &'t str)>,
        tracks: &[Vec<Digit>],
    ) -> Result<()> {
        let labels = self.labels(tracks)?;
        // For each letter, the source, the first target and the line of its latest move.
        let mut latest = self.draft.meter.filled(labels.len(), None)?;
        let (mut source, mut letters, mut overlap) = (0, Vec::new(), None);
        for (at, text) in lines {
            let fail = |cause: String| Error::at_line(self.name, at, cause);
            match line::parse(text) {
                Some(Line::State { number, .. }) => source = self.states[&number],
                Some(Line::Move { digits, targets }) => {
                    expand(digits, tracks, &mut letters).map_err(fail)?;
                    for target in targets.split_whitespace() {
                        let known = target.parse().ok().and_then(|n: u32| self.states.get(&n));
                        let &target = known.ok_or_else(|| {
                            fail(format!(
                                "state {} is never declared; give it a line `state output`",
                                excerpt(target)
                            ))
                        })?;
                        for &letter in &letters {
                            match latest[letter] {
                                Some((from, to, _)) if (from, to) == (source, target) => {}
                                Some((from, ..)) if from == source && self.has_tags => {
                                    return Err(fail(
                                        "a word automaton may have only one move on a letter"
                                            .into(),
                                    ));
                                }
                                Some((from, _, line)) if from == source => {
                                    overlap = overlap.or((line != at).then_some((at, line)));
                                }
                                _ => latest[letter] = Some((source, target, at)),
                            }
                            self.draft.add_move(source, labels[letter], target)?;
                        }
                    }
                }
                _ => {}
            }
        }
        if let Some((at, line)) = overlap {
            self.warnings.push(format!(
                "{}:{at}: line {line} has a move on the same letter, and both were kept; if one \
                 is an exception to the other, spell the letters out",
                self.name
            ));
        }
        Ok(())
    }

    /// A label for every letter, used or not, with the last track counting fastest.
    fn labels(&mut self, tracks: &[Vec<Digit>]) -> Result<Vec<Label>> {
        let count = tracks.iter().map(Vec::len).product();
        let (mut labels, mut letter) =
            (self.draft.meter.with_capacity(count)?, vec![0; tracks.len()]);
        for mut rest in 0..count {
            for (digit, track) in letter.iter_mut().zip(tracks).rev() {
                (*digit, rest) = (track[rest % track.len()], rest / track.len());
            }
            labels.push(self.draft.label(tracks::name(&letter).as_str())?);
        }
        Ok(labels)
    }
}

/// Sets `letters` to the places, among the labels, of those that `digits` stand for.
fn expand(digits: Digits, tracks: &[Vec<Digit>], letters: &mut Vec<usize>) -> Result<(), String> {
    letters.clear();
    letters.push(0);
    for (number, (digit, track)) in (1..).zip(digits.zip(tracks)) {
        let size = track.len();
        let Some(digit) = digit else {
            *letters =
                letters.iter().flat_map(|letter| letter * size..(letter + 1) * size).collect();
            continue;
        };
        let place = track.binary_search(&digit).map_err(|_| {
            format!("track {number} has no digit {digit}; the first line may list its digits, as in `{{0, 1, 2}}`")
        })?;
        letters.iter_mut().for_each(|letter| *letter = *letter * size + place);
    }
    Ok(())
}
