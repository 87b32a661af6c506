//! Another copy of this program, which takes a timed sample or [keeps](super::program) a command.
//!
//! The parent writes each [`Request`] as a line, and the child answers with a line. The parent keeps
//! the pipe open, so that the child sees its death as the end of its input.

use std::io::{self, BufRead, BufReader, Write};
use std::process::{self, ChildStdout, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};
use std::{env, thread};

use automata_core::machine::plan_global_pool;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use super::machine;
use super::measure::{Job, Measured, for_input};
use super::program::{self, Order};
use super::record::Status;
use super::roster::Roster;

/// Set in a child's environment, and starts its lines, among any that the program prints itself.
pub(super) const MARK: &str = "DFAMIN_CHILD";

/// How often a child looks at the clock and at the memory.
pub(super) const WATCH: Duration = Duration::from_millis(50);

/// What a minimizer may take beyond its limit, to notice that itself and to hold its input.
const SLACK_BYTES: u64 = 64 << 20;

#[derive(Serialize, Deserialize)]
pub(super) enum Request {
    /// For a sample, after which the child ends.
    Measure(Box<Job>),
    /// For the path of a folder that goes when the child does.
    Scratch,
    /// For the ending of a command.
    Run(Box<Order>),
}

/// What a child waits for.
pub(super) enum Event {
    Asked(Request),
    LimitsBegin,
    CommandEnded(Instant),
    StudyEnded,
}

pub(super) struct Child {
    process: process::Child,
    replies: BufReader<ChildStdout>,
}

impl Child {
    pub(super) fn start() -> io::Result<Self> {
        let mut command = Command::new(env::current_exe()?);
        command.args(env::args_os().skip(1)).env(MARK, "1");
        // Ctrl-C goes to the study's group, and a child must live to clear up.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::null());
        let mut process = command.spawn()?;
        Ok(Self { replies: BufReader::new(process.stdout.take().expect("it is piped")), process })
    }

    /// If the child dies, the error is `UnexpectedEof`, and says how.
    pub(super) fn ask<T: DeserializeOwned>(&mut self, request: &Request) -> io::Result<T> {
        let requests = self.process.stdin.as_mut().ok_or(io::ErrorKind::BrokenPipe)?;
        // A child may also die before it reads.
        let _ = requests.write_all((serde_json::to_string(request)? + "\n").as_bytes());
        let mut lines = (&mut self.replies).split(b'\n').map_while(Result::ok);
        let Some(line) = lines.find(|line| line.starts_with(MARK.as_bytes())) else {
            let ending = self.process.wait()?.to_string();
            return Err(io::Error::new(io::ErrorKind::UnexpectedEof, ending));
        };
        serde_json::from_slice::<Result<T, String>>(&line[MARK.len()..])?.map_err(io::Error::other)
    }
}

impl Drop for Child {
    /// Waiting closes the child's input first, which ends it.
    fn drop(&mut self) {
        let _ = self.process.wait();
    }
}

pub(super) fn measure(job: &Job) -> Measured {
    let mut child =
        Child::start().map_err(|error| format!("cannot start a measurement: {error}"))?;
    child.ask(&Request::Measure(job.clone().into())).or_else(|error| match error.kind() {
        io::ErrorKind::UnexpectedEof => Ok(job.ended(Status::Crash, Some(error.to_string()))),
        _ => Err(error.to_string()),
    })
}

/// In a child, answers until the study ends, and exits. Anywhere else, returns.
pub(super) fn serve(roster: &Roster) {
    if env::var_os(MARK).is_none() {
        return;
    }
    let ((sender, events), mut scratch) = (mpsc::channel(), None);
    let requests = sender.clone();
    thread::spawn(move || {
        let lines = io::stdin().lines().map_while(|line| serde_json::from_str(&line.ok()?).ok());
        let mut all = lines.map(Event::Asked).chain([Event::StudyEnded]);
        all.try_for_each(|event| requests.send(event))
    });
    while let Ok(Event::Asked(request)) = events.recv() {
        match request {
            Request::Measure(job) => take_sample(&job, roster, &sender, events),
            Request::Scratch => {
                let folder = scratch.insert(tempfile::Builder::new().prefix("dfamin-").tempdir());
                reply(folder.as_ref().map(|folder| folder.path()));
            }
            Request::Run(order) => match program::keep(&order, &sender, &events).transpose() {
                Some(ending) => reply(ending),
                None => break,
            },
        }
    }
    drop(scratch);
    process::exit(0);
}

fn reply(result: Result<impl Serialize, impl ToString>) {
    let json = serde_json::to_string(&result.map_err(|error| error.to_string()));
    let _ = writeln!(io::stdout(), "\n{MARK}{}", json.unwrap_or_default());
}

fn take_sample(job: &Job, roster: &Roster, sender: &Sender<Event>, events: Receiver<Event>) -> ! {
    let Some(minimizer) = roster.get(&job.variant.algorithm) else { process::exit(2) };
    let watched = job.clone();
    thread::spawn(move || {
        watch(&watched, &events);
        process::exit(0)
    });
    plan_global_pool(Some(job.variant.threads as usize), usize::MAX);
    // A researcher's minimizer may use rayon without asking first.
    automata_core::machine::threads();
    reply(job.measure(&*minimizer, || drop(sender.send(Event::LimitsBegin))));
    process::exit(0)
}

/// Returns when the study ends. Or it answers for a minimizer that has passed a limit without noticing.
fn watch(job: &Job, events: &Receiver<Event>) {
    let (mut is_ready, mut clock) = (false, for_input(job.limits));
    let resident = || machine::resident_bytes(process::id()).unwrap_or(0);
    let allowance = (job.limits.bytes() as u64 / 4).saturating_mul(5).saturating_add(SLACK_BYTES);
    let mut most = allowance.saturating_mul(2);
    loop {
        match events.recv_timeout(WATCH) {
            Ok(Event::LimitsBegin) => {
                (is_ready, clock) = (true, job.limits.budget());
                most = allowance.saturating_add(resident());
            }
            Err(RecvTimeoutError::Timeout) => {}
            _ => return,
        }
        let (status, limit) = match (clock.overdue("measuring").is_some(), resident() > most) {
            (true, _) => (Status::Timeout, "time"),
            (_, true) => (Status::Memory, "memory"),
            _ => continue,
        };
        let status = if is_ready { status } else { Status::NoInput };
        let message = format!("killed past the {limit} limit");
        return reply(Measured::Ok(job.ended(status, Some(message))));
    }
}
