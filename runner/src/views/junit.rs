//! JUnit XML, as GitLab and Jenkins read it.

use std::time::Duration;

use quick_junit::{NonSuccessKind, TestCase, TestCaseStatus, TestSuite};

use super::caveat::Caveat;
use super::column::Column;
use super::{Report, failure};
use crate::common::visible::visible;
use crate::corpus::Corpus;
use crate::results::{CaseResult, Verdict};

/// A test suite for each processor and topic, and a test case for each result.
pub fn junit(report: &Report<'_>) -> String {
    let mut xml = quick_junit::Report::new("xforms-test");
    for column in &report.columns {
        // Both servers tell tests apart by class and name, so processors need classes of their own.
        let package = (report.columns.len() > 1).then(|| column.label().replace('.', "_"));
        let class_of = |parts: &[&str]| {
            let parts = package.as_deref().into_iter().chain(parts.iter().copied());
            visible(&parts.collect::<Vec<_>>().join(".")).into_owned()
        };
        for (topic, results) in column.topics() {
            let mut suite = suite(column, &topic);
            for result in results {
                let case = report.corpus.case(&result.id);
                let rule = case.map_or(&topic, |case| &case.rule.id);
                let mut test = TestCase::new(visible(&result.id), status(result, report.corpus));
                test.set_classname(class_of(&rule.split('/').collect::<Vec<_>>()));
                suite.add_test_case(test);
            }
            xml.add_test_suite(suite);
        }
        if let Some(mut test) = unfinished(column) {
            test.set_classname(class_of(&["run"]));
            let mut suite = suite(column, "run");
            suite.add_test_case(test);
            xml.add_test_suite(suite);
        }
    }
    set_times(&mut xml);
    xml.to_string().expect("writing to memory cannot fail")
}

/// Some reporters show a missing time as NaN. Results hold no times, so that they can be compared
/// byte for byte, and every time is zero.
fn set_times(xml: &mut quick_junit::Report) {
    xml.set_time(Duration::ZERO);
    for suite in &mut xml.test_suites {
        suite.set_time(Duration::ZERO);
        for test in &mut suite.test_cases {
            test.set_time(Duration::ZERO);
        }
    }
}

fn suite(column: &Column, topic: &str) -> TestSuite {
    let mut suite = TestSuite::new(format!("{}: {topic}", column.tagged_label()));
    suite.add_properties([("processor", column.name.as_str()), ("version", &column.version)]);
    for caveat in &column.caveats {
        suite.add_property(("caveat", caveat.to_string().as_str()));
    }
    suite
}

/// A wrong reply is a failure, a processor that broke is an error, and the rest did not run.
fn status(result: &CaseResult, corpus: &Corpus) -> TestCaseStatus {
    let mut status = match result.verdict {
        Verdict::Pass => return TestCaseStatus::success(),
        Verdict::Unsupported => TestCaseStatus::skipped(),
        Verdict::Fail => TestCaseStatus::non_success(NonSuccessKind::Failure),
        _ => TestCaseStatus::non_success(NonSuccessKind::Error),
    };
    let reason = failure::reason(result);
    if result.verdict.is_failure() {
        // GitLab shows the description in place of the message, so it gives the reason again.
        let mut lines = vec![format!("{reason} ({} rule)", result.level.name())];
        lines.extend(failure::lines(result, corpus));
        status.set_type(result.verdict.name()).set_description(lines.join("\n"));
    }
    status.set_message(reason);
    status
}

/// A run that stopped early must not look green for want of the cases that it never reached.
fn unfinished(column: &Column) -> Option<TestCase> {
    let stopped = column.caveats.iter().find(|&caveat| *caveat == Caveat::Stopped)?;
    let mut status = TestCaseStatus::non_success(NonSuccessKind::Error);
    status.set_type(stopped.tag()).set_message(stopped.to_string());
    Some(TestCase::new("the run is complete", status))
}
