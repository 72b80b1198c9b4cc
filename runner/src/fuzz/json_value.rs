//! JSON values with awkward names, characters and numbers.

use std::collections::BTreeMap;

use fastrand::Rng;

use super::sample::{Openness, below, one_in, pick, smaller_lists, some};

/// Code points, the plainest first. Some are lone surrogates, so they are no `char`s.
const CHARACTERS: &[u32] = &[
    0x61, 0x62, 0x66, 0x41, 0x31, 0x5F, 0x2D, 0x2E, 0x24, 0x20, 0x3A, 0x2F, 0x3C, 0x3E, 0x26, 0x5D,
    0x22, 0x27, 0x5C, 0x09, 0x0A, 0x0D, 0xE9, 0xB7, 0xD7, 0x85, 0xA0, 0x300, 0x2028, 0xFEFF,
    0x1F600, 0x01, 0x00, 0x08, 0x0C, 0x1F, 0x7F, 0xE00C, 0xFFFE, 0xFFFF, 0xD800, 0xDFFF,
];
const WORDS: &[&str] = &[
    "type", "name", "array", "empty", "xml", "xmlns", "a:b", "__", "_24_", "]]>", "&amp;", "\\f",
    "null", "true", "1", " a ", "\r\n",
];
/// Those that a double holds and that every writer spells alike.
const PLAIN_NUMBERS: usize = 4;
pub(super) const NUMBERS: &[&str] = &[
    "1",
    "0",
    "-1",
    "0.5",
    "1.0",
    "-0",
    "1e3",
    "1E+21",
    "1e-7",
    "9007199254740993",
    "1E400",
    "0.1000000000000000000001",
];

type Text = Vec<u32>;

/// A trait of a value, with the open rule that it brings into play.
pub(super) type Traits = BTreeMap<String, Option<Openness>>;

#[derive(Clone, PartialEq)]
pub(super) enum Value {
    String(Text),
    /// An index into [`NUMBERS`].
    Number(usize),
    Literal(&'static str),
    Array(Vec<Value>),
    Object(Vec<(Text, Value)>),
}

impl Value {
    /// Its texts hold the `favoured` characters more often than others.
    pub(super) fn generate(rng: &mut Rng, depth: usize, favoured: &[u32]) -> Self {
        match below(rng, if depth == 0 { 5 } else { 10 }) {
            0..3 => Self::String(text(rng, favoured)),
            3 => Self::Number(below(rng, NUMBERS.len())),
            4 => Self::Literal(pick(rng, &["null", "true", "false"])),
            5 | 6 => Self::Array(some(rng, 3, |rng| Self::generate(rng, depth - 1, favoured))),
            _ => Self::object(rng, depth, favoured),
        }
    }

    pub(super) fn object(rng: &mut Rng, depth: usize, favoured: &[u32]) -> Self {
        let mut members =
            some(rng, 3, |rng| (text(rng, favoured), Self::generate(rng, depth - 1, favoured)));
        if members.len() > 1 && one_in(rng, 8) {
            members[1].0 = members[0].0.clone();
        }
        Self::Object(members)
    }

    pub(super) fn smaller(&self) -> Vec<Self> {
        let mut smaller = Vec::new();
        match self {
            Self::String(text) => {
                return smaller_texts(text).into_iter().map(Self::String).collect();
            }
            Self::Number(index) => smaller.extend((0..*index).map(Self::Number)),
            Self::Literal(_) => {}
            Self::Array(items) => {
                smaller.extend(items.iter().cloned());
                smaller.extend(smaller_lists(items, Self::smaller).into_iter().map(Self::Array));
            }
            Self::Object(members) => {
                // Duplicates stay duplicates only if they are renamed together.
                let plain_name = vec![CHARACTERS[0]];
                if matches!(&members[..], [(first, _), (second, _)] if first == second && *first != plain_name)
                {
                    let renamed =
                        members.iter().map(|(_, value)| (plain_name.clone(), value.clone()));
                    smaller.push(Self::Object(renamed.collect()));
                }
                smaller.extend(
                    members
                        .iter()
                        .flat_map(|(name, value)| [value.clone(), Self::String(name.clone())]),
                );
                smaller
                    .extend(smaller_lists(members, smaller_members).into_iter().map(Self::Object));
            }
        }
        smaller.insert(0, Self::String(Text::new()));
        smaller
    }

    pub(super) fn add_traits(&self, traits: &mut Traits) {
        match self {
            Self::String(text) => add_characters(text, traits),
            Self::Number(index) => {
                traits.insert("a number".into(), None);
                let open = (*index >= PLAIN_NUMBERS).then_some("json/xforms2/number-spelling");
                traits.extend(
                    (*index > 0).then(|| (format!("the number {}", NUMBERS[*index]), open)),
                );
            }
            Self::Literal(word) => drop(traits.insert((*word).into(), None)),
            Self::Array(items) => {
                traits.insert("an array".into(), None);
                items.iter().for_each(|item| item.add_traits(traits));
            }
            Self::Object(members) => {
                traits.insert("an object".into(), None);
                for (index, (name, value)) in members.iter().enumerate() {
                    if members[..index].iter().any(|(earlier, _)| earlier == name) {
                        traits.insert(
                            "a duplicate name".into(),
                            Some("json/xforms2/order-and-duplicates"),
                        );
                    }
                    add_name(name, traits);
                    value.add_traits(traits);
                }
            }
        }
    }
}

fn text(rng: &mut Rng, favoured: &[u32]) -> Text {
    if one_in(rng, 4) {
        return pick(rng, WORDS).chars().map(u32::from).collect();
    }
    some(rng, 3, |rng| match below(rng, 5) {
        0 => CHARACTERS[0],
        1 | 2 if !favoured.is_empty() => pick(rng, favoured),
        _ => pick(rng, CHARACTERS),
    })
}

fn smaller_texts(text: &[u32]) -> Vec<Text> {
    // Trying every plainer character is worth it only when little else is left.
    let plainer = if text.len() > 2 { &CHARACTERS[..1] } else { CHARACTERS };
    smaller_lists(text, |code| {
        plainer.iter().copied().take_while(|plainer| plainer != code).collect()
    })
}

fn smaller_members((name, value): &(Text, Value)) -> Vec<(Text, Value)> {
    // The empty name is an oddity of its own, not a simpler name.
    let plain_name = vec![CHARACTERS[0]];
    let names = (*name != plain_name).then_some(plain_name).into_iter().chain(smaller_texts(name));
    let renamed = names.filter(|name| !name.is_empty()).map(|name| (name, value.clone()));
    value.smaller().into_iter().map(|value| (name.clone(), value)).chain(renamed).collect()
}

fn add_characters(text: &[u32], traits: &mut Traits) {
    for &code in text.iter().filter(|&&code| code != CHARACTERS[0]) {
        let open = match code {
            0x09 | 0x0A | 0x0D => None,
            ..0x20 => Some("json/xforms2/forbidden-controls"),
            0x7F | 0xE000..0xE020 => Some("json/xforms2/shift-limits"),
            0xD800..0xE000 | 0xFFFE | 0xFFFF => Some("json/xforms2/replaced-characters"),
            _ => None,
        };
        traits.insert(format!("U+{code:04X}"), open);
    }
}

fn add_name(name: &[u32], traits: &mut Traits) {
    add_characters(name, traits);
    for &code in name.iter().filter(|&&code| code != CHARACTERS[0]) {
        traits.insert(
            format!("U+{code:04X} in a name"),
            (code > 0x7F).then_some("json/xforms2/name-characters"),
        );
    }
    if name.is_empty() {
        traits.insert("the empty name".into(), Some("json/xforms2/empty-name"));
    } else if name.starts_with(&b"xml".map(u32::from)) {
        traits.insert("a name that starts with xml".into(), Some("json/xforms2/reserved-names"));
    }
}
