//! Where things stand in a reply.

use xforms_test::protocol::{Answer, Entry, Item, Reply, Submission};

use crate::recording::Recording;

#[derive(Clone, Copy, PartialEq)]
pub enum Format {
    Xml,
    Json,
}

/// A piece of XML or JSON that the processor wrote, and is free to spell.
pub struct Markup {
    pub format: Format,
    pub text: String,
    /// Which of the replies' `texts` it is.
    index: usize,
}

impl Markup {
    pub fn replaced(&self, recording: &Recording, text: String) -> Vec<Reply> {
        let mut replies = recording.replies.clone();
        *texts(&mut replies).swap_remove(self.index).0 = text;
        replies
    }
}

/// A conversion, an element, a body sent as XML or JSON, or a string from `serialize()`.
pub fn markup(recording: &Recording) -> Vec<Markup> {
    let mut replies = recording.replies.clone();
    let serializes = recording.mentions(&["serialize("]);
    // A form can give a submission any text as its body.
    let is_authored = recording.mentions(&["submission-body"]);
    let found = texts(&mut replies).into_iter().enumerate().filter_map(|(index, (text, kind))| {
        let format = match kind {
            Kind::Known(format) => format,
            Kind::Body if !is_authored => format_of(text)?,
            Kind::Value if serializes => format_of(text)?,
            Kind::Body | Kind::Value => return None,
        };
        // One option writes names without quotes, which is not JSON.
        let is_json = || serde_json::from_str::<&serde_json::value::RawValue>(text).is_ok();
        (format == Format::Xml || is_json()).then(|| Markup { format, text: text.clone(), index })
    });
    found.collect()
}

fn format_of(text: &str) -> Option<Format> {
    let is_xml = roxmltree::Document::parse(text).is_ok();
    is_xml.then_some(Format::Xml).or(text.starts_with(['{', '[', '"']).then_some(Format::Json))
}

enum Kind {
    Known(Format),
    Body,
    Value,
}

fn texts(replies: &mut [Reply]) -> Vec<(&mut String, Kind)> {
    fn of_item(item: &mut Item) -> (&mut String, Kind) {
        let is_markup = matches!(item.kind.as_deref(), Some("element()" | "document-node()"));
        (&mut item.value, if is_markup { Kind::Known(Format::Xml) } else { Kind::Value })
    }
    fn of_entry(entry: &mut Entry) -> Vec<(&mut String, Kind)> {
        match entry {
            Entry::Items(items) => items.iter_mut().map(of_item).collect(),
            Entry::Message(text) => vec![(text, Kind::Value)],
            Entry::Control(control) => vec![(&mut control.value, Kind::Value)],
            Entry::Request(sent) if is_sent_as_markup(sent) => vec![(&mut sent.body, Kind::Body)],
            _ => Vec::new(),
        }
    }
    fn of_reply(reply: &mut Reply) -> Vec<(&mut String, Kind)> {
        match reply {
            Reply::Ok(Answer::Xml(text)) => vec![(text, Kind::Known(Format::Xml))],
            Reply::Ok(Answer::Json(text)) => vec![(text, Kind::Known(Format::Json))],
            Reply::Ok(Answer::Items(items)) => items.iter_mut().map(of_item).collect(),
            Reply::Ok(Answer::Trace(trace)) => trace.iter_mut().flat_map(of_entry).collect(),
            _ => Vec::new(),
        }
    }
    replies.iter_mut().flat_map(of_reply).collect()
}

fn is_sent_as_markup(sent: &Submission) -> bool {
    let essence = content_type(sent).split(';').next().unwrap();
    essence.ends_with("xml") || essence.ends_with("json")
}

fn content_type(sent: &Submission) -> &str {
    sent.headers.get("content-type").map_or("", String::as_str)
}

/// The boundary of a multipart request.
pub fn boundary(sent: &Submission) -> Option<String> {
    let (_, rest) = content_type(sent).split_once("boundary=")?;
    let boundary = rest.split(';').next()?.trim_matches('"');
    sent.body.contains(boundary).then(|| boundary.to_owned())
}

pub fn entries(reply: &mut Reply) -> &mut [Entry] {
    match reply {
        Reply::Ok(Answer::Trace(trace)) => trace,
        _ => &mut [],
    }
}

pub fn requests(reply: &mut Reply) -> impl Iterator<Item = &mut Submission> {
    entries(reply).iter_mut().filter_map(|entry| match entry {
        Entry::Request(sent) => Some(sent),
        _ => None,
    })
}

/// The value of an expression, or that of each `evaluate` step.
pub fn item_lists(reply: &mut Reply) -> Vec<&mut Vec<Item>> {
    match reply {
        Reply::Ok(Answer::Items(items)) => vec![items],
        other => (entries(other).iter_mut())
            .filter_map(|entry| if let Entry::Items(items) = entry { Some(items) } else { None })
            .collect(),
    }
}
