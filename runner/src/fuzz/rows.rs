//! The rows of the value-attribute table as templates for forms.
//!
//! The sources of a row stand in no order of precedence: that is for the oracle to say.

use super::sample::Openness;

/// One way to give an element its value.
#[derive(Clone, Copy, PartialEq)]
pub(super) enum Source {
    /// A literal attribute of this name.
    Attribute(&'static str),
    Binding,
    Value,
    Text,
    ChildBinding,
    ChildValue,
    ChildText,
}

use Source::{Attribute, Binding, ChildBinding, ChildText, ChildValue, Text, Value};

pub(super) struct Row {
    /// The row's point in `sources.toml`.
    pub(super) point: &'static str,
    pub(super) sources: &'static [Source],
    /// The sources that XForms 1.1 lacks.
    pub(super) newer: &'static [Source],
    /// The name of the child element that carries a source.
    pub(super) child: &'static str,
    /// What the sources give, one each, and last a decoy for a wrong context.
    pub(super) values: [&'static str; 5],
    /// The markup under test, in which `{attributes}` and `{content}` take the sources.
    pub(super) place: Place,
    /// More markup for the body; `*` in it repeats it for each value.
    pub(super) scenery: &'static str,
    /// The open rule that decides between a newer source and another.
    pub(super) open: Option<Openness>,
}

/// Where the markup under test stands.
#[derive(Clone, Copy)]
pub(super) enum Place {
    /// In the model, as a submission with the id `s`.
    Submission(&'static str),
    /// In a trigger's handler.
    Action(&'static str),
    /// In the body, as a control with the id `out`.
    Control(&'static str),
}

const WORDS: [&str; 5] = ["one", "two", "three", "four", "decoy"];
const PLAIN: Row = Row {
    point: "",
    sources: &[],
    newer: &[],
    child: "",
    values: WORDS,
    place: Place::Action(""),
    scenery: "",
    open: None,
};

pub(super) const ROWS: &[Row] = &[
    Row {
        point: "submission-resource",
        sources: &[Attribute("action"), Attribute("resource"), ChildText, ChildValue],
        child: "resource",
        place: Place::Submission(
            r#"<xf:submission id="s" method="post" replace="none"{attributes}>{content}</xf:submission>"#,
        ),
        ..PLAIN
    },
    Row {
        point: "submission-method",
        sources: &[Attribute("method"), ChildText, ChildValue],
        child: "method",
        values: ["put", "post", "delete", "get", "get"],
        place: Place::Submission(
            r#"<xf:submission id="s" resource="sink" replace="none"{attributes}>{content}</xf:submission>"#,
        ),
        ..PLAIN
    },
    Row {
        point: "header-name",
        sources: &[ChildText, ChildValue, Attribute("name")],
        newer: &[Attribute("name")],
        child: "name",
        values: ["x-one", "x-two", "x-three", "x-four", "x-decoy"],
        place: Place::Submission(concat!(
            r#"<xf:submission id="s" resource="sink" method="post" replace="none">"#,
            "<xf:header{attributes}>{content}<xf:value>sent</xf:value></xf:header></xf:submission>"
        )),
        open: Some("precedence/header-name/child-and-attribute"),
        ..PLAIN
    },
    Row {
        point: "header-value",
        sources: &[ChildText, ChildValue, Value],
        newer: &[Value],
        child: "value",
        place: Place::Submission(concat!(
            r#"<xf:submission id="s" resource="sink" method="post" replace="none">"#,
            "<xf:header{attributes}><xf:name>x-one</xf:name>{content}</xf:header></xf:submission>"
        )),
        ..PLAIN
    },
    Row {
        point: "output",
        sources: &[Value, Binding],
        place: Place::Control(r#"<xf:output id="out"{attributes}>{content}</xf:output>"#),
        ..PLAIN
    },
    Row {
        point: "output-mediatype",
        sources: &[Attribute("mediatype"), ChildValue, ChildBinding],
        child: "mediatype",
        values: ["text/one", "text/two", "text/three", "text/four", "text/decoy"],
        place: Place::Control(
            r#"<xf:output id="out" ref="target"{attributes}>{content}</xf:output>"#,
        ),
        ..PLAIN
    },
    Row {
        point: "item-value",
        sources: &[ChildText, ChildValue, ChildBinding, Value],
        newer: &[Value],
        child: "value",
        place: Place::Control(concat!(
            r#"<xf:select1 id="out" ref="target"><xf:label>Pick</xf:label>"#,
            "<xf:item{attributes}><xf:label>Item</xf:label>{content}</xf:item></xf:select1>"
        )),
        open: Some("precedence/item/child"),
        ..PLAIN
    },
    Row {
        point: "setvalue",
        sources: &[Text, Value],
        place: Place::Action(
            r#"<xf:setvalue ref="target"{attributes}>{content}</xf:setvalue><xf:message>set to <xf:output ref="target"/>.</xf:message>"#,
        ),
        ..PLAIN
    },
    Row {
        point: "toggle-case",
        sources: &[Attribute("case"), ChildText, ChildValue],
        child: "case",
        place: Place::Action("<xf:toggle{attributes}>{content}</xf:toggle>"),
        scenery: r#"<xf:switch><xf:case id="start-*"/><xf:case id="*"><xf:message ev:event="xforms-select">chose *</xf:message></xf:case></xf:switch>"#,
        ..PLAIN
    },
    Row {
        point: "setfocus-control",
        sources: &[Attribute("control"), ChildText, ChildValue],
        child: "control",
        place: Place::Action("<xf:setfocus{attributes}>{content}</xf:setfocus>"),
        scenery: r#"<xf:input id="*" ref="target"><xf:label>*</xf:label><xf:message ev:event="xforms-focus">focused *</xf:message></xf:input>"#,
        ..PLAIN
    },
    Row {
        point: "dispatch-name",
        sources: &[Attribute("name"), ChildText, ChildValue],
        child: "name",
        place: Place::Action(r#"<xf:dispatch targetid="go"{attributes}>{content}</xf:dispatch>"#),
        scenery: r#"<xf:message ev:event="*" ev:observer="go">heard *</xf:message>"#,
        ..PLAIN
    },
    Row {
        point: "dispatch-targetid",
        sources: &[Attribute("targetid"), ChildText, ChildValue],
        child: "targetid",
        place: Place::Action(r#"<xf:dispatch name="ping"{attributes}>{content}</xf:dispatch>"#),
        scenery: r#"<xf:group id="*"><xf:message ev:event="ping">reached *</xf:message></xf:group>"#,
        ..PLAIN
    },
    Row {
        // No time passes in these forms, so a delay shows as an event that never comes.
        point: "dispatch-delay",
        sources: &[Attribute("delay"), ChildText, ChildValue],
        child: "delay",
        values: ["60000", "soon", "70000", "soon", "soon"],
        place: Place::Action(
            r#"<xf:dispatch name="ping" targetid="go"{attributes}>{content}</xf:dispatch>"#,
        ),
        scenery: r#"<xf:message ev:event="ping" ev:observer="go">heard</xf:message>"#,
        ..PLAIN
    },
    Row {
        point: "dispatch-property",
        sources: &[ChildText, ChildValue],
        newer: &[ChildText, ChildValue],
        child: r#"property name="p""#,
        place: Place::Action(r#"<xf:dispatch name="ping" targetid="go">{content}</xf:dispatch>"#),
        scenery: r#"<xf:message ev:event="ping" ev:observer="go">got <xf:output value="event('p')"/>.</xf:message>"#,
        ..PLAIN
    },
    Row {
        point: "load-resource",
        sources: &[Attribute("resource"), ChildText, ChildValue, Binding],
        child: "resource",
        place: Place::Action(r#"<xf:load show="new"{attributes}>{content}</xf:load>"#),
        ..PLAIN
    },
];
