//! The study's side of a keeper: a copy of this program that starts commands and watches them.
//!
//! The study cannot do that itself, for two reasons. A child's peak memory starts at the size of its
//! parent, and the study holds large automata. And someone must outlive the study, however that ends,
//! to end the command and clear its files away.
//!
//! The keeper first names its scratch folder. Then it answers each [`Order`], a line, with a line.

use std::io::{self, BufReader, Write};
use std::path::PathBuf;
use std::process::{Child, ChildStdout};
use std::sync::{Mutex, PoisonError};

use automata_core::Limits;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};

use crate::experiment::child::{copy_of_program, marked_lines};
use crate::experiment::record::Status;

/// Set in a keeper's environment, and starts its lines, among any that the program prints itself.
pub(super) const MARK: &str = "DFAMIN_KEEPER";

#[derive(Serialize, Deserialize)]
pub(super) struct Order {
    pub(super) executable: PathBuf,
    pub(super) arguments: Vec<String>,
    pub(super) folder: PathBuf,
    pub(super) limits: Limits,
}

/// How a command ended.
#[derive(Serialize, Deserialize)]
pub(super) struct Ending {
    /// Why it gave no answer, if it failed or passed a limit.
    pub(super) failure: Option<(Status, String)>,
    pub(super) seconds: f64,
    pub(super) peak_bytes: u64,
    /// The tail of its standard error.
    pub(super) stderr: String,
}

/// The keepers that have nothing to do. There are as many as have been needed at once.
#[derive(Default)]
pub(in crate::experiment) struct Keepers(Mutex<Vec<Keeper>>);

impl Keepers {
    pub(super) fn with_one<T>(&self, work: impl FnOnce(&mut Keeper) -> T) -> io::Result<T> {
        let idle = || self.0.lock().unwrap_or_else(PoisonError::into_inner);
        let found = idle().pop();
        let mut keeper = found.map_or_else(Keeper::start, Ok)?;
        let result = work(&mut keeper);
        idle().push(keeper);
        Ok(result)
    }
}

pub(super) struct Keeper {
    child: Child,
    replies: BufReader<ChildStdout>,
    pub(super) scratch: PathBuf,
}

impl Keeper {
    fn start() -> io::Result<Self> {
        let mut command = copy_of_program(MARK)?;
        // Ctrl-C goes to the study's group, and must not reach the keeper.
        #[cfg(unix)]
        std::os::unix::process::CommandExt::process_group(&mut command, 0);
        let mut child = command.spawn()?;
        let replies = BufReader::new(child.stdout.take().expect("it is piped"));
        let mut keeper = Self { child, replies, scratch: PathBuf::new() };
        keeper.scratch = keeper.reply()?;
        Ok(keeper)
    }

    pub(super) fn run(&mut self, order: &Order) -> io::Result<Ending> {
        let line = serde_json::to_string(order)? + "\n";
        self.child.stdin.as_mut().expect("it is piped").write_all(line.as_bytes())?;
        self.reply()
    }

    fn reply<T: DeserializeOwned>(&mut self) -> io::Result<T> {
        let json = marked_lines(&mut self.replies, MARK).next();
        let json = json.ok_or_else(|| io::Error::other("the process that watches it has died"))?;
        serde_json::from_slice::<Result<T, String>>(&json)?.map_err(io::Error::other)
    }
}

impl Drop for Keeper {
    /// Waiting closes the keeper's input first, which ends it.
    fn drop(&mut self) {
        let _ = self.child.wait();
    }
}
