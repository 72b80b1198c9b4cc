//! Comparing one piece of text.

use url::Url;

use super::{Mismatch, json, xml};
use crate::common::visible::clipped;
use crate::judge::expectation::{Format, OptionalText, Text, TextPattern};

/// A text in quotes, short enough for a one-line reason.
pub(super) fn quoted(text: &str) -> String {
    format!("\"{}\"", clipped(text, 80))
}

pub(super) fn exact(expected: &str, actual: &str) -> Result<(), Mismatch> {
    holds(expected == actual, || format!("is {}, not {}", quoted(actual), quoted(expected)))
}

pub(super) fn holds(condition: bool, otherwise: impl FnOnce() -> String) -> Result<(), Mismatch> {
    if condition { Ok(()) } else { Err(otherwise()) }
}

pub(super) fn text(expected: &Text, actual: &str) -> Result<(), Mismatch> {
    match expected {
        Text::Exact(expected) => exact(expected, actual),
        Text::Like(expected) => pattern(expected, actual),
    }
}

pub(super) fn optional(expected: &OptionalText, actual: Option<&str>) -> Result<(), Mismatch> {
    match (expected, actual) {
        (OptionalText::Present(false), None) | (OptionalText::Present(true), Some(_)) => Ok(()),
        (OptionalText::Present(false), Some(actual)) => {
            Err(format!("is {}, but should be absent", quoted(actual)))
        }
        (_, None) => Err("is absent".into()),
        (OptionalText::Text(expected), Some(actual)) => text(expected, actual),
    }
}

pub(super) fn pattern(expected: &TextPattern, actual: &str) -> Result<(), Mismatch> {
    let differs = || "differs from what was expected".to_owned();
    let malformed = |cause| format!("is {cause}");
    if let Some(expected) = &expected.xml {
        holds(xml::meaning(expected) == Ok(xml::meaning(actual).map_err(malformed)?), differs)?;
    }
    if let Some(expected) = &expected.json {
        holds(json::same(expected, actual).map_err(malformed)?, differs)?;
    }
    match expected.well_formed {
        Some(Format::Xml) => drop(xml::meaning(actual).map_err(malformed)?),
        Some(Format::Json) => json::check_actual(actual).map_err(malformed)?,
        None => {}
    }
    if let Some(start) = &expected.starts_with {
        holds(actual.starts_with(start), || format!("does not start with {}", quoted(start)))?;
    }
    for part in &expected.contains {
        holds(actual.contains(part), || format!("lacks {}", quoted(part)))?;
    }
    for part in &expected.lacks {
        holds(!actual.contains(part), || format!("should not hold {}", quoted(part)))?;
    }
    Ok(())
}

/// A space after a comma means nothing in a header's value.
pub(super) fn header(expected: &OptionalText, actual: Option<&str>) -> Result<(), Mismatch> {
    let tight = |value: &str| {
        let mut parts = value.split(',');
        let first = parts.next().unwrap_or_default().to_owned();
        parts.fold(first, |joined, part| joined + "," + part.trim_start_matches(' '))
    };
    match (expected, actual) {
        (OptionalText::Text(Text::Exact(e)), Some(a)) if tight(e) == tight(a) => Ok(()),
        _ => optional(expected, actual),
    }
}

/// URLs compare normalised, and their queries as decoded pairs in order.
pub(super) fn url(expected: &str, actual: &str) -> Result<(), Mismatch> {
    let meaning = |text: &str| {
        let mut url = Url::parse(text).ok()?;
        let pairs: Vec<_> = url.query_pairs().into_owned().collect();
        // A `;` that separates must not pass for one that was escaped inside a value.
        let separators = url.query().unwrap_or_default().matches(';').count();
        url.set_query(None);
        Some((url, pairs, separators))
    };
    match (meaning(expected), meaning(actual)) {
        (Some(e), Some(a)) if e == a => Ok(()),
        _ => exact(expected, actual),
    }
}
