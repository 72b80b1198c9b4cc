//! A JSON string as it was typed. Most need no decoding at all, and the scan finds out which.

use crate::text::length_before;

/// How little work a string needs to become XML.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Shape {
    /// An NCName in ASCII, without escapes.
    SimpleName,
    /// All one [`Piece::Plain`].
    Plain,
    Other,
}

/// How many of the first bytes can be copied to XML as they are. They end at a control, a quote,
/// an escape, markup, or U+E000 to U+FFFF, where the shifted controls and the noncharacters are.
#[inline(always)]
pub(super) fn plain_length(bytes: &[u8]) -> usize {
    length_before(bytes, |b| {
        let is_json = (b < b' ') | (b == b'"') | (b == b'\\');
        let is_markup = (b == b'&') | (b == b'<') | (b == b'>');
        is_json | is_markup | (b == 0xEE) | (b == 0xEF)
    })
}

/// The length of the ASCII NCName that the bytes start with.
#[inline(always)]
pub(super) fn simple_name_length(bytes: &[u8]) -> usize {
    let is_start = |b: u8| ((b | 0x20).wrapping_sub(b'a') < 26) | (b == b'_');
    let is_later = |b: u8| (b.wrapping_sub(b'0') < 10) | (b == b'-') | (b == b'.');
    match bytes.first() {
        Some(&first) if is_start(first) => length_before(bytes, |b| !(is_start(b) | is_later(b))),
        _ => 0,
    }
}

/// The text between the quotes of a string whose escapes are known to be sound.
#[derive(Clone, Copy)]
pub(in crate::json) struct Literal<'a> {
    source: &'a str,
    offset: usize,
    shape: Shape,
}

/// A stretch of a string's value.
pub(in crate::json) enum Piece<'a> {
    /// Characters that stand for themselves in XML text and attributes alike.
    Plain(&'a str),
    /// Any one code point, which may be a lone surrogate, with its offset in the input.
    Point(u32, usize),
}

impl<'a> Literal<'a> {
    pub(super) fn new(source: &'a str, offset: usize, shape: Shape) -> Self {
        Self { source, offset, shape }
    }

    /// The value, if it is all one [`Piece::Plain`].
    pub(in crate::json) fn as_plain(&self) -> Option<&'a str> {
        (self.shape != Shape::Other).then_some(self.source)
    }

    /// The value, if it is a member's name and the scan found it to be an NCName.
    pub(in crate::json) fn as_simple_name(&self) -> Option<&'a str> {
        (self.shape == Shape::SimpleName).then_some(self.source)
    }

    pub(in crate::json) fn pieces(&self) -> impl Iterator<Item = Piece<'a>> + use<'a> {
        let (mut rest, end) = (self.source, self.offset + self.source.len());
        std::iter::from_fn(move || {
            let (piece, length) = match plain_length(rest.as_bytes()) {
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
