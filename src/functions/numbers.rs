//! The number functions: XForms 1.1 section 7.7.

use std::hash::{BuildHasher, RandomState};

use super::{flag, number};
use crate::xpath::{Call, Error, Function, Sequence};

pub(super) const FUNCTIONS: &[Function] = &[
    Function::new("avg($nodes as node()*) as xs:double", avg),
    Function::new("min($nodes as node()*) as xs:double", |call, args| {
        extreme(call, args, f64::min)
    }),
    Function::new("max($nodes as node()*) as xs:double", |call, args| {
        extreme(call, args, f64::max)
    }),
    Function::new("count-non-empty($items as item()*) as xs:integer", count_non_empty),
    Function::new("power($base as xs:double?, $exponent as xs:double?) as xs:double", power),
    Function::new("random() as xs:double", random),
    Function::new("random($reseed as xs:boolean) as xs:double", random),
];

/// The sum divided by the count, so NaN for no nodes.
fn avg(call: &mut Call, args: &[Sequence]) -> Result<Sequence, Error> {
    let sum: f64 = args[0].iter().map(|node| call.number(node)).sum();
    Ok((sum / args[0].len() as f64).into())
}

/// NaN if there is no node, or if any node is not a number.
fn extreme(
    call: &mut Call,
    args: &[Sequence],
    pick: fn(f64, f64) -> f64,
) -> Result<Sequence, Error> {
    let numbers = args[0].iter().map(|node| call.number(node));
    Ok(numbers.reduce(|a, b| unless_nan(pick, a, b)).unwrap_or(f64::NAN).into())
}

/// A node that holds only white space is not empty.
fn count_non_empty(call: &mut Call, args: &[Sequence]) -> Result<Sequence, Error> {
    Ok(args[0].iter().filter(|item| !call.string(item).is_empty()).count().into())
}

/// NaN if the result is not a real number.
fn power(_: &mut Call, args: &[Sequence]) -> Result<Sequence, Error> {
    Ok(unless_nan(f64::powf, number(&args[0]), number(&args[1])).into())
}

/// A number from 0 up to but not including 1. A true argument first seeds the generator anew.
fn random(_: &mut Call, args: &[Sequence]) -> Result<Sequence, Error> {
    if flag(args.first()) {
        fastrand::seed(RandomState::new().hash_one(()));
    }
    Ok(fastrand::f64().into())
}

/// IEEE 754 lets `min`, `max` and `pow` make a number out of NaN; XForms does not.
fn unless_nan(operation: fn(f64, f64) -> f64, a: f64, b: f64) -> f64 {
    if a.is_nan() || b.is_nan() { f64::NAN } else { operation(a, b) }
}
