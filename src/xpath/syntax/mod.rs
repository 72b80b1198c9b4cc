//! From text to the engine's syntax tree.

mod respell;
mod tokens;

use std::sync::Arc;

use xsd_schema::xpath::{AstNode, AstNodeId, ParseError, ParsedXPath, SourceSpan};

use super::{Error, Mode};
use respell::Respelled;
pub(super) use tokens::{Token, TokenKind, tokenize};

/// The longest expression, in bytes.
const MAX_LENGTH: usize = 1 << 20;
/// The most names, strings and other characters in one expression.
const MAX_TOKENS: usize = 100_000;

/// A parsed expression.
pub(super) struct Syntax {
    tree: ParsedXPath,
    respelled: Respelled,
}

impl Syntax {
    pub(super) fn parse(text: &Arc<str>, mode: Mode) -> Result<Self, Error> {
        if text.len() > MAX_LENGTH {
            return Err(Error::limit("the expression is longer than 1 MiB").at(text, 0));
        }
        let tokens = tokenize(text);
        if let Some(excess) = tokens.get(MAX_TOKENS) {
            let message = format!("the expression has more than {MAX_TOKENS} tokens");
            return Err(Error::limit(message).at(text, excess.start));
        }
        let respelled = Respelled::new(text, &tokens, mode);
        match xsd_schema::xpath::parse(&respelled.text) {
            Ok(tree) => Ok(Self { tree, respelled }),
            Err(error) => Err(explain(&error, text, &tokens, &respelled)),
        }
    }

    pub(super) fn root(&self) -> AstNodeId {
        self.tree.root
    }

    pub(super) fn node(&self, id: AstNodeId) -> &AstNode {
        self.tree.get_node(id)
    }

    /// Where a span starts in the text as it was written.
    pub(super) fn start(&self, span: SourceSpan) -> usize {
        self.respelled.original_offset(span.start)
    }

    /// Whether this `for` was written `let`.
    pub(super) fn is_let(&self, span: SourceSpan) -> bool {
        self.respelled.lets.binary_search(&self.start(span)).is_ok()
    }

    /// Whether this binding was written with `:=`.
    pub(super) fn is_assignment(&self, span: SourceSpan) -> bool {
        self.respelled.assigned.binary_search(&self.start(span)).is_ok()
    }

    /// Whether this call was written `if(…)`.
    pub(super) fn is_if_call(&self, span: SourceSpan) -> bool {
        self.respelled.if_calls.binary_search(&self.start(span)).is_ok()
    }
}

pub(super) fn too_deep() -> Error {
    Error::limit("the expression is nested too deeply")
}

/// The parser's own messages list the terminals of its grammar, so we name what it met instead.
fn explain(error: &ParseError, text: &Arc<str>, tokens: &[Token], respelled: &Respelled) -> Error {
    let offset = match error {
        ParseError::LimitExceeded { .. } => return too_deep().at(text, 0),
        ParseError::Lexer(error) => respelled.original_offset(error.position),
        ParseError::Parser { location: Some(offset), .. } => respelled.original_offset(*offset),
        _ => text.len(),
    };
    let Some(token) = tokens.iter().find(|token| token.end() > offset) else {
        let message = if tokens.is_empty() {
            "the expression is empty"
        } else {
            "the expression ends too soon"
        };
        return Error::syntax(message).at(text, text.len());
    };
    let is_unclosed = |quote| token.text.strip_prefix(quote).is_some_and(|s| !s.ends_with(quote));
    let message = match token.text {
        _ if is_unclosed('"') || is_unclosed('\'') => "the string is not closed".to_owned(),
        comment if comment.starts_with("(:") => "the comment is not closed".to_owned(),
        other => format!("unexpected `{other}`"),
    };
    Error::syntax(message).at(text, token.start)
}
