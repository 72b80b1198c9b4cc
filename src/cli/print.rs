//! Writing to standard output and standard error.

use std::io::{self, Write};

use anyhow::Context;
use indicatif::{ProgressBar, ProgressFinish, ProgressStyle};

/// Writes `text` exactly as it is.
pub(super) fn data(text: &str) -> anyhow::Result<()> {
    to_stdout(io::stdout().lock(), text)
}

/// Writes `text`, keeping its ANSI styles only for a terminal.
pub(super) fn styled(text: &str) -> anyhow::Result<()> {
    to_stdout(anstream::stdout().lock(), text)
}

/// Writes a line to standard error, if anyone is listening.
pub(super) fn note(line: &str) {
    let _ = writeln!(io::stderr(), "{line}");
}

/// A bar on standard error that draws only on a terminal, and clears itself when dropped.
pub(super) fn progress(total: usize, things: &str) -> ProgressBar {
    let template = format!("{{wide_bar}} {{pos}}/{{len}} {things}, {{eta}} left");
    let style = ProgressStyle::with_template(&template).expect("the template is fixed");
    ProgressBar::new(total as u64).with_style(style).with_finish(ProgressFinish::AndClear)
}

fn to_stdout(mut stdout: impl Write, text: &str) -> anyhow::Result<()> {
    let written = stdout.write_all(text.as_bytes()).and_then(|()| stdout.flush());
    ignoring_closed_pipe(written).context("cannot write to standard output")
}

/// A reader that has seen enough is no error, and must not change the exit status.
pub(super) fn ignoring_closed_pipe(written: io::Result<()>) -> io::Result<()> {
    match written {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        other => other,
    }
}
