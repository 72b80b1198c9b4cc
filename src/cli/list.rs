//! `list`: the ids of cases.

use xforms_test_runner::corpus::{Filter, Profile};
use xforms_test_runner::results::Shard;
use xforms_test_runner::selection::Selection;

use super::corpus::{CorpusArgs, profile_name};
use super::{Status, print};

/// Print the ids of the cases, one a line
#[derive(clap::Args)]
pub(super) struct Args {
    /// List only the cases whose ids start so, or match this glob
    #[arg(value_name = "FILTER")]
    filters: Vec<Filter>,
    /// List only the cases of this profile
    #[arg(long, value_name = "NAME", value_parser = profile_name())]
    profile: Option<Profile>,
    /// List only part I of N, counted from 1
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    #[command(flatten)]
    corpus: CorpusArgs,
}

impl Args {
    pub(super) fn run(self) -> anyhow::Result<Status> {
        let corpus = self.corpus.load()?;
        let selection =
            Selection { filters: self.filters, profile: self.profile, shard: self.shard };
        let cases = selection.cases(&corpus)?;
        print::data(&cases.iter().flat_map(|case| [&case.id, "\n"]).collect::<String>())?;
        Ok(Status::Success)
    }
}
