//! Atomic values, and their conversions to strings and numbers in each mode.

use std::rc::Rc;

use rust_decimal::prelude::ToPrimitive;
use xsd_schema::types::XmlTypeCode;
use xsd_schema::types::value::{XmlAtomicValue, XmlValue, XmlValueKind};
use xsd_schema::xpath::{atomize, cast};

use crate::xml::chars::trim;
use crate::xpath::{Error, Mode};

/// The most digits that an integer may have. Work on one grows with their square.
const MAX_DIGITS: usize = 10_000;

/// A value of one of XML Schema's atomic types. Clones share it.
#[derive(Debug, Clone, PartialEq)]
pub(crate) struct Atomic(Rc<XmlValue>);

impl Atomic {
    pub(in crate::xpath) fn new(value: XmlValue) -> Self {
        Self(Rc::new(value))
    }

    pub(in crate::xpath) fn inner(&self) -> &XmlValue {
        &self.0
    }

    pub(in crate::xpath) fn code(&self) -> XmlTypeCode {
        self.0.type_code
    }

    /// An `xs:untypedAtomic`, as a node's value is.
    pub(crate) fn untyped(text: impl Into<String>) -> Self {
        Self::new(XmlValue::untyped(text))
    }

    pub(crate) fn any_uri(uri: impl Into<String>) -> Self {
        let value = XmlValueKind::Atomic(XmlAtomicValue::AnyUri(uri.into()));
        Self::new(XmlValue::new(XmlTypeCode::AnyUri, value))
    }

    /// Such as `xs:integer`.
    pub(crate) fn type_name(&self) -> String {
        format!("xs:{}", self.code().local_name().unwrap_or("anyAtomicType"))
    }

    pub(in crate::xpath) fn is_untyped(&self) -> bool {
        self.code() == XmlTypeCode::UntypedAtomic
    }

    pub(in crate::xpath) fn is_numeric(&self) -> bool {
        self.code().is_numeric()
    }

    /// The text of a string, a URI or an untyped value.
    pub(crate) fn as_str(&self) -> Option<&str> {
        match &self.0.value {
            XmlValueKind::Atomic(XmlAtomicValue::AnyUri(uri)) => Some(uri),
            _ if self.is_numeric() => None,
            _ => self.0.as_string(),
        }
    }

    pub(crate) fn as_bool(&self) -> Option<bool> {
        self.0.as_boolean()
    }

    /// The value of a number of any type.
    pub(crate) fn as_f64(&self) -> Option<f64> {
        self.0.as_integer().map_or_else(|| self.0.as_double(), ToPrimitive::to_f64)
    }

    /// The value of an integer, if it fits.
    pub(crate) fn as_i64(&self) -> Option<i64> {
        self.0.as_integer().and_then(|integer| integer.try_into().ok())
    }

    /// What handling the value costs, in bytes of text. An integer is slow to write, so counts a
    /// byte for each bit.
    pub(in crate::xpath) fn size(&self) -> usize {
        match &self.0.value {
            XmlValueKind::Atomic(XmlAtomicValue::Integer(integer)) => integer.bits() as usize,
            XmlValueKind::Atomic(
                XmlAtomicValue::HexBinary(bytes) | XmlAtomicValue::Base64Binary(bytes),
            ) => bytes.len(),
            _ => self.as_str().map_or(0, str::len),
        }
    }

    /// `string()`. XPath 1.0 (4.2) writes no exponent and no negative zero, and spells `Infinity`.
    pub(crate) fn string(&self, mode: Mode) -> String {
        match (mode, &self.0.value) {
            (Mode::XPath1, &XmlValueKind::Atomic(XmlAtomicValue::Double(number))) => match number {
                f64::INFINITY => "Infinity".to_owned(),
                f64::NEG_INFINITY => "-Infinity".to_owned(),
                0.0 => "0".to_owned(),
                _ => number.to_string(),
            },
            _ => self.0.to_string_value(),
        }
    }

    /// `number()`: NaN for what is no number.
    pub(crate) fn number(&self, mode: Mode) -> f64 {
        match (mode, self.as_str()) {
            (_, Some(text)) if self.code() != XmlTypeCode::AnyUri || mode == Mode::XPath1 => {
                text_to_number(text, mode)
            }
            _ => self.as_f64().unwrap_or_else(|| atomize::to_number(&self.0)),
        }
    }

    /// Casts a number to another numeric type, unless that would drop a fraction or overflow.
    pub(in crate::xpath) fn fit(&self, target: XmlTypeCode) -> Option<Self> {
        if !self.is_numeric() || !target.is_numeric() || cast::type_matches(self.code(), target) {
            return None;
        }
        // By way of its shortest digits, the double 0.1 becomes the decimal 0.1.
        let is_decimal = cast::type_matches(target, XmlTypeCode::Decimal);
        let source =
            if is_decimal { Self::untyped(self.string(Mode::XPath1)) } else { self.clone() };
        source.cast_to(target).ok()
    }

    /// Refuses an integer that has grown too long.
    pub(in crate::xpath) fn bounded(self) -> Result<Self, Error> {
        let bits = self.0.as_integer().map_or(0, |integer| integer.bits());
        check_digits((bits as f64 * std::f64::consts::LOG10_2) as usize)?;
        Ok(self)
    }
}

pub(super) fn check_digits(digits: usize) -> Result<(), Error> {
    if digits > MAX_DIGITS {
        return Err(Error::limit(format!("a number has more than {MAX_DIGITS} digits")));
    }
    Ok(())
}

/// `number()` of a string. XPath 1.0 (4.4) takes no exponent, no plus sign and no `INF`.
pub(in crate::xpath) fn text_to_number(text: &str, mode: Mode) -> f64 {
    if mode == Mode::XPath2 {
        let number = Atomic::untyped(text).cast_to(XmlTypeCode::Double);
        return number.ok().and_then(|number| number.as_f64()).unwrap_or(f64::NAN);
    }
    let text = trim(text);
    let digits = text.strip_prefix('-').unwrap_or(text);
    let is_plain = digits.bytes().all(|byte| byte.is_ascii_digit() || byte == b'.');
    text.parse().ok().filter(|_| is_plain).unwrap_or(f64::NAN)
}

impl From<bool> for Atomic {
    fn from(value: bool) -> Self {
        Self::new(XmlValue::boolean(value))
    }
}

impl From<f64> for Atomic {
    fn from(value: f64) -> Self {
        Self::new(XmlValue::double(value))
    }
}

impl From<i64> for Atomic {
    fn from(value: i64) -> Self {
        Self::new(XmlValue::integer(value.into()))
    }
}

impl From<usize> for Atomic {
    fn from(value: usize) -> Self {
        Self::new(XmlValue::integer(value.into()))
    }
}

impl From<String> for Atomic {
    fn from(value: String) -> Self {
        Self::new(XmlValue::string(value))
    }
}

impl From<&str> for Atomic {
    fn from(value: &str) -> Self {
        value.to_owned().into()
    }
}
