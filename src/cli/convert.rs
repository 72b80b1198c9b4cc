//! `to-xml` and `to-json`.

/// Convert JSON to XML
#[derive(clap::Args)]
pub(super) struct ToXml {}

impl ToXml {
    pub(super) fn run(self) -> anyhow::Result<super::Status> {
        anyhow::bail!("to-xml is not implemented")
    }
}

/// Convert XML to JSON
#[derive(clap::Args)]
pub(super) struct ToJson {}

impl ToJson {
    pub(super) fn run(self) -> anyhow::Result<super::Status> {
        anyhow::bail!("to-json is not implemented")
    }
}
