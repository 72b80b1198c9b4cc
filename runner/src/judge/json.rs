//! Comparing JSON texts by meaning.
//!
//! Values stay raw until they are compared, because `serde_json::Value` would refuse `1E400` and
//! lone surrogates, round long numbers and drop duplicate members.

use std::fmt;

use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use super::{lenient, number};

/// Whether `actual` means the same as `expected`; an error if it is not JSON at all.
///
/// Names without quotes are taken only if `expected` has some, and then the quotes count.
pub(crate) fn same(expected: &str, actual: &str) -> Result<bool, String> {
    if let Ok(expected) = parse(expected) {
        return Ok(same_value(expected, parse(actual)?));
    }
    let (expected, actual) = (lenient::to_strict(expected), lenient::mark_bare_names(actual));
    Ok(same_value(parse(&expected)?, parse(&actual)?))
}

/// Whether a case may expect this text.
pub(crate) fn check_expected(expected: &str) -> Result<(), String> {
    parse(&lenient::to_strict(expected)).map(drop)
}

/// Whether a reply's text is JSON.
pub(crate) fn check_actual(actual: &str) -> Result<(), String> {
    parse(actual).map(drop)
}

fn parse(text: &str) -> Result<&RawValue, String> {
    serde_json::from_str(text).map_err(|error| format!("not well-formed: {error}"))
}

fn read<'a, T: Deserialize<'a>>(value: &'a RawValue) -> T {
    serde_json::from_str(value.get()).expect("a raw value is well-formed")
}

/// Recurses only while both sides nest, so a reply cannot choose the depth.
fn same_value(expected: &RawValue, actual: &RawValue) -> bool {
    match (expected.get().as_bytes()[0], actual.get().as_bytes()[0]) {
        _ if expected.get() == actual.get() => true,
        (b'"', b'"') => read::<Chars>(expected) == read::<Chars>(actual),
        (b'[', b'[') => {
            let (expected, actual): (Vec<&RawValue>, Vec<&RawValue>) =
                (read(expected), read(actual));
            expected.len() == actual.len()
                && expected.iter().zip(actual).all(|(e, a)| same_value(e, a))
        }
        (b'{', b'{') => same_members(read(expected), read(actual)),
        (b'-' | b'0'..=b'9', b'-' | b'0'..=b'9') => number::same(expected.get(), actual.get()),
        _ => false,
    }
}

/// Members match in any order, and each duplicate needs a partner of its own.
fn same_members(Members(expected): Members<'_>, Members(mut unmatched): Members<'_>) -> bool {
    expected.len() == unmatched.len()
        && expected.iter().all(|(name, value)| {
            let partner = unmatched.iter().position(|(n, v)| n == name && same_value(value, v));
            partner.map(|index| unmatched.remove(index)).is_some()
        })
}

/// A string's characters as WTF-8, which can hold a lone surrogate.
#[derive(PartialEq)]
struct Chars(Vec<u8>);

impl<'de> Deserialize<'de> for Chars {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Bytes;
        impl Visitor<'_> for Bytes {
            type Value = Chars;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("a string")
            }

            fn visit_bytes<E>(self, bytes: &[u8]) -> Result<Chars, E> {
                Ok(Chars(bytes.to_vec()))
            }
        }
        deserializer.deserialize_bytes(Bytes)
    }
}

/// An object's members in order, duplicates included.
struct Members<'a>(Vec<(Chars, &'a RawValue)>);

impl<'de> Deserialize<'de> for Members<'de> {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        struct Object;
        impl<'de> Visitor<'de> for Object {
            type Value = Members<'de>;

            fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
                f.write_str("an object")
            }

            fn visit_map<A: MapAccess<'de>>(self, mut map: A) -> Result<Self::Value, A::Error> {
                let members = std::iter::from_fn(|| map.next_entry().transpose());
                members.collect::<Result<_, _>>().map(Members)
            }
        }
        deserializer.deserialize_map(Object)
    }
}

#[cfg(test)]
mod tests {
    use super::same;

    #[test]
    fn spelling_and_member_order_do_not_matter() {
        for (a, b) in [
            (r#"{"a":1,"b":[1E400]}"#, r#" { "b" : [10e399], "\u0061" : 1.0 } "#),
            (r#"{"a":1,"a":2}"#, r#"{"a":2,"a":1}"#),
            (r#"{"\ud800":"\udc00x"}"#, r#"{"\uD800":"\uDC00\u0078"}"#),
            (r#""\ud83d\ude00""#, "\"😀\""),
            (r#"{a:"\'"}"#, r#"{ a : "'" }"#),
        ] {
            assert_eq!(same(a, b), Ok(true), "{a} and {b}");
        }
    }

    #[test]
    fn content_does_matter() {
        for (a, b) in [
            (r#""\f""#, r#""\\f""#),
            (r#""\ud800""#, r#""\ufffd""#),
            (r#"{"a":1,"a":1}"#, r#"{"a":1}"#),
            (r#"{"a":1,"a":1}"#, r#"{"a":1,"a":2}"#),
            ("[1,2]", "[2,1]"),
            ("[1]", "[1,1]"),
            ("1", r#""1""#),
            ("true", "false"),
            ("[]", "{}"),
            ("{a:1}", r#"{"a":1}"#),
        ] {
            assert_eq!(same(a, b), Ok(false), "{a} and {b}");
        }
    }

    #[test]
    fn a_reply_that_is_not_json_is_an_error() {
        for actual in ["", "{a:1}", r#"{"a":1} x"#, "\"\t\"", r#""\'""#, "01"] {
            assert!(same(r#"{"a":1}"#, actual).is_err(), "{actual}");
        }
    }

    #[test]
    fn a_deep_reply_does_not_overflow_the_stack() {
        assert_eq!(same("[[1]]", &("[".repeat(100_000) + &"]".repeat(100_000))), Ok(false));
    }
}
