//! The corpus as plain files, for those who want no runner.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use super::{Case, Corpus, topic};
use crate::protocol::Request;

const FORMAT: u32 = 1;

/// The text of each exported file, by its path below the export's folder.
pub fn export(corpus: &Corpus) -> BTreeMap<String, String> {
    let mut files = BTreeMap::new();
    let mut topics: BTreeMap<&str, Vec<Value>> = BTreeMap::new();
    for case in &corpus.cases {
        let mut exported = case_as_json(case);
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
    let index = json!({
        "format": FORMAT,
        "corpus": corpus.digest(),
        "cases": case_files,
        "features": corpus.catalog.features,
        "sources": corpus.catalog.sources,
    });
    files.insert("index.json".into(), format!("{index:#}\n"));
    files
}

fn case_as_json(case: &Case) -> Value {
    json!({
        "id": case.id,
        "rule": case.rule.statement,
        "level": case.rule.level,
        "reason": case.rule.reason,
        "note": case.note,
        "sources": case.sources,
        "requires": case.requires,
        "request": case.request,
        "expected": case.expect,
    })
}

/// A resource becomes a file only if its URL cannot lead out of the form's folder.
fn is_plain_path(url: &str) -> bool {
    url.split('/').all(super::is_name)
}
