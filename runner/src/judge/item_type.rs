//! Which of XML Schema's built-in types are derived from which.

use std::ops::RangeInclusive;

/// Each type derived from `xs:integer`, with its base and its values.
const INTEGERS: [(&str, &str, RangeInclusive<i128>); 12] = [
    ("xs:long", "xs:integer", -(1 << 63)..=(1 << 63) - 1),
    ("xs:int", "xs:long", -(1 << 31)..=(1 << 31) - 1),
    ("xs:short", "xs:int", -(1 << 15)..=(1 << 15) - 1),
    ("xs:byte", "xs:short", -128..=127),
    ("xs:nonPositiveInteger", "xs:integer", i128::MIN..=0),
    ("xs:negativeInteger", "xs:nonPositiveInteger", i128::MIN..=-1),
    ("xs:nonNegativeInteger", "xs:integer", 0..=i128::MAX),
    ("xs:positiveInteger", "xs:nonNegativeInteger", 1..=i128::MAX),
    ("xs:unsignedLong", "xs:nonNegativeInteger", 0..=(1 << 64) - 1),
    ("xs:unsignedInt", "xs:unsignedLong", 0..=(1 << 32) - 1),
    ("xs:unsignedShort", "xs:unsignedInt", 0..=(1 << 16) - 1),
    ("xs:unsignedByte", "xs:unsignedShort", 0..=255),
];

/// XPath lets a value of a derived type stand wherever its base is asked for, so `xs:int` is a
/// right answer for `xs:integer`, if the value is one that `xs:int` has.
pub(super) fn is_derived(kind: &str, value: &str, ancestor: &str) -> bool {
    std::iter::successors(base(kind, value), |&kind| base(kind, value)).any(|base| base == ancestor)
}

/// The base of `kind`, if it is a derived type and `value` can be of it.
fn base(kind: &str, value: &str) -> Option<&'static str> {
    if let Some((_, base, values)) = INTEGERS.iter().find(|(name, ..)| *name == kind) {
        return values.contains(&value.parse::<i128>().ok()?).then_some(*base);
    }
    let is_word = !value.is_empty() && !value.contains(' ');
    let (base, fits) = match kind {
        "xs:integer" => ("xs:decimal", !value.contains('.')),
        "xs:normalizedString" => ("xs:string", !value.contains(['\t', '\n', '\r'])),
        "xs:token" => {
            ("xs:normalizedString", value.is_empty() || !value.split(' ').any(str::is_empty))
        }
        "xs:language" | "xs:NMTOKEN" | "xs:Name" => ("xs:token", is_word),
        "xs:NCName" => ("xs:Name", !value.contains(':')),
        "xs:ID" | "xs:IDREF" | "xs:ENTITY" => ("xs:NCName", true),
        "xs:dayTimeDuration" | "xs:yearMonthDuration" => ("xs:duration", true),
        "xs:dateTimeStamp" => ("xs:dateTime", true),
        _ => return None,
    };
    fits.then_some(base)
}

#[cfg(test)]
mod tests {
    use super::is_derived;

    #[test]
    fn a_derived_type_stands_for_its_ancestors_if_it_holds_the_value() {
        assert!(is_derived("xs:unsignedShort", "8080", "xs:decimal"));
        assert!(is_derived("xs:NCName", "http", "xs:string"));
        for (kind, value, ancestor) in [
            ("xs:byte", "8080", "xs:integer"),
            ("xs:decimal", "1", "xs:integer"),
            ("xs:integer", "1", "xs:double"),
            ("xs:token", "a  b", "xs:string"),
            ("xs:anyURI", "a", "xs:string"),
        ] {
            assert!(!is_derived(kind, value, ancestor), "{kind}");
        }
    }
}
