//! `nested`: Boyer and Van den Bleeken, 16 June 2011. An array has an element of its own, and
//! what emptiness means is kept apart from the type.

use super::{Defaults, Form, Illegal, Names, Position, Rules, Value, xforms2};

pub(super) struct Nested;

impl Rules for Nested {
    fn defaults(&self) -> Defaults {
        Defaults {
            root: "data",
            item: "__",
            names: Names::Escape,
            illegal: Illegal::Drop,
            lenient: false,
        }
    }

    fn form(&self, value: &Value<'_>, _: Position) -> Form {
        Form::Element { position: "", kind: kind(value) }
    }

    fn represents_all_json(&self) -> bool {
        true
    }

    fn reads_empty(&self) -> bool {
        true
    }
}

/// Null is a kind of emptiness and not a type, so that a value typed in later is not lost.
pub(super) fn kind(value: &Value<'_>) -> &'static str {
    match value {
        Value::Null => r#" empty="null""#,
        Value::EmptyObject => r#" type="object" empty="object""#,
        Value::EmptyArray => r#" type="array" empty="array""#,
        _ => xforms2::kind(value),
    }
}
