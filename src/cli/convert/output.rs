//! Printing a conversion's output whole or not at all, in bounded memory.

use std::io::{self, Write};
use std::sync::mpsc::{self, Receiver};
use std::{panic, thread};

use anyhow::Context;

use crate::cli::print::ignoring_closed_pipe;

/// How many parts the conversion may be ahead of the printing.
const QUEUED_PARTS: usize = 48;

/// Runs a conversion, and prints its output and a line break only if it succeeds.
///
/// `is_sure` runs beside the conversion, and if it foresees success the output is printed as it
/// comes. Otherwise the output is held until the outcome is known. If it grows past twice the
/// input's size it is thrown away instead, and a conversion that succeeds runs again to print it.
pub(super) fn all_or_nothing<T: Send>(
    input_size: usize,
    is_sure: impl FnOnce() -> bool,
    convert: impl Fn(&mut dyn FnMut(&str)) -> anyhow::Result<T> + Sync,
) -> anyhow::Result<T> {
    let mut stdout = io::stdout().lock();
    let mut printed = Ok(());
    let mut print = |part: &str| {
        if printed.is_ok() {
            printed = stdout.write_all(part.as_bytes());
        }
    };

    let (outcome, unprinted) = thread::scope(|scope| {
        let (sender, parts) = mpsc::sync_channel(QUEUED_PARTS);
        let convert = &convert;
        let worker = scope.spawn(move || convert(&mut |part| drop(sender.send(part.to_owned()))));
        let unprinted = if is_sure() {
            parts.iter().for_each(|part| print(&part));
            Some(Vec::new())
        } else {
            hold(parts, 2 * input_size + (1 << 20))
        };
        (worker.join().unwrap_or_else(|cause| panic::resume_unwind(cause)), unprinted)
    });
    let outcome = outcome?;
    match unprinted {
        Some(parts) => parts.iter().for_each(|part| print(part)),
        None => drop(convert(&mut print)?),
    }
    print("\n");

    let printed = printed.and_then(|()| stdout.flush());
    ignoring_closed_pipe(printed).context("cannot write to standard output")?;
    Ok(outcome)
}

/// All the parts, unless they come to more than `room` bytes.
fn hold(parts: Receiver<String>, mut room: usize) -> Option<Vec<String>> {
    let fit = |part: String| {
        room = room.checked_sub(part.len())?;
        Some(part)
    };
    parts.into_iter().map(fit).collect()
}
