//! KISS2: a Mealy machine whose inputs and outputs are rows of bits, with a line
//! `inputs source target outputs` for each move.

use automata_core::{MachineBuilder, MachineKind, Nfa, StateId, Symbol, letters::MOST_VARIABLES};

use crate::codec::{Codec, Fit};
use crate::error::{Error, Result, excerpt};
use crate::input::Reading;
use crate::input::draft::Interner;
use crate::input::machine::{self, BYTES_PER_MOVE, DONT_CARE};
use crate::output::{Names, Output};

pub(crate) const CODEC: Codec = Codec {
    extensions: &["kiss2", "kiss"],
    fit: |head| {
        let has = |key| statements(head).any(|(_, words)| words.len() == 2 && words[0] == key);
        if has(".i") && has(".o") { Fit::Certain } else { Fit::No }
    },
    read: Some(read),
    write: Some(write),
    has_outputs: true,
    ..Codec::NOTHING
};

/// As a source, every state. As a target, any.
const ANY: [&str; 3] = ["*", "-", "ANY"];

/// They only name the model and its wires, or count or encode its states.
const IDLE: [&str; 10] =
    [".code", ".s", ".e", ".end", ".ilb", ".ob", ".model", ".start_kiss", ".end_kiss", ".type"];

/// The words of each line that has any, with its number.
fn statements(text: &str) -> impl Iterator<Item = (usize, Vec<&str>)> {
    let words =
        |line| Vec::from_iter(str::split_whitespace(line).take_while(|it| !it.starts_with('#')));
    (1..).zip(text.lines().map(words)).filter(|(_, words)| !words.is_empty())
}

fn read(text: &str, reading: &mut Reading) -> Result<Nfa> {
    let (file, meter) = (reading.name, &mut reading.meter);
    let (mut inputs, mut outputs, mut promised, mut start) = (None, None, None, None);
    let (mut states, mut rows) = (Interner::for_file(text.len()), Vec::new());
    for (line, words) in statements(text) {
        let refuse = |cause: String| Error::at_line(file, line, cause);
        let number =
            |word: &str| word.parse::<usize>().map_err(|_| refuse("expected a number".into()));
        let are_bits = |word: &str, count| {
            Some(word.len()) == count && word.bytes().all(|bit| b"01-".contains(&bit))
        };
        match words[..] {
            [".i", count] => inputs = Some(number(count)?),
            [".o", count] => outputs = Some(number(count)?),
            [".p", count] => promised = Some(number(count)?),
            [".r", name] => start = Some(name),
            [key, ..] if IDLE.contains(&key) => {}
            [input, source, target, output]
                if are_bits(input, inputs) && are_bits(output, outputs) =>
            {
                if output.contains('-') || ANY.contains(&target) {
                    let part = if output.contains('-') { output } else { target };
                    return Err(refuse(format!("{} {DONT_CARE}", excerpt(part))));
                }
                if input.matches('-').count() > MOST_VARIABLES {
                    return Err(refuse(format!(
                        "an input may have {MOST_VARIABLES} open bits at most"
                    )));
                }
                let source = (!ANY.contains(&source)).then(|| states.id(source));
                meter.push(&mut rows, (input, source, states.id(target), output))?;
                meter.charge(states.growth())?;
                meter.count_states(states.len())?;
            }
            _ => return Err(refuse(
                "expected `inputs source target outputs`, with as many bits as `.i` and `.o` say"
                    .into(),
            )),
        }
        meter.tick(16)?;
    }
    if let Some(count) = promised.filter(|&count| count != rows.len()) {
        return Err(Error::in_file(
            file,
            format!("`.p` promises {count} moves, and there are {}", rows.len()),
        ));
    }
    let start = match start {
        Some(name) => states.iter().position(|state| state == name).map(|state| state as StateId),
        None => rows.iter().find_map(|row| row.1),
    };
    let start = start
        .ok_or_else(|| Error::in_file(file, "has no start; `.r` must name a state of some move"))?;

    let (mut builder, mut bits) = (MachineBuilder::new(MachineKind::Mealy), String::new());
    states.iter().for_each(|name| _ = builder.add_state(name, None));
    for (input, source, target, output) in rows {
        let sources = source.map_or(0..states.len() as StateId, |source| source..source + 1);
        for choice in 0..1_u32 << input.matches('-').count() {
            let mut open = (0..).map(|place| if choice >> place & 1 == 1 { '1' } else { '0' });
            bits.clear();
            bits.extend(
                input.chars().filter_map(|bit| if bit == '-' { open.next() } else { Some(bit) }),
            );
            meter.charge(BYTES_PER_MOVE * sources.len())?;
            meter.tick(8 * sources.len())?;
            sources
                .clone()
                .for_each(|source| _ = builder.add_move(source, &bits, Some(output), target));
        }
    }
    machine::finish(builder, &[start], file, meter.budget())
}

fn write(graph: &Nfa, out: &mut Output) -> Result<()> {
    let Some(machine) = out.machine.filter(|machine| machine.kind() == MachineKind::Mealy) else {
        return Err(out.refusal("it holds only Mealy machines"));
    };
    let inputs = &Vec::from_iter(graph.alphabet().symbols().iter().map(Symbol::example));
    let moves_of = |source| {
        graph.all_moves().of(source).map(move |(input, target)| {
            (
                &*inputs[input as usize],
                source,
                target,
                machine.move_output(source, input).unwrap_or_default(),
            )
        })
    };
    let moves = || (0..graph.state_count() as StateId).flat_map(moves_of);
    let widths = |(input, _, _, output): (&str, _, _, &str)| {
        let are_bits =
            |text: &str| !text.is_empty() && text.bytes().all(|bit| b"01".contains(&bit));
        (are_bits(input) && are_bits(output)).then_some([input.len(), output.len()])
    };
    let start = graph.starts()[0];
    let first = moves_of(start).next().and_then(widths);
    let Some([input, output]) = first.filter(|_| moves().all(|it| widths(it) == first)) else {
        return Err(out.refusal(
            "it needs a move from the start, and inputs and outputs that are rows of bits",
        ));
    };
    let is_word = |name: &str| {
        !name.is_empty()
            && !ANY.contains(&name)
            && name.chars().all(|c| c.is_ascii_graphic() && c != '#')
    };
    let names = Names::new(graph, |name| is_word(name).then(|| name.into()), &mut out.meter)?;
    out.text(&format!(
        ".i {input}\n.o {output}\n.p {}\n.s {}\n.r ",
        graph.transition_count(),
        graph.state_count()
    ));
    out.name(&names, start).text("\n");
    for (input, source, target, output) in moves() {
        out.text(input).text(" ").name(&names, source).text(" ").name(&names, target);
        out.text(" ").text(output).text("\n").pass()?;
    }
    out.text(".e\n").pass()
}
