//! The ways in which processing stops early.

use std::fmt::Display;

use xforms_test_runner::protocol::Refusal;

use super::End;
use super::events::names;
use super::page::Element;
use crate::xml::source;

pub(crate) type Result<T = ()> = std::result::Result<T, Halt>;

/// Why processing stops. It unwinds to [`Processor::conclude`](super::Processor::conclude).
#[derive(Debug)]
pub(crate) enum Halt {
    /// A fatal exception, whose event has yet to be dispatched.
    Exception(Box<Exception>),
    /// A `load` or a submission has replaced the page.
    Replaced,
    Refused(Refusal),
    Unsupported(String),
}

#[derive(Debug)]
pub(crate) struct Exception {
    pub(crate) event: &'static str,
    /// The element at fault.
    pub(crate) element: roxmltree::NodeId,
    /// The place and the cause.
    pub(crate) message: String,
    /// The link that could not be followed.
    pub(crate) link: String,
}

impl Halt {
    pub(crate) fn exception(event: &'static str, at: Element<'_>, cause: impl Display) -> Self {
        let (element, message) = (at.node().id(), at.blame(cause));
        Self::Exception(Box::new(Exception { event, element, message, link: String::new() }))
    }

    pub(crate) fn binding(at: Element<'_>, cause: impl Display) -> Self {
        Self::exception(names::BINDING_EXCEPTION, at, cause)
    }

    pub(crate) fn compute(at: Element<'_>, cause: impl Display) -> Self {
        Self::exception(names::COMPUTE_EXCEPTION, at, cause)
    }

    pub(crate) fn link(at: Element<'_>, link: &str, cause: impl Display) -> Self {
        let mut halt = Self::exception(names::LINK_EXCEPTION, at, cause);
        if let Self::Exception(exception) = &mut halt {
            link.clone_into(&mut exception.link);
        }
        halt
    }

    pub(crate) fn refused(code: &str, message: impl Into<String>) -> Self {
        Self::Refused(Refusal::new(code, message))
    }

    pub(crate) fn invalid(message: impl Into<String>) -> Self {
        Self::refused("invalid-value", message)
    }

    pub(crate) fn limit(at: Element<'_>, cause: impl Display) -> Self {
        Self::refused("limit", at.blame(cause))
    }

    pub(crate) fn unsupported(at: Element<'_>, what: impl Display) -> Self {
        Self::Unsupported(at.blame(format_args!("{what} is not supported")))
    }
}

impl From<source::Error> for Halt {
    fn from(error: source::Error) -> Self {
        Self::refused(error.code(), error.to_string())
    }
}

impl From<Halt> for End {
    fn from(halt: Halt) -> Self {
        match halt {
            Halt::Exception(fault) => Self::Exception(Refusal::new(fault.event, fault.message)),
            Halt::Replaced => Self::Replaced,
            Halt::Refused(refusal) => Self::Refused(refusal),
            Halt::Unsupported(what) => Self::Unsupported(what),
        }
    }
}
