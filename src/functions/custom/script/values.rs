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

/// Numbers and booleans stay what they are, any other item is its `string`, and no item is null.
pub(super) fn to_script<'js>(
    js: &Ctx<'js>,
    value: &Sequence,
    as_array: bool,
    mut string: impl FnMut(&Item) -> String,
) -> rquickjs::Result<Value<'js>> {
    let mut items = value.iter().map(|item| {
        let atomic = item.as_atomic();
        match (atomic.and_then(Atomic::as_f64), atomic.and_then(Atomic::as_bool)) {
            // `into_js` would turn a negative zero into the integer 0.
            (Some(number), _) => Ok(Value::new_float(js.clone(), number)),
            (_, Some(boolean)) => boolean.into_js(js),
            _ => string(item).into_js(js),
        }
    });
    if as_array {
        items.collect::<Result<Vec<_>, _>>()?.into_js(js)
    } else {
        items.next().unwrap_or_else(|| Ok(Value::new_null(js.clone())))
    }
}

/// Null and undefined are empty, an array is a sequence, and a number takes the `declared` type
/// if that is numeric and can hold it.
pub(super) fn from_script(returned: Value, declared: &SequenceType) -> Result<Sequence, Failure> {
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
        } else if let Some(atomic) = atomic(&value)? {
            bytes += atomic.as_str().map_or(0, str::len);
            if bytes > MAX_TEXT {
                return Err(Error::limit("the script returns more than 64 MiB of text").into());
            }
            items.push(declared.fit(&atomic).unwrap_or(atomic));
        }
    }
    Ok(items.into_iter().collect())
}

fn atomic(value: &Value) -> Result<Option<Atomic>, Failure> {
    Ok(Some(match value.type_of() {
        Type::Null | Type::Undefined => return Ok(None),
        Type::Bool => value.get::<bool>()?.into(),
        Type::Int | Type::Float => value.get::<f64>()?.into(),
        Type::BigInt => Atomic::untyped(value.get::<Coerced<String>>()?.0).cast("integer")?,
        Type::String => text_of(&value.get()?)?.into(),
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
