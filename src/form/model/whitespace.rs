//! The `whitespace` property: what becomes of white space when a string becomes a node's value.

use std::borrow::Cow;

#[derive(Debug, Clone, Copy, Default)]
pub(super) enum Whitespace {
    #[default]
    Preserve,
    Trim,
    Remove,
    /// Each run becomes one space.
    Collapse,
    /// Trim and collapse.
    Normalize,
}

impl Whitespace {
    pub(super) fn named(name: &str) -> Self {
        match name {
            "trim" => Self::Trim,
            "remove" => Self::Remove,
            "collapse" => Self::Collapse,
            "normalize" => Self::Normalize,
            _ => Self::Preserve,
        }
    }

    /// White space is Unicode's, so it includes the no-break space.
    pub(super) fn apply(self, value: &str) -> Cow<'_, str> {
        match self {
            Self::Preserve => value.into(),
            Self::Trim => value.trim().into(),
            Self::Remove => value.replace(char::is_whitespace, "").into(),
            Self::Collapse => collapse(value).into(),
            Self::Normalize => collapse(value.trim()).into(),
        }
    }
}

fn collapse(value: &str) -> String {
    let mut characters: Vec<_> =
        value.chars().map(|c| if c.is_whitespace() { ' ' } else { c }).collect();
    characters.dedup_by(|a, b| (*a, *b) == (' ', ' '));
    characters.into_iter().collect()
}
