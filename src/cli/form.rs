//! `form`.

/// Run a form
#[derive(clap::Args)]
pub(super) struct Args {}

impl Args {
    pub(super) fn run(self) -> anyhow::Result<super::Status> {
        anyhow::bail!("form is not implemented")
    }
}
