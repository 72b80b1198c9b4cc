//! Writing JSON strings, escaped as `JSON.stringify` does.

use crate::text::length_before;

/// How many of the first bytes stand for themselves in a JSON string.
#[inline(always)]
pub(super) fn unescaped_length(bytes: &[u8]) -> usize {
    length_before(bytes, |b| (b < b' ') | (b == b'"') | (b == b'\\'))
}

/// Writes text as the inside of a JSON string.
#[inline]
pub(super) fn push_text(out: &mut String, mut text: &str) {
    loop {
        let (unescaped, rest) = text.split_at(unescaped_length(text.as_bytes()));
        out.push_str(unescaped);
        let Some(special) = rest.bytes().next() else { return };
        push_char(out, special.into());
        text = &rest[1..];
    }
}

/// Writes UTF-16 as the inside of a JSON string. Surrogates that pair up become one character.
pub(super) fn push_units(out: &mut String, units: &[u16]) {
    for unit in char::decode_utf16(units.iter().copied()) {
        match unit {
            Ok(c) => push_char(out, c),
            Err(lone) => push_unit_escape(out, lone.unpaired_surrogate().into()),
        }
    }
}

pub(super) fn push_char(out: &mut String, c: char) {
    match c {
        '"' => out.push_str("\\\""),
        '\\' => out.push_str("\\\\"),
        '\u{8}' => out.push_str("\\b"),
        '\u{C}' => out.push_str("\\f"),
        '\n' => out.push_str("\\n"),
        '\r' => out.push_str("\\r"),
        '\t' => out.push_str("\\t"),
        ..' ' => push_unit_escape(out, c.into()),
        _ => out.push(c),
    }
}

fn push_unit_escape(out: &mut String, unit: u32) {
    out.push_str(&format!("\\u{unit:04x}"));
}
