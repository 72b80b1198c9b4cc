//! The corpus as plain files, for those who want no runner.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::features::Feature;
use super::{Case, Corpus, topic};
use crate::protocol::Request;

const FORMAT: u32 = 1;

/// The text of each exported file, by its path below the export's folder.
pub fn export(corpus: &Corpus) -> BTreeMap<String, String> {
    let mut files = BTreeMap::new();
    let mut topics: BTreeMap<&str, Vec<Value>> = BTreeMap::new();
    for case in &corpus.cases {
        let mut exported = case_as_json(case, corpus);
        if let Request::Form(form) = &case.request {
            let path = format!("forms/{}/form.xhtml", case.id);
            let beside = form.resources.iter().filter(|(url, _)| is_plain_path(url));
            for (url, resource) in beside {
                files.insert(format!("forms/{}/{url}", case.id), resource.body.clone());
            }
            files.insert(path.clone(), format!("{}\n", form.document));
            exported["form"] = path.into();
        }
        topics.entry(topic(&case.id)).or_default().push(exported);
    }
    let case_files: Vec<_> = topics.keys().map(|topic| format!("cases/{topic}.json")).collect();
    for (path, cases) in case_files.iter().zip(topics.into_values()) {
        files.insert(path.clone(), format!("{:#}\n", Value::from(cases)));
    }
    let by_feature = |value: fn(&Feature) -> Value| -> Value {
        corpus.catalog.features.iter().map(|(name, feature)| (name, value(feature))).collect()
    };
    let index = json!({
        "format": FORMAT,
        "corpus": corpus.digest(),
        "cases": case_files,
        "features": by_feature(|feature| json!(feature.description)),
        "includes": by_feature(|feature| json!(feature.includes)),
        "profiles": by_feature(|feature| json!(feature.profile)),
        "sources": corpus.catalog.sources,
    });
    files.insert("index.json".into(), format!("{index:#}\n"));
    files
}

/// `requires` names only features that are part of no other, so that a reader which knows nothing
/// of `includes` still runs a case whose feature has been split.
fn case_as_json(case: &Case, corpus: &Corpus) -> Value {
    json!({
        "id": case.id,
        "rule": case.rule.statement,
        "level": case.rule.level,
        "reason": case.rule.reason,
        "note": case.note,
        "sources": case.sources,
        "profile": corpus.profile(case),
        "requires": corpus.catalog.features.wholes(&case.requires),
        "needs": case.requires,
        "request": case.request,
        "expected": case.expect,
    })
}

/// A resource becomes a file only if its URL cannot lead out of the form's folder.
fn is_plain_path(url: &str) -> bool {
    url.split('/').all(super::is_name)
}
