//! The corpus as the tests of your own processor.
//!
//! Put this in your crate as `tests/conformance.rs`, with `xforms-test` as a dev-dependency and
//!
//! ```toml
//! [[test]]
//! name = "conformance"
//! harness = false
//! ```

use std::process::ExitCode;

use xforms_test::protocol::{Answer, Hello, Refusal, Reply, Request};
use xforms_test::{Fault, Harness, Processor, json};

struct MyProcessor;

impl Processor for MyProcessor {
    fn hello(&mut self) -> Result<Hello, Fault> {
        Ok(Hello::new("my-processor", "1.0", &["json-to-xml", "xml-to-json"], &["json.xforms2"]))
    }

    fn answer(&mut self, request: &Request) -> Result<Reply, Fault> {
        // Call your own code here. This example borrows the oracle's converter.
        let options = json::Options::default();
        let answer = match request {
            Request::JsonToXml(request) => {
                json::to_xml(&request.json, &options).map(|xml| Answer::Xml(xml.text))
            }
            Request::XmlToJson(request) => {
                json::to_json(&request.xml, &options).map(|json| Answer::Json(json.text))
            }
            other => return Ok(Reply::Unsupported(other.op().into())),
        };
        Ok(answer.map_or_else(|error| Reply::Error(Refusal::uncoded(error.to_string())), Reply::Ok))
    }
}

fn main() -> ExitCode {
    Harness::new().run(|| MyProcessor)
}
