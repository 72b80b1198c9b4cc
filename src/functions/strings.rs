//! `compare()` and `property()`: XForms 1.1 sections 7.7.8 and 7.8.2.

use super::{invalid_value, text};
use crate::xml::chars::is_ncname;
use crate::xpath::{Call, Error, Function, Mode, Sequence};

pub(super) const FUNCTIONS: &[Function] = &[
    Function::new("compare($a as xs:string?, $b as xs:string?) as xs:integer", compare),
    Function::new("property($name as xs:string?) as xs:string", property),
];

/// -1, 0 or 1, by code point.
fn compare(_: &mut Call, args: &[Sequence]) -> Result<Sequence, Error> {
    Ok((text(&args[0]).cmp(text(&args[1])) as i64).into())
}

/// Every other NCName is reserved, and using it is an error. Any other unknown name gives `''`.
fn property(call: &mut Call, args: &[Sequence]) -> Result<Sequence, Error> {
    let value = match (text(&args[0]), call.mode()) {
        ("version", Mode::XPath1) => "1.1",
        ("version", Mode::XPath2) => "2.0",
        ("conformance-level", _) => "full",
        (name, _) if is_ncname(name) => {
            return Err(invalid_value(format!("the property name {name:?} is reserved")));
        }
        _ => "",
    };
    Ok(value.into())
}
