//! `application/x-www-form-urlencoded`: XForms 1.1 section 11.9.8.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::Selection;

/// All but RFC 3986's unreserved characters and the space, which becomes `+`.
const ESCAPED: &AsciiSet =
    &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_').remove(b'~').remove(b' ');

/// Each element that has no child element once pruned, even an empty one, gives
/// `local-name=text`. Attributes are lost.
pub(super) fn write(selection: &Selection, separator: char) -> String {
    let pair = |leaf| {
        format!("{}={}", escape(selection.tree.local_name(leaf)), escape(&selection.text(leaf)))
    };
    selection.leaves().map(pair).collect::<Vec<_>>().join(&separator.to_string())
}

/// Escapes are of UTF-8 whatever the `encoding`, and each line break is CR LF.
fn escape(text: &str) -> String {
    let text = text.replace("\r\n", "\n").replace(['\r', '\n'], "\r\n");
    utf8_percent_encode(&text, ESCAPED).to_string().replace(' ', "+")
}
