//! `to-xml` and `to-json`.

mod options;
mod output;

use std::path::PathBuf;

use super::input::Input;
use super::{Status, print};
use crate::json::{self, Loss, Options};
use crate::text::Format;
use options::MappingArgs;

/// The size limit of the input, in MiB.
const INPUT_LIMIT: u64 = 512;
/// How many losses are warned of one by one.
const LOSSES_SHOWN: usize = 20;

/// Convert JSON to XML
///
/// Prints the XML in UTF-8, and warns of anything that would not come back. If the input is
/// refused, nothing is printed and the exit status is 1.
#[derive(clap::Args)]
pub(super) struct ToXml {
    #[command(flatten)]
    conversion: Conversion,
}

/// Convert XML to JSON
///
/// Give the options that the XML was made with. Prints the JSON in UTF-8, and warns of anything
/// that is left out. If the input is refused, nothing is printed and the exit status is 1.
#[derive(clap::Args)]
pub(super) struct ToJson {
    #[command(flatten)]
    conversion: Conversion,
}

#[derive(clap::Args)]
struct Conversion {
    /// The file to convert, of at most 512 MiB; - is standard input
    #[arg(default_value = "-")]
    file: PathBuf,
    /// Indent the output, changing no value
    #[arg(long)]
    pretty: bool,
    #[command(flatten)]
    mapping: MappingArgs,
}

impl ToXml {
    pub(super) fn run(self) -> anyhow::Result<Status> {
        self.conversion.run(Format::Unicode, json::stream_xml, json::xml_is_sure)
    }
}

impl ToJson {
    pub(super) fn run(self) -> anyhow::Result<Status> {
        self.conversion.run(Format::Xml, json::stream_json, |_, _| false)
    }
}

impl Conversion {
    fn run(
        self,
        format: Format,
        stream: json::Stream,
        is_sure: fn(&str, &Options) -> bool,
    ) -> anyhow::Result<Status> {
        let mut options = self.mapping.into_options()?;
        options.pretty = self.pretty;
        let input = Input::read(&self.file, format, INPUT_LIMIT)?;
        let losses = output::all_or_nothing(
            input.text.len(),
            || is_sure(&input.text, &options),
            |receiver| {
                Ok(stream(&input.text, &options, receiver).map_err(|error| input.refuse(error))?)
            },
        )?;
        warn(&input.name, &losses);
        Ok(Status::Success)
    }
}

fn warn(name: &str, losses: &[Loss]) {
    for loss in losses.iter().take(LOSSES_SHOWN) {
        print::note(&format!("warning: {name}: {loss}"));
    }
    if losses.len() > LOSSES_SHOWN {
        print::note(&format!("warning: {name}: {} more not shown", losses.len() - LOSSES_SHOWN));
    }
}
