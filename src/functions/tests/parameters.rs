use super::check;
use crate::xpath::Mode;

const DATA: &str = r#"<data xmlns:p="urn:p"><a type="object"><b>1</b><off><bad/></off></a>
    <plain omit-xml-declaration="true" includenamespaceprefixes="" p:indent="true"/>
    <json serialization="application/json" relevant="true"/></data>"#;

#[test]
fn every_way_of_passing_parameters() {
    let table = [
        ("serialize(a/b, plain)", "<b>1</b>"),
        ("serialize(a, json)", r#"{"b":"1"}"#),
        ("serialize(a, json/@serialization)", r#"{"b":"1","off":""}"#),
        ("serialize(a, ' relevant  json validate')", r#"{"b":"1"}"#),
        ("serialize(a/b, 'save')", r#""1""#),
        ("serialize(a/b, missing) = serialize(a/b, '')", "true"),
        ("serialize(a, 'validate')", "!invalid-value"),
        ("serialize(a, 'xml json')", "!invalid-value"),
        ("serialize((), 'unknown')", "!invalid-value"),
        ("serialize(a, (plain, json))", "!XPTY0004"),
        ("serialize(a, 1)", "!XPTY0004"),
    ];
    check(Mode::XPath2, DATA, &table);
}

#[test]
fn what_is_not_an_element() {
    let table = [
        ("serialize(())", ""),
        ("serialize(('<', a))", "<"),
        ("serialize(a/@type)", "object"),
        ("serialize(a/off, 'relevant')", ""),
        ("serialize(parse('<!--c--><r/>')/.., plain)", "<!--c--><r/>"),
    ];
    check(Mode::XPath2, DATA, &table);
}

#[test]
fn parsing() {
    let table = [
        (r#"parse('<?xml version="1.0" encoding="US-ASCII"?><r>é</r>')"#, "é"),
        ("parse('[1, 2]', json)/*", "1|2"),
        ("count(parse(()))", "0"),
        ("parse('')", "!xml-syntax"),
        ("parse('<r/>', 'json')", "!json-syntax"),
    ];
    check(Mode::XPath2, DATA, &table);
}
