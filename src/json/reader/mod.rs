//! The one-pass reader of RFC 8259 that all mappings share.
//!
//! It builds no tree and does not recurse. Unlike a general JSON library it keeps the spelling of
//! numbers, duplicate names and lone surrogates, and can take unquoted names.

mod literal;
mod scanner;

use super::{Error, MAX_DEPTH};
use scanner::Scanner;

pub(super) use literal::{Literal, Piece, hex_unit};
pub(super) use scanner::{is_identifier, is_number};

#[derive(Clone, Copy)]
pub(super) enum Value<'a> {
    String(Literal<'a>),
    Number(&'a str),
    Boolean(&'a str),
    Null,
    EmptyObject,
    EmptyArray,
    /// The start of an object that has members.
    Object,
    /// The start of an array that has items.
    Array,
}

/// A member's name.
#[derive(Clone, Copy)]
pub(super) struct Name<'a> {
    pub(super) literal: Literal<'a>,
    pub(super) is_quoted: bool,
}

/// What the reader tells of the text, in order.
pub(super) trait Listener<'a> {
    /// The root, an item, or a member with its name. The value starts at `offset`.
    fn value(
        &mut self,
        name: Option<&Name<'a>>,
        value: &Value<'a>,
        offset: usize,
    ) -> Result<(), Error>;

    /// The end of the innermost [`Value::Object`] or [`Value::Array`].
    fn close(&mut self);
}

/// Reads a whole JSON text. An error of the listener's is returned only if the text has none.
pub(super) fn read<'a>(
    text: &'a str,
    lenient: bool,
    listener: &mut impl Listener<'a>,
) -> Result<(), Error> {
    let mut scanner = Scanner::new(text, lenient);
    let mut closers = Vec::new();
    let mut heard = Ok(());
    loop {
        let name = if closers.last() == Some(&b'}') { Some(scanner.name()?) } else { None };
        let offset = scanner.skip_space();
        let value = scanner.value()?;
        if closers.len() == MAX_DEPTH && value.is_structure() {
            return Err(Error::too_deep(text, offset));
        }
        if heard.is_ok() {
            heard = listener.value(name.as_ref(), &value, offset);
        }
        match value {
            Value::Object => closers.push(b'}'),
            Value::Array => closers.push(b']'),
            _ => loop {
                let Some(&closer) = closers.last() else { return scanner.end().and(heard) };
                if scanner.goes_on(closer)? {
                    break;
                }
                closers.pop();
                if heard.is_ok() {
                    listener.close();
                }
            },
        }
    }
}

impl Value<'_> {
    fn is_structure(&self) -> bool {
        matches!(self, Self::Object | Self::Array | Self::EmptyObject | Self::EmptyArray)
    }
}
