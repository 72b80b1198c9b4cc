//! The conversions as ops of the protocol.

use serde_json::Value;
use xforms_test_runner::protocol::{self, Answer, JsonToXml, Refusal, Reply, XmlToJson};

use super::{Converted, Error, Options, to_json, to_xml};

/// Answers `json-to-xml`.
pub(crate) fn answer_to_xml(request: &JsonToXml) -> Reply {
    let options = read_options(request.mapping.as_deref(), &request.options);
    reply(options.and_then(|options| to_xml(&request.json, &options)), Answer::Xml)
}

/// Answers `xml-to-json`.
pub(crate) fn answer_to_json(request: &XmlToJson) -> Reply {
    let options = read_options(request.mapping.as_deref(), &request.options);
    reply(options.and_then(|options| to_json(&request.xml, &options)), Answer::Json)
}

fn reply(result: Result<Converted, Error>, answer: fn(String) -> Answer) -> Reply {
    match result {
        Ok(converted) => Reply::Ok(answer(converted.text)),
        Err(error) => Reply::Error(Refusal::new(error.code(), error.to_string())),
    }
}

fn read_options(mapping: Option<&str>, given: &protocol::Options) -> Result<Options, Error> {
    let mut options = Options::new(mapping.map(str::parse).transpose()?.unwrap_or_default());
    for (name, value) in given {
        match (name.as_str(), value) {
            ("root", Value::String(root)) => options.root.clone_from(root),
            ("item", Value::String(item)) => options.item.clone_from(item),
            ("names", Value::String(names)) => options.names = names.parse()?,
            ("illegal", Value::String(illegal)) => options.illegal = illegal.parse()?,
            ("lenient", &Value::Bool(lenient)) => options.lenient = lenient,
            ("root" | "item" | "names" | "illegal" | "lenient", _) => {
                return Err(Error::bad_option(format!("the option {name} cannot be {value}")));
            }
            _ => return Err(Error::bad_option(format!("there is no option {name:?}"))),
        }
    }
    Ok(options)
}
