//! The report as files: the page, and each figure and table on its own.

use std::collections::BTreeMap;

use automata_formats::{Form, html, html_page, latex, markdown};
use rayon::prelude::*;

use super::data::{Set, Study};
use super::exhibits::{self, Exhibit};
use super::layout::{PROCESS_NOTE, Titled, joined};
use super::summary;
use crate::experiment::record::Status;
use crate::plots::Figure;

pub(super) const PAGE: &str = "index.html";

const STYLE: &str = "body{font:16px/1.5 system-ui,sans-serif;color:#222;background:#fff;max-width:64em;margin:2em auto;padding:0 1em}\
figure{display:inline-block;vertical-align:top;width:480px;max-width:100%;margin:1em 1em 1em 0}svg{max-width:100%;height:auto}pre,.table{overflow-x:auto}\
table{border-collapse:collapse;margin:.5em 0;font-variant-numeric:tabular-nums}\
td,th{padding:.1em .8em;text-align:left;border-bottom:1px solid #ddd;white-space:nowrap}\
figcaption,.small{color:#555;font-size:.85em}.alert{border-left:.3em solid #d55e00;background:#fdf1e8;padding:.3em 1em}summary{cursor:pointer}";

pub(super) type Files = BTreeMap<String, Vec<u8>>;

/// The extension and the content of each file of an exhibit.
type Forms = Vec<(&'static str, Vec<u8>)>;

/// `notices` are headed lists for the top of the page.
pub(super) fn files(studies: &[Study], notices: &[(&str, Vec<String>)]) -> Files {
    let title = Vec::from_iter(studies.iter().map(|study| &*study.manifest.title)).join("; ");
    let (mut files, mut page) = (Files::new(), format!("<h1>{}</h1>\n", html(&title)));
    for (heading, items) in notices.iter().filter(|(_, items)| !items.is_empty()) {
        let items: String = items.iter().map(|item| format!("<li>{}", html(item))).collect();
        page += &format!("<div class=\"alert\"><b>{heading}</b><ul>{items}</ul></div>\n");
    }
    page.extend(studies.iter().map(|study| format!("<p>{}</p>\n", html(&study.manifest.about))));

    let sets = Vec::from_iter(studies.iter().flat_map(|study| &study.sets));
    let summary = String::from_iter(show("summary", &summary::of(&sets), &mut files));
    let mut sections = Vec::from_iter((!summary.is_empty()).then_some(("Summary", summary)));
    sections.extend(sets.iter().map(|set| (&*set.group, section(set, &mut files))));
    sections.push(("How it was run", studies.iter().map(method).collect()));
    let (mut contents, mut body) = (String::new(), String::new());
    for (place, (heading, section)) in sections.iter().enumerate() {
        contents += &format!("<li><a href=\"#part{place}\">{}</a>", html(heading));
        body += &format!("<h2 id=\"part{place}\">{}</h2>\n{section}", html(heading));
    }
    page += &format!("<nav><ul>{contents}</ul></nav>\n{body}");
    files.insert(PAGE.into(), html_page(&title, STYLE, &page).into_bytes());
    files
}

fn method(Study { manifest, builds, agreement, .. }: &Study) -> String {
    let proofs = agreement.lone().in_words().unwrap_or_default();
    let [builds, title, spec] =
        [&builds.list(), &manifest.title, &manifest.spec].map(|it| html(it));
    format!(
        "<p>{builds}</p>\n<p>{proofs}</p>\n{}",
        folded(&format!("The spec of {title}"), &format!("<pre>{spec}</pre>"))
    )
}

fn folded(summary: &str, inside: &str) -> String {
    format!("<details><summary>{summary}</summary>{inside}</details>\n")
}

/// The first figures are in sight, and the rest a click away.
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

    let exhibits = exhibits::of(set);
    let (mut figures, mut tables) = (Vec::new(), String::new());
    for ((_, exhibit), shown) in exhibits.iter().zip(show(&set.group, &exhibits, files)) {
        match exhibit {
            Exhibit::Figure(_) => figures.push(shown),
            Exhibit::Table(table) => tables += &folded(&html(&table.title), &shown),
        }
    }
    let (first, rest) = figures.split_at(figures.len().min(2));
    let more = (!rest.is_empty())
        .then(|| folded(&format!("More figures: {}", rest.len()), &rest.concat()));
    let (about, more) = (html(&about), more.unwrap_or_default());
    format!("<p class=\"small\">{about}</p>\n{}{more}{tables}", first.concat())
}

/// Adds the files of each exhibit, and gives its part of the page.
fn show(group: &str, exhibits: &[(String, Exhibit)], files: &mut Files) -> Vec<String> {
    let rendered: Vec<_> = exhibits.par_iter().map(|(_, exhibit)| forms(exhibit)).collect();
    let add = |((what, exhibit), forms): (&(String, Exhibit), Forms)| {
        let stem = format!("{}-{}", slug(group), slug(what));
        let mut stems =
            std::iter::once(stem.clone()).chain((2..).map(|copy| format!("{stem}-{copy}")));
        let is_free = |stem: &String| !files.contains_key(&format!("{stem}.{}", forms[0].0));
        let stem = stems.find(is_free).expect("endless");
        let links = forms.iter().map(|(form, _)| format!(" <a href=\"{stem}.{form}\">.{form}</a>"));
        let links = format!("<p class=\"small\">{stem}{}</p>", String::from_iter(links));
        let shown = match exhibit {
            Exhibit::Figure(Figure { title, caption, .. }) => {
                let (svg, title, caption) =
                    (String::from_utf8_lossy(&forms[0].1), html(title), html(caption));
                format!(
                    "<figure>{svg}<figcaption><b>{title}.</b> {caption}</figcaption>{links}</figure>"
                )
            }
            Exhibit::Table(Titled { table, .. }) => {
                format!("<div class=\"table\">{}</div>{links}\n", table.render(Form::Html))
            }
        };
        files.extend(forms.into_iter().map(|(form, bytes)| (format!("{stem}.{form}"), bytes)));
        shown
    };
    exhibits.iter().zip(rendered).map(add).collect()
}

fn forms(exhibit: &Exhibit) -> Forms {
    match exhibit {
        Exhibit::Figure(Figure { title, caption, canvas, data }) => vec![
            ("svg", canvas.to_svg().into()),
            ("pdf", canvas.to_pdf()),
            ("png", canvas.to_png()),
            ("csv", data.to_csv().into()),
            ("caption.tex", format!("\\caption{{{}. {}}}\n", latex(title), latex(caption)).into()),
        ],
        Exhibit::Table(Titled { title, table }) => {
            let md = format!("{}\n\n{}", markdown(title), table.render(Form::Markdown));
            let needs =
                "% Needs the packages booktabs and graphicx. A wide table belongs in a table*.";
            let tex = format!("% {}\n{needs}\n{}", latex(title), table.render(Form::Latex));
            vec![("md", md.into()), ("tex", tex.into())]
        }
    }
}

/// Lower-case ASCII letters and digits, with dashes between the words.
fn slug(text: &str) -> String {
    let words = text.split(|c: char| !c.is_ascii_alphanumeric()).filter(|word| !word.is_empty());
    let slug: String =
        words.collect::<Vec<_>>().join("-").to_ascii_lowercase().chars().take(80).collect();
    if slug.is_empty() { "input".into() } else { slug }
}
