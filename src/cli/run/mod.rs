//! `run`: the corpus on a processor, and the gate.

mod gate;

use std::num::NonZeroUsize;
use std::path::PathBuf;

use xforms_test_runner::corpus::{Corpus, Filter, Profile};
use xforms_test_runner::gate::Baseline;
use xforms_test_runner::results::{FORMAT, Results, Shard};
use xforms_test_runner::run::Plan;
use xforms_test_runner::selection::Selection;
use xforms_test_runner::views::{self, Report};
use xforms_test_runner::{output, terminal};

use super::corpus::{CorpusArgs, profile_name, read_text};
use super::processor::{Driver, ProcessorArgs};
use super::{Status, missing_dashes, print};

/// Run the corpus on the oracle, or on the processor that COMMAND starts
///
/// Without a baseline, the gate fails when a required case runs and does not pass, or when
/// nothing passes. With one, it fails on any difference from the baseline.
#[derive(clap::Args)]
pub(super) struct Args {
    /// Run only the cases whose ids start so, or match this glob
    #[arg(value_name = "FILTER")]
    filters: Vec<Filter>,
    /// Run only the cases of this profile
    #[arg(long, value_name = "NAME", value_parser = profile_name())]
    profile: Option<Profile>,
    #[command(flatten)]
    corpus: CorpusArgs,
    /// How many processors run side by side [default: one per core]
    #[arg(long, short, value_name = "N")]
    jobs: Option<NonZeroUsize>,
    /// Run only part I of N, counted from 1
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// Fail on open cases too; a baseline always covers them
    #[arg(long)]
    strict: bool,
    /// Accept the failures listed in FILE, and fail on any difference from it
    #[arg(long, value_name = "FILE")]
    baseline: Option<PathBuf>,
    /// Record this run in the baseline, keeping its comments
    #[arg(long, requires = "baseline")]
    update_baseline: bool,
    /// Write the results to FILE, for `report`
    #[arg(long, value_name = "FILE")]
    json: Option<PathBuf>,
    /// Write the results to FILE as JUnit XML
    #[arg(long, value_name = "FILE")]
    junit: Option<PathBuf>,
    #[command(flatten)]
    processor: ProcessorArgs,
}

/// A run that has ended.
struct Outcome {
    corpus: Corpus,
    selection: Selection,
    results: Results,
    /// Why some cases did not run.
    stopped: Option<String>,
}

impl Args {
    pub(super) fn run(self) -> anyhow::Result<Status> {
        let corpus = self.corpus.load()?;
        let baseline = self.read_baseline()?;
        let updated = self.baseline.as_ref().filter(|_| self.update_baseline);
        for path in self.json.iter().chain(&self.junit).chain(updated) {
            output::check_writable(path)?;
        }
        let driver = self.processor.driver()?;
        let outcome = self.run_cases(corpus, &driver, baseline.as_ref())?;
        if let Some(path) = &self.json {
            output::write_file(path, &outcome.results.to_json())?;
        }
        if let Some(path) = &self.junit {
            let report = Report::new(&outcome.corpus, vec![outcome.results.clone()]);
            output::write_file(path, &views::junit(&report))?;
        }
        let objection = match self.baseline.as_ref().zip(baseline) {
            None => gate::without_baseline(&self, &outcome)?,
            Some((path, baseline)) if self.update_baseline => {
                gate::update(path, baseline, &outcome)?
            }
            Some((_, baseline)) => gate::with_baseline(&self, &baseline, &outcome)?,
        };
        print::styled(&terminal::gate(objection.as_deref()))?;
        driver.finish()?;
        Ok(Status::success_if(objection.is_none()))
    }

    fn read_baseline(&self) -> anyhow::Result<Option<Baseline>> {
        let Some(path) = &self.baseline else { return Ok(None) };
        let name = path.display().to_string();
        let is_new = std::fs::metadata(path).map_or_else(
            |error| error.kind() == std::io::ErrorKind::NotFound,
            |file| file.is_file() && file.len() == 0,
        );
        if is_new {
            anyhow::ensure!(
                self.update_baseline,
                "{name} holds no baseline yet; --update-baseline records one"
            );
            return Ok(Some(Baseline::default()));
        }
        Ok(Some(Baseline::parse(&name, &read_text(path)?)?))
    }

    fn run_cases(
        &self,
        corpus: Corpus,
        driver: &Driver,
        baseline: Option<&Baseline>,
    ) -> anyhow::Result<Outcome> {
        let selection =
            Selection { filters: self.filters.clone(), profile: self.profile, shard: self.shard };
        let cases = selection.cases(&corpus).map_err(|error| match missing_dashes::advice() {
            Some(advice) => anyhow::anyhow!("{error}\n\n  tip: {advice}"),
            None => error.into(),
        })?;
        let progress = print::progress(cases.len(), "cases");
        let plan = Plan {
            new_processor: &|| driver.new_processor(),
            features: &corpus.catalog.features,
            jobs: self.jobs.or(std::thread::available_parallelism().ok()).map_or(1, usize::from),
            is_known_failure: &|case| baseline.is_some_and(|baseline| baseline.lists(&case.id)),
            on_result: &|_| progress.inc(1),
        };
        let run = plan.run(&cases)?;
        let results = Results {
            format: FORMAT,
            processor: run.hello.into(),
            complete: run.stopped.is_none(),
            corpus: Some(corpus.digest()),
            filters: self.filters.iter().map(|filter| filter.text().to_owned()).collect(),
            profile: self.profile,
            shard: self.shard,
            results: run.results,
        };
        Ok(Outcome { corpus, selection, results, stopped: run.stopped })
    }
}
