//! One family, from small to large: screen, time, and collect the chart.

use std::hint::black_box;

use automata_core::{Budget, Minimizer};
use automata_plots::{Chart, Point, Series, Unit};
use criterion::measurement::WallTime;
use criterion::{BenchmarkGroup, BenchmarkId, Criterion, SamplingMode};

use crate::Result;
use crate::estimates::{Estimate, Estimates};
use crate::options::Options;
use crate::plan::{Input, Plan, Start};
use crate::screen::Screen;

type Group<'a> = BenchmarkGroup<'a, WallTime>;

pub(crate) struct Study<'a> {
    plan: &'a Plan,
    options: &'a Options,
    estimates: Estimates,
    lines: Vec<Line<'a>>,
    /// The confidence level, once there is an estimate.
    confidence: Option<f64>,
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
    series: Series,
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
                let series = Series::new(minimizer.name());
                lines.push(Line { minimizer: &**minimizer, start, alive: true, series });
            }
        }
        Self { plan, options, estimates, lines, confidence: None, checked: 0, unchecked: 0 }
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
            if let Some(limit) = screen.run(line.minimizer, line.start, &budget)? {
                // It may have been wanted only at a larger size.
                let mut rest = self.plan.sizes.iter().filter(|&&size| size >= n);
                if rest.any(|&size| line.is_wanted(self.plan, size, self.options)) {
                    eprintln!("{} and larger are skipped: {limit}\n", line.id(self.plan, n));
                    line.series.over_budget = Some(self.plan.x(n));
                }
                line.alive = false;
            }
        }
        let (checked, unchecked) = screen.finish();
        self.checked += checked;
        self.unchecked += unchecked;
        Ok(())
    }

    fn measure(&mut self, group: &mut Group, n: usize, inputs: &[Input]) -> Result<()> {
        let (plan, options) = (self.plan, self.options);
        for line in self.lines.iter_mut().filter(|line| line.is_wanted(plan, n, options)) {
            if !options.plots() {
                line.time(group, n, inputs);
                continue;
            }
            let Estimate { point_estimate, confidence_interval: interval } =
                self.estimates.fresh(&line.id(plan, n), || line.time(group, n, inputs))?;
            let [y, low, high] = [point_estimate, interval.lower_bound, interval.upper_bound]
                .map(|nanoseconds| nanoseconds / 1e9 / plan.batch as f64);
            line.series.points.push(Point { x: plan.x(n), y, low, high });
            self.confidence = Some(interval.confidence_level);
        }
        Ok(())
    }

    /// The chart of what this run has measured, if anything.
    pub(crate) fn chart(&self) -> Option<Chart> {
        let title = format!("{}: {}", self.plan.family, self.plan.about);
        let mut chart = Chart::new(&title, &self.caption(self.confidence?), "time", Unit::Seconds);
        for &start in self.plan.starts {
            let series = self.lines.iter().filter(|line| line.start == start).map(|l| &l.series);
            let series = series.filter(|s| !s.points.is_empty() || s.over_budget.is_some());
            let series: Vec<_> = series.cloned().collect();
            if !series.is_empty() {
                let title = format!("{} → minimal DFA", start.name().to_uppercase());
                chart.add_panel(&title, self.plan.x_label, Unit::Count, series);
            }
        }
        Some(chart)
    }

    fn caption(&self, confidence: f64) -> String {
        let percent = (confidence * 1e6).round() / 1e4;
        let budget = self.options.effort.budget_text();
        let (mean, scope) = match self.plan.batch {
            1 => (String::new(), String::new()),
            batch => (format!(" over {batch} inputs"), format!(" for all {batch}")),
        };
        let threads = rayon::current_num_threads();
        let filter = self.options.filter.as_ref().map(|filter| format!(" Filter: {filter}"));
        format!(
            "Mean{mean}, with {percent}% confidence band. Budget: {budget}{scope}. \
             Threads: {threads}.{}",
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
