//! What a comparison with a baseline lets pass.

use std::fs;

use bench_harness::{Experiment, Report};
use serde_json::{Value, json};
use tempfile::TempDir;

use crate::{COUNTS, VERSION_1, changed, fail, read, timed};

fn compared(new: &TempDir, old: &TempDir) -> Report {
    let [new, old] = [new, old].map(|folder| Report::from_folders(&[folder]).unwrap());
    new.with_baseline(&old).unwrap()
}

#[test]
fn more_work_or_memory_fails_on_any_processor_unless_the_algorithm_is_a_race() {
    for (field, algorithm, factor, fails) in [
        ("work_signatures", "moore", 2, true),
        ("peak_bytes", "moore", 2, true),
        ("peak_bytes", "moore", 1, false),
        ("peak_bytes", "auto", 10, false),
    ] {
        let costing = |cost: u64, cpu: &str| {
            changed(|row| {
                (row[field], row["algorithm"], row["cpu"]) =
                    (json!(cost), json!(algorithm), json!(cpu));
            })
        };
        let worse = compared(&costing(factor * 11_000, "new"), &costing(10_000, "old")).slowdowns();
        assert_eq!(!worse.is_empty(), fails, "{field} {algorithm} {factor}");
        assert!(worse.iter().all(|line| line.contains(field)), "{worse:?}");
    }
}

#[test]
fn waiting_is_only_a_warning_and_one_slow_repeat_is_nothing() {
    let run = |wall: f64, processor: fn(&Value) -> f64| {
        changed(|row| (row["seconds"], row["cpu_seconds"]) = (json!(wall), json!(processor(row))))
    };
    let baseline = run(1.0, |_| 1.0);
    let busy = compared(&run(5.0, |_| 1.6), &baseline);
    assert!(busy.slowdowns().is_empty() && busy.warnings()[0].contains("busy machine"));
    let found = |processor| compared(&run(1.0, processor), &baseline).slowdowns().len();
    assert_eq!(found(|row| if row["repeat"] == 0 { 9.0 } else { 1.0 }), 0);
    assert_eq!(
        found(|row| if row["n"] == 8 && row["algorithm"] == "moore" { 2.1 } else { 1.0 }),
        1
    );
    assert_eq!(found(|_| 2.0), 2);
}

#[test]
fn an_unfinished_run_and_a_missing_shard_never_pass() {
    let (cut, whole) = (changed(|_| {}), changed(|_| {}));
    let first = String::from_iter(read(&cut, "samples.jsonl").split_inclusive('\n').take(3));
    fs::write(cut.path().join("samples.jsonl"), first).unwrap();
    assert!(compared(&cut, &whole).slowdowns()[0].contains("3 of 30 samples"));
    assert!(compared(&whole, &cut).slowdowns()[0].starts_with("baseline: "));

    let [half, all] = [2, 1].map(|shards| {
        let folder = TempDir::new().unwrap();
        Experiment::new().with_shard(1, shards).run_text(COUNTS, &folder).unwrap();
        folder
    });
    assert_eq!(compared(&half, &all).slowdowns(), ["missing shards: 2/2"]);
    assert_eq!(compared(&half, &half).slowdowns(), [""; 0]);
}

#[test]
fn a_baseline_shows_a_slowdown_and_not_noise() {
    let against = |new: TempDir| {
        let baseline = Report::from_folders(&[timed(1.0, 0)]).unwrap();
        Report::from_folders(&[new]).unwrap().with_baseline(&baseline).unwrap()
    };
    for noise in 1..20 {
        assert_eq!(against(timed(1.1, noise)).slowdowns(), [""; 0]);
        let slower = against(timed(2.0, noise)).slowdowns();
        assert!(
            !slower.is_empty() && slower.iter().all(|line| line.starts_with("moore")),
            "{slower:?}"
        );
    }
    let elsewhere = against(changed(|row| row["cpu"] = json!("another")));
    assert!(elsewhere.warnings().concat().contains("no times from another"));
    let stuck = against(changed(|row| {
        if row["n"] == 8 && row["timed"] == true {
            (row["status"], row["seconds"]) = (json!("timeout"), Value::Null);
        }
    }));
    assert!(stuck.slowdowns()[0].contains("does not finish"));
}

#[test]
fn a_baseline_shows_each_run_that_has_stopped_finishing() {
    let baseline = Report::from_folders(&[VERSION_1]).unwrap();
    let against = |new| Report::from_folders(&[new]).unwrap().with_baseline(&baseline).unwrap();
    // Size 5 only counts, and size 8 is timed three times.
    for (n, repeats, status, is_elsewhere, found) in [
        (5, 1, "memory", false, 2),
        (5, 1, "timeout", false, 2),
        (5, 1, "crash", true, 2),
        (8, 3, "memory", true, 2),
        (8, 3, "timeout", true, 0),
        (8, 2, "crash", false, 2),
        (8, 1, "crash", false, 2),
        (8, 1, "timeout", false, 0),
    ] {
        let report = against(changed(|row| {
            if is_elsewhere {
                row["cpu"] = json!("another");
            }
            if row["n"] == n && row["repeat"].as_u64() < Some(repeats) {
                fail(row, status);
            }
        }));
        assert_eq!(report.slowdowns().len(), found, "{n} {repeats} {status}");
    }
    let renamed = against(changed(|row| row["algorithm"] = json!("mine")));
    assert!(
        ["has no run in the baseline", "of the baseline are not here"]
            .iter()
            .all(|it| renamed.warnings().concat().contains(it))
    );
}
