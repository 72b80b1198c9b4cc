//! Short ways to write a form, its steps and its trace.

use xforms_test::protocol::{self, Answer, Entry, Refusal, Reply, Request, Resource, Step};
use xforms_test::{Oracle, Processor};

/// XForms is the default namespace, so that its elements need no prefix.
const NAMESPACES: &str = r#"xmlns="http://www.w3.org/2002/xforms"
    xmlns:xf="http://www.w3.org/2002/xforms" xmlns:h="http://www.w3.org/1999/xhtml"
    xmlns:ev="http://www.w3.org/2001/xml-events" xmlns:xs="http://www.w3.org/2001/XMLSchema"
    xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance""#;

pub const NOTHING: [&str; 0] = [];

pub struct Form(pub protocol::Form);

/// A page that holds `markup`, which starts on line 5.
pub fn page(markup: &str) -> Form {
    let mut form = protocol::Form::default();
    form.document = format!("<h:html {NAMESPACES}>\n{markup}</h:html>");
    Form(form)
}

/// An XForms 1.1 page with the model `m`, whose instance `i` is `<d>DATA</d>`.
pub fn form(data: &str, model: &str, body: &str) -> Form {
    let instance = format!("<instance id='i'><d xmlns=''>{data}</d></instance>");
    page(&format!("<model id='m' version='1.1'>{instance}{model}</model>{body}"))
}

/// A trigger that runs `actions`.
pub fn button(id: &str, actions: &str) -> String {
    format!("<trigger id='{id}'><action ev:event='DOMActivate'>{actions}</action></trigger>")
}

/// Handlers that trace the name of each of these events.
pub fn log(events: &str) -> String {
    let handler = |name| format!("<message ev:event='{name}'>{name}</message>");
    events.split_whitespace().map(handler).collect()
}

/// A message with the value of an expression.
pub fn say(expression: &str) -> String {
    format!("<message><output value=\"{expression}\"/></message>")
}

impl Form {
    pub fn in_version_2(mut self) -> Self {
        self.0.document = self.0.document.replace("version='1.1'", "version='2.0'");
        self
    }

    pub fn unversioned(mut self) -> Self {
        self.0.document = self.0.document.replace("version='1.1'", "");
        self
    }

    pub fn serving(mut self, url: &str, status: u16, mediatype: &str, body: &str) -> Self {
        let mut resource = Resource::default();
        (resource.mediatype, resource.body) = (mediatype.into(), body.into());
        resource.status = Some(status);
        self.0.resources.insert(url.into(), resource);
        self
    }

    /// Steps are written `press ID`, `set ID=VALUE`, `select ID=LABEL`, `wait N`, `read ID` and
    /// `eval EXPRESSION`.
    pub fn reply(&self, steps: &[&str]) -> Reply {
        let mut form = self.0.clone();
        form.steps = steps.iter().map(|text| step(text)).collect();
        Oracle::new().answer(&Request::Form(form)).unwrap()
    }

    #[track_caller]
    pub fn entries(&self, steps: &[&str]) -> Vec<Entry> {
        match self.reply(steps) {
            Reply::Ok(Answer::Trace(trace)) => trace,
            other => panic!("no trace: {other:?}"),
        }
    }

    /// The trace, a line to an entry.
    #[track_caller]
    pub fn run(&self, steps: &[&str]) -> Vec<String> {
        self.entries(steps).into_iter().map(line).collect()
    }

    #[track_caller]
    pub fn refusal(&self, steps: &[&str]) -> Refusal {
        match self.reply(steps) {
            Reply::Error(refusal) => refusal,
            other => panic!("not refused: {other:?}"),
        }
    }
}

fn step(text: &str) -> Step {
    let (verb, rest) = text.split_once(' ').unwrap();
    let (id, value) = rest.split_once('=').unwrap_or_default();
    match verb {
        "press" => Step::Activate { activate: rest.into() },
        "set" => Step::Set { set: id.into(), value: value.into() },
        "select" => Step::Select { select: id.into(), label: value.into() },
        "wait" => Step::Wait { wait: rest.parse().unwrap() },
        "read" => Step::Read { read: rest.into() },
        "eval" => Step::Evaluate { evaluate: rest.into() },
        _ => panic!("no such step: {text}"),
    }
}

fn line(entry: Entry) -> String {
    match entry {
        Entry::Message(text) => text,
        Entry::Exception(name) => format!("fatal {name}"),
        Entry::Error(refusal) => format!("error {}", refusal.code.unwrap()),
        Entry::Load(load) => format!("load {}", load.url),
        Entry::Items(items) => {
            items.iter().map(|item| bare(&item.value)).collect::<Vec<_>>().join(",")
        }
        Entry::Request(request) => {
            let url = request.url.trim_start_matches("http://forms.test");
            format!("{} {url} {}", request.method, bare(&request.body)).trim_end().to_owned()
        }
        Entry::Control(control) => {
            let focus = if control.focused == Some(true) { " focused" } else { "" };
            format!("{}={}{focus}", control.id.unwrap_or(control.kind), control.value)
        }
        other => panic!("no such entry: {other:?}"),
    }
}

/// Markup without its XML and namespace declarations.
fn bare(markup: &str) -> String {
    let declarations = regex::Regex::new(r#"<\?xml.*?\?>\s*| xmlns(:\w+)?="[^"]*""#).unwrap();
    declarations.replace_all(markup, "").into_owned()
}
