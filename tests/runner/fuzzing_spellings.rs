//! The fuzzer finds a processor that misreads one spelling, and shows that spelling.

use regex::Regex;

use crate::fuzzing::found_files;
use crate::support::Scratch;

crate::trials![
    it_finds_a_misread_short_escape,
    it_finds_a_misread_case_of_hex,
    it_finds_a_misread_solidus,
    it_finds_a_misread_surrogate_pair,
    it_finds_misread_white_space,
    it_finds_misread_cdata,
    it_finds_a_misread_reference,
    it_finds_misread_single_quotes,
    it_finds_misread_indentation,
    it_is_silent_on_another_order_of_members,
    every_spelling_is_legal,
];

/// The JSON inputs among the 1,000 of a plain search.
const SEARCH: &str = "--only json --count 334";

/// Every finding must show the spelling, and one must be at `level` with exactly this `input`.
#[track_caller]
fn finds(op: &str, pattern: &str, replacement: &str, level: &str, input: &str) {
    let files = found_files(SEARCH, &format!("misreads {op} {pattern} {replacement}"));
    let key = if op == "json-to-xml" { "json" } else { "xml" };
    let findings: Vec<_> = files
        .iter()
        .map(|file| (file["level"].as_str().unwrap(), file["case"][0][key].as_str().unwrap()))
        .collect();
    let spelling = Regex::new(pattern).unwrap();
    assert!(findings.iter().all(|(_, input)| spelling.is_match(input)), "{findings:?}");
    assert!(findings.contains(&(level, input)), "{findings:?}");
}

fn it_finds_a_misread_short_escape() {
    finds("json-to-xml", r"(^|[^\\])\\r", r"$1\n", "required", r#""\r""#);
    // What becomes of a form feed is open.
    finds("json-to-xml", r"(^|[^\\])\\f", r"$1\\f", "open", r#""\f""#);
}

fn it_finds_a_misread_case_of_hex() {
    finds("json-to-xml", r"\\u000[AD]", "?", "required", r#""\u000A""#);
    finds("json-to-xml", r"\\u000[ad]", "?", "required", r#""\u000a""#);
}

fn it_finds_a_misread_solidus() {
    finds("json-to-xml", r"(^|[^\\])\\/", r"$1\\/", "required", r#""\/""#);
}

fn it_finds_a_misread_surrogate_pair() {
    finds("json-to-xml", r"(?i)\\ud83d\\ude00", "??", "required", r#""\ud83d\ude00""#);
}

fn it_finds_misread_white_space() {
    finds("json-to-xml", r"\r", "?", "required", "\r\"\"\r");
}

fn it_finds_misread_cdata() {
    finds("xml-to-json", r"(?s)<!\[CDATA\[.*?]]>", "", "required", "<json><![CDATA[a]]></json>");
}

fn it_finds_a_misread_reference() {
    finds("xml-to-json", r"&#\d+;", "?", "required", "<json>&#97;</json>");
    finds("xml-to-json", "&apos;", "?", "required", "<json>&apos;</json>");
}

fn it_finds_misread_single_quotes() {
    finds("xml-to-json", "type='object'", "", "required", "<json type='object'/>");
}

/// The sources show only XML as a converter wrote it, so indentation is open.
fn it_finds_misread_indentation() {
    let indented = "<json type=\"array\">\n  <_/>\n</json>";
    finds("xml-to-json", r"\n\x20+<_", "<_/><_", "open", indented);
}

fn it_is_silent_on_another_order_of_members() {
    Scratch::new().run("fuzz -- ACT reverses").exits(0).says("1000 inputs compared");
}

/// Both sides would refuse a misspelt input, and it would test nothing.
fn every_spelling_is_legal() {
    let scratch = Scratch::new();
    scratch.run("fuzz --only json --count 2000 --trace wire.txt").exits(0);
    let wire = scratch.read("wire.txt");
    assert!(wire.contains("CDATA") && wire.contains(r"\\/"));
    assert_eq!(wire.lines().find(|line| line.contains("-syntax")), None);
}
