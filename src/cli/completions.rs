//! `completions`: a script for a shell.

use clap::CommandFactory;
use clap_complete::Shell;

use super::{Cli, Status, print};

/// Print a completion script for a shell
///
/// For bash: source <(xforms-test completions bash)
#[derive(clap::Args)]
pub(super) struct Args {
    /// The shell
    shell: Shell,
}

impl Args {
    pub(super) fn run(self) -> anyhow::Result<Status> {
        let mut script = Vec::new();
        clap_complete::generate(self.shell, &mut Cli::command(), "xforms-test", &mut script);
        print::data(&String::from_utf8(script)?)?;
        Ok(Status::Success)
    }
}
