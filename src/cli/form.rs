//! `form`: run a form from a file.

mod folder;
mod steps;
mod view;

use std::path::PathBuf;

use xforms_test_runner::protocol::{self, Entry, Step};
use xforms_test_runner::visible::visible;

use self::folder::Folder;
use super::input::{DOCUMENT_LIMIT, Input};
use super::{Status, print};
use crate::form::{self, End};
use crate::text::Format;

/// Run a form, and print its trace and its controls
///
/// The steps are taken in the order typed. Linked files are found only in and below the form's
/// folder. A submission is printed, and never sent.
#[derive(clap::Args)]
pub(super) struct Args {
    /// An XHTML+XForms document, or - for standard input
    file: PathBuf,
    #[command(flatten)]
    steps: steps::Steps,
    /// Print each entry as a line of JSON, as the protocol has it
    #[arg(long)]
    json: bool,
}

impl Args {
    pub(super) fn run(self) -> anyhow::Result<Status> {
        let mut input = Input::read(&self.file, Format::Xml, DOCUMENT_LIMIT)?;
        let folder = Folder::of(&self.file)?;
        let mut request = protocol::Form::default();
        request.document = std::mem::take(&mut input.text);
        request.location = folder.location();
        request.steps = self.steps.0;
        request.steps.push(Step::Read { read: "*".to_owned() });

        let (mut trace, end) = form::play(&request, &folder);
        if let End::Exception(exception) = &end {
            trace.extend(exception.code.clone().map(Entry::Exception));
        }
        let mut text = String::new();
        for entry in &trace {
            text += &if self.json { serde_json::to_string(entry)? } else { view::entry(entry) };
            text.push('\n');
        }
        print::data(&text)?;
        let cause = match end {
            End::Finished => return Ok(Status::Success),
            End::Replaced => {
                print::note("note: the page was replaced, so it has no controls");
                return Ok(Status::Success);
            }
            End::Exception(fault) | End::Refused(fault) => {
                format!("{} [{}]", fault.message, fault.code.unwrap_or_default())
            }
            End::Unsupported(what) => what,
        };
        Err(input.refuse(visible(&cause)).into())
    }
}
