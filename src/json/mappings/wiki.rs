//! `wiki`: Pemberton, May 2011. A member's array repeats the member's element, the first marked
//! `starts="array"`. Objects have no mark, and nothing is without a name.

use super::{Defaults, Form, Illegal, Names, Position, Rules, Runs, Value, xforms2};

pub(super) struct Wiki;

impl Rules for Wiki {
    fn defaults(&self) -> Defaults {
        Defaults {
            root: "json",
            item: "_",
            names: Names::Attribute,
            illegal: Illegal::Drop,
            lenient: false,
        }
    }

    fn form(&self, value: &Value<'_>, position: Position) -> Form {
        let kind = match (position, value) {
            (_, Value::Object) | (Position::Root, Value::EmptyObject) => "",
            (Position::Root, _) => return Form::Unrepresentable("a root that is not an object"),
            (_, Value::EmptyObject) => return Form::Unrepresentable("an empty object"),
            (_, Value::EmptyArray) => return Form::Unrepresentable("an empty array"),
            (Position::Member, Value::Array) => return Form::Run,
            (_, Value::Array) => return Form::Unrepresentable("an array in an array"),
            _ => xforms2::kind(value),
        };
        let starts = position == Position::InRun { is_first: true };
        Form::Element { position: if starts { r#" starts="array""# } else { "" }, kind }
    }

    fn runs(&self) -> Option<Runs> {
        Some(Runs { attribute: ("starts", "array"), marks_every_item: false })
    }

    fn infers_objects(&self) -> bool {
        true
    }
}
