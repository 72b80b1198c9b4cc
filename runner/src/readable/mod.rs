//! Requests, expectations and replies as lines for people, shared by the terminal and the views.
//!
//! Every line that comes from here has had its invisible characters spelled out.

mod diff;
mod lines;

pub use diff::{DiffLine, Side, diff};

use crate::expectation::Expectation;
use crate::protocol::Request;
use crate::results::Actual;
use crate::visible::{clipped, visible};

const LONGEST_LINE: usize = 400;
const MOST_LINES: usize = 120;
const LOG_LINES: usize = 15;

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

/// Any text, line by line.
pub fn text(text: &str) -> Vec<String> {
    tidy(text.split('\n').map(str::to_owned).collect())
}

/// The last lines of a processor's standard error.
pub fn log(log: &str) -> Vec<String> {
    let all: Vec<_> = log.trim_end().lines().collect();
    tidy(all[all.len().saturating_sub(LOG_LINES)..].iter().map(|&line| line.to_owned()).collect())
}

/// The same under a heading, to follow a message; empty if there is nothing to show.
pub(crate) fn log_section(text: &str) -> String {
    match log(text) {
        lines if lines.is_empty() => String::new(),
        lines => format!("\nits standard error ends:\n  {}", lines.join("\n  ")),
    }
}

/// "1 case", "2 cases".
pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

fn tidy(lines: Vec<String>) -> Vec<String> {
    let shown = lines
        .iter()
        .take(MOST_LINES)
        .map(|line| visible(&clipped(line, LONGEST_LINE)).into_owned());
    let left_out = lines.len().checked_sub(MOST_LINES).filter(|&number| number > 0);
    shown.chain(left_out.map(|number| format!("… and {}", count(number, "more line")))).collect()
}
