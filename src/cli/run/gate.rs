//! Telling how a run went. Each way returns its objection, if the gate fails.

use std::path::Path;

use xforms_test_runner::corpus::topic;
use xforms_test_runner::gate::{self, Baseline, Comparison, Difference};
use xforms_test_runner::readable::count;
use xforms_test_runner::results::CaseResult;
use xforms_test_runner::visible::visible;
use xforms_test_runner::{output, terminal};

use super::{Args, Outcome, print};

/// A newer corpus can bring hundreds of new failures at once, which would bury the other differences.
const MOST_IN_FULL: usize = 20;

type Objection = Option<String>;

pub(super) fn without_baseline(args: &Args, outcome: &Outcome) -> anyhow::Result<Objection> {
    let results = &outcome.results.results;
    for result in results.iter().filter(|result| result.verdict.is_failure()) {
        print_failure(args, outcome, result)?;
    }
    print::styled(&terminal::summary(&outcome.results, &outcome.corpus))?;
    Ok(incompleteness(outcome).or_else(|| gate::objection(results, args.strict)))
}

pub(super) fn with_baseline(
    args: &Args,
    baseline: &Baseline,
    outcome: &Outcome,
) -> anyhow::Result<Objection> {
    let differences = comparison(outcome).differences(baseline);
    let new_failures = differences.iter().filter_map(|difference| match difference {
        Difference::NewFailure(result) => Some(*result),
        _ => None,
    });
    let new_failures: Vec<_> = new_failures.collect();
    for result in new_failures.iter().take(MOST_IN_FULL) {
        print_failure(args, outcome, result)?;
    }
    print_differences(&differences)?;
    if new_failures.len() > MOST_IN_FULL {
        print::styled(&many_new_failures(&new_failures))?;
    }
    let objection = (!differences.is_empty()).then(|| {
        let number = count(differences.len(), "difference");
        format!("{number} from the baseline; --update-baseline accepts what is intended")
    });
    Ok(incompleteness(outcome).or(objection))
}

pub(super) fn update(
    path: &Path,
    mut baseline: Baseline,
    outcome: &Outcome,
) -> anyhow::Result<Objection> {
    if let Some(incomplete) = incompleteness(outcome) {
        return Ok(Some(format!("{incomplete}. The baseline was left as it was")));
    }
    let differences = comparison(outcome).differences(&baseline);
    comparison(outcome).update(&mut baseline);
    output::write_file(path, &baseline.to_string())?;
    print_differences(&differences)?;
    print::styled(&format!(
        "Recorded {} in {}.\n",
        count(differences.len(), "change"),
        path.display()
    ))?;
    Ok(None)
}

fn many_new_failures(failures: &[&CaseResult]) -> String {
    let topics = failures.chunk_by(|a, b| topic(&a.id) == topic(&b.id));
    let topics: Vec<_> = topics.map(|own| format!("{} {}", topic(&own[0].id), own.len())).collect();
    format!(
        "\nThe first {MOST_IN_FULL} of {} new failures are shown in full. By topic: {}.\n\
         If the corpus is newer than the baseline, these may be new cases: run --update-baseline \
         on the processor as it was when the gate last held.\n",
        failures.len(),
        topics.join(", ")
    )
}

fn comparison(Outcome { corpus, selection, results, .. }: &Outcome) -> Comparison<'_> {
    Comparison { corpus, selection, results }
}

fn incompleteness(outcome: &Outcome) -> Objection {
    outcome.stopped.as_ref().map(|why| format!("the run stopped early and is incomplete: {why}"))
}

fn print_differences(differences: &[Difference<'_>]) -> anyhow::Result<()> {
    let lines =
        differences.iter().map(|difference| format!("{}\n", visible(&difference.to_string())));
    print::styled(&lines.collect::<String>())
}

fn print_failure(args: &Args, outcome: &Outcome, result: &CaseResult) -> anyhow::Result<()> {
    let corpus = &outcome.corpus;
    let case = corpus.case(&result.id).expect("a result comes from a case of this corpus");
    let rerun = args.processor.rerun(
        &corpus.filter_for(case),
        case.rule.level,
        args.corpus.cases.as_deref(),
    );
    print::styled(&terminal::failure(case, result, &corpus.catalog, &rerun))
}
