//! The functions that we evaluate ourselves: those that depend on the mode or the focus, and those
//! that need not look at every item of their argument.

use xsd_schema::xpath::FunctionId;

use crate::xpath::eval::{Evaluator, Focus};
use crate::xpath::{Error, Mode, Sequence};

/// The result, unless the engine must be asked.
pub(super) fn call(
    id: FunctionId,
    evaluator: &mut Evaluator,
    arguments: &mut Vec<Sequence>,
    focus: &Focus,
) -> Result<Option<Sequence>, Error> {
    use FunctionId as F;
    if let (F::String | F::Number | F::StringLength | F::NormalizeSpace, []) = (id, &arguments[..])
    {
        let item = Sequence::from(focus.item()?.clone());
        arguments.push(if id == F::Number { item } else { evaluator.first_string(&item)?.into() });
    }
    Ok(Some(match (id, &arguments[..]) {
        (F::True, _) => true.into(),
        (F::False, _) => false.into(),
        (F::Position, _) => focus.item().map(|_| focus.position)?.into(),
        (F::Last, _) => focus.item().map(|_| focus.size)?.into(),
        (F::Boolean, [value]) => value.boolean()?.into(),
        (F::Not, [value]) => (!value.boolean()?).into(),
        (F::Count, [value]) => value.len().into(),
        (F::Empty, [value]) => value.is_empty().into(),
        (F::Exists, [value]) => (!value.is_empty()).into(),
        (F::String, [value]) => evaluator.first_string(value)?.into(),
        (F::Number, [value]) => evaluator.first_number(value)?.into(),
        (F::Data, [value]) => {
            evaluator.charge(value.len())?;
            value.iter().map(|item| evaluator.atomize(item)).collect::<Result<_, _>>()?
        }
        (F::DistinctValues, [values]) => {
            evaluator.charge_for(values)?;
            return Ok(super::distinct::distinct_values(values));
        }
        // Nothing is written: standard output may be the protocol's.
        (F::Trace, [value, ..]) => evaluator.charge(value.len()).map(|()| value.clone())?,
        (F::Concat, parts) => {
            let parts = parts.iter().map(|part| evaluator.first_string(part));
            parts.collect::<Result<String, _>>()?.into()
        }
        // In XPath 1.0 a node that holds no number makes the sum NaN, and is no error.
        (F::Sum, [values]) if evaluator.mode() == Mode::XPath1 => {
            let mut sum = 0.0;
            for item in values.chunks(1) {
                sum += evaluator.first_number(item)?;
            }
            sum.into()
        }
        _ => return Ok(None),
    }))
}

/// `doc()` and `doc-available()`. An expression reads no file and no network, so no document is
/// available.
pub(super) fn document(function: &str, uri: &Sequence) -> Result<Sequence, Error> {
    match (function, uri.as_str()) {
        ("doc-available", _) => Ok(false.into()),
        (_, None) => Ok(Sequence::empty()),
        (_, Some(uri)) => {
            Err(Error::new("FODC0002", format!("doc() reads nothing, so not `{uri}`")))
        }
    }
}
