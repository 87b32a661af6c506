//! One view of all timed inputs: a performance profile, and who wins where.

use std::collections::{BTreeMap, HashMap};

use super::data::{Cell, Rival, Set, lines, split};
use super::exhibits::{Exhibit, some_of};
use super::layout::{Layout, Titled, joined, panels};
use super::winners::Win;
use crate::experiment::record::Status;
use crate::plots::{Chart, Figure, Point, Series, Unit};

/// How many factors a profile is worked out at.
const STEPS: i32 = 16;

/// Each with what its files are named after. Processors are kept apart.
pub(super) fn of(sets: &[&Set]) -> Vec<(String, Exhibit)> {
    let mut by_cpu = BTreeMap::<_, Vec<_>>::new();
    for &set in sets.iter().filter(|set| set.first().timed) {
        by_cpu.entry(&set.cpu).or_default().push(set);
    }
    let mut all = Vec::new();
    for (cpu, sets) in by_cpu {
        let Some(profile) = profile(&sets, cpu) else { continue };
        all.push(("profile".into(), Exhibit::Figure(profile)));
        all.push(("winners".into(), Exhibit::Table(winners(&sets))));
    }
    all
}

/// Dolan and Moré's, from *Benchmarking optimization software with performance profiles* (2002).
fn profile(sets: &[&Set], cpu: &str) -> Option<Figure> {
    let mut cells = Vec::from_iter(sets.iter().flat_map(|set| &set.cells));
    cells.retain(|cell| !matches!(cell.sample.status, Status::Unsupported | Status::NoInput));
    let mut heats = Vec::from_iter(panels(&cells).into_iter().map(|it| (it.0, factors(&it.1))));
    heats.retain(|heat| !heat.1.is_empty());
    let all = heats.iter().flat_map(|heat| &heat.1).flat_map(|line| &line.1);
    let largest = all.copied().filter(|factor| factor.is_finite()).reduce(f64::max)?.max(10.0);

    let series = |(name, factors): (String, Vec<f64>)| {
        let point = |step: i32| {
            let bound = largest.powf(f64::from(step) / f64::from(STEPS));
            let within = factors.iter().filter(|&&factor| factor <= bound).count();
            Point::at(bound, within as f64 / factors.len() as f64)
        };
        Series { name, points: (0..=STEPS).map(point).collect() }
    };
    let panel = |(heat, lines): (_, Vec<_>)| (heat, lines.into_iter().map(series).collect());
    let chart = Chart {
        x: ("time, as a multiple of the best".into(), Unit::Count),
        y: ("share of inputs".into(), Unit::Linear),
        panels: heats.into_iter().map(panel).collect(),
    };
    let caption = format!(
        "Each marker shows on what share of its inputs an algorithm took at most so many times as long as the fastest. \
         At the left edge is the share that it won, and at the right the share that it finished. \
         An input counts if two algorithms ran on it, and one finished. {cpu}."
    );
    Some(chart.figure("Performance profile of all inputs".into(), caption))
}

/// For each algorithm of a heat, its time on each input over the best time there.
fn factors(cells: &[&Cell]) -> Vec<(String, Vec<f64>)> {
    let input = |cell: &Cell| (cell.sample.group.clone(), cell.sample.input.clone());
    let best = |cells: &[&Cell]| cells.iter().map(|cell| cell.time()).fold(f64::INFINITY, f64::min);
    let contested = split(cells, input).into_iter().filter(|part| part.1.len() > 1);
    let mut bests = HashMap::<_, _>::from_iter(contested.map(|part| (part.0, best(&part.1))));
    bests.retain(|_, best| best.is_normal());
    let line = |(name, cells): Rival| {
        let factors = cells.iter().filter_map(|cell| Some(cell.time() / bests.get(&input(cell))?));
        Some((name, Vec::from_iter(factors))).filter(|line| !line.1.is_empty())
    };
    lines(cells).into_iter().filter_map(line).collect()
}

/// A row for each stretch of sizes on which one algorithm is the fastest.
fn winners(sets: &[&Set]) -> Titled {
    let mut table = automata_formats::Table::new(["inputs", "where", "fastest"]);
    for layout in sets.iter().map(|set| Layout::new(set)) {
        let parameter = layout.varying[0];
        for (heat, cells) in panels(&layout.cells).iter().filter(|heat| lines(&heat.1).len() > 1) {
            for (facet, cells) in some_of(&layout.facets(cells, 1)) {
                let winner =
                    |(x, cells): (f64, Vec<_>)| (x, Win::among(&cells).map(|it| it.winner));
                let wins =
                    Vec::from_iter(split(cells, |it| parameter.of(it)).into_iter().map(winner));
                for stretch in wins.chunk_by(|a, b| a.1 == b.1) {
                    let place = match stretch {
                        _ if !layout.has_sizes() => "all".into(),
                        [first, .., last] => {
                            format!("{}={} to {}", parameter.name, first.0, last.0)
                        }
                        _ => format!("{}={}", parameter.name, stretch[0].0),
                    };
                    let inputs = joined(&[&layout.set.group, facet, heat], ", ");
                    table.push([inputs, place, stretch[0].1.clone().unwrap_or("none".into())]);
                }
            }
        }
    }
    Titled { title: "Who wins where".into(), table }
}
