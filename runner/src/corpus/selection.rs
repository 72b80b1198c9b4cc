//! The part of the corpus that a run takes.

use super::{Case, Corpus, Filter, Shard};
use crate::common::visible::visible;

/// The cases that any filter chooses (all, without filters), narrowed to one shard.
#[derive(Debug, Clone, Default)]
pub struct Selection {
    /// The filters.
    pub filters: Vec<Filter>,
    /// The shard.
    pub shard: Option<Shard>,
}

/// A filter that chooses nothing is a mistake, which must not let a gate hold.
#[derive(Debug, thiserror::Error)]
#[error("no case matches \"{}\"; `xforms-test list` prints the ids", visible(.0))]
pub struct NoMatch(String);

impl Selection {
    /// Whether this id is in the part.
    pub fn includes(&self, id: &str) -> bool {
        (self.filters.is_empty() || self.filters.iter().any(|filter| filter.matches(id)))
            && self.shard.is_none_or(|shard| shard.holds(id))
    }

    /// The part's cases, in order of id.
    pub fn cases<'a>(&self, corpus: &'a Corpus) -> Result<Vec<&'a Case>, NoMatch> {
        let idle = |filter: &&Filter| !corpus.cases.iter().any(|case| filter.matches(&case.id));
        match self.filters.iter().find(idle) {
            Some(filter) => Err(NoMatch(filter.text().to_owned())),
            None => Ok(corpus.cases.iter().filter(|case| self.includes(&case.id)).collect()),
        }
    }
}
