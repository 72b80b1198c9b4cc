//! `flat`: Boyer, 5 June 2011. A member's array repeats the member's element, every item is
//! marked `array="true"`, and whatever has no name has `name=""`.

use super::{Defaults, Form, Illegal, Names, Position, Rules, Runs, Value, nested};

pub(super) struct Flat;

impl Rules for Flat {
    fn defaults(&self) -> Defaults {
        Defaults {
            root: "data",
            item: "data",
            names: Names::Always,
            illegal: Illegal::Drop,
            lenient: true,
        }
    }

    fn form(&self, value: &Value<'_>, position: Position) -> Form {
        const IN_ARRAY: &str = r#" array="true""#;
        let position = match (position, value) {
            (Position::Member, Value::Array) => return Form::Run,
            // A run with no items is kept by a placeholder, which has no type.
            (Position::Member, Value::EmptyArray) => {
                return Form::Element { position: IN_ARRAY, kind: r#" empty="array""# };
            }
            (Position::Member, _) => "",
            (Position::Root, _) => r#" name="""#,
            (Position::Item, _) => r#" name="" array="true""#,
            (Position::InRun { .. }, _) => IN_ARRAY,
        };
        Form::Element { position, kind: nested::kind(value) }
    }

    fn unnamed(&self) -> &'static str {
        "data"
    }

    fn runs(&self) -> Option<Runs> {
        Some(Runs { attribute: ("array", "true"), marks_every_item: true })
    }

    fn reads_empty(&self) -> bool {
        true
    }
}
