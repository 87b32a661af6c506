use plotters::style::RGBColor;

use super::axis::Axis;
use super::canvas::{Canvas, Mark};
use super::style::{FIXED, SPARE_COLOURS, Style, Styles};
use super::{Chart, Map, Point, Series, Unit};

const NEVER: f64 = f64::INFINITY;

/// A chart of one line, in which every text is `name`.
fn chart(name: &str, points: &[(f64, f64)]) -> Chart {
    let point = |&(x, y): &(f64, f64)| Point { x, y, low: y * 0.8, high: y * 1.25 };
    let series = Series { name: name.into(), points: points.iter().map(point).collect() };
    let panels = vec![(name.into(), vec![series])];
    Chart { x: (name.into(), Unit::Count), y: (name.into(), Unit::Seconds), panels }
}

fn labels(ends: [f64; 2], unit: Unit) -> String {
    let ticks = Axis::around(ends.into_iter(), unit).ticks();
    Vec::from_iter(ticks.into_iter().filter_map(|tick| tick.1)).join(", ")
}

#[test]
fn ticks_are_round_and_neither_too_few_nor_too_many() {
    assert_eq!(labels([1e-7, 1e-3], Unit::Seconds), "100 ns, 1 µs, 10 µs, 100 µs, 1 ms");
    assert_eq!(labels([0.2, 2.0], Unit::Seconds), "200 ms, 500 ms, 1 s, 2 s");
    assert_eq!(labels([8.0, 4096.0], Unit::Count), "10¹, 10², 10³");
    assert_eq!(labels([0.1, 100.0], Unit::Count), "0.1, 1, 10, 100");
    assert_eq!(labels([10.0, 100.0], Unit::Count), "10, 20, 50, 100");
    assert_eq!(labels([30.0, 30.0], Unit::Count), "10, 20, 50, 100");
    assert_eq!(labels([1.0, 1e10], Unit::Count), "10⁰, 10², 10⁴, 10⁶, 10⁸, 10¹⁰");
}

#[test]
fn equal_ratios_are_equal_distances_and_what_is_below_zero_lies_at_the_foot() {
    let axis = Axis::around([1.0, 100.0].into_iter(), Unit::Count);
    assert_eq!([-3.0, 1.0, 10.0, 100.0].map(|value| axis.place(value, &(0..112))), [0, 6, 56, 106]);
}

#[test]
fn known_algorithms_keep_their_style_and_others_get_their_own() {
    let names: Vec<_> = (0..28).map(|i| format!("mine-{i}")).collect();
    let known = FIXED.map(|(name, ..)| name);
    let (mut styles, mut seen) = (Styles::default(), Vec::new());
    for name in names.iter().map(String::as_str).chain(known) {
        let style = styles.of(name);
        assert!(!seen.contains(&style), "{name} looks like another");
        assert_eq!(styles.of(name), style);
        seen.push(style);
    }
    assert_eq!(seen[28..], known.map(|name| Styles::default().of(name)));
}

/// The least distance in Oklab, over full colour vision and the three dichromacies as Machado,
/// Oliveira and Fernandes model them.
fn distance(a: RGBColor, b: RGBColor) -> f64 {
    type Matrix = [[f64; 3]; 3];
    const VISIONS: [Matrix; 4] = [
        [[1.0, 0.0, 0.0], [0.0, 1.0, 0.0], [0.0, 0.0, 1.0]],
        [[0.152, 1.053, -0.205], [0.115, 0.786, 0.099], [-0.004, -0.048, 1.052]],
        [[0.367, 0.861, -0.228], [0.280, 0.673, 0.047], [-0.012, 0.043, 0.969]],
        [[1.256, -0.077, -0.179], [-0.078, 0.931, 0.148], [0.005, 0.691, 0.304]],
    ];
    const CONES: Matrix = [[0.412, 0.536, 0.051], [0.212, 0.681, 0.107], [0.088, 0.282, 0.630]];
    const LAB: Matrix = [[0.210, 0.794, -0.004], [1.978, -2.429, 0.451], [0.026, 0.783, -0.809]];
    let times = |m: Matrix, v: [f64; 3]| m.map(|row| (0..3).map(|i| row[i] * v[i]).sum::<f64>());
    let seen = |RGBColor(r, g, b), vision| {
        let light = [r, g, b].map(|part| (f64::from(part) / 255.0).powf(2.2));
        let light = times(vision, light).map(|part| part.clamp(0.0, 1.0));
        times(LAB, times(CONES, light).map(f64::cbrt))
    };
    let apart = |vision| {
        let (a, b) = (seen(a, vision), seen(b, vision));
        (a[0] - b[0]).hypot(a[1] - b[1]).hypot(a[2] - b[2])
    };
    VISIONS.map(apart).into_iter().fold(f64::INFINITY, f64::min)
}

#[test]
fn colours_stay_apart_for_colour_blind_readers_and_shapes_in_grey_print() {
    for colours in [&FIXED.map(|(_, colour, _)| colour)[..], &SPARE_COLOURS] {
        for (place, &a) in colours.iter().enumerate() {
            for &b in &colours[..place] {
                assert!(distance(a, b) > 0.07, "{a:?} and {b:?}: {}", distance(a, b));
            }
        }
    }
    let red_and_green = distance(RGBColor(0xCC, 0x66, 0x33), RGBColor(0x77, 0x99, 0x33));
    assert!(red_and_green < 0.07, "{red_and_green}");
    // There is one shape too few, and `hopcroft-stack` is seldom seen beside `table`.
    let shapes = FIXED.iter().filter(|fixed| fixed.0 != "hopcroft-stack").map(|fixed| fixed.2);
    let shapes: Vec<_> = shapes.map(|shape| shape.corners((0, 0))).collect();
    assert!((0..shapes.len()).all(|place| !shapes[..place].contains(&shapes[place])));
}

#[test]
fn a_whole_process_is_dashed_and_keeps_its_marker() {
    let mut styles = Styles::default();
    for (call, process) in [("moore", "moore (process)"), ("mine", "mine (process)")] {
        assert_eq!(styles.of(process), Style { dashed: true, ..styles.of(call) });
        let lines = |name| {
            let svg = chart(name, &[(1.0, 1.0), (9.0, 9.0)]).draw().to_svg();
            svg.matches("<polyline").count()
        };
        assert!(lines(process) > lines(call) + 20);
    }
}

#[test]
fn a_thread_count_keeps_its_style_whatever_else_is_in_the_figure() {
    let names =
        ["moore, 2 threads", "moore, 4 threads", "hopcroft, 4 threads", "hopcroft, 2 threads"];
    let mut styles = Styles::default();
    let together = names.map(|name| styles.of(name));
    assert_eq!(together, names.map(|name| Styles::default().of(name)));
    assert_eq!(together[3], Style { hollow: true, ..styles.of("hopcroft") });
    let markers = together.map(|style| (style.hollow, style.colour));
    assert!(markers[0] == markers[1] && markers[2] == markers[3]);
    assert_ne!(together[2], together[3]);
    assert_ne!(styles.of("table, k=2"), styles.of("table, k=3"));
}

#[test]
fn text_stays_text() {
    let figure = chart("=<script>&\0", &[(1.0, 1.0)]).figure(String::new(), String::new());
    let svg = figure.canvas.to_svg();
    assert_eq!(svg.matches("&lt;script&gt;&amp;\u{FFFD}").count(), 4);
    assert!(!svg.contains("<script") && !svg.contains('\0'));
    assert!(!figure.data.to_csv().split([',', '\n']).any(|cell| cell.starts_with('=')));
}

#[test]
fn a_line_breaks_where_a_value_is_missing_and_a_failure_is_marked_once() {
    let drawn = |ys: [f64; 6]| {
        let points = Vec::from_iter((1..).map(f64::from).zip(ys));
        let Canvas { marks, .. } = chart("moore", &points).draw();
        let length = |mark: &Mark| match mark {
            Mark::Line { path, width: 3, .. } => Some(path.len()),
            _ => None,
        };
        let is_marker =
            |it: &&Mark| matches!(it, Mark::Polygon { corners, .. } if corners.len() == 3);
        // The last of each is the legend's.
        (Vec::from_iter(marks.iter().filter_map(length)), marks.iter().filter(is_marker).count())
    };
    assert_eq!(drawn([1.0; 6]), (vec![6, 2], 7));
    assert_eq!(drawn([1.0, NEVER, NEVER, 1.0, 1.0, 1.0]), (vec![3, 1, 2], 6));
    assert_eq!(drawn([1.0, f64::NAN, 0.0, 1.0, 1.0, 1.0]), (vec![3, 1, 2], 5));
    assert_eq!(drawn([NEVER; 6]), (vec![2], 2));
}

#[test]
fn pictures_without_data_or_with_extreme_data_are_drawn_a_column_wide() {
    let map = Map { x_label: "", y_label: "", columns: Vec::new(), rows: Vec::new() };
    let extreme = chart("日本", &[(f64::MIN_POSITIVE, f64::MAX), (f64::MAX, 5e-324)]);
    for canvas in [chart("", &[]).draw(), extreme.draw(), map.figure("".into(), "".into()).canvas] {
        assert!(canvas.to_svg().ends_with("</svg>\n"));
        assert!(String::from_utf8_lossy(&canvas.to_pdf()).contains("/MediaBox [0 0 240 "));
    }
}
