//! Instance data as text, for submissions and `serialize()`.

mod csv;
mod encoding;
mod json;
pub(crate) mod multipart;
mod options;
mod selection;
#[cfg(test)]
mod tests;
mod urlencoded;
mod xml;

pub(crate) use options::{Format, Nonrelevant, Options};
pub(crate) use selection::Selection;

/// Why data could not be serialized.
#[derive(Debug, thiserror::Error)]
pub(crate) enum Error {
    #[error("{option}={value:?} is not {wanted}")]
    Option { option: &'static str, value: String, wanted: &'static str },
    #[error(transparent)]
    Xml(#[from] crate::xml::WriteError),
    #[error("the data cannot be written as JSON: in its markup, {0}")]
    Json(#[from] crate::json::Error),
    #[error("the data cannot be written as CSV: {element:?} {cause}")]
    Csv { element: String, cause: &'static str },
}

impl Error {
    /// The protocol's code for this error.
    pub(crate) fn code(&self) -> &'static str {
        match self {
            Self::Option { .. } | Self::Xml(_) => "invalid-value",
            Self::Csv { .. } => "unrepresentable",
            Self::Json(error) => error.code(),
        }
    }
}
