//! Running a command under the limits, and measuring it. That is left to a child, its *keeper*.
//!
//! The study cannot do it itself, for two reasons. A command's peak memory starts at the size of its
//! parent, and the study holds large automata. And someone must outlive the study, however that ends,
//! to end the command and clear its files away.

use std::io::{self, Read};
use std::process::{ChildStderr, Command, Stdio};
use std::sync::mpsc::{self, Receiver, RecvTimeoutError, Sender};
use std::thread;
use std::time::{Duration, Instant};

use automata_core::machine::ProcessGroup;

use super::trial::{Ending, Order};
use crate::experiment::child::{Event, MARK, WATCH};
use crate::experiment::machine::GroupMemory;
use crate::experiment::record::Status;

/// How much of a command's standard error is kept.
const TAIL_BYTES: usize = 500;

/// How long a process that has left the group may hold standard error open.
const LINGERING: Duration = Duration::from_millis(200);

/// Gives nothing if the study ends first.
pub(in crate::experiment) fn keep(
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

    let (mut memory, most) = (GroupMemory::of(group.id()), limits.bytes() as u64);
    let mut is_full = false;
    let ended = thread::scope(|scope| {
        scope.spawn(|| {
            group.await_leader();
            sender.send(Event::CommandEnded(Instant::now()))
        });
        loop {
            match events.recv_timeout(WATCH) {
                Ok(Event::CommandEnded(at)) => return Some(at),
                Err(RecvTimeoutError::Timeout) => is_full |= memory.passes(most),
                _ => {
                    group.kill();
                    return None;
                }
            }
            if Some(began.elapsed()) > limits.timeout || is_full {
                group.kill();
            }
        }
    });
    let (exit, peak_bytes, cpu_time) = group.finish()?;
    let Some(time) = ended.map(|at| at - began) else { return Ok(None) };
    let failure = if is_full || peak_bytes > most {
        Some((Status::Memory, "it passed the memory limit".into()))
    } else if Some(time) > limits.timeout {
        Some((Status::Timeout, "it passed the time limit".into()))
    } else {
        (!exit.success()).then(|| (Status::Crash, format!("it ended with {exit}")))
    };
    let stderr = stderr.recv_timeout(LINGERING).unwrap_or_default();
    Ok(Some(Ending { failure, time, cpu_time, peak_bytes, stderr }))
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
