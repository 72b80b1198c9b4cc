//! Comparing the values of HTTP headers.

use super::parameters::Parameterized;
use super::{Mismatch, text};
use crate::judge::expectation::{OptionalText, Text, TextPattern};

/// A space after a comma means nothing in a header's value. In `Content-Type`, nor do the case,
/// spaces and quotes that HTTP leaves free.
pub(super) fn compare(
    name: &str,
    expected: &OptionalText,
    actual: Option<&str>,
) -> Result<(), Mismatch> {
    let (OptionalText::Text(wanted), Some(sent)) = (expected, actual) else {
        return text::optional(expected, actual);
    };
    match (wanted, Parameterized::parse(sent).filter(|_| name == "content-type")) {
        (Text::Exact(wanted), _) if tight(wanted) == tight(sent) => Ok(()),
        (Text::Exact(wanted), Some(sent))
            if Parameterized::parse(wanted).as_ref() == Some(&sent) =>
        {
            Ok(())
        }
        (Text::Like(wanted), _) if name == "content-type" => content_type(wanted, sent),
        _ => text::text(wanted, sent),
    }
}

/// A media type without its parameters, in lower case.
pub(super) fn essence(content_type: &str) -> String {
    content_type.split(';').next().unwrap_or_default().trim().to_ascii_lowercase()
}

fn tight(value: &str) -> String {
    let mut parts = value.split(',');
    let first = parts.next().unwrap_or_default().to_owned();
    parts.fold(first, |joined, part| joined + "," + part.trim_start_matches([' ', '\t']))
}

/// To start with `text/xml` is to have that type, which `text/xml-patch` has not.
fn content_type(wanted: &TextPattern, sent: &str) -> Result<(), Mismatch> {
    let bare = |text: &String| text.replace([' ', '\t', '"'], "").to_ascii_lowercase();
    let whole_type = wanted.starts_with.as_deref().map(essence);
    if let Some(whole_type) =
        whole_type.filter(|start| start.contains('/') && !start.ends_with('/'))
    {
        text::exact(&whole_type, &essence(sent))?;
    }
    let wanted = TextPattern {
        starts_with: wanted.starts_with.as_ref().map(bare),
        contains: wanted.contains.iter().map(bare).collect(),
        lacks: wanted.lacks.iter().map(bare).collect(),
        ..wanted.clone()
    };
    text::pattern(&wanted, &bare(&sent.to_owned()))
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    fn passes(name: &str, expected: &Value, actual: &str) -> bool {
        super::compare(name, &serde_json::from_value(expected.clone()).unwrap(), Some(actual))
            .is_ok()
    }

    #[test]
    fn only_a_content_type_is_read_as_a_media_type() {
        for expected in [
            json!("text/xml; charset=UTF-8"),
            json!({"starts-with": "text/xml", "contains": ["charset=UTF-8"]}),
        ] {
            assert!(passes("content-type", &expected, "Text/XML;charset=\"utf-8\""));
            assert!(!passes("content-type", &expected, "text/xml-patch; charset=UTF-8"));
            assert!(!passes("content-type", &expected, "text/xml; charset=UTF-16"));
            assert!(!passes("x-test", &expected, "Text/XML;charset=\"utf-8\""));
        }
    }
}
