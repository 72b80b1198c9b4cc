//! The corpus: rules and their cases, read from TOML files.

mod catalog;
mod export;
mod features;
mod file;
mod filter;
mod kinds;
mod lint;
pub(crate) mod page;
mod problem;
mod profile;
mod rule_file;
pub mod selection;
mod shard;
mod well_formed;

use std::sync::Arc;

use rayon::prelude::*;
use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

pub use catalog::{Catalog, Point, Source};
pub use export::export;
pub use features::Features;
pub use file::CorpusFile;
pub use filter::Filter;
pub use lint::lint;
pub use problem::{Problem, Problems};
pub use profile::Profile;
pub use shard::Shard;

use crate::common::hash::StableHash;
use crate::judge::expectation::Expectation;
use crate::protocol::Request;

/// Every case, in order of id, with the sources and features that they name.
#[derive(Debug)]
pub struct Corpus {
    /// The cases, sorted by id.
    pub cases: Vec<Case>,
    /// The sources and features.
    pub catalog: Catalog,
}

/// One case file's statement.
#[derive(Debug, PartialEq)]
pub struct Rule {
    /// The file's path in the corpus, without `.toml`.
    pub id: String,
    /// The file, as messages name it.
    pub file: String,
    /// The rule.
    pub statement: String,
    /// How firmly the sources settle it.
    pub level: Level,
    /// Why the oracle chose as it did.
    pub reason: Option<String>,
}

/// How firmly the sources settle a rule.
#[derive(
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Serialize, Deserialize, JsonSchema,
)]
#[serde(rename_all = "kebab-case")]
pub enum Level {
    /// A W3C text says so, or the proposal that the case's feature names.
    Required,
    /// The sources are silent or disagree.
    Open,
}

impl Level {
    /// The level as files spell it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Required => "required",
            Self::Open => "open",
        }
    }
}

/// One request and what its reply must be.
#[derive(Debug, Clone)]
pub struct Case {
    /// The permanent id.
    pub id: String,
    /// The rule that it tests.
    pub rule: Arc<Rule>,
    /// Where it stands in the rule's file.
    pub line: usize,
    /// Which mistake it catches.
    pub note: Option<String>,
    /// The rule's citations and its own.
    pub sources: Vec<String>,
    /// The rule's features and its own.
    pub requires: Vec<String>,
    /// What the processor is asked.
    pub request: Request,
    /// What it must answer.
    pub expect: Expectation,
}

impl Case {
    /// The first feature that the case needs and `claimed` lacks. The claims must be complete,
    /// as they are after the handshake.
    pub fn unclaimed_feature(&self, claimed: &[String]) -> Option<&str> {
        self.requires.iter().find(|feature| !claimed.contains(feature)).map(String::as_str)
    }

    fn problem(&self, cause: String) -> Problem {
        Problem { file: self.rule.file.clone(), line: Some(self.line), cause }
    }
}

/// The first folder of a case's id.
pub fn topic(id: &str) -> &str {
    id.split_once('/').map_or(id, |(topic, _)| topic)
}

/// Whether this can be a feature's name or a part of an id. Both stand unquoted in baselines,
/// globs and shell commands, and ids become file names on export.
pub(crate) fn is_name(text: &str) -> bool {
    text.starts_with(char::is_alphanumeric)
        && text.chars().all(|c| c.is_alphanumeric() || "-_.".contains(c))
}

impl Corpus {
    /// Reads `files`. Where they lack a catalog file, the one among `built_in` serves.
    pub fn load(files: &[CorpusFile], built_in: &[CorpusFile]) -> Result<Self, Problems> {
        let catalog = Catalog::load(files, built_in)?;
        let rules: Vec<_> = files
            .par_iter()
            .filter(|file| !file.is_catalog())
            .map(|file| rule_file::read(file, &catalog))
            .collect();
        let (mut cases, mut problems) = (Vec::new(), Vec::new());
        for rule in rules {
            match rule {
                Ok(more) => cases.extend(more),
                Err(more) => problems.extend(more.0),
            }
        }
        cases.par_sort_by(|a, b| a.id.cmp(&b.id));
        for pair in cases.windows(2).filter(|pair| pair[0].id == pair[1].id) {
            let Case { id, rule, line, .. } = &pair[0];
            problems.push(pair[1].problem(format!("the id {id} is taken by {}:{line}", rule.file)));
        }
        if problems.is_empty() { Ok(Self { cases, catalog }) } else { Err(Problems(problems)) }
    }

    /// The case with this id.
    pub fn case(&self, id: &str) -> Option<&Case> {
        let index = self.cases.binary_search_by(|case| case.id.as_str().cmp(id)).ok()?;
        Some(&self.cases[index])
    }

    /// The one profile that the case is in.
    pub fn profile(&self, case: &Case) -> Profile {
        self.catalog.features.profile(&case.requires)
    }

    /// The cases of this profile, or all of them.
    pub fn cases_in(&self, profile: Option<Profile>) -> impl Iterator<Item = &Case> {
        self.cases.iter().filter(move |case| profile.is_none_or(|it| self.profile(case) == it))
    }

    /// The filter that chooses this case alone: its id, as a glob if it is also a prefix of others.
    pub fn filter_for(&self, Case { id, .. }: &Case) -> String {
        let next = self.cases.get(self.cases.partition_point(|case| case.id <= *id));
        if next.is_some_and(|next| next.id.starts_with(id)) {
            format!("{{{id}}}")
        } else {
            id.clone()
        }
    }

    /// A fingerprint of all that can change a verdict. Rewording a rule leaves it as it is.
    pub fn digest(&self) -> String {
        let hash_of = |case: &Case| {
            StableHash::of_json(&(
                &case.id,
                case.rule.level,
                &case.requires,
                &case.request,
                &case.expect,
            ))
        };
        let hashes: Vec<u64> = self.cases.par_iter().map(hash_of).collect();
        format!("{:016x}", StableHash::of_json(&hashes))
    }
}
