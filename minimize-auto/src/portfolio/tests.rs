//! Each route on its own, on inputs so small that `auto` would never come to it.

use automata_core::machine::bits::mix;
use automata_core::{Dfa, NfaBuilder};
use automata_testkit::Checks;
use minimize_hopcroft::Hopcroft;

use super::*;

struct Forced(&'static str, fn(&Nfa, &Budget) -> Result<Minimized>);

impl Minimizer for Forced {
    fn name(&self) -> &str {
        self.0
    }

    fn minimize(&self, dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
        self.minimize_nfa(&dfa.to_nfa(), budget)
    }

    fn minimize_nfa(&self, nfa: &Nfa, budget: &Budget) -> Result<Minimized> {
        self.1(nfa, budget)
    }
}

fn by_branches(nfa: &Nfa, budget: &Budget) -> Result<Minimized> {
    let nfa = nfa.trim(budget)?;
    Branches::of(&nfa, &mut budget.meter("test"))?.minimize(&nfa, budget)
}

#[test]
fn every_route_passes_the_checks() {
    let routes = [
        Forced("sparse", sparse::minimize),
        Forced("merged, then plain", |nfa, budget| {
            let reduced = Reduced::new(&Sparse::new(nfa, budget)?.merged_nfa()?, budget)?;
            let minimal = match plain::has_minimal_subsets(reduced.nfa(), budget)? {
                true => plain::minimal_subsets(reduced.nfa(), budget),
                false => plain::minimize(reduced.nfa(), budget, || Ok(()), || ()),
            };
            minimal?.restored(&reduced, budget)
        }),
        Forced("plain as named", plain::as_named),
        Forced("branches", by_branches),
        Forced("antichain-reversed", antichain_on_reversal),
    ];
    let routes = routes.each_ref().map(|route| route as &dyn Minimizer);
    let coverage =
        Checks::new().with_enumerated_states(3).with_random_inputs(1000).run(&routes).unwrap();
    assert_eq!(coverage.refusing_tags, ["antichain-reversed"]);
}

#[test]
fn the_sparse_route_gets_the_memory_back_that_it_left_to_rivals() {
    let rules = ["ab.*cd", "ef.*gh", "ij.*kl", "mn.*op", "qr.*st", "uv.*wx", "yz.*01", "23.*45"];
    let pattern = format!("(?s).*{}.*", rules.join(".*|.*"));
    let (alone, regex) = (Budget::unlimited(), automata_regex::Regex::parse(&pattern).unwrap());
    let nfa = regex.to_nfa(&Budget::unlimited()).unwrap();
    let expected = sparse::minimize(&nfa, &alone).unwrap().into_dfa();
    let budget = Budget::unlimited().with_max_bytes(alone.peak_bytes());
    assert_eq!(minimize(&nfa, &budget).map(Minimized::into_dfa), Ok(expected));
}

/// Random modules side by side, between a start and an end that may both have loops.
fn modules(count: u32, size: u32, seed: u64) -> Nfa {
    let mut draws = (0..).map(|draw| mix(seed, draw) as u32);
    let mut below = |bound: u32| draws.next().unwrap() % bound;
    let mut builder = NfaBuilder::new();
    let (start, end, labels) =
        (builder.add_state(), builder.add_state(), ['a', 'b', 'c'].map(|c| builder.label(c)));
    builder.add_start(start).accept(end);
    for state in [start, end] {
        labels
            .iter()
            .filter(|_| below(3) == 0)
            .for_each(|&label| _ = builder.add_move(state, label, state));
    }
    for _ in 0..count {
        let first = builder.add_states(size as usize);
        builder.add_move(start, labels[below(3) as usize], first);
        builder.add_move(first + below(size), labels[below(3) as usize], end);
        builder.accept_tagged(first + below(size), below(2) as u16);
        for _ in 0..4 * size {
            builder.add_move(first + below(size), labels[below(3) as usize], first + below(size));
        }
    }
    builder.build(&Budget::unlimited()).unwrap()
}

#[test]
fn the_union_of_the_branches_is_the_language() {
    let (budget, mut most_branches) = (Budget::unlimited(), 0);
    for seed in 0..200 {
        let nfa =
            if seed < 10 { modules(90, 1, seed) } else { modules(2 + seed as u32 % 3, 3, seed) };
        let minimal = by_branches(&nfa, &budget).unwrap();
        assert_eq!(
            minimal.dfa(),
            Hopcroft::new().minimize_nfa(&nfa, &budget).unwrap().dfa(),
            "seed {seed}"
        );
        most_branches = most_branches.max(minimal.count("branches").unwrap());
    }
    assert_eq!(most_branches, 64);
}

#[test]
fn branches_multiply_only_if_one_word_keeps_several_alive() {
    let budget = Budget::unlimited();
    let multiply = |pattern: &str| {
        let nfa = automata_regex::Regex::parse(pattern).unwrap().to_nfa(&budget).unwrap();
        let reduced = Reduced::new(&nfa, &budget).unwrap();
        Branches::multiplying(reduced.nfa(), &mut budget.meter("test")).unwrap().is_some()
    };
    assert!(multiply("((a|b){2})*|((a|b){3})*|((a|b){5})*"));
    assert!(!multiply("c((a|b){2})*|d((a|b){3})*|e((a|b){5})*"));
    assert!(!multiply("(a|b)*a(a|b){5}"));
}
