//! Declared entities, and the attribute values that they may stand in.

use std::cell::Cell;
use std::collections::HashMap;

use super::scanner::{Read, Reference, SPACES, Scanner, ensure};

/// Entities may nest this deep, which also stops one that refers to itself.
const DEEPEST: usize = 16;
/// The most text that a document's DTD may add to it.
const MOST_BYTES: usize = 1 << 20;

#[derive(Default)]
pub(super) struct Entities {
    /// Replacement texts by name, with `%` before that of a parameter entity. An external entity
    /// has none.
    declared: HashMap<String, Option<String>>,
    added_bytes: Cell<usize>,
}

impl Entities {
    /// The first declaration of a name binds it.
    pub(super) fn declare(&mut self, name: String, replacement: Option<String>) {
        self.declared.entry(name).or_insert(replacement);
    }

    /// The text to read in place of a reference that stands inside `depth` other entities.
    pub(super) fn replacement(&self, name: &str, depth: usize) -> Read<&str> {
        match name {
            "lt" => return Ok("&#60;"),
            "amp" => return Ok("&#38;"),
            "gt" => return Ok(">"),
            "apos" => return Ok("'"),
            "quot" => return Ok("\""),
            _ => {}
        }
        ensure(depth < DEEPEST, || format!("the entity {name} nests too deep"))?;
        let declared = self.declared.get(name).ok_or_else(|| format!("unknown entity {name}"))?;
        let text = declared.as_deref().ok_or_else(|| format!("the entity {name} is external"))?;
        self.charge(text.len()).map(|()| text)
    }

    pub(super) fn charge(&self, bytes: usize) -> Read {
        self.added_bytes.set(self.added_bytes.get() + bytes + 1);
        ensure(self.added_bytes.get() <= MOST_BYTES, || "its DTD adds over 1 MiB".into())
    }

    /// Section 3.3.3: references are replaced, and literal white space becomes spaces.
    pub(super) fn attribute_value(&self, literal: &str, depth: usize) -> Read<String> {
        let (mut scanner, mut value) = (Scanner::new(literal), String::new());
        loop {
            value.push_str(&scanner.take_while(|c| c != '&' && c != '<').replace(SPACES, " "));
            if scanner.rest.is_empty() {
                return Ok(value);
            }
            ensure(scanner.eat("&"), || "an attribute's value holds <".into())?;
            match scanner.reference()? {
                Reference::Character(c) => value.push(c),
                Reference::Entity(name) => {
                    value += &self.attribute_value(self.replacement(name, depth)?, depth + 1)?;
                }
            }
        }
    }
}
