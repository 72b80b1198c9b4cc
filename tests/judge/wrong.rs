//! A wrong reply never passes.

use xforms_test::protocol::{Answer, Entry, Item, Refusal, Reply};

use crate::ill_formed;
use crate::places::{self, Format};
use crate::recording::{Findings, RECORDINGS, Recording};

/// A passing case gives its name to the finding.
fn try_wrong(findings: &mut Findings, recording: &Recording, replies: Vec<Reply>, what: &str) {
    let passes = replies != recording.replies && recording.failure_of(replies).is_none();
    findings.note(&recording.case, passes.then(|| format!("passes with {what:.300}")));
}

/// A case that fails this one searches markup: give it `xml`, `json` or `well-formed` as well.
#[test]
fn ill_formed_markup_never_passes() {
    let mut findings = Findings::default();
    for recording in RECORDINGS.iter() {
        for markup in places::markup(recording) {
            let spoil =
                if markup.format == Format::Xml { ill_formed::xml } else { ill_formed::json };
            for text in spoil(&markup.text) {
                try_wrong(
                    &mut findings,
                    recording,
                    markup.replaced(recording, text.clone()),
                    &text,
                );
            }
        }
        for (index, sent) in places::requests(&mut recording.replies[0].clone()).enumerate() {
            let Some(boundary) = places::boundary(sent) else { continue };
            for body in ill_formed::multipart(&sent.body, &boundary) {
                let mut replies = recording.replies.clone();
                places::requests(&mut replies[0]).nth(index).unwrap().body = body.clone();
                try_wrong(&mut findings, recording, replies, &body);
            }
        }
    }
    findings.assert_none(10_000);
}

#[test]
fn well_formed_markup_of_another_meaning_never_passes() {
    let mut findings = Findings::default();
    for recording in RECORDINGS.iter() {
        let expect = serde_json::to_string(&recording.case.expect).unwrap();
        let all = places::markup(recording);
        let stated = expect.matches("\"xml\":").count() + expect.matches("\"json\":").count();
        // Only where the case states the meaning of all the markup that there is.
        if !recording.case.expect.any_of.is_empty()
            || recording.replies.len() > 1
            || stated != all.len()
        {
            continue;
        }
        for markup in &all {
            let others = match markup.format {
                Format::Xml => crate::xml_spelling::other_meanings(&markup.text),
                Format::Json => vec![format!("[{}]", markup.text)],
            };
            for text in others {
                try_wrong(
                    &mut findings,
                    recording,
                    markup.replaced(recording, text.clone()),
                    &text,
                );
            }
        }
    }
    findings.assert_none(500);
}

/// Each list with one member dropped, with one doubled, and with `extra` at either end.
fn other_lists<T: Clone>(list: &[T], extra: &T, has_alternatives: bool) -> Vec<Vec<T>> {
    let extra = std::slice::from_ref(extra);
    let mut others = vec![[extra, list].concat(), [list, extra].concat()];
    // Another right answer may well be this one with a member more or less.
    for index in (0..list.len()).filter(|_| !has_alternatives) {
        others.push([&list[..index], &list[index + 1..]].concat());
        others.push([&list[..=index], &list[index..]].concat());
    }
    others
}

#[test]
fn a_dropped_or_added_entry_or_item_never_passes() {
    let mut findings = Findings::default();
    for recording in RECORDINGS.iter() {
        let has_alternatives = !recording.case.expect.any_of.is_empty();
        let mut right = recording.replies[0].clone();
        if let Reply::Ok(Answer::Trace(trace)) = &right {
            for other in other_lists(trace, &Entry::Message("junk".into()), has_alternatives) {
                let replies = vec![Reply::Ok(Answer::Trace(other))];
                try_wrong(&mut findings, recording, replies, "an entry more or less");
            }
        }
        for (index, items) in places::item_lists(&mut right).into_iter().enumerate() {
            for other in other_lists(items, &Item::untyped("junk"), has_alternatives) {
                let mut replies = recording.replies.clone();
                *places::item_lists(&mut replies[0])[index] = other;
                try_wrong(&mut findings, recording, replies, "an item more or less");
            }
        }
    }
    findings.assert_none(3000);
}

#[test]
fn another_kind_of_reply_never_passes() {
    let mut findings = Findings::default();
    for recording in RECORDINGS.iter() {
        let mut others = vec![Reply::Crash("no".into()), Reply::Unsupported("no".into())];
        if !recording.case.expect.accepts_refusal() {
            others.push(Reply::Error(Refusal::uncoded("no")));
        }
        for other in others {
            let what = format!("{other:?}");
            try_wrong(&mut findings, recording, vec![other; recording.replies.len()], &what);
        }
    }
    findings.assert_none(3000);
}
