//! Smoke-testing an adapter: the handshake, one request per op, and the end of input.

use crate::Processor;
use crate::corpus::Catalog;
use crate::corpus::page::Fragments;
use crate::judge::{json, xml};
use crate::protocol::{Answer, Evaluate, Form, Hello, JsonToXml, Reply, Request, Step, XmlToJson};
use crate::run::subprocess::Subprocess;
use crate::run::wrap;

/// Every request carries this, to show that both pipes are UTF-8.
const MARKER: &str = "é✓";

/// One step of the smoke test.
pub struct Finding {
    /// What was tried.
    pub step: String,
    /// What to mend, if anything.
    pub advice: Option<String>,
    /// The tail of the adapter's standard error, with advice.
    pub log: String,
}

/// Takes an adapter that said `hello` through the rest of the protocol.
pub fn check(adapter: &mut Subprocess, hello: &Hello, catalog: &Catalog) -> Vec<Finding> {
    let finding = |step: &str, outcome: Result<(), String>| Finding {
        step: step.to_owned(),
        advice: outcome.err(),
        log: String::new(),
    };
    let features: Vec<_> = catalog.features.iter().map(|(name, _)| name).collect();
    let mut findings = vec![
        finding("ops", names("ops", &hello.ops, Request::OPS)),
        finding(
            "features",
            names("features", &hello.features, &features).and_then(|()| reachable(hello, catalog)),
        ),
    ];
    for request in samples(hello).iter().filter(|request| hello.offers(request.op())) {
        let mut found = finding(request.op(), try_op(adapter, request));
        if let Some(advice) = &mut found.advice {
            *advice +=
                &format!("\nthe request was: {}", crate::protocol::wire::request_line(1, request));
            found.log = adapter.take_log();
        }
        findings.push(found);
    }
    let exit = adapter.close().then_some(());
    findings.push(finding("end of input", exit.ok_or("exit when standard input ends".into())));
    findings
}

fn names(member: &str, given: &[String], known: &[&str]) -> Result<(), String> {
    let fault = match given.iter().find(|name| !known.contains(&name.as_str())) {
        Some(name) => format!("has the unknown name \"{name}\""),
        None if given.is_empty() => "is empty, so no case would run".to_owned(),
        None => return Ok(()),
    };
    Err(format!("`{member}` in the reply to hello {fault}; choose from {}", known.join(", ")))
}

/// A feature's cases run only if an op can carry them.
fn reachable(hello: &Hello, catalog: &Catalog) -> Result<(), String> {
    // A processor cannot drop a part of what it claims, so only the wholes are held to this.
    let wholes = catalog.features.broadest(hello.features.iter().map(String::as_str));
    let claims = hello.features.iter().filter(|name| wholes.contains(name.as_str()));
    for feature in claims.filter(|_| !hello.offers("form")) {
        let ops: &[&str] = match feature.split('.').next() {
            Some("json") => &["json-to-xml", "xml-to-json"],
            Some("forms") => &["form"],
            _ => &["evaluate", "form"],
        };
        if !ops.iter().any(|op| hello.offers(op)) {
            return Err(format!(
                "no case of {feature} can run: add {} to `ops`, or drop it",
                ops.join(" or ")
            ));
        }
    }
    Ok(())
}

fn samples(hello: &Hello) -> [Request; 4] {
    let mapping = Some(wrap::own_mapping(hello).to_owned());
    let instance = format!("<data>{MARKER}</data>");
    let page = Fragments { instance: Some(&instance), ..Fragments::default() };
    [
        Request::JsonToXml(JsonToXml {
            json: format!(r#"{{"a":"{MARKER}"}}"#),
            mapping: mapping.clone(),
            ..JsonToXml::default()
        }),
        Request::XmlToJson(XmlToJson {
            xml: format!(r#"<json type="object"><a>{MARKER}</a></json>"#),
            mapping,
            ..XmlToJson::default()
        }),
        Request::Evaluate(Evaluate { expression: format!("'{MARKER}'"), ..Evaluate::default() }),
        Request::Form(Form {
            document: page.page("", r#"<xf:output id="out" ref="/data"/>"#),
            steps: vec![Step::Read { read: "out".into() }],
            ..Form::default()
        }),
    ]
}

fn try_op(adapter: &mut Subprocess, request: &Request) -> Result<(), String> {
    let answer = match adapter.answer(request).map_err(|fault| fault.to_string())? {
        Reply::Ok(answer) => answer,
        other => {
            return Err(format!(
                "a plain request should get `ok`, not {}",
                crate::json_line(&other)
            ));
        }
    };
    let holds_marker = match &answer {
        Answer::Xml(text) => {
            let lines = xml::meaning(text).map_err(|cause| format!("`ok.xml` is {cause}"))?;
            lines.iter().any(|(_, line)| line.contains(MARKER))
        }
        Answer::Json(text) => {
            json::check_actual(text).map_err(|cause| format!("`ok.json` is {cause}"))?;
            text.contains(MARKER) || text.to_lowercase().contains(r"\u00e9\u2713")
        }
        other => crate::json_line(other).contains(MARKER),
    };
    holds_marker.then_some(()).ok_or_else(|| {
        let answer = crate::json_line(&answer);
        format!("the input's \"{MARKER}\" is missing from {answer}; pass it on, and use UTF-8 on both pipes")
    })
}
