//! `cargo bench`: the study in `studies/bench.toml`, with criterion as its clock. See docs/benchmarks.md.

use std::error::Error;
use std::path::Path;
use std::process::ExitCode;
use std::time::{Duration, Instant};
use std::{env, fs};

use automata_core::machine::Heap;
use bench_harness::{Experiment, Report, Timer};
use criterion::{BenchmarkId, Criterion, SamplingMode};
use regex::Regex;

#[global_allocator]
static HEAP: Heap = Heap;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

/// Criterion's ten samples of slow benchmarks are what makes a run long, so only these get them.
const CLASSIC: [&str; 5] = ["table", "moore", "hopcroft", "brzozowski", "antichain"];

/// Criterion's options that take a value, which must not be mistaken for the filter.
const WITH_VALUE: &str = "-b -c -s --baseline --baseline-lenient --color --colour \
    --confidence-level --format --load-baseline --measurement-time --noise-threshold --nresamples \
    --output-format --plotting-backend --profile-time --sample-size --save-baseline \
    --significance-level --warm-up-time";

/// Those under which it takes no samples, or which ask for no plots.
const WITHOUT_PLOTS: &str = "-n --noplot --ignored --list --load-baseline --profile-time --test";

fn main() -> ExitCode {
    Experiment::new().serve();
    let result = run().inspect_err(|error| eprintln!("error: {error}"));
    if result.is_ok() { ExitCode::SUCCESS } else { ExitCode::FAILURE }
}

fn run() -> Result<()> {
    let variable = |name| env::var(name).ok().filter(|value| !value.is_empty());
    // Only some algorithms can use more than one thread, so more would not compare like with like.
    let threads = variable("RAYON_NUM_THREADS").map_or(Ok(1), |text| text.parse());
    let threads = threads.map_err(|_| "RAYON_NUM_THREADS must be a number, or unset")?;
    rayon::ThreadPoolBuilder::new().num_threads(threads).build_global()?;

    // Without `--bench`, criterion only tests that each benchmark runs.
    let (arguments, effort) = (Arguments::read()?, variable("DFAMIN_BENCH"));
    let is_test = arguments.has("--test") || !arguments.has("--bench");
    let effort = if is_test { Some("short") } else { effort.as_deref() };
    let (limit, measuring) = match effort {
        None => (1.0, Duration::from_millis(100)),
        Some("short") => (0.03, Duration::from_millis(20)),
        Some("full") => (1.0, Duration::from_millis(200)),
        Some(_) => return Err("DFAMIN_BENCH must be `short`, `full` or unset".into()),
    };
    let criterion = Criterion::default().without_plots().sample_size(10).nresamples(10_000);
    let criterion = criterion.warm_up_time(measuring / 5).measurement_time(measuring);
    let slow = if effort == Some("full") { Duration::MAX } else { measuring / 5 };
    let mut clock = Clock { criterion: criterion.configure_from_args(), arguments, slow };

    let names = Vec::from_iter(minimize_auto::minimizers().iter().map(|it| it.name().to_owned()));
    let (threads, inputs) =
        (rayon::current_num_threads(), include_str!("../../studies/bench.toml"));
    let spec =
        format!("algorithms = {names:?}\nthreads = {threads}\ntimeout = {limit:?}\n{inputs}");
    let samples = tempfile::tempdir()?;
    let outcome = Experiment::new().run_timed_by(&spec, &samples, &mut clock)?;
    let Clock { criterion, arguments, .. } = clock;
    criterion.final_summary();
    if outcome.finished > 0 {
        println!(
            "All results agree; {} that only one algorithm gave are unchecked.",
            outcome.unchecked
        );
    }
    if outcome.finished == 0 || is_test || arguments.has(WITHOUT_PLOTS) {
        return Ok(());
    }
    // A partial run has a folder of its own, so that it never replaces the plots of a full one.
    let is_partial =
        arguments.filter.is_some() || effort == Some("short") || arguments.has("--quick");
    let name = if is_partial { "plots-partial" } else { "plots" };
    plot(samples.path(), &Path::new(env!("CARGO_TARGET_TMPDIR")).with_file_name(name))
}

/// Writes the report, where `FAMILY.svg` is the figure of a family's times.
fn plot(samples: &Path, folder: &Path) -> Result<()> {
    if folder.exists() {
        fs::remove_dir_all(folder)?;
    }
    let page = Report::from_folders(&[samples])?.write(folder)?;
    for entry in fs::read_dir(folder)? {
        let name = entry?.file_name().to_string_lossy().into_owned();
        if let Some(family) = name.strip_suffix("-time.svg") {
            fs::copy(folder.join(&name), folder.join(family).with_extension("svg"))?;
        }
    }
    println!("Plots: {}", page.display());
    Ok(())
}

/// Criterion keeps its arguments to itself, and inputs that it will skip should not be built.
struct Arguments {
    flags: Vec<String>,
    filter: Option<Regex>,
}

impl Arguments {
    fn read() -> Result<Self> {
        let (mut read, mut filter) = (Self { flags: Vec::new(), filter: None }, None);
        let mut words = env::args_os().skip(1).map(|word| word.to_string_lossy().into_owned());
        while let Some(word) = words.next() {
            if WITH_VALUE.split(' ').any(|flag| flag == word) {
                words.next();
            }
            match word.starts_with('-') {
                true => read.flags.extend(word.split('=').next().map(String::from)),
                false => filter = Some(word),
            }
        }
        if read.has("--exact") {
            filter = filter.map(|id| format!("^{}$", regex::escape(&id)));
        }
        Ok(Self { filter: filter.as_deref().map(Regex::new).transpose()?, ..read })
    }

    /// Whether any of `flags` is given.
    fn has(&self, flags: &str) -> bool {
        flags.split(' ').any(|flag| self.flags.iter().any(|given| given == flag))
    }
}

struct Clock {
    criterion: Criterion,
    arguments: Arguments,
    /// For a minimizer that is not classic, a first run that takes longer is the measurement.
    slow: Duration,
}

impl Timer for Clock {
    fn selects(&mut self, id: &[String; 4]) -> bool {
        if self.arguments.has("--list --ignored") {
            self.time(id, Duration::ZERO, &|| {});
            return false;
        }
        self.arguments.filter.as_ref().is_none_or(|filter| filter.is_match(&id.join("/")))
    }

    fn time(&mut self, id: &[String; 4], first: Duration, run: &dyn Fn()) -> Vec<Duration> {
        let [family, start, algorithm, size] = id;
        if first > self.slow && !CLASSIC.contains(&&**algorithm) {
            eprintln!("{} ran once: {first:.1?}\n", id.join("/"));
            return Vec::new();
        }
        let (mut group, mut batches) = (self.criterion.benchmark_group(family), Vec::new());
        // Linear sampling needs 55 iterations for ten samples.
        group.sampling_mode(SamplingMode::Flat);
        group.bench_function(BenchmarkId::new(format!("{start}/{algorithm}"), size), |bencher| {
            bencher.iter_custom(|runs| {
                let began = Instant::now();
                (0..runs).for_each(|_| run());
                batches.push((runs, began.elapsed()));
                batches[batches.len() - 1].1
            });
        });
        // The samples come last, and have one size. The batches of the warm-up grow.
        let samples = batches.chunk_by(|a, b| a.0 == b.0).next_back().unwrap_or_default();
        samples.iter().map(|&(runs, time)| time.div_f64(runs as f64)).collect()
    }
}
