//! Why a column is less than a whole run of the corpus at hand, or of one of its profiles.

use std::fmt;

use super::remark;
use crate::corpus::Corpus;
use crate::results::{Results, Shard};
use crate::views::readable::count;

/// Something that every view must say beside a processor's scores.
#[derive(Debug, PartialEq)]
pub(super) enum Caveat {
    /// The run stopped early.
    Stopped,
    /// The file says that it is whole, yet this many cases have no result.
    Lacking(usize),
    /// Only the cases that these filters chose were run.
    Filtered(Vec<String>),
    /// Only this shard was run.
    Shard(Shard),
    /// The cases that were run are not those of the corpus at hand.
    OtherCorpus,
}

impl Caveat {
    /// All that apply to `results`, given the corpus at hand and its fingerprint.
    pub(super) fn all(results: &Results, corpus: &Corpus, digest: &str) -> Vec<Self> {
        let is_other = results.corpus.as_ref().is_some_and(|theirs| theirs != digest)
            || results.results.iter().any(|result| corpus.case(&result.id).is_none());
        let mut caveats = Vec::new();
        caveats.extend((!results.complete).then_some(Self::Stopped));
        if !results.filters.is_empty() {
            caveats.push(Self::Filtered(results.filters.clone()));
        }
        caveats.extend(results.shard.filter(|shard| shard.count > 1).map(Self::Shard));
        caveats.extend(is_other.then_some(Self::OtherCorpus));
        let has_result =
            |id: &String| results.results.binary_search_by(|result| result.id.cmp(id)).is_ok();
        let lacking = corpus.cases_in(results.profile).filter(|case| !has_result(&case.id)).count();
        if caveats.is_empty() && lacking > 0 {
            caveats.push(Self::Lacking(lacking));
        }
        caveats
    }

    /// The caveat in a word or two.
    pub(super) fn tag(&self) -> &'static str {
        match self {
            Self::Stopped | Self::Lacking(_) => "incomplete",
            Self::Filtered(_) => "filtered",
            Self::Shard(_) => "one shard",
            Self::OtherCorpus => "other corpus",
        }
    }
}

impl fmt::Display for Caveat {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Stopped => write!(f, "The results are incomplete: the run stopped early."),
            Self::Lacking(cases) => {
                write!(f, "The results are incomplete: they lack {}.", count(*cases, "case"))
            }
            Self::Filtered(filters) => {
                write!(f, "The run was filtered to: {}", remark(&filters.join(" ")))
            }
            Self::Shard(shard) => write!(f, "The results are of shard {shard} alone."),
            Self::OtherCorpus => {
                write!(f, "The results come from another corpus than the rules shown.")
            }
        }
    }
}
