//! Comparing a submission.

use super::multipart::{self, FORM_DATA, Part, RELATED};
use super::parameters::Parameterized;
use super::text::{self, exact, holds, quoted};
use super::{Mismatch, about, each, member};
use crate::judge::expectation::{PartPattern, SubmissionPattern};
use crate::protocol::Submission;

pub(super) fn submission(
    expected: &SubmissionPattern,
    actual: &Submission,
) -> Result<(), Mismatch> {
    member("the method", &expected.method, |method| exact(method, &actual.method))?;
    member("the URL", &expected.url, |url| text::url(url, &actual.url))?;
    for (name, value) in &expected.headers {
        about(&format!("the header {name}"), text::header(value, header(actual, name)))?;
    }
    member("the body", &expected.body, |body| text::text(body, &actual.body))?;
    let content_type = header(actual, "content-type").unwrap_or_default();
    let essence = content_type.split(';').next().unwrap_or_default().trim().to_ascii_lowercase();
    let parts = match essence.as_str() {
        FORM_DATA | RELATED if !actual.body.is_empty() => Parameterized::parse(content_type)
            .ok_or_else(|| format!("its Content-Type is {}", quoted(content_type)))
            .and_then(|content_type| multipart::parts(&content_type, &actual.body))
            .map_err(|cause| format!("the body is not well-formed multipart: {cause}"))?,
        _ => Vec::new(),
    };
    for (kind, expected) in [(FORM_DATA, &expected.form_data), (RELATED, &expected.related)] {
        let Some(expected) = expected else { continue };
        about("the media type", exact(kind, &essence))?;
        holds(!actual.body.is_empty(), || "the body is empty".into())?;
        each(expected, &parts, "part", "parts", part)?;
    }
    Ok(())
}

/// Any case counts, so that a capital letter cannot hide a header that must be absent.
fn header<'a>(request: &'a Submission, name: &str) -> Option<&'a str> {
    let sent = request.headers.iter().find(|(sent, _)| sent.eq_ignore_ascii_case(name));
    sent.map(|(_, value)| value.as_str())
}

fn part(expected: &PartPattern, actual: &Part) -> Result<(), Mismatch> {
    member("the name", &expected.name, |name| {
        exact(name, actual.name.as_deref().unwrap_or_default())
    })?;
    member("the file name", &expected.filename, |filename| {
        text::optional(filename, actual.filename.as_deref())
    })?;
    member("the media type", &expected.mediatype, |mediatype| {
        exact(&mediatype.to_ascii_lowercase(), &actual.mediatype)
    })?;
    member("the body", &expected.body, |body| text::text(body, &actual.body))
}

#[cfg(test)]
mod tests;
