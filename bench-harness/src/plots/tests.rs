use plotters::style::RGBColor;

use crate::plots::axis::{Axis, Label};
use crate::plots::style::{FIXED, SPARE_COLOURS, Style, Styles};
use crate::plots::{Chart, Map, Point, Series, Unit};

fn series(name: &str, points: &[(f64, f64)], over_budget: Option<f64>) -> Series {
    let point = |&(x, y): &(f64, f64)| Point { x, y, low: y * 0.8, high: y * 1.25 };
    Series {
        name: name.into(),
        points: points.iter().map(point).collect(),
        over_budget,
        note: None,
    }
}

fn chart(text: &str, series: Vec<Series>) -> Chart {
    let mut chart = Chart::new(text, text, text, Unit::Seconds);
    chart.add_panel(text, text, Unit::Count, series);
    chart
}

fn labels(ends: [f64; 2], unit: Unit) -> String {
    let text = |label| match label {
        Label::Plain(text) => text,
        Label::PowerOfTen(exponent) => format!("10^{exponent}"),
    };
    let ticks = Axis::around(ends.into_iter(), unit).ticks();
    ticks.into_iter().filter_map(|tick| tick.label).map(text).collect::<Vec<_>>().join(", ")
}

#[test]
fn ticks_are_round_and_neither_too_few_nor_too_many() {
    assert_eq!(labels([1e-7, 1e-3], Unit::Seconds), "100 ns, 1 µs, 10 µs, 100 µs, 1 ms");
    assert_eq!(labels([0.2, 2.0], Unit::Seconds), "200 ms, 500 ms, 1 s, 2 s");
    assert_eq!(labels([8.0, 4096.0], Unit::Count), "10^1, 10^2, 10^3");
    assert_eq!(labels([0.1, 100.0], Unit::Count), "0.1, 1, 10, 100");
    assert_eq!(labels([10.0, 100.0], Unit::Count), "10, 20, 50, 100");
    assert_eq!(labels([30.0, 30.0], Unit::Count), "10, 20, 50, 100");
    assert_eq!(labels([1.0, 1e10], Unit::Count), "10^0, 10^2, 10^4, 10^6, 10^8, 10^10");
}

#[test]
fn equal_ratios_are_equal_distances() {
    let axis = Axis::around([1.0, 100.0].into_iter(), Unit::Count);
    assert_eq!([1.0, 10.0, 100.0].map(|value| axis.place(value, &(0..112))), [6, 56, 106]);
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
            let svg =
                chart("", vec![series(name, &[(1.0, 1.0), (9.0, 9.0)], None)]).draw().to_svg();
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
fn a_band_that_goes_below_zero_runs_to_the_foot_of_the_axis() {
    let points = vec![Point { x: 1.0, y: 5.0, low: -3.0, high: 13.0 }];
    let line = Series { points, ..Series::default() };
    let low = |unit| line.visible_points([unit; 2])[0].low;
    assert_eq!(low(Unit::Linear), -3.0);
    let axis = Axis::around([5.0, 13.0].into_iter(), Unit::Count);
    assert_eq!(axis.place(low(Unit::Count), &(100..700)), 100);
    assert!(chart("", vec![line]).draw().to_svg().contains("10 s"));
}

#[test]
fn text_stays_text() {
    let text = "<script>&\0";
    let svg = chart(text, vec![series(text, &[(1.0, 1.0)], None)]).draw().to_svg();
    assert_eq!(svg.matches("&lt;script&gt;&amp;\u{FFFD}").count(), 6);
    assert!(!svg.contains("<script") && !svg.contains('\0'));
}

#[test]
fn values_without_a_logarithm_are_left_out_and_order_is_irrelevant() {
    let svg = |points: &[_]| chart("", vec![series("moore", points, None)]).draw().to_svg();
    let messy = [(9.0, 2.0), (0.0, 1.0), (3.0, f64::NAN), (f64::INFINITY, 1.0), (1.0, 1.0)];
    assert_eq!(svg(&messy), svg(&[(1.0, 1.0), (9.0, 2.0)]));
    assert_ne!(svg(&messy), svg(&[]));
    assert!(svg(&[(f64::MIN_POSITIVE, f64::MAX), (f64::MAX, 5e-324)]).ends_with("</svg>\n"));
}

#[test]
fn a_passed_budget_is_marked_even_without_a_measurement() {
    let svg = |over_budget| chart("", vec![series("table", &[], over_budget)]).draw().to_svg();
    let markers = |svg: &str| svg.matches("fill=\"#E69F00\"").count();
    let (with, without) = (svg(Some(64.0)), svg(None));
    assert_eq!(markers(&with), markers(&without) + 1);
    assert!(with.contains("over budget") && !without.contains("over budget"));
}

#[test]
fn pictures_without_data_are_drawn() {
    let (title, caption, columns, rows) = Default::default();
    let map = Map { title, caption, x_label: "", y_label: "", columns, rows };
    let bare = [Chart::new("", "", "", Unit::Bytes).draw().to_svg(), map.draw().to_svg()];
    assert!(bare.iter().all(|svg| svg.ends_with("</svg>\n")));
}
