//! Counting results.

use super::{CaseResult, Verdict};
use crate::corpus::Level;

/// How many cases passed, of those that ran.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Score {
    /// The cases that passed.
    pub passed: usize,
    /// The cases that ran: all but the unsupported.
    pub ran: usize,
}

/// Scores by level. Refusal cases count apart, so that a processor that refuses everything
/// does not look half right.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Tally {
    /// Required cases that want an answer.
    pub required: Score,
    /// Required cases that a refusal passes.
    pub required_refusals: Score,
    /// Open cases that want an answer.
    pub open: Score,
    /// Open cases that a refusal passes.
    pub open_refusals: Score,
    /// The cases that did not run.
    pub unsupported: usize,
}

impl Tally {
    /// Counts these results.
    pub fn of<'a>(results: impl IntoIterator<Item = &'a CaseResult>) -> Self {
        let mut tally = Self::default();
        for result in results {
            let score = match (result.level, result.refusal) {
                _ if result.verdict == Verdict::Unsupported => {
                    tally.unsupported += 1;
                    continue;
                }
                (Level::Required, false) => &mut tally.required,
                (Level::Required, true) => &mut tally.required_refusals,
                (Level::Open, false) => &mut tally.open,
                (Level::Open, true) => &mut tally.open_refusals,
            };
            score.ran += 1;
            score.passed += usize::from(result.verdict == Verdict::Pass);
        }
        tally
    }
}
