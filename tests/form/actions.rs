//! Conditions, loops, variables and `setvalue`.

use crate::harness::{NOTHING, button, form, say};

#[test]
fn a_loop_ends_when_either_condition_fails() {
    let go = button("go", "<setvalue ref='a' value='. + 1' while='a &lt; 9' if='a != 3'/>");
    assert_eq!(form("<a>0</a>", "", &go).run(&["press go", "eval string(a)"]), ["3"]);
}

#[test]
fn a_condition_is_evaluated_in_the_context_attribute() {
    let go = button("go", "<insert context='list' if='not(a)' origin='../a'/>");
    let form = form("<a/><list/>", "", &go);
    assert_eq!(form.run(&["press go", "press go", "eval list"]), ["<list><a/></list>"]);
}

#[test]
fn setvalue_writes_elements_attributes_and_text() {
    let actions = "<setvalue ref='a'>1</setvalue><setvalue ref='a/@b' value='context()/a + 1'/>
        <setvalue ref='t/text()'/><setvalue ref='r'>no</setvalue><setvalue ref='none'/>";
    let readonly = "<bind nodeset='r' readonly='true()'/>";
    let form = form("<a b=''/><t>x</t><r/>", readonly, &button("go", actions));
    assert_eq!(form.run(&["press go", "eval ."]), [r#"<d><a b="2">1</a><t/><r/></d>"#]);
}

#[test]
fn setvalue_refuses_an_element_with_children() {
    let go = button("go", "<setvalue ref='.'>x</setvalue>");
    assert_eq!(form("<a/>", "", &go).run(&["press go"]), ["fatal xforms-binding-exception"]);
}

#[test]
fn an_unknown_id_is_fatal_only_for_a_model_or_a_bind() {
    let run = |action| form("", "", &button("go", action)).run(&["press go"]);
    assert_eq!(run("<send submission='no'/><setindex repeat='no' index='1'/>"), NOTHING);
    assert_eq!(run("<toggle case='go'/><dispatch name='e' targetid='no'/>"), NOTHING);
    assert_eq!(run("<reset model='no'/>"), ["fatal xforms-binding-exception"]);
    assert_eq!(run("<setvalue bind='m'/>"), ["fatal xforms-binding-exception"]);
}

#[test]
fn an_action_sees_the_root_that_replaced_its_context() {
    let actions = "<insert nodeset='/d' origin='/d/d'/>".to_owned() + &say(".");
    let group = format!("<group ref='a'>{}</group>", button("go", &actions));
    assert_eq!(form("<a>old</a><d><a>new</a></d>", "", &group).run(&["press go"]), ["new"]);
}

#[test]
fn a_variable_keeps_its_value_through_a_recursive_handler() {
    let handler = format!(
        "<action ev:event='e'><var name='n' value='number(a)'/><setvalue ref='a' value='. + 1'/>
        <dispatch name='e' targetid='m' if='$n lt 2'/>{}</action>",
        say("$n")
    );
    let go = button("go", "<dispatch name='e' targetid='m'/>");
    assert_eq!(form("<a>0</a>", &handler, &go).in_version_2().run(&["press go"]), ["2", "1", "0"]);
}
