//! `lint`: the checks on a corpus.

use std::path::PathBuf;

use xforms_test_runner::corpus::{Problems, lint};
use xforms_test_runner::readable::count;

use super::corpus::CorpusArgs;
use super::{Status, print};

/// Check case files, and that every point of every source has a case or says why not
#[derive(clap::Args)]
pub(super) struct Args {
    /// The folder of case files [default: the built-in corpus]
    #[arg(value_name = "DIR")]
    folder: Option<PathBuf>,
}

impl Args {
    pub(super) fn run(self) -> anyhow::Result<Status> {
        let problems = match (CorpusArgs { cases: self.folder }).load() {
            Ok(corpus) => match lint(&corpus) {
                problems if problems.is_empty() => {
                    print::data(&format!("{}, no problems\n", count(corpus.cases.len(), "case")))?;
                    return Ok(Status::Success);
                }
                problems => Problems(problems),
            },
            Err(error) => error.downcast::<Problems>()?,
        };
        print::data(&format!("{problems}\n{}\n", count(problems.0.len(), "problem")))?;
        Ok(Status::Failure)
    }
}
