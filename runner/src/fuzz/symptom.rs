//! How a disagreement shows, which shrinking must keep.

use crate::protocol::{Answer, Entry, Reply};
use crate::results::Verdict;

/// The verdict, and the shapes of the oracle's and the processor's replies.
pub(super) type Symptom = (Verdict, Shape, Shape);

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    Refusal,
    NoItems,
    Halted,
    Other,
}

impl Shape {
    pub(super) fn of(reply: &Reply) -> Self {
        match reply {
            Reply::Error(_) => Self::Refusal,
            Reply::Ok(Answer::Items(items)) if items.is_empty() => Self::NoItems,
            Reply::Ok(Answer::Trace(trace))
                if matches!(trace.last(), Some(Entry::Exception(_))) =>
            {
                Self::Halted
            }
            _ => Self::Other,
        }
    }
}
