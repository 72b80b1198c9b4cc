//! `xforms2`: what XForms 2.0 settled on. Every value is one element, and `type` tells its kind.

use super::{Defaults, Form, Illegal, Names, Position, Rules, Value};

pub(super) struct XForms2;

impl Rules for XForms2 {
    fn defaults(&self) -> Defaults {
        Defaults {
            root: "json",
            item: "_",
            names: Names::Attribute,
            illegal: Illegal::Shift,
            lenient: false,
        }
    }

    fn form(&self, value: &Value<'_>, _: Position) -> Form {
        Form::Element { position: "", kind: kind(value) }
    }

    fn represents_all_json(&self) -> bool {
        true
    }
}

/// Everything but a string has a `type`.
pub(super) fn kind(value: &Value<'_>) -> &'static str {
    match value {
        Value::String(_) => "",
        Value::Number(_) => r#" type="number""#,
        Value::Boolean(_) => r#" type="boolean""#,
        Value::Null => r#" type="null""#,
        Value::Object | Value::EmptyObject => r#" type="object""#,
        Value::Array | Value::EmptyArray => r#" type="array""#,
    }
}
