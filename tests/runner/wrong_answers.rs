//! Processors that keep to the protocol and answer wrongly.

use xforms_test::protocol::{Answer, Hello, Item, Refusal, Reply, Request};
use xforms_test::{Fault, Oracle, Processor};

const FAULTS: &[&str] = &[
    "spoils",
    "declines",
    "lacks",
    "refuses-all",
    "echoes",
    "panics",
    "loses-cr",
    "port-minus-one",
    "toggle-attribute-wins",
    "shift-is-drop",
    "as-stored",
];

pub struct Wrong {
    fault: String,
    /// The words that set the fault off, or the features that are lacking.
    words: Vec<String>,
}

pub fn named(fault: &str, words: &[String]) -> Option<Wrong> {
    FAULTS.contains(&fault).then(|| Wrong { fault: fault.into(), words: words.to_vec() })
}

impl Processor for Wrong {
    fn hello(&mut self) -> Result<Hello, Fault> {
        let mut hello = Oracle::new().hello()?;
        hello.features.retain(|feature| !self.words.contains(feature));
        if self.fault == "as-stored" {
            hello.features =
                ["json.xforms2", "json.nested", "json.options"].map(String::from).into();
        }
        Ok(hello)
    }

    fn answer(&mut self, request: &Request) -> Result<Reply, Fault> {
        let text = serde_json::to_string(request).unwrap();
        let is_set_off = self.words.iter().any(|word| text.contains(word));
        let right = Oracle::new().answer(request)?;
        let xml = |text: String| Reply::Ok(Answer::Xml(text));
        Ok(match (self.fault.as_str(), request, &right) {
            ("spoils" | "as-stored", ..) if is_set_off => xml("<json>spoilt&#x85;</json>".into()),
            ("declines", ..) if is_set_off => Reply::Unsupported("not any more".into()),
            ("panics", ..) if is_set_off => panic!("out of cheese"),
            ("refuses-all", ..) => Reply::Error(Refusal::uncoded("no")),
            ("echoes", Request::JsonToXml(request), _) => xml(request.json.clone()),
            ("echoes", Request::XmlToJson(request), _) => {
                Reply::Ok(Answer::Json(request.xml.clone()))
            }
            ("loses-cr", _, Reply::Ok(Answer::Xml(text))) => xml(text.replace("&#xD;", "\r")),
            ("shift-is-drop", _, Reply::Ok(Answer::Xml(text))) => {
                xml(text.replace(|c| ('\u{E000}'..'\u{E020}').contains(&c), ""))
            }
            ("port-minus-one", Request::Evaluate(request), Reply::Ok(Answer::Items(items)))
                if request.expression.contains("uri-port") && items.is_empty() =>
            {
                Reply::Ok(Answer::Items(vec![Item::new("xs:integer", "-1")]))
            }
            ("toggle-attribute-wins", Request::Form(form), _) => {
                let mut form = form.clone();
                form.document = without_overriding_child(&form.document);
                Oracle::new().answer(&Request::Form(form))?
            }
            _ => right,
        })
    }
}

/// Removes the `case` child of a toggle that has a `case` attribute.
fn without_overriding_child(document: &str) -> String {
    let parsed = roxmltree::Document::parse(document).unwrap();
    let toggle = parsed
        .descendants()
        .find(|node| node.tag_name().name() == "toggle" && node.has_attribute("case"));
    let mut changed = document.to_owned();
    if let Some(child) = toggle.and_then(|toggle| toggle.first_element_child()) {
        changed.replace_range(child.range(), "");
    }
    changed
}
