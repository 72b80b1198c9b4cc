//! Requests, expectations and replies as lines for people, shared by the terminal and the views.
//!
//! Every line that comes from here has had its invisible characters spelled out.

mod diff;
mod lines;

pub use diff::{DiffLine, Side, diff};

use crate::common::lines::tidy;
pub use crate::common::lines::{count, log, text};
use crate::judge::expectation::Expectation;
use crate::protocol::Request;
use crate::results::Actual;

/// A request's members, each with its name and its lines.
pub fn request(request: &Request) -> Vec<(&'static str, Vec<String>)> {
    let mut members = Vec::new();
    let mut add = |name, content: Option<&str>| members.extend(content.map(|c| (name, text(c))));
    let settings = |options: &crate::protocol::Options| {
        (!options.is_empty()).then(|| crate::json_line(options))
    };
    match request {
        Request::JsonToXml(request) => {
            add("json", Some(&request.json));
            add("mapping", request.mapping.as_deref());
            add("options", settings(&request.options).as_deref());
        }
        Request::XmlToJson(request) => {
            add("xml", Some(&request.xml));
            add("mapping", request.mapping.as_deref());
            add("options", settings(&request.options).as_deref());
        }
        Request::Evaluate(request) => {
            add("expression", Some(&request.expression));
            add("model", request.model.as_deref());
            add("location", request.location.as_deref());
        }
        Request::Form(form) => {
            add("document", Some(&form.document));
            add("location", form.location.as_deref());
            for (url, resource) in &form.resources {
                let status =
                    resource.status.map(|status| format!(", {status}")).unwrap_or_default();
                add(
                    "resource",
                    Some(&format!("{url} ({}{status})\n{}", resource.mediatype, resource.body)),
                );
            }
            let steps: Vec<_> = form.steps.iter().map(crate::json_line).collect();
            add("steps", (!steps.is_empty()).then(|| steps.join("\n")).as_deref());
        }
    }
    members
}

/// What a case expects.
pub fn expectation(expect: &Expectation) -> Vec<String> {
    let mut all = Vec::new();
    if expect.round_trip {
        all.push("after a round trip:".to_owned());
    }
    for (index, alternative) in expect.alternatives().iter().enumerate() {
        all.extend((index > 0).then(|| "or".to_owned()));
        all.extend(lines::expected(alternative));
    }
    tidy(all)
}

/// What came.
pub fn actual(actual: &Actual) -> Vec<String> {
    tidy(lines::actual(actual, &Expectation::default()))
}
