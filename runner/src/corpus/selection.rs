//! The part of the corpus that a run takes.

use super::{Case, Corpus, Filter, Profile, Shard};
use crate::common::visible::visible;

/// The cases that any filter chooses (all, without filters), narrowed to a profile and a shard.
#[derive(Debug, Clone, Default)]
pub struct Selection {
    /// The filters.
    pub filters: Vec<Filter>,
    /// The profile.
    pub profile: Option<Profile>,
    /// The shard.
    pub shard: Option<Shard>,
}

/// Choosing nothing is a mistake, which must not let a gate hold.
#[derive(Debug, thiserror::Error)]
pub enum NoMatch {
    /// A filter matches no case.
    #[error("no case matches \"{}\"; `xforms-test list` prints the ids", visible(.0))]
    Filter(String),
    /// A filter matches only cases of other profiles.
    #[error("no case of the profile {0} matches \"{filter}\"; `xforms-test list --profile {0}` prints the ids", filter = visible(.1))]
    FilterInProfile(Profile, String),
    /// The profile is empty.
    #[error("the corpus has no case in the profile {0}")]
    Profile(Profile),
}

impl Selection {
    /// Whether this id is in the part. One that the corpus lacks belongs to every profile.
    pub fn includes(&self, id: &str, corpus: &Corpus) -> bool {
        (self.filters.is_empty() || self.filters.iter().any(|filter| filter.matches(id)))
            && self.shard.is_none_or(|shard| shard.holds(id))
            && self.profile.is_none_or(|profile| {
                corpus.case(id).is_none_or(|case| corpus.profile(case) == profile)
            })
    }

    /// The part's cases, in order of id.
    pub fn cases<'a>(&self, corpus: &'a Corpus) -> Result<Vec<&'a Case>, NoMatch> {
        let idle_filter = |profile| {
            let is_idle =
                |filter: &&Filter| !corpus.cases_in(profile).any(|case| filter.matches(&case.id));
            self.filters.iter().find(is_idle).map(|filter| filter.text().to_owned())
        };
        if let Some(filter) = idle_filter(None) {
            return Err(NoMatch::Filter(filter));
        }
        if let Some(profile) = self.profile {
            corpus.cases_in(self.profile).next().ok_or(NoMatch::Profile(profile))?;
            if let Some(filter) = idle_filter(self.profile) {
                return Err(NoMatch::FilterInProfile(profile, filter));
            }
        }
        Ok(corpus.cases.iter().filter(|case| self.includes(&case.id, corpus)).collect())
    }
}
