//! JSON that can stand in a script element, repeats no long string, and diffs well.

use std::collections::{BTreeMap, HashMap};
use std::io::{self, Write};

use serde::Serialize;
use serde_json::ser::{Formatter, Serializer};
use serde_json::{Value, json};

use crate::common::hash::StableHash;

/// A shorter string costs less to repeat than to refer to.
const SHORTEST_SHARED: usize = 6;
const KEYS: u64 = 100_000;

/// `{"shared": [{KEY: string}…], "data": …}`, in which a number in the data stands for the shared
/// string with that key. So `data` itself must hold no numbers.
pub(super) fn json(data: &impl Serialize) -> String {
    let mut data = serde_json::to_value(data).expect("the page's data has only strings as keys");
    let shared = shared_strings(&mut data);
    let keys: HashMap<_, _> = shared.iter().map(|(key, text)| (text.as_str(), *key)).collect();
    each_string(&mut data, &mut |value| {
        if let Some(&key) = value.as_str().and_then(|text| keys.get(text)) {
            *value = key.into();
        }
    });
    let shared: Vec<_> =
        shared.iter().map(|(key, text)| json!({ key.to_string(): text })).collect();
    let mut bytes = Vec::new();
    json!({ "shared": shared, "data": data })
        .serialize(&mut Serializer::with_formatter(&mut bytes, InScript))
        .expect("writing to memory cannot fail");
    String::from_utf8(bytes).expect("JSON is UTF-8")
}

/// The long strings that occur more than once. A key comes from its string's hash, so that
/// adding a case changes no other line.
fn shared_strings(data: &mut Value) -> BTreeMap<u64, String> {
    let mut uses: BTreeMap<String, usize> = BTreeMap::new();
    each_string(data, &mut |value| {
        if let Some(text) = value.as_str().filter(|text| text.len() >= SHORTEST_SHARED) {
            *uses.entry(text.to_owned()).or_default() += 1;
        }
    });
    uses.retain(|_, uses| *uses > 1);
    // A table that stays sparse keeps the search for a free key short.
    let keys = KEYS.max(2 * uses.len() as u64);
    let mut shared = BTreeMap::new();
    for text in uses.into_keys() {
        let mut key = StableHash::of_text(&text) % keys;
        while shared.contains_key(&key) {
            key += 1;
        }
        shared.insert(key, text);
    }
    shared
}

fn each_string(value: &mut Value, visit: &mut impl FnMut(&mut Value)) {
    match value {
        Value::String(_) => visit(value),
        Value::Array(items) => items.iter_mut().for_each(|item| each_string(item, visit)),
        Value::Object(members) => members.values_mut().for_each(|item| each_string(item, visit)),
        _ => {}
    }
}

/// Starts each object on a new line, and writes no `<`, which could end the script element.
struct InScript;

impl Formatter for InScript {
    fn begin_object<W: Write + ?Sized>(&mut self, writer: &mut W) -> io::Result<()> {
        writer.write_all(b"\n{")
    }

    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        writer: &mut W,
        fragment: &str,
    ) -> io::Result<()> {
        writer.write_all(fragment.replace('<', "\\u003c").as_bytes())
    }
}

#[cfg(test)]
mod tests {
    use serde_json::{Value, json};

    #[test]
    fn a_long_string_that_repeats_is_written_once() {
        let long = "</script> is long enough";
        let text = super::json(&json!([long, {"again": long}, "short", "short"]));
        assert_eq!(text.matches("is long enough").count(), 1);
        assert!(!text.contains('<'));
        let packed: Value = serde_json::from_str(&text).unwrap();
        let key = &packed["data"][0];
        assert_eq!(packed["shared"], json!([{ key.to_string(): long }]));
        assert_eq!(packed["data"], json!([key, {"again": key}, "short", "short"]));
    }
}
