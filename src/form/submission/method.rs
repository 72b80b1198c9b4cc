//! Submission methods (11.9).

use crate::datatypes::is_qname;
use crate::form::base::{Element, Halt, Result};
use crate::serializer::Format;
use crate::serializer::multipart::Multipart;
use crate::xml::chars::trim;

pub(super) struct Method {
    /// The HTTP method, in upper case.
    pub(super) verb: String,
    /// The serialization that it implies.
    pub(super) format: Format,
    pub(super) multipart: Option<Multipart>,
}

impl Method {
    /// The method of this name, in any case; `None` if it is not a name. None at all is `get`.
    pub(super) fn named(submission: Element<'_>, name: &str) -> Result<Option<Self>> {
        let name = trim(name);
        let lower = name.to_ascii_lowercase();
        let multipart = match lower.as_str() {
            "form-data-post" => Some(Multipart::FormData),
            "multipart-post" => Some(Multipart::Related),
            _ => None,
        };
        let (verb, format) = match lower.as_str() {
            _ if multipart.is_some() => ("POST", Format::Xml),
            "" | "get" => ("GET", Format::UrlEncoded),
            "delete" => ("DELETE", Format::UrlEncoded),
            "urlencoded-post" => ("POST", Format::UrlEncoded),
            _ if !is_qname(name) => return Ok(None),
            other if other.contains(':') => {
                return Err(Halt::unsupported(submission, format_args!("the method {name}")));
            }
            _ => (name, Format::Xml),
        };
        Ok(Some(Self { verb: verb.to_ascii_uppercase(), format, multipart }))
    }

    /// Whether the data goes in a body, and not in the URL.
    pub(super) fn has_body(&self) -> bool {
        !matches!(self.verb.as_str(), "GET" | "DELETE")
    }
}
