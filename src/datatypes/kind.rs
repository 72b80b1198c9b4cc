//! The datatypes by name, and the lexical space of each.

use super::duration::{Duration, Units};
use super::moment::{Fields, Moment};
use super::{numbers, strings};
use crate::xml::chars::{is_ncname, is_space, trim};

/// A lexical space. Types that differ only in their values, as `float` and `double` do, share one.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Kind {
    String,
    Boolean,
    Decimal,
    /// The extremes of `i128` stand for no bound.
    Integer {
        min: i128,
        max: i128,
    },
    Float,
    Moment(Fields),
    Duration(Units),
    Base64Binary,
    HexBinary,
    AnyUri,
    Language,
    QName,
    Name,
    NcName,
    NcNames,
    Id,
    NmToken,
    NmTokens,
    ListItem,
    Email,
    CardNumber,
}

impl Kind {
    pub(super) fn in_both(name: &str) -> Option<Self> {
        let between = |min, max| Self::Integer { min, max };
        let signed = |bits: u32| between(-(1 << (bits - 1)), (1 << (bits - 1)) - 1);
        let unsigned = |bits: u32| between(0, (1 << bits) - 1);
        Some(match name {
            "string" | "normalizedString" | "token" => Self::String,
            "boolean" => Self::Boolean,
            "decimal" => Self::Decimal,
            "float" | "double" => Self::Float,
            "integer" => between(i128::MIN, i128::MAX),
            "negativeInteger" => between(i128::MIN, -1),
            "nonPositiveInteger" => between(i128::MIN, 0),
            "nonNegativeInteger" => between(0, i128::MAX),
            "positiveInteger" => between(1, i128::MAX),
            "long" => signed(64),
            "int" => signed(32),
            "short" => signed(16),
            "byte" => signed(8),
            "unsignedLong" => unsigned(64),
            "unsignedInt" => unsigned(32),
            "unsignedShort" => unsigned(16),
            "unsignedByte" => unsigned(8),
            "dateTime" => Self::Moment(Fields::DateTime),
            "date" => Self::Moment(Fields::Date),
            "time" => Self::Moment(Fields::Time),
            "gYearMonth" => Self::Moment(Fields::YearMonth),
            "gYear" => Self::Moment(Fields::Year),
            "gMonthDay" => Self::Moment(Fields::MonthDay),
            "gMonth" => Self::Moment(Fields::Month),
            "gDay" => Self::Moment(Fields::Day),
            "duration" => Self::Duration(Units::Any),
            "dayTimeDuration" => Self::Duration(Units::DayTime),
            "yearMonthDuration" => Self::Duration(Units::YearMonth),
            "base64Binary" => Self::Base64Binary,
            "hexBinary" => Self::HexBinary,
            "anyURI" => Self::AnyUri,
            "language" => Self::Language,
            "QName" => Self::QName,
            "Name" => Self::Name,
            "NCName" | "IDREF" => Self::NcName,
            "IDREFS" => Self::NcNames,
            "ID" => Self::Id,
            "NMTOKEN" => Self::NmToken,
            "NMTOKENS" => Self::NmTokens,
            _ => return None,
        })
    }

    /// Section 5.1 leaves out `ENTITY`, `ENTITIES` and `NOTATION`, which need declarations.
    pub(super) fn only_in_xml_schema(name: &str) -> Option<Self> {
        match name {
            "anyType" | "anySimpleType" | "anyAtomicType" | "untypedAtomic" => Some(Self::String),
            _ => None,
        }
    }

    pub(super) fn only_in_xforms(name: &str) -> Option<Self> {
        match name {
            "listItem" => Some(Self::ListItem),
            "listItems" => Some(Self::String),
            "email" => Some(Self::Email),
            "card-number" => Some(Self::CardNumber),
            _ => None,
        }
    }

    /// White space around a value is ignored, except by XForms' restrictions of `string`.
    pub(super) fn accepts(self, untrimmed: &str) -> bool {
        let text = trim(untrimmed);
        match self {
            Self::String => true,
            Self::Boolean => matches!(text, "true" | "false" | "1" | "0"),
            Self::Decimal => numbers::is_decimal(text),
            Self::Integer { min, max } => numbers::is_integer_in(text, min..=max),
            Self::Float => numbers::is_float(text),
            Self::Moment(fields) => Moment::parse(text, fields).is_some(),
            Self::Duration(units) => Duration::parse(text).is_some_and(|it| it.has_only(units)),
            Self::Base64Binary => strings::is_base64(text),
            Self::HexBinary => hex::decode(text).is_ok(),
            Self::AnyUri => strings::is_any_uri(text),
            Self::Language => strings::is_language(text),
            Self::QName => strings::is_qname(text),
            Self::Name => is_ncname(&text.replace(':', "_")),
            Self::NcName | Self::Id => is_ncname(text),
            Self::NcNames => strings::is_list_of(text, is_ncname),
            Self::NmToken => strings::is_nmtoken(text),
            Self::NmTokens => strings::is_list_of(text, strings::is_nmtoken),
            Self::ListItem => !text.is_empty() && !untrimmed.contains(is_space),
            Self::Email => strings::is_email(untrimmed),
            Self::CardNumber => numbers::all_digits(untrimmed),
        }
    }
}
