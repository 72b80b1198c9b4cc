//! A JavaScript engine with limits, and with nothing but the language: no files, no network.

use std::sync::mpsc::{self, RecvTimeoutError};
use std::thread;
use std::time::{Duration, Instant};

use rquickjs::convert::Coerced;
use rquickjs::{Context, Ctx, Runtime};

use crate::xpath::Error;

const MAX_SECONDS: u64 = 2;
const MAX_MIB: usize = 64;
const MAX_STACK: usize = 4 << 20;
/// How often a script may swallow its interruption before its thread is stopped where it stands.
const MAX_INTERRUPTIONS: usize = 100;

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
///
/// It runs on a thread of its own, because interrupting a script does not always end it: a promise
/// swallows the interruption, and some built-in functions never look for one.
pub(super) fn run<T: Send + 'static>(
    work: impl FnOnce(&Ctx) -> Result<T, Failure> + Send + 'static,
) -> Result<T, Error> {
    let deadline = Instant::now() + Duration::from_secs(MAX_SECONDS);
    let (sender, receiver) = mpsc::channel();
    // The engine needs some room beyond its limit on the stack. Nobody listens after the deadline.
    let builder = thread::Builder::new().stack_size(2 * MAX_STACK);
    builder.spawn(move || _ = sender.send(run_here(work, deadline))).map_err(cannot_start)?;
    match receiver.recv_timeout(deadline.saturating_duration_since(Instant::now())) {
        Ok(outcome) if Instant::now() <= deadline => outcome,
        Err(RecvTimeoutError::Disconnected) => panic!("the JavaScript engine panicked"),
        _ => Err(Error::limit(format!("the script runs for more than {MAX_SECONDS} seconds"))),
    }
}

fn run_here<T>(
    work: impl FnOnce(&Ctx) -> Result<T, Failure>,
    deadline: Instant,
) -> Result<T, Error> {
    let runtime = Runtime::new().map_err(cannot_start)?;
    let context = Context::full(&runtime).map_err(cannot_start)?;
    context.with(|js| js.eval::<(), _>(include_str!("utc.js"))).map_err(cannot_start)?;
    let mut interruptions = 0;
    runtime.set_interrupt_handler(Some(Box::new(move || {
        interruptions += usize::from(Instant::now() > deadline);
        if interruptions > MAX_INTERRUPTIONS {
            loop {
                thread::park();
            }
        }
        interruptions > 0
    })));
    runtime.set_memory_limit(MAX_MIB << 20);
    runtime.set_max_stack_size(MAX_STACK);
    context.with(|js| {
        work(&js).map_err(|failure| match failure {
            Failure::XPath(error) => error,
            Failure::Script(error) => explain(&js, &error),
        })
    })
}

fn cannot_start(error: impl std::fmt::Display) -> Error {
    Error::limit(format!("JavaScript cannot start: {error}"))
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
