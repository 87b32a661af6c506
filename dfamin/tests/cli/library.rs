//! The library, as a program uses it.

use std::sync::Arc;

use dfamin::{
    Alphabet, Automaton, Budget, Dfa, Engine, Error, Format, Minimized, Minimizer, ReadOptions,
    RegexMethod, Result, Syntax, minimizers,
};

fn regex(pattern: &str) -> Automaton {
    Automaton::regex(pattern).unwrap()
}

#[track_caller]
fn check(result: Result<Automaton>, pattern: &str) {
    let (result, expected) = (result.unwrap(), regex(pattern).minimize().unwrap());
    assert_eq!(result.shortest_difference(&expected).unwrap(), None);
    assert_eq!(result.state_count(), expected.state_count());
}

#[test]
fn operations_give_minimal_dfas() {
    let (a, b) = (regex("a*b"), regex("ab*"));
    check(a.union(&b), "a*b|ab*");
    check(a.intersection(&b), "ab");
    check(a.difference(&b), "b|aa+b");
    check(a.reverse(), "ba*");
    check(a.minimize().unwrap().complement(), "(?s)a*|a*b.+|a*[^ab].*");
    check(regex("a*").widen(&Alphabet::new(['b']).unwrap()).unwrap().complement(), "a*b[ab]*");
    check(regex(&a.to_regex().unwrap()).minimize(), "a*b");
}

#[test]
fn comparisons_give_witnesses() -> Result<()> {
    let (some, all) = (regex("a+"), regex("a*"));
    assert!(some.is_subset(&all)? && !all.is_subset(&some)? && !some.is_equivalent(&all)?);
    let word = all.shortest_outside(&regex("a?"))?.unwrap();
    assert_eq!(word, ["a", "a"]);
    assert!(all.accepts_symbols(&word) && !all.accepts_symbols(["aa"]));
    assert_eq!(some.fingerprint()?, regex("aa*").fingerprint()?);
    Ok(())
}

#[test]
fn every_minimizer_can_be_chosen() -> Result<()> {
    let nfa = regex("(a|b)*abb");
    for minimizer in minimizers::all() {
        let name = minimizer.name().to_string();
        let minimal = Engine::new().with_minimizer(minimizer).minimize(&nfa)?;
        let minimized = minimal.account().unwrap();
        assert_eq!(minimized.algorithm(), name);
        assert_eq!(minimized.dfa(), &nfa.minimize()?.to_dfa()?);
    }
    Ok(())
}

struct MergesNothing;

impl Minimizer for MergesNothing {
    fn name(&self) -> &str {
        "wrong"
    }

    fn minimize(&self, dfa: &Dfa, _: &Budget) -> Result<Minimized> {
        Ok(Minimized::new("wrong", dfa.clone()))
    }
}

#[test]
fn a_wrong_minimizer_is_found_out_in_company_or_alone() {
    let compare = |chosen| Engine::new().compare(&regex("ac|bc"), chosen);
    let both = compare(vec![Box::new(minimizers::Auto::new()), Box::new(MergesNothing)]);
    assert!(both.agree() == Some(false) && both.verdict().ends_with("DIFFER."));
    let alone = compare(vec![Box::new(MergesNothing)]);
    assert_eq!(alone.agree(), Some(false));
    assert!(alone.verdict().contains("WRONG: this claim does not hold: no two"));
}

#[test]
fn every_job_gives_the_same_bound_at_a_limit() {
    let engine = Engine::new().with_budget(Budget::unlimited().with_max_states(1000));
    let (engine, nfa) =
        (engine.with_minimizer(Box::new(minimizers::Hopcroft::new())), regex("[ab]*a[ab]{15}"));
    let results = [
        engine.minimize(&nfa).map(drop),
        engine.to_regex(&nfa, Syntax::Rust, RegexMethod::Elimination).map(drop),
        engine.count_words(&nfa, Some(3)).map(drop),
        engine.steps(&nfa, dfamin::Lesson::Minimization("moore", Default::default())).map(drop),
        engine.reverse(&regex("[ab]{15}a[ab]*")).map(drop),
    ];
    for result in results {
        assert!(
            matches!(&result, Err(Error::Limit(limit)) if limit.at_least.saturating() == 1 << 16),
            "{result:?}"
        );
    }
}

#[test]
fn a_message_says_what_its_flags_are_called_in_rust() {
    let read = |engine: Engine| {
        engine
            .read_bytes(b"0 1 a a 0.5\n1\n", "a.att", &ReadOptions::new())
            .unwrap_err()
            .to_string()
    };
    assert!(read(Engine::new()).ends_with("--drop-weights is `ReadOptions::with_drop_weights`."));
    assert!(!read(Engine::with_flags(Budget::unlimited())).contains("Rust"));
    let quoting = Engine::new().read_bytes(b"0 1 a a\nuse --start\n", "a.att", &ReadOptions::new());
    let quoting = quoting.unwrap_err().to_string();
    assert!(quoting.ends_with("found `use --start`"), "{quoting}");
}

#[test]
fn a_limit_is_one_error_from_any_module() {
    let engine = Engine::new().with_budget(Budget::unlimited().with_max_bytes(1));
    let read = engine.read_bytes(b"0 1 a\n1\n", "a.att", &ReadOptions::new());
    assert!(matches!(read, Err(Error::Limit(_))), "{read:?}");
    let parsed = engine.regex("abc", Syntax::Rust, &Alphabet::default());
    assert!(matches!(parsed, Err(Error::Limit(_))), "{parsed:?}");
    let engine = Engine::new().with_budget(Budget::unlimited().with_cancel(Arc::new(true.into())));
    assert!(matches!(engine.minimize(&regex("[ab]*a[ab]{16}")), Err(Error::Cancelled)));
}

#[test]
fn a_doubtful_regex_is_refused_unless_its_dialect_is_named() -> Result<()> {
    assert!(Automaton::regex("(a + b)*").unwrap_err().to_string().contains("textbook"));
    let named = |syntax| Engine::new().regex("(0+1)*", syntax, &Alphabet::default());
    assert!(
        named(Syntax::Textbook)?.accepts("1")
            && !named(Syntax::Rust)?.deny_warnings()?.accepts("1")
    );
    Ok(())
}

#[test]
fn everyday_calls_have_a_limit_on_memory() {
    assert!(Engine::new().budget().meter("a stage").charge(1 << 60).is_err());
}

#[test]
fn files_over_different_variables_are_compared_by_meaning() -> Result<()> {
    let bits = |guard: &str| {
        Automaton::from_text(&format!("@NFA-bits\n%Initial q0\n%Final q1\nq0 {guard} q1\n"))
    };
    let (one, two, both) = (bits("a1")?.minimize()?, bits("a2")?, bits("a1 & a2")?);
    assert!(!one.is_equivalent(&two)? && both.is_subset(&one)?);
    assert!(one.intersection(&two)?.is_equivalent(&both)?);
    assert!(one.is_subset(&one.union(&two)?)?);
    assert!(two.difference(&both)?.is_subset(&one.complement()?)?);
    Ok(())
}

#[test]
fn what_is_shown_or_saved_reads_back() -> Result<()> {
    let folder = tempfile::tempdir()?;
    for automaton in ["(a|b)*abb", "", "[a&&b]", r"\d+ é"].map(regex) {
        for automaton in [automaton.minimize()?, automaton] {
            assert!(automaton.to_string().parse::<Automaton>()?.is_equivalent(&automaton)?);
            let path = folder.path().join("saved.json");
            automaton.save(&path)?;
            assert_eq!(Automaton::read(path)?.nfa(), automaton.nfa());
        }
    }
    assert!(regex("a").save(folder.path().join("a.png")).is_err());
    assert!(!folder.path().join("a.png").exists());
    assert!(matches!(regex("a").to_text(Format::Mona), Err(Error::Unsupported(_))));
    Ok(())
}

#[test]
fn a_save_that_fails_leaves_the_old_file() -> Result<()> {
    let folder = tempfile::tempdir()?;
    let (path, link) = (folder.path().join("kept.ba"), folder.path().join("link"));
    std::fs::write(&path, "kept")?;
    assert!(regex("(?s).{3}").save(&path).is_err());
    assert_eq!(std::fs::read_to_string(&path)?, "kept");
    // The old file is never opened for writing, so no crash or full disk can cut it short.
    std::fs::hard_link(&path, &link)?;
    regex("a").save(&path)?;
    assert!(Automaton::read(&path)?.accepts("a") && std::fs::read_to_string(&link)? == "kept");
    Ok(())
}

#[test]
fn a_regex_is_not_taken_for_a_table() {
    for pattern in ["(a|b)*abb", "abc", "[ab]", "0", "a b"] {
        assert!(pattern.parse::<Automaton>().is_err(), "{pattern}");
    }
}

#[cfg(feature = "serde")]
#[test]
fn serde_uses_the_json_format_and_validates() {
    let automaton = regex("[0-9]+|ab");
    let mut value = serde_json::to_value(&automaton).unwrap();
    assert_eq!((&value["format"], &value["version"]), (&"dfamin-automaton".into(), &1.into()));
    assert_eq!(serde_json::from_value::<Automaton>(value.clone()).unwrap().nfa(), automaton.nfa());
    value["states"] = 1.into();
    assert!(serde_json::from_value::<Automaton>(value).is_err());
}
