//! The function conversion rules, and the expressions on types.

use xsd_schema::types::XmlTypeCode;
use xsd_schema::xpath::cast::type_matches;

use super::{Evaluator, Outcome};
use crate::xpath::expr::Target;
use crate::xpath::types::ItemType;
use crate::xpath::{Atomic, Error, Item, Mode, Sequence, SequenceType};

impl Evaluator<'_> {
    /// Converts an argument or a result to its declared type (XPath 2.0, 3.1.5).
    pub(in crate::xpath) fn convert(
        &mut self,
        mut value: Sequence,
        declared: &SequenceType,
    ) -> Outcome {
        if self.mode() == Mode::XPath1 && !declared.allows_many {
            value = self.single_as_in_xpath1(&value, declared)?;
        }
        if !matches!(declared.item, ItemType::Any) {
            self.charge(value.len().saturating_sub(1))?;
        }
        let is_atomic = matches!(declared.item, ItemType::Atomic(_) | ItemType::Numeric);
        if is_atomic
            && declared.allows_count(value.len())
            && declared.misfit(&value, self.tree).is_some()
        {
            value =
                value.iter().map(|item| self.convert_item(item, declared)).collect::<Outcome>()?;
        }
        declared.mismatch(&value, self.tree).map_or(Ok(value), |why| Err(Error::type_error(why)))
    }

    /// Where one item is expected, XPath 1.0 takes the first, and makes a string, a number or a
    /// boolean of anything. An empty value stays empty where that is allowed.
    fn single_as_in_xpath1(&mut self, value: &Sequence, declared: &SequenceType) -> Outcome {
        let first = Sequence::from(value.first().cloned());
        Ok(match declared.item {
            ItemType::Numeric if first.as_f64().is_none() => self.first_number(value)?.into(),
            ItemType::Nothing => value.clone(),
            _ if value.is_empty() && declared.allows_empty => first,
            ItemType::Atomic(XmlTypeCode::String) => self.first_string(value)?.into(),
            ItemType::Atomic(XmlTypeCode::Double) => self.first_number(value)?.into(),
            ItemType::Atomic(XmlTypeCode::Boolean) => value.boolean()?.into(),
            _ => first,
        })
    }

    /// An untyped value is cast, a number is promoted and a URI becomes a string. Any other value
    /// is left for the check that follows.
    fn convert_item(&mut self, item: &Item, declared: &SequenceType) -> Result<Atomic, Error> {
        use XmlTypeCode::{AnyAtomicType, AnyUri, Decimal, Double, Float, String};
        let atomic = self.atomize(item)?;
        let code = atomic.code();
        let target = match declared.item {
            ItemType::Atomic(target) => target,
            _ if atomic.is_untyped() => Double,
            _ => code,
        };
        if target == AnyAtomicType || type_matches(code, target) {
            return Ok(atomic);
        }
        let is_promoted = match target {
            Double => atomic.is_numeric(),
            Float => type_matches(code, Decimal),
            String => code == AnyUri,
            _ => false,
        };
        match self.mode() {
            Mode::XPath1 if target == Double => Ok(atomic.number(Mode::XPath1).into()),
            Mode::XPath1 if target == String => Ok(atomic.string(Mode::XPath1).into()),
            _ if atomic.is_untyped() || is_promoted => atomic.cast_to(target),
            // XPath 1.0 has one type of number, so `1 + 1` must do for an xs:integer.
            Mode::XPath1 => Ok(atomic.fit(target).unwrap_or(atomic)),
            Mode::XPath2 => Ok(atomic),
        }
    }

    pub(super) fn instance_of(&mut self, value: &Sequence, tested: &SequenceType) -> Outcome {
        self.charge(value.len())?;
        Ok((tested.allows_count(value.len()) && tested.misfit(value, self.tree).is_none()).into())
    }

    pub(super) fn treat_as(&mut self, value: Sequence, tested: &SequenceType) -> Outcome {
        self.charge(value.len())?;
        tested.mismatch(&value, self.tree).map_or(Ok(value), |why| Err(Error::new("XPDY0050", why)))
    }

    pub(super) fn cast(&mut self, value: &Sequence, target: Target) -> Outcome {
        /// A cast goes through the lexical form and a validator.
        const COST: usize = 4;
        self.charge(COST)?;
        match &**value {
            [] if target.allows_empty => Ok(Sequence::empty()),
            [item] => self.atomize(item)?.cast_to(target.code).map(Sequence::from),
            _ => Err(Error::type_error(format!("a cast takes one item, not {}", value.len()))),
        }
    }

    pub(super) fn castable(&mut self, value: &Sequence, target: Target) -> Outcome {
        match self.cast(value, target) {
            Err(error) if error.is_limit() => Err(error),
            outcome => Ok(outcome.is_ok().into()),
        }
    }
}
