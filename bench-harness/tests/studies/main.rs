//! Studies and reports, as a library. Timed runs need the binary, and are tested with it.

mod comparisons;
mod gate;
mod lone;
mod shuffle;

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering};

use automata_core::{Budget, Dfa, Minimized, Minimizer, Result};
use automata_formats::{ReadOptions, read_path};
use automata_testkit::compare;
use bench_harness::{Experiment, Report, StudyError};
use minimize_moore::Table;
use serde_json::{Value, json};
use tempfile::TempDir;

/// Results as the first release stored them. They must open for good.
const VERSION_1: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/tests/studies/samples/version-1");

struct Faulty(&'static str);

impl Minimizer for Faulty {
    fn name(&self) -> &str {
        self.0
    }

    fn minimize(&self, dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
        assert_ne!(self.0, "panics", "as it must");
        Ok(Minimized::new(self.0, dfa.canonical(budget)?))
    }
}

/// A right minimizer, except that its first run calls a function and merges nothing if that says so.
struct AtFirst<F>(AtomicBool, F);

impl<F: Fn() -> bool + Send + Sync> Minimizer for AtFirst<F> {
    fn name(&self) -> &str {
        "odd"
    }

    fn minimize(&self, dfa: &Dfa, budget: &Budget) -> Result<Minimized> {
        let is_wrong = !self.0.swap(true, Ordering::Relaxed) && self.1();
        if is_wrong {
            Faulty("odd").minimize(dfa, budget)
        } else {
            Table::new().minimize(dfa, budget)
        }
    }
}

fn at_first(action: impl Fn() -> bool + Send + Sync + 'static) -> Experiment {
    Experiment::new().with_workers(1).with_minimizer(AtFirst(AtomicBool::new(false), action))
}

const COUNTS: &str = "timed = false\ninput = [{ family = 'inflated-dfa', n = 30, seeds = 2 }]";

#[test]
fn a_disagreement_fails_the_run_and_leaves_a_small_input() {
    let folder = TempDir::new().unwrap();
    let spec = format!("algorithms = ['hopcroft', 'merges nothing']\n{COUNTS}");
    for _resumed in [false, true] {
        let outcome =
            Experiment::new().with_minimizer(Faulty("merges nothing")).run_text(&spec, &folder);
        let Err(StudyError::Disagreement { input, .. }) = outcome else { panic!("{outcome:?}") };
        let budget = Budget::unlimited();
        let nfa = read_path(&input, &ReadOptions::new(), &budget).unwrap().into_nfa();
        assert!(nfa.state_count() < 20, "{} of 120 states", nfa.state_count());
        assert!(!compare(&nfa, &[&Table::new(), &Faulty("wrong")], &budget).agree());
    }
    assert!(!Report::from_folders(&[&folder]).unwrap().disagreements().is_empty());
}

#[test]
fn a_disagreement_that_does_not_come_again_is_called_so() {
    let spec = format!("algorithms = ['hopcroft', 'odd']\n{COUNTS}");
    let error = at_first(|| true).run_text(&spec, TempDir::new().unwrap()).unwrap_err();
    assert!(error.to_string().contains("not when run again"), "{error}");
}

#[test]
fn a_file_that_changes_or_vanishes_ends_the_run_and_leaves_no_row() {
    let changes: [fn(&Path) -> bool; 2] =
        [|file| fs::write(file, "0 1 b\n1\n").is_err(), |file| fs::remove_file(file).is_err()];
    for change in changes {
        let (set, folder) = (TempDir::new().unwrap(), TempDir::new().unwrap());
        let (file, name) = (set.path().join("a.att"), set.path().display());
        let spec =
            format!("algorithms = ['odd', 'moore']\ntimed = false\n[[input]]\nfiles = '{name}'");
        let changing = file.clone();
        let experiment = at_first(move || change(&changing));
        let run = || {
            fs::write(&file, "0 1 a\n1\n").unwrap();
            experiment.run_text(&spec, &folder)
        };
        assert!(matches!(run(), Err(StudyError::Invalid(cause)) if cause.contains("a.att")));
        assert_eq!(run().map(|outcome| (outcome.resumed, outcome.finished)).unwrap(), (1, 2));
    }
}

#[test]
fn a_panic_is_a_row() {
    let (folder, spec) =
        (TempDir::new().unwrap(), format!("algorithms = ['moore', 'panics']\n{COUNTS}"));
    let outcome =
        Experiment::new().with_minimizer(Faulty("panics")).run_text(&spec, &folder).unwrap();
    assert_eq!((outcome.finished, outcome.crashed), (2, 2));
    let rows = read(&folder, "samples.jsonl");
    let rows = rows.lines().map(|line| serde_json::from_str::<Value>(line).unwrap());
    let crashes: Vec<_> = rows.filter(|row| row["status"] == "crash").collect();
    assert!(crashes.len() == 2 && crashes.iter().all(|row| row["algorithm"] == "panics"));
}

/// The stored results, with `change` made to each row.
fn changed(mut change: impl FnMut(&mut Value)) -> TempDir {
    let folder = TempDir::new().unwrap();
    fs::copy(Path::new(VERSION_1).join("study.json"), folder.path().join("study.json")).unwrap();
    let row = |line| {
        let mut row = serde_json::from_str(line).unwrap();
        change(&mut row);
        format!("{row}\n")
    };
    let rows = fs::read_to_string(Path::new(VERSION_1).join("samples.jsonl")).unwrap();
    fs::write(folder.path().join("samples.jsonl"), rows.lines().map(row).collect::<String>())
        .unwrap();
    folder
}

/// Times of n² microseconds, times `factor` for Moore, with up to 20% of noise.
fn timed(factor: f64, mut noise: u32) -> TempDir {
    changed(|row| {
        noise = noise.wrapping_mul(1_664_525).wrapping_add(1_013_904_223);
        let factor = if row["algorithm"] == "moore" { factor } else { 1.0 };
        if row["seconds"].is_f64() {
            let n = row["n"].as_f64().unwrap();
            row["seconds"] =
                json!(n * n * 1e-6 * factor * (1.0 + 0.2 * f64::from(noise >> 24) / 256.0));
        }
    })
}

fn written(folders: &[&Path]) -> (TempDir, String) {
    let out = TempDir::new().unwrap();
    let page: PathBuf = Report::from_folders(folders).unwrap().write(&out).unwrap();
    (out, fs::read_to_string(page).unwrap())
}

#[test]
fn version_1_opens_and_resumes() {
    let folder = changed(|_| {});
    let outcome = Experiment::new().run(Path::new(VERSION_1).join("spec.toml"), &folder).unwrap();
    assert_eq!((outcome.samples, outcome.resumed), (30, 30));
    let (out, page) = written(&[folder.path()]);
    assert!(page.contains("<svg") && !page.contains("src=") && !page.contains("href=\"http"));
    assert!(fs::read(out.path().join("chain-time.png")).unwrap().starts_with(b"\x89PNG"));
    assert!(fs::read(out.path().join("chain-time.pdf")).unwrap().starts_with(b"%PDF"));
    assert!(read(&out, "chain-time.csv").starts_with("panel,line,n,time in seconds,low,high\r\n"));
    let rounds = fs::read_to_string(out.path().join("fibonacci-rounds.md")).unwrap();
    assert!(rounds.contains("| n=13 | 11 |"), "{rounds}");
}

#[test]
fn a_study_grows_in_place_but_does_not_change() {
    let folder = TempDir::new().unwrap();
    let run = |algorithms: &str, input: &str| {
        let spec = format!(
            "algorithms = [{algorithms}]\ntimed = false\ninput = [{{ family = 'inflated-dfa', {input} }}]"
        );
        Experiment::new().run_text(&spec, &folder).map(|it| (it.resumed, it.samples)).ok()
    };
    assert_eq!(run("'moore'", "n = 9, seeds = 2"), Some((0, 2)));
    assert_eq!(run("'moore'", "n = [5, 9], seeds = 3"), Some((2, 6)));
    assert_eq!(run("'table', 'moore'", "n = [5, 9], seeds = 3"), Some((6, 12)));
    assert_eq!(run("'table', 'moore'", "n = [5, 9], seeds = 2"), None);
    assert_eq!(run("'table', 'moore'", "n = [5, 9], seeds = 3, shuffle = true"), None);
    let rows =
        read(&folder, "samples.jsonl").replacen(r#""status":"ok""#, r#""status":"skipped""#, 1);
    fs::write(folder.path().join("samples.jsonl"), rows).unwrap();
    assert_eq!(run("'table', 'moore'", "n = [5, 9], seeds = 4"), Some((11, 16)));
    assert_eq!(Report::from_folders(&[&folder]).unwrap().warnings(), [""; 0]);
}

#[test]
fn an_axis_follows_the_values_unless_the_spec_sets_it() {
    let is_linear = |keys: &str| {
        let spec = format!(
            "algorithms = ['moore']\ntimed = false\n[[input]]\nname = 'g'\nregex = 'a{{$n}}'\n{keys}"
        );
        let folder = TempDir::new().unwrap();
        Experiment::new().run_text(&spec, &folder).unwrap();
        // Only a logarithmic axis has the minor ticks of this length.
        let svg = read(&written(&[folder.path()]).0, "g-minimal-states.svg");
        !svg.contains(",500 \"")
    };
    assert!(is_linear("n = [2, 8, 14, 20]") && !is_linear("n = [2, 4, 8, 16]"));
    assert!(
        is_linear("n = [2, 4, 8, 16]\naxis = 'linear'")
            && !is_linear("n = [2, 8, 14, 20]\naxis = 'log'")
    );
}

#[test]
fn a_later_version_and_a_damaged_row_are_refused() {
    for (key, value, words) in
        [("version", json!(2), "not 2"), ("status", json!(1), "samples.jsonl:1")]
    {
        let error = Report::from_folders(&[changed(|row| row[key] = value.clone())]).err().unwrap();
        assert!(error.to_string().contains(words), "{error}");
    }
}

fn fail(row: &mut Value, status: &str) {
    (row["status"], row["seconds"], row["fingerprint"]) = (json!(status), Value::Null, Value::Null);
}

fn read(out: &TempDir, name: &str) -> String {
    fs::read_to_string(out.path().join(name)).unwrap()
}

#[test]
fn skipped_seeds_count_as_infinite_and_unknown_fields_are_no_counters() {
    // The three sizes become the seeds of one, and a shard has skipped the larger two.
    let folder = changed(|row| {
        if row["timed"] == false {
            (row["seed"], row["n"]) = (row["n"].clone(), json!(5));
            if row["seed"] != 5 {
                fail(row, "skipped");
            }
            (row["node"], row["rack"]) = (json!(7), json!("b"));
        } else {
            row["n"].take();
        }
    });
    let (out, _) = written(&[folder.path()]);
    assert!(!out.path().join("fibonacci-node.md").exists());
    let sizes = read(&out, "fibonacci-minimal-states.md");
    assert!(sizes.contains("| n=5 | skipped |"), "{sizes}");
    assert!(Report::from_folders(&[folder]).unwrap().warnings()[0].contains("from n=5 on"));
}

#[test]
fn failed_repeats_show_beside_one_that_finished_and_a_copy_counts_once() {
    // Without `n` there are few figures to draw.
    let folder = |seconds: f64| {
        changed(|row| {
            row["seconds"] = json!(seconds);
            if row["n"].take() == 8 && row["repeat"] != 0 {
                fail(row, "crash");
            }
        })
    };
    let (out, page) = written(&[folder(1.0).path(), folder(1.0).path(), folder(2.0).path()]);
    assert!(page.contains("Samples: 40 finished, 8 crash."));
    assert!(read(&out, "chain-time.md").contains("| chain n=8 | crash | crash |"));
}

#[test]
fn shards_of_different_specs_are_called_so() {
    let shard = |index, spec: &str| {
        let folder = TempDir::new().unwrap();
        Experiment::new().with_shard(index, 2).run_text(spec, &folder).unwrap();
        folder
    };
    let folders = [shard(1, COUNTS), shard(2, &COUNTS.replace("30", "20"))];
    assert!(Report::from_folders(&folders).unwrap().warnings()[0].contains("differ from another"));
}

#[test]
fn mixed_builds_draw_a_warning() {
    let folder = changed(|row| row["dfamin"] = json!("0.0.1"));
    let warnings = || Report::from_folders(&[&folder]).unwrap().warnings();
    assert_eq!(warnings(), [""; 0]);
    let rest: String = read(&folder, "samples.jsonl").split_inclusive('\n').skip(1).collect();
    fs::write(folder.path().join("samples.jsonl"), rest).unwrap();
    let outcome = Experiment::new().run(Path::new(VERSION_1).join("spec.toml"), &folder).unwrap();
    assert!(outcome.warnings[0].contains("different builds") && outcome.warnings == warnings());
}

#[test]
fn a_narrow_range_of_sizes_has_no_exponents() {
    let folder = changed(|row| {
        let n = 100 + 10 * row["n"].as_u64().unwrap().ilog2();
        (row["n"], row["seconds"]) = (json!(n), json!(f64::from(n * n) * 1e-6));
        if row["timed"] == false {
            row["n"].take();
        }
    });
    assert!(
        read(&written(&[folder.path()]).0, "chain-exponents.md").contains("| sizes too close |")
    );
}

#[test]
fn processors_are_kept_apart_and_exponents_are_fitted() {
    let (here, there) = (timed(1.0, 1), changed(|row| row["cpu"] = json!("another")));
    let (out, page) = written(&[here.path(), there.path()]);
    assert_eq!(
        (page.matches(">chain</h2>").count(), page.matches(">fibonacci</h2>").count()),
        (2, 1)
    );
    let exponents = fs::read_to_string(out.path().join("chain-exponents.md")).unwrap();
    let row = exponents.lines().find(|line| line.starts_with("| moore")).unwrap();
    let exponent: f64 = row.split(['|', '±']).nth(2).unwrap().trim().parse().unwrap();
    assert!((exponent - 2.0).abs() < 0.1, "{row}");
}

#[test]
fn names_stay_text_and_only_our_own_files_are_replaced() {
    let name = "../<script>&\"%\\ 日本\u{1}";
    let odd = changed(|row| {
        (row["group"], row["algorithm"], row["cpu"]) = (json!(name), json!(name), json!(name))
    });
    let (out, page) = written(&[odd.path()]);
    assert!(!page.contains("<script") && out.path().join("script-time.svg").exists());

    let plain = Report::from_folders(&[VERSION_1]).unwrap();
    fs::write(out.path().join("chain-time.svg"), "mine").unwrap();
    assert!(plain.write(&out).is_err());
    fs::rename(out.path().join("chain-time.svg"), out.path().join("mine.svg")).unwrap();
    plain.write(&out).unwrap();
    assert!(!out.path().join("script-time.svg").exists() && out.path().join("mine.svg").exists());
}
