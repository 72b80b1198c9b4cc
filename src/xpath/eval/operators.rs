//! Operators, but for general comparisons.

use std::cmp::Ordering;

use num_bigint::BigInt;
use rustc_hash::FxHashSet;
use xsd_schema::types::XmlTypeCode;
use xsd_schema::types::value::XmlValue;
use xsd_schema::xpath::ast::{BinaryOpKind as Op, UnaryOpKind};
use xsd_schema::xpath::operators::{eval_binary_with_timezone, eval_unary};

use super::{Evaluator, Focus, Frame, Outcome};
use crate::xml::NodeId;
use crate::xpath::builtin::TIMEZONE;
use crate::xpath::expr::Expr;
use crate::xpath::{Atomic, Error, Item, Mode, Sequence};

/// The most integers in one range.
const MAX_RANGE: usize = 1_000_000;

/// Arithmetic or a value comparison on two atomic values.
pub(super) fn apply(operator: Op, left: &Atomic, right: &Atomic) -> Result<Atomic, Error> {
    let result = eval_binary_with_timezone(operator, left.inner(), right.inner(), TIMEZONE);
    Atomic::new(result.map_err(Error::from_engine)?).bounded()
}

impl Evaluator<'_> {
    pub(super) fn binary(
        &mut self,
        operator: Op,
        operands: &[Expr; 2],
        frame: &mut Frame,
        focus: &Focus,
    ) -> Outcome {
        let [left, right] = operands;
        if let Op::And | Op::Or = operator {
            let first = self.test(left, frame, focus)?;
            let is_settled = first == (operator == Op::Or);
            return Ok(if is_settled { first } else { self.test(right, frame, focus)? }.into());
        }
        let (left, right) = (self.eval(left, frame, focus)?, self.eval(right, frame, focus)?);
        self.on_values(operator, &left, &right)
    }

    fn on_values(&mut self, operator: Op, left: &Sequence, right: &Sequence) -> Outcome {
        match operator {
            Op::Add | Op::Sub | Op::Mul | Op::Div | Op::IDiv | Op::Mod => {
                self.arithmetic(operator, left, right)
            }
            Op::ValueEq | Op::ValueNe | Op::ValueLt | Op::ValueLe | Op::ValueGt | Op::ValueGe => {
                self.compare_values(operator, left, right)
            }
            Op::Is => self.compare_nodes(Ordering::Equal, left, right),
            Op::Before => self.compare_nodes(Ordering::Less, left, right),
            Op::After => self.compare_nodes(Ordering::Greater, left, right),
            Op::Union | Op::Intersect | Op::Except => self.combine(operator, left, right),
            _ => self.compare_generally(operator, left, right).map(Sequence::from),
        }
    }

    /// An operand of arithmetic (XPath 2.0, 3.4). An untyped value is a double. For XPath 1.0 so
    /// is any string, number or boolean, and an empty operand is NaN.
    fn operand(&mut self, value: &Sequence) -> Result<Option<Atomic>, Error> {
        let mode = self.mode();
        match (self.atomize_one(value)?, mode) {
            (None, Mode::XPath1) => Ok(Some(f64::NAN.into())),
            (Some(atomic), Mode::XPath1)
                if atomic.is_numeric()
                    || atomic.as_str().is_some()
                    || atomic.as_bool().is_some() =>
            {
                Ok(Some(atomic.number(mode).into()))
            }
            (Some(atomic), _) if atomic.is_untyped() => {
                atomic.cast_to(XmlTypeCode::Double).map(Some)
            }
            // The engine would give the result the subtype, whether or not it fits.
            (Some(atomic), _) if atomic.inner().as_integer().is_some() => {
                atomic.cast_to(XmlTypeCode::Integer).map(Some)
            }
            (operand, _) => Ok(operand),
        }
    }

    fn arithmetic(&mut self, operator: Op, left: &Sequence, right: &Sequence) -> Outcome {
        let (Some(left), Some(right)) = (self.operand(left)?, self.operand(right)?) else {
            return Ok(Sequence::empty());
        };
        // Long integers multiply and divide in time that grows with both lengths.
        self.charge(2 + (left.size() / 256) * (right.size() / 256))?;
        apply(operator, &left, &right).map(Sequence::from)
    }

    pub(super) fn unary(
        &mut self,
        sign: UnaryOpKind,
        operand: &Expr,
        frame: &mut Frame,
        focus: &Focus,
    ) -> Outcome {
        let value = self.eval(operand, frame, focus)?;
        let Some(operand) = self.operand(&value)? else { return Ok(Sequence::empty()) };
        Ok(Atomic::new(eval_unary(sign, operand.inner()).map_err(Error::from_engine)?).into())
    }

    pub(super) fn range(&mut self, ends: &[Expr; 2], frame: &mut Frame, focus: &Focus) -> Outcome {
        let (first, last) =
            (self.eval(&ends[0], frame, focus)?, self.eval(&ends[1], frame, focus)?);
        let (Some(first), Some(last)) = (self.range_end(&first)?, self.range_end(&last)?) else {
            return Ok(Sequence::empty());
        };
        let count = usize::try_from((last - &first + 1_u8).max(BigInt::ZERO)).unwrap_or(usize::MAX);
        if count > MAX_RANGE {
            return Err(Error::limit(format!("a range has more than {MAX_RANGE} items")));
        }
        self.charge(count * (1 + first.bits() as usize / 64))?;
        Ok((0..count).map(|index| Atomic::new(XmlValue::integer(&first + index))).collect())
    }

    fn range_end(&mut self, value: &Sequence) -> Result<Option<BigInt>, Error> {
        let Some(mut end) = self.atomize_one(value)? else { return Ok(None) };
        if end.is_untyped() {
            end = end.cast_to(XmlTypeCode::Integer)?;
        } else if self.mode() == Mode::XPath1 {
            end = end.fit(XmlTypeCode::Integer).unwrap_or(end);
        }
        let wrong = || Error::type_error(format!("`to` takes integers, not {}", end.type_name()));
        end.inner().as_integer().cloned().map(Some).ok_or_else(wrong)
    }

    fn compare_nodes(&self, wanted: Ordering, left: &Sequence, right: &Sequence) -> Outcome {
        let one = |value: &Sequence| match **value {
            [] => Ok(None),
            [Item::Node(node)] => Ok(Some(node)),
            _ => Err(Error::type_error("a node comparison takes single nodes")),
        };
        let pair = one(left)?.zip(one(right)?);
        Ok(pair.map(|(a, b)| self.tree.compare(a, b) == wanted).into())
    }

    fn combine(&mut self, operator: Op, left: &Sequence, right: &Sequence) -> Outcome {
        if let Some(atomic) = left.iter().chain(right.iter()).find_map(Item::as_atomic) {
            return Err(Error::type_error(format!("expected nodes, found {}", atomic.type_name())));
        }
        self.charge(left.len() + right.len())?;
        let mut nodes: Vec<_> = left.nodes().collect();
        if operator == Op::Union {
            nodes.extend(right.nodes());
        } else {
            let others: FxHashSet<NodeId> = right.nodes().collect();
            nodes.retain(|node| others.contains(node) == (operator == Op::Intersect));
        }
        self.sort(&mut nodes)?;
        Ok(nodes.into_iter().collect())
    }
}
