//! The patterns of `matches()`, `replace()` and `tokenize()`, and a deadline for matching them.
//!
//! The engine's matcher cannot be interrupted, and some patterns take it hours. A call that could
//! be slow runs on a thread of its own, which is left to finish alone if it misses the deadline.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use xsd_schema::namespace::table::NameTable;
use xsd_schema::xpath::functions::eval_function;
use xsd_schema::xpath::{DynamicContext, FunctionId, XPathContext, XPathValue, XmlItem};

use super::Cursor;
use crate::xml::chars::is_space;
use crate::xpath::eval::Evaluator;
use crate::xpath::{Atomic, Error, Sequence, versions};

const MAX_SECONDS: u64 = 2;
/// The matcher remembers its failures, so without back-references a text this short is quick.
const SHORT: usize = 200;
/// The matcher recurses. Pages of stack that it does not touch cost nothing.
const STACK_BYTES: usize = 256 << 20;

/// The same pattern for the engine, whose `.` would match a carriage return.
pub(super) fn respelled(pattern: &str, flags: &str) -> Result<String, Error> {
    if flags.contains('q') {
        return Err(versions::not_in_xpath2("FORX0001", "the flag `q`"));
    }
    let mut out = String::new();
    let (mut classes, mut is_escaped) = (0_usize, false);
    for (at, c) in pattern.char_indices() {
        match c {
            _ if is_space(c) && classes == 0 && flags.contains('x') => continue,
            _ if is_escaped => is_escaped = false,
            '\\' => is_escaped = true,
            '[' => classes += 1,
            ']' => classes = classes.saturating_sub(1),
            '(' if classes == 0 && pattern[at..].starts_with("(?:") => {
                return Err(versions::not_in_xpath2("FORX0002", "the group `(?:…)`"));
            }
            '.' if classes == 0 && !flags.contains('s') => {
                out.push_str(r"[^\n\r]");
                continue;
            }
            _ => {}
        }
        out.push(c);
    }
    Ok(out)
}

pub(super) fn may_be_slow(id: FunctionId, arguments: &[Sequence]) -> bool {
    if !matches!(id, FunctionId::Matches | FunctionId::Replace | FunctionId::Tokenize) {
        return false;
    }
    let [input, pattern] = [0, 1].map(|index| arguments[index].as_str().unwrap_or_default());
    let has_back_reference =
        pattern.as_bytes().windows(2).any(|pair| matches!(pair, [b'\\', b'1'..=b'9']));
    input.len().max(pattern.len()) > SHORT || has_back_reference
}

/// Calls the function, and charges a step for each microsecond that it takes.
pub(super) fn call_with_deadline(
    id: FunctionId,
    evaluator: &mut Evaluator,
    arguments: &[Sequence],
) -> Result<Sequence, Error> {
    let texts: Vec<_> =
        arguments.iter().map(|text| text.as_str().unwrap_or_default().to_owned()).collect();
    let (sender, receiver) = mpsc::channel();
    let work = move || {
        let names = NameTable::new();
        let fixed = XPathContext::new(&names);
        let mut context = DynamicContext::<Cursor>::new(&fixed, 0);
        let result =
            eval_function(id, &mut context, texts.into_iter().map(XPathValue::string).collect());
        let values = result.map_err(Error::from_engine).map(|result| {
            let atomic = |item| if let XmlItem::Atomic(value) = item { Some(value) } else { None };
            result.into_vec().into_iter().filter_map(atomic).collect::<Vec<_>>()
        });
        // Nobody listens after the deadline.
        let _ = sender.send(values);
    };
    let started = Instant::now();
    let spawned = thread::Builder::new().stack_size(STACK_BYTES).spawn(work);
    spawned
        .map_err(|error| Error::limit(format!("no thread for a regular expression: {error}")))?;
    let received = receiver.recv_timeout(Duration::from_secs(MAX_SECONDS));
    evaluator.charge(started.elapsed().as_micros() as usize)?;
    match received {
        Ok(values) => Ok(values?.into_iter().map(Atomic::new).collect()),
        Err(RecvTimeoutError::Timeout) => Err(Error::limit(format!(
            "a regular expression runs for more than {MAX_SECONDS} seconds"
        ))),
        Err(RecvTimeoutError::Disconnected) => {
            panic!("the matcher of regular expressions panicked")
        }
    }
}
