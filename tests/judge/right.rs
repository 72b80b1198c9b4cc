//! A right reply never fails a required case.

use serde_json::value::RawValue;
use xforms_test::protocol::{Entry, Item, Reply, Request, Submission};
use xforms_test_runner::corpus::Level;

use crate::places::{self, Format};
use crate::recording::{Findings, RECORDINGS, Recording, ask_oracle, failure};
use crate::{json_spelling, xml_spelling};

fn required() -> impl Iterator<Item = &'static Recording> {
    RECORDINGS.iter().filter(|recording| recording.case.rule.level == Level::Required)
}

fn try_right(findings: &mut Findings, recording: &Recording, replies: Vec<Reply>, what: &str) {
    if replies != recording.replies {
        let failure = recording.failure_of(replies);
        findings.note(&recording.case, failure.map(|cause| format!("with {what}, {cause}")));
    }
}

/// A case that fails this one compares markup as text: give it `xml` or `json` instead.
#[test]
fn markup_may_be_spelt_in_any_way() {
    let mut findings = Findings::default();
    for recording in required() {
        for markup in places::markup(recording) {
            let mut try_text = |text, what: &str| {
                try_right(&mut findings, recording, markup.replaced(recording, text), what);
            };
            if markup.format == Format::Json {
                for (what, respell) in
                    [json_spelling::SPELLINGS, json_spelling::OPEN_CHOICES].concat()
                {
                    try_text(respell(&markup.text), what);
                }
                continue;
            }
            for (spelling, fixed_by) in xml_spelling::SPELLINGS {
                if !recording.mentions(fixed_by) {
                    try_text(
                        xml_spelling::respelt(&markup.text, spelling),
                        &format!("{spelling:?}"),
                    );
                }
            }
        }
    }
    findings.assert_none(1000);
}

type Change = fn(&mut Reply);

const CHANGES: [(&str, Change); 8] = [
    ("no types", |reply| each_item(reply, |item| item.kind = None)),
    ("derived types", |reply| each_item(reply, derive_type)),
    ("no codes", drop_codes),
    ("optional members spelt otherwise", respell_controls),
    ("other URLs", respell_urls),
    ("other headers", |reply| places::requests(reply).for_each(respell_headers)),
    ("headers of its own", |reply| places::requests(reply).for_each(add_headers)),
    ("another boundary", |reply| places::requests(reply).for_each(respell_multipart)),
];

#[test]
fn all_else_may_be_spelt_in_any_way() {
    let mut findings = Findings::default();
    for recording in required() {
        for (what, change) in CHANGES {
            let mut replies = recording.replies.clone();
            replies.iter_mut().for_each(change);
            try_right(&mut findings, recording, replies, what);
        }
    }
    findings.assert_none(500);
}

fn each_item(reply: &mut Reply, change: fn(&mut Item)) {
    places::item_lists(reply).into_iter().flatten().for_each(change);
}

fn derive_type(item: &mut Item) {
    let derived = match item.kind.as_deref() {
        Some("xs:integer" | "xs:decimal") if item.value.parse::<i32>().is_ok() => "xs:int",
        Some("xs:string") if !item.value.contains(char::is_whitespace) => "xs:token",
        _ => return,
    };
    item.kind = Some(derived.into());
}

fn drop_codes(reply: &mut Reply) {
    if let Reply::Error(refusal) = reply {
        *refusal = xforms_test::protocol::Refusal::uncoded("in other words");
    }
    for entry in places::entries(reply) {
        if let Entry::Error(refusal) = entry {
            refusal.code = None;
        }
    }
}

fn respell_controls(reply: &mut Reply) {
    for entry in places::entries(reply) {
        if let Entry::Control(control) = entry {
            control.focused = match control.focused {
                None => Some(false),
                given => given.filter(|&is_focused| is_focused),
            };
        }
    }
}

fn respell_urls(reply: &mut Reply) {
    for entry in places::entries(reply) {
        let url = match entry {
            Entry::Request(sent) => &mut sent.url,
            Entry::Load(load) => &mut load.url,
            _ => continue,
        };
        let Some(rest) = url.strip_prefix("http://forms.test/") else { continue };
        let (path, query) = rest.split_at(rest.find('?').unwrap_or(rest.len()));
        let query = query.replace('+', "%20").replace("%C3", "%c3");
        *url = format!("HTTP://Forms.Test:80/./{}{query}", path.replace('o', "%6f"));
    }
}

fn respell_headers(sent: &mut Submission) {
    for (name, value) in &mut sent.headers {
        *value = match name.as_str() {
            "content-type" => {
                let (essence, parameters) = value.split_at(value.find(';').unwrap_or(value.len()));
                let parameters = parameters.replace("; ", ";").replace("=UTF-8", "=\"utf-8\"");
                essence.to_uppercase() + &parameters
            }
            _ => value.replace(',', ", "),
        };
    }
}

fn add_headers(sent: &mut Submission) {
    for (name, value) in [("user-agent", "Processor/1.0"), ("accept", "*/*")] {
        sent.headers.entry(name.into()).or_insert(value.into());
    }
}

fn respell_multipart(sent: &mut Submission) {
    let Some(boundary) = places::boundary(sent) else { return };
    let content_type = sent.headers.get_mut("content-type").unwrap();
    *content_type = content_type.replace(&format!("\"{boundary}\""), &boundary);
    *content_type = content_type.replace(&boundary, "\"=_a b\"");
    let body = sent.body.replace(&boundary, "=_a b").replace("\r\nContent-", "\r\ncontent-");
    sent.body = format!("A preamble.\r\n{body}");
}

/// The order of members and the spelling of numbers are open rules. A processor that chooses
/// otherwise acts as the oracle does on JSON that was written in that way.
#[test]
fn no_required_case_leans_on_how_json_was_written() {
    let mut findings = Findings::default();
    for Recording { case, .. } in required() {
        for (what, choose) in json_spelling::OPEN_CHOICES {
            let mut changed = case.clone();
            rewrite_json(&mut changed.request, choose);
            if changed.request != case.request {
                let failure = failure(&changed, ask_oracle);
                findings.note(case, failure.map(|cause| format!("with {what}, {cause}")));
            }
        }
    }
    findings.assert_none(50);
}

fn rewrite_json(request: &mut Request, choose: json_spelling::Respell) {
    let rewrite = |text: &mut String| {
        if serde_json::from_str::<&RawValue>(text).is_ok() {
            *text = choose(text);
        }
    };
    match request {
        Request::JsonToXml(request) => rewrite(&mut request.json),
        Request::Form(form) => (form.resources.values_mut())
            .filter(|resource| resource.mediatype.contains("json"))
            .for_each(|resource| rewrite(&mut resource.body)),
        Request::Evaluate(request) if request.expression.contains("parse('{") => {
            let mut pieces: Vec<_> = request.expression.split('\'').map(str::to_owned).collect();
            pieces.iter_mut().filter(|piece| piece.starts_with('{')).for_each(rewrite);
            request.expression = pieces.join("'");
        }
        _ => {}
    }
}
