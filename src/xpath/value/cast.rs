//! Casts. The engine does them, once the cases that it gets wrong are taken out.

use rust_decimal::Decimal;
use xsd_schema::types::XmlTypeCode;
use xsd_schema::types::value::{XmlAtomicValue, XmlValue, XmlValueKind};
use xsd_schema::xpath::cast::{self, type_matches};

use super::Atomic;
use super::atomic::check_digits;
use crate::xml::chars::is_space;
use crate::xpath::Error;

impl Atomic {
    /// Casts to the `xs:` type with this local name.
    pub(crate) fn cast(&self, type_name: &str) -> Result<Self, Error> {
        let unknown = || Error::new("XPST0051", format!("there is no type xs:{type_name}"));
        self.cast_to(XmlTypeCode::from_local_name(type_name).ok_or_else(unknown)?)
    }

    pub(in crate::xpath) fn cast_to(&self, target: XmlTypeCode) -> Result<Self, Error> {
        let is_binary = matches!(self.code(), XmlTypeCode::Double | XmlTypeCode::Float);
        if self.code() == target {
            Ok(self.clone())
        } else if let Some(text) = self.as_str().filter(|_| self.code() != XmlTypeCode::AnyUri) {
            from_text(text, self.inner(), target)
        } else if is_binary
            && target == XmlTypeCode::Decimal
            && let Some(decimal) = self.as_f64().and_then(nearest_decimal)
        {
            Ok(Self::new(XmlValue::decimal(decimal)))
        } else {
            by_engine(self.inner(), target)
        }
    }
}

fn by_engine(value: &XmlValue, target: XmlTypeCode) -> Result<Atomic, Error> {
    let mut result = cast::cast_to(value, target).map_err(Error::from_engine)?;
    // A duration of no length has no sign.
    if let XmlValueKind::Atomic(XmlAtomicValue::Duration(it)) = &mut result.value {
        let fields = [it.years, it.months, it.days, it.hours, it.minutes];
        it.negative &= fields != [0; 5] || !it.seconds.is_zero();
    }
    Ok(Atomic::new(result))
}

/// The engine trims all of Unicode's white space, and reads digits as Rust does, with `_`.
fn from_text(text: &str, value: &XmlValue, target: XmlTypeCode) -> Result<Atomic, Error> {
    use XmlTypeCode::{AnyUri, Base64Binary, QName, String, UntypedAtomic};
    if type_matches(target, String) || matches!(target, UntypedAtomic | QName) {
        return by_engine(value, target);
    } else if target == AnyUri {
        let words: Vec<_> = text.split(is_space).filter(|word| !word.is_empty()).collect();
        return Ok(Atomic::any_uri(words.join(" ")));
    } else if !text.chars().all(|c| is_space(c) || (c.is_ascii_graphic() && c != '_')) {
        let name = target.local_name().unwrap_or_default();
        return Err(Error::new("FORG0001", format!("{text:?} is not a valid xs:{name}")));
    } else if target == Base64Binary {
        return by_engine(&XmlValue::untyped(text.replace(is_space, "")), target);
    } else if type_matches(target, XmlTypeCode::Decimal) {
        check_digits(text.bytes().filter(u8::is_ascii_digit).count())?;
    }
    by_engine(value, target)
}

/// The closest decimal that we can hold ("Functions and Operators", 17.1.3.3).
fn nearest_decimal(number: f64) -> Option<Decimal> {
    let with = |places: u32| Decimal::from_str_exact(&format!("{number:.*}", places as usize)).ok();
    (0..=Decimal::MAX_SCALE).rev().find_map(with).map(|decimal| decimal.normalize())
}
