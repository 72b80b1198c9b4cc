use super::*;

fn refusal(text: &str) -> String {
    let error = parse(text).unwrap_err();
    format!("{} {error}", error.code())
}

fn nested(depth: usize, inside: &str) -> String {
    format!("{}{inside}{}", "<a>".repeat(depth), "</a>".repeat(depth))
}

#[test]
fn a_bom_a_declared_encoding_and_a_doctype_are_passed_over() {
    let text = "\u{FEFF}<?xml version='1.0' encoding='UTF-16'?>\
        <!DOCTYPE a PUBLIC 'a>[' 'a.dtd' [<!-- ' --><!ENTITY e 'é>]'><!ELEMENT a ANY>]><a>&e;</a>";
    assert_eq!(parse(text).unwrap().root_element().text(), Some("é>]"));
}

#[test]
fn a_syntax_error_has_its_place_and_cause() {
    assert_eq!(refusal("<a>\né</b>"), "xml-syntax line 2, column 2: expected 'a' tag, not 'b'");
    assert_eq!(
        refusal("<a>\n<b/>"),
        "xml-syntax line 2, column 5: the text ends before the root element does"
    );
}

#[test]
fn an_external_entity_is_not_read() {
    let message = refusal("<!DOCTYPE a [<!ENTITY e SYSTEM 'Cargo.toml'>]><a>&e;</a>");
    assert!(message.starts_with("xml-syntax") && message.contains("never read"), "{message}");
}

#[test]
fn depth_is_bounded() {
    assert!(parse(&nested(MAX_DEPTH - 1, "<b c='>'/><b/><!--<c>--><![CDATA[<c>]]>")).is_ok());
    assert_eq!(
        refusal(&nested(MAX_DEPTH, "<b/>")),
        "limit line 1, column 3073: more than 1024 elements are nested"
    );
}

#[test]
fn depth_from_entities_counts() {
    let with =
        |depth| format!("<!DOCTYPE a [<!ENTITY e '{}'>]>{}", nested(24, ""), nested(depth, "&e;"));
    assert!(parse(&with(1_000)).is_ok());
    assert!(refusal(&with(1_001)).starts_with("limit"));
    let halves = "<!DOCTYPE a [<!ENTITY o '<b>'><!ENTITY c '<i/></b>'>]><a>&o;&c;</a>";
    assert!(refusal(halves).ends_with("the entity &o; holds only part of an element"));
}

#[test]
fn expansion_is_bounded_in_text_and_in_attributes() {
    let (big, references) = ("x".repeat(10_000), "&b;".repeat(11));
    let doctype = format!("<!DOCTYPE a [<!ENTITY a '{big}'><!ENTITY b '{}'>]>", "&a;".repeat(10));
    assert!(parse(&format!("{doctype}<a>&b;<!--{references}--></a>")).is_ok());
    for root in [format!("<a>{references}</a>"), format!("<a b='{references}'/>")] {
        assert!(refusal(&format!("{doctype}{root}")).contains("from expanding entities"));
    }
}

#[test]
fn an_entity_loop_is_a_syntax_error() {
    let message = refusal("<!DOCTYPE a [<!ENTITY a '&b;'><!ENTITY b '&a;'>]><a>&a;</a>");
    assert_eq!(message, "xml-syntax line 1, column 53: the entity &a; refers to itself");
}

#[test]
fn attributes_and_namespaces_are_bounded() {
    let list =
        |name: &str, count| (0..count).map(|n| format!(" {name}{n}='u'")).collect::<String>();
    assert!(parse(&format!("<a{}/>", list("a", 1_024))).is_ok());
    assert!(refusal(&format!("<a{}/>", list("a", 1_025))).contains("attributes"));
    let tag = format!("<a{}>", list("xmlns:p", 1_000));
    assert!(refusal(&tag.repeat(3)).contains("namespace declarations"));
    assert!(parse(&nested(1, &"<b xmlns='u'/>".repeat(3_000))).is_ok());
}
