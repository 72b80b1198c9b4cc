//! Generated conversions between JSON and XML.

use std::collections::BTreeSet;
use std::rc::Rc;

use super::json_value::{Traits, Value};
use super::sample::{Generator, Openness, Sample, below, boxed, one_in, pick, smaller_lists};
use super::spelling::Spellings;
use super::{json_spelling, xml_spelling};
use crate::Processor;
use crate::protocol::{Answer, Hello, JsonToXml, Options, Reply, Request, XmlToJson};
use crate::run::wrap::{MAPPINGS, own_mapping};

const DEPTH: usize = 3;
const OPTIONS: &[(&str, &str)] = &[
    ("names", "attribute"),
    ("names", "always"),
    ("names", "escape"),
    ("names", "both"),
    ("illegal", "drop"),
    ("illegal", "shift"),
    ("illegal", "escape"),
    ("illegal", "reject"),
    ("root", "r"),
    ("item", "i"),
];

#[derive(Clone)]
struct Conversion {
    value: Value,
    /// Whether the input is the oracle's XML for the value, to be turned back.
    goes_back: bool,
    /// Those of XML if it goes back, and else those of JSON.
    spellings: Spellings,
    /// The claimed mappings up to this input's, which is the last.
    mappings: Rc<[&'static str]>,
    option: Option<(&'static str, &'static str)>,
}

pub(super) fn generator(hello: &Hello) -> Option<Generator> {
    let carries = |op| hello.offers(op) || hello.offers("form");
    let directions: Vec<_> = [(false, "json-to-xml"), (true, "xml-to-json")]
        .into_iter()
        .filter(|(_, op)| carries(op))
        .map(|(back, _)| back)
        .collect();
    // A form can choose neither a mapping nor options.
    let converts = hello.offers("json-to-xml") || hello.offers("xml-to-json");
    let is_usable = |name: &&str| {
        hello.claims(&format!("json.{name}")) && (converts || *name == own_mapping(hello))
    };
    let mappings: Vec<_> = MAPPINGS.into_iter().filter(is_usable).collect();
    let has_options = converts && hello.claims("json.options");
    if directions.is_empty() || mappings.is_empty() {
        return None;
    }
    Some(Box::new(move |rng| {
        let mappings: Rc<[_]> = mappings[..=below(rng, mappings.len())].into();
        let goes_back = pick(rng, &directions);
        let all = if goes_back { xml_spelling::ALL } else { json_spelling::ALL };
        let spellings = Spellings::generate(rng, all);
        let favoured = spellings.favoured_characters();
        Box::new(Conversion {
            value: if one_in(rng, 3) {
                Value::generate(rng, DEPTH, &favoured)
            } else {
                Value::object(rng, DEPTH, &favoured)
            },
            goes_back,
            spellings,
            mappings,
            option: (has_options && one_in(rng, 4)).then(|| pick(rng, OPTIONS)),
        })
    }))
}

impl Conversion {
    fn mapping(&self) -> &'static str {
        self.mappings[self.mappings.len() - 1]
    }

    fn op(&self) -> &'static str {
        if self.goes_back { "to-json" } else { "to-xml" }
    }

    fn all_traits(&self) -> Traits {
        let mut traits = Traits::from([(self.op().to_owned(), None)]);
        self.value.add_traits(&mut traits);
        traits.extend(self.spellings.0.iter().map(|it| (it.name.to_owned(), it.open)));
        traits.extend(self.option.map(|(name, value)| (format!("{name}={value}"), None)));
        traits.extend(
            (self.mappings.len() > 1).then(|| (format!("the {} mapping", self.mapping()), None)),
        );
        traits
    }
}

impl Sample for Conversion {
    fn request(&self, oracle: &mut dyn Processor) -> Request {
        let mapping = Some(self.mapping().to_owned()).filter(|name| name != MAPPINGS[0]);
        let options: Options =
            self.option.iter().map(|&(name, value)| (name.to_owned(), value.into())).collect();
        let to_xml = |value: &Value, spellings: &Spellings| {
            Request::JsonToXml(JsonToXml {
                json: json_spelling::write(value, spellings),
                mapping: mapping.clone(),
                options: options.clone(),
            })
        };
        if !self.goes_back {
            return to_xml(&self.value, &self.spellings);
        }
        // A value that the mapping cannot represent has no XML, so the empty object stands in.
        let xml = [&self.value, &Value::Object(Vec::new())].into_iter().find_map(|value| {
            match oracle.answer(&to_xml(value, &Spellings(Vec::new()))) {
                Ok(Reply::Ok(Answer::Xml(xml))) => Some(xml),
                _ => None,
            }
        });
        let xml = xml_spelling::respell(&xml.unwrap_or_default(), &self.spellings);
        Request::XmlToJson(XmlToJson { xml, mapping, options })
    }

    fn smaller(&self) -> Vec<Box<dyn Sample>> {
        let mut smaller = Vec::new();
        smaller.extend(self.option.map(|_| Self { option: None, ..self.clone() }));
        smaller.extend(
            (1..self.mappings.len())
                .map(|count| Self { mappings: self.mappings[..count].into(), ..self.clone() }),
        );
        let fewer = smaller_lists(&self.spellings.0, |_| Vec::new()).into_iter();
        smaller.extend(fewer.map(|fewer| Self { spellings: Spellings(fewer), ..self.clone() }));
        smaller
            .extend(self.value.smaller().into_iter().map(|value| Self { value, ..self.clone() }));
        boxed(smaller)
    }

    fn traits(&self) -> BTreeSet<String> {
        self.all_traits().into_keys().collect()
    }

    /// The discussion shows only a few shapes of its own mappings, and no options.
    fn openness(&self, _: &Reply) -> Option<Openness> {
        match self.mapping() {
            _ if self.option.is_some() => Some("json/options"),
            "wiki" => Some("json/wiki"),
            "flat" => Some("json/flat"),
            "nested" => Some("json/nested"),
            _ => self.all_traits().into_values().flatten().next(),
        }
    }

    fn name(&self) -> String {
        format!("json/{}/{}", self.mapping(), self.op())
    }

    fn source(&self) -> String {
        if self.mapping() == MAPPINGS[0] { "xforms2-examples" } else { "json-instances" }.into()
    }

    fn requires(&self) -> Vec<String> {
        let options = self.option.map(|_| "json.options".to_owned());
        [format!("json.{}", self.mapping())].into_iter().chain(options).collect()
    }
}
