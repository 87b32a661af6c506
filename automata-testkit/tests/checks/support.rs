//! The minimizers under test, and the check that most tests go through.

use std::sync::LazyLock;

use automata_core::{Budget, Dfa, Error, Fingerprint, Minimized, Minimizer, Nfa, NfaBuilder};
use automata_testkit::{Instance, compare, oracle};
use proptest::test_runner::{Config, RngSeed};

/// Every listed minimizer, so a new one is tested without a change here, and the variants.
pub(crate) fn minimizers() -> Vec<&'static dyn Minimizer> {
    static ALL: LazyLock<Vec<Box<dyn Minimizer>>> = LazyLock::new(|| {
        let mut all = minimize_auto::minimizers();
        for name in ["auto", "hopcroft-stack", "hopcroft-queue"] {
            let variant = minimize_auto::by_name(name).unwrap();
            if all.iter().all(|listed| listed.name() != variant.name()) {
                all.push(variant);
            }
        }
        all
    });
    ALL.iter().map(|minimizer| &**minimizer).collect()
}

/// All but those for which an input is known to be too costly.
pub(crate) fn minimizers_except(names: &[&str]) -> Vec<&'static dyn Minimizer> {
    minimizers().into_iter().filter(|minimizer| !names.contains(&minimizer.name())).collect()
}

pub(crate) fn minimize_with(name: &str, nfa: &Nfa) -> Minimized {
    minimize_auto::by_name(name).unwrap().minimize_nfa(nfa, &Budget::unlimited()).unwrap()
}

pub(crate) fn generate(instance: Instance) -> Nfa {
    instance.generate(&Budget::unlimited()).unwrap()
}

pub(crate) fn fingerprint(nfa: &Nfa) -> Fingerprint {
    minimize_with("auto", nfa).fingerprint()
}

/// An NFA with a separate path for each of `words`.
pub(crate) fn finite(words: &[&str]) -> Nfa {
    let mut builder = NfaBuilder::new();
    for word in words {
        let mut state = builder.add_state();
        builder.add_start(state);
        for letter in word.chars() {
            let (label, next) = (builder.label(letter), builder.add_state());
            builder.add_move(state, label, next);
            state = next;
        }
        builder.accept(state);
    }
    builder.build(&Budget::unlimited()).unwrap()
}

/// `PROPTEST_CASES` and `PROPTEST_RNG_SEED` override the defaults, for a longer search.
pub(crate) fn seeded() -> Config {
    let config = Config::default();
    let rng_seed =
        if config.rng_seed == RngSeed::Random { RngSeed::Fixed(1) } else { config.rng_seed };
    Config { rng_seed, failure_persistence: None, ..config }
}

/// The one DFA that all of `minimizers` give. Two may refuse, and only tags.
pub(crate) fn agreed(nfa: &Nfa, minimizers: &[&dyn Minimizer]) -> Result<Dfa, String> {
    let comparison = compare(nfa, minimizers, &Budget::unlimited());
    for row in comparison.rows() {
        match row.result() {
            Err(Error::Unsupported(_))
                if nfa.has_tags() && ["brzozowski", "antichain"].contains(&row.name()) => {}
            Err(error) => return Err(format!("{} failed: {error}", row.name())),
            Ok(_) => {}
        }
    }
    if !comparison.agree() {
        let size =
            |result: &Minimized| format!("{} {}", result.algorithm(), result.dfa().state_count());
        let sizes: Vec<_> = comparison.finished().map(size).collect();
        return Err(format!("the minimizers disagree; states: {}", sizes.join(", ")));
    }
    Ok(comparison.finished().next().ok_or("no minimizer finished")?.dfa().clone())
}

/// Like [`agreed`], and the oracles find nothing wrong with it.
pub(crate) fn verified(nfa: &Nfa, minimizers: &[&dyn Minimizer]) -> Result<Dfa, String> {
    let dfa = agreed(nfa, minimizers)?;
    oracle::judge(nfa, &dfa).map_err(|fault| fault.to_string())?;
    Ok(dfa)
}

/// `text` as one word of a POSIX shell.
pub(crate) fn quoted(text: &str) -> String {
    format!("'{}'", text.replace('\'', r"'\''"))
}
