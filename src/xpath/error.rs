//! What goes wrong in an expression, and where.

use std::fmt;
use std::sync::Arc;

use xforms_test_runner::protocol::Refusal;
use xsd_schema::xpath::XPathError;

/// How many characters of the expression a message shows on each side of the place.
const EXCERPT: usize = 60;
/// How many characters of a cause are kept, as it may quote a value of any length.
const MAX_MESSAGE: usize = 500;

/// An error with its code. It prints as its cause, then the place and the expression.
#[derive(Debug, Clone)]
pub(crate) struct Error(Box<Details>);

#[derive(Debug, Clone)]
struct Details {
    code: String,
    message: String,
    /// The expression, and a byte offset into it.
    place: Option<(Arc<str>, usize)>,
    in_xforms_function: bool,
}

impl Error {
    pub(crate) fn new(code: impl Into<String>, message: impl Into<String>) -> Self {
        let mut message = message.into();
        if let Some((end, _)) = message.char_indices().nth(MAX_MESSAGE) {
            message.replace_range(end.., "…");
        }
        Self(Box::new(Details {
            code: code.into(),
            message,
            place: None,
            in_xforms_function: false,
        }))
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new("limit", message)
    }

    /// Refuses by name something that the oracle does not implement.
    pub(crate) fn unsupported(what: impl Into<String>) -> Self {
        Self::new("unsupported", what)
    }

    pub(super) fn type_error(message: impl Into<String>) -> Self {
        Self::new("XPTY0004", message)
    }

    pub(super) fn syntax(message: impl Into<String>) -> Self {
        Self::new("XPST0003", message)
    }

    /// XPath's code, or one of the protocol's.
    pub(crate) fn code(&self) -> &str {
        &self.0.code
    }

    /// Whether the expression is wrong whatever the data.
    pub(crate) fn is_static(&self) -> bool {
        self.code().starts_with("XPST")
    }

    /// Whether the work was cut short. Such an error must never be taken for a failed evaluation.
    pub(crate) fn is_limit(&self) -> bool {
        self.code() == "limit"
    }

    pub(crate) fn is_unsupported(&self) -> bool {
        self.code() == "unsupported"
    }

    /// Whether a function of the XForms library raised it, which XForms 1.1 (7.5) makes fatal.
    pub(crate) fn in_xforms_function(&self) -> bool {
        self.0.in_xforms_function
    }

    /// The same error, with `context` and a colon before its cause.
    pub(crate) fn within(mut self, context: impl fmt::Display) -> Self {
        self.0.message = format!("{context}: {}", self.0.message);
        self
    }

    pub(super) fn raised_by_xforms_function(mut self) -> Self {
        self.0.in_xforms_function = true;
        self
    }

    /// Gives the error a place, unless it has one: the innermost is the most telling.
    pub(super) fn at(mut self, expression: &Arc<str>, offset: usize) -> Self {
        self.0.place.get_or_insert_with(|| (Arc::clone(expression), offset));
        self
    }

    /// An error of the engine. Not a `From`, so that its type stays out of our interface.
    pub(super) fn from_engine(error: XPathError) -> Self {
        if let Some(raised) = error.raised_error() {
            return Self::new(
                raised.local_name,
                raised.description.unwrap_or("error() was called"),
            );
        }
        let code = error.error_code().unwrap_or("FOER0000");
        let message = error.to_string();
        Self::new(code, message.strip_prefix(&format!("[{code}] ")).unwrap_or(&message))
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.0.message)?;
        let Some((expression, offset)) = &self.0.place else { return Ok(()) };
        let (before, after) = expression.split_at(expression.floor_char_boundary(*offset));
        f.write_str(", at ")?;
        if expression.contains('\n') {
            write!(f, "line {}, ", before.matches('\n').count() + 1)?;
        }
        let column = before.chars().rev().take_while(|&c| c != '\n').count() + 1;

        let start = before.char_indices().nth_back(EXCERPT).map_or(0, |(start, _)| start);
        let end = after.char_indices().nth(EXCERPT).map_or(after.len(), |(end, _)| end);
        let words: Vec<_> = expression[start..before.len() + end].split_whitespace().collect();
        let dots = |is_cut| if is_cut { "…" } else { "" };
        let (left, right) = (dots(start > 0), dots(end < after.len()));
        write!(f, "column {column} of `{left}{}{right}`", words.join(" "))
    }
}

impl std::error::Error for Error {}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self::new(error.code(), error.to_string())
    }
}
