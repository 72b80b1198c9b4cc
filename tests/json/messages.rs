//! Errors and losses name their place and cause.

use xforms_test::json::{Converted, Error, Illegal, Mapping, Options, to_json, to_xml};

fn refusal(result: Result<Converted, Error>) -> String {
    let error = result.unwrap_err();
    format!("{}: {error}", error.code())
}

fn losses(result: Result<Converted, Error>) -> Vec<String> {
    result.unwrap().losses.iter().map(ToString::to_string).collect()
}

#[test]
fn syntax_errors() {
    for (json, expected) in [
        ("", "line 1, column 1: expected a value, found the end of the text"),
        ("\u{FEFF}[\"é\" 1]", "line 1, column 6: expected ',' or ']', found '1'"),
        ("{\r\n\"a\": 1,\r\n}", "line 3, column 1: expected a name in double quotes, found '}'"),
        ("{\"a\" 1}", "line 1, column 6: expected ':' after the name, found '1'"),
        ("{a: 1}", "line 1, column 2: a name without quotes is not JSON; only lenient takes it"),
        ("[NaN]", "line 1, column 2: expected a value, found 'NaN'"),
        ("[01]", "line 1, column 3: a number cannot have a leading zero"),
        ("1.e3", "line 1, column 3: expected a digit, found 'e3'"),
        ("1\u{1B}", "line 1, column 2: expected nothing after the value, found U+001B"),
        ("\"a\tb\"", "line 1, column 3: in a string, write U+0009 as an escape"),
        ("\"a\nb\"", "line 1, column 3: the line ends inside a string"),
        ("\"ab", "line 1, column 4: the text ends inside a string"),
        (r#""C:\dir""#, r"line 1, column 4: this is no escape; write a backslash as \\"),
        (r#""\u+123""#, r"line 1, column 2: \u must be followed by four hex digits"),
    ] {
        assert_eq!(refusal(to_xml(json, &Options::default())), format!("json-syntax: {expected}"));
    }
}

#[test]
fn what_a_mapping_cannot_represent() {
    let mut wiki = Options::new(Mapping::Wiki);
    assert_eq!(
        refusal(to_xml(r#"{"a": [1, [2]]}"#, &wiki)),
        "unrepresentable: line 1, column 11: the wiki mapping cannot represent an array in an array"
    );
    wiki.illegal = Illegal::Reject;
    assert_eq!(
        refusal(to_xml(r#"{"a": "é\ud800"}"#, &wiki)),
        "unrepresentable: line 1, column 9: U+D800 is not allowed in XML"
    );
}

#[test]
fn a_fault_far_into_large_xml_has_its_true_place() {
    let xml = |last: &str| format!("<j type='array'>\n{}  {last}</j>", "<_>x</_>\n".repeat(9_998));
    let convert = |last| to_json(&xml(last), &Options::default());
    assert_eq!(
        refusal(convert("<_ type='number'>1,5</_>")),
        "invalid-value: line 10000, column 3: '1,5' is not a JSON number"
    );
    assert_eq!(
        refusal(convert("<_></b>")),
        "xml-syntax: line 10000, column 6: expected '_' tag, not 'b'"
    );
    assert_eq!(
        losses(convert("<_ id='1'/>")),
        ["line 10000, column 6: this attribute means nothing here and was dropped"]
    );
}

#[test]
fn a_late_syntax_error_beats_an_early_bad_value() {
    let xml = format!("<j type='array'><_ type='date'/>{}", "<_>x</_>".repeat(9_999));
    assert!(refusal(to_json(&xml, &Options::default())).starts_with("xml-syntax"));
}

#[test]
fn losses_on_the_way_to_xml() {
    let json = "{\"a\\b\": \"\\f\\f\",\n\"c\": [\"\\uFFFE\", \"\u{E00C}\"]}";
    assert_eq!(
        losses(to_xml(json, &Options::default())),
        [
            "line 2, column 8: U+FFFE is not allowed in XML and became U+FFFD",
            "line 2, column 18: U+E00C will come back as U+000C",
        ]
    );
    assert_eq!(
        losses(to_xml(json, &Options::new(Mapping::Flat))),
        [
            "line 1, column 4: U+0008 is not allowed in XML and was dropped",
            "line 1, column 10: U+000C is not allowed in XML and was dropped",
            "line 2, column 8: U+FFFE is not allowed in XML and was dropped",
        ]
    );
}

#[test]
fn losses_on_the_way_to_json() {
    let xml = "<j type='object'>note<!-- no data -->\n<a type='null'>1</a>\n<b>x<i/></b>\n</j>";
    assert_eq!(
        losses(to_json(xml, &Options::default())),
        [
            "line 1, column 18: text in an object or array was dropped",
            "line 2, column 1: the content of a null was dropped",
            "line 3, column 5: child elements were reduced to their text, as the type is not object or array",
        ]
    );
}
