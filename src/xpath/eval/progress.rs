//! The limits of one evaluation.

use xsd_schema::types::value::DateTimeValue;

use crate::xml::Tree;
use crate::xpath::{Error, Item};

/// The steps that any evaluation may take. A step is an operator, an item, a visited node or
/// [`BYTES_PER_STEP`] bytes of text, so this bounds memory as well as time.
const BASE_STEPS: u64 = 5_000_000;
/// Large data earns more, so that a pass over all of it is never refused.
const STEPS_PER_NODE: u64 = 50;
const BYTES_PER_STEP: usize = 16;
/// How deep calls of custom functions may nest.
const MAX_CALLS: usize = 10_000;
/// How deep evaluation may nest, through all those calls.
const MAX_DEPTH: usize = 100_000;

/// What one evaluation shares between all its parts and the functions that it calls.
pub(in crate::xpath) struct Progress {
    steps: u64,
    max_steps: u64,
    pub(super) depth: Nesting,
    pub(super) calls: Nesting,
    /// The context item at the start.
    pub(in crate::xpath) current: Option<Item>,
    /// `current-dateTime()`, which stands still once it is asked for.
    pub(in crate::xpath) now: Option<DateTimeValue>,
}

impl Progress {
    pub(in crate::xpath) fn new(tree: &Tree, current: Option<Item>) -> Self {
        Self {
            steps: 0,
            max_steps: BASE_STEPS + STEPS_PER_NODE * tree.len() as u64,
            depth: Nesting { level: 0, max: MAX_DEPTH, what: "expressions" },
            calls: Nesting { level: 0, max: MAX_CALLS, what: "function calls" },
            current,
            now: None,
        }
    }

    /// The steps taken, without those that were refused.
    pub(in crate::xpath) fn steps(&self) -> u64 {
        self.steps.min(self.max_steps)
    }

    /// Counts work that is already done. The next [`Self::charge`] notices if it was too much.
    pub(super) fn record(&mut self, steps: usize) {
        self.steps = self.steps.saturating_add(steps as u64);
    }

    pub(super) fn charge(&mut self, steps: usize) -> Result<(), Error> {
        self.record(steps);
        if self.steps > self.max_steps {
            let max = self.max_steps;
            return Err(Error::limit(format!("the evaluation takes more than {max} steps")));
        }
        Ok(())
    }
}

/// The steps that handling this much text costs.
pub(in crate::xpath) fn text_steps(bytes: usize) -> usize {
    bytes / BYTES_PER_STEP
}

/// A count of levels, with its limit.
pub(super) struct Nesting {
    level: usize,
    max: usize,
    what: &'static str,
}

impl Nesting {
    pub(super) fn enter(&mut self) -> Result<(), Error> {
        if self.level == self.max {
            let Self { what, max, .. } = self;
            return Err(Error::limit(format!("{what} are nested more than {max} deep")));
        }
        self.level += 1;
        Ok(())
    }

    pub(super) fn leave(&mut self) {
        self.level -= 1;
    }
}

/// Runs `work` with enough stack for one level of nesting, whatever thread this is.
pub(in crate::xpath) fn with_stack<T>(work: impl FnOnce() -> T) -> T {
    /// The engine's functions have frames of about 100 KB in a debug build.
    const NEEDED: usize = 512 << 10;
    const SEGMENT: usize = 8 << 20;
    stacker::maybe_grow(NEEDED, SEGMENT, work)
}
