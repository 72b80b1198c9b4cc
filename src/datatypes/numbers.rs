//! The lexical spaces of the numeric types.

use std::cmp::Ordering;
use std::ops::RangeInclusive;

pub(super) fn all_digits(text: &str) -> bool {
    text.bytes().all(|byte| byte.is_ascii_digit())
}

fn without_sign(text: &str) -> &str {
    text.strip_prefix(['+', '-']).unwrap_or(text)
}

/// The digits before and after the point of an unsigned decimal; either may be empty, not both.
pub(super) fn decimal_digits(text: &str) -> Option<(&str, &str)> {
    let (whole, fraction) = text.split_once('.').unwrap_or((text, ""));
    (all_digits(whole) && all_digits(fraction) && whole.len() + fraction.len() > 0)
        .then_some((whole, fraction))
}

pub(super) fn is_decimal(text: &str) -> bool {
    decimal_digits(without_sign(text)).is_some()
}

fn is_integer(text: &str) -> bool {
    is_decimal(text) && !text.contains('.')
}

/// An integer too long for `i128` counts as the extreme on its side.
pub(super) fn is_integer_in(text: &str, range: RangeInclusive<i128>) -> bool {
    let extreme = if text.starts_with('-') { i128::MIN } else { i128::MAX };
    is_integer(text) && range.contains(&text.parse().unwrap_or(extreme))
}

/// A decimal with an optional integer exponent, or one of three special values.
pub(super) fn is_float(text: &str) -> bool {
    let (mantissa, exponent) = text.split_once(['e', 'E']).unwrap_or((text, "0"));
    matches!(text, "INF" | "-INF" | "NaN") || (is_decimal(mantissa) && is_integer(exponent))
}

/// The exact order of two valid decimals of any length.
pub(super) fn compare_decimals(a: &str, b: &str) -> Ordering {
    fn sign_and_size(text: &str) -> (bool, (usize, &str, &str)) {
        let (whole, fraction) = decimal_digits(without_sign(text)).unwrap_or_default();
        let (whole, fraction) = (whole.trim_start_matches('0'), fraction.trim_end_matches('0'));
        let negative = text.starts_with('-') && whole.len() + fraction.len() > 0;
        (negative, (whole.len(), whole, fraction))
    }
    match (sign_and_size(a), sign_and_size(b)) {
        ((false, a), (false, b)) => a.cmp(&b),
        ((true, a), (true, b)) => b.cmp(&a),
        ((a_is_negative, _), (b_is_negative, _)) => b_is_negative.cmp(&a_is_negative),
    }
}
