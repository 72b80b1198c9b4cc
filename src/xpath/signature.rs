//! Function signatures.

use std::sync::Arc;

use super::syntax::{Token, TokenKind, tokenize};
use super::{Error, SequenceType, compile};
use crate::xml::{Name, Namespaces};

const MAX_PARAMETERS: usize = 255;

/// A function's name, parameters and result type.
#[derive(Debug)]
pub(crate) struct Signature {
    pub(crate) name: Name,
    pub(crate) parameters: Vec<Parameter>,
    pub(crate) result: SequenceType,
}

#[derive(Debug)]
pub(crate) struct Parameter {
    pub(crate) name: Name,
    pub(crate) declared: SequenceType,
}

impl Signature {
    /// ```text
    /// Signature ::= QName "(" (Parameter ("," Parameter)*)? ")" ("as" SequenceType)?
    /// Parameter ::= "$" QName ("as" SequenceType)?
    /// ```
    ///
    /// A type that is left out is `item()*`.
    pub(crate) fn parse(text: &str, namespaces: &Namespaces) -> Result<Self, Error> {
        let tokens = tokenize(text);
        let mut parser = Parser { text, namespaces, rest: &tokens };
        parser.signature().map_err(|error| error.at(&Arc::from(text), parser.offset()))
    }
}

/// On an error, `rest` starts at the fault.
struct Parser<'a> {
    text: &'a str,
    namespaces: &'a Namespaces,
    rest: &'a [Token<'a>],
}

impl Parser<'_> {
    fn signature(&mut self) -> Result<Signature, Error> {
        let name = self.name(&[])?;
        self.expect("(")?;
        let mut parameters = Vec::new();
        while !self.take(")") {
            if !parameters.is_empty() && !self.take(",") {
                return Err(Error::syntax("expected `,` or `)`"));
            }
            if parameters.len() == MAX_PARAMETERS {
                return Err(Error::limit(format!(
                    "a function has more than {MAX_PARAMETERS} parameters"
                )));
            }
            self.expect("$")?;
            let name = self.name(&parameters)?;
            parameters.push(Parameter { name, declared: self.declared_type()? });
        }
        let result = self.declared_type()?;
        if !self.rest.is_empty() {
            return Err(Error::syntax("expected the end of the signature"));
        }
        Ok(Signature { name, parameters, result })
    }

    /// A QName that none of the `earlier` parameters has.
    fn name(&mut self, earlier: &[Parameter]) -> Result<Name, Error> {
        let Some(token) = self.rest.first().filter(|token| token.kind == TokenKind::Name) else {
            return Err(Error::syntax("expected a name"));
        };
        let name = compile::resolve(self.namespaces, token.text)?;
        if earlier.iter().any(|parameter| parameter.name == name) {
            return Err(Error::new("XQST0039", format!("two parameters are called ${name}")));
        }
        self.rest = &self.rest[1..];
        Ok(name)
    }

    /// A type runs to the first comma or closing parenthesis outside its own parentheses.
    fn declared_type(&mut self) -> Result<SequenceType, Error> {
        if !self.take("as") {
            return Ok(SequenceType::any());
        }
        let mut depth = 0_usize;
        let length = self.rest.iter().position(|token| {
            match token.text {
                "," | ")" if depth == 0 => return true,
                "(" => depth += 1,
                ")" => depth -= 1,
                _ => {}
            }
            false
        });
        let (tokens, rest) = self.rest.split_at(length.unwrap_or(self.rest.len()));
        let end = tokens.last().map_or(self.offset(), Token::end);
        let declared = compile::sequence_type(&self.text[self.offset()..end], self.namespaces)?;
        self.rest = rest;
        Ok(declared)
    }

    fn expect(&mut self, text: &str) -> Result<(), Error> {
        if self.take(text) { Ok(()) } else { Err(Error::syntax(format!("expected `{text}`"))) }
    }

    fn take(&mut self, text: &str) -> bool {
        let is_next = self.rest.first().is_some_and(|token| token.text == text);
        if is_next {
            self.rest = &self.rest[1..];
        }
        is_next
    }

    fn offset(&self) -> usize {
        self.rest.first().map_or(self.text.len(), |token| token.start)
    }
}
