//! Printing a conversion's output whole or not at all, in bounded memory.

use std::io::{self, Write};

use anyhow::Context;

/// Runs a conversion, and prints its output and a line break only if it succeeds.
///
/// The output is held back until the outcome is known. If it grows past twice the input's size it
/// is thrown away instead, and the conversion, once known to succeed, runs again to print it.
pub(super) fn all_or_nothing<T>(
    input_size: usize,
    convert: impl Fn(&mut dyn FnMut(&str)) -> anyhow::Result<T>,
) -> anyhow::Result<T> {
    let allowance = 2 * input_size + (1 << 20);
    let mut held = Some(String::with_capacity(allowance));
    let outcome = convert(&mut |part| match &mut held {
        Some(text) if text.len() + part.len() <= allowance => text.push_str(part),
        _ => held = None,
    })?;

    let mut stdout = io::stdout().lock();
    let mut printed = Ok(());
    let mut print = |part: &str| {
        if printed.is_ok() {
            printed = stdout.write_all(part.as_bytes());
        }
    };
    match held {
        Some(text) => print(&text),
        None => drop(convert(&mut print)?),
    }
    print("\n");
    match printed.and_then(|()| stdout.flush()) {
        // A reader that stops early, as `head` does, has all that it wants.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(outcome),
        printed => printed.map(|()| outcome).context("cannot write to standard output"),
    }
}
