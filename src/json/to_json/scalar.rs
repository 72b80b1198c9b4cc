//! An element that is neither an object nor an array: its value comes from all the text in it.

use super::element::{Element, Kind};
use crate::json::error::excerpt;
use crate::json::loss::{Cause, Log};
use crate::json::reader::is_number;
use crate::json::{Error, Illegal};
use crate::xml::chars::trim;
use crate::xml::source::Event;

/// Gathers one such element after another, in the same buffer.
#[derive(Default)]
pub(super) struct Scalar {
    /// `None` if the element stands for no value at all.
    kind: Option<Kind>,
    offset: usize,
    is_escaped: bool,
    text: String,
    /// The offset of its first child element.
    first_child: Option<usize>,
    /// How many elements are open, itself included.
    depth: usize,
}

impl Scalar {
    pub(super) fn is_open(&self) -> bool {
        self.depth > 0
    }

    pub(super) fn open(&mut self, kind: Option<Kind>, element: &Element<'_>) {
        self.kind = kind;
        self.offset = element.offset;
        self.is_escaped = element.marks.is_escaped;
        self.text.clear();
        self.first_child = None;
        self.depth = 1;
    }

    /// Takes in what the element holds, and at its end writes its value.
    #[inline(always)]
    pub(super) fn take(
        &mut self,
        event: Event<'_>,
        illegal: Illegal,
        out: &mut String,
        log: &mut Log<'_>,
    ) -> Result<(), Error> {
        match event {
            Event::Start(_, offset) => {
                self.first_child.get_or_insert(offset);
                self.depth += 1;
            }
            Event::Text(text, _) => self.text.push_str(text),
            Event::End => self.depth -= 1,
        }
        if self.is_open() {
            return Ok(());
        }
        self.log_loss(log);
        self.write(illegal, out).map_err(|cause| log.invalid(self.offset, &cause))
    }

    fn log_loss(&self, log: &mut Log<'_>) {
        if self.kind == Some(Kind::Null) {
            if self.first_child.is_some() || !trim(&self.text).is_empty() {
                log.lose(self.offset, Cause::ContentOfNull);
            }
        } else if let Some(offset) = self.first_child {
            log.lose(offset, Cause::MarkupInScalar);
        }
    }

    /// A string is untrimmed. A number or boolean is trimmed, and gives null if blank. A null
    /// ignores its content. The error is the cause of an invalid value.
    fn write(&self, illegal: Illegal, out: &mut String) -> Result<(), String> {
        let Some(kind) = self.kind else { return Ok(()) };
        if kind == Kind::String {
            out.push('"');
            illegal.write_json(&self.text, self.is_escaped, out)?;
            out.push('"');
            return Ok(());
        }
        out.push_str(match (kind, trim(&self.text)) {
            (Kind::Null, _) | (_, "") => "null",
            (Kind::Boolean, word @ ("true" | "false")) => word,
            (Kind::Boolean, other) => {
                return Err(format!("{} is not true or false", excerpt(other)));
            }
            (_, number) if is_number(number) => number,
            (_, other) => return Err(format!("{} is not a JSON number", excerpt(other))),
        });
        Ok(())
    }
}
