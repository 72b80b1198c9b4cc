//! How the commands take a `.csv` file, which has no media type to speak for it.

use super::input::Input;
use crate::csv;

#[derive(clap::Args, Clone, Copy)]
pub(super) struct CsvFile {
    /// Take the first row of a .csv file for data, and not for headings
    #[arg(long)]
    no_csv_header: bool,
}

impl CsvFile {
    /// The media type of a file that is named as CSV; `None` for any other.
    pub(super) fn mediatype(self, input: &Input) -> Option<&'static str> {
        let is_csv = input.name.to_ascii_lowercase().ends_with(".csv");
        is_csv.then_some(if self.no_csv_header { csv::MEDIA_TYPE } else { csv::WITH_HEADER })
    }
}

/// Spreadsheets also save with semicolons or tabs, and then each row would be one field.
pub(super) fn check_separator(input: &Input) -> Result<(), String> {
    let first = input.text.split(['\r', '\n']).find(|line| !line.is_empty()).unwrap_or_default();
    let unquoted: String = first.split('"').step_by(2).collect();
    match unquoted.chars().find(|c| matches!(c, ';' | '\t')).filter(|_| !unquoted.contains(',')) {
        Some(found) => Err(format!(
            "row 1: its fields seem to be parted by {found:?}, but only commas part them; \
             save it with commas, or quote the field"
        )),
        None => Ok(()),
    }
}
