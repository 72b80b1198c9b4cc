//! Reading a media type such as `text/csv; header=present`.

use crate::xml::chars::trim;

/// A media type without its parameters, in lower case.
pub(crate) fn essence(mediatype: &str) -> String {
    trim(mediatype.split(';').next().unwrap_or_default()).to_ascii_lowercase()
}

/// A parameter of a media type, as it is written.
pub(crate) fn parameter<'m>(mediatype: &'m str, name: &str) -> Option<&'m str> {
    let mut parameters = mediatype.split(';').skip(1).filter_map(|part| part.split_once('='));
    parameters.find(|found| trim(found.0).eq_ignore_ascii_case(name)).map(|found| trim(found.1))
}
