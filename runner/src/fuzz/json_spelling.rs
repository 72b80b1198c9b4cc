//! Writing a value in each of the ways that JSON allows.

use super::json_value::{NUMBERS, Value};
use super::spelling::{ALTERNATING, Spelling, Spellings};
use crate::common::visible::is_invisible;

const SHORT_ESCAPES: Spelling = Spelling::new("short escapes", 2, "\t\n\r\u{8}\u{C}");
const SOLIDUS: Spelling = Spelling::new("an escaped solidus", 3, "/");
const NON_ASCII_IN_HEX: Spelling = Spelling::new("hex escapes beyond ASCII", 3, "é😀😀");
const ASCII_IN_HEX: Spelling = Spelling::new("hex escapes for ASCII", 6, "\"\\");
const UNESCAPED: Spelling = Spelling::new("unescaped invisible characters", 4, "\u{85}\u{2028}");
const UPPER_CASE: Spelling = Spelling::new("upper-case hex", 3, "\n");
const MIXED_CASE: Spelling = Spelling::new("mixed-case hex", 6, "\u{FEFF}");
const SPACES: Spelling = Spelling::new("spaces around tokens", 5, "");
const TABS: Spelling = Spelling::new("tabs around tokens", 7, "");
const LINE_FEEDS: Spelling = Spelling::new("line feeds around tokens", 7, "");
const RETURNS: Spelling = Spelling::new("carriage returns around tokens", 7, "");

/// With none of these, a text has no white space, and only `"`, `\` and what cannot be seen are
/// escaped, the last in lower-case hex.
pub(super) const ALL: &[Spelling] = &[
    SHORT_ESCAPES,
    SOLIDUS,
    NON_ASCII_IN_HEX,
    ASCII_IN_HEX,
    UNESCAPED,
    UPPER_CASE,
    MIXED_CASE,
    SPACES,
    TABS,
    LINE_FEEDS,
    RETURNS,
    ALTERNATING,
];

pub(super) fn write(value: &Value, spellings: &Spellings) -> String {
    let white_space = [(SPACES, ' '), (TABS, '\t'), (RETURNS, '\r'), (LINE_FEEDS, '\n')];
    let gap: String =
        white_space.iter().filter(|(spelling, _)| spellings.has(spelling)).map(|it| it.1).collect();
    format!("{gap}{}{gap}", tokens(value, spellings).join(&gap))
}

fn tokens(value: &Value, spellings: &Spellings) -> Vec<String> {
    let list = |open: &str, parts: Vec<Vec<String>>, close: &str| {
        [vec![open.to_owned()], parts.join(&",".to_owned()), vec![close.to_owned()]].concat()
    };
    match value {
        Value::String(text) => vec![quoted(text, spellings)],
        Value::Number(index) => vec![NUMBERS[*index].to_owned()],
        Value::Literal(word) => vec![(*word).to_owned()],
        Value::Array(items) => {
            list("[", items.iter().map(|item| tokens(item, spellings)).collect(), "]")
        }
        Value::Object(members) => {
            let members = members.iter().map(|(name, value)| {
                [vec![quoted(name, spellings), ":".to_owned()], tokens(value, spellings)].concat()
            });
            list("{", members.collect(), "}")
        }
    }
}

fn quoted(text: &[u32], spellings: &Spellings) -> String {
    let spelt = text.iter().enumerate().map(|(index, &code)| {
        let uses = |spelling| spellings.has_at(spelling, index);
        let Some(c) = char::from_u32(code) else { return hex_escape(code, spellings) };
        let is_in_hex = uses(if c.is_ascii() { &ASCII_IN_HEX } else { &NON_ASCII_IN_HEX })
            || c < ' '
            || (is_invisible(c) && !uses(&UNESCAPED));
        match c {
            '\u{8}' if uses(&SHORT_ESCAPES) => "\\b".to_owned(),
            '\u{C}' if uses(&SHORT_ESCAPES) => "\\f".to_owned(),
            '\t' | '\n' | '\r' if uses(&SHORT_ESCAPES) => c.escape_default().to_string(),
            '/' if uses(&SOLIDUS) => "\\/".to_owned(),
            _ if is_in_hex => {
                let mut units = [0; 2];
                let units = c.encode_utf16(&mut units).iter();
                units.map(|&unit| hex_escape(unit.into(), spellings)).collect()
            }
            '"' | '\\' => format!("\\{c}"),
            _ => c.to_string(),
        }
    });
    format!("\"{}\"", spelt.collect::<String>())
}

fn hex_escape(unit: u32, spellings: &Spellings) -> String {
    let digits = format!("{unit:04x}");
    let cased = digits.chars().enumerate().map(|(index, digit)| {
        let is_upper = spellings.has(&UPPER_CASE) != (spellings.has(&MIXED_CASE) && index % 2 == 1);
        if is_upper { digit.to_ascii_uppercase() } else { digit }
    });
    format!("\\u{}", cased.collect::<String>())
}
