//! The one trait between the runner and whatever it tests.

use std::panic::{AssertUnwindSafe, catch_unwind};

use schemars::JsonSchema;
use serde::{Deserialize, Serialize};

use crate::protocol::{Hello, Reply, Request};

/// Something that answers the protocol's requests: the oracle, a subprocess, or your own code.
pub trait Processor {
    /// Says what this processor is and what it claims.
    fn hello(&mut self) -> Result<Hello, Fault>;

    /// Answers one request. A refused input is a [`Reply`]; a [`Fault`] means that no reply came.
    fn answer(&mut self, request: &Request) -> Result<Reply, Fault>;

    /// Takes what the processor has logged since the last call, to be shown with a failure.
    fn take_log(&mut self) -> String {
        String::new()
    }
}

/// Why no reply came. A fault is never a refusal, and never earns a pass.
#[derive(Debug, Clone, PartialEq, thiserror::Error, Serialize, Deserialize, JsonSchema)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum Fault {
    /// The processor died, or could not be started.
    #[error("{0}")]
    Died(String),
    /// The processor did not reply in time.
    #[error("{0}")]
    Timeout(String),
    /// What came was not a reply to the request.
    #[error("{0}")]
    Garbled(String),
}

/// A panic costs the request that caused it.
pub(crate) fn answer_or_crash(
    processor: &mut dyn Processor,
    request: &Request,
) -> Result<Reply, Fault> {
    catch_unwind(AssertUnwindSafe(|| processor.answer(request))).unwrap_or_else(|panic| {
        let text = panic.downcast_ref::<String>().map(String::as_str);
        let text = text.or(panic.downcast_ref::<&str>().copied()).unwrap_or("no message");
        Ok(Reply::Crash(format!("the processor panicked: {text}")))
    })
}
