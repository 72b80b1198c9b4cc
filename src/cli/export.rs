//! `export`: the corpus as plain files.

use std::path::PathBuf;

use xforms_test_runner::corpus::export;
use xforms_test_runner::output::write_file;
use xforms_test_runner::readable::count;
use xforms_test_runner::schema::schemas;

use super::corpus::CorpusArgs;
use super::{Status, print};

/// Write the corpus as JSON files, its forms as XHTML files, and the protocol's JSON Schemas
#[derive(clap::Args)]
pub(super) struct Args {
    /// The folder to write into; index.json there names the rest
    #[arg(value_name = "DIR")]
    folder: PathBuf,
    #[command(flatten)]
    corpus: CorpusArgs,
}

impl Args {
    pub(super) fn run(self) -> anyhow::Result<Status> {
        let corpus = self.corpus.load()?;
        let schemas = schemas().map(|(name, text)| (format!("schemas/{name}"), text));
        for (path, text) in export(&corpus).into_iter().chain(schemas) {
            write_file(&self.folder.join(path), &text)?;
        }
        print::data(&format!(
            "Wrote {} to {}.\n",
            count(corpus.cases.len(), "case"),
            self.folder.display()
        ))?;
        Ok(Status::Success)
    }
}
