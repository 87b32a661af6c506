//! Races the library and the emitted scanners against flex and re2c, where those are installed, on
//! 100 MB of generated C or on the file that is given.

mod text;

use std::error::Error;
use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use automata_core::Budget;
use automata_formats::{Form, Table};
use automata_scanner::{Language, Rules, Scanner};

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const TURNS: usize = 7;

const SOURCES: [(&str, &str); 5] = [
    ("driver.h", include_str!("driver.h")),
    ("emitted.c", include_str!("emitted.c")),
    ("emitted.rs", include_str!("emitted.rs.txt")),
    ("flex.l", include_str!("flex.l")),
    ("re2c.re", include_str!("re2c.re")),
];

const PROGRAMS: [(&str, &[&str]); 4] = [
    ("emitted C", &["cc -O2 emitted.c -o 0"]),
    ("emitted Rust", &["rustc -O --edition 2021 emitted.rs -o 1"]),
    ("flex -Cf", &["flex -Cf -o flex.c flex.l", "cc -O2 flex.c -o 2"]),
    ("re2c", &["re2c -o re2c.c re2c.re", "cc -O2 re2c.c -o 3"]),
];

fn main() -> Result<()> {
    let scanner = Scanner::new(&Rules::from_toml(include_str!("c.toml"))?, &Budget::unlimited())?;
    let text = env::args_os()
        .nth(1)
        .map_or_else(|| Ok(text::generate(100_000_000).into_bytes()), fs::read)?;
    let folder = tempfile::tempdir()?;
    let (folder, c, rust) = (
        folder.path(),
        scanner.emit(Language::C, &Budget::unlimited())?,
        scanner.emit(Language::Rust, &Budget::unlimited())?,
    );
    for (name, source) in SOURCES.into_iter().chain([("scanner.h", &*c), ("scanner.rs", &*rust)]) {
        fs::write(folder.join(name), source)?;
    }
    fs::write(folder.join("text"), &text)?;
    let mut rows = vec![("library", None, Vec::new())];
    for (number, (name, steps)) in PROGRAMS.into_iter().enumerate() {
        match steps.iter().try_for_each(|step| run(step, folder).map(drop)) {
            Ok(()) => rows.push((name, Some(format!("./{number} text")), Vec::new())),
            Err(error) => eprintln!("{name} is left out: {error}"),
        }
    }

    let (_, expected) = scan(&scanner, &text)?;
    for _ in 0..TURNS {
        for (name, command, times) in &mut rows {
            let (seconds, sum) = command
                .as_ref()
                .map_or_else(|| scan(&scanner, &text), |line| parse(&run(line, folder)?))?;
            if sum != expected {
                return Err(format!("{name} found other tokens").into());
            }
            times.push(seconds);
        }
    }
    let mut table = Table::new(["scanner", "MB a second"]).right_aligned(1..2);
    for (name, _, times) in &mut rows {
        times.sort_by(f64::total_cmp);
        table
            .push([name.to_string(), format!("{:.0}", text.len() as f64 / 1e6 / times[TURNS / 2])]);
    }
    print!("{}", table.render(Form::Markdown));
    Ok(())
}

/// The seconds, and the checksum that the other programs work out too.
fn scan(scanner: &Scanner, text: &[u8]) -> Result<(f64, u64)> {
    let (began, mut sum) = (Instant::now(), 0u64);
    for token in scanner.tokens(text) {
        let token = token?;
        sum = sum.wrapping_add(
            ((token.rule() + 1) * (token.span().start + 3 * token.span().end)) as u64,
        );
    }
    Ok((began.elapsed().as_secs_f64(), sum))
}

fn parse(output: &str) -> Result<(f64, u64)> {
    let (seconds, sum) = output.trim().split_once(' ').ok_or("a scanner printed no result")?;
    Ok((seconds.parse()?, sum.parse()?))
}

fn run(line: &str, folder: &Path) -> Result<String> {
    let output = Command::new("sh").args(["-c", line]).current_dir(folder).output()?;
    if output.status.success() {
        Ok(String::from_utf8(output.stdout)?)
    } else {
        Err(String::from_utf8_lossy(&output.stderr).into())
    }
}
