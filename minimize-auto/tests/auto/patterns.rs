//! On large patterns, the work follows the size of the answer.

use automata_core::machine::bits::mix;
use automata_core::{Budget, Error, Label, Minimized, Minimizer, Nfa, NfaBuilder, Resource};
use automata_regex::Regex;
use minimize_auto::{Auto, minimizers};

fn nfa(pattern: &str) -> Nfa {
    Regex::parse(&format!("(?s){pattern}")).unwrap().to_nfa(&Budget::unlimited()).unwrap()
}

fn word(number: usize) -> String {
    (0..8).map(|place| char::from(b'a' + (mix(number as u64, place) % 26) as u8)).collect()
}

fn any(count: usize, branch: impl Fn(usize) -> String) -> String {
    format!("({})", Vec::from_iter((0..count).map(branch)).join("|"))
}

/// A tag keeps the rivals out, so the counts are those of the forward route on any machine.
fn tagged(pattern: &str) -> Nfa {
    let (nfa, mut builder) = (nfa(pattern), NfaBuilder::new());
    let labels =
        Vec::from_iter(nfa.alphabet().symbols().iter().map(|symbol| builder.label(symbol.clone())));
    builder.add_states(nfa.state_count());
    builder.add_start(0).accept_tagged(nfa.state_count() as u32 - 1, 7);
    for state in 0..nfa.state_count() as u32 {
        for (symbol, target) in nfa.moves(state) {
            builder.add_move(
                state,
                symbol.map_or(Label::EPSILON, |symbol| labels[symbol as usize]),
                target,
            );
        }
    }
    builder.build(&Budget::unlimited()).unwrap()
}

fn sparse(pattern: &str) -> Minimized {
    let minimal = Auto::new().minimize_nfa(&tagged(pattern), &Budget::unlimited()).unwrap();
    assert_eq!(minimal.algorithm(), "sparse", "{pattern:.40}");
    minimal
}

#[test]
fn subsets_and_sets_stay_in_proportion_to_the_result() {
    let families: [(&dyn Fn(usize) -> String, u64); 6] = [
        (&|n| any(n, word), 1),
        (&|n| format!(".*{}", any(n, word)), 3),
        (&|n| format!(".*{}.*", any(n, word)), 3),
        (&|n| any(n, |i| format!(".*(?i-u:{}).*", word(i))), 3),
        (&|n| format!("([a-z]+_*){{1,{n}}}"), 1),
        (&|n| format!("(a?){{{n}}}a{{{n}}}"), 24),
    ];
    for (family, sets_per_state) in families {
        for pattern in [100, 1000].map(family) {
            let minimal = sparse(&pattern);
            let (states, count) =
                (minimal.dfa().state_count() as u64, |name| minimal.count(name).unwrap());
            assert!(
                count("subsets") <= states + states / 10,
                "{pattern:.40}: {:?}",
                minimal.work()
            );
            assert!(
                count("sets") <= sets_per_state * states,
                "{pattern:.40}: {:?}",
                minimal.work()
            );
        }
    }
}

#[test]
fn a_count_after_a_loop_needs_about_one_set_for_each_state() {
    for n in [3000, 30_000] {
        for pattern in
            [format!("[ab]*a{{{n}}}"), format!("a*a{{{n}}}"), format!(".*(xyz){{{}}}", n / 3)]
        {
            let minimal = sparse(&pattern);
            assert_eq!(minimal.dfa().state_count(), n + 1);
            assert!(
                minimal.count("sets").unwrap() <= 2 * n as u64,
                "{pattern}: {:?}",
                minimal.work()
            );
        }
    }
}

#[test]
fn a_rule_that_is_half_matched_no_longer_tracks_its_first_word() {
    let minimal = sparse(&any(6, |i| format!(".*{}.*{}.*", word(2 * i), word(2 * i + 1))));
    let states = minimal.dfa().state_count() as u64;
    assert!(
        states > 1 << 6 && minimal.count("subsets").unwrap() <= states + states / 10,
        "{:?}",
        minimal.work()
    );
}

#[test]
fn subsets_that_share_nothing_go_to_the_plain_route() {
    let minimal =
        Auto::new().minimize_nfa(&tagged("(a|b)*a(a|b){14}(c|dc)"), &Budget::unlimited()).unwrap();
    assert_eq!((minimal.algorithm(), minimal.dfa().state_count()), ("moore", (1 << 15) + 2));
}

#[test]
fn auto_fits_in_the_memory_that_any_named_algorithm_needs() {
    let patterns = [
        "(a|b)*a(a|b){11}c(a|b){30}a(a|b)*",
        "(a|b)*a(a|b){30}x?|(a|b)*b(a|b){30}y?|(a|b){0,30}|(a|b)*(x|y)",
        "[ac]{0,12}a[ac]{0,12}",
        "(a?){300}a{300}",
        "(ab|cd){200}|(ab|ce){200}",
    ];
    for nfa in patterns.map(nfa) {
        let need = |minimizer: Box<dyn Minimizer>| {
            let budget = Budget::unlimited().with_max_bytes(2 << 20).with_max_states(5000);
            match minimizer.minimize_nfa(&nfa, &budget) {
                Err(Error::Limit(limit)) if limit.resource != Resource::Time => None,
                result => Some((budget.peak_bytes(), result.unwrap().into_dfa())),
            }
        };
        let (bytes, expected) =
            minimizers().into_iter().filter_map(need).min_by_key(|need| need.0).unwrap();
        let minimal = Auto::new().minimize_nfa(&nfa, &Budget::unlimited().with_max_bytes(bytes));
        assert_eq!(minimal.map(Minimized::into_dfa), Ok(expected), "in {bytes} bytes");
    }
}
