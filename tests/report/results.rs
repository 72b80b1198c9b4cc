//! Making results files, and reading the views of them.

use serde_json::{Value, json};

use crate::support::{RULE_HEAD, Scratch, word_case};

pub const EVERY_VIEW: &str =
    "--html out/page.html --markdown out/summary.md --badge out/badge.svg --junit out/junit.xml";
pub const VIEW_FILES: [&str; 4] =
    ["out/page.html", "out/summary.md", "out/badge.svg", "out/junit.xml"];

/// A corpus in `cases`, and the oracle's results on it in `whole.json`: twelve required cases of
/// which `json/words/wrong` fails, and two refusal cases.
pub fn with_results() -> Scratch {
    let scratch = Scratch::new();
    let words: String = (1..=11).map(|number| word_case(&format!("w{number}"))).collect();
    let wrong = word_case("wrong").replace("<json>wrong", "<json>right");
    let refusal =
        |name, json| format!("[[case]]\nname = '{name}'\njson = '{json}'\nexpect.error = true\n");
    let refusals = refusal("unclosed", "[") + &refusal("unopened", "]");
    scratch.write("cases/json/words.toml", format!("{RULE_HEAD}{words}{wrong}"));
    scratch.write("cases/syntax/brackets.toml", format!("{RULE_HEAD}{refusals}"));
    scratch.run("run --cases cases --json whole.json").exits(1);
    scratch
}

/// Writes the results file `from`, changed by `change`, as `to`.
pub fn doctor(scratch: &Scratch, from: &str, to: &str, change: impl FnOnce(&mut Value)) {
    let mut results = scratch.json(from);
    change(&mut results);
    scratch.write(to, results.to_string());
}

/// A results file with only the members that every one has.
pub fn minimal(name: &str, results: Value) -> String {
    let processor = json!({"name": name, "version": "1", "features": []});
    json!({"format": 1, "processor": processor, "complete": true, "results": results}).to_string()
}

/// All the text and attribute values in an XML file, a line each.
pub fn xml_text(xml: &str) -> String {
    let document = roxmltree::Document::parse(xml).unwrap();
    let texts = document.descendants().filter(|node| node.is_text()).filter_map(|node| node.text());
    let attributes = document.descendants().flat_map(|node| node.attributes());
    texts.chain(attributes.map(|attribute| attribute.value())).collect::<Vec<_>>().join("\n")
}

/// The data in a page, with its shared strings put back.
pub fn page_data(page: &str) -> Value {
    fn restore(value: &mut Value, shared: &[Value]) {
        match value {
            Value::Number(key) => {
                *value =
                    shared.iter().find_map(|entry| entry.get(key.to_string())).unwrap().clone();
            }
            Value::Array(items) => items.iter_mut().for_each(|item| restore(item, shared)),
            Value::Object(members) => members.values_mut().for_each(|item| restore(item, shared)),
            _ => {}
        }
    }
    let (_, rest) = page.split_once(r#"type="application/json">"#).unwrap();
    let mut packed: Value = serde_json::from_str(rest.split_once("</script").unwrap().0).unwrap();
    let mut data = packed["data"].take();
    restore(&mut data, packed["shared"].as_array().unwrap());
    data
}

/// The case with this id in a page's data.
pub fn page_case<'a>(data: &'a Value, id: &str) -> &'a Value {
    let rules = data["rules"].as_array().unwrap().iter();
    rules.flat_map(|rule| rule["cases"].as_array().unwrap()).find(|case| case["id"] == id).unwrap()
}
