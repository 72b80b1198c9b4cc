//! A JavaScript engine with limits, and with nothing but the language: no files, no network.

use std::time::{Duration, Instant};

use rquickjs::convert::Coerced;
use rquickjs::{Context, Ctx, Runtime};

use crate::xpath::Error;

const MAX_SECONDS: u64 = 2;
const MAX_MIB: usize = 64;
const MAX_STACK: usize = 4 << 20;

/// The message with which QuickJS reports that an allocation was refused.
pub(super) const OUT_OF_MEMORY: &str = "out of memory";

/// Why work in the sandbox stopped.
pub(super) enum Failure {
    Script(rquickjs::Error),
    XPath(Error),
}

impl From<rquickjs::Error> for Failure {
    fn from(error: rquickjs::Error) -> Self {
        Self::Script(error)
    }
}

impl From<Error> for Failure {
    fn from(error: Error) -> Self {
        Self::XPath(error)
    }
}

/// Does `work` in a new engine, so that no script sees what another left behind.
pub(super) fn run<T>(work: impl FnOnce(&Ctx) -> Result<T, Failure>) -> Result<T, Error> {
    // The engine measures its stack from where it is made, and needs some room beyond its limit.
    stacker::maybe_grow(2 * MAX_STACK, 2 * MAX_STACK, || {
        let cannot_start = |error| Error::limit(format!("JavaScript cannot start: {error}"));
        let runtime = Runtime::new().map_err(cannot_start)?;
        let context = Context::full(&runtime).map_err(cannot_start)?;
        let deadline = Instant::now() + Duration::from_secs(MAX_SECONDS);
        runtime.set_interrupt_handler(Some(Box::new(move || Instant::now() > deadline)));
        runtime.set_memory_limit(MAX_MIB << 20);
        runtime.set_max_stack_size(MAX_STACK);

        context.with(|js| match work(&js) {
            Ok(value) => Ok(value),
            Err(Failure::XPath(error)) => Err(error),
            Err(Failure::Script(error)) => {
                // Describing what was thrown may run the script's own `toString()`.
                let explained = explain(&js, &error);
                let late =
                    || Error::limit(format!("the script runs for more than {MAX_SECONDS} seconds"));
                Err(if Instant::now() > deadline { late() } else { explained })
            }
        })
    })
}

fn explain(js: &Ctx, error: &rquickjs::Error) -> Error {
    let too_large = || Error::limit(format!("the script needs more than {MAX_MIB} MiB"));
    let thrown = js.catch();
    if thrown.is_null() {
        // With no memory left to make an error, QuickJS throws null.
        return Error::limit(format!("the script needs more than {MAX_MIB} MiB, or it threw null"));
    } else if matches!(error, rquickjs::Error::Allocation) {
        return too_large();
    }
    let described = thrown.get::<Coerced<String>>().ok().filter(|_| error.is_exception());
    let message = described.map_or_else(|| error.to_string(), |Coerced(text)| text);
    match message.split_once("Error: ").filter(|_| thrown.is_error()) {
        Some(("Internal", cause)) if cause.starts_with(OUT_OF_MEMORY) => too_large(),
        Some(("Internal" | "Range", "string too long" | "invalid string length")) => too_large(),
        Some((_, "Maximum call stack size exceeded" | "stack overflow")) => {
            Error::limit("the script's calls are nested too deeply")
        }
        _ => Error::new("FOER0000", format!("the script threw {message}")),
    }
}
