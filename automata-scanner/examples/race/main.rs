//! Races the library and the emitted scanners against flex and re2c, where those are installed, on
//! the system's C headers or on the file that is given.

use std::error::Error;
use std::path::Path;
use std::process::Command;
use std::time::Instant;
use std::{env, fs, io};

use automata_core::Budget;
use automata_formats::{Form, Table};
use automata_scanner::{Language, Rules, Scanner};
use walkdir::WalkDir;

type Result<T> = std::result::Result<T, Box<dyn Error>>;

const TURNS: usize = 7;

const SOURCES: [(&str, &str); 6] = [
    (
        "empty.c",
        "#include \"driver.h\"\nstatic uint64_t scan(char *text, size_t length) { return text[length]; }",
    ),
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
    let text = env::args_os().nth(1).map_or_else(headers, fs::read)?;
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
    run("cc -O2 empty.c -o empty", folder)?;
    let mut rows = vec![("library", None, Vec::new())];
    for (number, (name, steps)) in PROGRAMS.into_iter().enumerate() {
        match steps.iter().try_for_each(|step| run(step, folder).map(drop)) {
            Ok(()) => rows.push((name, Some(number), Vec::new())),
            Err(error) => eprintln!("{name} is left out: {error}"),
        }
    }

    let (_, expected) = scan(&scanner, &text)?;
    for _ in 0..TURNS {
        for (name, program, times) in &mut rows {
            let (seconds, sum) = match program {
                Some(number) => parse(&run(&format!("./{number} text"), folder)?)?,
                None => scan(&scanner, &text)?,
            };
            if sum != expected {
                return Err(format!("{name} found other tokens").into());
            }
            times.push(seconds);
        }
    }
    let mut table = Table::new(["scanner", "MB a second", "kB"]).right_aligned(1..3);
    for (name, program, times) in &mut rows {
        times.sort_by(f64::total_cmp);
        let speed = text.len() as f64 / 1e6 / times[TURNS / 2];
        let size =
            program.filter(|_| !name.ends_with("Rust")).map(|it| size(it, folder)).transpose()?;
        table.push([
            name.to_string(),
            format!("{speed:.0}"),
            size.map_or(String::new(), |it| it.to_string()),
        ]);
    }
    println!("{} MB of text\n", text.len() / 1_000_000);
    print!("{}", table.render(Form::Markdown));
    Ok(())
}

/// Those that are ASCII, as the peers' rules are, one after another.
fn headers() -> io::Result<Vec<u8>> {
    let mut text = Vec::new();
    for entry in WalkDir::new("/usr/include").sort_by_file_name() {
        let path = entry?.into_path();
        if path.extension().is_some_and(|it| it == "h") && path.is_file() {
            text.extend(Some(fs::read(path)?).filter(|bytes| bytes.is_ascii()).unwrap_or_default());
        }
    }
    Ok(text)
}

/// The code and data of a program beyond those of one that scans nothing, in kB.
fn size(program: usize, folder: &Path) -> Result<usize> {
    let bytes = |name: &str| -> Result<usize> {
        let listing = run(&format!("size {name}"), folder)?;
        let row = listing.lines().last().unwrap_or_default().split_whitespace();
        Ok(row.take(2).map(str::parse::<usize>).sum::<std::result::Result<_, _>>()?)
    };
    Ok((bytes(&program.to_string())? - bytes("empty")?).div_ceil(1000))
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
