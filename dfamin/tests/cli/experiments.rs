use std::collections::HashSet;
use std::fs;

use serde_json::Value;

use crate::Folder;

const CHAINS: &str = r#"algorithms = ["moore", "hopcroft-stack"]
repeats = 3
[[input]]
family = "chain"
n = [4, 16, 64]
"#;

pub(crate) fn with_spec(spec: &str) -> Folder {
    let folder = Folder::new();
    folder.write("s.toml", spec);
    folder
}

pub(crate) fn rows(folder: &Folder, out: &str) -> Vec<Value> {
    let text = folder.read(&format!("{out}/samples.jsonl"));
    text.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
}

#[test]
fn repeats_are_interleaved_and_each_row_describes_its_run() {
    let folder = with_spec(CHAINS);
    assert_eq!(folder.run("experiment run s.toml --out r --json").json()["finished"], 18);
    let rows = rows(&folder, "r");
    assert!(rows.is_sorted_by_key(|row| row["repeat"].as_u64()));
    assert_ne!(rows[0]["algorithm"], rows[6]["algorithm"]);
    for row in &rows {
        assert!(row["states"] == row["n"] && row["seconds"].as_f64() > Some(0.0), "{row}");
        assert!(row["compiler"].as_str().unwrap().starts_with("rustc"));
        assert!(row["work_rounds"].is_u64() != row["work_splits"].is_u64());
        assert!(
            row.as_object().unwrap().values().all(|value| !value.is_object() && !value.is_array())
        );
    }
}

#[test]
fn a_spec_that_names_no_algorithms_runs_the_five_of_the_first_release() {
    let folder = with_spec("timed = false\ninput = [{ family = 'chain', n = 4 }]");
    folder.run("experiment run s.toml --out r").ok();
    let ran: HashSet<_> = rows(&folder, "r").iter().map(|row| row["algorithm"].clone()).collect();
    assert_eq!(
        ran,
        ["table", "moore", "hopcroft", "brzozowski", "antichain"].map(Value::from).into()
    );
}

#[test]
fn a_limit_is_a_row_and_the_larger_sizes_of_its_series_are_skipped() {
    for (limit, status) in [("timeout = 0.2", "timeout"), ("max_memory = '2M'", "memory")] {
        let input = "[[input]]\nfamily = 'reversal'\nn = [4, 40, 41]";
        let folder =
            with_spec(&format!("algorithms = ['brzozowski']\nrepeats = 2\n{limit}\n{input}"));
        folder.run("experiment run s.toml --out r").ok();
        let statuses: Vec<_> = rows(&folder, "r").iter().map(|row| row["status"].clone()).collect();
        assert_eq!(statuses, ["ok", status, "skipped", "ok", "skipped", "skipped"]);
    }
}

#[test]
fn a_killed_run_resumes_and_keeps_what_it_had() {
    let folder = with_spec(&CHAINS.replace("repeats = 3", "repeats = 8"));
    let samples = || fs::read_to_string(folder.path("r/samples.jsonl")).unwrap_or_default();
    for least in [2, 9] {
        let mut run = folder.command("experiment run s.toml --out r").spawn().unwrap();
        while samples().lines().count() < least {
            assert!(run.try_wait().unwrap().is_none() || samples().lines().count() >= least);
            std::thread::yield_now();
        }
        run.kill().unwrap();
        run.wait().unwrap();
    }
    let before: String = samples().split_inclusive('\n').take(9).collect();
    folder.write("r/samples.jsonl", &format!("{before}{{\"version\":1,\"gro"));
    let outcome = folder.run("experiment run s.toml --out r --json").json();
    assert!(outcome["resumed"] == 9 && samples().starts_with(&before));
    let key = |row: &Value| format!("{}{}{}", row["input"], row["algorithm"], row["repeat"]);
    let rows = rows(&folder, "r");
    assert_eq!((rows.len(), rows.iter().map(key).collect::<HashSet<_>>().len()), (48, 48));
}

#[test]
fn a_changed_spec_or_file_is_noticed_and_a_comment_is_not() {
    let folder = with_spec("timed = false\n[[input]]\nfiles = 'set'");
    fs::create_dir(folder.path("set")).unwrap();
    folder.write("set/a.att", "0 1 a\n1\n");
    folder.run("experiment run s.toml --out r").ok();
    folder.write("s.toml", "# mine\ntimed = false\ntitle = 'new'\n[[input]]\nfiles = 'set'");
    assert_eq!(folder.run("experiment run s.toml --out r --json").json()["resumed"], 5);
    folder.run("experiment run s.toml --out r --shard 1/2").fails(2, "holds shard 1/1");
    folder.write("set/a.att", "0 1 b\n1\n");
    folder.run("experiment run s.toml --out r").fails(2, "have changed");
    folder.run("experiment run s.toml --out r2").ok();
    let run = folder.run("experiment report r2 --baseline r");
    assert!(run.code == 1 && run.out.contains("a.att: the fingerprint was"), "{run:?}");
}

#[test]
fn a_mistake_is_named_before_anything_runs() {
    for (last_lines, words) in [
        ("famly = 'chain'", "s.toml:7: unknown field `famly`"),
        ("family = 'chian'\nn = 3", "s.toml:7: no family `chian`"),
        ("family = 'fibonacci'\nn = [8, 1000000]", "s.toml:7: fibonacci n=1000000"),
        ("family = 'de-bruijn'\nn = 1000000", "s.toml:7: de-bruijn n=1000000"),
        ("family = 'fibonacci'\nn = 8\nseeds = 3", "takes no `seed`"),
        ("family = 'fibonacci'", "needs `n`"),
        ("family = 'chain'\nn = 3", "`chain` names two inputs"),
        ("family = 'reversal'\nn = 2.5", "s.toml:8: `n` must be whole"),
        (
            "family = 'reversal'\nn = { from = 2, to = 9, stride = 2 }",
            "s.toml:8: expected a number",
        ),
        ("family = 'reversal'\nn = { from = 2, to = 9, step = 0 }", "needs a step above 0"),
        ("family = 'random-dfa'\nn = { from = 1, to = 9 }\nseeds = 900000", "over 5000000 samples"),
        ("regex = 'a{$n'\nn = 2", "regex, position"),
        ("regex = 'a'\nn = 2", "go together"),
        ("regex = 'a'\nalgorithms = ['more']", "s.toml:8: no algorithm `more`"),
        ("regex = 'a'\nmax_memory = 'much'", "expected a size"),
        ("regex = 'a'\ntimeout = nan", "above 0"),
        ("regex = 'a'\nconstruction = 'glushko'", "s.toml:8: there is no construction"),
        ("regex = 'a'\nconstruction = []", "s.toml:8: the list is empty"),
        ("family = 'reversal'\nn = 3\nconstruction = 'glushkov'", "s.toml:9: `construction` needs"),
        ("files = 'nowhere'", "nowhere"),
        ("files = '.'", "`extensions` can leave"),
    ] {
        let folder = with_spec(&format!("{CHAINS}[[input]]\n{last_lines}"));
        folder.run("experiment run s.toml --out r").fails(2, words);
        assert!(!folder.path("r").exists());
    }
    with_spec("version = 2\nnovel = 1")
        .run("experiment run s.toml --out r")
        .fails(2, "version 1 only");
    with_spec(CHAINS).run("experiment run s.toml --out r --shard 0/2").fails(2, "count from 1");
    with_spec(CHAINS)
        .run("experiment run s.toml --out r --timeout 3")
        .fails(2, "its spec has `timeout`");
    for command in ["experiment", "experiment run", "experiment report"] {
        assert!(Folder::new().run(&format!("{command} --help")).out.contains("are refused here"));
    }
}

#[test]
fn shards_make_up_the_grid_and_a_missing_one_is_named() {
    let folder =
        with_spec("timed = false\n[[input]]\nfamily = 'random-nfa'\nn = [4, 6]\nseeds = 5");
    for shard in ["1/3 --out a", "2/3 --out b", "3/3 --out c", "1/1 --out all"] {
        folder.run(&format!("experiment run s.toml --shard {shard}")).ok();
    }
    let set =
        |outs: &[&str]| -> HashSet<_> { outs.iter().flat_map(|out| rows(&folder, out)).collect() };
    assert!(set(&["all"]).len() == 50 && set(&["a", "b", "c"]) == set(&["all"]));
    assert_eq!(folder.run("experiment report a c a").err, "warning: missing shards: 2/3\n");
    folder.run("experiment report a b c").ok();
    folder.run("experiment report all").ok();
    let table = |out| folder.read(&format!("{out}/report/random-nfa-minimal-states.md"));
    assert_eq!(table("a"), table("all"));
}

#[test]
fn each_regex_is_built_in_each_way_and_in_one_shard() {
    let sources = ["regex = '(a|b)*abb'", "files = 'set'", "family = 'random-regex'\nn = 30"];
    let axis = "construction = ['thompson', 'glushkov', 'antimirov']";
    let inputs = sources.map(|source| format!("[[input]]\n{source}\n{axis}\n")).concat();
    let folder = with_spec(&format!("timed = false\nalgorithms = ['moore']\n{inputs}"));
    fs::create_dir(folder.path("set")).unwrap();
    folder.write("set/a.re", "(a|b)*abb");
    folder.write("set/b.att", "0 1 a\n1\n");
    let sizes = [1, 2, 3, 4].map(|shard| {
        folder.run(&format!("experiment run s.toml -o {shard} --shard {shard}/4 --threads 1")).ok();
        let rows = rows(&folder, &shard.to_string());
        for (row, name) in rows.iter().zip(["thompson", "glushkov", "antimirov"]) {
            assert_eq!(row["construction"].as_str(), (shard != 3).then_some(name));
            assert_eq!(row["fingerprint"], rows[0]["fingerprint"]);
        }
        Vec::from_iter(rows.iter().map(|row| row["input_states"].as_u64().unwrap()))
    });
    assert_eq!(sizes[..3], [vec![11, 6, 4], vec![11, 6, 4], vec![2]]);
    assert!(matches!(sizes[3][..], [a, b, c] if a > b && b >= c), "{sizes:?}");
}

#[test]
fn the_shipped_studies_have_no_mistake() {
    for spec in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../studies")).unwrap() {
        // foma need not be installed, and the rest of the spec is read only if its program is.
        let text = fs::read_to_string(spec.unwrap().path()).unwrap();
        let folder = with_spec(&text.replace(r#""foma", "-e""#, r#""true", "-e""#));
        folder.run("experiment run s.toml --out r --shard 100000/100000").ok();
    }
}
