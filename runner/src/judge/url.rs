//! Comparing URLs.

use percent_encoding::percent_decode_str;
use url::Url;

use super::{Mismatch, text};

/// URLs compare normalised, and their queries as decoded pairs in order.
pub(super) fn compare(expected: &str, actual: &str) -> Result<(), Mismatch> {
    match (meaning(expected), meaning(actual)) {
        (Some(e), Some(a)) if e == a => Ok(()),
        _ => text::exact(expected, actual),
    }
}

/// A name, and its value if it has an `=`. They are bytes, since not all escapes spell UTF-8.
type Pair = Vec<Vec<u8>>;

/// The URL without its query; then the query, split at `&` and then at `;`, so that a separator
/// cannot pass for one that was escaped, or for the other.
fn meaning(text: &str) -> Option<(String, Vec<Vec<Pair>>)> {
    // The parser would mend these, and so hide that they were not escaped.
    if text.contains(|c: char| c.is_ascii_control() || " \\".contains(c)) {
        return None;
    }
    let mut url = Url::parse(text).ok()?;
    if url.has_host() && !text[url.scheme().len()..].starts_with("://") {
        return None;
    }
    let decoded = |part: &str| percent_decode_str(&part.replace('+', " ")).collect();
    let pair = |pair: &str| pair.splitn(2, '=').map(decoded).collect();
    let groups = url.query().unwrap_or_default().split('&').filter(|group| !group.is_empty());
    let query = groups.map(|group| group.split(';').map(pair).collect()).collect();
    url.set_query(None);
    Some((with_plain_escapes(url.as_str()), query))
}

/// RFC 3986, section 6.2.2: an escape is in upper case, and an unreserved character has none.
fn with_plain_escapes(url: &str) -> String {
    let mut pieces = url.split('%');
    let first = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(first, |plain, piece| {
        let hex = piece.get(..2).filter(|hex| hex.bytes().all(|digit| digit.is_ascii_hexdigit()));
        match hex.and_then(|hex| u8::from_str_radix(hex, 16).ok()) {
            Some(byte) if byte.is_ascii_alphanumeric() || b"-._~".contains(&byte) => {
                format!("{plain}{}{}", char::from(byte), &piece[2..])
            }
            Some(byte) => format!("{plain}%{byte:02X}{}", &piece[2..]),
            None => format!("{plain}%{piece}"),
        }
    })
}

#[cfg(test)]
mod tests {
    use super::compare;

    #[test]
    fn escapes_may_be_spelt_in_any_way() {
        assert_eq!(compare("http://a/~é?b=c+d#%2F", "HTTP://A:80/%7e%c3%a9?%62=c%20d#%2f"), Ok(()));
    }

    #[test]
    fn what_decoding_or_mending_would_hide_still_differs() {
        for (expected, actual) in [
            ("http://a/?b=%E9", "http://a/?b=%FF"),
            ("http://a/?b=", "http://a/?b"),
            ("http://a/?b=1;c=%3B", "http://a/?b=1%3Bc=;"),
            ("http://a/?b=c+d", "http://a/?b=c d"),
            ("http://a/b/c", "http://a/b%2Fc"),
            ("http://a/b/c", "http://a/b\\c"),
            ("http://a/b", " http://a/b\n"),
            ("http://a/b", "http:a/b"),
        ] {
            assert!(compare(expected, actual).is_err(), "{actual}");
        }
    }
}
