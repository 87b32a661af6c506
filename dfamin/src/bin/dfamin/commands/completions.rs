//! `dfamin completions`

use clap::{Args, CommandFactory};
use clap_complete::Shell;

use crate::failure::Result;
use crate::{Cli, terminal};

/// Print the script that lets a shell complete commands and flags
#[derive(Args)]
#[command(after_help = "Example:\n  dfamin completions bash > dfamin.bash")]
pub(crate) struct Completions {
    shell: Shell,
}

impl Completions {
    pub(super) fn execute(&self) -> Result<()> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "dfamin", &mut script);
        terminal::print(String::from_utf8_lossy(&script).trim_end())
    }
}
