//! Processors with one fault each, for the fuzzer to find: the oracle, reading a spoilt request.

use std::collections::HashSet;

use regex::Regex;
use xforms_test::protocol::{Answer, Hello, Reply, Request};
use xforms_test::{Fault, Oracle, Processor};

/// It reads whatever matches a pattern as the replacement.
pub struct Misreader {
    op: String,
    pattern: Regex,
    replacement: String,
}

/// `misreads OP PATTERN [REPLACEMENT]`
pub fn misreader(arguments: &[String]) -> Misreader {
    Misreader {
        op: arguments[0].clone(),
        pattern: Regex::new(&arguments[1]).unwrap(),
        replacement: arguments.get(2).cloned().unwrap_or_default(),
    }
}

impl Processor for Misreader {
    fn hello(&mut self) -> Result<Hello, Fault> {
        Oracle::new().hello()
    }

    fn answer(&mut self, request: &Request) -> Result<Reply, Fault> {
        let mut misread = request.clone();
        let text = match &mut misread {
            Request::JsonToXml(request) => Some(&mut request.json),
            Request::XmlToJson(request) => Some(&mut request.xml),
            Request::Form(form) => Some(&mut form.document),
            _ => None,
        };
        if let Some(text) = text.filter(|_| request.op() == self.op) {
            *text = self.pattern.replace_all(text, &self.replacement).into_owned();
        }
        Oracle::new().answer(&misread)
    }
}

/// A right processor, which writes the members of each object in reverse.
pub struct Reverser;

impl Processor for Reverser {
    fn hello(&mut self) -> Result<Hello, Fault> {
        let mut hello = Oracle::new().hello()?;
        hello.features = vec!["json.xforms2".into()];
        Ok(hello)
    }

    fn answer(&mut self, request: &Request) -> Result<Reply, Fault> {
        Ok(match Oracle::new().answer(request)? {
            Reply::Ok(Answer::Xml(xml)) => {
                let document = roxmltree::Document::parse(&xml).unwrap();
                Reply::Ok(Answer::Xml(reversed(&xml, document.root_element())))
            }
            reply => reply,
        })
    }
}

fn reversed(xml: &str, element: roxmltree::Node) -> String {
    let (Some(first), Some(last)) = (element.first_element_child(), element.last_element_child())
    else {
        return xml[element.range()].to_owned();
    };
    let mut children: Vec<_> = element.children().map(|child| reversed(xml, child)).collect();
    let tags: HashSet<_> = element.children().map(|child| child.tag_name().name()).collect();
    // Of two members with one name the last counts, so they cannot change places.
    if element.attribute("type") == Some("object") && tags.len() == children.len() {
        children.reverse();
    }
    let start_tag = &xml[element.range().start..first.range().start];
    let end_tag = &xml[last.range().end..element.range().end];
    format!("{start_tag}{}{end_tag}", children.concat())
}
