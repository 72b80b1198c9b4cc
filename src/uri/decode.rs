//! Percent escapes, decoded as UTF-8.

use std::borrow::Cow;

use percent_encoding::percent_decode_str;

/// What square brackets mean in a part.
#[derive(Clone, Copy)]
pub(super) enum Brackets {
    /// Nothing.
    Ordinary,
    /// They may hold an IPv6 address, whose `%` starts a scope id. So nothing is decoded from a
    /// `[` to the next `]`, or to the end if there is none.
    HoldAnAddress,
}

pub(super) fn decode(text: &str, brackets: Brackets) -> Cow<'_, str> {
    if !text.contains('%') {
        return Cow::Borrowed(text);
    }
    let mut bytes = Vec::with_capacity(text.len());
    let mut rest = text;
    while let (Brackets::HoldAnAddress, Some(open)) = (brackets, rest.find('[')) {
        let close = rest[open..].find(']').map_or(rest.len(), |length| open + length);
        bytes.extend(percent_decode_str(&rest[..open]));
        bytes.extend(rest[open..close].bytes());
        rest = &rest[close..];
    }
    bytes.extend(percent_decode_str(rest));
    Cow::Owned(from_utf8(&bytes))
}

/// Each longest start of a UTF-8 sequence that is left unfinished becomes one U+FFFD. So does an
/// encoded surrogate, for which `String::from_utf8_lossy` would give one per byte.
fn from_utf8(mut bytes: &[u8]) -> String {
    let mut text = String::with_capacity(bytes.len());
    while let Some(chunk) = bytes.utf8_chunks().next() {
        text.push_str(chunk.valid());
        bytes = &bytes[chunk.valid().len()..];
        let malformed = match bytes {
            [] => break,
            [0xED, 0xA0..=0xBF, 0x80..=0xBF, ..] => 3,
            [0xED, 0xA0..=0xBF, ..] => 2,
            _ => chunk.invalid().len(),
        };
        text.push(char::REPLACEMENT_CHARACTER);
        bytes = &bytes[malformed..];
    }
    text
}
