//! The events that tell a control of its state.

use crate::harness::{NOTHING, button, form, log};

const ALL: &str = "xforms-value-changed xforms-valid xforms-invalid xforms-enabled xforms-disabled
    xforms-required xforms-optional xforms-readonly xforms-readwrite xforms-in-range
    xforms-out-of-range";

/// The notifications, without `xforms-`, of a control bound to `a` when `b` goes through `values`.
fn told(properties: &str, values: &[&str]) -> String {
    let body = format!("<input ref='a'>{}</input><input id='b' ref='b'/>", log(ALL));
    let steps: Vec<_> = values.iter().map(|value| format!("set b={value}")).collect();
    let form = form("<a>x</a><b>0</b>", &format!("<bind nodeset='a' {properties}/>"), &body);
    let trace = form.run(&steps.iter().map(String::as_str).collect::<Vec<_>>());
    trace.join(" ").replace("xforms-", "")
}

#[test]
fn nothing_is_sent_at_first_or_without_a_change() {
    assert_eq!(told("constraint='false()' required='true()'", &["1"]), "");
}

#[test]
fn a_changed_value_comes_with_every_property() {
    assert_eq!(told("calculate='../b'", &["1"]), "value-changed valid enabled optional readonly");
}

#[test]
fn a_changed_property_comes_alone() {
    assert_eq!(told("constraint='../b = 0'", &["1", "0"]), "invalid valid");
    assert_eq!(told("required='../b = 1'", &["1", "0"]), "required optional");
    assert_eq!(told("readonly='../b = 1'", &["1", "0"]), "readonly readwrite");
}

#[test]
fn a_control_that_comes_back_is_told_everything() {
    assert_eq!(
        told("relevant='../b = 0'", &["1", "0"]),
        "disabled enabled value-changed valid optional readwrite in-range"
    );
}

#[test]
fn a_hidden_control_hears_nothing() {
    let body = format!("<group id='g' ref='none'>{}</group>", log("e"));
    let go = button("go", "<dispatch name='e' targetid='g'/>");
    assert_eq!(form("", "", &(body + &go)).run(&["press go"]), NOTHING);
}

#[test]
fn a_range_says_when_its_value_leaves_and_returns() {
    let events = log("xforms-in-range xforms-out-of-range");
    let range = format!("<range id='r' ref='a' start='2' end='10'>{events}</range>");
    let form = form("<a xsi:type='xs:decimal'>1</a>", "", &range);
    assert_eq!(
        form.run(&["set r=10", "set r=9", "set r=10.5"]),
        ["xforms-out-of-range", "xforms-in-range", "xforms-out-of-range"]
    );
}

#[test]
fn only_a_closed_selection_can_be_out_of_range() {
    let run = |attributes| {
        let item = "<item><label>A</label><value>a</value></item>";
        let events = log("xforms-out-of-range");
        let select = format!("<select id='s' ref='a' {attributes}>{item}{events}</select>");
        form("<a/>", "", &select).run(&["set s=a", "eval 1", "set s=a b"])
    };
    assert_eq!(run(""), ["1", "xforms-out-of-range"]);
    assert_eq!(run("selection='open'"), ["1"]);
}

#[test]
fn an_edit_lies_between_gaining_and_losing_the_focus() {
    let events = log("DOMFocusIn DOMFocusOut xforms-value-changed");
    let input = format!("<input id='a' ref='a'>{events}</input>");
    assert_eq!(
        form("<a/>", &log("xforms-refresh"), &input).run(&["set a=1"]),
        ["DOMFocusIn", "xforms-refresh", "xforms-value-changed", "DOMFocusOut"]
    );
}

#[test]
fn an_output_says_when_it_cannot_render() {
    let events = log("xforms-output-error");
    let body =
        format!("<output ref='a' mediatype='image/png'>{events}</output><input id='a' ref='a'/>");
    let form = form("<a xsi:type='xs:anyURI'>here.png</a>", "", &body);
    assert_eq!(
        form.serving("here.png", 200, "image/png", "").run(&["eval 1", "set a=gone.png"]),
        ["1", "xforms-output-error"]
    );
}
