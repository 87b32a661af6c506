use automata_core::{Alphabet, Budget, Dfa, DfaBuilder, Minimized, Minimizer, NfaBuilder};
use minimize_auto::Auto;
use minimize_hopcroft::Hopcroft;
use proptest::collection::vec;
use proptest::prelude::*;

/// A kind is 0 to reject, 1 to accept, and else a tag.
fn dfa(symbols: usize, states: impl IntoIterator<Item = (u16, Vec<(u32, u32)>)>) -> Dfa {
    let budget = Budget::unlimited();
    let mut builder = DfaBuilder::new(Alphabet::new(('a'..).take(symbols)).unwrap(), &budget);
    for (kind, moves) in states {
        match kind {
            0 | 1 => builder.add_state(kind == 1, moves),
            tag => builder.add_tagged_state(tag, moves),
        }
        .unwrap();
    }
    builder.build().unwrap()
}

fn check(dfa: &Dfa, algorithm: &str) -> Minimized {
    let budget = Budget::unlimited();
    let minimal = Auto::new().minimize(dfa, &budget).unwrap();
    assert_eq!(minimal.algorithm(), algorithm);
    assert_eq!(minimal.dfa(), Hopcroft::new().minimize(dfa, &budget).unwrap().dfa());
    minimal
}

proptest! {
    #![proptest_config(crate::seeded(1000))]

    #[test]
    fn one_symbol_is_cut_to_its_period(
        tail in vec(0..3u16, 0..5), word in vec(0..3u16, 1..5), repeats in 1..19usize, closed: bool
    ) {
        let kinds = [tail.clone(), word.repeat(repeats)].concat();
        let n = kinds.len() as u32;
        let next = |q: u32| if q + 1 < n { Some((0, q + 1)) } else { closed.then_some((0, tail.len() as u32)) };
        check(&dfa(1, kinds.into_iter().zip(0..).map(|(kind, q)| (kind, Vec::from_iter(next(q))))), "period");
    }

    #[test]
    fn acyclic_states_merge_in_one_pass_however_they_are_numbered(
        states in vec((0..3u16, vec(1..6usize, 2)), 1..60), start in 0..3usize, backwards: bool
    ) {
        let n = states.len();
        let id = |q: usize| (if backwards { start + 3 * n - q } else { q + 3 * n - start }) % n;
        let mut rows = vec![(0, vec![]); n];
        for (q, (kind, steps)) in states.into_iter().enumerate() {
            let moves = (0..).zip(steps).filter(|&(_, step)| step < 5 && q + step < n);
            rows[id(q)] = (kind, moves.map(|(symbol, step)| (symbol, id(q + step) as u32)).collect());
        }
        check(&dfa(2, rows), "revuz");
    }
}

#[test]
fn a_large_trie_is_merged_by_halves_to_the_same_result() {
    /// Adds a random subtree, with dead ends and tags, in depth-first order.
    fn grow(depth: u32, rows: &mut Vec<(u16, Vec<(u32, u32)>)>) {
        let (state, chance) = (rows.len(), automata_core::machine::bits::mix(rows.len() as u64, 7));
        rows.push(([0, 0, 1, 2][chance as usize % 4], Vec::new()));
        for symbol in
            (0..3).filter(|symbol| depth > 0 && (depth > 4 || chance >> (8 + symbol) & 1 == 1))
        {
            let target = rows.len() as u32;
            rows[state].1.push((symbol, target));
            grow(depth - 1, rows);
        }
    }
    let mut rows = Vec::new();
    grow(13, &mut rows);
    assert!(rows.len() > 1 << 17);
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    pool.install(|| check(&dfa(3, rows.clone()), "revuz"));
    // A move back into the first half closes no cycle here, but needs another order.
    let last = rows.len() - 1;
    rows[last].1 = vec![(0, 5)];
    pool.install(|| check(&dfa(3, rows), "revuz"));
}

#[test]
fn rounds_that_converge_finish_and_rounds_that_stall_hand_over() {
    let n = 1024;
    let shift = (0..n).map(|q| (u16::from(q >= n / 2), vec![(0, 2 * q % n), (1, (2 * q + 1) % n)]));
    assert_eq!(check(&dfa(2, shift), "moore").count("rounds"), Some(9));

    let counter = (0..n).map(|q| (u16::from(q % 512 == 0), vec![(0, (q + 1) % n), (1, q)]));
    let minimal = check(&dfa(2, counter), "hopcroft");
    assert_eq!((minimal.dfa().state_count(), minimal.count("rounds")), (512, Some(7)));
}

#[test]
fn rounds_that_follow_few_splits_are_cheap_and_may_go_on_for_longer() {
    // A path, which loses one state a round, leads to two copies of a shift register.
    let rounds_with_path = |length: u32, algorithm| {
        let n = 256;
        let path = (0..length).map(|q| (0, vec![(0, q + 1), (1, q)]));
        let shift = (0..2 * n).map(|q| {
            let next = |bit| (bit, length + bit * n + (2 * q + bit) % n);
            (u16::from(q % n >= n / 2), vec![next(0), next(1)])
        });
        check(&dfa(2, path.chain(shift)), algorithm).count("rounds").unwrap()
    };
    assert!(rounds_with_path(10, "moore") > 12);
    assert!(rounds_with_path(100, "hopcroft") <= 24);
}

#[test]
fn only_a_deterministic_reversal_skips_refinement() {
    for second_accepting_state in [false, true] {
        let mut builder = NfaBuilder::new();
        builder.add_states(4);
        let (a, b) = (builder.label('a'), builder.label('b'));
        builder.add_start(0).add_move(0, a, 0).add_move(0, b, 0).add_move(0, a, 1).accept(3);
        builder.add_move(1, a, 2).add_move(1, b, 2).add_move(2, a, 3).add_move(2, b, 3);
        if second_accepting_state {
            builder.accept(0);
        }
        let budget = Budget::unlimited();
        let minimal = Auto::new().minimize_nfa(&builder.build(&budget).unwrap(), &budget).unwrap();
        assert_eq!(minimal.algorithm() == "subsets", !second_accepting_state);
        assert_eq!(minimal.dfa().state_count(), if second_accepting_state { 1 } else { 8 });
    }
}
