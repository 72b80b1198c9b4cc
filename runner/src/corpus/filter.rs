//! Choosing cases by id.

use globset::{Glob, GlobMatcher};

/// An id prefix, or a glob in which `*` also matches `/`.
#[derive(Debug, Clone)]
pub struct Filter {
    text: String,
    glob: Option<GlobMatcher>,
}

impl std::str::FromStr for Filter {
    type Err = globset::Error;

    fn from_str(text: &str) -> Result<Self, Self::Err> {
        let glob = text.contains(['*', '?', '[', '{']).then(|| Glob::new(text)).transpose()?;
        Ok(Self { text: text.to_owned(), glob: glob.map(|glob| glob.compile_matcher()) })
    }
}

impl Filter {
    /// The filter as it was typed.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Whether it chooses this id.
    pub fn matches(&self, id: &str) -> bool {
        self.glob.as_ref().map_or_else(|| id.starts_with(&self.text), |glob| glob.is_match(id))
    }
}
