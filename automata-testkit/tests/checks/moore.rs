//! Moore's late rounds look only at what the last one split.

use automata_core::{Alphabet, Budget, Dfa, DfaBuilder};
use minimize_moore::Rounds;

/// Two copies of a path of `length` states, and of a shift register of `width`. Both copies of a
/// state have one language. The registers are split after a few rounds, and the paths slowly.
fn twins(length: u32, width: u32, budget: &Budget) -> Dfa {
    let mut builder = DfaBuilder::new(Alphabet::new(['a', 'b']).unwrap(), budget);
    let size = length + width;
    for first in [0, size] {
        for q in 0..length {
            builder.add_state(false, [(0, first + q + 1), (1, size - first + q)]).unwrap();
        }
        for q in 0..width {
            let next = |bit| (bit, first + length + (2 * q + bit) % width);
            builder.add_state(q >= width / 2, [next(0), next(1)]).unwrap();
        }
    }
    builder.build().unwrap()
}

#[test]
fn late_rounds_take_few_signatures_on_any_number_of_threads() {
    let (budget, length, width) = (Budget::unlimited(), 40, 1 << 15);
    let dfa = twins(length, width, &budget);
    for threads in [1, 3] {
        let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
        pool.install(|| {
            let mut rounds = Rounds::from_verdicts(&dfa, &budget).unwrap();
            let mut before = 0;
            while rounds.split_by_signature().unwrap() {
                before = rounds.work();
            }
            let size = (length + width) as usize;
            assert_eq!((rounds.block_count(), rounds.open_states()), (size, 2 * size));
            assert_eq!(rounds.leaders()[..size], rounds.leaders()[size..]);
            let full_round = dfa.all_moves().targets().len() as u64;
            assert!(rounds.work() - before < full_round / 2);
        });
    }
}
