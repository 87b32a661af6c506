//! The report as files: the page, and each figure and table on its own.

use std::collections::BTreeMap;

use automata_formats::{Form, html, html_page, latex, markdown};
use rayon::prelude::*;

use super::data::{Set, Study};
use super::exhibits::{self, Exhibit};
use super::layout::{PROCESS_NOTE, Titled, joined};
use crate::experiment::record::Status;
use crate::plots::Canvas;

pub(super) const PAGE: &str = "index.html";

const STYLE: &str = "body{font:16px/1.5 system-ui,sans-serif;color:#222;background:#fff;max-width:64em;margin:2em auto;padding:0 1em}\
figure{margin:1.5em 0}svg{max-width:100%;max-height:34em;height:auto}pre,.table{overflow-x:auto}\
table{border-collapse:collapse;margin:.5em 0;font-variant-numeric:tabular-nums}\
td,th{padding:.1em .8em;text-align:left;border-bottom:1px solid #ddd;white-space:nowrap}\
figcaption,.small{color:#555;font-size:.85em}.alert{border-left:.3em solid #d55e00;background:#fdf1e8;padding:.3em 1em}summary{cursor:pointer}";

pub(super) type Files = BTreeMap<String, Vec<u8>>;

/// `notices` are headed lists for the top of the page.
pub(super) fn files(studies: &[Study], notices: &[(&str, Vec<String>)]) -> Files {
    let titles = Vec::from_iter(studies.iter().map(|study| &*study.manifest.title));
    let mut page = String::new();
    for (heading, items) in notices.iter().filter(|(_, items)| !items.is_empty()) {
        let items: String = items.iter().map(|item| format!("<li>{}", html(item))).collect();
        page += &format!("<div class=\"alert\"><b>{heading}</b><ul>{items}</ul></div>\n");
    }
    let mut files = Files::new();
    for Study { manifest, sets, builds, agreement, .. } in studies {
        let builds = html(&builds.list());
        page += &format!("<h1>{}</h1>\n<p>{}</p>\n", html(&manifest.title), html(&manifest.about));
        page += &format!("<p class=\"small\">{builds}</p>\n");
        page.extend(agreement.lone().in_words().map(|words| format!("<p>{words}</p>\n")));
        page += &format!(
            "<details><summary>The spec</summary><pre>{}</pre></details>\n",
            html(&manifest.spec)
        );
        sets.iter().for_each(|set| page += &section(set, &mut files));
    }
    files.insert(PAGE.into(), html_page(&titles.join("; "), STYLE, &page).into_bytes());
    files
}

fn section(set: &Set, files: &mut Files) -> String {
    let mut statuses = BTreeMap::<_, usize>::new();
    for &status in set.cells.iter().flat_map(|cell| &cell.statuses) {
        *statuses.entry(status).or_default() += 1;
    }
    let tally = |(status, count): (Status, usize)| match status {
        Status::Ok => format!("{count} finished"),
        _ => format!("{count} {}", status.in_words()),
    };
    let tallies = statuses.into_iter().map(tally).collect::<Vec<_>>().join(", ");
    let about = joined(&[&set.cpu, &format!("Samples: {tallies}.")], ". ");
    let has_processes = set.cells.iter().any(|cell| cell.sample.process);
    let about = joined(&[&about, if has_processes { PROCESS_NOTE } else { "" }], " ");
    let mut page =
        format!("<h2>{}</h2>\n<p class=\"small\">{}</p>\n", html(&set.group), html(&about));

    let render = |(what, exhibit): &(String, Exhibit)| {
        let picture = |canvas: Canvas| {
            let svg = canvas.to_svg();
            (svg.clone(), None, [("svg", svg.into_bytes()), ("png", canvas.to_png())])
        };
        let (shown, title, forms) = match exhibit {
            Exhibit::Chart(chart) => picture(chart.draw()),
            Exhibit::Map(map) => picture(map.draw()),
            Exhibit::Table(Titled { title, table }) => {
                let md = format!("{}\n\n{}", markdown(title), table.render(Form::Markdown));
                let tex = format!("% {}\n{}", latex(title), table.render(Form::Latex));
                (
                    table.render(Form::Html),
                    Some(html(title)),
                    [("md", md.into()), ("tex", tex.into())],
                )
            }
        };
        (format!("{}-{}", slug(&set.group), slug(what)), shown, title, forms)
    };
    for (stem, shown, title, forms) in exhibits::of(set).par_iter().map(render).collect::<Vec<_>>()
    {
        let stems =
            (1..).map(|copy| if copy == 1 { stem.clone() } else { format!("{stem}-{copy}") });
        let stem = { stems }
            .find(|stem| !files.contains_key(&format!("{stem}.{}", forms[0].0)))
            .expect("endless");
        let names = format!("{stem}.{}, {stem}.{}", forms[0].0, forms[1].0);
        page += &match title {
            None => format!("<figure>{shown}<figcaption>{names}</figcaption></figure>\n"),
            Some(title) => format!(
                "<details><summary>{title}</summary><div class=\"table\">{shown}</div><p class=\"small\">{names}</p></details>\n"
            ),
        };
        files.extend(forms.map(|(extension, bytes)| (format!("{stem}.{extension}"), bytes)));
    }
    page
}

/// Lower-case ASCII letters and digits, with dashes between the words.
fn slug(text: &str) -> String {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let slug: String =
        words.collect::<Vec<_>>().join("-").to_ascii_lowercase().chars().take(80).collect();
    if slug.is_empty() { "input".into() } else { slug }
}
