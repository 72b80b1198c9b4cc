//! JSON to XML: writes each value as it is read, in the form that the mapping gives it.

use super::illegal::Setting;
use super::label::{Label, Labeller};
use super::loss::Log;
use super::mappings::{Form, Position, Rules, Runs};
use super::output::{MAX_GROWTH, Output};
use super::reader::{self, Listener, Literal, Name, Value};
use super::{Error, Illegal, Loss, Options};
use crate::text::without_bom;

pub(crate) fn stream(
    json: &str,
    options: &Options,
    receiver: &mut dyn FnMut(&str),
) -> Result<Vec<Loss>, Error> {
    options.check()?;
    let json = without_bom(json);
    let rules = options.mapping.rules();
    let mut writer = Writer {
        options,
        rules,
        runs: rules.runs(),
        labeller: Labeller::new(options),
        out: Output::new(json, options.pretty, receiver),
        log: Log::new(json),
        open: Vec::new(),
        depth: 0,
    };
    reader::read(json, options.lenient, &mut writer)?;
    writer.out.flush()?;
    Ok(writer.log.into_losses())
}

/// Tells, in a fraction of the time that [`stream`] takes, that it is sure to succeed. That can be
/// told only where nothing but the reader could refuse the input.
pub(crate) fn is_sure_to_succeed(json: &str, options: &Options) -> bool {
    struct Deaf;
    impl Listener<'_> for Deaf {
        fn value(&mut self, _: Option<&Name<'_>>, _: &Value<'_>, _: usize) -> Result<(), Error> {
            Ok(())
        }
        fn close(&mut self) {}
    }

    // Unindented, no byte of the input gives more XML than one of these names and a few attributes.
    let grows_little =
        !options.pretty && options.root.len().max(options.item.len()) < MAX_GROWTH / 3;
    grows_little
        && options.mapping.rules().represents_all_json()
        && options.illegal != Illegal::Reject
        && options.check().is_ok()
        && reader::read(without_bom(json), options.lenient, &mut Deaf).is_ok()
}

/// An object or array whose content is being written.
struct Open<'a> {
    label: Label<'a>,
    /// Where its next value stands.
    next: Position,
    /// In a mapping with runs, the label of its latest member if that was an array.
    latest_run: Option<Label<'a>>,
}

struct Writer<'a, 'r> {
    options: &'a Options,
    rules: &'static dyn Rules,
    runs: Option<Runs>,
    labeller: Labeller<'a>,
    out: Output<'r>,
    log: Log<'a>,
    open: Vec<Open<'a>>,
    /// How many elements are open. A run has none.
    depth: usize,
}

impl<'a> Listener<'a> for Writer<'a, '_> {
    #[inline(always)]
    fn value(
        &mut self,
        name: Option<&Name<'a>>,
        value: &Value<'a>,
        offset: usize,
    ) -> Result<(), Error> {
        let position = self.open.last().map_or(Position::Root, |parent| parent.next);
        let label = match (name, self.open.last_mut()) {
            (Some(name), _) => {
                let label = self.labeller.label(name, &mut self.log)?;
                self.keep_apart_from_run(&label, value, offset)?;
                label
            }
            (None, Some(Open { label, next: Position::InRun { is_first }, .. })) => {
                *is_first = false;
                label.clone()
            }
            (None, Some(_)) => Label::Bare(&self.options.item),
            (None, None) => Label::Bare(&self.options.root),
        };
        match self.rules.form(value, position) {
            Form::Element { position, kind } => {
                self.start_tag(&label, position, kind);
                self.content(label, value)?;
            }
            Form::Run => self.enter(label, Position::InRun { is_first: true }),
            Form::Unrepresentable(what) => return Err(self.cannot_represent(what, offset)),
        }
        self.out.flush_if_full()
    }

    #[inline(always)]
    fn close(&mut self) {
        if let Some(Open { label, next: Position::Member | Position::Item, .. }) = self.open.pop() {
            self.depth -= 1;
            self.out.break_line(self.depth);
            self.end_tag(&label);
        }
    }
}

impl<'a> Writer<'a, '_> {
    /// A member that would be read back as more items of the array before it is refused.
    #[inline(always)]
    fn keep_apart_from_run(
        &mut self,
        label: &Label<'a>,
        value: &Value<'a>,
        offset: usize,
    ) -> Result<(), Error> {
        let (Some(runs), Some(object)) = (self.runs, self.open.last_mut()) else { return Ok(()) };
        let is_array = matches!(value, Value::Array | Value::EmptyArray);
        let before = std::mem::replace(&mut object.latest_run, is_array.then(|| label.clone()));
        if runs.joins(is_array) && before.is_some_and(|run| run.reads_back_as(label)) {
            let what = "this member, which would join the array of the same name before it";
            return Err(self.cannot_represent(what, offset));
        }
        Ok(())
    }

    /// Writes a start tag, all but its `>`.
    #[inline(always)]
    fn start_tag(&mut self, label: &Label<'_>, position: &str, kind: &str) {
        if self.depth > 0 {
            self.out.break_line(self.depth);
        }
        let out = &mut self.out.text;
        out.push('<');
        label.write(out);
        for attributes in [position, kind] {
            if !attributes.is_empty() {
                out.push_str(attributes);
            }
        }
    }

    /// Finishes a start tag, and the element too unless more values belong in it.
    #[inline(always)]
    fn content(&mut self, label: Label<'a>, value: &Value<'a>) -> Result<(), Error> {
        match value {
            Value::Null | Value::EmptyObject | Value::EmptyArray => self.plain_content(&label, ""),
            Value::Number(text) | Value::Boolean(text) => self.plain_content(&label, text),
            Value::String(string) => match string.as_plain() {
                Some(text) => self.plain_content(&label, text),
                None => self.string_content(&label, string)?,
            },
            Value::Object | Value::Array => {
                self.out.text.push('>');
                self.depth += 1;
                let is_object = matches!(value, Value::Object);
                self.enter(label, if is_object { Position::Member } else { Position::Item });
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn plain_content(&mut self, label: &Label<'_>, text: &str) {
        if text.is_empty() {
            self.out.text.push_str("/>");
        } else {
            self.out.text.push('>');
            self.out.text.push_str(text);
            self.end_tag(label);
        }
    }

    fn string_content(&mut self, label: &Label<'_>, string: &Literal<'_>) -> Result<(), Error> {
        let illegal = self.options.illegal;
        self.out.text.push_str(if illegal.escapes(string) { " escaped=\"true\">" } else { ">" });
        illegal.write_xml(string, Setting::Content, &mut self.out.text, &mut self.log)?;
        self.end_tag(label);
        Ok(())
    }

    #[inline(always)]
    fn end_tag(&mut self, label: &Label<'_>) {
        self.out.text.push_str("</");
        self.out.text.push_str(label.element());
        self.out.text.push('>');
    }

    #[inline(always)]
    fn enter(&mut self, label: Label<'a>, next: Position) {
        self.open.push(Open { label, next, latest_run: None });
    }

    fn cannot_represent(&self, what: &str, offset: usize) -> Error {
        let cause = format!("the {} mapping cannot represent {what}", self.options.mapping);
        self.log.unrepresentable(offset, &cause)
    }
}
