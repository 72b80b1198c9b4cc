//! The limits and faults of XML Schemas, which the corpus does not cover.

use xforms_test::protocol::Reply;

use crate::harness::{Form, form, log};

fn schema(content: &str) -> String {
    format!("<xs:schema xmlns:xs='http://www.w3.org/2001/XMLSchema' xmlns=''>{content}</xs:schema>")
}

fn including(link: &str) -> String {
    schema(&format!("<xs:include schemaLocation='{link}'/>"))
}

fn is_valid(form: Form) -> bool {
    form.run(&["eval xf:valid(.)"]) == ["true"]
}

#[test]
fn an_include_comes_only_from_the_resources() {
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("a.xsd");
    std::fs::write(&file, schema("")).unwrap();
    let model = including(&format!("file://{}", file.display()));
    assert_eq!(form("", &model, "").run(&[]), ["fatal xforms-link-exception"]);
}

#[test]
fn schemas_may_include_each_other_and_import_xml_lang() {
    let declaration = "<xs:import namespace='http://www.w3.org/XML/1998/namespace' \
        schemaLocation='http://www.w3.org/2001/xml.xsd'/><xs:include schemaLocation='../b.xsd'/>\
        <xs:element name='d'><xs:complexType><xs:attribute ref='xml:lang' use='required'/>\
        </xs:complexType></xs:element>";
    let form = form("", &including("x/a.xsd"), "")
        .serving("x/a.xsd", 200, "text/xml", &schema(declaration))
        .serving("b.xsd", 200, "text/xml", &including("x/a.xsd"));
    assert!(!is_valid(form));
}

#[test]
fn too_many_or_too_large_schemas_are_refused() {
    let chain = (0..70).fold(form("", &including("0"), ""), |form, number| {
        form.serving(&number.to_string(), 200, "text/xml", &including(&(number + 1).to_string()))
    });
    assert!(chain.refusal(&[]).message.ends_with("more than 64 schema documents"));
    let large = form("", &including("a"), "").serving("a", 200, "text/xml", &" ".repeat(5 << 20));
    assert!(large.refusal(&[]).message.ends_with("more than 4 MiB of schemas"));
}

#[test]
fn a_pattern_takes_a_long_value() {
    let model = schema(
        "<xs:element name='d'><xs:simpleType><xs:restriction base='xs:string'>\
         <xs:pattern value='((a|b)+)*c'/></xs:restriction></xs:simpleType></xs:element>",
    );
    assert!(is_valid(form(&("ab".repeat(50_000) + "c"), &model, "")));
    assert!(!is_valid(form(&"a".repeat(60), &model, "")));
}

#[test]
fn a_child_is_not_its_parents_fault_unless_it_is_out_of_place() {
    let model = schema(
        "<xs:element name='d'><xs:complexType><xs:sequence><xs:element name='n' type='xs:int'/>\
         </xs:sequence></xs:complexType></xs:element>",
    ) + &log("xforms-link-exception");
    let step = ["eval concat(xf:valid(., true(), false()), ' ', xf:valid(n[1]))"];
    assert_eq!(form("<n>x</n>", &model, "").run(&step), ["true false"]);
    assert_eq!(form("<n>1</n><n>2</n>", &model, "").run(&step), ["false true"]);
}

#[test]
fn the_datatypes_of_xforms_in_a_schema_are_refused_by_name() {
    let model = schema(
        "<xs:import namespace='http://www.w3.org/2002/xforms'/><xs:element name='d' type='xf:email'/>",
    );
    let reply = form("", &model, "").reply(&[]);
    assert!(
        matches!(&reply, Reply::Unsupported(why) if why.contains("datatypes of XForms")),
        "{reply:?}"
    );
}
