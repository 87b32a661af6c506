//! What a [keeper](super::keeper) does: it runs each command under the limits, and measures it.

use std::io::{self, Read, Write};
use std::process::{self, ChildStderr, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::time::{Duration, Instant};
use std::{env, thread};

use automata_core::machine::ProcessGroup;
use serde::Serialize;

use super::keeper::{Ending, MARK, Order};
use crate::experiment::machine::GroupMemory;
use crate::experiment::record::Status;

/// How often the keeper looks at the clock and at the command's memory.
const WATCH: Duration = Duration::from_millis(50);

/// How much of a command's standard error is kept.
const TAIL_BYTES: usize = 500;

/// How long a process that has left the group may hold standard error open.
const LINGERING: Duration = Duration::from_millis(200);

enum Event {
    Order(Box<Order>),
    LeaderEnded(Instant),
    StudyEnded,
}

/// In a keeper, serves until the study ends, and exits. Anywhere else, returns.
pub(in crate::experiment) fn serve() {
    if env::var_os(MARK).is_none() {
        return;
    }
    let (sender, events) = mpsc::channel();
    let orders = sender.clone();
    thread::spawn(move || {
        let lines = io::stdin().lines().map_while(|line| serde_json::from_str(&line.ok()?).ok());
        lines.map(Event::Order).chain([Event::StudyEnded]).try_for_each(|event| orders.send(event))
    });
    let scratch = tempfile::Builder::new().prefix("dfamin-").tempdir();
    reply(scratch.as_ref().map(|folder| folder.path()));
    while let Ok(Event::Order(order)) = events.recv()
        && let Some(ending) = run(&order, &sender, &events).transpose()
    {
        reply(ending.as_ref());
    }
    drop(scratch);
    process::exit(0);
}

fn reply(result: Result<impl Serialize, &io::Error>) {
    let json = serde_json::to_string(&result.map_err(io::Error::to_string));
    let _ = writeln!(io::stdout(), "\n{MARK}{}", json.unwrap_or_default());
}

/// Gives nothing if the study ends first.
fn run(
    order: &Order,
    sender: &Sender<Event>,
    events: &Receiver<Event>,
) -> io::Result<Option<Ending>> {
    let Order { executable, arguments, folder, limits } = order;
    let mut command = Command::new(executable);
    command.args(arguments).current_dir(folder).env_remove(MARK);
    command.stdin(Stdio::null()).stdout(Stdio::null()).stderr(Stdio::piped());
    let began = Instant::now();
    let mut group = ProcessGroup::start(&mut command)?;
    let stderr = tail(group.take_stderr().expect("it is piped"));

    let (mut memory, mut most) = (GroupMemory::of(group.id()), 0);
    let ended = thread::scope(|scope| {
        scope.spawn(|| {
            group.await_leader();
            sender.send(Event::LeaderEnded(Instant::now()))
        });
        loop {
            match events.recv_timeout(WATCH) {
                Ok(Event::LeaderEnded(at)) => return Some(at),
                Err(RecvTimeoutError::Timeout) => most = memory.resident_bytes().max(most),
                _ => {
                    group.kill();
                    return None;
                }
            }
            if Some(began.elapsed()) > limits.timeout || most > limits.bytes() as u64 {
                group.kill();
            }
        }
    });
    let (exit, peak_bytes) = group.finish()?;
    let Some(time) = ended.map(|at| at - began) else { return Ok(None) };
    let failure = if peak_bytes.max(most) > limits.bytes() as u64 {
        Some((Status::Memory, "it passed the memory limit".into()))
    } else if Some(time) > limits.timeout {
        Some((Status::Timeout, "it passed the time limit".into()))
    } else {
        (!exit.success()).then(|| (Status::Crash, format!("it ended with {exit}")))
    };
    let stderr = stderr.recv_timeout(LINGERING).unwrap_or_default();
    Ok(Some(Ending { failure, seconds: time.as_secs_f64(), peak_bytes, stderr }))
}

/// Reads all the time, so that the command never waits for room in the pipe.
fn tail(mut stderr: ChildStderr) -> Receiver<String> {
    let (sender, text) = mpsc::channel();
    thread::spawn(move || {
        let (mut kept, mut buffer) = (Vec::new(), [0; 1 << 13]);
        while let Ok(count @ 1..) = stderr.read(&mut buffer) {
            kept.extend_from_slice(&buffer[..count]);
            kept.drain(..kept.len().saturating_sub(TAIL_BYTES));
        }
        sender.send(String::from_utf8_lossy(&kept).trim().into())
    });
    text
}
