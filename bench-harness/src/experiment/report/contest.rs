//! Rivals against one of them, as a figure and a table of paired ratios.

use crate::plots::{Chart, Figure, Point, Series, Unit};

use super::curves::Quantity;
use super::data::{Cell, Rival, failure_in_words, failures, lines, split};
use super::layout::{Layout, Titled, joined, table_of};
use super::ratio::Ratio;
use super::statistics::Estimate;

pub(super) struct Contest<'a> {
    rivals: Vec<Rival<'a>>,
    reference: usize,
}

impl<'a> Contest<'a> {
    /// Against `favourite`, or else whoever finished most often. It takes two.
    pub(super) fn new(rivals: Vec<Rival<'a>>, favourite: &str) -> Option<Self> {
        let rank = |&place: &usize| (rivals[place].0 != favourite, failures(&rivals[place].1));
        let reference = (0..rivals.len()).min_by_key(rank)?;
        (rivals.len() > 1).then_some(Self { rivals, reference })
    }

    /// Of the algorithms of one [heat](super::layout::heats).
    pub(super) fn of_algorithms(cells: &[&'a Cell]) -> Option<Self> {
        let is_process = cells.iter().any(|cell| cell.sample.process);
        Self::new(lines(cells), if is_process { "hopcroft (process)" } else { "hopcroft" })
    }

    fn reference(&self) -> &Rival<'a> {
        &self.rivals[self.reference]
    }

    /// A row for each setting of the parameters, and a column for each rival but the reference.
    pub(super) fn table(&self, layout: &Layout, quantity: &Quantity, about: &str) -> Titled {
        let (name, reference) = self.reference();
        let others = || self.rivals.iter().filter(|rival| rival.0 != *name);
        let mut table = table_of("input", others().map(|rival| &*rival.0));
        let columns: Vec<_> = others().map(|rival| layout.settings(&rival.1)).collect();
        for (setting, below) in layout.settings(reference) {
            let entry = |column: &Vec<Rival>| {
                let above = &column.iter().find(|part| part.0 == setting)?.1;
                Some(match Ratio::of(quantity, above, &below) {
                    Some(ratio) => ratio.to_string(),
                    None if quantity.is_finite(above) => String::new(),
                    None => failure_in_words(above).into(),
                })
            };
            let entries = columns.iter().map(|column| entry(column).unwrap_or_default());
            table.push(std::iter::once(setting.clone()).chain(entries));
        }
        let what = format!("{}: ratio of {} to {name}", layout.set.group, quantity.name());
        Titled { title: joined(&[&what, about], ", "), table }
    }

    /// The reference is among them, as the level line at 1.
    fn series(&self, layout: &Layout, quantity: &Quantity) -> Vec<Series> {
        let below = split(&self.reference().1, |cell| layout.x(cell));
        let point = |(x, above): (f64, Vec<&Cell>)| {
            let below = below.iter().find(|part| part.0 == x);
            let Some(ratio) = below.and_then(|part| Ratio::of(quantity, &above, &part.1)) else {
                let has_failed = quantity.estimate(&above).is_some_and(|it| it.value.is_infinite());
                return Point::at(x, if has_failed { f64::INFINITY } else { f64::NAN });
            };
            let Estimate { value, low, high } = ratio.estimate;
            Point { x, y: value, low, high }
        };
        let series = |(name, cells): &Rival| {
            let points = split(cells, |cell| layout.x(cell)).into_iter().map(point).collect();
            Series { name: name.clone(), points }
        };
        self.rivals.iter().map(series).collect()
    }
}

/// A panel for each contest, whose cells differ in no parameter but the first.
pub(super) fn chart(
    layout: &Layout,
    panels: &[(String, Contest)],
    facet: &str,
    quantity: &Quantity,
) -> Option<Figure> {
    let series: Vec<_> = panels.iter().map(|panel| panel.1.series(layout, quantity)).collect();
    let has_ratios = |all: &Vec<Series>| all.iter().filter(|s| s.has_values()).count() > 1;
    if !series.iter().any(has_ratios) {
        return None;
    }
    let mut references: Vec<_> = panels.iter().map(|panel| &*panel.1.reference().0).collect();
    if references.iter().all(|&name| name == references[0]) {
        references.truncate(1);
    }
    let rivals = panels.iter().flat_map(|panel| &panel.1.rivals);
    let cells: Vec<_> = rivals.flat_map(|rival| &rival.1).copied().collect();
    let failed = match quantity {
        _ if failures(&cells) == 0 => "",
        Quantity::Time => "A run without a result counts as the time limit.",
        _ => "Inputs without both values are left out.",
    };
    let method = format!(
        "Ratio to {} on the same input: geometric mean over seeds, or else over repeats, with a 95% band.",
        references.join(" and, in the next panel, to ")
    );
    let caption = joined(&[&method, failed, &layout.conditions(&cells)], " ");
    let label = format!("ratio of {}", quantity.name());
    let title = joined(&[&layout.title(), facet, &label], ", ");
    let panels = panels.iter().map(|panel| panel.0.clone()).zip(series).collect();
    Some(Chart { x: layout.x_axis(), y: (label, Unit::Count), panels }.figure(title, caption))
}
