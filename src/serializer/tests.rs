use super::{Error, Format, Options, Selection};
use crate::xml::{Namespaces, Tree};

/// Serializes the root element of `data` with these attributes, pruning all that is named `off`.
fn serialize(format: Format, attributes: &str, data: &str) -> Result<String, Error> {
    let markup = format!("<options xmlns:q='urn:p' {attributes}/>");
    let document = roxmltree::Document::parse(&markup).unwrap();
    let element = document.root_element();
    let options = Options::read(format, &|name| element.attribute(name), &Namespaces::of(element))?;
    let mut tree = Tree::default();
    let data = tree.parse(data).unwrap();
    let root = tree.root_element(data).unwrap();
    Selection::new(&tree, root, &|node| tree.local_name(node) != "off").serialize(&options)
}

fn body(attributes: &str, data: &str) -> String {
    serialize(Format::Xml, &format!("omit-xml-declaration='1' {attributes}"), data).unwrap()
}

#[test]
fn the_declaration_shows_the_options() {
    for (attributes, declaration) in [
        ("", r#"<?xml version="1.0" encoding="UTF-8"?>"#),
        ("version='1.1' encoding='utf-16'", r#"<?xml version="1.1" encoding="utf-16"?>"#),
        ("standalone=' 0 '", r#"<?xml version="1.0" encoding="UTF-8" standalone="no"?>"#),
        ("standalone='true' omit-xml-declaration='true'", ""),
    ] {
        let text = serialize(Format::Xml, attributes, "<a/>").unwrap();
        assert_eq!(text, format!("{declaration}<a/>"));
    }
}

#[test]
fn characters_outside_the_encoding_are_escaped() {
    for (encoding, text) in [
        ("US-ASCII", "&#xE9;&#x20AC;&#xA5;"),
        ("ISO-8859-1", "é&#x20AC;¥"),
        ("windows-1252", "é€¥"),
        ("Shift_JIS", "&#xE9;&#x20AC;&#xA5;"),
        ("UTF-16", "é€¥"),
    ] {
        assert_eq!(body(&format!("encoding='{encoding}'"), "<a>é€¥</a>"), format!("<a>{text}</a>"));
    }
    let json = serialize(Format::Json, "encoding='latin1'", "<a>é😀</a>").unwrap();
    assert_eq!(json, r#""é\ud83d\ude00""#);
    let name = serialize(Format::Xml, "encoding='US-ASCII'", "<é/>");
    assert_eq!(name.unwrap_err().code(), "invalid-value");
}

#[test]
fn cdata_elements_match_by_namespace() {
    assert_eq!(
        body("cdata-section-elements='q:b'", "<a xmlns:p='urn:p'><b>1</b><p:b>2</p:b></a>"),
        r#"<a xmlns:p="urn:p"><b>1</b><p:b><![CDATA[2]]></p:b></a>"#
    );
}

#[test]
fn wrong_values_are_refused_by_name() {
    for attribute in [
        r#"version="2.0""#,
        r#"encoding="klingon""#,
        r#"indent="yes""#,
        r#"omit-xml-declaration="""#,
        r#"standalone="TRUE""#,
        r#"cdata-section-elements="a undeclared:b""#,
        r#"includenamespaceprefixes="a:b""#,
        r#"separator=",""#,
        r#"relevant="2""#,
        r#"validate="no""#,
    ] {
        let error = serialize(Format::Json, attribute, "<a/>").unwrap_err();
        assert!(error.to_string().starts_with(attribute), "{error}");
    }
}

#[test]
fn every_format_is_pruned() {
    let data = r#"<a type="object" off="1"><off><b>2</b></off><c>3</c></a>"#;
    assert_eq!(body("", data), r#"<a type="object"><c>3</c></a>"#);
    assert_eq!(serialize(Format::Json, "", data).unwrap(), r#"{"c":"3"}"#);
    assert_eq!(serialize(Format::UrlEncoded, "", data).unwrap(), "c=3");
}

#[test]
fn url_encoding_lists_the_leaves() {
    let data = "<a x='1'><b><é>1 +&amp;~</é><c/></b><p:d xmlns:p='urn:p'>\n&#13;\n</p:d></a>";
    assert_eq!(
        serialize(Format::UrlEncoded, "separator=';'", data).unwrap(),
        "%C3%A9=1+%2B%26~;c=;d=%0D%0A%0D%0A"
    );
}

#[test]
fn only_what_is_kept_is_validated() {
    let mut tree = Tree::default();
    let data = tree.parse("<a><off><bad>1</bad></off><b bad='2'/><bad>3</bad></a>").unwrap();
    let keep = |node| tree.local_name(node) != "off";
    let invalid =
        Selection::new(&tree, data, &keep).first_invalid(|node| tree.local_name(node) != "bad");
    assert_eq!(tree.string_value(invalid.unwrap()), "2");
    assert!(Selection::new(&tree, data, &|node| node == data).is_empty());
}

#[test]
fn indent_lays_out_both_xml_and_json() {
    let data = r#"<a type="object"><b>1</b></a>"#;
    assert_eq!(body("indent='true'", data), "<a type=\"object\">\n  <b>1</b>\n</a>");
    assert_eq!(serialize(Format::Json, "indent='true'", data).unwrap(), "{\n  \"b\": \"1\"\n}");
}
