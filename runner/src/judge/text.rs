//! Comparing one piece of text.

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
    let meaning = if expected.mapped { xml::mapped_meaning } else { xml::meaning };
    if let Some(expected) = &expected.xml {
        holds(meaning(expected) == Ok(meaning(actual).map_err(malformed)?), differs)?;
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
    let is_xml = expected.xml.is_some() || expected.well_formed == Some(Format::Xml);
    let has = |part: &str| actual.contains(part) || (is_xml && has_word(actual, part));
    for part in &expected.contains {
        holds(has(part), || format!("lacks {}", quoted(part)))?;
    }
    for part in &expected.lacks {
        holds(!has(part), || format!("should not hold {}", quoted(part)))?;
    }
    Ok(())
}

/// A plain word is about content, not spelling, so references, CDATA and comments cannot hide it.
fn has_word(markup: &str, part: &str) -> bool {
    part.chars().all(|c| c.is_ascii_alphanumeric() || c == '-')
        && xml::meaning(markup).is_ok_and(|lines| lines.iter().any(|(_, line)| line.contains(part)))
}
