//! Each stage from file to file, at a million states.

use std::fs::File;
use std::io;

use automata_core::{Budget, Minimizer};
use automata_formats::{Format, ReadOptions, read_path, write};
use minimize_hopcroft::Hopcroft;
use minimize_moore::Moore;
use rayon::ThreadPool;

use crate::Result;
use crate::inputs::Sizes;
use crate::memory::Cycle;
use crate::timing::{figure, grouped, medians, nanoseconds, table, task};

pub(crate) fn print(sizes: Sizes, pools: [&ThreadPool; 2], repeats: usize) -> Result {
    let budget = &Budget::unlimited();
    let (random, nth) = (sizes.random_dfa(1_000_000, 2)?, sizes.nth_from_last(19)?);
    let dfa = random.nfa.as_dfa(budget)?.ok_or("a random DFA is not deterministic")?;
    let (minimal, subsets) = pools[1].install(|| -> Result<_> {
        let minimal = Hopcroft::new().minimize(&dfa, budget)?;
        if Moore::new().minimize(&dfa, budget)?.dfa() != minimal.dfa() {
            return Err("moore and hopcroft disagree".into());
        }
        Ok((minimal, nth.nfa.determinize(budget)?.transition_count()))
    })?;
    let (minimal_nfa, folder) = (minimal.dfa().to_nfa(), tempfile::tempdir()?);
    let path = folder.path().join("random.att");
    write(&random.nfa, Format::Att, &mut File::create(&path)?, budget)?;
    let (given, left) = (dfa.transition_count(), minimal_nfa.transition_count());
    let cycle = Cycle::new(given);

    let mut stages = Vec::new();
    let mut tasks = vec![
        task(pools[0], || Ok(cycle.dependent_reads())),
        task(pools[0], || Ok(cycle.independent_reads())),
    ];
    let mut add = |name: &'static str, transitions: usize, on_each_pool: [_; 2]| {
        stages.push((name, transitions));
        tasks.extend(on_each_pool);
    };
    let read = || Ok(read_path(&path, &ReadOptions::new(), budget)?);
    add("reading att", given, pools.map(|pool| task(pool, read)));
    let determinize = || Ok(nth.nfa.determinize(budget)?);
    add("subset construction", subsets, pools.map(|pool| task(pool, determinize)));
    let moore = || Ok(Moore::new().minimize(&dfa, budget)?);
    add("Moore", given, pools.map(|pool| task(pool, moore)));
    let hopcroft = || Ok(Hopcroft::new().minimize(&dfa, budget)?);
    add("Hopcroft", given, pools.map(|pool| task(pool, hopcroft)));
    let renumber = || Ok(dfa.canonical(budget)?);
    add("canonical renumbering", given, pools.map(|pool| task(pool, renumber)));
    add("fingerprint", left, pools.map(|pool| task(pool, || Ok(minimal.fingerprint()))));
    let write = || Ok(write(&minimal_nfa, Format::Att, &mut io::sink(), budget)?);
    add("writing att", left, pools.map(|pool| task(pool, write)));

    let seconds = medians(&tasks, repeats)?;
    let (reads, seconds) = seconds.split_at(2);
    let reads = [reads[0], reads[1]].map(|seconds| nanoseconds(seconds, Cycle::READS));
    let beside_reads = |name: &str, count: usize, each: f64| {
        let figures = [each, each / reads[0], each / reads[1]].map(figure);
        [name.into(), grouped(count)].into_iter().chain(figures).collect()
    };
    let mut costs = vec![
        beside_reads("dependent random read", Cycle::READS, reads[0]),
        beside_reads("independent random read", Cycle::READS, reads[1]),
    ];
    let mut speedups = Vec::new();
    for (&(name, transitions), pair) in stages.iter().zip(seconds.chunks(2)) {
        costs.push(beside_reads(name, transitions, nanoseconds(pair[0], transitions)));
        let [one, many, ratio] = [pair[0] * 1e3, pair[1] * 1e3, pair[0] / pair[1]].map(figure);
        speedups.push(vec![name.into(), one, many, format!("{ratio}×")]);
    }

    let columns = ["stage", "transitions", "ns each", "in dependent reads", "in independent reads"];
    table("Stages on one thread", &columns, &costs);
    println!(
        "\nThe subset construction runs on {}, and the rest on {}, whose file has {} MB. The \
         random reads are from an array of {} MB.",
        nth.name,
        random.name,
        figure(path.metadata()?.len() as f64 / 1e6),
        figure(cycle.megabytes()),
    );
    let many = format!("ms on {}", pools[1].current_num_threads());
    table("Threads", &["stage", "ms on 1", &many, "speed-up"], &speedups);
    Ok(())
}
