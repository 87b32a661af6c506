//! A list of words, one a line, which is read as their trie.

use automata_core::{Nfa, Verdict};

use crate::codec::Codec;
use crate::error::Result;
use crate::input::Reading;
use crate::input::collect::{Interner, Move, MoveList};
use crate::input::text::lines;

pub(crate) const CODEC: Codec =
    Codec { extensions: &["words"], read: Some(read), ..Codec::NOTHING };

fn read(text: &str, reading: &mut Reading) -> Result<Nfa> {
    let (meter, mut words) = (&mut reading.meter, Vec::new());
    lines(text).try_for_each(|word| meter.push(&mut words, word).and_then(|()| meter.tick(8)))?;
    words.sort_unstable();

    let (mut moves, mut letters) = (MoveList::new(usize::MAX), Interner::default());
    let mut verdicts = vec![Verdict::REJECT];
    let (mut path, mut previous) = (vec![0], "");
    // In sorted order, a word leaves the trie where it leaves the word before it.
    for &word in &words {
        let shared = word.chars().zip(previous.chars()).take_while(|(a, b)| a == b).count();
        path.truncate(shared + 1);
        for letter in word.chars().skip(shared) {
            let (source, target) = (path[path.len() - 1], verdicts.len() as u32);
            let label = letters.id(letter.encode_utf8(&mut [0; 4]));
            moves.push(Move { source, label, target }, meter)?;
            meter.push(&mut verdicts, Verdict::REJECT)?;
            meter.push(&mut path, target)?;
        }
        verdicts[path[path.len() - 1] as usize] = Verdict::ACCEPT;
        meter.count_states(verdicts.len())?;
        meter.tick(4 * word.len())?;
        previous = word;
    }
    meter.free(words);
    let names: Vec<_> = letters.iter().map(Some).collect();
    let (alphabet, moves) = moves.over_names(verdicts.len(), &names, meter)?;
    Ok(Nfa::from_parts(alphabet, moves, vec![0], verdicts))
}
