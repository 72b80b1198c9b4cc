//! `eval`.

/// Evaluate an expression
#[derive(clap::Args)]
pub(super) struct Args {}

impl Args {
    pub(super) fn run(self) -> anyhow::Result<super::Status> {
        anyhow::bail!("eval is not implemented")
    }
}
