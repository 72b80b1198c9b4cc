//! The one way that the oracle parses XML text.
//!
//! A DOCTYPE is allowed, but nothing outside the text is ever read. Whatever could make parsing
//! or a later walk of the tree blow up is bounded before the parser starts.

mod dtd;
mod limits;
mod markup;
mod mend;
mod scanner;
mod strict;
mod walk;

use roxmltree::Document;
use xforms_test_runner::visible::visible;

use crate::text::Place;

pub(crate) use limits::MAX_DEPTH;
pub(crate) use mend::mended;
pub(crate) use walk::{Event, walk};

/// Why XML text was refused.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("{place}: {cause}")]
pub(crate) struct Error {
    pub(crate) kind: ErrorKind,
    pub(crate) place: Place,
    pub(crate) cause: String,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) enum ErrorKind {
    /// The text is not well-formed.
    Syntax,
    /// The text may be well-formed, but it is past one of the oracle's limits or not supported.
    Limit,
}

impl Error {
    /// The protocol's code for this error.
    pub(crate) fn code(&self) -> &'static str {
        match self.kind {
            ErrorKind::Syntax => "xml-syntax",
            ErrorKind::Limit => "limit",
        }
    }

    fn at(Fault(kind, cause): Fault, text: &str, offset: usize) -> Self {
        Self { kind, place: Place::of(text, offset), cause: visible(&cause).into_owned() }
    }
}

/// An error that has no place yet.
struct Fault(ErrorKind, String);

impl Fault {
    fn syntax(cause: impl Into<String>) -> Self {
        Self(ErrorKind::Syntax, cause.into())
    }

    fn expected(what: &str) -> Self {
        Self::syntax(format!("expected {what}"))
    }

    fn limit(cause: impl Into<String>) -> Self {
        Self(ErrorKind::Limit, cause.into())
    }
}

const BAD_REFERENCE: &str =
    "'&' starts no reference to an entity or a legal character; write '&amp;'";

fn undeclared_entity(name: &str) -> String {
    format!("the entity &{name}; is not declared here, and external ones are never read")
}

/// Parses text that is [`mended`]. It is already decoded, so a declared encoding is ignored.
///
/// Parsing does not recurse over elements, and the tree is at most [`MAX_DEPTH`] elements deep.
pub(crate) fn parse(text: &str) -> Result<Document<'_>, Error> {
    let mut meter = limits::Meter::new(text);
    markup::Pieces::new(text).try_for_each(|(offset, piece)| meter.take(offset, piece))?;
    parse_unmetered(text)
}

fn parse_unmetered(text: &str) -> Result<Document<'_>, Error> {
    Document::parse(text).map_err(|error| explain(&error, text))
}

fn explain(error: &roxmltree::Error, text: &str) -> Error {
    use roxmltree::Error as E;

    let position = error.pos();
    let place = match error {
        E::UnclosedRootNode | E::UnexpectedEndOfStream => Place::of(text, text.len()),
        _ => Place { line: position.row as usize, column: position.col as usize },
    };
    let kind = match error {
        E::NodesLimitReached | E::AttributesLimitReached | E::NamespacesLimitReached => {
            ErrorKind::Limit
        }
        _ => ErrorKind::Syntax,
    };
    let cause = match error {
        E::UnknownEntityReference(name, _) => undeclared_entity(name),
        E::MalformedEntityReference(_) => BAD_REFERENCE.to_owned(),
        E::NoRootNode => "there is no root element".to_owned(),
        E::UnclosedRootNode => "the text ends before the root element does".to_owned(),
        E::UnknownToken(_) => "this text or markup is not allowed here".to_owned(),
        _ => visible(&error.to_string().replace(&format!(" at {position}"), "")).into_owned(),
    };
    Error { kind, place, cause }
}

#[cfg(test)]
mod tests;
