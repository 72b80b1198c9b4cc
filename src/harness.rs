//! The corpus as the tests of a Rust implementer's own crate.

use std::process::ExitCode;

use xforms_test_runner::{Processor, harness};

/// Runs each case of the built-in corpus as a test, under `cargo test` or `cargo nextest run`.
///
/// Call it from the `main` of a test target that has `harness = false`:
///
/// ```no_run
/// # use xforms_test::Oracle as MyProcessor;
/// fn main() -> std::process::ExitCode {
///     xforms_test::Harness::new().run(MyProcessor::new)
/// }
/// ```
///
/// Cases whose features the processor does not claim are ignored. A claimed case that it answers
/// with `unsupported` fails.
#[derive(Debug, Clone, Default)]
pub struct Harness {
    strict: bool,
}

impl Harness {
    /// A harness that runs the required cases and marks the open ones as ignored.
    pub fn new() -> Self {
        Self::default()
    }

    /// Runs the open cases too.
    #[must_use]
    pub fn strict(self) -> Self {
        Self { strict: true }
    }

    /// Runs the tests that the process's arguments choose, each on a new processor.
    #[must_use = "return it from `main`, or failures go unnoticed"]
    pub fn run<P: Processor>(
        self,
        new_processor: impl Fn() -> P + Send + Sync + 'static,
    ) -> ExitCode {
        harness::test_main(crate::embedded::files(), self.strict, new_processor)
    }
}
