//! Faults in the files that users write.

use std::fmt;

use crate::common::visible::visible;

/// One fault, with its file, line and cause.
#[derive(Debug, Clone, PartialEq, thiserror::Error)]
pub struct Problem {
    /// The file, as the user would name it.
    pub file: String,
    /// The line, if the fault has one.
    pub line: Option<usize>,
    /// What is wrong.
    pub cause: String,
}

impl fmt::Display for Problem {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let line = self.line.map(|line| format!(":{line}")).unwrap_or_default();
        write!(f, "{}{line}: {}", visible(&self.file), visible(&self.cause))
    }
}

/// Every fault that was found, a line each.
#[derive(Debug, thiserror::Error)]
pub struct Problems(pub Vec<Problem>);

impl From<Problem> for Problems {
    fn from(problem: Problem) -> Self {
        Self(vec![problem])
    }
}

impl fmt::Display for Problems {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lines: Vec<_> = self.0.iter().map(Problem::to_string).collect();
        f.write_str(&lines.join("\n"))
    }
}
