//! Why a conversion was refused.

use std::fmt;

use xforms_test_runner::visible::{clipped, visible};

use super::Place;
use crate::xml::source;

/// Why a conversion was refused. It displays as the place, if there is one, and the cause.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Error(Box<Details>);

/// Boxed, since the conversions return a `Result` for every value that they read.
#[derive(Debug, Clone, PartialEq, Eq)]
struct Details {
    kind: ErrorKind,
    place: Option<Place>,
    cause: String,
}

/// The kinds of [`Error`].
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The input is not JSON.
    JsonSyntax,
    /// The input is not well-formed XML.
    XmlSyntax,
    /// The input is JSON, but the mapping has no XML for it.
    Unrepresentable,
    /// An option is bad, or the XML holds something that means nothing in JSON.
    InvalidValue,
    /// The input or the result is past a limit of size or nesting.
    Limit,
}

impl Error {
    /// The kind of fault.
    pub fn kind(&self) -> ErrorKind {
        self.0.kind
    }

    /// The kind's code in the protocol, such as `json-syntax`.
    pub fn code(&self) -> &'static str {
        match self.0.kind {
            ErrorKind::JsonSyntax => "json-syntax",
            ErrorKind::XmlSyntax => "xml-syntax",
            ErrorKind::Unrepresentable => "unrepresentable",
            ErrorKind::InvalidValue => "invalid-value",
            ErrorKind::Limit => "limit",
        }
    }

    /// Where in the input the fault is, unless it is in the options or the size of the result.
    pub fn place(&self) -> Option<Place> {
        self.0.place
    }

    pub(super) fn new(kind: ErrorKind, place: Option<Place>, cause: String) -> Self {
        Self(Box::new(Details { kind, place, cause }))
    }

    #[cold]
    pub(super) fn at(kind: ErrorKind, input: &str, offset: usize, cause: &str) -> Self {
        Self::new(kind, Some(Place::of(input, offset)), cause.to_owned())
    }

    #[cold]
    pub(super) fn too_deep(input: &str, offset: usize) -> Self {
        let cause = format!("arrays and objects nest more than {} deep", super::MAX_DEPTH);
        Self::at(ErrorKind::Limit, input, offset, &cause)
    }

    pub(super) fn bad_option(cause: String) -> Self {
        Self::new(ErrorKind::InvalidValue, None, cause)
    }

    pub(super) fn from_xml(error: source::Error) -> Self {
        let kind = match error.kind {
            source::ErrorKind::Syntax => ErrorKind::XmlSyntax,
            source::ErrorKind::Limit => ErrorKind::Limit,
        };
        Self::new(kind, Some(error.place), error.cause)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        if let Some(place) = self.0.place {
            write!(formatter, "{place}: ")?;
        }
        formatter.write_str(&self.0.cause)
    }
}

impl std::error::Error for Error {}

/// A value from the input as a message quotes it: short, and with no control characters.
pub(super) fn excerpt(value: &str) -> String {
    format!("'{}'", visible(&clipped(value, 40)))
}
