//! Moore's late rounds look only at what the last one split.

use automata_core::{Alphabet, Budget, Dfa, DfaBuilder, Minimizer};
use automata_testkit::{Family, Instance};
use minimize_auto::Auto;
use minimize_hopcroft::Hopcroft;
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

#[test]
fn hashed_rounds_leave_the_exact_ones_next_to_nothing() {
    let budget = Budget::unlimited();
    for (family, n) in
        [(Family::RandomDfa, 40_000), (Family::Divisibility, 40_001), (Family::BitSplitter, 12)]
    {
        let nfa = Instance::new(family, n).generate(&budget).unwrap();
        let minimal = Auto::new().minimize_nfa(&nfa, &budget).unwrap();
        assert_eq!(minimal.dfa(), Hopcroft::new().minimize_nfa(&nfa, &budget).unwrap().dfa());
        assert_eq!(minimal.algorithm(), "moore", "{family}");
        assert!(minimal.count("signatures").unwrap() < nfa.state_count() as u64 / 2, "{family}");
    }
}

#[test]
fn a_dead_state_does_not_double_the_memory() {
    let nfa = Instance::new(Family::BitSplitter, 12).generate(&Budget::unlimited()).unwrap();
    let budget = Budget::unlimited().with_max_bytes(nfa.bytes() * 7 / 4);
    let minimal = Auto::new().minimize_nfa(&nfa, &budget).unwrap();
    assert_eq!(
        (minimal.algorithm(), minimal.dfa().state_count()),
        ("moore", nfa.state_count() - 1)
    );
    assert!(minimal.dfa().bytes() < nfa.bytes() * 3 / 2);
}

#[test]
fn moves_that_are_mostly_dead_are_not_refined() {
    let budget = Budget::unlimited();
    let mut builder = DfaBuilder::new(Alphabet::new('a'..='z').unwrap(), &budget);
    for q in 0..500 {
        builder.add_state(q == 0, [(q % 2, (q + 1) % 500)]).unwrap();
    }
    let cycle = builder.build().unwrap();
    let work = |dfa| Auto::new().minimize(dfa, &budget).unwrap().count("preimage_moves").unwrap();
    assert!(work(&cycle.complete(&budget).unwrap()) <= 2 * work(&cycle));
}

#[test]
fn states_whose_hashes_agree_by_chance_are_still_told_apart() {
    // Among so many states, some hashes of 31 bits must agree.
    let (budget, instance) = (Budget::unlimited(), Instance::new(Family::RandomDfa, 200_000));
    let nfa = instance.with_tolerance(0.1).generate(&budget).unwrap();
    let dfa = nfa.as_dfa(&budget).unwrap().unwrap();
    let mut rounds = Rounds::from_hashes(&dfa, &budget).unwrap();
    let candidates = rounds.block_count();
    while rounds.split_by_signature().unwrap() {}
    assert!(candidates < rounds.block_count());
    let minimal = rounds.into_minimized(&budget).unwrap();
    assert_eq!(minimal.dfa(), Hopcroft::new().minimize(&dfa, &budget).unwrap().dfa());
}
