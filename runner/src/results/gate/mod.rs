//! Deciding whether a run lets CI go on.

mod baseline;
mod difference;

pub use baseline::Baseline;
pub use difference::{Comparison, Difference};

use crate::corpus::Level;
use crate::results::{CaseResult, Verdict};

/// Without a baseline: whether this result fails the gate.
pub fn counts_against(result: &CaseResult, strict: bool) -> bool {
    result.verdict.is_failure() && (strict || result.level == Level::Required)
}

/// Without a baseline: why the gate fails, if it does.
pub fn objection(results: &[CaseResult], strict: bool) -> Option<String> {
    let failures = results.iter().filter(|result| counts_against(result, strict)).count();
    let kind = if strict { "case" } else { "required case" };
    match failures {
        0 if results.iter().any(|result| result.verdict == Verdict::Pass) => None,
        0 => Some("nothing passed".into()),
        _ => Some(format!("{} did not pass", crate::common::lines::count(failures, kind))),
    }
}
