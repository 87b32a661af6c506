//! Whether a program's answer is the minimal DFA: in any numbering, with or without a dead state.

use std::collections::HashMap;
use std::path::Path;

use automata_core::{Budget, Dfa, Error, Minimized, Minimizer, Nfa, Result, Setting, StateId};
use automata_formats::{Format, Loaded, ReadOptions, read_bytes, read_path, write};
use automata_questions::Question;
use minimize_hopcroft::Hopcroft;

/// The most symbols of a word that a message shows.
const SHOWN: usize = 200;

#[derive(Debug, thiserror::Error)]
pub(in crate::experiment) enum Fault {
    /// Only a strict program is blamed for this.
    #[error("{0}")]
    NoAnswer(String),
    #[error("its output cannot be read ({0})")]
    Unreadable(String),
    #[error("its output is not deterministic")]
    Nondeterministic,
    #[error("its output accepts {0}, which the input rejects")]
    Extra(String),
    #[error("its output rejects {0}, which the input accepts")]
    Missing(String),
    #[error("its output gives some word another tag")]
    Tags,
    #[error("its output is not minimal: states {0} and {1} accept the same words")]
    Equal(String, String),
    #[error("its output is not minimal: state {0} cannot be reached")]
    Unreachable(String),
}

/// What is wrong with the file `output`, given the `right` answer.
pub(super) fn fault(
    output: &Path,
    format: Format,
    right: &Minimized,
    budget: &Budget,
) -> Result<Option<Fault>> {
    let options = ReadOptions::new().with_format(format);
    let read = |options: &ReadOptions| read_path(output, options, budget).map(Loaded::into_nfa);
    let answers = match read(&options) {
        // Tools differ on where an att file starts, and a program may follow either.
        Err(error) if format == Format::Att && error.settings().contains(&Setting::Start) => {
            let text = std::fs::read_to_string(output).unwrap_or_default();
            let starts = text.split_whitespace().take(1).chain(["0"]);
            starts.map(|start| read(&options.clone().with_start(start))).collect()
        }
        only => vec![only],
    };
    let judged = |answer| match answer {
        Ok(answer) => fault_in(&answer, format, right, budget),
        Err(error @ Error::Limit(_)) => Err(error),
        Err(error) => {
            let cause = error.to_string().replace(&output.display().to_string(), "output");
            Ok(Some(Fault::Unreadable(cause)))
        }
    };
    let faults = answers.into_iter().map(judged).collect::<Result<Option<Vec<_>>>>()?;
    Ok(faults.and_then(|faults| faults.into_iter().next()))
}

fn fault_in(
    answer: &Nfa,
    format: Format,
    right: &Minimized,
    budget: &Budget,
) -> Result<Option<Fault>> {
    if !answer.is_deterministic() {
        return Ok(Some(Fault::Nondeterministic));
    }
    let expected = right.dfa().to_nfa();
    if let Some(word) = Question::Equivalence.witness(&[answer, &expected], budget)? {
        let accepts = |nfa: &Nfa| nfa.accepts_symbols(&word);
        return Ok(Some(match (accepts(answer), accepts(&expected)) {
            (true, true) => Fault::Tags,
            (true, false) => Fault::Extra(spelled(&word)),
            (false, _) => Fault::Missing(spelled(&word)),
        }));
    }
    if answer.state_count() == expected.state_count() {
        return Ok(None);
    }
    let minimal = Hopcroft::new().minimize_nfa(answer, budget)?;
    spare_state(answer, minimal.dfa(), format, budget)
}

/// Walks `answer` in step with its own `minimal` DFA, whose dead state is `None`.
fn spare_state(
    answer: &Nfa,
    minimal: &Dfa,
    format: Format,
    budget: &Budget,
) -> Result<Option<Fault>> {
    let name = |state| answer.state_name(state).escape_debug().to_string();
    let mut meter = budget.meter("checking the output");
    let (mut is_reached, mut twins) = (meter.filled(answer.state_count(), false)?, HashMap::new());
    meter.charge(32 * answer.state_count())?;
    let mut waiting = Vec::from_iter(answer.starts().iter().map(|&start| (start, minimal.start())));
    while let Some((state, image)) = waiting.pop() {
        if std::mem::replace(&mut is_reached[state as usize], true) {
            continue;
        }
        if let Some(twin) = twins.insert(image, state) {
            return Ok(Some(Fault::Equal(name(twin), name(state))));
        }
        for (symbol, target) in answer.moves(state) {
            let next = image.zip(symbol).and_then(|(image, symbol)| minimal.next(image, symbol));
            meter.push(&mut waiting, (target, next))?;
            meter.tick(1)?;
        }
    }
    let states = 0..answer.state_count() as StateId;
    let mut unreached: Vec<_> = states.filter(|&state| !is_reached[state as usize]).collect();
    // A program may add its dead state whether or not a move needs it.
    let is_sink = |&q: &StateId| !answer.is_accepting(q) && answer.moves(q).all(|(_, to)| to == q);
    if let Some(place) = unreached.iter().position(is_sink).filter(|_| !twins.contains_key(&None)) {
        unreached.remove(place);
    }
    let is_spare = !unreached.is_empty() && unreached.len() > padding(minimal, format, budget);
    Ok(is_spare.then(|| Fault::Unreachable(name(unreached[0]))))
}

/// The unreachable states without which the format cannot hold `minimal`. A ba file with no accepting
/// state, say, would accept in all of them.
fn padding(minimal: &Dfa, format: Format, budget: &Budget) -> usize {
    let (mut bytes, options) = (Vec::new(), ReadOptions::new().with_format(format));
    let written = write(&minimal.to_nfa(), format, &mut bytes, budget);
    let loaded = written.and_then(|()| read_bytes(&bytes, "", &options, budget));
    loaded.map_or(0, |file| file.nfa().state_count().saturating_sub(minimal.state_count().max(1)))
}

fn spelled(word: &[String]) -> String {
    let gap = if word.iter().all(|symbol| symbol.chars().count() == 1) { "" } else { " " };
    match word.len() {
        0 => "the empty word".into(),
        1..=SHOWN => format!("{:?}", word.join(gap)),
        length => format!("a word of {length} symbols that begins {:?}", word[..SHOWN].join(gap)),
    }
}
