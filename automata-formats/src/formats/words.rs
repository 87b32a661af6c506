//! A list of words, one a line, which is read as their trie.

use automata_core::{Nfa, NfaBuilder};

use crate::codec::Codec;
use crate::error::Result;
use crate::input::Reading;
use crate::input::text::lines;

pub(crate) const CODEC: Codec =
    Codec { extensions: &["words"], read: Some(read), ..Codec::NOTHING };

fn read(text: &str, reading: &mut Reading) -> Result<Nfa> {
    let (mut meter, mut words) = (reading.meter.fork(), Vec::new());
    lines(text).try_for_each(|word| meter.push(&mut words, word).and_then(|()| meter.tick(8)))?;
    words.sort_unstable();

    // In sorted order, a word leaves the trie where it leaves the word before it.
    let mut builder = NfaBuilder::new();
    let (mut path, mut previous) = (vec![builder.add_state()], "");
    for word in words {
        let shared = word.chars().zip(previous.chars()).take_while(|(a, b)| a == b).count();
        path.truncate(shared + 1);
        for letter in word.chars().skip(shared) {
            meter.charge(32)?;
            let (label, next) = (builder.label(letter), builder.add_state());
            builder.add_move(path[path.len() - 1], label, next);
            path.push(next);
        }
        builder.accept(path[path.len() - 1]);
        meter.count_states(builder.state_count())?;
        meter.tick(4 * word.len())?;
        previous = word;
    }
    drop(meter);
    builder.add_start(0);
    Ok(builder.build(reading.meter.budget())?)
}
