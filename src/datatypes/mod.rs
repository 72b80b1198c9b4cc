//! The built-in datatypes that a bind can name: those of XML Schema 1.0, and those that
//! XForms 1.1 adds in its chapter 5.

mod duration;
mod kind;
mod moment;
mod numbers;
mod strings;
#[cfg(test)]
mod tests;

use std::cmp::Ordering;

use base64::prelude::{BASE64_STANDARD, Engine};
pub(crate) use duration::Duration;
use kind::Kind;
pub(crate) use moment::{Fields, Moment};
pub(crate) use strings::{is_any_uri, is_qname};

use crate::xml::chars::{is_space, trim};
use crate::xml::{XFORMS, XS};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(crate) struct Datatype {
    kind: Kind,
    allows_empty: bool,
}

impl Datatype {
    /// Section 5.2.1: the XForms namespace has a namesake of each XML Schema type that also allows
    /// the empty string. Of the types that only XForms has, all but `listItem` allow it too.
    pub(crate) fn named(namespace: &str, local: &str) -> Option<Self> {
        let kind = match namespace {
            XS => Kind::in_both(local).or_else(|| Kind::only_in_xml_schema(local)),
            XFORMS => Kind::in_both(local).or_else(|| Kind::only_in_xforms(local)),
            _ => None,
        }?;
        Some(Self { kind, allows_empty: namespace == XFORMS && kind != Kind::ListItem })
    }

    /// Whether `text` is in the lexical space. White space alone is not the empty string.
    pub(crate) fn accepts(self, text: &str) -> bool {
        (self.allows_empty && text.is_empty()) || self.kind.accepts(text)
    }

    pub(crate) fn is_id(self) -> bool {
        self.kind == Kind::Id
    }

    pub(crate) fn is_binary(self) -> bool {
        matches!(self.kind, Kind::Base64Binary | Kind::HexBinary)
    }

    /// Bytes as a value of this type, if it is a binary one.
    pub(crate) fn encode(self, bytes: &[u8]) -> Option<String> {
        match self.kind {
            Kind::Base64Binary => Some(BASE64_STANDARD.encode(bytes)),
            Kind::HexBinary => Some(hex::encode_upper(bytes)),
            _ => None,
        }
    }

    /// The bytes that a value of a binary type stands for.
    pub(crate) fn decode(self, value: &str) -> Option<Vec<u8>> {
        match self.kind {
            Kind::Base64Binary => BASE64_STANDARD.decode(value.replace(is_space, "")).ok(),
            Kind::HexBinary => hex::decode(trim(value)).ok(),
            _ => None,
        }
    }

    pub(crate) fn is_any_uri(self) -> bool {
        self.kind == Kind::AnyUri
    }

    /// Whether the values are numbers, dates, times or durations.
    pub(crate) fn is_ordered(self) -> bool {
        use Kind::{Decimal, Duration, Float, Integer, Moment};
        matches!(self.kind, Decimal | Integer { .. } | Float | Moment(_) | Duration(_))
    }

    /// The order of two values, if both are valid and they have one. A time without a zone is
    /// taken to be in UTC.
    pub(crate) fn compare(self, a: &str, b: &str) -> Option<Ordering> {
        if !self.kind.accepts(a) || !self.kind.accepts(b) {
            return None;
        }
        let (a, b) = (trim(a), trim(b));
        match self.kind {
            Kind::Decimal | Kind::Integer { .. } => Some(numbers::compare_decimals(a, b)),
            Kind::Float => a.parse::<f64>().ok()?.partial_cmp(&b.parse().ok()?),
            Kind::Moment(fields) => Moment::parse(a, fields)?
                .seconds()
                .partial_cmp(&Moment::parse(b, fields)?.seconds()),
            Kind::Duration(_) => Duration::parse(a)?.compare(&Duration::parse(b)?),
            _ => None,
        }
    }
}
