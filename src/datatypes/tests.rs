use std::cmp::Ordering::{Equal, Greater, Less};

use super::{Datatype, XFORMS, XS};

/// A type's name, then texts that it accepts and texts that it refuses, separated by `|`.
const XML_SCHEMA: &[(&str, &str, &str)] = &[
    ("token", " a  b ", ""),
    ("boolean", "true| 0\n", "TRUE|yes"),
    ("decimal", "+1.|-.5|1234567890123456789012345678901234567890.1", ".|1e3|1,5|--1|١"),
    ("double", "-1.5E+400|.5e1|INF|-INF|NaN", "+INF|inf|1e|e1|1e1.5"),
    ("integer", "+0|-9999999999999999999999999999999999999999999", "1.0|+|1 2"),
    ("negativeInteger", "-1", "-0|9999999999999999999999999999999999999999999"),
    ("nonPositiveInteger", "0|+0", "1"),
    ("nonNegativeInteger", "-0", "-1"),
    ("positiveInteger", "+01", "0"),
    ("long", "-9223372036854775808", "9223372036854775808"),
    ("int", "2147483647", "-2147483649"),
    ("short", "-32768", "32768"),
    ("byte", "127|-128", "128|-129"),
    ("unsignedLong", "18446744073709551615", "18446744073709551616|-1"),
    ("unsignedInt", "4294967295", "4294967296"),
    ("unsignedShort", "65535", "65536"),
    ("unsignedByte", "255", "256"),
    ("date", "2000-02-29|-0044-03-15Z|12345-01-01-14:00", "1900-02-29|0000-01-01|02000-01-01"),
    ("date", " 2001-01-31 ", "2001-04-31|2001-1-01|2001-00-01|2001-01-01+14:01|+2001-01-01"),
    ("time", "24:00:00.0|23:59:59.999+01:00", "24:00:00.1|24:01:00|12:00|12:00:60|12:00:00."),
    ("dateTime", "2001-12-31T24:00:00Z", "2001-12-31|2001-12-31 10:00:00|2001-12-31T10:00:00z"),
    ("gYearMonth", "2001-12|2001-12-05:00", "2001-13|2001-12-05"),
    ("gYear", "2001|2001-05:00", "201|2001-05"),
    ("gMonthDay", "--02-29", "--02-30|02-28"),
    ("gMonth", "--12Z", "--13|--12--"),
    ("gDay", "---31", "---32|---00"),
    ("duration", "P1Y2M3DT4H5M6.7S|-PT1M|P0D", "P|PT|P1DT|P1M1Y|P1.5D|P-1D|+P1D|PT1D|P1S|PY|PT1.S"),
    ("dayTimeDuration", "P3DT10H30M|PT.5S", "P0Y|P1M1D"),
    ("yearMonthDuration", "P1Y2M|-P19M", "P1Y0D|PT1M"),
    ("base64Binary", "YQ==|Y W\nJj", "YQ|YR==|YQ==YQ==|*"),
    ("hexBinary", "0fB7", "0FB|0G|0F B7"),
    ("anyURI", "http://a.test/é b|../a#b|urn:a", "%|a#b#c|:a|http://[a"),
    ("language", "en|de-CH-1901", "1a|en-|en_GB|abcdefghi"),
    ("QName", "a|a:b", "a:|:a|a:b:c|1"),
    ("Name", ":a:b", "-a|a b"),
    ("ID", "a.1", "a:b|1"),
    ("IDREFS", "a\t b", "a 1"),
    ("NMTOKEN", "-1:", "a b|a,"),
    ("NMTOKENS", "1 2", "1 $| "),
];

const XFORMS_ONLY: &[(&str, &str, &str)] = &[
    ("listItem", "a,b", "a b| a"),
    ("listItems", "a b| ", ""),
    ("email", "a.b@c|~my_mail+{x}$?@sub-domain.a.test", "a|a@|a..b@c|a@b@c|a@(b)c| a@b|é@a"),
    ("card-number", "1|4111111111111111", "4111 1111|-1| 1"),
];

fn check(namespace: &str, table: &[(&str, &str, &str)]) {
    for (name, valid, invalid) in table {
        let datatype = Datatype::named(namespace, name).expect(name);
        for text in valid.split('|') {
            assert!(datatype.accepts(text), "{name} refuses {text:?}");
        }
        for text in invalid.split_terminator('|') {
            assert!(!datatype.accepts(text), "{name} accepts {text:?}");
        }
    }
}

#[test]
fn each_type_has_its_lexical_space() {
    check(XS, XML_SCHEMA);
    check(XFORMS, XFORMS_ONLY);
}

#[test]
fn the_xforms_namesakes_add_only_the_empty_string() {
    let accepts = |namespace, name, text| Datatype::named(namespace, name).unwrap().accepts(text);
    for name in ["date", "integer", "boolean", "NMTOKENS", "dayTimeDuration"] {
        assert!(accepts(XFORMS, name, "") && !accepts(XS, name, ""), "{name}");
        assert!(!accepts(XFORMS, name, " ") && !accepts(XFORMS, name, "?"), "{name}");
    }
    assert!(accepts(XFORMS, "email", "") && !accepts(XFORMS, "listItem", ""));
}

#[test]
fn a_name_belongs_to_its_namespace() {
    for (namespace, name) in [(XS, "email"), (XS, "ENTITY"), (XFORMS, "anyType"), ("", "date")] {
        assert_eq!(Datatype::named(namespace, name), None, "{name}");
    }
}

#[test]
fn values_compare_by_what_they_mean() {
    for (name, a, b, order) in [
        ("decimal", "9.5", "10", Some(Less)),
        ("decimal", "-0.0", "+0", Some(Equal)),
        ("decimal", "-2", "-10", Some(Greater)),
        ("decimal", "-1", ".5", Some(Less)),
        ("long", "9007199254740993", "9007199254740992", Some(Greater)),
        ("integer", "1.5", "2", None),
        ("double", "-INF", "1e3", Some(Less)),
        ("double", "NaN", "1", None),
        ("dateTime", "2001-01-01T01:00:00+01:00", "2000-12-31T24:00:00Z", Some(Equal)),
        ("time", "24:00:00", "00:00:00.1", Some(Less)),
        ("duration", "P1M", "P27D", Some(Greater)),
        ("duration", "P1M", "P30D", None),
        ("string", "a", "b", None),
    ] {
        assert_eq!(Datatype::named(XS, name).unwrap().compare(a, b), order, "{a} {b}");
    }
}
