//! Durations.

use std::cmp::Ordering;

use super::numbers::{all_digits, decimal_digits};

/// The units that a duration type allows.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub(super) enum Units {
    Any,
    YearMonth,
    DayTime,
}

/// A duration's two independent sums, each absent if none of its units was written.
#[derive(Debug, Clone, Copy)]
pub(crate) struct Duration {
    months: Option<f64>,
    seconds: Option<f64>,
}

impl Duration {
    /// `-?P(nY)?(nM)?(nD)?(T(nH)?(nM)?(n.nS)?)?`, with some unit after `P` and after `T`.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let (sign, text) = text.strip_prefix('-').map_or((1.0, text), |rest| (-1.0, rest));
        let text =
            text.strip_prefix('P').filter(|rest| !rest.is_empty() && !rest.ends_with('T'))?;
        let (mut date, mut time) = text.split_once('T').unwrap_or((text, ""));
        let months = sum([take(&mut date, 'Y', 12.0), take(&mut date, 'M', 1.0)]);
        let mut seconds = sum([
            take(&mut date, 'D', 86_400.0),
            take(&mut time, 'H', 3_600.0),
            take(&mut time, 'M', 60.0),
        ]);
        if !time.is_empty() {
            let (whole, fraction) =
                decimal_digits(time.strip_suffix('S').filter(|number| !number.ends_with('.'))?)?;
            let whole = seconds.unwrap_or(0.0) + whole.parse().unwrap_or(0.0);
            // Joined as text, so that the sum is rounded only once.
            seconds = Some(format!("{whole}.{fraction}").parse().unwrap_or(whole));
        }
        // Adding zero turns a negative zero into zero.
        let signed = |amount: f64| sign * amount + 0.0;
        date.is_empty().then(|| Self { months: months.map(signed), seconds: seconds.map(signed) })
    }

    pub(super) fn has_only(&self, units: Units) -> bool {
        match units {
            Units::Any => true,
            Units::YearMonth => self.seconds.is_none(),
            Units::DayTime => self.months.is_none(),
        }
    }

    /// The years and months, in months.
    pub(crate) fn months(&self) -> f64 {
        self.months.unwrap_or(0.0)
    }

    /// The days, hours, minutes and seconds, in seconds.
    pub(crate) fn seconds(&self) -> f64 {
        self.seconds.unwrap_or(0.0)
    }

    /// The order of two durations, unless it depends on how long the months are (28 to 31 days).
    pub(super) fn compare(&self, other: &Self) -> Option<Ordering> {
        let (months, seconds) = (self.months() - other.months(), self.seconds() - other.seconds());
        let order = |days: f64| (months * days * 86_400.0 + seconds).partial_cmp(&0.0);
        order(28.0).filter(|&shortest| Some(shortest) == order(31.0))
    }
}

/// Takes a leading whole number of the unit `letter` from `text`, and gives it times `size`.
fn take(text: &mut &str, letter: char, size: f64) -> Option<f64> {
    let (digits, rest) = text.split_once(letter).filter(|(digits, _)| all_digits(digits))?;
    let count: f64 = digits.parse().ok()?;
    *text = rest;
    Some(count * size)
}

fn sum<const N: usize>(amounts: [Option<f64>; N]) -> Option<f64> {
    amounts.into_iter().flatten().reduce(|total, amount| total + amount)
}
