//! Values on their way into and out of JavaScript.

use rquickjs::convert::Coerced;
use rquickjs::{Ctx, IntoJs, Type, Value};

use super::sandbox::Failure;
use crate::xml::chars::is_char;
use crate::xpath::{Atomic, Error, Item, Sequence, SequenceType};

/// The most values in a result, counting arrays and holes, since an array may hold itself.
const MAX_VALUES: usize = 1_000_000;
/// The most text in a result, since an array may hold one long string many times.
const MAX_TEXT: usize = 64 << 20;

/// An item in a form that can go to a script's thread and back.
pub(super) enum Scalar {
    Number(f64),
    Boolean(bool),
    String(String),
    /// Its digits. It only ever comes out of a script.
    BigInt(String),
}

/// What a script gets for one parameter.
pub(super) enum Argument {
    One(Option<Scalar>),
    Array(Vec<Scalar>),
}

impl Argument {
    /// Numbers and booleans stay what they are, and any other item is its `string`.
    pub(super) fn new(
        value: &Sequence,
        as_array: bool,
        mut string: impl FnMut(&Item) -> String,
    ) -> Self {
        let mut items = value.iter().map(|item| {
            let atomic = item.as_atomic();
            match (atomic.and_then(Atomic::as_f64), atomic.and_then(Atomic::as_bool)) {
                (Some(number), _) => Scalar::Number(number),
                (_, Some(boolean)) => Scalar::Boolean(boolean),
                _ => Scalar::String(string(item)),
            }
        });
        if as_array { Self::Array(items.collect()) } else { Self::One(items.next()) }
    }
}

impl<'js> IntoJs<'js> for Argument {
    fn into_js(self, js: &Ctx<'js>) -> rquickjs::Result<Value<'js>> {
        match self {
            Self::One(None) => Ok(Value::new_null(js.clone())),
            Self::One(Some(scalar)) => scalar.into_js(js),
            Self::Array(scalars) => scalars.into_js(js),
        }
    }
}

impl<'js> IntoJs<'js> for Scalar {
    fn into_js(self, js: &Ctx<'js>) -> rquickjs::Result<Value<'js>> {
        match self {
            // `into_js` would turn a negative zero into the integer 0.
            Self::Number(number) => Ok(Value::new_float(js.clone(), number)),
            Self::Boolean(boolean) => boolean.into_js(js),
            Self::String(text) | Self::BigInt(text) => text.into_js(js),
        }
    }
}

impl Scalar {
    /// A number takes the `declared` type if that is numeric and can hold it.
    pub(super) fn into_atomic(self, declared: &SequenceType) -> Result<Atomic, Error> {
        let atomic = match self {
            Self::Number(number) => number.into(),
            Self::Boolean(boolean) => boolean.into(),
            Self::String(text) => text.into(),
            Self::BigInt(digits) => Atomic::untyped(digits).cast("integer")?,
        };
        Ok(declared.fit(&atomic).unwrap_or(atomic))
    }
}

/// Null and undefined are empty, and an array is a sequence.
pub(super) fn from_script(returned: Value) -> Result<Vec<Scalar>, Failure> {
    let mut items = Vec::new();
    let (mut values, mut bytes) = (0, 0);
    let mut pending = vec![returned];
    while let Some(value) = pending.pop() {
        if let Some(array) = value.as_array() {
            // `Array::len` panics on a length past 2^31.
            let length = array.as_object().get::<_, f64>("length")? as usize;
            values += length;
            if values > MAX_VALUES {
                return Err(Error::limit(format!(
                    "the script returns more than {MAX_VALUES} values"
                ))
                .into());
            }
            for index in (0..length).rev() {
                pending.push(array.get(index)?);
            }
        } else if let Some(scalar) = scalar(&value)? {
            if let Scalar::String(text) | Scalar::BigInt(text) = &scalar {
                bytes += text.len();
            }
            if bytes > MAX_TEXT {
                return Err(Error::limit("the script returns more than 64 MiB of text").into());
            }
            items.push(scalar);
        }
    }
    Ok(items)
}

fn scalar(value: &Value) -> Result<Option<Scalar>, Failure> {
    Ok(Some(match value.type_of() {
        Type::Null | Type::Undefined => return Ok(None),
        Type::Bool => Scalar::Boolean(value.get()?),
        Type::Int | Type::Float => Scalar::Number(value.get()?),
        Type::BigInt => Scalar::BigInt(value.get::<Coerced<String>>()?.0),
        Type::String => Scalar::String(text_of(&value.get()?)?),
        other => {
            let message =
                format!("the script returns a value of type {other}, which XPath does not have");
            return Err(Error::new("XPTY0004", message).into());
        }
    }))
}

/// A lone surrogate, or a character that XML forbids, becomes U+FFFD.
pub(super) fn text_of(string: &rquickjs::String) -> rquickjs::Result<String> {
    let legal = |c| if is_char(c) { c } else { char::REPLACEMENT_CHARACTER };
    let encoded = string.clone().to_cstring()?;
    let mut text = String::new();
    for chunk in encoded.as_bytes().utf8_chunks() {
        text.extend(chunk.valid().chars().map(legal));
        // A lone surrogate comes as three invalid bytes, of which this is the first.
        if chunk.invalid() == [0xED] {
            text.push(char::REPLACEMENT_CHARACTER);
        }
    }
    Ok(text)
}
