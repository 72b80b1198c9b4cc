//! Reading one rule file into its cases.

use std::collections::BTreeMap;
use std::sync::Arc;

use serde::Deserialize;
use toml::Spanned;

use super::{
    Case, Catalog, CorpusFile, Level, Problem, Problems, Rule, is_name, kinds, well_formed,
};
use crate::judge::expectation::Expectation;
use crate::protocol::Options;

/// Declares a table that has the input keys after its own. Serde's `flatten` would do the same,
/// but it loses the line of an unknown key.
macro_rules! with_inputs {
    (struct $name:ident { $($(#[$attribute:meta])* $field:ident: $type:ty,)* }) => {
        with_inputs!($name { $($(#[$attribute])* $field: $type,)* }
            json: String, xml: String, mapping: String, options: Options,
            expression: String, instance: String, model: String, version: String, location: String,
            head: String, body: String, document: String,
            resources: BTreeMap<String, toml::Table>, steps: Vec<toml::Table>,);
    };
    ($name:ident { $($(#[$attribute:meta])* $field:ident: $type:ty,)* } $($input:ident: $kind:ty,)*) => {
        #[derive(Deserialize)]
        #[serde(deny_unknown_fields)]
        pub(super) struct $name {
            $($(#[$attribute])* pub(super) $field: $type,)*
            $(pub(super) $input: Option<$kind>,)*
        }
    };
}

with_inputs! {
    struct Head {
        rule: String,
        level: Level,
        reason: Option<String>,
        #[serde(default)]
        sources: Vec<Spanned<String>>,
        #[serde(default)]
        requires: Vec<Spanned<String>>,
        case: Vec<Spanned<Entry>>,
    }
}

with_inputs! {
    struct Entry {
        name: String,
        note: Option<String>,
        #[serde(default)]
        sources: Vec<Spanned<String>>,
        #[serde(default)]
        requires: Vec<Spanned<String>>,
        expect: Option<Expectation>,
    }
}

pub(super) fn read(file: &CorpusFile, catalog: &Catalog) -> Result<Vec<Case>, Problems> {
    let head: Head = file.parse()?;
    let rule = Arc::new(Rule {
        id: file.stem().to_owned(),
        file: file.shown_as.clone(),
        statement: head.rule.trim().to_owned(),
        level: head.level,
        reason: head.reason.as_ref().map(|reason| reason.trim().to_owned()),
    });
    let mut problems = unknown_names(file, catalog, &head.sources, &head.requires);
    if !rule.id.split('/').all(is_name) {
        problems.push(file.problem(0, format!("the file's path starts its ids: {NAME_RULE}")));
    }
    if head.case.is_empty() {
        problems.push(file.problem(0, "the rule has no [[case]]".into()));
    }
    let mut cases = Vec::new();
    for entry in &head.case {
        let (offset, entry) = (entry.span().start, entry.get_ref());
        problems.extend(unknown_names(file, catalog, &entry.sources, &entry.requires));
        match cases_of(&head, entry, &rule, file.line_at(offset)) {
            Ok(more) => cases.extend(more),
            Err(cause) => {
                problems.push(file.problem(offset, format!("case {}: {cause}", entry.name)))
            }
        }
    }
    if problems.is_empty() { Ok(cases) } else { Err(Problems(problems)) }
}

fn cases_of(
    head: &Head,
    entry: &Entry,
    rule: &Arc<Rule>,
    line: usize,
) -> Result<Vec<Case>, String> {
    if !is_name(&entry.name) {
        return Err(format!("the name ends its id: {NAME_RULE}"));
    }
    let case = |check: kinds::Check| {
        well_formed::check(&check.request, &check.expect)?;
        let requires = union(&head.requires, &entry.requires);
        well_formed::check_uploads(&check.request, &requires)?;
        Ok(Case {
            id: format!("{}/{}{}", rule.id, entry.name, check.suffix),
            rule: Arc::clone(rule),
            line,
            note: entry.note.clone(),
            sources: union(&head.sources, &entry.sources),
            requires,
            request: check.request,
            expect: check.expect,
        })
    };
    kinds::checks(head, entry)?.into_iter().map(case).collect()
}

const NAME_RULE: &str = "use only letters, digits, '-', '_' and '.'";

/// A misspelt feature would quietly make its cases unsupported everywhere, so it stops the load.
fn unknown_names(
    file: &CorpusFile,
    catalog: &Catalog,
    sources: &[Spanned<String>],
    features: &[Spanned<String>],
) -> Vec<Problem> {
    let unknown = |name: &Spanned<String>, kind: &str| {
        let cause = format!("unknown {kind} \"{}\"; {kind}s.toml lists them", name.get_ref());
        file.problem(name.span().start, cause)
    };
    let sources = sources.iter().filter(|name| catalog.describe(name.get_ref()).is_none());
    let features = features.iter().filter(|name| !catalog.features.has(name.get_ref()));
    let sources = sources.map(|name| unknown(name, "source"));
    sources.chain(features.map(|name| unknown(name, "feature"))).collect()
}

fn union(shared: &[Spanned<String>], own: &[Spanned<String>]) -> Vec<String> {
    let added = own.iter().filter(|name| !shared.contains(name));
    shared.iter().chain(added).map(|name| name.get_ref().clone()).collect()
}
