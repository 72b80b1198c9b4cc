//! Members' names as elements' names, and back.

use super::reader::Name;
use super::{Names, quote};
use crate::xml::chars::{is_ncname_char, is_ncname_start};

/// Under `escape`, the element for the empty name.
const ESCAPED_EMPTY: &str = "__";

impl Names {
    fn escapes(self) -> bool {
        matches!(self, Self::Escape | Self::Both)
    }

    /// Whether an NCName is sure to be its own element's name.
    #[inline]
    pub(super) fn keeps(self, ncname: &str) -> bool {
        !(self.escapes() && ncname.contains('_'))
    }

    /// The name of a member's element. Unless names are escaped, the empty name gives `unnamed`.
    pub(super) fn element(self, points: &[u32], unnamed: &str) -> String {
        match points {
            _ if self.escapes() => escape(points),
            [] => unnamed.to_owned(),
            _ => underscore(points),
        }
    }

    /// Whether a member has the attribute `name`, given whether its element's name differs.
    #[inline]
    pub(super) fn needs_attribute(self, name: &Name<'_>, differs: bool) -> bool {
        match self {
            Self::Attribute | Self::Both => differs,
            Self::Always => differs || name.is_quoted,
            Self::Escape => false,
        }
    }

    /// Writes the name that an element without `name` stands for, as the inside of a JSON string.
    #[inline]
    pub(super) fn write_json(self, element: &str, out: &mut String) {
        if self.keeps(element) {
            out.push_str(element);
        } else {
            quote::push_units(out, &unescape(element));
        }
    }
}

/// The element for a member of this name in the `xforms2` mapping.
pub(crate) fn element_for(name: &str) -> String {
    underscore(&name.chars().map(u32::from).collect::<Vec<_>>())
}

fn name_char(point: u32) -> Option<char> {
    char::from_u32(point).filter(|&c| is_ncname_char(c))
}

/// Each character that no NCName may hold becomes `_`, and a first character that is legal only
/// later gets `_` before it.
fn underscore(points: &[u32]) -> String {
    let mut element: String = points.iter().map(|&point| name_char(point).unwrap_or('_')).collect();
    if !element.starts_with(is_ncname_start) {
        element.insert(0, '_');
    }
    element
}

/// A character that is illegal in its position becomes `_HEX_`, and so does a `_` that would be
/// taken for the start of an escape or for the empty name.
fn escape(points: &[u32]) -> String {
    if points.is_empty() {
        return ESCAPED_EMPTY.to_owned();
    }
    let is_hex = |point: u32| char::from_u32(point).is_some_and(is_upper_hex);
    let mut element = String::with_capacity(points.len());
    for (index, &point) in points.iter().enumerate() {
        let is_ambiguous = match points[index..] {
            [0x5F, 0x5F] => index == 0,
            [0x5F, first, second, ..] => is_hex(first) && is_hex(second),
            _ => false,
        };
        match name_char(point).filter(|&c| !is_ambiguous && (index > 0 || is_ncname_start(c))) {
            Some(c) => element.push(c),
            None => element.push_str(&format!("_{point:02X}_")),
        }
    }
    element
}

/// Each `_[0-9A-F]{2,}_` that is a code point is decoded, left to right; the rest stays.
fn unescape(element: &str) -> Vec<u16> {
    let mut units = Vec::with_capacity(element.len());
    let mut rest = if element == ESCAPED_EMPTY { "" } else { element };
    while let Some(first) = rest.chars().next() {
        let (point, after) =
            leading_escape(rest).unwrap_or((first.into(), &rest[first.len_utf8()..]));
        match char::from_u32(point) {
            Some(c) => units.extend_from_slice(c.encode_utf16(&mut [0; 2])),
            None => units.extend(u16::try_from(point)),
        }
        rest = after;
    }
    units
}

/// The code point of the escape that the text starts with, and the text after it.
fn leading_escape(text: &str) -> Option<(u32, &str)> {
    let (digits, after) = text.strip_prefix('_')?.split_once('_')?;
    if digits.len() < 2 || !digits.chars().all(is_upper_hex) {
        return None;
    }
    let point = u32::from_str_radix(digits, 16).ok()?;
    (point <= char::MAX.into()).then_some((point, after))
}

fn is_upper_hex(c: char) -> bool {
    matches!(c, '0'..='9' | 'A'..='F')
}
