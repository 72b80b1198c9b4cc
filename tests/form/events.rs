//! XML Events, and deferred updates.

use crate::harness::{NOTHING, button, form, log, say};

const UPDATES: &str = "xforms-rebuild xforms-recalculate xforms-revalidate xforms-refresh";

/// The trace of dispatching `e` to a group inside two others, which hold the given handlers.
fn flow(outer: &str, middle: &str, inner: &str, attributes: &str) -> Vec<String> {
    let go = button("go", &format!("<dispatch name='e' targetid='inner' {attributes}/>"));
    let groups = format!(
        "<group id='outer'>{outer}<group>{middle}<group id='inner'>{inner}</group></group></group>"
    );
    form("", "", &(groups + &go)).run(&["press go"])
}

fn on(attributes: &str, text: &str) -> String {
    format!("<message ev:event='e' {attributes}>{text}</message>")
}

#[test]
fn an_event_is_captured_then_delivered_then_bubbles() {
    let both = |name| on("", name) + &on("ev:phase='capture'", &format!("capture {name}"));
    let (outer, middle, inner) = (both("outer"), both("middle"), both("inner"));
    assert_eq!(
        flow(&outer, &middle, &inner, ""),
        ["capture outer", "capture middle", "inner", "middle", "outer"]
    );
    assert_eq!(
        flow(&outer, &middle, &inner, "bubbles='false'"),
        ["capture outer", "capture middle", "inner"]
    );
}

#[test]
fn stopping_lets_the_same_observer_finish() {
    let middle = on("ev:propagate='stop'", "first") + &on("", "second");
    assert_eq!(flow(&on("", "outer"), &middle, "", ""), ["first", "second"]);
}

#[test]
fn observer_and_target_choose_what_is_heard() {
    let outer = on("ev:target='inner'", "for inner") + &on("ev:target='outer'", "for outer");
    let inner = on("ev:observer='outer'", "moved") + &on("ev:observer='none'", "lost");
    assert_eq!(flow(&outer, &on("", "middle"), &inner, ""), ["middle", "for inner", "moved"]);
}

#[test]
fn a_listener_may_name_its_handler() {
    let outer = "<message id='h'>handled</message>
        <ev:listener event='e' observer='inner' handler='#h'/>";
    assert_eq!(flow(outer, "", "", ""), ["handled"]);
    let body = "<message id='h'>handled</message>
        <trigger id='go' ev:event='DOMActivate' ev:handler='#h'/>";
    assert_eq!(form("", "", body).run(&["press go"]), ["handled"]);
}

#[test]
fn a_predefined_event_keeps_its_own_flow() {
    let cancel = "<action ev:event='xforms-reset' ev:defaultAction='cancel'/>";
    let actions = "<setvalue ref='a'>new</setvalue>
        <dispatch name='xforms-reset' targetid='m' cancelable='false'/>
        <dispatch name='xforms-focus' targetid='f' bubbles='true'/>";
    let body = format!("<group>{}<input id='f' ref='a'/></group>", log("xforms-focus"));
    let form = form("<a>old</a>", cancel, &(body + &button("go", actions)));
    assert_eq!(form.run(&["press go", "read f"]), ["f=new focused"]);
}

#[test]
fn updates_wait_for_the_outermost_handler() {
    let model = log(UPDATES) + "<setvalue ev:event='inner' ref='a'>1</setvalue>";
    let go = button("go", "<dispatch name='inner' targetid='m'/><message>end</message>");
    assert_eq!(
        form("<a/>", &model, &go).run(&["press go"]),
        ["end", "xforms-recalculate", "xforms-revalidate", "xforms-refresh"]
    );
}

#[test]
fn an_update_action_works_at_once_without_its_event() {
    let model = log(UPDATES) + "<bind nodeset='b' calculate='../a'/>";
    let actions = ["<setvalue ref='a'>2</setvalue>", &say("b"), "<recalculate/>", &say("b")];
    assert_eq!(
        form("<a>1</a><b/>", &model, &button("go", &actions.concat())).run(&["press go"]),
        ["1", "2", "xforms-revalidate", "xforms-refresh"]
    );
}

#[test]
fn a_handler_of_one_update_does_not_let_the_next_overtake_it() {
    let model = format!(
        "<bind nodeset='b' calculate='../a'/>
        <setvalue ev:event='xforms-recalculate' ref='c' value='. + 1'/>
        <action ev:event='xforms-refresh'>{}</action>",
        say("concat(b, ' ', c)")
    );
    let form = form("<a/><b/><c>0</c>", &model, "<input id='a' ref='a'/>");
    assert_eq!(form.run(&["set a=x"]), ["x 1"]);
}

#[test]
fn a_cancelled_update_does_not_happen() {
    let run = |event| {
        let model = format!(
            "<bind nodeset='b' calculate='../a'/>
            <action ev:event='{event}' ev:defaultAction='cancel'/>"
        );
        let body = "<input id='a' ref='a'/><output id='b' ref='b'/>";
        form("<a>1</a><b/>", &model, body).run(&["set a=2", "read *"])
    };
    assert_eq!(run("xforms-recalculate"), ["a=2", "b=1"]);
    assert_eq!(run("xforms-refresh"), ["a=1", "b=1"]);
}

#[test]
fn delayed_events_fall_due_in_order_and_may_queue_more() {
    let model =
        log("late soon last") + "<dispatch ev:event='soon' name='last' targetid='m' delay='15'/>";
    let actions = "<dispatch name='late' targetid='m' delay='20'/>
        <dispatch name='soon' targetid='m' delay='10'/>";
    let form = form("", &model, &button("go", actions));
    assert_eq!(form.run(&["press go", "wait 9"]), NOTHING);
    assert_eq!(
        form.run(&["press go", "wait 24", "eval 1", "wait 1"]),
        ["soon", "late", "1", "last"]
    );
}

#[test]
fn an_exception_is_handled_where_it_arises_and_then_ends_the_form() {
    let handler = log("xforms-binding-exception");
    let body = format!("<group>{handler}<input model='none' ref='a'>{handler}</input></group>");
    assert_eq!(
        form("", &log("xforms-ready"), &body).run(&["eval 1"]),
        ["xforms-binding-exception", "xforms-binding-exception", "fatal xforms-binding-exception"]
    );
}

#[test]
fn a_dispatched_exception_is_fatal_too() {
    let go = button("go", "<dispatch name='xforms-link-exception' targetid='m'/>");
    assert_eq!(
        form("", &log("xforms-link-exception"), &go).run(&["press go"]),
        ["xforms-link-exception", "fatal xforms-link-exception"]
    );
}

#[test]
fn leaving_the_page_destroys_the_models() {
    let go = button("go", "<load resource='next'/><message>still</message>");
    assert_eq!(
        form("", &log("xforms-model-destruct"), &go).run(&["press go", "eval 1"]),
        ["load http://forms.test/next", "still", "xforms-model-destruct"]
    );
}

#[test]
fn a_model_with_event_attributes_cancels_for_its_parent() {
    let mut form = form("<a/>", "", &button("go", "<setvalue ref='a'>new</setvalue><reset/>"));
    let attributes = "<model ev:event='xforms-reset' ev:defaultAction='cancel' ";
    form.0.document = form.0.document.replace("<model ", attributes);
    assert_eq!(form.run(&["press go", "eval string(a)"]), ["new"]);
}
