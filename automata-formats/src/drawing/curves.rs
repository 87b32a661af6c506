//! Curves through an edge's slots. They are level across each column, and rise or fall only between two.

use super::columns::Columns;
use super::{Arrow, Circle, LOOP, Point};

const HEAD: f64 = 9.0;

/// In radians: the angle between two edges on one side of a state, and the most that they fan out.
const PITCH: f64 = 0.5;
const FAN: f64 = 0.8;

pub(super) fn along(columns: &Columns, circles: &[Circle]) -> Vec<Arrow> {
    let centre = |slot: usize| columns.slots[slot].centre;
    // The direction in which the edge through `slot` meets `state`.
    let direction = |state: usize, slot: usize| {
        let is_right = |slot: usize| centre(slot).0 > centre(state).0;
        let pairs = columns.chains.iter().flat_map(|chain| chain.slots.windows(2));
        let others =
            pairs.filter(|pair| pair.contains(&state)).map(|pair| pair[0] + pair[1] - state);
        let heights: Vec<_> = others
            .filter(|&other| is_right(other) == is_right(slot))
            .map(|other| centre(other).1)
            .collect();
        let (above, spaces) = (
            heights.iter().filter(|&&y| y < centre(slot).1).count() as f64,
            heights.len() as f64 - 1.0,
        );
        let pitch = PITCH.min(2.0 * FAN / spaces.max(1.0));
        let (slack, middle) =
            (FAN - pitch * spaces / 2.0, heights.iter().sum::<f64>() / (spaces + 1.0));
        let lean = ((middle - centre(state).1) / (centre(slot).0 - centre(state).0).abs())
            .atan()
            .clamp(-slack - 1e-9, slack + 1e-9);
        let (sin, cos) = (lean + pitch * (above - spaces / 2.0)).sin_cos();
        (if is_right(slot) { cos } else { -cos }, sin)
    };
    // Where the curve from `slot` to `other` starts, and its first control point.
    let end = |slot: usize, other: usize, inset: f64| {
        let (here, sign) = (centre(slot), (centre(other).0 - centre(slot).0).signum());
        let gap = (centre(other).0 - here.0).abs()
            - (columns.slots[slot].width + columns.slots[other].width) / 2.0;
        let border = columns.slots[slot].width / 2.0;
        match circles.get(slot) {
            None => [border, border + gap / 2.0].map(|reach| ahead(here, (sign, 0.0), reach)),
            Some(circle) => {
                let (direction, reach) = (direction(slot, other), circle.radius + inset);
                let (start, control) =
                    (ahead(here, direction, reach), ahead(here, direction, reach + gap / 3.0));
                [start, (control.0 + sign * (border - circle.radius), control.1)]
            }
        }
    };
    let arrow = |slots: &[usize]| {
        let (mut path, target) = (Vec::<Point>::new(), slots[slots.len() - 1]);
        for pair in slots.windows(2) {
            let ([a, b], [d, c]) = (end(pair[0], pair[1], 0.0), end(pair[1], pair[0], HEAD));
            path.extend(path.last().map(|&last| [last, a]).into_iter().flatten());
            path.extend([a, b, c, d]);
        }
        Arrow { path, head: head(&circles[target], direction(target, slots[slots.len() - 2])) }
    };
    columns.chains.iter().map(|chain| arrow(&chain.slots)).collect()
}

pub(super) fn looping(circle: &Circle) -> Arrow {
    let (sin, cos) = (8.0 / circle.radius).asin().sin_cos();
    let (from, to) = (
        ahead(circle.centre, (-sin, -cos), circle.radius),
        ahead(circle.centre, (sin, -cos), circle.radius + HEAD),
    );
    let top = circle.centre.1 - circle.radius - 1.16 * LOOP;
    let path = vec![from, (circle.centre.0 - 22.0, top), (circle.centre.0 + 22.0, top), to];
    Arrow { path, head: head(circle, (sin, -cos)) }
}

/// A triangle that points at the circle from `direction`.
fn head(circle: &Circle, direction: Point) -> [Point; 3] {
    let (base, across) =
        (ahead(circle.centre, direction, circle.radius + HEAD), (-direction.1, direction.0));
    [
        ahead(circle.centre, direction, circle.radius),
        ahead(base, across, 0.38 * HEAD),
        ahead(base, across, -0.38 * HEAD),
    ]
}

fn ahead(from: Point, direction: Point, distance: f64) -> Point {
    (from.0 + direction.0 * distance, from.1 + direction.1 * distance)
}
