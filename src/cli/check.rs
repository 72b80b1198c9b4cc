//! `check`: a smoke test for an adapter.

use anyhow::Context;
use xforms_test_runner::check::check;
use xforms_test_runner::run::handshake;
use xforms_test_runner::terminal;

use super::corpus::CorpusArgs;
use super::processor::ProcessorArgs;
use super::{Status, print};

/// Take an adapter through the handshake and one request per op, and say what to mend
#[derive(clap::Args)]
#[command(mut_arg("command", |command| command.required(true)))]
pub(super) struct Args {
    #[command(flatten)]
    corpus: CorpusArgs,
    #[command(flatten)]
    processor: ProcessorArgs,
}

impl Args {
    pub(super) fn run(self) -> anyhow::Result<Status> {
        let corpus = self.corpus.load()?;
        let driver = self.processor.driver()?;
        let mut adapter = driver.subprocess().context("give the adapter's command after --")?;
        let hello = handshake(&mut adapter, &corpus.catalog.features)?;
        let findings = check(&mut adapter, &hello, &corpus.catalog);
        print::styled(&terminal::checklist(&hello, &findings))?;
        driver.finish()?;
        Ok(Status::success_if(findings.iter().all(|finding| finding.advice.is_none())))
    }
}
