//! When a dispatched `DOMActivate` is the same as a press.

use roxmltree::Node;

use super::Page;
use super::markup::{Listener, Markup, SUBMITTING};
use super::refusals::refuse_if;
use crate::bridge::Carried;

const BINDINGS: [&str; 5] = ["ref", "nodeset", "bind", "repeat-nodeset", "repeat-ref"];
/// Actions that ask for no update.
const IDLE: [&str; 5] = ["action", "message", "output", "send", "var"];

impl Page<'_> {
    pub(super) fn check_press(&self, id: &str) -> Carried<()> {
        let control = self.by_id(id).filter(|it| it.is("trigger") || it.is("submit"));
        let control = control.ok_or("a press on what is no trigger or submit control")?;
        let is_deaf = control.is("submit") && !self.traits.can_press_submit;
        refuse_if(is_deaf, "a press on a submit control, which ignores a dispatched event here")?;
        refuse_if(
            self.may_be_unusable(control),
            "a press on a control that may be hidden or read-only",
        )?;
        let in_repeat = control.ancestors().any(|it| it.is("repeat"));
        refuse_if(in_repeat, "a press in a repeat, which only the user can place")?;
        refuse_if(
            self.needs_updates_within(control),
            "the updates between the handlers of one press",
        )
    }

    fn may_be_unusable(&self, control: Node) -> bool {
        let is_in_and_out = |it: Node| it.is("case") || it.is("dialog");
        let is_bound = |it: Node| {
            it.attributes().any(|it| BINDINGS.contains(&it.name()) || it.name() == "repeat-bind")
        };
        control.ancestors().any(is_in_and_out)
            || (control.ancestors().any(is_bound) && !self.is_always_bound(control))
    }

    /// Whether the bindings around a control are plain paths to nodes that are there from the
    /// start, and that stay there, relevant and writable.
    fn is_always_bound(&self, control: Node) -> bool {
        let may_change = self.has_bind_with(&["relevant", "readonly"])
            || self.has("delete")
            || self.all("submission").any(|it| it.attribute("replace") != Some("none"))
            || self.all("model").count() > 1;
        let instance = self.all("instance").next().filter(|it| !it.has_attribute("src"));
        let mut node = instance.and_then(|it| it.first_element_child()).filter(|_| !may_change);
        let around: Vec<_> = control.ancestors().collect();
        for attribute in around.iter().rev().flat_map(Node::attributes) {
            match attribute.name() {
                "ref" => {
                    for name in attribute.value().split('/').filter(|&name| name != ".") {
                        let is_named = |it: &Node| it.is_element() && it.tag_name() == name.into();
                        node = node.and_then(|node| node.children().find(is_named));
                    }
                }
                "nodeset" | "bind" | "context" => return false,
                name if name.starts_with("repeat-") => return false,
                _ => {}
            }
        }
        node.is_some()
    }

    /// The handlers of a real press are each outermost, and updates follow each. Those of a
    /// dispatched one are inside the bridge's, so the updates come only after the last.
    fn needs_updates_within(&self, control: Node) -> bool {
        let pressed = |it: &Listener| it.hears(&["DOMActivate"]) && it.is_on_the_way_to(control);
        let mut changes: Vec<_> = self.listeners().filter(pressed).map(changes_something).collect();
        if control.is("submit") {
            let named = control.attribute("submission").and_then(|id| self.by_id(id));
            let submission = named.or_else(|| self.all("submission").next());
            let is_nested = submission.is_some_and(|it| !self.is_asynchronous(it));
            let handlers = |events| {
                let on_the_way =
                    move |it: &Listener| submission.is_some_and(|s| it.is_on_the_way_to(s));
                self.listeners().filter(move |it| it.hears(events)).filter(on_the_way)
            };
            changes.extend(handlers(&SUBMITTING[..2]).map(changes_something));
            changes.push(
                is_nested && submission.is_some_and(|it| it.attribute("replace") != Some("none")),
            );
            if is_nested {
                changes.extend(handlers(&SUBMITTING[2..]).map(changes_something));
            }
        }
        changes.pop();
        changes.contains(&true) && self.shows_updates()
    }

    /// Whether anything in the form depends on when an update happens.
    fn shows_updates(&self) -> bool {
        let comes_with_updates = |event: &str| {
            event.starts_with("xforms-") && event != "xforms-ready" && !SUBMITTING.contains(&event)
        };
        self.has_bind_with(&["calculate", "relevant", "readonly", "required", "constraint", "type"])
            || self.has("repeat")
            || self.has("var")
            || self.listeners().any(|listener| listener.events().any(comes_with_updates))
    }
}

fn changes_something(listener: Listener) -> bool {
    let mut actions = listener.handler.iter().flat_map(Node::descendants);
    actions.any(|action| action.xforms_name().is_some_and(|name| !IDLE.contains(&name)))
}
