//! The tokens of JSON, and the messages for text that is none of them.

use super::literal::{Literal, Shape, hex_unit, plain_length, simple_name_length};
use super::{Name, Value};
use crate::json::quote::unescaped_length;
use crate::json::{Error, ErrorKind};

/// The common paths are inlined and the rare ones take a copy, so that it can live in registers.
#[derive(Clone, Copy)]
pub(super) struct Scanner<'a> {
    text: &'a str,
    at: usize,
    lenient: bool,
}

impl<'a> Scanner<'a> {
    pub(super) fn new(text: &'a str, lenient: bool) -> Self {
        Self { text, at: 0, lenient }
    }

    /// Passes over white space, and returns the offset reached.
    #[inline(always)]
    pub(super) fn skip_space(&mut self) -> usize {
        while matches!(self.peek(), Some(b' ' | b'\t' | b'\n' | b'\r')) {
            self.at += 1;
        }
        self.at
    }

    /// A member's name and the colon after it.
    #[inline(always)]
    pub(super) fn name(&mut self) -> Result<Name<'a>, Error> {
        self.skip_space();
        let is_quoted = self.peek() == Some(b'"');
        let literal = if is_quoted { self.quoted_name()? } else { self.unquoted_name()? };
        if !self.take(b':') {
            return Err(self.expected("':' after the name"));
        }
        Ok(Name { literal, is_quoted })
    }

    /// A whole value, or the opening bracket of one that has content.
    #[inline(always)]
    pub(super) fn value(&mut self) -> Result<Value<'a>, Error> {
        match self.peek() {
            Some(b'"') => self.string().map(Value::String),
            Some(b'-' | b'0'..=b'9') => self.number().map(Value::Number),
            Some(b'{') => Ok(self.open(b'}', Value::EmptyObject, Value::Object)),
            Some(b'[') => Ok(self.open(b']', Value::EmptyArray, Value::Array)),
            Some(b't') => self.word("true").map(Value::Boolean),
            Some(b'f') => self.word("false").map(Value::Boolean),
            Some(b'n') => self.word("null").map(|_| Value::Null),
            _ => Err(self.expected("a value")),
        }
    }

    /// After a member or an item: takes a comma and says yes, or the closer and says no.
    #[inline(always)]
    pub(super) fn goes_on(&mut self, closer: u8) -> Result<bool, Error> {
        if self.take(b',') {
            Ok(true)
        } else if self.take(closer) {
            Ok(false)
        } else {
            Err(self.expected(if closer == b'}' { "',' or '}'" } else { "',' or ']'" }))
        }
    }

    pub(super) fn end(mut self) -> Result<(), Error> {
        if self.skip_space() < self.text.len() {
            return Err(self.expected("nothing after the value"));
        }
        Ok(())
    }

    #[inline(always)]
    fn peek(&self) -> Option<u8> {
        self.text.as_bytes().get(self.at).copied()
    }

    #[inline(always)]
    fn rest(&self) -> &'a [u8] {
        &self.text.as_bytes()[self.at..]
    }

    #[inline(always)]
    fn take(&mut self, byte: u8) -> bool {
        if self.peek() != Some(byte) {
            self.skip_space();
            if self.peek() != Some(byte) {
                return false;
            }
        }
        self.at += 1;
        true
    }

    #[inline(always)]
    fn open(&mut self, closer: u8, empty: Value<'a>, filled: Value<'a>) -> Value<'a> {
        self.at += 1;
        if self.take(closer) { empty } else { filled }
    }

    #[inline(always)]
    fn word(&mut self, word: &'static str) -> Result<&'static str, Error> {
        if !self.rest().starts_with(word.as_bytes()) {
            return Err(self.expected("a value"));
        }
        self.at += word.len();
        Ok(word)
    }

    #[inline(always)]
    fn number(&mut self) -> Result<&'a str, Error> {
        let start = self.at;
        let length = number_length(self.rest());
        self.at += length.unwrap_or_else(|reached| reached);
        match length {
            Err(_) => Err(self.expected("a digit")),
            Ok(_) if self.peek().is_some_and(|byte| byte.is_ascii_digit()) => {
                Err(self.fault("a number cannot have a leading zero"))
            }
            Ok(_) => Ok(&self.text[start..self.at]),
        }
    }

    #[inline(always)]
    fn quoted_name(&mut self) -> Result<Literal<'a>, Error> {
        let inside = &self.rest()[1..];
        match simple_name_length(inside) {
            length @ 1.. if inside.get(length) == Some(&b'"') => {
                Ok(self.take_string(length, Shape::SimpleName))
            }
            _ => self.string(),
        }
    }

    #[inline(always)]
    fn string(&mut self) -> Result<Literal<'a>, Error> {
        let inside = &self.rest()[1..];
        match plain_length(inside) {
            length if inside.get(length) == Some(&b'"') => {
                Ok(self.take_string(length, Shape::Plain))
            }
            length => self.any_length(length).map(|length| self.take_string(length, Shape::Other)),
        }
    }

    #[inline(always)]
    fn take_string(&mut self, length: usize, shape: Shape) -> Literal<'a> {
        let start = self.at + 1;
        self.at = start + length + 1;
        Literal::new(&self.text[start..start + length], start, shape)
    }

    /// The length of the inside of the string that starts here, of which some is known to be sound.
    fn any_length(self, sound: usize) -> Result<usize, Error> {
        let start = self.at + 1;
        let mut inside = Self { at: start + sound, ..self };
        loop {
            inside.at += unescaped_length(inside.rest());
            if inside.peek() == Some(b'"') {
                return Ok(inside.at - start);
            }
            inside.escape()?;
        }
    }

    /// `\"`, `\\`, `\/`, `\b`, `\f`, `\n`, `\r`, `\t`, `\uXXXX`; if lenient, `\'` too.
    fn escape(&mut self) -> Result<(), Error> {
        self.at += match self.rest() {
            [b'\\', b'"' | b'\\' | b'/' | b'b' | b'f' | b'n' | b'r' | b't', ..] => 2,
            [b'\\', b'\'', ..] if self.lenient => 2,
            [b'\\', b'u', digits @ ..] if hex_unit(digits).is_some() => 6,
            [b'\\', b'\'', ..] => return Err(self.fault("\\' is not JSON; only lenient takes it")),
            [b'\\', b'u', ..] => return Err(self.fault("\\u must be followed by four hex digits")),
            [] | [b'\\'] => return Err(self.fault("the text ends inside a string")),
            [b'\\', ..] => return Err(self.fault("this is no escape; write a backslash as \\\\")),
            [b'\n' | b'\r', ..] => return Err(self.fault("the line ends inside a string")),
            [control, ..] => {
                return Err(self.fault(&format!("in a string, write U+{control:04X} as an escape")));
            }
        };
        Ok(())
    }

    #[inline(always)]
    fn unquoted_name(&mut self) -> Result<Literal<'a>, Error> {
        let (start, length) = (self.at, identifier_length(self.rest()));
        if length == 0 {
            return Err(self.expected("a name in double quotes"));
        }
        if !self.lenient {
            return Err(self.fault("a name without quotes is not JSON; only lenient takes it"));
        }
        self.at += length;
        Ok(Literal::new(&self.text[start..self.at], start, Shape::Plain))
    }

    #[cold]
    fn expected(self, what: &str) -> Error {
        let rest = &self.text[self.at..];
        let found = match (identifier_length(rest.as_bytes()), rest.chars().next()) {
            (_, None) => "the end of the text".to_owned(),
            (0, Some('\'')) => "a single quote".to_owned(),
            (0, Some(c)) if c.is_ascii_graphic() => format!("'{c}'"),
            (0, Some(c)) => format!("U+{:04X}", u32::from(c)),
            (length, _) => format!("'{}'", &rest[..length.min(40)]),
        };
        self.fault(&format!("expected {what}, found {found}"))
    }

    #[cold]
    fn fault(self, cause: &str) -> Error {
        Error::at(ErrorKind::JsonSyntax, self.text, self.at, cause)
    }
}

/// `-? (0 | [1-9][0-9]*) (\.[0-9]+)? ([eE][+-]?[0-9]+)?`: the length, or where a digit is missing.
#[inline(always)]
fn number_length(bytes: &[u8]) -> Result<usize, usize> {
    let digits = |from: usize| match bytes[from..].iter().take_while(|b| b.is_ascii_digit()).count()
    {
        0 => Err(from),
        count => Ok(from + count),
    };
    let mut at = usize::from(bytes.first() == Some(&b'-'));
    at = if bytes.get(at) == Some(&b'0') { at + 1 } else { digits(at)? };
    if bytes.get(at) == Some(&b'.') {
        at = digits(at + 1)?;
    }
    if matches!(bytes.get(at), Some(b'e' | b'E')) {
        at = digits(at + 1 + usize::from(matches!(bytes.get(at + 1), Some(b'+' | b'-'))))?;
    }
    Ok(at)
}

/// `[A-Za-z_$][A-Za-z0-9_$]*`
fn identifier_length(bytes: &[u8]) -> usize {
    if bytes.first().is_some_and(u8::is_ascii_digit) {
        return 0;
    }
    bytes.iter().take_while(|byte| byte.is_ascii_alphanumeric() || b"_$".contains(byte)).count()
}

pub(in crate::json) fn is_number(text: &str) -> bool {
    number_length(text.as_bytes()) == Ok(text.len())
}

/// Whether a name may stand without quotes in lenient JSON.
pub(in crate::json) fn is_identifier(name: &str) -> bool {
    !name.is_empty() && identifier_length(name.as_bytes()) == name.len()
}
