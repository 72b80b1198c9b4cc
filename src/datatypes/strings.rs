//! The lexical spaces of names, URIs, binary data and addresses.

use base64::Engine;
use base64::engine::general_purpose::STANDARD;
use percent_encoding::{AsciiSet, CONTROLS, utf8_percent_encode};

use crate::uri::Uri;
use crate::xml::chars::{is_ncname, is_ncname_char, is_space};

/// An NCName with an optional prefix. Whether the prefix is declared is not asked.
pub(crate) fn is_qname(text: &str) -> bool {
    text.splitn(2, ':').all(is_ncname)
}

pub(super) fn is_nmtoken(text: &str) -> bool {
    !text.is_empty() && text.chars().all(|c| c == ':' || is_ncname_char(c))
}

/// One or more items, separated by white space.
pub(super) fn is_list_of(text: &str, is_item: fn(&str) -> bool) -> bool {
    !text.is_empty() && text.split(is_space).filter(|item| !item.is_empty()).all(is_item)
}

/// `[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*`
pub(super) fn is_language(text: &str) -> bool {
    text.split('-').enumerate().all(|(place, tag)| {
        (1..=8).contains(&tag.len())
            && tag.bytes().all(|c| c.is_ascii_alphabetic() || (place > 0 && c.is_ascii_digit()))
    })
}

/// Padded Base64 with no stray bits; white space may stand anywhere.
pub(super) fn is_base64(text: &str) -> bool {
    STANDARD.decode(text.replace(is_space, "")).is_ok()
}

/// A text that is an RFC 2396 URI reference once the characters that XLink 1.0 lists in its
/// section 5.4 are escaped.
pub(crate) fn is_any_uri(text: &str) -> bool {
    const DELIMITERS: &AsciiSet = &CONTROLS.add(b' ').add(b'<').add(b'>').add(b'"');
    const ESCAPED: &AsciiSet =
        &DELIMITERS.add(b'{').add(b'}').add(b'|').add(b'\\').add(b'^').add(b'`');
    Uri::parse(&utf8_percent_encode(text, ESCAPED).to_string()).is_ok()
}

/// XForms 1.1 section 5.2.6: two of RFC 2822's dot-atoms, joined by `@`.
pub(super) fn is_email(text: &str) -> bool {
    let is_atom = |atom: &str| {
        !atom.is_empty()
            && atom.chars().all(|c| c.is_ascii_alphanumeric() || "!#$%&'*+-/=?^_`{|}~".contains(c))
    };
    text.split_once('@')
        .is_some_and(|(mailbox, domain)| mailbox.split('.').chain(domain.split('.')).all(is_atom))
}
