//! Query parameters.

use super::decode::{Brackets, decode};
use super::split_off;

/// The raw query is split at `&`, each pair at its first `=`, and only then decoded, with `+` as
/// a space. A name alone has the empty value, and an empty pair is no parameter.
pub(super) fn split(query: &str) -> impl Iterator<Item = (String, String)> {
    let decoded = |text: &str| decode(&text.replace('+', " "), Brackets::Ordinary).into_owned();
    query.split('&').filter(|pair| !pair.is_empty()).map(move |pair| {
        let (name, value) = split_off(pair, '=');
        (decoded(name), decoded(value.unwrap_or_default()))
    })
}
