//! The schedules of large automata against the textbook's, which small inputs check exhaustively.

use automata_core::machine::bits::mix;
use automata_core::{Budget, Dfa, Minimizer, NfaBuilder};
use minimize_hopcroft::{Hopcroft, Observer, Worklist};

const STATES: u64 = 60_000;

/// Any listener is shown the textbook's schedule.
struct Listener;

impl Observer for Listener {}

/// A random trim DFA in which states that are equal modulo `classes` are equivalent. Of each 8 moves,
/// `missing` are left out.
fn random(width: u64, classes: u64, missing: u64) -> Dfa {
    let mut builder = NfaBuilder::new();
    builder.add_states(STATES as usize);
    let labels: Vec<_> = (0..width).map(|symbol| builder.label(&*format!("s{symbol}"))).collect();
    for state in 0..STATES {
        let class = state % classes;
        for (symbol, &label) in (0..).zip(&labels) {
            let draw = mix(mix(class, symbol), width);
            let target = draw / 8 % classes + mix(state, symbol) % (STATES / classes) * classes;
            // Over one symbol, only a cycle reaches many states.
            let target = if width == 1 { (state + 1) % STATES } else { target };
            if draw % 8 >= missing || class == 0 {
                builder.add_move(state as u32, label, target as u32);
            }
        }
        if mix(mix(class, width), 0).is_multiple_of(2) {
            builder.accept(state as u32);
        }
    }
    builder.add_start(0);
    let budget = Budget::unlimited();
    builder.build(&budget).unwrap().as_dfa(&budget).unwrap().unwrap().canonical(&budget).unwrap()
}

#[test]
fn every_schedule_gives_one_result_within_the_bound() {
    let budget = Budget::unlimited();
    let shapes = [
        (1, STATES, 0),
        (2, STATES, 0),
        (2, STATES / 3, 0),
        (3, STATES / 2, 3),
        (3, 400, 1),
        (40, STATES / 2, 7),
    ];
    for (width, classes, missing) in shapes {
        let dfa = random(width, classes, missing);
        let textbook = Hopcroft::new().minimize_observed(&dfa, &mut Listener, &budget).unwrap();
        assert!((2..=classes as usize).contains(&textbook.dfa().state_count()));
        assert!(dfa.state_count() > 1 << 15, "{} states are not large", dfa.state_count());
        let fixed =
            [Worklist::Queue, Worklist::Stack].map(|order| Hopcroft::new().with_worklist(order));
        for hopcroft in [Hopcroft::new(), fixed[0], fixed[1]] {
            let result = hopcroft.minimize(&dfa, &budget).unwrap();
            assert!(result.dfa() == textbook.dfa(), "{hopcroft:?} on {width} symbols");
            assert_eq!(result.count("splits"), textbook.count("splits"));
            let turns = 1 + u64::from(STATES.ilog2());
            assert!(result.count("splitter_states").unwrap() <= STATES * turns);
            assert!(
                result.count("preimage_moves").unwrap() <= dfa.transition_count() as u64 * turns
            );
        }
    }
}

#[test]
fn small_blocks_first_saves_work() {
    let dfa = random(2, STATES, 0);
    let [tuned, strict] =
        [Hopcroft::new(), Hopcroft::new().with_worklist(Worklist::Queue)].map(|by| {
            by.minimize(&dfa, &Budget::unlimited()).unwrap().count("preimage_moves").unwrap()
        });
    assert!(10 * tuned < 9 * strict, "{tuned} against {strict}");
}
