//! Reading Walnut's text in two passes, since moves use states and digits that come later.

use std::collections::BTreeSet;

use automata_core::{Meter, Nfa, Tag, TrackKind, Tracks};
use hashbrown::HashMap;

use super::line::{self, Digit, Digits, Line};
use super::tracks::{self, Track};
use crate::error::{Error, Result, excerpt};
use crate::input::Reading;
use crate::input::draft::Draft;

pub(super) fn read(text: &str, reading: &mut Reading) -> Result<Nfa> {
    let (name, mut draft) = (reading.name, Draft::new(text.len(), &reading.meter));
    // The first state that is declared.
    draft.start(0)?;
    let mut lines = line::numbered(text);
    let (first, header) = lines.next().ok_or_else(|| Error::in_file(name, "is empty"))?;
    if matches!(header, "true" | "false") {
        if let Some((number, _)) = lines.next() {
            return Err(Error::at_line(name, number, format!("nothing may follow `{header}`")));
        }
        let state = draft.state("0")?;
        if header == "true" {
            // It holds of any numbers, so it must not pass for the empty word beside other tracks.
            reading.tracks = Some(Tracks::new(TrackKind::Digits, [])?);
            draft.accept(state, None)?;
        }
        return draft.finish();
    }

    draft.meter.charge(64 * header.len())?;
    let tracks = tracks::parse(header).ok_or_else(|| {
        let expected = "expected an alphabet for each track, such as `msd_2 {0, 1}`";
        Error::at_line(name, first, format!("{expected}, found {}", excerpt(header)))
    })?;
    let mut reader = Reader { name, draft, has_tags: false };
    let seen = reader.declare(lines.clone(), &tracks)?;
    let digits =
        digits_of(&tracks, &seen, &mut reading.meter, |it| Error::at_line(name, first, it))?;
    reader.connect(lines, &digits)?;
    // Listed digits on one track are plain symbols.
    let systems: Vec<_> = tracks.iter().map(Track::system).collect();
    if systems != [None] {
        reading.tracks =
            Some(Tracks::new(TrackKind::Digits, systems.iter().map(Option::as_deref))?);
    }
    reader.draft.finish()
}

/// The digits that the moves name in each custom number system.
type Seen<'t> = HashMap<&'t str, BTreeSet<Digit>>;

/// The digits of each track, in order, unless they make too many letters.
fn digits_of(
    tracks: &[Track],
    seen: &Seen,
    meter: &mut Meter,
    refuse: impl Fn(String) -> Error,
) -> Result<Vec<Vec<Digit>>> {
    let mut all = Vec::new();
    let mut letters = 1;
    for track in tracks {
        let digits: BTreeSet<Digit> = match track {
            Track::Set(digits) => digits.iter().copied().collect(),
            Track::System { size: Some(size), .. } => {
                (0..*size).take(tracks::MOST_LETTERS + 1).collect()
            }
            Track::System { name, .. } => {
                seen.get(name).into_iter().flatten().copied().chain([0, 1]).collect()
            }
        };
        meter.charge(size_of::<Digit>() * digits.len())?;
        letters = tracks::letter_count([letters, digits.len()].into_iter()).map_err(&refuse)?;
        all.push(digits.into_iter().collect());
    }
    Ok(all)
}

struct Reader<'a, 'b> {
    name: &'a str,
    draft: Draft<'b>,
    has_tags: bool,
}

impl Reader<'_, '_> {
    /// The first pass checks the form of each line, and adds the states.
    fn declare<'t>(
        &mut self,
        lines: impl Iterator<Item = (usize, &'t str)>,
        tracks: &[Track<'t>],
    ) -> Result<Seen<'t>> {
        let (name, mut seen) = (self.name, Seen::new());
        for (at, text) in lines {
            let fail = |cause: String| Err(Error::at_line(name, at, cause));
            self.draft.meter.tick(text.len())?;
            match line::parse(text) {
                Some(Line::State { number, output }) => self.add_state(number, output, at)?,
                Some(Line::Move { .. }) if self.draft.states.len() == 0 => {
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
                        let &Track::System { name, size: None, .. } = track else { continue };
                        let Some(digit) = digit else {
                            return fail(format!(
                                "`*` is any digit of the number system {}, which another file \
                                 defines; write a move for each digit, or list the digits in the \
                                 first line, as in `{{0, 1, 2}}`",
                                excerpt(name)
                            ));
                        };
                        if seen.entry(name).or_default().insert(digit) {
                            self.draft.meter.charge(64)?;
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
        if self.draft.states.len() == 0 {
            return Err(Error::in_file(name, "has no state; a line `state output` opens one"));
        }
        Ok(seen)
    }

    fn add_state(&mut self, number: u32, output: i32, at: usize) -> Result<()> {
        let fail = |cause: String| Error::at_line(self.name, at, cause);
        let known = self.draft.states.len();
        let state = self.draft.state(&number.to_string())?;
        if self.draft.states.len() == known {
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
        self.add_letters(tracks)?;
        let declared = self.draft.states.len() as u32;
        // For each letter, the source, the first target and the line of its latest move.
        let mut latest = self.draft.meter.filled(self.draft.letters.len(), None)?;
        let (mut source, mut letters) = (0, Vec::new());
        for (at, text) in lines {
            let fail = |cause: String| Error::at_line(self.name, at, cause);
            match line::parse(text) {
                Some(Line::State { number, .. }) => {
                    source = self.draft.state(&number.to_string())?
                }
                Some(Line::Move { digits, targets }) => {
                    expand(digits, tracks, &mut letters).map_err(fail)?;
                    for target in targets.split_whitespace() {
                        let number = target.trim_start_matches('0');
                        let state =
                            self.draft.states.id(if number.is_empty() { "0" } else { number });
                        if state >= declared {
                            return Err(fail(format!(
                                "state {} is never declared; give it a line `state output`",
                                excerpt(target)
                            )));
                        }
                        let target = state;
                        for &letter in &letters {
                            match latest[letter] {
                                Some((from, to, _)) if (from, to) == (source, target) => {}
                                Some((from, ..)) if from == source && self.has_tags => {
                                    return Err(fail(
                                        "a word automaton may have only one move on a letter"
                                            .into(),
                                    ));
                                }
                                // Releases of Walnut differ: a later line replaces, or adds.
                                Some((from, _, line)) if from == source && line != at => {
                                    return Err(fail(format!(
                                        "line {line} has another move on the same letter; for a \
                                         choice, put its targets on one line, and for an \
                                         exception, spell the other letters out"
                                    )));
                                }
                                _ => latest[letter] = Some((source, target, at)),
                            }
                            self.draft.add_move(source, letter as u32, target)?;
                        }
                    }
                }
                _ => {}
            }
        }
        Ok(())
    }

    /// Numbers every letter, used or not, with the last track counting fastest.
    fn add_letters(&mut self, tracks: &[Vec<Digit>]) -> Result<()> {
        let (count, mut letter) = (tracks.iter().map(Vec::len).product(), vec![0; tracks.len()]);
        for mut rest in 0..count {
            for (digit, track) in letter.iter_mut().zip(tracks).rev() {
                (*digit, rest) = (track[rest % track.len()], rest / track.len());
            }
            self.draft.letter(&tracks::name(&letter))?;
        }
        Ok(())
    }
}

/// Sets `letters` to the numbers of those that `digits` stand for.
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
