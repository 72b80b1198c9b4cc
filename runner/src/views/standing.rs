//! Scores out of every case, so that claiming little does not look like passing much.

use std::fmt;

use crate::corpus::Level;
use crate::results::{CaseResult, Score, Tally};

/// A score, with the cases that did not run counted in.
#[derive(Debug, Clone, Copy)]
pub(super) struct Share {
    pub(super) score: Score,
    pub(super) total: usize,
}

impl Share {
    /// How many cases ran and did not pass.
    pub(super) fn failed(self) -> usize {
        self.score.ran - self.score.passed
    }

    /// The percentage that passed, rounded down; `None` without cases.
    pub(super) fn percent(self) -> Option<usize> {
        (100 * self.score.passed).checked_div(self.total)
    }
}

impl fmt::Display for Share {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{}/{}", self.score.passed, self.total)
    }
}

/// The shares of one level. Refusal cases count apart.
#[derive(Debug, Clone, Copy)]
pub(super) struct Standing {
    pub(super) answers: Share,
    pub(super) refusals: Share,
}

impl Standing {
    pub(super) fn of(results: &[&CaseResult], level: Level) -> Self {
        let tally = Tally::of(results.iter().copied());
        let (answers, refusals) = match level {
            Level::Required => (tally.required, tally.required_refusals),
            Level::Open => (tally.open, tally.open_refusals),
        };
        let total = |refusal| {
            results
                .iter()
                .filter(|result| (result.level, result.refusal) == (level, refusal))
                .count()
        };
        Self {
            answers: Share { score: answers, total: total(false) },
            refusals: Share { score: refusals, total: total(true) },
        }
    }

    /// The standing of the required cases in words: `11/12 required · 2/2 refusals`.
    pub(super) fn as_required(self) -> String {
        match self.refusals.total {
            0 => format!("{} required", self.answers),
            _ => format!("{} required · {} refusals", self.answers, self.refusals),
        }
    }
}
