//! Every listed minimizer, `auto` and the variants of Hopcroft go through the testkit's checks.

use automata_testkit::{Checks, Coverage};

fn check_all(checks: Checks) -> Coverage {
    let variants = ["auto", "hopcroft-stack", "hopcroft-queue"].map(minimize_auto::by_name);
    let mut all = minimize_auto::minimizers();
    all.extend(variants.map(Option::unwrap));
    checks.run(&Vec::from_iter(all.iter().map(Box::as_ref))).unwrap()
}

#[test]
fn all_pass_the_checks_and_only_two_refuse_tags() {
    let coverage = check_all(Checks::new());
    assert_eq!(coverage.refusing_tags, ["brzozowski", "antichain"]);
    assert!(coverage.inputs > 5_248 << 4, "{coverage:?}");
}

#[test]
#[ignore = "five million DFAs: run it in release"]
fn all_pass_with_five_states_and_more_random_inputs() {
    let checks = Checks::new().with_enumerated_states(5).with_random_inputs(2_000).with_seed(1);
    assert!(check_all(checks).inputs > 5_141_600);
}
