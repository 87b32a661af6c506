//! The tables and the chart.

use automata_plots::BarChart;

use crate::common::report::{figure, grouped, table};
use crate::race::{Outcome, Race};
use crate::tools::Tool;

/// A peer's time divided by ours.
#[derive(Clone, Copy)]
struct Ratio {
    value: f64,
    /// The peer timed out, so the true ratio is higher.
    is_bound: bool,
}

impl Ratio {
    fn of(peer: Outcome, ours: Outcome) -> Option<Self> {
        let Outcome::Done(ours) = ours else { return None };
        let (seconds, is_bound) = time(peer)?;
        Some(Self { value: seconds / ours.seconds, is_bound })
    }

    fn geometric_mean(ratios: &[Self]) -> Option<Self> {
        let value = (ratios.iter().map(|r| r.value.ln()).sum::<f64>() / ratios.len() as f64).exp();
        (!ratios.is_empty()).then(|| Self { value, is_bound: ratios.iter().any(|r| r.is_bound) })
    }

    fn cell(ratio: Option<Self>) -> String {
        let text = |r: Self| format!("{}{}×", if r.is_bound { "> " } else { "" }, figure(r.value));
        ratio.map_or("–".into(), text)
    }
}

/// The seconds, and whether they are only the limit.
fn time(outcome: Outcome) -> Option<(f64, bool)> {
    match outcome {
        Outcome::Done(cost) => Some((cost.seconds, false)),
        Outcome::TimedOut(limit) => Some((limit.into(), true)),
        Outcome::Failed | Outcome::Unfit => None,
    }
}

fn describe(outcome: Outcome) -> String {
    match outcome {
        Outcome::Done(cost) => format!("{} s, {:.0} MB", figure(cost.seconds), cost.megabytes),
        Outcome::TimedOut(limit) => format!("over {limit} s"),
        Outcome::Failed => "failed".into(),
        Outcome::Unfit => "too many symbols".into(),
    }
}

pub(crate) fn print(tools: &[Tool], races: &[Race]) {
    let names = tools.iter().map(|tool| tool.name());
    let columns: Vec<_> = ["input", "minimal states"].into_iter().chain(names).collect();
    let row = |race: &Race| {
        let head = [race.input.clone(), race.states.map_or("–".into(), grouped)];
        head.into_iter().chain(race.outcomes.iter().copied().map(describe)).collect()
    };
    table("Wall time and peak memory", &columns, &races.iter().map(row).collect::<Vec<_>>());
    if tools.iter().any(|tool| !tool.is_ours()) {
        print_ratios(tools, races);
    }
}

fn print_ratios(tools: &[Tool], races: &[Race]) {
    let mut columns = vec!["input".to_string()];
    let labels = races.iter().map(|race| &*race.input).chain(["geometric mean", "worst"]);
    let mut rows: Vec<_> = labels.map(|label| vec![label.to_string()]).collect();
    let ours = tools.partition_point(|tool| tool.is_ours());
    for (peer, ours) in (ours..tools.len()).flat_map(|peer| (0..ours).map(move |i| (peer, i))) {
        columns.push(format!("{} / {}", tools[peer].name(), tools[ours].name()));
        let ratio = |race: &Race| Ratio::of(race.outcomes[peer], race.outcomes[ours]);
        let mut known: Vec<_> = races.iter().filter_map(ratio).collect();
        // Leaving out an input on which we timed out would flatter us.
        if races.iter().any(|race| !matches!(race.outcomes[ours], Outcome::Done(_))) {
            known.clear();
        }
        let worst = known.iter().copied().min_by(|a, b| a.value.total_cmp(&b.value));
        let cells = races.iter().map(ratio).chain([Ratio::geometric_mean(&known), worst]);
        rows.iter_mut().zip(cells).for_each(|(row, ratio)| row.push(Ratio::cell(ratio)));
    }
    table("A peer's time divided by dfamin's", &columns, &rows);
}

pub(crate) fn chart(tools: &[Tool], races: &[Race], method: &str) -> BarChart {
    let mut chart = BarChart::new(
        "From a file to its minimal DFA: dfamin (hopcroft, auto) and its peers",
        &format!("{method} The scale is logarithmic; a pale bar passed the limit."),
    );
    for race in races {
        chart.add_group(&race.input);
        for (tool, &outcome) in tools.iter().zip(&race.outcomes) {
            let (seconds, cut_short) = time(outcome).unwrap_or_default();
            chart.add_bar(tool.name(), seconds, cut_short, &describe(outcome));
        }
    }
    chart
}
