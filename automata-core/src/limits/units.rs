//! Sizes, counts and times, as people write them.

use std::time::Duration;

const PREFIXES: [&str; 5] = ["", "K", "M", "G", "T"];

/// Reads a size such as `500M`, in powers of 1024.
///
/// A fraction of a byte is cut off and not rounded, as the size is a part of a stored study's digest.
pub fn parse_bytes(text: &str) -> Result<usize, &'static str> {
    let (number, unit) = text.split_at(text.find(char::is_alphabetic).unwrap_or(text.len()));
    let unit = parse_size::Config::new().with_binary().parse_size(format!("1{unit}"));
    match (number.trim().parse::<f64>(), unit) {
        (Ok(number), Ok(unit)) if number > 0.0 => Ok((number * unit as f64) as usize),
        _ => Err("expected a size above 0, such as 500M or 2G"),
    }
}

/// Reads a time in seconds.
pub fn parse_seconds(text: &str) -> Result<Duration, &'static str> {
    let time = text.parse().ok().and_then(|seconds| Duration::try_from_secs_f64(seconds).ok());
    time.filter(|time| !time.is_zero()).ok_or("expected seconds above 0, such as 60 or 0.5")
}

/// A size in the form that `parse_bytes` reads, rounded to one decimal.
pub fn bytes(bytes: u64) -> String {
    let power = (bytes.max(1).ilog(1024) as usize).min(PREFIXES.len() - 1);
    let number = format!("{:.1}", bytes as f64 / 1024_f64.powi(power as i32));
    let unit = if power == 0 { "B" } else { PREFIXES[power] };
    format!("{}{unit}", number.trim_end_matches(".0"))
}

/// So many states: a large power of two as such, and any other number with commas.
pub fn states(bound: crate::LowerBound) -> String {
    let text = bound.to_string();
    match text.parse() {
        Ok(1) => "1 state".into(),
        Ok(states) => count(states) + " states",
        Err(_) => text + " states",
    }
}

/// A count with commas between its thousands.
pub fn count(count: u64) -> String {
    let mut text = count.to_string();
    for place in (1..text.len()).rev().skip(2).step_by(3) {
        text.insert(place, ',');
    }
    text
}
