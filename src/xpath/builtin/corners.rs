//! The functions in which the engine departs from "Functions and Operators". Each is answered here,
//! or has its arguments put in a form that the engine gets right.

use xsd_schema::types::XmlTypeCode;
use xsd_schema::xpath::FunctionId;

use super::{regex, resolve};
use crate::datatypes::is_qname;
use crate::xml::chars::{is_space, trim};
use crate::xpath::eval::Evaluator;
use crate::xpath::{Atomic, Error, Item, Sequence};

const CODEPOINT_COLLATION: &str = "http://www.w3.org/2005/xpath-functions/collation/codepoint";
/// No number has as many digits, so a greater precision changes nothing more.
const MAX_PRECISION: f64 = 10_002.0;

/// The result, unless the engine must be asked with the `arguments` as they are left.
pub(super) fn call(
    id: FunctionId,
    evaluator: &Evaluator,
    arguments: &mut [Sequence],
) -> Result<Option<Sequence>, Error> {
    use FunctionId as F;
    match (id, arguments) {
        (F::Substring, [text, bounds @ ..]) => return Ok(Some(substring(text, bounds).into())),
        (F::ResolveUri, [reference, base @ ..]) => {
            let base = base.first().and_then(Sequence::as_str);
            let resolved = reference.as_str().map(|reference| resolve::resolve(reference, base));
            return Ok(Some(resolved.transpose()?.map(Atomic::any_uri).into()));
        }
        (F::Remove | F::InsertBefore, [items, position, ..]) => {
            clamp(position, items.len() as f64 + 1.0);
        }
        (F::RoundHalfToEven, [_, precision]) => clamp(precision, MAX_PRECISION),
        (F::Sum | F::Avg, [values, ..]) => {
            *values = with_doubles_for_untyped(values)?;
            // One value is its own sum, in its own type.
            if id == F::Sum && values.len() == 1 && values.as_f64().is_some() {
                return Ok(Some(values.clone()));
            }
        }
        (F::Min | F::Max, [values, collation @ ..]) => {
            *values = with_doubles_for_untyped(values)?;
            if values.as_str().is_some() {
                collation.iter().try_for_each(check_collation)?;
            }
            return Ok(extreme_uri(values, id == F::Max));
        }
        (F::QName, [_, name]) | (F::ResolveQName, [name, _]) => {
            if let Some(name) = name.as_str().filter(|name| !is_qname(trim(name))) {
                return Err(Error::new("FOCA0002", format!("`{name}` is not a QName")));
            }
        }
        (F::NodeName, [node]) if node.nodes().any(|n| evaluator.tree.local_name(n).is_empty()) => {
            return Ok(Some(Sequence::empty()));
        }
        (F::NormalizeUnicode, [_, form]) => {
            let form = trim(form.as_str().unwrap_or_default());
            if form.contains(|c: char| c.is_whitespace() && !is_space(c)) {
                return Err(Error::new("FOCH0003", format!("there is no normal form `{form}`")));
            }
        }
        (F::Collection, [uri]) if let Some(uri) = uri.as_str() => {
            let message = format!("collection() reads nothing, so not `{uri}`");
            return Err(Error::new("FODC0004", message));
        }
        (F::Matches | F::Tokenize, [_, pattern, flags @ ..])
        | (F::Replace, [_, pattern, _, flags @ ..]) => {
            let flags = flags.first().and_then(Sequence::as_str).unwrap_or_default();
            *pattern = regex::respelled(pattern.as_str().unwrap_or_default(), flags)?.into();
        }
        _ => {}
    }
    Ok(None)
}

/// The characters at each position `p` with `round($start) <= p < round($start) + round($length)`.
/// No position passes a comparison with NaN.
fn substring(text: &Sequence, bounds: &[Sequence]) -> String {
    let mut bounds = bounds.iter().filter_map(Sequence::as_f64).map(round);
    let start = bounds.next().unwrap_or(f64::NAN);
    let end = bounds.next().map_or(f64::INFINITY, |length| start + length);
    let characters = (1_usize..).zip(text.as_str().unwrap_or_default().chars());
    characters.filter(|&(at, _)| (start..end).contains(&(at as f64))).map(|(_, c)| c).collect()
}

/// Halves go towards positive infinity.
fn round(number: f64) -> f64 {
    number.floor() + f64::from(number - number.floor() >= 0.5)
}

/// The engine takes only machine integers, and all those past `most` mean the same.
fn clamp(integer: &mut Sequence, most: f64) {
    *integer = integer.as_f64().map(|number| number.clamp(-most, most) as i64).into();
}

fn with_doubles_for_untyped(values: &[Item]) -> Result<Sequence, Error> {
    let convert = |value: &Atomic| {
        if value.is_untyped() { value.cast_to(XmlTypeCode::Double) } else { Ok(value.clone()) }
    };
    values.iter().filter_map(Item::as_atomic).map(convert).collect()
}

fn check_collation(uri: &Sequence) -> Result<(), Error> {
    match uri.as_str().unwrap_or_default() {
        CODEPOINT_COLLATION => Ok(()),
        other => Err(Error::new("FOCH0002", format!("there is no collation `{other}`"))),
    }
}

/// URIs become strings only among strings. `None` unless every value is a URI.
fn extreme_uri(values: &[Item], is_greatest: bool) -> Option<Sequence> {
    let uris = values.iter().filter_map(Item::as_atomic);
    if uris.clone().any(|value| value.code() != XmlTypeCode::AnyUri) {
        return None;
    }
    let extreme = if is_greatest {
        uris.max_by_key(|uri| uri.as_str())
    } else {
        uris.min_by_key(|uri| uri.as_str())
    };
    Some(extreme.cloned().into())
}
