//! A measurement in a process of its own: another copy of this program.
//!
//! The parent writes the job as a line and keeps the pipe open, so that the child sees the parent's
//! death as the end of its input. The child writes a line when its limits begin, and then its sample.

use std::io::{self, BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::time::Duration;
use std::{env, process, thread};

use automata_core::machine::plan_global_pool;

use super::machine;
use super::measure::{Job, Measured, for_input};
use super::record::Status;
use super::roster::Roster;

/// Set in a child's environment, and starts its lines, among any that the program prints itself.
const MARK: &str = "DFAMIN_MEASUREMENT";

/// How often the parent looks at the child's memory.
const WATCH: Duration = Duration::from_millis(50);

/// What a child may take beyond its limit, to notice that itself and to hold its input.
const SLACK_BYTES: u64 = 64 << 20;

/// The running program with its own arguments, which finds `mark` set in its environment.
pub(super) fn copy_of_program(mark: &str) -> io::Result<Command> {
    let mut command = Command::new(env::current_exe()?);
    command.args(env::args_os().skip(1)).env(mark, "1");
    command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
    Ok(command)
}

/// What follows `mark`, in each line that starts with it.
pub(super) fn marked_lines(output: impl BufRead, mark: &str) -> impl Iterator<Item = Vec<u8>> {
    let lines = output.split(b'\n').map_while(Result::ok);
    lines.filter_map(|line| Some(line.strip_prefix(mark.as_bytes())?.to_vec()))
}

/// In a child, measures and exits. Anywhere else, returns.
pub(super) fn serve(roster: &Roster) {
    if env::var_os(MARK).is_none() {
        return;
    }
    let mut line = String::new();
    let job =
        io::stdin().read_line(&mut line).ok().and_then(|_| serde_json::from_str::<Job>(&line).ok());
    let Some((minimizer, job)) =
        job.and_then(|job| Some((roster.get(&job.variant.algorithm)?, job)))
    else {
        process::exit(2);
    };
    thread::spawn(|| {
        let _ = io::copy(&mut io::stdin(), &mut io::sink());
        process::exit(2);
    });
    plan_global_pool(Some(job.variant.threads as usize), usize::MAX);
    // A researcher's minimizer may use rayon without asking first.
    automata_core::machine::threads();
    let say = |text: &str| drop(writeln!(io::stdout(), "\n{MARK}{text}"));
    let sample = job.measure(&*minimizer, || say(""));
    say(&serde_json::to_string(&sample).expect("a sample is plain data"));
    process::exit(0);
}

pub(super) fn measure(job: &Job) -> io::Result<Measured> {
    let mut child = copy_of_program(MARK)?.spawn()?;
    let (mut to_child, from_child) =
        child.stdin.take().zip(child.stdout.take()).expect("both are piped");
    // A child that dies before it reads is a crash like any other.
    let _ = writeln!(to_child, "{}", serde_json::to_string(job)?);
    let (sender, lines) = mpsc::channel();
    thread::spawn(move || {
        marked_lines(BufReader::new(from_child), MARK).try_for_each(|line| sender.send(line))
    });
    let sample = watch(job, &child, &lines);
    if sample.is_some() {
        let _ = child.kill();
    }
    let end = child.wait()?;
    Ok(sample.unwrap_or_else(|| Ok(job.ended(Status::Crash, Some(end.to_string())))))
}

/// The child's sample, or that of its passing a limit; or none if it dies.
fn watch(job: &Job, child: &Child, lines: &mpsc::Receiver<Vec<u8>>) -> Option<Measured> {
    let (mut is_ready, mut clock) = (false, for_input(job.limits));
    let resident = || machine::resident_bytes(child.id()).unwrap_or(0);
    let allowance = (job.limits.bytes() as u64 / 4).saturating_mul(5).saturating_add(SLACK_BYTES);
    let mut most = allowance.saturating_mul(2);
    loop {
        match lines.recv_timeout(WATCH) {
            Ok(line) if line.is_empty() => {
                (is_ready, clock) = (true, job.limits.budget());
                most = allowance.saturating_add(resident());
            }
            Ok(line) => return serde_json::from_slice(&line).ok(),
            Err(RecvTimeoutError::Disconnected) => return None,
            Err(RecvTimeoutError::Timeout) => {}
        }
        let (status, limit) = match (clock.overdue("measuring").is_some(), resident() > most) {
            (true, _) => (Status::Timeout, "time"),
            (_, true) => (Status::Memory, "memory"),
            _ => continue,
        };
        let status = if is_ready { status } else { Status::NoInput };
        return Some(Ok(job.ended(status, Some(format!("killed past the {limit} limit")))));
    }
}
