//! The difference between what was expected and what came.

use similar::{ChangeTag, TextDiff};

use super::{lines, tidy};
use crate::judge::expectation::Expectation;
use crate::results::Actual;

/// Which text a line of a diff belongs to.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Side {
    /// Both.
    Both,
    /// Only the expected.
    Expected,
    /// Only the actual.
    Actual,
}

/// One line of a diff.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DiffLine {
    /// Whose line it is.
    pub side: Side,
    /// Its pieces; `true` marks those that differ from the line opposite.
    pub pieces: Vec<(bool, String)>,
}

impl Side {
    /// The mark that a unified diff puts before the line.
    pub fn mark(self) -> char {
        match self {
            Self::Both => ' ',
            Self::Expected => '-',
            Self::Actual => '+',
        }
    }
}

impl DiffLine {
    /// The line with its mark, as plain text.
    pub fn plain(&self) -> String {
        let text: String = self.pieces.iter().map(|(_, piece)| piece.as_str()).collect();
        format!("{} {text}", self.side.mark())
    }
}

/// Compares a reply with an expectation, line by line.
pub fn diff(expect: &Expectation, actual: &Actual) -> Vec<DiffLine> {
    let (old, new) = match expect.alternatives() {
        [only] => (tidy(lines::expected(only)), tidy(lines::actual(actual, only))),
        _ => (super::expectation(expect), super::actual(actual)),
    };
    let (old, new) = (old.join("\n") + "\n", new.join("\n") + "\n");
    let diff = TextDiff::from_lines(&old, &new);
    // No deadline: the lines are bounded, and a view must come out the same on a busy machine.
    let changes = diff.ops().iter().flat_map(|op| diff.iter_inline_changes_deadline(op, None));
    changes
        .map(|change| DiffLine {
            side: match change.tag() {
                ChangeTag::Equal => Side::Both,
                ChangeTag::Delete => Side::Expected,
                ChangeTag::Insert => Side::Actual,
            },
            pieces: change
                .iter_strings_lossy()
                .map(|(differs, piece)| (differs, piece.trim_end_matches('\n').to_owned()))
                .filter(|(_, piece)| !piece.is_empty())
                .collect(),
        })
        .collect()
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    fn diff(expect: Value, actual: Value) -> Vec<String> {
        let lines = super::diff(
            &serde_json::from_value(expect).unwrap(),
            &serde_json::from_value(actual).unwrap(),
        );
        lines.iter().map(super::DiffLine::plain).collect()
    }

    #[test]
    fn xml_differs_only_where_its_meaning_does() {
        assert_eq!(
            diff(
                json!({"xml": "<r b='2' a='1'><x>&#xE00C;</x><y/></r>"}),
                json!({"ok": {"xml": "<r a='1' b='2'> <x>\\f</x> <y></y> </r>"}})
            ),
            [
                "  <r a=\"1\" b=\"2\">",
                "-   <x>⟨U+E00C⟩</x>",
                "+   <x>\\f</x>",
                "    <y></y>",
                "  </r>"
            ]
        );
    }

    #[test]
    fn a_trace_shows_only_the_members_that_are_compared() {
        let control = json!({"id": "a", "kind": "output", "label": "", "value": "from-text"});
        assert_eq!(
            diff(
                json!({"trace": [{"message": "go"}, {"control": {"value": "from-value"}}]}),
                json!({"ok": {"trace": [{"message": "go"}, {"control": control}]}})
            ),
            [
                "  message \"go\"",
                "- control {value: \"from-value\"}",
                "+ control {value: \"from-text\"}"
            ]
        );
    }
}
