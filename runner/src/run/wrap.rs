//! Putting expression and JSON cases into forms, for a processor that offers only `form`.

use crate::corpus::page::{Fragments, page_around};
use crate::protocol::{
    Answer, Entry, Evaluate, Form, Hello, Options, Refusal, Reply, Request, Resource, Step,
};

pub(crate) const MAPPINGS: [&str; 4] = ["xforms2", "wiki", "flat", "nested"];
const INPUT_URL: &str = "input";
const SUBMIT_FAILED: &str = "xforms-submit-error";

/// The form that stands for `request`, or why there is none.
pub(crate) fn wrap(request: &Request, hello: &Hello) -> Result<Form, String> {
    match request {
        Request::Form(form) => Ok(form.clone()),
        Request::Evaluate(evaluate) => Ok(expression(evaluate)),
        Request::JsonToXml(request) => {
            check_mapping(request.mapping.as_deref(), &request.options, hello)?;
            let read_root = Step::Evaluate { evaluate: "/*".into() };
            Ok(linking("application/json", &request.json, "", "", read_root))
        }
        Request::XmlToJson(request) => {
            check_mapping(request.mapping.as_deref(), &request.options, hello)?;
            Ok(submitting(&request.xml))
        }
    }
}

/// The mapping that a processor's forms use: `xforms2`, or else the first that it claims.
pub(crate) fn own_mapping(hello: &Hello) -> &'static str {
    let claims = |name: &&str| hello.claims(&format!("json.{name}"));
    MAPPINGS.into_iter().find(claims).unwrap_or(MAPPINGS[0])
}

fn check_mapping(mapping: Option<&str>, options: &Options, hello: &Hello) -> Result<(), String> {
    if options.is_empty() && mapping.unwrap_or(MAPPINGS[0]) == own_mapping(hello) {
        return Ok(());
    }
    Err("it offers only forms, and a form cannot choose a mapping or its options".into())
}

fn expression(evaluate: &Evaluate) -> Form {
    let empty_model = || Fragments { model: Some(""), ..Fragments::default() }.lone_model();
    Form {
        document: page_around(&evaluate.model.clone().or_else(empty_model).unwrap_or_default()),
        location: evaluate.location.clone(),
        steps: vec![Step::Evaluate { evaluate: evaluate.expression.clone() }],
        ..Form::default()
    }
}

fn submitting(xml: &str) -> Form {
    let submission = format!(
        r#"<xf:submission id="as-json" resource="output" method="post" replace="none" serialization="application/json">
<xf:message ev:event="xforms-submit-error">{SUBMIT_FAILED}</xf:message>
</xf:submission>"#
    );
    let button =
        r#"<xf:submit id="send" submission="as-json"><xf:label>Send</xf:label></xf:submit>"#;
    linking("application/xml", xml, &submission, button, Step::Activate { activate: "send".into() })
}

/// A form whose instance is a linked resource, so that any text can be its input.
fn linking(mediatype: &str, input: &str, more_model: &str, body: &str, step: Step) -> Form {
    let model = format!("<xf:instance id=\"data\" src=\"{INPUT_URL}\"/>\n{more_model}");
    let resource = Resource { mediatype: mediatype.into(), body: input.into(), status: None };
    Form {
        document: Fragments { model: Some(&model), ..Fragments::default() }.page("", body),
        location: None,
        resources: [(INPUT_URL.to_owned(), resource)].into(),
        steps: vec![step],
    }
}

/// The reply to `request` that its form's reply amounts to. A trace that says neither "here is
/// the answer" nor "the input was refused" stays a trace, which no such case expects.
pub(crate) fn unwrap(request: &Request, reply: Reply) -> Reply {
    let Reply::Ok(Answer::Trace(trace)) = &reply else { return reply };
    match (request, &trace[..]) {
        (Request::Evaluate(_), [Entry::Items(items)]) => Reply::Ok(Answer::Items(items.clone())),
        (Request::Evaluate(_), [Entry::Error(refusal)]) => Reply::Error(refusal.clone()),
        (Request::Evaluate(_), [Entry::Exception(name)]) => Reply::Error(Refusal::new(name, name)),
        (Request::JsonToXml(_), [Entry::Items(items)]) if items.len() == 1 => {
            Reply::Ok(Answer::Xml(items[0].value.clone()))
        }
        (Request::XmlToJson(_), [Entry::Request(sent)]) => {
            Reply::Ok(Answer::Json(sent.body.clone()))
        }
        (Request::XmlToJson(_), [Entry::Message(text)]) if text == SUBMIT_FAILED => {
            Reply::Error(Refusal::uncoded(text))
        }
        (Request::JsonToXml(_) | Request::XmlToJson(_), [Entry::Exception(name)])
            if name == "xforms-link-exception" =>
        {
            Reply::Error(Refusal::uncoded(name))
        }
        _ => reply,
    }
}
