//! The readers and writers, through the public interface.

mod advice;
mod alphabets;
mod dialects;
mod dot;
mod drawings;
mod foreign;
mod guards;
mod jff;
mod large;
mod lists;
mod machines;
mod mata;
mod reading;
mod tables;
mod timbuk;
mod walnut;
mod writing;

use automata_core::Error;
use automata_core::{Budget, Fingerprint, Minimized, Nfa};
use automata_formats::{Format, Loaded, ReadOptions, read_bytes, write};

const SAMPLE: &str = include_str!("samples/version-1.json");

fn read_with(text: impl AsRef<[u8]>, name: &str, options: &ReadOptions) -> Result<Loaded, Error> {
    read_bytes(text.as_ref(), name, options, &Budget::unlimited())
}

fn read(text: impl AsRef<[u8]>, name: &str) -> Result<Loaded, Error> {
    read_with(text, name, &ReadOptions::new())
}

fn written(nfa: &Nfa, format: Format) -> Result<String, Error> {
    let mut bytes = Vec::new();
    let result = write(nfa, format, &mut bytes, &Budget::unlimited());
    assert!(result.is_ok() || bytes.is_empty(), "a refusal must come before any output");
    result.map(|()| String::from_utf8(bytes).unwrap())
}

/// The fingerprint of the language, by double reversal.
fn language(nfa: &Nfa) -> Fingerprint {
    let budget = &Budget::unlimited();
    let half = |nfa: &Nfa| nfa.reverse(budget).unwrap().determinize(budget).unwrap();
    let dfa = half(&half(nfa).to_nfa());
    Minimized::new("double reversal", dfa.canonical(budget).unwrap()).fingerprint()
}
