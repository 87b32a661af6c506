//! Every kernel, vector width and thread count against the definition.

use std::collections::HashMap;
use std::sync::mpsc::channel;
use std::time::Duration;

use automata_core::machine::{Vectors, bits};
use automata_core::{Budget, Dfa, DfaBuilder, Label, Nfa, NfaBuilder, StateId};
use automata_core::{Members, Tally, subsets_with};

fn by_definition(nfa: &Nfa, members: Members) -> Dfa {
    let budget = Budget::unlimited();
    let keeps_all = members == Members::All || !nfa.all_moves().has_epsilon();
    let is_essential = |q| nfa.is_accepting(q) || nfa.moves(q).any(|(symbol, _)| symbol.is_some());
    let close = |states: &[StateId]| {
        let mut closure = nfa.closure(states);
        closure.retain(|&q| keeps_all || is_essential(q));
        closure
    };
    let mut queue = vec![close(nfa.starts())];
    let mut ids = HashMap::from([(queue[0].clone(), 0)]);
    let (mut builder, mut done) = (DfaBuilder::new(nfa.alphabet().clone(), &budget), 0);
    while let Some(subset) = queue.get(done).cloned() {
        let mut moves = Vec::new();
        for symbol in 0..nfa.alphabet().len() as u32 {
            let next = close(&nfa.step(&subset, symbol));
            if !next.is_empty() {
                let id = ids.entry(next).or_insert_with_key(|next| {
                    queue.push(next.clone());
                    queue.len() as StateId - 1
                });
                moves.push((symbol, *id));
            }
        }
        builder.add_state(subset.iter().any(|&q| nfa.is_accepting(q)), moves).unwrap();
        done += 1;
    }
    builder.build().unwrap()
}

/// "The `depth`-th symbol from the end is a", with each state as `copies` states that move among
/// each other at random, spread over `states` ids. `epsilon` joins some copies by cycles.
fn nfa(depth: u32, copies: u32, states: u32, symbols: usize, epsilon: bool) -> Nfa {
    let mut builder = NfaBuilder::new();
    builder.add_states(states as usize);
    let labels: Vec<Label> = ('a'..).take(symbols).map(|c| builder.label(c)).collect();
    let stride = states / ((depth + 1) * copies);
    let id = |level: u32, copy: u32| (copy % copies * (depth + 1) + level) * stride;
    for copy in 0..copies {
        builder.add_start(id(0, copy)).accept(id(depth, copy));
        builder.add_move(id(0, copy), labels[0], id(1, copy));
        for (&label, symbol) in labels.iter().zip(0..) {
            builder.add_move(id(0, copy), label, id(0, copy + symbol));
            for level in (1..depth).filter(|_| symbol < 2) {
                let shift = bits::mix(level.into(), symbol.into()) as u8;
                builder.add_move(id(level, copy), label, id(level + 1, copy + u32::from(shift)));
            }
        }
        if epsilon {
            let (state, idle) = (id(2, copy), id(2, copy) + 1);
            builder.add_move(state, Label::EPSILON, idle).add_move(
                idle,
                Label::EPSILON,
                id(2, copy + 1),
            );
            builder.add_move(idle, Label::EPSILON, id(depth, copy));
        }
    }
    builder.build(&Budget::unlimited()).unwrap()
}

/// The subsets that one kernel has stepped.
type Kernel = fn(Tally) -> usize;

#[test]
fn every_kernel_builds_the_subsets_of_the_definition() {
    let pools = [1, 3].map(|n| rayon::ThreadPoolBuilder::new().num_threads(n).build().unwrap());
    let (lookup, sliced, scatter): (Kernel, Kernel, Kernel) =
        (|tally| tally.looked_up, |tally| tally.sliced, |tally| tally.scattered);
    // Lookups of one and two words; bitsets sliced a symbol to a tile, and abreast in one panel and
    // in two; lists and bitsets mixed; lists alone.
    let shapes = [
        (15, 1, 40, 2, lookup),
        (15, 2, 70, 2, lookup),
        (12, 2, 130, 2, sliced),
        (10, 9, 250, 8, sliced),
        (10, 11, 261, 11, sliced),
        (10, 20, 500, 5, sliced),
        (10, 15, 400, 3, sliced),
        (12, 6, 2600, 2, sliced),
        (9, 1, 90_000, 3, scatter),
    ];
    for (depth, copies, states, symbols, kernel) in shapes {
        for (epsilon, members) in
            [(false, Members::All), (true, Members::All), (true, Members::Essential)]
        {
            let nfa = nfa(depth, copies, states, symbols, epsilon);
            let expected = by_definition(&nfa, members);
            assert!(expected.state_count() >= 1 << (depth - 1));
            for (vectors, pool) in
                Vectors::available().into_iter().flat_map(|v| pools.iter().map(move |p| (v, p)))
            {
                let got = pool.install(|| {
                    subsets_with(
                        &nfa,
                        members,
                        vectors,
                        &Budget::unlimited(),
                        &mut |_, _| Ok(true),
                        None,
                    )
                });
                let (dfa, tally) = got.unwrap().unwrap();
                let case = format!("{states} states, {epsilon} {members:?} {vectors:?} {tally:?}");
                assert!(dfa == expected, "{case}");
                assert!(
                    2 * kernel(tally) > lookup(tally) + sliced(tally) + scatter(tally),
                    "{case}"
                );
            }
        }
    }
}

/// Cycles side by side have one subset waiting at a time, which is too few to slice.
#[test]
fn a_narrow_frontier_is_looked_up_even_in_wide_sets() {
    for lengths in [&[3, 61, 67][..], &[97, 101]] {
        let mut builder = NfaBuilder::new();
        let (a, b) = (builder.label('a'), builder.label('b'));
        for &length in lengths {
            let states: Vec<StateId> = (0..length).map(|_| builder.add_state()).collect();
            builder.add_start(states[0]).accept(states[0]);
            for (at, &state) in states.iter().enumerate() {
                builder.add_move(state, a, states[(at + 1) % length]).add_move(state, b, state);
            }
        }
        let budget = Budget::unlimited();
        let nfa = builder.build(&budget).unwrap();
        let got =
            subsets_with(&nfa, Members::All, Vectors::best(), &budget, &mut |_, _| Ok(true), None);
        let (dfa, tally) = got.unwrap().unwrap();
        assert!(dfa == by_definition(&nfa, Members::All));
        assert!(tally.looked_up > tally.scattered && tally.sliced == 0, "{tally:?}");
    }
}

/// The other job ends only after the construction, or else when a hang would be certain.
#[test]
fn a_worker_that_is_busy_with_another_job_is_not_waited_for() {
    let pool = rayon::ThreadPoolBuilder::new().num_threads(2).build().unwrap();
    let ((tell_job, job_hears), (tell_test, test_hears)) = (channel(), channel());
    pool.spawn(move || {
        tell_test.send("started").unwrap();
        tell_test
            .send(job_hears.recv_timeout(Duration::from_secs(20)).unwrap_or("gave up"))
            .unwrap();
    });
    assert_eq!(test_hears.recv(), Ok("started"));
    let dfa = pool.install(|| nfa(16, 1, 40, 2, false).determinize(&Budget::unlimited()));
    _ = tell_job.send("released");
    assert_eq!(test_hears.recv(), Ok("released"));
    assert_eq!(dfa.unwrap().state_count(), 1 << 16);
}
