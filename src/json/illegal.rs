//! Strings as XML text and back, and what becomes of the characters that XML forbids.

use super::error::excerpt;
use super::loss::{Cause, Log};
use super::reader::{Literal, Piece, hex_unit};
use super::{Error, Illegal, quote};
use crate::xml::chars::is_char;

const SHIFT: u32 = 0xE000;

/// Where in the XML a string goes.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Setting {
    Content,
    Attribute,
}

impl Illegal {
    /// Whether the string is written with backslashes, and so must be marked as escaped.
    pub(super) fn escapes(self, string: &Literal<'_>) -> bool {
        let is_illegal = |piece| matches!(piece, Piece::Point(point, _) if legal(point).is_none());
        self == Self::Escape && string.pieces().any(is_illegal)
    }

    /// Writes a JSON string as XML. Of the characters that it loses, the first is logged.
    pub(super) fn write_xml(
        self,
        string: &Literal<'_>,
        setting: Setting,
        out: &mut String,
        log: &mut Log<'_>,
    ) -> Result<(), Error> {
        let is_escaped = self.escapes(string);
        let mut first_loss = None;
        for piece in string.pieces() {
            match piece {
                Piece::Plain(text) => out.push_str(text),
                Piece::Point(0x5C, _) if is_escaped => out.push_str("\\\\"),
                Piece::Point(point, offset) => {
                    let loss = self.write_point(point, setting, out);
                    let loss = loss.map_err(|cause| log.unrepresentable(offset, &cause))?;
                    first_loss = first_loss.or(loss.map(|cause| (offset, cause)));
                }
            }
        }
        if let Some((offset, cause)) = first_loss {
            log.lose(offset, cause);
        }
        Ok(())
    }

    fn write_point(
        self,
        point: u32,
        setting: Setting,
        out: &mut String,
    ) -> Result<Option<Cause>, String> {
        if let Some(c) = legal(point) {
            push_xml_char(out, c, setting);
            let looks_shifted = self == Self::Shift && unshifted(c).is_some();
            return Ok(looks_shifted.then_some(Cause::LooksShifted(point)));
        }
        match (self, point) {
            (Self::Reject, _) => return Err(format!("U+{point:04X} is not allowed in XML")),
            (Self::Drop, _) => return Ok(Some(Cause::Dropped(point))),
            (Self::Shift, ..0x20) => out.extend(char::from_u32(point + SHIFT)),
            (Self::Shift, _) => {
                out.push(char::REPLACEMENT_CHARACTER);
                return Ok(Some(Cause::Replaced(point)));
            }
            (Self::Escape, 0x8) => out.push_str("\\b"),
            (Self::Escape, 0xC) => out.push_str("\\f"),
            (Self::Escape, _) => out.push_str(&format!("\\u{point:04X}")),
        }
        Ok(None)
    }

    /// Writes XML text as the inside of a JSON string. The shift and the escapes are undone only
    /// under their own option. The error is the cause of an invalid value.
    #[inline]
    pub(super) fn write_json(
        self,
        text: &str,
        is_escaped: bool,
        out: &mut String,
    ) -> Result<(), String> {
        match self {
            Self::Escape if is_escaped => quote::push_units(out, &unescape(text)?),
            // In UTF-8 every shifted character starts with 0xEE.
            Self::Shift if !text.is_ascii() && text.as_bytes().contains(&0xEE) => {
                text.chars().for_each(|c| quote::push_char(out, unshifted(c).unwrap_or(c)));
            }
            _ => quote::push_text(out, text),
        }
        Ok(())
    }
}

fn legal(point: u32) -> Option<char> {
    char::from_u32(point).filter(|&c| is_char(c))
}

/// The control character that `shift` writes as `c`, if there is one.
fn unshifted(c: char) -> Option<char> {
    let point = u32::from(c).checked_sub(SHIFT).filter(|&point| point < 0x20)?;
    char::from_u32(point).filter(|&control| !is_char(control))
}

/// A parser would turn a raw CR into LF, and in an attribute any raw white space into a space.
fn push_xml_char(out: &mut String, c: char, setting: Setting) {
    match (c, setting) {
        ('&', _) => out.push_str("&amp;"),
        ('<', _) => out.push_str("&lt;"),
        ('>', _) => out.push_str("&gt;"),
        ('\r', _) => out.push_str("&#xD;"),
        ('"', Setting::Attribute) => out.push_str("&quot;"),
        ('\t', Setting::Attribute) => out.push_str("&#x9;"),
        ('\n', Setting::Attribute) => out.push_str("&#xA;"),
        _ => out.push(c),
    }
}

/// Undoes `\\`, `\b`, `\f` and `\uXXXX`. The result is UTF-16, which can hold a lone surrogate.
fn unescape(mut text: &str) -> Result<Vec<u16>, String> {
    let mut units = Vec::with_capacity(text.len());
    while let Some(at) = text.find('\\') {
        let (plain, escape) = text.split_at(at);
        let unit = match &escape.as_bytes()[1..] {
            [b'\\', ..] => Some((0x5C, 2)),
            [b'b', ..] => Some((0x8, 2)),
            [b'f', ..] => Some((0xC, 2)),
            [b'u', digits @ ..] => hex_unit(digits).map(|unit| (unit, 6)),
            _ => None,
        };
        let (unit, length) = unit.ok_or_else(|| {
            let found = excerpt(&escape[1..]);
            format!("in escaped text a backslash must come before \\, b, f or uXXXX, not {found}")
        })?;
        units.extend(plain.encode_utf16().chain([unit]));
        text = &escape[length..];
    }
    units.extend(text.encode_utf16());
    Ok(units)
}
