//! One family, from small to large: screen, time, and collect the charts.

use std::collections::BTreeSet;
use std::hint::black_box;

use automata_core::{Budget, Minimizer};
use bench_harness::plots::{Chart, Point, Series, Unit};
use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, BenchmarkId, Criterion, SamplingMode};

use crate::Result;
use crate::estimates::{Estimate, Estimates};
use crate::options::Options;
use crate::plan::{CLASSIC, Input, Plan, Start};
use crate::screen::{Cost, Screen};

type Group<'a> = BenchmarkGroup<'a, WallTime>;

/// What a chart shows.
#[derive(Clone, Copy)]
pub(crate) enum Quantity {
    Time,
    Memory,
}

pub(crate) const QUANTITIES: [Quantity; 2] = [Quantity::Time, Quantity::Memory];

impl Quantity {
    /// What follows the family in the name of the chart's file.
    pub(crate) fn suffix(self) -> &'static str {
        match self {
            Self::Time => "",
            Self::Memory => "-memory",
        }
    }
}

pub(crate) struct Study<'a> {
    plan: &'a Plan,
    options: &'a Options,
    estimates: Estimates,
    lines: Vec<Line<'a>>,
    /// The confidence level, once there is an estimate.
    confidence: Option<f64>,
    /// Whether any time is that of a screening run.
    has_single_runs: bool,
    /// Inputs whose result was confirmed.
    pub(crate) checked: usize,
    /// Inputs with a result that nothing confirms.
    pub(crate) unchecked: usize,
}

/// One minimizer from one start.
struct Line<'a> {
    minimizer: &'a dyn Minimizer,
    start: Start,
    /// Whether it has kept to the budget so far.
    alive: bool,
    /// Of the last screening.
    cost: Cost,
    time: Series,
    memory: Series,
}

impl<'a> Study<'a> {
    pub(crate) fn new(
        plan: &'a Plan,
        minimizers: &'a [Box<dyn Minimizer>],
        options: &'a Options,
        estimates: Estimates,
    ) -> Self {
        let mut lines = Vec::new();
        for &start in plan.starts {
            for minimizer in minimizers {
                let (minimizer, cost) = (&**minimizer, Cost::default());
                let [time, memory] = QUANTITIES.map(|_| Series::new(minimizer.name()));
                lines.push(Line { minimizer, start, alive: true, cost, time, memory });
            }
        }
        Self {
            plan,
            options,
            estimates,
            lines,
            confidence: None,
            has_single_runs: false,
            checked: 0,
            unchecked: 0,
        }
    }

    pub(crate) fn run(&mut self, criterion: &mut Criterion) -> Result<()> {
        let family = self.plan.family;
        let mut group = criterion.benchmark_group(family.name());
        // Linear sampling needs 55 iterations for ten samples.
        group.sampling_mode(SamplingMode::Flat);
        for &n in self.plan.sizes {
            if !self.lines.iter().any(|line| line.is_wanted(self.plan, n, self.options)) {
                continue;
            }
            let mut inputs = Vec::new();
            if !self.options.lists() {
                inputs = self.plan.inputs(n).map_err(|e| format!("{family}, n = {n}: {e}"))?;
                self.screen(n, &inputs)?;
            }
            self.measure(&mut group, n, &inputs)?;
        }
        Ok(())
    }

    /// Lines that the filter leaves out are screened too, as they check the others' results.
    fn screen(&mut self, n: usize, inputs: &[Input]) -> Result<()> {
        let mut screen = Screen::new(inputs, self.plan.known_states(n));
        for line in self.lines.iter_mut().filter(|line| line.alive) {
            let budget = self.options.effort.budget();
            match screen.run(line.minimizer, line.start, &budget)? {
                Ok(cost) => line.cost = cost,
                Err(limit) => {
                    // It may have been wanted only at a larger size.
                    let mut rest = self.plan.sizes.iter().filter(|&&size| size >= n);
                    if rest.any(|&size| line.is_wanted(self.plan, size, self.options)) {
                        eprintln!("{} and larger are skipped: {limit}\n", line.id(self.plan, n));
                        line.time.over_budget = Some(self.plan.x(n));
                        line.memory.over_budget = line.time.over_budget;
                    }
                    line.alive = false;
                }
            }
        }
        let (checked, unchecked) = screen.finish(&self.options.effort.budget())?;
        self.checked += checked;
        self.unchecked += unchecked;
        Ok(())
    }

    fn measure(&mut self, group: &mut Group, n: usize, inputs: &[Input]) -> Result<()> {
        let (plan, options) = (self.plan, self.options);
        let exactly = |y| Point { x: plan.x(n), y, low: y, high: y };
        for line in self.lines.iter_mut().filter(|line| line.is_wanted(plan, n, options)) {
            let Cost { time, peak_bytes } = line.cost;
            line.memory.points.push(exactly(peak_bytes as f64));
            let is_slow = options.effort.once_above.is_some_and(|most| time > most);
            if is_slow && !CLASSIC.contains(&line.minimizer.name()) {
                eprintln!("{} ran once: {time:.1?}\n", line.id(plan, n));
                line.time.points.push(exactly(time.as_secs_f64() / plan.batch as f64));
                self.has_single_runs = true;
            } else if options.plots() {
                let Estimate { point_estimate, confidence_interval: interval } =
                    self.estimates.fresh(&line.id(plan, n), || line.time(group, n, inputs))?;
                let [y, low, high] = [point_estimate, interval.lower_bound, interval.upper_bound]
                    .map(|nanoseconds| nanoseconds / 1e9 / plan.batch as f64);
                line.time.points.push(Point { x: plan.x(n), y, low, high });
                self.confidence = Some(interval.confidence_level);
            } else {
                line.time(group, n, inputs);
            }
        }
        Ok(())
    }

    /// The chart of what this run has measured, if anything.
    pub(crate) fn chart(&self, quantity: Quantity) -> Option<Chart> {
        if !self.options.plots() || self.lines.iter().all(|line| line.time.points.is_empty()) {
            return None;
        }
        let (label, unit, series): (_, _, for<'b> fn(&'b Line) -> &'b Series) = match quantity {
            Quantity::Time => ("time", Unit::Seconds, |line| &line.time),
            Quantity::Memory => ("memory", Unit::Bytes, |line| &line.memory),
        };
        let title = format!("{}: {}", self.plan.family, self.plan.about);
        let caption = format!("{} {}", self.method(quantity), self.conditions());
        let mut chart = Chart::new(&title, &caption, label, unit);
        for &start in self.plan.starts {
            let series = self.lines.iter().filter(|line| line.start == start).map(series);
            let series = series.filter(|s| !s.points.is_empty() || s.over_budget.is_some());
            let series: Vec<_> = series.cloned().collect();
            if !series.is_empty() {
                let title = format!("{} → minimal DFA", start.name().to_uppercase());
                chart.add_panel(&title, self.plan.x_label, Unit::Count, series);
            }
        }
        Some(chart)
    }

    fn method(&self, quantity: Quantity) -> String {
        let batch = self.plan.batch;
        let over = if batch > 1 { format!(" over {batch} inputs") } else { String::new() };
        if let Quantity::Memory = quantity {
            return format!("Peak of the minimizer's own arrays{over}.");
        }
        let percent = self.confidence.map(|level| (level * 1e6).round() / 1e4);
        let band = percent.map(|percent| format!(", with {percent}% confidence band"));
        let once = self.options.effort.once_above.filter(|_| self.has_single_runs).map(|most| {
            let timed = self.lines.iter().filter(|line| !line.time.points.is_empty());
            let names: BTreeSet<_> = timed.map(|line| line.minimizer.name()).collect();
            let names: Vec<_> = names.into_iter().filter(|name| !CLASSIC.contains(name)).collect();
            format!(" One run where it takes over {:?}: {}.", most / batch as u32, names.join(", "))
        });
        format!("Mean{over}{}.{}", band.unwrap_or_default(), once.unwrap_or_default())
    }

    fn conditions(&self) -> String {
        let (budget, batch) = (self.options.effort.budget_text(), self.plan.batch);
        let scope = if batch > 1 { format!(" for all {batch}") } else { String::new() };
        let threads = rayon::current_num_threads();
        let filter = self.options.filter.as_ref().map(|filter| format!(" Filter: {filter}"));
        format!(
            "States are shuffled. Budget: {budget}{scope}. Threads: {threads}.{}",
            filter.unwrap_or_default()
        )
    }
}

impl Line<'_> {
    fn name(&self) -> String {
        format!("{}/{}", self.start.name(), self.minimizer.name())
    }

    /// The id that criterion gives the benchmark.
    fn id(&self, plan: &Plan, n: usize) -> String {
        format!("{}/{}/{n}", plan.family, self.name())
    }

    fn is_wanted(&self, plan: &Plan, n: usize, options: &Options) -> bool {
        self.alive && options.selects(&self.id(plan, n))
    }

    /// Screening has shown that the batch is safe, and a limit here would only fail on a hiccup.
    fn time(&self, group: &mut Group, n: usize, inputs: &[Input]) {
        let budget = Budget::unlimited();
        group.bench_function(BenchmarkId::new(self.name(), n), |bencher| {
            bencher.iter(|| {
                for input in inputs {
                    let result = self.start.run(self.minimizer, black_box(input), &budget);
                    black_box(result.expect("it finished when it was screened"));
                }
            });
        });
    }
}
