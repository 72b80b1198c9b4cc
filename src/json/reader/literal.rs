//! A JSON string as it was typed. Most need no decoding at all, and the scan finds out which.

use crate::xml::chars::{is_ncname_char, is_ncname_start};

/// Ends a run of unescaped characters.
const STOPS: u8 = 1;
/// Starts a character that may not be copied to XML as it is: an escape, markup, or one of
/// U+E000 to U+FFFF, among which are the shifted controls and the two noncharacters.
const NEEDS_CARE: u8 = 2;
/// Is not an ASCII character of an NCName.
const NOT_IN_NAME: u8 = 4;

static CLASSES: [u8; 256] = {
    let mut classes = [0; 256];
    let mut index = 0;
    while index < classes.len() {
        classes[index] = match index as u8 {
            ..b' ' | b'"' | b'\\' => STOPS | NEEDS_CARE | NOT_IN_NAME,
            b'&' | b'<' | b'>' | 0xEE | 0xEF => NEEDS_CARE | NOT_IN_NAME,
            byte if byte.is_ascii() && is_ncname_char(byte as char) => 0,
            _ => NOT_IN_NAME,
        };
        index += 1;
    }
    classes
};

/// The classes of all the bytes of a string, together.
#[derive(Clone, Copy, Default)]
pub(super) struct Traits(u8);

impl Traits {
    /// Takes in the bytes before the first quote, backslash or control, and counts them.
    #[inline]
    pub(super) fn take_unescaped(&mut self, bytes: &[u8]) -> usize {
        for (count, &byte) in bytes.iter().enumerate() {
            let class = CLASSES[usize::from(byte)];
            if class & STOPS != 0 {
                return count;
            }
            self.0 |= class;
        }
        bytes.len()
    }

    pub(super) fn note_escape(&mut self) {
        self.0 |= NEEDS_CARE | NOT_IN_NAME;
    }
}

/// The text between the quotes of a string whose escapes are known to be sound.
#[derive(Clone, Copy)]
pub(in crate::json) struct Literal<'a> {
    source: &'a str,
    offset: usize,
    traits: Traits,
}

/// A stretch of a string's value.
pub(in crate::json) enum Piece<'a> {
    /// Characters that stand for themselves in XML text and attributes alike.
    Plain(&'a str),
    /// Any one code point, which may be a lone surrogate, with its offset in the input.
    Point(u32, usize),
}

impl<'a> Literal<'a> {
    pub(super) fn new(source: &'a str, offset: usize, traits: Traits) -> Self {
        Self { source, offset, traits }
    }

    /// The value, if it is all one [`Piece::Plain`].
    pub(in crate::json) fn as_plain(&self) -> Option<&'a str> {
        (self.traits.0 & NEEDS_CARE == 0).then_some(self.source)
    }

    /// The value, if it is an NCName in ASCII without escapes.
    pub(in crate::json) fn as_simple_name(&self) -> Option<&'a str> {
        let starts_well = self.source.bytes().next().is_some_and(|b| is_ncname_start(b.into()));
        (starts_well && self.traits.0 & NOT_IN_NAME == 0).then_some(self.source)
    }

    pub(in crate::json) fn pieces(&self) -> impl Iterator<Item = Piece<'a>> + use<'a> {
        let (mut rest, end) = (self.source, self.offset + self.source.len());
        std::iter::from_fn(move || {
            let needs_care = |byte| CLASSES[usize::from(byte)] & NEEDS_CARE != 0;
            let (piece, length) = match rest.bytes().position(needs_care).unwrap_or(rest.len()) {
                0 => {
                    let (point, length) = first_point(rest)?;
                    (Piece::Point(point, end - rest.len()), length)
                }
                length => (Piece::Plain(&rest[..length]), length),
            };
            rest = &rest[length..];
            Some(piece)
        })
    }

    pub(in crate::json) fn code_points(&self) -> impl Iterator<Item = u32> + use<'a> {
        let mut rest = self.source;
        std::iter::from_fn(move || {
            let (point, length) = first_point(rest)?;
            rest = &rest[length..];
            Some(point)
        })
    }
}

/// The first code point of a literal's source, and the number of bytes that spell it.
fn first_point(source: &str) -> Option<(u32, usize)> {
    Some(match source.as_bytes() {
        [b'\\', b'u', digits @ ..] => {
            let unit = hex_unit(digits)?;
            let next = digits[4..].strip_prefix(b"\\u").and_then(hex_unit);
            match char::decode_utf16([unit, next.unwrap_or(0)]).next()? {
                Ok(c) => (c.into(), 6 * c.len_utf16()),
                Err(_) => (unit.into(), 6),
            }
        }
        [b'\\', b'b', ..] => (0x8, 2),
        [b'\\', b't', ..] => (0x9, 2),
        [b'\\', b'n', ..] => (0xA, 2),
        [b'\\', b'f', ..] => (0xC, 2),
        [b'\\', b'r', ..] => (0xD, 2),
        &[b'\\', itself, ..] => (itself.into(), 2),
        _ => source.chars().next().map(|c| (c.into(), c.len_utf8()))?,
    })
}

/// The value of the four hex digits that the bytes start with.
pub(in crate::json) fn hex_unit(bytes: &[u8]) -> Option<u16> {
    let add_digit = |unit: u16, &byte: &u8| Some(unit << 4 | char::from(byte).to_digit(16)? as u16);
    bytes.get(..4)?.iter().try_fold(0, add_digit)
}
