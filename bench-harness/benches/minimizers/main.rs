//! `cargo bench`: times every minimizer on six families of inputs, and draws their time and memory.
//! See docs/benchmarks.md.

mod estimates;
mod options;
mod plan;
mod screen;
mod study;

use std::error::Error;
use std::path::{Path, PathBuf};
use std::process::ExitCode;
use std::{env, fs, io};

use automata_core::machine::Heap;
use criterion::Criterion;

use estimates::Estimates;
use options::Options;
use plan::PLANS;
use study::{QUANTITIES, Study};

#[global_allocator]
static HEAP: Heap = Heap;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

fn main() -> ExitCode {
    match run() {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error}");
            ExitCode::FAILURE
        }
    }
}

fn run() -> Result<()> {
    let options = Options::read()?;
    rayon::ThreadPoolBuilder::new().num_threads(options.threads).build_global()?;
    let target = Path::new(env!("CARGO_TARGET_TMPDIR")).parent().ok_or("no target folder")?;
    let home = env::var_os("CRITERION_HOME").map_or(target.join("criterion"), PathBuf::from);
    let mut criterion = Criterion::default()
        .output_directory(&home)
        .without_plots()
        .sample_size(10)
        .nresamples(10_000)
        .warm_up_time(options.effort.warm_up)
        .measurement_time(options.effort.measurement)
        .configure_from_args();

    // A partial run has a folder of its own, so that it never replaces the plots of a full one.
    let folder = target.join(if options.is_partial() { "plots-partial" } else { "plots" });
    let plot_paths = |plan: &plan::Plan| {
        QUANTITIES.map(|quantity| folder.join(format!("{}{}.svg", plan.family, quantity.suffix())))
    };
    if options.plots() {
        fs::create_dir_all(&folder).map_err(about(&folder))?;
        PLANS.iter().flat_map(plot_paths).try_for_each(|path| remove(&path))?;
    }

    let minimizers = minimize_auto::minimizers();
    let (mut plots, mut checked, mut unchecked) = (Vec::new(), 0, 0);
    for plan in &PLANS {
        let estimates = Estimates(home.join(plan.family.name()));
        let mut study = Study::new(plan, &minimizers, &options, estimates);
        study.run(&mut criterion)?;
        checked += study.checked;
        unchecked += study.unchecked;
        for (quantity, path) in QUANTITIES.into_iter().zip(plot_paths(plan)) {
            let Some(chart) = study.chart(quantity) else { continue };
            fs::write(&path, chart.draw().to_svg()).map_err(about(&path))?;
            plots.push(path);
        }
    }
    criterion.final_summary();

    if !options.lists() {
        println!("Results were confirmed on {checked} inputs; {unchecked} are unchecked.");
        println!("{}", if plots.is_empty() { "No new estimates, so no plots." } else { "Plots:" });
        plots.iter().for_each(|path| println!("  {}", path.display()));
    }
    Ok(())
}

/// Removes a file, if it is there.
fn remove(path: &Path) -> Result<()> {
    match fs::remove_file(path) {
        Err(error) if error.kind() != io::ErrorKind::NotFound => Err(about(path)(error).into()),
        _ => Ok(()),
    }
}

/// Adds the file's name to an error.
fn about<E: Error>(path: &Path) -> impl Fn(E) -> String {
    move |error| format!("{}: {error}", path.display())
}
