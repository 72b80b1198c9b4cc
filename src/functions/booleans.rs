//! Functions that give or take a boolean: XForms 1.1 sections 7.6, 7.8.1 and 7.11.1.

use super::{flag, text};
use crate::xpath::{Call, Error, Function, Sequence};

#[rustfmt::skip]
pub(super) const FUNCTIONS: &[Function] = &[
    Function::new("boolean-from-string($text as xs:string?) as xs:boolean", boolean_from_string),
    Function::new("is-card-number() as xs:boolean", is_card_number),
    Function::new("is-card-number($number as xs:string?) as xs:boolean", is_card_number),
    Function::new("if($test as xs:boolean, $then as xs:string?, $else as xs:string?) as xs:string", if_string),
    Function::new("choose($test as xs:boolean, $then as item()*, $else as item()*) as item()*", choose),
];

/// `true` in any case and `1` are true. Everything else is false, and is no error.
fn boolean_from_string(_: &mut Call, args: &[Sequence]) -> Result<Sequence, Error> {
    let text = text(&args[0]);
    Ok((text == "1" || text.eq_ignore_ascii_case("true")).into())
}

/// Whether the argument, by default the context item, is zero or more digits that satisfy Luhn's
/// formula: with every second digit from the right doubled, all the digits add up to whole tens.
fn is_card_number(call: &mut Call, args: &[Sequence]) -> Result<Sequence, Error> {
    let number = match args.first() {
        Some(number) => text(number).to_owned(),
        None => call.string(&call.context_item()?),
    };
    let remainder =
        number.chars().rev().zip([1, 2].iter().cycle()).try_fold(0, |sum, (c, weight)| {
            let product = c.to_digit(10)? * weight;
            Some((sum + product / 10 + product % 10) % 10)
        });
    Ok((remainder == Some(0)).into())
}

/// As `choose`, but the result is a string.
fn if_string(call: &mut Call, args: &[Sequence]) -> Result<Sequence, Error> {
    Ok(text(&choose(call, args)?).into())
}

/// Both alternatives are evaluated, and the chosen one is not converted.
fn choose(_: &mut Call, args: &[Sequence]) -> Result<Sequence, Error> {
    Ok(args[if flag(args.first()) { 1 } else { 2 }].clone())
}
