//! The data that `insert` and `delete` leave, and their events.

use crate::harness::{button, form, say};

const DATA: &str = r#"<a n="1"/><b n="2" m="3"/><c/>"#;

/// The root element after an action, where `locked` selects the read-only nodes.
fn after(action: &str, locked: &str) -> String {
    let bind = format!("<bind nodeset='{locked}' readonly='true()'/>");
    let trace = form(DATA, &bind, &button("go", action)).run(&["press go", "eval /*"]);
    trace.concat().replace('"', "")
}

/// The names of the root's children after an action.
fn names(action: &str, locked: &str) -> String {
    after(action, locked)
        .split('<')
        .skip(2)
        .filter_map(|tag| tag.get(..1))
        .collect::<String>()
        .replace('/', "")
}

#[test]
fn at_and_position_choose_the_place() {
    let insert = |attributes| names(&format!("<insert nodeset='*' {attributes}/>"), "none");
    assert_eq!(insert(""), "abcc");
    assert_eq!(insert("at='1'"), "acbc");
    assert_eq!(insert("at='-1' position='before'"), "cabc");
    assert_eq!(insert("at='last() - 1.5' origin='a'"), "abac");
    assert_eq!(insert("at='@n' origin='a | b' position='before'"), "ababc");
    assert_eq!(insert("at='0 div 0' origin='a'"), "abca");
}

#[test]
fn without_nodes_only_a_context_gives_a_place() {
    assert_eq!(names("<insert nodeset='none' origin='a'/>", "none"), "abc");
    assert_eq!(names("<insert context='none' nodeset='/d/*'/>", "none"), "abc");
    assert_eq!(names("<insert context='.' nodeset='none' origin='b | c'/>", "none"), "bcabc");
}

#[test]
fn attributes_go_only_among_attributes() {
    let first = |action| after(action, "none").split("<b").next().unwrap().to_owned();
    assert_eq!(first("<insert context='a' origin='../b/@*'/>"), "<d><a n=2 m=3/>");
    assert_eq!(first("<insert nodeset='a/@n' origin='b/@m | c'/>"), "<d><a n=1 m=3/>");
    assert_eq!(first("<insert nodeset='a' origin='b/@m'/>"), "<d><a n=1/>");
}

#[test]
fn the_first_element_replaces_the_root() {
    assert_eq!(after("<insert nodeset='.' origin='a/@n | c | b'/>", "none"), "<b n=2 m=3/>");
    assert_eq!(after("<insert context='/' origin='d/c'/>", "none"), "<c/>");
}

#[test]
fn delete_takes_one_node_or_all_but_never_the_root() {
    assert_eq!(names("<delete nodeset='*' at='1.5'/>", "none"), "ac");
    assert_eq!(names("<delete nodeset='*[@n]'/>", "none"), "c");
    assert_eq!(names("<delete context='b'/>", "none"), "ac");
    assert_eq!(names("<delete nodeset='. | /'/>", "none"), "abc");
}

#[test]
fn readonly_nodes_are_protected() {
    assert_eq!(names("<insert nodeset='*'/>", "."), "abc");
    assert_eq!(names("<insert nodeset='*'/>", "c"), "abcc");
    assert_eq!(names("<delete nodeset='*'/>", "b"), "b");
    assert_eq!(names("<delete nodeset='*' at='2'/>", "b"), "ac");
    assert_eq!(names("<delete nodeset='*' at='2'/>", "."), "abc");
}

#[test]
fn deleting_joins_the_text_on_either_side() {
    let form = form("x<a/>y", "", &button("go", "<delete nodeset='a'/>"));
    assert_eq!(form.run(&["press go", "eval text()"]), ["xy"]);
}

#[test]
fn the_instance_is_told_what_happened() {
    let inserted = say("concat(count(event('inserted-nodes')), count(event('origin-nodes')), \
         name(event('insert-location-node')), event('position'))");
    let deleted = say("concat(count(event('deleted-nodes')), event('delete-location'))");
    let handlers = format!(
        "<action ev:event='xforms-insert' ev:observer='i'>{inserted}</action>
        <action ev:event='xforms-delete' ev:observer='i'>{deleted}</action>"
    );
    let actions = "<insert nodeset='b'/><insert nodeset='c' origin='b' position='before'/>
        <delete nodeset='*' at='2'/><delete nodeset='b'/><delete nodeset='none'/>";
    assert_eq!(
        form(DATA, &handlers, &button("go", actions)).run(&["press go"]),
        ["10bafter", "22cbefore", "12", "3NaN"]
    );
}
