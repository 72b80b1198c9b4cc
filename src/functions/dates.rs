//! The date and time functions: XForms 1.1 section 7.9.
//!
//! The local time zone is UTC, as that section has it for a processor that knows no other. So no
//! answer depends on the machine's settings.

use chrono::{DateTime, Utc};

use super::{number, text};
use crate::datatypes::{Duration, Fields, Moment};
use crate::xml::chars::trim;
use crate::xpath::{Atomic, Call, Error, Function, Sequence};

#[rustfmt::skip]
pub(super) const FUNCTIONS: &[Function] = &[
    Function::new("now() as xs:string", now),
    Function::new("local-dateTime() as xs:string", now),
    Function::new("local-date() as xs:string", local_date),
    Function::new("days-from-date($date as xs:string?) as xs:anyAtomicType", days_from_date),
    Function::new("days-to-date($days as xs:double?) as xs:string", days_to_date),
    Function::new("seconds-from-dateTime($dateTime as xs:string?) as xs:anyAtomicType", seconds_from_date_time),
    Function::new("seconds-to-dateTime($seconds as xs:double?) as xs:string", seconds_to_date_time),
    // W3C test 7.9.8.a calls it without an argument, and wants the empty string.
    Function::new("adjust-dateTime-to-timezone() as xs:string", |_, _| Ok("".into())),
    Function::new("adjust-dateTime-to-timezone($dateTime as xs:string?) as xs:string", adjust_to_local_zone),
    Function::new("seconds($duration as xs:string?) as xs:anyAtomicType", seconds),
    Function::new("months($duration as xs:string?) as xs:anyAtomicType", months),
];

fn now(call: &mut Call, _: &[Sequence]) -> Result<Sequence, Error> {
    Ok(text_or_empty(this_second(call).date_time()))
}

/// Today's date, with the time zone.
fn local_date(call: &mut Call, _: &[Sequence]) -> Result<Sequence, Error> {
    Ok(text_or_empty(this_second(call).date().map(|date| date + "Z")))
}

/// The days from 1970-01-01 to a date or dateTime. The time is dropped after moving to UTC.
fn days_from_date(_: &mut Call, args: &[Sequence]) -> Result<Sequence, Error> {
    let moment = moment(args, Fields::Date).or_else(|| moment(args, Fields::DateTime));
    Ok(number_or_nan(moment.map(|moment| moment.days() as f64)))
}

fn days_to_date(_: &mut Call, args: &[Sequence]) -> Result<Sequence, Error> {
    Ok(text_or_empty(after_1970(number(&args[0]), 86_400.0).and_then(Moment::date)))
}

/// The seconds since 1970-01-01T00:00:00Z, with their fraction.
fn seconds_from_date_time(_: &mut Call, args: &[Sequence]) -> Result<Sequence, Error> {
    let seconds = moment(args, Fields::DateTime).map(|moment| moment.seconds().to_string());
    Ok(number_or_nan(seconds.and_then(|seconds| seconds.parse().ok())))
}

fn seconds_to_date_time(_: &mut Call, args: &[Sequence]) -> Result<Sequence, Error> {
    Ok(text_or_empty(after_1970(number(&args[0]), 1.0).and_then(Moment::date_time)))
}

/// The same instant in the local time zone. A dateTime without a zone is already local.
fn adjust_to_local_zone(_: &mut Call, args: &[Sequence]) -> Result<Sequence, Error> {
    Ok(text_or_empty(moment(args, Fields::DateTime).and_then(Moment::date_time)))
}

/// A duration's signed seconds. Its years and months are ignored.
fn seconds(_: &mut Call, args: &[Sequence]) -> Result<Sequence, Error> {
    Ok(number_or_nan(Duration::parse(trim(text(&args[0]))).map(|duration| duration.seconds())))
}

/// A duration's signed months. Its days and smaller units are ignored.
fn months(_: &mut Call, args: &[Sequence]) -> Result<Sequence, Error> {
    Ok(number_or_nan(Duration::parse(trim(text(&args[0]))).map(|duration| duration.months())))
}

fn this_second(call: &Call) -> Moment<'static> {
    Moment::at(DateTime::<Utc>::from(call.host().now()).timestamp())
}

fn moment(args: &[Sequence], fields: Fields) -> Option<Moment<'_>> {
    Moment::parse(trim(text(&args[0])), fields)
}

/// The moment `count` units after 1970 began. The count is rounded as by `round()`: halves go up.
fn after_1970(count: f64, seconds_in_a_unit: f64) -> Option<Moment<'static>> {
    let rounded = count.floor() + f64::from(count - count.floor() >= 0.5);
    count.is_finite().then(|| Moment::at((rounded * seconds_in_a_unit) as i64))
}

/// What cannot be made a date gives the empty string.
fn text_or_empty(text: Option<String>) -> Sequence {
    text.unwrap_or_default().into()
}

/// Illegal input gives NaN. Any other result is an integer or a decimal where one can hold it,
/// because XPath 2.0 would print a year of seconds, as a double, `3.1536E7`.
fn number_or_nan(number: Option<f64>) -> Sequence {
    let number = number.unwrap_or(f64::NAN);
    let exact_type = if number.fract() == 0.0 { "integer" } else { "decimal" };
    Atomic::from(number.to_string()).cast(exact_type).unwrap_or_else(|_| number.into()).into()
}
