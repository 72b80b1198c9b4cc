//! Generators of awkward JSON, and of options.

use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use xforms_test::json::{Illegal, Names, Options};

/// A JSON value that can hold duplicate names, lone surrogates and numbers as they are spelled.
#[derive(Debug, Clone)]
pub enum Json {
    Word(&'static str),
    String(Vec<u16>),
    Array(Vec<Json>),
    Object(Vec<(Vec<u16>, Json)>),
}

impl Json {
    /// The text that `JSON.stringify` would give, or else with every character an escape.
    pub fn text(&self, escapes_all: bool) -> String {
        let quoted = |units: &[u16]| {
            let inside: String = if escapes_all {
                units.iter().map(|unit| format!("\\u{unit:04X}")).collect()
            } else {
                char::decode_utf16(units.iter().copied()).map(stringify).collect()
            };
            format!("\"{inside}\"")
        };
        match self {
            Self::Word(word) => (*word).to_owned(),
            Self::String(units) => quoted(units),
            Self::Array(items) => {
                let items: Vec<_> = items.iter().map(|item| item.text(escapes_all)).collect();
                format!("[{}]", items.join(","))
            }
            Self::Object(members) => {
                let member = |(name, value): &(Vec<u16>, Json)| {
                    format!("{}:{}", quoted(name), value.text(escapes_all))
                };
                format!("{{{}}}", members.iter().map(member).collect::<Vec<_>>().join(","))
            }
        }
    }
}

fn stringify(unit: Result<char, std::char::DecodeUtf16Error>) -> String {
    match unit {
        Ok(c) => {
            let quoted = serde_json::to_string(&c).unwrap();
            quoted[1..quoted.len() - 1].to_owned()
        }
        Err(lone) => format!("\\u{:04x}", lone.unpaired_surrogate()),
    }
}

/// UTF-16 made of the fragments that the naming and character schemes give a meaning to.
pub fn string() -> impl Strategy<Value = Vec<u16>> {
    const FRAGMENTS: &[&str] = &[
        "a",
        "_",
        "__",
        "5F",
        "24",
        "D800",
        "_5F_",
        "F",
        "1",
        "-",
        ":",
        "$",
        " ",
        "\t",
        "\n",
        "\r",
        "\0",
        "\u{8}",
        "\u{C}",
        "\\",
        "\\f",
        "\\u0041",
        "\"",
        "'",
        "<",
        "&",
        "]]>",
        "é",
        "\u{B7}",
        "😀",
        "\u{F0000}",
        "\u{E00C}",
        "\u{E009}",
        "\u{FFFD}",
        "\u{FFFE}",
        "\u{FEFF}",
        "xmlns",
        "type",
        "longer_than_one_block",
    ];
    let fragment = prop_oneof![
        20 => select(FRAGMENTS).prop_map(|text| text.encode_utf16().collect()),
        1 => select(&[0xD800_u16, 0xDFFF][..]).prop_map(|lone| vec![lone]),
        1 => (0..0x80_u16).prop_map(|ascii| vec![ascii]),
        1 => any::<u16>().prop_map(|unit| vec![unit]),
    ];
    vec(fragment, 0..5).prop_map(|fragments| fragments.concat())
}

/// Mostly an object, since `wiki` takes nothing else. Names often repeat.
pub fn json() -> impl Strategy<Value = Json> {
    const WORDS: &[&str] = &["null", "true", "false", "0", "-0", "1.0", "1E400", "-12.5e-03"];
    let leaf = prop_oneof![select(WORDS).prop_map(Json::Word), string().prop_map(Json::String)];
    let value = leaf.prop_recursive(3, 12, 3, |inner| {
        prop_oneof![vec(inner.clone(), 0..4).prop_map(Json::Array), object(inner)]
    });
    prop_oneof![1 => value.clone(), 4 => object(value)]
}

fn object(value: impl Strategy<Value = Json>) -> impl Strategy<Value = Json> {
    let name = prop_oneof![1 => Just(vec![u16::from(b'a')]), 3 => string()];
    vec((name, value), 0..4).prop_map(Json::Object)
}

/// JSON with up to two characters changed or left out, so that about half of it is still JSON.
pub fn damaged_json() -> impl Strategy<Value = String> {
    const DAMAGE: &[&str] = &[
        "", "", " ", "\t", "\r\n", "\u{C}", "\u{A0}", "\0", "\u{7F}", ",", ":", "[", "]", "{", "}",
        "\"", "'", "\\", "\\u", "/", "0", "9", "-", "+", ".", "e", "E", "a", "é",
    ];
    let edits = vec((any::<prop::sample::Index>(), select(DAMAGE), any::<bool>()), 0..3);
    (json(), edits).prop_map(|(json, edits)| {
        let mut text = json.text(false);
        for (index, damage, replaces) in edits {
            let at = text.floor_char_boundary(index.index(text.len() + 1));
            text.replace_range(at..text.ceil_char_boundary(at + usize::from(replaces)), damage);
        }
        text
    })
}

pub fn options() -> impl Strategy<Value = Options> {
    let names = select(&[Names::Attribute, Names::Always, Names::Escape, Names::Both][..]);
    let illegal = select(&[Illegal::Drop, Illegal::Shift, Illegal::Escape, Illegal::Reject][..]);
    (select(&crate::MAPPINGS[..]), names, illegal, any::<bool>()).prop_map(
        |(mapping, names, illegal, lenient)| {
            let mut options = Options::new(mapping);
            (options.names, options.illegal, options.lenient) = (names, illegal, lenient);
            options
        },
    )
}
