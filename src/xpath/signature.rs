//! Function signatures.

use std::sync::Arc;

use super::syntax::{Reader, TokenKind};
use super::{Error, SequenceType};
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
        let text = Arc::from(text);
        let reader = &mut Reader::new(&text, namespaces)?;
        let name = name(reader)?;
        let parameters = parameters(reader)?;
        let result = declared_type(reader)?;
        if reader.peek().kind != TokenKind::End {
            return Err(expected(reader, "the end of the signature"));
        }
        reader.finish()?;
        Ok(Self { name, parameters, result })
    }
}

fn parameters(reader: &mut Reader) -> Result<Vec<Parameter>, Error> {
    if !reader.take(&["("]) {
        return Err(expected(reader, "`(`"));
    }
    let mut parameters: Vec<Parameter> = Vec::new();
    while !reader.take(&[")"]) {
        if !parameters.is_empty() && !reader.take(&[","]) {
            return Err(expected(reader, "`,` or `)`"));
        }
        if parameters.len() == MAX_PARAMETERS {
            let message = format!("a function has more than {MAX_PARAMETERS} parameters");
            return Err(reader.here(Error::limit(message)));
        }
        if !reader.take(&["$"]) {
            return Err(expected(reader, "`$`"));
        }
        let (offset, name) = (reader.peek().start, name(reader)?);
        if parameters.iter().any(|parameter| parameter.name == name) {
            let error = Error::new("XQST0039", format!("two parameters are called ${name}"));
            reader.defer::<()>(Err(error), offset);
        }
        parameters.push(Parameter { name, declared: declared_type(reader)? });
    }
    Ok(parameters)
}

fn name(reader: &mut Reader) -> Result<Name, Error> {
    if reader.peek().kind != TokenKind::Name {
        return Err(expected(reader, "a name"));
    }
    reader.name()
}

fn declared_type(reader: &mut Reader) -> Result<SequenceType, Error> {
    if !reader.take(&["as"]) {
        return Ok(SequenceType::any());
    }
    if reader.peek().kind != TokenKind::Name {
        return Err(expected(reader, "a sequence type"));
    }
    reader.sequence_type()
}

fn expected(reader: &Reader, what: &str) -> Error {
    reader.here(Error::syntax(format!("expected {what}")))
}
