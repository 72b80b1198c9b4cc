//! Reading an expression or a signature a token at a time.

mod tokens;
mod types;

use std::sync::Arc;

use super::{Error, versions};
use crate::xml::{Name, Namespaces};
use tokens::tokenize;
pub(super) use tokens::{Token, TokenKind};
pub(super) use types::cast_target;

/// The longest expression, in bytes.
const MAX_LENGTH: usize = 1 << 20;
/// The most names, literals and symbols in one expression.
const MAX_TOKENS: usize = 100_000;

/// A place among the tokens of a text, and the prefixes that its names may use.
pub(super) struct Reader<'a> {
    text: &'a Arc<str>,
    pub(super) namespaces: &'a Namespaces,
    tokens: Vec<Token<'a>>,
    next: usize,
    /// The first wrong name. It waits for the end, because a syntax error comes before it.
    fault: Option<Error>,
    /// Whether anything read so far is neither in XPath 1.0 nor in the XForms 1.1 library.
    pub(super) is_beyond_xpath1: bool,
}

impl<'a> Reader<'a> {
    pub(super) fn new(text: &'a Arc<str>, namespaces: &'a Namespaces) -> Result<Self, Error> {
        if text.len() > MAX_LENGTH {
            return Err(Error::limit("the expression is longer than 1 MiB").at(text, 0));
        }
        let mut tokens: Vec<_> = tokenize(text).take(MAX_TOKENS + 1).collect();
        if let Some(excess) = tokens.get(MAX_TOKENS) {
            let message = format!("the expression has more than {MAX_TOKENS} tokens");
            return Err(Error::limit(message).at(text, excess.start));
        }
        let is_beyond_xpath1 = tokens.iter().any(|token| token.kind == TokenKind::Comment);
        tokens.retain(|token| token.kind != TokenKind::Comment);
        Ok(Self { text, namespaces, tokens, next: 0, fault: None, is_beyond_xpath1 })
    }

    /// The token that stands `ahead` places after the next one.
    pub(super) fn peek_at(&self, ahead: usize) -> Token<'a> {
        let end = Token { kind: TokenKind::End, text: "", start: self.text.len() };
        self.tokens.get(self.next + ahead).copied().unwrap_or(end)
    }

    pub(super) fn peek(&self) -> Token<'a> {
        self.peek_at(0)
    }

    pub(super) fn advance(&mut self) -> Token<'a> {
        let token = self.peek();
        self.next += 1;
        token
    }

    /// Whether these tokens come next.
    pub(super) fn sees(&self, texts: &[&str]) -> bool {
        texts.iter().enumerate().all(|(ahead, &text)| self.peek_at(ahead).text == text)
    }

    /// Passes over these tokens if they come next.
    pub(super) fn take(&mut self, texts: &[&str]) -> bool {
        let is_next = self.sees(texts);
        if is_next {
            self.next += texts.len();
        }
        is_next
    }

    pub(super) fn expect(&mut self, text: &str) -> Result<(), Error> {
        if self.take(&[text]) { Ok(()) } else { Err(self.unexpected()) }
    }

    /// Checks that nothing is left, and that every name was right.
    pub(super) fn finish(&mut self) -> Result<(), Error> {
        if self.peek().kind != TokenKind::End {
            return Err(self.unexpected());
        }
        self.fault.take().map_or(Ok(()), Err)
    }

    /// A QName. Without a prefix it is in no namespace.
    pub(super) fn name(&mut self) -> Result<Name, Error> {
        if self.peek().kind != TokenKind::Name {
            return Err(self.unexpected());
        }
        let token = self.advance();
        Ok(match token.text.split_once(':') {
            Some((prefix, _)) => Name::new(self.namespace_of(prefix, token.start), token.text),
            None => Name::unqualified(token.text),
        })
    }

    fn namespace_of(&mut self, prefix: &str, offset: usize) -> &'a str {
        let undeclared = || Error::new("XPST0081", format!("the prefix {prefix} is not declared"));
        self.defer(self.namespaces.uri(prefix).ok_or_else(undeclared), offset).unwrap_or_default()
    }

    /// Keeps an error for [`Self::finish`], so that reading goes on.
    pub(super) fn defer<T>(&mut self, result: Result<T, Error>, offset: usize) -> Option<T> {
        result.map_err(|error| _ = self.fault.get_or_insert(error.at(self.text, offset))).ok()
    }

    /// Places an error at the next token.
    pub(super) fn here(&self, error: Error) -> Error {
        error.at(self.text, self.peek().start)
    }

    /// Says that the next token cannot stand where it does.
    pub(super) fn unexpected(&self) -> Error {
        let token = self.peek();
        let previous = self.next.checked_sub(1).and_then(|index| self.tokens.get(index));
        if let Some(what) = versions::xpath3_syntax(previous, &token) {
            return self.here(versions::not_in_xpath2("XPST0003", what));
        }
        self.here(Error::syntax(match token.kind {
            TokenKind::End if self.tokens.is_empty() => "the expression is empty".to_owned(),
            TokenKind::End => "the expression ends too soon".to_owned(),
            TokenKind::Unclosed if token.text.starts_with('(') => {
                "the comment is not closed".to_owned()
            }
            TokenKind::Unclosed => "the string is not closed".to_owned(),
            _ => format!("unexpected `{}`", token.text),
        }))
    }
}
