//! What a running form is seen to do.

use std::collections::BTreeMap;

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use super::{Item, Refusal};

/// One entry of a form's trace.
#[derive(Debug, Clone, PartialEq, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case", try_from = "Members")]
#[non_exhaustive]
pub enum Entry {
    /// The text of a `message` action, white space normalised.
    Message(String),
    /// A submission, when it is sent.
    Request(Submission),
    /// A `load` action.
    Load(Load),
    /// One shown occurrence of a control, from a `read` step.
    Control(Control),
    /// The value of an `evaluate` step.
    Items(Vec<Item>),
    /// The failure of an `evaluate` step.
    Error(Refusal),
    /// The name of a fatal exception event. It ends the trace.
    Exception(String),
}

/// A trace entry: exactly one of these members.
#[derive(Deserialize, JsonSchema)]
struct Members {
    message: Option<String>,
    request: Option<Submission>,
    load: Option<Load>,
    control: Option<Control>,
    items: Option<Vec<Item>>,
    error: Option<Refusal>,
    exception: Option<String>,
}

impl TryFrom<Members> for Entry {
    type Error = &'static str;

    fn try_from(members: Members) -> Result<Self, &'static str> {
        let entries = [
            members.message.map(Self::Message),
            members.request.map(Self::Request),
            members.load.map(Self::Load),
            members.control.map(Self::Control),
            members.items.map(Self::Items),
            members.error.map(Self::Error),
            members.exception.map(Self::Exception),
        ];
        crate::only(entries).ok_or(
            "a trace entry has exactly one of message, request, load, control, items, error and exception",
        )
    }
}

/// A submission as it would go over the wire.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Submission {
    /// The HTTP method, in upper case.
    pub method: String,
    /// The absolute URL.
    pub url: String,
    /// The headers, by lower-case name, with repeated values joined by a comma.
    pub headers: BTreeMap<String, String>,
    /// The body as decoded text; empty if there is none.
    pub body: String,
}

/// What a `load` action asked for.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Load {
    /// The absolute URL.
    pub url: String,
    /// `replace` or `new`.
    pub show: String,
    /// The action's `target`, if it has one.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub target: Option<String>,
}

/// What a control shows.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Control {
    /// The id that the author gave it.
    pub id: Option<String>,
    /// The element's local name.
    pub kind: String,
    /// The label's text, white space normalised; empty if there is none.
    pub label: String,
    /// The exact string value, never its rendering.
    pub value: String,
    /// Whether it has the focus; absent means that it has not.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub focused: Option<bool>,
    /// The media type that an output is rendered as.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub mediatype: Option<String>,
    /// A selection control's items, with `choices` flattened.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub items: Option<Vec<Choice>>,
}

/// One item of a selection control.
#[derive(Debug, Clone, Default, PartialEq, Serialize, Deserialize, JsonSchema)]
#[non_exhaustive]
pub struct Choice {
    /// The item's label.
    pub label: String,
    /// What choosing it stores.
    pub value: String,
}
