use super::{Error, MAX_DEPTH};
use crate::xml::Tree;

/// The document as the oracle writes it.
fn parse(text: &str) -> Result<String, Error> {
    let mut tree = Tree::default();
    tree.parse(text).map(|document| tree.markup(document))
}

fn refusal(text: &str) -> String {
    let error = parse(text).expect_err(text);
    format!("{} {error}", error.code())
}

fn with_subset(declarations: &str, root: &str) -> String {
    format!("<!DOCTYPE a [{declarations}]>{root}")
}

fn nested(depth: usize, inside: &str) -> String {
    format!("{}{inside}{}", "<a>".repeat(depth), "</a>".repeat(depth))
}

#[test]
fn a_bom_a_declared_encoding_and_a_doctype_are_passed_over() {
    let text = "\u{FEFF}<?xml version='1.0' encoding='UTF-16'?>\
        <!DOCTYPE a PUBLIC 'a' 'a>[.dtd' [<!-- ' --><!ENTITY e 'é>]'><!ELEMENT a ANY>]><a>&e;</a>";
    assert_eq!(parse(text), parse("<a>é>]</a>"));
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

#[test]
fn names_and_declarations_are_namespace_well_formed() {
    let documents = "<:a/>|<a></:a>|<a :b='1'/>|<a :xmlns='u'/>|<a:/>|<a xmlns:p=''/>|\
        <a xmlns:xmlns='u'/>|<a xmlns:='u'/>|<a><?p:q?></a>|<a><?p'x'?></a>|<a/><?XML x?>|\
        <?xml version='x'?><a/>|<?xml version='1.'?><a/>|<?xml version='2.0'?><a/>|\
        <?xml versions='1.0'?><a/>|<?xml version='1.0' standalone='maybe'?><a/>|\
        <?xml version='1.0' encoding='8'?><a/>|<?xml version='1.0' encodings='a'?><a/>|\
        <?xml version='1.0' standalone='no' encoding='a'?><a/>| <?xml version='1.0'?><a/>|\
        <!DOCTYPE :a><a/>|<!DOCTYPE a><!DOCTYPE a><a/>|<a/><!DOCTYPE a>|<!DOCTYPE a PUBLIC 'x'><a/>|\
        <!DOCTYPE a PUBLIC '{' 'x'><a/>";
    for document in documents.split('|') {
        assert!(refusal(document).starts_with("xml-syntax"), "{document}");
    }
}

#[test]
fn a_faulty_internal_subset_is_refused() {
    for (declarations, root) in [
        ("<!ENTITY p:e 'x'>", "<a/>"),
        ("<!ENTITY e '&'>", "<a/>"),
        ("<!ENTITY e '&#0;'>", "<a/>"),
        ("<!ENTITY e '%p;'>", "<a/>"),
        ("<!ENTITY e '&#38;'>", "<a>&e;amp;</a>"),
        ("<!ENTITY e '&#60;'>", "<a>&e;b/></a>"),
        ("<!ENTITY e '<'>", "<a b='&e;'/>"),
        ("<!ENTITY e ']]>'>", "<a>&e;</a>"),
        ("<!ENTITY e ''>", "<a xmlns:p='&e;'/>"),
        ("<!ENTITY e '<a/>'>", "&e;"),
        ("<!ENTITY e SYSTEM 'x'><!ENTITY e 'y'>", "<a>&e;</a>"),
        ("<!ELEMENT a junk>", "<a/>"),
        ("<!ELEMENT a (b, c | d)>", "<a/>"),
        ("<!ELEMENT a (#PCDATA | b)>", "<a/>"),
        ("<!ATTLIST a b CDATA>", "<a/>"),
        ("<!ATTLIST a b TEXT #IMPLIED>", "<a/>"),
        ("<!ATTLIST a b CDATA '&later;'><!ENTITY later 'x'>", "<a/>"),
        ("<!NOTATION n>", "<a/>"),
        ("<!-- -- -->", "<a/>"),
    ] {
        assert!(refusal(&with_subset(declarations, root)).starts_with("xml-syntax"), "{root}");
    }
}

#[test]
fn a_dtd_gives_the_same_document_as_its_expansion() {
    for (declarations, root, expansion) in [
        ("<!ENTITY e '&#38;#38;'>", "<a b='&e;'>&e;</a>", "<a b='&amp;'>&amp;</a>"),
        ("<!ENTITY e '&#60;b c=&#39;\"&#39;/>'>", "<a>&e;</a>", "<a><b c='\"'/></a>"),
        ("<!ENTITY e '&lt;'>", "<a b='&e;'>&e;</a>", "<a b='&lt;'>&lt;</a>"),
        ("<!ENTITY e '&#13;&#38;#9;'>", "<a b='&e;'>&e;</a>", "<a b=' &#9;'>&#13;&#9;</a>"),
        ("<!ENTITY e ']]'>", "<a>&e;></a>", "<a>]]&gt;</a>"),
        ("<!ENTITY e '<![CDATA[&f;]]>'>", "<a>&e;<!--&e;--></a>", "<a>&amp;f;<!--&e;--></a>"),
        ("<!ENTITY % e 'p'><!ENTITY e '1'><!ENTITY e '2'>", "<a>&e;</a>", "<a>1</a>"),
        ("<!ATTLIST a b CDATA '>' c CDATA #FIXED 'd'>", "<a c='e'/>", "<a c='e' b='>'/>"),
        ("<!ATTLIST a b (x|y) ' x ' b CDATA 'z'>", "<a/>", "<a b='x'/>"),
        ("<!ATTLIST a b NMTOKENS #IMPLIED>", "<a b=' x  y' c=' z'/>", "<a b='x y' c=' z'/>"),
        ("<!ATTLIST a xmlns CDATA 'u'>", "<a><b/></a>", "<a xmlns='u'><b/></a>"),
        ("<!--c--><?p?><!ELEMENT a ((b|c)+,d?)*><!NOTATION n PUBLIC 'n'>", "<a/>", "<a/>"),
    ] {
        assert_eq!(parse(&with_subset(declarations, root)), Ok(parse(expansion).unwrap()));
    }
    let xhtml = "<!DOCTYPE a PUBLIC '-//W3C//DTD XHTML 1.1//EN' 'x'><a>&nbsp;</a>";
    assert_eq!(parse(xhtml).unwrap(), "<a>\u{A0}</a>");
}

#[test]
fn a_dtd_moves_no_line() {
    let text = with_subset("\r\n<!ENTITY e '\n<b\n/>'>", "<a\nb='\n'>&e;\n</c>");
    let message = refusal(&text);
    assert!(message.starts_with("xml-syntax line 7, column 1"), "{message}");
}

#[test]
fn what_cannot_be_read_rightly_is_refused_by_name() {
    for (text, name) in [
        ("<a xmlns:p='u' p:xmlns='v'/>", "p:xmlns"),
        ("<xml:a/>", "prefix xml"),
        ("<!DOCTYPE a [<!ENTITY % p ''>%p;]><a/>", "parameter entity"),
    ] {
        let message = refusal(text);
        assert!(message.starts_with("limit") && message.contains(name), "{message}");
    }
}

#[test]
fn line_ends_are_line_feeds_in_comments_and_instructions() {
    assert_eq!(parse("<a><!--\r\n--><?p x\r\ny?></a>").unwrap(), "<a><!--\n--><?p x\ny?></a>");
}
